"""Writes a file in another form, version or format."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from . import _diagnostics, _native, _sources
from ._diagnostics import Diagnostic, Report
from ._sources import Path, Source


def convert(
    source: Source,
    target: Path,
    *,
    to_version: str | None = None,
    lossy: bool = False,
    plain_json: bool = False,
    encoding: str | None = None,
) -> None:
    """Writes a file in the form of the target's extension, as `mztab convert` does.

    `to_version` is a short name such as `2.1`.
    """
    text = _native.convert(_sources.of(source, encoding), target, to_version, lossy, plain_json)
    outcome = json.loads(text)
    name = _sources.name_of(source)
    found = [Diagnostic(**members) for members in outcome["diagnostics"]]
    _diagnostics.warn(_diagnostics.remarks(name, found))
    _diagnostics.warn(f"{name}: dropped {what}" for what in outcome["dropped"])
    if outcome["missing"]:
        keys = ", ".join(outcome["missing"])
        _diagnostics.warn([f"{name} has nothing for the mandatory keys {keys}"])


@dataclass(frozen=True, kw_only=True)
class IsaTabStudy:
    """What an export to ISA-Tab has written.

    Attributes:
        files: Their names in the folder.
        remarks: What was assumed, changed or left out.
        reports: Each source, checked for MetaboLights. The errors are what is missing.
    """

    files: list[str]
    remarks: list[str]
    reports: list[Report]


def export_isa_tab(
    sources: Source | Sequence[Source],
    folder: Path,
    *,
    id: str,
    raw: bool = False,
    encoding: str | None = None,
) -> IsaTabStudy:
    """Writes one file, or a list of them, as a study for MetaboLights. `id` is its accession.

    What is missing is left empty, with a warning.
    """
    several = list(sources) if isinstance(sources, list | tuple) else [sources]
    inputs = [_sources.of(source, encoding) for source in several]
    outcome = json.loads(_native.export_isa_tab(inputs, folder, id, raw))
    reports = [_diagnostics.report_of(members) for members in outcome["reports"]]
    for source, report in zip(several, reports, strict=True):
        if not report.valid:
            name = _sources.name_of(source)
            _diagnostics.warn([f"{name} is {report.verdict}: `reports` lists what is missing"])
    return IsaTabStudy(files=outcome["files"], remarks=outcome["remarks"], reports=reports)
