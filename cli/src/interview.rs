//! Puts the open questions to the user, one by one.

use std::collections::HashSet;
use std::io::{self, BufRead, Write};

use mztab_io::Result;
use mztab_validate::{Changes, Question, Validator};

use crate::listing::for_every_element;

pub struct Interview<'a, R, W> {
    validator: &'a Validator,
    keyboard: R,
    screen: W,
    /// The keys that were answered or skipped.
    asked: HashSet<String>,
}

impl<'a, R: BufRead, W: Write> Interview<'a, R, W> {
    pub fn new(validator: &'a Validator, keyboard: R, screen: W) -> Self {
        Self { validator, keyboard, screen, asked: HashSet::new() }
    }

    /// Asks what was not asked before. Returns whether there is any new answer.
    pub fn ask(&mut self, questions: &[Question], answers: &mut Changes) -> Result<bool> {
        let mut has_new_answer = false;
        for question in questions {
            if !self.asked.insert(question.key.clone()) {
                continue;
            }
            let Some(value) = self.ask_one(question)? else { continue };
            has_new_answer = true;
            answers.set(&question.key, &value);

            let field = for_every_element(&question.key);
            let is_alike = |other: &&Question| {
                for_every_element(&other.key) == field && !self.asked.contains(&other.key)
            };
            // Only a term is likely to be the same for many.
            let alike: Vec<_> = if value.starts_with('[') {
                questions.iter().filter(is_alike).collect()
            } else {
                Vec::new()
            };
            if !alike.is_empty()
                && self.confirms(&format!("The same for the {} others?", alike.len()))?
            {
                for other in alike {
                    self.asked.insert(other.key.clone());
                    answers.set(&other.key, &value);
                }
            }
        }
        Ok(has_new_answer)
    }

    /// `None` if the user skips it.
    fn ask_one(&mut self, question: &Question) -> Result<Option<String>> {
        writeln!(
            self.screen,
            "\n{}: {}\nFor example: {}",
            question.key, question.why, question.example
        )?;
        for (choice, number) in question.choices.iter().zip(1..) {
            writeln!(self.screen, "  {number}. {choice}")?;
        }
        loop {
            let typed = self.prompt("Answer, or press Enter to skip:")?;
            if typed.is_empty() {
                return Ok(None);
            }
            let number = typed.parse::<usize>().ok();
            let chosen = number.and_then(|number| question.choices.get(number.checked_sub(1)?));
            match self.validator.check_answer(question, chosen.unwrap_or(&typed)) {
                Ok(value) => return Ok(Some(value)),
                Err(error) => writeln!(self.screen, "{error}")?,
            }
        }
    }

    fn confirms(&mut self, text: &str) -> io::Result<bool> {
        Ok(self.prompt(&format!("{text} [y/N]"))?.starts_with(['y', 'Y']))
    }

    fn prompt(&mut self, text: &str) -> io::Result<String> {
        write!(self.screen, "{text} ")?;
        self.screen.flush()?;
        let mut line = String::new();
        self.keyboard.read_line(&mut line)?;
        Ok(line.trim().to_owned())
    }
}

#[cfg(test)]
mod tests {
    use mztab_io::{Form, Input, Output};
    use mztab_validate::FixOptions;

    use super::*;

    #[test]
    fn a_wrong_answer_is_asked_again_and_a_choice_serves_all_runs() {
        let text = "MTD\tmzTab-version\t2.0.0-M\nMTD\tms_run[1]-location\tnull\nMTD\tms_run[2]-location\tnull\n";
        let input = Input::bytes("study", text);
        let validator = Validator::default();
        let mut questions = validator.fix(&input, Output::discard(), Form::Tab).unwrap().questions;
        questions.retain(|question| question.key.contains("polarity"));

        let mut screen = Vec::new();
        let mut answers = Changes::default();
        let mut interview = Interview::new(&validator, &b"sideways\n1\ny\n"[..], &mut screen);
        assert!(interview.ask(&questions, &mut answers).unwrap());
        assert!(!interview.ask(&questions, &mut answers).unwrap());
        assert!(
            String::from_utf8_lossy(&screen).contains("no loaded vocabulary has a term `sideways`")
        );

        let options = FixOptions::default().with_answers(answers);
        let fixed = validator.fix_with(&input, Output::discard(), Form::Tab, &options).unwrap();
        let values: Vec<_> = fixed.answered.iter().map(|change| change.new.as_deref()).collect();
        assert_eq!(values, [Some("[MS, MS:1000129, negative scan, ]"); 2]);
    }
}
