//! The seeded files that are measured. Every row differs, so that no cache can flatter us.

use std::fmt::Write as _;
use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use fastrand::Rng;

const PROTON: f64 = 1.007_276;
/// The notation, the mass that it adds, and the charge.
const ADDUCTS: [(&str, f64, u8); 5] = [
    ("[M+H]1+", PROTON, 1),
    ("[M+Na]1+", 22.989_218, 1),
    ("[M+NH4]1+", 18.033_823, 1),
    ("[M+K]1+", 38.963_158, 1),
    ("[M+2H]2+", 2.0 * PROTON, 2),
];
const SYLLABLES: [&str; 12] = [
    "meth", "hydroxy", "gluco", "amino", "phen", "acet", "oxo", "benz", "lact", "yl", "ate", "ine",
];
const RESIDUES: &[u8] = b"ACDEFGHILMNPQSTVWY";
const SCORE: &str = "[MS, MS:1002890, fragmentation score, ]";

#[derive(Clone, Copy)]
pub enum Workload {
    /// mzTab-M, with this many rows in each of its three tables.
    Metabolomics { assays: usize, rows: usize },
    /// mzTab 1.0.
    Psms { rows: usize },
}

pub const WIDE: Workload = Workload::Metabolomics { assays: 1000, rows: 10_000 };
pub const TALL: Workload = Workload::Metabolomics { assays: 6, rows: 272_000 };
pub const PSM: Workload = Workload::Psms { rows: 1_270_000 };

impl Workload {
    pub fn with_rows_times(self, factor: usize) -> Self {
        match self {
            Self::Metabolomics { assays, rows } => {
                Self::Metabolomics { assays, rows: rows * factor }
            }
            Self::Psms { rows } => Self::Psms { rows: rows * factor },
        }
    }

    pub fn write(self, path: &Path) -> Result<()> {
        let mut out = BufWriter::new(File::create(path)?);
        match self {
            Self::Metabolomics { assays, rows } => metabolomics(&mut out, assays, rows)?,
            Self::Psms { rows } => psms(&mut out, rows)?,
        }
        Ok(out.flush()?)
    }
}

/// Writes each table as a file of its own, for a CSV reader.
pub fn write_bare_tables(path: &Path) -> Result<Vec<PathBuf>> {
    // Line by line, since a child process starts with our own peak of memory.
    let (mut paths, mut out) = (Vec::new(), None);
    for line in BufReader::new(File::open(path)?).lines() {
        match (line?.split_once('\t'), &mut out) {
            (None, _) => {
                paths.push(path.with_extension(format!("{}.tsv", paths.len())));
                out = Some(BufWriter::new(File::create(&paths[paths.len() - 1])?));
            }
            (Some((_, cells)), Some(out)) => writeln!(out, "{cells}")?,
            _ => {}
        }
    }
    Ok(paths)
}

struct Compound {
    id: u32,
    formula: String,
    smiles: String,
    inchi: String,
    name: String,
    mass: f64,
    adduct: (&'static str, f64, u8),
    random: Rng,
}

impl Compound {
    fn new(row: usize) -> Self {
        let mut random = Rng::with_seed(row as u64);
        let [c, n, o] = [random.u8(4..40), random.u8(2..6), random.u8(2..12)];
        let h = random.u8(c..2 * c);
        let formula = format!("C{c}H{h}N{n}O{o}");
        let atoms = [(c, 12.0), (h, 1.007_825_03), (n, 14.003_074), (o, 15.994_914_62)];
        Self {
            id: random.u32(..300_000),
            smiles: (0..random.u8(4..14))
                .map(|_| ["C", "C", "O", "N", "(=O)"][random.usize(..5)])
                .collect(),
            inchi: format!(
                "InChI=1S/{formula}/c{}-{}-{}/h{n}H,{o}H2",
                random.u8(1..c),
                random.u8(1..c),
                random.u8(1..c)
            ),
            name: (0..random.u8(2..6))
                .map(|_| SYLLABLES[random.usize(..SYLLABLES.len())])
                .collect(),
            mass: atoms.iter().map(|(count, mass)| f64::from(*count) * mass).sum(),
            adduct: ADDUCTS[random.usize(..ADDUCTS.len())],
            formula,
            random,
        }
    }

    fn mass_to_charge(&self) -> f64 {
        (self.mass + self.adduct.1) / f64::from(self.adduct.2)
    }

    fn identity(&self) -> String {
        let Self { id, formula, smiles, inchi, name, .. } = self;
        format!(
            "hmdb:HMDB{id:07}\t{formula}\t{smiles}\t{inchi}\t{name}\thttps://hmdb.ca/metabolites/HMDB{id:07}"
        )
    }

    fn abundances(&mut self, count: usize) -> String {
        let (level, mut cells) = (10_f64.powf(3.0 + 4.0 * self.random.f64()), String::new());
        for _ in 0..count {
            // Writing to a string cannot fail.
            let _ = match self.random.u8(..10) {
                0 => write!(cells, "\tnull"),
                _ => write!(cells, "\t{:.3}", level * (0.2 + self.random.f64())),
            };
        }
        cells
    }
}

fn columns(name: &str, count: usize) -> String {
    (1..=count).map(|index| format!("\t{name}[{index}]")).collect()
}

fn write_metadata(out: &mut impl Write, lines: &str) -> Result<()> {
    Ok(lines
        .lines()
        .try_for_each(|line| writeln!(out, "MTD\t{}", line.trim_start().replacen(' ', "\t", 1)))?)
}

fn design(out: &mut impl Write, assays: usize) -> Result<()> {
    write_metadata(
        out,
        "mzTab-version 2.0.0-M
        mzTab-ID BENCH
        software[1] [MS, MS:1002879, Progenesis QI, 3.0]
        quantification_method [MS, MS:1001834, LC-MS label-free quantitation analysis, ]",
    )?;
    for run in 1..=assays {
        write_metadata(
            out,
            &format!(
                "ms_run[{run}]-location file:///data/run{run}.mzML
            ms_run[{run}]-format [MS, MS:1000584, mzML format, ]
            ms_run[{run}]-id_format [MS, MS:1000776, scan number only nativeID format, ]
            ms_run[{run}]-scan_polarity[1] [MS, MS:1000130, positive scan, ]"
            ),
        )?;
    }
    for assay in 1..=assays {
        write_metadata(
            out,
            &format!("assay[{assay}] extract {assay}\nassay[{assay}]-ms_run_ref ms_run[{assay}]"),
        )?;
    }
    for group in 1..=2 {
        let members: Vec<_> =
            (group..=assays).step_by(2).map(|assay| format!("assay[{assay}]")).collect();
        write_metadata(
            out,
            &format!(
                "study_variable[{group}] group {group}
            study_variable[{group}]-assay_refs {}
            study_variable[{group}]-description every other extract",
                members.join("|")
            ),
        )?;
    }
    write_metadata(out, &format!("cv[1]-label MS
        cv[1]-full_name PSI-MS controlled vocabulary
        cv[1]-version 4.1.200
        cv[1]-uri https://purl.obolibrary.org/obo/ms.obo
        database[1] [,, HMDB, ]
        database[1]-prefix hmdb
        database[1]-version 5.0
        database[1]-uri https://hmdb.ca/
        small_molecule-quantification_unit [MS, MS:1002887, Progenesis QI normalised abundance, ]
        small_molecule_feature-quantification_unit [MS, MS:1002887, Progenesis QI normalised abundance, ]
        id_confidence_measure[1] {SCORE}"))
}

fn metabolomics(out: &mut impl Write, assays: usize, rows: usize) -> Result<()> {
    const IDENTITY: &str =
        "database_identifier\tchemical_formula\tsmiles\tinchi\tchemical_name\turi";
    design(out, assays)?;
    let per_assay = columns("abundance_assay", assays);
    let per_variable =
        columns("abundance_study_variable", 2) + &columns("abundance_variation_study_variable", 2);
    writeln!(
        out,
        "\nSMH\tSML_ID\tSMF_ID_REFS\t{IDENTITY}\ttheoretical_neutral_mass\tadduct_ions\treliability\tbest_id_confidence_measure\tbest_id_confidence_value{per_assay}{per_variable}"
    )?;
    for (row, mut compound) in (1..=rows).map(|row| (row, Compound::new(row))) {
        let (level, score) = (compound.random.u8(1..5), compound.random.f64());
        let abundances = compound.abundances(assays + 4);
        writeln!(
            out,
            "SML\t{row}\t{row}\t{}\t{:.5}\t{}\t{level}\t{SCORE}\t{score:.3}{abundances}",
            compound.identity(),
            compound.mass,
            compound.adduct.0
        )?;
    }
    writeln!(
        out,
        "\nSFH\tSMF_ID\tSME_ID_REFS\tSME_ID_REF_ambiguity_code\tadduct_ion\tisotopomer\texp_mass_to_charge\tcharge\tretention_time_in_seconds\tretention_time_in_seconds_start\tretention_time_in_seconds_end{per_assay}"
    )?;
    for (row, mut compound) in (1..=rows).map(|row| (row, Compound::new(row))) {
        let (measured, apex) = (
            compound.mass_to_charge() + compound.random.f64() / 1e3,
            30.0 + 900.0 * compound.random.f64(),
        );
        let ((adduct, _, charge), abundances) = (compound.adduct, compound.abundances(assays));
        writeln!(
            out,
            "SMF\t{row}\t{row}\tnull\t{adduct}\tnull\t{measured:.5}\t{charge}\t{apex:.2}\t{:.2}\t{:.2}{abundances}",
            apex - 4.1,
            apex + 5.3
        )?;
    }
    writeln!(
        out,
        "\nSEH\tSME_ID\tevidence_input_id\t{IDENTITY}\tderivatized_form\tadduct_ion\texp_mass_to_charge\tcharge\ttheoretical_mass_to_charge\tspectra_ref\tidentification_method\tms_level\tid_confidence_measure[1]\trank"
    )?;
    for (row, mut compound) in (1..=rows).map(|row| (row, Compound::new(row))) {
        let (expected, (adduct, _, charge)) = (compound.mass_to_charge(), compound.adduct);
        let (measured, score) = (expected + compound.random.f64() / 1e3, compound.random.f64());
        let (run, scan) = (compound.random.usize(1..=assays), compound.random.u32(1..90_000));
        writeln!(
            out,
            "SME\t{row}\t{row}\t{}\tnull\t{adduct}\t{measured:.5}\t{charge}\t{expected:.5}\tms_run[{run}]:scan={scan}\t[MS, MS:1001477, SpectraST, ]\t[MS, MS:1000511, ms level, 2]\t{score:.3}\t1",
            compound.identity()
        )?;
    }
    Ok(())
}

fn psms(out: &mut impl Write, rows: usize) -> Result<()> {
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
    for run in 1..=12 {
        write_metadata(out, &format!("ms_run[{run}]-location file:///data/run{run}.mzML"))?;
    }
    writeln!(
        out,
        "\nPSH\tsequence\tPSM_ID\taccession\tunique\tdatabase\tdatabase_version\tsearch_engine\tsearch_engine_score[1]\tmodifications\tretention_time\tcharge\texp_mass_to_charge\tcalc_mass_to_charge\tspectra_ref\tpre\tpost\tstart\tend"
    )?;
    let mut random = Rng::with_seed(1);
    for row in 1..=rows {
        let (length, start) = (random.usize(7..24), random.usize(1..900));
        let mut residue = || char::from(RESIDUES[random.usize(..RESIDUES.len())]);
        let (sequence, post) = ((1..length).map(|_| residue()).collect::<String>(), residue());
        let modifications = match random.u8(..10) {
            0..6 => "null".to_owned(),
            6..9 => format!("{}-UNIMOD:35", random.usize(1..=length)),
            _ => format!("{}-UNIMOD:4,{}-UNIMOD:35", random.usize(1..4), random.usize(4..=length)),
        };
        let expected = 350.0 + 1200.0 * random.f64();
        write!(
            out,
            "PSM\t{sequence}K\t{row}\tP{:05}\t{}\tUniProtKB\t2024.10\t[MS, MS:1001207, Mascot, ]\t{:.1}\t{modifications}",
            random.u32(..20_000),
            random.u8(..2),
            120.0 * random.f64()
        )?;
        write!(
            out,
            "\t{:.1}\t{}\t{:.4}\t{expected:.4}",
            7200.0 * random.f64(),
            random.u8(2..5),
            expected + random.f64() / 200.0
        )?;
        writeln!(
            out,
            "\tms_run[{}]:scan={}\tR\t{post}\t{start}\t{}",
            random.u8(1..=12),
            random.u32(1..90_000),
            start + length - 1
        )?;
    }
    Ok(())
}
