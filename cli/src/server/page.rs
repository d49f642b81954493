//! The page, its assets, and the route that it sends files to.

use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::extract::{Path, Query, State};
use axum::response::Response;
use axum::routing::{get, post};
use mztab_io::{Form, convert};
use mztab_validate::{Mapping, Validator};
use serde::Deserialize;

use super::work::{Refusal, Workers};
use super::{HTML, JSON, TAB, answer};
use crate::arguments::Level;
use crate::report;

const ASSETS: [(&str, &str, &str); 3] = [
    ("/app.js", "text/javascript; charset=utf-8", include_str!("../../assets/app.js")),
    ("/style.css", "text/css; charset=utf-8", report::STYLE),
    ("/example.mztab", TAB, include_str!("../../assets/example.mztab")),
];

pub fn routes(workers: &Workers) -> Router<Arc<Workers>> {
    let index = include_str!("../../assets/index.html")
        .replace("{limit}", &workers.limit.to_string())
        .replace("{limit in words}", &workers.limit_in_words());
    let routes = Router::new()
        .route("/", get(move || async { answer(HTML, index) }))
        .route("/api/{product}", post(make));
    ASSETS.into_iter().fold(routes, |routes, (path, media_type, text)| {
        routes.route(path, get(move || async move { answer(media_type, text) }))
    })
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
    let work = move |upload: super::work::Upload| {
        let mapping = match options.mapping {
            MappingName::Standard => Mapping::default(),
            MappingName::Metabolights => Mapping::metabolights(),
        };
        let validator = Validator::default().with_strict(options.strict).with_mapping(mapping);
        Ok(match product {
            Product::Report => {
                answer(HTML, report::page(&upload.input, &validator, options.level)?)
            }
            Product::Json => {
                answer(JSON, upload.written(|input, output| convert(input, output, Form::Json))?)
            }
            Product::Tab => {
                answer(TAB, upload.written(|input, output| convert(input, output, Form::Tab))?)
            }
            Product::Fixed => answer(
                TAB,
                upload.written(|input, output| validator.fix(input, output, Form::Tab))?,
            ),
        })
    };
    workers.run(options.name.unwrap_or_else(|| "upload".to_owned()), body, work).await
}
