//! Any text as `Modifications`.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    mztab_tests::properties::value_is_stable::<mztab_model::Modifications>(text);
});
