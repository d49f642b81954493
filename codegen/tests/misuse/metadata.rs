use mztab_codegen::MetadataFields;

#[derive(MetadataFields)]
enum NotAStruct {}

#[derive(MetadataFields)]
struct NoAttribute {
    title: Option<String>,
}

#[derive(MetadataFields)]
struct UnknownAttribute {
    #[mztab(key = "title", optional)]
    title: Option<String>,
}

#[derive(MetadataFields)]
struct TwoShapes {
    #[mztab(key = "custom", indexed, repeated)]
    custom: Vec<String>,
}

#[derive(MetadataFields)]
struct KeyTwice {
    #[mztab(key = "title")]
    title: Option<String>,
    #[mztab(key = "title")]
    name: Option<String>,
}

#[derive(MetadataFields)]
struct IndexInKey {
    #[mztab(key = "custom[n]")]
    custom: Vec<String>,
}

#[derive(MetadataFields)]
struct OwnValueWithoutId {
    #[mztab(key = "")]
    name: Option<String>,
}

fn main() {}
