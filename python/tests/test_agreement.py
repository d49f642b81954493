"""Python and the command agree on whether each cell is readable, and on its value."""

import subprocess
from collections import Counter
from pathlib import Path

import mztab
import pyarrow.parquet
import pytest

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = [ROOT / "tests/cases", ROOT / "tests/data/damage", *ROOT.glob("../shared/corpus/[jmv]*/")]
FILES = sorted(path for folder in FOLDERS for path in folder.iterdir())
UNREADABLE = {"invalid-number", "invalid-parameter", "invalid-value"}
pytestmark = pytest.mark.filterwarnings("ignore::mztab.MzTabWarning")


def unreadable(diagnostics):
    return {
        (found.code, found.line, found.column, found.pointer, found.count)
        for found in diagnostics
        if found.code in UNREADABLE
    }


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_cells_are_read_alike(path, binary, tmp_path):
    export = [binary, "export", path, "--to", "parquet", "-o", tmp_path]
    if subprocess.run(export, capture_output=True, check=False).returncode != 0:
        with pytest.raises(mztab.MzTabError):
            mztab.read(path)
        return
    document = mztab.read(path)
    by_reading = list(document.diagnostics)
    by_validation = list(mztab.validate(path))
    # Validation reports the list of starts and ends in a row of several proteins as that fault.
    if any(found.code == "several-proteins" for found in by_validation):
        places = ("start ", "end ")
        by_reading = [found for found in by_reading if not found.message.startswith(places)]
        by_validation = [found for found in by_validation if not found.message.startswith(places)]
    assert unreadable(by_reading) == unreadable(by_validation)
    for prefix, table in document.tables.items():
        exported = pyarrow.parquet.read_table(tmp_path / f"{prefix}.parquet")
        # As text, since NaN is not equal to itself.
        assert repr(table.to_dict()) == repr(exported.to_pydict()), prefix


def test_a_short_row_is_written_back_short(tmp_path):
    source = ROOT / "tests/data/damage/short-row.mztab"
    mztab.read(source).write(tmp_path / "out.mztab")
    assert (tmp_path / "out.mztab").read_bytes() == source.read_bytes()


def test_what_the_output_no_longer_shows_is_warned_of(tmp_path):
    with pytest.warns(mztab.MzTabWarning, match="no-last-line-end"):
        mztab.convert(ROOT / "tests/data/damage/cut-in-last-cell.mztab", tmp_path / "out.json")


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_what_is_left_alone_is_written_back(path):
    """In the tab form, a new title is one line, and a row that is dropped is another."""
    try:
        document = mztab.read(path)
    except mztab.MzTabError:
        return
    source = path.read_bytes()
    if path.suffix != ".mztab" or not source.startswith((b"MTD\t", b"COM\t")):
        return
    assert document.to_bytes() == source
    for prefix, table in document.tables.items():
        document.tables[prefix] = table.to_polars(lists="join")
    assert document.to_bytes() == source

    if "-draft" in document.version:
        return
    document.title = "A new title"
    dropped = [prefix for prefix, table in document.tables.items() if len(table) > 1]
    for prefix in dropped:
        document.tables[prefix] = document.tables[prefix][:-1]
    old, new = (Counter(text.splitlines()) for text in (source, document.to_bytes()))
    assert [line.rstrip() for line in new - old] == [b"MTD\ttitle\tA new title"]
    rows = [line for line in (old - new).elements() if line[:3].decode() in document.tables]
    assert len(rows) == len(dropped)
