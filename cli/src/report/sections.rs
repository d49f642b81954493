//! The plots that show whether the data are sane.

use maud::{Markup, html};
use mztab_io::MetadataLines;
use mztab_io::support::Design;
use mztab_model::spec::{Kind, Shape};
use mztab_model::{ColumnUnit, Parameter};
use plotters::style::{BLACK, Color, RGBAColor, RGBColor};

use super::clipped;
use super::measures::{Abundances, Measures, TableMeasures, Tally};
use super::plots::{Axis, COLOURS, Mark, Plot, Ticks};

const ASSAYS_DRAWN: usize = 1000;
const BINS: usize = 40;
const OTHER: usize = COLOURS.len() - 1;

pub(super) fn plots(measures: &Measures, design: &Design) -> Markup {
    let (lines, mut plots) = (&measures.metadata, Vec::new());
    let richest = |size: fn(&TableMeasures) -> u64| {
        measures.tables.iter().filter(|table| size(table) > 0).max_by_key(|table| size(table))
    };
    if let Some(table) = measures
        .tables
        .iter()
        .find(|table| table.assays.values().any(|assay| assay.values.seen > 0))
    {
        let assays = Assays::new(table, design);
        plots.extend([assays.distribution(lines), assays.missing()]);
    }
    plots.extend(richest(|table| table.points.seen).map(|table| elution(table, lines)));
    let rated = measures
        .tables
        .iter()
        .find(|table| table.reliabilities.0.keys().any(|level| level != "null"));
    plots.extend(rated.map(|table| {
        bars("Identification reliability", "reliability level", &table.reliabilities, table)
    }));
    if !lines.version().is_mztab_m() {
        plots.extend(richest(|table| table.scores.seen).map(|table| scores(table, lines)));
        plots.extend(
            richest(|table| table.charges.0.values().sum())
                .map(|table| bars("Charges", "charge", &table.charges, table)),
        );
    }
    html! {
        section id="plots" {
            h2 { "Plots" }
            @if plots.is_empty() { p { "The file has no values to plot." } }
            div class="plots" { @for plot in &plots { (plot.figure()) } }
        }
    }
}

fn rows_note(table: &TableMeasures, drawn: usize, of: u64) -> String {
    let sample =
        if (drawn as u64) < of { format!("A sample of {drawn} among ") } else { String::new() };
    format!("{sample}{of} of {} {} rows.", table.rows, table.spec.prefix)
        .replace(&format!("{of} of {of} "), &format!("{of} "))
}

/// The assays that are drawn, coloured by the first factor.
struct Assays<'a> {
    table: &'a TableMeasures,
    drawn: Vec<(u32, &'a Abundances, RGBColor)>,
    legend: (String, Vec<(String, RGBColor)>),
}

impl<'a> Assays<'a> {
    fn new(table: &'a TableMeasures, design: &Design) -> Self {
        let (factor, mut levels, mut any_other) =
            (design.factors.first(), Vec::<&str>::new(), false);
        let drawn = table.assays.iter().step_by(table.assays.len().div_ceil(ASSAYS_DRAWN)).map(
            |(id, abundances)| {
                let level =
                    factor.and_then(|factor| factor.levels[design.position(*id)?].as_deref());
                levels
                    .extend(level.filter(|level| levels.len() < OTHER && !levels.contains(level)));
                let place = levels
                    .iter()
                    .position(|known| Some(*known) == level)
                    .or(factor.is_none().then_some(0));
                any_other |= place.is_none();
                (*id, abundances, COLOURS[place.unwrap_or(OTHER)])
            },
        );
        let drawn = drawn.collect();
        let named = levels
            .iter()
            .map(|level| clipped(level, 40))
            .zip(COLOURS)
            .chain(any_other.then(|| ("others".to_owned(), COLOURS[OTHER])));
        Self {
            table,
            drawn,
            legend: (
                factor.map_or(String::new(), |factor| clipped(&factor.name.replace('_', " "), 40)),
                named.collect(),
            ),
        }
    }

    fn plot(&self, title: &str, note: &str, y: Axis, marks: Vec<Mark>) -> Plot {
        let part = if self.drawn.len() < self.table.assays.len() {
            format!(" {} of {} assays are drawn.", self.drawn.len(), self.table.assays.len())
        } else {
            String::new()
        };
        let x = Axis::named("assay", self.drawn.iter().map(|assay| assay.0.to_string()).collect());
        Plot {
            title: title.to_owned(),
            note: format!("{} table. {note}{part}", self.table.spec.prefix),
            x,
            y,
            marks,
            legend: self.legend.clone(),
        }
    }

    fn distribution(&self, lines: &MetadataLines) -> Plot {
        let all = || self.drawn.iter().flat_map(|assay| &assay.1.values.items).copied();
        let logarithmic = all().all(|value| value > 0.0)
            && all().fold(0.0, f64::max) > 100.0 * all().fold(f64::MAX, f64::min);
        let (mut marks, mut ends) = (Vec::new(), Vec::new());
        for (x, (_, abundances, colour)) in
            (0..).map(f64::from).zip(&self.drawn).filter(|assay| assay.1.1.values.seen > 0)
        {
            let mut values: Vec<_> = abundances
                .values
                .items
                .iter()
                .map(|value| if logarithmic { value.log10() } else { *value })
                .collect();
            values.sort_by(f64::total_cmp);
            let [low, lower, median, upper, high] = [0.05, 0.25, 0.5, 0.75, 0.95]
                .map(|share| values[((values.len() - 1) as f64 * share).round() as usize]);
            let whisker = if self.drawn.len() > 100 { colour.mix(0.2) } else { colour.mix(1.0) };
            marks.push(Mark::Bar { x: x..x, y: low..high, colour: whisker });
            marks.push(Mark::Bar {
                x: x - 0.33..x + 0.33,
                y: lower..upper,
                colour: colour.mix(0.85),
            });
            marks.push(Mark::Bar {
                x: x - 0.33..x + 0.33,
                y: median..median,
                colour: BLACK.into(),
            });
            ends.extend([low, high]);
        }
        // A logarithmic axis spans whole powers, so that it has labels.
        let ends = ends
            .into_iter()
            .flat_map(|end| if logarithmic { [end.floor(), end.ceil()] } else { [end; 2] });
        let y = Axis::over(
            if logarithmic { "abundance (log scale)" } else { "abundance" },
            ends,
            if logarithmic { Ticks::Powers } else { Ticks::Numbers },
        );
        let note = format!(
            "Median, quartiles, and 5 to 95 %, without zeros. Unit: {}.",
            unit(self.table, lines).as_deref().unwrap_or("not stated")
        );
        self.plot("Abundance per assay", &note, y, marks)
    }

    fn missing(&self) -> Plot {
        let (share, mut marks, mut highest) =
            (|count: u64| 100.0 * count as f64 / self.table.rows as f64, Vec::new(), 5.0_f64);
        for (x, (_, abundances, colour)) in (0..).map(f64::from).zip(&self.drawn) {
            let with_zeros = share(self.table.rows - abundances.values.seen);
            let missing = share(self.table.rows - abundances.values.seen - abundances.zeros);
            let parts = [(0.0..missing, 1.0), (missing..with_zeros, 0.35)]
                .into_iter()
                .filter(|part| !part.0.is_empty());
            marks.extend(parts.map(|(y, strength)| Mark::Bar {
                x: x - 0.33..x + 0.33,
                y,
                colour: colour.mix(strength),
            }));
            highest = highest.max(with_zeros);
        }
        let note = if marks.is_empty() {
            "No value is missing or zero."
        } else {
            "Solid: null, NaN or unreadable. Pale: zero."
        };
        self.plot(
            "Missing values per assay",
            note,
            Axis::over("missing (% of rows)", [0.0, highest].into_iter(), Ticks::Numbers),
            marks,
        )
    }
}

/// The name of the table's quantification unit. Its key starts like that of the table's column units.
fn unit(table: &TableMeasures, lines: &MetadataLines) -> Option<String> {
    let fields = lines.version().spec().metadata;
    let subject = fields
        .iter()
        .find(|field| field.shape == Shape::Repeated && field.target == Some(table.spec.prefix))?
        .key
        .split_once('-')?
        .1;
    let field = fields.iter().find(|field| {
        field
            .key
            .strip_prefix(subject)
            .is_some_and(|rest| rest.starts_with('-') && rest.ends_with("unit"))
    })?;
    Some(clipped(&lines.get(field.key)?.parse::<Parameter>().ok()?.name, 60))
}

fn elution(table: &TableMeasures, lines: &MetadataLines) -> Plot {
    let points = &table.points.items;
    let place = |charge: Option<u64>| {
        charge.filter(|charge| (1..=6).contains(charge)).map_or(OTHER, |charge| charge as usize - 1)
    };
    let name = |place: usize| {
        if place == OTHER { "other or unknown".to_owned() } else { (place + 1).to_string() }
    };
    let used =
        (0..COLOURS.len()).filter(|used| points.iter().any(|point| place(point.charge) == *used));
    let units = lines.entries().iter().filter(|entry| {
        entry.field().is_some_and(|field| {
            field.kind == Kind::ColumnUnit && field.target == Some(table.spec.prefix)
        })
    });
    let stated = units
        .filter_map(|entry| entry.value().parse::<ColumnUnit>().ok())
        .find(|unit| unit.column_name == mztab_model::v1_0::fields::psm::RETENTION_TIME);
    let unit = stated.map_or("s".to_owned(), |stated| clipped(&stated.unit.name, 20));
    Plot {
        title: "m/z against retention time".to_owned(),
        note: rows_note(table, points.len(), table.points.seen),
        x: Axis::over(
            format!("retention time ({unit})"),
            points.iter().map(|point| point.time),
            Ticks::Numbers,
        ),
        y: Axis::over("m/z", points.iter().map(|point| point.mass_to_charge), Ticks::Numbers),
        marks: points
            .iter()
            .map(|point| Mark::Dot {
                x: point.time,
                y: point.mass_to_charge,
                colour: COLOURS[place(point.charge)].mix(0.6),
            })
            .collect(),
        legend: ("charge".to_owned(), used.map(|place| (name(place), COLOURS[place])).collect()),
    }
}

fn counts_plot(
    title: &str,
    note: String,
    x: Axis,
    bars: impl Iterator<Item = (std::ops::Range<f64>, u64)>,
) -> Plot {
    let (bars, colour): (Vec<_>, RGBAColor) =
        (bars.filter(|bar| bar.1 > 0).collect(), COLOURS[0].into());
    let y = Axis::over("rows", bars.iter().map(|bar| bar.1 as f64).chain([0.0]), Ticks::Counts);
    let marks =
        bars.into_iter().map(|(x, count)| Mark::Bar { x, y: 0.0..count as f64, colour }).collect();
    Plot { title: title.to_owned(), note, x, y, marks, legend: Default::default() }
}

fn bars(title: &str, axis: &str, tally: &Tally, table: &TableMeasures) -> Plot {
    let mut counts: Vec<_> = tally.0.iter().collect();
    counts.sort_by_key(|(name, _)| {
        name.trim_end_matches(char::is_alphabetic).parse().unwrap_or(u64::MAX)
    });
    let (x, total) = (
        Axis::named(axis, counts.iter().map(|count| clipped(count.0, 10)).collect()),
        tally.0.values().sum(),
    );
    let bars = (0..).map(f64::from).zip(&counts).map(|(x, count)| (x - 0.33..x + 0.33, *count.1));
    counts_plot(title, rows_note(table, usize::MAX, total), x, bars)
}

fn scores(table: &TableMeasures, lines: &MetadataLines) -> Plot {
    let scores = || table.scores.items.iter().copied();
    let name = table
        .score_key
        .as_ref()
        .and_then(|key| lines.get(key)?.parse::<Parameter>().ok())
        .map_or("score".to_owned(), |term| clipped(&term.name, 44));
    let (low, high) = (scores().fold(f64::MAX, f64::min), scores().fold(f64::MIN, f64::max));
    let (width, mut counts) = ((high - low) / BINS as f64, [0; BINS]);
    scores().for_each(|score| counts[(((score - low) / width) as usize).min(BINS - 1)] += 1);
    let bars = (0..)
        .map(f64::from)
        .zip(counts)
        .map(|(bin, count)| (low + bin * width..low + (bin + 0.9) * width, count));
    counts_plot(
        "Scores",
        rows_note(table, table.scores.items.len(), table.scores.seen),
        Axis::over(name, scores(), Ticks::Numbers),
        bars,
    )
}
