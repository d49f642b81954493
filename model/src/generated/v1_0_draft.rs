// Generated from schema/ by `cargo xtask codegen`. Do not edit.

/// A result in the draft that preceded mzTab 1.0.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MzTab {
    /// The metadata section.
    pub metadata: Metadata,
    /// The PRT table.
    pub proteins: Vec<Protein>,
    /// The PEP table.
    pub peptides: Vec<Peptide>,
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
/// A row of the SML table.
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
    /// `identifier`: The molecule's identifier.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "identifier")]
    pub identifier: Option<String>,
    /// `unit_id`: The unit that the row belongs to.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "unit_id")]
    pub unit_id: Option<String>,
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
    /// `mass_to_charge`: The m/z of the precursor.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "mass_to_charge")]
    pub mass_to_charge: Option<f64>,
    /// `charge`: The charge.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "charge")]
    pub charge: Option<f64>,
    /// `retention_time`: Retention times in seconds.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "retention_time", list = ',')]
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
    #[mztab(column = "spectra_ref", list = '|', refs = "ms_file")]
    pub spectra_ref: Vec<crate::SpectrumReference>,
    /// `search_engine`: The search engines that made the identification.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "search_engine", list = '|')]
    pub search_engine: Vec<crate::Parameter>,
    /// `search_engine_score`: The scores, each with its value.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "search_engine_score", list = '|')]
    pub search_engine_score: Vec<crate::Parameter>,
    /// `modifications`: Modifications and substitutions; `0` if it is known that there are none.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "modifications")]
    pub modifications: Option<crate::Modifications>,
    /// `smallmolecule_abundance_sub[n]`: The abundance in each subsample.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "smallmolecule_abundance_sub[n]", indexed)]
    pub abundance_sub: crate::ByIndex<f64>,
    /// `smallmolecule_abundance_stdev_sub[n]`: Its standard deviation.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "smallmolecule_abundance_stdev_sub[n]", indexed)]
    pub abundance_stdev_sub: crate::ByIndex<f64>,
    /// `smallmolecule_abundance_std_error_sub[n]`: Its standard error.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "smallmolecule_abundance_std_error_sub[n]", indexed)]
    pub abundance_std_error_sub: crate::ByIndex<f64>,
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
    pub fn with_identifier(mut self, value: impl Into<String>) -> Self {
        self.identifier = Some(value.into());
        self
    }
    /// Sets [`unit_id`](Self::unit_id).
    #[must_use]
    pub fn with_unit_id(mut self, value: impl Into<String>) -> Self {
        self.unit_id = Some(value.into());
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
    /// Sets [`mass_to_charge`](Self::mass_to_charge).
    #[must_use]
    pub fn with_mass_to_charge(mut self, value: f64) -> Self {
        self.mass_to_charge = Some(value);
        self
    }
    /// Sets [`charge`](Self::charge).
    #[must_use]
    pub fn with_charge(mut self, value: f64) -> Self {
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
    /// Sets [`search_engine_score`](Self::search_engine_score).
    #[must_use]
    pub fn with_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.search_engine_score = value.into_iter().collect();
        self
    }
    /// Sets [`modifications`](Self::modifications).
    #[must_use]
    pub fn with_modifications(mut self, value: crate::Modifications) -> Self {
        self.modifications = Some(value);
        self
    }
    /// Sets [`abundance_sub`](Self::abundance_sub) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_sub(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_sub = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_stdev_sub`](Self::abundance_stdev_sub) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_stdev_sub(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_stdev_sub = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_std_error_sub`](Self::abundance_std_error_sub) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_std_error_sub(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_std_error_sub = value.into_iter().collect();
        self
    }
}
impl crate::Row for SmallMolecule {}
/// A row of the PEP table, which also serves for matches of single spectra.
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
    /// `sequence`: The amino acids.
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
    /// `unit_id`: The unit that the row belongs to.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "unit_id")]
    pub unit_id: Option<String>,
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
    /// `search_engine_score`: The scores, each with its value.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "search_engine_score", list = '|')]
    pub search_engine_score: Vec<crate::Parameter>,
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
    /// `retention_time`: Retention times in seconds.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "retention_time", list = ',')]
    pub retention_time: Vec<Option<f64>>,
    /// `charge`: The charge.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "charge")]
    pub charge: Option<f64>,
    /// `mass_to_charge`: The m/z of the precursor.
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
    #[mztab(column = "spectra_ref", list = '|', refs = "ms_file")]
    pub spectra_ref: Vec<crate::SpectrumReference>,
    /// `peptide_abundance_sub[n]`: The abundance in each subsample.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "peptide_abundance_sub[n]", indexed)]
    pub abundance_sub: crate::ByIndex<f64>,
    /// `peptide_abundance_stdev_sub[n]`: Its standard deviation.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "peptide_abundance_stdev_sub[n]", indexed)]
    pub abundance_stdev_sub: crate::ByIndex<f64>,
    /// `peptide_abundance_std_error_sub[n]`: Its standard error.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "peptide_abundance_std_error_sub[n]", indexed)]
    pub abundance_std_error_sub: crate::ByIndex<f64>,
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
    /// Sets [`unit_id`](Self::unit_id).
    #[must_use]
    pub fn with_unit_id(mut self, value: impl Into<String>) -> Self {
        self.unit_id = Some(value.into());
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
    /// Sets [`search_engine_score`](Self::search_engine_score).
    #[must_use]
    pub fn with_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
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
    pub fn with_charge(mut self, value: f64) -> Self {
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
    /// Sets [`abundance_sub`](Self::abundance_sub) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_sub(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_sub = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_stdev_sub`](Self::abundance_stdev_sub) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_stdev_sub(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_stdev_sub = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_std_error_sub`](Self::abundance_std_error_sub) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_std_error_sub(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_std_error_sub = value.into_iter().collect();
        self
    }
}
impl crate::Row for Peptide {}
/// A row of the PRT table.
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
    /// `accession`: The protein's accession in its database.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "accession")]
    pub accession: Option<String>,
    /// `unit_id`: The unit that the row belongs to.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "unit_id")]
    pub unit_id: Option<String>,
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
    /// `search_engine_score`: The scores, each with its value.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(column = "search_engine_score", list = '|')]
    pub search_engine_score: Vec<crate::Parameter>,
    /// `reliability`: How sure the identification is, from 1 (most) to 3.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "reliability")]
    pub reliability: Option<i64>,
    /// `num_peptides`: The number of PSMs.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "num_peptides")]
    pub num_peptides: Option<i64>,
    /// `num_peptides_distinct`: The number of distinct peptides.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "num_peptides_distinct")]
    pub num_peptides_distinct: Option<i64>,
    /// `num_peptides_unambiguous`: The number of peptides of this protein alone.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "num_peptides_unambiguous")]
    pub num_peptides_unambiguous: Option<i64>,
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
    #[mztab(column = "go_terms", list = ',')]
    pub go_terms: Vec<String>,
    /// `protein_coverage`: The share of the sequence that was identified.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(column = "protein_coverage")]
    pub protein_coverage: Option<f64>,
    /// `protein_abundance_sub[n]`: The abundance in each subsample.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "protein_abundance_sub[n]", indexed)]
    pub abundance_sub: crate::ByIndex<f64>,
    /// `protein_abundance_stdev_sub[n]`: Its standard deviation.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "protein_abundance_stdev_sub[n]", indexed)]
    pub abundance_stdev_sub: crate::ByIndex<f64>,
    /// `protein_abundance_std_error_sub[n]`: Its standard error.
    #[serde(
        default,
        with = "crate::json::positions",
        skip_serializing_if = "crate::ByIndex::is_empty"
    )]
    #[mztab(column = "protein_abundance_std_error_sub[n]", indexed)]
    pub abundance_std_error_sub: crate::ByIndex<f64>,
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
    /// Sets [`unit_id`](Self::unit_id).
    #[must_use]
    pub fn with_unit_id(mut self, value: impl Into<String>) -> Self {
        self.unit_id = Some(value.into());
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
    /// Sets [`search_engine_score`](Self::search_engine_score).
    #[must_use]
    pub fn with_search_engine_score(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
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
    /// Sets [`num_peptides`](Self::num_peptides).
    #[must_use]
    pub fn with_num_peptides(mut self, value: i64) -> Self {
        self.num_peptides = Some(value);
        self
    }
    /// Sets [`num_peptides_distinct`](Self::num_peptides_distinct).
    #[must_use]
    pub fn with_num_peptides_distinct(mut self, value: i64) -> Self {
        self.num_peptides_distinct = Some(value);
        self
    }
    /// Sets [`num_peptides_unambiguous`](Self::num_peptides_unambiguous).
    #[must_use]
    pub fn with_num_peptides_unambiguous(mut self, value: i64) -> Self {
        self.num_peptides_unambiguous = Some(value);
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
    /// Sets [`abundance_sub`](Self::abundance_sub) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_sub(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_sub = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_stdev_sub`](Self::abundance_stdev_sub) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_stdev_sub(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_stdev_sub = value.into_iter().collect();
        self
    }
    /// Sets [`abundance_std_error_sub`](Self::abundance_std_error_sub) from pairs of an index and a value.
    #[must_use]
    pub fn with_abundance_std_error_sub(
        mut self,
        value: impl IntoIterator<Item = (u32, impl Into<Option<f64>>)>,
    ) -> Self {
        self.abundance_std_error_sub = value.into_iter().collect();
        self
    }
}
impl crate::Row for Protein {}
/// The metadata section.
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
    /// The units. A unit's name leads each of its keys.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "unit", elements)]
    pub unit: Vec<Unit>,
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
    /// Sets [`unit`](Self::unit).
    #[must_use]
    pub fn with_unit(mut self, value: impl IntoIterator<Item = Unit>) -> Self {
        self.unit = value.into_iter().collect();
        self
    }
    /// The element `unit[id]`.
    pub fn unit_by_id(&self, id: u32) -> Option<&Unit> {
        crate::lines::element_by_id(&self.unit, id)
    }
}
/// One experiment.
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
pub struct Unit {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
    /// The unit's id, as the `unit_id` column gives it.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "")]
    pub name: Option<String>,
    /// A title for people to read.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "title")]
    pub title: Option<String>,
    /// Free text on the unit.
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
    /// False discovery rates.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "false_discovery_rate", list = '|')]
    pub false_discovery_rate: Vec<crate::Parameter>,
    /// Identifiers of publications.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "publication", list = '|')]
    pub publication: Vec<crate::PublicationItem>,
    /// People to ask.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "contact", elements)]
    pub contact: Vec<Contact>,
    /// Where the source data are.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "uri", repeated)]
    pub uri: Vec<String>,
    /// The modifications that are reported.
    #[serde(
        rename = "mod",
        default,
        with = "crate::json::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "mod", list = '|')]
    pub modifications: Vec<crate::Parameter>,
    /// How the probabilities of modifications were computed.
    #[serde(
        rename = "mod-probability_method",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "mod-probability_method")]
    pub mod_probability_method: Option<crate::Parameter>,
    /// How abundances were measured.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "quantification_method")]
    pub quantification_method: Option<crate::Parameter>,
    /// The unit of protein abundances.
    #[serde(
        rename = "protein-quantification_unit",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "protein-quantification_unit")]
    pub protein_quantification_unit: Option<crate::Parameter>,
    /// The unit of peptide abundances.
    #[serde(
        rename = "peptide-quantification_unit",
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "peptide-quantification_unit")]
    pub peptide_quantification_unit: Option<crate::Parameter>,
    /// The data files.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "ms_file", elements)]
    pub ms_file: Vec<MsFile>,
    /// Further parameters.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "custom", repeated)]
    pub custom: Vec<crate::Parameter>,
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
    /// The subsamples.
    #[serde(
        default,
        deserialize_with = "crate::json::null_as_default",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[mztab(key = "sub", elements)]
    pub sub: Vec<Subsample>,
}
impl Unit {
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
        value: impl IntoIterator<Item = crate::PublicationItem>,
    ) -> Self {
        self.publication = value.into_iter().collect();
        self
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
    pub fn with_uri(
        mut self,
        value: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.uri = value.into_iter().map(Into::into).collect();
        self
    }
    /// Sets [`modifications`](Self::modifications).
    #[must_use]
    pub fn with_modifications(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.modifications = value.into_iter().collect();
        self
    }
    /// Sets [`mod_probability_method`](Self::mod_probability_method).
    #[must_use]
    pub fn with_mod_probability_method(mut self, value: crate::Parameter) -> Self {
        self.mod_probability_method = Some(value);
        self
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
    /// Sets [`ms_file`](Self::ms_file).
    #[must_use]
    pub fn with_ms_file(mut self, value: impl IntoIterator<Item = MsFile>) -> Self {
        self.ms_file = value.into_iter().collect();
        self
    }
    /// The element `ms_file[id]`.
    pub fn ms_file_by_id(&self, id: u32) -> Option<&MsFile> {
        crate::lines::element_by_id(&self.ms_file, id)
    }
    /// Sets [`custom`](Self::custom).
    #[must_use]
    pub fn with_custom(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.custom = value.into_iter().collect();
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
    /// Sets [`sub`](Self::sub).
    #[must_use]
    pub fn with_sub(mut self, value: impl IntoIterator<Item = Subsample>) -> Self {
        self.sub = value.into_iter().collect();
        self
    }
    /// The element `sub[id]`.
    pub fn sub_by_id(&self, id: u32) -> Option<&Subsample> {
        crate::lines::element_by_id(&self.sub, id)
    }
}
/// One labelled part of a unit. Each has abundance columns.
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
pub struct Subsample {
    /// The index in its key.
    #[mztab(id)]
    pub id: u32,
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
    /// Free text on the subsample.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "description")]
    pub description: Option<String>,
    /// Its label.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "quantification_reagent")]
    pub quantification_reagent: Option<crate::Parameter>,
    /// Further parameters.
    #[serde(default, with = "crate::json::list", skip_serializing_if = "Vec::is_empty")]
    #[mztab(key = "custom", repeated)]
    pub custom: Vec<crate::Parameter>,
}
impl Subsample {
    /// One with this index and no other field.
    pub fn new(id: u32) -> Self {
        Self { id, ..Self::default() }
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
    /// Sets [`quantification_reagent`](Self::quantification_reagent).
    #[must_use]
    pub fn with_quantification_reagent(mut self, value: crate::Parameter) -> Self {
        self.quantification_reagent = Some(value);
        self
    }
    /// Sets [`custom`](Self::custom).
    #[must_use]
    pub fn with_custom(
        mut self,
        value: impl IntoIterator<Item = crate::Parameter>,
    ) -> Self {
        self.custom = value.into_iter().collect();
        self
    }
}
/// A file of spectra.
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
pub struct MsFile {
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
}
impl MsFile {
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
}
#[doc(inline)]
pub use super::v2_0::Contact;
#[doc(inline)]
pub use super::v2_0::Software;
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
    /// Its mass analyzer.
    #[serde(
        default,
        with = "crate::json::single",
        skip_serializing_if = "Option::is_none"
    )]
    #[mztab(key = "analyzer")]
    pub analyzer: Option<crate::Parameter>,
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
    /// Sets [`analyzer`](Self::analyzer).
    #[must_use]
    pub fn with_analyzer(mut self, value: crate::Parameter) -> Self {
        self.analyzer = Some(value);
        self
    }
    /// Sets [`detector`](Self::detector).
    #[must_use]
    pub fn with_detector(mut self, value: crate::Parameter) -> Self {
        self.detector = Some(value);
        self
    }
}
#[doc(inline)]
pub use super::v2_0::SampleProcessing;
impl crate::Document for MzTab {
    type Metadata = Metadata;
    const VERSION: crate::Version = crate::Version::V1_0Draft;
    fn parts(&self) -> (&Metadata, &[crate::Comment], &crate::DocumentExtras) {
        (&self.metadata, &self.comments, &self.extras)
    }
    fn parts_mut(
        &mut self,
    ) -> (&mut Metadata, &mut Vec<crate::Comment>, &mut crate::DocumentExtras) {
        (&mut self.metadata, &mut self.comments, &mut self.extras)
    }
    fn visit_tables(&self, visitor: &mut impl crate::document::RowsVisitor) {
        visitor.visit(&super::v1_0_draft_tables::SPEC.tables[0], &self.proteins);
        visitor.visit(&super::v1_0_draft_tables::SPEC.tables[1], &self.peptides);
        visitor.visit(&super::v1_0_draft_tables::SPEC.tables[2], &self.molecules);
    }
    fn visit_tables_mut(&mut self, visitor: &mut impl crate::document::RowsVisitorMut) {
        visitor.visit(&super::v1_0_draft_tables::SPEC.tables[0], &mut self.proteins);
        visitor.visit(&super::v1_0_draft_tables::SPEC.tables[1], &mut self.peptides);
        visitor.visit(&super::v1_0_draft_tables::SPEC.tables[2], &mut self.molecules);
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
        &super::v1_0_draft_tables::SPEC.tables[0]
    }
}
impl crate::RowOf<MzTab> for Peptide {
    fn table() -> &'static crate::spec::Table {
        &super::v1_0_draft_tables::SPEC.tables[1]
    }
}
impl crate::RowOf<MzTab> for SmallMolecule {
    fn table() -> &'static crate::spec::Table {
        &super::v1_0_draft_tables::SPEC.tables[2]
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
        /// Its mass analyzer.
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
    /// The fields of `Contact`.
    pub mod contact {
        /// First name, initials and last name.
        pub const NAME: &str = "name";
        /// Where the person works.
        pub const AFFILIATION: &str = "affiliation";
        /// An e-mail address.
        pub const EMAIL: &str = "email";
    }
    /// The fields of `MsFile`.
    pub mod ms_file {
        /// The file format of the data.
        pub const FORMAT: &str = "format";
        /// Where the data file is; `null` if that is unknown.
        pub const LOCATION: &str = "location";
        /// How spectra are identified in that file.
        pub const ID_FORMAT: &str = "id_format";
    }
    /// The fields of `Subsample`.
    pub mod subsample {
        /// The species that the material comes from.
        pub const SPECIES: &str = "species";
        /// The tissues that the material comes from.
        pub const TISSUE: &str = "tissue";
        /// The cell types in the material.
        pub const CELL_TYPE: &str = "cell_type";
        /// The diseases of the source.
        pub const DISEASE: &str = "disease";
        /// Free text on the subsample.
        pub const DESCRIPTION: &str = "description";
        /// Its label.
        pub const QUANTIFICATION_REAGENT: &str = "quantification_reagent";
        /// Further parameters.
        pub const CUSTOM: &str = "custom";
    }
    /// The fields of `Unit`.
    pub mod unit {
        /// The unit's id, as the `unit_id` column gives it.
        pub const NAME: &str = "name";
        /// A title for people to read.
        pub const TITLE: &str = "title";
        /// Free text on the unit.
        pub const DESCRIPTION: &str = "description";
        /// The steps of sample preparation.
        pub const SAMPLE_PROCESSING: &str = "sample_processing";
        /// The instruments.
        pub const INSTRUMENT: &str = "instrument";
        /// The programs, in the order they were used.
        pub const SOFTWARE: &str = "software";
        /// False discovery rates.
        pub const FALSE_DISCOVERY_RATE: &str = "false_discovery_rate";
        /// Identifiers of publications.
        pub const PUBLICATION: &str = "publication";
        /// People to ask.
        pub const CONTACT: &str = "contact";
        /// Where the source data are.
        pub const URI: &str = "uri";
        /// The modifications that are reported.
        pub const MODIFICATIONS: &str = "modifications";
        /// How the probabilities of modifications were computed.
        pub const MOD_PROBABILITY_METHOD: &str = "mod_probability_method";
        /// How abundances were measured.
        pub const QUANTIFICATION_METHOD: &str = "quantification_method";
        /// The unit of protein abundances.
        pub const PROTEIN_QUANTIFICATION_UNIT: &str = "protein_quantification_unit";
        /// The unit of peptide abundances.
        pub const PEPTIDE_QUANTIFICATION_UNIT: &str = "peptide_quantification_unit";
        /// The data files.
        pub const MS_FILE: &str = "ms_file";
        /// Further parameters.
        pub const CUSTOM: &str = "custom";
        /// The species that the material comes from.
        pub const SPECIES: &str = "species";
        /// The tissues that the material comes from.
        pub const TISSUE: &str = "tissue";
        /// The cell types in the material.
        pub const CELL_TYPE: &str = "cell_type";
        /// The diseases of the source.
        pub const DISEASE: &str = "disease";
        /// The subsamples.
        pub const SUB: &str = "sub";
    }
    /// The fields of `Metadata`.
    pub mod metadata {
        /// The version of the format, as the file states it.
        pub const VERSION: &str = "version";
        /// The units. A unit's name leads each of its keys.
        pub const UNIT: &str = "unit";
    }
    /// The fields of `Protein`.
    pub mod protein {
        /// What its rows start with.
        pub const ROW_PREFIX: &str = "PRT";
        /// The protein's accession in its database.
        pub const ACCESSION: &str = "accession";
        /// The unit that the row belongs to.
        pub const UNIT_ID: &str = "unit_id";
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
        /// The scores, each with its value.
        pub const SEARCH_ENGINE_SCORE: &str = "search_engine_score";
        /// How sure the identification is, from 1 (most) to 3.
        pub const RELIABILITY: &str = "reliability";
        /// The number of PSMs.
        pub const NUM_PEPTIDES: &str = "num_peptides";
        /// The number of distinct peptides.
        pub const NUM_PEPTIDES_DISTINCT: &str = "num_peptides_distinct";
        /// The number of peptides of this protein alone.
        pub const NUM_PEPTIDES_UNAMBIGUOUS: &str = "num_peptides_unambiguous";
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
        /// The abundance in each subsample.
        pub const ABUNDANCE_SUB: &str = "abundance_sub";
        /// Its standard deviation.
        pub const ABUNDANCE_STDEV_SUB: &str = "abundance_stdev_sub";
        /// Its standard error.
        pub const ABUNDANCE_STD_ERROR_SUB: &str = "abundance_std_error_sub";
    }
    /// The fields of `Peptide`.
    pub mod peptide {
        /// What its rows start with.
        pub const ROW_PREFIX: &str = "PEP";
        /// The amino acids.
        pub const SEQUENCE: &str = "sequence";
        /// The protein that the peptide is assigned to.
        pub const ACCESSION: &str = "accession";
        /// The unit that the row belongs to.
        pub const UNIT_ID: &str = "unit_id";
        /// Whether the peptide belongs to that protein alone.
        pub const UNIQUE: &str = "unique";
        /// The database that was searched.
        pub const DATABASE: &str = "database";
        /// Its release or date.
        pub const DATABASE_VERSION: &str = "database_version";
        /// The search engines that made the identification.
        pub const SEARCH_ENGINE: &str = "search_engine";
        /// The scores, each with its value.
        pub const SEARCH_ENGINE_SCORE: &str = "search_engine_score";
        /// How sure the identification is, from 1 (most) to 3.
        pub const RELIABILITY: &str = "reliability";
        /// Modifications and substitutions; `0` if it is known that there are none.
        pub const MODIFICATIONS: &str = "modifications";
        /// Retention times in seconds.
        pub const RETENTION_TIME: &str = "retention_time";
        /// The charge.
        pub const CHARGE: &str = "charge";
        /// The m/z of the precursor.
        pub const MASS_TO_CHARGE: &str = "mass_to_charge";
        /// The entry that this row was taken from.
        pub const URI: &str = "uri";
        /// The spectra behind the row.
        pub const SPECTRA_REF: &str = "spectra_ref";
        /// The abundance in each subsample.
        pub const ABUNDANCE_SUB: &str = "abundance_sub";
        /// Its standard deviation.
        pub const ABUNDANCE_STDEV_SUB: &str = "abundance_stdev_sub";
        /// Its standard error.
        pub const ABUNDANCE_STD_ERROR_SUB: &str = "abundance_std_error_sub";
    }
    /// The fields of `SmallMolecule`.
    pub mod small_molecule {
        /// What its rows start with.
        pub const ROW_PREFIX: &str = "SML";
        /// The molecule's identifier.
        pub const IDENTIFIER: &str = "identifier";
        /// The unit that the row belongs to.
        pub const UNIT_ID: &str = "unit_id";
        /// The neutral formula, in Hill notation.
        pub const CHEMICAL_FORMULA: &str = "chemical_formula";
        /// Structures as SMILES.
        pub const SMILES: &str = "smiles";
        /// Standard InChIKeys.
        pub const INCHI_KEY: &str = "inchi_key";
        /// The molecule's name.
        pub const DESCRIPTION: &str = "description";
        /// The m/z of the precursor.
        pub const MASS_TO_CHARGE: &str = "mass_to_charge";
        /// The charge.
        pub const CHARGE: &str = "charge";
        /// Retention times in seconds.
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
        /// The scores, each with its value.
        pub const SEARCH_ENGINE_SCORE: &str = "search_engine_score";
        /// Modifications and substitutions; `0` if it is known that there are none.
        pub const MODIFICATIONS: &str = "modifications";
        /// The abundance in each subsample.
        pub const ABUNDANCE_SUB: &str = "abundance_sub";
        /// Its standard deviation.
        pub const ABUNDANCE_STDEV_SUB: &str = "abundance_stdev_sub";
        /// Its standard error.
        pub const ABUNDANCE_STD_ERROR_SUB: &str = "abundance_std_error_sub";
    }
}
