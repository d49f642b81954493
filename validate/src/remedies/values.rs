//! The repairs of metadata values that need the vocabularies, or the other lines.

use mztab_io::rules::Collector;
use mztab_io::{Certainty, Code, Edit, Entry, Location, Repair};
use mztab_model::spec::{Kind, Need};
use mztab_model::text::{parse_reference, split_references};

use super::Known;
use crate::mending::as_user_parameter;

pub(super) fn attach(known: &Known<'_>, findings: &mut Collector) {
    findings.attach(Code::InvalidParameter, |at| as_parameter(known.entry_at(at)?, known));
    findings.attach(Code::UnknownReference, |at| match known.entry_at(at) {
        Some(entry) => drop_dangling(entry, known),
        None => drop_from_row(at, known),
    });
}

/// For bare text in the place of a parameter.
fn as_parameter(entry: &Entry, known: &Known<'_>) -> Option<Repair> {
    let text = entry.value();
    let at = entry.value_location();
    let allowed = known.vocabularies.mapping.allowed_for(entry.path());
    let is_allowed =
        |term: &_| allowed.is_none_or(|allowed| known.vocabularies.suits(allowed, term));
    if let Some(term) = known.vocabularies.find(text, allowed).filter(is_allowed) {
        if term.cv_accession.eq_ignore_ascii_case(text) {
            return Some(Repair::write(Certainty::Safe, &at, &term.to_string()));
        }
        // Without a mapping, any word may happen to name some term.
        if allowed.is_some() {
            return Some(Repair::write(Certainty::Guess, &at, &term.to_string()));
        }
    }
    // Where a term is demanded, or several may be meant, the name alone may not be all there is to say.
    let is_in_doubt = allowed.is_some_and(|allowed| allowed.must) || text.contains(['|', ',', ':']);
    let certainty = if is_in_doubt { Certainty::Guess } else { Certainty::Safe };
    Some(Repair::write(certainty, &at, &as_user_parameter(text)?))
}

/// A key that must name something is left, for the user to declare what it names.
fn drop_dangling(entry: &Entry, known: &Known<'_>) -> Option<Repair> {
    let removal = || Repair::guess("remove the line", Edit::remove(entry.location()));
    // Only a link that its target states is kept without its field.
    let Some(field) = entry.field() else { return Some(removal()) };
    let target = field.target.filter(|_| field.kind == Kind::Reference)?;
    let is_declared = |item: &&str| {
        parse_reference(item, target).is_some_and(|id| known.lines.declares(target, id))
    };
    let declared: Vec<_> = split_references(entry.value()).filter(is_declared).collect();
    if declared.is_empty() {
        return (known.lines.need_of(field, known.tables) != Need::Required).then(removal);
    }
    let value = declared.join(&field.separator().to_string());
    Some(Repair::write(Certainty::Guess, &entry.value_location(), &value))
}

/// Its edit takes a second look at the rows.
fn drop_from_row(at: &Location, known: &Known<'_>) -> Option<Repair> {
    let above = known.tables.headers().filter(|header| header.location(None).line < at.line);
    let header = above.max_by_key(|header| header.location(None).line)?;
    let column = header.columns().get((at.column? as usize).checked_sub(2)?)?;
    (column.field()?.kind == Kind::RowId).then(|| Repair::guess("drop the reference", []))
}
