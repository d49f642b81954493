//! Takes the standard's JSON in and out with only `mztab-model` and serde.
//!
//! `cargo run --example model_only`

use mztab_model::Parameter;
use mztab_model::v2_1::{MzTab, Software};

const STUDY: &str = r#"{
  "metadata": {"mzTab-version": "2.1.0-M", "assay": [{"id": 2}, {"id": 5}]},
  "smallMoleculeSummary": [{"sml_id": 1, "abundance_assay": [10.5, 21.0]}]
}"#;

fn main() -> Result<(), serde_json::Error> {
    let mut study: MzTab = serde_json::from_str(STUDY)?;
    // Abundances are keyed by the id of their assay, not by their place in the array.
    for (assay, abundance) in study.molecules[0].abundance_assay.iter() {
        println!("assay[{assay}]: {abundance}");
    }
    study
        .metadata
        .software
        .push(Software::new(1).with_parameter(Parameter::user("my tool").with_value("2.0")));
    println!("{}", serde_json::to_string(&study.metadata.software)?);
    Ok(())
}
