import math
import subprocess
import sys

import mztab
import pandas
import polars
import pyarrow
import pytest

FACTS = {"polarity": "positive", "software": "MZmine 4.3", "unit": "peak area"}


def test_tables_are_typed_for_every_library(root):
    document = mztab.read(root / "tests/cases/base-2.1.mztab")
    assert (document.version, document.metadata["mzTab-ID"]) == ("2.1.0-M", "LEAF-0007")
    table = document.tables["SML"]
    for columns in (
        polars.DataFrame(table).to_dict(as_series=False),
        pyarrow.table(table).to_pydict(),
        table.to_dict(),
    ):
        assert columns["SMF_ID_REFS"] == [[1, 2], [3]]
        assert columns["abundance_assay[2]"] == [980.5, None]
        assert math.isnan(columns["abundance_variation_study_variable[1]"][0])
        assert columns["opt_global_note"][0] == "007"


def test_tables_are_handed_over_without_a_copy(study):
    table = mztab.read(study).tables["SML"]
    first, second = (pyarrow.table(table)["SML_ID"].chunk(0).buffers()[1] for _ in range(2))
    assert first.address == second.address


@pytest.mark.parametrize("absent", ["polars", "pyarrow"])
def test_pandas_needs_no_other_library(study, absent):
    program = f"""
import sys
sys.modules[{absent!r}] = None
import mztab
assert mztab.read(sys.argv[1]).samples.to_pandas()["assay_id"].sum() == 21
"""
    subprocess.run([sys.executable, "-c", program, study], check=True)


def test_derived_tables_agree(study):
    document = mztab.read(study)
    matrix, long = polars.DataFrame(document.matrix), polars.DataFrame(document.long)
    assert matrix.columns[2:] == document.samples.to_dict()["assay"]
    assert long.filter(assay="dark 1", roast="dark")["abundance"].sum() == matrix["dark 1"].sum()
    assert len(document.table("matrix:SMF")) == len(document.tables["SMF"])


def test_batches_add_up(tmp_path):
    path = tmp_path / "long.mztab"
    rows = "".join(f"PSM\t{number}\n" for number in range(100_000))
    path.write_text(f"MTD\tmzTab-version\t1.0.0\nPSH\tPSM_ID\n{rows}")
    sums = [polars.DataFrame(batch)["PSM_ID"].sum() for batch in mztab.read_batches(path, "PSM")]
    assert len(sums) > 1 and sum(sums) == sum(range(100_000))


def test_diagnostics_are_objects(root):
    report = mztab.validate(root / "tests/cases/sml-id-twice.mztab")
    assert not report.valid
    assert [(found.code, found.line) for found in report] == [("duplicate-id", 56)]
    assert mztab.validate(root / "tests/cases/sml-id-twice.mztab", ignore=["duplicate-id"]).valid


def test_an_unreadable_cell_is_null_reported_and_written_back(root, tmp_path):
    source = root / "tests/cases/abundance-is-text.mztab"
    with pytest.warns(mztab.MzTabWarning, match="invalid-number"):
        document = mztab.read(source)
    document.write(tmp_path / "out.mztab")
    assert (tmp_path / "out.mztab").read_bytes() == source.read_bytes()


@pytest.mark.parametrize("library", [polars.DataFrame, pyarrow.table, mztab.Table.to_pandas])
def test_changes_are_written(study, tmp_path, library):
    document = mztab.read(study)
    document.metadata["title"] = "Changed"
    document.metadata["assay[1]"] = "first"
    document.metadata["custom[1]"] = "[,, added, ]"
    document.tables["SML"] = library(document.tables["SML"])[1:3]
    assert document.matrix.to_dict()["SML_ID"] == [2, 3] and "first" in document.matrix.columns
    document.write(tmp_path / "out.json.gz")
    again = mztab.read(tmp_path / "out.json.gz")
    assert again.metadata == document.metadata
    assert pyarrow.table(again.tables["SML"]) == pyarrow.table(mztab.read(study).tables["SML"])[1:3]
    assert mztab.validate(tmp_path / "out.json.gz").valid


def test_a_document_from_two_frames_is_valid(study, tmp_path):
    source = mztab.read(study)
    features = source.table("matrix:SMF").to_pandas()
    document = mztab.from_frames(features, polars.DataFrame(source.samples), **FACTS)
    assert document.table("matrix:SMF").to_dict() == source.table("matrix:SMF").to_dict()
    assert document.samples.to_dict() == source.samples.to_dict()
    document.write(tmp_path / "out.mztab")
    assert mztab.validate(tmp_path / "out.mztab").valid


def test_conversion_refuses_or_warns_of_loss(study, tmp_path):
    with pytest.raises(mztab.MzTabError, match="protocol"):
        mztab.convert(study, tmp_path / "out.json", to_version="2.0")
    with pytest.warns(mztab.MzTabWarning, match="dropped"):
        mztab.convert(study, tmp_path / "out.json", to_version="2.0", lossy=True)
    assert mztab.read(tmp_path / "out.json").version == "2.0.0-M"


def test_failures_are_ordinary_exceptions(root, study, tmp_path):
    with pytest.raises(FileNotFoundError, match="absent.mztab"):
        mztab.read(tmp_path / "absent.mztab")
    with pytest.raises(ValueError, match="not mzTab"):
        mztab.read(root / "examples/features.csv")
    with pytest.raises(mztab.MzTabError, match="no table `PSM`"):
        mztab.read_batches(study, "PSM")
    document = mztab.read(study)
    document.tables["SML"] = [1, 2]
    with pytest.raises(TypeError, match="data frame"):
        document.write(tmp_path / "out.mztab")


def test_indices_and_odd_types_of_other_libraries_are_kept(study, tmp_path):
    features = pandas.DataFrame({"mz": [100.5, 200.5], "a": [1, 2], "b": [3, 4]}, ["FT1", "FT2"])
    months = pandas.period_range("2020-01", periods=2, freq="M")
    samples = pandas.DataFrame({"month": months, "at": months.to_timestamp().tz_localize("UTC")})
    built = mztab.from_frames(features, samples.set_axis(["a", "b"]), **FACTS)
    assert built.tables["SML"].to_dict()["opt_global_id"] == ["FT1", "FT2"]
    assert built.samples.to_dict()["month"] == ["2020-01", "2020-02"]

    document = mztab.read(study)
    document.tables["SML"] = document.tables["SML"].to_pandas().set_index("SML_ID")
    document.tables["SME"] = polars.DataFrame(document.tables["SME"]).with_columns(uri=None)
    document.write(tmp_path / "out.mztab")
    assert (tmp_path / "out.mztab").read_bytes() == study.read_bytes()
