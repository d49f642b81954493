//! The native part of the R package. `r/R` gives it its public shape.
//!
//! No function here raises an R error, since that would skip Rust's destructors. Each gives a list
//! with either a `value` or an `error`, and R makes a condition of the latter.

// The macros of extendr make public functions without documentation.
#![allow(missing_docs)]

mod arguments;
mod frames;
mod jobs;
mod values;

use extendr_api::prelude::*;

use crate::arguments::Arguments;

/// Does the job with this name.
#[extendr]
fn mztab_job(name: &str, arguments: List) -> List {
    static QUIET: std::sync::Once = std::sync::Once::new();
    QUIET.call_once(mztab_io::grid::keep_quiet_on_damaged_files);
    match jobs::run(name, &Arguments(arguments)) {
        Ok(value) => list!(value = value),
        Err(error) => {
            let is_of_system = matches!(error.kind(), mztab_io::ErrorKind::Io(_));
            list!(error = mztab_frames::described(&error), is_of_system = is_of_system)
        }
    }
}

extendr_module! {
    mod mztab;
    fn mztab_job;
}
