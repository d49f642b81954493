//! The public files in `../shared/corpus`.

use mztab_tests::properties::repairs::{self, Progress};
use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use mztab_io::{Input, Loss, Reader};
use mztab_model::Version;
use mztab_model::spec::Role;
use mztab_tests::{assert_snapshot, files_in, in_shared, validate};
use mztab_validate::{Mapping, Ontology, Validator};

pub fn corpus() -> impl Iterator<Item = PathBuf> {
    ["json", "m2.0", "m2.1", "v1.0", "v1.0-draft"]
        .into_iter()
        .flat_map(|folder| files_in(in_shared("corpus").join(folder)))
}

#[test]
#[ignore = "needs ../shared"]
fn diagnostics_are_as_pinned() {
    let lines = corpus().map(|path| {
        let mut counts = BTreeMap::<_, u64>::new();
        validate(fs::read(&path).unwrap())
            .diagnostics
            .iter()
            .for_each(|found| *counts.entry(found.code.name()).or_default() += found.count);
        let counts: String =
            counts.iter().map(|(code, count)| format!(" {code}:{count}")).collect();
        format!("{}{counts}\n", path.strip_prefix(in_shared("corpus")).unwrap().display())
    });
    assert_snapshot("tests/snapshots/corpus-diagnostics.txt", &lines.collect::<String>());
}

#[test]
#[ignore = "needs ../shared"]
fn strictness_rejects_what_jmztab_m_rejects() {
    let manifest = fs::read_to_string(in_shared("corpus/manifest.tsv")).unwrap();
    let rows = manifest.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let rejected: Vec<_> =
        rows.filter(|row| row[1] == "2.0.0-M" && row[3].starts_with("invalid")).collect();
    assert!(rejected.len() > 10);
    for row in rejected {
        let report = Validator::default()
            .with_strict(true)
            .validate(&Input::file(in_shared("corpus").join(row[0])).unwrap());
        assert!(!report.unwrap().is_valid(), "{}", row[0]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn most_invalid_files_end_valid() {
    let mut table = String::from("file\tsafe\tguessed\tanswered\n");
    let mut mended = 0;
    for path in corpus() {
        let name = path.strip_prefix(in_shared("corpus")).unwrap().display().to_string();
        let progress = repairs::hold_for(&fs::read(&path).unwrap());
        let progress = progress.unwrap_or_else(|breach| panic!("{name}: {breach}"));
        if let Some(Progress { before: false, safe, guessed, answered }) = progress
            && !name.starts_with("v1.0-draft")
        {
            table += &format!("{name}\t{safe}\t{guessed}\t{answered}\n");
            mended += usize::from(answered);
        }
    }
    assert_snapshot("tests/snapshots/corpus-repairs.tsv", &table);
    assert!(mended >= 40, "{table}");
}

/// The sorted abundances of each row of a table.
fn abundances(bytes: &[u8], prefix: &str) -> Vec<Vec<u64>> {
    let mut reader = Reader::new(bytes).unwrap();
    let mut rows = Vec::new();
    while let Some(record) = reader.next_record().unwrap() {
        let columns = record.header().columns().iter().enumerate();
        let measured = columns.filter(|(_, column)| {
            column.field().is_some_and(|field| field.role == Some(Role::Abundance))
        });
        let mut row: Vec<_> = measured
            .filter_map(|(at, _)| record.cell(at)?.parse().ok().map(f64::to_bits))
            .collect();
        row.sort_unstable();
        rows.extend((record.header().table().prefix == prefix).then_some(row));
    }
    rows
}

#[test]
#[ignore = "needs ../shared"]
fn every_conversion_keeps_rows_and_abundances() {
    for path in corpus() {
        let bytes = fs::read(&path).unwrap();
        let from = Reader::new(&bytes[..]).unwrap().version();
        let targets: &[_] = if from == Version::V1_0Draft {
            &[Version::V1_0]
        } else {
            &[Version::V2_0, Version::V2_1]
        };
        for target in targets {
            let (text, _) = crate::versions::migrate(&bytes, *target, Loss::Allow).unwrap();
            for table in from
                .spec()
                .tables
                .iter()
                .filter(|table| target.spec().table(table.prefix).is_some())
            {
                assert!(
                    abundances(&bytes, table.prefix) == abundances(text.as_bytes(), table.prefix),
                    "{path:?} to {target}, {}",
                    table.prefix
                );
            }
            if (from, *target) == (Version::V2_0, Version::V2_1) && validate(&bytes).is_valid() {
                assert!(validate(&text).is_valid(), "{path:?} is no longer valid");
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_official_mappings_and_ontologies_load() {
    let mappings = files_in(in_shared("official"))
        .into_iter()
        .filter(|path| path.extension().is_some_and(|extension| extension == "xml"));
    assert_eq!(mappings.filter(|path| Mapping::open(path).is_ok()).count(), 3);
    let loaded: Vec<_> = files_in(in_shared("official/ontologies"))
        .iter()
        .map(|path| Ontology::open(path).unwrap().to_string())
        .collect();
    assert!(loaded.contains(&"MS 4.1.257".to_owned()), "{loaded:?}");
}
