//! One module per command: its arguments, and how it presents the library's result.

pub mod completions;
pub mod convert;
pub mod diff;
pub mod edit;
pub mod explain;
#[cfg(feature = "arrow")]
pub mod export;
pub mod fix;
#[cfg(feature = "arrow")]
pub mod import;
pub mod info;
pub mod jmztab_m;
pub mod man;
pub mod report;
#[cfg(feature = "serve")]
pub mod serve;
pub mod term;
pub mod validate;
