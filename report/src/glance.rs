//! The study at a glance: what it is, what measured it, and its design.

use maud::{Markup, html};
use mztab_io::design::Design;
use mztab_io::wording::{counted, listed};
use mztab_io::{Entry, MetadataLines};
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{instrument, metadata as key, software};

use crate::measures::Measures;
use crate::text::{clipped, file_name};

const ASSAYS_SHOWN: usize = 250;
const FACTORS_SHOWN: usize = 8;
const CELL_CHARACTERS: usize = 48;

pub(crate) fn section(measures: &Measures, design: &Design) -> Markup {
    let lines = &measures.metadata;
    let tables = measures
        .tables
        .iter()
        .map(|table| counted(table.rows, &format!("{} row", table.spec.prefix)));
    let facts = [
        ("ID", text_of(lines, key::ID)),
        ("Title", text_of(lines, key::TITLE)),
        ("Description", text_of(lines, key::DESCRIPTION)),
        ("Instrument", terms_of(lines, &[key::INSTRUMENT, instrument::NAME])),
        ("Ion source", terms_of(lines, &[key::INSTRUMENT, instrument::SOURCE])),
        ("Software", terms_of(lines, &[key::SOFTWARE, software::PARAMETER])),
        ("Quantification", terms_of(lines, &[key::QUANTIFICATION_METHOD])),
        ("Design", size_of_design(lines)),
        ("Tables", listed(tables)),
    ];
    html! {
        section id="study" {
            h2 { "The study" }
            dl {
                @for (name, value) in &facts {
                    @if !value.is_empty() { dt { (name) } dd { (clipped(value, 1000)) } }
                }
            }
            @if !design.assays.is_empty() { (design_table(design)) }
        }
    }
}

fn text_of(lines: &MetadataLines, field: &str) -> String {
    lines.of(&[field]).next().map_or("", Entry::value).to_owned()
}

fn terms_of(lines: &MetadataLines, fields: &[&str]) -> String {
    let mut names = Vec::new();
    for entry in lines.of(fields) {
        names.push(match entry.value().parse::<Parameter>() {
            Ok(term) => format!("{} {}", term.name, term.value).trim().to_owned(),
            Err(_) => entry.value().to_owned(),
        });
    }
    names.dedup();
    listed(names)
}

fn size_of_design(lines: &MetadataLines) -> String {
    let kinds = [
        (key::SAMPLE, "sample"),
        (key::MS_RUN, "run"),
        (key::ASSAY, "assay"),
        (key::STUDY_VARIABLE, "study variable"),
    ];
    listed(kinds.map(|(key, noun)| counted(lines.ids(key).len() as u64, noun)))
}

fn design_table(design: &Design) -> Markup {
    let factors = &design.factors[..design.factors.len().min(FACTORS_SHOWN)];
    let mut headings = vec!["Assay", "Name", "Sample", "Runs"];
    headings.extend(factors.iter().map(|factor| factor.name.as_str()));
    let is_cut = design.assays.len() > ASSAYS_SHOWN || design.factors.len() > FACTORS_SHOWN;
    html! {
        div class="scroll" tabindex="0" role="region" aria-label="The design" {
            table {
                thead { tr {
                    @for name in headings { th scope="col" { (clipped(name, CELL_CHARACTERS)) } }
                } }
                tbody {
                    @for (position, assay) in design.assays.iter().enumerate().take(ASSAYS_SHOWN) {
                        tr {
                            th scope="row" { (assay.id) }
                            (cell(Some(&assay.label)))
                            (cell(assay.sample.as_deref()))
                            (cell(Some(&file_names(&assay.runs))))
                            @for factor in factors { (cell(factor.levels[position].as_deref())) }
                        }
                    }
                }
            }
        }
        @if is_cut {
            p class="aside" {
                "This is the start of the design. An export of the table " code { "samples" } " has all of it."
            }
        }
    }
}

fn cell(text: Option<&str>) -> Markup {
    html! { td { (clipped(text.unwrap_or_default(), CELL_CHARACTERS)) } }
}

fn file_names(locations: &[String]) -> String {
    listed(locations.iter().map(|location| file_name(location)))
}
