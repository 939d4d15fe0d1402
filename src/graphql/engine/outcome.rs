//! The answer to a request.

use async_graphql::{PathSegment, Pos, ServerError, Value};
use serde::Serialize;

use super::inputs::Misfit;
use crate::model::{Code, Error};
use crate::service::LargeAnswer;

/// A library can repeat a bad value in full.
const MAX_MESSAGE_BYTES: usize = 2_000;

#[derive(Default, Serialize)]
pub struct Outcome {
    /// Absent if the request was refused before it ran.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub data: Option<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Fault>,
    #[serde(skip)]
    pub large: Option<Box<LargeAnswer>>,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    list: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    existing_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub retry_after_ms: Option<u32>,
    pub request_id: String,
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let Error {
            code, mut message, field, index, list, existing, retry_after_ms, cause, ..
        } = error;
        message.truncate(message.floor_char_boundary(MAX_MESSAGE_BYTES));
        let extensions = Extensions {
            code,
            field: field.map(String::from),
            index,
            list,
            existing_id: existing.map(|id| id.to_string()),
            retry_after_ms,
            request_id: String::new(),
        };
        Self { message, locations: Vec::new(), path: Vec::new(), extensions, cause }
    }
}

impl Fault {
    pub(super) fn at(self, position: Option<Pos>) -> Self {
        Self { locations: Vec::from_iter(position), ..self }
    }
}

/// A root field's error that did not come from its resolver.
pub(super) fn failure_of(key: &str, position: Pos, error: Error) -> ServerError {
    let path = vec![PathSegment::Field(key.into())];
    ServerError { path, ..async_graphql::Error::from(error).into_server_error(position) }
}

impl From<Misfit> for Fault {
    fn from(Misfit { error, field }: Misfit) -> Self {
        let mut fault = Self::from(error);
        fault.extensions.field = Some(field);
        fault
    }
}

impl From<ServerError> for Fault {
    fn from(error: ServerError) -> Self {
        // All that async-graphql raises by itself is about an argument.
        let ours = error.source::<Error>().cloned();
        let fault =
            Self::from(ours.unwrap_or_else(|| Error::new(Code::BadUserInput, error.message)));
        Self { locations: error.locations, path: error.path, ..fault }
    }
}

impl From<Fault> for Outcome {
    fn from(refusal: Fault) -> Self {
        Self { data: None, errors: vec![refusal], large: None }
    }
}

impl From<Error> for Outcome {
    fn from(refusal: Error) -> Self {
        Fault::from(refusal).into()
    }
}
