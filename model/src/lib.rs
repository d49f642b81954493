//! The typed model of mzTab: one module per format version, generated from JSON Schemas.
//!
//! ```
//! use mztab_model::Parameter;
//! use mztab_model::v2_1::{Assay, Metadata, MzTab, SmallMoleculeFeature, SmallMoleculeSummary};
//!
//! let metadata = Metadata::default()
//!     .with_id("STUDY-1")
//!     .with_quantification_method(Parameter::term("MS:1001834", "LC-MS label-free quantitation analysis"))
//!     .with_assay([Assay::new(1).with_name("control"), Assay::new(5).with_name("treated")]);
//! let molecule = SmallMoleculeSummary::default()
//!     .with_sml_id(1)
//!     .with_smf_id_refs([7])
//!     .with_abundance_assay([(1, 10.5), (5, 21.0)]);
//! let feature = SmallMoleculeFeature::default().with_smf_id(7).with_exp_mass_to_charge(181.0707);
//! let study = MzTab::default().with_metadata(metadata).with_molecules([molecule]).with_features([feature]);
//!
//! let molecule = &study.molecules[0];
//! assert_eq!(molecule.abundance_assay.get(5), Some(&21.0));
//! let links = study.links();
//! assert_eq!(links.features_of(molecule).next().unwrap().exp_mass_to_charge, Some(181.0707));
//! ```
//!
//! Every field can be absent, since real files leave out mandatory ones; `mztab-validate` says
//! whether a document is valid. Files are read and written by `mztab-io`.
//!
//! The types implement serde's traits in the standard's JSON form. `mztab-io` reads more
//! dialects of that form, and streams it.

// Lets the derives name this crate from inside it.
extern crate self as mztab_model;

mod by_index;
mod cells;
mod document;
mod extras;
#[rustfmt::skip]
mod generated;
mod json;
mod lines;
mod named_cells;
mod notation;
pub mod spec;
pub mod text;
mod value;

pub use by_index::{ByIndex, IndexKey};
pub use document::{Document, MetadataSection, Row, RowOf};
pub use extras::{Comment, DocumentExtras, MetadataExtras, RowExtras};
// `Version`, `AnyMzTab`, and a module for each version.
pub use generated::versions::*;
pub use named_cells::NamedCells;
pub use value::ParseError;
pub use value::metadata::{
    ColumnUnit, Datatype, PublicationItem, PublicationKind, TextOrParameter,
};
pub use value::modification::{Change, Modification, Modifications, Site, SiteScore};
pub use value::parameter::Parameter;
pub use value::reference::SpectrumReference;
pub use value::typed::{FromCell, TypedValue};

/// What the derives and `mztab-io` build on. Not covered by version promises.
#[doc(hidden)]
pub mod support {
    pub use crate::by_index::{Index, IndexedCells};
    pub use crate::cells::{FieldVisitor, TableRow, read_indexed, read_list, read_single};
    pub use crate::document::{RowsVisitor, RowsVisitorMut, VersionVisitor};
    pub use crate::extras::LinkSide;
    pub use crate::generated::members;
    pub use crate::json::AsJson;
    pub use crate::lines::MetadataFields as MetadataLines;
    pub use crate::lines::{
        Element, LineReader, LineWriter, MetadataFields, WrittenLine, push_key_part,
    };
    pub use crate::value::list::{split_parameters, split_references, write_list};
    pub use crate::value::modification_text::{ModificationText, split_modifications};
    pub use crate::value::parameter_text::{MAX_NESTING, ParameterText};
    pub use crate::value::reference::{parse_reference, split_spectrum_reference};
    pub use crate::value::{Syntax, Value, is_null, trim};
}
