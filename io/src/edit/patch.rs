//! All the repairs that one pass over a file has found, in bounded memory.

use std::io::{self, BufRead, BufReader, Seek, Write};
use std::mem;

use foldhash::HashMap;
use mztab_model::Version;
use tempfile::SpooledTempFile;

use super::in_place::{self, EditSource, LineEdits, Schedule};
use super::moves;
use super::origins::Origins;
use super::scratch::Scratch;
use crate::diagnostic::collector::{Collector, Scope};
use crate::diagnostic::faults::{Fault, Group, Repairs};
use crate::diagnostic::{Code, Diagnostic};
use crate::error::Result;
use crate::repair::Edit;
use crate::stream::input::Input;
use crate::stream::spool::spool;

/// The repairs that one pass has found. Its input is read
/// [with repairs](crate::ReadOptions::with_repairs).
#[derive(Debug)]
pub struct Patch {
    /// One diagnostic for each kind of repair. Edits name theirs by its position.
    listed: Collector,
    vetoed: Vec<Code>,
    /// Single edits in the order of their lines, as those of rows come. Each is a line of JSON.
    spool: SpooledTempFile,
    last_spooled_line: u64,
    /// All others.
    held: Vec<(usize, Vec<Edit>)>,
}

/// What came of applying a patch.
#[derive(Debug)]
#[non_exhaustive]
pub struct Patched {
    /// The new text.
    pub input: Input,
    /// Where its lines were before.
    pub origins: Origins,
    /// The faults that were mended, with the count of mended places.
    pub repaired: Vec<Diagnostic>,
}

impl Default for Patch {
    fn default() -> Self {
        Self {
            listed: Collector::default(),
            vetoed: Vec::new(),
            spool: spool(),
            last_spooled_line: 0,
            held: Vec::new(),
        }
    }
}

impl Patch {
    /// Takes in the repairs of one block, or at last those of the whole file.
    ///
    /// # Errors
    /// If the temporary file cannot be written.
    pub fn add(&mut self, repairs: Repairs) -> Result<()> {
        self.vetoed.extend(repairs.vetoed);
        self.vetoed.sort_by_key(|code| code.name());
        self.vetoed.dedup();

        let mut offers: Vec<_> =
            repairs.faults.into_iter().filter_map(|fault| self.list(fault)).collect();
        offers.sort_by_key(|(_, edits)| edits[0].first_line());
        let mut spooled = Vec::new();
        for (position, edits) in offers {
            match (&edits[..], edits[0].first_line()) {
                ([Edit::Insert { .. }], _) => self.held.push((position, edits)),
                ([edit], Some(line)) if line >= self.last_spooled_line => {
                    self.last_spooled_line = line;
                    serde_json::to_writer(&mut spooled, &(position, edit))
                        .map_err(io::Error::from)?;
                    spooled.push(b'\n');
                }
                _ => self.held.push((position, edits)),
            }
        }
        Ok(self.spool.write_all(&spooled)?)
    }

    /// Gives the position of the fault's diagnostic, and at least one edit.
    fn list(&mut self, Fault { group, diagnostic }: Fault) -> Option<(usize, Vec<Edit>)> {
        let repair = diagnostic.repair.as_ref()?;
        let edits = repair.edits.clone();
        // Repairs that may be chosen apart are listed apart.
        let kind = (group.scope, repair.certainty, mem::discriminant(edits.first()?));
        let group = Group { scope: Scope::named(kind), ..group };
        Some((self.listed.fold(group, diagnostic), edits))
    }

    /// The faults that it can mend, each with the repair of its first place.
    pub fn offers(&self) -> impl Iterator<Item = &Diagnostic> {
        self.listed.listed().filter(|offer| !self.vetoed.contains(&offer.code))
    }

    /// Makes the repairs of the chosen [`offers`](Self::offers).
    ///
    /// Of two that change the same text, the later is left for another pass to find. So are all
    /// others beside one that moves lines.
    ///
    /// # Errors
    /// If the input cannot be read again, or the new text cannot be kept or is past a limit.
    pub fn apply(
        mut self,
        input: &Input,
        version: Version,
        is_chosen: impl Fn(&Diagnostic) -> bool,
    ) -> Result<Patched> {
        let is_wanted = |offer: &Diagnostic| !self.vetoed.contains(&offer.code) && is_chosen(offer);
        let chosen: Vec<bool> = self.listed.listed().map(is_wanted).collect();
        self.held.retain(|(position, _)| chosen[*position]);
        let mut counts = vec![0; chosen.len()];
        let mut scratch = Scratch::after(input);

        let mut first_edits = self.held.iter().map(|(_, edits)| &edits[0]);
        let moving = first_edits.find(|edit| edit.first_line().is_none()).cloned();
        let origins = match &moving {
            Some(edit) => {
                for (position, edits) in &self.held {
                    counts[*position] += u64::from(edits[0] == *edit);
                }
                moves::apply(input, version, edit, &mut scratch)
            }
            None => {
                let mut edits = ChosenEdits::new(self.held, self.spool, &chosen, &mut counts)?;
                in_place::apply(input, version, &mut edits, &mut scratch)
            }
        };
        let origins = origins.map_err(|error| input.named(error))?;

        let mut repaired = Vec::new();
        for (offer, count) in self.listed.listed().zip(counts).filter(|(_, count)| *count > 0) {
            repaired.push(Diagnostic { count, ..offer.clone() });
        }
        let is_utf8 = moving == Some(Edit::Resave);
        let input = if is_utf8 { scratch.into_utf8_input() } else { scratch.into_input() };
        Ok(Patched { input, origins, repaired })
    }
}

/// The held and the spooled edits that are chosen, line by line.
struct ChosenEdits<'a> {
    held: Schedule,
    spool: io::Lines<BufReader<SpooledTempFile>>,
    /// The next chosen edit of the spool, with the position of its diagnostic.
    next: Option<(usize, Edit)>,
    chosen: &'a [bool],
    /// How many repairs of each diagnostic are made.
    counts: &'a mut [u64],
}

impl<'a> ChosenEdits<'a> {
    fn new(
        held: Vec<(usize, Vec<Edit>)>,
        mut spool: SpooledTempFile,
        chosen: &'a [bool],
        counts: &'a mut [u64],
    ) -> Result<Self> {
        let mut schedule = Schedule::default();
        // Several faults may have one remedy, such as a line that they all lack.
        let mut outcomes = HashMap::<Vec<Edit>, bool>::default();
        for (position, edits) in held {
            let is_made =
                outcomes.entry(edits).or_insert_with_key(|edits| schedule.try_add(edits.clone()));
            counts[position] += u64::from(*is_made);
        }
        spool.rewind()?;
        let spool = BufReader::new(spool).lines();
        let mut edits = Self { held: schedule, spool, next: None, chosen, counts };
        edits.next = edits.read_next()?;
        Ok(edits)
    }

    fn read_next(&mut self) -> io::Result<Option<(usize, Edit)>> {
        for line in &mut self.spool {
            let (position, edit): (usize, Edit) = serde_json::from_str(&line?)?;
            if self.chosen[position] {
                return Ok(Some((position, edit)));
            }
        }
        Ok(None)
    }
}

impl EditSource for ChosenEdits<'_> {
    fn take(&mut self, line: u64) -> Result<Option<LineEdits>> {
        let mut of_line = self.held.take(line)?;
        while let Some((position, edit)) =
            self.next.take_if(|(_, edit)| edit.first_line() == Some(line))
        {
            let of_line = of_line.get_or_insert_default();
            if of_line.admits(&edit) {
                of_line.add(edit);
                self.counts[position] += 1;
            }
            self.next = self.read_next()?;
        }
        Ok(of_line)
    }

    fn next_line(&self) -> Option<u64> {
        let spooled = self.next.as_ref().and_then(|(_, edit)| edit.first_line());
        self.held.next_line().into_iter().chain(spooled).min()
    }
}
