//! The page, and the route that its engine sends jobs to.

use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::HeaderValue;
use axum::response::Response;
use axum::routing::{get, post};
use mztab_web::{Job, SERVED_FILES};
use serde::Deserialize;
use serde_json::json;

use super::answers::{JSON, Refusal, answer};
use super::work::{Upload, Workers};

/// Where in an answer the output ends, and the result starts.
const OUTPUT_LENGTH: &str = "x-output-length";

pub fn routes() -> Router<Arc<Workers>> {
    let mut routes = Router::new().route("/page/limit", get(limit)).route("/page/job", post(job));
    for &(name, media_type, text) in SERVED_FILES {
        let serve = move || async move { answer(media_type, text) };
        routes = routes.route(&format!("/{name}"), get(serve));
    }
    routes
}

async fn limit(State(workers): State<Arc<Workers>>) -> Response {
    let limit = json!({"bytes": workers.limit, "inWords": workers.limit_in_words()});
    answer(JSON, limit.to_string())
}

#[derive(Deserialize)]
struct About {
    name: String,
}

/// The body is the job as a line of JSON, and then the file. Answers can be too many for a query.
async fn job(
    State(workers): State<Arc<Workers>>,
    about: Result<Query<About>, QueryRejection>,
    body: Body,
) -> Result<Response, Refusal> {
    let Query(about) = about?;
    workers.run(about.name, body, work).await
}

fn work(mut upload: Upload) -> Result<Response, Refusal> {
    let job = Job::from_json(&upload.take_first_line())?;
    let (mut bytes, result) = upload.written(|input, output| job.run(input, output))?;
    let output_length = HeaderValue::from(bytes.len());
    bytes.extend_from_slice(result.to_string().as_bytes());
    let mut response = answer("application/octet-stream", bytes);
    response.headers_mut().insert(OUTPUT_LENGTH, output_length);
    Ok(response)
}
