//! The routes of jmzTab-m's web validator.

use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::post;
use mztab_io::{ErrorKind, Form};
use serde::Deserialize;
use serde_json::json;

use super::work::{Refusal, Upload, Workers};
use super::{JSON, TAB, answer};
use crate::arguments::Level;
use crate::jmztab_m::{Message, validator};

pub const BASE: &str = "/mztabvalidator/rest/v2";
pub const DEFAULT_MESSAGES: usize = 100;
pub const MAX_MESSAGES: usize = 500;
const TEXT: &[&str] = &["text/tab-separated-values", "text/plain"];

pub struct Route {
    pub name: &'static str,
    pub takes: &'static [&'static str],
    /// The form that it converts to, with its media type; `None` if it validates.
    pub gives: Option<(Form, &'static str)>,
}

pub static ROUTES: [Route; 4] = [
    Route { name: "validatePlain", takes: TEXT, gives: None },
    Route { name: "validate", takes: &[JSON], gives: None },
    Route { name: "convert", takes: TEXT, gives: Some((Form::Json, JSON)) },
    Route { name: "convertPlain", takes: &[JSON], gives: Some((Form::Tab, TAB)) },
];

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Parameters {
    level: Level,
    max_errors: Option<usize>,
    /// Text, since clients in R and Python write `TRUE` and `True`.
    semantic_validation: Option<String>,
}

pub fn routes() -> Router<Arc<Workers>> {
    ROUTES.iter().fold(Router::new(), |routes, route| {
        let handler = move |State(workers): State<Arc<Workers>>,
                            parameters: Result<Query<Parameters>, QueryRejection>,
                            headers: HeaderMap,
                            body: Body| {
            workers.run("upload".to_owned(), body, move |upload| {
                let Query(parameters) = parameters?;
                route.serve(&upload, &headers, &parameters)
            })
        };
        routes.route(&format!("{BASE}/{}", route.name), post(handler))
    })
}

fn messages(any: bool, listed: &[Message]) -> Response {
    (
        if any { StatusCode::UNPROCESSABLE_ENTITY } else { StatusCode::OK },
        answer(JSON, json!(listed).to_string()),
    )
        .into_response()
}

impl Route {
    fn serve(
        &self,
        upload: &Upload,
        headers: &HeaderMap,
        parameters: &Parameters,
    ) -> Result<Response, Refusal> {
        let stated = headers
            .get(header::CONTENT_TYPE)
            .and_then(|value| value.to_str().ok()?.split(';').next())
            .unwrap_or_default();
        if !self.takes.iter().any(|known| known.eq_ignore_ascii_case(stated.trim())) {
            return Err(Refusal(
                StatusCode::UNSUPPORTED_MEDIA_TYPE,
                format!("this route takes {}", self.takes.join(" or ")),
            ));
        }
        let result = match self.gives {
            Some((form, media_type)) => upload
                .written(|input, output| mztab_io::convert(input, output, form))
                .map(|bytes| answer(media_type, bytes)),
            None => {
                let (most, semantic) = parameters.checked()?;
                validator(semantic).validate(&upload.input).map(|report| {
                    let found: Vec<_> = report
                        .diagnostics
                        .iter()
                        .filter(|found| parameters.level.shows(found))
                        .collect();
                    let shown: Vec<_> = crate::render::gravest(&found, most)
                        .into_iter()
                        .map(Message::from)
                        .collect();
                    messages(!found.is_empty(), &shown)
                })
            }
        };
        result.or_else(|error| match error.kind() {
            ErrorKind::Io(_) => Err(error.into()),
            _ => Ok(messages(true, &[Message::from(&error)])),
        })
    }
}

impl Parameters {
    fn checked(&self) -> Result<(usize, bool), Refusal> {
        let refusal = |message: String| Refusal(StatusCode::BAD_REQUEST, message);
        let most =
            Some(self.max_errors.unwrap_or(DEFAULT_MESSAGES)).filter(|most| *most <= MAX_MESSAGES);
        let semantic = self
            .semantic_validation
            .as_deref()
            .map_or(Ok(false), |word| word.to_lowercase().parse());
        Ok((
            most.ok_or_else(|| refusal(format!("maxErrors must be from 0 to {MAX_MESSAGES}")))?,
            semantic.map_err(|_| refusal("semanticValidation must be true or false".to_owned()))?,
        ))
    }
}
