//! Changes the text of a tab file by [`Edit`]s, and copies every other byte.
//!
//! ```
//! use mztab_io::{Edit, Input, Location, edit};
//! use mztab_model::Version;
//!
//! let input = Input::bytes("study", "MTD\tmzTab-version\t2.0.0-M\r\nMTD\ttitel\tUrine\r\n");
//! let key = Edit::cell(&Location::line(2).cell(2), "title");
//! let mut text = Vec::new();
//! edit::apply(&input, Version::V2_0, key, &mut text)?;
//! assert_eq!(text, b"MTD\tmzTab-version\t2.0.0-M\r\nMTD\ttitle\tUrine\r\n");
//! # Ok::<(), mztab_io::Error>(())
//! ```
//!
//! Edits count the lines and cells of a file that has tabs, in an encoding that extends ASCII. Any
//! other file needs [`Edit::Resave`] first. New text is written in UTF-8.

mod copy;
mod in_place;
mod key;
mod key_edits;
mod key_file;
mod moves;
mod origins;
mod patch;
mod scratch;
mod unified_diff;

use std::io::Write;

pub use key::Key;
pub use key_edits::{KeyChange, KeyEdits, insertions};
pub use key_file::read_keys;
use mztab_model::Version;
pub use origins::Origins;
pub use patch::{Patch, Patched};
pub use scratch::Scratch;
pub use unified_diff::unified_diff;

use self::in_place::Schedule;
use crate::error::{Error, Result};
pub use crate::line::metadata_text;
use crate::repair::Edit;
use crate::stream::input::Input;

/// Writes the input, decompressed, with these edits. With none, that is a plain copy.
///
/// An edit that moves lines, or [`Edit::Resave`], must be the only one.
///
/// # Errors
/// If two edits change the same text, or if reading or writing fails.
pub fn apply(
    input: &Input,
    version: Version,
    edits: impl IntoIterator<Item = Edit>,
    out: impl Write,
) -> Result<Origins> {
    let edits: Vec<Edit> = edits.into_iter().collect();
    if let [only] = &edits[..]
        && only.first_line().is_none()
    {
        return moves::apply(input, version, only, out).map_err(|error| input.named(error));
    }
    let mut schedule = Schedule::default();
    for edit in edits {
        if !schedule.try_add(vec![edit]) {
            return Err(input.named(Error::usage("two edits change the same text")));
        }
    }
    in_place::apply(input, version, &mut schedule, out).map_err(|error| input.named(error))
}
