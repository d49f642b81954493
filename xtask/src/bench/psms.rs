//! A made-up search result in mzTab 1.0.

use std::io::{self, Write};

use fastrand::Rng;

use super::lines::{write_header, write_metadata};

const RUNS: u8 = 12;
const RESIDUES: &[u8] = b"ACDEFGHILMNPQSTVWY";
const SEARCH: &str = "UniProtKB\t2024.10\t[MS, MS:1001207, Mascot, ]";

pub fn write(out: &mut impl Write, rows: usize) -> io::Result<()> {
    write_metadata(
        out,
        "mzTab-version 1.0.0
        mzTab-mode Summary
        mzTab-type Identification
        description A made-up search
        psm_search_engine_score[1] [MS, MS:1001171, Mascot:score, ]
        fixed_mod[1] [UNIMOD, UNIMOD:4, Carbamidomethyl, ]
        variable_mod[1] [UNIMOD, UNIMOD:35, Oxidation, ]",
    )?;
    for run in 1..=RUNS {
        write_metadata(out, &format!("ms_run[{run}]-location file:///data/run{run}.mzML"))?;
    }
    write_header(
        out,
        "PSH sequence PSM_ID accession unique database database_version search_engine
        search_engine_score[1] modifications retention_time charge exp_mass_to_charge
        calc_mass_to_charge spectra_ref pre post start end",
    )?;
    let mut random = Rng::with_seed(1);
    for id in 1..=rows {
        write_row(out, id, &mut random)?;
    }
    Ok(())
}

fn write_row(out: &mut impl Write, id: usize, random: &mut Rng) -> io::Result<()> {
    let length = random.usize(7..24);
    let start = random.usize(1..900);
    let end = start + length - 1;
    let sequence: String = (1..length).map(|_| residue(random)).collect();
    let post = residue(random);
    let modifications = match random.u8(..10) {
        0..6 => "null".to_owned(),
        6..9 => format!("{}-UNIMOD:35", random.usize(1..=length)),
        _ => format!("{}-UNIMOD:4,{}-UNIMOD:35", random.usize(1..4), random.usize(4..=length)),
    };
    let expected = 350.0 + 1200.0 * random.f64();
    let protein = random.u32(..20_000);
    let unique = random.u8(..2);
    let score = 120.0 * random.f64();
    write!(out, "PSM\t{sequence}K\t{id}\tP{protein:05}\t{unique}\t{SEARCH}\t{score:.1}")?;

    let time = 7200.0 * random.f64();
    let charge = random.u8(2..5);
    let measured = expected + random.f64() / 200.0;
    write!(out, "\t{modifications}\t{time:.1}\t{charge}\t{measured:.4}\t{expected:.4}")?;

    let run = random.u8(1..=RUNS);
    let scan = random.u32(1..90_000);
    writeln!(out, "\tms_run[{run}]:scan={scan}\tR\t{post}\t{start}\t{end}")
}

fn residue(random: &mut Rng) -> char {
    char::from(RESIDUES[random.usize(..RESIDUES.len())])
}
