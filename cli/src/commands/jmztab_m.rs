//! `mztab jmztab-m`.

use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use mztab_io::{Code, Error, Form, Input, Result};
use mztab_validate::Mapping;

use super::{explain, print};
use crate::Status;
use crate::arguments::{Level, create, create_apart};
use crate::jmztab_m::{Message, validator};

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

/// jmzTab-m also takes its long flags with one dash.
pub fn with_long_flags(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    const FLAGS: [&str; 7] =
        ["check", "level", "outFile", "toJson", "fromJson", "checkSemantic", "message"];
    let mut arguments: Vec<_> = arguments.collect();
    if arguments.get(1).is_some_and(|command| command == NAME) {
        let is_long = |text: &str| {
            text.strip_prefix('-')
                .and_then(|rest| rest.split('=').next())
                .is_some_and(|name| FLAGS.contains(&name))
        };
        for argument in
            arguments.iter_mut().filter(|argument| argument.to_str().is_some_and(is_long))
        {
            *argument = OsString::from_iter([OsStr::new("-"), argument]);
        }
    }
    arguments
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    if let Some(name) = &arguments.message {
        let codes = match name.parse::<u16>() {
            Ok(number) => Code::ALL
                .iter()
                .copied()
                .filter(|code| code.in_jmztab_m().1.contains(&number))
                .collect(),
            Err(_) => vec![name.parse()?],
        };
        if codes.is_empty() {
            return Err(Error::usage(format!(
                "no rule is known to match the number {name}; `mztab explain` lists all"
            )));
        }
        print(|out| codes.iter().try_for_each(|code| explain::describe(out, *code)))?;
    }
    let Some(path) = &arguments.check else { return Ok(Status::Done) };
    // jmzTab-m has no status 2.
    let messages = arguments.messages(path).unwrap_or_else(|error| vec![Message::from(&error)]);
    let write =
        |out: &mut dyn Write| messages.iter().try_for_each(|message| writeln!(out, "{message}"));
    match &arguments.out_file {
        Some(out_file) => create_apart(out_file, &[path])
            .and_then(|mut output| Ok(write(&mut output)?).and_then(|()| output.finish()))?,
        None => print(write)?,
    }
    Ok(if messages.iter().any(Message::fails) { Status::Found } else { Status::Done })
}

impl Arguments {
    fn messages(&self, path: &Path) -> Result<Vec<Message>> {
        let write = |input: &Input, name: &OsStr, ending: &str, form: Form| {
            let target = PathBuf::from(OsString::from_iter([name, OsStr::new(ending)]));
            mztab_io::convert(input, create(&target)?, form).map(|_| target)
        };
        let mut input = Input::file(path)?;
        if self.from_json {
            input = Input::file(write(&input, path.as_os_str(), ".mztab", Form::Tab)?)?;
        }
        let mapping = self.check_semantic.as_ref().map(Mapping::named).transpose()?;
        let report = validator(mapping.is_some())
            .with_mapping(mapping.unwrap_or_default())
            .validate(&input)?;
        if self.to_json {
            write(&input, path.file_name().unwrap_or_default(), ".json", Form::Json)?;
        }
        Ok(report
            .diagnostics
            .iter()
            .filter(|found| self.level.shows(found))
            .map(Message::from)
            .collect())
    }
}
