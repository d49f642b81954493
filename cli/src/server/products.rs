//! The route that makes a report, or a converted or repaired file.

use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::extract::{Path, Query, State};
use axum::response::Response;
use axum::routing::post;
use mztab_io::Form;
use mztab_validate::Validator;
use mztab_web::MappingName;
use serde::Deserialize;

use super::answers::{HTML, JSON, Refusal, TAB, answer};
use super::work::{Upload, Workers};
use crate::options::Level;

pub fn routes() -> Router<Arc<Workers>> {
    Router::new().route("/api/{product}", post(make))
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Product {
    Report,
    Json,
    Tab,
    Fixed,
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
        let mapping = options.mapping.mapping();
        let validator = Validator::default().with_strict(options.strict).with_mapping(mapping);
        Ok(match self {
            Self::Report => answer(
                HTML,
                mztab_report::page(&upload.input, &validator, options.level.severity())?,
            ),
            Self::Json => answer(JSON, upload.converted(Form::Json)?),
            Self::Tab => answer(TAB, upload.converted(Form::Tab)?),
            Self::Fixed => {
                let (text, _) =
                    upload.written(|input, output| validator.fix(input, output, Form::Tab))?;
                answer(TAB, text)
            }
        })
    }
}
