//! The errors of Arrow, Parquet and CSV as ours.

use std::io;

use arrow_schema::ArrowError;
use parquet::errors::ParquetError;

use crate::error::{Error, ErrorKind};
use crate::wording::printable;

pub(super) fn arrow_error(error: ArrowError) -> Error {
    Error::new(ErrorKind::Unwritable, printable(&error.to_string()))
}

pub(super) fn parquet_error(error: ParquetError) -> Error {
    let message = printable(&error.to_string()).into_owned();
    if let ParquetError::External(cause) = error
        && let Ok(cause) = cause.downcast::<io::Error>()
    {
        return Error::from(*cause);
    }
    Error::new(ErrorKind::Corrupt, message)
}

pub(super) fn csv_error(error: csv::Error) -> Error {
    match error.into_kind() {
        csv::ErrorKind::Io(cause) => Error::from(cause),
        other => Error::new(ErrorKind::Unwritable, format!("{other:?}")),
    }
}
