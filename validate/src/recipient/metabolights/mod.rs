//! What a submission to MetaboLights still needs, in the terms of the mzTab file.
//!
//! MetaboLights judges the ISA-Tab that is made of a file. Each demand here stands for one of its
//! errors. The limits and lists are in `schema/rules.toml`.

mod demands;
mod methods;
mod molecules;
mod runs;
mod samples;
mod study;

use mztab_io::rules::{Collector, Note, Scope};
use mztab_io::{Code, Input, MetadataLines, Result};

use self::demands::Demands;
use super::Request;
use crate::submission::Submission;

pub(super) fn check(
    input: &Input,
    lines: &MetadataLines,
    findings: &mut Collector,
) -> Result<Vec<Request>> {
    if !lines.version().is_mztab_m() {
        findings.add(Code::RecipientDemand, Scope::named("version"), || {
            Note::new(format!("MetaboLights needs mzTab-M, not mzTab {}", lines.version()))
        });
        return Ok(Vec::new());
    }
    let submission = Submission::of(lines).map_err(|error| error.in_file(input.name()))?;
    let mut demands = Demands::new(&submission, findings);
    study::check(&mut demands);
    samples::check(&mut demands);
    runs::check(&mut demands);
    methods::check(&mut demands);
    let requests = demands.into_requests();
    molecules::check(input, findings)?;
    Ok(requests)
}
