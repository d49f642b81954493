//! Refuses a schema that says what no generated code would follow.

use anyhow::{Context, Result, bail, ensure};

use super::format::{Field, Format, Shape, Struct, StructKind, ValueType};
use super::keywords::{Kind, Role};

/// The formats that `mztab-validate` checks.
const FORMATS: [&str; 6] = ["email", "go-term", "inchi", "inchi-key", "smiles", "uri"];

pub fn fields_make_sense(format: &Format) -> Result<()> {
    for owner in format.all_structs() {
        for field in &owner.fields {
            check_name_and_key(owner, field)?;
            check_constraints(owner, field)?;
            check_what_it_names(format, owner, field)?;
        }
    }
    Ok(())
}

fn check_name_and_key(owner: &Struct, field: &Field) -> Result<()> {
    let Field { pointer, name, key, .. } = field;
    let is_rust_name = syn::parse_str::<syn::Ident>(name).is_ok();
    ensure!(is_rust_name, "{pointer}: `{name}` is no Rust name; set x-mztab.name");

    ensure!(!key.contains(char::is_whitespace), "{pointer}: a key or column has no spaces or tabs");

    let is_group_of_columns = owner.kind == StructKind::Row && field.shape == Shape::Indexed;
    let allowed = if is_group_of_columns { 1..=2 } else { 0..=0 };
    let indices = field.facts.over.len();
    ensure!(
        allowed.contains(&indices) && key.matches("[n]").count() == indices,
        "{pointer}/x-mztab: indexed columns, and only they, have `[n]` in their `key` once for \
         each of one or two entries in `over`"
    );
    Ok(())
}

fn check_constraints(owner: &Struct, field: &Field) -> Result<()> {
    let at = &field.pointer;
    let is_text = field.kind() == Some(Kind::Text);
    if let Some(pattern) = &field.pattern {
        ensure!(is_text, "{at}/pattern: only text can have one");
        regex_lite::Regex::new(pattern).with_context(|| format!("{at}/pattern"))?;
        ensure!(field.facts.example.is_some(), "{at}/pattern: messages need an example beside it");
    }
    if let Some(format) = &field.format {
        let is_known = is_text && FORMATS.contains(&format.as_str());
        ensure!(
            is_known,
            "{at}/format: the generator implements only {}, for text",
            FORMATS.join(", ")
        );
    }
    if field.minimum.is_some() || field.maximum.is_some() {
        ensure!(field.kind().is_some_and(Kind::is_numeric), "{at}: only a number can have a range");
    }
    if let (Some(minimum), Some(maximum)) = (field.minimum, field.maximum) {
        ensure!(minimum <= maximum, "{at}/minimum: this is above the maximum");
    }
    if let Some(role) = field.facts.role {
        let belongs_in = if role == Role::Version { StructKind::Metadata } else { StructKind::Row };
        ensure!(owner.kind == belongs_in, "{at}/x-mztab/role: it means nothing in {}", owner.name);
    }
    if field.default.is_some() {
        let is_plain_key = owner.kind == StructKind::Metadata && field.shape == Shape::Single;
        ensure!(is_text && is_plain_key, "{at}/default: only a metadata key of text can have one");
    }
    Ok(())
}

/// Whatever a field names must exist in its version.
fn check_what_it_names(format: &Format, owner: &Struct, field: &Field) -> Result<()> {
    let facts = &field.facts;
    let keys = format.keys();
    let is_key = |name: &str| keys.iter().any(|(_, field)| field.key == name);
    let require = |word: &str, name: &str, exists: bool| {
        ensure!(exists, "{}/x-mztab/{word}: {} has no `{name}`", field.pointer, format.title);
        Ok(())
    };

    if let Some(target) = &facts.target {
        require("target", target, is_key(target) || format.table(target).is_some())?;
    } else if field.kind().is_some_and(Kind::refers) {
        bail!("{}/x-mztab: a reference needs a `target`", field.pointer);
    }
    for key in &facts.over {
        require("over", key, key.is_empty() || is_key(key))?;
    }
    if let Some(name) = &facts.same_length_as {
        require("sameLengthAs", name, owner.field(name).is_some())?;
    }
    if let Some(name) = &facts.paired_with {
        require("pairedWith", name, owner.field(name).is_some())?;
    }
    for condition in &facts.when {
        let table = condition.get("table").and_then(|prefix| format.table(prefix));
        for (word, name) in condition {
            match word.as_str() {
                "table" => require("when", name, table.is_some())?,
                "filled" => {
                    let column = table.and_then(|table| table.row.field(name));
                    require("when", name, column.is_some())?;
                }
                key => {
                    require("when", key, is_key(key))?;
                    require("when", name, may_have_value(format, key, name))?;
                }
            }
        }
    }
    Ok(())
}

fn may_have_value(format: &Format, key: &str, word: &str) -> bool {
    format.keys().iter().any(|(_, field)| match &field.value {
        ValueType::Enum(name) if field.key == key => {
            format.words_of(name).iter().any(|known| known == word)
        }
        _ => field.key == key,
    })
}

/// A schema that was copied from another version must not pass for that one.
pub fn versions_differ(formats: &[Format]) -> Result<()> {
    for (position, format) in formats.iter().enumerate() {
        let facts = &format.facts;
        for other in &formats[..position] {
            let is_twin = facts.module == other.facts.module
                || facts.version == other.facts.version
                || facts.order == other.facts.order;
            ensure!(
                !is_twin,
                "{}#/x-mztab: `module`, `version` and `order` must differ from those of {}",
                format.file,
                other.file
            );
        }
        for (_, field) in format.keys() {
            let states_another = field.facts.role == Some(Role::Version)
                && field.default.as_ref().is_some_and(|default| *default != facts.version);
            ensure!(!states_another, "{}/default: this must be {}", field.pointer, facts.version);
        }
    }
    Ok(())
}

/// Rules and conversions know a field of mzTab-M by its Rust name. If a later version lacked that
/// name unawares, they would pass the field over without a word.
pub fn no_field_vanishes(formats: &[Format]) -> Result<()> {
    let family: Vec<&Format> = formats.iter().filter(|format| format.is_mztab_m()).collect();
    for [earlier, later] in family.array_windows() {
        check_successor(earlier, &earlier.document, later, &later.document)?;
    }
    Ok(())
}

fn check_successor(earlier: &Format, old: &Struct, later: &Format, new: &Struct) -> Result<()> {
    for field in &old.fields {
        let Some(successor) = new.field(&field.name) else {
            let path = format!("{}.{}", old.name, field.name);
            ensure!(
                later.facts.removes.contains(&path),
                "{}: the field `{}` of {} is gone; if it is renamed, keep that as its \
                 x-mztab.name, and else list `{path}` under `removes`",
                new.schema.pointer(),
                field.name,
                earlier.title
            );
            continue;
        };
        // References and the names of columns spell these keys, and nothing would respell those.
        let is_counted = old.kind == StructKind::Metadata
            && matches!(field.shape, Shape::Elements | Shape::Indexed);
        if is_counted && successor.key != field.key {
            bail!("{}: an indexed key of the metadata cannot be renamed", successor.pointer);
        }
        if let (Some(old), Some(new)) = (earlier.held_by(field), later.held_by(successor)) {
            check_successor(earlier, old, later, new)?;
        }
    }
    Ok(())
}
