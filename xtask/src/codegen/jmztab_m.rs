//! The messages of jmzTab-m, from the end of `schema/rules.toml`.

use anyhow::{Context, Result, ensure};
use heck::{ToShoutySnakeCase, ToUpperCamelCase};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use serde::Deserialize;

use super::tokens::ident;
use crate::schema::Format;

/// The version that it reads.
const VERSION: &str = "2.0.0-M";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Messages {
    messages: Vec<Message>,
    unused: Vec<Message>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Message {
    number: u16,
    name: Option<String>,
    #[serde(default)]
    level: Level,
    #[serde(default)]
    always: bool,
    summary: String,
    #[serde(default)]
    codes: Vec<String>,
    #[serde(default)]
    needs: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    #[default]
    Error,
    Warning,
    Info,
}

impl Messages {
    pub fn numbers_of(&self, code: &str) -> impl Iterator<Item = u16> {
        let messages =
            self.messages.iter().filter(move |message| message.codes.iter().any(|own| own == code));
        messages.map(|message| message.number)
    }

    /// `codes` are those of all rules.
    pub fn code(&self, codes: &[&str], formats: &[Format]) -> Result<TokenStream> {
        let format = formats.iter().find(|format| format.facts.version == VERSION);
        let keys = format.with_context(|| format!("no schema is of {VERSION}"))?.keys();
        let keys: Vec<_> = keys.iter().map(|(key, _)| key.replace("[n]", "")).collect();
        let mut entries = Vec::new();
        let mut names = Vec::new();
        for (position, message) in self.messages.iter().enumerate() {
            message.check(codes, &keys)?;
            entries.push(message.entry(true));
            if let Some(name) = &message.name {
                let name = ident(&name.to_shouty_snake_case());
                let position = Literal::usize_unsuffixed(position);
                names.push(quote!(pub(crate) const #name: &JmztabMessage = &MESSAGES[#position];));
            }
        }
        entries.extend(self.unused.iter().map(|message| message.entry(false)));
        Ok(quote! {
            use mztab_io::{Code, Severity};
            use super::JmztabMessage;
            pub(crate) const MESSAGES: &[JmztabMessage] = &[#(#entries),*];
            #(#names)*
        })
    }

    /// The part of `docs/rules.md` on them.
    pub fn section(&self) -> String {
        let mut section = String::from(
            "\n## The numbers of jmzTab-m\n\n\
             These are the messages of jmzTab-m 1.0.6, each with the rules that can find the same fault. \
             Those from 3000 up come only from its check of terms.\n\n\
             | Number | Level | Means | Rules |\n|---|---|---|---|\n",
        );
        for Message { number, level, summary, codes, .. } in &self.messages {
            let links: Vec<_> = codes.iter().map(|code| format!("[{code}](#{code})")).collect();
            section += &format!("| {number} | {level:?} | {summary} | {} |\n", links.join(", "));
        }
        section
    }
}

impl Message {
    fn check(&self, codes: &[&str], keys: &[String]) -> Result<()> {
        let number = self.number;
        for code in &self.codes {
            ensure!(
                codes.contains(&code.as_str()),
                "rules.toml, {number}: there is no rule `{code}`"
            );
        }
        for key in &self.needs {
            ensure!(keys.contains(key), "rules.toml, {number}: {VERSION} has no key `{key}`");
        }
        Ok(())
    }

    fn entry(&self, is_used: bool) -> TokenStream {
        let Self { summary, needs, always, .. } = self;
        let number = Literal::u16_unsuffixed(self.number);
        let level = ident(&format!("{:?}", self.level));
        let codes = self.codes.iter().map(|code| ident(&code.to_upper_camel_case()));
        quote! {
            JmztabMessage {
                number: #number,
                level: Severity::#level,
                summary: #summary,
                codes: &[#(Code::#codes),*],
                is_used: #is_used,
                ignores_level: #always,
                needs: &[#(#needs),*]
            }
        }
    }
}
