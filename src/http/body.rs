//! Reading what a request carries.

use actix_web::HttpRequest;
use actix_web::http::header;
use serde::de::DeserializeOwned;

use super::reply::Refusal;

/// Refuses a body that announces too great a length before any of it is read.
pub fn check_length(request: &HttpRequest, what: &str, most: usize) -> Result<(), Refusal> {
    let length = request
        .headers()
        .get(header::CONTENT_LENGTH)
        .and_then(|value| value.to_str().ok()?.parse::<u64>().ok());
    if length.is_some_and(|length| length > most as u64) {
        Err(Refusal::too_large(what, most))
    } else {
        Ok(())
    }
}

pub fn json<T: DeserializeOwned>(what: &str, bytes: &[u8]) -> Result<T, Refusal> {
    if bytes.trim_ascii_start().starts_with(b"[") {
        return Err(Refusal::malformed(format!(
            "{what} must be one JSON object. Batches are not supported."
        )));
    }
    serde_json::from_slice(bytes).map_err(|error| {
        Refusal::malformed(format!("{what} is not what GraphQL expects: {error}."))
    })
}
