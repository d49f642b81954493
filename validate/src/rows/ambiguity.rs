//! The rule that a feature's ambiguity code must fit the molecules that its evidence names.

use foldhash::HashMap;
use mztab_io::rules::{Collector, Note, Scope, fingerprint};
use mztab_io::{Certainty, Code, Header, Record, Repair, Result, ensure_memory};
use mztab_model::FromCell;
use mztab_model::v2_1::fields::{small_molecule_evidence as sme, small_molecule_feature as smf};

use super::column::{FieldColumn, bar_items};

const ONE_MOLECULE: i64 = 2;
/// What a feature or a piece of evidence may take here, while the collections grow.
const BYTES_PER_ROW: usize = 128;

/// A feature that has a code, and several pieces of evidence.
pub(crate) struct Claim {
    row: u64,
    code: i64,
    evidence: Vec<u64>,
}

/// The fingerprints of what a row of evidence says of its molecule.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Identity {
    identifier: Option<u32>,
    name: Option<u32>,
    structure: Option<u32>,
}

impl Identity {
    fn parts(self) -> [Option<u32>; 3] {
        [self.identifier, self.name, self.structure]
    }

    /// One molecule may be found in two databases, so nothing that both rows give may agree.
    fn is_rival_of(self, other: Self) -> bool {
        let pairs = self.parts().into_iter().zip(other.parts());
        let mut given = pairs.filter_map(|(own, others)| own.zip(others)).peekable();
        given.peek().is_some() && given.all(|(own, others)| own != others)
    }
}

pub(super) fn collect_claims(header: &Header, rows: &[Record<'_>]) -> Vec<Claim> {
    let references = FieldColumn::of(header, smf::SME_ID_REFS);
    let code = FieldColumn::of(header, smf::SME_ID_REF_AMBIGUITY_CODE);
    let mut claims = Vec::new();
    for row in rows {
        if let Some(code @ 1..=3) = code.integer(row)
            && let Some(list) = references.text(row)
        {
            let mut evidence: Vec<_> = bar_items(list).flatten().filter_map(id_in).collect();
            evidence.sort_unstable();
            evidence.dedup();
            if evidence.len() > 1 {
                claims.push(Claim { row: row.line_or_index(), code, evidence });
            }
        }
    }
    claims
}

/// With the id of each row.
pub(super) fn collect_identities(header: &Header, rows: &[Record<'_>]) -> Vec<(u64, Identity)> {
    let [id, identifier, name, inchi, smiles] =
        [sme::SME_ID, sme::DATABASE_IDENTIFIER, sme::CHEMICAL_NAME, sme::INCHI, sme::SMILES]
            .map(|field| FieldColumn::of(header, field));
    let digest = |text: &str| fingerprint(text) as u32;
    let mut identities = Vec::with_capacity(rows.len());
    for row in rows {
        let identity = Identity {
            identifier: identifier.text(row).filter(|text| !text.ends_with(":null")).map(digest),
            name: name.text(row).map(digest),
            structure: inchi.text(row).or(smiles.text(row)).map(digest),
        };
        identities.extend(id.text(row).and_then(id_in).map(|id| (id, identity)));
    }
    identities
}

fn id_in(text: &str) -> Option<u64> {
    u64::from_cell(text, None).ok()
}

#[derive(Default)]
pub(crate) struct Ambiguities {
    claims: Vec<Claim>,
    /// By the ids that the claims name. Features come before their evidence.
    identities: HashMap<u64, Option<Identity>>,
}

impl Ambiguities {
    pub(crate) fn add(&mut self, claims: Vec<Claim>, identities: &[(u64, Identity)]) -> Result<()> {
        let named = claims.iter().flat_map(|claim| &claim.evidence);
        let needed = self.identities.len() + named.clone().count();
        if needed > self.identities.capacity() {
            ensure_memory(2 * needed * BYTES_PER_ROW)?;
        }
        self.identities.extend(named.map(|id| (*id, None)));
        self.claims.extend(claims);
        for (id, identity) in identities {
            if let Some(known) = self.identities.get_mut(id) {
                *known = Some(*identity);
            }
        }
        Ok(())
    }

    /// `header` is that of the features.
    pub(crate) fn check(&self, header: &Header, findings: &mut Collector) {
        let position = FieldColumn::of(header, smf::SME_ID_REF_AMBIGUITY_CODE).position;
        for claim in &self.claims {
            let Some((found, right_code)) = self.contradiction(claim) else { continue };
            findings.add_distinct(
                Code::AmbiguityCode,
                Scope::Table(smf::ROW_PREFIX),
                claim.code,
                || {
                    let at = header.row_location(claim.row, position);
                    let message = format!(
                        "the ambiguity code is {}, but the feature's evidence names {found}",
                        claim.code
                    );
                    let repair = Repair::write(Certainty::Guess, &at, right_code);
                    Note::at(at, message).repair(repair)
                },
            );
        }
    }

    /// What the evidence names instead, and the code for that.
    fn contradiction(&self, claim: &Claim) -> Option<(&'static str, &'static str)> {
        let identities: Option<Vec<_>> =
            claim.evidence.iter().map(|id| *self.identities.get(id)?).collect();
        let identities = identities?;
        let (first, others) = identities.split_first()?;
        if claim.code == ONE_MOLECULE {
            let rivals = others.iter().filter(|other| first.is_rival_of(**other)).count();
            let code = if rivals == others.len() { "1" } else { "3" };
            (rivals > 0).then_some(("different molecules", code))
        } else {
            let is_named = first.parts().iter().any(Option::is_some);
            (is_named && others.iter().all(|other| other == first))
                .then_some(("only one molecule", "2"))
        }
    }
}
