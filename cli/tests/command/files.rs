//! Files and streams, and what a failure leaves behind.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Command, Stdio};

use mztab_tests::{BASE_2_0, files_in};

use crate::{MZTAB, Outcome, Scratch, with_features};

#[track_caller]
fn assert_untouched(scratch: &Scratch, files: usize) {
    assert_eq!(scratch.read("valid.mztab"), BASE_2_0);
    assert_eq!(files_in(&scratch.0).len(), files, "a temporary file stays");
}

#[test]
fn compressed_json_comes_back_through_standard_input() {
    let scratch = Scratch::new();
    scratch.run("convert valid.mztab -o out.json.gz");
    assert_eq!(
        Outcome::of(
            scratch
                .command("convert - -o -")
                .stdin(File::open(scratch.path("out.json.gz")).unwrap())
        )
        .out,
        BASE_2_0
    );
}

#[test]
fn a_file_converts_onto_itself() {
    let scratch = Scratch::new();
    for arguments in ["convert --to json", "convert", "fix"] {
        assert_eq!(scratch.run(&format!("{arguments} valid.mztab -o valid.mztab")).status, 0);
    }
    assert_untouched(&scratch, 3);
}

#[test]
fn bad_input_leaves_the_output_untouched() {
    let scratch = Scratch::new();
    scratch.write("long.mztab", with_features(20_000));
    let json = scratch.run("convert long.mztab --to json -o -").out;
    scratch.write("cut.json", &json[..json.len() - 2000]);
    assert!(scratch.run("convert cut.json -o valid.mztab").remarks.contains("truncated"));
    assert_untouched(&scratch, 5);
}

#[test]
#[cfg(unix)]
fn a_full_disk_leaves_the_output_untouched() {
    let scratch = Scratch::new();
    scratch.write("long.mztab", with_features(20_000));
    for job in
        ["convert", "export --table SMF --to parquet", "export --table SMF --to csv", "report"]
    {
        let script = format!("ulimit -f 64; exec \"$0\" {job} long.mztab -o valid.mztab");
        let outcome =
            Outcome::of(Command::new("sh").args(["-c", &script, MZTAB]).current_dir(&scratch.0));
        assert!(
            outcome.status == 2 && outcome.remarks.starts_with("mztab: valid.mztab: "),
            "{job}: {}",
            outcome.remarks
        );
        assert_untouched(&scratch, 4);
    }
}

#[test]
#[cfg(unix)]
fn an_interrupt_leaves_the_output_untouched() {
    let scratch = Scratch::new();
    let mut child =
        scratch.command("convert - -o valid.mztab").stdin(Stdio::piped()).spawn().unwrap();
    // This is more than a pipe holds, so the command is at work when it returns.
    let mut pipe = child.stdin.take().unwrap();
    pipe.write_all(with_features(40_000).as_bytes()).unwrap();
    assert_eq!(files_in(&scratch.0).len(), 4);
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_untouched(&scratch, 3);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let scratch = Scratch::new();
    scratch.write("long.mztab", with_features(20_000));
    for job in ["convert", "export --table SMF"] {
        let mut child = scratch
            .command(&format!("{job} long.mztab -o -"))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}
