//! What `fix` and `edit` say they have done, and what is still to do.

use std::collections::BTreeMap;
use std::io::{self, Write};

use mztab_io::edit::KeyChange;
use mztab_io::wording::{counted, printable, quoted};
use mztab_io::{Certainty, Diagnostic};
use mztab_validate::{Fixed, Question, Report};
use serde_json::{Value, json};

use crate::options::Level;

/// Further questions on the same field are only counted.
const QUESTIONS_PER_FIELD: usize = 3;

/// Whether the output was written, or only worked out.
#[derive(Clone, Copy, PartialEq)]
pub enum Mood {
    Done,
    DryRun,
}

impl Mood {
    fn pick(self, done: &'static str, would: &'static str) -> &'static str {
        if self == Self::Done { done } else { would }
    }
}

pub fn repair(out: &mut dyn Write, found: &Diagnostic, mood: Mood) -> io::Result<()> {
    let Some(repair) = &found.repair else { return Ok(()) };
    let verb = match repair.certainty {
        Certainty::Safe => mood.pick("fixed", "would fix"),
        _ => mood.pick("guessed", "would guess"),
    };
    writeln!(out, "{verb}: {found} -> {}", repair.description)
}

pub fn change(out: &mut dyn Write, change: &KeyChange, mood: Mood) -> io::Result<()> {
    let key = printable(&change.key);
    let old =
        change.old.as_deref().map(|old| format!(", which was {}", quoted(old))).unwrap_or_default();
    match &change.new {
        Some(new) => {
            writeln!(out, "{}: {key} to {}{old}", mood.pick("set", "would set"), quoted(new))
        }
        None => writeln!(out, "{}: {key}{old}", mood.pick("removed", "would remove")),
    }
}

pub fn fixed(out: &mut dyn Write, name: &str, fixed: &Fixed, mood: Mood) -> io::Result<()> {
    for found in &fixed.repaired {
        repair(out, found, mood)?;
    }
    for answer in &fixed.answered {
        change(out, answer, mood)?;
    }
    for found in Level::Warning.select(&fixed.remaining) {
        writeln!(out, "left: {found}")?;
    }
    questions(out, &fixed.questions)?;
    for code in &fixed.withheld {
        writeln!(
            out,
            "help: {code} is not repaired, since that would bring up other errors; mend it by hand"
        )?;
    }
    let is_open_to_a_guess = |found: &&Diagnostic| {
        let is_guess =
            found.repair.as_ref().is_some_and(|repair| repair.certainty == Certainty::Guess);
        is_guess && !fixed.withheld.contains(&found.code)
    };
    let guesses = fixed.remaining.diagnostics.iter().filter(is_open_to_a_guess).count();
    if guesses > 0 {
        writeln!(
            out,
            "help: --guess may mend {} of those left",
            counted(guesses as u64, "finding")
        )?;
    }
    let done = mood.pick("fixed", "would fix");
    let places = counted(fixed.repaired.iter().map(|found| found.count).sum(), "place");
    let left = fixed.remaining.counts();
    write!(out, "{}: {done} {places}; left, by the lines of the output: {left}", printable(name))?;
    if fixed.remaining.recipient.is_some() {
        write!(out, "; {}", fixed.remaining.verdict())?;
    }
    writeln!(out)
}

/// The key with `*` for the index of its element.
pub fn for_every_element(key: &str) -> String {
    match key.split_once('[').and_then(|(element, rest)| Some((element, rest.split_once(']')?))) {
        Some((element, (_, rest))) => format!("{element}[*]{rest}"),
        None => key.to_owned(),
    }
}

fn questions(out: &mut dyn Write, questions: &[Question]) -> io::Result<()> {
    let mut counts = BTreeMap::<String, usize>::new();
    for Question { key, why, example, .. } in questions {
        let count = counts.entry(for_every_element(key)).or_default();
        *count += 1;
        if *count <= QUESTIONS_PER_FIELD {
            writeln!(out, "question: {key}: {why} For example: {example}")?;
        }
    }
    for (key, count) in counts.into_iter().filter(|(_, count)| *count > QUESTIONS_PER_FIELD) {
        writeln!(out, "question: {key}: the same for {} more", count - QUESTIONS_PER_FIELD)?;
    }
    if !questions.is_empty() {
        writeln!(
            out,
            "help: answer with --set KEY=VALUE or --ask, or fill in a --template FILE for --metadata"
        )?;
    }
    Ok(())
}

pub fn fixed_as_json(fixed: &Fixed) -> Value {
    let with_repair = |found: &Diagnostic| {
        let mut object = json!(found);
        object["repair"] = json!(found.repair);
        object
    };
    json!({
        "repairs": fixed.repaired.iter().map(with_repair).collect::<Value>(),
        "answers": fixed.answered,
        "questions": fixed.questions,
        "withheld": fixed.withheld,
        "left": fixed.remaining.diagnostics.iter().map(with_repair).collect::<Value>(),
        "valid": fixed.remaining.is_valid(),
    })
}

/// How many findings `fix` can mend, if any.
pub fn repairable(report: &Report) -> Option<String> {
    let safe = report.repairable(Certainty::Safe) as u64;
    let guesses = report.repairable(Certainty::Guess) as u64;
    let fix = match report.recipient {
        Some(recipient) => format!("mztab fix --for {}", recipient.name()),
        None => "mztab fix".to_owned(),
    };
    let without_guesses = format!("`{fix}` can mend {}", counted(safe, "finding"));
    match (safe, guesses) {
        (0, 0) => None,
        (_, 0) => Some(without_guesses),
        (0, _) => Some(format!("`{fix} --guess` can mend {}", counted(guesses, "finding"))),
        _ => Some(format!("{without_guesses}, and {guesses} more with --guess")),
    }
}
