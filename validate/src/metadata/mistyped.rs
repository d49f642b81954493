//! Finds the lines whose index is mistyped.
//!
//! Such a line sets up an element that lacks all else, and leaves its own element without a key. So
//! the indices of its neighbours are tried in its place, to see whether less is amiss then.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use mztab_io::rules::{Collector, Gap, Note, Scope, key_text};
use mztab_io::wording::quoted;
use mztab_io::{Code, Edit, Entry, Location, MetadataLines, Repair};
use mztab_model::spec::{Kind, Need};

use super::references::targets;
use crate::columns::{missing_indices, undeclared_elements};
use crate::facts::FileFacts;

/// Each trial copies the metadata, so a file gets as many as this many lines allow.
const LINES_TO_COPY: usize = 200_000;
const MAX_TRIALS: usize = 40;

/// The key and the index of an element.
type Element = (&'static str, u32);

/// Lines that follow one another in the input, and are of one element.
struct Stretch {
    element: Element,
    /// Among the entries.
    positions: Vec<usize>,
}

/// Another index for a stretch.
struct Trial<'a> {
    stretch: &'a Stretch,
    id: u32,
}

/// Reports the mistyped indices, and gives the metadata as it was meant if there are any.
pub(crate) fn correct(
    lines: &MetadataLines,
    tables: &FileFacts,
    findings: &mut Collector,
) -> Option<MetadataLines> {
    let mut trials_left = MAX_TRIALS.min(LINES_TO_COPY / lines.entries().len().max(1));
    let mut corrected = None;
    while trials_left > 0
        && let Some(better) =
            correct_one(corrected.as_ref().unwrap_or(lines), tables, &mut trials_left, findings)
    {
        corrected = Some(better);
    }
    corrected
}

fn correct_one(
    lines: &MetadataLines,
    tables: &FileFacts,
    trials_left: &mut usize,
    findings: &mut Collector,
) -> Option<MetadataLines> {
    let amiss = elements_amiss(lines, tables);
    if amiss.is_empty() {
        return None;
    }
    let stretches = stretches_of(lines);
    let mut best: Option<(usize, Trial<'_>, MetadataLines)> = None;
    for trial in trials(&stretches, &amiss, lines).into_iter().take(*trials_left) {
        *trials_left -= 1;
        let tried = lines.with_index(&trial.stretch.positions, trial.id);
        let count = elements_amiss(&tried, tables).len();
        if count < best.as_ref().map_or(amiss.len(), |(fewest, ..)| *fewest) {
            best = Some((count, trial, tried));
        }
    }
    let (_, trial, corrected) = best?;
    report(&trial, lines, findings);
    Some(corrected)
}

/// An element for each key or column that it lacks, and for each mention of it if it is not declared.
fn elements_amiss(lines: &MetadataLines, tables: &FileFacts) -> Vec<Element> {
    let mut amiss = Vec::new();
    for missing in lines.missing_keys(tables) {
        if matches!(missing.need, Need::Required | Need::Expected) {
            let element = missing.path[0];
            amiss.extend(element.index.map(|id| (element.field.key, id)));
        }
    }
    amiss.extend(elements_named(lines).into_iter().filter(|(key, id)| !lines.declares(key, *id)));
    for header in tables.headers() {
        for field in header.table().columns {
            for indices in missing_indices(field, header, lines, tables) {
                amiss.extend(field.over.iter().copied().zip(indices));
            }
        }
        amiss.extend(header.columns().iter().flat_map(|column| undeclared_elements(column, lines)));
    }
    amiss
}

/// The target of each reference in the metadata.
fn elements_named(lines: &MetadataLines) -> Vec<Element> {
    let mut named = Vec::new();
    for entry in lines.entries() {
        if let Some(field) = entry.field().filter(|field| field.kind == Kind::Reference)
            && let Some(key) = field.target
        {
            named.extend(targets(entry).map(|id| (key, id)));
        }
    }
    named
}

fn element_of(entry: &Entry) -> Option<Element> {
    let step = entry.path().first().filter(|step| !step.field.named)?;
    Some((step.field.key, step.index?))
}

/// The part of a key after its element.
fn rest_of_key(entry: &Entry) -> String {
    key_text(&entry.path()[1..])
}

/// A stretch also ends where its keys start over, as those of the next element would.
fn stretches_of(lines: &MetadataLines) -> Vec<Stretch> {
    let entries = lines.entries();
    let mut positions: Vec<_> = (0..entries.len()).collect();
    positions.retain(|position| entries[*position].has_own_line());
    positions.sort_by_key(|position| entries[*position].input_order());

    let place = |entry: &Entry| entry.path().get(1).map(|step| (step.field.ordinal, step.index));
    let goes_on = |before: &usize, next: &usize| {
        let before = &entries[*before];
        let next = &entries[*next];
        element_of(before) == element_of(next) && place(before) < place(next)
    };
    let mut stretches = Vec::new();
    for positions in positions.chunk_by(goes_on) {
        if let Some(element) = element_of(&entries[positions[0]]) {
            stretches.push(Stretch { element, positions: positions.to_vec() });
        }
    }
    stretches
}

/// The shortest stretches come first, since a slip is likelier in one line than in several.
fn trials<'a>(
    stretches: &'a [Stretch],
    amiss: &[Element],
    lines: &MetadataLines,
) -> Vec<Trial<'a>> {
    let entries = lines.entries();
    let amiss: HashSet<_> = amiss.iter().collect();
    let named: HashSet<_> = elements_named(lines).into_iter().collect();
    let mut lines_of_keys = HashMap::<(Element, String), usize>::default();
    let mut lines_of_elements = HashMap::<Element, usize>::default();
    for entry in entries {
        if let Some(element) = element_of(entry) {
            *lines_of_keys.entry((element, rest_of_key(entry))).or_default() += 1;
            *lines_of_elements.entry(element).or_default() += 1;
        }
    }

    let mut trials = Vec::new();
    for (place, stretch) in stretches.iter().enumerate() {
        let (key, own_id) = stretch.element;
        let counts_in = |id: u32| {
            let keys = stretch
                .positions
                .iter()
                .map(move |position| ((key, id), rest_of_key(&entries[*position])));
            keys.map(|key| lines_of_keys.get(&key).copied().unwrap_or(0))
        };
        let is_whole_element = lines_of_elements[&stretch.element] == stretch.positions.len();
        let is_needed_as_it_is = if is_whole_element {
            named.contains(&stretch.element)
        } else {
            counts_in(own_id).any(|count| count == 1)
        };
        if is_needed_as_it_is {
            continue;
        }
        for id in indices_beside(place, stretches) {
            let is_in_question = amiss.contains(&stretch.element) || amiss.contains(&(key, id));
            if is_in_question && counts_in(id).all(|count| count == 0) {
                trials.push(Trial { stretch, id });
            }
        }
    }
    trials.sort_by_key(|trial| (trial.stretch.positions.len(), Reverse(trial.stretch.element.1)));
    trials
}

/// The indices that would fit between the neighbours of a stretch.
fn indices_beside(place: usize, stretches: &[Stretch]) -> Vec<u32> {
    let (key, _) = stretches[place].element;
    let id_at = |place: usize| {
        let (other_key, id) = stretches.get(place)?.element;
        (other_key == key).then_some(id)
    };
    let before = place.checked_sub(1).and_then(id_at).unwrap_or(0);
    let after = id_at(place + 1).unwrap_or(0);
    let mut ids = vec![before, before.saturating_add(1), after.saturating_sub(1), after];
    ids.retain(|id| *id > 0);
    ids.sort_unstable();
    ids.dedup();
    ids
}

fn report(trial: &Trial<'_>, lines: &MetadataLines, findings: &mut Collector) {
    let (key, written_id) = trial.stretch.element;
    let entries = trial.stretch.positions.iter().map(|position| &lines.entries()[*position]);
    let meant_key = |entry: &Entry| {
        let mut path = entry.path().to_vec();
        path[0].index = Some(trial.id);
        key_text(&path)
    };
    let first = &lines.entries()[trial.stretch.positions[0]];
    let edits = entries.filter_map(|entry| Edit::cell(&entry.key_location(), meant_key(entry)));
    let repair = Repair::guess(format!("make it {key}[{}]", trial.id), edits);
    let subject = match trial.stretch.positions.len() {
        1 => quoted(first.key()),
        count => format!("{}, like the {} keys after it,", quoted(first.key()), count - 1),
    };
    let message = format!(
        "{subject} has the index {written_id}, but the rest of the file wants {}",
        trial.id
    );
    findings.add_distinct(Code::MistypedIndex, Scope::Metadata, first.input_order(), || {
        Note::at(place_of_index(first), message)
            .help(format!("did you mean `{}`?", meant_key(first)))
            .repair(repair)
            .leaving(Gap::Twin(key, written_id))
            .leaving(Gap::Element(key, trial.id))
    });
    // A line must keep its neighbours until its index is settled.
    findings.veto(Code::KeyOrder);
}

/// In JSON that is the `id` of the element, at `/metadata/assay/0/id`.
fn place_of_index(entry: &Entry) -> Location {
    let mut location = entry.key_location();
    if let Some(pointer) = &mut location.pointer {
        let element: Vec<_> = pointer.split('/').take(4).collect();
        *pointer = format!("{}/id", element.join("/"));
    }
    location
}
