//! Opens the paths of the command line, where `-` is standard input or output.

use std::io;
use std::path::{Path, PathBuf};

use mztab_exchange::SampleSheet;
use mztab_io::{Error, Input, Output, Result};

use crate::interrupt;

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn open(path: &Path) -> Result<Input> {
    if is_standard_stream(path) {
        Ok(Input::stream("<stdin>", io::stdin()))
    } else {
        Input::file(path)
    }
}

pub fn create(path: &Path) -> Result<Output<'static>> {
    if is_standard_stream(path) {
        return Ok(Output::stream("<stdout>", io::stdout()));
    }
    interrupt::clean_up_on_signals();
    Output::file(path)
}

/// Like [`create`], for something that cannot stand in for the files that it is made from.
pub fn create_apart(path: &Path, inputs: &[&Path]) -> Result<Output<'static>> {
    if let Ok(target) = path.canonicalize()
        && target.is_file()
        && inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target))
    {
        let error = Error::usage("this is the input, which the output would replace");
        return Err(error.in_file(path.display()));
    }
    create(path)
}

/// The sample sheets as one. `None` if there are none.
pub fn read_sheets(
    paths: &[PathBuf],
    open: impl Fn(&Path) -> Result<Input>,
) -> Result<Option<SampleSheet>> {
    let mut all = None::<SampleSheet>;
    for path in paths {
        let sheet = SampleSheet::read(&open(path)?)?;
        all = Some(match all {
            Some(earlier) => earlier.joined(&sheet)?,
            None => sheet,
        });
    }
    Ok(all)
}
