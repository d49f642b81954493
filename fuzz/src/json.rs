//! Any bytes that open like a JSON object.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.trim_ascii_start().starts_with(b"{") {
        mztab_tests::properties::Route::for_input(bytes).check(bytes).unwrap();
    }
});
