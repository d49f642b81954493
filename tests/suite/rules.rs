//! Each registered rule has a file that breaks it and one that does not.

use mztab_io::{Code, Form};
use mztab_tests::{
    BASE_1_0, BASE_2_0, BASE_2_1, DRAFT, SEARCH_1_0, codes, convert, edited, input, validate,
    without_lines,
};
use mztab_validate::{Ontology, Recipient, Validator};

fn features_at(times: impl Iterator<Item = f64>) -> String {
    let rows = times.zip(4..).map(|(time, id)| {
        format!("SMF\t{id}\tnull\tnull\tnull\tnull\t200\t1\t{time}\tnull\tnull\t1\t1\n")
    });
    without_lines(BASE_2_0, &["SMF", "SEH", "SME"]) + &rows.collect::<String>()
}

/// The sound file, and the one that breaks the rule. One arm a line keeps this a table.
#[rustfmt::skip]
fn files_for(code: Code) -> (&'static str, Vec<u8>) {
    let edit = |base, old, new| (base, edited(base, &[(old, new)]).into_bytes());
    let cut = |base, starts: &[&str]| (base, without_lines(base, starts).into_bytes());
    let other = |text: String| (BASE_2_0, text.into_bytes());
    match code {
        Code::NotUtf8 => (BASE_2_0, BASE_2_0.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        Code::GuessedEncoding => (BASE_2_0, encoding_rs::WINDOWS_1252.encode(BASE_2_0).0.into_owned()),
        Code::ObsoleteTerm => edit(BASE_2_0, "MTD\tsample[1]\t", "MTD\tcustom[1]\t[MS, MS:1000207, accurate mass, ]\nMTD\tsample[1]\t"),
        Code::ByteOrderMark => edit(BASE_2_0, "MTD", "\u{feff}MTD"),
        Code::WrongDelimiter => other(BASE_2_0.replace('\t', ";")),
        Code::EmptyFirstColumn => edit(BASE_2_0, "MTD\ttitle", "\tMTD\ttitle"),
        Code::LineEndInCell => edit(BASE_2_0, "\tleaf one", "\t\"leaf\none\""),
        Code::NoLastLineEnd => other(BASE_2_0.trim_end().to_owned()),
        Code::TabInValue => other(edited(&convert(BASE_2_0, Form::Json), &[("leaf one", "leaf\\tone")])),
        Code::DecimalComma => other(BASE_2_0.lines().map(|line| if line.starts_with("SM") { line.replace('.', ",") } else { line.to_owned() } + "\n").collect()),
        Code::TextBeforeMetadata => edit(BASE_2_0, "MTD", "My results\nMTD"),
        Code::QuotedCell => edit(BASE_2_0, "\t007", "\t\"007\""),
        Code::TrailingTabs => edit(BASE_2_0, "\t007", "\t007\t\t"),
        Code::StraySpace => edit(BASE_2_0, "\t007", "\t 007"),
        Code::NameSpelling => edit(BASE_2_0, "\ttitle", "\tTitle"),
        Code::UnknownLine => edit(BASE_2_0, "\nSFH", "\nXYZ\t1\nSFH"),
        Code::SpaceForTab => edit(BASE_2_0, "MTD\ttitle\t", "MTD title "),
        Code::CommentWithoutTab => edit(BASE_2_0, "\nSFH", "\nCOM remark\nSFH"),
        Code::MissingHeader => cut(BASE_2_0, &["SFH"]),
        Code::RepeatedHeader => edit(BASE_2_0, "SML\t2", "SMH\tSML_ID\nSML\t2"),
        Code::SectionOrder => edit(BASE_2_0, "\nSFH", "\nMTD\tsample[3]\tlate\nSFH"),
        Code::RowWidth => edit(BASE_2_0, "\t007", ""),
        Code::TruncatedFile => other(BASE_2_0[..BASE_2_0.len() - 40].to_owned()),
        Code::EmptyCell => edit(BASE_2_0, "\t980.5\t", "\t\t"),
        Code::MissingTable => cut(BASE_2_0, &["SMH", "SML"]),
        Code::MissingExpectedTable => cut(BASE_2_1, &["SMH", "SML"]),
        Code::EmptyTable => cut(BASE_2_0, &["SME"]),
        Code::VersionSpelling => edit(BASE_1_0, "1.0.0", "1.0 rc5"),
        Code::UnknownVersion => edit(BASE_2_1, "2.1.0-M", "2.2.0-M"),
        Code::WrongVersion => edit(BASE_2_0, "2.0.0-M", "1.0.0"),
        Code::DraftFormat => other(DRAFT.to_owned()),
        Code::InferredProfile => other(BASE_2_1.to_owned()),
        Code::IrregularProfile => cut(BASE_2_1, &["SEH", "SME"]),
        Code::ProfileMismatch => edit(BASE_2_1, "MTD\ttitle", "MTD\tmzTab-profile\tM+S\nMTD\ttitle"),
        Code::EvidenceWithoutFeatures => cut(BASE_2_1, &["SFH", "SMF"]),
        Code::UnknownKey => edit(BASE_2_0, "\ttitle", "\ttitel"),
        Code::ForeignKey => edit(BASE_2_0, "\ttitle", "\tprotocol[1]-name"),
        Code::KeyVariant => edit(BASE_2_0, "analyzer[1]", "analyzer"),
        Code::SharedKey => edit(BASE_2_0, "MTD\tcv[1]-label", "MTD\tstudy_variable-average_function\t[,, mean, ]\nMTD\tcv[1]-label"),
        Code::DuplicateKey => edit(BASE_2_0, "\tdescription", "\ttitle"),
        Code::LinkConflict => edit(BASE_2_1, "study_variable[1]|study_variable[2]", "study_variable[1]\nMTD\tstudy_variable[2]-group_refs\tstudy_variable_group[1]"),
        Code::EmptyValue => edit(BASE_2_0, "\tleaf one", "\t"),
        Code::MissingKey => cut(BASE_2_0, &["MTD\tmzTab-ID"]),
        Code::MissingExpectedKey => cut(BASE_2_0, &["MTD\tassay[1]\t"]),
        Code::MissingRecommendedKey => cut(BASE_2_0, &["MTD\tms_run[1]-id_format"]),
        Code::KeyOrder => edit(BASE_2_0, "MTD\tmzTab-ID", "MTD\tsample[3]\tearly\nMTD\tmzTab-ID"),
        Code::IndexGap => edit(BASE_1_0, "variable_mod[2]", "variable_mod[5]"),
        Code::BareReference => edit(BASE_2_0, "sample_ref\tsample[1]", "sample_ref\t1"),
        Code::SoftwareVersion => edit(BASE_2_0, "QI, 3.0]", "QI, ]"),
        Code::PublicationFormat => edit(BASE_2_0, "pubmed:", "pmid "),
        Code::ColunitColumn => edit(BASE_2_0, "\n\nSMH", "\nMTD\tcolunit-small_molecule\tnone=[,, s, ]\n\nSMH"),
        Code::NoDatabase => edit(BASE_2_0, "[,, HMDB, ]", "[,, no database, null]"),
        Code::UndefinedVariable => edit(BASE_2_0, "study_variable[1]\tcold", "study_variable[1]\tundefined"),
        Code::VariableGroup => edit(BASE_2_1, "|study_variable[2]", ""),
        Code::DatatypeMismatch => edit(BASE_2_1, "xsd:string", "xsd:integer"),
        Code::UndeclaredDerivatization => edit(BASE_2_0, "glucose\tnull\tnull", "glucose\tnull\t[,, TMS, ]"),
        Code::UnknownColumn => edit(BASE_2_0, "opt_global_note", "note"),
        Code::UnknownMember => other(edited(&convert(BASE_2_0, Form::Json), &[("\"title\"", "\"headline\"")])),
        Code::DuplicateColumn => edit(BASE_2_0, "opt_global_note", "smiles"),
        Code::MissingColumn => edit(BASE_2_0, "\tsmiles", "\topt_global_smiles"),
        Code::UndeclaredIndex => edit(BASE_2_0, "opt_global_note", "abundance_assay[9]"),
        Code::ColumnOrder => edit(BASE_2_0, "smiles\tinchi", "inchi\tsmiles"),
        Code::OptName => edit(BASE_2_0, "opt_global_note", "opt_global_my note"),
        Code::InvalidNumber => edit(BASE_2_0, "\t980.5", "\tlow"),
        Code::InvalidParameter => edit(BASE_2_0, "[MS, MS:1001911, Q Exactive, ]", "Q Exactive"),
        Code::InvalidValue => edit(BASE_1_0, "Summary", "Brief"),
        Code::NullNotAllowed => edit(BASE_2_0, "\t181.0709", "\tnull"),
        Code::PatternMismatch => edit(BASE_2_0, "\t[M+Na]1+", "\tM+Na"),
        Code::UnusualValue => edit(BASE_1_0, "MTD\tvariable_mod[1]", "MTD\tfixed_mod[1]-position\tmiddle\nMTD\tvariable_mod[1]"),
        Code::OutOfRange => edit(BASE_1_0, "\t0.12", "\t12"),
        Code::ScientificNotation => edit(BASE_2_0, "\t980.5", "\t9.805e2"),
        Code::InfiniteNumber => edit(BASE_2_0, "\t980.5", "\tINF"),
        Code::IntegerAsDecimal => edit(BASE_2_0, "181.0709\t1", "181.0709\t1.0"),
        Code::ParameterSyntax => edit(BASE_2_0, "Q Exactive, ]", "Q Exactive]"),
        Code::InvalidUri => edit(BASE_2_0, "file:///data/run1", "C:\\data\\run1"),
        Code::InvalidEmail => edit(BASE_2_0, "contact@example", "contact at example"),
        Code::InvalidDate => edit(BASE_2_0, "MTD\tcv[1]-label", "MTD\tcustom[1]\t[,, analysis date, 12/31/2024]\nMTD\tcv[1]-label"),
        Code::JsonShape => other(edited(&convert(BASE_2_0, Form::Json), &[("\"sml_id\":1", "\"sml_id\":[1]")])),
        Code::DuplicateId => edit(BASE_2_0, "SML\t2", "SML\t1"),
        Code::UnknownReference => edit(BASE_2_0, "\t1|2", "\t1|9"),
        Code::UnlinkedRow => edit(BASE_2_0, "\t1|2", "\tnull"),
        Code::ListLength => edit(BASE_2_0, "leucine|isoleucine", "leucine"),
        Code::EmptyItem => edit(BASE_2_0, "leucine|isoleucine", "leucine|"),
        Code::RepeatedReference => edit(BASE_2_0, "\t1|2", "\t2|1|2"),
        Code::SeveralIdentifications => edit(BASE_2_0, "a\thmdb:HMDB0000122", "a\thmdb:1|hmdb:2"),
        Code::MissingAmbiguityCode => edit(BASE_2_0, "2|3\t1", "2|3\tnull"),
        Code::NeedlessAmbiguityCode => edit(BASE_2_0, "SMF\t1\t1\tnull", "SMF\t1\t1\t2"),
        Code::DatabasePrefix => edit(BASE_2_0, "\thmdb:HMDB", "\tkegg:C"),
        Code::SpectrumId => edit(BASE_2_0, "scan=211", "index=211"),
        Code::ReliabilityLevel => edit(BASE_2_0, "[M+Na]1+\t2", "[M+Na]1+\t9"),
        Code::MissingReliability => edit(BASE_2_0, "[M+Na]1+\t2", "[M+Na]1+\tnull"),
        Code::MissingConfidenceValue => edit(BASE_2_0, "]\t0.91", "]\tnull"),
        Code::UndeclaredConfidenceMeasure => edit(BASE_2_0, "[MS, MS:1002890, fragmentation score, ]\t0.91", "[,, own score, ]\t0.91"),
        Code::ChargeSign => edit(BASE_2_0, "181.0709\t1", "181.0709\t-1"),
        Code::FormulaNotation => edit(BASE_2_0, "\tC6H12O6", "\tH12C6O6"),
        Code::MissingRetentionTime => edit(BASE_2_0, "\t64.2", "\tnull"),
        Code::ModificationPosition => edit(BASE_1_0, "\t3-UNIMOD", "\t30-UNIMOD"),
        Code::ModificationSyntax => edit(BASE_1_0, "\t3-UNIMOD:21", "\t3-PHOS:1"),
        Code::PeptideSequence => edit(BASE_1_0, "LVNELTEFAK", "LVNELT(ph)EFAK"),
        Code::PeptideRange => edit(BASE_1_0, "66\t75", "66\t70"),
        Code::UnknownProtein => edit(BASE_1_0, "\t1\tP02769", "\t1\tP99999"),
        Code::DecoyFlag => edit(BASE_1_0, "\tend", "\topt_global_cv_MS:1002217_decoy_peptide"),
        Code::PeptidesInIdentification => edit(BASE_1_0, "\nPSH", "\nPEH\tsequence\nPEP\tAAK\nPSH"),
        Code::UnknownTerm => edit(BASE_2_0, "MS:1001911", "MS:9999999"),
        Code::TermName => edit(BASE_2_0, "Q Exactive", "Orbitrap Velos"),
        Code::AccessionSyntax => edit(BASE_2_0, "MS:1001911", "1001911"),
        Code::UndeclaredVocabulary => edit(BASE_2_0, "[,, HMDB, ]", "[MIRIAM, MIR:00100079, HMDB, ]"),
        Code::TermNotAllowed => edit(BASE_2_0, "MS:1000130, positive scan", "MS:1000484, orbitrap"),
        Code::TermNotRecommended => edit(BASE_2_0, "MS:1001911, Q Exactive", "MS:1000484, orbitrap"),
        Code::RepeatedTerm => edit(BASE_2_0, "MTD\tinstrument[1]-detector", "MTD\tinstrument[1]-analyzer[2]\t[MS, MS:1000484, orbitrap, ]\nMTD\tinstrument[1]-detector"),
        Code::TermNotChecked => edit(BASE_2_0, "[,, HMDB, ]", "[MIRIAM, MIR:00100079, HMDB, ]"),
        Code::MassFormula => edit(BASE_2_0, "180.06339", "182.06339"),
        Code::MzFormula => edit(BASE_2_0, "181.07066", "185.2"),
        Code::AdductCharge => edit(BASE_2_0, "181.0709\t1", "181.0709\t2"),
        Code::AdductPolarity => edit(BASE_2_0, "\t[M+Na]1+", "\t[M-H]1-"),
        Code::InchiFormula => edit(BASE_2_0, "1S/C6H12O6", "1S/C7H12O6"),
        Code::RetentionWindow => edit(BASE_2_0, "\t64.2", "\t94.2"),
        Code::RetentionMinutes => other(features_at((0..30).map(|n| 1.0 + f64::from(n) / 2.0))),
        Code::IndexZero => edit(BASE_2_0, "uri[1]", "uri[0]"),
        Code::MistypedIndex => edit(BASE_2_0, "ms_run[2]-format", "ms_run[22]-format"),
        Code::ListSeparator => edit(BASE_2_0, "assay_refs\tassay[2]", "assay_refs\tassay[1], assay[2]"),
        Code::SeveralRuns => edit(SEARCH_1_0, "MTD\tcv[1]-label", "MTD\tassay[1]-ms_run_ref\tms_run[1],ms_run[2]\nMTD\tcv[1]-label"),
        Code::MissingExpectedColumn => edit(SEARCH_1_0, "\tgo_terms", "\tprotein_abundance_study_variable[1]"),
        Code::ResultType => edit(SEARCH_1_0, "\tgo_terms", "\tprotein_abundance_study_variable[1]"),
        Code::NumberSpelling => edit(BASE_2_0, "\tNaN", "\tnan"),
        Code::UriOfRun => edit(SEARCH_1_0, "https://example.org/p", "file:///data/run2.mzML"),
        Code::WrongPrefix => other(edited(&convert(BASE_2_0, Form::Json), &[("\"SML\"", "\"SMF\"")])),
        Code::AmbiguityCode => edit(BASE_2_0, "2|3\t1", "2|3\t2"),
        Code::EvidenceInput => edit(BASE_2_0, "SME\t1\ta", "SME\t1\tb"),
        Code::RankOrder => edit(BASE_2_0, "0.71\t2", "0.74\t2"),
        Code::StructureNotation => edit(BASE_2_0, "\tOCC1", "\tOCC"),
        Code::NoneSearched => edit(SEARCH_1_0, "UNIMOD, UNIMOD:35, Oxidation", "MS, MS:1002454, No variable modifications searched"),
        Code::UnsearchedModification => edit(SEARCH_1_0, "\t3-UNIMOD:21", "\t3-UNIMOD:1"),
        Code::ModificationSite => edit(SEARCH_1_0, "\t3-UNIMOD:21", "\t4-UNIMOD:21"),
        Code::MissingFixedModification => edit(SEARCH_1_0, "\t3-UNIMOD:4", "\t0"),
        Code::NeedlessFixedModification => edit(SEARCH_1_0, "50-UNIMOD:21", "50-UNIMOD:4"),
        Code::PsmIdConflict => edit(SEARCH_1_0, "QDK\t2", "QDK\t1"),
        Code::RepeatedPsm => edit(SEARCH_1_0, "\t1\tP02768\t0\tUni", "\t1\tP02769\t0\tUni"),
        Code::SeveralProteins => edit(SEARCH_1_0, "\t48\t63", "\t48,50\t63,65"),
        Code::MzSequence => edit(SEARCH_1_0, "\t722.3247", "\t1442.6348"),
        Code::RecipientDemand => edit(BASE_2_0, "file:///data/run1.mzML", "null"),
        _ => panic!("the rule {code} has no test"),
    }
}

#[test]
fn each_rule_finds_its_fault_and_passes_the_sound_file() {
    let validator = Validator::default()
        .with_ontology(Ontology::open(mztab_tests::in_workspace("tests/data/small.obo")).unwrap());
    let finds = |bytes: &[u8], code| {
        let recipient = (code == Code::RecipientDemand).then_some(Recipient::JmztabM);
        let report = validator.clone().with_recipient(recipient).validate(&input(bytes)).unwrap();
        codes(&report).contains(&code)
    };
    let wrong = Code::ALL.iter().filter(|code| {
        let (sound, broken) = files_for(**code);
        finds(sound.as_bytes(), **code) || !finds(&broken, **code)
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [] as [&Code; 0]);
}

#[test]
fn what_has_an_honest_explanation_is_plausible() {
    let honest: [&[(&str, &str)]; 7] = [
        &[("180.06339", "180.1")],
        &[("180.06339", "180.156")],
        &[("180.06339", "186.0835"), ("β-D-glucose", "glucose-13C6")],
        &[("181.07066", "182.07401")],
        &[("\tC6H12O6\tOCC", "\t[13C]6H12O6\tOCC")],
        &[("[M+H]1+\t181.0709\t1\t181.07066", "[M+FA+H]1+\t181.0709\t1\t227.07614")],
        &[("\t64.2\t60.1", "\t60.1\t60.12")],
    ];
    for edits in honest {
        assert_eq!(codes(&validate(edited(BASE_2_0, edits))), [], "{edits:?}");
    }
    assert!(
        !codes(&validate(features_at((1..30).map(|n| f64::from(n) * 30.0))))
            .contains(&Code::RetentionMinutes)
    );
}

#[test]
fn numbers_of_1_0_may_be_scientific_or_infinite() {
    let text = edited(BASE_1_0, &[("\t61.2", "\tINF"), ("\t1820.4", "\t1.8204e3")]);
    assert_eq!(codes(&validate(text)), []);
}

#[test]
fn further_faults_each_draw_one_diagnostic() {
    let variable =
        "run1.mzML\nMTD\tassay[1]-ms_run_ref\tms_run[1]\nMTD\tstudy_variable[1]-description\tall\n";
    for (base, old, new, code) in [
        (BASE_2_0, "hmdb:HMDB0000687|hmdb:HMDB0000172", "hmdb:1", Code::ListLength),
        (BASE_2_0, "hmdb:HMDB0000687|hmdb:HMDB0000172\tC6H13NO2|", "null\t", Code::ListLength),
        (BASE_2_0, "title\tLeaf", "title Leaf", Code::SpaceForTab),
        (BASE_2_0, "LEAF-0007", "null", Code::EmptyValue),
        (BASE_2_0, "version\t5.0", "version\t27/10/2016", Code::InvalidDate),
        (BASE_2_0, "ms level, 2", "ms level, two", Code::ParameterSyntax),
        (
            BASE_2_0,
            "\n\nSMH",
            "\nMTD\tcolunit-small_molecule_feature\tretention_time_in_seconds=[,, minute, ]\n\nSMH",
            Code::ColunitColumn,
        ),
        (BASE_1_0, "ms_run[1]:scan=4410", "ms_run[1]", Code::SpectrumId),
        (BASE_1_0, "run1.mzML\n", variable, Code::MissingExpectedKey),
    ] {
        assert_eq!(codes(&validate(edited(base, &[(old, new)]))), [code], "{new}");
    }
    assert_eq!(codes(&validate(edited(BASE_1_0, &[("PRT\tP02769", "PRT\tP02769[1]")]))), []);
}
