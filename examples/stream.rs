//! Sums the abundances of each study variable in constant memory, for either version of mzTab-M.
//!
//! `cargo run --example stream examples/study-2.0.mztab`

use mztab_io::Reader;
use mztab_model::v2_1::{Metadata, SmallMoleculeSummary};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let reader = Reader::open(std::env::args_os().nth(1).ok_or("name an mzTab-M file")?)?;
    let metadata: Metadata = reader.metadata()?;
    let mut sums = vec![0.0; metadata.study_variable.len()];
    for molecule in reader.into_rows::<SmallMoleculeSummary>()? {
        let abundances = molecule?.abundance_assay;
        for (sum, variable) in sums.iter_mut().zip(&metadata.study_variable) {
            let measured = variable.assay_refs.iter().filter_map(|assay| abundances.get(*assay));
            *sum += measured.filter(|abundance| !abundance.is_nan()).sum::<f64>();
        }
    }
    for (sum, variable) in sums.iter().zip(&metadata.study_variable) {
        println!("{}\t{sum}", variable.name.as_ref().map_or("unnamed", |name| name.label()));
    }
    Ok(())
}
