//! The page of the validator, and the jobs that it asks for.
//!
//! The page runs on either of two engines: WebAssembly in the browser, or `mztab serve`. Both hand its
//! jobs to `Job::run`. This crate serves only those two, so all of it may change in any release.

mod conversion;
mod form;
mod job;
mod review;
mod rules;
#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use job::Job;
#[doc(hidden)]
pub use rules::MappingName;

const SCRIPT: &str = "text/javascript; charset=utf-8";
const STYLE: &str = "text/css; charset=utf-8";

/// The name, media type and text of each file of the page, with the engine that asks a server.
#[doc(hidden)]
pub const SERVED_FILES: &[(&str, &str, &str)] = &[
    ("", "text/html; charset=utf-8", include_str!("../page/index.html")),
    ("app.js", SCRIPT, include_str!("../page/app.js")),
    ("dom.js", SCRIPT, include_str!("../page/dom.js")),
    ("downloads.js", SCRIPT, include_str!("../page/downloads.js")),
    ("engine.js", SCRIPT, include_str!("../engines/server/engine.js")),
    (
        "example.mztab",
        "text/tab-separated-values; charset=utf-8",
        include_str!("../page/example.mztab"),
    ),
    ("mending.js", SCRIPT, include_str!("../page/mending.js")),
    ("page.css", STYLE, include_str!("../page/page.css")),
    ("questions.js", SCRIPT, include_str!("../page/questions.js")),
    ("repairs.js", SCRIPT, include_str!("../page/repairs.js")),
    ("style.css", STYLE, mztab_report::STYLE),
    ("terms.js", SCRIPT, include_str!("../page/terms.js")),
    ("work.js", SCRIPT, include_str!("../page/work.js")),
];
