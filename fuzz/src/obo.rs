//! Any bytes as an ontology.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    mztab_tests::properties::ontology_is_usable(bytes).unwrap();
});
