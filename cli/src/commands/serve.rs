//! `mztab serve`.

use std::time::Duration;

use clap::Args;
use mztab_io::{Error, Result};
use tokio::net::TcpListener;

use crate::options::parse_size;
use crate::server;
use crate::server::connections::serve_for_ever;
use crate::server::work::Workers;
use crate::terminal::{Status, print, remark};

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

pub fn run(arguments: &Arguments) -> Result<Status> {
    // One thread moves the bytes; all work is done on others.
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(serve(arguments))?;
    Ok(Status::Done)
}

async fn serve(arguments: &Arguments) -> Result<()> {
    let Arguments { host, port, .. } = arguments;
    let listener = TcpListener::bind((host.as_str(), *port)).await;
    let listener = listener.map_err(|error| {
        Error::from(error).in_file(format_args!("cannot listen on {host}, port {port}"))
    })?;
    let address = listener.local_addr()?;
    print(|out| writeln!(out, "The validator is at http://{address}/"))?;
    if !address.ip().is_loopback() {
        remark("anyone who reaches this address can use it, and uploads are not encrypted");
    }
    let timeout = Duration::from_secs(arguments.timeout.into());
    let workers = Workers::new(arguments.jobs.into(), arguments.max_upload, timeout);
    serve_for_ever(listener, server::routes(workers), timeout).await;
    Ok(())
}
