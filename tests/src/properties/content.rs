//! Every value of the input is in the output, under the same column or key.

use std::collections::{HashMap, HashSet};

use super::Verdict;
use super::splitter::{Named, TABLES, Values};

/// `output` is in the tab form.
pub(super) fn is_kept(input: &[u8], output: &str) -> Verdict {
    let Some(before) = Values::of(input) else { return Ok(()) };
    let after = Values::of_tab(output);
    let is_json = input.trim_ascii_start().starts_with(b"{");
    // The splitter sees only the last of two members with one name.
    let text = String::from_utf8_lossy(input);
    let count = |member: &&str| text.matches(&format!("\"{member}\"")).count();
    let is_twice = |members: &[&str]| members.iter().map(count).sum::<usize>() > 1;
    if is_json && TABLES.iter().any(|(_, _, members)| is_twice(members)) {
        return Ok(());
    }
    let all_kept = |before: &[Named], written: &[Named]| match is_json {
        true => members_are_kept(before, written, &after.other),
        false => cells_are_kept(before, written),
    };

    all_kept(&before.metadata, &after.metadata)?;
    // Without its header a row is only text, and is compared as such.
    let loose: HashSet<&str> = output.split(['\t', '\n']).collect();
    let is_loose = |text: &String| after.other.contains(text) || loose.contains(text.as_str());
    for text in before.other.iter().filter(|text| !says_nothing(text)) {
        if !is_loose(text) {
            return Err(format!("the text {text:?} outside the tables is lost"));
        }
    }
    for (prefix, rows) in &before.tables {
        let written = after.tables.get(prefix).map_or(&[][..], Vec::as_slice);
        // The rows of a table that the version lacks may come to stand above their header.
        let is_kept_as_text = |value: &Named| says_nothing(&value.text) || is_loose(&value.text);
        let lines = output.lines().filter(|line| line.split('\t').next() == Some(prefix));
        if written.len() < rows.len()
            && lines.count() >= rows.len()
            && rows.iter().flatten().all(is_kept_as_text)
        {
            continue;
        }
        if written.len() < rows.len() {
            return Err(format!("{prefix} had {} rows, and has {}", rows.len(), written.len()));
        }
        for (row, written) in rows.iter().zip(written) {
            all_kept(row, written).map_err(|breach| format!("in {prefix}, {breach}"))?;
        }
    }
    Ok(())
}

fn cells_are_kept(before: &[Named], after: &[Named]) -> Verdict {
    let mut by_name = HashMap::<String, Vec<&Named>>::new();
    for value in after {
        by_name.entry(plain_name(&value.name)).or_default().push(value);
    }
    for value in before.iter().filter(|value| !says_nothing(&value.text)) {
        let namesakes = by_name.get(&plain_name(&value.name)).map_or(&[][..], Vec::as_slice);
        if namesakes.iter().any(|written| written.text == value.text) {
            continue;
        }
        let is_free_text = plain_name(&value.name).starts_with("opt_");
        let is_respelt = |written: &&Named| is_within(&value.text, &written.text);
        if !is_free_text && (namesakes.iter().any(is_respelt) || is_under_variant(value, after)) {
            continue;
        }
        return Err(format!("{value:?} is lost; under its name are {namesakes:?}"));
    }
    Ok(())
}

/// JSON names and nests its values in another way, so each is sought in its whole row or section.
/// An unknown member of a value is in a comment.
fn members_are_kept(before: &[Named], after: &[Named], comments: &[String]) -> Verdict {
    let mut texts: HashSet<&str> = comments.iter().map(String::as_str).collect();
    for value in after {
        texts.extend([value.text.as_str(), value.name.as_str()]);
    }
    let all_words: HashSet<String> = texts.iter().flat_map(|text| words(text)).collect();
    for value in before.iter().filter(|value| !says_nothing(&value.text)) {
        let is_written = |word: &String| word == "," || all_words.contains(word);
        // In the draft, the name of a unit leads its keys.
        let leads_a_key = || after.iter().any(|written| written.name.contains(&value.text));
        // An unknown member that is an object or an array is kept as JSON, with its escapes.
        let escaped = serde_json::Value::from(value.text.as_str()).to_string();
        let has_it =
            |text: &&str| text.contains(['{', '[']) && text.contains(escaped.trim_matches('"'));
        if !words(&value.text).iter().all(is_written) && !leads_a_key() && !texts.iter().any(has_it)
        {
            return Err(format!("{value:?} is lost"));
        }
    }
    Ok(())
}

pub(super) fn says_nothing(text: &str) -> bool {
    text.trim().is_empty() || text.trim().eq_ignore_ascii_case("null")
}

/// A name in lower case, without spaces, and without zeros before its indices.
fn plain_name(name: &str) -> String {
    let mut plain = String::new();
    for character in name.to_lowercase().chars().filter(|c| !c.is_whitespace()) {
        let is_padding = plain.ends_with('[') && matches!(character, '0' | '+');
        if !is_padding {
            plain.push(character);
        }
    }
    plain
}

/// Whether a value is under another spelling of its key, as `parameter[1]` is under `parameters`.
fn is_under_variant(value: &Named, after: &[Named]) -> bool {
    let (stem, element) = stem_and_element(&value.name);
    let mut pooled = Vec::new();
    for written in after {
        let (other_stem, other_element) = stem_and_element(&written.name);
        // A list that is split takes further indices.
        let is_same_element =
            element.is_none() || element == other_element || value.text.contains('|');
        if stem == other_stem && is_same_element {
            pooled.extend(words(&written.text));
        }
    }
    words(&value.text).iter().all(|word| pooled.contains(word))
}

/// A key without indices, plurals and other words for the same; and its first index.
fn stem_and_element(key: &str) -> (String, Option<String>) {
    let key = plain_name(key);
    let mut pieces = key.split(['[', ']']);
    let mut stem = pieces.next().unwrap_or_default().to_owned();
    let element = pieces.next().map(str::to_owned);
    stem.extend(pieces.step_by(2));
    let stem = stem.trim_end_matches("-name").trim_end_matches('s');
    (stem.replace("-url", "-uri"), element)
}

/// Whether all words of a value are in its written form, in order. That may add words, as when
/// `1` becomes `sample[1]`.
pub(super) fn is_within(value: &str, written: &str) -> bool {
    let has_words_of = |value: &str| {
        let mut written = words(written).into_iter();
        words(value).iter().all(|word| written.any(|other| other == *word))
    };
    has_words_of(value) || has_words_of(&with_decimal_points(value))
}

/// The words and numbers of a value, each in one spelling. Inside brackets, a comma after a word
/// counts as a word, since it tells `N,O-bis` from `N` and `O-bis`.
fn words(text: &str) -> Vec<String> {
    let is_border = |c: char| c.is_whitespace() || "[]|,=:\\\"“”".contains(c);
    let mut words = Vec::new();
    let mut depth = 0_usize;
    // A field may be written with quotes or without.
    let text = text.replace("\",", ",").replace("”,", ",");
    for piece in text.split_inclusive(is_border) {
        let word = piece.trim_end_matches(is_border);
        if !says_nothing(word) {
            words.push(spelling(word));
        }
        match piece.chars().last() {
            Some('[') => depth += 1,
            Some(']') => depth = depth.saturating_sub(1),
            Some(',') if depth > 0 && !word.is_empty() => words.push(",".to_owned()),
            _ => {}
        }
    }
    words
}

fn with_decimal_points(text: &str) -> String {
    let with_points = text.replace(',', ".");
    let is_numbers = with_points.split('|').all(|item| item.trim().parse::<f64>().is_ok());
    if is_numbers { with_points } else { text.to_owned() }
}

fn spelling(word: &str) -> String {
    match word.to_lowercase().as_str() {
        "true" => "1".to_owned(),
        "false" => "0".to_owned(),
        other => match other.parse::<f64>() {
            Ok(number) => (number + 0.0).to_string(),
            Err(_) => other.to_owned(),
        },
    }
}
