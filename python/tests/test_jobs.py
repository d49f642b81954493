"""The jobs of the command, as calls."""

import errno
import os
import signal
import subprocess
import sys
from pathlib import Path

import mztab
import polars
import pytest


def test_the_truth_of_a_report_is_warned_of(study):
    document = mztab.read(study)
    with pytest.warns(mztab.MzTabWarning, match="report.valid"):
        assert not mztab.validate(document)
    document.metadata["assay[1]-sample_ref"] = "sample[9]"
    with pytest.warns(mztab.MzTabWarning, match="report.valid"):
        assert mztab.validate(document)


def test_a_recipient_judges(root, study):
    assert mztab.validate(study, recipient="metabolights").verdict == "not ready for MetaboLights"
    assert mztab.validate(root / "examples/submission.mztab", recipient="metabolights").valid
    assert any(found.jmztab_m_number for found in mztab.validate(study, recipient="jmztab-m"))


def test_a_broken_export_becomes_valid_through_its_questions(root, tmp_path):
    fixed = mztab.fix(root / "examples/export.mztab", guess=True)
    assert not fixed.valid and {repair.certainty for repair in fixed.repairs} == {"safe", "guess"}
    assert all(question.key in fixed.template for question in fixed.questions)
    answers = {question.key: question.example for question in fixed.questions}
    again = mztab.fix(fixed.document, tmp_path / "out.json", guess=True, answers=answers)
    assert again.valid and {answer.key for answer in again.answered} == set(answers)
    assert mztab.validate(tmp_path / "out.json").valid


def test_diff_and_report_take_documents(study, tmp_path):
    document = mztab.read(study)
    assert mztab.diff(study, document) == []
    document.id = "<i>"
    (difference,) = mztab.diff(study, document)
    assert (difference.field, difference.left, difference.right) == ("mzTab-ID", "COFFEE-01", "<i>")
    page = mztab.report(document, tmp_path / "report.html")
    assert "&lt;i&gt;" in page and (tmp_path / "report.html").read_text(encoding="utf-8") == page

    document.write(tmp_path / "own.mztab")
    with pytest.raises(mztab.MzTabError, match="this is the input"):
        mztab.report(tmp_path / "own.mztab", tmp_path / "own.mztab")


def test_every_layout_imports_as_the_command_imports_it(root, tmp_path, binary, recwarn):
    flags = ["--polarity=positive", "--software=x 1", "--unit=area", "--to-version=2.1"]
    layouts = set()
    for path in sorted((root / "tests/data/tables").iterdir()):
        command = [binary, "import", path, *flags, "-o", tmp_path / "out.mztab"]
        if subprocess.run(command, capture_output=True, check=False).returncode == 0:
            document = mztab.import_table(path, polarity="positive", software="x 1", unit="area")
            assert document.to_bytes() == (tmp_path / "out.mztab").read_bytes()
            layouts.add(document.remarks[0].split(" of ")[1].split(",")[0])
    assert len(layouts) > 7


def test_frames_import_as_their_files_do(root):
    table, sheet = root / "examples/mzmine-quant.csv", root / "examples/mzmine-samples.csv"
    from_frames = mztab.import_table(polars.read_csv(table), polars.read_csv(sheet), id="x")
    assert mztab.diff(from_frames, mztab.import_table(table, sheet, id="x")) == []
    with pytest.raises(mztab.MzTabError, match='rt_unit="seconds"'):
        mztab.import_table(polars.DataFrame({"mz": [100.5], "rt": [2], "a": [7]}))


def test_isa_tab_warns_of_what_is_missing(root, study, tmp_path):
    ready = mztab.read(root / "examples/submission.mztab")
    written = mztab.export_isa_tab(ready, tmp_path / "upload", id="MTBLS1")
    assert sorted(written.files) == sorted(os.listdir(tmp_path / "upload"))
    with pytest.warns(mztab.MzTabWarning, match="not ready"):
        both = mztab.export_isa_tab([ready, study], tmp_path / "both", id="MTBLS1")
    assert [report.valid for report in both.reports] == [True, False]


def test_a_failure_of_the_system_has_its_number_and_its_file(study, tmp_path):
    absent = tmp_path / "absent" / "study.mztab"
    for call in (mztab.read, mztab.validate, mztab.read(study).write):
        with pytest.raises(FileNotFoundError) as caught:
            call(absent)
        assert (caught.value.errno, caught.value.filename) == (errno.ENOENT, str(absent))


@pytest.mark.parametrize("call", ["read(source)", "validate(source)", "convert(source, target)"])
def test_ctrl_c_interrupts_a_call_that_would_never_end(tmp_path, call):
    os.mkfifo(tmp_path / "endless")
    program = f"import mztab, sys; source, target = sys.argv[1:]; mztab.{call}"
    arguments = [sys.executable, "-c", program, tmp_path / "endless", tmp_path / "out.json"]
    child = subprocess.Popen(arguments, stderr=subprocess.PIPE)
    with pytest.raises(BrokenPipeError), open(tmp_path / "endless", "wb", buffering=0) as pipe:
        pipe.write(b"MTD\tmzTab-version\t1.0.0\nPSH\tsequence\n" + b"PSM\tPEPTIDE\n" * 200_000)
        child.send_signal(signal.SIGINT)
        for _ in range(10_000):
            pipe.write(b"PSM\tPEPTIDE\n" * 10_000)
    assert b"KeyboardInterrupt" in child.communicate()[1]
    assert os.listdir(tmp_path) == ["endless"]


def test_the_package_brings_the_command(root, study):
    command = Path(sys.executable).parent / "mztab"
    for path, status in [(study, 0), (root / "examples/export.mztab", 1), ("absent", 2)]:
        done = subprocess.run([command, "validate", path], capture_output=True, check=False)
        assert done.returncode == status and Path(path).name.encode() in done.stdout + done.stderr
