use std::collections::HashMap;
use std::fs::File;

use async_graphql::{Context, InputValueError, InputValueResult, Scalar, ScalarType, Value};
use parking_lot::Mutex;

use crate::model::{Error, Result, Timestamp, parse_rfc3339, rfc3339};

#[derive(Clone, Copy)]
pub struct DateTime(pub Timestamp);

/// A moment in RFC 3339 form, such as `2026-03-04T09:30:00Z`. It is returned in UTC, to the millisecond.
#[Scalar]
impl ScalarType for DateTime {
    fn parse(value: Value) -> InputValueResult<Self> {
        let time = if let Value::String(text) = &value { parse_rfc3339(text) } else { None };
        time.map(Self).ok_or_else(|| InputValueError::expected_type(value))
    }

    fn to_value(&self) -> Value {
        Value::String(rfc3339(self.0))
    }
}

/// Holds the name of a part of the request. The library's own type panics on a made-up reference.
pub struct Upload(String);

/// A file, sent by the GraphQL multipart request convention.
#[Scalar]
impl ScalarType for Upload {
    fn parse(value: Value) -> InputValueResult<Self> {
        if let Value::String(part) = value {
            Ok(Self(part))
        } else {
            Err(InputValueError::expected_type(value))
        }
    }

    fn to_value(&self) -> Value {
        Value::String(self.0.clone())
    }
}

/// The files of one request, by the names of their parts.
#[derive(Default)]
pub struct Uploads(pub Mutex<HashMap<String, File>>);

impl Upload {
    pub fn take(&self, ctx: &Context<'_>) -> Result<File> {
        let file = ctx.data_opt::<Uploads>().and_then(|uploads| uploads.0.lock().remove(&self.0));
        file.ok_or_else(|| {
            Error::bad_input(
                "file",
                "Send the file as a part of a multipart request, and use it once.",
            )
        })
    }
}
