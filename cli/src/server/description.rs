//! The OpenAPI description, made from the table of routes.

use std::sync::Arc;

use axum::Router;
use axum::routing::get;
use serde_json::{Map, Value, json};

use super::answers::{JSON, answer};
use super::rest::{BASE, DEFAULT_MESSAGES, MAX_MESSAGES, ROUTES, Route};
use super::work::Workers;

pub fn routes() -> Router<Arc<Workers>> {
    let serve = || get(|| async { answer(JSON, format!("{:#}", description())) });
    Router::new().route("/openapi.json", serve()).route(&format!("{BASE}/openapi.json"), serve())
}

fn description() -> Value {
    let mut paths = Map::new();
    for route in &ROUTES {
        paths.insert(format!("{BASE}/{}", route.name), compatible(route).into_path());
    }
    paths.insert("/api/{product}".to_owned(), of_products().into_path());
    json!({
        "openapi": "3.0.3",
        "info": {
            "title": "mztab",
            "version": env!("CARGO_PKG_VERSION"),
            "description": "Validates and converts mzTab files. A body may be gzipped.",
        },
        "paths": paths,
        "components": {"schemas": schemas()},
    })
}

fn schemas() -> Value {
    let message = json!({
        "type": "object",
        "required": ["code", "category", "message_type", "message", "line_number"],
        "properties": {
            "code": {"type": "string", "description": "The rule, or `unreadable-file`."},
            "category": {"type": "string", "enum": ["format", "logical", "cross_check"]},
            "message_type": {"type": "string", "enum": ["error", "warn", "info"]},
            "message": {"type": "string"},
            "line_number": {"type": "integer", "description": "From 1; -1 where there is no line."},
            "number": {"type": "integer", "nullable": true, "description": "That of jmzTab-m's message."},
        },
    });
    let refusal = json!({
        "type": "object",
        "required": ["code", "message"],
        "properties": {"code": {"type": "integer"}, "message": {"type": "string"}},
    });
    json!({"Messages": {"type": "array", "items": message}, "Refusal": refusal})
}

/// What is particular to one route.
struct Operation {
    id: &'static str,
    summary: &'static str,
    takes: &'static [&'static str],
    parameters: Vec<Value>,
    /// By their status.
    responses: Value,
}

impl Operation {
    /// Adds what all routes share.
    fn into_path(mut self) -> Value {
        let mut content = Map::new();
        for media_type in self.takes {
            content.insert((*media_type).to_owned(), json!({}));
        }
        self.responses["400"] = response("A parameter is malformed.", "Refusal");
        self.responses["413"] = response("The body, decompressed, is past the limit.", "Refusal");
        self.responses["503"] = response("The request took too long.", "Refusal");
        json!({"post": {
            "operationId": self.id,
            "summary": self.summary,
            "parameters": self.parameters,
            "requestBody": {"required": true, "content": content},
            "responses": self.responses,
        }})
    }
}

fn compatible(route: &Route) -> Operation {
    let other_media_type = response("The body has another media type, such as XML.", "Refusal");
    match route.gives {
        Some((_, media_type)) => Operation {
            id: route.name,
            summary: "Converts a file to the other form.",
            takes: route.takes,
            parameters: Vec::new(),
            responses: json!({
                "200": {"description": "The converted file.", "content": {media_type: {}}},
                "415": other_media_type,
                "422": response("The body is not mzTab.", "Messages"),
            }),
        },
        None => Operation {
            id: route.name,
            summary: "Validates a file.",
            takes: route.takes,
            parameters: vec![
                level(),
                most_messages(),
                flag("semanticValidation", "Whether to check vocabulary terms."),
            ],
            responses: json!({
                "200": response("There is no message at that level.", "Messages"),
                "415": other_media_type,
                "422": response("There are messages at that level.", "Messages"),
            }),
        },
    }
}

fn of_products() -> Operation {
    let products = json!({"type": "string", "enum": ["report", "json", "tab", "fixed"]});
    let mappings =
        json!({"type": "string", "enum": ["standard", "metabolights"], "default": "standard"});
    Operation {
        id: "make",
        summary: "Makes the HTML report on a file of any form, or the file as JSON, as tab, or fixed.",
        takes: &["*/*"],
        parameters: vec![
            json!({"name": "product", "in": "path", "required": true, "schema": products}),
            query("name", "What messages call the file.", json!({"type": "string"})),
            level(),
            flag("strict", "Whether every breach of a MUST is an error."),
            query("mapping", "Which terms each field takes.", mappings),
        ],
        responses: json!({
            "200": {"description": "The product.", "content": {"*/*": {}}},
            "422": response("The body is not mzTab.", "Refusal"),
        }),
    }
}

fn response(description: &str, schema: &str) -> Value {
    let schema = json!({"$ref": format!("#/components/schemas/{schema}")});
    json!({"description": description, "content": {JSON: {"schema": schema}}})
}

fn query(name: &str, description: &str, schema: Value) -> Value {
    json!({"name": name, "in": "query", "description": description, "schema": schema})
}

fn flag(name: &str, description: &str) -> Value {
    query(name, description, json!({"type": "boolean", "default": false}))
}

fn level() -> Value {
    let schema = json!({"type": "string", "enum": ["info", "warn", "error"], "default": "info"});
    query("level", "The lowest level to report.", schema)
}

fn most_messages() -> Value {
    let schema = json!({"type": "integer", "minimum": 0, "maximum": MAX_MESSAGES, "default": DEFAULT_MESSAGES});
    query("maxErrors", "The most messages to list, the gravest first.", schema)
}
