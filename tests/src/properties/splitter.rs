//! Cuts a file into values. It shares no code with the reader, so that it can judge it.

use std::collections::BTreeMap;

use serde_json::Value as Json;

/// The prefixes of headers and rows, and the members that hold those rows in JSON.
pub(super) const TABLES: [(&str, &str, &[&str]); 6] = [
    ("PRH", "PRT", &["protein"]),
    ("PEH", "PEP", &["peptide"]),
    ("PSH", "PSM", &["psm"]),
    ("SMH", "SML", &["smallMolecule", "smallMoleculeSummary"]),
    ("SFH", "SMF", &["smallMoleculeFeature"]),
    ("SEH", "SME", &["smallMoleculeEvidence"]),
];

/// A value, and the key or column that it stands under. A cell past its header has no name.
#[derive(Debug)]
pub(super) struct Named {
    pub(super) name: String,
    pub(super) text: String,
}

/// The values of a file.
#[derive(Debug, Default)]
pub(super) struct Values {
    pub(super) metadata: Vec<Named>,
    /// By row prefix.
    pub(super) tables: BTreeMap<&'static str, Vec<Vec<Named>>>,
    /// The cells of comments, and of lines that belong to no table.
    pub(super) other: Vec<String>,
}

impl Values {
    /// `None` for what only the real reader can take apart: other encodings, compression, CSV,
    /// and quotes that stay open. `as_saved` tests those.
    pub(super) fn of(bytes: &[u8]) -> Option<Self> {
        let text = str::from_utf8(bytes).ok()?.trim_start_matches('\u{feff}');
        if text.contains('\0') {
            return None;
        }
        if text.trim_start().starts_with('{') {
            return Some(Self::of_json(&serde_json::from_str(text).ok()?));
        }
        if text.split(['\n', '\r']).any(is_from_a_spreadsheet) {
            return None;
        }
        Some(Self::of_tab(text))
    }

    pub(super) fn of_tab(text: &str) -> Self {
        let mut values = Self::default();
        let mut headers = BTreeMap::new();
        let mut is_title = true;
        for line in text.split(['\n', '\r']) {
            let line = line.trim_start_matches('\u{feff}').trim_start_matches('\t');
            let mut cells: Vec<String> = line.split('\t').map(cell_text).collect();
            let first = cells.remove(0);
            let prefix = first.to_ascii_uppercase();
            is_title = is_title && !is_prefix(&prefix);
            if prefix == "MTD" && !cells.is_empty() {
                let name = cells.remove(0);
                for text in cells {
                    values.metadata.push(Named { name: name.clone(), text });
                }
            } else if let Some((_, row, _)) = TABLES.iter().find(|table| table.0 == prefix) {
                headers.insert(*row, cells);
            } else if let Some((row, names)) = headers.get_key_value(prefix.as_str()) {
                values.tables.entry(row).or_default().push(under(names, cells));
            } else if !is_title {
                values.other.extend(cells);
            }
        }
        values
    }

    fn of_json(root: &Json) -> Self {
        let mut values = Self::default();
        for (name, value) in members(&root["metadata"]) {
            add_leaves(name, value, &mut values.metadata);
        }
        for (_, prefix, names) in TABLES {
            for row in names.iter().filter_map(|name| root[name].as_array()).flatten() {
                let mut cells = Vec::new();
                for (name, value) in members(row) {
                    add_leaves(name, value, &mut cells);
                }
                values.tables.entry(prefix).or_default().push(cells);
            }
        }
        values
    }
}

fn is_prefix(word: &str) -> bool {
    let is_of_table = TABLES.iter().any(|(header, row, _)| word == *header || word == *row);
    is_of_table || word == "MTD" || word == "COM"
}

fn is_from_a_spreadsheet(line: &str) -> bool {
    let first_cell = line.trim_start_matches('\t').split('\t').next().unwrap_or_default();
    let start = first_cell.trim_start_matches([',', ';']).split([',', ';']).next();
    let prefix = start.unwrap_or_default().trim().trim_matches('"').to_ascii_uppercase();
    let is_csv = first_cell.contains([',', ';']) && is_prefix(&prefix) && prefix != "COM";
    let leaves_quote_open =
        |cell: &str| cell.trim().starts_with('"') && cell.matches('"').count() % 2 == 1;
    is_csv || line.split('\t').any(leaves_quote_open)
}

/// A cell without the spaces and the pair of quotes round it.
fn cell_text(cell: &str) -> String {
    let cell = cell.trim();
    match cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) if !inside.replace("\"\"", "").contains('"') => {
            inside.trim().replace("\"\"", "\"")
        }
        _ => cell.to_owned(),
    }
}

fn under(names: &[String], cells: Vec<String>) -> Vec<Named> {
    let mut row = Vec::new();
    for (position, text) in cells.into_iter().enumerate() {
        let name = names.get(position).cloned().unwrap_or_default();
        row.push(Named { name, text });
    }
    row
}

/// The members of an object, less those that describe the JSON itself.
fn members(object: &Json) -> impl Iterator<Item = (&String, &Json)> {
    const OWN: [&str; 7] =
        ["id", "prefix", "header_prefix", "elementType", "identifier", "comment", "x-mztab"];
    let all = object.as_object().into_iter().flatten();
    all.filter(|(name, _)| !OWN.contains(&name.as_str()))
}

fn add_leaves(name: &str, value: &Json, out: &mut Vec<Named>) {
    let text = match value {
        Json::String(text) => text.clone(),
        Json::Number(number) => number.to_string(),
        Json::Array(items) => {
            return items.iter().for_each(|item| add_leaves(name, item, out));
        }
        Json::Object(_) => {
            for (inner, value) in members(value) {
                // A reference may spell out its target again, and `param` names a column.
                let is_elsewhere = inner.contains("_ref") || inner == "ms_run" || inner == "param";
                if !is_elsewhere {
                    add_leaves(name, value, out);
                }
            }
            return;
        }
        Json::Null | Json::Bool(_) => return,
    };
    out.push(Named { name: name.to_owned(), text });
}
