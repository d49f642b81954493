//! Takes in an upload and works on it, within the limits on size, concurrency and time.

use std::io::{self, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::body::{Body, Bytes};
use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use http_body_util::BodyExt;
use mztab_io::{Error, ErrorKind, Input, Output, ReadOptions};
use serde_json::json;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::{JSON, answer};

/// JSON can be several times the size of its tab form.
const ANSWER_PER_UPLOAD: usize = 8;
/// Each thread holds rows, so the memory of a job would otherwise grow with the machine.
const THREADS_PER_JOB: usize = 2;

/// A request that gets no result, and why, in plain words.
pub struct Refusal(pub StatusCode, pub String);

impl Refusal {
    fn too_large(cause: impl std::fmt::Display) -> Self {
        let message = format!("{cause}; `mztab serve --max-upload` raises the limit");
        Self(StatusCode::PAYLOAD_TOO_LARGE, message)
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.0, answer(JSON, json!({"code": self.0.as_u16(), "message": self.1}).to_string()))
            .into_response()
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Io(io::ErrorKind::TimedOut) => StatusCode::SERVICE_UNAVAILABLE,
            ErrorKind::Io(io::ErrorKind::FileTooLarge) => return Self::too_large(error),
            ErrorKind::Io(_) => StatusCode::INTERNAL_SERVER_ERROR,
            _ => StatusCode::UNPROCESSABLE_ENTITY,
        };
        Self(status, error.to_string())
    }
}

impl From<QueryRejection> for Refusal {
    fn from(rejection: QueryRejection) -> Self {
        Self(StatusCode::BAD_REQUEST, rejection.body_text())
    }
}

impl From<PathRejection> for Refusal {
    fn from(rejection: PathRejection) -> Self {
        Self(StatusCode::BAD_REQUEST, rejection.body_text())
    }
}

pub struct Workers {
    permits: Arc<Semaphore>,
    pub limit: usize,
    timeout: Duration,
}

/// An upload that is within the limit.
pub struct Upload {
    pub input: Input,
    answer_limit: usize,
    deadline: Instant,
}

impl Workers {
    pub fn new(jobs: usize, limit: usize, timeout: Duration) -> Self {
        Self { permits: Arc::new(Semaphore::new(jobs)), limit, timeout }
    }

    pub fn limit_in_words(&self) -> String {
        mztab_io::support::size_in_words(self.limit)
    }

    /// A body past the limit is still read to its end, or its sender might never see the answer.
    async fn receive(&self, mut body: Body) -> Result<Vec<u8>, Refusal> {
        let mut kept = Some(Vec::new());
        while let Some(frame) = body.frame().await {
            let data = frame
                .map_err(|_| Refusal(StatusCode::BAD_REQUEST, "the upload broke off".to_owned()))?
                .into_data()
                .unwrap_or_default();
            kept = kept.filter(|bytes| bytes.len() + data.len() <= self.limit);
            kept.iter_mut().for_each(|bytes| bytes.extend_from_slice(&data));
        }
        kept.ok_or_else(|| {
            Refusal::too_large(format_args!("the upload is larger than {}", self.limit_in_words()))
        })
    }

    /// The body is read only once a worker is free, so that waiting requests hold no memory.
    pub async fn run(
        self: Arc<Self>,
        name: String,
        body: Body,
        work: impl FnOnce(Upload) -> Result<Response, Refusal> + Send + 'static,
    ) -> Result<Response, Refusal> {
        let (timeout, deadline) = (self.timeout, Instant::now() + self.timeout);
        let job = async move {
            let permit = Arc::clone(&self.permits).acquire_owned().await.map_err(failure)?;
            let bytes = self.receive(body).await?;
            let options = ReadOptions::default()
                .with_deadline(deadline)
                .with_max_size(self.limit)
                .with_threads(THREADS_PER_JOB);
            let upload = Upload {
                input: Input::bytes(name, bytes).with_options(options),
                answer_limit: self.limit.saturating_mul(ANSWER_PER_UPLOAD).max(1 << 20),
                deadline,
            };
            // The worker is taken until the work ends, even if the client has gone.
            let working = tokio::task::spawn_blocking(move || (work(upload), permit));
            let (response, permit) = working.await.map_err(failure)?;
            holding(response?, permit).await
        };
        let late = |_| {
            Refusal(
                StatusCode::SERVICE_UNAVAILABLE,
                format!(
                    "the request took longer than {} s; `mztab serve --timeout` raises that",
                    timeout.as_secs()
                ),
            )
        };
        tokio::time::timeout(timeout, job).await.map_err(late)?
    }
}

fn failure(cause: impl std::fmt::Display) -> Refusal {
    Refusal(StatusCode::INTERNAL_SERVER_ERROR, cause.to_string())
}

/// Keeps the worker taken until the answer is sent, so that slow clients cannot pile answers up.
async fn holding(response: Response, permit: OwnedSemaphorePermit) -> Result<Response, Refusal> {
    struct Held {
        bytes: Bytes,
        _permit: OwnedSemaphorePermit,
    }
    impl AsRef<[u8]> for Held {
        fn as_ref(&self) -> &[u8] {
            &self.bytes
        }
    }
    let (head, body) = response.into_parts();
    let bytes = body.collect().await.map_err(failure)?.to_bytes();
    let held = Bytes::from_owner(Held { bytes, _permit: permit });
    Ok(Response::from_parts(head, Body::from(held)))
}

/// An answer that is being written, within the limits on size and time.
struct Answer<'a> {
    bytes: Vec<u8>,
    upload: &'a Upload,
}

impl Write for Answer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > self.upload.answer_limit {
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, "it would be too large"));
        }
        if Instant::now() > self.upload.deadline {
            return Err(io::ErrorKind::TimedOut.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Upload {
    /// What a job makes of the upload.
    pub fn written<T>(
        &self,
        job: impl FnOnce(&Input, Output<'_>) -> mztab_io::Result<T>,
    ) -> mztab_io::Result<Vec<u8>> {
        let mut answer = Answer { bytes: Vec::new(), upload: self };
        job(&self.input, Output::stream("the answer", &mut answer))?;
        Ok(answer.bytes)
    }
}
