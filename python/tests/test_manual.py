"""The Python and SQL in the manual works."""

import re
import shlex
import shutil
from pathlib import Path

import duckdb
import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "python/README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=str)
def test_python_snippets_run_without_a_warning(page, command, tmp_path, monkeypatch, recwarn):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    # A snippet may read what the commands of its page have written.
    for line in "".join(blocks(page, "sh")).replace("\\\n", "").splitlines():
        if line.startswith("mztab ") and "# status 1" not in line:
            command(*shlex.split(line, comments=True)[1:])
    exec("\n".join(blocks(page, "python")), {})
    assert [str(warning.message) for warning in recwarn] == []


def test_the_query_across_studies_finds_a_shared_molecule(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, version in [("coffee", "2.1"), ("urine", "2.0")]:
        command("export", ROOT / f"examples/study-{version}.mztab", "--to", "parquet", "-o", name)
    (query,) = blocks(ROOT / "docs/tables.md", "sql")
    rows = duckdb.sql(query).fetchall()
    assert [row[:3] for row in rows] == [
        ("COFFEE-01", "theobromine", 6),
        ("URINE-01", "theobromine", 4),
    ]
