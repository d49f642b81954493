//! The jobs, as an engine runs them. `web/tests` has the page in a browser.

use mztab_io::{Input, Output};
use mztab_validate::Recipient;
use serde_json::{Value, json};

use crate::{Job, SERVED_FILES};

const EXPORT: &str = include_str!("../../examples/export.mztab");

fn run(job: Value) -> (Value, String) {
    let job = Job::from_json(job.to_string().as_bytes()).unwrap();
    let mut bytes = Vec::new();
    let result = job.run(&Input::bytes("study", EXPORT), Output::stream("out", &mut bytes));
    (result.unwrap(), String::from_utf8(bytes).unwrap())
}

fn served(name: &str) -> Option<&'static str> {
    SERVED_FILES.iter().find(|(own, ..)| *own == name).map(|(.., text)| *text)
}

#[test]
fn a_repair_is_offered_whether_or_not_it_is_ticked() {
    let (usual, _) = run(json!({"task": "review"}));
    let (changed, _) =
        run(json!({"task": "review", "declined": ["unknown-column"], "guesses": ["unknown-key"]}));
    for review in [usual, changed] {
        let offers = review["offers"].as_array().unwrap();
        for (code, certainty) in [("unknown-column", "safe"), ("unknown-key", "guess")] {
            assert!(offers.iter().any(|own| own["code"] == code && own["certainty"] == certainty));
        }
    }
}

#[test]
fn only_the_ticked_repairs_are_made() {
    let (_, usual) = run(json!({"task": "fix"}));
    assert!(usual.contains("\tchemical_name\turi\ttheoretical") && usual.contains("\ttitel\t"));
    let (_, changed) =
        run(json!({"task": "fix", "declined": ["unknown-column"], "guesses": ["unknown-key"]}));
    assert!(changed.contains("\tchemical name\t") && changed.contains("\ttitle\t"));
}

#[test]
fn each_wrong_answer_is_refused_and_the_others_count() {
    let answers = json!({
        "quantification_method": "MS:1001834",
        "ms_run[1]-scan_polarity[1]": "sideways",
        "ms_run[2]-scan_polarity[1]": "upwards",
    });
    let (review, _) = run(json!({"task": "review", "answers": answers}));
    let refused: Vec<_> = review["refusals"].as_object().unwrap().keys().collect();
    assert_eq!(refused, ["ms_run[1]-scan_polarity[1]", "ms_run[2]-scan_polarity[1]"]);
    assert_eq!(review["openCount"], 4);
}

#[test]
fn the_form_keeps_its_shape_when_one_of_several_alike_keys_is_answered() {
    let rules = json!({"recipient": "metabolights"});
    let (before, _) = run(json!({"task": "review", "rules": rules}));
    let fields = before["questions"].as_array().unwrap();
    let is_on_title =
        |field: &&Value| field["example"].as_str().unwrap().contains("publication title");
    let title = fields.iter().find(is_on_title).unwrap();
    assert_eq!((&title["takesTerm"], &fields[0]["takesTerm"]), (&json!(false), &json!(true)));

    let key = title["key"].as_str().unwrap();
    let (short, _) = run(json!({"task": "review", "rules": rules, "answers": {key: "Cocoa"}}));
    let refusal = short["refusals"][key].as_str().unwrap();
    assert!(refusal.contains("at least"));

    let answers = json!({key: "The urine of four people before and after cocoa"});
    let (after, _) = run(json!({"task": "review", "rules": rules, "answers": answers}));
    assert_eq!(after["questions"], before["questions"]);
    assert_eq!(after["openCount"], fields.len() - 1);
}

#[test]
fn the_page_offers_every_recipient() {
    for recipient in Recipient::ALL {
        assert!(served("").unwrap().contains(&format!(r#"<option value="{}">"#, recipient.name())));
    }
}

#[test]
fn every_module_that_is_imported_is_served() {
    for (_, _, text) in SERVED_FILES {
        for rest in text.split(r#" from "./"#).skip(1) {
            let (name, _) = rest.split_once('"').unwrap();
            assert!(served(name).is_some(), "{name}");
        }
    }
}
