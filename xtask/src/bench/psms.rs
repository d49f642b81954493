//! A made-up search result in mzTab 1.0.

use std::io::{self, Write};

use fastrand::Rng;

use super::lines::{write_header, write_metadata};

const RUNS: u8 = 12;
const RESIDUES: [(char, f64); 18] = [
    ('A', 71.03711),
    ('C', 103.00919),
    ('D', 115.02694),
    ('E', 129.04259),
    ('F', 147.06841),
    ('G', 57.02146),
    ('H', 137.05891),
    ('I', 113.08406),
    ('L', 113.08406),
    ('M', 131.04049),
    ('N', 114.04293),
    ('P', 97.05276),
    ('Q', 128.05858),
    ('S', 87.03203),
    ('T', 101.04768),
    ('V', 99.06841),
    ('W', 186.07931),
    ('Y', 163.06333),
];
const LYSINE: f64 = 128.09496;
const WATER: f64 = 18.01056;
const PROTON: f64 = 1.00728;
const CARBAMIDOMETHYL: (&str, f64) = ("UNIMOD:4", 57.02146);
const OXIDATION: (&str, f64) = ("UNIMOD:35", 15.99491);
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
        fixed_mod[1]-site C
        variable_mod[1] [UNIMOD, UNIMOD:35, Oxidation, ]
        variable_mod[1]-site M",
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
    let start = random.usize(2..900);
    let end = start + length - 1;
    let mut sequence = String::new();
    let mut modifications = Vec::new();
    let mut mass = WATER + LYSINE;
    for position in 1..length {
        let (letter, own_mass) = residue(random);
        sequence.push(letter);
        mass += own_mass;
        let (accession, added) = match letter {
            'C' => CARBAMIDOMETHYL,
            'M' if random.bool() => OXIDATION,
            _ => continue,
        };
        modifications.push(format!("{position}-{accession}"));
        mass += added;
    }
    let modifications =
        if modifications.is_empty() { "null".to_owned() } else { modifications.join(",") };
    let (post, _) = residue(random);
    let charge = random.u8(2..5);
    let expected = mass / f64::from(charge) + PROTON;
    let protein = random.u32(..20_000);
    let unique = random.u8(..2);
    let score = 120.0 * random.f64();
    write!(out, "PSM\t{sequence}K\t{id}\tP{protein:05}\t{unique}\t{SEARCH}\t{score:.1}")?;

    let time = 7200.0 * random.f64();
    let measured = expected + random.f64() / 200.0;
    write!(out, "\t{modifications}\t{time:.1}\t{charge}\t{measured:.4}\t{expected:.4}")?;

    let run = random.u8(1..=RUNS);
    let scan = random.u32(1..90_000);
    writeln!(out, "\tms_run[{run}]:scan={scan}\tR\t{post}\t{start}\t{end}")
}

fn residue(random: &mut Rng) -> (char, f64) {
    RESIDUES[random.usize(..RESIDUES.len())]
}
