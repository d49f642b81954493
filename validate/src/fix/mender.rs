//! Repairs a tab file pass by pass, until nothing more applies.

use foldhash::HashSet;
use std::mem;

use mztab_io::edit::{Origins, Patch};
use mztab_io::{Certainty, Code, Diagnostic, Edit, Input, Location, Result};

use super::phase::Phase;
use super::second_look;
use crate::report::Report;
use crate::run::Checked;
use crate::validator::Validator;

/// Far more than any file takes. It keeps two repairs from undoing each other for ever.
const MAX_PASSES: usize = 100;

/// A file on its way from the input to the output.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) text: Input,
    /// What has been mended so far, located in the input.
    pub(super) repaired: Vec<Diagnostic>,
    /// Where the lines of each pass were in the one before.
    origins: Vec<Origins>,
    have_cells_moved: bool,
}

impl Draft {
    pub(super) fn of(input: &Input) -> Self {
        let text = input.clone().with_options(input.options().clone().with_repairs(true));
        Self { text, repaired: Vec::new(), origins: Vec::new(), have_cells_moved: false }
    }

    /// Goes on with text that was made from the present one.
    pub(super) fn advance(&mut self, text: Input, origins: Origins) {
        self.text = text;
        self.origins.push(origins);
    }

    fn note(&mut self, repaired: Vec<Diagnostic>) {
        let moves_cells =
            |edit: &Edit| matches!(edit, Edit::AddColumn { .. } | Edit::SortColumns { .. });
        let mut repairs = repaired.iter().filter_map(|fault| fault.repair.as_ref());
        let will_cells_move = repairs.any(|repair| repair.edits.iter().any(moves_cells));
        for mut fault in repaired {
            fault.location = self.in_input(&fault.location);
            // They count the lines of a text that nobody else sees.
            if let Some(repair) = fault.repair.as_mut().filter(|_| !self.origins.is_empty()) {
                repair.edits.clear();
            }
            self.repaired.push(fault);
        }
        self.have_cells_moved |= will_cells_move;
    }

    fn in_input(&self, at: &Location) -> Location {
        let mut line = at.line;
        for origins in self.origins.iter().rev() {
            line = line.and_then(|line| origins.of(line));
        }
        let location = line.map(Location::line).unwrap_or_default();
        match at.column {
            Some(cell) if !self.have_cells_moved => location.cell(cell as usize),
            _ => location,
        }
    }
}

/// A draft to which nothing more applies.
pub(super) struct Mended {
    pub(super) draft: Draft,
    pub(super) checked: Checked,
    /// The rules whose repairs would have added an error.
    pub(super) withheld: Vec<Code>,
}

#[derive(Clone, Copy)]
pub(super) struct Mender<'a> {
    pub(super) validator: &'a Validator,
    /// The least sure repairs that are made.
    pub(super) certainty: Certainty,
    /// If not empty, only these rules are repaired.
    pub(super) selected: &'a [Code],
    pub(super) declined: &'a [(Code, Certainty)],
}

impl Mender<'_> {
    /// Makes all repairs but those of a rule that would leave the file with an error that it did not have.
    pub(super) fn mend(&self, start: &Draft) -> Result<Mended> {
        let checked = self.validator.check(&start.text)?;
        let before = Standing::of(&checked);
        let mended = self.mend_without(Vec::new(), start, checked)?;
        if !Standing::of(&mended.checked).is_worse_than(&before) {
            return Ok(mended);
        }

        // Which rule is at fault shows only in the end, so they are taken back in one by one.
        let mut suspects = Vec::new();
        for fault in &mended.draft.repaired[start.repaired.len()..] {
            if !suspects.contains(&fault.code) {
                suspects.push(fault.code);
            }
        }
        drop(mended);
        let checked = self.validator.check(&start.text)?;
        let mut best = Mended { draft: start.clone(), checked, withheld: suspects };
        loop {
            let count = best.withheld.len();
            for suspect in best.withheld.clone() {
                let mut withheld = best.withheld.clone();
                withheld.retain(|code| *code != suspect);
                let tried =
                    self.mend_without(withheld, start, self.validator.check(&start.text)?)?;
                if !Standing::of(&tried.checked).is_worse_than(&before) {
                    best = tried;
                }
            }
            if best.withheld.len() == count {
                return Ok(best);
            }
        }
    }

    /// `checked` is what was found in `start`.
    fn mend_without(
        &self,
        withheld: Vec<Code>,
        start: &Draft,
        mut checked: Checked,
    ) -> Result<Mended> {
        let mut draft = start.clone();
        for _ in 0..MAX_PASSES {
            let Some((patch, phase)) = self.next_patch(&mut checked, &draft.text, &withheld)?
            else {
                break;
            };
            let version = checked.report.version;
            let is_chosen = |fault: &Diagnostic| {
                Phase::of(fault) == Some(phase)
                    && (phase == Phase::Saving || self.wants(fault, &withheld))
            };
            drop(checked);
            let mut patched = patch.apply(&draft.text, version, is_chosen)?;
            for fault in &mut patched.repaired {
                fault.severity = self.validator.own_severity(fault);
            }
            draft.note(patched.repaired);
            draft.advance(patched.input, patched.origins);
            checked = self.validator.check(&draft.text)?;
        }
        Ok(Mended { draft, checked, withheld })
    }

    /// The repairs that come next, and their phase.
    fn next_patch(
        &self,
        checked: &mut Checked,
        text: &Input,
        withheld: &[Code],
    ) -> Result<Option<(Patch, Phase)>> {
        let first_phase = |patch: &Patch| {
            patch.offers().filter(|fault| self.wants(fault, withheld)).filter_map(Phase::of).min()
        };
        let mut patch = mem::take(&mut checked.patch);
        let must_be_resaved = patch.offers().any(is_in_the_way_of_edits);
        let mut phase = first_phase(&patch);

        let mut codes = checked.report.diagnostics.iter().map(|found| found.code);
        if self.certainty == Certainty::Guess
            && phase.is_none_or(|phase| phase > Phase::GuessedValues)
            && codes.any(|code| second_look::CODES.contains(&code) && self.takes(code, withheld))
            && !has_lost_rows(&checked.report)
        {
            let second = second_look::patch_of(text)?;
            if first_phase(&second) == Some(Phase::GuessedValues) {
                phase = Some(Phase::GuessedValues);
                patch = if must_be_resaved { patch } else { second };
            }
        }
        let Some(phase) = phase else { return Ok(None) };
        Ok(Some((patch, if must_be_resaved { Phase::Saving } else { phase })))
    }

    fn wants(&self, fault: &Diagnostic, withheld: &[Code]) -> bool {
        let Some(repair) = &fault.repair else { return false };
        let is_declined = self.declined.contains(&(fault.code, repair.certainty));
        repair.certainty <= self.certainty && !is_declined && self.takes(fault.code, withheld)
    }

    fn takes(&self, code: Code, withheld: &[Code]) -> bool {
        let is_selected = self.selected.is_empty() || self.selected.contains(&code);
        is_selected && !self.validator.ignores(code) && !withheld.contains(&code)
    }
}

/// Whether the file is saved in a way that edits cannot count in. A byte-order mark does no harm.
pub(super) fn is_in_the_way_of_edits(fault: &Diagnostic) -> bool {
    Phase::of(fault) == Some(Phase::Saving) && fault.code != Code::ByteOrderMark
}

/// Lines that are not read as rows may have the ids that others name.
fn has_lost_rows(report: &Report) -> bool {
    let of_lost_rows = [Code::MissingHeader, Code::SpaceForTab, Code::TruncatedFile];
    report.diagnostics.iter().any(|found| of_lost_rows.contains(&found.code))
}

/// How bad a draft is.
struct Standing {
    own_errors: Vec<Code>,
    /// By its recipient, if it has one.
    is_accepted: bool,
}

impl Standing {
    fn of(checked: &Checked) -> Self {
        Self { own_errors: checked.own_errors.clone(), is_accepted: checked.report.is_valid() }
    }

    /// Whether it has more errors than before, or any of another rule.
    fn is_worse_than(&self, before: &Self) -> bool {
        let known: HashSet<_> = before.own_errors.iter().collect();
        self.own_errors.len() > before.own_errors.len()
            || self.own_errors.iter().any(|code| !known.contains(code))
            || (before.is_accepted && !self.is_accepted)
    }
}
