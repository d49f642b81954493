//! `mztab serve`: the web validator. No request makes it read a path or fetch an address.

mod connections;
mod description;
mod page;
mod rest;
mod work;

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::http::{HeaderName, HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use clap::Args;
use mztab_io::{Error, Result};
use tokio::net::TcpListener;
use work::{Refusal, Workers};

use crate::arguments::parse_size;
use crate::commands::print;
use crate::{Status, remark};

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const HEADERS: [(HeaderName, &str); 4] = [
    (header::CONTENT_SECURITY_POLICY, POLICY),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "no-referrer"),
    (header::CACHE_CONTROL, "no-store"),
];
const JSON: &str = "application/json";
const TAB: &str = "text/tab-separated-values; charset=utf-8";
const HTML: &str = "text/html; charset=utf-8";

#[derive(Args)]
pub struct Arguments {
    /// The port to listen on; 0 takes any free one
    #[arg(long, value_name = "N", default_value = "8080")]
    port: u16,
    /// The address to listen on. Any but loopback lets other machines in, without a password
    #[arg(long, value_name = "H", default_value = "127.0.0.1")]
    host: String,
    /// The largest upload, compressed or not, in bytes or with K or M after the number
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = parse_size)]
    max_upload: usize,
    /// How many uploads are worked on at once; the others wait
    #[arg(long, value_name = "N", default_value = "4", value_parser = clap::value_parser!(u8).range(1..))]
    jobs: u8,
    /// The longest that a request may take, its waiting and upload included
    #[arg(long, value_name = "SECONDS", default_value = "120", value_parser = clap::value_parser!(u32).range(1..))]
    timeout: u32,
}

fn answer(media_type: &'static str, body: impl IntoResponse) -> Response {
    ([(header::CONTENT_TYPE, media_type)], body).into_response()
}

async fn with_headers(mut response: Response) -> Response {
    response
        .headers_mut()
        .extend(HEADERS.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}

pub fn run(arguments: Arguments) -> Result<Status> {
    let timeout = Duration::from_secs(arguments.timeout.into());
    let workers = Workers::new(arguments.jobs.into(), arguments.max_upload, timeout);
    let routes = Router::new()
        .merge(page::routes(&workers))
        .merge(rest::routes())
        .merge(description::routes())
        .fallback(async || Refusal(StatusCode::NOT_FOUND, "there is no such route".to_owned()))
        .method_not_allowed_fallback(async || {
            Refusal(StatusCode::METHOD_NOT_ALLOWED, "this route takes another method".to_owned())
        });
    let routes =
        routes.layer(axum::middleware::map_response(with_headers)).with_state(Arc::new(workers));
    // One thread moves the bytes; all work is done on others.
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let listener = TcpListener::bind((arguments.host.as_str(), arguments.port)).await;
        let listener = listener.map_err(|error| {
            Error::from(error).in_file(format_args!(
                "cannot listen on {}, port {}",
                arguments.host, arguments.port
            ))
        })?;
        let address = listener.local_addr()?;
        print(|out| writeln!(out, "The validator is at http://{address}/"))?;
        if !address.ip().is_loopback() {
            remark("anyone who reaches this address can use it, and uploads are not encrypted");
        }
        connections::serve_for_ever(listener, routes, timeout).await;
        Ok(Status::Done)
    })
}
