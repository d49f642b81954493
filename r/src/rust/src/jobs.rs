//! The jobs that R may ask for.

use extendr_api::prelude::*;
use mztab_frames::{Import, Study, facts_for_import, jobs, typed};
use mztab_io::arrow::{Experiment, Selection};
use mztab_io::{Error, ReadOptions, Result};
use serde_json::{Value, json};

use crate::arguments::Arguments;
use crate::frames::columns_of;
use crate::values::{named, to_r};

pub fn run(name: &str, arguments: &Arguments) -> Result<Robj> {
    let options = &ReadOptions::default();
    let source = || arguments.source("source");
    let outcome = match name {
        "read" => return study_to_r(&Study::read(&source()?, options)?),
        "table" => return table(arguments),
        "experiment" => return experiment(arguments),
        "import" => return import(arguments),
        "fix" => {
            let rules = arguments.options("rules")?;
            let (study, outcome) =
                jobs::fix(&source()?, &rules, &arguments.options("repairs")?, options)?;
            return with_study(&study, &outcome);
        }
        "write" => json!(arguments.changed("source")?.write(&arguments.target()?, options)?),
        "validate" => jobs::validate(&source()?, &arguments.options("rules")?, options)?,
        "convert" => {
            let version: Option<String> = arguments.value("to_version")?;
            let lossy = arguments.value("lossy")?;
            jobs::convert(&source()?, &arguments.target()?, version.as_deref(), lossy, options)?
        }
        "parameter_text" => json!(typed::parameter_text(&arguments.value("parameter")?)?),
        _ => return Err(Error::usage(format!("there is no job {name}"))),
    };
    Ok(to_r(&outcome))
}

fn study_to_r(study: &Study) -> Result<Robj> {
    let metadata = &study.document.metadata;
    // A large vector sets off the garbage collector, which is quick only before the texts are made.
    let bytes = Raw::from_bytes(study.bytes());
    let mut tables = Vec::new();
    for (prefix, table) in &study.document.tables {
        tables.push((prefix, columns_of(table)?));
    }
    Ok(named([
        ("version", metadata.version().to_string().into()),
        ("metadata", to_r(&typed::tree_of(metadata))),
        ("tables", named(tables)),
        ("diagnostics", to_r(&json!(study.diagnostics))),
        ("name", to_r(&json!(study.name))),
        ("encoding", to_r(&json!(study.encoding))),
        ("bytes", bytes.into()),
    ]))
}

fn with_study(study: &Study, outcome: &Value) -> Result<Robj> {
    Ok(named([("study", study_to_r(study)?), ("outcome", to_r(outcome))]))
}

fn table(arguments: &Arguments) -> Result<Robj> {
    let Ok(selection) = arguments.value::<String>("name")?.parse::<Selection>();
    columns_of(&arguments.changed("source")?.document()?.derive(&selection)?)
}

fn experiment(arguments: &Arguments) -> Result<Robj> {
    let prefix: Option<String> = arguments.value("table")?;
    let document = arguments.changed("source")?.document()?;
    let Experiment { abundances, names, entities, samples, .. } =
        document.experiment(prefix.as_deref())?;
    Ok(named([
        ("abundances", columns_of(&abundances)?),
        ("names", to_r(&json!(names))),
        ("entities", columns_of(&entities)?),
        ("samples", columns_of(&samples)?),
        ("facts", to_r(&facts_for_import(&document.metadata))),
    ]))
}

fn import(arguments: &Arguments) -> Result<Robj> {
    let import: Import = arguments.options("options")?;
    let table = arguments.source("source")?;
    let sheets = arguments.sources("samples")?;
    let annotations = arguments.sources("annotations")?;
    let (study, outcome) =
        import.run(&table, &sheets, annotations.first(), &ReadOptions::default())?;
    with_study(&study, &outcome)
}
