//! Resolves the text of a metadata key to its fields and indices.

use std::fmt::Write;

use mztab_model::Version;
use mztab_model::spec::{Field, Shape};

use crate::wording::nearest;

/// One part of a key, such as `analyzer[2]`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The field that it names.
    pub field: &'static Field,
    /// Its index, if it has one.
    pub index: Option<u32>,
}

/// Sorts keys into the order of the specification.
pub(super) type Rank = Vec<(usize, u64)>;

pub(super) fn rank(path: &[Step]) -> Rank {
    path.iter().map(|step| (step.field.ordinal, step.index.map_or(u64::MAX, u64::from))).collect()
}

/// The canonical text of a key.
pub fn key_text(path: &[Step]) -> String {
    let mut text = String::new();
    for step in path.iter().filter(|step| !step.field.key.is_empty()) {
        text.extend([if text.is_empty() { "" } else { "-" }, step.field.key]);
        if let Some(index) = step.index {
            // Writing to a string cannot fail.
            let _ = write!(text, "[{index}]");
        }
    }
    text
}

#[derive(Debug, Default)]
pub(super) struct Resolved {
    pub(super) path: Vec<Step>,
    /// It has the wrong case, or spaces.
    pub(super) misspelt: bool,
    /// It uses an alias, or gives a list an index.
    pub(super) variant: bool,
    /// The name that stands for the first step's key and index.
    pub(super) element_name: Option<String>,
    /// It states a link from the target's side: the linking element and its field.
    pub(super) inverse_of: Option<(&'static Field, &'static Field)>,
}

/// The fields and indices of a key, if a version has it.
pub(crate) fn path_of(version: Version, key: &str) -> Option<Vec<Step>> {
    resolve(version, key).map(|resolved| resolved.path)
}

/// Whether a version has this key.
pub(crate) fn is_key_of(version: Version, key: &str) -> bool {
    resolve(version, key).is_some()
}

pub(super) fn resolve(version: Version, key: &str) -> Option<Resolved> {
    let fields = version.spec().metadata;
    let by_name = || {
        let named = fields.iter().find(|field| field.named).filter(|_| key.trim() == key)?;
        key.match_indices('-').take(8).find_map(|(at, _)| {
            let mut resolved = resolve_in(named.children, &key[at + 1..], fields)
                .filter(|_| at + 1 < key.len())?;
            resolved.path.insert(0, Step { field: named, index: None });
            Some(Resolved { element_name: Some(key[..at].to_owned()), ..resolved })
        })
    };
    resolve_in(fields, key, fields).or_else(by_name).filter(|_| !key.is_empty())
}

fn resolve_in(fields: &'static [Field], key: &str, top: &'static [Field]) -> Option<Resolved> {
    if !key.contains(char::is_whitespace) {
        return descend(fields, key, None, top);
    }
    let resolved = descend(fields, &key.replace(char::is_whitespace, ""), None, top)?;
    Some(Resolved { misspelt: true, ..resolved })
}

/// What follows `spelling[index]` in the text, and whether the case was right.
fn after<'a>(text: &'a str, spelling: &str) -> Option<(Option<u32>, &'a str, bool)> {
    let (start, rest) = text
        .split_at_checked(spelling.len())
        .filter(|(start, _)| start.eq_ignore_ascii_case(spelling))?;
    let Some(inner) = rest.strip_prefix('[') else { return Some((None, rest, start == spelling)) };
    let (digits, rest) = inner.split_once(']').filter(|(digits, _)| !digits.starts_with('+'))?;
    Some((Some(digits.parse().ok()?), rest, start == spelling))
}

fn descend(
    fields: &'static [Field],
    text: &str,
    parent: Option<&Field>,
    top: &'static [Field],
) -> Option<Resolved> {
    if text.is_empty() {
        let field =
            fields.iter().find(|field| field.key.is_empty() || field.synonyms.contains(&""))?;
        return Some(Resolved { path: vec![Step { field, index: None }], ..Resolved::default() });
    }
    let direct = fields.iter().find_map(|field| {
        let spellings = [&field.key].into_iter().chain(field.synonyms).chain(field.aliases);
        spellings.filter(|spelling| !spelling.is_empty()).find_map(|spelling| {
            let (mut index, rest, exact) = after(text, spelling)?;
            let mut resolved = match field.shape {
                Shape::Elements if rest.is_empty() => {
                    descend(field.children, "", Some(field), top)?
                }
                Shape::Elements => descend(
                    field.children,
                    rest.strip_prefix('-').filter(|r| !r.is_empty())?,
                    Some(field),
                    top,
                )?,
                _ if !rest.is_empty() || (field.shape == Shape::Single && index.is_some()) => {
                    return None;
                }
                Shape::Indexed => Resolved::default(),
                _ => Resolved { variant: index.take().is_some(), ..Resolved::default() },
            };
            resolved.path.insert(0, Step { field, index });
            resolved.misspelt |= !exact;
            resolved.variant |= field.aliases.contains(spelling);
            Some(resolved)
        })
    });
    direct.or_else(|| {
        let mut links =
            top.iter().flat_map(|element| element.children.iter().map(move |link| (element, link)));
        let states_link = |link: &Field| {
            link.inverse.iter().any(|key| after(text, key).is_some_and(|a| a.1.is_empty()))
        };
        let found = links.find(|(_, link)| {
            link.target == parent.map(|parent| parent.key) && states_link(link)
        })?;
        Some(Resolved { inverse_of: Some(found), variant: true, ..Resolved::default() })
    })
}

/// The text with `[n]` for each index, and the indices.
pub(crate) fn without_indices(text: &str) -> (String, Vec<u32>) {
    let (mut template, mut indices, mut rest) = (String::new(), Vec::new(), text);
    while let Some((before, inner)) = rest.split_once('[') {
        let parsed =
            inner.split_once(']').and_then(|(digits, after)| Some((digits.parse().ok()?, after)));
        template.extend([before, if parsed.is_some() { "[n]" } else { "[" }]);
        indices.extend(parsed.map(|(index, _): (u32, _)| index));
        rest = parsed.map_or(inner, |(_, after)| after);
    }
    (template + rest, indices)
}

/// Puts indices in the place of each `[n]`; 1 where they run out.
pub fn with_indices(template: &str, indices: &[u32]) -> String {
    let mut parts = template.split("[n]");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for (part, index) in parts.zip(indices.iter().chain(std::iter::repeat(&1))) {
        let _ = write!(text, "[{index}]{part}");
    }
    text
}

/// The known key that an unknown one is most like.
pub(super) fn suggest(version: Version, key: &str) -> Option<String> {
    fn templates(prefix: &str, fields: &[Field], all: &mut Vec<String>) {
        for field in fields {
            let joint = if prefix.is_empty() || field.key.is_empty() { "" } else { "-" };
            let index =
                if matches!(field.shape, Shape::Indexed | Shape::Elements) { "[n]" } else { "" };
            let template = format!("{prefix}{joint}{}{index}", field.key);
            if field.children.is_empty() {
                all.push(template)
            } else {
                templates(&template, field.children, all)
            }
        }
    }
    let mut all = Vec::new();
    templates("", version.spec().metadata, &mut all);
    let (template, indices) = without_indices(key);
    nearest(&template, all).map(|near| with_indices(&near, &indices)).filter(|near| near != key)
}
