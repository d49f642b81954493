//! Builds a valid 2.1 file from nothing, streams a million rows into it, and validates it.
//!
//! `cargo run --release --example write target/features.mztab`

use mztab_io::{Form, Input, Output, Writer};
use mztab_model::v2_1::{
    Assay, Metadata, MsRun, Profile, SmallMoleculeFeature, Software, StudyVariable,
    StudyVariableGroup, Vocabulary,
};
use mztab_model::{Datatype, Parameter};
use mztab_validate::Validator;

fn metadata() -> Metadata {
    let conditions = [(1, "control"), (2, "treated")];
    let vocabulary = Vocabulary::new(1)
        .with_label("MS")
        .with_full_name("PSI-MS controlled vocabulary")
        .with_version("4.1.200")
        .with_uri("https://purl.obolibrary.org/obo/ms.obo");
    let treatment = StudyVariableGroup::new(1)
        .with_name(Parameter::user("treatment"))
        .with_datatype(Datatype::String)
        .with_study_variable_refs([1, 2]);
    Metadata::default()
        .with_id("EXPORT-1")
        .with_profile(Profile::Features)
        .with_software([
            Software::new(1).with_parameter(Parameter::user("my exporter").with_value("1.0"))
        ])
        .with_quantification_method(Parameter::term(
            "MS:1001834",
            "LC-MS label-free quantitation analysis",
        ))
        .with_ms_run(
            conditions.map(|(id, name)| {
                MsRun::new(id).with_location(format!("file:///data/{name}.mzML"))
            }),
        )
        .with_assay(
            conditions.map(|(id, name)| Assay::new(id).with_name(name).with_ms_run_ref([id])),
        )
        .with_study_variable(
            conditions
                .map(|(id, name)| StudyVariable::new(id).with_name(name).with_assay_refs([id])),
        )
        .with_study_variable_group([treatment])
        .with_cv([vocabulary])
        .with_small_molecule_feature_quantification_unit(Parameter::term(
            "MS:1001844",
            "MS1 feature area",
        ))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name the file to write")?;
    let mut writer = Writer::new(Output::file(&path)?, &metadata(), Form::Tab)?;
    for id in 1..=1_000_000_u32 {
        let feature = SmallMoleculeFeature::default()
            .with_smf_id(id.into())
            .with_exp_mass_to_charge(f64::from(100_000 + id) / 1000.0)
            .with_retention_time_in_seconds(f64::from(30 + id % 600))
            .with_abundance_assay([(1, f64::from(id % 977)), (2, f64::from(id % 1013))]);
        writer.write_row(&feature)?;
    }
    // The writer ends the text, and the output gives the file its name.
    writer.finish()?.finish()?;

    let report = Validator::default().with_strict(true).validate(&Input::file(&path)?)?;
    report.diagnostics.iter().for_each(|found| println!("{found}"));
    if report.is_valid() { Ok(()) } else { Err("the file is invalid".into()) }
}
