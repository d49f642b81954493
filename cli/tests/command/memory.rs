//! Under a cap on memory, a command works or refuses with status 2. It leaves nothing behind.

use mztab_tests::files_in;

use crate::{Outcome, Scratch};

const GIBIBYTE_IN_KIB: usize = 1 << 20;

fn run_capped(scratch: &Scratch, kibibytes: usize, arguments: &str) -> Outcome {
    let outcome = scratch.shell(&format!("ulimit -v {kibibytes}; \"$0\" {arguments} --threads 2"));
    let is_temporary = |path: &std::path::PathBuf| path.to_string_lossy().ends_with(".part");
    assert!(!files_in(&scratch.0).iter().any(is_temporary), "{arguments}");
    outcome
}

fn with_opt_columns(count: usize) -> Scratch {
    let names: String = (0..count).map(|number| format!("\topt_global_{number}")).collect();
    let cells = "\t1".repeat(count);
    let scratch = Scratch::new();
    scratch
        .write("wide", format!("MTD\tmzTab-version\t2.1.0-M\nSMH\tSML_ID{names}\nSML\t1{cells}\n"));
    scratch
}

#[test]
fn a_table_too_wide_for_parquet_is_refused_there_and_works_elsewhere() {
    let scratch = with_opt_columns(200_000);
    let refused = run_capped(&scratch, GIBIBYTE_IN_KIB, "export wide --table SML -o out.parquet");
    assert!(refused.status == 2 && refused.remarks.contains("limit of 50000"));
    assert_eq!(run_capped(&scratch, GIBIBYTE_IN_KIB, "convert wide -o out.json").status, 0);
}

#[test]
fn more_columns_than_the_limit_are_refused_by_every_command() {
    let scratch = with_opt_columns(900_000);
    for job in ["export --table SML -o out.parquet", "fix -o out", "convert -o out.json"] {
        let outcome = run_capped(&scratch, GIBIBYTE_IN_KIB, &format!("{job} wide"));
        assert!(outcome.status == 2 && outcome.remarks.contains("limit of 250000"), "{job}");
    }
}

#[test]
fn tables_that_alternate_take_memory_in_proportion() {
    let rows: String = (0..50_000).map(|id| format!("SML\t{id}\nSMF\t{id}\n")).collect();
    let scratch = Scratch::new();
    scratch
        .write("mixed", format!("MTD\tmzTab-version\t2.1.0-M\nSMH\tSML_ID\nSFH\tSMF_ID\n{rows}"));
    let outcome = run_capped(&scratch, GIBIBYTE_IN_KIB / 2, "diff mixed mixed");
    assert_eq!(outcome.status, 0, "{}", outcome.remarks);
}

#[test]
#[cfg(feature = "arrow")]
fn an_import_that_needs_more_memory_is_refused() {
    let scratch = Scratch::new();
    scratch.write("features.csv", format!("mz,a\n{}", "1,1\n".repeat(6_000_000)));
    scratch.write("samples.csv", "sample\na\n");
    let job = "import --features features.csv --samples samples.csv -o out --polarity both --software s --unit u";
    let outcome = run_capped(&scratch, GIBIBYTE_IN_KIB, job);
    assert!(outcome.status == 2 && outcome.remarks.contains("more memory"), "{}", outcome.remarks);
}
