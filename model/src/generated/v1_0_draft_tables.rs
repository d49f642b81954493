// Generated from schema/ by `cargo xtask codegen`. Do not edit.

use crate::spec::*;
pub(crate) static SPEC: Spec = Spec {
    name: "1.0-draft",
    metadata: METADATA,
    tables: &[
        Table {
            ordinal: 0,
            prefix: "PRT",
            header_prefix: "PRH",
            member: "protein",
            need: Need::Optional,
            columns: PROTEIN,
            row_type: std::any::TypeId::of::<super::v1_0_draft::Protein>(),
        },
        Table {
            ordinal: 1,
            prefix: "PEP",
            header_prefix: "PEH",
            member: "peptide",
            need: Need::Optional,
            columns: PEPTIDE,
            row_type: std::any::TypeId::of::<super::v1_0_draft::Peptide>(),
        },
        Table {
            ordinal: 2,
            prefix: "SML",
            header_prefix: "SMH",
            member: "smallMolecule",
            need: Need::Optional,
            columns: SMALL_MOLECULE,
            row_type: std::any::TypeId::of::<super::v1_0_draft::SmallMolecule>(),
        },
    ],
    foreign_keys: &[],
    scientific_numbers: true,
    drops_empty_tables: false,
};
static SAMPLE_PROCESSING: &[Field] = &[
    Field {
        ordinal: 0,
        name: "parameters",
        key: "",
        member: "sampleProcessing",
        description: "What was done in this step.",
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        member_aliases: &["sample_processing"],
        nullable: true,
        ..Field::PLAIN
    },
];
static INSTRUMENT: &[Field] = &[
    Field {
        ordinal: 0,
        name: "name",
        key: "name",
        member: "name",
        description: "Its model.",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "source",
        key: "source",
        member: "source",
        description: "Its ion source.",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "analyzer",
        key: "analyzer",
        member: "analyzer",
        description: "Its mass analyzer.",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "detector",
        key: "detector",
        member: "detector",
        description: "Its detector.",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
];
static SOFTWARE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "parameter",
        key: "",
        member: "parameter",
        description: "The program, with its version as the value.",
        example: Some("[,, name of the program, 1.0]"),
        kind: Kind::Parameter,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "setting",
        key: "setting",
        member: "setting",
        description: "Its settings, as free text.",
        shape: Shape::Indexed,
        kind: Kind::Text,
        ..Field::PLAIN
    },
];
static CONTACT: &[Field] = &[
    Field {
        ordinal: 0,
        name: "name",
        key: "name",
        member: "name",
        description: "First name, initials and last name.",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "affiliation",
        key: "affiliation",
        member: "affiliation",
        description: "Where the person works.",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "email",
        key: "email",
        member: "email",
        description: "An e-mail address.",
        example: Some("lab@example.org"),
        kind: Kind::Text,
        format: Some("email"),
        ..Field::PLAIN
    },
];
static MS_FILE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "format",
        key: "format",
        member: "format",
        description: "The file format of the data.",
        example: Some("[MS, MS:1000584, mzML format, ]"),
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "location",
        key: "location",
        member: "location",
        description: "Where the data file is; `null` if that is unknown.",
        example: Some("file:///data/run{n}.mzML"),
        kind: Kind::Text,
        format: Some("uri"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "id_format",
        key: "id_format",
        member: "id_format",
        description: "How spectra are identified in that file.",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
];
static SUBSAMPLE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "species",
        key: "species",
        member: "species",
        description: "The species that the material comes from.",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "tissue",
        key: "tissue",
        member: "tissue",
        description: "The tissues that the material comes from.",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "cell_type",
        key: "cell_type",
        member: "cell_type",
        description: "The cell types in the material.",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "disease",
        key: "disease",
        member: "disease",
        description: "The diseases of the source.",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "description",
        key: "description",
        member: "description",
        description: "Free text on the subsample.",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "quantification_reagent",
        key: "quantification_reagent",
        member: "quantification_reagent",
        description: "Its label.",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "custom",
        key: "custom",
        member: "custom",
        description: "Further parameters.",
        shape: Shape::Repeated,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
];
static UNIT: &[Field] = &[
    Field {
        ordinal: 0,
        name: "name",
        key: "",
        member: "name",
        description: "The unit's id, as the `unit_id` column gives it.",
        kind: Kind::Text,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "title",
        key: "title",
        member: "title",
        description: "A title for people to read.",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "description",
        key: "description",
        member: "description",
        description: "Free text on the unit.",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "sample_processing",
        key: "sample_processing",
        member: "sample_processing",
        description: "The steps of sample preparation.",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: SAMPLE_PROCESSING,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "instrument",
        key: "instrument",
        member: "instrument",
        description: "The instruments.",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: INSTRUMENT,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "software",
        key: "software",
        member: "software",
        description: "The programs, in the order they were used.",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: SOFTWARE,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "false_discovery_rate",
        key: "false_discovery_rate",
        member: "false_discovery_rate",
        description: "False discovery rates.",
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "publication",
        key: "publication",
        member: "publication",
        description: "Identifiers of publications.",
        shape: Shape::List('|'),
        kind: Kind::PublicationItem,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "contact",
        key: "contact",
        member: "contact",
        description: "People to ask.",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: CONTACT,
        ..Field::PLAIN
    },
    Field {
        ordinal: 9,
        name: "uri",
        key: "uri",
        member: "uri",
        description: "Where the source data are.",
        shape: Shape::Repeated,
        kind: Kind::Text,
        format: Some("uri"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "modifications",
        key: "mod",
        member: "mod",
        description: "The modifications that are reported.",
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 11,
        name: "mod_probability_method",
        key: "mod-probability_method",
        member: "mod-probability_method",
        description: "How the probabilities of modifications were computed.",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "quantification_method",
        key: "quantification_method",
        member: "quantification_method",
        description: "How abundances were measured.",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 13,
        name: "protein_quantification_unit",
        key: "protein-quantification_unit",
        member: "protein-quantification_unit",
        description: "The unit of protein abundances.",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 14,
        name: "peptide_quantification_unit",
        key: "peptide-quantification_unit",
        member: "peptide-quantification_unit",
        description: "The unit of peptide abundances.",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 15,
        name: "ms_file",
        key: "ms_file",
        member: "ms_file",
        description: "The data files.",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: MS_FILE,
        ..Field::PLAIN
    },
    Field {
        ordinal: 16,
        name: "custom",
        key: "custom",
        member: "custom",
        description: "Further parameters.",
        shape: Shape::Repeated,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 17,
        name: "species",
        key: "species",
        member: "species",
        description: "The species that the material comes from.",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 18,
        name: "tissue",
        key: "tissue",
        member: "tissue",
        description: "The tissues that the material comes from.",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 19,
        name: "cell_type",
        key: "cell_type",
        member: "cell_type",
        description: "The cell types in the material.",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 20,
        name: "disease",
        key: "disease",
        member: "disease",
        description: "The diseases of the source.",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 21,
        name: "sub",
        key: "sub",
        member: "sub",
        description: "The subsamples.",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: SUBSAMPLE,
        ..Field::PLAIN
    },
];
static METADATA: &[Field] = &[
    Field {
        ordinal: 0,
        name: "version",
        key: "mzTab-version",
        member: "mzTab-version",
        description: "The version of the format, as the file states it.",
        kind: Kind::Text,
        role: Some(Role::Version),
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "unit",
        key: "unit",
        member: "unit",
        description: "The units. A unit's name leads each of its keys.",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: UNIT,
        named: true,
        ..Field::PLAIN
    },
];
static PROTEIN: &[Field] = &[
    Field {
        ordinal: 0,
        name: "accession",
        key: "accession",
        member: "accession",
        slot: 0,
        kind: Kind::Text,
        role: Some(Role::RepeatedId),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "unit_id",
        key: "unit_id",
        member: "unit_id",
        slot: 1,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        marker: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "description",
        key: "description",
        member: "description",
        slot: 2,
        kind: Kind::Text,
        role: Some(Role::Label),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "taxid",
        key: "taxid",
        member: "taxid",
        slot: 3,
        kind: Kind::Integer,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "species",
        key: "species",
        member: "species",
        slot: 4,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "database",
        key: "database",
        member: "database",
        slot: 5,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "database_version",
        key: "database_version",
        member: "database_version",
        slot: 6,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "search_engine",
        key: "search_engine",
        member: "search_engine",
        slot: 7,
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "search_engine_score",
        key: "search_engine_score",
        member: "search_engine_score",
        slot: 8,
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 9,
        name: "reliability",
        key: "reliability",
        member: "reliability",
        slot: 9,
        kind: Kind::Integer,
        minimum: Some(1.0),
        maximum: Some(3.0),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "num_peptides",
        key: "num_peptides",
        member: "num_peptides",
        slot: 10,
        kind: Kind::Integer,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 11,
        name: "num_peptides_distinct",
        key: "num_peptides_distinct",
        member: "num_peptides_distinct",
        slot: 11,
        kind: Kind::Integer,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "num_peptides_unambiguous",
        key: "num_peptides_unambiguous",
        member: "num_peptides_unambiguous",
        slot: 12,
        kind: Kind::Integer,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 13,
        name: "ambiguity_members",
        key: "ambiguity_members",
        member: "ambiguity_members",
        slot: 13,
        shape: Shape::List(','),
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 14,
        name: "modifications",
        key: "modifications",
        member: "modifications",
        slot: 14,
        kind: Kind::Modifications,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 15,
        name: "uri",
        key: "uri",
        member: "uri",
        slot: 15,
        kind: Kind::Text,
        format: Some("uri"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 16,
        name: "go_terms",
        key: "go_terms",
        member: "go_terms",
        slot: 16,
        shape: Shape::List(','),
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 17,
        name: "protein_coverage",
        key: "protein_coverage",
        member: "protein_coverage",
        slot: 17,
        kind: Kind::Number,
        minimum: Some(0.0),
        maximum: Some(1.0),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 18,
        name: "abundance_sub",
        key: "protein_abundance_sub[n]",
        member: "abundance_sub",
        slot: 18,
        shape: Shape::Indexed,
        kind: Kind::Number,
        role: Some(Role::Abundance),
        over: &[""],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 19,
        name: "abundance_stdev_sub",
        key: "protein_abundance_stdev_sub[n]",
        member: "abundance_stdev_sub",
        slot: 19,
        shape: Shape::Indexed,
        kind: Kind::Number,
        role: Some(Role::Variation),
        over: &[""],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 20,
        name: "abundance_std_error_sub",
        key: "protein_abundance_std_error_sub[n]",
        member: "abundance_std_error_sub",
        slot: 20,
        shape: Shape::Indexed,
        kind: Kind::Number,
        role: Some(Role::Variation),
        over: &[""],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
];
static PEPTIDE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "sequence",
        key: "sequence",
        member: "sequence",
        slot: 0,
        kind: Kind::Text,
        role: Some(Role::Label),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "accession",
        key: "accession",
        member: "accession",
        slot: 1,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "unit_id",
        key: "unit_id",
        member: "unit_id",
        slot: 2,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        marker: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "unique",
        key: "unique",
        member: "unique",
        slot: 3,
        kind: Kind::Boolean,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "database",
        key: "database",
        member: "database",
        slot: 4,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "database_version",
        key: "database_version",
        member: "database_version",
        slot: 5,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "search_engine",
        key: "search_engine",
        member: "search_engine",
        slot: 6,
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "search_engine_score",
        key: "search_engine_score",
        member: "search_engine_score",
        slot: 7,
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "reliability",
        key: "reliability",
        member: "reliability",
        slot: 8,
        kind: Kind::Integer,
        minimum: Some(1.0),
        maximum: Some(3.0),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 9,
        name: "modifications",
        key: "modifications",
        member: "modifications",
        slot: 9,
        kind: Kind::Modifications,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "retention_time",
        key: "retention_time",
        member: "retention_time",
        slot: 10,
        shape: Shape::List(','),
        kind: Kind::Number,
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 11,
        name: "charge",
        key: "charge",
        member: "charge",
        slot: 11,
        kind: Kind::Number,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "mass_to_charge",
        key: "mass_to_charge",
        member: "mass_to_charge",
        slot: 12,
        kind: Kind::Number,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 13,
        name: "uri",
        key: "uri",
        member: "uri",
        slot: 13,
        kind: Kind::Text,
        format: Some("uri"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 14,
        name: "spectra_ref",
        key: "spectra_ref",
        member: "spectra_ref",
        slot: 14,
        shape: Shape::List('|'),
        kind: Kind::SpectrumReference,
        target: Some("ms_file"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 15,
        name: "abundance_sub",
        key: "peptide_abundance_sub[n]",
        member: "abundance_sub",
        slot: 15,
        shape: Shape::Indexed,
        kind: Kind::Number,
        role: Some(Role::Abundance),
        over: &[""],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 16,
        name: "abundance_stdev_sub",
        key: "peptide_abundance_stdev_sub[n]",
        member: "abundance_stdev_sub",
        slot: 16,
        shape: Shape::Indexed,
        kind: Kind::Number,
        role: Some(Role::Variation),
        over: &[""],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 17,
        name: "abundance_std_error_sub",
        key: "peptide_abundance_std_error_sub[n]",
        member: "abundance_std_error_sub",
        slot: 17,
        shape: Shape::Indexed,
        kind: Kind::Number,
        role: Some(Role::Variation),
        over: &[""],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
];
static SMALL_MOLECULE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "identifier",
        key: "identifier",
        member: "identifier",
        slot: 0,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "unit_id",
        key: "unit_id",
        member: "unit_id",
        slot: 1,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        marker: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "chemical_formula",
        key: "chemical_formula",
        member: "chemical_formula",
        slot: 2,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "smiles",
        key: "smiles",
        member: "smiles",
        slot: 3,
        shape: Shape::List('|'),
        kind: Kind::Text,
        format: Some("smiles"),
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "inchi_key",
        key: "inchi_key",
        member: "inchi_key",
        slot: 4,
        shape: Shape::List('|'),
        kind: Kind::Text,
        format: Some("inchi-key"),
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "description",
        key: "description",
        member: "description",
        slot: 5,
        kind: Kind::Text,
        role: Some(Role::Label),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "mass_to_charge",
        key: "mass_to_charge",
        member: "mass_to_charge",
        slot: 6,
        kind: Kind::Number,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "charge",
        key: "charge",
        member: "charge",
        slot: 7,
        kind: Kind::Number,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "retention_time",
        key: "retention_time",
        member: "retention_time",
        slot: 8,
        shape: Shape::List(','),
        kind: Kind::Number,
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 9,
        name: "taxid",
        key: "taxid",
        member: "taxid",
        slot: 9,
        kind: Kind::Integer,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "species",
        key: "species",
        member: "species",
        slot: 10,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 11,
        name: "database",
        key: "database",
        member: "database",
        slot: 11,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "database_version",
        key: "database_version",
        member: "database_version",
        slot: 12,
        kind: Kind::Text,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 13,
        name: "reliability",
        key: "reliability",
        member: "reliability",
        slot: 13,
        kind: Kind::Integer,
        minimum: Some(1.0),
        maximum: Some(4.0),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 14,
        name: "uri",
        key: "uri",
        member: "uri",
        slot: 14,
        kind: Kind::Text,
        format: Some("uri"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 15,
        name: "spectra_ref",
        key: "spectra_ref",
        member: "spectra_ref",
        slot: 15,
        shape: Shape::List('|'),
        kind: Kind::SpectrumReference,
        target: Some("ms_file"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 16,
        name: "search_engine",
        key: "search_engine",
        member: "search_engine",
        slot: 16,
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 17,
        name: "search_engine_score",
        key: "search_engine_score",
        member: "search_engine_score",
        slot: 17,
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 18,
        name: "modifications",
        key: "modifications",
        member: "modifications",
        slot: 18,
        kind: Kind::Modifications,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 19,
        name: "abundance_sub",
        key: "smallmolecule_abundance_sub[n]",
        member: "abundance_sub",
        slot: 19,
        shape: Shape::Indexed,
        kind: Kind::Number,
        role: Some(Role::Abundance),
        over: &[""],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 20,
        name: "abundance_stdev_sub",
        key: "smallmolecule_abundance_stdev_sub[n]",
        member: "abundance_stdev_sub",
        slot: 20,
        shape: Shape::Indexed,
        kind: Kind::Number,
        role: Some(Role::Variation),
        over: &[""],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 21,
        name: "abundance_std_error_sub",
        key: "smallmolecule_abundance_std_error_sub[n]",
        member: "abundance_std_error_sub",
        slot: 21,
        shape: Shape::Indexed,
        kind: Kind::Number,
        role: Some(Role::Variation),
        over: &[""],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
];
