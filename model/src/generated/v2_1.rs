// Generated from schema/ by `cargo xtask codegen`. Do not edit.

/// A metabolomics result in mzTab-M 2.1.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MzTab {
    /// The metadata section.
    pub metadata: Metadata,
    /// The SML table.
    pub molecules: Vec<SmallMoleculeSummary>,
    /// The SMF table.
    pub features: Vec<SmallMoleculeFeature>,
    /// The SME table.
    pub evidence: Vec<SmallMoleculeEvidence>,
    /// Comment lines. Those of a row follow it; those of a document come before its first row.
    pub comments: Vec<crate::Comment>,
    /// Headers that the rows do not imply, such as that of a table without rows.
    pub extras: crate::DocumentExtras,
}
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(remote = "MzTab")]
struct Mirror {
    pub metadata: Metadata,
    #[serde(
        rename = "smallMoleculeSummary",
        default,
        deserialize_with = "crate::json::null_as_default"
    )]
    pub molecules: Vec<SmallMoleculeSummary>,
    #[serde(
        rename = "smallMoleculeFeature",
        default,
        deserialize_with = "crate::json::null_as_default"
    )]
    pub features: Vec<SmallMoleculeFeature>,
    #[serde(
        rename = "smallMoleculeEvidence",
        default,
        deserialize_with = "crate::json::null_as_default"
    )]
    pub evidence: Vec<SmallMoleculeEvidence>,
    #[serde(
        rename = "comment",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    pub comments: Vec<crate::Comment>,
    #[serde(
        rename = "x-mztab",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "crate::DocumentExtras::is_empty"
    )]
    pub extras: crate::DocumentExtras,
}
crate::json::positions::serde_by_position!(MzTab, Mirror);
impl MzTab {
    /// Sets [`metadata`](Self::metadata).
    #[must_use]
    pub fn with_metadata(mut self, value: Metadata) -> Self {
        self.metadata = value;
        self
    }
    /// Sets [`molecules`](Self::molecules).
    #[must_use]
    pub fn with_molecules(
        mut self,
        value: impl IntoIterator<Item = SmallMoleculeSummary>,
    ) -> Self {
        self.molecules = value.into_iter().collect();
        self
    }
    /// Sets [`features`](Self::features).
    #[must_use]
    pub fn with_features(
        mut self,
        value: impl IntoIterator<Item = SmallMoleculeFeature>,
    ) -> Self {
        self.features = value.into_iter().collect();
        self
    }
    /// Sets [`evidence`](Self::evidence).
    #[must_use]
    pub fn with_evidence(
        mut self,
        value: impl IntoIterator<Item = SmallMoleculeEvidence>,
    ) -> Self {
        self.evidence = value.into_iter().collect();
        self
    }
}
#[doc(inline)]
pub use super::v2_0::SmallMoleculeEvidence;
#[doc(inline)]
pub use super::v2_0::SmallMoleculeFeature;
#[doc(inline)]
pub use super::v2_0::SmallMoleculeSummary;
/// The metadata section.
#[derive(
    Clone,
    Debug,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::MetadataFields
)]
#[non_exhaustive]
pub struct Metadata {
    /// The version of the format, as the file states it.
    #[serde(
        rename = "mzTab-version",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "mzTab-version")]
    pub version: Option<String>,
    /// An identifier that means something to the producer or repository.
    #[serde(
        rename = "mzTab-ID",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "mzTab-ID")]
    pub id: Option<String>,
    /// The tables that the file holds. Inferred from them if absent.
    #[serde(
        rename = "mzTab-profile",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "mzTab-profile")]
    pub profile: Option<Profile>,
    /// A title for people to read.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "title")]
    pub title: Option<String>,
    /// Free text on the study.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "description")]
    pub description: Option<String>,
    /// The steps of sample preparation.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "sample_processing", elements)]
    pub sample_processing: Vec<SampleProcessing>,
    /// The instruments.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "instrument", elements)]
    pub instrument: Vec<Instrument>,
    /// The programs, in the order they were used.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "software", elements)]
    pub software: Vec<Software>,
    /// Publications on the study.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "publication", elements)]
    pub publication: Vec<Publication>,
    /// People to ask.
    #[serde(
        alias = "contacts",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "contact", elements)]
    pub contact: Vec<Contact>,
    /// Where the source data are, such as a repository entry.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "uri", elements)]
    pub uri: Vec<Uri>,
    /// Files that describe the design further, such as ISA-Tab.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "external_study_uri", elements)]
    pub external_study_uri: Vec<Uri>,
    /// How abundances were measured.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "quantification_method")]
    pub quantification_method: Option<crate::Parameter>,
    /// The samples, where the kind of replication is known.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "sample", elements)]
    pub sample: Vec<Sample>,
    /// The runs.
    #[serde(
        alias = "msrun",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "ms_run", elements)]
    pub ms_run: Vec<MsRun>,
    /// The assays.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "assay", elements)]
    pub assay: Vec<Assay>,
    /// The conditions.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "study_variable", elements)]
    pub study_variable: Vec<StudyVariable>,
    /// The factors of the design.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "study_variable_group", elements)]
    pub study_variable_group: Vec<StudyVariableGroup>,
    /// The procedures that assays followed.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "protocol", elements)]
    pub protocol: Vec<Protocol>,
    /// Further parameters of the analysis.
    #[serde(
        default,
        with = "crate::json::with_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "custom", indexed)]
    pub custom: crate::ByIndex<crate::Parameter>,
    /// The vocabularies in use.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "cv", elements)]
    pub cv: Vec<Vocabulary>,
    /// The sources of identifications.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "database", elements)]
    pub database: Vec<Database>,
    /// The agents that molecules were derivatized with.
    #[serde(
        default,
        with = "crate::json::with_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "derivatization_agent", indexed)]
    pub derivatization_agent: crate::ByIndex<crate::Parameter>,
    /// The unit of abundances in the SML table.
    #[serde(
        rename = "small_molecule-quantification_unit",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "small_molecule-quantification_unit")]
    pub small_molecule_quantification_unit: Option<crate::Parameter>,
    /// The unit of abundances in the SMF table.
    #[serde(
        rename = "small_molecule_feature-quantification_unit",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "small_molecule_feature-quantification_unit")]
    pub small_molecule_feature_quantification_unit: Option<crate::Parameter>,
    /// The scale of the `reliability` column, if not the levels 1 to 4.
    #[serde(
        rename = "small_molecule-identification_reliability",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "small_molecule-identification_reliability")]
    pub small_molecule_identification_reliability: Option<crate::Parameter>,
    /// The scores of identifications, the most important first.
    #[serde(
        default,
        with = "crate::json::with_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "id_confidence_measure", indexed)]
    pub id_confidence_measure: crate::ByIndex<crate::Parameter>,
    /// Units of columns of the SML table, other than abundances.
    #[serde(
        rename = "colunit-small_molecule",
        default,
        with = "crate::json::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "colunit-small_molecule", repeated)]
    pub colunit_small_molecule: Vec<crate::ColumnUnit>,
    /// Units of columns of the SMF table, other than abundances.
    #[serde(
        rename = "colunit-small_molecule_feature",
        default,
        with = "crate::json::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "colunit-small_molecule_feature", repeated)]
    pub colunit_small_molecule_feature: Vec<crate::ColumnUnit>,
    /// Units of columns of the SME table, other than abundances.
    #[serde(
        rename = "colunit-small_molecule_evidence",
        default,
        with = "crate::json::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "colunit-small_molecule_evidence", repeated)]
    pub colunit_small_molecule_evidence: Vec<crate::ColumnUnit>,
    /// What the metadata held that has no place in the standard.
    #[serde(
        rename = "x-mztab",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "crate::MetadataExtras::is_empty"
    )]
    #[mztab(extras)]
    pub extras: crate::MetadataExtras,
}
impl Metadata {
    /// Sets [`version`](Self::version).
    #[must_use]
    pub fn with_version(mut self, value: impl Into<String>) -> Self {
        self.version = Some(value.into());
        self
    }
    /// Sets [`id`](Self::id).
    #[must_use]
    pub fn with_id(mut self, value: impl Into<String>) -> Self {
        self.id = Some(value.into());
        self
    }
    /// Sets [`profile`](Self::profile).
    #[must_use]
    pub fn with_profile(mut self, value: Profile) -> Self {
        self.profile = Some(value);
        self
    }
    /// Sets [`title`](Self::title).
    #[must_use]
    pub fn with_title(mut self, value: impl Into<String>) -> Self {
        self.title = Some(value.into());
        self
    }
    /// Sets [`description`](Self::description).
    #[must_use]
    pub fn with_description(mut self, value: impl Into<String>) -> Self {
        self.description = Some(value.into());
        self
    }
    /// Sets [`sample_processing`](Self::sample_processing).
    #[must_use]
    pub fn with_sample_processing(
        mut self,
        value: impl IntoIterator<Item = SampleProcessing>,
    ) -> Self {
        self.sample_processing = value.into_iter().collect();
        self
    }
    /// The element `sample_processing[id]`.
    pub fn sample_processing_by_id(&self, id: u32) -> Option<&SampleProcessing> {
        crate::lines::element_by_id(&self.sample_processing, id)
    }
    /// Sets [`instrument`](Self::instrument).
    #[must_use]
    pub fn with_instrument(
        mut self,
        value: impl IntoIterator<Item = Instrument>,
    ) -> Self {
        self.instrument = value.into_iter().collect();
        self
    }
    /// The element `instrument[id]`.
    pub fn instrument_by_id(&self, id: u32) -> Option<&Instrument> {
        crate::lines::element_by_id(&self.instrument, id)
    }
    /// Sets [`software`](Self::software).
    #[must_use]
    pub fn with_software(mut self, value: impl IntoIterator<Item = Software>) -> Self {
        self.software = value.into_iter().collect();
        self
    }
    /// The element `software[id]`.
    pub fn software_by_id(&self, id: u32) -> Option<&Software> {
        crate::lines::element_by_id(&self.software, id)
    }
    /// Sets [`publication`](Self::publication).
    #[must_use]
    pub fn with_publication(
        mut self,
        value: impl IntoIterator<Item = Publication>,
    ) -> Self {
        self.publication = value.into_iter().collect();
        self
    }
    /// The element `publication[id]`.
    pub fn publication_by_id(&self, id: u32) -> Option<&Publication> {
        crate::lines::element_by_id(&self.publication, id)
    }
    /// Sets [`contact`](Self::contact).
    #[must_use]
    pub fn with_contact(mut self, value: impl IntoIterator<Item = Contact>) -> Self {
        self.contact = value.into_iter().collect();
        self
    }
    /// The element `contact[id]`.
    pub fn contact_by_id(&self, id: u32) -> Option<&Contact> {
        crate::lines::element_by_id(&self.contact, id)
    }
    /// Sets [`uri`](Self::uri).
    #[must_use]
    pub fn with_uri(mut self, value: impl IntoIterator<Item = Uri>) -> Self {
        self.uri = value.into_iter().collect();
        self
    }
    /// The element `uri[id]`.
    pub fn uri_by_id(&self, id: u32) -> Option<&Uri> {
        crate::lines::element_by_id(&self.uri, id)
    }
    /// Sets [`external_study_uri`](Self::external_study_uri).
    #[must_use]
    pub fn with_external_study_uri(
        mut self,
        value: impl IntoIterator<Item = Uri>,
    ) -> Self {
        self.external_study_uri = value.into_iter().collect();
        self
    }
    /// The element `external_study_uri[id]`.
    pub fn external_study_uri_by_id(&self, id: u32) -> Option<&Uri> {
        crate::lines::element_by_id(&self.external_study_uri, id)
    }
    /// Sets [`quantification_method`](Self::quantification_method).
    #[must_use]
    pub fn with_quantification_method(mut self, value: crate::Parameter) -> Self {
        self.quantification_method = Some(value);
        self
    }
    /// Sets [`sample`](Self::sample).
    #[must_use]
    pub fn with_sample(mut self, value: impl IntoIterator<Item = Sample>) -> Self {
        self.sample = value.into_iter().collect();
        self
    }
    /// The element `sample[id]`.
    pub fn sample_by_id(&self, id: u32) -> Option<&Sample> {
        crate::lines::element_by_id(&self.sample, id)
    }
    /// Sets [`ms_run`](Self::ms_run).
    #[must_use]
    pub fn with_ms_run(mut self, value: impl IntoIterator<Item = MsRun>) -> Self {
        self.ms_run = value.into_iter().collect();
        self
    }
    /// The element `ms_run[id]`.
    pub fn ms_run_by_id(&self, id: u32) -> Option<&MsRun> {
        crate::lines::element_by_id(&self.ms_run, id)
    }
    /// Sets [`assay`](Self::assay).
    #[must_use]
    pub fn with_assay(mut self, value: impl IntoIterator<Item = Assay>) -> Self {
        self.assay = value.into_iter().collect();
        self
    }
    /// The element `assay[id]`.
    pub fn assay_by_id(&self, id: u32) -> Option<&Assay> {
        crate::lines::element_by_id(&self.assay, id)
    }
    /// Sets [`study_variable`](Self::study_variable).
    #[must_use]
    pub fn with_study_variable(
        mut self,
        value: impl IntoIterator<Item = StudyVariable>,
    ) -> Self {
        self.study_variable = value.into_iter().collect();
        self
    }
    /// The element `study_variable[id]`.
    pub fn study_variable_by_id(&self, id: u32) -> Option<&StudyVariable> {
        crate::lines::element_by_id(&self.study_variable, id)
    }
    /// Sets [`study_variable_group`](Self::study_variable_group).
    #[must_use]
    pub fn with_study_variable_group(
        mut self,
        value: impl IntoIterator<Item = StudyVariableGroup>,
    ) -> Self {
        self.study_variable_group = value.into_iter().collect();
        self
    }
    /// The element `study_variable_group[id]`.
    pub fn study_variable_group_by_id(&self, id: u32) -> Option<&StudyVariableGroup> {
        crate::lines::element_by_id(&self.study_variable_group, id)
    }
    /// Sets [`protocol`](Self::protocol).
    #[must_use]
    pub fn with_protocol(mut self, value: impl IntoIterator<Item = Protocol>) -> Self {
        self.protocol = value.into_iter().collect();
        self
    }
    /// The element `protocol[id]`.
    pub fn protocol_by_id(&self, id: u32) -> Option<&Protocol> {
        crate::lines::element_by_id(&self.protocol, id)
    }
    /// Sets [`custom`](Self::custom), numbering from 1.
    #[must_use]
    pub fn with_custom(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.custom = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`cv`](Self::cv).
    #[must_use]
    pub fn with_cv(mut self, value: impl IntoIterator<Item = Vocabulary>) -> Self {
        self.cv = value.into_iter().collect();
        self
    }
    /// The element `cv[id]`.
    pub fn cv_by_id(&self, id: u32) -> Option<&Vocabulary> {
        crate::lines::element_by_id(&self.cv, id)
    }
    /// Sets [`database`](Self::database).
    #[must_use]
    pub fn with_database(mut self, value: impl IntoIterator<Item = Database>) -> Self {
        self.database = value.into_iter().collect();
        self
    }
    /// The element `database[id]`.
    pub fn database_by_id(&self, id: u32) -> Option<&Database> {
        crate::lines::element_by_id(&self.database, id)
    }
    /// Sets [`derivatization_agent`](Self::derivatization_agent), numbering from 1.
    #[must_use]
    pub fn with_derivatization_agent(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.derivatization_agent = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`small_molecule_quantification_unit`](Self::small_molecule_quantification_unit).
    #[must_use]
    pub fn with_small_molecule_quantification_unit(
        mut self,
        value: crate::Parameter,
    ) -> Self {
        self.small_molecule_quantification_unit = Some(value);
        self
    }
    /// Sets [`small_molecule_feature_quantification_unit`](Self::small_molecule_feature_quantification_unit).
    #[must_use]
    pub fn with_small_molecule_feature_quantification_unit(
        mut self,
        value: crate::Parameter,
    ) -> Self {
        self.small_molecule_feature_quantification_unit = Some(value);
        self
    }
    /// Sets [`small_molecule_identification_reliability`](Self::small_molecule_identification_reliability).
    #[must_use]
    pub fn with_small_molecule_identification_reliability(
        mut self,
        value: crate::Parameter,
    ) -> Self {
        self.small_molecule_identification_reliability = Some(value);
        self
    }
    /// Sets [`id_confidence_measure`](Self::id_confidence_measure), numbering from 1.
    #[must_use]
    pub fn with_id_confidence_measure(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.id_confidence_measure = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`colunit_small_molecule`](Self::colunit_small_molecule).
    #[must_use]
    pub fn with_colunit_small_molecule(
        mut self,
        value: impl IntoIterator<Item = crate::ColumnUnit>,
    ) -> Self {
        self.colunit_small_molecule = value.into_iter().collect();
        self
    }
    /// Sets [`colunit_small_molecule_feature`](Self::colunit_small_molecule_feature).
    #[must_use]
    pub fn with_colunit_small_molecule_feature(
        mut self,
        value: impl IntoIterator<Item = crate::ColumnUnit>,
    ) -> Self {
        self.colunit_small_molecule_feature = value.into_iter().collect();
        self
    }
    /// Sets [`colunit_small_molecule_evidence`](Self::colunit_small_molecule_evidence).
    #[must_use]
    pub fn with_colunit_small_molecule_evidence(
        mut self,
        value: impl IntoIterator<Item = crate::ColumnUnit>,
    ) -> Self {
        self.colunit_small_molecule_evidence = value.into_iter().collect();
        self
    }
}
impl Default for Metadata {
    fn default() -> Self {
        Self {
            version: Some("2.1.0-M".to_owned()),
            ..crate::lines::MetadataFields::blank()
        }
    }
}
#[doc(inline)]
pub use super::v2_0::Database;
#[doc(inline)]
pub use super::v2_0::Vocabulary;
/// A procedure, such as an extraction or an acquisition method.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::MetadataFields
)]
#[non_exhaustive]
pub struct Protocol {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// What the protocol is called.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "name")]
    pub name: Option<String>,
    /// The kind of procedure.
    #[serde(
        rename = "type",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "type")]
    pub protocol_type: Option<crate::Parameter>,
    /// Free text on the procedure.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "description")]
    pub description: Option<String>,
    /// Its parameters. A value may be a parameter.
    #[serde(
        default,
        with = "crate::json::nested",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "parameters", list = '|', nested)]
    pub parameters: Vec<crate::Parameter>,
}
impl Protocol {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`name`](Self::name).
    #[must_use]
    pub fn with_name(mut self, value: impl Into<String>) -> Self {
        self.name = Some(value.into());
        self
    }
    /// Sets [`protocol_type`](Self::protocol_type).
    #[must_use]
    pub fn with_protocol_type(mut self, value: crate::Parameter) -> Self {
        self.protocol_type = Some(value);
        self
    }
    /// Sets [`description`](Self::description).
    #[must_use]
    pub fn with_description(mut self, value: impl Into<String>) -> Self {
        self.description = Some(value.into());
        self
    }
    /// Sets [`parameters`](Self::parameters).
    #[must_use]
    pub fn with_parameters(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.parameters = value.into_iter().collect();
        self
    }
}
/// A factor of the design, whose values are study variables.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::MetadataFields
)]
#[non_exhaustive]
pub struct StudyVariableGroup {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// The factor, such as sex or time.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub name: Option<crate::Parameter>,
    /// Free text on the factor.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "description")]
    pub description: Option<String>,
    /// Whether it is categorical, ordinal or continuous.
    #[serde(
        rename = "type",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "type")]
    pub variable_type: Option<crate::Parameter>,
    /// How its values are written.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "datatype")]
    pub datatype: Option<crate::Datatype>,
    /// The unit of its values.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "unit")]
    pub unit: Option<crate::Parameter>,
    /// Its values.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "study_variable_refs", list = '|', refs = "study_variable")]
    pub study_variable_refs: Vec<u32>,
}
impl StudyVariableGroup {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`name`](Self::name).
    #[must_use]
    pub fn with_name(mut self, value: crate::Parameter) -> Self {
        self.name = Some(value);
        self
    }
    /// Sets [`description`](Self::description).
    #[must_use]
    pub fn with_description(mut self, value: impl Into<String>) -> Self {
        self.description = Some(value.into());
        self
    }
    /// Sets [`variable_type`](Self::variable_type).
    #[must_use]
    pub fn with_variable_type(mut self, value: crate::Parameter) -> Self {
        self.variable_type = Some(value);
        self
    }
    /// Sets [`datatype`](Self::datatype).
    #[must_use]
    pub fn with_datatype(mut self, value: crate::Datatype) -> Self {
        self.datatype = Some(value);
        self
    }
    /// Sets [`unit`](Self::unit).
    #[must_use]
    pub fn with_unit(mut self, value: crate::Parameter) -> Self {
        self.unit = Some(value);
        self
    }
    /// Sets [`study_variable_refs`](Self::study_variable_refs).
    #[must_use]
    pub fn with_study_variable_refs(
        mut self,
        value: impl IntoIterator<Item = u32>,
    ) -> Self {
        self.study_variable_refs = value.into_iter().collect();
        self
    }
}
/// A condition of the experiment: a group of replicate assays.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::MetadataFields
)]
#[non_exhaustive]
pub struct StudyVariable {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// The value of the factor: text or a parameter, by the datatype of its group.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub name: Option<crate::TextOrParameter>,
    /// The assays of this condition.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "assay_refs", list = '|', refs = "assay")]
    pub assay_refs: Vec<u32>,
    /// The runs of this condition.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "ms_run_refs", list = '|', refs = "ms_run")]
    pub ms_run_refs: Vec<u32>,
    /// Free text on the condition.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "description")]
    pub description: Option<String>,
    /// How its abundance is computed, if not as the arithmetic mean.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "average_function")]
    pub average_function: Option<crate::Parameter>,
    /// How its variation is computed, if not as the coefficient of variation.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "variation_function")]
    pub variation_function: Option<crate::Parameter>,
    /// Factors as mzTab-M 2.0 has them. Groups take their place in 2.1.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "factors", list = '|')]
    pub factors: Vec<crate::Parameter>,
}
impl StudyVariable {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`name`](Self::name).
    #[must_use]
    pub fn with_name(mut self, value: impl Into<crate::TextOrParameter>) -> Self {
        self.name = Some(value.into());
        self
    }
    /// Sets [`assay_refs`](Self::assay_refs).
    #[must_use]
    pub fn with_assay_refs(mut self, value: impl IntoIterator<Item = u32>) -> Self {
        self.assay_refs = value.into_iter().collect();
        self
    }
    /// Sets [`ms_run_refs`](Self::ms_run_refs).
    #[must_use]
    pub fn with_ms_run_refs(mut self, value: impl IntoIterator<Item = u32>) -> Self {
        self.ms_run_refs = value.into_iter().collect();
        self
    }
    /// Sets [`description`](Self::description).
    #[must_use]
    pub fn with_description(mut self, value: impl Into<String>) -> Self {
        self.description = Some(value.into());
        self
    }
    /// Sets [`average_function`](Self::average_function).
    #[must_use]
    pub fn with_average_function(mut self, value: crate::Parameter) -> Self {
        self.average_function = Some(value);
        self
    }
    /// Sets [`variation_function`](Self::variation_function).
    #[must_use]
    pub fn with_variation_function(mut self, value: crate::Parameter) -> Self {
        self.variation_function = Some(value);
        self
    }
    /// Sets [`factors`](Self::factors).
    #[must_use]
    pub fn with_factors(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.factors = value.into_iter().collect();
        self
    }
}
/// One measurement of a sample. Each has an abundance column.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::MetadataFields
)]
#[non_exhaustive]
pub struct Assay {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// What the assay is called.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub name: Option<String>,
    /// Further properties.
    #[serde(
        default,
        with = "crate::json::sparse_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "custom", indexed)]
    pub custom: crate::ByIndex<crate::Parameter>,
    /// Where more is said of the assay, such as an ISA-Tab file.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "external_uri")]
    pub external_uri: Option<String>,
    /// The sample that was measured.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "sample_ref", refs = "sample")]
    pub sample_ref: Option<u32>,
    /// The run, or one run per fraction.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "ms_run_ref", list = '|', refs = "ms_run")]
    pub ms_run_ref: Vec<u32>,
    /// The protocols that the assay followed.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "protocol_refs", list = '|', refs = "protocol")]
    pub protocol_refs: Vec<u32>,
    /// Further parameters of the assay. A value may be a parameter.
    #[serde(
        default,
        with = "crate::json::nested",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "parameters", list = '|', nested)]
    pub parameters: Vec<crate::Parameter>,
}
impl Assay {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`name`](Self::name).
    #[must_use]
    pub fn with_name(mut self, value: impl Into<String>) -> Self {
        self.name = Some(value.into());
        self
    }
    /// Sets [`custom`](Self::custom), numbering from 1.
    #[must_use]
    pub fn with_custom(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.custom = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`external_uri`](Self::external_uri).
    #[must_use]
    pub fn with_external_uri(mut self, value: impl Into<String>) -> Self {
        self.external_uri = Some(value.into());
        self
    }
    /// Sets [`sample_ref`](Self::sample_ref).
    #[must_use]
    pub fn with_sample_ref(mut self, value: u32) -> Self {
        self.sample_ref = Some(value);
        self
    }
    /// Sets [`ms_run_ref`](Self::ms_run_ref).
    #[must_use]
    pub fn with_ms_run_ref(mut self, value: impl IntoIterator<Item = u32>) -> Self {
        self.ms_run_ref = value.into_iter().collect();
        self
    }
    /// Sets [`protocol_refs`](Self::protocol_refs).
    #[must_use]
    pub fn with_protocol_refs(mut self, value: impl IntoIterator<Item = u32>) -> Self {
        self.protocol_refs = value.into_iter().collect();
        self
    }
    /// Sets [`parameters`](Self::parameters).
    #[must_use]
    pub fn with_parameters(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.parameters = value.into_iter().collect();
        self
    }
}
/// One acquisition on an instrument.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::MetadataFields
)]
#[non_exhaustive]
pub struct MsRun {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// A name for the run. The standard gives it a JSON member but no tab key.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub name: Option<String>,
    /// Where the data file is; `null` if that is unknown.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "location")]
    pub location: Option<String>,
    /// The instrument that made the run.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "instrument_ref", refs = "instrument")]
    pub instrument_ref: Option<u32>,
    /// The file format of the data.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "format")]
    pub format: Option<crate::Parameter>,
    /// How spectra are identified in that file.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "id_format")]
    pub id_format: Option<crate::Parameter>,
    /// The kinds of fragmentation used.
    #[serde(
        default,
        with = "crate::json::sparse_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "fragmentation_method", indexed)]
    pub fragmentation_method: crate::ByIndex<crate::Parameter>,
    /// The polarity; two for a run that switches.
    #[serde(
        default,
        with = "crate::json::sparse_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "scan_polarity", indexed)]
    pub scan_polarity: crate::ByIndex<crate::Parameter>,
    /// A checksum of the data file.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "hash")]
    pub hash: Option<String>,
    /// The algorithm of that checksum.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "hash_method")]
    pub hash_method: Option<crate::Parameter>,
    /// Further parameters of the run. A value may be a parameter.
    #[serde(
        default,
        with = "crate::json::nested",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "parameters", list = '|', nested)]
    pub parameters: Vec<crate::Parameter>,
}
impl MsRun {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`name`](Self::name).
    #[must_use]
    pub fn with_name(mut self, value: impl Into<String>) -> Self {
        self.name = Some(value.into());
        self
    }
    /// Sets [`location`](Self::location).
    #[must_use]
    pub fn with_location(mut self, value: impl Into<String>) -> Self {
        self.location = Some(value.into());
        self
    }
    /// Sets [`instrument_ref`](Self::instrument_ref).
    #[must_use]
    pub fn with_instrument_ref(mut self, value: u32) -> Self {
        self.instrument_ref = Some(value);
        self
    }
    /// Sets [`format`](Self::format).
    #[must_use]
    pub fn with_format(mut self, value: crate::Parameter) -> Self {
        self.format = Some(value);
        self
    }
    /// Sets [`id_format`](Self::id_format).
    #[must_use]
    pub fn with_id_format(mut self, value: crate::Parameter) -> Self {
        self.id_format = Some(value);
        self
    }
    /// Sets [`fragmentation_method`](Self::fragmentation_method), numbering from 1.
    #[must_use]
    pub fn with_fragmentation_method(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.fragmentation_method = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`scan_polarity`](Self::scan_polarity), numbering from 1.
    #[must_use]
    pub fn with_scan_polarity(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.scan_polarity = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`hash`](Self::hash).
    #[must_use]
    pub fn with_hash(mut self, value: impl Into<String>) -> Self {
        self.hash = Some(value.into());
        self
    }
    /// Sets [`hash_method`](Self::hash_method).
    #[must_use]
    pub fn with_hash_method(mut self, value: crate::Parameter) -> Self {
        self.hash_method = Some(value);
        self
    }
    /// Sets [`parameters`](Self::parameters).
    #[must_use]
    pub fn with_parameters(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.parameters = value.into_iter().collect();
        self
    }
}
#[doc(inline)]
pub use super::v2_0::Sample;
#[doc(inline)]
pub use super::v2_0::Uri;
/// A person to ask about the file.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::MetadataFields
)]
#[non_exhaustive]
pub struct Contact {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// First name, initials and last name.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "name")]
    pub name: Option<String>,
    /// Where the person works.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "affiliation")]
    pub affiliation: Option<String>,
    /// An e-mail address.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "email")]
    pub email: Option<String>,
    /// The ORCID iD, without the web address.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "orcid")]
    pub orcid: Option<String>,
}
impl Contact {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`name`](Self::name).
    #[must_use]
    pub fn with_name(mut self, value: impl Into<String>) -> Self {
        self.name = Some(value.into());
        self
    }
    /// Sets [`affiliation`](Self::affiliation).
    #[must_use]
    pub fn with_affiliation(mut self, value: impl Into<String>) -> Self {
        self.affiliation = Some(value.into());
        self
    }
    /// Sets [`email`](Self::email).
    #[must_use]
    pub fn with_email(mut self, value: impl Into<String>) -> Self {
        self.email = Some(value.into());
        self
    }
    /// Sets [`orcid`](Self::orcid).
    #[must_use]
    pub fn with_orcid(mut self, value: impl Into<String>) -> Self {
        self.orcid = Some(value.into());
        self
    }
}
/// A publication on the study.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::MetadataFields
)]
#[non_exhaustive]
pub struct Publication {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// Its identifiers, each led by `pubmed:` or `doi:`.
    #[serde(
        rename = "publication_items",
        alias = "publicationItems",
        default,
        with = "crate::json::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "", list = '|')]
    pub items: Vec<crate::PublicationItem>,
}
impl Publication {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`items`](Self::items).
    #[must_use]
    pub fn with_items(
        mut self,
        value: impl IntoIterator<Item = crate::PublicationItem>,
    ) -> Self {
        self.items = value.into_iter().collect();
        self
    }
}
#[doc(inline)]
pub use super::v2_0::Software;
#[doc(inline)]
pub use super::v2_0::Instrument;
/// One step of preparing the samples. Steps are numbered in the order they were done.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::MetadataFields
)]
#[non_exhaustive]
pub struct SampleProcessing {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// What was done in this step.
    #[serde(
        rename = "sample_processing",
        alias = "sampleProcessing",
        default,
        with = "crate::json::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "", list = '|')]
    pub parameters: Vec<crate::Parameter>,
}
impl SampleProcessing {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`parameters`](Self::parameters).
    #[must_use]
    pub fn with_parameters(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.parameters = value.into_iter().collect();
        self
    }
}
/// A set of tables: metadata (M), summary (S), features (F) and evidence (E).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Profile {
    /// `M`
    #[serde(rename = "M")]
    Metadata,
    /// `M+S`
    #[serde(rename = "M+S")]
    Summary,
    /// `M+F`
    #[serde(rename = "M+F")]
    Features,
    /// `M+F+E`
    #[serde(rename = "M+F+E")]
    FeaturesAndEvidence,
    /// `M+S+F+E`
    #[serde(rename = "M+S+F+E")]
    Complete,
}
crate::value::keywords!(
    Profile, "one of M, M+S, M+F, M+F+E, M+S+F+E", Metadata = "M", Summary = "M+S",
    Features = "M+F", FeaturesAndEvidence = "M+F+E", Complete = "M+S+F+E"
);
/// The rows of a document by id. Made by [`MzTab::links`].
#[derive(Clone, Debug)]
pub struct Links<'a> {
    molecules: std::collections::HashMap<u64, &'a SmallMoleculeSummary>,
    features: std::collections::HashMap<u64, &'a SmallMoleculeFeature>,
    evidence: std::collections::HashMap<u64, &'a SmallMoleculeEvidence>,
}
impl<'a> Links<'a> {
    /// The first SML row with this `SML_ID`.
    pub fn molecule(&self, id: u64) -> Option<&'a SmallMoleculeSummary> {
        self.molecules.get(&id).copied()
    }
    /// The first SMF row with this `SMF_ID`.
    pub fn feature(&self, id: u64) -> Option<&'a SmallMoleculeFeature> {
        self.features.get(&id).copied()
    }
    /// The rows that `SMF_ID_REFS` names. An id that no row has is skipped.
    pub fn features_of(
        &self,
        row: &SmallMoleculeSummary,
    ) -> impl Iterator<Item = &'a SmallMoleculeFeature> {
        row.smf_id_refs.iter().filter_map(|id| self.feature(*id))
    }
    /// The first SME row with this `SME_ID`.
    pub fn evidence(&self, id: u64) -> Option<&'a SmallMoleculeEvidence> {
        self.evidence.get(&id).copied()
    }
    /// The rows that `SME_ID_REFS` names. An id that no row has is skipped.
    pub fn evidence_of(
        &self,
        row: &SmallMoleculeFeature,
    ) -> impl Iterator<Item = &'a SmallMoleculeEvidence> {
        row.sme_id_refs.iter().filter_map(|id| self.evidence(*id))
    }
}
impl MzTab {
    /// Indexes the rows, to look them up by id and follow references between tables.
    pub fn links(&self) -> Links<'_> {
        Links {
            molecules: self
                .molecules
                .iter()
                .rev()
                .filter_map(|row| Some((row.sml_id?, row)))
                .collect(),
            features: self
                .features
                .iter()
                .rev()
                .filter_map(|row| Some((row.smf_id?, row)))
                .collect(),
            evidence: self
                .evidence
                .iter()
                .rev()
                .filter_map(|row| Some((row.sme_id?, row)))
                .collect(),
        }
    }
}
impl crate::Document for MzTab {
    type Metadata = Metadata;
    const VERSION: crate::Version = crate::Version::V2_1;
    fn parts(&self) -> (&Metadata, &[crate::Comment], &crate::DocumentExtras) {
        (&self.metadata, &self.comments, &self.extras)
    }
    fn parts_mut(
        &mut self,
    ) -> (&mut Metadata, &mut Vec<crate::Comment>, &mut crate::DocumentExtras) {
        (&mut self.metadata, &mut self.comments, &mut self.extras)
    }
    fn visit_tables(&self, visitor: &mut impl crate::document::RowsVisitor) {
        visitor.visit(&super::v2_1_tables::SPEC.tables[0], &self.molecules);
        visitor.visit(&super::v2_1_tables::SPEC.tables[1], &self.features);
        visitor.visit(&super::v2_1_tables::SPEC.tables[2], &self.evidence);
    }
    fn visit_tables_mut(&mut self, visitor: &mut impl crate::document::RowsVisitorMut) {
        visitor.visit(&super::v2_1_tables::SPEC.tables[0], &mut self.molecules);
        visitor.visit(&super::v2_1_tables::SPEC.tables[1], &mut self.features);
        visitor.visit(&super::v2_1_tables::SPEC.tables[2], &mut self.evidence);
    }
}
impl crate::MetadataSection for Metadata {
    type Document = MzTab;
    fn extras(&self) -> &crate::MetadataExtras {
        &self.extras
    }
    fn extras_mut(&mut self) -> &mut crate::MetadataExtras {
        &mut self.extras
    }
}
impl crate::RowOf<MzTab> for SmallMoleculeSummary {
    fn table() -> &'static crate::spec::Table {
        &super::v2_1_tables::SPEC.tables[0]
    }
}
impl crate::RowOf<MzTab> for SmallMoleculeFeature {
    fn table() -> &'static crate::spec::Table {
        &super::v2_1_tables::SPEC.tables[1]
    }
}
impl crate::RowOf<MzTab> for SmallMoleculeEvidence {
    fn table() -> &'static crate::spec::Table {
        &super::v2_1_tables::SPEC.tables[2]
    }
}
/// The [`name`](crate::spec::Field::name) of each field. A field keeps it when a later
/// version gives it another key, so code that works on the field tables serves all versions.
pub mod fields {
    /// The fields of `SampleProcessing`.
    pub mod sample_processing {
        /// What was done in this step.
        pub const PARAMETERS: &str = "parameters";
    }
    /// The fields of `Instrument`.
    pub mod instrument {
        /// Its model.
        pub const NAME: &str = "name";
        /// Its ion source.
        pub const SOURCE: &str = "source";
        /// Its mass analyzers.
        pub const ANALYZER: &str = "analyzer";
        /// Its detector.
        pub const DETECTOR: &str = "detector";
    }
    /// The fields of `Software`.
    pub mod software {
        /// The program, with its version as the value.
        pub const PARAMETER: &str = "parameter";
        /// Its settings, as free text.
        pub const SETTING: &str = "setting";
    }
    /// The fields of `Publication`.
    pub mod publication {
        /// Its identifiers, each led by `pubmed:` or `doi:`.
        pub const ITEMS: &str = "items";
    }
    /// The fields of `Contact`.
    pub mod contact {
        /// First name, initials and last name.
        pub const NAME: &str = "name";
        /// Where the person works.
        pub const AFFILIATION: &str = "affiliation";
        /// An e-mail address.
        pub const EMAIL: &str = "email";
        /// The ORCID iD, without the web address.
        pub const ORCID: &str = "orcid";
    }
    /// The fields of `Uri`.
    pub mod uri {
        /// The address.
        pub const VALUE: &str = "value";
    }
    /// The fields of `Sample`.
    pub mod sample {
        /// What the sample is called.
        pub const NAME: &str = "name";
        /// The species that the material comes from.
        pub const SPECIES: &str = "species";
        /// The tissues that the material comes from.
        pub const TISSUE: &str = "tissue";
        /// The cell types in the material.
        pub const CELL_TYPE: &str = "cell_type";
        /// The diseases of the source.
        pub const DISEASE: &str = "disease";
        /// Free text on the sample.
        pub const DESCRIPTION: &str = "description";
        /// Further properties. Dates follow ISO 8601.
        pub const CUSTOM: &str = "custom";
    }
    /// The fields of `MsRun`.
    pub mod ms_run {
        /// A name for the run. The standard gives it a JSON member but no tab key.
        pub const NAME: &str = "name";
        /// Where the data file is; `null` if that is unknown.
        pub const LOCATION: &str = "location";
        /// The instrument that made the run.
        pub const INSTRUMENT_REF: &str = "instrument_ref";
        /// The file format of the data.
        pub const FORMAT: &str = "format";
        /// How spectra are identified in that file.
        pub const ID_FORMAT: &str = "id_format";
        /// The kinds of fragmentation used.
        pub const FRAGMENTATION_METHOD: &str = "fragmentation_method";
        /// The polarity; two for a run that switches.
        pub const SCAN_POLARITY: &str = "scan_polarity";
        /// A checksum of the data file.
        pub const HASH: &str = "hash";
        /// The algorithm of that checksum.
        pub const HASH_METHOD: &str = "hash_method";
        /// Further parameters of the run. A value may be a parameter.
        pub const PARAMETERS: &str = "parameters";
    }
    /// The fields of `Assay`.
    pub mod assay {
        /// What the assay is called.
        pub const NAME: &str = "name";
        /// Further properties.
        pub const CUSTOM: &str = "custom";
        /// Where more is said of the assay, such as an ISA-Tab file.
        pub const EXTERNAL_URI: &str = "external_uri";
        /// The sample that was measured.
        pub const SAMPLE_REF: &str = "sample_ref";
        /// The run, or one run per fraction.
        pub const MS_RUN_REF: &str = "ms_run_ref";
        /// The protocols that the assay followed.
        pub const PROTOCOL_REFS: &str = "protocol_refs";
        /// Further parameters of the assay. A value may be a parameter.
        pub const PARAMETERS: &str = "parameters";
    }
    /// The fields of `StudyVariable`.
    pub mod study_variable {
        /// The value of the factor: text or a parameter, by the datatype of its group.
        pub const NAME: &str = "name";
        /// The assays of this condition.
        pub const ASSAY_REFS: &str = "assay_refs";
        /// The runs of this condition.
        pub const MS_RUN_REFS: &str = "ms_run_refs";
        /// Free text on the condition.
        pub const DESCRIPTION: &str = "description";
        /// How its abundance is computed, if not as the arithmetic mean.
        pub const AVERAGE_FUNCTION: &str = "average_function";
        /// How its variation is computed, if not as the coefficient of variation.
        pub const VARIATION_FUNCTION: &str = "variation_function";
        /// Factors as mzTab-M 2.0 has them. Groups take their place in 2.1.
        pub const FACTORS: &str = "factors";
    }
    /// The fields of `StudyVariableGroup`.
    pub mod study_variable_group {
        /// The factor, such as sex or time.
        pub const NAME: &str = "name";
        /// Free text on the factor.
        pub const DESCRIPTION: &str = "description";
        /// Whether it is categorical, ordinal or continuous.
        pub const VARIABLE_TYPE: &str = "variable_type";
        /// How its values are written.
        pub const DATATYPE: &str = "datatype";
        /// The unit of its values.
        pub const UNIT: &str = "unit";
        /// Its values.
        pub const STUDY_VARIABLE_REFS: &str = "study_variable_refs";
    }
    /// The fields of `Protocol`.
    pub mod protocol {
        /// What the protocol is called.
        pub const NAME: &str = "name";
        /// The kind of procedure.
        pub const PROTOCOL_TYPE: &str = "protocol_type";
        /// Free text on the procedure.
        pub const DESCRIPTION: &str = "description";
        /// Its parameters. A value may be a parameter.
        pub const PARAMETERS: &str = "parameters";
    }
    /// The fields of `Vocabulary`.
    pub mod vocabulary {
        /// The short name that parameters use, such as `MS`.
        pub const LABEL: &str = "label";
        /// The name in full.
        pub const FULL_NAME: &str = "full_name";
        /// The release that was used.
        pub const VERSION: &str = "version";
        /// Where the vocabulary is published.
        pub const URI: &str = "uri";
    }
    /// The fields of `Database`.
    pub mod database {
        /// The database, or a user parameter such as `no database`.
        pub const PARAMETER: &str = "parameter";
        /// What leads its identifiers in the tables; `null` for no database.
        pub const PREFIX: &str = "prefix";
        /// Its release, a date of access, or `Unknown`.
        pub const VERSION: &str = "version";
        /// Where it is published; `null` for no database.
        pub const URI: &str = "uri";
    }
    /// The fields of `Metadata`.
    pub mod metadata {
        /// The version of the format, as the file states it.
        pub const VERSION: &str = "version";
        /// An identifier that means something to the producer or repository.
        pub const ID: &str = "id";
        /// The tables that the file holds. Inferred from them if absent.
        pub const PROFILE: &str = "profile";
        /// A title for people to read.
        pub const TITLE: &str = "title";
        /// Free text on the study.
        pub const DESCRIPTION: &str = "description";
        /// The steps of sample preparation.
        pub const SAMPLE_PROCESSING: &str = "sample_processing";
        /// The instruments.
        pub const INSTRUMENT: &str = "instrument";
        /// The programs, in the order they were used.
        pub const SOFTWARE: &str = "software";
        /// Publications on the study.
        pub const PUBLICATION: &str = "publication";
        /// People to ask.
        pub const CONTACT: &str = "contact";
        /// Where the source data are, such as a repository entry.
        pub const URI: &str = "uri";
        /// Files that describe the design further, such as ISA-Tab.
        pub const EXTERNAL_STUDY_URI: &str = "external_study_uri";
        /// How abundances were measured.
        pub const QUANTIFICATION_METHOD: &str = "quantification_method";
        /// The samples, where the kind of replication is known.
        pub const SAMPLE: &str = "sample";
        /// The runs.
        pub const MS_RUN: &str = "ms_run";
        /// The assays.
        pub const ASSAY: &str = "assay";
        /// The conditions.
        pub const STUDY_VARIABLE: &str = "study_variable";
        /// The factors of the design.
        pub const STUDY_VARIABLE_GROUP: &str = "study_variable_group";
        /// The procedures that assays followed.
        pub const PROTOCOL: &str = "protocol";
        /// Further parameters of the analysis.
        pub const CUSTOM: &str = "custom";
        /// The vocabularies in use.
        pub const CV: &str = "cv";
        /// The sources of identifications.
        pub const DATABASE: &str = "database";
        /// The agents that molecules were derivatized with.
        pub const DERIVATIZATION_AGENT: &str = "derivatization_agent";
        /// The unit of abundances in the SML table.
        pub const SMALL_MOLECULE_QUANTIFICATION_UNIT: &str = "small_molecule_quantification_unit";
        /// The unit of abundances in the SMF table.
        pub const SMALL_MOLECULE_FEATURE_QUANTIFICATION_UNIT: &str = "small_molecule_feature_quantification_unit";
        /// The scale of the `reliability` column, if not the levels 1 to 4.
        pub const SMALL_MOLECULE_IDENTIFICATION_RELIABILITY: &str = "small_molecule_identification_reliability";
        /// The scores of identifications, the most important first.
        pub const ID_CONFIDENCE_MEASURE: &str = "id_confidence_measure";
        /// Units of columns of the SML table, other than abundances.
        pub const COLUNIT_SMALL_MOLECULE: &str = "colunit_small_molecule";
        /// Units of columns of the SMF table, other than abundances.
        pub const COLUNIT_SMALL_MOLECULE_FEATURE: &str = "colunit_small_molecule_feature";
        /// Units of columns of the SME table, other than abundances.
        pub const COLUNIT_SMALL_MOLECULE_EVIDENCE: &str = "colunit_small_molecule_evidence";
    }
    /// The fields of `SmallMoleculeSummary`.
    pub mod small_molecule_summary {
        /// What its rows start with.
        pub const ROW_PREFIX: &str = "SML";
        /// Identifies the row within the file.
        pub const SML_ID: &str = "sml_id";
        /// The features that the abundances rest on.
        pub const SMF_ID_REFS: &str = "smf_id_refs";
        /// Identifiers of the candidates, each led by a database prefix and a colon.
        pub const DATABASE_IDENTIFIER: &str = "database_identifier";
        /// The neutral formula of each candidate, in Hill notation.
        pub const CHEMICAL_FORMULA: &str = "chemical_formula";
        /// The structure of each candidate as SMILES.
        pub const SMILES: &str = "smiles";
        /// The standard InChI of each candidate.
        pub const INCHI: &str = "inchi";
        /// The name of each candidate.
        pub const CHEMICAL_NAME: &str = "chemical_name";
        /// The database entry of each candidate.
        pub const URI: &str = "uri";
        /// The neutral mass of each candidate.
        pub const THEORETICAL_NEUTRAL_MASS: &str = "theoretical_neutral_mass";
        /// The adducts that were seen, such as `[M+H]1+`.
        pub const ADDUCT_IONS: &str = "adduct_ions";
        /// How sure the identification is: 1 to 4, or a level of the declared scale.
        pub const RELIABILITY: &str = "reliability";
        /// The score or search that gave the best identification.
        pub const BEST_ID_CONFIDENCE_MEASURE: &str = "best_id_confidence_measure";
        /// The value of that score.
        pub const BEST_ID_CONFIDENCE_VALUE: &str = "best_id_confidence_value";
        /// The abundance in each assay.
        pub const ABUNDANCE_ASSAY: &str = "abundance_assay";
        /// The abundance in each condition.
        pub const ABUNDANCE_STUDY_VARIABLE: &str = "abundance_study_variable";
        /// The variation of the abundance in each condition.
        pub const ABUNDANCE_VARIATION_STUDY_VARIABLE: &str = "abundance_variation_study_variable";
    }
    /// The fields of `SmallMoleculeFeature`.
    pub mod small_molecule_feature {
        /// What its rows start with.
        pub const ROW_PREFIX: &str = "SMF";
        /// Identifies the row within the file.
        pub const SMF_ID: &str = "smf_id";
        /// The evidence for the feature's identity.
        pub const SME_ID_REFS: &str = "sme_id_refs";
        /// Why there are several pieces of evidence: 1 rival identities, 2 one identity found in several ways, 3 both.
        pub const SME_ID_REF_AMBIGUITY_CODE: &str = "sme_id_ref_ambiguity_code";
        /// The adduct, such as `[M+H]1+`.
        pub const ADDUCT_ION: &str = "adduct_ion";
        /// The isotopomer, if isotopes were not merged.
        pub const ISOTOPOMER: &str = "isotopomer";
        /// The measured m/z.
        pub const EXP_MASS_TO_CHARGE: &str = "exp_mass_to_charge";
        /// The charge, without a sign in either polarity.
        pub const CHARGE: &str = "charge";
        /// The time of the apex.
        pub const RETENTION_TIME_IN_SECONDS: &str = "retention_time_in_seconds";
        /// The time at which the signal starts.
        pub const RETENTION_TIME_IN_SECONDS_START: &str = "retention_time_in_seconds_start";
        /// The time at which the signal ends.
        pub const RETENTION_TIME_IN_SECONDS_END: &str = "retention_time_in_seconds_end";
        /// The abundance in each assay.
        pub const ABUNDANCE_ASSAY: &str = "abundance_assay";
    }
    /// The fields of `SmallMoleculeEvidence`.
    pub mod small_molecule_evidence {
        /// What its rows start with.
        pub const ROW_PREFIX: &str = "SME";
        /// Identifies the row within the file.
        pub const SME_ID: &str = "sme_id";
        /// Identifies what was searched. Results of one input share it.
        pub const EVIDENCE_INPUT_ID: &str = "evidence_input_id";
        /// The candidate's identifier, led by a database prefix and a colon.
        pub const DATABASE_IDENTIFIER: &str = "database_identifier";
        /// The neutral formula, in Hill notation.
        pub const CHEMICAL_FORMULA: &str = "chemical_formula";
        /// The structure as SMILES.
        pub const SMILES: &str = "smiles";
        /// The standard InChI.
        pub const INCHI: &str = "inchi";
        /// The candidate's name.
        pub const CHEMICAL_NAME: &str = "chemical_name";
        /// The candidate's database entry.
        pub const URI: &str = "uri";
        /// The group that derivatization attached.
        pub const DERIVATIZED_FORM: &str = "derivatized_form";
        /// The adduct, such as `[M+H]1+`.
        pub const ADDUCT_ION: &str = "adduct_ion";
        /// The measured m/z of the precursor.
        pub const EXP_MASS_TO_CHARGE: &str = "exp_mass_to_charge";
        /// The charge, without a sign in either polarity.
        pub const CHARGE: &str = "charge";
        /// The candidate's computed or library m/z.
        pub const THEORETICAL_MASS_TO_CHARGE: &str = "theoretical_mass_to_charge";
        /// The spectra that were searched, or only their run.
        pub const SPECTRA_REF: &str = "spectra_ref";
        /// The search or procedure that found the candidate.
        pub const IDENTIFICATION_METHOD: &str = "identification_method";
        /// The highest MS level that was used.
        pub const MS_LEVEL: &str = "ms_level";
        /// The value of each declared score.
        pub const ID_CONFIDENCE_MEASURE: &str = "id_confidence_measure";
        /// The candidate's place among the results, from 1. Ties share one.
        pub const RANK: &str = "rank";
    }
}
