//! A progress bar for long work, on a terminal only.

use std::io::IsTerminal;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use mztab_io::Input;
use mztab_io::wording::printable;

/// Quick work shows no bar.
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// Does the work while showing how much of the input it has read.
pub fn showing<T>(input: &Input, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    // Dropping the sender tells the other thread that the work is done.
    let (working, end_of_work) = channel();
    thread::scope(|scope| {
        scope.spawn(move || show_bar(input, &end_of_work));
        let result = work();
        drop(working);
        result
    })
}

fn show_bar(input: &Input, end_of_work: &Receiver<()>) {
    let goes_on_for = |time| end_of_work.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
    if !goes_on_for(DELAY) {
        return;
    }
    let bar = new_bar(input);
    while goes_on_for(TICK) {
        let (bytes_read, _) = input.progress();
        bar.set_position(bytes_read);
    }
    bar.finish_and_clear();
}

fn new_bar(input: &Input) -> ProgressBar {
    let (bar, template) = match input.progress() {
        (_, Some(size)) => {
            (ProgressBar::new(size), "{msg} {wide_bar} {bytes}/{total_bytes}, {eta} left")
        }
        (_, None) => (ProgressBar::no_length(), "{msg} {bytes}, {bytes_per_sec}"),
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(style).with_message(printable(input.name()).into_owned())
}
