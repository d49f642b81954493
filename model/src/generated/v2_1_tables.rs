// Generated from schema/ by `cargo xtask codegen`. Do not edit.

use crate::spec::*;
pub(crate) static SPEC: Spec = Spec {
    name: "2.1.0-M",
    metadata: METADATA,
    tables: &[
        Table {
            ordinal: 0,
            prefix: "SML",
            header_prefix: "SMH",
            member: "smallMoleculeSummary",
            need: Need::Expected,
            columns: SMALL_MOLECULE_SUMMARY,
            row_type: std::any::TypeId::of::<super::v2_1::SmallMoleculeSummary>(),
        },
        Table {
            ordinal: 1,
            prefix: "SMF",
            header_prefix: "SFH",
            member: "smallMoleculeFeature",
            need: Need::Optional,
            columns: SMALL_MOLECULE_FEATURE,
            row_type: std::any::TypeId::of::<super::v2_1::SmallMoleculeFeature>(),
        },
        Table {
            ordinal: 2,
            prefix: "SME",
            header_prefix: "SEH",
            member: "smallMoleculeEvidence",
            need: Need::Optional,
            columns: SMALL_MOLECULE_EVIDENCE,
            row_type: std::any::TypeId::of::<super::v2_1::SmallMoleculeEvidence>(),
        },
    ],
    foreign_keys: &["ms_run[n]-usi_identifier"],
    scientific_numbers: false,
    drops_empty_tables: true,
};
static SAMPLE_PROCESSING: &[Field] = &[
    Field {
        ordinal: 0,
        name: "parameters",
        key: "",
        member: "sample_processing",
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        member_aliases: &["sampleProcessing"],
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
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "source",
        key: "source",
        member: "source",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "analyzer",
        key: "analyzer",
        member: "analyzer",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "detector",
        key: "detector",
        member: "detector",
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
        kind: Kind::Parameter,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "setting",
        key: "setting",
        member: "setting",
        shape: Shape::Indexed,
        kind: Kind::Text,
        ..Field::PLAIN
    },
];
static PUBLICATION: &[Field] = &[
    Field {
        ordinal: 0,
        name: "items",
        key: "",
        member: "publication_items",
        shape: Shape::List('|'),
        kind: Kind::PublicationItem,
        member_aliases: &["publicationItems"],
        nullable: true,
        ..Field::PLAIN
    },
];
static CONTACT: &[Field] = &[
    Field {
        ordinal: 0,
        name: "name",
        key: "name",
        member: "name",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "affiliation",
        key: "affiliation",
        member: "affiliation",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "email",
        key: "email",
        member: "email",
        kind: Kind::Text,
        format: Some("email"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "orcid",
        key: "orcid",
        member: "orcid",
        kind: Kind::Text,
        pattern: Some("^[0-9]{4}-[0-9]{4}-[0-9]{4}-[0-9]{3}[0-9X]$"),
        ..Field::PLAIN
    },
];
static URI: &[Field] = &[
    Field {
        ordinal: 0,
        name: "value",
        key: "",
        member: "value",
        kind: Kind::Text,
        format: Some("uri"),
        ..Field::PLAIN
    },
];
static SAMPLE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "name",
        key: "",
        member: "name",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "species",
        key: "species",
        member: "species",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "tissue",
        key: "tissue",
        member: "tissue",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "cell_type",
        key: "cell_type",
        member: "cell_type",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "disease",
        key: "disease",
        member: "disease",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "description",
        key: "description",
        member: "description",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "custom",
        key: "custom",
        member: "custom",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
];
static MS_RUN: &[Field] = &[
    Field {
        ordinal: 0,
        name: "name",
        key: "",
        member: "name",
        kind: Kind::Text,
        nonstandard: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "location",
        key: "location",
        member: "location",
        kind: Kind::Text,
        need: Need::Required,
        format: Some("uri"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "instrument_ref",
        key: "instrument_ref",
        member: "instrument_ref",
        kind: Kind::Reference,
        target: Some("instrument"),
        minimum: Some(0.0),
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "format",
        key: "format",
        member: "format",
        kind: Kind::Parameter,
        paired_with: Some("id_format"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "id_format",
        key: "id_format",
        member: "id_format",
        kind: Kind::Parameter,
        paired_with: Some("format"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "fragmentation_method",
        key: "fragmentation_method",
        member: "fragmentation_method",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "scan_polarity",
        key: "scan_polarity",
        member: "scan_polarity",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "hash",
        key: "hash",
        member: "hash",
        kind: Kind::Text,
        paired_with: Some("hash_method"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "hash_method",
        key: "hash_method",
        member: "hash_method",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 9,
        name: "parameters",
        key: "parameters",
        member: "parameters",
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        aliases: &["parameter"],
        nullable: true,
        nested: true,
        ..Field::PLAIN
    },
];
static ASSAY: &[Field] = &[
    Field {
        ordinal: 0,
        name: "name",
        key: "",
        member: "name",
        kind: Kind::Text,
        need: Need::Expected,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "custom",
        key: "custom",
        member: "custom",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "external_uri",
        key: "external_uri",
        member: "external_uri",
        kind: Kind::Text,
        format: Some("uri"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "sample_ref",
        key: "sample_ref",
        member: "sample_ref",
        kind: Kind::Reference,
        target: Some("sample"),
        minimum: Some(0.0),
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "ms_run_ref",
        key: "ms_run_ref",
        member: "ms_run_ref",
        shape: Shape::List('|'),
        kind: Kind::Reference,
        need: Need::Required,
        target: Some("ms_run"),
        minimum: Some(0.0),
        aliases: &["ms_run_refs"],
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "protocol_refs",
        key: "protocol_refs",
        member: "protocol_refs",
        shape: Shape::List('|'),
        kind: Kind::Reference,
        target: Some("protocol"),
        minimum: Some(0.0),
        aliases: &["protocol_ref"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "parameters",
        key: "parameters",
        member: "parameters",
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        aliases: &["parameter"],
        nullable: true,
        nested: true,
        ..Field::PLAIN
    },
];
static STUDY_VARIABLE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "name",
        key: "",
        member: "name",
        kind: Kind::TextOrParameter,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "assay_refs",
        key: "assay_refs",
        member: "assay_refs",
        shape: Shape::List('|'),
        kind: Kind::Reference,
        target: Some("assay"),
        minimum: Some(0.0),
        aliases: &["assay_ref"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "ms_run_refs",
        key: "ms_run_refs",
        member: "ms_run_refs",
        shape: Shape::List('|'),
        kind: Kind::Reference,
        target: Some("ms_run"),
        minimum: Some(0.0),
        aliases: &["ms_run_ref"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "description",
        key: "description",
        member: "description",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "average_function",
        key: "average_function",
        member: "average_function",
        kind: Kind::Parameter,
        shared: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "variation_function",
        key: "variation_function",
        member: "variation_function",
        kind: Kind::Parameter,
        shared: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "factors",
        key: "factors",
        member: "factors",
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        nonstandard: true,
        ..Field::PLAIN
    },
];
static STUDY_VARIABLE_GROUP: &[Field] = &[
    Field {
        ordinal: 0,
        name: "name",
        key: "",
        member: "name",
        kind: Kind::Parameter,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "description",
        key: "description",
        member: "description",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "variable_type",
        key: "type",
        member: "type",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "datatype",
        key: "datatype",
        member: "datatype",
        kind: Kind::Datatype,
        need: Need::Recommended,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "unit",
        key: "unit",
        member: "unit",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "study_variable_refs",
        key: "study_variable_refs",
        member: "study_variable_refs",
        shape: Shape::List('|'),
        kind: Kind::Reference,
        target: Some("study_variable"),
        minimum: Some(0.0),
        aliases: &["study_variable_ref"],
        inverse: &["group_refs", "group_ref"],
        nullable: true,
        ..Field::PLAIN
    },
];
static PROTOCOL: &[Field] = &[
    Field {
        ordinal: 0,
        name: "name",
        key: "name",
        member: "name",
        kind: Kind::Text,
        need: Need::Required,
        synonyms: &[""],
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "protocol_type",
        key: "type",
        member: "type",
        kind: Kind::Parameter,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "description",
        key: "description",
        member: "description",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "parameters",
        key: "parameters",
        member: "parameters",
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        aliases: &["parameter"],
        nullable: true,
        nested: true,
        ..Field::PLAIN
    },
];
static VOCABULARY: &[Field] = &[
    Field {
        ordinal: 0,
        name: "label",
        key: "label",
        member: "label",
        kind: Kind::Text,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "full_name",
        key: "full_name",
        member: "full_name",
        kind: Kind::Text,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "version",
        key: "version",
        member: "version",
        kind: Kind::Text,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "uri",
        key: "uri",
        member: "uri",
        kind: Kind::Text,
        need: Need::Required,
        format: Some("uri"),
        aliases: &["url"],
        ..Field::PLAIN
    },
];
static DATABASE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "parameter",
        key: "",
        member: "param",
        kind: Kind::Parameter,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "prefix",
        key: "prefix",
        member: "prefix",
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "version",
        key: "version",
        member: "version",
        kind: Kind::Text,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "uri",
        key: "uri",
        member: "uri",
        kind: Kind::Text,
        need: Need::Required,
        aliases: &["url"],
        nullable: true,
        ..Field::PLAIN
    },
];
static METADATA: &[Field] = &[
    Field {
        ordinal: 0,
        name: "version",
        key: "mzTab-version",
        member: "mzTab-version",
        kind: Kind::Text,
        need: Need::Required,
        role: Some(Role::Version),
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "id",
        key: "mzTab-ID",
        member: "mzTab-ID",
        kind: Kind::Text,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "profile",
        key: "mzTab-profile",
        member: "mzTab-profile",
        kind: Kind::Keyword(&["M", "M+S", "M+F", "M+F+E", "M+S+F+E"]),
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "title",
        key: "title",
        member: "title",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "description",
        key: "description",
        member: "description",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "sample_processing",
        key: "sample_processing",
        member: "sample_processing",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: SAMPLE_PROCESSING,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "instrument",
        key: "instrument",
        member: "instrument",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: INSTRUMENT,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "software",
        key: "software",
        member: "software",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Expected,
        children: SOFTWARE,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "publication",
        key: "publication",
        member: "publication",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: PUBLICATION,
        ..Field::PLAIN
    },
    Field {
        ordinal: 9,
        name: "contact",
        key: "contact",
        member: "contact",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: CONTACT,
        member_aliases: &["contacts"],
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "uri",
        key: "uri",
        member: "uri",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: URI,
        ..Field::PLAIN
    },
    Field {
        ordinal: 11,
        name: "external_study_uri",
        key: "external_study_uri",
        member: "external_study_uri",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: URI,
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "quantification_method",
        key: "quantification_method",
        member: "quantification_method",
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("SML"),
                filled: None,
                values: &[],
            },
            Condition {
                table: Some("SMF"),
                filled: None,
                values: &[],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 13,
        name: "sample",
        key: "sample",
        member: "sample",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: SAMPLE,
        ..Field::PLAIN
    },
    Field {
        ordinal: 14,
        name: "ms_run",
        key: "ms_run",
        member: "ms_run",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        children: MS_RUN,
        member_aliases: &["msrun"],
        ..Field::PLAIN
    },
    Field {
        ordinal: 15,
        name: "assay",
        key: "assay",
        member: "assay",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        children: ASSAY,
        ..Field::PLAIN
    },
    Field {
        ordinal: 16,
        name: "study_variable",
        key: "study_variable",
        member: "study_variable",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        children: STUDY_VARIABLE,
        ..Field::PLAIN
    },
    Field {
        ordinal: 17,
        name: "study_variable_group",
        key: "study_variable_group",
        member: "study_variable_group",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Expected,
        children: STUDY_VARIABLE_GROUP,
        ..Field::PLAIN
    },
    Field {
        ordinal: 18,
        name: "protocol",
        key: "protocol",
        member: "protocol",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: PROTOCOL,
        ..Field::PLAIN
    },
    Field {
        ordinal: 19,
        name: "custom",
        key: "custom",
        member: "custom",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 20,
        name: "cv",
        key: "cv",
        member: "cv",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        children: VOCABULARY,
        ..Field::PLAIN
    },
    Field {
        ordinal: 21,
        name: "database",
        key: "database",
        member: "database",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("SME"),
                filled: None,
                values: &[],
            },
            Condition {
                table: Some("SML"),
                filled: Some("database_identifier"),
                values: &[],
            },
        ],
        children: DATABASE,
        ..Field::PLAIN
    },
    Field {
        ordinal: 22,
        name: "derivatization_agent",
        key: "derivatization_agent",
        member: "derivatization_agent",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 23,
        name: "small_molecule_quantification_unit",
        key: "small_molecule-quantification_unit",
        member: "small_molecule-quantification_unit",
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("SML"),
                filled: None,
                values: &[],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 24,
        name: "small_molecule_feature_quantification_unit",
        key: "small_molecule_feature-quantification_unit",
        member: "small_molecule_feature-quantification_unit",
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("SMF"),
                filled: None,
                values: &[],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 25,
        name: "small_molecule_identification_reliability",
        key: "small_molecule-identification_reliability",
        member: "small_molecule-identification_reliability",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 26,
        name: "id_confidence_measure",
        key: "id_confidence_measure",
        member: "id_confidence_measure",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("SME"),
                filled: None,
                values: &[],
            },
        ],
        json_when_absent: Some("[]"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 27,
        name: "colunit_small_molecule",
        key: "colunit-small_molecule",
        member: "colunit-small_molecule",
        shape: Shape::Repeated,
        kind: Kind::ColumnUnit,
        target: Some("SML"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 28,
        name: "colunit_small_molecule_feature",
        key: "colunit-small_molecule_feature",
        member: "colunit-small_molecule_feature",
        shape: Shape::Repeated,
        kind: Kind::ColumnUnit,
        target: Some("SMF"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 29,
        name: "colunit_small_molecule_evidence",
        key: "colunit-small_molecule_evidence",
        member: "colunit-small_molecule_evidence",
        shape: Shape::Repeated,
        kind: Kind::ColumnUnit,
        target: Some("SME"),
        ..Field::PLAIN
    },
];
static SMALL_MOLECULE_SUMMARY: &[Field] = &[
    Field {
        ordinal: 0,
        name: "sml_id",
        key: "SML_ID",
        member: "sml_id",
        slot: 0,
        kind: Kind::RowId,
        need: Need::Required,
        role: Some(Role::Id),
        minimum: Some(0.0),
        marker: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "smf_id_refs",
        key: "SMF_ID_REFS",
        member: "smf_id_refs",
        slot: 1,
        shape: Shape::List('|'),
        kind: Kind::RowId,
        need: Need::Required,
        target: Some("SMF"),
        minimum: Some(0.0),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "database_identifier",
        key: "database_identifier",
        member: "database_identifier",
        slot: 2,
        shape: Shape::List('|'),
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "chemical_formula",
        key: "chemical_formula",
        member: "chemical_formula",
        slot: 3,
        shape: Shape::List('|'),
        kind: Kind::Text,
        need: Need::Required,
        same_length_as: Some("database_identifier"),
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "smiles",
        key: "smiles",
        member: "smiles",
        slot: 4,
        shape: Shape::List('|'),
        kind: Kind::Text,
        need: Need::Required,
        same_length_as: Some("database_identifier"),
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "inchi",
        key: "inchi",
        member: "inchi",
        slot: 5,
        shape: Shape::List('|'),
        kind: Kind::Text,
        need: Need::Required,
        same_length_as: Some("database_identifier"),
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "chemical_name",
        key: "chemical_name",
        member: "chemical_name",
        slot: 6,
        shape: Shape::List('|'),
        kind: Kind::Text,
        need: Need::Required,
        role: Some(Role::Label),
        same_length_as: Some("database_identifier"),
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "uri",
        key: "uri",
        member: "uri",
        slot: 7,
        shape: Shape::List('|'),
        kind: Kind::Text,
        need: Need::Required,
        same_length_as: Some("database_identifier"),
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "theoretical_neutral_mass",
        key: "theoretical_neutral_mass",
        member: "theoretical_neutral_mass",
        slot: 8,
        shape: Shape::List('|'),
        kind: Kind::Number,
        need: Need::Required,
        same_length_as: Some("database_identifier"),
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 9,
        name: "adduct_ions",
        key: "adduct_ions",
        member: "adduct_ions",
        slot: 9,
        shape: Shape::List('|'),
        kind: Kind::Text,
        need: Need::Required,
        pattern: Some("^\\[\\d*M([+-]\\w+)*\\]\\d*[+-]$"),
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "reliability",
        key: "reliability",
        member: "reliability",
        slot: 10,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 11,
        name: "best_id_confidence_measure",
        key: "best_id_confidence_measure",
        member: "best_id_confidence_measure",
        slot: 11,
        kind: Kind::Parameter,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "best_id_confidence_value",
        key: "best_id_confidence_value",
        member: "best_id_confidence_value",
        slot: 12,
        kind: Kind::Number,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 13,
        name: "abundance_assay",
        key: "abundance_assay[n]",
        member: "abundance_assay",
        slot: 13,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        role: Some(Role::Abundance),
        over: &["assay"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 14,
        name: "abundance_study_variable",
        key: "abundance_study_variable[n]",
        member: "abundance_study_variable",
        slot: 14,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        role: Some(Role::Abundance),
        over: &["study_variable"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 15,
        name: "abundance_variation_study_variable",
        key: "abundance_variation_study_variable[n]",
        member: "abundance_variation_study_variable",
        slot: 15,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        role: Some(Role::Variation),
        over: &["study_variable"],
        nullable: true,
        ..Field::PLAIN
    },
];
static SMALL_MOLECULE_FEATURE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "smf_id",
        key: "SMF_ID",
        member: "smf_id",
        slot: 0,
        kind: Kind::RowId,
        need: Need::Required,
        role: Some(Role::Id),
        minimum: Some(0.0),
        marker: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "sme_id_refs",
        key: "SME_ID_REFS",
        member: "sme_id_refs",
        slot: 1,
        shape: Shape::List('|'),
        kind: Kind::RowId,
        need: Need::Required,
        target: Some("SME"),
        minimum: Some(0.0),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "sme_id_ref_ambiguity_code",
        key: "SME_ID_REF_ambiguity_code",
        member: "sme_id_ref_ambiguity_code",
        slot: 2,
        kind: Kind::Integer,
        need: Need::Required,
        minimum: Some(1.0),
        maximum: Some(3.0),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "adduct_ion",
        key: "adduct_ion",
        member: "adduct_ion",
        slot: 3,
        kind: Kind::Text,
        need: Need::Required,
        pattern: Some("^\\[\\d*M([+-]\\w+)*\\]\\d*[+-]$"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "isotopomer",
        key: "isotopomer",
        member: "isotopomer",
        slot: 4,
        kind: Kind::Parameter,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "exp_mass_to_charge",
        key: "exp_mass_to_charge",
        member: "exp_mass_to_charge",
        slot: 5,
        kind: Kind::Number,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "charge",
        key: "charge",
        member: "charge",
        slot: 6,
        kind: Kind::Integer,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "retention_time_in_seconds",
        key: "retention_time_in_seconds",
        member: "retention_time_in_seconds",
        slot: 7,
        kind: Kind::Number,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "retention_time_in_seconds_start",
        key: "retention_time_in_seconds_start",
        member: "retention_time_in_seconds_start",
        slot: 8,
        kind: Kind::Number,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 9,
        name: "retention_time_in_seconds_end",
        key: "retention_time_in_seconds_end",
        member: "retention_time_in_seconds_end",
        slot: 9,
        kind: Kind::Number,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "abundance_assay",
        key: "abundance_assay[n]",
        member: "abundance_assay",
        slot: 10,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        role: Some(Role::Abundance),
        over: &["assay"],
        nullable: true,
        ..Field::PLAIN
    },
];
static SMALL_MOLECULE_EVIDENCE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "sme_id",
        key: "SME_ID",
        member: "sme_id",
        slot: 0,
        kind: Kind::RowId,
        need: Need::Required,
        role: Some(Role::Id),
        minimum: Some(0.0),
        marker: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "evidence_input_id",
        key: "evidence_input_id",
        member: "evidence_input_id",
        slot: 1,
        kind: Kind::Text,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "database_identifier",
        key: "database_identifier",
        member: "database_identifier",
        slot: 2,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "chemical_formula",
        key: "chemical_formula",
        member: "chemical_formula",
        slot: 3,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "smiles",
        key: "smiles",
        member: "smiles",
        slot: 4,
        kind: Kind::Text,
        need: Need::Required,
        json_when_absent: Some("\"null\""),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "inchi",
        key: "inchi",
        member: "inchi",
        slot: 5,
        kind: Kind::Text,
        need: Need::Required,
        json_when_absent: Some("\"null\""),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "chemical_name",
        key: "chemical_name",
        member: "chemical_name",
        slot: 6,
        kind: Kind::Text,
        need: Need::Required,
        role: Some(Role::Label),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "uri",
        key: "uri",
        member: "uri",
        slot: 7,
        kind: Kind::Text,
        need: Need::Required,
        format: Some("uri"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "derivatized_form",
        key: "derivatized_form",
        member: "derivatized_form",
        slot: 8,
        kind: Kind::Parameter,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 9,
        name: "adduct_ion",
        key: "adduct_ion",
        member: "adduct_ion",
        slot: 9,
        kind: Kind::Text,
        need: Need::Required,
        pattern: Some("^\\[\\d*M([+-]\\w+)*\\]\\d*[+-]$"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "exp_mass_to_charge",
        key: "exp_mass_to_charge",
        member: "exp_mass_to_charge",
        slot: 10,
        kind: Kind::Number,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 11,
        name: "charge",
        key: "charge",
        member: "charge",
        slot: 11,
        kind: Kind::Integer,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "theoretical_mass_to_charge",
        key: "theoretical_mass_to_charge",
        member: "theoretical_mass_to_charge",
        slot: 12,
        kind: Kind::Number,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 13,
        name: "spectra_ref",
        key: "spectra_ref",
        member: "spectra_ref",
        slot: 13,
        shape: Shape::List('|'),
        kind: Kind::SpectrumReference,
        need: Need::Required,
        target: Some("ms_run"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 14,
        name: "identification_method",
        key: "identification_method",
        member: "identification_method",
        slot: 14,
        kind: Kind::Parameter,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 15,
        name: "ms_level",
        key: "ms_level",
        member: "ms_level",
        slot: 15,
        kind: Kind::Parameter,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 16,
        name: "id_confidence_measure",
        key: "id_confidence_measure[n]",
        member: "id_confidence_measure",
        slot: 16,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        json_when_absent: Some("[]"),
        over: &["id_confidence_measure"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 17,
        name: "rank",
        key: "rank",
        member: "rank",
        slot: 17,
        kind: Kind::Integer,
        need: Need::Required,
        minimum: Some(1.0),
        ..Field::PLAIN
    },
];
