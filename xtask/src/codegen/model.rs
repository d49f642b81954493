//! The modules under `model/src/generated`.

use std::path::Path;

use anyhow::Result;
use heck::{ToShoutySnakeCase, ToSnakeCase};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::files::Files;
use super::sharing::Sharing;
use super::tokens::{doc, ident, number};
use super::types::{RustStruct, Types};
use super::{builders, field_tables, links};
use crate::schema::{Enum, Format, Struct, StructKind};

const FOLDER: &str = "model/src/generated";

pub fn emit(folder: &Path, formats: &[Format], files: &mut Files) -> Result<()> {
    let sharing = Sharing::read(folder)?;
    let mut versions = formats.iter().map(Types::of).collect::<Result<Vec<_>>>()?;
    sharing.unite(&mut versions)?;

    let mut declarations = TokenStream::new();
    for types in &versions {
        let format = types.format;
        let module = types_module(format);
        let tables = tables_module(format);
        let about = doc(&format!("{}: [`MzTab`]({module}::MzTab) and its parts.", format.title));
        declarations.extend(quote!(#about pub mod #module; mod #tables;));

        let mut code = definitions(types, &sharing);
        code.extend([links::emit(format), document_traits(format), field_names(format)]);
        files.add_rust(&format!("{FOLDER}/{module}.rs"), code)?;

        let slot_of =
            |row: &Struct, name: &str| slot(&versions, sharing.home(format, &row.name), row, name);
        files.add_rust(&format!("{FOLDER}/{tables}.rs"), field_tables::emit(format, &slot_of))?;
    }
    declarations.extend(quote! {
        /// The JSON members of the hand-written types.
        pub mod members;
        pub(crate) mod versions;
    });
    files.add_rust(&format!("{FOLDER}/versions.rs"), version_enums(formats))?;
    files.add_rust(&format!("{FOLDER}/mod.rs"), declarations)
}

fn types_module(format: &Format) -> Ident {
    ident(&format.facts.module)
}

fn tables_module(format: &Format) -> Ident {
    format_ident!("{}_tables", format.facts.module)
}

fn version_variant(format: &Format) -> Ident {
    ident(&format.facts.module.replacen('v', "V", 1).replace("_draft", "Draft"))
}

/// The place of a field in its Rust struct, which the module `home` defines.
fn slot(versions: &[Types<'_>], home: &str, owner: &Struct, name: &str) -> Option<usize> {
    let types = versions.iter().find(|types| types.format.facts.module == home)?;
    let fields = &types.find_struct(&owner.name)?.fields;
    fields.iter().position(|(field, _)| field.name == name)
}

/// Defines the version's types, the document first, and re-exports those that it shares.
fn definitions(types: &Types<'_>, sharing: &Sharing) -> TokenStream {
    let mut code = TokenStream::new();
    for item in types.structs.iter().rev() {
        let home = sharing.home(types.format, &item.source.name);
        if home == types.format.facts.module {
            code.extend(struct_definition(item));
        } else {
            let home = ident(home);
            let name = ident(&item.source.name);
            code.extend(quote!(#[doc(inline)] pub use super::#home::#name;));
        }
    }
    for (source, item) in types.enums.iter().rev() {
        code.extend(enum_definition(source, item));
    }
    code
}

fn struct_definition(item: &RustStruct<'_>) -> TokenStream {
    let whole = item.to_item();
    let definition = match item.source.kind {
        StructKind::Document => with_serde_mirror(&whole),
        _ => quote!(#whole),
    };
    let methods = builders::emit(item);
    quote!(#definition #methods)
}

/// Moves a document's serde attributes to a private mirror, so that its own implementations can
/// renumber the rows on the way.
fn with_serde_mirror(document: &syn::ItemStruct) -> TokenStream {
    let fields_with_only = |attribute: &str| {
        let mut fields = document.fields.clone();
        for field in &mut fields {
            field.attrs.retain(|found| found.path().is_ident(attribute));
        }
        fields
    };
    let public = syn::ItemStruct { fields: fields_with_only("doc"), ..document.clone() };
    let mirrored = fields_with_only("serde");
    quote! {
        #public
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(remote = "MzTab")]
        struct Mirror #mirrored
        crate::json::positions::serde_by_position!(MzTab, Mirror);
    }
}

fn enum_definition(source: &Enum, item: &syn::ItemEnum) -> TokenStream {
    let name = &item.ident;
    let variants = item.variants.iter().map(|variant| &variant.ident);
    let words = &source.words;
    let expected = format!("one of {}", words.join(", "));
    quote!(#item crate::value::keywords!(#name, #expected, #(#variants = #words),*);)
}

fn document_traits(format: &Format) -> TokenStream {
    let version = version_variant(format);
    let module = tables_module(format);
    let mut fields = Vec::new();
    let mut rows = Vec::new();
    let mut tables = Vec::new();
    for (ordinal, table) in format.tables().enumerate() {
        let ordinal = number(ordinal);
        fields.push(ident(&table.field.name));
        rows.push(ident(&table.row.name));
        tables.push(quote!(&super::#module::SPEC.tables[#ordinal]));
    }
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
                #(visitor.visit(#tables, &self.#fields);)*
            }
            fn visit_tables_mut(&mut self, visitor: &mut impl crate::document::RowsVisitorMut) {
                #(visitor.visit(#tables, &mut self.#fields);)*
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
                #tables
            }
        })*
    }
}

fn field_names(format: &Format) -> TokenStream {
    let modules = format.structs.iter().map(names_of_struct);
    quote! {
        /// The [`name`](crate::spec::Field::name) of each field. A field keeps it when a later
        /// version gives it another key, so code that works on the field tables serves all versions.
        pub mod fields { #(#modules)* }
    }
}

fn names_of_struct(item: &Struct) -> TokenStream {
    let mut constants = TokenStream::new();
    if let Some(prefixes) = &item.prefixes {
        let about = doc("What its rows start with.");
        let prefix = &prefixes.row;
        constants.extend(quote!(#about pub const ROW_PREFIX: &str = #prefix;));
    }
    for field in &item.fields {
        let about = doc(&field.description);
        let name = &field.name;
        let constant = ident(&name.to_shouty_snake_case());
        constants.extend(quote!(#about pub const #constant: &str = #name;));
    }
    let about = doc(&format!("The fields of `{}`.", item.name));
    let module = ident(&item.name.to_snake_case());
    quote!(#about pub mod #module { #constants })
}

fn version_enums(formats: &[Format]) -> TokenStream {
    let variants: Vec<_> = formats.iter().map(version_variant).collect();
    let modules: Vec<_> = formats.iter().map(types_module).collect();
    let tables = formats.iter().map(tables_module);
    let titles: Vec<_> = formats.iter().map(|format| doc(&format!("{}.", format.title))).collect();
    let mut sorted_modules = modules.clone();
    sorted_modules.sort();
    quote! {
        pub use super::{#(#sorted_modules),*};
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
