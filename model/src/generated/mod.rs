// Generated from schema/ by `cargo xtask codegen`. Do not edit.

/// mzTab-M 2.0: [`MzTab`](v2_0::MzTab) and its parts.
pub mod v2_0;
mod v2_0_tables;
/// mzTab-M 2.1: [`MzTab`](v2_1::MzTab) and its parts.
pub mod v2_1;
mod v2_1_tables;
/// mzTab 1.0: [`MzTab`](v1_0::MzTab) and its parts.
pub mod v1_0;
mod v1_0_tables;
/// mzTab before 1.0: [`MzTab`](v1_0_draft::MzTab) and its parts.
pub mod v1_0_draft;
mod v1_0_draft_tables;
/// The JSON members of the hand-written types.
pub mod members;
pub(crate) mod versions;
