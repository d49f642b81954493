//! The plots that compare the assays: their abundances, and how many are missing.

use mztab_io::MetadataLines;
use mztab_io::design::{Design, Factor};
use mztab_model::Parameter;
use mztab_model::spec::{Kind, Table};
use plotters::style::{BLACK, Color, RGBColor};

use crate::axis::{Axis, Ticks, extent};
use crate::drawing::{COLOUR_OF_THE_REST, COLOURS, Legend, Mark, Plot, bar_at};
use crate::measures::{Abundances, Measures, TableMeasures};
use crate::text::clipped;

const ASSAYS_DRAWN: usize = 1000;

/// Of the first table that has abundances.
pub(crate) fn assay_plots(measures: &Measures, design: &Design) -> Vec<Plot> {
    let has_values =
        |table: &&TableMeasures| table.assays.values().any(|assay| assay.values.seen > 0);
    let Some(table) = measures.tables.iter().find(has_values) else { return Vec::new() };
    let assays = DrawnAssays::new(table, design);
    vec![assays.distribution(&measures.metadata), assays.missing()]
}

struct DrawnAssay<'a> {
    id: u32,
    abundances: &'a Abundances,
    colour: RGBColor,
}

/// The assays that are drawn, coloured by the first factor.
struct DrawnAssays<'a> {
    table: &'a TableMeasures,
    assays: Vec<DrawnAssay<'a>>,
    legend: Legend,
}

/// Gives each level its own colour, until these run out.
#[derive(Default)]
struct LevelColours<'a> {
    levels: Vec<&'a str>,
    has_others: bool,
}

impl<'a> LevelColours<'a> {
    fn of(&mut self, level: Option<&'a str>) -> RGBColor {
        if let Some(level) = level
            && !self.levels.contains(&level)
            && COLOURS[self.levels.len()] != COLOUR_OF_THE_REST
        {
            self.levels.push(level);
        }
        let place = self.levels.iter().position(|known| Some(*known) == level);
        self.has_others |= place.is_none();
        place.map_or(COLOUR_OF_THE_REST, |place| COLOURS[place])
    }

    fn legend(&self, factor: &Factor) -> Legend {
        let names = self.levels.iter().map(|level| clipped(level, 40));
        let mut entries: Vec<_> = names.zip(COLOURS).collect();
        if self.has_others {
            entries.push(("others".to_owned(), COLOUR_OF_THE_REST));
        }
        Legend { title: clipped(&factor.name.replace('_', " "), 40), entries }
    }
}

impl<'a> DrawnAssays<'a> {
    fn new(table: &'a TableMeasures, design: &Design) -> Self {
        let factor = design.factors.first();
        let mut colours = LevelColours::default();
        let mut assays = Vec::new();
        for (&id, abundances) in
            table.assays.iter().step_by(table.assays.len().div_ceil(ASSAYS_DRAWN))
        {
            let colour = match factor {
                Some(factor) => colours.of(design
                    .position(id)
                    .and_then(|position| factor.levels[position].as_deref())),
                None => COLOURS[0],
            };
            assays.push(DrawnAssay { id, abundances, colour });
        }
        let legend = factor.map(|factor| colours.legend(factor)).unwrap_or_default();
        Self { table, assays, legend }
    }

    fn plot(&self, title: &str, note: &str, y: Axis, marks: Vec<Mark>) -> Plot {
        let mut note = format!("{} table. {note}", self.table.spec.prefix);
        if self.assays.len() < self.table.assays.len() {
            note +=
                &format!(" {} of {} assays are drawn.", self.assays.len(), self.table.assays.len());
        }
        let x =
            Axis::named("assay", self.assays.iter().map(|assay| assay.id.to_string()).collect());
        Plot { title: title.to_owned(), note, x, y, marks, legend: self.legend.clone() }
    }

    fn distribution(&self, lines: &MetadataLines) -> Plot {
        let all =
            extent(self.assays.iter().flat_map(|assay| &assay.abundances.values.items).copied());
        let is_logarithmic = all.start > 0.0 && all.end > 100.0 * all.start;
        let whisker_strength = if self.assays.len() > 100 { 0.2 } else { 1.0 };
        let mut marks = Vec::new();
        let mut ends = Vec::new();
        for (position, assay) in self.assays.iter().enumerate() {
            let Some([low, lower, median, upper, high]) =
                quantiles(assay.abundances, is_logarithmic)
            else {
                continue;
            };
            let middle = position as f64;
            marks.push(Mark::Bar {
                x: middle..middle,
                y: low..high,
                colour: assay.colour.mix(whisker_strength),
            });
            marks.push(Mark::Bar {
                x: bar_at(position),
                y: lower..upper,
                colour: assay.colour.mix(0.85),
            });
            marks.push(Mark::Bar { x: bar_at(position), y: median..median, colour: BLACK.into() });
            // A logarithmic axis spans whole powers, so that it has labels.
            ends.extend(if is_logarithmic { [low.floor(), high.ceil()] } else { [low, high] });
        }
        let y = if is_logarithmic {
            Axis::over("abundance (log scale)", ends, Ticks::Powers)
        } else {
            Axis::over("abundance", ends, Ticks::Numbers)
        };
        let unit =
            quantification_unit(self.table.spec, lines).unwrap_or_else(|| "not stated".to_owned());
        let note = format!("Median, quartiles, and 5 to 95 %, without zeros. Unit: {unit}.");
        self.plot("Abundance per assay", &note, y, marks)
    }

    fn missing(&self) -> Plot {
        let percentage = |count: u64| 100.0 * count as f64 / self.table.rows as f64;
        let mut marks = Vec::new();
        let mut highest = 5.0_f64;
        for (position, DrawnAssay { abundances, colour, .. }) in self.assays.iter().enumerate() {
            let without_value = self.table.rows - abundances.values.seen;
            let missing = percentage(without_value - abundances.zeros);
            let with_zeros = percentage(without_value);
            for (y, strength) in [(0.0..missing, 1.0), (missing..with_zeros, 0.35)] {
                if !y.is_empty() {
                    marks.push(Mark::Bar { x: bar_at(position), y, colour: colour.mix(strength) });
                }
            }
            highest = highest.max(with_zeros);
        }
        let note = if marks.is_empty() {
            "No value is missing or zero."
        } else {
            "Solid: null, NaN or unreadable. Pale: zero."
        };
        let y = Axis::over("missing (% of rows)", [0.0, highest], Ticks::Numbers);
        self.plot("Missing values per assay", note, y, marks)
    }
}

/// The values at 5, 25, 50, 75 and 95 %, or their logarithms.
fn quantiles(abundances: &Abundances, is_logarithmic: bool) -> Option<[f64; 5]> {
    let mut values = abundances.values.items.clone();
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    Some([0.05, 0.25, 0.5, 0.75, 0.95].map(|share| {
        let value = values[(last as f64 * share).round() as usize];
        if is_logarithmic { value.log10() } else { value }
    }))
}

/// The key of a table's unit starts with the word that ends the key of its column units.
fn quantification_unit(table: &Table, lines: &MetadataLines) -> Option<String> {
    let fields = lines.version().spec().metadata;
    let column_units = fields
        .iter()
        .find(|field| field.kind == Kind::ColumnUnit && field.target == Some(table.prefix))?;
    let (_, subject) = column_units.key.split_once('-')?;
    let lead = format!("{subject}-");
    let field =
        fields.iter().find(|field| field.key.starts_with(&lead) && field.key.ends_with("unit"))?;
    let unit: Parameter = lines.get(field.key)?.parse().ok()?;
    Some(clipped(&unit.name, 60))
}
