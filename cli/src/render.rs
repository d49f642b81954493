//! Diagnostics as a compiler prints them, and as GitHub's annotations.

use std::cmp::Reverse;
use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use mztab_io::wording::printable;
use mztab_io::{Diagnostic, Excerpt, Input, Location, Severity, excerpts};
use mztab_validate::{JmztabMessage, Report};

use crate::listing;

/// Wide enough that the renderer never cuts an excerpt, which is short already.
const WIDTH: usize = 400;

/// At most so many diagnostics, chosen by severity and left in their order.
pub fn gravest<'a>(diagnostics: &[&'a Diagnostic], most: usize) -> Vec<&'a Diagnostic> {
    let mut positions: Vec<_> = (0..diagnostics.len()).collect();
    positions.sort_by_key(|position| Reverse(diagnostics[*position].severity));
    positions.truncate(most);
    positions.sort_unstable();
    positions.into_iter().map(|position| diagnostics[position]).collect()
}

pub fn snippets(out: &mut dyn Write, input: &Input, diagnostics: &[&Diagnostic]) -> io::Result<()> {
    let path = printable(input.name());
    let locations: Vec<_> = diagnostics.iter().map(|found| &found.location).collect();
    for (found, excerpt) in diagnostics.iter().zip(excerpts(input, &locations)) {
        let has_snippet = excerpt.is_some();
        let text = rendered(found, &place(&path, &found.location), excerpt);
        for (number, mut line) in text.lines().enumerate() {
            // The renderer adds a line and a character of the excerpt to the place, which counts cells.
            if number == 1 && has_snippet {
                line = line.rsplitn(3, ':').last().unwrap_or(line);
            }
            writeln!(out, "{line}")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn place(path: &str, location: &Location) -> String {
    match (location.line, location.column, &location.pointer) {
        (Some(line), Some(cell), _) => format!("{path}:{line}:{cell}"),
        (Some(line), None, _) => format!("{path}:{line}"),
        (None, _, Some(_)) => format!("{path}#{location}"),
        (None, _, None) => path.to_owned(),
    }
}

fn rendered(found: &Diagnostic, place: &str, excerpt: Option<Excerpt>) -> String {
    let level = match found.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        _ => Level::INFO,
    };
    let mut group = Group::with_title(level.primary_title(&found.message).id(found.code.name()));
    if let (Some(excerpt), Some(line)) = (excerpt, found.location.line) {
        let snippet = Snippet::source(excerpt.text).path(place).line_start(line as usize);
        group = group.element(snippet.annotation(AnnotationKind::Primary.span(excerpt.marked)));
    } else {
        group = group.element(Origin::path(place));
    }
    if found.count > 1 {
        group = group.element(Level::NOTE.message(format!("{} times in all", found.count)));
    }
    if let Some(number) = JmztabMessage::of(found) {
        group = group
            .element(Level::NOTE.message(format!("jmzTab-m reports this as {}", number.label())));
    }
    if let Some(help) = &found.help {
        group = group.element(Level::HELP.message(help));
    }
    Renderer::styled().term_width(WIDTH).render(&[group])
}

pub fn summary(out: &mut dyn Write, name: &str, report: &Report) -> io::Result<()> {
    write!(out, "{}: {}: {}", printable(name), report.verdict(), report.counts())?;
    if !report.vocabularies.is_empty() {
        write!(out, " (terms checked against {})", report.vocabularies.join(", "))?;
    }
    if let Some(repairable) = listing::repairable(report) {
        write!(out, "; {repairable}")?;
    }
    writeln!(out)
}

pub fn github(out: &mut dyn Write, name: &str, found: &Diagnostic) -> io::Result<()> {
    let escaped = |text: &str| printable(text).replace('%', "%25");
    let level = match found.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        _ => "notice",
    };
    write!(out, "::{level} file={}", escaped(name).replace(':', "%3A").replace(',', "%2C"))?;
    if let Some(line) = found.location.line {
        write!(out, ",line={line}")?;
    }
    write!(out, ",title={}::{}", found.code, escaped(&found.message))?;
    if let Some(pointer) = &found.location.pointer {
        write!(out, " (at {})", escaped(pointer))?;
    }
    if let Some(help) = &found.help {
        write!(out, "; {}", escaped(help))?;
    }
    if found.count > 1 {
        write!(out, " ({} times)", found.count)?;
    }
    writeln!(out)
}
