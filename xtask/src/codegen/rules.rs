//! The `Code` enum and `docs/rules.md`, from `schema/rules.toml`.

use std::path::Path;

use anyhow::Result;
use heck::ToUpperCamelCase;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use serde::Deserialize;

use super::files::Files;
use super::jmztab_m::Messages;
use super::metabolights::Requirements;
use super::tokens::{doc, ident};
use crate::schema::Format;
use crate::schema::read_toml;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Registry {
    group: Vec<Group>,
    jmztab_m: Messages,
    metabolights: Requirements,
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
        let mut sections = Vec::new();
        for section in self.section.split("; ") {
            sections.push(match section.split_once(' ') {
                Some(("M", place)) => format!("mzTab-M 2.0, section {place}"),
                Some(("2.1", place)) => format!("mzTab-M 2.1, {place}"),
                Some(("1.0", place)) => format!("mzTab 1.0, section {place}"),
                _ => section.to_owned(),
            });
        }
        sections.join("; ")
    }
}

pub fn emit(folder: &Path, formats: &[Format], files: &mut Files) -> Result<()> {
    let registry: Registry = read_toml(folder, "rules.toml")?;
    let rules = registry.group.iter().flat_map(|group| &group.rule);
    let codes: Vec<_> = rules.map(|rule| rule.code.as_str()).collect();
    files.add_markdown("docs/rules.md", &page(&registry));
    files
        .add_rust("validate/src/generated/jmztab_m.rs", registry.jmztab_m.code(&codes, formats)?)?;
    files
        .add_rust("validate/src/generated/metabolights.rs", registry.metabolights.code(formats)?)?;
    files.add_rust("io/src/generated/codes.rs", code(&registry))
}

fn code(registry: &Registry) -> TokenStream {
    let mut variants = Vec::new();
    let mut summaries = Vec::new();
    let mut entries = Vec::new();
    for group in &registry.group {
        for rule in &group.rule {
            variants.push(ident(&rule.code.to_upper_camel_case()));
            summaries.push(doc(&format!("{}.", rule.summary)));
            entries.push(entry(rule, &group.category, &registry.jmztab_m));
        }
    }
    quote! {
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
    }
}

fn entry(rule: &Rule, category: &str, messages: &Messages) -> TokenStream {
    let Rule { code, summary, explanation, .. } = rule;
    let (severity, strict) = match rule.level {
        Level::Error => (quote!(Error), quote!(Error)),
        Level::Lenient => (quote!(Warning), quote!(Error)),
        Level::Warning => (quote!(Warning), quote!(Warning)),
        Level::Info => (quote!(Info), quote!(Info)),
    };
    let section = rule.sections();
    let numbers = messages.numbers_of(code).map(Literal::u16_unsuffixed);
    quote! {
        Rule {
            name: #code,
            severity: Severity::#severity,
            strict: Severity::#strict,
            section: #section,
            summary: #summary,
            explanation: #explanation,
            category: #category,
            jmztab_m: &[#(#numbers),*]
        }
    }
}

fn page(registry: &Registry) -> String {
    let mut page = String::from(
        "# Rules\n\n\
         Every diagnostic has one of these codes. `mztab explain CODE` prints the same text. \
         [Validation](validation.md) explains the severities.\n",
    );
    for group in &registry.group {
        page += &format!("\n## {}\n", group.title);
        page.extend(group.rule.iter().map(rule_section));
    }
    page + &registry.jmztab_m.section()
}

fn rule_section(rule: &Rule) -> String {
    let Rule { code, summary, explanation, .. } = rule;
    let level = match rule.level {
        Level::Error => "Error",
        Level::Lenient => "Warning; an error with `--strict`",
        Level::Warning => "Warning",
        Level::Info => "Information",
    };
    format!("\n### {code}\n\n{summary}. {explanation}\n\n{level}. See {}.\n", rule.sections())
}
