// Generated from schema/ by `cargo xtask codegen`. Do not edit.

use crate::spec::*;
pub(crate) static SPEC: Spec = Spec {
    name: "1.0.0",
    metadata: METADATA,
    tables: &[
        Table {
            ordinal: 0,
            prefix: "PRT",
            header_prefix: "PRH",
            member: "protein",
            need: Need::Optional,
            columns: PROTEIN,
            row_type: std::any::TypeId::of::<super::v1_0::Protein>(),
        },
        Table {
            ordinal: 1,
            prefix: "PEP",
            header_prefix: "PEH",
            member: "peptide",
            need: Need::Optional,
            columns: PEPTIDE,
            row_type: std::any::TypeId::of::<super::v1_0::Peptide>(),
        },
        Table {
            ordinal: 2,
            prefix: "PSM",
            header_prefix: "PSH",
            member: "psm",
            need: Need::Optional,
            columns: PSM,
            row_type: std::any::TypeId::of::<super::v1_0::Psm>(),
        },
        Table {
            ordinal: 3,
            prefix: "SML",
            header_prefix: "SMH",
            member: "smallMolecule",
            need: Need::Optional,
            columns: SMALL_MOLECULE,
            row_type: std::any::TypeId::of::<super::v1_0::SmallMolecule>(),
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
        member: "publicationItems",
        shape: Shape::List('|'),
        kind: Kind::PublicationItem,
        member_aliases: &["publication_items"],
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
static SEARCHED_MODIFICATION: &[Field] = &[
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
        name: "site",
        key: "site",
        member: "site",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "position",
        key: "position",
        member: "position",
        kind: Kind::Text,
        pattern: Some("^(Anywhere|(Any|Protein) [NC]-term)$"),
        harmless: true,
        ..Field::PLAIN
    },
];
static MS_RUN: &[Field] = &[
    Field {
        ordinal: 0,
        name: "format",
        key: "format",
        member: "format",
        kind: Kind::Parameter,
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
        name: "id_format",
        key: "id_format",
        member: "id_format",
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "fragmentation_method",
        key: "fragmentation_method",
        member: "fragmentation_method",
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "hash",
        key: "hash",
        member: "hash",
        kind: Kind::Text,
        paired_with: Some("hash_method"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "hash_method",
        key: "hash_method",
        member: "hash_method",
        kind: Kind::Parameter,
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
        nonstandard: true,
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
static ASSAY: &[Field] = &[
    Field {
        ordinal: 0,
        name: "quantification_reagent",
        key: "quantification_reagent",
        member: "quantification_reagent",
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Quantification")],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "quantification_mod",
        key: "quantification_mod",
        member: "quantification_mod",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: SEARCHED_MODIFICATION,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "sample_ref",
        key: "sample_ref",
        member: "sample_ref",
        kind: Kind::Reference,
        target: Some("sample"),
        minimum: Some(0.0),
        aliases: &["sample_refs"],
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "ms_run_ref",
        key: "ms_run_ref",
        member: "ms_run_ref",
        shape: Shape::List(','),
        kind: Kind::Reference,
        need: Need::Required,
        target: Some("ms_run"),
        minimum: Some(0.0),
        aliases: &["ms_run_refs"],
        ..Field::PLAIN
    },
];
static STUDY_VARIABLE: &[Field] = &[
    Field {
        ordinal: 0,
        name: "assay_refs",
        key: "assay_refs",
        member: "assay_refs",
        shape: Shape::List(','),
        kind: Kind::Reference,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Quantification")],
            },
        ],
        target: Some("assay"),
        minimum: Some(0.0),
        aliases: &["assay_ref"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "sample_refs",
        key: "sample_refs",
        member: "sample_refs",
        shape: Shape::List(','),
        kind: Kind::Reference,
        target: Some("sample"),
        minimum: Some(0.0),
        aliases: &["sample_ref"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "description",
        key: "description",
        member: "description",
        kind: Kind::Text,
        need: Need::Required,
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
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "full_name",
        key: "full_name",
        member: "full_name",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "version",
        key: "version",
        member: "version",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "uri",
        key: "url",
        member: "uri",
        kind: Kind::Text,
        aliases: &["uri"],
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
        name: "mode",
        key: "mzTab-mode",
        member: "mzTab-mode",
        kind: Kind::Keyword(&["Summary", "Complete"]),
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "result_type",
        key: "mzTab-type",
        member: "mzTab-type",
        kind: Kind::Keyword(&["Identification", "Quantification"]),
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "id",
        key: "mzTab-ID",
        member: "mzTab-ID",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "title",
        key: "title",
        member: "title",
        kind: Kind::Text,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "description",
        key: "description",
        member: "description",
        kind: Kind::Text,
        need: Need::Required,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "sample_processing",
        key: "sample_processing",
        member: "sample_processing",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: SAMPLE_PROCESSING,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "instrument",
        key: "instrument",
        member: "instrument",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: INSTRUMENT,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "software",
        key: "software",
        member: "software",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete")],
            },
        ],
        children: SOFTWARE,
        ..Field::PLAIN
    },
    Field {
        ordinal: 9,
        name: "protein_search_engine_score",
        key: "protein_search_engine_score",
        member: "protein_search_engine_score",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("PRT"),
                filled: None,
                values: &[],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "peptide_search_engine_score",
        key: "peptide_search_engine_score",
        member: "peptide_search_engine_score",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("PEP"),
                filled: None,
                values: &[],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 11,
        name: "psm_search_engine_score",
        key: "psm_search_engine_score",
        member: "psm_search_engine_score",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("PSM"),
                filled: None,
                values: &[],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "smallmolecule_search_engine_score",
        key: "smallmolecule_search_engine_score",
        member: "smallmolecule_search_engine_score",
        shape: Shape::Indexed,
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
        ordinal: 13,
        name: "false_discovery_rate",
        key: "false_discovery_rate",
        member: "false_discovery_rate",
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 14,
        name: "publication",
        key: "publication",
        member: "publication",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: PUBLICATION,
        ..Field::PLAIN
    },
    Field {
        ordinal: 15,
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
        ordinal: 16,
        name: "uri",
        key: "uri",
        member: "uri",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: URI,
        ..Field::PLAIN
    },
    Field {
        ordinal: 17,
        name: "fixed_mod",
        key: "fixed_mod",
        member: "fixed_mod",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        children: SEARCHED_MODIFICATION,
        ..Field::PLAIN
    },
    Field {
        ordinal: 18,
        name: "variable_mod",
        key: "variable_mod",
        member: "variable_mod",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        children: SEARCHED_MODIFICATION,
        ..Field::PLAIN
    },
    Field {
        ordinal: 19,
        name: "quantification_method",
        key: "quantification_method",
        member: "quantification_method",
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Quantification")],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 20,
        name: "protein_quantification_unit",
        key: "protein-quantification_unit",
        member: "protein-quantification_unit",
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("PRT"),
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 21,
        name: "peptide_quantification_unit",
        key: "peptide-quantification_unit",
        member: "peptide-quantification_unit",
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("PEP"),
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 22,
        name: "small_molecule_quantification_unit",
        key: "small_molecule-quantification_unit",
        member: "small_molecule-quantification_unit",
        kind: Kind::Parameter,
        need: Need::Required,
        when: &[
            Condition {
                table: Some("SML"),
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        ..Field::PLAIN
    },
    Field {
        ordinal: 23,
        name: "ms_run",
        key: "ms_run",
        member: "ms_run",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        children: MS_RUN,
        ..Field::PLAIN
    },
    Field {
        ordinal: 24,
        name: "custom",
        key: "custom",
        member: "custom",
        shape: Shape::Indexed,
        kind: Kind::Parameter,
        ..Field::PLAIN
    },
    Field {
        ordinal: 25,
        name: "sample",
        key: "sample",
        member: "sample",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: SAMPLE,
        ..Field::PLAIN
    },
    Field {
        ordinal: 26,
        name: "assay",
        key: "assay",
        member: "assay",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Quantification")],
            },
        ],
        children: ASSAY,
        ..Field::PLAIN
    },
    Field {
        ordinal: 27,
        name: "study_variable",
        key: "study_variable",
        member: "study_variable",
        shape: Shape::Elements,
        kind: Kind::Element,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        children: STUDY_VARIABLE,
        ..Field::PLAIN
    },
    Field {
        ordinal: 28,
        name: "cv",
        key: "cv",
        member: "cv",
        shape: Shape::Elements,
        kind: Kind::Element,
        children: VOCABULARY,
        ..Field::PLAIN
    },
    Field {
        ordinal: 29,
        name: "colunit_protein",
        key: "colunit-protein",
        member: "colunit-protein",
        shape: Shape::Repeated,
        kind: Kind::ColumnUnit,
        target: Some("PRT"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 30,
        name: "colunit_peptide",
        key: "colunit-peptide",
        member: "colunit-peptide",
        shape: Shape::Repeated,
        kind: Kind::ColumnUnit,
        target: Some("PEP"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 31,
        name: "colunit_psm",
        key: "colunit-psm",
        member: "colunit-psm",
        shape: Shape::Repeated,
        kind: Kind::ColumnUnit,
        target: Some("PSM"),
        ..Field::PLAIN
    },
    Field {
        ordinal: 32,
        name: "colunit_small_molecule",
        key: "colunit-small_molecule",
        member: "colunit-small_molecule",
        shape: Shape::Repeated,
        kind: Kind::ColumnUnit,
        target: Some("SML"),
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
        need: Need::Required,
        role: Some(Role::Id),
        marker: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "description",
        key: "description",
        member: "description",
        slot: 1,
        kind: Kind::Text,
        need: Need::Required,
        role: Some(Role::Label),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "taxid",
        key: "taxid",
        member: "taxid",
        slot: 2,
        kind: Kind::Integer,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "species",
        key: "species",
        member: "species",
        slot: 3,
        kind: Kind::Text,
        need: Need::Required,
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
        need: Need::Required,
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
        need: Need::Required,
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
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "best_search_engine_score",
        key: "best_search_engine_score[n]",
        member: "best_search_engine_score",
        slot: 7,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        over: &["protein_search_engine_score"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "search_engine_score_ms_run",
        key: "search_engine_score[n]_ms_run[n]",
        member: "search_engine_score_ms_run",
        slot: 8,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete")],
            },
        ],
        over: &["protein_search_engine_score", "ms_run"],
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
        name: "num_psms_ms_run",
        key: "num_psms_ms_run[n]",
        member: "num_psms_ms_run",
        slot: 10,
        shape: Shape::Indexed,
        kind: Kind::Integer,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Identification")],
            },
        ],
        minimum: Some(0.0),
        over: &["ms_run"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 11,
        name: "num_peptides_distinct_ms_run",
        key: "num_peptides_distinct_ms_run[n]",
        member: "num_peptides_distinct_ms_run",
        slot: 11,
        shape: Shape::Indexed,
        kind: Kind::Integer,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Identification")],
            },
        ],
        minimum: Some(0.0),
        over: &["ms_run"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "num_peptides_unique_ms_run",
        key: "num_peptides_unique_ms_run[n]",
        member: "num_peptides_unique_ms_run",
        slot: 12,
        shape: Shape::Indexed,
        kind: Kind::Integer,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Identification")],
            },
        ],
        minimum: Some(0.0),
        over: &["ms_run"],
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
        need: Need::Required,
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
        need: Need::Required,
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
        shape: Shape::List('|'),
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
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete")],
            },
        ],
        minimum: Some(0.0),
        maximum: Some(1.0),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 18,
        name: "abundance_assay",
        key: "protein_abundance_assay[n]",
        member: "abundance_assay",
        slot: 18,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Abundance),
        over: &["assay"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 19,
        name: "abundance_study_variable",
        key: "protein_abundance_study_variable[n]",
        member: "abundance_study_variable",
        slot: 19,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Abundance),
        over: &["study_variable"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 20,
        name: "abundance_stdev_study_variable",
        key: "protein_abundance_stdev_study_variable[n]",
        member: "abundance_stdev_study_variable",
        slot: 20,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Variation),
        over: &["study_variable"],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 21,
        name: "abundance_std_error_study_variable",
        key: "protein_abundance_std_error_study_variable[n]",
        member: "abundance_std_error_study_variable",
        slot: 21,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Variation),
        over: &["study_variable"],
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
        need: Need::Required,
        role: Some(Role::Label),
        nullable: true,
        marker: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "accession",
        key: "accession",
        member: "accession",
        slot: 1,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "unique",
        key: "unique",
        member: "unique",
        slot: 2,
        kind: Kind::Boolean,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "database",
        key: "database",
        member: "database",
        slot: 3,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "database_version",
        key: "database_version",
        member: "database_version",
        slot: 4,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 5,
        name: "search_engine",
        key: "search_engine",
        member: "search_engine",
        slot: 5,
        shape: Shape::List('|'),
        kind: Kind::Parameter,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "best_search_engine_score",
        key: "best_search_engine_score[n]",
        member: "best_search_engine_score",
        slot: 6,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        over: &["peptide_search_engine_score"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "search_engine_score_ms_run",
        key: "search_engine_score[n]_ms_run[n]",
        member: "search_engine_score_ms_run",
        slot: 7,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Quantification")],
            },
        ],
        over: &["peptide_search_engine_score", "ms_run"],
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
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "retention_time",
        key: "retention_time",
        member: "retention_time",
        slot: 10,
        shape: Shape::List('|'),
        kind: Kind::Number,
        need: Need::Required,
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 11,
        name: "retention_time_window",
        key: "retention_time_window",
        member: "retention_time_window",
        slot: 11,
        shape: Shape::List('|'),
        kind: Kind::Number,
        need: Need::Required,
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "charge",
        key: "charge",
        member: "charge",
        slot: 12,
        kind: Kind::Integer,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 13,
        name: "mass_to_charge",
        key: "mass_to_charge",
        member: "mass_to_charge",
        slot: 13,
        kind: Kind::Number,
        need: Need::Required,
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
        target: Some("ms_run"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 16,
        name: "abundance_assay",
        key: "peptide_abundance_assay[n]",
        member: "abundance_assay",
        slot: 16,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Abundance),
        over: &["assay"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 17,
        name: "abundance_study_variable",
        key: "peptide_abundance_study_variable[n]",
        member: "abundance_study_variable",
        slot: 17,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Abundance),
        over: &["study_variable"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 18,
        name: "abundance_stdev_study_variable",
        key: "peptide_abundance_stdev_study_variable[n]",
        member: "abundance_stdev_study_variable",
        slot: 18,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Variation),
        over: &["study_variable"],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 19,
        name: "abundance_std_error_study_variable",
        key: "peptide_abundance_std_error_study_variable[n]",
        member: "abundance_std_error_study_variable",
        slot: 19,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Variation),
        over: &["study_variable"],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
];
static PSM: &[Field] = &[
    Field {
        ordinal: 0,
        name: "sequence",
        key: "sequence",
        member: "sequence",
        slot: 0,
        kind: Kind::Text,
        need: Need::Required,
        role: Some(Role::Label),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "psm_id",
        key: "PSM_ID",
        member: "psm_id",
        slot: 1,
        kind: Kind::RowId,
        need: Need::Required,
        role: Some(Role::RepeatedId),
        minimum: Some(0.0),
        marker: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "accession",
        key: "accession",
        member: "accession",
        slot: 2,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 3,
        name: "unique",
        key: "unique",
        member: "unique",
        slot: 3,
        kind: Kind::Boolean,
        need: Need::Required,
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
        need: Need::Required,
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
        need: Need::Required,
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
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "search_engine_score",
        key: "search_engine_score[n]",
        member: "search_engine_score",
        slot: 7,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        over: &["psm_search_engine_score"],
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
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 10,
        name: "retention_time",
        key: "retention_time",
        member: "retention_time",
        slot: 10,
        shape: Shape::List('|'),
        kind: Kind::Number,
        need: Need::Required,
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
        kind: Kind::Integer,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 12,
        name: "exp_mass_to_charge",
        key: "exp_mass_to_charge",
        member: "exp_mass_to_charge",
        slot: 12,
        kind: Kind::Number,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 13,
        name: "calc_mass_to_charge",
        key: "calc_mass_to_charge",
        member: "calc_mass_to_charge",
        slot: 13,
        kind: Kind::Number,
        need: Need::Required,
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
        need: Need::Required,
        target: Some("ms_run"),
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 16,
        name: "pre",
        key: "pre",
        member: "pre",
        slot: 16,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 17,
        name: "post",
        key: "post",
        member: "post",
        slot: 17,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 18,
        name: "start",
        key: "start",
        member: "start",
        slot: 18,
        kind: Kind::Integer,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 19,
        name: "end",
        key: "end",
        member: "end",
        slot: 19,
        kind: Kind::Integer,
        need: Need::Required,
        nullable: true,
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
        shape: Shape::List('|'),
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        nullable_items: true,
        marker: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 1,
        name: "chemical_formula",
        key: "chemical_formula",
        member: "chemical_formula",
        slot: 1,
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 2,
        name: "smiles",
        key: "smiles",
        member: "smiles",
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
        name: "inchi_key",
        key: "inchi_key",
        member: "inchi_key",
        slot: 3,
        shape: Shape::List('|'),
        kind: Kind::Text,
        need: Need::Required,
        nullable: true,
        nullable_items: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 4,
        name: "description",
        key: "description",
        member: "description",
        slot: 4,
        kind: Kind::Text,
        need: Need::Required,
        role: Some(Role::Label),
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
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 6,
        name: "calc_mass_to_charge",
        key: "calc_mass_to_charge",
        member: "calc_mass_to_charge",
        slot: 6,
        kind: Kind::Number,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 7,
        name: "charge",
        key: "charge",
        member: "charge",
        slot: 7,
        kind: Kind::Integer,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 8,
        name: "retention_time",
        key: "retention_time",
        member: "retention_time",
        slot: 8,
        shape: Shape::List('|'),
        kind: Kind::Number,
        need: Need::Required,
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
        need: Need::Required,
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
        need: Need::Required,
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
        need: Need::Required,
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
        need: Need::Required,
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
        need: Need::Required,
        target: Some("ms_run"),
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
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 17,
        name: "best_search_engine_score",
        key: "best_search_engine_score[n]",
        member: "best_search_engine_score",
        slot: 17,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        over: &["smallmolecule_search_engine_score"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 18,
        name: "search_engine_score_ms_run",
        key: "search_engine_score[n]_ms_run[n]",
        member: "search_engine_score_ms_run",
        slot: 18,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-mode", "Complete"), ("mzTab-type", "Quantification")],
            },
        ],
        over: &["smallmolecule_search_engine_score", "ms_run"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 19,
        name: "modifications",
        key: "modifications",
        member: "modifications",
        slot: 19,
        kind: Kind::Modifications,
        need: Need::Required,
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 20,
        name: "abundance_assay",
        key: "smallmolecule_abundance_assay[n]",
        member: "abundance_assay",
        slot: 20,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Abundance),
        over: &["assay"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 21,
        name: "abundance_study_variable",
        key: "smallmolecule_abundance_study_variable[n]",
        member: "abundance_study_variable",
        slot: 21,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Abundance),
        over: &["study_variable"],
        nullable: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 22,
        name: "abundance_stdev_study_variable",
        key: "smallmolecule_abundance_stdev_study_variable[n]",
        member: "abundance_stdev_study_variable",
        slot: 22,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Variation),
        over: &["study_variable"],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
    Field {
        ordinal: 23,
        name: "abundance_std_error_study_variable",
        key: "smallmolecule_abundance_std_error_study_variable[n]",
        member: "abundance_std_error_study_variable",
        slot: 23,
        shape: Shape::Indexed,
        kind: Kind::Number,
        need: Need::Required,
        when: &[
            Condition {
                table: None,
                filled: None,
                values: &[("mzTab-type", "Quantification")],
            },
        ],
        role: Some(Role::Variation),
        over: &["study_variable"],
        nullable: true,
        interleaved: true,
        ..Field::PLAIN
    },
];
