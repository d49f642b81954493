//! Which line of the input each line of the output was made from.

/// Which line of the input each line of the output was made from.
#[derive(Clone, Debug, Default)]
pub struct Origins {
    runs: Vec<Run>,
}

/// Lines that follow one another in the input too, or that are all new. It ends where the next starts.
#[derive(Clone, Copy, Debug)]
struct Run {
    first_line: u64,
    first_origin: Option<u64>,
}

impl Origins {
    /// The line of the input; `None` for a line that was added.
    pub fn of(&self, line: u64) -> Option<u64> {
        let earlier = &self.runs[..self.runs.partition_point(|run| run.first_line <= line)];
        earlier.last()?.origin_of(line)
    }

    /// Lines come in ascending order.
    pub(super) fn note(&mut self, line: u64, origin: Option<u64>) {
        if self.runs.last().is_none_or(|run| run.origin_of(line) != origin) {
            self.runs.push(Run { first_line: line, first_origin: origin });
        }
    }
}

impl Run {
    fn origin_of(self, line: u64) -> Option<u64> {
        Some(self.first_origin? + (line - self.first_line))
    }
}
