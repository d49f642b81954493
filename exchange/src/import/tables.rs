//! The rows of molecules, features and evidence that the features become.

use std::collections::BTreeMap;
use std::io::Write;
use std::ops::Range;

use foldhash::HashMap;
use mztab_io::{Error, MetadataLines, ReadOptions, Result};
use mztab_model::v2_1::fields::{
    assay, metadata as key, small_molecule_evidence as sme, small_molecule_feature as smf,
    small_molecule_summary as sml, study_variable,
};
use mztab_model::{Parameter, Version};
use mztab_validate::notation::monoisotopic_mass;

use super::abundances::{Abundances, cells_of, mean, variation};
use super::facts::Facts;
use super::features::{Feature, to_six_decimals};
use super::identity::Candidate;
use super::lines::{Cells, Columns};
use super::numbers::{NULL, tidy};
use super::reading::{Read, Reading};
use super::roles::Role;
use crate::sheet::matching::stem;
use crate::study::Study;

/// The level of a putatively annotated compound.
pub(super) const PUTATIVE: u8 = 2;
const UNIDENTIFIED: u8 = 4;
/// The ambiguity code of evidence for different molecules.
const AMBIGUOUS: u8 = 1;

pub(super) struct Tables<'a> {
    pub(super) reading: &'a Reading<'a>,
    pub(super) read: &'a Read<'a>,
    /// The positions of the features of each.
    pub(super) molecules: &'a [Vec<usize>],
    pub(super) facts: &'a Facts,
    pub(super) metadata: &'a MetadataLines,
    /// That of an identified molecule, if the table has none.
    pub(super) reliability: u8,
    pub(super) summarizes: bool,
    /// They have the number of threads.
    pub(super) options: &'a ReadOptions,
}

/// A feature that has an m/z.
struct Ion<'a> {
    feature: &'a Feature<'a>,
    evidence_ids: Range<usize>,
}

struct Evidence<'a> {
    id: usize,
    feature: &'a Feature<'a>,
    candidate: &'a Candidate,
    theoretical: f64,
}

impl<'a> Tables<'a> {
    pub(super) fn write(&self, out: &mut (dyn Write + Send)) -> Result<()> {
        let mut ions = Vec::new();
        let mut evidence = Vec::new();
        for feature in self.read.features.iter().filter(|feature| feature.mass_to_charge.is_some())
        {
            let first_id = evidence.len() + 1;
            for (candidate, theoretical) in feature.evidence() {
                evidence.push(Evidence { id: evidence.len() + 1, feature, candidate, theoretical });
            }
            ions.push(Ion { feature, evidence_ids: first_id..evidence.len() + 1 });
        }

        self.write_molecules(out)?;
        if !ions.is_empty() {
            self.columns(smf::ROW_PREFIX, &[])?
                .write(&ions, self.options, out, |ion| self.feature(ion))?;
        }
        if !evidence.is_empty() {
            self.write_evidence(&evidence, out)?;
        }
        Ok(())
    }

    fn columns(&self, prefix: &str, optional: &[&str]) -> Result<Columns> {
        let version = self.metadata.version();
        let Some(table) = version.spec().table(prefix) else {
            return Err(Error::usage(format!("mzTab {version} has no {prefix} table")));
        };
        Ok(Columns::of(table, self.metadata, optional))
    }

    fn study(&self) -> Study<'a> {
        Study { lines: self.metadata }
    }

    fn abundances(&self) -> Abundances<'a> {
        Abundances {
            numbers: self.read.numbers,
            samples: &self.reading.samples,
            adjacent: self.reading.adjacent.as_ref(),
        }
    }

    fn write_molecules(&self, out: &mut (dyn Write + Send)) -> Result<()> {
        let optional: Vec<_> =
            self.read.optional.iter().map(|column| column.name.as_str()).collect();
        let variables = self.study().references(&[key::STUDY_VARIABLE, study_variable::ASSAY_REFS]);
        let measure =
            self.metadata.of(&[key::ID_CONFIDENCE_MEASURE]).next().map(|entry| entry.value());
        self.columns(sml::ROW_PREFIX, &optional)?.write(
            self.molecules,
            self.options,
            out,
            |positions| {
                let features: Vec<_> =
                    positions.iter().map(|position| &self.read.features[*position]).collect();
                let mut cells = self.molecule(&features, measure);
                cells.set_group(sml::ABUNDANCE_ASSAY, self.abundances().cells(&features)?);
                if self.summarizes {
                    summarize(&self.abundances().values(&features)?, &variables, &mut cells);
                }
                for column in &self.read.optional {
                    cells.push_optional(
                        features.iter().map(|feature| column.cell(self.reading.table, feature.row)),
                    );
                }
                Ok(cells)
            },
        )
    }

    /// A molecule has at least one feature. Those of them that have candidates agree on them.
    fn molecule(&self, features: &[&Feature<'_>], measure: Option<&str>) -> Cells {
        let annotated =
            features.iter().find(|feature| !feature.candidates.is_empty()).unwrap_or(&features[0]);
        let candidates = || annotated.candidates.iter();
        let ions = features.iter().filter(|feature| feature.mass_to_charge.is_some());
        let mut adducts = Vec::new();
        for adduct in features.iter().flat_map(|feature| &feature.adducts) {
            if !adducts.contains(&adduct) {
                adducts.push(adduct);
            }
        }

        let mut cells = Cells::default();
        cells.set(sml::SML_ID, Some(features[0].id));
        cells.set_list(sml::SMF_ID_REFS, ions.map(|feature| Some(feature.id)));
        cells.set_list(sml::DATABASE_IDENTIFIER, candidates().map(|own| self.identifier_of(own)));
        cells.set_list(sml::CHEMICAL_FORMULA, candidates().map(|own| own.formula.as_ref()));
        cells.set_list(sml::SMILES, candidates().map(|own| own.smiles.as_ref()));
        cells.set_list(sml::INCHI, candidates().map(|own| own.inchi.as_ref()));
        cells.set_list(sml::CHEMICAL_NAME, candidates().map(|own| own.name.as_ref()));
        cells.set_list(sml::URI, candidates().map(|own| own.uri.as_ref()));
        cells.set_list(sml::THEORETICAL_NEUTRAL_MASS, candidates().map(neutral_mass_of));
        cells.set_list(sml::ADDUCT_IONS, adducts.into_iter().map(Some));
        if annotated.is_identified() {
            cells.set(sml::RELIABILITY, Some(annotated.reliability.unwrap_or(self.reliability)));
            cells.set(sml::BEST_ID_CONFIDENCE_MEASURE, annotated.score.and(measure));
            cells.set(sml::BEST_ID_CONFIDENCE_VALUE, annotated.score);
        } else {
            cells.set(sml::RELIABILITY, Some(UNIDENTIFIED));
        }
        cells
    }

    fn feature(&self, Ion { feature, evidence_ids }: &Ion<'_>) -> Result<Cells> {
        let in_seconds = |time: Option<f64>| {
            time.map(|time| tidy(time * self.facts.seconds_per_unit))
                .filter(|time| time.is_finite())
        };
        let mut cells = Cells::default();
        cells.set(smf::SMF_ID, Some(feature.id));
        cells.set_list(smf::SME_ID_REFS, evidence_ids.clone().map(Some));
        cells.set(smf::SME_ID_REF_AMBIGUITY_CODE, (evidence_ids.len() > 1).then_some(AMBIGUOUS));
        cells.set(smf::ADDUCT_ION, feature.adduct());
        cells.set(smf::ISOTOPOMER, feature.isotopomer.map(isotopomer));
        cells.set(smf::EXP_MASS_TO_CHARGE, feature.mass_to_charge);
        cells.set(smf::CHARGE, feature.charge);
        cells.set(smf::RETENTION_TIME_IN_SECONDS, in_seconds(feature.time));
        cells.set(smf::RETENTION_TIME_IN_SECONDS_START, in_seconds(feature.start));
        cells.set(smf::RETENTION_TIME_IN_SECONDS_END, in_seconds(feature.end));
        cells.set_group(smf::ABUNDANCE_ASSAY, self.abundances().cells(&[feature])?);
        Ok(cells)
    }

    fn write_evidence(
        &self,
        evidence: &[Evidence<'_>],
        out: &mut (dyn Write + Send),
    ) -> Result<()> {
        let runs = self.study().references(&[key::ASSAY, assay::MS_RUN_REF]);
        let first_runs: Vec<_> = runs.values().map(|runs| runs.first().copied()).collect();
        let samples: HashMap<_, _> =
            self.reading.samples.iter().map(|sample| stem(&sample.name)).zip(0..).collect();
        self.columns(sme::ROW_PREFIX, &[])?.write(evidence, self.options, out, |piece| {
            let sample = self.sample_with_spectrum(piece.feature, &samples)?;
            Ok(self.evidence(piece, first_runs.get(sample).copied().flatten()))
        })
    }

    fn evidence(
        &self,
        Evidence { id, feature, candidate, theoretical }: &Evidence<'_>,
        run: Option<u32>,
    ) -> Cells {
        let method = Parameter::user(format!("annotation by {}", self.facts.software.name));
        let level = if feature.has_fragments { "2" } else { "1" };
        let mut cells = Cells::default();
        cells.set(sme::SME_ID, Some(id));
        cells.set(sme::EVIDENCE_INPUT_ID, Some(feature.id));
        cells.set(sme::DATABASE_IDENTIFIER, self.identifier_of(candidate));
        cells.set(sme::CHEMICAL_FORMULA, candidate.formula.as_ref());
        cells.set(sme::SMILES, candidate.smiles.as_ref());
        cells.set(sme::INCHI, candidate.inchi.as_ref());
        cells.set(sme::CHEMICAL_NAME, candidate.name.as_ref());
        cells.set(sme::URI, candidate.uri.as_ref());
        cells.set(sme::ADDUCT_ION, feature.adduct());
        cells.set(sme::EXP_MASS_TO_CHARGE, feature.mass_to_charge);
        cells.set(sme::CHARGE, feature.charge);
        cells.set(sme::THEORETICAL_MASS_TO_CHARGE, Some(theoretical));
        cells.set(sme::SPECTRA_REF, run.map(|run| self.reference_to(run)));
        cells.set(sme::IDENTIFICATION_METHOD, Some(method));
        cells.set(sme::MS_LEVEL, Some(Parameter::term("MS:1000511", "ms level").with_value(level)));
        cells.set(sme::ID_CONFIDENCE_MEASURE, feature.score);
        cells.set(sme::RANK, Some(1));
        cells
    }

    fn is_for_jmztab_m(&self) -> bool {
        self.metadata.version() == Version::V2_0
    }

    /// jmzTab-m wants an identifier for each candidate. Without one, that is the `null` of no database.
    fn identifier_of(&self, candidate: &Candidate) -> Option<String> {
        match &candidate.identifier {
            Some(own) => Some(format!("{}:{}", own.prefix, own.accession)),
            None => self.is_for_jmztab_m().then(|| format!("{NULL}:{NULL}")),
        }
    }

    /// A table names no spectrum. The standard then takes the run alone, but jmzTab-m does not.
    fn reference_to(&self, run: u32) -> String {
        let run = format!("{}[{run}]", key::MS_RUN);
        if self.is_for_jmztab_m() { format!("{run}:{NULL}") } else { run }
    }

    /// The position of the sample that the table names, or else of that with the highest abundance.
    fn sample_with_spectrum(
        &self,
        feature: &Feature<'_>,
        by_stem: &HashMap<String, usize>,
    ) -> Result<usize> {
        let name = self
            .reading
            .roles
            .column(Role::SpectrumFile)
            .and_then(|column| feature.row.cell(column));
        match name.and_then(|name| by_stem.get(&stem(name))) {
            Some(position) => Ok(*position),
            None => self.abundances().strongest(feature),
        }
    }
}

fn isotopomer(label: &str) -> Parameter {
    Parameter::term("MS:1002957", "isotopomer MS peak")
        .with_value(label.replace(['[', ']', ',', '"'], " ").trim())
}

fn neutral_mass_of(candidate: &Candidate) -> Option<f64> {
    monoisotopic_mass(candidate.formula.as_ref()?).map(to_six_decimals)
}

/// `variables` has the assays of each study variable.
fn summarize(abundances: &[Option<f64>], variables: &BTreeMap<u32, Vec<u32>>, cells: &mut Cells) {
    let of_assay = |id: &u32| *abundances.get(*id as usize - 1)?;
    let values: Vec<Vec<f64>> =
        variables.values().map(|assays| assays.iter().filter_map(of_assay).collect()).collect();
    cells.set_group(
        sml::ABUNDANCE_STUDY_VARIABLE,
        cells_of(values.iter().map(|values| mean(values))),
    );
    cells.set_group(
        sml::ABUNDANCE_VARIATION_STUDY_VARIABLE,
        cells_of(values.iter().map(|values| variation(values))),
    );
}
