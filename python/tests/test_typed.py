"""The typed view of metadata."""

import mztab
import pytest
from mztab import Parameter


def test_elements_go_by_the_indices_of_the_file(study):
    document = mztab.read(study)
    assert document.ms_runs[1].format.accession == "MS:1000584"
    assert document.ms_runs[1].scan_polarity[1].name == "positive scan"
    assert [assay.name for assay in document.assays][2:4] == ["light 3", "dark 1"]
    assert document.assays[4].sample_ref.name == "C04"
    assert document.assays[4].ms_run_ref == (document.ms_runs[4],)
    assert document.software[1].parameter == Parameter("MS", "MS:1002342", "MZmine", "4.3")
    assert (len(document.contacts), document.ms_runs[1].hash) == (0, None)
    with pytest.raises(KeyError, match="start at 1"):
        document.ms_runs[0]


def test_an_assignment_changes_one_line(study):
    document = mztab.read(study)
    document.ms_runs[2].format = Parameter.term("Thermo RAW format")
    document.sample_metadata[1].species.append(Parameter(accession="X:1", name="a, b", value=2))
    document.study_variables[1].assay_refs = [document.assays[1], 2]
    document.contacts.add(name="Given Family")
    document.metadata["custom[1]"] = Parameter(name="note")
    del document.title
    old = set(study.read_text(encoding="utf-8").splitlines())
    new = set(document.to_bytes().decode().splitlines())
    assert new - old == {
        "MTD\tms_run[2]-format\t[MS, MS:1000563, Thermo RAW format, ]",
        'MTD\tsample[1]-species[1]\t[X, X:1, "a, b", 2]',
        "MTD\tstudy_variable[1]-assay_refs\tassay[1]|assay[2]",
        "MTD\tcontact[1]-name\tGiven Family",
        "MTD\tcustom[1]\t[,, note, ]",
    }
    assert len(old - new) == 3
    assert document.customs[1] == Parameter.parse("[,,note,]")


def test_a_mistake_is_refused_and_changes_nothing(study):
    document = mztab.read(study)
    with pytest.raises(AttributeError):
        document.contacts.add(name="Given Family", emial="name@example.org")
    with pytest.raises(TypeError, match="cannot refer"):
        document.assays[1].sample_ref = document.ms_runs[1]
    with pytest.raises(mztab.MzTabError, match="no parameter"):
        document.title = Parameter(name="x")
    assert document.to_bytes() == study.read_bytes()


def test_each_version_has_its_own_keys(root):
    document = mztab.read(root / "examples/study-1.0.mztab")
    assert document.fixed_mods[1].parameter.label == "UNIMOD"
    document.ms_runs[1].fragmentation_method = [Parameter(name="a"), Parameter(name="b")]
    assert document.metadata["ms_run[1]-fragmentation_method"] == "[,, a, ]|[,, b, ]"
    with pytest.raises(AttributeError, match="1.0.0 has no protocol"):
        _ = document.protocols
