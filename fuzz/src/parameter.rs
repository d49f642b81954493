//! Any text as `Parameter`.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    mztab_tests::properties::value_is_stable::<mztab_model::Parameter>(text);
});
