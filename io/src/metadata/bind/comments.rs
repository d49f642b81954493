//! Keeps comments next to their lines while those are put in order.

use mztab_model::Comment;

use crate::metadata::raw::{Anchor, RawMetadata};
use crate::metadata::section::MetadataLines;

/// Gives each comment the number of its line in the tab form. The input had `count` entries.
pub(super) fn place(raw: &RawMetadata, count: usize, lines: &MetadataLines) -> Vec<Comment> {
    if raw.comments.is_empty() {
        return Vec::new();
    }
    let entry_lines = lines.written().count();
    let lines_before_entry = lines_before_each_entry(count, lines);
    let mut numbered = Vec::new();
    let mut anchored = Vec::new();
    for (text, anchor) in &raw.comments {
        let lines_before = match *anchor {
            Anchor::Start => 0,
            Anchor::BeforeEntry(source) => {
                lines_before_entry.get(source).copied().unwrap_or(entry_lines)
            }
            Anchor::BeforeUnknownLine(position) => entry_lines + position,
            // Each header has a blank line before it.
            Anchor::AfterHeaders(headers) => entry_lines + raw.unknown_lines.len() + 2 * headers,
            Anchor::Line(line_number) => {
                numbered.push(comment_at(text, line_number));
                continue;
            }
        };
        anchored.push((lines_before, text));
    }
    anchored.sort_by_key(|(lines_before, _)| *lines_before);
    for (comments_before, (lines_before, text)) in anchored.into_iter().enumerate() {
        let line_number = lines_before + comments_before + 1;
        numbered.push(comment_at(text, Some(line_number as u64)));
    }
    numbered
}

fn comment_at(text: &str, line_number: Option<u64>) -> Comment {
    let mut comment = Comment::new(text);
    comment.line_number = line_number;
    comment
}

/// For each entry of the input, how many lines are written before its own. One that has no line
/// counts as the next that has.
fn lines_before_each_entry(count: usize, lines: &MetadataLines) -> Vec<usize> {
    let mut own_lines = vec![None; count];
    let mut written = 0;
    for pieces in lines.written() {
        for entry in pieces {
            // A link that was turned round stands far from the line that stated it.
            if !entry.is_moved || entry.link().is_none() {
                own_lines[entry.source].get_or_insert(written);
            }
        }
        written += 1;
    }
    let mut lines_before = vec![0; count];
    let mut next_line = written;
    for source in (0..count).rev() {
        next_line = own_lines[source].unwrap_or(next_line);
        lines_before[source] = next_line;
    }
    lines_before
}
