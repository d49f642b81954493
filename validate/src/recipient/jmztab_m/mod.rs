//! What jmzTab-m 1.0.6 says of a file.
//!
//! Our reader mends or forgives much that jmzTab-m trips over, and the reverse. So the file is read
//! once more, as it is stored and by that program's grammar. Unlike that program, this goes on after
//! an error.

mod cells;
mod grammar;
pub(super) mod header;
mod keys;
mod lines;
#[rustfmt::skip]
#[path = "../../generated/jmztab_m.rs"]
mod message;
mod metadata;
mod needs;
mod refusals;

use mztab_io::edit::Scratch;
use mztab_io::rules::Collector;
use mztab_io::{Code, Diagnostic, Form, Input, Result, Severity};
use mztab_model::Version;

use self::lines::LineReader;
use self::refusals::Refusals;
use super::Request;

/// One of the numbered messages of jmzTab-m 1.0.6.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JmztabMessage {
    /// Its number, such as 2008.
    pub number: u16,
    /// Its level there. By default, a warning too makes that program fail.
    pub level: Severity,
    /// What it means, in one line.
    pub summary: &'static str,
    /// The rules that can find the same fault.
    pub codes: &'static [Code],
    /// Whether that release ever reports it.
    pub is_used: bool,
    /// Whether it is reported even where only errors are asked for.
    pub ignores_level: bool,
    /// The keys whose absence draws it, without their indices.
    needs: &'static [&'static str],
}

impl JmztabMessage {
    /// The message with a number, as in [`Diagnostic::jmztab_m_number`].
    pub fn numbered(number: u16) -> Option<&'static Self> {
        message::MESSAGES.iter().find(|message| message.number == number)
    }

    /// The message that a diagnostic stands for, if the file was checked for jmzTab-m.
    pub fn of(found: &Diagnostic) -> Option<&'static Self> {
        Self::numbered(found.jmztab_m_number?)
    }

    /// Its level and number as that program prints them, such as `Warn-2018`.
    pub fn label(&self) -> String {
        let level = match self.level {
            Severity::Error => "Error",
            Severity::Warning => "Warn",
            _ => "Info",
        };
        format!("{level}-{}", self.number)
    }
}

pub(super) fn severity_of(found: &Diagnostic) -> Option<Severity> {
    match JmztabMessage::of(found) {
        Some(message) if message.level == Severity::Info => Some(Severity::Info),
        Some(_) => Some(Severity::Error),
        // It crashes there, and so has no number for it.
        None => (found.code == Code::RecipientDemand).then_some(Severity::Error),
    }
}

pub(super) fn check(
    input: &Input,
    form: Form,
    version: Version,
    findings: &mut Collector,
) -> Result<Vec<Request>> {
    // It too writes JSON in the tab form, and checks that.
    let text = if form == Form::Json { as_tab(input)? } else { input.clone() };
    let mut reader = LineReader::new(Refusals::new(input.options(), form, version));
    text.for_each_stored_line(|number, line| reader.take(number, line))?;
    Ok(reader.finish().hand_over(findings))
}

fn as_tab(json: &Input) -> Result<Input> {
    let mut scratch = Scratch::after(json);
    mztab_io::rewrite(json, &mut scratch, Form::Tab)?;
    Ok(scratch.into_utf8_input())
}
