//! `mztab term`.

use std::io::{self, Write};

use clap::{ArgGroup, Args};
use mztab_io::Result;
use mztab_io::wording::{listed, printable};
use mztab_model::Parameter;

use crate::options::{Format, Terms};
use crate::terminal::{Status, print, print_json, remark};

#[derive(Args)]
#[command(group = ArgGroup::new("query").args(["words", "key"]).required(true).multiple(true))]
pub struct Arguments {
    /// Words of the term's name, or its accession
    words: Vec<String>,
    /// Keep to the terms that this metadata key or column allows
    #[arg(long)]
    key: Option<String>,
    /// The most terms to show; 0 shows all
    #[arg(long, value_name = "N", default_value_t = 20)]
    limit: usize,
    /// How to print the terms
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    terms: Terms,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let words = arguments.words.join(" ");
    let found = arguments.terms.validator()?.find_terms(&words, arguments.key.as_deref())?;
    let count = found.terms.len();
    let limit = if arguments.limit == 0 { count } else { arguments.limit.min(count) };
    let shown = &found.terms[..limit];
    match arguments.format {
        Format::Text => print(|out| write_terms(out, shown))?,
        Format::Json => print_json(&serde_json::json!({ "terms": shown }))?,
    }

    if count > limit {
        remark(format!("{} more not shown; add words, or give --limit 0", count - limit));
    }
    if !found.obsolete.is_empty() {
        remark(format!("{} is obsolete, and has no successor", listed(&found.obsolete)));
    } else if !found.unjudged.is_empty() && !words.is_empty() {
        let unjudged = listed(&found.unjudged);
        remark(format!("the key may also allow these, whose parents are not built in: {unjudged}"));
    } else if count == 0 {
        let is_name = !words.is_empty() && !words.contains(':');
        let own = Parameter::user(if is_name { &words } else { "its name" });
        remark(format!("no term fits; a user parameter such as {own} is legal anywhere"));
    }
    Ok(Status::found_if(count == 0))
}

fn write_terms(out: &mut dyn Write, terms: &[Parameter]) -> io::Result<()> {
    for term in terms {
        writeln!(out, "{}", printable(&term.to_string()))?;
    }
    Ok(())
}
