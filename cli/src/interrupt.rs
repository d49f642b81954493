//! Leaves no temporary file behind when the user interrupts.

/// Starts watching for signals. Without that, the files are only removed on ordinary failures.
#[cfg(unix)]
pub fn clean_up_on_signals() {
    static STARTED: std::sync::Once = std::sync::Once::new();
    STARTED.call_once(unix::watch);
}

#[cfg(not(unix))]
pub fn clean_up_on_signals() {}

#[cfg(unix)]
mod unix {
    use std::ffi::c_int;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    pub fn watch() {
        let watched = [SIGINT, SIGTERM, SIGHUP, SIGXFSZ];
        let Ok(mut signals) = Signals::new(watched.into_iter().filter(|s| !is_ignored(*s))) else {
            return;
        };
        let wait = move || {
            // Past the limit on file size, the write itself fails, and is reported like a full disk.
            if let Some(signal) = signals.forever().find(|signal| *signal != SIGXFSZ) {
                mztab_io::abandon_outputs(|| drop(emulate_default_handler(signal)));
            }
        };
        // If the system refuses a thread, the work is still done.
        let _ = std::thread::Builder::new().spawn(wait);
    }

    /// Whether the parent process wants this one to outlive the signal, as `nohup` does.
    fn is_ignored(signal: c_int) -> bool {
        match ignored_signals() {
            Some(mask) => (mask >> (signal - 1)) & 1 == 1,
            // Where the system does not say, leave alone the one that is usually ignored.
            None => signal == SIGHUP,
        }
    }

    /// A bit for each ignored signal. Asking `sigaction` instead would need `unsafe`.
    fn ignored_signals() -> Option<u64> {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        u64::from_str_radix(mask.trim(), 16).ok()
    }
}
