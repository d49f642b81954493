//! The help is as pinned, and every command that it or the manual shows works.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use mztab_tests::{assert_snapshot, files_in, in_workspace};

use crate::Scratch;

fn all_help(scratch: &Scratch) -> String {
    let overview = scratch.run("--help").out;
    let listed = overview
        .lines()
        .skip_while(|line| *line != "Commands:")
        .take_while(|line| !line.is_empty());
    let commands = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name));
    let pages = commands
        .map(|name| scratch.run(&format!("{name} --help")).out)
        .inspect(|page| assert!(page.contains("Example:"), "{page}"));
    pages.fold(overview.clone(), |all, page| all + "\n---\n\n" + &page)
}

#[test]
#[cfg(all(unix, feature = "arrow", feature = "serve"))]
fn the_help_is_as_pinned() {
    assert_snapshot("tests/snapshots/help.txt", &all_help(&Scratch::new()));
}

#[track_caller]
fn assert_works(scratch: &Scratch, line: &str) {
    let arguments = line.strip_prefix("mztab ").unwrap();
    if arguments.starts_with("serve") {
        let mut server = scratch
            .command(&format!("{} --port 0", arguments.replace(" --port 0", "")))
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let first = BufReader::new(server.stdout.take().unwrap()).lines().next();
        server.kill().and_then(|()| server.wait()).unwrap();
        return assert!(first.is_some() == cfg!(feature = "serve"), "{line}");
    }
    let outcome = scratch.run(arguments);
    assert_eq!(
        outcome.status,
        i32::from(line.contains("# status 1")),
        "{line}: {}",
        outcome.remarks
    );
}

fn with_examples(folder: &str) -> Scratch {
    let scratch = Scratch::new();
    fs::create_dir_all(scratch.path(folder)).unwrap();
    for path in files_in(in_workspace("examples")) {
        fs::copy(&path, scratch.path(folder).join(path.file_name().unwrap())).unwrap();
    }
    scratch
}

#[test]
fn the_examples_in_the_help_work() {
    let scratch = with_examples("");
    ["study.mztab", "expected.mztab", "actual.json"]
        .iter()
        .for_each(|name| scratch.write(name, scratch.read("study-2.1.mztab")));
    let help = all_help(&scratch);
    for example in help.split("Example:\n").skip(1) {
        let lines = example.lines().take_while(|line| !line.is_empty());
        assert_works(
            &scratch,
            &lines.map(|line| line.trim_end_matches('\\').trim()).collect::<Vec<_>>().join(" "),
        );
    }
}

#[test]
fn the_commands_in_the_manual_work_or_are_run_by_ci() {
    let ci = fs::read_to_string(in_workspace(".ci/run")).unwrap();
    for page in files_in(in_workspace("docs"))
        .into_iter()
        .chain([in_workspace("README.md")])
        .filter(|page| page.extension().is_some_and(|ending| ending == "md"))
    {
        let (scratch, text) =
            (with_examples("examples"), fs::read_to_string(&page).unwrap().replace("\\\n", ""));
        for line in text
            .split("```sh\n")
            .skip(1)
            .flat_map(|block| block.lines().take_while(|line| *line != "```"))
        {
            match line.split(" #").next().unwrap().trim() {
                command if command.starts_with("mztab ") => assert_works(&scratch, line),
                command => assert!(
                    ci.lines().any(|run| run.starts_with(command)),
                    "{page:?}: nothing runs {command}"
                ),
            }
        }
    }
}

#[test]
fn the_finding_in_the_readme_is_real() {
    let readme = fs::read_to_string(in_workspace("README.md")).unwrap();
    let shown = readme.split("```").find_map(|block| block.strip_prefix("text\n")).unwrap();
    let printed = with_examples("examples").run("validate examples/export.mztab").out;
    assert!(printed.contains(shown), "{printed}");
}
