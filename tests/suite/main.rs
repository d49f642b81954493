//! Tests across the crates. They are one program, so that it is linked once.

mod as_saved;
mod cases;
mod corpus;
mod damage;
mod diagnostics;
mod diff;
mod edit;
mod export;
mod fix;
mod import;
mod json;
mod keeping;
mod layers;
mod limits;
mod one_idea;
mod packed;
mod properties;
mod questions;
mod released;
mod round_trip;
mod rules;
mod streaming;
mod values;
mod versions;
mod vocabulary;
