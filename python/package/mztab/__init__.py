"""Reads, writes, validates and repairs mzTab-M 2.0, 2.1 and mzTab 1.0.

An invalid file still reads, with an `MzTabWarning`. Input that is not mzTab raises `MzTabError`,
and a failure of the system `OSError`.
"""

from . import _native, typed
from ._checking import report, validate
from ._converting import IsaTabStudy, convert, export_isa_tab
from ._diagnostics import Diagnostic, MzTabWarning, Report
from ._diff import Difference, diff
from ._document import Document
from ._fixing import Answer, Fixed, Question, Repair, fix
from ._importing import from_frames, import_table
from ._native import MzTabError, Table
from ._parameter import Parameter
from ._reading import read, read_batches

__version__ = _native.VERSION
__all__ = [
    "Answer",
    "Diagnostic",
    "Difference",
    "Document",
    "Fixed",
    "IsaTabStudy",
    "MzTabError",
    "MzTabWarning",
    "Parameter",
    "Question",
    "Repair",
    "Report",
    "Table",
    "convert",
    "diff",
    "export_isa_tab",
    "fix",
    "from_frames",
    "import_table",
    "read",
    "read_batches",
    "report",
    "typed",
    "validate",
]
