//! References to metadata elements and to spectra.

use serde::{Deserialize, Serialize};

use super::{ParseError, Syntax, Value, list, trim};

/// The index in `target[n]`, or a bare `n`.
#[inline]
pub fn parse_reference(text: &str, target: &str) -> Option<u32> {
    let digits = match text.split_at_checked(target.len()) {
        Some((name, rest)) if name == target || name.eq_ignore_ascii_case(target) => {
            trim(rest.strip_prefix('[')?.strip_suffix(']')?)
        }
        _ => text,
    };
    if digits.starts_with('+') { None } else { digits.parse().ok() }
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

/// The index of the run, and the spectrum's id. `target` is the key of runs, `ms_run`.
///
/// # Errors
/// If the text does not start with a reference to a run.
#[inline]
pub fn split_spectrum_reference<'a>(
    text: &'a str,
    target: &str,
) -> Result<(u32, Option<&'a str>), ParseError> {
    const MALFORMED: ParseError =
        ParseError::expected("a run and a spectrum, such as ms_run[1]:scan=211");
    let bracket = text.bytes().position(|byte| byte == b']').ok_or(MALFORMED)?;
    let (run, rest) = text.split_at(bracket + 1);
    let run = parse_reference(run, target).ok_or(MALFORMED)?;
    if rest.is_empty() {
        return Ok((run, None));
    }
    let spectrum = rest.strip_prefix(':').ok_or(MALFORMED)?;
    Ok((run, Some(spectrum)))
}

impl Value for SpectrumReference {
    const IS_OBJECT: bool = true;
    const IS_TEXT: bool = true;

    fn parse(text: &str, syntax: Syntax) -> Result<Self, ParseError> {
        let mut spectrum = Self::default();
        spectrum.assign(text, syntax)?;
        Ok(spectrum)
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

text_traits!(SpectrumReference, Syntax::SPECTRUM);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reference_names_its_target_or_is_a_bare_index() {
        for text in ["sample[7]", "Sample[ 7 ]", "7"] {
            assert_eq!(parse_reference(text, "sample"), Some(7), "{text}");
        }
        for text in ["assay[7]", "sample[+7]", "sample7", ""] {
            assert_eq!(parse_reference(text, "sample"), None, "{text}");
        }
    }

    #[test]
    fn the_id_of_a_spectrum_follows_a_colon() {
        let split = |text| split_spectrum_reference(text, "ms_run").ok();
        assert_eq!(split("ms_run[2]:scan=[5]"), Some((2, Some("scan=[5]"))));
        assert_eq!(split("ms_run[2]"), Some((2, None)));
        assert_eq!(split("ms_run[2] scan=5"), None);
    }
}
