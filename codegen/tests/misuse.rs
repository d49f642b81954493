//! Pins the compile errors that misuse of the derives gives.

#[test]
fn misuse_gives_pointed_errors() {
    trybuild::TestCases::new().compile_fail("tests/misuse/*.rs");
}
