use mztab_codegen::MetadataLines;

#[derive(MetadataLines)]
enum NotAStruct {}

#[derive(MetadataLines)]
struct NoAttribute {
    title: Option<String>,
}

#[derive(MetadataLines)]
struct UnknownAttribute {
    #[mztab(key = "title", optional)]
    title: Option<String>,
}

#[derive(MetadataLines)]
struct TwoShapes {
    #[mztab(key = "custom", indexed, repeated)]
    custom: Vec<String>,
}

#[derive(MetadataLines)]
struct KeyTwice {
    #[mztab(key = "title")]
    title: Option<String>,
    #[mztab(key = "title")]
    name: Option<String>,
}

#[derive(MetadataLines)]
struct IndexInKey {
    #[mztab(key = "custom[n]")]
    custom: Vec<String>,
}

#[derive(MetadataLines)]
struct OwnValueWithoutId {
    #[mztab(key = "")]
    name: Option<String>,
}

fn main() {}
