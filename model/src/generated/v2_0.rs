// Generated from schema/ by `cargo xtask codegen`. Do not edit.

/// A metabolomics result in mzTab-M 2.0.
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
/// A row of the SME table: one candidate identity from one search.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::TableRow
)]
#[non_exhaustive]
pub struct SmallMoleculeEvidence {
    /// `SME_ID`: Identifies the row within the file.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "SME_ID")]
    pub sme_id: Option<u64>,
    /// `evidence_input_id`: Identifies what was searched. Results of one input share it.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "evidence_input_id")]
    pub evidence_input_id: Option<String>,
    /// `database_identifier`: The candidate's identifier, led by a database prefix and a colon.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "database_identifier")]
    pub database_identifier: Option<String>,
    /// `chemical_formula`: The neutral formula, in Hill notation.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "chemical_formula")]
    pub chemical_formula: Option<String>,
    /// `smiles`: The structure as SMILES.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "smiles")]
    pub smiles: Option<String>,
    /// `inchi`: The standard InChI.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "inchi")]
    pub inchi: Option<String>,
    /// `chemical_name`: The candidate's name.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "chemical_name")]
    pub chemical_name: Option<String>,
    /// `uri`: The candidate's database entry.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "uri")]
    pub uri: Option<String>,
    /// `derivatized_form`: The group that derivatization attached.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "derivatized_form")]
    pub derivatized_form: Option<crate::Parameter>,
    /// `adduct_ion`: The adduct, such as `[M+H]1+`.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "adduct_ion")]
    pub adduct_ion: Option<String>,
    /// `exp_mass_to_charge`: The measured m/z of the precursor.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "exp_mass_to_charge")]
    pub exp_mass_to_charge: Option<f64>,
    /// `charge`: The charge, without a sign in either polarity.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "charge")]
    pub charge: Option<i64>,
    /// `theoretical_mass_to_charge`: The candidate's computed or library m/z.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "theoretical_mass_to_charge")]
    pub theoretical_mass_to_charge: Option<f64>,
    /// `spectra_ref`: The spectra that were searched, or only their run.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "spectra_ref", list = '|', refs = "ms_run")]
    pub spectra_ref: Vec<crate::SpectrumReference>,
    /// `identification_method`: The search or procedure that found the candidate.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "identification_method")]
    pub identification_method: Option<crate::Parameter>,
    /// `ms_level`: The highest MS level that was used.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "ms_level")]
    pub ms_level: Option<crate::Parameter>,
    /// `id_confidence_measure[n]`: The value of each declared score.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "id_confidence_measure[n]", indexed)]
    pub id_confidence_measure: crate::ByIndex<f64>,
    /// `rank`: The candidate's place among the results, from 1. Ties share one.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "rank")]
    pub rank: Option<i64>,
    /// The cells of the `opt_` columns, named by the header less `opt_`.
    #[serde(
        rename = "opt",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "crate::NamedCells::is_empty"
    )]
    #[mztab(opt)]
    pub opt: crate::NamedCells,
    /// Comment lines. Those of a row follow it; those of a document come before its first row.
    #[serde(
        rename = "comment",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(comments)]
    pub comments: Vec<crate::Comment>,
    /// What the row held that has no place in the standard.
    #[serde(
        rename = "x-mztab",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "crate::RowExtras::is_empty"
    )]
    #[mztab(extras)]
    pub extras: crate::RowExtras,
}
impl SmallMoleculeEvidence {
    /// Sets the cell of the column `opt_{name}`.
    #[must_use]
    pub fn with_opt(mut self, name: &str, text: impl AsRef<str>) -> Self {
        self.opt.set(name, Some(text.as_ref()));
        self
    }
    /// Sets [`sme_id`](Self::sme_id).
    #[must_use]
    pub fn with_sme_id(mut self, value: u64) -> Self {
        self.sme_id = Some(value);
        self
    }
    /// Sets [`evidence_input_id`](Self::evidence_input_id).
    #[must_use]
    pub fn with_evidence_input_id(mut self, value: impl Into<String>) -> Self {
        self.evidence_input_id = Some(value.into());
        self
    }
    /// Sets [`database_identifier`](Self::database_identifier).
    #[must_use]
    pub fn with_database_identifier(mut self, value: impl Into<String>) -> Self {
        self.database_identifier = Some(value.into());
        self
    }
    /// Sets [`chemical_formula`](Self::chemical_formula).
    #[must_use]
    pub fn with_chemical_formula(mut self, value: impl Into<String>) -> Self {
        self.chemical_formula = Some(value.into());
        self
    }
    /// Sets [`smiles`](Self::smiles).
    #[must_use]
    pub fn with_smiles(mut self, value: impl Into<String>) -> Self {
        self.smiles = Some(value.into());
        self
    }
    /// Sets [`inchi`](Self::inchi).
    #[must_use]
    pub fn with_inchi(mut self, value: impl Into<String>) -> Self {
        self.inchi = Some(value.into());
        self
    }
    /// Sets [`chemical_name`](Self::chemical_name).
    #[must_use]
    pub fn with_chemical_name(mut self, value: impl Into<String>) -> Self {
        self.chemical_name = Some(value.into());
        self
    }
    /// Sets [`uri`](Self::uri).
    #[must_use]
    pub fn with_uri(mut self, value: impl Into<String>) -> Self {
        self.uri = Some(value.into());
        self
    }
    /// Sets [`derivatized_form`](Self::derivatized_form).
    #[must_use]
    pub fn with_derivatized_form(mut self, value: crate::Parameter) -> Self {
        self.derivatized_form = Some(value);
        self
    }
    /// Sets [`adduct_ion`](Self::adduct_ion).
    #[must_use]
    pub fn with_adduct_ion(mut self, value: impl Into<String>) -> Self {
        self.adduct_ion = Some(value.into());
        self
    }
    /// Sets [`exp_mass_to_charge`](Self::exp_mass_to_charge).
    #[must_use]
    pub fn with_exp_mass_to_charge(mut self, value: f64) -> Self {
        self.exp_mass_to_charge = Some(value);
        self
    }
    /// Sets [`charge`](Self::charge).
    #[must_use]
    pub fn with_charge(mut self, value: i64) -> Self {
        self.charge = Some(value);
        self
    }
    /// Sets [`theoretical_mass_to_charge`](Self::theoretical_mass_to_charge).
    #[must_use]
    pub fn with_theoretical_mass_to_charge(mut self, value: f64) -> Self {
        self.theoretical_mass_to_charge = Some(value);
        self
    }
    /// Sets [`spectra_ref`](Self::spectra_ref).
    #[must_use]
    pub fn with_spectra_ref(
        mut self,
        value: impl IntoIterator<Item = crate::SpectrumReference>,
    ) -> Self {
        self.spectra_ref = value.into_iter().collect();
        self
    }
    /// Sets [`identification_method`](Self::identification_method).
    #[must_use]
    pub fn with_identification_method(mut self, value: crate::Parameter) -> Self {
        self.identification_method = Some(value);
        self
    }
    /// Sets [`ms_level`](Self::ms_level).
    #[must_use]
    pub fn with_ms_level(mut self, value: crate::Parameter) -> Self {
        self.ms_level = Some(value);
        self
    }
    /// Sets [`id_confidence_measure`](Self::id_confidence_measure) from pairs of an index and a value.
    #[must_use]
    pub fn with_id_confidence_measure(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.id_confidence_measure = value.into_iter().collect();
        self
    }
    /// Sets [`rank`](Self::rank).
    #[must_use]
    pub fn with_rank(mut self, value: i64) -> Self {
        self.rank = Some(value);
        self
    }
}
impl crate::Row for SmallMoleculeEvidence {}
/// A row of the SMF table: one measured signal, of one adduct and charge.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::TableRow
)]
#[non_exhaustive]
pub struct SmallMoleculeFeature {
    /// `SMF_ID`: Identifies the row within the file.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "SMF_ID")]
    pub smf_id: Option<u64>,
    /// `SME_ID_REFS`: The evidence for the feature's identity.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "SME_ID_REFS", list = '|')]
    pub sme_id_refs: Vec<u64>,
    /// `SME_ID_REF_ambiguity_code`: Why there are several pieces of evidence: 1 rival identities, 2 one identity found in several ways, 3 both.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "SME_ID_REF_ambiguity_code")]
    pub sme_id_ref_ambiguity_code: Option<i64>,
    /// `adduct_ion`: The adduct, such as `[M+H]1+`.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "adduct_ion")]
    pub adduct_ion: Option<String>,
    /// `isotopomer`: The isotopomer, if isotopes were not merged.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "isotopomer")]
    pub isotopomer: Option<crate::Parameter>,
    /// `exp_mass_to_charge`: The measured m/z.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "exp_mass_to_charge")]
    pub exp_mass_to_charge: Option<f64>,
    /// `charge`: The charge, without a sign in either polarity.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "charge")]
    pub charge: Option<i64>,
    /// `retention_time_in_seconds`: The time of the apex.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "retention_time_in_seconds")]
    pub retention_time_in_seconds: Option<f64>,
    /// `retention_time_in_seconds_start`: The time at which the signal starts.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "retention_time_in_seconds_start")]
    pub retention_time_in_seconds_start: Option<f64>,
    /// `retention_time_in_seconds_end`: The time at which the signal ends.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "retention_time_in_seconds_end")]
    pub retention_time_in_seconds_end: Option<f64>,
    /// `abundance_assay[n]`: The abundance in each assay.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "abundance_assay[n]", indexed)]
    pub abundance_assay: crate::ByIndex<f64>,
    /// The cells of the `opt_` columns, named by the header less `opt_`.
    #[serde(
        rename = "opt",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "crate::NamedCells::is_empty"
    )]
    #[mztab(opt)]
    pub opt: crate::NamedCells,
    /// Comment lines. Those of a row follow it; those of a document come before its first row.
    #[serde(
        rename = "comment",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(comments)]
    pub comments: Vec<crate::Comment>,
    /// What the row held that has no place in the standard.
    #[serde(
        rename = "x-mztab",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "crate::RowExtras::is_empty"
    )]
    #[mztab(extras)]
    pub extras: crate::RowExtras,
}
impl SmallMoleculeFeature {
    /// Sets the cell of the column `opt_{name}`.
    #[must_use]
    pub fn with_opt(mut self, name: &str, text: impl AsRef<str>) -> Self {
        self.opt.set(name, Some(text.as_ref()));
        self
    }
    /// Sets [`smf_id`](Self::smf_id).
    #[must_use]
    pub fn with_smf_id(mut self, value: u64) -> Self {
        self.smf_id = Some(value);
        self
    }
    /// Sets [`sme_id_refs`](Self::sme_id_refs).
    #[must_use]
    pub fn with_sme_id_refs(mut self, value: impl IntoIterator<Item = u64>) -> Self {
        self.sme_id_refs = value.into_iter().collect();
        self
    }
    /// Sets [`sme_id_ref_ambiguity_code`](Self::sme_id_ref_ambiguity_code).
    #[must_use]
    pub fn with_sme_id_ref_ambiguity_code(mut self, value: i64) -> Self {
        self.sme_id_ref_ambiguity_code = Some(value);
        self
    }
    /// Sets [`adduct_ion`](Self::adduct_ion).
    #[must_use]
    pub fn with_adduct_ion(mut self, value: impl Into<String>) -> Self {
        self.adduct_ion = Some(value.into());
        self
    }
    /// Sets [`isotopomer`](Self::isotopomer).
    #[must_use]
    pub fn with_isotopomer(mut self, value: crate::Parameter) -> Self {
        self.isotopomer = Some(value);
        self
    }
    /// Sets [`exp_mass_to_charge`](Self::exp_mass_to_charge).
    #[must_use]
    pub fn with_exp_mass_to_charge(mut self, value: f64) -> Self {
        self.exp_mass_to_charge = Some(value);
        self
    }
    /// Sets [`charge`](Self::charge).
    #[must_use]
    pub fn with_charge(mut self, value: i64) -> Self {
        self.charge = Some(value);
        self
    }
    /// Sets [`retention_time_in_seconds`](Self::retention_time_in_seconds).
    #[must_use]
    pub fn with_retention_time_in_seconds(mut self, value: f64) -> Self {
        self.retention_time_in_seconds = Some(value);
        self
    }
    /// Sets [`retention_time_in_seconds_start`](Self::retention_time_in_seconds_start).
    #[must_use]
    pub fn with_retention_time_in_seconds_start(mut self, value: f64) -> Self {
        self.retention_time_in_seconds_start = Some(value);
        self
    }
    /// Sets [`retention_time_in_seconds_end`](Self::retention_time_in_seconds_end).
    #[must_use]
    pub fn with_retention_time_in_seconds_end(mut self, value: f64) -> Self {
        self.retention_time_in_seconds_end = Some(value);
        self
    }
    /// Sets [`abundance_assay`](Self::abundance_assay) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_assay(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_assay = value.into_iter().collect();
        self
    }
}
impl crate::Row for SmallMoleculeFeature {}
/// A row of the SML table: one quantified molecule. Lists of equal length hold alternative identities.
#[derive(
    Clone,
    Debug,
    Default,
    PartialEq,
    serde::Serialize,
    serde::Deserialize,
    mztab_codegen::TableRow
)]
#[non_exhaustive]
pub struct SmallMoleculeSummary {
    /// `SML_ID`: Identifies the row within the file.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "SML_ID")]
    pub sml_id: Option<u64>,
    /// `SMF_ID_REFS`: The features that the abundances rest on.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "SMF_ID_REFS", list = '|')]
    pub smf_id_refs: Vec<u64>,
    /// `database_identifier`: Identifiers of the candidates, each led by a database prefix and a colon.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "database_identifier", list = '|')]
    pub database_identifier: Vec<Option<String>>,
    /// `chemical_formula`: The neutral formula of each candidate, in Hill notation.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "chemical_formula", list = '|')]
    pub chemical_formula: Vec<Option<String>>,
    /// `smiles`: The structure of each candidate as SMILES.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "smiles", list = '|')]
    pub smiles: Vec<Option<String>>,
    /// `inchi`: The standard InChI of each candidate.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "inchi", list = '|')]
    pub inchi: Vec<Option<String>>,
    /// `chemical_name`: The name of each candidate.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "chemical_name", list = '|')]
    pub chemical_name: Vec<Option<String>>,
    /// `uri`: The database entry of each candidate.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "uri", list = '|')]
    pub uri: Vec<Option<String>>,
    /// `theoretical_neutral_mass`: The neutral mass of each candidate.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "theoretical_neutral_mass", list = '|')]
    pub theoretical_neutral_mass: Vec<Option<f64>>,
    /// `adduct_ions`: The adducts that were seen, such as `[M+H]1+`.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "adduct_ions", list = '|')]
    pub adduct_ions: Vec<Option<String>>,
    /// `reliability`: How sure the identification is: 1 to 4, or a level of the declared scale.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "reliability")]
    pub reliability: Option<String>,
    /// `best_id_confidence_measure`: The score or search that gave the best identification.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "best_id_confidence_measure")]
    pub best_id_confidence_measure: Option<crate::Parameter>,
    /// `best_id_confidence_value`: The value of that score.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "best_id_confidence_value")]
    pub best_id_confidence_value: Option<f64>,
    /// `abundance_assay[n]`: The abundance in each assay.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "abundance_assay[n]", indexed)]
    pub abundance_assay: crate::ByIndex<f64>,
    /// `abundance_study_variable[n]`: The abundance in each condition.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "abundance_study_variable[n]", indexed)]
    pub abundance_study_variable: crate::ByIndex<f64>,
    /// `abundance_variation_study_variable[n]`: The variation of the abundance in each condition.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "abundance_variation_study_variable[n]", indexed)]
    pub abundance_variation_study_variable: crate::ByIndex<f64>,
    /// The cells of the `opt_` columns, named by the header less `opt_`.
    #[serde(
        rename = "opt",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "crate::NamedCells::is_empty"
    )]
    #[mztab(opt)]
    pub opt: crate::NamedCells,
    /// Comment lines. Those of a row follow it; those of a document come before its first row.
    #[serde(
        rename = "comment",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(comments)]
    pub comments: Vec<crate::Comment>,
    /// What the row held that has no place in the standard.
    #[serde(
        rename = "x-mztab",
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "crate::RowExtras::is_empty"
    )]
    #[mztab(extras)]
    pub extras: crate::RowExtras,
}
impl SmallMoleculeSummary {
    /// Sets the cell of the column `opt_{name}`.
    #[must_use]
    pub fn with_opt(mut self, name: &str, text: impl AsRef<str>) -> Self {
        self.opt.set(name, Some(text.as_ref()));
        self
    }
    /// Sets [`sml_id`](Self::sml_id).
    #[must_use]
    pub fn with_sml_id(mut self, value: u64) -> Self {
        self.sml_id = Some(value);
        self
    }
    /// Sets [`smf_id_refs`](Self::smf_id_refs).
    #[must_use]
    pub fn with_smf_id_refs(mut self, value: impl IntoIterator<Item = u64>) -> Self {
        self.smf_id_refs = value.into_iter().collect();
        self
    }
    /// Sets [`database_identifier`](Self::database_identifier).
    #[must_use]
    pub fn with_database_identifier(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.database_identifier = value.into_iter().map(Into::into).map(Some).collect();
        self
    }
    /// Sets [`chemical_formula`](Self::chemical_formula).
    #[must_use]
    pub fn with_chemical_formula(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.chemical_formula = value.into_iter().map(Into::into).map(Some).collect();
        self
    }
    /// Sets [`smiles`](Self::smiles).
    #[must_use]
    pub fn with_smiles(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.smiles = value.into_iter().map(Into::into).map(Some).collect();
        self
    }
    /// Sets [`inchi`](Self::inchi).
    #[must_use]
    pub fn with_inchi(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.inchi = value.into_iter().map(Into::into).map(Some).collect();
        self
    }
    /// Sets [`chemical_name`](Self::chemical_name).
    #[must_use]
    pub fn with_chemical_name(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.chemical_name = value.into_iter().map(Into::into).map(Some).collect();
        self
    }
    /// Sets [`uri`](Self::uri).
    #[must_use]
    pub fn with_uri(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.uri = value.into_iter().map(Into::into).map(Some).collect();
        self
    }
    /// Sets [`theoretical_neutral_mass`](Self::theoretical_neutral_mass).
    #[must_use]
    pub fn with_theoretical_neutral_mass(
        mut self,
        value: impl IntoIterator<Item = f64>,
    ) -> Self {
        self.theoretical_neutral_mass = value.into_iter().map(Some).collect();
        self
    }
    /// Sets [`adduct_ions`](Self::adduct_ions).
    #[must_use]
    pub fn with_adduct_ions(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.adduct_ions = value.into_iter().map(Into::into).map(Some).collect();
        self
    }
    /// Sets [`reliability`](Self::reliability).
    #[must_use]
    pub fn with_reliability(mut self, value: impl Into<String>) -> Self {
        self.reliability = Some(value.into());
        self
    }
    /// Sets [`best_id_confidence_measure`](Self::best_id_confidence_measure).
    #[must_use]
    pub fn with_best_id_confidence_measure(mut self, value: crate::Parameter) -> Self {
        self.best_id_confidence_measure = Some(value);
        self
    }
    /// Sets [`best_id_confidence_value`](Self::best_id_confidence_value).
    #[must_use]
    pub fn with_best_id_confidence_value(mut self, value: f64) -> Self {
        self.best_id_confidence_value = Some(value);
        self
    }
    /// Sets [`abundance_assay`](Self::abundance_assay) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_assay(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_assay = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_study_variable`](Self::abundance_study_variable) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_study_variable(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_study_variable = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_variation_study_variable`](Self::abundance_variation_study_variable) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_variation_study_variable(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_variation_study_variable = value.into_iter().collect();
        self
    }
}
impl crate::Row for SmallMoleculeSummary {}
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
            version: Some("2.0.0-M".to_owned()),
            ..crate::lines::MetadataFields::blank()
        }
    }
}
/// A source of identifications.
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
pub struct Database {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// The database, or a user parameter such as `no database`.
    #[serde(
        rename = "param",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub parameter: Option<crate::Parameter>,
    /// What leads its identifiers in the tables; `null` for no database.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "prefix")]
    pub prefix: Option<String>,
    /// Its release, a date of access, or `Unknown`.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "version")]
    pub version: Option<String>,
    /// Where it is published; `null` for no database.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "uri")]
    pub uri: Option<String>,
}
impl Database {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`parameter`](Self::parameter).
    #[must_use]
    pub fn with_parameter(mut self, value: crate::Parameter) -> Self {
        self.parameter = Some(value);
        self
    }
    /// Sets [`prefix`](Self::prefix).
    #[must_use]
    pub fn with_prefix(mut self, value: impl Into<String>) -> Self {
        self.prefix = Some(value.into());
        self
    }
    /// Sets [`version`](Self::version).
    #[must_use]
    pub fn with_version(mut self, value: impl Into<String>) -> Self {
        self.version = Some(value.into());
        self
    }
    /// Sets [`uri`](Self::uri).
    #[must_use]
    pub fn with_uri(mut self, value: impl Into<String>) -> Self {
        self.uri = Some(value.into());
        self
    }
}
/// A controlled vocabulary that the file takes terms from.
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
pub struct Vocabulary {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// The short name that parameters use, such as `MS`.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "label")]
    pub label: Option<String>,
    /// The name in full.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "full_name")]
    pub full_name: Option<String>,
    /// The release that was used.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "version")]
    pub version: Option<String>,
    /// Where the vocabulary is published.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "uri")]
    pub uri: Option<String>,
}
impl Vocabulary {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`label`](Self::label).
    #[must_use]
    pub fn with_label(mut self, value: impl Into<String>) -> Self {
        self.label = Some(value.into());
        self
    }
    /// Sets [`full_name`](Self::full_name).
    #[must_use]
    pub fn with_full_name(mut self, value: impl Into<String>) -> Self {
        self.full_name = Some(value.into());
        self
    }
    /// Sets [`version`](Self::version).
    #[must_use]
    pub fn with_version(mut self, value: impl Into<String>) -> Self {
        self.version = Some(value.into());
        self
    }
    /// Sets [`uri`](Self::uri).
    #[must_use]
    pub fn with_uri(mut self, value: impl Into<String>) -> Self {
        self.uri = Some(value.into());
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
    /// What the condition is called; `undefined` if the software knows of none.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub name: Option<String>,
    /// The assays of this condition.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "assay_refs", list = '|', refs = "assay")]
    pub assay_refs: Vec<u32>,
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
    /// Free text on the condition.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "description")]
    pub description: Option<String>,
    /// Factors that place the condition in a nested design.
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
    pub fn with_name(mut self, value: impl Into<String>) -> Self {
        self.name = Some(value.into());
        self
    }
    /// Sets [`assay_refs`](Self::assay_refs).
    #[must_use]
    pub fn with_assay_refs(mut self, value: impl IntoIterator<Item = u32>) -> Self {
        self.assay_refs = value.into_iter().collect();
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
    /// Sets [`description`](Self::description).
    #[must_use]
    pub fn with_description(mut self, value: impl Into<String>) -> Self {
        self.description = Some(value.into());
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
}
/// Biological material that was analysed.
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
pub struct Sample {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// What the sample is called.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub name: Option<String>,
    /// The species that the material comes from.
    #[serde(
        default,
        with = "crate::json::sparse_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "species", indexed)]
    pub species: crate::ByIndex<crate::Parameter>,
    /// The tissues that the material comes from.
    #[serde(
        default,
        with = "crate::json::sparse_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "tissue", indexed)]
    pub tissue: crate::ByIndex<crate::Parameter>,
    /// The cell types in the material.
    #[serde(
        default,
        with = "crate::json::sparse_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "cell_type", indexed)]
    pub cell_type: crate::ByIndex<crate::Parameter>,
    /// The diseases of the source.
    #[serde(
        default,
        with = "crate::json::sparse_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "disease", indexed)]
    pub disease: crate::ByIndex<crate::Parameter>,
    /// Free text on the sample.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "description")]
    pub description: Option<String>,
    /// Further properties. Dates follow ISO 8601.
    #[serde(
        default,
        with = "crate::json::sparse_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "custom", indexed)]
    pub custom: crate::ByIndex<crate::Parameter>,
}
impl Sample {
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
    /// Sets [`species`](Self::species), numbering from 1.
    #[must_use]
    pub fn with_species(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.species = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`tissue`](Self::tissue), numbering from 1.
    #[must_use]
    pub fn with_tissue(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.tissue = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`cell_type`](Self::cell_type), numbering from 1.
    #[must_use]
    pub fn with_cell_type(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.cell_type = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`disease`](Self::disease), numbering from 1.
    #[must_use]
    pub fn with_disease(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.disease = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`description`](Self::description).
    #[must_use]
    pub fn with_description(mut self, value: impl Into<String>) -> Self {
        self.description = Some(value.into());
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
}
/// The address of an outside resource.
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
pub struct Uri {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// The address.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub value: Option<String>,
}
impl Uri {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`value`](Self::value).
    #[must_use]
    pub fn with_value(mut self, value: impl Into<String>) -> Self {
        self.value = Some(value.into());
        self
    }
}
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
        rename = "publicationItems",
        alias = "publication_items",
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
/// A program that took part in the analysis.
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
pub struct Software {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// The program, with its version as the value.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub parameter: Option<crate::Parameter>,
    /// Its settings, as free text.
    #[serde(
        default,
        with = "crate::json::sparse_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "setting", indexed)]
    pub setting: crate::ByIndex<String>,
}
impl Software {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`parameter`](Self::parameter).
    #[must_use]
    pub fn with_parameter(mut self, value: crate::Parameter) -> Self {
        self.parameter = Some(value);
        self
    }
    /// Sets [`setting`](Self::setting), numbering from 1.
    #[must_use]
    pub fn with_setting(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.setting = crate::ByIndex::numbered(
            value.into_iter().map(Into::<String>::into),
        );
        self
    }
}
/// A mass spectrometer.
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
pub struct Instrument {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// Its model.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "name")]
    pub name: Option<crate::Parameter>,
    /// Its ion source.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "source")]
    pub source: Option<crate::Parameter>,
    /// Its mass analyzers.
    #[serde(
        default,
        with = "crate::json::sparse_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "analyzer", indexed)]
    pub analyzer: crate::ByIndex<crate::Parameter>,
    /// Its detector.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "detector")]
    pub detector: Option<crate::Parameter>,
}
impl Instrument {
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
    /// Sets [`source`](Self::source).
    #[must_use]
    pub fn with_source(mut self, value: crate::Parameter) -> Self {
        self.source = Some(value);
        self
    }
    /// Sets [`analyzer`](Self::analyzer), numbering from 1.
    #[must_use]
    pub fn with_analyzer(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.analyzer = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`detector`](Self::detector).
    #[must_use]
    pub fn with_detector(mut self, value: crate::Parameter) -> Self {
        self.detector = Some(value);
        self
    }
}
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
        rename = "sampleProcessing",
        alias = "sample_processing",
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
    const VERSION: crate::Version = crate::Version::V2_0;
    fn parts(&self) -> (&Metadata, &[crate::Comment], &crate::DocumentExtras) {
        (&self.metadata, &self.comments, &self.extras)
    }
    fn parts_mut(
        &mut self,
    ) -> (&mut Metadata, &mut Vec<crate::Comment>, &mut crate::DocumentExtras) {
        (&mut self.metadata, &mut self.comments, &mut self.extras)
    }
    fn visit_tables(&self, visitor: &mut impl crate::document::RowsVisitor) {
        visitor.visit(&super::v2_0_tables::SPEC.tables[0], &self.molecules);
        visitor.visit(&super::v2_0_tables::SPEC.tables[1], &self.features);
        visitor.visit(&super::v2_0_tables::SPEC.tables[2], &self.evidence);
    }
    fn visit_tables_mut(&mut self, visitor: &mut impl crate::document::RowsVisitorMut) {
        visitor.visit(&super::v2_0_tables::SPEC.tables[0], &mut self.molecules);
        visitor.visit(&super::v2_0_tables::SPEC.tables[1], &mut self.features);
        visitor.visit(&super::v2_0_tables::SPEC.tables[2], &mut self.evidence);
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
        &super::v2_0_tables::SPEC.tables[0]
    }
}
impl crate::RowOf<MzTab> for SmallMoleculeFeature {
    fn table() -> &'static crate::spec::Table {
        &super::v2_0_tables::SPEC.tables[1]
    }
}
impl crate::RowOf<MzTab> for SmallMoleculeEvidence {
    fn table() -> &'static crate::spec::Table {
        &super::v2_0_tables::SPEC.tables[2]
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
    }
    /// The fields of `StudyVariable`.
    pub mod study_variable {
        /// What the condition is called; `undefined` if the software knows of none.
        pub const NAME: &str = "name";
        /// The assays of this condition.
        pub const ASSAY_REFS: &str = "assay_refs";
        /// How its abundance is computed, if not as the arithmetic mean.
        pub const AVERAGE_FUNCTION: &str = "average_function";
        /// How its variation is computed, if not as the coefficient of variation.
        pub const VARIATION_FUNCTION: &str = "variation_function";
        /// Free text on the condition.
        pub const DESCRIPTION: &str = "description";
        /// Factors that place the condition in a nested design.
        pub const FACTORS: &str = "factors";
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
