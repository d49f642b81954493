//! Adds the names of arguments to what the libraries say. Python and R have the same ones.

use mztab_io::{Error, Setting};

/// The error, and a line for each argument that gets past it.
pub fn described(error: &Error) -> String {
    let mut text = error.to_string();
    for hint in error.settings().iter().filter_map(|setting| hint_for(*setting)) {
        text.extend(["\n  help: ", hint]);
    }
    text
}

fn hint_for(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::Loss => "the argument `lossy` converts it anyway",
        Setting::TargetVersion => r#"convert it with to_version="1.0""#,
        Setting::Polarity => r#"give polarity="positive", "negative" or "both""#,
        Setting::Software => r#"give software="NAME VERSION""#,
        Setting::AbundanceUnit => r#"give a unit such as unit="peak area""#,
        Setting::TimeUnit => r#"give rt_unit="seconds" or "minutes""#,
        Setting::DecimalSeparator => r#"give decimal="dot" or "comma""#,
        Setting::SampleColumn => "`sample` in `columns` names the sheet's column of samples",
        Setting::SampleSuffix => {
            "`sample_suffix` says what follows their names in the feature table"
        }
        Setting::Charge => "give assume_charge=1 or another, or write 2.1",
        Setting::SampleSheet => "name them in a sheet for `samples`, or name the `layout`",
        Setting::Abundance => "`abundance` chooses one of them",
        Setting::Worksheet => "`sheet` names the sheet of the workbook to read",
        Setting::MissingValue => "if it stands for no value, give it to `missing`",
        _ => return None,
    })
}
