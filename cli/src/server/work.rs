//! Takes in an upload and works on it, within the limits on size, concurrency and time.

use std::io::{self, Read, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::body::Body;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use flate2::read::MultiGzDecoder;
use http_body_util::BodyExt;
use mztab_io::{Error, ErrorKind, Input, Output, ReadOptions};
use serde_json::json;
use tokio::sync::Semaphore;

use super::{JSON, answer};

/// JSON can be several times the size of its tab form.
const ANSWER_PER_UPLOAD: usize = 8;

/// A request that gets no result, and why, in plain words.
pub struct Refusal(pub StatusCode, pub String);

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
            ErrorKind::Io(io::ErrorKind::FileTooLarge) => StatusCode::PAYLOAD_TOO_LARGE,
            ErrorKind::Io(_) => StatusCode::INTERNAL_SERVER_ERROR,
            _ => StatusCode::UNPROCESSABLE_ENTITY,
        };
        Self(status, error.to_string())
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
}

impl Workers {
    pub fn new(jobs: usize, limit: usize, timeout: Duration) -> Self {
        Self { permits: Arc::new(Semaphore::new(jobs)), limit, timeout }
    }

    pub fn limit_in_words(&self) -> String {
        mztab_io::support::size_in_words(self.limit)
    }

    fn too_large(&self, what: &str) -> Refusal {
        Refusal(
            StatusCode::PAYLOAD_TOO_LARGE,
            format!(
                "{what} is larger than the limit of {}; `mztab serve --max-upload` raises it",
                self.limit_in_words()
            ),
        )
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
        kept.ok_or_else(|| self.too_large("the upload"))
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
            let permit = Arc::clone(&self.permits).acquire_owned().await;
            let bytes = self.receive(body).await?;
            let done = tokio::task::spawn_blocking(move || {
                // The worker is taken until the work ends, even if the client has gone.
                let _permit = permit;
                // Other bytes than gzip decompress to nothing, and broken gzip is for the reader to name.
                let mut unpacked = MultiGzDecoder::new(&bytes[..]).take(self.limit as u64 + 1);
                if io::copy(&mut unpacked, &mut io::sink()).is_ok() && unpacked.limit() == 0 {
                    return Err(self.too_large("the decompressed upload"));
                }
                let input = Input::bytes(name, bytes)
                    .with_options(ReadOptions::default().with_deadline(deadline));
                work(Upload { input, answer_limit: (self.limit * ANSWER_PER_UPLOAD).max(1 << 20) })
            });
            done.await
                .map_err(|error| Refusal(StatusCode::INTERNAL_SERVER_ERROR, error.to_string()))?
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

struct Bounded(Vec<u8>, usize);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > self.1 {
            return Err(io::Error::new(
                io::ErrorKind::FileTooLarge,
                "it would be too large; use `mztab convert`",
            ));
        }
        self.0.write(bytes)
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
        let mut bounded = Bounded(Vec::new(), self.answer_limit);
        job(&self.input, Output::stream("the answer", &mut bounded))?;
        Ok(bounded.0)
    }
}
