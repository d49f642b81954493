//! A made-up study in mzTab-M 2.0, with one feature and one piece of evidence for each molecule.

use std::io::{self, Write};

use fastrand::Rng;

use super::lines::{write_header, write_metadata};

const PROTON: f64 = 1.007_276;
const ADDUCTS: [Adduct; 5] = [
    Adduct { name: "[M+H]1+", shift: PROTON, charge: 1 },
    Adduct { name: "[M+Na]1+", shift: 22.989_218, charge: 1 },
    Adduct { name: "[M+NH4]1+", shift: 18.033_823, charge: 1 },
    Adduct { name: "[M+K]1+", shift: 38.963_158, charge: 1 },
    Adduct { name: "[M+2H]2+", shift: 2.0 * PROTON, charge: 2 },
];
const SYLLABLES: [&str; 12] = [
    "meth", "hydroxy", "gluco", "amino", "phen", "acet", "oxo", "benz", "lact", "yl", "ate", "ine",
];
const ATOMS_OF_SMILES: [&str; 5] = ["C", "C", "O", "N", "(=O)"];
const SCORE: &str = "[MS, MS:1002890, fragmentation score, ]";
const METHOD_AND_LEVEL: &str = "[MS, MS:1001477, SpectraST, ]\t[MS, MS:1000511, ms level, 2]";
const IDENTITY: &str = "database_identifier chemical_formula smiles inchi chemical_name uri";

#[derive(Clone, Copy)]
struct Adduct {
    name: &'static str,
    shift: f64,
    charge: u8,
}

pub fn write(out: &mut impl Write, assays: usize, rows: usize) -> io::Result<()> {
    write_design(out, assays)?;
    let per_assay = columns("abundance_assay", assays);
    let means = columns("abundance_study_variable", 2);
    let variations = columns("abundance_variation_study_variable", 2);
    let header = format!(
        "SMH SML_ID SMF_ID_REFS {IDENTITY} theoretical_neutral_mass adduct_ions reliability
        best_id_confidence_measure best_id_confidence_value {per_assay} {means} {variations}"
    );
    write_header(out, &header)?;
    for row in 1..=rows {
        Compound::new(row).write_molecule(out, assays + 4)?;
    }

    let header = format!(
        "SFH SMF_ID SME_ID_REFS SME_ID_REF_ambiguity_code adduct_ion isotopomer exp_mass_to_charge
        charge retention_time_in_seconds retention_time_in_seconds_start
        retention_time_in_seconds_end {per_assay}"
    );
    write_header(out, &header)?;
    for row in 1..=rows {
        Compound::new(row).write_feature(out, assays)?;
    }

    let header = format!(
        "SEH SME_ID evidence_input_id {IDENTITY} derivatized_form adduct_ion exp_mass_to_charge
        charge theoretical_mass_to_charge spectra_ref identification_method ms_level
        id_confidence_measure[1] rank"
    );
    write_header(out, &header)?;
    for row in 1..=rows {
        Compound::new(row).write_evidence(out, assays)?;
    }
    Ok(())
}

fn columns(name: &str, count: usize) -> String {
    (1..=count).map(|index| format!("{name}[{index}] ")).collect()
}

fn write_design(out: &mut impl Write, assays: usize) -> io::Result<()> {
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

/// The same row number gives the same compound in each table.
struct Compound {
    row: usize,
    /// The cells of [`IDENTITY`].
    identity: String,
    mass: f64,
    adduct: Adduct,
    random: Rng,
}

impl Compound {
    fn new(row: usize) -> Self {
        let mut random = Rng::with_seed(row as u64);
        let carbon = random.u8(4..40);
        let nitrogen = random.u8(2..6);
        let oxygen = random.u8(2..12);
        let hydrogen = random.u8(carbon..2 * carbon);
        let formula = format!("C{carbon}H{hydrogen}N{nitrogen}O{oxygen}");
        let mass = f64::from(carbon) * 12.0
            + f64::from(hydrogen) * 1.007_825_03
            + f64::from(nitrogen) * 14.003_074
            + f64::from(oxygen) * 15.994_914_62;

        let id = format!("HMDB{:07}", random.u32(..300_000));
        let chain = joined_at_random(&ATOMS_OF_SMILES, random.u8(4..14), &mut random);
        let smiles = format!("C{chain}");
        let bonds = [(); 3].map(|()| random.u8(1..carbon).to_string()).join("-");
        let inchi = format!("InChI=1S/{formula}/c{bonds}/h{nitrogen}H,{oxygen}H2");
        let name = joined_at_random(&SYLLABLES, random.u8(2..6), &mut random);
        let uri = format!("https://hmdb.ca/metabolites/{id}");
        let identity = format!("hmdb:{id}\t{formula}\t{smiles}\t{inchi}\t{name}\t{uri}");
        let adduct = ADDUCTS[random.usize(..ADDUCTS.len())];
        Self { row, identity, mass, adduct, random }
    }

    fn write_molecule(mut self, out: &mut impl Write, abundances: usize) -> io::Result<()> {
        let level = self.random.u8(1..5);
        let score = self.random.f64();
        let Self { row, identity, mass, adduct: Adduct { name, .. }, .. } = &self;
        write!(
            out,
            "SML\t{row}\t{row}\t{identity}\t{mass:.5}\t{name}\t{level}\t{SCORE}\t{score:.3}"
        )?;
        self.end_with_abundances(out, abundances)
    }

    fn write_feature(mut self, out: &mut impl Write, assays: usize) -> io::Result<()> {
        let measured = self.mass_to_charge() + self.random.f64() / 1e3;
        let apex = 30.0 + 900.0 * self.random.f64();
        let Self { row, adduct: Adduct { name, charge, .. }, .. } = self;
        write!(out, "SMF\t{row}\t{row}\tnull\t{name}\tnull\t{measured:.5}\t{charge}")?;
        write!(out, "\t{apex:.2}\t{:.2}\t{:.2}", apex - 4.1, apex + 5.3)?;
        self.end_with_abundances(out, assays)
    }

    fn write_evidence(mut self, out: &mut impl Write, runs: usize) -> io::Result<()> {
        let expected = self.mass_to_charge();
        let measured = expected + self.random.f64() / 1e3;
        let score = self.random.f64();
        let run = self.random.usize(1..=runs);
        let scan = self.random.u32(1..90_000);
        let Self { row, identity, adduct: Adduct { name, charge, .. }, .. } = self;
        write!(out, "SME\t{row}\t{row}\t{identity}\tnull\t{name}\t{measured:.5}\t{charge}")?;
        writeln!(
            out,
            "\t{expected:.5}\tms_run[{run}]:scan={scan}\t{METHOD_AND_LEVEL}\t{score:.3}\t1"
        )
    }

    fn mass_to_charge(&self) -> f64 {
        (self.mass + self.adduct.shift) / f64::from(self.adduct.charge)
    }

    fn end_with_abundances(&mut self, out: &mut impl Write, count: usize) -> io::Result<()> {
        let level = 10_f64.powf(3.0 + 4.0 * self.random.f64());
        for _ in 0..count {
            match self.random.u8(..10) {
                0 => write!(out, "\tnull")?,
                _ => write!(out, "\t{:.3}", level * (0.2 + self.random.f64()))?,
            }
        }
        writeln!(out)
    }
}

fn joined_at_random(pieces: &[&str], count: u8, random: &mut Rng) -> String {
    (0..count).map(|_| pieces[random.usize(..pieces.len())]).collect()
}
