//! Which field jmzTab-m takes a metadata key for.

use mztab_io::edit::Key;
use mztab_io::rules::{Scope, key_scope};
use mztab_model::Version;
use mztab_model::spec::{Field, Shape};

use super::grammar::{index, is_in_word, is_word};
use super::{JmztabMessage, message};

/// The version that it reads, whatever a file states.
pub(super) const VERSION: Version = Version::V2_0;

/// A key of that version.
#[derive(Clone, Copy)]
pub(super) struct KeyPath {
    pub(super) top: &'static Field,
    /// 1 where the key has no index.
    pub(super) id: u32,
    /// The field of the element, if `top` has elements.
    pub(super) child: Option<&'static Field>,
}

impl KeyPath {
    /// Like jmzTab-m, it passes over case, and over what follows the parts that it looks for.
    pub(super) fn read(text: &str) -> Result<Self, &'static JmztabMessage> {
        let text = text.to_lowercase();
        let (element, rest) =
            split_word(text.trim_start_matches(|character| !is_in_word(character)));
        let (id, rest) = match rest.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            Some((id, rest)) if is_word(id) => (id, rest),
            _ => ("", rest),
        };
        let (property, _) = split_word(rest.strip_prefix('-').unwrap_or_default());

        let whole = format!("{element}-{property}");
        let is_meant = |field: &&Field| match field.shape {
            Shape::Repeated => field.key == text,
            _ => field.key == element || field.key.eq_ignore_ascii_case(&whole),
        };
        let top = VERSION.spec().metadata.iter().find(is_meant).ok_or(message::KEY)?;
        if !matches!(top.shape, Shape::Elements | Shape::Indexed) {
            return Ok(Self { top, id: 1, child: None });
        }
        let id = index(id).ok_or(message::INDEX)?;
        let child = match top.children {
            [] => None,
            [only] => Some(only),
            children => {
                Some(children.iter().find(|child| child.key == property).ok_or(message::KEY)?)
            }
        };
        Ok(Self { top, id, child })
    }

    /// For a key without its indices, such as `ms_run-location`.
    pub(super) fn of_template(template: &str) -> Option<Self> {
        let indexed = match template.split_once('-') {
            Some((element, property)) => format!("{element}[1]-{property}"),
            None => format!("{template}[1]"),
        };
        Self::read(&indexed).ok()
    }

    /// For the fields with these names.
    pub(super) fn of_fields(top: &str, id: u32, child: Option<&str>) -> Option<Self> {
        let top = VERSION.spec().metadata.iter().find(|field| field.name == top)?;
        let child = top.children.iter().find(|field| Some(field.name) == child);
        Some(Self { top, id, child })
    }

    /// The field that its value is of.
    pub(super) fn field(self) -> &'static Field {
        self.child.unwrap_or(self.top)
    }

    pub(super) fn names(self) -> Vec<&'static str> {
        [self.top].into_iter().chain(self.child).map(|field| field.name).collect()
    }

    pub(super) fn text(self) -> String {
        self.to_key().map(|key| key.as_str().to_owned()).unwrap_or_default()
    }

    pub(super) fn scope(self) -> Scope {
        self.to_key().map_or(Scope::Metadata, |key| key_scope(key.path()))
    }

    pub(super) fn to_key(self) -> Option<Key> {
        Key::of_fields(VERSION, &self.names(), &[self.id])
    }
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|character| !is_in_word(character)).unwrap_or(text.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(key: &str) -> Result<String, u16> {
        KeyPath::read(key).map(KeyPath::text).map_err(|message| message.number)
    }

    #[test]
    fn case_and_endings_are_passed_over() {
        assert_eq!(read("MS_RUN[2]-Location[7]-x").unwrap(), "ms_run[2]-location");
        assert_eq!(read("title[3]").unwrap(), "title");
    }

    #[test]
    fn an_element_needs_its_index_and_a_key_of_2_0() {
        assert_eq!(
            ["custom", "uri[0]", "contact[1]-orcid", "cv[1]-url"].map(read),
            [2014, 2014, 1009, 1009].map(Err)
        );
    }

    #[test]
    fn each_key_that_it_needs_is_known() {
        for template in message::MESSAGES.iter().flat_map(|message| message.needs) {
            assert!(KeyPath::of_template(template).is_some(), "{template}");
        }
    }
}
