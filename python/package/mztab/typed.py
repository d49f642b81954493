# Generated from schema/ by `cargo xtask codegen`. Do not edit.

"""The metadata of a file as attributes. They read and change `Document.metadata`."""

from ._parameter import Parameter
from ._view import Attribute, Element, Elements, Indexed, View

__all__ = [
    "Assay",
    "Contact",
    "Cv",
    "Database",
    "Element",
    "Elements",
    "ExternalStudyUri",
    "FixedMod",
    "Indexed",
    "Instrument",
    "Metadata",
    "MsRun",
    "Parameter",
    "Protocol",
    "Publication",
    "QuantificationMod",
    "Sample",
    "SampleProcessing",
    "Software",
    "StudyVariable",
    "StudyVariableGroup",
    "Uri",
    "VariableMod",
]


class Metadata(View):
    """The metadata section."""

    __slots__ = ()

    id: "Attribute[str | None]" = Attribute("id")
    """An identifier that means something to the producer or repository."""
    profile: "Attribute[str | None]" = Attribute("profile")
    """The tables that the file holds. Inferred from them if absent."""
    title: "Attribute[str | None]" = Attribute("title")
    """A title for people to read."""
    description: "Attribute[str | None]" = Attribute("description")
    """Free text on the study."""
    sample_processing: "Attribute[Elements[SampleProcessing]]" = Attribute("sample_processing")
    """The steps of sample preparation."""
    instruments: "Attribute[Elements[Instrument]]" = Attribute("instrument")
    """The instruments."""
    software: "Attribute[Elements[Software]]" = Attribute("software")
    """The programs, in the order they were used."""
    publications: "Attribute[Elements[Publication]]" = Attribute("publication")
    """Publications on the study."""
    contacts: "Attribute[Elements[Contact]]" = Attribute("contact")
    """People to ask."""
    uris: "Attribute[Elements[Uri]]" = Attribute("uri")
    """Where the source data are, such as a repository entry."""
    external_study_uris: "Attribute[Elements[ExternalStudyUri]]" = Attribute("external_study_uri")
    """Files that describe the design further, such as ISA-Tab."""
    quantification_method: "Attribute[Parameter | None]" = Attribute("quantification_method")
    """How abundances were measured."""
    sample_metadata: "Attribute[Elements[Sample]]" = Attribute("sample")
    """The samples, where the kind of replication is known."""
    ms_runs: "Attribute[Elements[MsRun]]" = Attribute("ms_run")
    """The runs."""
    assays: "Attribute[Elements[Assay]]" = Attribute("assay")
    """The assays."""
    study_variables: "Attribute[Elements[StudyVariable]]" = Attribute("study_variable")
    """The conditions."""
    study_variable_groups: "Attribute[Elements[StudyVariableGroup]]" = Attribute("study_variable_group")
    """The factors of the design."""
    protocols: "Attribute[Elements[Protocol]]" = Attribute("protocol")
    """The procedures that assays followed."""
    customs: "Attribute[Indexed[Parameter]]" = Attribute("custom")
    """Further parameters of the analysis."""
    cvs: "Attribute[Elements[Cv]]" = Attribute("cv")
    """The vocabularies in use."""
    databases: "Attribute[Elements[Database]]" = Attribute("database")
    """The sources of identifications."""
    derivatization_agents: "Attribute[Indexed[Parameter]]" = Attribute("derivatization_agent")
    """The agents that molecules were derivatized with."""
    small_molecule_quantification_unit: "Attribute[Parameter | None]" = Attribute("small_molecule_quantification_unit")
    """The unit of abundances in the SML table."""
    small_molecule_feature_quantification_unit: "Attribute[Parameter | None]" = Attribute("small_molecule_feature_quantification_unit")
    """The unit of abundances in the SMF table."""
    small_molecule_identification_reliability: "Attribute[Parameter | None]" = Attribute("small_molecule_identification_reliability")
    """The scale of the `reliability` column, if not the levels 1 to 4."""
    id_confidence_measures: "Attribute[Indexed[Parameter]]" = Attribute("id_confidence_measure")
    """The scores of identifications, the most important first."""
    colunit_small_molecule: "Attribute[tuple[str, ...]]" = Attribute("colunit_small_molecule")
    """Units of columns of the SML table, other than abundances."""
    colunit_small_molecule_feature: "Attribute[tuple[str, ...]]" = Attribute("colunit_small_molecule_feature")
    """Units of columns of the SMF table, other than abundances."""
    colunit_small_molecule_evidence: "Attribute[tuple[str, ...]]" = Attribute("colunit_small_molecule_evidence")
    """Units of columns of the SME table, other than abundances."""
    mode: "Attribute[str | None]" = Attribute("mode")
    """Whether results are given per condition only, or per assay and run too."""
    result_type: "Attribute[str | None]" = Attribute("result_type")
    """Whether the file reports abundances."""
    protein_search_engine_scores: "Attribute[Indexed[Parameter]]" = Attribute("protein_search_engine_score")
    """The scores of the protein table, the most important first."""
    peptide_search_engine_scores: "Attribute[Indexed[Parameter]]" = Attribute("peptide_search_engine_score")
    """The scores of the peptide table, the most important first."""
    psm_search_engine_scores: "Attribute[Indexed[Parameter]]" = Attribute("psm_search_engine_score")
    """The scores of the PSM table, the most important first."""
    smallmolecule_search_engine_scores: "Attribute[Indexed[Parameter]]" = Attribute("smallmolecule_search_engine_score")
    """The scores of the small molecule table, the most important first."""
    false_discovery_rate: "Attribute[tuple[Parameter, ...]]" = Attribute("false_discovery_rate")
    """False discovery rates, at any level."""
    fixed_mods: "Attribute[Elements[FixedMod]]" = Attribute("fixed_mod")
    """The fixed modifications of the search; MS:1002453 if there were none."""
    variable_mods: "Attribute[Elements[VariableMod]]" = Attribute("variable_mod")
    """The variable modifications of the search; MS:1002454 if there were none."""
    protein_quantification_unit: "Attribute[Parameter | None]" = Attribute("protein_quantification_unit")
    """The unit of abundances in the protein table."""
    peptide_quantification_unit: "Attribute[Parameter | None]" = Attribute("peptide_quantification_unit")
    """The unit of abundances in the peptide table."""
    colunit_protein: "Attribute[tuple[str, ...]]" = Attribute("colunit_protein")
    """Units of columns of the protein table, other than abundances."""
    colunit_peptide: "Attribute[tuple[str, ...]]" = Attribute("colunit_peptide")
    """Units of columns of the peptide table, other than abundances."""
    colunit_psm: "Attribute[tuple[str, ...]]" = Attribute("colunit_psm")
    """Units of columns of the PSM table, other than abundances."""


class SampleProcessing(Element):
    """One step of preparing the samples. Steps are numbered in the order they were done."""

    __slots__ = ()

    parameters: "Attribute[tuple[Parameter, ...]]" = Attribute("parameters")
    """What was done in this step."""


class Instrument(Element):
    """A mass spectrometer."""

    __slots__ = ()

    name: "Attribute[Parameter | None]" = Attribute("name")
    """Its model."""
    source: "Attribute[Parameter | None]" = Attribute("source")
    """Its ion source."""
    analyzer: "Attribute[Indexed[Parameter]]" = Attribute("analyzer")
    """Its mass analyzers."""
    detector: "Attribute[Parameter | None]" = Attribute("detector")
    """Its detector."""


class Software(Element):
    """A program that took part in the analysis."""

    __slots__ = ()

    parameter: "Attribute[Parameter | None]" = Attribute("parameter")
    """The program, with its version as the value."""
    setting: "Attribute[Indexed[str]]" = Attribute("setting")
    """Its settings, as free text."""


class Publication(Element):
    """A publication on the study."""

    __slots__ = ()

    items: "Attribute[tuple[str, ...]]" = Attribute("items")
    """Its identifiers, each led by `pubmed:` or `doi:`."""


class Contact(Element):
    """A person to ask about the file."""

    __slots__ = ()

    name: "Attribute[str | None]" = Attribute("name")
    """First name, initials and last name."""
    affiliation: "Attribute[str | None]" = Attribute("affiliation")
    """Where the person works."""
    email: "Attribute[str | None]" = Attribute("email")
    """An e-mail address."""
    orcid: "Attribute[str | None]" = Attribute("orcid")
    """The ORCID iD, without the web address."""


class Uri(Element):
    """The address of an outside resource."""

    __slots__ = ()

    value: "Attribute[str | None]" = Attribute("value")
    """The address."""


class ExternalStudyUri(Element):
    """The address of an outside resource."""

    __slots__ = ()

    value: "Attribute[str | None]" = Attribute("value")
    """The address."""


class Sample(Element):
    """Biological material that was analysed."""

    __slots__ = ()

    name: "Attribute[str | None]" = Attribute("name")
    """What the sample is called."""
    species: "Attribute[Indexed[Parameter]]" = Attribute("species")
    """The species that the material comes from."""
    tissue: "Attribute[Indexed[Parameter]]" = Attribute("tissue")
    """The tissues that the material comes from."""
    cell_type: "Attribute[Indexed[Parameter]]" = Attribute("cell_type")
    """The cell types in the material."""
    disease: "Attribute[Indexed[Parameter]]" = Attribute("disease")
    """The diseases of the source."""
    description: "Attribute[str | None]" = Attribute("description")
    """Free text on the sample."""
    custom: "Attribute[Indexed[Parameter]]" = Attribute("custom")
    """Further properties. Dates follow ISO 8601."""


class MsRun(Element):
    """One acquisition on an instrument."""

    __slots__ = ()

    name: "Attribute[str | None]" = Attribute("name")
    """A name for the run. The standard gives it a JSON member but no tab key."""
    location: "Attribute[str | None]" = Attribute("location")
    """Where the data file is; `null` if that is unknown."""
    instrument_ref: "Attribute[Instrument | None]" = Attribute("instrument_ref")
    """The instrument that made the run."""
    format: "Attribute[Parameter | None]" = Attribute("format")
    """The file format of the data."""
    id_format: "Attribute[Parameter | None]" = Attribute("id_format")
    """How spectra are identified in that file."""
    fragmentation_method: "Attribute[Indexed[Parameter] | tuple[Parameter, ...]]" = Attribute("fragmentation_method")
    """The kinds of fragmentation used."""
    scan_polarity: "Attribute[Indexed[Parameter]]" = Attribute("scan_polarity")
    """The polarity; two for a run that switches."""
    hash: "Attribute[str | None]" = Attribute("hash")
    """A checksum of the data file."""
    hash_method: "Attribute[Parameter | None]" = Attribute("hash_method")
    """The algorithm of that checksum."""
    parameters: "Attribute[tuple[Parameter, ...]]" = Attribute("parameters")
    """Further parameters of the run. A value may be a parameter."""


class Assay(Element):
    """One measurement of a sample. Each has an abundance column."""

    __slots__ = ()

    name: "Attribute[str | None]" = Attribute("name")
    """What the assay is called."""
    custom: "Attribute[Indexed[Parameter]]" = Attribute("custom")
    """Further properties."""
    external_uri: "Attribute[str | None]" = Attribute("external_uri")
    """Where more is said of the assay, such as an ISA-Tab file."""
    sample_ref: "Attribute[Sample | None]" = Attribute("sample_ref")
    """The sample that was measured."""
    ms_run_ref: "Attribute[tuple[MsRun, ...]]" = Attribute("ms_run_ref")
    """The run, or one run per fraction."""
    protocol_refs: "Attribute[tuple[Protocol, ...]]" = Attribute("protocol_refs")
    """The protocols that the assay followed."""
    parameters: "Attribute[tuple[Parameter, ...]]" = Attribute("parameters")
    """Further parameters of the assay. A value may be a parameter."""
    quantification_reagent: "Attribute[Parameter | None]" = Attribute("quantification_reagent")
    """The label, or the term for an unlabeled sample."""
    quantification_mod: "Attribute[Elements[QuantificationMod]]" = Attribute("quantification_mod")
    """The modifications that the label brings."""


class StudyVariable(Element):
    """A condition of the experiment: a group of replicate assays."""

    __slots__ = ()

    name: "Attribute[str | Parameter | None]" = Attribute("name")
    """The value of the factor: text or a parameter, by the datatype of its group."""
    assay_refs: "Attribute[tuple[Assay, ...]]" = Attribute("assay_refs")
    """The assays of this condition."""
    ms_run_refs: "Attribute[tuple[MsRun, ...]]" = Attribute("ms_run_refs")
    """The runs of this condition."""
    description: "Attribute[str | None]" = Attribute("description")
    """Free text on the condition."""
    average_function: "Attribute[Parameter | None]" = Attribute("average_function")
    """How its abundance is computed, if not as the arithmetic mean."""
    variation_function: "Attribute[Parameter | None]" = Attribute("variation_function")
    """How its variation is computed, if not as the coefficient of variation."""
    factors: "Attribute[tuple[Parameter, ...]]" = Attribute("factors")
    """Factors as mzTab-M 2.0 has them. Groups take their place in 2.1."""
    sample_refs: "Attribute[tuple[Sample, ...]]" = Attribute("sample_refs")
    """The samples of this condition."""


class StudyVariableGroup(Element):
    """A factor of the design, whose values are study variables."""

    __slots__ = ()

    name: "Attribute[Parameter | None]" = Attribute("name")
    """The factor, such as sex or time."""
    description: "Attribute[str | None]" = Attribute("description")
    """Free text on the factor."""
    variable_type: "Attribute[Parameter | None]" = Attribute("variable_type")
    """Whether it is categorical, ordinal or continuous."""
    datatype: "Attribute[str | None]" = Attribute("datatype")
    """How its values are written."""
    unit: "Attribute[Parameter | None]" = Attribute("unit")
    """The unit of its values."""
    study_variable_refs: "Attribute[tuple[StudyVariable, ...]]" = Attribute("study_variable_refs")
    """Its values."""


class Protocol(Element):
    """A procedure, such as an extraction or an acquisition method."""

    __slots__ = ()

    name: "Attribute[str | None]" = Attribute("name")
    """What the protocol is called."""
    protocol_type: "Attribute[Parameter | None]" = Attribute("protocol_type")
    """The kind of procedure."""
    description: "Attribute[str | None]" = Attribute("description")
    """Free text on the procedure."""
    parameters: "Attribute[tuple[Parameter, ...]]" = Attribute("parameters")
    """Its parameters. A value may be a parameter."""


class Cv(Element):
    """A controlled vocabulary that the file takes terms from."""

    __slots__ = ()

    label: "Attribute[str | None]" = Attribute("label")
    """The short name that parameters use, such as `MS`."""
    full_name: "Attribute[str | None]" = Attribute("full_name")
    """The name in full."""
    version: "Attribute[str | None]" = Attribute("version")
    """The release that was used."""
    uri: "Attribute[str | None]" = Attribute("uri")
    """Where the vocabulary is published."""


class Database(Element):
    """A source of identifications."""

    __slots__ = ()

    parameter: "Attribute[Parameter | None]" = Attribute("parameter")
    """The database, or a user parameter such as `no database`."""
    prefix: "Attribute[str | None]" = Attribute("prefix")
    """What leads its identifiers in the tables; `null` for no database."""
    version: "Attribute[str | None]" = Attribute("version")
    """Its release, a date of access, or `Unknown`."""
    uri: "Attribute[str | None]" = Attribute("uri")
    """Where it is published; `null` for no database."""


class FixedMod(Element):
    """A modification that was searched for, or that a label brings."""

    __slots__ = ()

    parameter: "Attribute[Parameter | None]" = Attribute("parameter")
    """The modification."""
    site: "Attribute[str | None]" = Attribute("site")
    """The residue or terminus, as Unimod names it."""
    position: "Attribute[str | None]" = Attribute("position")
    """Where in the chain it may sit, as Unimod names it."""


class VariableMod(Element):
    """A modification that was searched for, or that a label brings."""

    __slots__ = ()

    parameter: "Attribute[Parameter | None]" = Attribute("parameter")
    """The modification."""
    site: "Attribute[str | None]" = Attribute("site")
    """The residue or terminus, as Unimod names it."""
    position: "Attribute[str | None]" = Attribute("position")
    """Where in the chain it may sit, as Unimod names it."""


class QuantificationMod(Element):
    """A modification that was searched for, or that a label brings."""

    __slots__ = ()

    parameter: "Attribute[Parameter | None]" = Attribute("parameter")
    """The modification."""
    site: "Attribute[str | None]" = Attribute("site")
    """The residue or terminus, as Unimod names it."""
    position: "Attribute[str | None]" = Attribute("position")
    """Where in the chain it may sit, as Unimod names it."""
