//! References to metadata elements and to spectra.

use serde::{Deserialize, Serialize};

use super::{ParseError, Syntax, Value, list, trim};

/// The index in `target[n]`, or a bare `n`.
pub fn parse_reference(text: &str, target: &str) -> Option<u32> {
    let digits = match text.split_at_checked(target.len()) {
        Some((name, rest)) if name.eq_ignore_ascii_case(target) => {
            trim(rest.strip_prefix('[')?.strip_suffix(']')?)
        }
        _ => text,
    };
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}

/// The index of a metadata element.
impl Value for u32 {
    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        parse_reference(text, syntax.target)
            .ok_or(ParseError::expected("a reference: a key with its index"))
    }

    fn write(&self, syntax: Syntax, out: &mut String) {
        out.extend([syntax.target, "[", itoa::Buffer::new().format(*self), "]"]);
    }

    fn split(text: &str, _: Syntax) -> impl Iterator<Item = &str> {
        list::split_references(text)
    }

    json_by_serde!();
}

/// A spectrum in a run, written `ms_run[1]:scan=211`, or only the run.
///
/// ```
/// use mztab_model::SpectrumReference;
///
/// let spectrum: SpectrumReference = "ms_run[2]:scan=211".parse()?;
/// assert_eq!(spectrum, SpectrumReference::new(2, "scan=211"));
/// # Ok::<(), mztab_model::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SpectrumReference {
    /// The index of the run.
    pub ms_run: u32,
    /// The spectrum's id in the run's id format.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reference: Option<String>,
}

impl SpectrumReference {
    /// One spectrum of a run.
    pub fn new(ms_run: u32, reference: impl Into<String>) -> Self {
        Self { ms_run, reference: Some(reference.into()) }
    }

    /// A run as a whole.
    pub fn run(ms_run: u32) -> Self {
        Self { ms_run, reference: None }
    }
}

/// The run and the spectrum's id.
#[inline]
pub fn split_spectrum_reference<'a>(
    text: &'a str,
    target: &str,
) -> Result<(u32, Option<&'a str>), ParseError> {
    let parts = text.bytes().position(|byte| byte == b']').and_then(|end| {
        let (run, rest) = text.split_at(end + 1);
        let spectrum = if rest.is_empty() { None } else { Some(rest.strip_prefix(':')?) };
        Some((parse_reference(run, target)?, spectrum))
    });
    parts.ok_or(ParseError::expected("a run and a spectrum, such as ms_run[1]:scan=211"))
}

impl Value for SpectrumReference {
    const IS_OBJECT: bool = true;
    const IS_TEXT: bool = true;

    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        let mut spectrum = Self::default();
        spectrum.assign(text, syntax).map(|()| spectrum)
    }

    fn assign(&mut self, text: &str, syntax: Syntax) -> Result<(), ParseError> {
        let (ms_run, reference) = split_spectrum_reference(text, syntax.target)?;
        self.ms_run = ms_run;
        crate::cells::read_single(&mut self.reference, reference, syntax)
    }

    fn write(&self, syntax: Syntax, out: &mut String) {
        self.ms_run.write(syntax, out);
        if let Some(reference) = &self.reference {
            out.push(':');
            out.push_str(reference);
        }
    }

    json_by_serde!();
}

text_traits!(SpectrumReference, Syntax::new("ms_run", '|'));
