//! Seeded documents, made from the field tables, come back equal from both forms.

use fastrand::Rng;
use mztab_io::{Form, Reader};
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::{Document, v1_0, v2_0, v2_1};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

const AWKWARD: [&str; 20] = [
    "a",
    "β-D-glucose",
    "007",
    "1e5",
    "NaN",
    "NA",
    "\"",
    "\"\"",
    "\"in quotes\"",
    ",",
    "|",
    "[",
    "]",
    "=",
    " ",
    "\\",
    "“x”",
    "日本",
    "<b>",
    "'",
];
const NUMBERS: [f64; 8] = [0.0, -1.5, 0.1, 1e-7, 1.0e21, 5e-324, f64::MAX, 123_456_789.123_456_78];
const MODIFICATIONS: [&str; 4] = [
    "0",
    "3-UNIMOD:21,7|8-MOD:00412",
    "2[MS, MS:1001876, modification probability, 0.8]-CHEMMOD:+1.5",
    "null-SUBST:R",
];

struct Maker {
    random: Rng,
    assays: usize,
}

impl Maker {
    fn text(&mut self, separator: Option<char>) -> String {
        let pieces: String =
            (0..self.random.usize(1..4)).map(|_| self.random.choice(AWKWARD).unwrap()).collect();
        let text = pieces.replace(|c| Some(c) == separator, "");
        if text.trim().is_empty() { "x".to_owned() } else { text.trim().to_owned() }
    }

    fn parameter(&mut self) -> Value {
        let value = if self.random.bool() { self.text(None) } else { String::new() };
        json!({"cv_label": "MS", "cv_accession": "MS:1", "name": self.text(None), "value": value})
    }

    fn item(&mut self, field: &Field) -> Value {
        let separator =
            if let Shape::List(separator) = field.shape { Some(separator) } else { None };
        match field.kind {
            _ if field.nullable_items && self.random.u8(..4) == 0 => Value::Null,
            Kind::Text => self.text(separator).into(),
            Kind::Integer => self.random.i64(..).into(),
            Kind::RowId => self.random.u64(..).into(),
            Kind::Reference => self.random.u32(1..).into(),
            Kind::Boolean => self.random.bool().into(),
            Kind::Number => match self.random.u8(..6) {
                0 => "NaN".into(),
                1 => self.random.choice(NUMBERS).into(),
                _ => (self.random.f64() * 1e6).into(),
            },
            Kind::Keyword(words) => self.random.choice(words).copied().into(),
            Kind::TextOrParameter if self.random.bool() => format!("t{}", self.text(None)).into(),
            Kind::Parameter | Kind::TextOrParameter => self.parameter(),
            Kind::Datatype => "xsd:date".into(),
            Kind::SpectrumReference if self.random.bool() => json!({"ms_run": 4}),
            Kind::SpectrumReference => json!({"ms_run": 2, "reference": self.text(separator)}),
            Kind::PublicationItem => json!({"type": "doi", "accession": self.text(separator)}),
            Kind::ColumnUnit => json!({"column_name": "opt_global_a", "param": self.parameter()}),
            Kind::Modifications => self.random.choice(MODIFICATIONS).into(),
            other => panic!("no values are made for {other:?}"),
        }
    }

    /// Ascending, with gaps.
    fn ids(&mut self, field: &Field) -> Vec<u32> {
        let count = if field.key == "assay" { self.assays } else { self.random.usize(1..4) };
        let mut id = 0;
        (0..count)
            .map(|_| {
                id += self.random.u32(1..4);
                id
            })
            .collect()
    }

    fn list(&mut self, field: &Field) -> Value {
        let items: Vec<_> = (0..self.random.usize(1..4)).map(|_| self.item(field)).collect();
        // A lone null item is the null cell.
        if items == [Value::Null] { json!([]) } else { items.into() }
    }

    fn metadata(&mut self, fields: &[Field]) -> Map<String, Value> {
        let mut object = Map::new();
        for field in fields {
            if !object.is_empty() && field.key != "assay" && self.random.u8(..4) == 0 {
                continue;
            }
            let value = match field.shape {
                Shape::Single => self.item(field),
                Shape::Elements | Shape::Indexed if !matches!(field.kind, Kind::Text) => {
                    let ids = self.ids(field);
                    let with_id = |id: u32| {
                        let mut item = if field.children.is_empty() {
                            self.item(field)
                        } else {
                            self.metadata(field.children).into()
                        };
                        item["id"] = id.into();
                        item
                    };
                    ids.into_iter().map(with_id).collect()
                }
                _ => self.list(field),
            };
            object.insert(field.member.to_owned(), value);
        }
        object
    }

    fn row(&mut self, columns: &[Field], metadata: &Value) -> Value {
        let mut row = Map::new();
        for field in columns {
            let declared = |key: &&str| metadata[key].as_array().map_or(0, Vec::len);
            let value = match field.shape {
                Shape::Indexed => (0..field.over.iter().map(declared).product())
                    .map(
                        |_: usize| {
                            if self.random.u8(..5) == 0 { Value::Null } else { self.item(field) }
                        },
                    )
                    .collect(),
                _ if self.random.u8(..4) == 0 => continue,
                Shape::Single => self.item(field),
                _ => self.list(field),
            };
            row.insert(field.member.to_owned(), value);
        }
        row.insert("opt".into(), json!([{"identifier": "global_a", "value": self.text(None)}, {"identifier": "global_b", "value": null}]));
        if self.random.u8(..4) == 0 {
            row.insert("comment".into(), json!([{"prefix": "COM", "msg": self.text(None)}]));
        }
        row.into()
    }

    fn document<D: Document + DeserializeOwned>(&mut self) -> D {
        let spec = D::VERSION.spec();
        let mut metadata = Value::from(self.metadata(spec.metadata));
        metadata["mzTab-version"] = spec.name.into();
        let mut document =
            json!({"comment": [{"prefix": "COM", "msg": self.text(None), "line_number": 2}]});
        for table in spec.tables {
            document[table.member] =
                (0..self.random.usize(..4)).map(|_| self.row(table.columns, &metadata)).collect();
        }
        document["metadata"] = metadata;
        serde_json::from_value(document).unwrap()
    }
}

fn comes_back_equal<D: Document + Serialize + DeserializeOwned>() {
    for (seed, assays) in (0..30).map(|seed| (seed, if seed == 0 { 1000 } else { 3 })) {
        let document: D = Maker { random: Rng::with_seed(seed), assays }.document();
        // NaN is not equal to itself, but its JSON is.
        let expected = serde_json::to_string_pretty(&document).unwrap();
        for form in [Form::Tab, Form::Json] {
            let bytes = mztab_io::write_to(Vec::new(), &document, form).unwrap();
            let (read, _): (D, _) = Reader::new(&bytes[..]).unwrap().into_document().unwrap();
            let actual = serde_json::to_string_pretty(&read).unwrap();
            let difference =
                expected.lines().zip(actual.lines()).find(|(before, after)| before != after);
            assert!(expected == actual, "seed {seed}, {form:?}: {difference:?}");
            mztab_tests::properties::Route::Tab.check(&bytes).unwrap();
        }
    }
}

#[test]
fn version_2_0() {
    comes_back_equal::<v2_0::MzTab>();
}

#[test]
fn version_2_1() {
    comes_back_equal::<v2_1::MzTab>();
}

#[test]
fn version_1_0() {
    comes_back_equal::<v1_0::MzTab>();
}
