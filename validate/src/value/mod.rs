//! The rules on a single value, which follow from its entry in the field tables.

mod modifications;
mod numbers;
mod parameter;
pub(crate) mod text;

use foldhash::HashMap;
use mztab_io::rules::Gap;
use mztab_io::{Certainty, Code, Entry, Form, MetadataLines, Result};
use mztab_model::spec::{Field, Kind};
use mztab_model::text::{ParameterText, split_spectrum_reference};
use mztab_model::v2_1::fields::{metadata as key, ms_run};
use mztab_model::{Datatype, Parameter, ParseError, PublicationItem, PublicationKind, TypedValue};

use self::modifications::check_modifications;
use self::numbers::NumberRules;
use self::text::check_text;
use crate::reporter::{Problem, ValueReporter};
use crate::spectrum_ids::SpectrumFormat;
use crate::vocabulary::loaded::Vocabularies;
use crate::vocabulary::rules::TermRules;

pub(crate) struct ValueRules<'a> {
    metadata: &'a MetadataLines,
    pub(crate) terms: TermRules<'a>,
    numbers: NumberRules,
    /// By the index of the run.
    id_formats: HashMap<u32, SpectrumFormat>,
}

impl<'a> ValueRules<'a> {
    pub(crate) fn new(
        metadata: &'a MetadataLines,
        form: Form,
        vocabularies: &'a Vocabularies,
    ) -> Self {
        let mut id_formats = HashMap::default();
        for entry in metadata.of(&[key::MS_RUN, ms_run::ID_FORMAT]) {
            if let Some(format) = SpectrumFormat::of(&parameter_of(entry).cv_accession) {
                id_formats.insert(entry.id(), format);
            }
        }
        let terms = TermRules::new(vocabularies, metadata);
        Self { metadata, terms, numbers: NumberRules::new(metadata.version(), form), id_formats }
    }

    /// Checks the whole text of a cell or line. Fails if it is past a limit.
    pub(crate) fn check(
        &self,
        field: &Field,
        text: &str,
        reporter: &mut ValueReporter<'_>,
    ) -> Result<()> {
        for item in field.items(text).flatten() {
            if let Err(error) = self.check_item(field, item, reporter) {
                return reporter.unreadable(field, text, error);
            }
        }
        Ok(())
    }

    #[inline]
    fn check_item(
        &self,
        field: &Field,
        text: &str,
        reporter: &mut ValueReporter<'_>,
    ) -> Result<(), ParseError> {
        // Tables are full of these three, whose rules need no typed value, and so no allocation.
        match field.kind {
            Kind::SpectrumReference => self.check_spectrum(field, text, reporter)?,
            Kind::Parameter => {
                self.check_parameter(field, &ParameterText::parse(text)?, text, reporter)
            }
            Kind::Modifications => {
                check_modifications(text, self.metadata.version(), &self.terms, reporter)?
            }
            _ => self.check_typed(field, field.parse(text)?, text, reporter),
        }
        Ok(())
    }

    #[inline]
    fn check_typed(
        &self,
        field: &Field,
        value: TypedValue<'_>,
        text: &str,
        reporter: &mut ValueReporter<'_>,
    ) {
        match value {
            TypedValue::Text(_) => check_text(field, text, reporter),
            TypedValue::Number(number) => self.numbers.check_number(field, text, number, reporter),
            TypedValue::Integer(number) => {
                self.numbers.check_integer(field, text, number as f64, reporter)
            }
            TypedValue::RowId(number) => {
                self.numbers.check_integer(field, text, number as f64, reporter)
            }
            TypedValue::Reference(id) => self.check_reference(field, text, id, reporter),
            TypedValue::PublicationItem(item) => check_publication(&item, text, reporter),
            TypedValue::TextOrParameter(_) => self.check_if_parameter(field, text, reporter),
            TypedValue::Datatype(Datatype::Term(_)) => {
                reporter.fault(
                    Code::KeyVariant,
                    text,
                    || "a parameter in the place of a word such as xsd:string",
                );
                self.check_if_parameter(field, text, reporter);
            }
            TypedValue::Keyword(_) | TypedValue::Datatype(_) => {
                check_case(&field.canonical_text(&value), text, reporter)
            }
            TypedValue::ColumnUnit(_) => {
                let unit = text.split_once('=').map_or(text, |(_, unit)| unit.trim());
                self.check_if_parameter(field, unit, reporter);
            }
            _ => {}
        }
    }

    fn check_if_parameter(&self, field: &Field, text: &str, reporter: &mut ValueReporter<'_>) {
        if let Ok(parameter) = ParameterText::parse(text) {
            self.check_parameter(field, &parameter, text, reporter);
        }
    }

    fn check_reference(
        &self,
        field: &Field,
        text: &str,
        id: u32,
        reporter: &mut ValueReporter<'_>,
    ) {
        let target = field.target.unwrap_or_default();
        if !text.ends_with(']') {
            reporter.fault(Code::BareReference, text, || {
                Problem::with_help("a bare number", format!("write `{target}[{id}]`")).respelt()
            });
        }
        self.check_declared(target, id, text, reporter);
    }

    #[inline]
    fn check_declared(
        &self,
        target: &'static str,
        id: u32,
        text: &str,
        reporter: &mut ValueReporter<'_>,
    ) {
        if self.metadata.declares(target, id) {
            return;
        }
        // In the draft, files are declared per unit, under a key that is not at the top.
        if self.metadata.version().spec().metadata.iter().any(|field| field.key == target) {
            reporter.fault(Code::UnknownReference, text, || {
                Problem::new(format!("but the metadata has no {target}[{id}]"))
                    .with_gap(Gap::Element(target, id))
            });
        }
    }

    /// Whether one reference surely breaks no rule.
    #[inline]
    pub(crate) fn is_sound_spectrum(&self, field: &Field, text: &str) -> bool {
        let target = field.target.unwrap_or_default();
        let Ok((run, Some(spectrum))) = split_spectrum_reference(text, target) else {
            return false;
        };
        match self.id_formats.get(&run) {
            _ if may_name_another_run(spectrum) => false,
            Some(format) => format.admits(spectrum),
            None => self.metadata.declares(target, run),
        }
    }

    fn check_spectrum(
        &self,
        field: &Field,
        text: &str,
        reporter: &mut ValueReporter<'_>,
    ) -> Result<(), ParseError> {
        let target = field.target.unwrap_or_default();
        let (run, spectrum) = split_spectrum_reference(text, target)?;
        if spectrum.is_some_and(may_name_another_run) && with_bars(text, target).is_some() {
            reporter.fault(Code::ListSeparator, text, || {
                Problem::new("but spectra have bars between them")
                    .mended(Certainty::Safe, move |_, item| with_bars(item, target))
            });
            return Ok(());
        }
        let Some(format) = self.id_formats.get(&run) else {
            self.check_declared(target, run, text, reporter);
            return Ok(());
        };
        if spectrum.is_some_and(|spectrum| !format.admits(spectrum)) {
            reporter.fault(Code::SpectrumId, text, || {
                format!("but the id_format of {target}[{run}] has ids like `{}`", format.example())
            });
        }
        Ok(())
    }
}

#[inline]
fn may_name_another_run(spectrum: &str) -> bool {
    memchr::memchr(b'[', spectrum.as_bytes()).is_some()
}

/// The list of spectra with a bar for each comma or semicolon before a run. `None` if it has none.
fn with_bars(spectra: &str, runs: &str) -> Option<String> {
    let mut list = spectra.to_owned();
    for separator in [",", ", ", ";", "; "] {
        list = list.replace(&format!("{separator}{runs}["), &format!("|{runs}["));
    }
    (list != spectra).then_some(list)
}

fn check_case(standard: &str, text: &str, reporter: &mut ValueReporter<'_>) {
    if standard != text {
        reporter.fault(Code::UnusualValue, text, || {
            Problem::with_help("which is in the wrong case", format!("write `{standard}`"))
                .respelt()
        });
    }
}

/// The value of an entry whose field holds a parameter.
pub(crate) fn parameter_of(entry: &Entry) -> Parameter {
    entry.value().parse().unwrap_or_default()
}

fn check_publication(item: &PublicationItem, text: &str, reporter: &mut ValueReporter<'_>) {
    let accession = item.accession.trim();
    let is_well_formed = match &item.kind {
        Some(PublicationKind::Pubmed) => accession.parse::<u64>().is_ok(),
        Some(PublicationKind::Doi) => accession.starts_with("10."),
        other => other.is_some(),
    };
    if !is_well_formed || text.starts_with(char::is_uppercase) {
        reporter.fault(Code::PublicationFormat, text, || {
            Problem::new("which is neither `pubmed:` with a number nor `doi:` with a DOI").respelt()
        });
    }
}
