//! Takes in an upload and works on it, within the limits on size, concurrency and time.

use std::io::{self, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::body::{Body, Bytes};
use axum::http::StatusCode;
use axum::response::Response;
use http_body_util::BodyExt;
use mztab_io::wording::size_in_words;
use mztab_io::{Form, Input, Output, ReadOptions};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::answers::Refusal;

/// JSON can be several times the size of its tab form.
const ANSWER_PER_UPLOAD: usize = 8;
/// Each thread holds rows, so the memory of a job would otherwise grow with the machine.
const THREADS_PER_JOB: usize = 2;

pub struct Workers {
    permits: Arc<Semaphore>,
    pub limit: usize,
    timeout: Duration,
}

/// An upload that is within the limit.
pub struct Upload {
    pub input: Input,
    bytes: Bytes,
    answer_limit: usize,
    deadline: Instant,
}

impl Workers {
    pub fn new(jobs: usize, limit: usize, timeout: Duration) -> Self {
        Self { permits: Arc::new(Semaphore::new(jobs)), limit, timeout }
    }

    pub fn limit_in_words(&self) -> String {
        size_in_words(self.limit)
    }

    /// A body past the limit is still read to its end, or its sender might never see the answer.
    async fn receive(&self, mut body: Body) -> Result<Vec<u8>, Refusal> {
        let mut bytes = Vec::new();
        let mut size = 0_usize;
        while let Some(frame) = body.frame().await {
            let frame = frame.map_err(|_| Refusal::bad_request("the upload broke off"))?;
            let data = frame.into_data().unwrap_or_default();
            size = size.saturating_add(data.len());
            if size <= self.limit {
                bytes.extend_from_slice(&data);
            }
        }
        if size > self.limit {
            return Err(Refusal::too_large(format_args!(
                "the upload is larger than {}",
                self.limit_in_words()
            )));
        }
        Ok(bytes)
    }

    /// The body is read only once a worker is free, so that waiting requests hold no memory.
    pub async fn run(
        self: Arc<Self>,
        name: String,
        body: Body,
        work: impl FnOnce(Upload) -> Result<Response, Refusal> + Send + 'static,
    ) -> Result<Response, Refusal> {
        let deadline = Instant::now() + self.timeout;
        let job = async {
            let permit =
                Arc::clone(&self.permits).acquire_owned().await.map_err(Refusal::internal)?;
            let upload = self.upload(name, self.receive(body).await?, deadline);
            // The worker is taken until the work ends, even if the client has gone.
            let working = tokio::task::spawn_blocking(move || (work(upload), permit));
            let (response, permit) = working.await.map_err(Refusal::internal)?;
            holding(response?, permit).await
        };
        match tokio::time::timeout(self.timeout, job).await {
            Ok(outcome) => outcome,
            Err(_) => {
                let seconds = self.timeout.as_secs();
                let message = format!(
                    "the request took longer than {seconds} s; `mztab serve --timeout` raises that"
                );
                Err(Refusal::new(StatusCode::SERVICE_UNAVAILABLE, message))
            }
        }
    }

    fn upload(&self, name: String, bytes: Vec<u8>, deadline: Instant) -> Upload {
        let options = ReadOptions::default()
            .with_deadline(deadline)
            .with_max_size(self.limit)
            .with_threads(THREADS_PER_JOB);
        let bytes = Bytes::from(bytes);
        Upload {
            input: Input::bytes(name, bytes.clone()).with_options(options),
            bytes,
            answer_limit: self.limit.saturating_mul(ANSWER_PER_UPLOAD).max(1 << 20),
            deadline,
        }
    }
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
    let bytes = body.collect().await.map_err(Refusal::internal)?.to_bytes();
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
    pub fn converted(&self, form: Form) -> mztab_io::Result<Vec<u8>> {
        let (text, _) = self.written(|input, output| mztab_io::convert(input, output, form))?;
        Ok(text)
    }

    /// The input is then what follows that line.
    pub fn take_first_line(&mut self) -> Bytes {
        let length = match self.bytes.iter().position(|byte| *byte == b'\n') {
            Some(end) => end + 1,
            None => self.bytes.len(),
        };
        let line = self.bytes.split_to(length);
        let options = self.input.options().clone();
        self.input = Input::bytes(self.input.name(), self.bytes.clone()).with_options(options);
        line
    }

    /// What a job writes, and what it gives.
    pub fn written<T>(
        &self,
        job: impl FnOnce(&Input, Output<'_>) -> mztab_io::Result<T>,
    ) -> mztab_io::Result<(Vec<u8>, T)> {
        let mut answer = Answer { bytes: Vec::new(), upload: self };
        let result = job(&self.input, Output::stream("the answer", &mut answer))?;
        Ok((answer.bytes, result))
    }
}
