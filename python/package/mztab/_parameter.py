"""The parameter, which is mzTab's form of a term."""

import json
from dataclasses import asdict, dataclass

from . import _native


@dataclass(frozen=True)
class Parameter:
    """A term of a vocabulary, or a name of your own, with a value if it has one.

    `str` gives it as a file has it, such as `[MS, MS:1000584, mzML format, ]`. Without a label,
    it has the prefix of its accession.
    """

    label: str = ""
    accession: str = ""
    name: str = ""
    value: str = ""

    def __post_init__(self) -> None:
        # A number or another parameter may be given as the value.
        object.__setattr__(self, "value", "" if self.value is None else str(self.value))
        if not self.label and ":" in self.accession:
            object.__setattr__(self, "label", self.accession.partition(":")[0])

    @classmethod
    def parse(cls, text: str) -> "Parameter":
        """Reads one as a file has it."""
        return cls(**json.loads(_native.parse_parameter(text)))

    @classmethod
    def term(cls, accession_or_name: str, value: object = "") -> "Parameter":
        """Looks a term up in the built-in vocabularies."""
        found = cls.parse(_native.find_term(accession_or_name))
        return cls(found.label, found.accession, found.name, "" if value is None else str(value))

    def __str__(self) -> str:
        return _native.parameter_text(json.dumps(asdict(self)))
