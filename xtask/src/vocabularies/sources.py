"""Reads the facts on each term from the forms that the packages have them in."""

import io
import re
from dataclasses import dataclass, field
from xml.etree import ElementTree

import pyarrow.parquet

# Of PSI-MOD's many synonyms, files use only the short labels.
LABELS_OF_PSI_MOD = ("PSI-MOD-label", "PSI-MS-label", "Unimod-interim")
OBSOLETE = "obsolete "


@dataclass
class Term:
    accession: str
    name: str = ""
    parents: list[str] = field(default_factory=list)
    is_obsolete: bool = False
    replacement: str = ""
    mass: str = ""
    synonyms: list[str] = field(default_factory=list)


def from_obo(data: bytes, prefix: str) -> tuple[str, list[Term]]:
    """The release, and the terms with this prefix."""
    text = data.decode().replace("\r\n", "\n")
    header, *stanzas = re.split(r"^(?=\[)", text, flags=re.MULTILINE)
    release = dict(tags_of(header))["data-version"].removeprefix("releases/")
    terms = []
    for stanza in stanzas:
        if stanza.startswith(f"[Term]\nid: {prefix}:"):
            terms.append(term_of(stanza, prefix))
    return release, terms


def tags_of(stanza: str) -> list[tuple[str, str]]:
    return re.findall(r"^([\w-]+): *(.*?) *$", stanza, flags=re.MULTILINE)


def term_of(stanza: str, prefix: str) -> Term:
    term = Term(accession="")
    for tag, value in tags_of(stanza):
        words = value.split()
        if tag == "id":
            term.accession = words[0]
        elif tag == "name":
            term.name = unescaped(value)
        elif tag == "is_a":
            term.parents.append(words[0])
        elif tag == "relationship" and words[0] == "part_of":
            term.parents.append(words[1])
        elif tag == "is_obsolete":
            term.is_obsolete = words[0] == "true"
        elif tag == "replaced_by":
            term.replacement = words[0]
        elif tag == "xref" and words[0] == "Remap:":
            term.replacement = quoted(value)
        elif tag == "xref" and words[0] == "DiffMono:" and quoted(value) != "none":
            term.mass = quoted(value)
        elif tag == "synonym" and (prefix != "MOD" or set(words) & set(LABELS_OF_PSI_MOD)):
            term.synonyms.append(quoted(value))
    return term


def unescaped(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text)


def quoted(value: str) -> str:
    match = re.search(r'"((?:\\.|[^"\\])*)"', value)
    return unescaped(match[1]) if match else ""


def from_unimod_tables(data: bytes) -> tuple[str, list[Term]]:
    """The day of the latest change, and the modifications."""
    rows = ElementTree.fromstring(data).findall(".//{*}modifications_row")
    terms = []
    for row in rows:
        term = Term(accession=f"UNIMOD:{row.attrib['record_id']}", mass=row.attrib["mono_mass"])
        term.name = row.get("ex_code_name") or row.attrib["code_name"]
        term.synonyms = [row.attrib["code_name"], row.attrib["full_name"]]
        terms.append(term)
    latest = max(row.attrib["date_time_modified"] for row in rows)
    return latest.split()[0], terms


def from_names(data: bytes, prefix: str) -> list[Term]:
    """The terms of a Parquet file that has only accessions and names, both in lower case."""
    table = pyarrow.parquet.read_table(io.BytesIO(data))
    terms = []
    for accession, name in zip(
        table["accession"].to_pylist(), table["label"].to_pylist(), strict=True
    ):
        own_prefix, _, number = accession.partition(":")
        if own_prefix == prefix.lower() and number.isdigit():
            term = Term(accession=f"{prefix}:{number}", name=name.removeprefix(OBSOLETE))
            term.is_obsolete = name.startswith(OBSOLETE)
            terms.append(term)
    return terms
