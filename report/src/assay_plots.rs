//! The plots that compare the assays: their abundances, and how many are missing.

use mztab_io::MetadataLines;
use mztab_io::design::Design;
use mztab_model::Parameter;
use mztab_model::spec::{Kind, Table};
use plotters::style::{Color, RGBColor};

use crate::axis::{Axis, Ticks, extent};
use crate::boxes::{EXPLANATION, Quantiles};
use crate::colouring::Colouring;
use crate::drawing::{ASSAYS_DRAWN, Legend, Mark, Plot, bar_at};
use crate::measures::{Abundances, TableMeasures};
use crate::text::{clipped, label_of_assay};

pub(crate) fn assay_plots(
    table: &TableMeasures,
    lines: &MetadataLines,
    design: &Design,
) -> Vec<Plot> {
    let assays = DrawnAssays::new(table, design);
    let mut distribution = assays.distribution(lines);
    let missing = assays.missing();
    if missing.marks.is_empty() {
        distribution.note += " No value is missing or zero.";
        return vec![distribution];
    }
    vec![distribution, missing]
}

struct DrawnAssay<'a> {
    name: String,
    abundances: &'a Abundances,
    colour: RGBColor,
}

/// The assays that are drawn, coloured by the first factor.
struct DrawnAssays<'a> {
    table: &'a TableMeasures,
    assays: Vec<DrawnAssay<'a>>,
    legend: Legend,
}

impl<'a> DrawnAssays<'a> {
    fn new(table: &'a TableMeasures, design: &Design) -> Self {
        let mut colouring = Colouring::by(design.factors.first(), design);
        let step = table.assays.len().div_ceil(ASSAYS_DRAWN);
        let mut assays = Vec::new();
        for (&id, abundances) in table.assays.iter().step_by(step) {
            let name = label_of_assay(id, design);
            assays.push(DrawnAssay { name, abundances, colour: colouring.of_assay(id) });
        }
        Self { table, assays, legend: colouring.legend() }
    }

    fn plot(&self, title: &str, note: &str, y: Axis, marks: Vec<Mark>) -> Plot {
        let mut note = format!("{} table. {note}", self.table.spec.prefix);
        if self.assays.len() < self.table.assays.len() {
            note +=
                &format!(" {} of {} assays are drawn.", self.assays.len(), self.table.assays.len());
        }
        let x = Axis::named("assay", self.assays.iter().map(|assay| assay.name.as_str()));
        Plot { title: title.to_owned(), note, x, y, marks, legend: self.legend.clone() }
    }

    fn distribution(&self, lines: &MetadataLines) -> Plot {
        let all =
            extent(self.assays.iter().flat_map(|assay| &assay.abundances.values.items).copied());
        let is_logarithmic = all.start > 0.0 && all.end > 100.0 * all.start;
        let scaled = |value: &f64| if is_logarithmic { value.log10() } else { *value };
        let mut marks = Vec::new();
        let mut ends = Vec::new();
        for (position, assay) in self.assays.iter().enumerate() {
            let values = assay.abundances.values.items.iter().map(scaled).collect();
            let Some(quantiles) = Quantiles::of(values) else { continue };
            marks.extend(quantiles.marks(position, self.assays.len(), assay.colour));
            let Quantiles { low, high, .. } = quantiles;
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
        let note = format!("{EXPLANATION}, without zeros. Unit: {unit}.");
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
        let note = "Solid: null, NaN or unreadable. Pale: zero.";
        let y = Axis::over("missing (% of rows)", [0.0, highest], Ticks::Numbers);
        self.plot("Missing values per assay", note, y, marks)
    }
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
