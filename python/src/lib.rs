//! The native part of the Python package. `package/mztab` gives it its public shape.

mod arguments;
mod document;
mod errors;
mod files;
mod import;
mod table;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        document::Frames, document::read, errors::MzTabError, files::convert, files::validate,
        import::from_frames, table::BatchReader, table::Table,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
