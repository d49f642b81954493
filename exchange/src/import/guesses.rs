//! What a column or a row looks like, where no layout and no sheet says what it is.

use mztab_io::grid::{Row, Table, letters};
use mztab_io::rules::is_null_spelling;

use super::plan::Sample;

const ROWS_SAMPLED: usize = 200;

/// The words of columns that describe a feature, or sum up its samples.
const DESCRIPTIVE_WORDS: &str = "score mass mw weight mz rt ri time retention ppm error delta diff count counts \
    npeaks peakidx value pvalue qvalue pval fdr padj fold fc logfc ratio anova tstat vip cv rsd sd stdev std mean \
    median average avg max min maximum minimum total sum snr sn ccs mobility width fwhm index id rank level charge \
    pcgroup mzmin mzmax rtmin rtmax fill quality number scan scans similarity cas taxid";

const SUMMARY_ROWS: [&str; 7] = ["total", "totals", "sum", "mean", "average", "median", "tic"];

/// With either decimal separator.
pub(super) fn is_number(text: &str) -> bool {
    text.contains(|character: char| character.is_ascii_digit())
        && text.replace([',', '.'], "").parse::<f64>().is_ok()
}

/// Whether at least half of its values are numbers, so that a stray word is an error and no reason
/// to pass the column over.
pub(super) fn may_be_abundances(table: &Table<'_>, column: usize) -> bool {
    let is_value = |cell: &&str| !is_null_spelling(cell) && !cell.eq_ignore_ascii_case("NaN");
    let values: Vec<_> =
        table.cells(column).flatten().filter(is_value).take(ROWS_SAMPLED).collect();
    let numbers = values.iter().filter(|value| is_number(value)).count();
    !table.header[column].is_empty() && 2 * numbers >= values.len()
}

fn words_of(header: &str) -> Vec<String> {
    let lower = header.to_lowercase().replace("m/z", "mz").replace("s/n", "sn");
    let words = lower.split(|character: char| !character.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// A name with a number is a sample's, as `time_0` and `30_min` are.
pub(super) fn is_descriptive(header: &str) -> bool {
    let mut name = header.to_lowercase();
    for (term, stand_in) in [("log2", "log"), ("log10", "log"), ("ms1", "ms"), ("ms2", "ms")] {
        name = name.replace(term, stand_in);
    }
    let has_number = name.contains(|character: char| character.is_ascii_digit());
    let is_known = |word: &String| DESCRIPTIVE_WORDS.split_whitespace().any(|known| known == word);
    !has_number && words_of(&name).iter().any(is_known)
}

pub(super) fn looks_like_sample(table: &Table<'_>, column: usize) -> bool {
    !is_descriptive(&table.header[column]) && may_be_abundances(table, column)
}

fn has_numbers_under(words: &[&str], table: &Table<'_>, column: usize) -> bool {
    let header = &table.header[column];
    let has_word =
        words_of(header).iter().any(|word| words.iter().any(|known| word.starts_with(known)));
    has_word && table.has_a_value_in(column) && may_be_abundances(table, column)
}

pub(super) fn looks_like_mass_to_charge(table: &Table<'_>, column: usize) -> bool {
    has_numbers_under(&["mz", "mass", "mw", "pepmass"], table, column)
        || table.letters[column].ends_with("mz")
}

pub(super) fn looks_like_time(table: &Table<'_>, column: usize) -> bool {
    has_numbers_under(&["rt", "ret", "time"], table, column)
}

/// The samples of a layout that has them after its own columns, which are given as their letters.
pub(super) fn samples_after(own_columns: &[&str], table: &Table<'_>) -> Option<Vec<Sample>> {
    let last = table.all_named(own_columns).pop()?;
    let columns = table.columns().skip(last + 1).filter(|column| looks_like_sample(table, *column));
    Some(columns.map(|column| Sample::new(column, &table.header[column])).collect())
}

/// Takes out the rows at the end that sum up the others.
pub(super) fn take_summary_rows<'a>(table: &mut Table<'a>) -> Vec<Row<'a>> {
    let is_summary = |row: &&Row<'_>| {
        let first = row.texts().find(|text| !text.is_empty());
        first.is_some_and(|text| SUMMARY_ROWS.contains(&letters(text).as_str()))
    };
    let count = table.rows.iter().rev().take_while(is_summary).count();
    table.rows.split_off(table.rows.len() - count)
}

#[cfg(test)]
mod tests {
    use super::is_descriptive;

    #[test]
    fn a_name_with_a_number_is_a_sample() {
        for name in ["p-value", "log2 FC", "Mean area", "S/N"] {
            assert!(is_descriptive(name), "{name}");
        }
        for name in ["time_0", "30_min", "blank", "QC", "Maxi"] {
            assert!(!is_descriptive(name), "{name}");
        }
    }
}
