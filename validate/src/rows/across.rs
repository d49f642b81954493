//! The rules that compare rows with other rows. Threads collect what they need, block by block, and
//! it is compared in the order of the file.

use mztab_io::rules::Collector;
use mztab_io::{Header, Record, Result};
use mztab_model::v1_0::fields::psm;
use mztab_model::v2_1::fields::{small_molecule_evidence as sme, small_molecule_feature as smf};

use super::ambiguity::{self, Ambiguities, Claim, Identity};
use super::psm_ids::{self, Match, PsmIds};
use super::ranks::{self, Candidate, Ranks};
use crate::facts::FileFacts;

/// What the rows of one block say.
pub(crate) enum Digest {
    Matches(Vec<Match>),
    Features(Vec<Claim>),
    Evidence(Vec<Candidate>, Vec<(u64, Identity)>),
    Nothing,
}

impl Digest {
    pub(super) fn of(header: &Header, rows: &[Record<'_>]) -> Self {
        match header.table().prefix {
            psm::ROW_PREFIX => Self::Matches(psm_ids::collect(header, rows)),
            smf::ROW_PREFIX => Self::Features(ambiguity::collect_claims(header, rows)),
            sme::ROW_PREFIX => Self::Evidence(
                ranks::collect(header, rows),
                ambiguity::collect_identities(header, rows),
            ),
            _ => Self::Nothing,
        }
    }
}

#[derive(Default)]
pub(crate) struct AcrossRows {
    psm_ids: PsmIds,
    ranks: Ranks,
    ambiguities: Ambiguities,
    findings: Collector,
}

impl AcrossRows {
    pub(crate) fn add(&mut self, header: &Header, digest: Digest) -> Result<()> {
        match digest {
            Digest::Matches(matches) => self.psm_ids.check(header, &matches, &mut self.findings),
            Digest::Features(claims) => self.ambiguities.add(claims, &[])?,
            Digest::Evidence(candidates, identities) => {
                self.ranks.check(header, &candidates, &mut self.findings);
                self.ambiguities.add(Vec::new(), &identities)?;
            }
            Digest::Nothing => {}
        }
        Ok(())
    }

    pub(crate) fn finish(self, tables: &FileFacts, findings: &mut Collector) {
        findings.merge(self.findings);
        self.ranks.check_direction(findings);
        if let Some(header) = tables.header(smf::ROW_PREFIX) {
            self.ambiguities.check(header, findings);
        }
    }
}
