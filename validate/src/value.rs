//! The rules on a single value, which follow from its entry in the field tables.

use std::sync::LazyLock;

use foldhash::HashMap;
use mztab_io::support::{Unreadable, check, for_each_item};
use mztab_io::{Code, Form, MetadataLines, Result};
use mztab_model::spec::{Field, Kind};
use mztab_model::support::{
    ParameterText, Syntax, Value, is_null, parse_reference, split_spectrum_reference,
};
use mztab_model::v2_1::fields::{metadata as key, ms_run};
use mztab_model::{
    ColumnUnit, Datatype, Parameter, ParseError, PublicationItem, PublicationKind, Version,
};
use regex_lite::Regex;

use crate::formats::{self, SpectrumFormat};
use crate::site::{Place, ValueReporter};
use crate::vocabulary::mapping::MS_LEVEL;
use crate::vocabulary::{TermRules, Vocabularies};

pub(crate) struct ValueRules<'a> {
    pub(crate) metadata: &'a MetadataLines,
    pub(crate) terms: TermRules<'a>,
    /// JSON has its own notation for numbers.
    checks_notation: bool,
    pub(crate) scientific: bool,
    id_formats: HashMap<u32, SpectrumFormat>,
}

type Patterns = HashMap<&'static str, Regex>;

/// The patterns of all versions, by their text.
static PATTERNS: LazyLock<Patterns> = LazyLock::new(|| {
    let mut patterns = Patterns::default();
    for version in Version::ALL {
        collect_patterns(version.spec().metadata, &mut patterns);
        for table in version.spec().tables {
            collect_patterns(table.columns, &mut patterns);
        }
    }
    patterns
});

fn collect_patterns(fields: &'static [Field], patterns: &mut Patterns) {
    for field in fields {
        if let Some(pattern) = field.pattern
            && !patterns.contains_key(pattern)
            && let Ok(regex) = Regex::new(pattern)
        {
            patterns.insert(pattern, regex);
        }
        collect_patterns(field.children, patterns);
    }
}

impl<'a> ValueRules<'a> {
    pub(crate) fn new(
        metadata: &'a MetadataLines,
        form: Form,
        vocabularies: &'a Vocabularies,
    ) -> Self {
        let spec = metadata.version().spec();
        let formats = metadata.of(&[key::MS_RUN, ms_run::ID_FORMAT]);
        let id_formats = formats.filter_map(|entry| {
            Some((
                entry.id(),
                SpectrumFormat::of(&entry.value().parse::<Parameter>().ok()?.cv_accession)?,
            ))
        });
        let terms = TermRules::new(vocabularies, metadata);
        Self {
            metadata,
            terms,
            checks_notation: form == Form::Tab,
            scientific: spec.scientific_numbers,
            id_formats: id_formats.collect(),
        }
    }

    /// Checks the whole text of a cell or line.
    pub(crate) fn check(
        &self,
        field: &Field,
        text: &str,
        site: &mut ValueReporter<'_>,
    ) -> Result<()> {
        let mut result = Ok(());
        for_each_item(field, text, |item| {
            result = result.and_then(|()| self.check_item(field, item, site))
        });
        let Err(error) = result else { return Ok(()) };
        let (place, scope) = (site.place, site.place.scope());
        let unreadable = Unreadable { field, name: place.name(), text, error };
        site.marks.push((unreadable.code(), scope, 0));
        unreadable.report(site.findings, scope, 0, || place.location())
    }

    #[inline]
    fn check_item(
        &self,
        field: &Field,
        text: &str,
        site: &mut ValueReporter<'_>,
    ) -> Result<(), ParseError> {
        match field.kind {
            Kind::Text => self.check_text(field, text, site),
            Kind::Number => self.check_number(field, text, f64::parse(text, Syntax::PLAIN)?, site),
            Kind::Integer => {
                self.check_integer(field, text, i64::parse(text, Syntax::PLAIN)? as f64, site)
            }
            Kind::RowId => {
                self.check_integer(field, text, u64::parse(text, Syntax::PLAIN)? as f64, site)
            }
            Kind::Reference => self.check_reference(field, text, site),
            Kind::SpectrumReference => self.check_spectrum(field, text, site)?,
            Kind::Parameter => {
                self.check_parameter(field, &ParameterText::parse(text)?, text, site)
            }
            Kind::TextOrParameter | Kind::Datatype | Kind::ColumnUnit => {
                self.check_embedded_parameter(field, text, site)?
            }
            Kind::PublicationItem => check_publication(text, site),
            Kind::Modifications => crate::rows::modifications::check_syntax(text, self, site)?,
            _ => check(field, text)?,
        }
        Ok(())
    }

    fn check_text(&self, field: &Field, text: &str, site: &mut ValueReporter<'_>) {
        if is_null(text) || text.is_empty() {
            return;
        }
        if let Some(pattern) = field
            .pattern
            .and_then(|pattern| PATTERNS.get(pattern))
            .filter(|pattern| !pattern.is_match(text))
        {
            site.fault_with_help(
                if field.harmless { Code::UnusualValue } else { Code::PatternMismatch },
                text,
                || {
                    (
                        format!("which does not match `{pattern}`"),
                        self.unspaced(field, text).map(|unspaced| format!("write `{unspaced}`")),
                    )
                },
            );
        }
        match field.format {
            Some("uri") if !formats::is_uri(text) => {
                site.fault_with_help(Code::InvalidUri, text, || {
                    (
                        "which is not a URI".to_owned(),
                        formats::repaired_uri(text).map(|uri| format!("write `{uri}`")),
                    )
                })
            }
            Some("email") if !formats::is_email(text) => {
                site.fault(Code::InvalidEmail, text, || "which is not an e-mail address".to_owned())
            }
            _ => {}
        }
    }

    /// The text without spaces, if that makes it match the field's pattern.
    pub(crate) fn unspaced(&self, field: &Field, text: &str) -> Option<String> {
        let pattern = PATTERNS.get(field.pattern.filter(|_| text.contains(' '))?)?;
        Some(text.replace(' ', ""))
            .filter(|unspaced| !pattern.is_match(text) && pattern.is_match(unspaced))
    }

    #[inline]
    fn check_number(&self, field: &Field, text: &str, number: f64, site: &mut ValueReporter<'_>) {
        if !self.scientific && number.is_infinite() {
            site.fault(Code::InfiniteNumber, text, || "but mzTab-M has no infinity".to_owned());
        } else if !self.scientific
            && self.checks_notation
            && text.bytes().any(|byte| byte | 0x20 == b'e')
        {
            site.fault(Code::ScientificNotation, text, || "in scientific notation".to_owned());
        }
        check_range(field, text, number, site);
    }

    #[inline]
    fn check_integer(&self, field: &Field, text: &str, number: f64, site: &mut ValueReporter<'_>) {
        if self.checks_notation && text.bytes().any(|byte| byte == b'.' || byte | 0x20 == b'e') {
            site.fault_with_help(Code::IntegerAsDecimal, text, || {
                ("where a whole number belongs".to_owned(), Some(format!("write `{number}`")))
            });
        }
        check_range(field, text, number, site);
    }

    fn check_reference(&self, field: &Field, text: &str, site: &mut ValueReporter<'_>) {
        let target = field.syntax().target;
        let Some(id) = parse_reference(text, target) else { return };
        if !text.ends_with(']') {
            site.fault_with_help(Code::BareReference, text, || {
                ("a bare number".to_owned(), Some(format!("write `{target}[{id}]`")))
            });
        }
        self.check_declared(target, id, text, site);
    }

    #[inline]
    fn check_declared(&self, target: &str, id: u32, text: &str, site: &mut ValueReporter<'_>) {
        // In the draft, files are declared per unit, under a key that is not at the top.
        let is_top_key =
            || self.metadata.version().spec().metadata.iter().any(|field| field.key == target);
        if self.metadata.ids(target).binary_search(&id).is_err() && is_top_key() {
            site.fault(Code::UnknownReference, text, || {
                format!("but the metadata has no {target}[{id}]")
            });
        }
    }

    fn check_spectrum(
        &self,
        field: &Field,
        text: &str,
        site: &mut ValueReporter<'_>,
    ) -> Result<(), ParseError> {
        let target = field.syntax().target;
        let (run, spectrum) = split_spectrum_reference(text, target)?;
        match (self.id_formats.get(&run), spectrum) {
            (Some(format), Some(spectrum)) if !format.admits(spectrum) => {
                site.fault(Code::SpectrumId, text, || {
                    format!(
                        "but the id_format of {target}[{run}] has ids like `{}`",
                        format.example()
                    )
                });
            }
            (Some(_), _) => {}
            (None, _) => self.check_declared(target, run, text, site),
        }
        Ok(())
    }

    fn check_embedded_parameter(
        &self,
        field: &Field,
        text: &str,
        site: &mut ValueReporter<'_>,
    ) -> Result<(), ParseError> {
        let inner = match field.kind {
            Kind::ColumnUnit => text
                .parse::<ColumnUnit>()
                .map(|_| text.split_once('=').map_or(text, |parts| parts.1.trim()))?,
            _ => text,
        };
        if field.kind == Kind::Datatype && matches!(text.parse()?, Datatype::Term(_)) {
            site.fault(Code::KeyVariant, text, || {
                "a parameter in the place of a word such as xsd:string".to_owned()
            });
        }
        if let Ok(parameter) = ParameterText::parse(inner) {
            self.check_parameter(field, &parameter, inner, site);
        }
        Ok(())
    }

    pub(crate) fn check_parameter(
        &self,
        field: &Field,
        parameter: &ParameterText<'_>,
        text: &str,
        site: &mut ValueReporter<'_>,
    ) {
        let [label, accession, name, value] =
            [&parameter.label, &parameter.accession, &parameter.name, &parameter.value]
                .map(|field| if is_null(field) { "" } else { field });
        let nested = parameter.nested();
        let fifth_field = if parameter.is_doubtful {
            "which has a fifth field; a name that holds a comma needs quotes"
        } else {
            "which has a fifth field"
        };
        let flaws = [
            (parameter.field_count == 3, "which has three fields, not four"),
            (parameter.field_count == 5, fifth_field),
            (parameter.has_curly_quotes, "which has typographic quotes"),
            (parameter.name.is_empty(), "which has no name"),
            (!label.is_empty() && accession.is_empty(), "which has a label but no accession"),
            (label.is_empty() && !accession.is_empty(), "which has an accession but no label"),
            (
                accession == MS_LEVEL && !value.is_empty() && value.parse::<u8>().is_err(),
                "whose level is no whole number",
            ),
            (nested.is_some() && !field.nested, "whose value is a parameter"),
        ];
        for (position, (_, flaw)) in (0..).zip(flaws).filter(|flaw| flaw.1.0) {
            site.report((Code::ParameterSyntax, site.place.scope(), position), text, || {
                (flaw.to_owned(), None)
            });
        }
        if matches!(site.place, Place::Entry(_)) && formats::is_date_of_another_form(name, value) {
            site.fault(Code::InvalidDate, value, || {
                "which is not a date in the form YYYY-MM-DD".to_owned()
            });
        }
        self.terms.check([label, accession, name], true, text, site);
        if let Some(nested) = nested {
            self.terms.check([&nested.label, &nested.accession, &nested.name], false, text, site);
        }
    }
}

#[inline]
fn check_range(field: &Field, text: &str, number: f64, site: &mut ValueReporter<'_>) {
    if field.minimum.is_some_and(|minimum| number < minimum)
        || field.maximum.is_some_and(|maximum| number > maximum)
    {
        site.fault(Code::OutOfRange, text, || match (field.minimum, field.maximum) {
            (Some(minimum), Some(maximum)) => format!("which is not from {minimum} to {maximum}"),
            (Some(minimum), None) => format!("which is less than {minimum}"),
            (None, maximum) => format!("which is more than {}", maximum.unwrap_or_default()),
        });
    }
}

fn check_publication(text: &str, site: &mut ValueReporter<'_>) {
    let well_formed = text.parse::<PublicationItem>().is_ok_and(|item| match item.kind {
        Some(PublicationKind::Pubmed) => item.accession.trim().parse::<u64>().is_ok(),
        Some(PublicationKind::Doi) => item.accession.trim().starts_with("10."),
        kind => kind.is_some(),
    });
    if !well_formed || text.starts_with(char::is_uppercase) {
        site.fault(Code::PublicationFormat, text, || {
            "which is neither `pubmed:` with a number nor `doi:` with a DOI".to_owned()
        });
    }
}
