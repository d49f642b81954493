//! The `Code` enum and `docs/rules.md`, from `schema/rules.toml`.

use std::path::Path;

use anyhow::Result;
use heck::ToUpperCamelCase;
use quote::quote;
use serde::Deserialize;

use super::{Files, doc, ident, read_toml};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Registry {
    group: Vec<Group>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Group {
    title: String,
    category: String,
    rule: Vec<Rule>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Rule {
    code: String,
    #[serde(default)]
    jmztab_m: Vec<u16>,
    level: Level,
    section: String,
    summary: String,
    explanation: String,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Error,
    Lenient,
    Warning,
    Info,
}

impl Rule {
    /// `M 6.2; 1.0 5.5` in full.
    fn sections(&self) -> String {
        let sections = self.section.split("; ").map(|section| match section.split_once(' ') {
            Some(("M", place)) => format!("mzTab-M 2.0, section {place}"),
            Some(("2.1", place)) => format!("mzTab-M 2.1, {place}"),
            Some(("1.0", place)) => format!("mzTab 1.0, section {place}"),
            _ => section.to_owned(),
        });
        sections.collect::<Vec<_>>().join("; ")
    }
}

pub fn emit(folder: &Path, files: &mut Files) -> Result<()> {
    let registry: Registry = read_toml(folder, "rules.toml")?;
    files.add_markdown("docs/rules.md", &page(&registry));
    let rules: Vec<_> = registry.group.iter().flat_map(|group| &group.rule).collect();
    let variants: Vec<_> =
        rules.iter().map(|rule| ident(&rule.code.to_upper_camel_case())).collect();
    let summaries = rules.iter().map(|rule| doc(&format!("{}.", rule.summary)));
    let categories =
        registry.group.iter().flat_map(|group| group.rule.iter().map(|_| &group.category));
    let entries = rules.iter().zip(categories).map(|(rule, category)| {
        let numbers = rule.jmztab_m.iter().copied().map(proc_macro2::Literal::u16_unsuffixed);
        let (severity, strict) = match rule.level {
            Level::Error => (quote!(Error), quote!(Error)),
            Level::Lenient => (quote!(Warning), quote!(Error)),
            Level::Warning => (quote!(Warning), quote!(Warning)),
            Level::Info => (quote!(Info), quote!(Info)),
        };
        let (name, section, summary, explanation) = (&rule.code, rule.sections(), &rule.summary, &rule.explanation);
        quote! {
            Rule { name: #name, severity: Severity::#severity, strict: Severity::#strict, section: #section, summary: #summary, explanation: #explanation, category: #category, jmztab_m: &[#(#numbers),*] }
        }
    });
    let code = quote! {
        use crate::diagnostic::{Rule, Severity};
        /// The rule that a diagnostic is about. It displays as its stable name, such as `duplicate-id`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code { #(#summaries #variants),* }
        impl Code {
            /// Every rule.
            pub const ALL: &'static [Self] = &[#(Self::#variants),*];
        }
        pub(crate) static RULES: &[Rule] = &[#(#entries),*];
    };
    files.add_rust("io/src/generated/codes.rs", code)
}

fn page(registry: &Registry) -> String {
    let mut page = String::from(
        "# Rules\n\nEvery diagnostic has one of these codes. `mztab explain CODE` prints the same text. ",
    );
    page += "[Validation](validation.md) explains the severities.\n";
    for group in &registry.group {
        page += &format!("\n## {}\n", group.title);
        for rule in &group.rule {
            let level = match rule.level {
                Level::Error => "Error",
                Level::Lenient => "Warning; an error with `--strict`",
                Level::Warning => "Warning",
                Level::Info => "Information",
            };
            let Rule { code, summary, explanation, .. } = rule;
            page += &format!(
                "\n### {code}\n\n{summary}. {explanation}\n\n{level}. See {}.\n",
                rule.sections()
            );
        }
    }
    page += "\n## The numbers of jmzTab-m\n\nThese are the counterparts that public files show.\n\n| jmzTab-m | Code |\n|---|---|\n";
    let rules = registry.group.iter().flat_map(|group| &group.rule);
    let mut pairs: Vec<_> =
        rules.flat_map(|rule| rule.jmztab_m.iter().map(|number| (number, &rule.code))).collect();
    pairs.sort();
    page.extend(pairs.iter().map(|(number, code)| format!("| {number} | [{code}](#{code}) |\n")));
    page
}
