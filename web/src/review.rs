//! The repairs that the user can tick, the open questions, and what their choices come to.

use std::collections::BTreeMap;

use mztab_io::{Certainty, Code, Diagnostic, Excerpt, Input, Output, Result, Severity, excerpts};
use mztab_validate::{Changes, FixOptions, Fixed, Validator};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::form::{self, Answers};

const PLACES_SHOWN: usize = 20;

/// Safe repairs are made unless the user declines them, and guesses only if the user takes them.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Choices {
    /// Codes.
    declined: Vec<String>,
    /// Codes.
    guesses: Vec<String>,
    answers: Answers,
}

impl Choices {
    pub(crate) fn options(&self) -> Result<FixOptions> {
        let mut options = self.with_every_repair().with_guesses(!self.guesses.is_empty());
        for code in &self.declined {
            options = options.with_declined(code.parse()?, Certainty::Safe);
        }
        for &code in Code::ALL {
            if !self.guesses.contains(&code.to_string()) {
                options = options.with_declined(code, Certainty::Guess);
            }
        }
        Ok(options)
    }

    fn with_every_repair(&self) -> FixOptions {
        let mut answers = Changes::default();
        for (key, value) in &self.answers {
            answers.set(key, value);
        }
        FixOptions::default().with_guesses(true).with_answers(answers)
    }

    pub(crate) fn review(&self, input: &Input, validator: &Validator) -> Result<Value> {
        let try_out = |how: &FixOptions| {
            let form = input.reader()?.form();
            validator.fix_with(input, Output::discard(), form, how)
        };
        let unanswered = Self { answers: Answers::new(), ..self.clone() };
        let at_first = try_out(&unanswered.options()?)?;
        let mut refusals = form::refusals(&at_first.questions, &self.answers, validator);
        let mut sound = self.clone();
        sound.answers.retain(|key, _| !refusals.contains_key(key));
        let answered;
        let chosen = if sound.answers.is_empty() {
            &at_first
        } else {
            answered = try_out(&sound.options()?)?;
            &answered
        };

        // An answer can be well formed and still not do, as when a recipient finds it too short.
        for question in &chosen.questions {
            if sound.answers.contains_key(&question.key) {
                refusals.insert(question.key.clone(), question.why.clone());
            }
        }

        let mut offers = by_rule(&chosen.repaired);
        let utmost;
        if may_have_further_repairs(chosen) {
            utmost = try_out(&sound.with_every_repair())?;
            for (kind, faults) in by_rule(&utmost.repaired) {
                offers.entry(kind).or_insert(faults);
            }
        }
        Ok(json!({
            "offers": described(&offers, input),
            "withheld": chosen.withheld,
            "questions": form::fields(&at_first.questions, &chosen.questions, &sound.answers),
            "openCount": chosen.questions.len(),
            "refusals": refusals,
            "isValid": chosen.remaining.is_valid(),
            "verdict": chosen.remaining.verdict(),
            "counts": chosen.remaining.counts().to_string(),
        }))
    }
}

fn may_have_further_repairs(fixed: &Fixed) -> bool {
    let mut left = fixed.remaining.diagnostics.iter();
    left.any(|found| found.repair.is_some() || found.severity > Severity::Info)
}

/// The faults that one tick stands for, by their certainty and the name of their rule.
type Offers<'a> = BTreeMap<(Certainty, String), Vec<&'a Diagnostic>>;

fn by_rule(repaired: &[Diagnostic]) -> Offers<'_> {
    let mut offers = Offers::new();
    for fault in repaired {
        if let Some(repair) = &fault.repair {
            offers.entry((repair.certainty, fault.code.to_string())).or_default().push(fault);
        }
    }
    offers
}

fn described(offers: &Offers<'_>, input: &Input) -> Vec<Value> {
    // All excerpts are taken in one pass over the input.
    let shown = offers.values().flat_map(|faults| faults.iter().take(PLACES_SHOWN));
    let locations: Vec<_> = shown.map(|fault| &fault.location).collect();
    let mut excerpts = excerpts(input, &locations).into_iter();

    let mut described = Vec::new();
    for ((certainty, code), faults) in offers {
        let mut places = Vec::new();
        for fault in faults.iter().take(PLACES_SHOWN) {
            places.push(place(fault, excerpts.next().flatten()));
        }
        described.push(json!({
            "code": code,
            "certainty": certainty,
            "summary": faults[0].code.summary(),
            "count": faults.iter().map(|fault| fault.count).sum::<u64>(),
            "places": places,
            "unlisted": faults.len().saturating_sub(PLACES_SHOWN),
        }));
    }
    described
}

fn place(fault: &Diagnostic, excerpt: Option<Excerpt>) -> Value {
    let line = excerpt.map(|Excerpt { text, marked, .. }| {
        json!({
            "before": text[..marked.start],
            "marked": text[marked.clone()],
            "after": text[marked.end..],
        })
    });
    json!({
        "location": fault.location.to_string(),
        "message": fault.message,
        "count": fault.count,
        "repair": fault.repair.as_ref().map(|repair| &repair.description),
        "line": line,
    })
}
