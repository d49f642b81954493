//! Colours assays by their level of a factor.

use mztab_io::design::{Design, Factor};
use plotters::style::RGBColor;

use crate::drawing::{COLOUR_OF_THE_REST, COLOURS, Legend};
use crate::text::clipped;

/// Gives each level its own colour, until these run out.
pub(crate) struct Colouring<'a> {
    design: &'a Design,
    factor: Option<&'a Factor>,
    levels: Vec<&'a str>,
    has_others: bool,
}

impl<'a> Colouring<'a> {
    pub(crate) fn by(factor: Option<&'a Factor>, design: &'a Design) -> Self {
        Self { design, factor, levels: Vec::new(), has_others: false }
    }

    pub(crate) fn of_assay(&mut self, id: u32) -> RGBColor {
        let Some(factor) = self.factor else { return COLOURS[0] };
        let level = self.design.position(id).and_then(|place| factor.levels[place].as_deref());
        if let Some(level) = level
            && !self.levels.contains(&level)
            && COLOURS[self.levels.len()] != COLOUR_OF_THE_REST
        {
            self.levels.push(level);
        }
        let place = self.levels.iter().position(|known| Some(*known) == level);
        self.has_others |= place.is_none();
        place.map_or(COLOUR_OF_THE_REST, |place| COLOURS[place])
    }

    /// Of the colours that were asked for.
    pub(crate) fn legend(&self) -> Legend {
        let Some(factor) = self.factor else { return Legend::default() };
        let names = self.levels.iter().map(|level| clipped(level, 40));
        let mut entries: Vec<_> = names.zip(COLOURS).collect();
        if self.has_others {
            entries.push(("others".to_owned(), COLOUR_OF_THE_REST));
        }
        Legend { title: clipped(&factor.name.replace('_', " "), 40), entries }
    }
}
