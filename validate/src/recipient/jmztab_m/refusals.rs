//! Collects what jmzTab-m refuses, and joins it with what the rules have found.

use foldhash::HashSet;
use mztab_io::edit::Key;
use mztab_io::rules::{Collector, Note, Scope};
use mztab_io::{Code, Diagnostic, Form, Location, ReadOptions, Severity};
use mztab_model::Version;

use super::JmztabMessage;
use super::keys::KeyPath;
use crate::recipient::{Answering, Example, Request};

const ALLOWED: &str = "the specification allows this, but jmzTab-m 1.0.6 does not";
const OTHER_VERSION: &str = "jmzTab-m 1.0.6 knows mzTab-M 2.0 only";

/// The faults that a mistyped index leaves behind.
const AFTER_MISTYPED_INDEX: [Code; 3] =
    [Code::MissingKey, Code::MissingColumn, Code::UnknownReference];

pub(super) struct Refusals {
    findings: Collector,
    requests: Vec<Request>,
    requested: HashSet<String>,
    /// Whether the lines that are read are those of the user's file.
    has_lines: bool,
    /// That of the file, which need not be the one that jmzTab-m reads.
    version: Version,
    is_refused: bool,
}

impl Refusals {
    pub(super) fn new(options: &ReadOptions, form: Form, version: Version) -> Self {
        Self {
            findings: Collector::outside_rows(options),
            requests: Vec::new(),
            requested: HashSet::default(),
            has_lines: form == Form::Tab,
            version,
            is_refused: false,
        }
    }

    /// `scope` is the one that the rules would report the same fault in.
    pub(super) fn add(
        &mut self,
        message: &JmztabMessage,
        scope: Scope,
        note: impl FnOnce() -> Note,
    ) {
        self.is_refused |= message.level > Severity::Info;
        self.findings.add_distinct(Code::RecipientDemand, scope, message.number, || {
            for_version(note(), self.version).with_jmztab_m_number(message.number)
        });
    }

    /// For what makes jmzTab-m end with an exception, and no message.
    pub(super) fn add_crash(&mut self, scope: Scope, note: impl FnOnce() -> Note) {
        self.is_refused = true;
        self.findings.add(Code::RecipientDemand, scope, || for_version(note(), self.version));
    }

    /// For a file in which the standard's spelling of a key would be refused.
    pub(super) fn keep_variants_of_keys(&mut self) {
        self.findings.veto(Code::KeyVariant);
    }

    pub(super) fn is_refused(&self) -> bool {
        self.is_refused
    }

    /// Asks the user for the value of a key.
    pub(super) fn request(&mut self, path: KeyPath, reason: &str, example: Option<&'static str>) {
        if let Some(key) = Key::of_fields(self.version, &path.names(), &[path.id])
            && self.requested.insert(key.as_str().to_owned())
        {
            self.requests.push(Request {
                key,
                reason: reason.to_owned(),
                example: example.map(Example::Term),
                answering: Answering::default(),
            });
        }
    }

    /// A refusal of what a rule has found becomes the number of that finding. The others are added.
    pub(super) fn hand_over(mut self, findings: &mut Collector) -> Vec<Request> {
        let mut breached = HashSet::default();
        for (_, found) in findings.listed_mut() {
            if found.strict_severity() == Severity::Error
                || found.code.severity() == Severity::Warning
            {
                breached.insert(found.code);
            }
        }
        for (_, refusal) in self.findings.listed_mut() {
            if !self.has_lines {
                refusal.location = Location::default();
            }
            if let Some(message) = JmztabMessage::of(refusal)
                && message.level > Severity::Info
                && !message.codes.iter().any(|code| breached.contains(code))
            {
                refusal.help.get_or_insert_with(|| ALLOWED.to_owned());
            }
        }
        self.findings.retain(|scope, refusal| !give_number(scope, refusal, findings));
        findings.merge(self.findings);
        if self.version == Version::V2_0 { self.requests } else { Vec::new() }
    }
}

/// A file of another version needs converting, not mending.
fn for_version(note: Note, version: Version) -> Note {
    if version == Version::V2_0 { note } else { note.help(OTHER_VERSION.to_owned()).repair(None) }
}

/// Returns whether one of the findings is of the same fault.
fn give_number(scope: Scope, refusal: &Diagnostic, findings: &mut Collector) -> bool {
    let Some(message) = JmztabMessage::of(refusal) else { return false };
    let Location { line, column, .. } = refusal.location;
    for (own_scope, found) in findings.listed_mut() {
        let is_same_cell =
            column.zip(found.location.column).is_none_or(|(one, other)| one == other);
        let is_at_same_place = line.is_some() && found.location.line == line && is_same_cell;
        let is_unplaced = line.is_none() || found.location.line.is_none();
        if message.codes.contains(&found.code)
            && (is_at_same_place || (is_unplaced && own_scope == scope))
        {
            found.jmztab_m_number.get_or_insert(message.number);
            if found.repair.is_none() {
                found.repair.clone_from(&refusal.repair);
            }
            return true;
        }
    }
    if message.codes.iter().any(|code| AFTER_MISTYPED_INDEX.contains(code))
        && let Some((_, cause)) =
            findings.listed_mut().find(|(_, found)| found.code == Code::MistypedIndex)
    {
        cause.jmztab_m_number.get_or_insert(message.number);
        return true;
    }
    false
}
