// Generated from schema/ by `cargo xtask codegen`. Do not edit.

pub use super::{v1_0, v1_0_draft, v2_0, v2_1};
/// A version of the format. It displays as files state it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Version {
    /// mzTab-M 2.0.
    V2_0,
    /// mzTab-M 2.1.
    V2_1,
    /// mzTab 1.0.
    V1_0,
    /// mzTab before 1.0.
    V1_0Draft,
}
impl Version {
    /// Every version.
    pub const ALL: &'static [Self] = &[
        Self::V2_0,
        Self::V2_1,
        Self::V1_0,
        Self::V1_0Draft,
    ];
    /// Its field tables.
    pub fn spec(self) -> &'static crate::spec::Spec {
        match self {
            Self::V2_0 => &super::v2_0_tables::SPEC,
            Self::V2_1 => &super::v2_1_tables::SPEC,
            Self::V1_0 => &super::v1_0_tables::SPEC,
            Self::V1_0Draft => &super::v1_0_draft_tables::SPEC,
        }
    }
    #[doc(hidden)]
    pub fn visit<V: crate::document::VersionVisitor>(self, visitor: V) -> V::Output {
        match self {
            Self::V2_0 => visitor.visit::<super::v2_0::MzTab>(),
            Self::V2_1 => visitor.visit::<super::v2_1::MzTab>(),
            Self::V1_0 => visitor.visit::<super::v1_0::MzTab>(),
            Self::V1_0Draft => visitor.visit::<super::v1_0_draft::MzTab>(),
        }
    }
}
/// A document in whichever version its file has.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnyMzTab {
    /// mzTab-M 2.0.
    V2_0(Box<super::v2_0::MzTab>),
    /// mzTab-M 2.1.
    V2_1(Box<super::v2_1::MzTab>),
    /// mzTab 1.0.
    V1_0(Box<super::v1_0::MzTab>),
    /// mzTab before 1.0.
    V1_0Draft(Box<super::v1_0_draft::MzTab>),
}
impl AnyMzTab {
    /// The document's version.
    pub fn version(&self) -> Version {
        match self {
            Self::V2_0(_) => Version::V2_0,
            Self::V2_1(_) => Version::V2_1,
            Self::V1_0(_) => Version::V1_0,
            Self::V1_0Draft(_) => Version::V1_0Draft,
        }
    }
}
impl From<super::v2_0::MzTab> for AnyMzTab {
    fn from(document: super::v2_0::MzTab) -> Self {
        Self::V2_0(Box::new(document))
    }
}
impl From<super::v2_1::MzTab> for AnyMzTab {
    fn from(document: super::v2_1::MzTab) -> Self {
        Self::V2_1(Box::new(document))
    }
}
impl From<super::v1_0::MzTab> for AnyMzTab {
    fn from(document: super::v1_0::MzTab) -> Self {
        Self::V1_0(Box::new(document))
    }
}
impl From<super::v1_0_draft::MzTab> for AnyMzTab {
    fn from(document: super::v1_0_draft::MzTab) -> Self {
        Self::V1_0Draft(Box::new(document))
    }
}
