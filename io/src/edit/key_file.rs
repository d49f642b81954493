//! Reads a file of metadata lines that are to be applied to others.

use crate::error::{Error, Result};
use crate::limits::cost_of_line;
use crate::line::{ClassifiedLine, LineKind, METADATA_PREFIX, clean};
use crate::location::Location;
use crate::stream::input::Input;
use crate::stream::lines::Lines;
use crate::stream::text::Text;
use crate::table::kept::spaced_prefix;

/// The key, the value and the place of each `MTD` line of a file that has nothing else but comments.
///
/// The file may be saved in any way that mzTab may, and may have spaces for tabs.
///
/// # Errors
/// If it cannot be read, or has another kind of line.
pub fn read_keys(input: &Input) -> Result<Vec<(String, String, Location)>> {
    let read = || {
        let mut lines = Lines::new(Text::open(input.open()?, input.options())?);
        let mut keys = Vec::new();
        let mut held = 0;
        while let Some(line) = lines.peek()? {
            let at = Location::line(line.number);
            let stated = key_and_value(line.text).map_err(|error| error.at(at.clone()))?;
            keys.extend(stated.map(|(key, value)| (key, value, at)));
            held += cost_of_line(line.text);
            if held > input.options().max_held() {
                return Err(input.options().too_much_held("the file"));
            }
            lines.advance();
        }
        Ok(keys)
    };
    read().map_err(|error| input.named(error))
}

/// `None` for a comment or a blank line.
fn key_and_value(text: &str) -> Result<Option<(String, String)>> {
    let line = ClassifiedLine::new(text, []);
    let rest = match line.kind {
        LineKind::Blank | LineKind::Comment | LineKind::LooseComment => return Ok(None),
        LineKind::Metadata => line.cells().map(clean).collect::<Vec<_>>().join("\t"),
        _ if spaced_prefix(text) == Some(METADATA_PREFIX) => text[METADATA_PREFIX.len()..].into(),
        _ => return Err(Error::usage("this is neither an `MTD` line nor a comment")),
    };
    let rest = rest.trim();
    let (key, value) = rest.split_once(['\t', ' ']).unwrap_or((rest, ""));
    Ok(Some((key.to_owned(), value.trim().to_owned())))
}
