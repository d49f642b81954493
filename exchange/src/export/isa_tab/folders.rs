//! Where the data files belong in the study's folder.

use foldhash::{HashMap, HashSet};
use mztab_io::grid::UniqueNames;
use mztab_io::wording::listed;
use mztab_validate::submission::DataFile;

use super::source::Source;

/// Where MetaboLights has the data files.
const FILES: &str = "FILES";

/// Keeps data files apart that have one name but different folders, as `pos/1.raw` and `neg/1.raw` do.
pub(super) struct Folders(HashMap<String, String>);

impl Folders {
    pub(super) fn of(sources: &[Source<'_>]) -> Self {
        let mut files = Vec::new();
        for Source { submission, .. } in sources {
            files
                .extend(submission.measurements().filter_map(|own| submission.data_file(own.run?)));
        }
        let mut folders_of_names = HashMap::<&str, HashSet<&str>>::default();
        for file in &files {
            folders_of_names.entry(&file.name).or_default().insert(&file.folder);
        }
        let mut names = UniqueNames::of_columns([]);
        let mut folders = HashMap::default();
        for file in files.iter().filter(|file| folders_of_names[file.name.as_str()].len() > 1) {
            folders
                .entry(file.folder.clone())
                .or_insert_with(|| names.take(&last_part(&file.folder)));
        }
        Self(folders)
    }

    pub(super) fn path_of(&self, file: &DataFile) -> String {
        match self.0.get(&file.folder) {
            Some(folder) => format!("{FILES}/{folder}/{}", file.name),
            None => format!("{FILES}/{}", file.name),
        }
    }

    pub(super) fn remark(&self) -> Option<String> {
        let mut names: Vec<_> = self.0.values().map(|name| format!("{FILES}/{name}")).collect();
        names.sort();
        let names = listed(names);
        (!names.is_empty())
            .then(|| format!("data files share their names, so they belong in {names}"))
    }
}

fn last_part(folder: &str) -> String {
    let last = folder.rsplit(['/', '\\', ':']).next().unwrap_or_default().trim_matches('.');
    let name = last.replace(|character| !DataFile::may_have_in_name(character), "_");
    if name.is_empty() { "data".to_owned() } else { name }
}
