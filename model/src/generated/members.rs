// Generated from schema/ by `cargo xtask codegen`. Do not edit.

/// The members of `Parameter`.
pub mod parameter {
    /// `id`
    pub const ID: &str = "id";
    /// `cv_label`
    pub const CV_LABEL: &str = "cv_label";
    /// `cv_accession`
    pub const CV_ACCESSION: &str = "cv_accession";
    /// `name`
    pub const NAME: &str = "name";
    /// `value`
    pub const VALUE: &str = "value";
    /// `x-mztab`
    pub const X_MZTAB: &str = "x-mztab";
}
/// The members of `SpectrumReference`.
pub mod spectrum_reference {
    /// `ms_run`
    pub const MS_RUN: &str = "ms_run";
    /// `reference`
    pub const REFERENCE: &str = "reference";
}
/// The members of `PublicationItem`.
pub mod publication_item {
    /// `type`
    pub const TYPE: &str = "type";
    /// `accession`
    pub const ACCESSION: &str = "accession";
}
/// The members of `ColumnUnit`.
pub mod column_unit {
    /// `column_name`
    pub const COLUMN_NAME: &str = "column_name";
    /// `param`
    pub const PARAM: &str = "param";
}
/// The members of `NamedCells`.
pub mod named_cells {
    /// `identifier`
    pub const IDENTIFIER: &str = "identifier";
    /// `value`
    pub const VALUE: &str = "value";
}
/// The members of `OptionalCells`.
pub mod optional_cells {
    /// `identifier`
    pub const IDENTIFIER: &str = "identifier";
    /// `value`
    pub const VALUE: &str = "value";
}
/// The members of `Comments`.
pub mod comments {
    /// `prefix`
    pub const PREFIX: &str = "prefix";
    /// `msg`
    pub const MSG: &str = "msg";
    /// `line_number`
    pub const LINE_NUMBER: &str = "line_number";
}
/// The members of `RowExtras`.
pub mod row_extras {
    /// `header`
    pub const HEADER: &str = "header";
    /// `unreadable`
    pub const UNREADABLE: &str = "unreadable";
    /// `unknown`
    pub const UNKNOWN: &str = "unknown";
    /// `written`
    pub const WRITTEN: &str = "written";
    /// `lacking`
    pub const LACKING: &str = "lacking";
    /// `surplus`
    pub const SURPLUS: &str = "surplus";
    /// `lines`
    pub const LINES: &str = "lines";
}
/// The members of `MetadataExtras`.
pub mod metadata_extras {
    /// `version`
    pub const VERSION: &str = "version";
    /// `links`
    pub const LINKS: &str = "links";
    /// `indices`
    pub const INDICES: &str = "indices";
    /// `entries`
    pub const ENTRIES: &str = "entries";
    /// `lines`
    pub const LINES: &str = "lines";
}
/// The members of `DocumentExtras`.
pub mod document_extras {
    /// `headers`
    pub const HEADERS: &str = "headers";
}
