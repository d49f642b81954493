//! Refuses a keyword that stands where nothing would follow it.

use anyhow::{Result, bail, ensure};
use schemars::schema::InstanceType;

use super::fold::Folded;
use super::keywords::FieldFacts;
use super::source::{EXTENSION, Sources};

/// The members of `x-mztab` that say something of a single value.
const FACTS_OF_VALUES: [&str; 3] = ["nullable", "value", "variants"];
const FACTS_OF_OVERLAYS: [&str; 2] = ["after", "renames"];

/// Comes before the facts of a property are read.
pub fn refuse_facts_of_overlays(property: &Folded) -> Result<()> {
    match property.fact_names().find(|name| FACTS_OF_OVERLAYS.contains(name)) {
        Some(name) => bail!(
            "{}/{EXTENSION}/{name}: this works only in a definition that extends another by `allOf`",
            property.pointer()
        ),
        None => Ok(()),
    }
}

pub fn refuse_on_array(array: &Folded, items: &Folded) -> Result<()> {
    let schema = &array.0;
    let constrains_values = schema.string.is_some()
        || schema.number.is_some()
        || schema.format.is_some()
        || schema.enum_values.is_some();
    let at = array.pointer();
    ensure!(
        !constrains_values,
        "{at}: a pattern, a format, a range or an enum belongs under `items`"
    );
    ensure!(schema.object.is_none(), "{at}: an array has no properties");

    let at = items.pointer();
    ensure!(items.0.const_value.is_none(), "{at}/const: only a line's prefix can be constant");
    if let Some(name) = items.fact_names().find(|name| !FACTS_OF_VALUES.contains(name)) {
        bail!("{at}/{EXTENSION}/{name}: this belongs on the array, not on its items");
    }
    Ok(())
}

/// For a single value, or the items of an array.
pub fn refuse_on_value(value: &Folded, sources: &Sources) -> Result<()> {
    let at = value.pointer();
    let is_hand_written = value.facts::<FieldFacts>()?.value.is_some();
    let definition = match value.definition() {
        Some((reference, _)) => sources.fold_reference(reference)?,
        None => Folded::default(),
    };
    // The type is made from the definition alone.
    if is_hand_written || definition.0.enum_values.is_some() {
        ensure!(
            value.0.enum_values == definition.0.enum_values,
            "{at}/enum: a reference cannot narrow its definition; make a new one"
        );
        ensure!(
            value.types() == definition.types(),
            "{at}/type: a reference cannot change the type of its definition"
        );
    }
    ensure!(
        value.0.array.is_none(),
        "{at}: only an array of single values has `items` or `minItems`"
    );
    let may_have_members = is_hand_written || value.types().contains(&InstanceType::Object);
    ensure!(may_have_members || value.0.object.is_none(), "{at}: only an object has properties");
    Ok(())
}
