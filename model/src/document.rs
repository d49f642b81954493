//! The traits that let readers and writers serve every version alike.

use std::fmt::Debug;

use serde::Serialize;

use crate::cells::TableRow;
use crate::lines::MetadataFields;
use crate::spec::Table;
use crate::{Comment, DocumentExtras, MetadataExtras, Version};

/// A whole file of one version: the `MzTab` of each version's module.
///
/// The generated types implement it; other crates cannot.
pub trait Document: Clone + Debug + Default + PartialEq + Send + Sync + 'static {
    /// Its metadata section.
    type Metadata: MetadataSection<Document = Self>;
    /// Its version.
    const VERSION: Version;

    #[doc(hidden)]
    fn parts(&self) -> (&Self::Metadata, &[Comment], &DocumentExtras);
    #[doc(hidden)]
    fn parts_mut(&mut self) -> (&mut Self::Metadata, &mut Vec<Comment>, &mut DocumentExtras);
    #[doc(hidden)]
    fn visit_tables(&self, visitor: &mut impl RowsVisitor);
    #[doc(hidden)]
    fn visit_tables_mut(&mut self, visitor: &mut impl RowsVisitorMut);
}

/// The `Metadata` of each version's module.
pub trait MetadataSection: MetadataFields + Serialize + Clone + Send + Sync + 'static {
    /// The document that it belongs to.
    type Document: Document<Metadata = Self>;

    #[doc(hidden)]
    fn extras(&self) -> &MetadataExtras;
    #[doc(hidden)]
    fn extras_mut(&mut self) -> &mut MetadataExtras;
}

/// A typed row of any table.
pub trait Row: TableRow + Clone + Debug + Default + PartialEq + Send + Sync + 'static {}

/// A row that documents of type `D` have a table of. Versions may share a row type.
pub trait RowOf<D: Document>: Row {
    /// That table.
    fn table() -> &'static Table;
}

/// Is shown each table of a document, in order.
pub trait RowsVisitor {
    /// Takes one table.
    fn visit<R: Row>(&mut self, table: &'static Table, rows: &[R]);
}

/// Is lent each table of a document, in order.
pub trait RowsVisitorMut {
    /// Takes one table.
    fn visit<R: Row>(&mut self, table: &'static Table, rows: &mut Vec<R>);
}

/// Turns a [`Version`] known at run time into its types.
pub trait VersionVisitor {
    /// What the visit gives.
    type Output;
    /// Does the work for one version.
    fn visit<D: Document + Into<crate::AnyMzTab>>(self) -> Self::Output;
}
