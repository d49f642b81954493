//! The tables of a file in the formats of other programs.

mod metaboanalyst;
mod workbook;

pub use self::metaboanalyst::export_for_metaboanalyst;
pub use self::workbook::export_workbook;
