"""Other programs agree with us, and read what we export."""

import math
import warnings
from pathlib import Path

import mztab
import pandas
import pyarrow
import pyarrow.parquet
import pytest
from pyteomics.mztab import MzTab

CORPUS = Path(__file__).resolve().parents[3] / "shared/corpus"
FILES = sorted(path for path in CORPUS.glob("[mv]*/*") if path.is_file())
THEIR_TABLES = {
    "PRT": "protein_table",
    "PEP": "peptide_table",
    "PSM": "spectrum_match_table",
    "SML": "small_molecule_table",
    "SMF": "small_molecule_feature_table",
    "SME": "small_molecule_evidence_table",
}
pytestmark = pytest.mark.filterwarnings("ignore::mztab.MzTabWarning")


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_rows_and_abundances_agree_with_pyteomics(path):
    try:
        with warnings.catch_warnings(action="ignore"):
            theirs = MzTab(str(path))
    except Exception as error:
        pytest.skip(f"pyteomics cannot read it: {error!r}")
    document = mztab.read(path)
    frames = {prefix: getattr(theirs, THEIR_TABLES[prefix], []) for prefix in document.tables}
    if not any(len(frame) for frame in frames.values()):
        pytest.skip("pyteomics finds no rows")
    for prefix, frame in frames.items():
        assert len(frame) == len(document.tables[prefix]), prefix
        types = {field.name: field.type for field in pyarrow.table(document.tables[prefix]).schema}
        for name, ours in document.tables[prefix].to_dict().items():
            if "abundance" in name and types[name] == pyarrow.float64() and name in frame:
                expected = pandas.to_numeric(frame[[name]].iloc[:, 0], errors="coerce")
                actual = [math.nan if value is None else value for value in ours]
                assert actual == pytest.approx(list(expected), rel=1e-14, nan_ok=True), name


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_document_is_written_as_json_as_convert_writes_it(path, tmp_path):
    mztab.read(path).write(tmp_path / "written.json")
    mztab.convert(path, tmp_path / "converted.json")
    assert (tmp_path / "written.json").read_bytes() == (tmp_path / "converted.json").read_bytes()


def test_pyarrow_reads_our_parquet(command, study, tmp_path):
    command("export", study, "--to", "parquet", "-o", tmp_path)
    document = mztab.read(study)
    for name in ["SML", "SMF", "SME", "samples", "matrix", "long"]:
        table = pyarrow.parquet.read_table(tmp_path / f"{name}.parquet")
        assert table.to_pydict() == document.table(name).to_dict()
        assert b"MTD\tmzTab-ID\tCOFFEE-01\n" in table.schema.metadata[b"mztab:metadata"]
