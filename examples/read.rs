//! Reads a whole file, and follows each molecule to its features and their evidence.
//!
//! `cargo run --example read examples/study-2.1.mztab`

use mztab_model::v2_1::MzTab;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name an mzTab-M file")?;
    // The 2.1 model takes files of 2.0 as well.
    let study: MzTab = mztab_io::read(path)?;
    let links = study.links();
    for molecule in &study.molecules {
        println!(
            "{}",
            molecule.chemical_name.iter().flatten().next().map_or("unknown", String::as_str)
        );
        for feature in links.features_of(molecule) {
            let mass_to_charge = feature.exp_mass_to_charge.unwrap_or(f64::NAN);
            println!("  m/z {mass_to_charge}, evidence: {}", links.evidence_of(feature).count());
        }
    }
    Ok(())
}
