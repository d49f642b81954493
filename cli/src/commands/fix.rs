//! `mztab fix`.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use mztab_io::edit::{Scratch, read_keys, unified_diff};
use mztab_io::{Code, Error, Input, Output, Result};
use mztab_validate::{Changes, FixOptions, Fixed, Validator, template};

use crate::files::{create, create_apart, is_standard_stream};
use crate::interview::Interview;
use crate::listing::{self, Mood};
use crate::options::{FormName, Format, Reading, Rules, Values, form_of};
use crate::progress;
use crate::terminal::{Status, print};

#[derive(Args)]
#[command(group = ArgGroup::new("product").args(["output", "check", "diff", "template"]).required(true).multiple(true))]
pub struct Arguments {
    /// The file to repair
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, which may be IN
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Only list what would be repaired and what would be left
    #[arg(long)]
    check: bool,
    /// Only show the changes, as a unified diff
    #[arg(long)]
    diff: bool,
    /// Also make the repairs that are a guess. Each is listed
    #[arg(long)]
    guess: bool,
    /// Repair only the faults of this rule; may be repeated, or list several with commas
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    select: Vec<Code>,
    /// The form to write [default: JSON if OUT ends in .json, else tab]
    #[arg(long, value_enum, value_name = "FORM")]
    to: Option<FormName>,
    /// How to print the repairs, the questions and what is left
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    answers: Values,
    /// Write the open questions as MTD lines to fill in
    #[arg(long, value_name = "FILE", help_heading = "Metadata")]
    template: Option<PathBuf>,
    /// Put the open questions one by one, on a terminal
    #[arg(long, help_heading = "Metadata")]
    ask: bool,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let input = arguments.reading.open(&arguments.input)?;
    let validator = arguments.rules.validator()?;
    let template_output =
        arguments.template.as_deref().map(|path| arguments.create_template(path)).transpose()?;
    let mut answers = Changes::default();
    arguments.answers.add_to(&mut answers)?;
    if arguments.ask {
        arguments.interview(&validator, &input, &mut answers)?;
    }

    let path = arguments.output.as_deref().filter(|_| !arguments.check && !arguments.diff);
    let fixed = if arguments.diff {
        arguments.show_diff(&validator, &input, answers)?
    } else {
        let output = path.map_or(Ok(Output::discard()), create)?;
        arguments.fix(&validator, &input, output, answers)?
    };
    if let Some(mut output) = template_output {
        output.write_all(template(&fixed.questions).as_bytes())?;
        output.finish()?;
    }

    let mood = if path.is_some() { Mood::Done } else { Mood::DryRun };
    let list = |out: &mut dyn Write| match arguments.format {
        Format::Text => listing::fixed(out, input.name(), &fixed, mood),
        Format::Json => writeln!(out, "{:#}", listing::fixed_as_json(&fixed)),
    };
    let mut written = path.into_iter().chain(arguments.template.as_deref());
    if arguments.diff || written.any(is_standard_stream) {
        list(&mut io::stderr())?;
    } else {
        print(list)?;
    }
    Ok(Status::Done)
}

impl Arguments {
    fn fix(
        &self,
        validator: &Validator,
        input: &Input,
        output: Output<'_>,
        answers: Changes,
    ) -> Result<Fixed> {
        let form = form_of(self.to, self.output.as_ref().unwrap_or(&self.input));
        let how = FixOptions::default()
            .with_guesses(self.guess)
            .with_selected(self.select.iter().copied())
            .with_answers(answers);
        progress::showing(input, || validator.fix_with(input, output, form, &how))
    }

    fn show_diff(&self, validator: &Validator, input: &Input, answers: Changes) -> Result<Fixed> {
        let mut result = Scratch::after(input);
        let fixed =
            self.fix(validator, input, Output::stream(input.name(), &mut result), answers)?;
        unified_diff(input, &result.into_input(), Output::stream("<stdout>", io::stdout()))?;
        Ok(fixed)
    }

    /// It must not take the place of the answers that were given.
    fn create_template(&self, path: &Path) -> Result<Output<'static>> {
        if self.output.as_deref() == Some(path) {
            return Err(Error::usage("this is the output, which the template would replace")
                .in_file(path.display()));
        }
        if path.is_file()
            && read_keys(&Input::file(path)?)
                .is_ok_and(|keys| keys.iter().any(|(_, value, _)| !value.is_empty()))
        {
            return Err(Error::usage("this has answers, which the template would replace")
                .in_file(path.display()));
        }
        let inputs = [&self.input].into_iter().chain(&self.answers.metadata).map(PathBuf::as_path);
        create_apart(path, &inputs.collect::<Vec<_>>())
    }

    /// An answer may bring up further questions.
    fn interview(&self, validator: &Validator, input: &Input, answers: &mut Changes) -> Result<()> {
        if !io::stdin().is_terminal() || is_standard_stream(&self.input) {
            return Err(Error::usage(
                "--ask needs a terminal; give the answers with --set or --metadata",
            ));
        }
        let mut interview = Interview::new(validator, io::stdin().lock(), io::stderr());
        loop {
            let open = self.fix(validator, input, Output::discard(), answers.clone())?;
            if !interview.ask(&open.questions, answers)? {
                return Ok(());
            }
        }
    }
}
