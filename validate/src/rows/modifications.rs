//! The rules on the `modifications` cells of mzTab 1.0.

use mztab_io::support::Collector;
use mztab_io::{Code, Record};
use mztab_model::support::split_modifications;
use mztab_model::{Change, Modifications, ParseError, SiteScore, Version};

use super::At;
use crate::site::ValueReporter;
use crate::value::ValueRules;

/// What can be said of a cell by itself.
pub(crate) fn check_syntax(
    text: &str,
    rules: &ValueRules<'_>,
    site: &mut ValueReporter<'_>,
) -> Result<(), ParseError> {
    // Nearly all are positions and accessions, which need no typed value to be found sound.
    let plain = |item: mztab_model::support::ModificationText<'_>| {
        item.neutral_loss.is_none()
            && item.unimod_number().or(item.psi_mod_number()).is_some()
            && item.sites().all(|site| site.is_ok_and(|site| site.score.is_none()))
    };
    if split_modifications(text).all(plain) {
        return Ok(());
    }
    for item in text.parse::<Modifications>()?.items {
        let bare_score =
            item.sites.iter().any(|site| matches!(site.score, Some(SiteScore::Number(_))));
        let problem = match &item.change {
            Change::Other(_) => {
                Some("whose identifier is not UNIMOD:n, MOD:nnnnn, CHEMMOD or SUBST")
            }
            Change::Chemical(delta)
                if !delta.starts_with(['+', '-']) && delta.parse::<f64>().is_err() =>
            {
                Some("whose CHEMMOD has no sign")
            }
            _ if bare_score && rules.metadata.version() != Version::V1_0Draft => {
                Some("where the score of a site is a bare number, not a parameter")
            }
            _ => None,
        };
        problem
            .into_iter()
            .for_each(|problem| site.fault(Code::ModificationSyntax, text, || problem.to_owned()));
        let scores = item.sites.iter().filter_map(|site| {
            if let Some(SiteScore::Parameter(score)) = &site.score { Some(score) } else { None }
        });
        let loss = if let Change::NeutralLoss(loss) = &item.change {
            Some(loss)
        } else {
            item.neutral_loss.as_ref()
        };
        for term in scores.chain(loss) {
            rules.terms.check([&term.cv_label, &term.cv_accession, &term.name], false, text, site);
        }
    }
    Ok(())
}

#[inline]
pub(super) fn check_positions(
    row: &Record<'_>,
    modifications: At,
    length: usize,
    findings: &mut Collector,
) {
    let Some(text) = modifications.text(row) else { return };
    // No position is too large if no number that leads an item or a site is, which is quick to see.
    let mut leading = text.as_bytes().split(|byte| matches!(byte, b',' | b'|')).map(|piece| {
        piece
            .trim_ascii_start()
            .iter()
            .take(9)
            .take_while(|byte| byte.is_ascii_digit())
            .fold(0, |number, digit| number * 10 + usize::from(digit - b'0'))
    });
    if leading.all(|position| position <= length + 1) {
        return;
    }
    let positions = split_modifications(text)
        .flat_map(|item| item.sites())
        .filter_map(|site| site.ok()?.position);
    if let Some(position) = positions.max().filter(|position| *position as usize > length + 1) {
        modifications.fault(row, findings, Code::ModificationPosition, || {
            format!("but a peptide of {length} residues has no position {position}")
        });
    }
}

pub(super) fn check_of_protein(row: &Record<'_>, modifications: At, findings: &mut Collector) {
    let ambiguous = |text| {
        split_modifications(text).any(|item| {
            item.sites()
                .enumerate()
                .any(|(count, site)| count > 0 || site.is_ok_and(|site| site.score.is_some()))
        })
    };
    if modifications.text(row).is_some_and(ambiguous) {
        modifications.fault(row, findings, Code::ModificationSyntax, || {
            "but the sites of a protein are neither ambiguous nor scored".to_owned()
        });
    }
}
