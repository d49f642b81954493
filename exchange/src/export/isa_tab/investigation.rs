//! The investigation file, which describes the study and names its other files.

use std::io::Write;

use mztab_io::Result;
use mztab_io::wording::{printable, quoted};
use mztab_model::Parameter;
use mztab_model::v2_1::fields::{metadata as key, vocabulary};
use mztab_validate::submission::{Need, Setting, Submission, needs};

use super::cells::{Cells, address_of, as_name};
use super::distinct::distinct;
use super::people::{Person, people_of};
use super::protocols::protocols_of;
use super::samples::Samples;
use super::sections::Sections;
use super::source::{Source, technique};

/// The kinds of measurement that MetaboLights knows besides the general one.
const MEASUREMENTS: [(&str, &str); 3] = [
    ("MS:1003904", "untargeted analysis"),
    ("MS:1003905", "targeted analysis"),
    ("MS:1003906", "semi-targeted analysis"),
];
const STATUSES: [(&str, &str); 4] = [
    ("EFO:0001795", "in preparation"),
    ("EFO:0001794", "submitted"),
    ("EFO:0010558", "preprint"),
    ("EFO:0001796", "published"),
];

pub(super) struct Study<'a> {
    pub(super) accession: &'a str,
    pub(super) sample_file: &'a str,
    pub(super) sources: &'a [Source<'a>],
    pub(super) samples: &'a Samples<'a>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct PublicationCells {
    pubmed_id: String,
    doi: String,
    authors: String,
    title: String,
    status: String,
}

impl Study<'_> {
    pub(super) fn write(&self, cells: &mut Cells, out: &mut impl Write) -> Result<()> {
        let mut body = Sections::new(cells);
        self.add_identity(&mut body, "Investigation");
        add_publications(&mut body, "Investigation", &[]);
        add_people(&mut body, "Investigation", &[]);
        self.add_identity(&mut body, "Study");
        body.add("Study File Name", [self.sample_file]);
        body.add("Comment[Template Version]", ["1.0"]);
        body.add("Comment[Sample Template]", ["minimum"]);
        self.add_design(&mut body);
        add_publications(&mut body, "Study", &self.publications());
        self.add_factors(&mut body);
        self.add_assays(&mut body);
        self.add_protocols(&mut body);
        add_people(&mut body, "Study", &people_of(self.sources));
        let body = body.into_rows();

        // The file starts with the vocabularies, which are known only now.
        let labels: Vec<_> = cells.vocabularies.iter().cloned().collect();
        let mut head = Sections::new(cells);
        self.add_vocabularies(&mut head, &labels);
        for row in head.into_rows().into_iter().chain(body) {
            cells.write_row(row, out)?;
        }
        Ok(())
    }

    pub(super) fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        for need in [&needs::TITLE, &needs::DESCRIPTION] {
            let mut texts = self.texts(need);
            if let Some((first, source)) = texts.next()
                && texts.any(|(other, _)| other != first)
            {
                let name = printable(source.input.name());
                remarks.push(format!(
                    "the inputs differ in their {}; the study has that of {name}",
                    need.fields[0]
                ));
            }
        }
        if let Some(first) = people_of(self.sources).first() {
            remarks.push(format!(
                "the first contact, {}, is the principal investigator",
                quoted(&first.name)
            ));
        }
        remarks
    }

    fn submissions(&self) -> impl Iterator<Item = &Submission<'_>> {
        self.sources.iter().map(|source| &source.submission)
    }

    fn texts(&self, need: &Need) -> impl Iterator<Item = (String, &Source<'_>)> {
        self.sources
            .iter()
            .filter_map(|source| Some((source.submission.text(need.fields, 0)?, source)))
    }

    fn add_vocabularies(&self, file: &mut Sections<'_>, labels: &[String]) {
        let declared = |label: &str, field| {
            self.submissions().find_map(|submission| {
                let is_it = |id: &&u32| {
                    let own = submission.text(&[key::CV, vocabulary::LABEL], **id);
                    own.is_some_and(|own| own.eq_ignore_ascii_case(label))
                };
                submission
                    .text(&[key::CV, field], *submission.lines.ids(key::CV).iter().find(is_it)?)
            })
        };
        let address = |label: &String| declared(label, vocabulary::URI).or(address_of(label));
        let all =
            |field| labels.iter().map(move |label| declared(label, field).unwrap_or_default());
        file.start("ONTOLOGY SOURCE REFERENCE", labels.len());
        file.add("Term Source Name", labels);
        file.add("Term Source File", labels.iter().map(|label| address(label).unwrap_or_default()));
        file.add("Term Source Version", all(vocabulary::VERSION));
        file.add("Term Source Description", all(vocabulary::FULL_NAME));
    }

    /// `whose` is `Investigation` or `Study`.
    fn add_identity(&self, file: &mut Sections<'_>, whose: &str) {
        let first = |need| self.texts(need).next().map(|(text, _)| text);
        file.start(&whose.to_uppercase(), 1);
        file.add(&format!("{whose} Identifier"), [self.accession]);
        file.add(&format!("{whose} Title"), first(&needs::TITLE));
        file.add(&format!("{whose} Description"), first(&needs::DESCRIPTION));
        file.add_empty(&format!("{whose} Submission Date"));
        file.add_empty(&format!("{whose} Public Release Date"));
    }

    fn add_design(&self, file: &mut Sections<'_>) {
        let keywords = distinct(self.submissions().flat_map(Submission::keywords));
        file.start("STUDY DESIGN DESCRIPTORS", keywords.len());
        file.add_terms("Study Design Type", keywords.into_iter().map(Some));
    }

    fn publications(&self) -> Vec<PublicationCells> {
        let text =
            |setting: Option<Setting<'_>>| setting.map(|own| own.value.name).unwrap_or_default();
        let mut publications = Vec::new();
        for own in self.submissions().flat_map(Submission::publications) {
            publications.push(PublicationCells {
                pubmed_id: own.pubmed_id.unwrap_or_default(),
                doi: own.doi.unwrap_or_default(),
                authors: text(own.authors),
                title: text(own.title),
                status: text(own.status),
            });
        }
        distinct(publications)
    }

    fn add_factors(&self, file: &mut Sections<'_>) {
        let factors = || self.samples.factors();
        file.start("STUDY FACTORS", factors().count());
        file.add("Study Factor Name", factors().map(|factor| as_name(&factor.name.name)));
        file.add_terms("Study Factor Type", factors().map(|factor| Some(factor.name.clone())));
    }

    fn add_assays(&self, file: &mut Sections<'_>) {
        let technology = Parameter::term("OBI:0000470", "mass spectrometry assay");
        let sources = || self.sources.iter();
        file.start("STUDY ASSAYS", self.sources.len());
        file.add("Study Assay File Name", sources().map(|source| &source.assay_file));
        file.add_terms(
            "Study Assay Measurement Type",
            self.submissions().map(measurement_of).map(Some),
        );
        file.add_terms("Study Assay Technology Type", sources().map(|_| Some(technology.clone())));
        file.add("Study Assay Technology Platform", sources().map(platform_of));
        file.add("Comment[Assay Type Label]", sources().map(|source| technique(source.is_gas)));
    }

    fn add_protocols(&self, file: &mut Sections<'_>) {
        let protocols = protocols_of(self.sources);
        let all = || protocols.iter();
        file.start("STUDY PROTOCOLS", protocols.len());
        file.add("Study Protocol Name", all().map(|own| &own.name));
        file.add_terms("Study Protocol Type", all().map(|own| own.kind.clone()));
        file.add("Study Protocol Description", all().map(|own| own.descriptions.join(" ")));
        file.add_empty("Study Protocol URI");
        file.add_empty("Study Protocol Version");
        let parameters = all().map(|own| Some(Parameter::user(own.parameters.join(";"))));
        file.add_terms("Study Protocol Parameters Name", parameters);
        file.add("Study Protocol Components Name", all().map(|own| own.components.join(";")));
        file.add_terms("Study Protocol Components Type", []);
    }
}

fn add_publications(file: &mut Sections<'_>, whose: &str, publications: &[PublicationCells]) {
    let all = || publications.iter();
    let status_of = |own: &PublicationCells| {
        let choice = needs::PUBLICATION_STATUS.choice_for(&own.status).unwrap_or(&own.status);
        Some(term_among(&STATUSES, choice).unwrap_or_else(|| Parameter::user(choice)))
    };
    file.start(&format!("{} PUBLICATIONS", whose.to_uppercase()), publications.len());
    file.add(&format!("{whose} PubMed ID"), all().map(|own| &own.pubmed_id));
    file.add(&format!("{whose} Publication DOI"), all().map(|own| &own.doi));
    file.add(&format!("{whose} Publication Author List"), all().map(|own| &own.authors));
    file.add(&format!("{whose} Publication Title"), all().map(|own| &own.title));
    file.add_terms(&format!("{whose} Publication Status"), all().map(status_of));
}

fn add_people(file: &mut Sections<'_>, whose: &str, people: &[Person]) {
    let all = || people.iter();
    let label = |field: &str| format!("{whose} Person {field}");
    file.start(&format!("{} CONTACTS", whose.to_uppercase()), people.len());
    file.add(&label("Last Name"), all().map(|own| &own.parts.last));
    file.add(&label("First Name"), all().map(|own| &own.parts.first));
    file.add(&label("Mid Initials"), all().map(|own| &own.parts.middle));
    file.add(&label("Email"), all().map(|own| &own.email));
    for field in ["Phone", "Fax", "Address"] {
        file.add_empty(&label(field));
    }
    file.add(&label("Affiliation"), all().map(|own| &own.affiliation));
    file.add_terms(&label("Roles"), all().map(|own| Some(own.role.clone())));
    if all().any(|own| !own.orcid.is_empty()) {
        file.add(&format!("Comment[{}]", label("ORCID")), all().map(|own| &own.orcid));
    }
}

fn measurement_of(submission: &Submission<'_>) -> Parameter {
    let keywords = submission.keywords();
    let stated = keywords.iter().find_map(|keyword| term_among(&MEASUREMENTS, &keyword.name));
    stated.unwrap_or_else(|| Parameter::term("OBI:0000366", "metabolite profiling assay"))
}

fn term_among(terms: &[(&str, &str)], name: &str) -> Option<Parameter> {
    let (accession, name) = terms.iter().find(|(_, own)| own.eq_ignore_ascii_case(name))?;
    Some(Parameter::term(*accession, *name))
}

/// MetaboLights tells the template from its first words.
fn platform_of(source: &Source<'_>) -> String {
    let mut words =
        vec![if source.is_gas { "Gas Chromatography MS" } else { "Liquid Chromatography MS" }];
    words.extend(&source.method);
    words.join(" - ")
}
