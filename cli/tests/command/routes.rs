//! The routes of the real server, on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use flate2::write::GzEncoder;
use mztab_tests::{BASE_2_0, damage, edited};
use serde_json::{Value, json};

use crate::{Scratch, with_features};

const BASE: &str = "/mztabvalidator/rest/v2";
const TEXT: &str = "text/plain; charset=utf-8";
const JSON: &str = "application/json";

struct Server {
    child: Child,
    address: String,
    scratch: Scratch,
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

fn client() -> ureq::Agent {
    ureq::Agent::config_builder().http_status_as_error(false).proxy(None).build().into()
}

impl Server {
    fn start(options: &str) -> Self {
        let scratch = Scratch::new();
        let mut child = scratch
            .command(&format!("serve --port 0 {options}"))
            .env("TMPDIR", scratch.path(""))
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let line = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let address = line.split('/').nth(2).unwrap().to_owned();
        assert!(address.starts_with("127.0.0.1:"));
        Self { child, address, scratch }
    }

    fn post(&self, path: &str, media_type: &str, body: impl AsRef<[u8]>) -> (u16, String) {
        let base = if path.starts_with("/api") { "" } else { BASE };
        let mut answer = client()
            .post(format!("http://{}{base}{path}", self.address))
            .content_type(media_type)
            .send(body.as_ref())
            .unwrap();
        assert!(
            answer.headers()["content-security-policy"]
                .to_str()
                .unwrap()
                .starts_with("default-src 'none'")
        );
        (answer.status().as_u16(), answer.body_mut().read_to_string().unwrap())
    }

    fn messages(&self, path: &str, body: &str) -> (u16, Value) {
        let (status, text) = self.post(path, TEXT, body);
        (status, serde_json::from_str(&text).unwrap())
    }
}

#[test]
fn validation_has_the_parameters_statuses_and_shape_of_jmztab_m() {
    let server = Server::start("");
    let (invalid, term) =
        (server.scratch.read("invalid.mztab"), edited(BASE_2_0, &[("MS:1001911", "MS:9999999")]));
    assert_eq!(server.messages("/validatePlain", BASE_2_0), (200, json!([])));
    let message = "SMF_ID_REFS names 9, but no SMF row has that SMF_ID";
    let expected = json!([{"code": "unknown-reference", "category": "logical", "message_type": "error", "message": message, "line_number": 55, "number": 2047}]);
    assert_eq!(server.messages("/validatePlain?level=error", &invalid), (422, expected.clone()));
    assert_eq!(server.messages("/validatePlain?maxErrors=1", &invalid), (422, expected));
    assert_eq!(server.messages("/validatePlain", &term).0, 200);
    assert_eq!(
        server.messages("/validatePlain?semanticValidation=true", &term).1[0]["category"],
        "cross_check"
    );
    assert_eq!(server.messages("/validatePlain", "hello").1[0]["line_number"], -1);
    assert_eq!(server.post("/validatePlain?maxErrors=501", TEXT, BASE_2_0).0, 400);
    assert_eq!(server.post("/validate", "application/xml", "<a/>").0, 415);
    assert_eq!(server.post("/api/report?mapping=/etc/passwd", TEXT, BASE_2_0).0, 400);
}

#[test]
fn conversion_goes_there_and_back() {
    let server = Server::start("");
    let (status, json) = server.post("/convert", "text/tab-separated-values", BASE_2_0);
    assert_eq!((status, server.post("/validate", JSON, &json).0), (200, 200));
    assert_eq!(server.post("/convertPlain", JSON, &json), (200, BASE_2_0.to_owned()));
    assert_eq!(
        (server.post("/convert", JSON, &json).0, server.post("/convert", TEXT, "hello").0),
        (415, 422)
    );
}

#[test]
fn every_described_route_answers() {
    let server = Server::start("");
    let text = client()
        .get(format!("http://{}/openapi.json", server.address))
        .call()
        .unwrap()
        .body_mut()
        .read_to_string()
        .unwrap();
    let description: Value = serde_json::from_str(&text).unwrap();
    let paths = description["paths"].as_object().unwrap();
    assert_eq!(paths.len(), 5);
    for (path, item) in paths {
        let media_type =
            item["post"]["requestBody"]["content"].as_object().unwrap().keys().next().unwrap();
        assert_eq!(
            server
                .post(&path.replace(BASE, "").replace("{product}", "fixed"), media_type, BASE_2_0)
                .0,
            200,
            "{path}"
        );
    }
    assert_eq!(mztab_tests::files_in(&server.scratch.0).len(), 3, "something was kept");
}

#[test]
fn twenty_uploads_at_once_each_get_their_own_answer() {
    let server = Server::start("--jobs 2");
    std::thread::scope(|scope| {
        for (count, server) in (500..520).map(|count| (count, &server)) {
            scope.spawn(move || {
                let (status, json) = server.post("/convert", TEXT, with_features(count));
                assert_eq!((status, json.matches("\"smf_id\"").count()), (200, count + 3));
            });
        }
    });
}

#[test]
fn the_limit_counts_decompressed_bytes() {
    let (server, large) =
        (Server::start("--max-upload 100K"), BASE_2_0.to_owned() + &"\n".repeat(5 << 20));
    let mut compressed = GzEncoder::new(Vec::new(), flate2::Compression::default());
    compressed.write_all(large.as_bytes()).unwrap();
    for body in [large.clone().into_bytes(), compressed.finish().unwrap()] {
        let (status, text) = server.post("/validatePlain", TEXT, body);
        assert!(status == 413 && text.contains("--max-upload"), "{text}");
    }
    assert_eq!(server.post("/validatePlain", TEXT, BASE_2_0).0, 200);
}

#[test]
fn a_stalled_upload_gives_up_its_worker() {
    let server = Server::start("--jobs 1 --timeout 1");
    let mut stalled = TcpStream::connect(&server.address).unwrap();
    write!(
        stalled,
        "POST {BASE}/validatePlain HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\nMTD"
    )
    .unwrap();
    assert!(BufReader::new(stalled).lines().next().unwrap().unwrap().contains("503"));
    assert_eq!(server.post("/validatePlain", TEXT, "hello").0, 422);
}

#[test]
fn an_idle_or_half_sent_connection_is_closed() {
    let server = Server::start("--timeout 1");
    for start in ["", "POST /mzt"] {
        let mut stalled = TcpStream::connect(&server.address).unwrap();
        stalled.set_read_timeout(Some(std::time::Duration::from_secs(60))).unwrap();
        stalled.write_all(start.as_bytes()).unwrap();
        stalled.read_to_end(&mut Vec::new()).expect("the connection stays open");
    }
}

#[test]
fn a_bad_parameter_is_refused_in_json() {
    let (status, refusal) = Server::start("").messages("/validatePlain?level=nope", BASE_2_0);
    assert_eq!((status, &refusal["code"]), (400, &json!(400)));
    assert!(refusal["message"].as_str().unwrap().contains("nope"));
}

#[test]
fn json_whose_later_rows_bring_columns_converts() {
    let json = damage("json-opt-not-in-first-row.json");
    let (status, tab) = Server::start("").post("/convertPlain", JSON, json);
    assert!(status == 200 && tab.contains("opt_global_note"), "{tab}");
}

#[test]
fn metadata_is_held_in_proportion_to_the_largest_upload() {
    let lines: String = (1..300_000).map(|id| format!("MTD\tassay[{id}]\ta\n")).collect();
    let (status, messages) = Server::start("--max-upload 16M").messages("/validatePlain", &lines);
    assert_eq!(status, 422);
    assert!(messages[0]["message"].as_str().unwrap().contains("limit of 64 MiB"), "{messages}");
}
