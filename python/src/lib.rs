//! The native part of the Python package. `package/mztab` gives it its public shape.
//!
//! Options and results cross as JSON, so that their members are stated once, in `mztab-frames`.

mod arguments;
mod document;
mod errors;
mod import;
mod jobs;
mod table;
mod typed;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        document::{Frames, derive, experiment, read, to_bytes, write},
        errors::MzTabError,
        import::{from_frames, import_table},
        jobs::{convert, diff, export_isa_tab, fix, main, report, validate},
        table::{BatchReader, Table},
        typed::{Field, find_term, parameter_text, parse_parameter},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn start(_: &Bound<'_, PyModule>) -> PyResult<()> {
        mztab_io::grid::keep_quiet_on_damaged_files();
        Ok(())
    }
}
