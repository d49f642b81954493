//! The modules under `model/src/generated`.

use std::collections::BTreeMap;

use anyhow::Result;
use heck::{ToShoutySnakeCase, ToSnakeCase};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Item;

use super::{Files, doc, field_tables, ident, methods, types};
use crate::schema::{Format, StructKind, ValueType};

pub fn emit(formats: &[Format], files: &mut Files) -> Result<()> {
    let mut defined = Vec::new();
    let mut modules = Vec::new();
    for format in formats {
        let (module, tables) =
            (ident(&format.facts.module), format_ident!("{}_tables", format.facts.module));
        let about = doc(&format!("{}: [`MzTab`]({module}::MzTab) and its parts.", format.title));
        modules.push(quote!(#about pub mod #module; mod #tables;));
        let types = version_types(format, &mut defined)?;
        let (document, links, names) =
            (document_traits(format), methods::links(format), field_names(format));
        files.add_rust(
            &format!("model/src/generated/{module}.rs"),
            quote!(#types #links #document #names),
        )?;
        files.add_rust(&format!("model/src/generated/{tables}.rs"), field_tables::emit(format))?;
    }
    files.add_rust("model/src/generated/versions.rs", versions(formats))?;
    files.add_rust("model/src/generated/mod.rs", quote!(#(#modules)* pub(crate) mod versions;))
}

/// A type, with the module of each generated type that it holds.
struct Defined {
    module: String,
    item: Item,
    holds: Vec<String>,
}

/// Defines the version's types, and re-exports those that an earlier version has just so.
fn version_types(format: &Format, defined: &mut Vec<Defined>) -> Result<TokenStream> {
    let mut definitions = types::definitions(format)?;
    let mut homes: BTreeMap<&str, String> = BTreeMap::new();
    let mut code = Vec::new();
    let enums = format.enums.iter().map(|item| (&item.name, None, Some(item)));
    let structs =
        format.structs.iter().chain([&format.document]).map(|item| (&item.name, Some(item), None));
    for (name, as_struct, as_enum) in enums.chain(structs) {
        let Some(item) = definitions.remove(name) else { continue };
        let held = as_struct.into_iter().flat_map(|item| &item.fields).filter_map(|field| {
            match &field.value {
                ValueType::Enum(name) | ValueType::Struct(name) => {
                    homes.get(name.as_str()).cloned()
                }
                ValueType::Plain(_) => None,
            }
        });
        let holds: Vec<_> = held.collect();
        // These two implement traits that name their version.
        let shareable =
            as_struct.is_none_or(|item| matches!(item.kind, StructKind::Element | StructKind::Row));
        if let Some(twin) =
            defined.iter().find(|twin| shareable && twin.item == item && twin.holds == holds)
        {
            let (home, type_name) = (ident(&twin.module), ident(name));
            code.push(quote!(#[doc(inline)] pub use super::#home::#type_name;));
            homes.insert(name, twin.module.clone());
            continue;
        }
        let methods = match &item {
            Item::Struct(item) => as_struct.map(|source| methods::of_struct(source, item)),
            Item::Enum(item) => as_enum.map(|source| methods::of_enum(source, item)),
            _ => None,
        };
        let definition = match &item {
            Item::Struct(item) if *name == format.document.name => types::with_serde_mirror(item),
            item => quote!(#item),
        };
        code.push(quote!(#definition #methods));
        homes.insert(name, format.facts.module.clone());
        defined.push(Defined { module: format.facts.module.clone(), item, holds });
    }
    Ok(code.into_iter().rev().collect())
}

fn variant(format: &Format) -> proc_macro2::Ident {
    ident(&format.facts.module.replacen('v', "V", 1).replace("_draft", "Draft"))
}

fn document_traits(format: &Format) -> TokenStream {
    let (version, module) = (variant(format), format_ident!("{}_tables", format.facts.module));
    let tables: Vec<_> = format.tables().map(|table| ident(&table.field.name)).collect();
    let rows = format.tables().map(|table| ident(&table.row.name));
    let ordinals: Vec<_> = (0..tables.len()).map(proc_macro2::Literal::usize_unsuffixed).collect();
    quote! {
        impl crate::Document for MzTab {
            type Metadata = Metadata;
            const VERSION: crate::Version = crate::Version::#version;
            fn parts(&self) -> (&Metadata, &[crate::Comment], &crate::DocumentExtras) {
                (&self.metadata, &self.comments, &self.extras)
            }
            fn parts_mut(&mut self) -> (&mut Metadata, &mut Vec<crate::Comment>, &mut crate::DocumentExtras) {
                (&mut self.metadata, &mut self.comments, &mut self.extras)
            }
            fn visit_tables(&self, visitor: &mut impl crate::document::RowsVisitor) {
                #(visitor.visit(&super::#module::SPEC.tables[#ordinals], &self.#tables);)*
            }
            fn visit_tables_mut(&mut self, visitor: &mut impl crate::document::RowsVisitorMut) {
                #(visitor.visit(&super::#module::SPEC.tables[#ordinals], &mut self.#tables);)*
            }
        }
        impl crate::MetadataSection for Metadata {
            type Document = MzTab;
            fn extras(&self) -> &crate::MetadataExtras {
                &self.extras
            }
            fn extras_mut(&mut self) -> &mut crate::MetadataExtras {
                &mut self.extras
            }
        }
        #(impl crate::RowOf<MzTab> for #rows {
            fn table() -> &'static crate::spec::Table {
                &super::#module::SPEC.tables[#ordinals]
            }
        })*
    }
}

fn field_names(format: &Format) -> TokenStream {
    let modules = format.structs.iter().map(|item| {
        let constants = item.fields.iter().map(|field| {
            let (constant, name) = (ident(&field.name.to_shouty_snake_case()), &field.name);
            let about = doc(&field.description);
            quote!(#about pub const #constant: &str = #name;)
        });
        let prefix = item.prefixes.iter().map(|(_, prefix)| prefix);
        let (module, about) =
            (ident(&item.name.to_snake_case()), doc(&format!("The fields of `{}`.", item.name)));
        quote! {
            #about
            pub mod #module {
                #(#[doc = " What its rows start with."] pub const ROW_PREFIX: &str = #prefix;)*
                #(#constants)*
            }
        }
    });
    quote! {
        /// The [`name`](crate::spec::Field::name) of each field, so that code which works on the
        /// field tables stops compiling when a field is renamed.
        pub mod fields { #(#modules)* }
    }
}

fn versions(formats: &[Format]) -> TokenStream {
    let variants: Vec<_> = formats.iter().map(variant).collect();
    let modules: Vec<_> = formats.iter().map(|format| ident(&format.facts.module)).collect();
    let tables = formats.iter().map(|format| format_ident!("{}_tables", format.facts.module));
    let titles: Vec<_> = formats.iter().map(|format| doc(&format!("{}.", format.title))).collect();
    quote! {
        /// A version of the format. It displays as files state it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Version { #(#titles #variants),* }
        impl Version {
            /// Every version.
            pub const ALL: &'static [Self] = &[#(Self::#variants),*];
            /// Its field tables.
            pub fn spec(self) -> &'static crate::spec::Spec {
                match self { #(Self::#variants => &super::#tables::SPEC),* }
            }
            #[doc(hidden)]
            pub fn visit<V: crate::document::VersionVisitor>(self, visitor: V) -> V::Output {
                match self { #(Self::#variants => visitor.visit::<super::#modules::MzTab>()),* }
            }
        }
        /// A document in whichever version its file has.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum AnyMzTab { #(#titles #variants(Box<super::#modules::MzTab>)),* }
        impl AnyMzTab {
            /// The document's version.
            pub fn version(&self) -> Version {
                match self { #(Self::#variants(_) => Version::#variants),* }
            }
        }
        #(impl From<super::#modules::MzTab> for AnyMzTab {
            fn from(document: super::#modules::MzTab) -> Self {
                Self::#variants(Box::new(document))
            }
        })*
    }
}
