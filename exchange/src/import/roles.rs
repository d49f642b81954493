//! Finds what the columns of a feature table mean, other than the samples.

use std::collections::BTreeMap;

use foldhash::HashSet;
use mztab_io::Result;
use mztab_io::arrow::{ColumnRole, ImportOptions, TimeUnit};
use mztab_io::grid::{Table, letters};
use mztab_model::v2_1::fields::{
    small_molecule_evidence as sme, small_molecule_feature as smf, small_molecule_summary as sml,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Id,
    MassToCharge,
    Time,
    Start,
    End,
    Charge,
    Adduct,
    Isotopomer,
    Name,
    Formula,
    Smiles,
    Inchi,
    Identifier,
    Uri,
    Reliability,
    Score,
    TheoreticalMassToCharge,
    /// Has a value where an annotation rests on a fragment spectrum.
    Fragments,
    /// Names the sample that has the spectrum of an annotation.
    SpectrumFile,
}

/// The names that the columns of some roles have, as their letters, the likeliest first.
pub(super) type Names = [(Role, &'static [&'static str])];

pub(super) const IDS: &[&str] = &[
    "smfid",
    "smlid",
    "id",
    "featureid",
    "rowid",
    "alignmentid",
    "feature",
    "peakid",
    "rownames",
    "",
];
const MASSES_TO_CHARGE: &[&str] = &[
    "expmasstocharge",
    "mz",
    "rowmz",
    "mzmed",
    "averagemz",
    "masstocharge",
    "precursormz",
    "medmz",
    "meanmz",
    "measuredmz",
    "observedmz",
    "mzobserved",
    "basepeakmz",
    "moverz",
];
const TIMES: &[&str] = &[
    "retentiontime",
    "rt",
    "rowretentiontime",
    "rtmed",
    "averagert",
    "rettime",
    "rtime",
    "medrt",
    "meanrt",
    "retention",
    "averageretentiontime",
];
const USUAL_NAMES: &Names = &[
    (Role::Id, IDS),
    (Role::MassToCharge, MASSES_TO_CHARGE),
    (Role::Time, TIMES),
    (Role::Start, &["retentiontimeinsecondsstart", "rtstart", "startrt", "retentiontimestart"]),
    (Role::End, &["retentiontimeinsecondsend", "rtend", "endrt", "retentiontimeend"]),
    (Role::Charge, &["charge", "z", "chargestate"]),
    (
        Role::Adduct,
        &[
            "adduction",
            "adductions",
            "adduct",
            "adducts",
            "adducttype",
            "bestion",
            "iontype",
            "ion",
        ],
    ),
    (
        Role::Name,
        &[
            "chemicalname",
            "name",
            "compoundname",
            "metabolitename",
            "metaboliteidentification",
            "compound",
            "metabolite",
            "moleculename",
            "lipidname",
            "annotation",
        ],
    ),
    (Role::Formula, &["chemicalformula", "formula", "molecularformula", "sumformula"]),
    (Role::Smiles, &["smiles", "isomericsmiles", "canonicalsmiles"]),
    (Role::Inchi, &["inchi"]),
    (
        Role::Identifier,
        &[
            "databaseidentifier",
            "hmdb",
            "hmdbid",
            "chebi",
            "chebiid",
            "kegg",
            "keggid",
            "lipidmaps",
            "lipidmapsid",
            "pubchem",
            "pubchemcid",
            "pubchemid",
            "cas",
            "casnumber",
            "inchikey",
        ],
    ),
    (Role::Uri, &["uri"]),
    (
        Role::Reliability,
        &["reliability", "msilevel", "identificationlevel", "annotationlevel", "confidencelevel"],
    ),
    (Role::Score, &["bestidconfidencevalue", "score"]),
    (Role::TheoreticalMassToCharge, &["theoreticalmasstocharge", "theoreticalmz", "referencemz"]),
];

/// How the name of a column of times may end.
const UNIT_WORDS: [(&str, TimeUnit); 8] = [
    ("inseconds", TimeUnit::Seconds),
    ("seconds", TimeUnit::Seconds),
    ("sec", TimeUnit::Seconds),
    ("s", TimeUnit::Seconds),
    ("inminutes", TimeUnit::Minutes),
    ("minutes", TimeUnit::Minutes),
    ("mins", TimeUnit::Minutes),
    ("min", TimeUnit::Minutes),
];

impl Role {
    /// The table and the field that it fills.
    pub(super) fn target(self) -> (&'static str, &'static str) {
        match self {
            Self::Id => (sml::ROW_PREFIX, sml::SML_ID),
            Self::MassToCharge => (smf::ROW_PREFIX, smf::EXP_MASS_TO_CHARGE),
            Self::Time => (smf::ROW_PREFIX, smf::RETENTION_TIME_IN_SECONDS),
            Self::Start => (smf::ROW_PREFIX, smf::RETENTION_TIME_IN_SECONDS_START),
            Self::End => (smf::ROW_PREFIX, smf::RETENTION_TIME_IN_SECONDS_END),
            Self::Charge => (smf::ROW_PREFIX, smf::CHARGE),
            Self::Adduct => (smf::ROW_PREFIX, smf::ADDUCT_ION),
            Self::Isotopomer => (smf::ROW_PREFIX, smf::ISOTOPOMER),
            Self::Name => (sml::ROW_PREFIX, sml::CHEMICAL_NAME),
            Self::Formula => (sml::ROW_PREFIX, sml::CHEMICAL_FORMULA),
            Self::Smiles => (sml::ROW_PREFIX, sml::SMILES),
            Self::Inchi => (sml::ROW_PREFIX, sml::INCHI),
            Self::Identifier => (sml::ROW_PREFIX, sml::DATABASE_IDENTIFIER),
            Self::Uri => (sml::ROW_PREFIX, sml::URI),
            Self::Reliability => (sml::ROW_PREFIX, sml::RELIABILITY),
            Self::Score => (sml::ROW_PREFIX, sml::BEST_ID_CONFIDENCE_VALUE),
            Self::TheoreticalMassToCharge => (sme::ROW_PREFIX, sme::THEORETICAL_MASS_TO_CHARGE),
            Self::Fragments => (sme::ROW_PREFIX, sme::MS_LEVEL),
            Self::SpectrumFile => (sme::ROW_PREFIX, sme::SPECTRA_REF),
        }
    }

    /// Whether only some rows or some of a cell may reach the field, so that the column is kept too.
    pub(super) fn is_only_consulted(self) -> bool {
        matches!(
            self,
            Self::Isotopomer
                | Self::Score
                | Self::TheoreticalMassToCharge
                | Self::Fragments
                | Self::SpectrumFile
        )
    }

    /// Whether each row takes the first of several columns that has a value.
    fn has_several_columns(self) -> bool {
        matches!(self, Self::Adduct | Self::Identifier)
    }

    fn named_by_user(role: ColumnRole) -> Option<Self> {
        match role {
            ColumnRole::Id => Some(Self::Id),
            ColumnRole::MassToCharge => Some(Self::MassToCharge),
            ColumnRole::RetentionTime => Some(Self::Time),
            ColumnRole::Charge => Some(Self::Charge),
            ColumnRole::Name => Some(Self::Name),
            ColumnRole::Formula => Some(Self::Formula),
            _ => None,
        }
    }
}

/// The columns of each role.
#[derive(Default)]
pub(super) struct Roles(BTreeMap<Role, Vec<usize>>);

impl Roles {
    /// The columns that the user has named, then those that the layout knows, then those with a usual name.
    pub(super) fn find(
        table: &Table<'_>,
        options: &ImportOptions,
        placed: &[(Role, usize)],
        own_names: &Names,
        mut taken: HashSet<usize>,
    ) -> Result<Self> {
        let mut stated = Vec::new();
        for (role, name) in &options.columns {
            if let Some(role) = Role::named_by_user(*role) {
                stated.push((role, table.named(name)?));
            }
        }
        let mut roles = Self::default();
        for (role, column) in stated.iter().chain(placed) {
            if !roles.0.contains_key(role)
                && (taken.insert(*column) || stated.contains(&(*role, *column)))
            {
                roles.0.insert(*role, vec![*column]);
            }
        }
        for (role, names) in own_names.iter().chain(USUAL_NAMES) {
            for name in spellings(*role, names) {
                let is_wanted = role.has_several_columns() || !roles.0.contains_key(role);
                let is_free = |column: usize| {
                    (*role == Role::Fragments || !taken.contains(&column))
                        && may_have_a_role(table, column)
                };
                if is_wanted && let Some(column) = table.usual(&[name], is_free) {
                    roles.0.entry(*role).or_default().push(column);
                    taken.insert(column);
                }
            }
        }
        Ok(roles)
    }

    pub(super) fn columns(&self, role: Role) -> &[usize] {
        self.0.get(&role).map_or(&[], Vec::as_slice)
    }

    pub(super) fn column(&self, role: Role) -> Option<usize> {
        self.columns(role).first().copied()
    }

    pub(super) fn all(&self) -> impl Iterator<Item = (Role, usize)> {
        self.0.iter().flat_map(|(role, columns)| columns.iter().map(|column| (*role, *column)))
    }

    pub(super) fn remove(&mut self, role: Role) {
        self.0.remove(&role);
    }
}

fn spellings(role: Role, names: &[&str]) -> Vec<String> {
    let mut spellings = Vec::new();
    for name in names {
        if role == Role::Time {
            spellings.extend(UNIT_WORDS.map(|(word, _)| format!("{name}{word}")));
        }
        spellings.push((*name).to_owned());
    }
    spellings
}

fn may_have_a_role(table: &Table<'_>, column: usize) -> bool {
    let may_by_name = match table.letters[column].as_str() {
        // Only the first column may go without a name, as the row names of R and pandas do.
        "" => column == 0,
        // That is where a peak of xcms starts, beside its `rtmax`.
        "rtmin" => table.all_named(&["rtmax"]).is_empty(),
        _ => true,
    };
    may_by_name && table.has_a_value_in(column)
}

/// `name` is given as its letters.
pub(super) fn is_usual_name(name: &str) -> bool {
    USUAL_NAMES.iter().any(|(_, names)| names.contains(&name))
}

pub(super) fn names_mass_to_charge(header: &str) -> bool {
    MASSES_TO_CHARGE.contains(&letters(header).as_str())
}

/// The unit that the name of a column of times states.
pub(super) fn unit_in_name(header: &str) -> Option<TimeUnit> {
    let name = letters(header);
    let last_word = header
        .trim_end_matches([')', ']', '.'])
        .rsplit([' ', '(', '[', '_', '.'])
        .next()
        .map(letters);
    let is_stated = |word: &str| {
        last_word.as_deref() == Some(word)
            || name.strip_suffix(word).is_some_and(|rest| TIMES.contains(&rest))
    };
    UNIT_WORDS.into_iter().find(|(word, _)| is_stated(word)).map(|(_, unit)| unit)
}
