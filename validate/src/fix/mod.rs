//! From an invalid file to a valid one: the repairs, the user's answers, and the questions that are left.

mod mender;
mod phase;
mod second_look;

use std::sync::Arc;

use foldhash::HashSet;
use mztab_io::edit::{self, Key, KeyChange, KeyEdits, Scratch};
use mztab_io::{
    Certainty, Code, Diagnostic, Edit, ErrorKind, FileSummary, Form, Input, Location, Output,
    Result, WriteOptions,
};

use self::mender::{Draft, Mended, Mender, is_in_the_way_of_edits};
use crate::changes::{Changes, add_implied};
use crate::edit::{is_written_afresh, rewritten, write_out};
use crate::questions::Question;
use crate::report::Report;
use crate::run::Checked;
use crate::validator::Validator;

/// An answer can call for further keys, as a first run calls for its polarity. No chain is longer.
const MAX_FOLLOW_UPS: usize = 8;

/// Which repairs to make, and the answers to questions.
#[derive(Clone, Debug, Default)]
pub struct FixOptions {
    guesses: bool,
    selected: Vec<Code>,
    declined: Vec<(Code, Certainty)>,
    answers: Changes,
}

impl FixOptions {
    /// Also makes the repairs that are a [`Certainty::Guess`].
    #[must_use]
    pub fn with_guesses(self, guesses: bool) -> Self {
        Self { guesses, ..self }
    }

    /// Repairs only the faults of these rules. The validator's ignored rules are never repaired.
    #[must_use]
    pub fn with_selected(mut self, codes: impl IntoIterator<Item = Code>) -> Self {
        self.selected.extend(codes);
        self
    }

    /// Leaves out the repairs of one rule that have this certainty.
    #[must_use]
    pub fn with_declined(mut self, code: Code, certainty: Certainty) -> Self {
        self.declined.push((code, certainty));
        self
    }

    /// Sets keys, after the safe repairs and before any guess.
    #[must_use]
    pub fn with_answers(self, answers: Changes) -> Self {
        Self { answers, ..self }
    }
}

/// What came of repairing a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fixed {
    /// The faults that were mended, located in the input, each with its repair and the count of
    /// mended places.
    pub repaired: Vec<Diagnostic>,
    /// The lines that the answers have set.
    pub answered: Vec<KeyChange>,
    /// What only the user knows. It includes what the examples would call for in their turn.
    pub questions: Vec<Question>,
    /// The rules whose repairs were not made, because they would have brought up another error.
    pub withheld: Vec<Code>,
    /// What is left, located in the output.
    pub remaining: Report,
}

impl Fixed {
    fn without_changes(remaining: Report) -> Self {
        Self {
            repaired: Vec::new(),
            answered: Vec::new(),
            questions: Vec::new(),
            withheld: Vec::new(),
            remaining,
        }
    }
}

impl Validator {
    /// Writes the input with all safe repairs made, and finishes the output. It never invents a value.
    ///
    /// From tab to tab, every byte that no repair changes is copied. Other forms are written afresh.
    ///
    /// # Errors
    /// If the input cannot be read, is not mzTab or is past a limit, or writing fails.
    pub fn fix(
        &self,
        input: &Input,
        output: Output<'_>,
        options: impl Into<WriteOptions>,
    ) -> Result<Fixed> {
        self.fix_with(input, output, options, &FixOptions::default())
    }

    /// Like [`fix`](Self::fix), with guesses, answers, or only some rules.
    ///
    /// ```
    /// use mztab_io::{Form, Input, Output};
    /// use mztab_validate::{Changes, FixOptions, Validator};
    ///
    /// let input = Input::bytes("study", "MTD\tmzTab-version\t2.0.0-M\n");
    /// let validator = Validator::default();
    /// let open = validator.fix(&input, Output::discard(), Form::Tab)?;
    ///
    /// let mut answers = Changes::default();
    /// for question in open.questions {
    ///     answers.set(question.key, question.example);
    /// }
    /// let options = FixOptions::default().with_guesses(true).with_answers(answers);
    /// let fixed = validator.fix_with(&input, Output::discard(), Form::Tab, &options)?;
    /// assert!(fixed.remaining.is_valid());
    /// # Ok::<(), mztab_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for `fix`; also if an answer is wrong for its key. Nothing is written then.
    pub fn fix_with(
        &self,
        input: &Input,
        output: Output<'_>,
        options: impl Into<WriteOptions>,
        how: &FixOptions,
    ) -> Result<Fixed> {
        let options = options.into();
        let is_json = input.reader()?.form() == Form::Json;
        let (text, mut fixed) =
            if is_json { self.fix_json(input, how)? } else { self.fix_tab(input, how)? };
        if !is_written_afresh(is_json, &options) {
            write_out(&text, fixed.remaining.version, output)?;
            return Ok(fixed);
        }

        let text = rewritten(&text, options)?;
        let mut remaining = self.validate(&text)?;
        let is_open_end = |found: &Diagnostic| found.code == Code::NoLastLineEnd;
        if let Some(open_end) = fixed.remaining.diagnostics.into_iter().find(is_open_end) {
            // The output cannot show it, but it is no more mended for that.
            remaining.diagnostics.push(unplaced(open_end));
        }
        fixed.remaining = remaining;
        write_out(&text, fixed.remaining.version, output)?;
        Ok(fixed)
    }

    fn fix_tab(&self, input: &Input, how: &FixOptions) -> Result<(Input, Fixed)> {
        let certainty = if how.guesses { Certainty::Guess } else { Certainty::Safe };
        let mender =
            Mender { validator: self, certainty, selected: &how.selected, declined: &how.declined };
        let mut draft = Draft::of(input);
        let mut answered = Vec::new();
        if !how.answers.is_empty() {
            // A key that is only misspelt must be known as that key, or it would be set twice.
            let tidy = Mender { certainty: Certainty::Safe, ..mender }.mend(&draft)?;
            let Checked { lines, requests, .. } = &tidy.checked;
            let values = how.answers.resolve(lines, requests, &self.vocabularies)?;
            (draft, answered) = answer(&tidy, &values)?;
        }
        let mended = mender.mend(&draft)?;
        let questions = self.all_questions(&mended, mender)?;

        let Mended { draft: Draft { text, mut repaired, .. }, checked, withheld } = mended;
        repaired.sort_by_key(|fault| (fault.location.line.is_none(), fault.location.line));
        Ok((text, Fixed { repaired, answered, questions, withheld, remaining: checked.report }))
    }

    /// JSON has no lines to edit, so it is repaired in the tab form.
    fn fix_json(&self, input: &Input, how: &FixOptions) -> Result<(Input, Fixed)> {
        let before = self.validate(input)?;
        let tab = match rewritten(input, Form::Tab.into()) {
            Ok(tab) => tab,
            // What the tab form cannot hold must be mended by hand first.
            Err(error) if error.kind() == ErrorKind::Unwritable && how.answers.is_empty() => {
                return Ok((input.clone(), Fixed::without_changes(before)));
            }
            Err(error) => return Err(error),
        };
        let in_tab: HashSet<Code> =
            self.validate(&tab)?.diagnostics.iter().map(|found| found.code).collect();
        let (text, mut fixed) = self.fix_tab(&tab, how)?;

        // Writing the tab form has made some repairs already.
        let mut repaired = before.diagnostics;
        repaired.retain(|found| found.repair.is_some() && !in_tab.contains(&found.code));
        repaired.extend(fixed.repaired.into_iter().map(unplaced));
        fixed.repaired = repaired;
        Ok((text, fixed))
    }

    /// Answers the open questions with their examples, for as long as that brings up new ones.
    fn all_questions(&self, mended: &Mended, mender: Mender<'_>) -> Result<Vec<Question>> {
        let mut questions = Vec::new();
        let mut keys = HashSet::default();
        let mut trial: Option<Mended> = None;
        for _ in 0..MAX_FOLLOW_UPS {
            let latest = trial.as_ref().unwrap_or(mended);
            let mut new = self.questions_of(&latest.checked);
            new.retain(|question| keys.insert(question.key.clone()));
            let example =
                |question: &Question| (question.parsed_key.clone(), Some(question.example.clone()));
            let mut values: Vec<_> = new.iter().map(example).collect();
            let asked = new.iter().map(|question| (question.key.as_str(), &question.answering));
            add_implied(&mut values, &asked.collect());
            questions.extend(new);
            if values.is_empty() {
                break;
            }
            let (draft, _) = answer(latest, &values)?;
            trial = Some(mender.mend(&draft)?);
        }
        Ok(questions)
    }
}

fn answer(mended: &Mended, values: &[(Key, Option<String>)]) -> Result<(Draft, Vec<KeyChange>)> {
    let mut draft = mended.draft.clone();
    let mut lines = Arc::clone(&mended.checked.lines);
    let version = lines.version();
    // It is still as it was saved if the repair of that was not chosen.
    if mended.checked.saving_faults.iter().any(is_in_the_way_of_edits) {
        let mut scratch = Scratch::after(&draft.text);
        let origins = edit::apply(&draft.text, version, [Edit::Resave], &mut scratch)?;
        draft.repaired.extend(mended.checked.saving_faults.iter().cloned());
        draft.advance(scratch.into_utf8_input(), origins);
        lines = Arc::new(FileSummary::of(&draft.text)?.metadata().clone());
    }
    let KeyEdits { edits, changes, .. } =
        KeyEdits::new(&lines, values).map_err(|error| error.in_file(draft.text.name()))?;
    let mut scratch = Scratch::after(&draft.text);
    let origins = edit::apply(&draft.text, version, edits, &mut scratch)?;
    draft.advance(scratch.into_input(), origins);
    Ok((draft, changes))
}

fn unplaced(mut fault: Diagnostic) -> Diagnostic {
    fault.location = Location::default();
    if let Some(repair) = &mut fault.repair {
        repair.edits.clear();
    }
    fault
}
