//! `mztab export --to isa-tab`: writes the folder, and lists what the submission still needs.

use std::fs;
use std::path::Path;

use mztab_exchange::IsaTab;
use mztab_io::wording::{counted, listed, printable};
use mztab_io::{Code, Error, Input, Result};
use mztab_validate::Report;

use crate::files::{create_apart, is_standard_stream};
use crate::in_passing;
use crate::terminal::{Status, remark};

pub fn write(export: &IsaTab, inputs: &[Input], paths: &[&Path], folder: &Path) -> Result<Status> {
    if is_standard_stream(folder) {
        return Err(Error::usage("ISA-Tab is several files, so -o takes a folder"));
    }
    if folder.exists() && !folder.is_dir() {
        return Err(
            Error::usage("this is a file, but ISA-Tab needs a folder").in_file(folder.display())
        );
    }
    let earlier = isa_files_in(folder);
    let study = export.export(inputs, |name| {
        fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder.display()))?;
        create_apart(&folder.join(name), paths)
    })?;
    let folder_name = folder.display().to_string();
    remark(format_args!("wrote to {}: {}", printable(&folder_name), study.files.join(", ")));
    for text in &study.remarks {
        remark(format_args!("{text}"));
    }
    let (replaced, others): (Vec<_>, Vec<_>) =
        earlier.iter().partition(|name| study.files.contains(name));
    if !replaced.is_empty() {
        remark(format_args!(
            "{} of an earlier export were replaced",
            counted(replaced.len() as u64, "file")
        ));
    }
    let others = listed(others.iter().map(|name| printable(name)));
    if !others.is_empty() {
        remark(format_args!(
            "the folder has files of another export, which MetaboLights would refuse: {others}"
        ));
    }
    for (input, report) in inputs.iter().zip(&study.reports) {
        list_what_is_missing(input, report);
    }
    Ok(Status::Done)
}

fn isa_files_in(folder: &Path) -> Vec<String> {
    let Ok(entries) = fs::read_dir(folder) else { return Vec::new() };
    let mut names = Vec::new();
    for entry in entries.flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if ["i_", "s_", "a_", "m_"].iter().any(|start| name.starts_with(start)) {
            names.push(name);
        }
    }
    names.sort();
    names
}

fn list_what_is_missing(input: &Input, report: &Report) {
    let name = printable(input.name());
    let (demands, own): (Vec<_>, Vec<_>) =
        report.diagnostics.iter().cloned().partition(|found| found.code == Code::RecipientDemand);
    in_passing::remark_on(input, "exported", &own);
    for found in &demands {
        remark(format_args!("{name}: missing: {}", found.message));
    }
    if !demands.is_empty() {
        remark(format_args!(
            "{name} is {}, for {}; `mztab fix --for metabolights` asks for what is missing",
            report.verdict(),
            counted(demands.len() as u64, "reason")
        ));
    }
}
