//! The tables that MetaboAnalyst takes, with samples in columns or in rows. Both hold their own classes.

use mztab_io::Result;
use mztab_io::grid::{Grid, Row, RowPlace, Table, letters};

use super::{Layout, Reshaped};
use crate::import::guesses::{is_number, may_be_abundances};
use crate::import::plan::{Plan, Sample, Trait, Wishes};
use crate::import::roles::{Role, names_mass_to_charge};

const CLASSES: [&str; 6] = ["label", "class", "classes", "group", "groups", "condition"];
const SAMPLE_WORDS: [&str; 4] = ["sample", "patient", "subject", "file"];
// The names of the columns that the labels of the features become.
const LABEL: &str = "feature label";
const FROM_LABEL: [&str; 2] = ["m/z of the label", "time of the label"];

pub(super) struct MetaboAnalyst;

impl Layout for MetaboAnalyst {
    fn name(&self) -> &'static str {
        "metaboanalyst"
    }

    fn title(&self) -> &'static str {
        "MetaboAnalyst"
    }

    fn recognise(&self, grid: &Grid) -> Option<usize> {
        let position = grid.first_full_row();
        let header = grid.row(position)?;
        let next = grid.row(position + 1)?;
        if header.texts().any(names_mass_to_charge) {
            return None;
        }
        let names_samples =
            SAMPLE_WORDS.iter().any(|word| letters(header.text(0)).starts_with(word));
        let has_class_column =
            names_class(header.text(1)) || next.cell(1).is_some_and(|cell| !is_number(cell));
        (names_class(next.text(0)) || (names_samples && has_class_column)).then_some(position)
    }

    /// Gives the rows of factors, then the samples' names as the header, and then the features.
    fn reshape(&self, grid: &Grid, header: usize) -> Result<Option<Reshaped>> {
        let table = Table::at(grid, header)?;
        if table.rows.first().is_some_and(|row| is_factor_row(*row)) {
            let count = table.rows.iter().take_while(|row| is_factor_row(**row)).count();
            let lines: Vec<_> = table.rows.iter().map(|row| Line::of_row(*row, &table)).collect();
            return arranged(
                &table,
                table.header.iter().skip(1).map(String::as_str).collect(),
                &lines,
                count,
            );
        }
        let further =
            table.columns().skip(2).take_while(|column| !may_be_abundances(&table, *column));
        let lines: Vec<_> =
            table.columns().skip(1).map(|column| Line::of_column(column, &table)).collect();
        arranged(
            &table,
            table.rows.iter().map(|row| row.text(0)).collect(),
            &lines,
            1 + further.count(),
        )
    }

    fn plan(&self, table: &Table<'_>, _: &Wishes<'_>) -> Result<Plan> {
        let mut plan = Plan { roles: vec![(Role::Name, 0)], ..Plan::default() };
        if table.header.get(1).is_some_and(|name| name == FROM_LABEL[0]) {
            plan.roles.extend([(Role::MassToCharge, 1), (Role::Time, 2)]);
        }
        let samples =
            table.columns().skip(plan.roles.len()).filter(|column| table.is_used(*column));
        plan.samples =
            Some(samples.map(|column| Sample::new(column, &table.header[column])).collect());
        for row in &table.above {
            let values = row.texts().map(str::to_owned).collect();
            plan.traits.push(Trait {
                header: format!("Factor Value[{}]", row.cell(0).unwrap_or("Label")),
                values,
            });
        }
        Ok(plan)
    }
}

fn names_class(text: &str) -> bool {
    CLASSES.contains(&letters(text).as_str())
}

fn is_factor_row(row: Row<'_>) -> bool {
    let mut values = (1..row.width()).filter_map(|column| row.cell(column)).peekable();
    names_class(row.text(0)) || (values.peek().is_some() && !values.any(is_number))
}

/// A factor or a feature, with its value for each sample.
struct Line<'a> {
    label: &'a str,
    values: Vec<&'a str>,
    place: RowPlace,
}

impl<'a> Line<'a> {
    fn of_row(row: Row<'a>, table: &Table<'_>) -> Self {
        let values = table.columns().skip(1).map(|column| row.text(column)).collect();
        Self { label: row.text(0), values, place: row.place }
    }

    fn of_column(column: usize, table: &'a Table<'_>) -> Self {
        let values = table.rows.iter().map(|row| row.text(column)).collect();
        Self { label: &table.header[column], values, place: RowPlace::Column(column + 1) }
    }
}

fn arranged(
    table: &Table<'_>,
    samples: Vec<&str>,
    lines: &[Line<'_>],
    factor_count: usize,
) -> Result<Option<Reshaped>> {
    let (factors, features) = lines.split_at(factor_count.min(lines.len()));
    let ions = ions_in(features);
    let added: &[&str] = if ions.is_empty() { &[] } else { &FROM_LABEL };
    let mut grid = table.grid.successor();
    for factor in factors {
        grid.push_row([&[factor.label], added, &factor.values].concat(), factor.place)?;
    }
    let header = grid.row_count();
    grid.push_row([&[LABEL], added, &samples].concat(), RowPlace::Number(0))?;
    for (position, feature) in features.iter().enumerate() {
        let ion = ions.get(position).map_or(&[][..], |ion| ion);
        grid.push_row([&[feature.label], ion, &feature.values].concat(), feature.place)?;
    }
    if let Some(([mass_to_charge, time], first)) =
        ions.iter().zip(features).find(|(ion, _)| !ion[0].is_empty())
    {
        grid.warnings.push(format!(
            "the label `{}` is read as the m/z {mass_to_charge} at the time {time}",
            first.label
        ));
    }
    Ok(Some(Reshaped { grid, header }))
}

/// The m/z and the time of each feature, if most labels are like `180.063/2.7`, in either order.
fn ions_in<'a>(features: &[Line<'a>]) -> Vec<[&'a str; 2]> {
    const LEAST_MASS_TO_CHARGE: f64 = 30.0;
    let pair_in = |label: &'a str| {
        // A repeated label has a number after it.
        let label = label.split(" (").next()?;
        let (first, second) =
            ["/", "__", "@"].iter().find_map(|separator| label.split_once(separator))?;
        (is_number(first) && is_number(second)).then_some([first, second])
    };
    let mut pairs: Vec<_> = features.iter().map(|line| pair_in(line.label)).collect();
    if 2 * pairs.iter().flatten().count() <= pairs.len() {
        return Vec::new();
    }
    // An m/z is never small, and is given to more decimals than a time.
    let likeness = |side: usize| {
        let texts = pairs.iter().flatten().map(|pair| pair[side]);
        let is_large = texts
            .clone()
            .all(|text| text.parse().is_ok_and(|number: f64| number >= LEAST_MASS_TO_CHARGE));
        let decimals: usize =
            texts.filter_map(|text| text.split_once('.')).map(|(_, digits)| digits.len()).sum();
        (is_large, decimals)
    };
    if likeness(1) > likeness(0) {
        pairs.iter_mut().flatten().for_each(|pair| pair.reverse());
    }
    pairs.into_iter().map(Option::unwrap_or_default).collect()
}
