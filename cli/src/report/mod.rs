//! A self-contained page on one file. `maud` escapes all text, and every part has a bounded size.

mod findings;
mod glance;
mod measures;
mod plots;
mod sections;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use measures::Measures;
use mztab_io::support::{Design, printable};
use mztab_io::{Input, Result};
use mztab_validate::{Report, Validator};

use crate::arguments::Level;

pub const STYLE: &str = include_str!("../../assets/style.css");
/// The page has no script, and fetches nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/// Text from the file, cut to this many characters.
fn clipped(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", printable(&text[..end])),
        None => printable(text).into_owned(),
    }
}

pub fn page(input: &Input, validator: &Validator, level: Level) -> Result<String> {
    let (report, measures) = (validator.validate(input)?, Measures::of(input)?);
    let design = Design::of(&measures.metadata).map_err(|error| error.in_file(input.name()))?;
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                link rel="icon" href="data:,";
                title { (clipped(input.name(), 200)) ": mzTab report" }
                style { (PreEscaped(STYLE)) }
            }
            body { main { article id="report" {
                (verdict(input, &report))
                (findings::section(input, &report, level))
                (glance::section(&measures, &design))
                (sections::plots(&measures, &design))
                footer { "Made by mztab " (env!("CARGO_PKG_VERSION")) "." }
            } } }
        }
    };
    Ok(page.into_string())
}

fn verdict(input: &Input, report: &Report) -> Markup {
    html! {
        header id="verdict" tabindex="-1" class=(if report.is_valid() { "verdict valid" } else { "verdict invalid" }) {
            h1 { (if report.is_valid() { "Valid" } else { "Invalid" }) " mzTab " (report.version) }
            p class="name" { (clipped(input.name(), 200)) }
            p {
                (crate::render::totals(report)) "."
                @if !report.vocabularies.is_empty() { " Terms were checked against " (report.vocabularies.join(", ")) "." }
            }
            nav aria-label="Sections" { a href="#diagnostics" { "Diagnostics" } a href="#study" { "Study" } a href="#plots" { "Plots" } }
        }
    }
}
