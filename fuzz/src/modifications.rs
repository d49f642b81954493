//! Any text as `Modifications`.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(value) = text.parse::<mztab_model::Modifications>() {
        mztab_tests::properties::value_is_stable(&value);
    }
});
