//! Seeded damage to a file, of the kinds that people and programs do.

use fastrand::Rng;
use serde_json::Value as Json;

/// Text that is wrong for most kinds of field, or that could be read in two ways.
const AWKWARD: &[&str] = &[
    "",
    " ",
    "null",
    "NULL",
    "NA",
    "NaN",
    "-INF",
    "0",
    "007",
    "-1",
    "+2",
    "2.0",
    "1e5",
    "1,5",
    "1,234",
    "9223372036854775808",
    "99999999999999999999",
    "true",
    "a",
    "two words",
    "β-D-glucose",
    "=1+1",
    "\"",
    "\"\"",
    "\"in quotes\"",
    "\"\"\"twice\"\"\"",
    "|",
    "1|",
    "1|null|x",
    "a,b",
    "[",
    "]",
    "[,,,]",
    "[, name, value]",
    "[MS, MS:1000511, ms level]",
    "[CHEBI, CHEBI:1, N,O-bis(x), ]",
    "[,, \"a, b\", \"c|d\"]",
    "[,, “a, b”, ]",
    "[,, outer, [UO, UO:1, inner, 4]]",
    "[,, outer, \"[UO, UO:1, inner, 4]\"]",
    "[,, a, ]|[,, b, ]",
    "sample[9]",
    "assay[1]|assay[2]",
    "ms_run[1]",
    "ms_run[1]:scan=1|ms_run[2]:a",
    "3-UNIMOD:21,0",
    "charge=[UO, UO:1, unit, ]",
    "opt_global_a",
    "abundance_assay[9]",
    "MTD",
    "COM",
    "SML",
];

/// The text with one to three faults. The same seed gives the same ones.
pub fn mutated(text: &str, seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let faults = random.usize(1..=3);
    if let Ok(mut document) = serde_json::from_str::<Json>(text) {
        for _ in 0..faults {
            damage_json(&mut document, &mut random);
        }
        return document.to_string();
    }
    let cells_of = |line: &str| line.split('\t').map(str::to_owned).collect();
    let mut lines: Vec<Vec<String>> = text.lines().map(cells_of).collect();
    for _ in 0..faults {
        damage_lines(&mut lines, &mut random);
    }
    let mut text: String = lines.iter().map(|cells| cells.join("\t") + "\n").collect();
    if random.u8(..20) == 0 {
        cut(&mut text, &mut random);
    }
    text
}

fn damage_lines(lines: &mut Vec<Vec<String>>, random: &mut Rng) {
    if lines.is_empty() {
        return;
    }
    // Tables have few lines and most of the cells, so they get a share of their own.
    let first = if random.bool() { 0 } else { lines.len() * 3 / 4 };
    let line = random.usize(first..lines.len());
    match random.u8(..10) {
        0 | 1 => rearrange(lines, line, random),
        2 if line + 1 < lines.len() => {
            let glued = lines[line].join("\t") + &lines.remove(line + 1).join("\t");
            lines[line] = glued.split('\t').map(str::to_owned).collect();
        }
        _ => damage_cells(&mut lines[line], random),
    }
}

fn damage_cells(cells: &mut Vec<String>, random: &mut Rng) {
    if cells.is_empty() {
        return cells.push(awkward(random));
    }
    let cell = random.usize(..cells.len()).max(random.usize(..cells.len()));
    match random.u8(..10) {
        0 | 1 => rearrange(cells, cell, random),
        2 => cells.insert(cell, awkward(random)),
        3 => cut(&mut cells[cell], random),
        4 => cells[cell].push_str(&awkward(random)),
        _ => cells[cell] = awkward(random),
    }
}

/// Drops, repeats or swaps an item, or cuts off the list at it.
fn rearrange<T: Clone>(items: &mut Vec<T>, position: usize, random: &mut Rng) {
    let other = random.usize(..items.len());
    match random.u8(..7) {
        0 | 1 => drop(items.remove(position)),
        2 | 3 => items.insert(other, items[position].clone()),
        4 | 5 => items.swap(position, other),
        _ => items.truncate(position),
    }
}

fn cut(text: &mut String, random: &mut Rng) {
    let length = text.floor_char_boundary(random.usize(..=text.len()));
    text.truncate(length);
}

fn awkward(random: &mut Rng) -> String {
    AWKWARD[random.usize(..AWKWARD.len())].to_owned()
}

/// Goes down a random path, and damages the value at its end.
fn damage_json(value: &mut Json, random: &mut Rng) {
    let goes_deeper = random.u8(..8) > 0;
    match value {
        Json::Object(members) if !members.is_empty() => {
            let position = random.usize(..members.len());
            let name = members.keys().nth(position).cloned().unwrap_or_default();
            if goes_deeper {
                return damage_json(&mut members[&name], random);
            }
            let removed = members.shift_remove(&name).unwrap_or_default();
            if random.bool() {
                members.insert(awkward(random), removed);
            }
        }
        Json::Array(items) if !items.is_empty() => {
            let position = random.usize(..items.len());
            if goes_deeper {
                damage_json(&mut items[position], random);
            } else {
                rearrange(items, position, random);
            }
        }
        _ => *value = awkward_json(value, random),
    }
}

fn awkward_json(old: &Json, random: &mut Rng) -> Json {
    match random.u8(..10) {
        0 => Json::Null,
        1 => Json::Array(vec![old.clone()]),
        2 => Json::Array(vec![old.clone(), awkward(random).into()]),
        3 => random.i8(-2..9).into(),
        4 => 2.5.into(),
        5 if random.bool() => "a\tb\nc".into(),
        _ => awkward(random).into(),
    }
}
