//! Any bytes that are not taken for JSON.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if !bytes.trim_ascii_start().starts_with(b"{") {
        mztab_tests::properties::Route::for_input(bytes).check(bytes).unwrap();
    }
});
