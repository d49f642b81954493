//! The tables of a file in the formats of other programs.

mod isa_tab;
#[cfg(feature = "arrow")]
mod metaboanalyst;
#[cfg(feature = "arrow")]
mod workbook;

pub use self::isa_tab::{IsaTab, IsaTabStudy};
#[cfg(feature = "arrow")]
pub use self::metaboanalyst::export_for_metaboanalyst;
#[cfg(feature = "arrow")]
pub use self::workbook::export_workbook;
