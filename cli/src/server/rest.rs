//! The routes of jmzTab-m's web validator.

use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::post;
use mztab_io::{Diagnostic, ErrorKind, Form};
use mztab_validate::Mapping;
use serde::Deserialize;
use serde_json::json;

use super::answers::{JSON, Refusal, TAB, answer};
use super::work::{Upload, Workers};
use crate::jmztab_m::{Message, diagnostics};
use crate::options::Level;
use crate::render::gravest;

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
    let mut routes = Router::new();
    for route in &ROUTES {
        let handler =
            |workers, parameters, headers, body| handle(route, workers, parameters, headers, body);
        routes = routes.route(&format!("{BASE}/{}", route.name), post(handler));
    }
    routes
}

async fn handle(
    route: &'static Route,
    State(workers): State<Arc<Workers>>,
    parameters: Result<Query<Parameters>, QueryRejection>,
    headers: HeaderMap,
    body: Body,
) -> Result<Response, Refusal> {
    // A refusal too waits for the body, or its sender might never see the answer.
    let work = move |upload| {
        let Query(parameters) = parameters?;
        route.check_media_type(&headers)?;
        route.serve(&upload, &parameters)
    };
    workers.run("upload".to_owned(), body, work).await
}

impl Route {
    fn check_media_type(&self, headers: &HeaderMap) -> Result<(), Refusal> {
        let stated = headers
            .get(header::CONTENT_TYPE)
            .and_then(|value| value.to_str().ok())
            .unwrap_or_default();
        let media_type = stated.split(';').next().unwrap_or_default().trim();
        if self.takes.iter().any(|known| known.eq_ignore_ascii_case(media_type)) {
            return Ok(());
        }
        let message = format!("this route takes {}", self.takes.join(" or "));
        Err(Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, message))
    }

    fn serve(&self, upload: &Upload, parameters: &Parameters) -> Result<Response, Refusal> {
        let result = match self.gives {
            Some((form, media_type)) => {
                upload.converted(form).map(|bytes| answer(media_type, bytes))
            }
            None => {
                let most = parameters.most_messages()?;
                let found =
                    diagnostics(&upload.input, parameters.level.severity(), parameters.mapping()?);
                found.map(|found| verdict(&found.iter().collect::<Vec<_>>(), most))
            }
        };
        match result {
            Ok(response) => Ok(response),
            Err(error) if matches!(error.kind(), ErrorKind::Io(_)) => Err(error.into()),
            Err(error) => Ok(messages(StatusCode::UNPROCESSABLE_ENTITY, &[Message::from(&error)])),
        }
    }
}

fn verdict(diagnostics: &[&Diagnostic], most: usize) -> Response {
    let status =
        if diagnostics.is_empty() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY };
    let shown: Vec<_> = gravest(diagnostics, most).into_iter().map(Message::from).collect();
    messages(status, &shown)
}

fn messages(status: StatusCode, messages: &[Message]) -> Response {
    (status, answer(JSON, json!(messages).to_string())).into_response()
}

impl Parameters {
    fn most_messages(&self) -> Result<usize, Refusal> {
        match self.max_errors.unwrap_or(DEFAULT_MESSAGES) {
            most @ 0..=MAX_MESSAGES => Ok(most),
            _ => Err(Refusal::bad_request(format_args!(
                "maxErrors must be from 0 to {MAX_MESSAGES}"
            ))),
        }
    }

    fn mapping(&self) -> Result<Option<Mapping>, Refusal> {
        match self.semantic_validation.as_deref().unwrap_or("false").to_lowercase().as_str() {
            "true" => Ok(Some(Mapping::default())),
            "false" => Ok(None),
            _ => Err(Refusal::bad_request("semanticValidation must be true or false")),
        }
    }
}
