//! The ways in which programs lay out their feature tables.
//!
//! Exports differ by version and are edited by hand. So a layout is told by a few of its columns,
//! and says only what the usual names of columns do not.

mod asari;
mod compound_discoverer;
mod elmaven;
mod maf;
mod measures;
mod metaboanalyst;
mod metaboscape;
mod msdial;
mod mzmine;
mod plain;
mod progenesis;
mod skyline;
mod w4m;
mod xcms;

use mztab_io::grid::{Grid, Row, Table, letters};
use mztab_io::wording::{listed, quoted};
use mztab_io::{Error, Result};

use super::plan::{Plan, Wishes};

pub(super) trait Layout: Sync {
    /// How options name it.
    fn name(&self) -> &'static str;

    /// How people do.
    fn title(&self) -> &'static str;

    /// The position of the header, if the grid is in this layout.
    fn recognise(&self, grid: &Grid) -> Option<usize>;

    /// The same content with a row for each feature, if the grid is not so already.
    fn reshape(&self, _grid: &Grid, _header: usize) -> Result<Option<Reshaped>> {
        Ok(None)
    }

    fn plan(&self, table: &Table<'_>, wishes: &Wishes<'_>) -> Result<Plan>;

    /// For each row, a key that it shares with the other features of its molecule. It may be empty.
    fn molecule_keys(&self, _table: &Table<'_>) -> Vec<Option<String>> {
        Vec::new()
    }
}

pub(super) struct Reshaped {
    pub(super) grid: Grid,
    pub(super) header: usize,
}

/// In the order in which they are tried.
pub(super) const ALL: [&dyn Layout; 13] = [
    &msdial::MsDial,
    &progenesis::Progenesis,
    &compound_discoverer::CompoundDiscoverer,
    &metaboscape::MetaboScape,
    &elmaven::ElMaven,
    &asari::Asari,
    &maf::Maf,
    &xcms::Xcms,
    &mzmine::Mzmine,
    &skyline::Skyline,
    &w4m::Workflow4Metabolomics,
    &metaboanalyst::MetaboAnalyst,
    &plain::Plain,
];

/// The layout with this name or else that of the content, and the position of the header.
pub(super) fn choose(grid: &Grid, name: Option<&str>) -> Result<(&'static dyn Layout, usize)> {
    let Some(name) = name else {
        let found = ALL.into_iter().find_map(|layout| Some((layout, layout.recognise(grid)?)));
        return Ok(found.unwrap_or((&plain::Plain, plain::header_in(grid))));
    };
    let Some(layout) = ALL.into_iter().find(|layout| letters(layout.name()) == letters(name))
    else {
        let names = ALL.map(Layout::name).join(", ");
        return Err(Error::usage(format!(
            "there is no layout {}; choose {}",
            quoted(name),
            listed([names])
        )));
    };
    Ok((layout, layout.recognise(grid).unwrap_or_else(|| plain::header_in(grid))))
}

/// How many of these names, which are given as their letters, a row has.
fn count_of(names: &[&str], row: Row<'_>) -> usize {
    let own: Vec<_> = row.texts().map(letters).collect();
    names.iter().filter(|name| own.iter().any(|own| own == *name)).count()
}

/// The first row that has at least two of these names.
fn header_with_two_of(names: &[&str], grid: &Grid) -> Option<usize> {
    grid.find_header(|row| count_of(names, row) >= 2)
}

/// The cells of the first column that has one of these names, as the keys of molecules.
fn keys_in(names: &[&str], table: &Table<'_>) -> Vec<Option<String>> {
    let Some(column) = table.usual(names, |_| true) else { return Vec::new() };
    table.cells(column).map(|cell| cell.map(str::to_owned)).collect()
}
