//! The study at a glance: what it is, what measured it, and its design.

use maud::{Markup, html};
use mztab_io::support::{Design, counted, listed};
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{instrument, metadata as key, software};

use super::clipped;
use super::measures::Measures;

const ASSAYS_SHOWN: usize = 250;
const FACTORS_SHOWN: usize = 8;
const CELL_CHARACTERS: usize = 48;

pub(super) fn section(measures: &Measures, design: &Design) -> Markup {
    let lines = &measures.metadata;
    let text =
        |name| lines.of(&[name]).next().map_or(String::new(), |entry| entry.value().to_owned());
    let terms = |names: &[&str]| {
        let name = |text: &str| {
            text.parse().map_or(text.to_owned(), |term: Parameter| {
                format!("{} {}", term.name, term.value).trim().to_owned()
            })
        };
        let mut names: Vec<_> = lines.of(names).map(|entry| name(entry.value())).collect();
        names.dedup();
        listed(names)
    };
    let facts = [
        ("ID", text(key::ID)),
        ("Title", text(key::TITLE)),
        ("Description", text(key::DESCRIPTION)),
        ("Instrument", terms(&[key::INSTRUMENT, instrument::NAME])),
        ("Ion source", terms(&[key::INSTRUMENT, instrument::SOURCE])),
        ("Software", terms(&[key::SOFTWARE, software::PARAMETER])),
        ("Quantification", terms(&[key::QUANTIFICATION_METHOD])),
        (
            "Design",
            [
                (key::SAMPLE, "sample"),
                (key::MS_RUN, "run"),
                (key::ASSAY, "assay"),
                (key::STUDY_VARIABLE, "study variable"),
            ]
            .map(|(key, noun)| counted(lines.ids(key).len() as u64, noun))
            .join(", "),
        ),
        (
            "Tables",
            listed(
                measures
                    .tables
                    .iter()
                    .map(|table| counted(table.rows, &format!("{} row", table.spec.prefix))),
            ),
        ),
    ];
    html! {
        section id="study" {
            h2 { "The study" }
            dl { @for (name, value) in facts.iter().filter(|fact| !fact.1.is_empty()) { dt { (name) } dd { (clipped(value, 1000)) } } }
            @if !design.assays.is_empty() { (table(design)) }
        }
    }
}

fn table(design: &Design) -> Markup {
    let factors = &design.factors[..design.factors.len().min(FACTORS_SHOWN)];
    let cell =
        |text: Option<&str>| html! { td { (clipped(text.unwrap_or_default(), CELL_CHARACTERS)) } };
    html! {
        div class="scroll" tabindex="0" role="region" aria-label="The design" {
            table {
                thead { tr {
                    @for name in ["Assay", "Name", "Sample", "Runs"].into_iter().chain(factors.iter().map(|factor| factor.name.as_str())) {
                        th scope="col" { (clipped(name, CELL_CHARACTERS)) }
                    }
                } }
                tbody { @for (position, assay) in design.assays.iter().enumerate().take(ASSAYS_SHOWN) { tr {
                    th scope="row" { (assay.id) }
                    (cell(Some(&assay.label)))
                    (cell(assay.sample.as_deref()))
                    (cell(Some(&listed(assay.runs.iter().filter_map(|run| run.rsplit(['/', '\\']).next())))))
                    @for factor in factors { (cell(factor.levels[position].as_deref())) }
                } } }
            }
        }
        @if design.assays.len() > ASSAYS_SHOWN || design.factors.len() > FACTORS_SHOWN {
            p class="aside" { "This is the start of the design; " code { "mztab export --table samples" } " gives all of it." }
        }
    }
}
