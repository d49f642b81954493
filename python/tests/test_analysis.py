"""Tables as analysts use them."""

import copy
import io
import math
import pickle

import anndata
import mztab
import pytest


def test_joined_lists_are_plain_text(study):
    table = mztab.read(study).tables["SML"]
    frame = table.to_pandas(lists="join")
    assert frame.chemical_name.str.contains("acid", na=False).sum() == 2
    assert frame.groupby("adduct_ions").size().to_dict() == {"[M+H]1+": 4, "[M+H]1+|[M+Na]1+": 2}
    assert table.to_polars(lists="join")["SMF_ID_REFS"][0] == "1|2"
    assert table.to_polars()["SMF_ID_REFS"][0].to_list() == [1, 2]
    assert list(table.to_pandas().SMF_ID_REFS[0]) == [1, 2]
    assert table.shape == frame.shape
    with pytest.raises(ValueError, match="keep, join"):
        table.to_pandas(lists="explode")


def test_lists_are_joined_as_their_column_joins_them():
    text = b"MTD\tmzTab-version\t1.0.0\nPRH\tambiguity_members\tgo_terms\nPRT\tP1,P2\tGO:1|GO:2\n"
    document = mztab.read(text)
    expected = {"ambiguity_members": ["P1,P2"], "go_terms": ["GO:1|GO:2"]}
    assert document.tables["PRT"].to_dict(lists="join") == expected
    assert document.table("PRT").head().to_dict(lists="join") == expected


@pytest.mark.parametrize("table", [None, "SMF"])
def test_anndata_is_assays_by_features_and_can_be_stored(study, tmp_path, table):
    document = mztab.read(study)
    document.to_anndata(table).write_h5ad(tmp_path / "study.h5ad")
    data = anndata.read_h5ad(tmp_path / "study.h5ad")
    source = document.tables[table or "SML"].to_dict()
    assert data.shape == (6, len(source["abundance_assay[1]"]))
    assert list(data["dark 1"].X[0]) == source["abundance_assay[4]"]
    assert math.isnan(data.X[0, -1])
    assert list(data.obs["roast"]) == ["light"] * 3 + ["dark"] * 3
    assert data.var["exp_mass_to_charge" if table else "chemical_name"]["1"] in (
        195.0876,
        "caffeine",
    )
    assert not any(name.startswith("abundance") for name in data.var)


def test_bytes_and_open_files_are_read_as_paths_are(study):
    content = study.read_bytes()
    with study.open("rb") as binary, study.open(encoding="utf-8") as text:
        for source in (content, bytearray(content), io.BytesIO(content), binary, text):
            assert mztab.read(source).to_bytes() == content
    assert mztab.validate(io.BytesIO(content)).valid
    assert sum(map(len, mztab.read_batches(content, "SMF"))) == 9
    with pytest.raises(TypeError, match="a path, bytes"):
        mztab.read(7)


@pytest.mark.filterwarnings("ignore::mztab.MzTabWarning")
@pytest.mark.parametrize("clone", [copy.deepcopy, lambda own: pickle.loads(pickle.dumps(own))])
def test_a_copy_has_the_changes_and_the_unreadable_cells(root, clone):
    document = mztab.read(root / "tests/cases/abundance-is-text.mztab")
    document.title = "Changed"
    document.tables["SME"] = document.tables["SME"].to_polars().head(1)
    again = clone(document)
    assert again.to_bytes() == document.to_bytes()
    again.title = "Other"
    assert document.title == "Changed"
    assert clone(document.samples).to_dict() == document.samples.to_dict()
    report = clone(mztab.validate(document))
    assert (report.valid, report.version) == (False, document.version)


def test_a_notebook_shows_the_design_and_the_first_rows_as_text(study):
    document = mztab.read(study.read_bytes().replace(b"caffeine", b"<script>"))
    document.title = "<b>Bold</b>"
    page = document._repr_html_()
    assert "<td>dark 3</td>" in page and "<td>trigonelline</td>" in page
    assert "&lt;script&gt;" in page and "<script>" not in page and "<b>Bold" not in page
    assert "hydroxymethylfurfural" not in document.tables["SML"]._repr_html_()


def test_pandas_gives_back_nan_large_ids_and_surplus_cells():
    head = b"MTD\tmzTab-version\t2.0.0-M\nMTD\tassay[1]\ta\n"
    head += b"SMH\tSML_ID\tchemical_name\tabundance_assay[1]\n"
    rows = b"SML\t9007199254740993\tb\tNaN\textra\nSML\tnull\tc\tnull\n"
    with pytest.warns(mztab.MzTabWarning):
        study = mztab.read(head + b"SML\t1\ta\t1\n" + rows)
    frame = study.tables["SML"].to_pandas(lists="join")[1:]
    study.tables["SML"] = frame.assign(chemical_name=["d", "c"])
    assert study.to_bytes() == head + rows.replace(b"\tb\t", b"\td\t")
