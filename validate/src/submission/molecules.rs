//! A molecule as a row of a MAF has it: with the one feature that stands for it.

use foldhash::HashMap;
use mztab_io::{Input, Record, Result, ensure_memory};
use mztab_model::FromCell;
use mztab_model::text::is_null;
use mztab_model::v2_1::fields::{small_molecule_feature as smf, small_molecule_summary as sml};

use crate::rows::column::bar_items;

/// What a feature takes in memory while the map grows, roughly.
const BYTES_PER_ION: usize = 512;

/// The cells of a feature, as they are written.
pub struct Ion {
    pub mass_to_charge: Option<String>,
    pub time: Option<String>,
    pub adduct: Option<String>,
    pub charge: Option<String>,
    is_isotopomer: bool,
}

/// The features of a file, by their ids.
pub struct Ions(HashMap<u64, Ion>);

impl Ions {
    pub fn of(input: &Input) -> Result<Self> {
        let mut ions = HashMap::default();
        let mut reader = input.reader()?;
        while let Some(row) = reader.next_record()? {
            if row.header().table().prefix != smf::ROW_PREFIX {
                continue;
            }
            let Some(id) = row.of_field(smf::SMF_ID).and_then(id_in) else { continue };
            if ions.len().is_power_of_two() {
                ensure_memory(ions.len() * BYTES_PER_ION)
                    .map_err(|error| error.in_file(input.name()))?;
            }
            ions.entry(id).or_insert_with(|| Ion::of(&row));
        }
        Ok(Self(ions))
    }

    /// The first that it names. Those that lack the m/z or the time, and isotopomers, come last.
    pub fn of_molecule(&self, molecule: &Record<'_>) -> Option<&Ion> {
        let ids = molecule.of_field(sml::SMF_ID_REFS)?.split('|').filter_map(id_in);
        let ions = ids.filter_map(|id| self.0.get(&id));
        ions.min_by_key(|ion| (ion.mass_to_charge.is_none(), ion.time.is_none(), ion.is_isotopomer))
    }
}

impl Ion {
    fn of(row: &Record<'_>) -> Self {
        let text = |field| row.of_field(field).map(str::to_owned);
        Self {
            mass_to_charge: text(smf::EXP_MASS_TO_CHARGE),
            time: text(smf::RETENTION_TIME_IN_SECONDS),
            adduct: text(smf::ADDUCT_ION),
            charge: text(smf::CHARGE),
            is_isotopomer: row.of_field(smf::ISOTOPOMER).is_some(),
        }
    }
}

fn id_in(text: &str) -> Option<u64> {
    u64::from_cell(text.trim(), None).ok()
}

/// A list of a molecule with nothing in the place of each `null`. `None` if all its items are.
pub fn items_of(molecule: &Record<'_>, field: &str) -> Option<String> {
    let mut items = Vec::new();
    for item in bar_items(molecule.of_field(field)?) {
        let item = item.unwrap_or_default();
        // A database in which nothing was found is written as `prefix:null`.
        let is_no_hit = item.split_once(':').is_some_and(|(_, accession)| is_null(accession));
        items.push(if is_no_hit { "" } else { item });
    }
    items.iter().any(|item| !item.is_empty()).then(|| items.join("|"))
}
