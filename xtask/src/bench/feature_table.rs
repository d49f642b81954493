//! A made-up feature table in the layout of MZmine.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use fastrand::Rng;

const FEATURES: usize = 20_000;
const SAMPLES: usize = 1000;

pub fn write(path: &Path) -> io::Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    write!(out, "row ID\trow m/z\trow retention time\tbest ion")?;
    for sample in 1..=SAMPLES {
        write!(out, "\tplasma_{sample}.mzML Peak area")?;
    }
    writeln!(out)?;

    let mut random = Rng::with_seed(0);
    for id in 1..=FEATURES {
        let mass_to_charge = 80.0 + 900.0 * random.f64();
        write!(out, "{id}\t{mass_to_charge:.5}\t{:.3}\t[M+H]+", 20.0 * random.f64())?;
        let level = 10_f64.powf(3.0 + 4.0 * random.f64());
        for _ in 0..SAMPLES {
            match random.u8(..10) {
                0 => write!(out, "\t0.0")?,
                _ => write!(out, "\t{:.3}", level * (0.2 + random.f64()))?,
            }
        }
        writeln!(out)?;
    }
    out.flush()
}
