//! Reads a table in whichever format its content is.

mod workbook;

use mztab_io::grid::{Grid, catching_panics};
use mztab_io::{Error, Input, Result};

/// `worksheet` names the sheet of a workbook. Otherwise the first that has a table is read.
pub(crate) fn read_grid(input: &Input, worksheet: Option<&str>) -> Result<Grid> {
    let named = |error: Error| error.in_file(input.name());
    if let Some(grid) =
        catching_panics("the workbook", || workbook::read(input, worksheet)).map_err(named)?
    {
        return Ok(grid);
    }
    if worksheet.is_some() {
        return Err(named(Error::usage("a sheet is named, but this is no workbook")));
    }
    #[cfg(feature = "arrow")]
    if let Some(grid) = Grid::of_parquet(input)? {
        return Ok(grid);
    }
    Grid::of_delimited(input)
}
