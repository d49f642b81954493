//! The diagnostics, grouped by rule, with the offending cell marked in its line.

use std::cmp::Reverse;

use maud::{Markup, html};
use mztab_io::support::{Excerpt, counted, excerpts};
use mztab_io::{Diagnostic, Input};
use mztab_validate::Report;

use super::clipped;
use crate::arguments::Level;

const SHOWN_PER_RULE: usize = 8;

/// Text whose parts in backticks are code.
fn prose(text: &str) -> Markup {
    html! {
        @for (position, part) in clipped(text, 600).splitn(41, '`').enumerate() {
            @if position % 2 == 1 { code { (part) } } @else { (part) }
        }
    }
}

pub(super) fn section(input: &Input, report: &Report, level: Level) -> Markup {
    let mut shown: Vec<_> = report.diagnostics.iter().filter(|found| level.shows(found)).collect();
    let hidden = report.diagnostics.len() - shown.len();
    shown.sort_by_key(|found| (Reverse(found.severity), found.code as usize));
    let rules = || shown.chunk_by(|a, b| a.code == b.code);
    let locations: Vec<_> = rules()
        .flat_map(|rule| rule.iter().take(SHOWN_PER_RULE))
        .map(|found| &found.location)
        .collect();
    let mut excerpts = excerpts(input, &locations).into_iter();
    html! {
        section id="diagnostics" {
            h2 { "Diagnostics" }
            @if report.diagnostics.is_empty() { p { "Nothing was found." } }
            @if hidden > 0 { p class="aside" { "Not shown, for being below the chosen level: " (hidden) "." } }
            @for rule in rules() {
                @let (code, severity) = (rule[0].code, rule[0].severity);
                details class={ "rule " (severity) } open {
                    summary {
                        span class="badge" { (severity) } " " strong { (prose(code.summary())) } " "
                        span class="aside" { code { (code) } ", " (counted(rule.iter().map(|found| found.count).sum(), "place")) }
                    }
                    p { (prose(code.explanation())) " " span class="aside" { "See " (code.section()) "." } }
                    ul {
                        @for found in rule.iter().take(SHOWN_PER_RULE) { (finding(found, excerpts.next().flatten())) }
                        @if rule.len() > SHOWN_PER_RULE { li class="aside" { (rule.len() - SHOWN_PER_RULE) " more; " code { "mztab validate" } " lists them." } }
                    }
                }
            }
        }
    }
}

fn finding(found: &Diagnostic, excerpt: Option<Excerpt>) -> Markup {
    let place = found.location.to_string();
    html! {
        li {
            @if !place.is_empty() { span class="place" { (clipped(&place, 120)) } " " }
            (prose(&found.message))
            @if found.count > 1 { " " span class="aside" { "(" (found.count) " times)" } }
            @if let Some(Excerpt { text, marked }) = excerpt {
                pre { (text[..marked.start]) mark { (text[marked.clone()]) } (text[marked.end..]) }
            }
            @if let Some(help) = &found.help { p class="help" { "Suggestion: " (prose(help)) } }
        }
    }
}
