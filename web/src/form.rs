//! The questions as a form, which keeps its shape while the user fills it in.

use std::collections::{BTreeMap, HashMap, HashSet};

use mztab_model::Parameter;
use mztab_validate::{Question, Validator};
use serde_json::{Value, json};

/// The values by their keys.
pub(crate) type Answers = BTreeMap<String, String>;

/// Why each wrong answer is wrong, by its key. A failed repair would name only the first.
pub(crate) fn refusals(
    questions: &[Question],
    answers: &Answers,
    validator: &Validator,
) -> BTreeMap<String, String> {
    let mut refusals = BTreeMap::new();
    for question in questions {
        if let Some(answer) = answers.get(&question.key)
            && let Err(error) = validator.check_answer(question, answer)
        {
            refusals.insert(question.key.clone(), error.to_string());
        }
    }
    refusals
}

/// The questions that the file has `at_first`, and those that only the answers have brought up.
///
/// Once one `custom[n]` is answered, the others are `open` under new numbers. So they are told by their reason.
pub(crate) fn fields(at_first: &[Question], open: &[Question], answers: &Answers) -> Vec<Value> {
    let mut surplus = HashMap::<&str, isize>::new();
    for question in open {
        *surplus.entry(&question.why).or_default() += 1;
    }
    let mut keys = HashSet::new();
    let mut fields = Vec::new();
    for question in at_first {
        if !answers.contains_key(&question.key) {
            *surplus.entry(&question.why).or_default() -= 1;
        }
        keys.insert(&question.key);
        fields.push(field(question));
    }
    for question in open {
        if surplus[question.why.as_str()] > 0 && !keys.contains(&question.key) {
            fields.push(field(question));
        }
    }
    fields
}

fn field(question: &Question) -> Value {
    let mut field = json!(question);
    field["takesTerm"] = json!(is_term(&question.example));
    field
}

/// Not so a parameter that has its name already, such as `[,, publication title, …]`. It takes plain words.
fn is_term(example: &str) -> bool {
    match example.parse::<Parameter>() {
        Ok(parameter) => !parameter.cv_accession.is_empty() || parameter.value.is_empty(),
        Err(_) => false,
    }
}
