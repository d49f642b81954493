//! Any text as `Parameter`.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(value) = text.parse::<mztab_model::Parameter>() {
        mztab_tests::properties::value_is_stable(&value);
    }
});
