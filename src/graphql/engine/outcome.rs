//! The answer to a request.
//!
//! The library leaves a failed field out and orders fields by when they finished. The specification
//! wants null there, passed up to the nearest field that may be null, and the query's order.

use async_graphql::indexmap::IndexMap;
use async_graphql::parser::types::{BaseType, Type};
use async_graphql::{Name, PathSegment, Pos, Response, ServerError, Value};
use serde::Serialize;

use super::shape::Shape;
use crate::model::{Code, Error};

/// A page of 500 could otherwise fail 500 times over for one reason.
const MAX_ERRORS: usize = 100;
/// The library repeats bad values in full.
const MAX_MESSAGE_CHARS: usize = 500;

#[derive(Serialize)]
pub struct Outcome {
    /// Absent if the request was refused before it ran.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub data: Option<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Fault>,
}

#[derive(Serialize)]
pub struct Fault {
    message: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    locations: Vec<Pos>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    path: Vec<PathSegment>,
    pub extensions: Extensions,
    /// For the log only.
    #[serde(skip)]
    pub cause: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Extensions {
    pub code: Code,
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<usize>,
    pub request_id: String,
}

impl From<Error> for Fault {
    fn from(Error { code, message, field, index, cause }: Error) -> Self {
        let extensions =
            Extensions { code, field: field.map(String::from), index, request_id: String::new() };
        Self { message, locations: Vec::new(), path: Vec::new(), extensions, cause }
    }
}

impl From<ServerError> for Fault {
    fn from(error: ServerError) -> Self {
        let fault = match error.source::<Error>() {
            Some(ours) => ours.clone().into(),
            // All that the library raises by itself is about the query or its variables.
            None => {
                let mut message: String = error.message.chars().take(MAX_MESSAGE_CHARS).collect();
                if message.ends_with("expected type \"DateTime\"") {
                    message += ", such as \"2026-03-04T09:30:00Z\"";
                }
                let mut fault = Self::from(Error::new(Code::BadUserInput, message));
                (fault.extensions.field, fault.extensions.index) =
                    blamed(&error.message).unwrap_or_default();
                fault
            }
        };
        Self { locations: error.locations, path: error.path, ..fault }
    }
}

/// The field and list position in `Invalid value for argument "input.grants.0.level", …`.
fn blamed(message: &str) -> Option<(Option<String>, Option<usize>)> {
    let (path, problem) =
        message.strip_prefix("Invalid value for argument \"")?.split_once("\", ")?;
    let inner = problem.strip_prefix("field \"").or(problem.strip_prefix("unknown field \""));
    let inner = inner.and_then(|rest| rest.split('"').next());
    let field = inner.or(path.rsplit('.').find(|part| part.parse::<usize>().is_err()));
    Some((field.map(String::from), path.rsplit('.').find_map(|part| part.parse().ok())))
}

impl From<Error> for Outcome {
    fn from(refusal: Error) -> Self {
        Self { data: None, errors: vec![refusal.into()] }
    }
}

impl Outcome {
    pub(super) fn complete(response: Response, shape: &Shape) -> Self {
        let Response { mut data, errors, .. } = response;
        let ran = data != Value::Null
            || errors.is_empty()
            || errors.iter().any(|error| !error.path.is_empty());
        for error in &errors {
            put_null(&mut data, &error.path);
        }
        conform_object(&mut data, shape);
        Self {
            data: ran.then_some(data),
            errors: errors.into_iter().take(MAX_ERRORS).map(Fault::from).collect(),
        }
    }
}

fn put_null(value: &mut Value, path: &[PathSegment]) {
    // An object all of whose fields failed was returned as null.
    if *value == Value::Null && matches!(path.first(), Some(PathSegment::Field(_))) {
        *value = Value::Object(IndexMap::new());
    }
    match (value, path) {
        (Value::Object(fields), [PathSegment::Field(key), rest @ ..]) => {
            put_null(fields.entry(Name::new(key)).or_default(), rest);
        }
        (Value::List(items), [PathSegment::Index(index), rest @ ..]) => {
            items.get_mut(*index).into_iter().for_each(|item| put_null(item, rest));
        }
        _ => {}
    }
}

/// Whether the value is one that its type allows. If not, its parent must become null.
fn conform(value: &mut Value, ty: Option<&Type>, shape: &Shape) -> bool {
    match value {
        _ if shape.0.is_empty() => {}
        Value::List(items) => {
            let item_type =
                ty.and_then(
                    |ty| if let BaseType::List(item) = &ty.base { Some(&**item) } else { None },
                );
            if !items.iter_mut().all(|item| conform(item, item_type, shape)) {
                *value = Value::Null;
            }
        }
        _ => conform_object(value, shape),
    }
    *value != Value::Null || ty.is_none_or(|ty| ty.nullable)
}

fn conform_object(value: &mut Value, shape: &Shape) {
    let Value::Object(fields) = value else { return };
    let mut placed = 0;
    for field in &shape.0 {
        let in_order = fields.get_index(placed).is_some_and(|(key, _)| *key == field.key);
        let Some(found) = in_order.then_some(placed).or_else(|| fields.get_index_of(&field.key))
        else {
            continue;
        };
        fields.swap_indices(placed, found);
        if !conform(&mut fields[placed], field.ty.as_ref(), &field.shape) {
            *value = Value::Null;
            return;
        }
        placed += 1;
    }
    fields.truncate(placed);
}
