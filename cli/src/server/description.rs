//! The OpenAPI description, made from the table of routes.

use std::sync::Arc;

use axum::Router;
use axum::routing::get;
use serde_json::{Map, Value, json};

use super::rest::{BASE, DEFAULT_MESSAGES, MAX_MESSAGES, ROUTES, Route};
use super::work::Workers;
use super::{JSON, answer};

pub fn routes() -> Router<Arc<Workers>> {
    let serve = || get(|| async { answer(JSON, format!("{:#}", description())) });
    Router::new().route("/openapi.json", serve()).route(&format!("{BASE}/openapi.json"), serve())
}

fn response(description: &str, schema: &str) -> Value {
    json!({"description": description, "content": {JSON: {"schema": {"$ref": format!("#/components/schemas/{schema}")}}}})
}

fn query(name: &str, description: &str, schema: Value) -> Value {
    json!({"name": name, "in": "query", "description": description, "schema": schema})
}

fn level() -> Value {
    query(
        "level",
        "The lowest level to report.",
        json!({"type": "string", "enum": ["info", "warn", "error"], "default": "info"}),
    )
}

/// What all routes share.
fn operation(
    id: &str,
    summary: &str,
    takes: &[&str],
    parameters: Value,
    mut responses: Value,
) -> Value {
    let content: Map<_, _> =
        takes.iter().map(|media_type| ((*media_type).to_owned(), json!({}))).collect();
    responses["400"] = response("A parameter is malformed.", "Refusal");
    responses["413"] = response("The body, decompressed, is past the limit.", "Refusal");
    responses["503"] = response("The request took too long.", "Refusal");
    json!({"post": {"operationId": id, "summary": summary, "parameters": parameters, "requestBody": {"required": true, "content": content}, "responses": responses}})
}

fn compatible(route: &Route) -> Value {
    let (summary, parameters, done, invalid) = match route.gives {
        Some((_, media_type)) => (
            "Converts a file to the other form.",
            json!([]),
            json!({"description": "The converted file.", "content": {media_type: {}}}),
            "The body is not mzTab.",
        ),
        None => {
            let most = query(
                "maxErrors",
                "The most messages to list, the gravest first.",
                json!({"type": "integer", "minimum": 0, "maximum": MAX_MESSAGES, "default": DEFAULT_MESSAGES}),
            );
            let semantic = query(
                "semanticValidation",
                "Whether to check vocabulary terms.",
                json!({"type": "boolean", "default": false}),
            );
            (
                "Validates a file.",
                json!([level(), most, semantic]),
                response("There is no message at that level.", "Messages"),
                "There are messages at that level.",
            )
        }
    };
    let responses = json!({"200": done, "415": response("The body has another media type, such as XML.", "Refusal"), "422": response(invalid, "Messages")});
    operation(route.name, summary, route.takes, parameters, responses)
}

fn of_the_page() -> Value {
    let parameters = json!([
        {"name": "product", "in": "path", "required": true, "schema": {"type": "string", "enum": ["report", "json", "tab", "fixed"]}},
        query("name", "What messages call the file.", json!({"type": "string"})),
        level(),
        query("strict", "Whether every breach of a MUST is an error.", json!({"type": "boolean", "default": false})),
        query("mapping", "Which terms each field takes.", json!({"type": "string", "enum": ["standard", "metabolights"], "default": "standard"})),
    ]);
    let responses = json!({"200": {"description": "The product.", "content": {"*/*": {}}}, "422": response("The body is not mzTab.", "Refusal")});
    operation(
        "make",
        "Makes the HTML report on a file of any form, or the file as JSON, as tab, or fixed.",
        &["*/*"],
        parameters,
        responses,
    )
}

fn description() -> Value {
    let paths = ROUTES.iter().map(|route| (format!("{BASE}/{}", route.name), compatible(route)));
    let message = json!({
        "type": "object",
        "required": ["code", "category", "message_type", "message", "line_number"],
        "properties": {
            "code": {"type": "string", "description": "The rule, or `unreadable-file`."},
            "category": {"type": "string", "enum": ["format", "logical", "cross_check"]},
            "message_type": {"type": "string", "enum": ["error", "warn", "info"]},
            "message": {"type": "string"},
            "line_number": {"type": "integer", "description": "From 1; -1 where there is no line."},
        },
    });
    let refusal = json!({"type": "object", "required": ["code", "message"], "properties": {"code": {"type": "integer"}, "message": {"type": "string"}}});
    json!({
        "openapi": "3.0.3",
        "info": {"title": "mztab", "version": env!("CARGO_PKG_VERSION"), "description": "Validates and converts mzTab files. A body may be gzipped."},
        "paths": paths.chain([("/api/{product}".to_owned(), of_the_page())]).collect::<Map<_, _>>(),
        "components": {"schemas": {"Messages": {"type": "array", "items": message}, "Refusal": refusal}},
    })
}
