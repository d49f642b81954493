//! Diagnostics as a compiler prints them, and as GitHub's annotations.

use std::cmp::Reverse;
use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use mztab_io::support::{counted, excerpts, printable};
use mztab_io::{Diagnostic, Input, Severity};
use mztab_validate::Report;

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

pub fn snippets(
    out: &mut impl Write,
    input: &Input,
    diagnostics: &[&Diagnostic],
) -> io::Result<()> {
    let (renderer, path) = (Renderer::styled().term_width(WIDTH), printable(input.name()));
    let locations: Vec<_> = diagnostics.iter().map(|found| &found.location).collect();
    for (found, excerpt) in diagnostics.iter().zip(excerpts(input, &locations)) {
        let level = match found.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            _ => Level::INFO,
        };
        let location = &found.location;
        let place = match (location.line, location.column, &location.pointer) {
            (Some(line), Some(cell), _) => format!("{path}:{line}:{cell}"),
            (Some(line), None, _) => format!("{path}:{line}"),
            (None, _, Some(_)) => format!("{path}#{location}"),
            _ => path.to_string(),
        };
        let title = Group::with_title(level.primary_title(&found.message).id(found.code.name()));
        let has_snippet = excerpt.is_some();
        let group = match excerpt.zip(location.line) {
            Some((excerpt, line)) => title.element(
                Snippet::source(excerpt.text)
                    .path(&place)
                    .line_start(line as usize)
                    .annotation(AnnotationKind::Primary.span(excerpt.marked)),
            ),
            None => title.element(Origin::path(&place)),
        };
        let repeats =
            (found.count > 1).then(|| Level::NOTE.message(format!("{} times in all", found.count)));
        let group = group
            .elements(repeats)
            .elements(found.help.as_ref().map(|help| Level::HELP.message(help)));
        for (number, line) in renderer.render(&[group]).lines().enumerate() {
            // The renderer adds a character's position in the excerpt to the place, which counts cells.
            let own = line.rsplitn(3, ':').last().filter(|_| number == 1 && has_snippet);
            writeln!(out, "{}", own.unwrap_or(line))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// `2 errors, 1 warning, 0 notes`.
pub fn totals(report: &Report) -> String {
    let counts = report.counts();
    [
        counted(counts.error, "error"),
        counted(counts.warning, "warning"),
        counted(counts.info, "note"),
    ]
    .join(", ")
}

pub fn summary(out: &mut impl Write, name: &str, report: &Report) -> io::Result<()> {
    let verdict = if report.is_valid() { "valid" } else { "invalid" };
    write!(out, "{}: {verdict} mzTab {}: {}", printable(name), report.version, totals(report))?;
    if report.vocabularies.is_empty() {
        writeln!(out)
    } else {
        writeln!(out, " (terms checked against {})", report.vocabularies.join(", "))
    }
}

pub fn github(out: &mut impl Write, name: &str, found: &Diagnostic) -> io::Result<()> {
    let data = |text: &str| printable(text).replace('%', "%25");
    let level = if found.severity == Severity::Info {
        "notice".to_owned()
    } else {
        found.severity.to_string()
    };
    write!(out, "::{level} file={}", data(name).replace(':', "%3A").replace(',', "%2C"))?;
    found.location.line.iter().try_for_each(|line| write!(out, ",line={line}"))?;
    write!(out, ",title={}::{}", found.code, data(&found.message))?;
    found.location.pointer.iter().try_for_each(|pointer| write!(out, " (at {})", data(pointer)))?;
    found.help.iter().try_for_each(|help| write!(out, "; {}", data(help)))?;
    if found.count > 1 { writeln!(out, " ({} times)", found.count) } else { writeln!(out) }
}
