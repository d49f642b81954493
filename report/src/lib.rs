//! A self-contained HTML page on one mzTab file: its verdict, design, plots and diagnostics.
//!
//! ```
//! use mztab_io::{Input, Severity};
//! use mztab_validate::Validator;
//!
//! let input = Input::bytes("study", "MTD\tmzTab-version\t2.0.0-M\nMTD\ttitle\t<b>\n");
//! let page = mztab_report::page(&input, &Validator::default(), Severity::Info)?;
//! assert!(page.contains("Invalid mzTab 2.0.0-M") && page.contains("&lt;b&gt;"));
//! # Ok::<(), mztab_io::Error>(())
//! ```
//!
//! All text from the file is escaped, and every part of the page has a bounded size.

mod assay_plots;
mod axis;
mod boxes;
mod colouring;
mod components;
mod drawing;
mod findings;
mod glance;
mod measures;
mod row_plots;
mod similarity;
mod text;
mod variation;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use mztab_io::design::Design;
use mztab_io::{Input, Result, Severity};
use mztab_validate::{Report, Validator};

use crate::assay_plots::assay_plots;
use crate::measures::Measures;
use crate::row_plots::row_plots;
use crate::similarity::similarity_plots;
use crate::text::clipped;
use crate::variation::variation_plot;

/// The style sheet, for a site that shows the report within a page of its own.
pub const STYLE: &str = include_str!("../assets/style.css");
/// The page has no script, and fetches nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/// Validates the input, reads it again for the plots, and makes the page.
///
/// Diagnostics below the severity `lowest` are counted, but not listed.
///
/// # Errors
/// If the input cannot be read, is not mzTab, or is past a limit.
pub fn page(input: &Input, validator: &Validator, lowest: Severity) -> Result<String> {
    let report = validator.validate(input)?;
    let measures = Measures::of(input)?;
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
                (glance::section(&measures, &design))
                (plots(&measures, &design))
                (findings::section(input, &report, lowest))
                footer { "Made by mztab " (env!("CARGO_PKG_VERSION")) "." }
            } } }
        }
    };
    Ok(page.into_string())
}

fn verdict(input: &Input, report: &Report) -> Markup {
    let class = if report.is_valid() { "valid" } else { "invalid" };
    let mut verdict = report.verdict();
    verdict[..1].make_ascii_uppercase();
    html! {
        header id="verdict" tabindex="-1" class={ "verdict " (class) } {
            h1 { (verdict) }
            p class="name" { (clipped(input.name(), 200)) }
            p {
                (report.counts()) "."
                @if !report.vocabularies.is_empty() { " Terms were checked against " (report.vocabularies.join(", ")) "." }
            }
            (findings::errors_in_brief(report))
            nav aria-label="Sections" { a href="#study" { "Study" } a href="#plots" { "Plots" } a href="#diagnostics" { "Diagnostics" } }
        }
    }
}

fn plots(measures: &Measures, design: &Design) -> Markup {
    let mut plots = Vec::new();
    if let Some(table) = measures.with_abundances() {
        plots.extend(similarity_plots(table, design));
        plots.extend(variation_plot(table, design));
        plots.extend(assay_plots(table, &measures.metadata, design));
    }
    plots.extend(row_plots(measures));
    html! {
        section id="plots" {
            h2 { "Plots" }
            @if plots.is_empty() { p { "The file has no values to plot." } }
            div class="plots" { @for plot in &plots { (plot.figure()) } }
        }
    }
}
