//! The rules on a `modifications` cell of mzTab 1.0 by itself.

use mztab_io::{Certainty, Code};
use mztab_model::text::{are_plain_modifications, split_modifications};
use mztab_model::{Change, Modification, Modifications, Parameter, ParseError, SiteScore, Version};

use crate::mending::spliced;
use crate::reporter::{Problem, ValueReporter};
use crate::vocabulary::rules::{TermRules, WrittenTerm};

pub(super) fn check_modifications(
    text: &str,
    version: Version,
    terms: &TermRules<'_>,
    reporter: &mut ValueReporter<'_>,
) -> Result<(), ParseError> {
    if are_plain_modifications(text) {
        return Ok(());
    }
    for modification in text.parse::<Modifications>()?.items {
        if let Some(flaw) = flaw_of(&modification, version) {
            reporter.fault(Code::ModificationSyntax, text, || {
                Problem::new(flaw).mended(Certainty::Safe, |_, cell| with_standard_prefixes(cell))
            });
        }
        for Parameter { cv_label, cv_accession, name, .. } in parameters_of(&modification) {
            terms.check_nested(
                WrittenTerm { label: cv_label, accession: cv_accession, name, whole: text },
                reporter,
            );
        }
    }
    Ok(())
}

/// A formula may have further signs, isotopes and brackets.
fn is_mass_or_formula(text: &str) -> bool {
    let is_formula = text.contains(|character: char| character.is_ascii_uppercase())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-() ".contains(&byte));
    is_formula || is_unsigned_number(text)
}

fn is_unsigned_number(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && text.parse::<f64>().is_ok()
}

/// `UNIMOD:21` for `UniMod:21`, and `CHEMMOD:+16` for `CHEMMOD:16`.
fn with_standard_prefixes(cell: &str) -> Option<String> {
    const PREFIXES: [&str; 4] = ["UNIMOD", "MOD", "CHEMMOD", "SUBST"];
    let mut changes = Vec::new();
    for modification in split_modifications(cell) {
        if let Some((written, body)) = modification.change.split_once(':')
            && PREFIXES.iter().any(|prefix| prefix.eq_ignore_ascii_case(written))
        {
            let lacks_sign = written.eq_ignore_ascii_case("CHEMMOD") && is_unsigned_number(body);
            let sign = if lacks_sign { "+" } else { "" };
            changes.push((modification.change, format!("{}:{sign}{body}", written.to_uppercase())));
        }
    }
    spliced(cell, changes)
}

fn flaw_of(modification: &Modification, version: Version) -> Option<&'static str> {
    let has_bare_score =
        modification.sites.iter().any(|site| matches!(site.score, Some(SiteScore::Number(_))));
    match &modification.change {
        Change::Other(_) => Some("whose identifier is not UNIMOD:n, MOD:nnnnn, CHEMMOD or SUBST"),
        Change::Chemical(delta) if !delta.starts_with(['+', '-']) => {
            Some("whose CHEMMOD has no sign")
        }
        Change::Chemical(delta) if !is_mass_or_formula(&delta[1..]) => {
            Some("whose CHEMMOD is neither like `+NH4` nor like `-18.0106`")
        }
        Change::Substitution(residue) if !matches!(residue.as_bytes(), [b'A'..=b'Z']) => {
            Some("whose SUBST is not the letter of one amino acid")
        }
        _ if has_bare_score && version != Version::V1_0Draft => {
            Some("where the score of a site is a bare number, not a parameter")
        }
        _ => None,
    }
}

/// The scores of its sites, and its neutral loss.
fn parameters_of(modification: &Modification) -> Vec<&Parameter> {
    let mut parameters = Vec::new();
    for site in &modification.sites {
        if let Some(SiteScore::Parameter(score)) = &site.score {
            parameters.push(score);
        }
    }
    match &modification.change {
        Change::NeutralLoss(loss) => parameters.push(loss),
        _ => parameters.extend(&modification.neutral_loss),
    }
    parameters
}
