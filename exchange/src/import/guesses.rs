//! What a column or a row looks like, where no layout and no sheet says what it is.

use mztab_io::grid::{Row, Table, letters};
use mztab_io::rules::is_null_spelling;
use mztab_model::v2_1::fields::{metadata as key, small_molecule_summary as sml};

use super::plan::Sample;
use super::roles::is_usual_name;

const ROWS_SAMPLED: usize = 200;

/// The words of columns that describe a feature, or sum up its samples.
const DESCRIPTIVE_WORDS: &str = "score mass mw weight mz rt ri time retention ppm error delta diff count counts \
    npeaks peakidx value pvalue qvalue pval fdr padj fold fc logfc ratio anova tstat vip cv rsd sd stdev std mean \
    median average avg max min maximum minimum total sum snr sn ccs mobility width fwhm index id rank level charge \
    pcgroup mzmin mzmax rtmin rtmax fill quality number scan scans similarity cas taxid dot product presence \
    featureidx maxint maxintensity logfold updown isotopes refs";

/// These may stand beside them, but say nothing alone.
const FURTHER_WORDS: &str = "area intensity abundance peak peaks change log p q of in da exact neutral molecular theoretical \
    reverse fragment sml smf sme ref ambiguity code";

/// The means and deviations of groups, which have their numbers.
const SUMMARIES: [&str; 3] = ["mean", "median", "sd"];

const SUMMARY_ROWS: [&str; 7] = ["total", "totals", "sum", "mean", "average", "median", "tic"];

/// With either decimal separator.
pub(super) fn is_number(text: &str) -> bool {
    text.contains(|character: char| character.is_ascii_digit())
        && text.replace([',', '.'], "").parse::<f64>().is_ok()
}

/// Whether at least half of its values are numbers, so that a stray word is an error and no reason
/// to pass the column over.
pub(super) fn may_be_abundances(table: &Table<'_>, column: usize) -> bool {
    const NOT_DETECTED: [&str; 6] = ["nan", "nd", "nf", "lod", "bdl", "blq"];
    let is_value = |cell: &&str| {
        !is_null_spelling(cell)
            && !cell.starts_with('<')
            && !NOT_DETECTED.contains(&letters(cell).as_str())
    };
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

/// How much of a name describes a feature, and not a sample.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Descriptive {
    No,
    /// As in `Total_extract` and in `Max coverage`.
    Partly,
    Wholly,
}

impl Descriptive {
    /// A name with a number is a sample's, as `time_0` and `30_min` are.
    pub(super) fn of(header: &str) -> Self {
        let name = header.to_lowercase();
        let without_number = name.trim_end_matches(|character: char| character.is_ascii_digit());
        if SUMMARIES.contains(&without_number) || name.contains(key::STUDY_VARIABLE) {
            return Self::Wholly;
        }
        let name = name
            .replace("log2", "log")
            .replace("log10", "log")
            .replace("ms1", "")
            .replace("ms2", "");
        let words = words_of(&name);
        let is_in = |list: &str, word: &String| list.split_whitespace().any(|known| known == word);
        let has_number = name.contains(|character: char| character.is_ascii_digit());
        if has_number || !words.iter().any(|word| is_in(DESCRIPTIVE_WORDS, word)) {
            Self::No
        } else if words
            .iter()
            .all(|word| is_in(DESCRIPTIVE_WORDS, word) || is_in(FURTHER_WORDS, word))
        {
            Self::Wholly
        } else {
            Self::Partly
        }
    }
}

/// Enough for a column that stands where a layout has its samples.
pub(super) fn may_be_sample(table: &Table<'_>, column: usize) -> bool {
    let is_left_empty = is_usual_name(&table.letters[column]) && !table.has_a_value_in(column);
    Descriptive::of(&table.header[column]) != Descriptive::Wholly
        && !is_left_empty
        && may_be_abundances(table, column)
}

pub(super) fn looks_like_sample(table: &Table<'_>, column: usize) -> bool {
    Descriptive::of(&table.header[column]) == Descriptive::No && may_be_sample(table, column)
}

fn has_numbers_under(words: &[&str], table: &Table<'_>, column: usize) -> bool {
    let header = &table.header[column];
    let has_word =
        words_of(header).iter().any(|word| words.iter().any(|known| word.starts_with(known)));
    has_word && table.has_a_value_in(column) && may_be_abundances(table, column)
}

pub(super) fn looks_like_mass_to_charge(table: &Table<'_>, column: usize) -> bool {
    if table.letters[column] == letters(sml::THEORETICAL_NEUTRAL_MASS) {
        return false;
    }
    has_numbers_under(&["mz", "mass", "mw", "pepmass"], table, column)
        || table.letters[column].ends_with("mz")
}

pub(super) fn looks_like_time(table: &Table<'_>, column: usize) -> bool {
    has_numbers_under(&["rt", "ret", "time"], table, column)
}

/// The samples of a layout that has them after its own columns, which are given as their letters.
pub(super) fn samples_after(own_columns: &[&str], table: &Table<'_>) -> Option<Vec<Sample>> {
    let last = table.all_named(own_columns).pop()?;
    let columns = table.columns().skip(last + 1).filter(|column| may_be_sample(table, *column));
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
    use super::Descriptive;

    #[test]
    fn a_name_with_a_number_is_a_sample() {
        for name in ["p-value", "log2 FC", "Mean area", "S/N", "sd2"] {
            assert_eq!(Descriptive::of(name), Descriptive::Wholly, "{name}");
        }
        for name in ["time_0", "30_min", "blank", "QC", "Maxi"] {
            assert_eq!(Descriptive::of(name), Descriptive::No, "{name}");
        }
        assert_eq!(Descriptive::of("Total_extract"), Descriptive::Partly);
    }
}
