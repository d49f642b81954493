//! Gives each metadata line its field, and keeps what has none.

pub(crate) mod comments;
pub(crate) mod deferred;

use foldhash::{HashMap, HashSet};
use mztab_model::Version;
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::support::LinkSide;
use mztab_model::text::{is_null, split_parameters, split_references};

use super::key::{self, Rank, Resolved, Step, key_text, rank};
use super::raw::{RawEntry, RawMetadata, is_spread};
use super::{Entry, MetadataLines, State};
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, fingerprint};
use crate::error::Result;
use crate::value::{self, Unreadable, breaks_line, report_line_break};
use crate::wording::quoted;

/// `raw` gives all but the entries.
pub(super) fn bind(
    entries: impl ExactSizeIterator<Item = RawEntry>,
    raw: &RawMetadata,
    version: Version,
) -> Result<MetadataLines> {
    let count = entries.len();
    let mut binder = Binder { entries: Vec::with_capacity(count), ..Binder::default() };
    for (source, line) in entries.enumerate() {
        binder.take(version, line, source)?;
    }
    binder.number_the_rest(version);
    binder.spread_shared()?;
    let side = binder.invert_links();
    let mut lines = binder.finish(version, raw.link_side.unwrap_or(side));
    lines.unknown_lines.clone_from(&raw.unknown_lines);
    lines.comments = comments::place(raw, count, &lines);
    Ok(lines)
}

#[derive(Default)]
struct Binder {
    entries: Vec<Entry>,
    findings: Collector,
    /// The position of the entry that first used each key.
    used: HashMap<Rank, usize>,
    /// The index of each element that is keyed by its name.
    names: HashMap<String, u32>,
    // These wait until all explicit indices are known.
    unnumbered: Vec<Entry>,
    shared: Vec<Entry>,
    inverse: Vec<(Entry, &'static Field, &'static Field)>,
    bare: Vec<Entry>,
}

/// The same for all keys that differ only in their indices.
pub fn scope(path: &[Step]) -> u64 {
    path.iter().fold(1, |scope, step| fingerprint((scope, step.field.name)))
}

fn lacks_index(step: &Step) -> bool {
    step.index.is_none() && matches!(step.field.shape, Shape::Elements | Shape::Indexed)
}

/// Whether a value says nothing, in a field that does not take any text.
fn is_blank(field: &Field, text: &str) -> bool {
    let has_no_items = field.kind == Kind::Reference && split_references(text).next().is_none();
    text.is_empty() || is_null(text) || has_no_items
}

impl Binder {
    fn take(&mut self, version: Version, line: RawEntry, source: usize) -> Result<()> {
        let RawEntry { key, value, location, tabs_are_borders } = line;
        let is_bare = value.is_none();
        let entry = Entry {
            key,
            value: value.unwrap_or_default(),
            path: Vec::new(),
            state: State::Kept,
            location,
            source,
            moved: false,
        };
        if is_bare {
            self.bare(version, entry);
            return Ok(());
        }
        let spread = tabs_are_borders && is_spread(&entry.value);
        self.report_layout(&entry, spread);
        match key::resolve(version, &entry.key).filter(|_| !breaks_line(&entry.key)) {
            Some(resolved) => self.known(version, entry, resolved, spread)?,
            None => self.unknown(version, entry),
        }
        Ok(())
    }

    /// Reports a line that has too many cells, or that the tab form could not hold.
    fn report_layout(&mut self, entry: &Entry, spread: bool) {
        let variant = entry.source as u64;
        if spread {
            self.findings.add_distinct(Code::RowWidth, u64::MAX, variant, || {
                let key = quoted(&entry.key);
                let count = entry.value.split('\t').count();
                let message = format!("the value of {key} is spread over {count} cells");
                let is_glued = entry.value.contains("MTD\t");
                let help = is_glued.then(|| "start a new line at `MTD`".to_owned());
                Note::at(entry.location.cell(4), message).help(help)
            });
        }
        let value_breaks =
            if spread { entry.value.contains(['\n', '\r']) } else { breaks_line(&entry.value) };
        if value_breaks || breaks_line(&entry.key) {
            let scope = fingerprint(key::without_indices(&entry.key).0);
            report_line_break(&entry.key, scope, || entry.value_location(), &mut self.findings);
        }
    }

    fn unknown(&mut self, version: Version, mut entry: Entry) {
        let spaced = entry
            .key
            .split_once(' ')
            .filter(|parts| entry.value.is_empty() && key::is_key_of(version, parts.0));
        if let Some((key, _)) = spaced {
            let note = Note::at(
                entry.key_location(),
                format!("{} is followed by a space, not a tab", quoted(key)),
            );
            self.findings.add_distinct(Code::SpaceForTab, 1, entry.source as u64, || note);
            entry.path.clear();
            return self.entries.push(entry);
        }
        let (key, template) = (quoted(&entry.key), key::without_indices(&entry.key).0);
        let mut relatives =
            Version::ALL.iter().filter(|other| **other != version && other.is_family_of(version));
        let owner = relatives
            .find(|other| key::resolve(**other, &entry.key).is_some())
            .map(Version::to_string);
        let owner = owner.or(version
            .spec()
            .foreign_keys
            .contains(&template.as_str())
            .then(|| "an interim release".to_owned()));
        let code = match &entry.location.pointer {
            _ if owner.is_some() => Code::ForeignKey,
            Some(pointer) if !pointer.contains("/x-mztab/") => Code::UnknownMember,
            _ => Code::UnknownKey,
        };
        self.findings.add_distinct(code, 0, fingerprint(&template), || match owner {
            Some(owner) => Note::at(
                entry.key_location(),
                format!("{key} is a key of {owner}, not of {version}"),
            ),
            None => {
                Note::at(entry.key_location(), format!("{key} is not a key of mzTab {version}"))
                    .help(
                        key::suggest(version, &entry.key)
                            .map(|near| format!("did you mean `{near}`?")),
                    )
            }
        });
        entry.path.clear();
        self.entries.push(Entry { state: State::Kept, ..entry });
    }

    fn bare(&mut self, version: Version, entry: Entry) {
        // The element is whatever leads the key of one of its fields.
        let mut fields: Vec<&Field> = version.spec().metadata.iter().collect();
        let mut path = Vec::new();
        for part in entry.key.split_inclusive(']') {
            let (template, indices) = key::without_indices(part.trim_start_matches('-'));
            let Some(field) =
                fields.iter().find(|field| Some(field.key) == template.strip_suffix("[n]"))
            else {
                return;
            };
            path.push(Step { field, index: indices.first().copied() });
            fields = field.children.iter().collect();
        }
        self.bare.push(Entry { path, state: State::Bare, ..entry });
    }

    fn known(
        &mut self,
        version: Version,
        mut entry: Entry,
        mut resolved: Resolved,
        spread: bool,
    ) -> Result<()> {
        if let Some(name) = resolved.element_name.take() {
            resolved.path[0].index = Some(self.named_element(name, resolved.path[0].field, &entry));
        }
        entry.path = std::mem::take(&mut resolved.path);
        let Some(&Step { field, .. }) = entry.path.last() else { return Ok(()) };
        let missing = entry.path.iter().position(lacks_index);
        let shared = missing == Some(0) && field.shared;
        let numbered_later = missing
            .is_some_and(|at| entry.path[at + 1..].iter().all(|step| step.field.key.is_empty()));
        if missing.is_some() && !shared && (!numbered_later || resolved.inverse_of.is_some()) {
            self.unknown(version, entry);
            return Ok(());
        }
        if let Some((element, link)) = resolved.inverse_of {
            self.inverse.push((entry, element, link));
            return Ok(());
        }
        self.report_spelling(version, &entry, &resolved, numbered_later);
        let is_piece = entry.key.ends_with(']') || is_blank(field, &entry.value);
        let adds_to_list = match field.shape {
            Shape::Repeated => true,
            Shape::List(_) => is_piece && !field.key.is_empty(),
            _ => false,
        };
        if missing.is_none() && !adds_to_list && self.is_duplicate(&entry) {
            self.entries.push(entry);
            return Ok(());
        }
        if spread || !self.is_readable(&entry, field)? {
            self.entries.push(Entry { state: State::Unreadable, ..entry });
        } else if shared {
            self.shared.push(entry);
        } else {
            entry.state = State::Typed;
            if entry.is_name() {
                self.names.insert(entry.value.clone(), entry.id());
            }
            self.split_and_place(entry, field, missing.is_none());
        }
        Ok(())
    }

    fn named_element(&mut self, name: String, element: &'static Field, first_use: &Entry) -> u32 {
        if let Some(id) = self.names.get(&name) {
            return *id;
        }
        let own = element
            .children
            .iter()
            .filter(|field| field.key.is_empty())
            .map(|field| Step { field, index: None });
        let path = |id| {
            [Step { field: element, index: Some(id) }]
                .into_iter()
                .chain(own.clone())
                .collect::<Vec<_>>()
        };
        let id = (self.names.len() as u32 + 1..)
            .find(|id| !self.used.contains_key(&rank(&path(*id))))
            .unwrap_or_default();
        self.used.insert(rank(&path(id)), self.entries.len());
        self.entries.push(Entry {
            path: path(id),
            value: name.clone(),
            state: State::Typed,
            moved: true,
            ..first_use.clone()
        });
        self.names.insert(name, id);
        id
    }

    fn report_spelling(
        &mut self,
        version: Version,
        entry: &Entry,
        resolved: &Resolved,
        unnumbered: bool,
    ) {
        let (scope, key) = (scope(&entry.path), || quoted(&entry.key));
        let canonical = || format!("write `{}`", key_text(&entry.path));
        if resolved.misspelt {
            let note = || {
                Note::at(
                    entry.key_location(),
                    format!("the key {} has the wrong case or stray spaces", key()),
                )
            };
            self.findings.add(Code::NameSpelling, fingerprint("key"), || note().help(canonical()));
        }
        if unnumbered {
            let note = || {
                Note::at(
                    entry.key_location(),
                    format!("{} has no index; it takes the next free one", key()),
                )
            };
            self.findings.add(Code::KeyVariant, scope, note);
        } else if resolved.variant {
            let note = || {
                Note::at(
                    entry.key_location(),
                    format!("{} is read as `{}`", key(), key_text(&entry.path)),
                )
            };
            self.findings.add(Code::KeyVariant, scope, note);
        }
        // JSON has a member for an element's own value even where the tab form has no key.
        let nonstandard = |step: &Step| {
            step.field.nonstandard
                && (entry.location.pointer.is_none() || !step.field.key.is_empty())
        };
        if entry.path.iter().any(nonstandard) {
            self.findings.add(Code::ForeignKey, scope, || {
                Note::at(entry.key_location(), format!("{} is not a key of mzTab {version}", key()))
            });
        }
    }

    fn is_duplicate(&mut self, entry: &Entry) -> bool {
        let first = *self.used.entry(rank(&entry.path)).or_insert(self.entries.len());
        let Some(first) = self.entries.get(first) else { return false };
        self.findings.add_distinct(
            Code::DuplicateKey,
            scope(&entry.path),
            entry.source as u64,
            || {
                let before = if first.location == Default::default() {
                    String::new()
                } else {
                    format!(", first at {}", first.location)
                };
                Note::at(
                    entry.key_location(),
                    format!("{} is given twice{before}", quoted(&entry.key)),
                )
            },
        );
        true
    }

    fn is_readable(&mut self, entry: &Entry, field: &'static Field) -> Result<bool> {
        let (text, scope) = (entry.value.as_str(), scope(&entry.path));
        let takes_text = matches!(field.kind, Kind::Text | Kind::TextOrParameter)
            && !matches!(field.shape, Shape::List(_));
        if text.is_empty() || (!takes_text && is_blank(field, text)) {
            self.findings.add(Code::EmptyValue, scope, || {
                Note::at(entry.value_location(), format!("{} has no value", quoted(&entry.key)))
            });
            return Ok(takes_text);
        }
        let checked = match field.shape {
            Shape::Indexed if field.kind == Kind::Parameter => {
                split_parameters(text).try_for_each(|item| value::check(field, item))
            }
            _ => value::check(field, text),
        };
        let Err(error) = checked else { return Ok(true) };
        let unreadable = Unreadable { field, name: &key_text(&entry.path), text, error };
        unreadable
            .report(&mut self.findings, scope, entry.source as u64, || entry.value_location())
            .map(|()| false)
    }

    /// Several parameters on a line that takes one each get an index of their own.
    fn split_and_place(&mut self, mut entry: Entry, field: &Field, numbered: bool) {
        let mut further = Vec::new();
        if (field.shape, field.kind) == (Shape::Indexed, Kind::Parameter) {
            let list = std::mem::take(&mut entry.value);
            let mut items = split_parameters(&list).map(str::to_owned);
            entry.value = items.next().unwrap_or_default();
            further = items.map(|value| Entry { value, moved: true, ..entry.clone() }).collect();
        }
        if !further.is_empty() {
            let note = || {
                Note::at(
                    entry.value_location(),
                    format!(
                        "{} has several parameters; each takes a line of its own",
                        quoted(&entry.key)
                    ),
                )
            };
            self.findings.add(Code::KeyVariant, scope(&entry.path), note);
        }
        if numbered {
            self.entries.push(entry)
        } else {
            self.unnumbered.push(entry)
        }
        for mut entry in further {
            entry.path.last_mut().into_iter().for_each(|step| step.index = None);
            self.unnumbered.push(entry);
        }
    }

    /// The name of each element that is keyed by its name. `None` unless those names alone would
    /// lead a reader to the same elements.
    fn leading_names(&self, version: Version) -> Option<HashMap<u32, String>> {
        let mut names = HashMap::default();
        let mut taken = HashSet::default();
        for entry in self.entries.iter().filter(|entry| entry.is_name()) {
            if entry.value.is_empty() || !taken.insert(&entry.value) {
                return None;
            }
            names.insert(entry.id(), entry.value.clone());
        }
        for entry in self.entries.iter().chain(&self.bare) {
            let Some((_, rest)) = entry.path.split_first().filter(|(first, _)| first.field.named)
            else {
                continue;
            };
            let name = names.get(&entry.id())?;
            if entry.state == State::Typed && !entry.is_name() {
                let read = key::resolve(version, &format!("{name}-{}", key_text(rest)))?;
                if read.element_name.as_ref() != Some(name) {
                    return None;
                }
            } else if entry.state == State::Kept && key_text(rest).is_empty() {
                // A second name would pass for the only one.
                return None;
            }
        }
        Some(names)
    }

    fn finish(mut self, version: Version, link_side: LinkSide) -> MetadataLines {
        let ids = self.ids();
        let names = self.leading_names(version).unwrap_or_default();
        for entry in self.entries.iter_mut().filter(|entry| entry.state == State::Typed) {
            let is_led = entry.path[0].field.named && !entry.is_name();
            entry.key = match names.get(&entry.id()) {
                Some(name) if is_led => format!("{name}-{}", key_text(&entry.path[1..])),
                _ => key_text(&entry.path),
            };
        }
        self.entries.append(&mut self.bare);
        self.entries.sort_by_cached_key(|entry| {
            (entry.path.is_empty(), rank(&entry.path), entry.state != State::Typed)
        });
        // An element needs no placeholder if another line declares it; that line sorts right after.
        self.entries.reverse();
        self.entries.dedup_by(|bare, next| {
            bare.state == State::Bare && rank(&next.path).starts_with(&rank(&bare.path))
        });
        self.entries.reverse();
        let (entries, findings) = (self.entries, self.findings);
        MetadataLines {
            version,
            entries,
            unknown_lines: Vec::new(),
            comments: Vec::new(),
            link_side,
            ids,
            findings,
        }
    }
}
