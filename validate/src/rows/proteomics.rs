//! The rules that relate the cells of an mzTab 1.0 row to one another.

use mztab_io::support::{Collector, fingerprint};
use mztab_io::{Code, Header, Record};
use mztab_model::Version;
use mztab_model::v1_0::fields::{peptide, protein, psm};

use super::{At, modifications};
use crate::links::ChunkLinks;

const DECOY_COLUMN: &str = "MS:1002217";

pub(super) fn check(
    header: &Header,
    rows: &[Record<'_>],
    links: &mut ChunkLinks,
    findings: &mut Collector,
) {
    match header.table().prefix {
        protein::ROW_PREFIX => check_proteins(header, rows, links, findings),
        peptide::ROW_PREFIX | psm::ROW_PREFIX => check_peptides(header, rows, links, findings),
        _ => {}
    }
    let spectra = At::of(header, psm::SPECTRA_REF);
    for row in rows.iter().take_while(|_| header.table().prefix == psm::ROW_PREFIX) {
        if spectra.is_null(row)
            || spectra.text(row).is_some_and(|text| text.ends_with("]:") || !text.contains(':'))
        {
            spectra.fault(row, findings, Code::SpectrumId, || {
                "but a PSM must name its spectrum".to_owned()
            });
        }
    }
    let flags = header
        .columns()
        .iter()
        .enumerate()
        .filter(|(_, column)| column.is_optional() && column.name().contains(DECOY_COLUMN));
    for flag in flags.map(|(position, _)| At(position)) {
        for row in rows.iter().filter(|row| !matches!(flag.text(row), None | Some("0" | "1"))) {
            flag.fault(row, findings, Code::DecoyFlag, || "which is neither 0 nor 1".to_owned());
        }
    }
}

fn check_proteins(
    header: &Header,
    rows: &[Record<'_>],
    links: &mut ChunkLinks,
    findings: &mut Collector,
) {
    let [accession, members, changes] =
        [protein::ACCESSION, protein::AMBIGUITY_MEMBERS, protein::MODIFICATIONS]
            .map(|field| At::of(header, field));
    for row in rows {
        let members =
            members.text(row).into_iter().flat_map(|members| members.split(',')).map(str::trim);
        // Forms of one protein are told apart as `P12345[1]`, and their peptides name `P12345`.
        let bare = accession
            .text(row)
            .and_then(|text| text.strip_suffix(']')?.rsplit_once('['))
            .map(|parts| parts.0);
        links
            .proteins
            .extend(accession.text(row).into_iter().chain(bare).chain(members).map(fingerprint));
        if header.version() == Version::V1_0 {
            modifications::check_of_protein(row, changes, findings);
        }
    }
}

fn check_peptides(
    header: &Header,
    rows: &[Record<'_>],
    links: &mut ChunkLinks,
    findings: &mut Collector,
) {
    let [sequence, accession, changes, pre, post, start, end] = [
        psm::SEQUENCE,
        psm::ACCESSION,
        psm::MODIFICATIONS,
        psm::PRE,
        psm::POST,
        psm::START,
        psm::END,
    ]
    .map(|field| At::of(header, field));
    let mut named = Vec::with_capacity(rows.len());
    for row in rows {
        // Some producers list all proteins of a peptide in one row; the first stands for them.
        let first = |text: &str| {
            fingerprint(&text[..text.bytes().position(|byte| byte == b',').unwrap_or(text.len())])
        };
        named.extend(accession.text(row).map(|text| (first(text), row.position())));
        for flank in [pre, post].into_iter().filter(|flank| {
            flank.text(row).is_some_and(|text| !matches!(text.as_bytes(), [b'A'..=b'Z' | b'-']))
        }) {
            flank.fault(row, findings, Code::PeptideSequence, || {
                "which is neither one amino acid nor `-`".to_owned()
            });
        }
        let Some(residues) = sequence.text(row) else { continue };
        if !residues.bytes().fold(true, |all, byte| all & byte.is_ascii_uppercase()) {
            sequence.fault(row, findings, Code::PeptideSequence, || {
                "which holds more than the letters of amino acids".to_owned()
            });
            continue;
        }
        modifications::check_positions(row, changes, residues.len(), findings);
        if let (Some(from), Some(to)) = (start.value::<i64>(row), end.value::<i64>(row))
            && (from < 1 || to.checked_sub(from) != Some(residues.len() as i64 - 1))
        {
            start.fault(row, findings, Code::PeptideRange, || {
                format!(
                    "and the end is {to}, but the peptide has {} residues, counted from 1",
                    residues.len()
                )
            });
        }
    }
    links.named_proteins = accession.exists().then_some((accession.0, named));
}
