//! The field tables: what each version's schema says of every key and column.
//!
//! ```
//! use mztab_model::Version;
//!
//! let features = Version::V2_0.spec().table("SMF").unwrap();
//! let charge = features.column(mztab_model::v2_0::fields::small_molecule_feature::CHARGE).unwrap();
//! assert!(!charge.nullable);
//! ```

use std::any::TypeId;
use std::fmt;

use crate::value::Syntax;
use crate::{Row, Version};

/// One version of the format.
#[derive(Debug)]
#[non_exhaustive]
pub struct Spec {
    /// The version as files state it, such as `2.1.0-M`.
    pub name: &'static str,
    /// The metadata fields, in the order of the specification.
    pub metadata: &'static [Field],
    /// The tables, in the order of the specification.
    pub tables: &'static [Table],
    /// Keys that only an interim release of the format had.
    #[doc(hidden)]
    pub foreign_keys: &'static [&'static str],
    /// Whether numbers may be infinite or have an exponent.
    pub scientific_numbers: bool,
    /// Whether a table without rows is written without its header.
    pub drops_empty_tables: bool,
}

impl Spec {
    /// The table whose rows start with `prefix`.
    pub fn table(&self, prefix: &str) -> Option<&'static Table> {
        self.tables.iter().find(|table| table.prefix == prefix)
    }
}

/// One table of a version.
#[derive(Debug)]
#[non_exhaustive]
pub struct Table {
    /// Its place among the version's tables.
    pub ordinal: usize,
    /// What its rows start with, such as `SML`.
    pub prefix: &'static str,
    /// What its header starts with, such as `SMH`.
    pub header_prefix: &'static str,
    /// The JSON member that holds its rows.
    pub member: &'static str,
    /// Whether a file must have it.
    pub need: Need,
    /// Its standard columns, in order. An indexed group is one entry.
    pub columns: &'static [Field],
    pub(crate) row_type: TypeId,
}

impl Table {
    /// The column with this [`Field::name`].
    pub fn column(&self, name: &str) -> Option<&'static Field> {
        self.columns.iter().find(|field| field.name == name)
    }

    /// Whether its rows are of the type `R`. Several versions may share that.
    pub fn holds<R: Row>(&self) -> bool {
        self.row_type == TypeId::of::<R>()
    }
}

/// A metadata key, a column, or a group of indexed columns.
#[derive(Debug)]
#[non_exhaustive]
pub struct Field {
    /// Its place among its siblings.
    pub ordinal: usize,
    /// For a column, its place in the row's struct, which may have columns of other versions too.
    #[doc(hidden)]
    pub slot: usize,
    /// The name of the Rust field; each version's `fields` module has a constant for it. It stays
    /// the same where a later version of mzTab-M gives the field another key.
    pub name: &'static str,
    /// Its part of a key (empty for an element's own value), or its column name with `[n]` for indices.
    pub key: &'static str,
    /// Its JSON member.
    pub member: &'static str,
    /// What it means, for a metadata key. The field reference has that of a column.
    pub description: &'static str,
    /// A value that suits most files, as the tab form has it. `{n}` stands for its element's index.
    pub example: Option<&'static str>,
    /// How many values it has, and how they are laid out.
    pub shape: Shape,
    /// The type of each value.
    pub kind: Kind,
    /// Whether it must be present, given [`when`](Self::when).
    pub need: Need,
    /// If not empty, `need` holds only where one of these is met.
    pub when: &'static [Condition],
    /// Whether a cell may be `null`.
    pub nullable: bool,
    /// Whether an item of its list may be `null`.
    pub nullable_items: bool,
    /// A regular expression that each value matches.
    pub pattern: Option<&'static str>,
    /// A JSON Schema format of each value, such as `uri`.
    pub format: Option<&'static str>,
    /// The lowest value allowed.
    pub minimum: Option<f64>,
    /// The highest value allowed.
    pub maximum: Option<f64>,
    /// What its values refer to: a metadata key, or the row prefix of a table.
    pub target: Option<&'static str>,
    /// For indexed columns, the metadata key that each index counts; empty if there is none.
    pub over: &'static [&'static str],
    /// What generic tools may use it as.
    pub role: Option<Role>,
    /// The fields of its elements.
    pub children: &'static [Field],
    /// Other spellings of the key that are read, with a note.
    pub aliases: &'static [&'static str],
    /// Other spellings of the key that are as good.
    pub synonyms: &'static [&'static str],
    /// Other spellings of the JSON member.
    #[doc(hidden)]
    pub member_aliases: &'static [&'static str],
    /// Keys by which the targets may state this link from their side.
    #[doc(hidden)]
    pub inverse: &'static [&'static str],
    /// The name of the list column that this one must match in length.
    pub same_length_as: Option<&'static str>,
    /// The name of a sibling that should be given along with it.
    #[doc(hidden)]
    pub paired_with: Option<&'static str>,
    /// The JSON that stands for no value, where readers need more than `null` or no member.
    #[doc(hidden)]
    pub json_when_absent: Option<&'static str>,
    /// Whether the standard lacks its key in this version.
    pub nonstandard: bool,
    /// Whether a value that misses the pattern is harmless.
    pub harmless: bool,
    /// Whether its parameters may have parameters as values.
    pub nested: bool,
    /// Whether a key without the element's index gives the value for all elements.
    #[doc(hidden)]
    pub shared: bool,
    /// Whether its elements are keyed by their name instead of `key[n]`.
    #[doc(hidden)]
    pub named: bool,
    /// Whether its columns alternate, index by index, with those of the group before.
    #[doc(hidden)]
    pub interleaved: bool,
    /// Whether this column tells its format from others with the same row prefix.
    #[doc(hidden)]
    pub marker: bool,
}

impl Field {
    pub(crate) const PLAIN: Self = Self {
        ordinal: 0,
        slot: 0,
        name: "",
        key: "",
        member: "",
        description: "",
        example: None,
        shape: Shape::Single,
        kind: Kind::Text,
        need: Need::Optional,
        when: &[],
        nullable: false,
        nullable_items: false,
        pattern: None,
        format: None,
        minimum: None,
        maximum: None,
        target: None,
        over: &[],
        role: None,
        children: &[],
        aliases: &[],
        synonyms: &[],
        member_aliases: &[],
        inverse: &[],
        same_length_as: None,
        paired_with: None,
        json_when_absent: None,
        nonstandard: false,
        harmless: false,
        nested: false,
        shared: false,
        named: false,
        interleaved: false,
        marker: false,
    };

    /// What joins the items of its list; a bar if it has none.
    #[inline]
    pub fn separator(&self) -> char {
        match self.shape {
            Shape::List(separator) => separator,
            _ => '|',
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn syntax(&self) -> Syntax {
        Syntax::new(self.target.unwrap_or_default(), self.separator()).with_nested(self.nested)
    }

    /// For a group of columns, the indices of those that a file's metadata declares, ascending.
    /// `ids_of` gives the indices of a metadata key.
    #[doc(hidden)]
    pub fn declared_indices<'a, F: Fn(&str) -> &'a [u32]>(
        &self,
        ids_of: F,
    ) -> impl Iterator<Item = [u32; 2]> + use<'a, F> {
        let (firsts, seconds): (&[u32], &[u32]) = match self.over {
            [only] => (ids_of(only), &[0]),
            [first, second] => (ids_of(first), ids_of(second)),
            _ => (&[], &[]),
        };
        firsts.iter().flat_map(move |first| seconds.iter().map(move |second| [*first, *second]))
    }
}

/// How many values a field has, and how they are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// One value.
    Single,
    /// Values in one cell, joined by this separator.
    List(char),
    /// One line or column per index.
    Indexed,
    /// One line per value, all with the same key.
    Repeated,
    /// Elements with an index each, which have [`Field::children`].
    Elements,
}

/// The type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `String`.
    Text,
    /// `i64`.
    Integer,
    /// `u64`, the id of a row.
    RowId,
    /// `f64`.
    Number,
    /// `bool`, written `0` or `1`.
    Boolean,
    /// One of these words.
    Keyword(&'static [&'static str]),
    /// `u32`, the index of a metadata element, written like `sample[1]`.
    Reference,
    /// [`Parameter`](crate::Parameter).
    Parameter,
    /// [`TextOrParameter`](crate::TextOrParameter).
    TextOrParameter,
    /// [`Datatype`](crate::Datatype).
    Datatype,
    /// [`SpectrumReference`](crate::SpectrumReference).
    SpectrumReference,
    /// [`PublicationItem`](crate::PublicationItem).
    PublicationItem,
    /// [`ColumnUnit`](crate::ColumnUnit).
    ColumnUnit,
    /// [`Modifications`](crate::Modifications).
    Modifications,
    /// An element, which has no value but those of its fields.
    Element,
}

/// How much a file needs a key, column or table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Need {
    /// It may be absent.
    Optional,
    /// It should be present.
    Recommended,
    /// The standard demands it, but nothing is misread without it.
    Expected,
    /// It must be present.
    Required,
}

/// A state of a file. All of its parts must hold.
#[derive(Debug)]
#[non_exhaustive]
pub struct Condition {
    /// The file has the table with this row prefix.
    pub table: Option<&'static str>,
    /// That table has a value in the column of this name.
    pub filled: Option<&'static str>,
    /// These metadata keys have these values.
    pub values: &'static [(&'static str, &'static str)],
}

/// What generic tools may use a field as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The version of the format.
    Version,
    /// The unique id of a row.
    Id,
    /// An id that several rows may share.
    RepeatedId,
    /// What people call the row.
    Label,
    /// Abundances.
    Abundance,
    /// The spread of abundances.
    Variation,
}

impl Version {
    /// Whether both are versions of mzTab-M, or the same version.
    pub fn is_family_of(self, other: Self) -> bool {
        self == other || (self.is_mztab_m() && other.is_mztab_m())
    }

    /// Whether this is a version of mzTab-M, the format for metabolomics.
    pub fn is_mztab_m(self) -> bool {
        self.spec().name.ends_with("-M")
    }

    /// What people call it, such as `2.1`. `None` for the draft, which nothing converts to.
    ///
    /// ```
    /// use mztab_model::Version;
    ///
    /// assert_eq!(Version::V2_1.short_name(), Some("2.1"));
    /// assert_eq!(Version::from_short_name("1.0"), Some(Version::V1_0));
    /// ```
    pub fn short_name(self) -> Option<&'static str> {
        if self == Self::V1_0Draft {
            return None;
        }
        let (major_and_minor, _) = self.spec().name.rsplit_once('.')?;
        Some(major_and_minor)
    }

    /// The version with this [`short_name`](Self::short_name).
    pub fn from_short_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|version| version.short_name() == Some(name))
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.spec().name)
    }
}
