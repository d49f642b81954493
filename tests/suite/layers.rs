//! A module uses only those that come before it, and front ends only the public API.

use std::fs;
use std::path::{Path, PathBuf};

use mztab_tests::{files_in, in_workspace};

const IO: &str = "wording location error limits compression options parallel simd line repair names \
                  generated diagnostic stream grid value metadata table tab json read write \
                  document convert rewrite edit migrate diff arrow rules";
const ARROW: &str = "errors selection schema text array_builder record_batch groups traits design_columns derived \
                     batches table read grids experiment document export import";
const VALIDATE: &str = "structures chemistry peptides notation formats spectrum_ids spelling mending reporter facts generated vocabulary value reliability tables links \
                        columns metadata rows submission recipient report remedies run validator changes questions edit fix";
const CLI: &str = "terminal interrupt files options hints progress listing render interview in_passing isa_tab jmztab_m server \
                   commands arguments";

fn rust_files(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        return files_in(path).iter().flat_map(|inner| rust_files(inner)).collect();
    }
    vec![path.to_owned()]
}

fn code_without_comments(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    text.lines().filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// The first word of each path that starts with `lead`, those in one pair of braces too.
fn names_after<'a>(lead: &str, code: &'a str) -> Vec<&'a str> {
    let first_word = |text: &'a str| text.trim().split([':', ';', '(', ' ']).next().unwrap();
    let mut names = Vec::new();
    for rest in code.split(lead).skip(1) {
        match rest.strip_prefix('{').and_then(|group| group.split_once('}')) {
            Some((group, _)) => names.extend(group.split(',').map(first_word)),
            None => names.push(first_word(rest)),
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// Each use of a module by one that comes before it. `lead` is the path of their parent.
fn upward_uses(folder: &str, lead: &str, order: &str) -> Vec<String> {
    let order: Vec<_> = order.split_whitespace().collect();
    let mut uses = Vec::new();
    for module in files_in(in_workspace(folder)) {
        let name = module.file_stem().unwrap().to_str().unwrap();
        // Generated tables belong to the module that reads them.
        if ["lib", "main", "mod", "generated"].contains(&name) {
            continue;
        }
        let place = order.iter().position(|known| *known == name);
        let place = place.unwrap_or_else(|| panic!("{folder}/{name} has no place in the order"));
        for file in rust_files(&module) {
            let code = code_without_comments(&file);
            let mut used = names_after(lead, &code);
            if file == module || file == module.join("mod.rs") {
                used.extend(names_after("super::", &code).into_iter().filter(|name| *name != "*"));
            }
            used.retain(|used| !order[..=place].contains(used));
            uses.extend(used.iter().map(|used| format!("{name} uses {used}")));
        }
    }
    uses
}

#[test]
fn modules_use_only_those_before_them() {
    let mut uses = upward_uses("io/src", "crate::", IO);
    uses.extend(upward_uses("io/src/arrow", "crate::arrow::", ARROW));
    uses.extend(upward_uses("validate/src", "crate::", VALIDATE));
    uses.extend(upward_uses("cli/src", "crate::", CLI));
    assert_eq!(uses, [""; 0]);
}

#[test]
fn a_use_against_the_order_is_found() {
    let swapped = IO.replace("read write", "write read");
    assert!(upward_uses("io/src", "crate::", &swapped).contains(&"write uses read".to_owned()));
}

#[test]
fn nothing_above_io_imports_what_is_hidden() {
    for folder in [
        "validate/src",
        "report/src",
        "exchange/src",
        "cli/src",
        "frames/src",
        "python/src",
        "r/src/rust/src",
        "web/src",
    ] {
        for file in rust_files(&in_workspace(folder)) {
            assert!(!code_without_comments(&file).contains("::support"), "{file:?}");
        }
    }
}
