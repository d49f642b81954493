//! The page, its assets, and the route that it sends files to.

use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::extract::{Path, Query, State};
use axum::response::Response;
use axum::routing::{get, post};
use mztab_io::Form;
use mztab_validate::{Mapping, Validator};
use serde::Deserialize;

use super::answers::{HTML, JSON, Refusal, TAB, answer};
use super::work::{Upload, Workers};
use crate::options::Level;

const ASSETS: [(&str, &str, &str); 3] = [
    ("/app.js", "text/javascript; charset=utf-8", include_str!("../../assets/app.js")),
    ("/style.css", "text/css; charset=utf-8", mztab_report::STYLE),
    ("/example.mztab", TAB, include_str!("../../assets/example.mztab")),
];

pub fn routes(workers: &Workers) -> Router<Arc<Workers>> {
    let index = include_str!("../../assets/index.html")
        .replace("{limit}", &workers.limit.to_string())
        .replace("{limit in words}", &workers.limit_in_words());
    let mut routes = Router::new()
        .route("/", get(move || async { answer(HTML, index) }))
        .route("/api/{product}", post(make));
    for (path, media_type, text) in ASSETS {
        routes = routes.route(path, get(move || async move { answer(media_type, text) }));
    }
    routes
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Product {
    Report,
    Json,
    Tab,
    Fixed,
}

/// Only the built-in mappings, since any other would be a path.
#[derive(Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum MappingName {
    #[default]
    Standard,
    Metabolights,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Options {
    name: Option<String>,
    level: Level,
    strict: bool,
    mapping: MappingName,
}

async fn make(
    State(workers): State<Arc<Workers>>,
    product: Result<Path<Product>, PathRejection>,
    options: Result<Query<Options>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    let Path(product) = product?;
    let Query(options) = options?;
    let name = options.name.clone().unwrap_or_else(|| "upload".to_owned());
    workers.run(name, body, move |upload| Ok(product.of(&upload, &options)?)).await
}

impl Product {
    fn of(&self, upload: &Upload, options: &Options) -> mztab_io::Result<Response> {
        let mapping = match options.mapping {
            MappingName::Standard => Mapping::default(),
            MappingName::Metabolights => Mapping::metabolights(),
        };
        let validator = Validator::default().with_strict(options.strict).with_mapping(mapping);
        Ok(match self {
            Self::Report => answer(
                HTML,
                mztab_report::page(&upload.input, &validator, options.level.severity())?,
            ),
            Self::Json => answer(JSON, upload.converted(Form::Json)?),
            Self::Tab => answer(TAB, upload.converted(Form::Tab)?),
            Self::Fixed => answer(
                TAB,
                upload.written(|input, output| validator.fix(input, output, Form::Tab))?,
            ),
        })
    }
}
