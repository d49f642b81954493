//! What a request gets: a result with its media type, or a refusal.

use std::fmt::Display;
use std::io;

use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use mztab_io::{Error, ErrorKind};
use serde_json::json;

pub const JSON: &str = "application/json";
pub const TAB: &str = "text/tab-separated-values; charset=utf-8";
pub const HTML: &str = "text/html; charset=utf-8";

pub fn answer(media_type: &'static str, body: impl IntoResponse) -> Response {
    ([(header::CONTENT_TYPE, media_type)], body).into_response()
}

/// A request that gets no result, and why, in plain words.
pub struct Refusal {
    status: StatusCode,
    message: String,
}

impl Refusal {
    pub fn new(status: StatusCode, message: impl Display) -> Self {
        Self { status, message: message.to_string() }
    }

    pub fn bad_request(message: impl Display) -> Self {
        Self::new(StatusCode::BAD_REQUEST, message)
    }

    pub fn too_large(cause: impl Display) -> Self {
        let message = format!("{cause}; `mztab serve --max-upload` raises the limit");
        Self::new(StatusCode::PAYLOAD_TOO_LARGE, message)
    }

    pub fn internal(cause: impl Display) -> Self {
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, cause)
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let body = json!({"code": self.status.as_u16(), "message": self.message});
        (self.status, answer(JSON, body.to_string())).into_response()
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Io(io::ErrorKind::TimedOut) => {
                Self::new(StatusCode::SERVICE_UNAVAILABLE, error)
            }
            ErrorKind::Io(io::ErrorKind::FileTooLarge) => Self::too_large(error),
            ErrorKind::Io(_) => Self::internal(error),
            _ => Self::new(StatusCode::UNPROCESSABLE_ENTITY, error),
        }
    }
}

impl From<QueryRejection> for Refusal {
    fn from(rejection: QueryRejection) -> Self {
        Self::bad_request(rejection.body_text())
    }
}

impl From<PathRejection> for Refusal {
    fn from(rejection: PathRejection) -> Self {
        Self::bad_request(rejection.body_text())
    }
}
