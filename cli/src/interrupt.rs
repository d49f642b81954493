//! Leaves no temporary file behind when the user interrupts.

/// Starts watching for signals. Without them, the files are only removed on ordinary failures.
#[cfg(unix)]
pub fn clean_up_on_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGHUP, SIGXFSZ])
    else {
        return;
    };
    std::thread::spawn(move || {
        // Past the limit on file size, the write itself fails, and is reported like a full disk.
        if let Some(signal) = signals.forever().find(|signal| *signal != SIGXFSZ) {
            mztab_io::abandon_outputs(|| {
                drop(signal_hook::low_level::emulate_default_handler(signal))
            });
        }
    });
}

#[cfg(not(unix))]
pub fn clean_up_on_signals() {}
