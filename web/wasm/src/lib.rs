//! The jobs of the page, for a worker in the browser. `host.js` has the file and takes the output.

use std::io::{self, BufReader, BufWriter, Read, Write};

use mztab_io::{Input, Output};
use mztab_web::Job;
use wasm_bindgen::prelude::*;

/// Each read of a file is a message to another process of the browser.
const BYTES_AT_ONCE: usize = 4 << 20;

#[wasm_bindgen(raw_module = "./host.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = readInput)]
    fn read_input(position: f64, buffer: &mut [u8]) -> Result<usize, JsValue>;

    #[wasm_bindgen(js_name = writeOutput)]
    fn write_output(bytes: &[u8]);
}

/// Runs a job on the host's file, and gives the result as JSON.
///
/// # Errors
/// With a message for the user.
#[wasm_bindgen]
pub fn run(job: &str, name: &str) -> Result<String, String> {
    let job = Job::from_json(job.as_bytes()).map_err(|error| error.to_string())?;
    let open = || Ok(BufReader::with_capacity(BYTES_AT_ONCE, HostInput { position: 0 }));
    let output =
        Output::stream("the download", BufWriter::with_capacity(BYTES_AT_ONCE, HostOutput));
    match job.run(&Input::reopened(name, open), output) {
        Ok(result) => Ok(result.to_string()),
        Err(error) => Err(error.to_string()),
    }
}

struct HostInput {
    position: u64,
}

impl Read for HostInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Ok(count) = read_input(self.position as f64, buffer) else {
            return Err(io::Error::other("it has changed or moved; choose it again"));
        };
        self.position += count as u64;
        Ok(count)
    }
}

struct HostOutput;

impl Write for HostOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        write_output(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
