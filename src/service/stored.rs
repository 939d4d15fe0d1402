//! Definitions that are stored as JSON. Nothing is written that does not read back, and a record that
//! is damaged all the same spoils only itself.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::model::{Error, Result};

/// `field` is the input that can hold JSON of the caller's own.
pub fn encode<T: Serialize + DeserializeOwned>(
    field: &'static str,
    definition: &T,
) -> Result<String> {
    let text = serde_json::to_string(definition)?;
    let read_back = serde_json::from_str::<T>(&text).and_then(|read| serde_json::to_string(&read));
    if read_back.is_ok_and(|again| again == text) {
        return Ok(text);
    }
    let message =
        format!("`{field}` would not read back as it was given. JSON nests at most 127 deep.");
    Err(Error::limit(message).in_field(field))
}

/// `None` for a record that is damaged.
pub fn decode<T: DeserializeOwned>(text: &str) -> Option<T> {
    // Not the error's message, which can repeat a user's text.
    let log = |error: &serde_json::Error| {
        let record = std::any::type_name::<T>();
        tracing::warn!(record, column = error.column(), "a stored definition cannot be read");
    };
    serde_json::from_str(text).inspect_err(log).ok()
}

pub fn damaged(what: &str) -> Error {
    Error::conflict(format!(
        "The stored definition of this {what} cannot be read. Delete it, and make it anew."
    ))
}
