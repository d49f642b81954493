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
        let outcome = scratch.shell(&script);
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
    // Not INT, which stays ignored where the tests run as a background job.
    Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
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

#[test]
#[cfg(unix)]
fn an_ignored_signal_stays_ignored() {
    let scratch = Scratch::new();
    let mut child = Command::new("sh")
        .args(["-c", "trap '' HUP; exec \"$0\" convert - -o out.mztab", MZTAB])
        .current_dir(&scratch.0)
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    let text = with_features(40_000);
    let mut pipe = child.stdin.take().unwrap();
    pipe.write_all(text.as_bytes()).unwrap();
    assert_eq!(scratch.shell(&format!("kill -HUP {}", child.id())).status, 0);
    drop(pipe);
    assert!(child.wait().unwrap().success());
    assert_eq!(scratch.read("out.mztab").lines().count(), text.lines().count());
}

#[test]
#[cfg(unix)]
fn a_log_that_standard_output_appends_to_is_kept() {
    let scratch = Scratch::new();
    scratch.write("log", "earlier\n");
    scratch.shell("\"$0\" convert valid.mztab -o /dev/stdout >> log");
    assert_eq!(scratch.read("log"), format!("earlier\n{BASE_2_0}"));
}

#[test]
#[cfg(unix)]
fn a_link_is_written_through_even_if_it_dangles() {
    let scratch = Scratch::new();
    std::os::unix::fs::symlink("target.mztab", scratch.path("link.mztab")).unwrap();
    scratch.run("convert valid.mztab -o link.mztab");
    assert!(scratch.path("link.mztab").is_symlink());
    assert_eq!(scratch.read("target.mztab"), BASE_2_0);
}

#[test]
#[cfg(unix)]
fn a_replaced_file_keeps_its_owner_and_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};

    let scratch = Scratch::new();
    let path = scratch.path("valid.mztab");
    // Only root can give a file away. For others, the permissions are what is tested.
    let _ = chown(&path, Some(1234), Some(5678));
    std::fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    let before = path.metadata().unwrap();
    assert_eq!(scratch.run("convert valid.mztab -o valid.mztab").status, 0);
    let after = path.metadata().unwrap();
    assert_ne!(after.ino(), before.ino());
    assert_eq!(
        (after.uid(), after.gid(), after.mode()),
        (before.uid(), before.gid(), before.mode())
    );
}
