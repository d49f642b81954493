//! Accepts connections, and closes those that would otherwise stay open for ever.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;

/// Further clients wait in the system's queue.
const MAX_CONNECTIONS: usize = 256;
const BUFFER_BYTES: usize = 64 << 10;
/// Accepting fails while the process has no file descriptor left.
const PAUSE_AFTER_FAILURE: Duration = Duration::from_millis(100);

pub async fn serve_for_ever(listener: TcpListener, routes: Router, timeout: Duration) {
    let places = Arc::new(Semaphore::new(MAX_CONNECTIONS));
    while let Ok(place) = Arc::clone(&places).acquire_owned().await {
        let Ok((stream, _)) = listener.accept().await else {
            tokio::time::sleep(PAUSE_AFTER_FAILURE).await;
            continue;
        };
        let routes = routes.clone();
        tokio::spawn(async move {
            serve_one_request(stream, routes, timeout).await;
            drop(place);
        });
    }
}

/// Sending the headers, the request itself, and taking the answer each have `timeout`.
async fn serve_one_request(stream: TcpStream, routes: Router, timeout: Duration) {
    let connection = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(timeout)
        .keep_alive(false)
        .max_buf_size(BUFFER_BYTES)
        .serve_connection(TokioIo::new(stream), TowerToHyperService::new(routes));
    // However it ends, there is nobody left to tell.
    let _ = tokio::time::timeout(3 * timeout, connection).await;
}
