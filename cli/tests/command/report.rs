//! The HTML report.

use mztab_tests::{BASE_2_0, DRAFT, example_studies};

use crate::{Scratch, with_features};

fn report(text: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("in.mztab", text);
    let outcome = scratch.run("report in.mztab -o -");
    assert!(
        outcome.status == 0 && !outcome.out.contains("could not be drawn"),
        "{}",
        outcome.remarks
    );
    outcome.out
}

#[test]
fn each_version_gets_its_plots() {
    let [_, metabolomics, proteomics] = example_studies().map(|study| report(&study));
    for words in [
        "<h1>Valid mzTab 2.1.0-M",
        "Q Exactive",
        "Abundance per assay",
        "Missing values",
        "retention time (s)",
        "Identification reliability",
        "MS1 feature area",
    ] {
        assert!(metabolomics.contains(words), "{words}");
    }
    assert!(
        ["Comet:xcorr", "Charges", "pasteurised"].iter().all(|words| proteomics.contains(words))
    );
    assert!(report(DRAFT).contains("<h1>Invalid mzTab 1.0-draft"));
}

#[test]
fn the_study_and_its_plots_come_before_the_folded_diagnostics() {
    let [_, metabolomics, _] = example_studies();
    let page = report(&metabolomics.replace("758745", "n.d."));
    let in_order = [
        r##"<a href="#invalid-number">"##,
        "The study",
        "Principal components, by roast",
        "Variation within each study variable",
        "Abundance per assay",
        "2: clear diagnostic evidence",
        r#"<details class="rule error">"#,
    ];
    assert!(in_order.map(|words| page.find(words).expect(words)).is_sorted());
}

#[test]
fn text_stays_text_and_nothing_is_fetched() {
    let markup = "<script src=//a></script>";
    let page = report(
        &["cold", "leaf", "Leaf", "980.5", "QI"]
            .iter()
            .fold(BASE_2_0.to_owned(), |text, word| text.replace(word, markup)),
    );
    assert!(
        page.contains("<mark>&lt;script")
            && !page.contains("<script")
            && page.contains("default-src 'none'")
    );
}

#[test]
fn odd_numbers_are_plotted_or_passed_over() {
    for odd in ["0", "-1e308", "1e299", "5e-324", "NaN", "INF"] {
        let text = ["1520.25", "980.5", "310.75", "64.2", "181.0709"]
            .iter()
            .fold(BASE_2_0.to_owned(), |text, number| text.replace(number, odd));
        assert!(report(&text).contains("m/z against"), "{odd}");
    }
}

#[test]
fn the_page_stays_small() {
    let assays = || 1..=3000;
    let metadata: String =
        assays().map(|id| format!("MTD\tassay[{id}]\t{}\n", "\"&".repeat(100))).collect();
    let header: String = assays().map(|id| format!("\tabundance_assay[{id}]")).collect();
    let wide = format!("MTD\tmzTab-version\t2.0.0-M\n{metadata}SMH\tSML_ID{header}\n")
        + &["5", "0", "null"]
            .map(|cell| format!("SML\t1{}\n", format!("\t{cell}").repeat(3000)))
            .concat();
    assert!(report(&wide).len() < 2_000_000 && report(&with_features(30_000)).len() < 500_000);
}

#[test]
fn an_empty_last_cell_is_marked_after_its_border() {
    assert!(report(&BASE_2_0.replace("\t007", "\t")).contains(" │ <mark></mark>"));
}
