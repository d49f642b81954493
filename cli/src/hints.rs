//! Adds this command's flags to what the libraries say.

use mztab_io::{Code, Diagnostic, Error, Setting};

/// The error, and a line for each flag that gets past it.
pub fn described(error: &Error) -> String {
    let mut text = error.to_string();
    for hint in error.settings().iter().filter_map(|setting| hint_for(*setting)) {
        text.extend(["\n  help: ", hint]);
    }
    text
}

fn hint_for(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::MaxLineLength => "--max-line-length raises the limit",
        Setting::Loss => "--lossy converts it anyway",
        Setting::TargetVersion => "convert it with --to-version 1.0",
        Setting::Polarity => "give --polarity positive|negative|both",
        Setting::Software => r#"give --software "NAME VERSION""#,
        Setting::AbundanceUnit => r#"give a unit such as --unit "peak area""#,
        Setting::TimeUnit => "give --rt-unit seconds|minutes",
        Setting::DecimalSeparator => "give --decimal dot|comma",
        Setting::SampleColumn => "--sample-column names the sheet's column of samples",
        Setting::SampleSuffix => {
            "--sample-suffix says what follows their names in the feature table"
        }
        _ => return None,
    })
}

/// Lets each suggestion name the flag that it is about.
pub fn name_flags(diagnostics: &mut [Diagnostic]) {
    for found in diagnostics {
        match (found.code, &mut found.help) {
            (Code::GuessedEncoding, Some(help)) => help.push_str(" with --encoding"),
            (Code::DraftFormat, Some(help)) => {
                *help = "convert it with --to-version 1.0".to_owned()
            }
            _ => {}
        }
    }
}
