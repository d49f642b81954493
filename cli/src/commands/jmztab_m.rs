//! `mztab jmztab-m`.

use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use mztab_io::{Code, Error, Form, Input, Result};
use mztab_validate::{Mapping, Validator};

use super::explain::describe;
use crate::files::{create, create_apart};
use crate::jmztab_m::{Message, validator_without_terms};
use crate::options::Level;
use crate::terminal::{Status, print};

pub const NAME: &str = "jmztab-m";

#[derive(Args)]
pub struct Arguments {
    /// The file to validate
    #[arg(short, long, value_name = "FILE", required_unless_present = "message")]
    check: Option<PathBuf>,
    /// The lowest level to report
    #[arg(short, long, value_enum, ignore_case = true, default_value = "info")]
    level: Level,
    /// Write the messages to this file
    #[arg(short, long = "outFile", value_name = "FILE")]
    out_file: Option<PathBuf>,
    /// Also write the file's name plus .json in the current folder
    #[arg(long = "toJson")]
    to_json: bool,
    /// The file is JSON: write its name plus .mztab beside it, and validate that
    #[arg(long = "fromJson")]
    from_json: bool,
    /// Also check vocabulary terms, by the standard mapping or this one
    #[arg(short = 's', long = "checkSemantic", value_name = "MAPPING.xml", num_args = 0..=1, default_missing_value = "standard")]
    check_semantic: Option<PathBuf>,
    /// Explain a code, or a number of jmzTab-m
    #[arg(short, long, value_name = "CODE")]
    message: Option<String>,
}

/// The words of the command line, with two dashes before each long flag of this command.
/// jmzTab-m also takes them with one.
pub fn with_long_flags(words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut words: Vec<_> = words.collect();
    if words.get(1).is_none_or(|command| command != NAME) {
        return words;
    }
    for word in &mut words {
        if word.to_str().is_some_and(is_long_flag_with_one_dash) {
            *word = OsString::from_iter([OsStr::new("-"), word]);
        }
    }
    words
}

fn is_long_flag_with_one_dash(word: &str) -> bool {
    const FLAGS: [&str; 7] =
        ["check", "level", "outFile", "toJson", "fromJson", "checkSemantic", "message"];
    let flag = word.split('=').next().unwrap_or_default();
    flag.strip_prefix('-').is_some_and(|name| FLAGS.contains(&name))
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    if let Some(name) = &arguments.message {
        for code in codes_named(name)? {
            print(|out| describe(out, code))?;
        }
    }
    let Some(path) = &arguments.check else { return Ok(Status::Done) };
    // jmzTab-m has no status 2.
    let messages = arguments.messages(path).unwrap_or_else(|error| vec![Message::from(&error)]);
    let text: String = messages.iter().map(|message| format!("{message}\n")).collect();
    match &arguments.out_file {
        Some(out_file) => {
            let mut output = create_apart(out_file, &[path])?;
            output.write_all(text.as_bytes())?;
            output.finish()?;
        }
        None => print(|out| out.write_all(text.as_bytes()))?,
    }
    Ok(Status::found_if(messages.iter().any(Message::fails)))
}

/// The rule with this code, or those that a number of jmzTab-m stands for.
fn codes_named(name: &str) -> Result<Vec<Code>> {
    let Ok(number) = name.parse::<u16>() else { return Ok(vec![name.parse()?]) };
    let mut codes = Code::ALL.to_vec();
    codes.retain(|code| code.jmztab_m_numbers().contains(&number));
    if codes.is_empty() {
        let message =
            format!("no rule is known to match the number {name}; `mztab explain` lists all");
        return Err(Error::usage(message));
    }
    Ok(codes)
}

impl Arguments {
    fn messages(&self, path: &Path) -> Result<Vec<Message>> {
        let mut input = Input::file(path)?;
        if self.from_json {
            let tab = path.with_added_extension("mztab");
            mztab_io::convert(&input, create(&tab)?, Form::Tab)?;
            input = Input::file(tab)?;
        }
        let validator = match &self.check_semantic {
            Some(mapping) => Validator::default().with_mapping(Mapping::named(mapping)?),
            None => validator_without_terms(),
        };
        let report = validator.validate(&input)?;
        if self.to_json {
            let json = Path::new(path.file_name().unwrap_or_default()).with_added_extension("json");
            mztab_io::convert(&input, create(&json)?, Form::Json)?;
        }
        Ok(self.level.select(&report).into_iter().map(Message::from).collect())
    }
}
