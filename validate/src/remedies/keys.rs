//! The repairs of metadata keys: their spelling, their repeats and their order.

use std::cell::LazyCell;

use foldhash::{HashMap, HashSet};
use mztab_io::edit::{Key, metadata_text};
use mztab_io::rules::{Collector, Scope, key_templates, key_text, with_indices};
use mztab_io::wording::quoted;
use mztab_io::{Certainty, Code, Edit, Entry, Location, MetadataLines, Repair};
use mztab_model::spec::{Kind, Shape};

use super::Known;
use crate::spelling::one_near_match;

pub(super) fn attach(known: &Known<'_>, findings: &mut Collector) {
    findings.attach(Code::NameSpelling, |at| respell(known.entry_at(at)?));
    attach_to_variants(known, findings);
    findings.attach(Code::SharedKey, |at| one_line_each(known.entries_at(at), at));

    let mut taken = LazyCell::new(|| all_keys(known.lines));
    let templates = LazyCell::new(|| key_templates(known.lines.version()));
    findings.attach(Code::UnknownKey, |at| {
        rename(known.entry_at(at)?, known.lines, &templates, &mut taken)
    });
    let first_values = LazyCell::new(|| first_values(known.lines));
    let twice_described = LazyCell::new(|| elements_described_twice(known.lines, &first_values));
    findings.attach(Code::DuplicateKey, |at| {
        let entry = known.entry_at(at)?;
        // Its other lines would have to go with a second element, and nobody knows where those end.
        if twice_described.contains(&key_text(entry.path().get(..1)?)) {
            return None;
        }
        let first_value = first_values.get(&key_text(entry.path()));
        if first_value != Some(&entry.value())
            && let Some(renumbered) = renumber(entry, &mut taken)
        {
            return Some(renumbered);
        }
        let description = format!("remove this line, which says {}", quoted(entry.value()));
        Some(Repair::guess(description, Edit::remove(at)))
    });
    findings.attach_once(Code::KeyOrder, Scope::Metadata, || Some(sort(known.lines)));
}

fn all_keys(lines: &MetadataLines) -> HashSet<String> {
    lines.entries().iter().map(|entry| key_text(entry.path())).collect()
}

fn first_values(lines: &MetadataLines) -> HashMap<String, &str> {
    let mut values = HashMap::default();
    for entry in lines.entries() {
        values.entry(key_text(entry.path())).or_insert(entry.value());
    }
    values
}

/// The elements that have a second, different value for several of their keys.
fn elements_described_twice(
    lines: &MetadataLines,
    first_values: &HashMap<String, &str>,
) -> HashSet<String> {
    let mut once = HashSet::default();
    let mut several = HashSet::default();
    for entry in
        lines.entries().iter().filter(|entry| entry.field().is_none() && entry.path().len() > 1)
    {
        let differs = first_values.get(&key_text(entry.path())) != Some(&entry.value());
        let element = key_text(&entry.path()[..1]);
        if differs && !once.insert(element.clone()) {
            several.insert(element);
        }
    }
    several
}

/// A key that is read without its index, or that a list has several lines of, is a variant too.
fn respell(entry: &Entry) -> Option<Repair> {
    let field = entry.field().filter(|field| !matches!(field.shape, Shape::List(_)));
    let key = match field {
        Some(_) => entry.key().to_owned(),
        None if entry.path().is_empty() => return None,
        None => key_text(entry.path()),
    };
    (!key.is_empty()).then(|| Repair::write(Certainty::Safe, &entry.key_location(), &key))
}

fn attach_to_variants(known: &Known<'_>, findings: &mut Collector) {
    let mut lists = LazyCell::new(|| pieces_of_lists(known.lines));
    findings.attach(Code::KeyVariant, |at| {
        let entries = known.entries_at(at);
        let Some(entry) = known.entry_at(at) else {
            let has_several_parameters = entries.iter().any(|entry| entry.input_order().is_some());
            return if has_several_parameters { one_line_each(entries, at) } else { None };
        };
        match entry.field()?.shape {
            _ if *at != entry.key_location() => None,
            Shape::List(_) => Some(join(&lists.remove(entry.key())?)),
            _ => respell(entry),
        }
    });
}

fn pieces_of_lists(lines: &MetadataLines) -> HashMap<&str, Vec<&Entry>> {
    let mut lists = HashMap::<&str, Vec<&Entry>>::default();
    for entry in lines.entries().iter().filter(|entry| entry.has_own_line()) {
        if entry.field().is_some_and(|field| matches!(field.shape, Shape::List(_))) {
            lists.entry(entry.key()).or_default().push(entry);
        }
    }
    lists
}

/// Puts a list on the first of its lines.
fn join(pieces: &[&Entry]) -> Repair {
    let first = pieces[0];
    let separator = first.field().map_or('|', |field| field.separator());
    let values: Vec<_> = pieces.iter().map(|piece| piece.value()).collect();
    let line = metadata_text(first.key(), &values.join(&separator.to_string()));
    let mut edits = Vec::from_iter(Edit::line(first.location(), [line]));
    edits.extend(pieces[1..].iter().filter_map(|piece| Edit::remove(piece.location())));
    Repair::safe(format!("write one line {}", quoted(first.key())), edits)
}

/// For a line that is read as several.
fn one_line_each(entries: &[&Entry], at: &Location) -> Option<Repair> {
    let typed = entries.iter().filter(|entry| entry.field().is_some());
    let lines: Vec<_> = typed.map(|entry| metadata_text(entry.key(), entry.value())).collect();
    let is_read = !lines.is_empty();
    is_read.then(|| Repair::safe("write a line for each, with its index", Edit::line(at, lines)))
}

fn rename(
    entry: &Entry,
    lines: &MetadataLines,
    templates: &[String],
    taken: &mut HashSet<String>,
) -> Option<Repair> {
    let candidates = templates.iter().map(|template| (template.as_str(), template));
    let near = one_near_match(entry.key(), candidates)?;
    let key = Key::parse(&with_indices(near.meant, &near.indices), lines).ok()?;
    // Under its own key, a value that does not fit would become an error.
    let fits = key.path().last()?.field.check(entry.value()).is_ok();
    let is_free = fits && taken.insert(key.as_str().to_owned());
    is_free.then(|| Repair::write(near.certainty, &entry.key_location(), key.as_str()))
}

/// A second, different term of a list most likely wants the next index.
fn renumber(entry: &Entry, taken: &mut HashSet<String>) -> Option<Repair> {
    const MAX_TRIES: usize = 100;
    let mut path = entry.path().to_vec();
    let depth = path.iter().rposition(|step| step.index.is_some())?;
    let field = path.last()?.field;
    let is_term_of_a_list = field.shape == Shape::Indexed || field.key.is_empty();
    if !is_term_of_a_list || field.kind != Kind::Parameter || field.check(entry.value()).is_err() {
        return None;
    }
    for _ in 0..MAX_TRIES {
        path[depth].index = path[depth].index?.checked_add(1);
        let key = key_text(&path);
        if path[depth].index.is_some() && taken.insert(key.clone()) {
            return Some(Repair::write(Certainty::Guess, &entry.key_location(), &key));
        }
    }
    None
}

/// A comment goes with the line after it. Any other line without a place goes with the one before.
fn sort(lines: &MetadataLines) -> Repair {
    let mut placed = Vec::new();
    let mut unplaced = HashSet::default();
    for entry in lines.entries() {
        let Some(line) = entry.location().line else { continue };
        if entry.input_order().is_some() && !entry.path().is_empty() {
            placed.push(line);
        } else {
            unplaced.insert(line);
        }
    }
    let mut ascending = placed.clone();
    ascending.sort_unstable();

    // Each placed line ends a stretch, but for the unplaced ones right after it.
    let mut stretches = HashMap::default();
    let mut start = ascending.first().copied().unwrap_or_default();
    for (position, line) in ascending.iter().copied().enumerate() {
        let next = ascending.get(position + 1).copied();
        let mut end = line + 1;
        while unplaced.contains(&end) && Some(end) != next {
            end += 1;
        }
        stretches.insert(line, start..end);
        start = end;
    }
    let sorted: Vec<u64> =
        placed.iter().filter_map(|line| stretches.remove(line)).flatten().collect();
    let edit = (!sorted.is_empty()).then_some(Edit::SortLines { lines: sorted });
    Repair::safe("sort the keys", edit)
}
