use std::collections::HashMap;
use std::fs::File;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use async_graphql::{Context, InputValueError, InputValueResult, Scalar, ScalarType, Value};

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
pub struct Uploads {
    pub files: HashMap<String, File>,
    uses: AtomicUsize,
}

impl Uploads {
    /// Of files, and of their uses, so that one upload is not imported fifty times.
    pub const MOST: usize = 10;
}

impl Upload {
    /// Mutations run one after another, so the uses of a file can share its position.
    pub fn open(&self, ctx: &Context<'_>) -> Result<File> {
        let missing =
            || Error::bad_input("file", "Send the file as a part of a multipart request.");
        let uploads =
            ctx.data_opt::<Option<Arc<Uploads>>>().and_then(Option::as_ref).ok_or_else(missing)?;
        let file = uploads.files.get(&self.0).ok_or_else(missing)?;
        if uploads.uses.fetch_add(1, Ordering::Relaxed) >= Uploads::MOST {
            let message = format!("One request uses its files at most {} times.", Uploads::MOST);
            return Err(Error::limit(message).in_field("file"));
        }
        Ok(file.try_clone()?)
    }
}
