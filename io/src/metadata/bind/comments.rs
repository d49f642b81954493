//! Keeps comments next to their lines while those are put in order.

use mztab_model::Comment;

use crate::metadata::MetadataLines;
use crate::metadata::raw::{Anchor, RawMetadata};

/// Gives each comment the number of its line in the tab form. The input had `count` entries.
pub(super) fn place(raw: &RawMetadata, count: usize, lines: &MetadataLines) -> Vec<Comment> {
    if raw.comments.is_empty() {
        return Vec::new();
    }
    let mut lines_before = vec![None; count];
    let mut written = 0;
    for group in lines.written() {
        // A link that was turned round stands far from the line that stated it.
        for entry in group.iter().filter(|entry| !(entry.moved && entry.link().is_some())) {
            lines_before[entry.source].get_or_insert(written);
        }
        written += 1;
    }
    let mut next_line = written;
    for line in lines_before.iter_mut().rev() {
        next_line = *line.get_or_insert(next_line);
    }
    let end = written + raw.unknown_lines.len();
    let (mut placed, mut numbered) = (Vec::new(), Vec::new());
    for (text, anchor) in &raw.comments {
        let mut comment = Comment::new(text);
        match *anchor {
            Anchor::Start => placed.push((0, comment)),
            Anchor::BeforeEntry(source) => placed
                .push((lines_before.get(source).copied().flatten().unwrap_or(written), comment)),
            Anchor::BeforeUnknownLine(position) => placed.push((written + position, comment)),
            // Each header has a blank line before it.
            Anchor::AfterHeaders(count) => placed.push((end + 2 * count, comment)),
            Anchor::Line(line_number) => {
                comment.line_number = line_number;
                numbered.push(comment);
            }
        }
    }
    placed.sort_by_key(|(before, _)| *before);
    for (count, (before, mut comment)) in (1..).zip(placed) {
        comment.line_number = Some(before as u64 + count);
        numbered.push(comment);
    }
    numbered
}
