"""MetaboLights' reader reads the ISA-Tab of the example, and of each public file with molecules.

The command is named by MZTAB. The values that are expected come from the source's own lines.
"""

import os
import subprocess
from pathlib import Path

import pytest
from metabolights_utils.provider.study_provider import MetabolightsStudyProvider

ROOT = Path(__file__).parents[2]
MZTAB = os.environ.get("MZTAB", "mztab")
CORPUS = ROOT.parent / "shared" / "corpus"
FILES = [ROOT / "examples" / "submission.mztab", *sorted(CORPUS.glob("*/*"))]
LISTS = {
    "database_identifier": "database_identifier",
    "chemical_formula": "chemical_formula",
    "smiles": "smiles",
    "inchi": "inchi",
    "metabolite_identification": "chemical_name",
    "uri": "uri",
}
OF_FEATURE = {
    "mass_to_charge": "exp_mass_to_charge",
    "retention_time": "retention_time_in_seconds",
    "charge": "charge",
}


def mztab(*arguments):
    return subprocess.run([MZTAB, *map(str, arguments)], capture_output=True, check=False)


def is_null(text):
    return text.strip().lower() in ("", "null")


def cell(row, name):
    text = row.get(name, "")
    return "" if is_null(text) else text.strip().strip('"')


def number(text):
    """The conversion that the source is read through respells numbers."""
    try:
        return repr(float(text.replace(",", ".")))
    except ValueError:
        return text


def items(text):
    """A list with nothing for `null` and for `prefix:null`."""
    own = [item.strip() for item in text.split("|")]
    own = ["" if is_null(item) or item.lower().endswith(":null") else item for item in own]
    return "|".join(own) if any(own) else ""


class Source:
    """A file in the tab form, split at its tabs."""

    def __init__(self, text):
        self.metadata = {}
        self.rows = {"SML": [], "SMF": []}
        header = []
        for line in text.split("\n"):
            prefix, *cells = line.split("\t")
            if prefix == "MTD" and len(cells) > 1:
                self.metadata.setdefault(cells[0], cells[1])
            elif prefix in ("SMH", "SFH"):
                header = cells
            elif prefix in self.rows:
                self.rows[prefix].append(dict(zip(header, cells, strict=False)))

    def assay_ids(self):
        keys = [key for key in self.metadata if key.startswith("assay[")]
        return sorted({int(key[len("assay[") : key.index("]")]) for key in keys})

    def database_versions(self):
        versions = {}
        for key, prefix in self.metadata.items():
            if key.startswith("database[") and key.endswith("-prefix"):
                version = cell(self.metadata, key.replace("-prefix", "-version"))
                versions.setdefault(prefix.lower(), version)
        return versions


def source_of(path):
    """`None` unless it is mzTab-M with molecules."""
    converted = mztab("convert", path, "--to", "tab", "-o", "-")
    source = Source(converted.stdout.decode())
    is_mztab_m = source.metadata.get("mzTab-version", "").startswith("2")
    return source if is_mztab_m and source.rows["SML"] else None


SOURCES = {path: source for path in FILES if (source := source_of(path))}


def test_the_example_is_among_the_files():
    assert FILES[0] in SOURCES
    assert len(SOURCES) > 40 or not CORPUS.exists()


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.name)
def test_the_maf_has_the_values_of_its_source(path, tmp_path):
    source = SOURCES[path]
    done = mztab("export", path, "--to", "isa-tab", "--id", "MTBLS1", "--raw", "-o", tmp_path)
    assert done.returncode == 0, done.stderr
    study = MetabolightsStudyProvider().load_study(
        "MTBLS1", str(tmp_path), load_sample_file=True, load_assay_files=True, load_maf_files=True
    )
    messages = [message for own in study.parser_messages.values() for message in own]
    assert [message for message in messages if message.type in ("ERROR", "CRITICAL")] == []
    (samples,) = study.samples.values()
    (assays,) = study.assays.values()
    (maf,) = study.metabolite_assignments.values()
    assert assays.assay_technique.name in ("LC-MS", "GC-MS")
    assert set(assays.table.data["Sample Name"]) == set(samples.table.data["Sample Name"])

    assay_names = maf.table.columns[21:]
    assert assay_names == list(dict.fromkeys(filter(None, assays.table.data["MS Assay Name"])))
    assert maf.table.total_row_count == len(source.rows["SML"])
    features = {cell(row, "SMF_ID"): row for row in source.rows["SMF"]}
    versions = source.database_versions()
    columns = dict(zip(assay_names, source.assay_ids(), strict=True))
    for position, molecule in enumerate(source.rows["SML"]):
        row = {name: values[position] for name, values in maf.table.data.items()}
        for name, own_name in LISTS.items():
            assert row[name] == items(cell(molecule, own_name))
        assert row["reliability"] == cell(molecule, "reliability")
        for name, index in columns.items():
            assert number(row[name]) == number(cell(molecule, f"abundance_assay[{index}]"))

        ids = [own.strip() for own in cell(molecule, "SMF_ID_REFS").split("|")]
        own = [features[id_] for id_ in ids if id_ in features] or [{}]
        ions = [[number(cell(feature, name)) for name in OF_FEATURE.values()] for feature in own]
        assert [number(row[name]) for name in OF_FEATURE] in ions
        prefixes = [own.partition(":")[0] for own in row["database_identifier"].split("|")]
        expected = "|".join(versions.get(prefix.lower(), "") for prefix in prefixes)
        assert row["database_version"] == items(expected)
