//! The diagnostics, folded by rule, with the offending cell marked in its line.

use std::cmp::Reverse;

use maud::{Markup, html};
use mztab_io::wording::counted;
use mztab_io::{Diagnostic, Excerpt, Input, Severity, excerpts};
use mztab_validate::Report;

use crate::text::{clipped, prose};

const SHOWN_PER_RULE: usize = 30;
const RULES_IN_BRIEF: usize = 4;

/// The rules that make the file invalid, each as a link to its diagnostics.
pub(crate) fn errors_in_brief(report: &Report) -> Markup {
    let errors = report.diagnostics.iter().filter(|found| found.severity == Severity::Error);
    let mut codes: Vec<_> = errors.map(|found| found.code).collect();
    codes.sort_by_key(|code| *code as usize);
    codes.dedup();
    let unlisted = codes.len().saturating_sub(RULES_IN_BRIEF);
    html! {
        @if !codes.is_empty() {
            ul {
                @for code in codes.iter().take(RULES_IN_BRIEF) {
                    li { a href={ "#" (code) } { (prose(code.summary())) } }
                }
                @if unlisted > 0 { li { a href="#diagnostics" { (unlisted) " more" } } }
            }
        }
    }
}

pub(crate) fn section(input: &Input, report: &Report, lowest: Severity) -> Markup {
    let mut shown: Vec<_> =
        report.diagnostics.iter().filter(|found| found.severity >= lowest).collect();
    let hidden = report.diagnostics.len() - shown.len();
    shown.sort_by_key(|found| (Reverse(found.severity), found.code as usize));
    let rules: Vec<_> = shown.chunk_by(|one, next| one.code == next.code).collect();

    // All excerpts are taken in one pass over the input.
    let listed = rules.iter().flat_map(|rule| rule.iter().take(SHOWN_PER_RULE));
    let locations: Vec<_> = listed.map(|found| &found.location).collect();
    let mut excerpts = excerpts(input, &locations).into_iter();
    html! {
        section id="diagnostics" {
            h2 { "Diagnostics" }
            @if report.diagnostics.is_empty() { p { "Nothing was found." } }
            @if hidden > 0 {
                p class="aside" { "Not shown, for being below the chosen level: " (hidden) "." }
            }
            @for diagnostics in rules { (rule(diagnostics, &mut excerpts)) }
        }
    }
}

/// The diagnostics of one rule. Each one that is listed takes the next excerpt.
fn rule(
    diagnostics: &[&Diagnostic],
    excerpts: &mut impl Iterator<Item = Option<Excerpt>>,
) -> Markup {
    let Diagnostic { code, severity, .. } = diagnostics[0];
    let places = counted(diagnostics.iter().map(|found| found.count).sum(), "place");
    let unlisted = diagnostics.len().saturating_sub(SHOWN_PER_RULE);
    html! {
        details class={ "rule " (severity) } {
            summary {
                span class="badge" { (severity) } " "
                strong { (prose(code.summary())) } " "
                span class="aside" { code { (code) } ", " (places) }
            }
            // A link to something inside unfolds it.
            p id=(code) { (prose(code.explanation())) " " span class="aside" { "See " (code.section()) "." } }
            ul {
                @for found in diagnostics.iter().take(SHOWN_PER_RULE) {
                    (finding(found, excerpts.next().flatten()))
                }
                @if unlisted > 0 {
                    li class="aside" { (unlisted) " more are not shown here." }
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
            @if let Some(Excerpt { text, marked, .. }) = excerpt {
                pre { (text[..marked.start]) mark { (text[marked.clone()]) } (text[marked.end..]) }
            }
            @if let Some(help) = &found.help { p class="help" { "Suggestion: " (prose(help)) } }
        }
    }
}
