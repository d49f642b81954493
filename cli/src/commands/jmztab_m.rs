//! `mztab jmztab-m`.

use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{ArgAction, Args};
use mztab_io::{Error, Form, Input, Result, WriteOptions};
use mztab_validate::{JmztabMessage, Mapping};

use super::explain::describe;
use crate::files::{create, create_apart};
use crate::jmztab_m::{Message, diagnostics};
use crate::options::Level;
use crate::terminal::{Status, print};

pub const NAME: &str = "jmztab-m";

#[derive(Args)]
#[command(disable_version_flag = true)]
pub struct Arguments {
    /// The file to validate
    #[arg(short, long, value_name = "FILE")]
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
    /// Print version
    #[arg(short = 'v', short_alias = 'V', long, action = ArgAction::Version)]
    version: (),
}

/// The words of the command line, with two dashes before each long flag of this command.
/// jmzTab-m also takes them with one.
pub fn with_long_flags(words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut words: Vec<_> = words.collect();
    if words.get(1).is_none_or(|command| command != NAME) {
        return words;
    }
    // Without arguments it shows its help, and that is no failure.
    if words.len() == 2 {
        words.push("--help".into());
    }
    for word in &mut words {
        if word.to_str().is_some_and(is_long_flag_with_one_dash) {
            *word = OsString::from_iter([OsStr::new("-"), word]);
        }
    }
    words
}

fn is_long_flag_with_one_dash(word: &str) -> bool {
    const FLAGS: [&str; 9] = [
        "help",
        "version",
        "check",
        "level",
        "outFile",
        "toJson",
        "fromJson",
        "checkSemantic",
        "message",
    ];
    let flag = word.split('=').next().unwrap_or_default();
    flag.strip_prefix('-').is_some_and(|name| FLAGS.contains(&name))
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    if let Some(name) = &arguments.message {
        explain(name)?;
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

/// Explains a code, or a number of jmzTab-m.
fn explain(name: &str) -> Result<()> {
    let Ok(number) = name.parse::<u64>() else {
        let code = name.parse()?;
        return print(|out| describe(out, code));
    };
    let Some(message) = number.try_into().ok().and_then(JmztabMessage::numbered) else {
        return Err(Error::usage(format!("jmzTab-m 1.0.6 has no message {number}")));
    };
    print(|out| {
        for code in message.codes {
            describe(out, *code)?;
            writeln!(out)?;
        }
        if message.is_used {
            writeln!(out, "{}: {}.", message.label(), message.summary)
        } else {
            writeln!(out, "{number}: {}. jmzTab-m 1.0.6 never reports it.", message.summary)
        }
    })
}

impl Arguments {
    fn messages(&self, path: &Path) -> Result<Vec<Message>> {
        let mut path = path.to_owned();
        if self.from_json {
            let tab = path.with_added_extension("mztab");
            mztab_io::convert(&Input::file(path)?, create(&tab)?, Form::Tab)?;
            path = tab;
        }
        let input = Input::file(&path)?;
        let mapping = self.check_semantic.as_ref().map(Mapping::named).transpose()?;
        let mut messages: Vec<_> = diagnostics(&input, self.level.severity(), mapping)?
            .iter()
            .map(Message::from)
            .collect();
        if self.to_json {
            let json = Path::new(path.file_name().unwrap_or_default()).with_added_extension("json");
            // jmzTab-m refuses a member that it does not know.
            let options = WriteOptions::from(Form::Json).with_plain_json(true);
            if let Err(error) = mztab_io::convert(&input, create(&json)?, options) {
                messages.push(Message::from(&error));
            }
        }
        Ok(messages)
    }
}
