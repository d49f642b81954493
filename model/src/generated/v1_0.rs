// Generated from schema/ by `cargo xtask codegen`. Do not edit.

/// A proteomics or small molecule result in mzTab 1.0.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MzTab {
    /// The metadata section.
    pub metadata: Metadata,
    /// The PRT table.
    pub proteins: Vec<Protein>,
    /// The PEP table.
    pub peptides: Vec<Peptide>,
    /// The PSM table.
    pub psms: Vec<Psm>,
    /// The SML table.
    pub molecules: Vec<SmallMolecule>,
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
        rename = "protein",
        default,
        deserialize_with = "crate::json::null_as_default"
    )]
    pub proteins: Vec<Protein>,
    #[serde(
        rename = "peptide",
        default,
        deserialize_with = "crate::json::null_as_default"
    )]
    pub peptides: Vec<Peptide>,
    #[serde(rename = "psm", default, deserialize_with = "crate::json::null_as_default")]
    pub psms: Vec<Psm>,
    #[serde(
        rename = "smallMolecule",
        default,
        deserialize_with = "crate::json::null_as_default"
    )]
    pub molecules: Vec<SmallMolecule>,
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
    /// Sets [`proteins`](Self::proteins).
    #[must_use]
    pub fn with_proteins(mut self, value: impl IntoIterator<Item = Protein>) -> Self {
        self.proteins = value.into_iter().collect();
        self
    }
    /// Sets [`peptides`](Self::peptides).
    #[must_use]
    pub fn with_peptides(mut self, value: impl IntoIterator<Item = Peptide>) -> Self {
        self.peptides = value.into_iter().collect();
        self
    }
    /// Sets [`psms`](Self::psms).
    #[must_use]
    pub fn with_psms(mut self, value: impl IntoIterator<Item = Psm>) -> Self {
        self.psms = value.into_iter().collect();
        self
    }
    /// Sets [`molecules`](Self::molecules).
    #[must_use]
    pub fn with_molecules(
        mut self,
        value: impl IntoIterator<Item = SmallMolecule>,
    ) -> Self {
        self.molecules = value.into_iter().collect();
        self
    }
}
/// A row of the SML table of mzTab 1.0, which mzTab-M replaces.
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
pub struct SmallMolecule {
    /// `identifier`: Identifiers of the candidates, each led by its resource and a colon.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "identifier", list = '|')]
    pub identifier: Vec<Option<String>>,
    /// `chemical_formula`: The neutral formula, in Hill notation.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "chemical_formula")]
    pub chemical_formula: Option<String>,
    /// `smiles`: Structures as SMILES.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "smiles", list = '|')]
    pub smiles: Vec<Option<String>>,
    /// `inchi_key`: Standard InChIKeys.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "inchi_key", list = '|')]
    pub inchi_key: Vec<Option<String>>,
    /// `description`: The molecule's name.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "description")]
    pub description: Option<String>,
    /// `exp_mass_to_charge`: The measured m/z.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "exp_mass_to_charge")]
    pub exp_mass_to_charge: Option<f64>,
    /// `calc_mass_to_charge`: The computed m/z.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "calc_mass_to_charge")]
    pub calc_mass_to_charge: Option<f64>,
    /// `charge`: The charge.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "charge")]
    pub charge: Option<i64>,
    /// `retention_time`: Retention times, in seconds unless a unit is declared.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "retention_time", list = '|')]
    pub retention_time: Vec<Option<f64>>,
    /// `taxid`: The NCBI taxonomy id of the species.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "taxid")]
    pub taxid: Option<i64>,
    /// `species`: The name of the species.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "species")]
    pub species: Option<String>,
    /// `database`: The database that was searched.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "database")]
    pub database: Option<String>,
    /// `database_version`: Its release or date.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "database_version")]
    pub database_version: Option<String>,
    /// `reliability`: How sure the identification is, from 1 (most) to 4.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "reliability")]
    pub reliability: Option<i64>,
    /// `uri`: The entry that this row was taken from.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "uri")]
    pub uri: Option<String>,
    /// `spectra_ref`: The spectra behind the row.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "spectra_ref", list = '|', refs = "ms_run")]
    pub spectra_ref: Vec<crate::SpectrumReference>,
    /// `search_engine`: The search engines that made the identification.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "search_engine", list = '|')]
    pub search_engine: Vec<crate::Parameter>,
    /// `best_search_engine_score[n]`: The best value of each score over all runs.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "best_search_engine_score[n]", indexed)]
    pub best_search_engine_score: crate::ByIndex<f64>,
    /// `search_engine_score[n]_ms_run[n]`: The value of each score in each run.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "search_engine_score[n]_ms_run[n]", indexed)]
    pub search_engine_score_ms_run: crate::ByIndex<f64, (u32, u32)>,
    /// `modifications`: Modifications and substitutions; `0` if it is known that there are none.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "modifications")]
    pub modifications: Option<crate::Modifications>,
    /// `smallmolecule_abundance_assay[n]`: The abundance in each assay.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "smallmolecule_abundance_assay[n]", indexed)]
    pub abundance_assay: crate::ByIndex<f64>,
    /// `smallmolecule_abundance_study_variable[n]`: The abundance in each condition.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "smallmolecule_abundance_study_variable[n]", indexed)]
    pub abundance_study_variable: crate::ByIndex<f64>,
    /// `smallmolecule_abundance_stdev_study_variable[n]`: Its standard deviation.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "smallmolecule_abundance_stdev_study_variable[n]", indexed)]
    pub abundance_stdev_study_variable: crate::ByIndex<f64>,
    /// `smallmolecule_abundance_std_error_study_variable[n]`: Its standard error.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "smallmolecule_abundance_std_error_study_variable[n]", indexed)]
    pub abundance_std_error_study_variable: crate::ByIndex<f64>,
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
impl SmallMolecule {
    /// Sets the cell of the column `opt_{name}`.
    #[must_use]
    pub fn with_opt(mut self, name: &str, text: impl AsRef<str>) -> Self {
        self.opt.set(name, Some(text.as_ref()));
        self
    }
    /// Sets [`identifier`](Self::identifier).
    #[must_use]
    pub fn with_identifier(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.identifier = value.into_iter().map(Into::into).map(Some).collect();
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
    pub fn with_smiles(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.smiles = value.into_iter().map(Into::into).map(Some).collect();
        self
    }
    /// Sets [`inchi_key`](Self::inchi_key).
    #[must_use]
    pub fn with_inchi_key(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.inchi_key = value.into_iter().map(Into::into).map(Some).collect();
        self
    }
    /// Sets [`description`](Self::description).
    #[must_use]
    pub fn with_description(mut self, value: impl Into<String>) -> Self {
        self.description = Some(value.into());
        self
    }
    /// Sets [`exp_mass_to_charge`](Self::exp_mass_to_charge).
    #[must_use]
    pub fn with_exp_mass_to_charge(mut self, value: f64) -> Self {
        self.exp_mass_to_charge = Some(value);
        self
    }
    /// Sets [`calc_mass_to_charge`](Self::calc_mass_to_charge).
    #[must_use]
    pub fn with_calc_mass_to_charge(mut self, value: f64) -> Self {
        self.calc_mass_to_charge = Some(value);
        self
    }
    /// Sets [`charge`](Self::charge).
    #[must_use]
    pub fn with_charge(mut self, value: i64) -> Self {
        self.charge = Some(value);
        self
    }
    /// Sets [`retention_time`](Self::retention_time).
    #[must_use]
    pub fn with_retention_time(mut self, value: impl IntoIterator<Item = f64>) -> Self {
        self.retention_time = value.into_iter().map(Some).collect();
        self
    }
    /// Sets [`taxid`](Self::taxid).
    #[must_use]
    pub fn with_taxid(mut self, value: i64) -> Self {
        self.taxid = Some(value);
        self
    }
    /// Sets [`species`](Self::species).
    #[must_use]
    pub fn with_species(mut self, value: impl Into<String>) -> Self {
        self.species = Some(value.into());
        self
    }
    /// Sets [`database`](Self::database).
    #[must_use]
    pub fn with_database(mut self, value: impl Into<String>) -> Self {
        self.database = Some(value.into());
        self
    }
    /// Sets [`database_version`](Self::database_version).
    #[must_use]
    pub fn with_database_version(mut self, value: impl Into<String>) -> Self {
        self.database_version = Some(value.into());
        self
    }
    /// Sets [`reliability`](Self::reliability).
    #[must_use]
    pub fn with_reliability(mut self, value: i64) -> Self {
        self.reliability = Some(value);
        self
    }
    /// Sets [`uri`](Self::uri).
    #[must_use]
    pub fn with_uri(mut self, value: impl Into<String>) -> Self {
        self.uri = Some(value.into());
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
    /// Sets [`search_engine`](Self::search_engine).
    #[must_use]
    pub fn with_search_engine(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.search_engine = value.into_iter().collect();
        self
    }
    /// Sets [`best_search_engine_score`](Self::best_search_engine_score) from pairs of an index and a value.
    #[must_use]
    pub fn with_best_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.best_search_engine_score = value.into_iter().collect();
        self
    }
    /// Sets [`search_engine_score_ms_run`](Self::search_engine_score_ms_run) from pairs of an index and a value.
    #[must_use]
    pub fn with_search_engine_score_ms_run(
        mut self,
        value: impl IntoIterator<Item = ((u32, u32), impl Into<Option<f64>>)>,
    ) -> Self {
        self.search_engine_score_ms_run = value.into_iter().collect();
        self
    }
    /// Sets [`modifications`](Self::modifications).
    #[must_use]
    pub fn with_modifications(mut self, value: crate::Modifications) -> Self {
        self.modifications = Some(value);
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
    /// Sets [`abundance_stdev_study_variable`](Self::abundance_stdev_study_variable) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_stdev_study_variable(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_stdev_study_variable = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_std_error_study_variable`](Self::abundance_std_error_study_variable) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_std_error_study_variable(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_std_error_study_variable = value.into_iter().collect();
        self
    }
}
impl crate::Row for SmallMolecule {}
/// A row of the PSM table: one match of a spectrum to a peptide, for one protein.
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
pub struct Psm {
    /// `sequence`: The amino acids, without modifications.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "sequence")]
    pub sequence: Option<String>,
    /// `PSM_ID`: Identifies the match. It is repeated for each protein of the peptide.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "PSM_ID")]
    pub psm_id: Option<u64>,
    /// `accession`: The protein that the peptide is assigned to.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "accession")]
    pub accession: Option<String>,
    /// `unique`: Whether the peptide belongs to that protein alone.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "unique")]
    pub unique: Option<bool>,
    /// `database`: The database that was searched.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "database")]
    pub database: Option<String>,
    /// `database_version`: Its release or date.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "database_version")]
    pub database_version: Option<String>,
    /// `search_engine`: The search engines that made the identification.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "search_engine", list = '|')]
    pub search_engine: Vec<crate::Parameter>,
    /// `search_engine_score[n]`: The value of each score.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "search_engine_score[n]", indexed)]
    pub search_engine_score: crate::ByIndex<f64>,
    /// `reliability`: How sure the identification is, from 1 (most) to 3.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "reliability")]
    pub reliability: Option<i64>,
    /// `modifications`: Modifications and substitutions; `0` if it is known that there are none.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "modifications")]
    pub modifications: Option<crate::Modifications>,
    /// `retention_time`: Retention times, in seconds unless a unit is declared.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "retention_time", list = '|')]
    pub retention_time: Vec<Option<f64>>,
    /// `charge`: The charge.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "charge")]
    pub charge: Option<i64>,
    /// `exp_mass_to_charge`: The measured m/z.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "exp_mass_to_charge")]
    pub exp_mass_to_charge: Option<f64>,
    /// `calc_mass_to_charge`: The computed m/z.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "calc_mass_to_charge")]
    pub calc_mass_to_charge: Option<f64>,
    /// `uri`: The entry that this row was taken from.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "uri")]
    pub uri: Option<String>,
    /// `spectra_ref`: The spectra behind the row.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "spectra_ref", list = '|', refs = "ms_run")]
    pub spectra_ref: Vec<crate::SpectrumReference>,
    /// `pre`: The residue before the peptide; `-` at the N-terminus.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "pre")]
    pub pre: Option<String>,
    /// `post`: The residue after the peptide; `-` at the C-terminus.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "post")]
    pub post: Option<String>,
    /// `start`: The position of the first residue in the protein, from 1.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "start")]
    pub start: Option<i64>,
    /// `end`: The position of the last residue in the protein.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "end")]
    pub end: Option<i64>,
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
impl Psm {
    /// Sets the cell of the column `opt_{name}`.
    #[must_use]
    pub fn with_opt(mut self, name: &str, text: impl AsRef<str>) -> Self {
        self.opt.set(name, Some(text.as_ref()));
        self
    }
    /// Sets [`sequence`](Self::sequence).
    #[must_use]
    pub fn with_sequence(mut self, value: impl Into<String>) -> Self {
        self.sequence = Some(value.into());
        self
    }
    /// Sets [`psm_id`](Self::psm_id).
    #[must_use]
    pub fn with_psm_id(mut self, value: u64) -> Self {
        self.psm_id = Some(value);
        self
    }
    /// Sets [`accession`](Self::accession).
    #[must_use]
    pub fn with_accession(mut self, value: impl Into<String>) -> Self {
        self.accession = Some(value.into());
        self
    }
    /// Sets [`unique`](Self::unique).
    #[must_use]
    pub fn with_unique(mut self, value: bool) -> Self {
        self.unique = Some(value);
        self
    }
    /// Sets [`database`](Self::database).
    #[must_use]
    pub fn with_database(mut self, value: impl Into<String>) -> Self {
        self.database = Some(value.into());
        self
    }
    /// Sets [`database_version`](Self::database_version).
    #[must_use]
    pub fn with_database_version(mut self, value: impl Into<String>) -> Self {
        self.database_version = Some(value.into());
        self
    }
    /// Sets [`search_engine`](Self::search_engine).
    #[must_use]
    pub fn with_search_engine(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.search_engine = value.into_iter().collect();
        self
    }
    /// Sets [`search_engine_score`](Self::search_engine_score) from pairs of an index and a value.
    #[must_use]
    pub fn with_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.search_engine_score = value.into_iter().collect();
        self
    }
    /// Sets [`reliability`](Self::reliability).
    #[must_use]
    pub fn with_reliability(mut self, value: i64) -> Self {
        self.reliability = Some(value);
        self
    }
    /// Sets [`modifications`](Self::modifications).
    #[must_use]
    pub fn with_modifications(mut self, value: crate::Modifications) -> Self {
        self.modifications = Some(value);
        self
    }
    /// Sets [`retention_time`](Self::retention_time).
    #[must_use]
    pub fn with_retention_time(mut self, value: impl IntoIterator<Item = f64>) -> Self {
        self.retention_time = value.into_iter().map(Some).collect();
        self
    }
    /// Sets [`charge`](Self::charge).
    #[must_use]
    pub fn with_charge(mut self, value: i64) -> Self {
        self.charge = Some(value);
        self
    }
    /// Sets [`exp_mass_to_charge`](Self::exp_mass_to_charge).
    #[must_use]
    pub fn with_exp_mass_to_charge(mut self, value: f64) -> Self {
        self.exp_mass_to_charge = Some(value);
        self
    }
    /// Sets [`calc_mass_to_charge`](Self::calc_mass_to_charge).
    #[must_use]
    pub fn with_calc_mass_to_charge(mut self, value: f64) -> Self {
        self.calc_mass_to_charge = Some(value);
        self
    }
    /// Sets [`uri`](Self::uri).
    #[must_use]
    pub fn with_uri(mut self, value: impl Into<String>) -> Self {
        self.uri = Some(value.into());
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
    /// Sets [`pre`](Self::pre).
    #[must_use]
    pub fn with_pre(mut self, value: impl Into<String>) -> Self {
        self.pre = Some(value.into());
        self
    }
    /// Sets [`post`](Self::post).
    #[must_use]
    pub fn with_post(mut self, value: impl Into<String>) -> Self {
        self.post = Some(value.into());
        self
    }
    /// Sets [`start`](Self::start).
    #[must_use]
    pub fn with_start(mut self, value: i64) -> Self {
        self.start = Some(value);
        self
    }
    /// Sets [`end`](Self::end).
    #[must_use]
    pub fn with_end(mut self, value: i64) -> Self {
        self.end = Some(value);
        self
    }
}
impl crate::Row for Psm {}
/// A row of the PEP table: one quantified peptide in one charge state.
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
pub struct Peptide {
    /// `sequence`: The amino acids, without modifications.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "sequence")]
    pub sequence: Option<String>,
    /// `accession`: The protein that the peptide is assigned to.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "accession")]
    pub accession: Option<String>,
    /// `unique`: Whether the peptide belongs to that protein alone.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "unique")]
    pub unique: Option<bool>,
    /// `database`: The database that was searched.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "database")]
    pub database: Option<String>,
    /// `database_version`: Its release or date.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "database_version")]
    pub database_version: Option<String>,
    /// `search_engine`: The search engines that made the identification.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "search_engine", list = '|')]
    pub search_engine: Vec<crate::Parameter>,
    /// `best_search_engine_score[n]`: The best value of each score over all runs.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "best_search_engine_score[n]", indexed)]
    pub best_search_engine_score: crate::ByIndex<f64>,
    /// `search_engine_score[n]_ms_run[n]`: The value of each score in each run.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "search_engine_score[n]_ms_run[n]", indexed)]
    pub search_engine_score_ms_run: crate::ByIndex<f64, (u32, u32)>,
    /// `reliability`: How sure the identification is, from 1 (most) to 3.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "reliability")]
    pub reliability: Option<i64>,
    /// `modifications`: Modifications and substitutions; `0` if it is known that there are none.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "modifications")]
    pub modifications: Option<crate::Modifications>,
    /// `retention_time`: Retention times, in seconds unless a unit is declared.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "retention_time", list = '|')]
    pub retention_time: Vec<Option<f64>>,
    /// `retention_time_window`: The start and end of elution.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "retention_time_window", list = '|')]
    pub retention_time_window: Vec<Option<f64>>,
    /// `charge`: The charge.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "charge")]
    pub charge: Option<i64>,
    /// `mass_to_charge`: The measured m/z of the precursor.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "mass_to_charge")]
    pub mass_to_charge: Option<f64>,
    /// `uri`: The entry that this row was taken from.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "uri")]
    pub uri: Option<String>,
    /// `spectra_ref`: The spectra behind the row.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "spectra_ref", list = '|', refs = "ms_run")]
    pub spectra_ref: Vec<crate::SpectrumReference>,
    /// `peptide_abundance_assay[n]`: The abundance in each assay.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "peptide_abundance_assay[n]", indexed)]
    pub abundance_assay: crate::ByIndex<f64>,
    /// `peptide_abundance_study_variable[n]`: The abundance in each condition.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "peptide_abundance_study_variable[n]", indexed)]
    pub abundance_study_variable: crate::ByIndex<f64>,
    /// `peptide_abundance_stdev_study_variable[n]`: Its standard deviation.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "peptide_abundance_stdev_study_variable[n]", indexed)]
    pub abundance_stdev_study_variable: crate::ByIndex<f64>,
    /// `peptide_abundance_std_error_study_variable[n]`: Its standard error.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "peptide_abundance_std_error_study_variable[n]", indexed)]
    pub abundance_std_error_study_variable: crate::ByIndex<f64>,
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
impl Peptide {
    /// Sets the cell of the column `opt_{name}`.
    #[must_use]
    pub fn with_opt(mut self, name: &str, text: impl AsRef<str>) -> Self {
        self.opt.set(name, Some(text.as_ref()));
        self
    }
    /// Sets [`sequence`](Self::sequence).
    #[must_use]
    pub fn with_sequence(mut self, value: impl Into<String>) -> Self {
        self.sequence = Some(value.into());
        self
    }
    /// Sets [`accession`](Self::accession).
    #[must_use]
    pub fn with_accession(mut self, value: impl Into<String>) -> Self {
        self.accession = Some(value.into());
        self
    }
    /// Sets [`unique`](Self::unique).
    #[must_use]
    pub fn with_unique(mut self, value: bool) -> Self {
        self.unique = Some(value);
        self
    }
    /// Sets [`database`](Self::database).
    #[must_use]
    pub fn with_database(mut self, value: impl Into<String>) -> Self {
        self.database = Some(value.into());
        self
    }
    /// Sets [`database_version`](Self::database_version).
    #[must_use]
    pub fn with_database_version(mut self, value: impl Into<String>) -> Self {
        self.database_version = Some(value.into());
        self
    }
    /// Sets [`search_engine`](Self::search_engine).
    #[must_use]
    pub fn with_search_engine(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.search_engine = value.into_iter().collect();
        self
    }
    /// Sets [`best_search_engine_score`](Self::best_search_engine_score) from pairs of an index and a value.
    #[must_use]
    pub fn with_best_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.best_search_engine_score = value.into_iter().collect();
        self
    }
    /// Sets [`search_engine_score_ms_run`](Self::search_engine_score_ms_run) from pairs of an index and a value.
    #[must_use]
    pub fn with_search_engine_score_ms_run(
        mut self,
        value: impl IntoIterator<Item = ((u32, u32), impl Into<Option<f64>>)>,
    ) -> Self {
        self.search_engine_score_ms_run = value.into_iter().collect();
        self
    }
    /// Sets [`reliability`](Self::reliability).
    #[must_use]
    pub fn with_reliability(mut self, value: i64) -> Self {
        self.reliability = Some(value);
        self
    }
    /// Sets [`modifications`](Self::modifications).
    #[must_use]
    pub fn with_modifications(mut self, value: crate::Modifications) -> Self {
        self.modifications = Some(value);
        self
    }
    /// Sets [`retention_time`](Self::retention_time).
    #[must_use]
    pub fn with_retention_time(mut self, value: impl IntoIterator<Item = f64>) -> Self {
        self.retention_time = value.into_iter().map(Some).collect();
        self
    }
    /// Sets [`retention_time_window`](Self::retention_time_window).
    #[must_use]
    pub fn with_retention_time_window(
        mut self,
        value: impl IntoIterator<Item = f64>,
    ) -> Self {
        self.retention_time_window = value.into_iter().map(Some).collect();
        self
    }
    /// Sets [`charge`](Self::charge).
    #[must_use]
    pub fn with_charge(mut self, value: i64) -> Self {
        self.charge = Some(value);
        self
    }
    /// Sets [`mass_to_charge`](Self::mass_to_charge).
    #[must_use]
    pub fn with_mass_to_charge(mut self, value: f64) -> Self {
        self.mass_to_charge = Some(value);
        self
    }
    /// Sets [`uri`](Self::uri).
    #[must_use]
    pub fn with_uri(mut self, value: impl Into<String>) -> Self {
        self.uri = Some(value.into());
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
    /// Sets [`abundance_stdev_study_variable`](Self::abundance_stdev_study_variable) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_stdev_study_variable(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_stdev_study_variable = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_std_error_study_variable`](Self::abundance_std_error_study_variable) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_std_error_study_variable(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_std_error_study_variable = value.into_iter().collect();
        self
    }
}
impl crate::Row for Peptide {}
/// A row of the PRT table: one protein, or the representative of a group.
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
pub struct Protein {
    /// `accession`: The protein's accession in its database, unique within the file.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "accession")]
    pub accession: Option<String>,
    /// `description`: The protein's name or description line.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "description")]
    pub description: Option<String>,
    /// `taxid`: The NCBI taxonomy id of the species.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "taxid")]
    pub taxid: Option<i64>,
    /// `species`: The name of the species.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "species")]
    pub species: Option<String>,
    /// `database`: The database that was searched.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "database")]
    pub database: Option<String>,
    /// `database_version`: Its release or date.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "database_version")]
    pub database_version: Option<String>,
    /// `search_engine`: The search engines that made the identification.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "search_engine", list = '|')]
    pub search_engine: Vec<crate::Parameter>,
    /// `best_search_engine_score[n]`: The best value of each score over all runs.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "best_search_engine_score[n]", indexed)]
    pub best_search_engine_score: crate::ByIndex<f64>,
    /// `search_engine_score[n]_ms_run[n]`: The value of each score in each run.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "search_engine_score[n]_ms_run[n]", indexed)]
    pub search_engine_score_ms_run: crate::ByIndex<f64, (u32, u32)>,
    /// `reliability`: How sure the identification is, from 1 (most) to 3.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "reliability")]
    pub reliability: Option<i64>,
    /// `num_psms_ms_run[n]`: The number of significant PSMs in each run.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "num_psms_ms_run[n]", indexed)]
    pub num_psms_ms_run: crate::ByIndex<i64>,
    /// `num_peptides_distinct_ms_run[n]`: The number of distinct sequences in each run.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "num_peptides_distinct_ms_run[n]", indexed)]
    pub num_peptides_distinct_ms_run: crate::ByIndex<i64>,
    /// `num_peptides_unique_ms_run[n]`: The number of peptides of this protein alone in each run.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "num_peptides_unique_ms_run[n]", indexed)]
    pub num_peptides_unique_ms_run: crate::ByIndex<i64>,
    /// `ambiguity_members`: Other proteins that the same peptides support.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "ambiguity_members", list = ',')]
    pub ambiguity_members: Vec<String>,
    /// `modifications`: Modifications and substitutions; `0` if it is known that there are none.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "modifications")]
    pub modifications: Option<crate::Modifications>,
    /// `uri`: The entry that this row was taken from.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "uri")]
    pub uri: Option<String>,
    /// `go_terms`: Gene Ontology accessions.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "go_terms", list = '|')]
    pub go_terms: Vec<String>,
    /// `protein_coverage`: The share of the sequence that was identified.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "protein_coverage")]
    pub protein_coverage: Option<f64>,
    /// `protein_abundance_assay[n]`: The abundance in each assay.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "protein_abundance_assay[n]", indexed)]
    pub abundance_assay: crate::ByIndex<f64>,
    /// `protein_abundance_study_variable[n]`: The abundance in each condition.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "protein_abundance_study_variable[n]", indexed)]
    pub abundance_study_variable: crate::ByIndex<f64>,
    /// `protein_abundance_stdev_study_variable[n]`: Its standard deviation.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "protein_abundance_stdev_study_variable[n]", indexed)]
    pub abundance_stdev_study_variable: crate::ByIndex<f64>,
    /// `protein_abundance_std_error_study_variable[n]`: Its standard error.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "protein_abundance_std_error_study_variable[n]", indexed)]
    pub abundance_std_error_study_variable: crate::ByIndex<f64>,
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
impl Protein {
    /// Sets the cell of the column `opt_{name}`.
    #[must_use]
    pub fn with_opt(mut self, name: &str, text: impl AsRef<str>) -> Self {
        self.opt.set(name, Some(text.as_ref()));
        self
    }
    /// Sets [`accession`](Self::accession).
    #[must_use]
    pub fn with_accession(mut self, value: impl Into<String>) -> Self {
        self.accession = Some(value.into());
        self
    }
    /// Sets [`description`](Self::description).
    #[must_use]
    pub fn with_description(mut self, value: impl Into<String>) -> Self {
        self.description = Some(value.into());
        self
    }
    /// Sets [`taxid`](Self::taxid).
    #[must_use]
    pub fn with_taxid(mut self, value: i64) -> Self {
        self.taxid = Some(value);
        self
    }
    /// Sets [`species`](Self::species).
    #[must_use]
    pub fn with_species(mut self, value: impl Into<String>) -> Self {
        self.species = Some(value.into());
        self
    }
    /// Sets [`database`](Self::database).
    #[must_use]
    pub fn with_database(mut self, value: impl Into<String>) -> Self {
        self.database = Some(value.into());
        self
    }
    /// Sets [`database_version`](Self::database_version).
    #[must_use]
    pub fn with_database_version(mut self, value: impl Into<String>) -> Self {
        self.database_version = Some(value.into());
        self
    }
    /// Sets [`search_engine`](Self::search_engine).
    #[must_use]
    pub fn with_search_engine(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.search_engine = value.into_iter().collect();
        self
    }
    /// Sets [`best_search_engine_score`](Self::best_search_engine_score) from pairs of an index and a value.
    #[must_use]
    pub fn with_best_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.best_search_engine_score = value.into_iter().collect();
        self
    }
    /// Sets [`search_engine_score_ms_run`](Self::search_engine_score_ms_run) from pairs of an index and a value.
    #[must_use]
    pub fn with_search_engine_score_ms_run(
        mut self,
        value: impl IntoIterator<Item = ((u32, u32), impl Into<Option<f64>>)>,
    ) -> Self {
        self.search_engine_score_ms_run = value.into_iter().collect();
        self
    }
    /// Sets [`reliability`](Self::reliability).
    #[must_use]
    pub fn with_reliability(mut self, value: i64) -> Self {
        self.reliability = Some(value);
        self
    }
    /// Sets [`num_psms_ms_run`](Self::num_psms_ms_run) from pairs of an index and a value.
    #[must_use]
    pub fn with_num_psms_ms_run(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<i64>>)>,
    ) -> Self {
        self.num_psms_ms_run = value.into_iter().collect();
        self
    }
    /// Sets [`num_peptides_distinct_ms_run`](Self::num_peptides_distinct_ms_run) from pairs of an index and a value.
    #[must_use]
    pub fn with_num_peptides_distinct_ms_run(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<i64>>)>,
    ) -> Self {
        self.num_peptides_distinct_ms_run = value.into_iter().collect();
        self
    }
    /// Sets [`num_peptides_unique_ms_run`](Self::num_peptides_unique_ms_run) from pairs of an index and a value.
    #[must_use]
    pub fn with_num_peptides_unique_ms_run(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<i64>>)>,
    ) -> Self {
        self.num_peptides_unique_ms_run = value.into_iter().collect();
        self
    }
    /// Sets [`ambiguity_members`](Self::ambiguity_members).
    #[must_use]
    pub fn with_ambiguity_members(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.ambiguity_members = value.into_iter().map(Into::into).collect();
        self
    }
    /// Sets [`modifications`](Self::modifications).
    #[must_use]
    pub fn with_modifications(mut self, value: crate::Modifications) -> Self {
        self.modifications = Some(value);
        self
    }
    /// Sets [`uri`](Self::uri).
    #[must_use]
    pub fn with_uri(mut self, value: impl Into<String>) -> Self {
        self.uri = Some(value.into());
        self
    }
    /// Sets [`go_terms`](Self::go_terms).
    #[must_use]
    pub fn with_go_terms(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.go_terms = value.into_iter().map(Into::into).collect();
        self
    }
    /// Sets [`protein_coverage`](Self::protein_coverage).
    #[must_use]
    pub fn with_protein_coverage(mut self, value: f64) -> Self {
        self.protein_coverage = Some(value);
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
    /// Sets [`abundance_stdev_study_variable`](Self::abundance_stdev_study_variable) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_stdev_study_variable(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_stdev_study_variable = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_std_error_study_variable`](Self::abundance_std_error_study_variable) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_std_error_study_variable(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_std_error_study_variable = value.into_iter().collect();
        self
    }
}
impl crate::Row for Protein {}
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
    /// Whether results are given per condition only, or per assay and run too.
    #[serde(
        rename = "mzTab-mode",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "mzTab-mode")]
    pub mode: Option<Mode>,
    /// Whether the file reports abundances.
    #[serde(
        rename = "mzTab-type",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "mzTab-type")]
    pub result_type: Option<ResultType>,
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
    /// The scores of the protein table, the most important first.
    #[serde(
        default,
        with = "crate::json::with_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "protein_search_engine_score", indexed)]
    pub protein_search_engine_score: crate::ByIndex<crate::Parameter>,
    /// The scores of the peptide table, the most important first.
    #[serde(
        default,
        with = "crate::json::with_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "peptide_search_engine_score", indexed)]
    pub peptide_search_engine_score: crate::ByIndex<crate::Parameter>,
    /// The scores of the PSM table, the most important first.
    #[serde(
        default,
        with = "crate::json::with_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "psm_search_engine_score", indexed)]
    pub psm_search_engine_score: crate::ByIndex<crate::Parameter>,
    /// The scores of the small molecule table, the most important first.
    #[serde(
        default,
        with = "crate::json::with_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "smallmolecule_search_engine_score", indexed)]
    pub smallmolecule_search_engine_score: crate::ByIndex<crate::Parameter>,
    /// False discovery rates, at any level.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "false_discovery_rate", list = '|')]
    pub false_discovery_rate: Vec<crate::Parameter>,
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
    /// The fixed modifications of the search; MS:1002453 if there were none.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "fixed_mod", elements)]
    pub fixed_mod: Vec<SearchedModification>,
    /// The variable modifications of the search; MS:1002454 if there were none.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "variable_mod", elements)]
    pub variable_mod: Vec<SearchedModification>,
    /// How abundances were measured.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "quantification_method")]
    pub quantification_method: Option<crate::Parameter>,
    /// The unit of abundances in the protein table.
    #[serde(
        rename = "protein-quantification_unit",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "protein-quantification_unit")]
    pub protein_quantification_unit: Option<crate::Parameter>,
    /// The unit of abundances in the peptide table.
    #[serde(
        rename = "peptide-quantification_unit",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "peptide-quantification_unit")]
    pub peptide_quantification_unit: Option<crate::Parameter>,
    /// The unit of abundances in the small molecule table.
    #[serde(
        rename = "small_molecule-quantification_unit",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "small_molecule-quantification_unit")]
    pub small_molecule_quantification_unit: Option<crate::Parameter>,
    /// The runs.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "ms_run", elements)]
    pub ms_run: Vec<MsRun>,
    /// Further parameters of the analysis.
    #[serde(
        default,
        with = "crate::json::with_ids",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(key = "custom", indexed)]
    pub custom: crate::ByIndex<crate::Parameter>,
    /// The samples.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "sample", elements)]
    pub sample: Vec<Sample>,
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
    /// The vocabularies in use.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "cv", elements)]
    pub cv: Vec<Vocabulary>,
    /// Units of columns of the protein table, other than abundances.
    #[serde(
        rename = "colunit-protein",
        default,
        with = "crate::json::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "colunit-protein", repeated)]
    pub colunit_protein: Vec<crate::ColumnUnit>,
    /// Units of columns of the peptide table, other than abundances.
    #[serde(
        rename = "colunit-peptide",
        default,
        with = "crate::json::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "colunit-peptide", repeated)]
    pub colunit_peptide: Vec<crate::ColumnUnit>,
    /// Units of columns of the PSM table, other than abundances.
    #[serde(
        rename = "colunit-psm",
        default,
        with = "crate::json::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "colunit-psm", repeated)]
    pub colunit_psm: Vec<crate::ColumnUnit>,
    /// Units of columns of the small molecule table, other than abundances.
    #[serde(
        rename = "colunit-small_molecule",
        default,
        with = "crate::json::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "colunit-small_molecule", repeated)]
    pub colunit_small_molecule: Vec<crate::ColumnUnit>,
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
    /// Sets [`mode`](Self::mode).
    #[must_use]
    pub fn with_mode(mut self, value: Mode) -> Self {
        self.mode = Some(value);
        self
    }
    /// Sets [`result_type`](Self::result_type).
    #[must_use]
    pub fn with_result_type(mut self, value: ResultType) -> Self {
        self.result_type = Some(value);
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
    /// Sets [`protein_search_engine_score`](Self::protein_search_engine_score), numbering from 1.
    #[must_use]
    pub fn with_protein_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.protein_search_engine_score = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`peptide_search_engine_score`](Self::peptide_search_engine_score), numbering from 1.
    #[must_use]
    pub fn with_peptide_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.peptide_search_engine_score = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`psm_search_engine_score`](Self::psm_search_engine_score), numbering from 1.
    #[must_use]
    pub fn with_psm_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.psm_search_engine_score = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`smallmolecule_search_engine_score`](Self::smallmolecule_search_engine_score), numbering from 1.
    #[must_use]
    pub fn with_smallmolecule_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.smallmolecule_search_engine_score = crate::ByIndex::numbered(value);
        self
    }
    /// Sets [`false_discovery_rate`](Self::false_discovery_rate).
    #[must_use]
    pub fn with_false_discovery_rate(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.false_discovery_rate = value.into_iter().collect();
        self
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
    /// Sets [`fixed_mod`](Self::fixed_mod).
    #[must_use]
    pub fn with_fixed_mod(
        mut self,
        value: impl IntoIterator<Item = SearchedModification>,
    ) -> Self {
        self.fixed_mod = value.into_iter().collect();
        self
    }
    /// The element `fixed_mod[id]`.
    pub fn fixed_mod_by_id(&self, id: u32) -> Option<&SearchedModification> {
        crate::lines::element_by_id(&self.fixed_mod, id)
    }
    /// Sets [`variable_mod`](Self::variable_mod).
    #[must_use]
    pub fn with_variable_mod(
        mut self,
        value: impl IntoIterator<Item = SearchedModification>,
    ) -> Self {
        self.variable_mod = value.into_iter().collect();
        self
    }
    /// The element `variable_mod[id]`.
    pub fn variable_mod_by_id(&self, id: u32) -> Option<&SearchedModification> {
        crate::lines::element_by_id(&self.variable_mod, id)
    }
    /// Sets [`quantification_method`](Self::quantification_method).
    #[must_use]
    pub fn with_quantification_method(mut self, value: crate::Parameter) -> Self {
        self.quantification_method = Some(value);
        self
    }
    /// Sets [`protein_quantification_unit`](Self::protein_quantification_unit).
    #[must_use]
    pub fn with_protein_quantification_unit(mut self, value: crate::Parameter) -> Self {
        self.protein_quantification_unit = Some(value);
        self
    }
    /// Sets [`peptide_quantification_unit`](Self::peptide_quantification_unit).
    #[must_use]
    pub fn with_peptide_quantification_unit(mut self, value: crate::Parameter) -> Self {
        self.peptide_quantification_unit = Some(value);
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
    /// Sets [`custom`](Self::custom), numbering from 1.
    #[must_use]
    pub fn with_custom(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.custom = crate::ByIndex::numbered(value);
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
    /// Sets [`colunit_protein`](Self::colunit_protein).
    #[must_use]
    pub fn with_colunit_protein(
        mut self,
        value: impl IntoIterator<Item = crate::ColumnUnit>,
    ) -> Self {
        self.colunit_protein = value.into_iter().collect();
        self
    }
    /// Sets [`colunit_peptide`](Self::colunit_peptide).
    #[must_use]
    pub fn with_colunit_peptide(
        mut self,
        value: impl IntoIterator<Item = crate::ColumnUnit>,
    ) -> Self {
        self.colunit_peptide = value.into_iter().collect();
        self
    }
    /// Sets [`colunit_psm`](Self::colunit_psm).
    #[must_use]
    pub fn with_colunit_psm(
        mut self,
        value: impl IntoIterator<Item = crate::ColumnUnit>,
    ) -> Self {
        self.colunit_psm = value.into_iter().collect();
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
}
impl Default for Metadata {
    fn default() -> Self {
        Self {
            version: Some("1.0.0".to_owned()),
            ..crate::lines::MetadataFields::blank()
        }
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
    #[mztab(key = "url")]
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
    /// The assays of this condition.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "assay_refs", list = ',', refs = "assay")]
    pub assay_refs: Vec<u32>,
    /// The samples of this condition.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "sample_refs", list = ',', refs = "sample")]
    pub sample_refs: Vec<u32>,
    /// Free text on the condition.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "description")]
    pub description: Option<String>,
}
impl StudyVariable {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`assay_refs`](Self::assay_refs).
    #[must_use]
    pub fn with_assay_refs(mut self, value: impl IntoIterator<Item = u32>) -> Self {
        self.assay_refs = value.into_iter().collect();
        self
    }
    /// Sets [`sample_refs`](Self::sample_refs).
    #[must_use]
    pub fn with_sample_refs(mut self, value: impl IntoIterator<Item = u32>) -> Self {
        self.sample_refs = value.into_iter().collect();
        self
    }
    /// Sets [`description`](Self::description).
    #[must_use]
    pub fn with_description(mut self, value: impl Into<String>) -> Self {
        self.description = Some(value.into());
        self
    }
}
/// One measurement of a sample: a run, or a channel of one.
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
    /// The label, or the term for an unlabeled sample.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "quantification_reagent")]
    pub quantification_reagent: Option<crate::Parameter>,
    /// The modifications that the label brings.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "quantification_mod", elements)]
    pub quantification_mod: Vec<SearchedModification>,
    /// The sample that was measured.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "sample_ref", refs = "sample")]
    pub sample_ref: Option<u32>,
    /// The run; some producers list one per fraction.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "ms_run_ref", list = ',', refs = "ms_run")]
    pub ms_run_ref: Vec<u32>,
}
impl Assay {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
    }
    /// Sets [`quantification_reagent`](Self::quantification_reagent).
    #[must_use]
    pub fn with_quantification_reagent(mut self, value: crate::Parameter) -> Self {
        self.quantification_reagent = Some(value);
        self
    }
    /// Sets [`quantification_mod`](Self::quantification_mod).
    #[must_use]
    pub fn with_quantification_mod(
        mut self,
        value: impl IntoIterator<Item = SearchedModification>,
    ) -> Self {
        self.quantification_mod = value.into_iter().collect();
        self
    }
    /// The element `quantification_mod[id]`.
    pub fn quantification_mod_by_id(&self, id: u32) -> Option<&SearchedModification> {
        crate::lines::element_by_id(&self.quantification_mod, id)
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
    /// A name for the sample. Only mzTab-M has a key for it.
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
    /// The file format of the data.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "format")]
    pub format: Option<crate::Parameter>,
    /// Where the data file is; `null` if that is unknown.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "location")]
    pub location: Option<String>,
    /// How spectra are identified in that file.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "id_format")]
    pub id_format: Option<crate::Parameter>,
    /// The kinds of fragmentation used.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "fragmentation_method", list = '|')]
    pub fragmentation_method: Vec<crate::Parameter>,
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
    /// Sets [`format`](Self::format).
    #[must_use]
    pub fn with_format(mut self, value: crate::Parameter) -> Self {
        self.format = Some(value);
        self
    }
    /// Sets [`location`](Self::location).
    #[must_use]
    pub fn with_location(mut self, value: impl Into<String>) -> Self {
        self.location = Some(value.into());
        self
    }
    /// Sets [`id_format`](Self::id_format).
    #[must_use]
    pub fn with_id_format(mut self, value: crate::Parameter) -> Self {
        self.id_format = Some(value);
        self
    }
    /// Sets [`fragmentation_method`](Self::fragmentation_method).
    #[must_use]
    pub fn with_fragmentation_method(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.fragmentation_method = value.into_iter().collect();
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
/// A modification that was searched for, or that a label brings.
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
pub struct SearchedModification {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// The modification.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub parameter: Option<crate::Parameter>,
    /// The residue or terminus, as Unimod names it.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "site")]
    pub site: Option<String>,
    /// Where in the chain it may sit, as Unimod names it.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "position")]
    pub position: Option<String>,
}
impl SearchedModification {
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
    /// Sets [`site`](Self::site).
    #[must_use]
    pub fn with_site(mut self, value: impl Into<String>) -> Self {
        self.site = Some(value.into());
        self
    }
    /// Sets [`position`](Self::position).
    #[must_use]
    pub fn with_position(mut self, value: impl Into<String>) -> Self {
        self.position = Some(value.into());
        self
    }
}
#[doc(inline)]
pub use super::v2_0::Uri;
#[doc(inline)]
pub use super::v2_0::Contact;
#[doc(inline)]
pub use super::v2_0::Publication;
#[doc(inline)]
pub use super::v2_0::Software;
#[doc(inline)]
pub use super::v2_0::Instrument;
#[doc(inline)]
pub use super::v2_0::SampleProcessing;
/// What a file reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum ResultType {
    /// `Identification`
    #[serde(rename = "Identification")]
    Identification,
    /// `Quantification`
    #[serde(rename = "Quantification")]
    Quantification,
}
crate::value::keywords!(
    ResultType, "one of Identification, Quantification", Identification =
    "Identification", Quantification = "Quantification"
);
/// How much detail a file gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Mode {
    /// `Summary`
    #[serde(rename = "Summary")]
    Summary,
    /// `Complete`
    #[serde(rename = "Complete")]
    Complete,
}
crate::value::keywords!(
    Mode, "one of Summary, Complete", Summary = "Summary", Complete = "Complete"
);
/// The rows of a document by id. Made by [`MzTab::links`].
#[derive(Clone, Debug)]
pub struct Links<'a> {
    proteins: std::collections::HashMap<&'a str, &'a Protein>,
}
impl<'a> Links<'a> {
    /// The first PRT row with this `accession`.
    pub fn protein(&self, id: &str) -> Option<&'a Protein> {
        self.proteins.get(id).copied()
    }
}
impl MzTab {
    /// Indexes the rows, to look them up by id and follow references between tables.
    pub fn links(&self) -> Links<'_> {
        Links {
            proteins: self
                .proteins
                .iter()
                .rev()
                .filter_map(|row| Some((row.accession.as_deref()?, row)))
                .collect(),
        }
    }
}
impl crate::Document for MzTab {
    type Metadata = Metadata;
    const VERSION: crate::Version = crate::Version::V1_0;
    fn parts(&self) -> (&Metadata, &[crate::Comment], &crate::DocumentExtras) {
        (&self.metadata, &self.comments, &self.extras)
    }
    fn parts_mut(
        &mut self,
    ) -> (&mut Metadata, &mut Vec<crate::Comment>, &mut crate::DocumentExtras) {
        (&mut self.metadata, &mut self.comments, &mut self.extras)
    }
    fn visit_tables(&self, visitor: &mut impl crate::document::RowsVisitor) {
        visitor.visit(&super::v1_0_tables::SPEC.tables[0], &self.proteins);
        visitor.visit(&super::v1_0_tables::SPEC.tables[1], &self.peptides);
        visitor.visit(&super::v1_0_tables::SPEC.tables[2], &self.psms);
        visitor.visit(&super::v1_0_tables::SPEC.tables[3], &self.molecules);
    }
    fn visit_tables_mut(&mut self, visitor: &mut impl crate::document::RowsVisitorMut) {
        visitor.visit(&super::v1_0_tables::SPEC.tables[0], &mut self.proteins);
        visitor.visit(&super::v1_0_tables::SPEC.tables[1], &mut self.peptides);
        visitor.visit(&super::v1_0_tables::SPEC.tables[2], &mut self.psms);
        visitor.visit(&super::v1_0_tables::SPEC.tables[3], &mut self.molecules);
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
impl crate::RowOf<MzTab> for Protein {
    fn table() -> &'static crate::spec::Table {
        &super::v1_0_tables::SPEC.tables[0]
    }
}
impl crate::RowOf<MzTab> for Peptide {
    fn table() -> &'static crate::spec::Table {
        &super::v1_0_tables::SPEC.tables[1]
    }
}
impl crate::RowOf<MzTab> for Psm {
    fn table() -> &'static crate::spec::Table {
        &super::v1_0_tables::SPEC.tables[2]
    }
}
impl crate::RowOf<MzTab> for SmallMolecule {
    fn table() -> &'static crate::spec::Table {
        &super::v1_0_tables::SPEC.tables[3]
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
    /// The fields of `SearchedModification`.
    pub mod searched_modification {
        /// The modification.
        pub const PARAMETER: &str = "parameter";
        /// The residue or terminus, as Unimod names it.
        pub const SITE: &str = "site";
        /// Where in the chain it may sit, as Unimod names it.
        pub const POSITION: &str = "position";
    }
    /// The fields of `MsRun`.
    pub mod ms_run {
        /// The file format of the data.
        pub const FORMAT: &str = "format";
        /// Where the data file is; `null` if that is unknown.
        pub const LOCATION: &str = "location";
        /// How spectra are identified in that file.
        pub const ID_FORMAT: &str = "id_format";
        /// The kinds of fragmentation used.
        pub const FRAGMENTATION_METHOD: &str = "fragmentation_method";
        /// A checksum of the data file.
        pub const HASH: &str = "hash";
        /// The algorithm of that checksum.
        pub const HASH_METHOD: &str = "hash_method";
    }
    /// The fields of `Sample`.
    pub mod sample {
        /// A name for the sample. Only mzTab-M has a key for it.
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
    /// The fields of `Assay`.
    pub mod assay {
        /// The label, or the term for an unlabeled sample.
        pub const QUANTIFICATION_REAGENT: &str = "quantification_reagent";
        /// The modifications that the label brings.
        pub const QUANTIFICATION_MOD: &str = "quantification_mod";
        /// The sample that was measured.
        pub const SAMPLE_REF: &str = "sample_ref";
        /// The run; some producers list one per fraction.
        pub const MS_RUN_REF: &str = "ms_run_ref";
    }
    /// The fields of `StudyVariable`.
    pub mod study_variable {
        /// The assays of this condition.
        pub const ASSAY_REFS: &str = "assay_refs";
        /// The samples of this condition.
        pub const SAMPLE_REFS: &str = "sample_refs";
        /// Free text on the condition.
        pub const DESCRIPTION: &str = "description";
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
    /// The fields of `Metadata`.
    pub mod metadata {
        /// The version of the format, as the file states it.
        pub const VERSION: &str = "version";
        /// Whether results are given per condition only, or per assay and run too.
        pub const MODE: &str = "mode";
        /// Whether the file reports abundances.
        pub const RESULT_TYPE: &str = "result_type";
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
        /// The scores of the protein table, the most important first.
        pub const PROTEIN_SEARCH_ENGINE_SCORE: &str = "protein_search_engine_score";
        /// The scores of the peptide table, the most important first.
        pub const PEPTIDE_SEARCH_ENGINE_SCORE: &str = "peptide_search_engine_score";
        /// The scores of the PSM table, the most important first.
        pub const PSM_SEARCH_ENGINE_SCORE: &str = "psm_search_engine_score";
        /// The scores of the small molecule table, the most important first.
        pub const SMALLMOLECULE_SEARCH_ENGINE_SCORE: &str = "smallmolecule_search_engine_score";
        /// False discovery rates, at any level.
        pub const FALSE_DISCOVERY_RATE: &str = "false_discovery_rate";
        /// Publications on the study.
        pub const PUBLICATION: &str = "publication";
        /// People to ask.
        pub const CONTACT: &str = "contact";
        /// Where the source data are, such as a repository entry.
        pub const URI: &str = "uri";
        /// The fixed modifications of the search; MS:1002453 if there were none.
        pub const FIXED_MOD: &str = "fixed_mod";
        /// The variable modifications of the search; MS:1002454 if there were none.
        pub const VARIABLE_MOD: &str = "variable_mod";
        /// How abundances were measured.
        pub const QUANTIFICATION_METHOD: &str = "quantification_method";
        /// The unit of abundances in the protein table.
        pub const PROTEIN_QUANTIFICATION_UNIT: &str = "protein_quantification_unit";
        /// The unit of abundances in the peptide table.
        pub const PEPTIDE_QUANTIFICATION_UNIT: &str = "peptide_quantification_unit";
        /// The unit of abundances in the small molecule table.
        pub const SMALL_MOLECULE_QUANTIFICATION_UNIT: &str = "small_molecule_quantification_unit";
        /// The runs.
        pub const MS_RUN: &str = "ms_run";
        /// Further parameters of the analysis.
        pub const CUSTOM: &str = "custom";
        /// The samples.
        pub const SAMPLE: &str = "sample";
        /// The assays.
        pub const ASSAY: &str = "assay";
        /// The conditions.
        pub const STUDY_VARIABLE: &str = "study_variable";
        /// The vocabularies in use.
        pub const CV: &str = "cv";
        /// Units of columns of the protein table, other than abundances.
        pub const COLUNIT_PROTEIN: &str = "colunit_protein";
        /// Units of columns of the peptide table, other than abundances.
        pub const COLUNIT_PEPTIDE: &str = "colunit_peptide";
        /// Units of columns of the PSM table, other than abundances.
        pub const COLUNIT_PSM: &str = "colunit_psm";
        /// Units of columns of the small molecule table, other than abundances.
        pub const COLUNIT_SMALL_MOLECULE: &str = "colunit_small_molecule";
    }
    /// The fields of `Protein`.
    pub mod protein {
        /// What its rows start with.
        pub const ROW_PREFIX: &str = "PRT";
        /// The protein's accession in its database, unique within the file.
        pub const ACCESSION: &str = "accession";
        /// The protein's name or description line.
        pub const DESCRIPTION: &str = "description";
        /// The NCBI taxonomy id of the species.
        pub const TAXID: &str = "taxid";
        /// The name of the species.
        pub const SPECIES: &str = "species";
        /// The database that was searched.
        pub const DATABASE: &str = "database";
        /// Its release or date.
        pub const DATABASE_VERSION: &str = "database_version";
        /// The search engines that made the identification.
        pub const SEARCH_ENGINE: &str = "search_engine";
        /// The best value of each score over all runs.
        pub const BEST_SEARCH_ENGINE_SCORE: &str = "best_search_engine_score";
        /// The value of each score in each run.
        pub const SEARCH_ENGINE_SCORE_MS_RUN: &str = "search_engine_score_ms_run";
        /// How sure the identification is, from 1 (most) to 3.
        pub const RELIABILITY: &str = "reliability";
        /// The number of significant PSMs in each run.
        pub const NUM_PSMS_MS_RUN: &str = "num_psms_ms_run";
        /// The number of distinct sequences in each run.
        pub const NUM_PEPTIDES_DISTINCT_MS_RUN: &str = "num_peptides_distinct_ms_run";
        /// The number of peptides of this protein alone in each run.
        pub const NUM_PEPTIDES_UNIQUE_MS_RUN: &str = "num_peptides_unique_ms_run";
        /// Other proteins that the same peptides support.
        pub const AMBIGUITY_MEMBERS: &str = "ambiguity_members";
        /// Modifications and substitutions; `0` if it is known that there are none.
        pub const MODIFICATIONS: &str = "modifications";
        /// The entry that this row was taken from.
        pub const URI: &str = "uri";
        /// Gene Ontology accessions.
        pub const GO_TERMS: &str = "go_terms";
        /// The share of the sequence that was identified.
        pub const PROTEIN_COVERAGE: &str = "protein_coverage";
        /// The abundance in each assay.
        pub const ABUNDANCE_ASSAY: &str = "abundance_assay";
        /// The abundance in each condition.
        pub const ABUNDANCE_STUDY_VARIABLE: &str = "abundance_study_variable";
        /// Its standard deviation.
        pub const ABUNDANCE_STDEV_STUDY_VARIABLE: &str = "abundance_stdev_study_variable";
        /// Its standard error.
        pub const ABUNDANCE_STD_ERROR_STUDY_VARIABLE: &str = "abundance_std_error_study_variable";
    }
    /// The fields of `Peptide`.
    pub mod peptide {
        /// What its rows start with.
        pub const ROW_PREFIX: &str = "PEP";
        /// The amino acids, without modifications.
        pub const SEQUENCE: &str = "sequence";
        /// The protein that the peptide is assigned to.
        pub const ACCESSION: &str = "accession";
        /// Whether the peptide belongs to that protein alone.
        pub const UNIQUE: &str = "unique";
        /// The database that was searched.
        pub const DATABASE: &str = "database";
        /// Its release or date.
        pub const DATABASE_VERSION: &str = "database_version";
        /// The search engines that made the identification.
        pub const SEARCH_ENGINE: &str = "search_engine";
        /// The best value of each score over all runs.
        pub const BEST_SEARCH_ENGINE_SCORE: &str = "best_search_engine_score";
        /// The value of each score in each run.
        pub const SEARCH_ENGINE_SCORE_MS_RUN: &str = "search_engine_score_ms_run";
        /// How sure the identification is, from 1 (most) to 3.
        pub const RELIABILITY: &str = "reliability";
        /// Modifications and substitutions; `0` if it is known that there are none.
        pub const MODIFICATIONS: &str = "modifications";
        /// Retention times, in seconds unless a unit is declared.
        pub const RETENTION_TIME: &str = "retention_time";
        /// The start and end of elution.
        pub const RETENTION_TIME_WINDOW: &str = "retention_time_window";
        /// The charge.
        pub const CHARGE: &str = "charge";
        /// The measured m/z of the precursor.
        pub const MASS_TO_CHARGE: &str = "mass_to_charge";
        /// The entry that this row was taken from.
        pub const URI: &str = "uri";
        /// The spectra behind the row.
        pub const SPECTRA_REF: &str = "spectra_ref";
        /// The abundance in each assay.
        pub const ABUNDANCE_ASSAY: &str = "abundance_assay";
        /// The abundance in each condition.
        pub const ABUNDANCE_STUDY_VARIABLE: &str = "abundance_study_variable";
        /// Its standard deviation.
        pub const ABUNDANCE_STDEV_STUDY_VARIABLE: &str = "abundance_stdev_study_variable";
        /// Its standard error.
        pub const ABUNDANCE_STD_ERROR_STUDY_VARIABLE: &str = "abundance_std_error_study_variable";
    }
    /// The fields of `Psm`.
    pub mod psm {
        /// What its rows start with.
        pub const ROW_PREFIX: &str = "PSM";
        /// The amino acids, without modifications.
        pub const SEQUENCE: &str = "sequence";
        /// Identifies the match. It is repeated for each protein of the peptide.
        pub const PSM_ID: &str = "psm_id";
        /// The protein that the peptide is assigned to.
        pub const ACCESSION: &str = "accession";
        /// Whether the peptide belongs to that protein alone.
        pub const UNIQUE: &str = "unique";
        /// The database that was searched.
        pub const DATABASE: &str = "database";
        /// Its release or date.
        pub const DATABASE_VERSION: &str = "database_version";
        /// The search engines that made the identification.
        pub const SEARCH_ENGINE: &str = "search_engine";
        /// The value of each score.
        pub const SEARCH_ENGINE_SCORE: &str = "search_engine_score";
        /// How sure the identification is, from 1 (most) to 3.
        pub const RELIABILITY: &str = "reliability";
        /// Modifications and substitutions; `0` if it is known that there are none.
        pub const MODIFICATIONS: &str = "modifications";
        /// Retention times, in seconds unless a unit is declared.
        pub const RETENTION_TIME: &str = "retention_time";
        /// The charge.
        pub const CHARGE: &str = "charge";
        /// The measured m/z.
        pub const EXP_MASS_TO_CHARGE: &str = "exp_mass_to_charge";
        /// The computed m/z.
        pub const CALC_MASS_TO_CHARGE: &str = "calc_mass_to_charge";
        /// The entry that this row was taken from.
        pub const URI: &str = "uri";
        /// The spectra behind the row.
        pub const SPECTRA_REF: &str = "spectra_ref";
        /// The residue before the peptide; `-` at the N-terminus.
        pub const PRE: &str = "pre";
        /// The residue after the peptide; `-` at the C-terminus.
        pub const POST: &str = "post";
        /// The position of the first residue in the protein, from 1.
        pub const START: &str = "start";
        /// The position of the last residue in the protein.
        pub const END: &str = "end";
    }
    /// The fields of `SmallMolecule`.
    pub mod small_molecule {
        /// What its rows start with.
        pub const ROW_PREFIX: &str = "SML";
        /// Identifiers of the candidates, each led by its resource and a colon.
        pub const IDENTIFIER: &str = "identifier";
        /// The neutral formula, in Hill notation.
        pub const CHEMICAL_FORMULA: &str = "chemical_formula";
        /// Structures as SMILES.
        pub const SMILES: &str = "smiles";
        /// Standard InChIKeys.
        pub const INCHI_KEY: &str = "inchi_key";
        /// The molecule's name.
        pub const DESCRIPTION: &str = "description";
        /// The measured m/z.
        pub const EXP_MASS_TO_CHARGE: &str = "exp_mass_to_charge";
        /// The computed m/z.
        pub const CALC_MASS_TO_CHARGE: &str = "calc_mass_to_charge";
        /// The charge.
        pub const CHARGE: &str = "charge";
        /// Retention times, in seconds unless a unit is declared.
        pub const RETENTION_TIME: &str = "retention_time";
        /// The NCBI taxonomy id of the species.
        pub const TAXID: &str = "taxid";
        /// The name of the species.
        pub const SPECIES: &str = "species";
        /// The database that was searched.
        pub const DATABASE: &str = "database";
        /// Its release or date.
        pub const DATABASE_VERSION: &str = "database_version";
        /// How sure the identification is, from 1 (most) to 4.
        pub const RELIABILITY: &str = "reliability";
        /// The entry that this row was taken from.
        pub const URI: &str = "uri";
        /// The spectra behind the row.
        pub const SPECTRA_REF: &str = "spectra_ref";
        /// The search engines that made the identification.
        pub const SEARCH_ENGINE: &str = "search_engine";
        /// The best value of each score over all runs.
        pub const BEST_SEARCH_ENGINE_SCORE: &str = "best_search_engine_score";
        /// The value of each score in each run.
        pub const SEARCH_ENGINE_SCORE_MS_RUN: &str = "search_engine_score_ms_run";
        /// Modifications and substitutions; `0` if it is known that there are none.
        pub const MODIFICATIONS: &str = "modifications";
        /// The abundance in each assay.
        pub const ABUNDANCE_ASSAY: &str = "abundance_assay";
        /// The abundance in each condition.
        pub const ABUNDANCE_STUDY_VARIABLE: &str = "abundance_study_variable";
        /// Its standard deviation.
        pub const ABUNDANCE_STDEV_STUDY_VARIABLE: &str = "abundance_stdev_study_variable";
        /// Its standard error.
        pub const ABUNDANCE_STD_ERROR_STUDY_VARIABLE: &str = "abundance_std_error_study_variable";
    }
}
