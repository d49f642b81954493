//! Resolves the text of a metadata key to its fields and indices.

use mztab_model::Version;
use mztab_model::spec::{Field, Shape};
use mztab_model::support::push_key_part;

use crate::diagnostic::collector::{Scope, fingerprint};
use crate::names::{numbers_in, with_indices, without_indices};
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

impl Step {
    /// The part of a key that names a field, with its index if it takes one.
    pub fn new(field: &'static Field, index: Option<u32>) -> Self {
        Self { field, index }
    }

    pub(crate) fn lacks_index(&self) -> bool {
        self.index.is_none() && takes_index(self.field)
    }
}

pub(super) fn takes_index(field: &Field) -> bool {
    matches!(field.shape, Shape::Elements | Shape::Indexed)
}

/// The path with one more step.
pub(crate) fn extended(path: &[Step], field: &'static Field, index: Option<u32>) -> Vec<Step> {
    [path, &[Step { field, index }]].concat()
}

/// Sorts keys into the order of the specification.
pub(crate) type Rank = Vec<StepRank>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StepRank {
    ordinal: usize,
    /// A step without an index comes after those with one.
    lacks_index: bool,
    index: u32,
}

pub(crate) fn rank(path: &[Step]) -> Rank {
    let rank_of = |step: &Step| StepRank {
        ordinal: step.field.ordinal,
        lacks_index: step.index.is_none(),
        index: step.index.unwrap_or_default(),
    };
    path.iter().map(rank_of).collect()
}

/// The canonical text of a key.
pub fn key_text(path: &[Step]) -> String {
    let mut text = String::new();
    for step in path.iter().filter(|step| !step.field.key.is_empty()) {
        push_key_part(&mut text, step.field.key, step.index);
    }
    text
}

/// The scope of all keys that differ from this one only in their indices.
pub fn key_scope(path: &[Step]) -> Scope {
    let mut digest = 0;
    for step in path {
        digest = fingerprint((digest, step.field.name));
    }
    Scope::named(digest)
}

/// The same fields in another version of the format, if that has them all.
pub(crate) fn same_path_in(version: Version, path: &[Step]) -> Option<Vec<Step>> {
    let mut fields = version.spec().metadata;
    let mut same = Vec::new();
    for step in path {
        let field = fields.iter().find(|field| field.name == step.field.name)?;
        same.push(Step { field, index: step.index });
        fields = field.children;
    }
    Some(same)
}

#[derive(Debug, Default)]
pub(crate) struct Resolved {
    pub(crate) path: Vec<Step>,
    /// It has the wrong case, or spaces.
    pub(super) is_misspelt: bool,
    /// It uses an alias, or gives a list an index.
    pub(super) is_variant: bool,
    /// The index that it gives its piece of a list.
    pub(super) piece: Option<u32>,
    /// The name that stands for the first step's key and index.
    pub(crate) element_name: Option<String>,
    /// The link that it states from the target's side.
    pub(crate) inverse_of: Option<Link>,
}

/// A list by which an element names others, which may name it instead.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(super) owner: &'static Field,
    pub(crate) list: &'static Field,
}

/// The fields and indices of a key, if a version has it.
pub(crate) fn path_of(version: Version, key: &str) -> Option<Vec<Step>> {
    resolve(version, key).map(|resolved| resolved.path)
}

/// Whether a version has this key.
pub(crate) fn is_key_of(version: Version, key: &str) -> bool {
    resolve(version, key).is_some()
}

pub(crate) fn resolve(version: Version, key: &str) -> Option<Resolved> {
    if key.is_empty() {
        return None;
    }
    let resolver = Resolver { top: version.spec().metadata };
    resolver.among(resolver.top, key).or_else(|| resolver.led_by_name(key))
}

struct Resolver {
    /// The fields of the metadata itself.
    top: &'static [Field],
}

impl Resolver {
    fn among(&self, fields: &'static [Field], key: &str) -> Option<Resolved> {
        if !key.contains(char::is_whitespace) {
            return self.descend(fields, key, None);
        }
        let resolved = self.descend(fields, &key.replace(char::is_whitespace, ""), None)?;
        Some(Resolved { is_misspelt: true, ..resolved })
    }

    /// In the draft, a key starts with the name of its unit, which may hold hyphens itself.
    fn led_by_name(&self, key: &str) -> Option<Resolved> {
        const MAX_HYPHENS: usize = 8;
        let element = self.top.iter().find(|field| field.named)?;
        if key.trim() != key {
            return None;
        }
        for (hyphen, _) in key.match_indices('-').take(MAX_HYPHENS) {
            let rest = &key[hyphen + 1..];
            if hyphen > 0
                && !rest.is_empty()
                && let Some(mut resolved) = self.among(element.children, rest)
            {
                resolved.path.insert(0, Step { field: element, index: None });
                resolved.element_name = Some(key[..hyphen].to_owned());
                return Some(resolved);
            }
        }
        None
    }

    /// `text` is what is left of the key below `parent`, whose children are `fields`.
    fn descend(
        &self,
        fields: &'static [Field],
        text: &str,
        parent: Option<&Field>,
    ) -> Option<Resolved> {
        if text.is_empty() {
            let is_own_value =
                |field: &&Field| field.key.is_empty() || field.synonyms.contains(&"");
            let field = fields.iter().find(is_own_value)?;
            return Some(Resolved {
                path: vec![Step { field, index: None }],
                ..Resolved::default()
            });
        }
        for field in fields {
            let spellings = [&field.key].into_iter().chain(field.synonyms).chain(field.aliases);
            for spelling in spellings.filter(|spelling| !spelling.is_empty()) {
                if let Some(resolved) = self.as_field(field, spelling, text) {
                    return Some(resolved);
                }
            }
        }
        let link = self.inverse_link(parent?, text)?;
        Some(Resolved { inverse_of: Some(link), is_variant: true, ..Resolved::default() })
    }

    fn as_field(&self, field: &'static Field, spelling: &str, text: &str) -> Option<Resolved> {
        let KeyPart { mut index, rest, is_exact } = KeyPart::read(text, spelling)?;
        let mut resolved = Resolved::default();
        match field.shape {
            Shape::Elements if rest.is_empty() => {
                resolved = self.descend(field.children, "", Some(field))?
            }
            Shape::Elements => {
                let child = rest.strip_prefix('-').filter(|child| !child.is_empty())?;
                resolved = self.descend(field.children, child, Some(field))?;
            }
            _ if !rest.is_empty() => return None,
            Shape::Single if index.is_some() => return None,
            Shape::Indexed => {}
            _ => {
                resolved.piece = index.take();
                resolved.is_variant = resolved.piece.is_some();
            }
        }
        resolved.path = [&[Step { field, index }], &resolved.path[..]].concat();
        resolved.is_misspelt |= !is_exact;
        resolved.is_variant |= field.aliases.contains(&spelling);
        Some(resolved)
    }

    /// The link to `target` that this key of `target` states.
    fn inverse_link(&self, target: &Field, text: &str) -> Option<Link> {
        let is_whole_key =
            |key: &&str| KeyPart::read(text, key).is_some_and(|part| part.rest.is_empty());
        for owner in self.top {
            for list in owner.children {
                if list.target == Some(target.key) && list.inverse.iter().any(is_whole_key) {
                    return Some(Link { owner, list });
                }
            }
        }
        None
    }
}

/// The start of a key, read as one spelling with or without an index.
struct KeyPart<'a> {
    index: Option<u32>,
    rest: &'a str,
    /// Whether the case was right.
    is_exact: bool,
}

impl<'a> KeyPart<'a> {
    fn read(text: &'a str, spelling: &str) -> Option<Self> {
        let (start, rest) = text.split_at_checked(spelling.len())?;
        if !start.eq_ignore_ascii_case(spelling) {
            return None;
        }
        let is_exact = start == spelling;
        let Some(inside) = rest.strip_prefix('[') else {
            return Some(Self { index: None, rest, is_exact });
        };
        let (digits, rest) = inside.split_once(']')?;
        if digits.starts_with('+') {
            return None;
        }
        Some(Self { index: Some(digits.parse().ok()?), rest, is_exact })
    }
}

/// The known key that an unknown one is most like.
pub(crate) fn suggest(version: Version, key: &str) -> Option<String> {
    let (template, _) = without_indices(key);
    let suggestion = with_indices(&nearest(&template, key_templates(version))?, &numbers_in(key));
    (suggestion != key).then_some(suggestion)
}

/// Each key of a version, with `[n]` for its indices.
pub fn key_templates(version: Version) -> Vec<String> {
    let mut templates = Vec::new();
    collect_templates("", version.spec().metadata, &mut templates);
    templates
}

/// Each key below `lead`, with `[n]` for its indices.
fn collect_templates(lead: &str, fields: &[Field], templates: &mut Vec<String>) {
    for field in fields {
        let mut template = lead.to_owned();
        push_key_part(&mut template, field.key, None);
        if takes_index(field) {
            template.push_str("[n]");
        }
        if field.children.is_empty() {
            templates.push(template);
        } else {
            collect_templates(&template, field.children, templates);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn other_spellings_resolve_to_the_canonical_key() {
        let misspelt = resolve(Version::V2_1, "Assay[2] - sample_ref").unwrap();
        assert_eq!(key_text(&misspelt.path), "assay[2]-sample_ref");
        assert!(misspelt.is_misspelt && !misspelt.is_variant);

        let variant = resolve(Version::V2_1, "assay[1]-parameter[3]").unwrap();
        assert_eq!(key_text(&variant.path), "assay[1]-parameters");
        assert!(variant.is_variant);
    }

    #[test]
    fn a_key_must_be_whole() {
        for key in ["title[1]", "assay[1]-", "assay[+1]", "assay[1]x", ""] {
            assert!(!is_key_of(Version::V2_1, key), "{key}");
        }
    }

    #[test]
    fn the_name_of_a_unit_may_hold_hyphens() {
        let resolved = resolve(Version::V1_0Draft, "cow-milk-sub[2]-description").unwrap();
        assert_eq!(resolved.element_name.as_deref(), Some("cow-milk"));
    }

    #[test]
    fn a_suggestion_keeps_the_indices() {
        assert_eq!(suggest(Version::V2_0, "ms_run[7]-locaton").unwrap(), "ms_run[7]-location");
        assert_eq!(suggest(Version::V2_0, "ms_run.7.location").unwrap(), "ms_run[7]-location");
    }
}
