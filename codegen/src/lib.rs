//! Derive macros that turn `#[mztab(..)]` attributes into the reading and writing of mzTab lines.
//!
//! They serve the generated types of `mztab-model`, whose hidden support items the expansions
//! call. Depend on that crate, not on this one.
//!
//! ```compile_fail
//! #[derive(mztab_codegen::MetadataFields)]
//! struct Contact {
//!     name: Option<String>, // error: every field needs #[mztab(..)]
//! }
//! ```

mod attributes;
mod metadata;
mod row;

use proc_macro::TokenStream;
use syn::{DeriveInput, Error, parse_macro_input};

/// Reads and writes the `MTD` lines of the metadata or of one of its elements.
///
/// | Attribute | Field type | Lines |
/// |---|---|---|
/// | `key = "k"` | `Option<T>` | `k`; the empty key is the element's own value |
/// | `key = "k", list = '\|'` | `Vec<T>` | `k`, with items joined by the separator |
/// | `key = "k", indexed` | `ByIndex<T>` | `k[1]`, `k[2]`, … |
/// | `key = "k", repeated` | `Vec<T>` | `k`, once per item |
/// | `key = "k", elements` | `Vec<E>` | `k[id]-…`, as `E` derives them |
/// | `refs = "sample"` | | beside a key: values are written `sample[n]` |
/// | `nested` | | beside a key: a parameter's value may be a parameter |
/// | `id` | `u32` | the element's index |
/// | `extras` | `MetadataExtras` | none |
#[proc_macro_derive(MetadataFields, attributes(mztab))]
pub fn metadata_fields(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    metadata::expand(&input).unwrap_or_else(Error::into_compile_error).into()
}

/// Another name of [`MetadataFields`].
#[proc_macro_derive(MetadataLines, attributes(mztab))]
pub fn metadata_lines(input: TokenStream) -> TokenStream {
    metadata_fields(input)
}

/// Reads and writes the cells of a table row.
///
/// Fields take `column = "name"` with `list`, `indexed` and `refs` as in [`MetadataFields`]; the
/// name of an indexed group holds `[n]` once per index. One field each is marked `opt`,
/// `comments` and `extras`.
#[proc_macro_derive(TableRow, attributes(mztab))]
pub fn table_row(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    row::expand(&input).unwrap_or_else(Error::into_compile_error).into()
}
