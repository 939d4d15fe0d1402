//! Reading what a request carries.

use actix_web::http::header;
use actix_web::{HttpRequest, web};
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

pub async fn bytes(
    request: &HttpRequest,
    payload: web::Payload,
    most: usize,
) -> Result<web::Bytes, Refusal> {
    check_length(request, "A request", most)?;
    let body =
        payload.to_bytes_limited(most).await.map_err(|_| Refusal::too_large("A request", most))?;
    body.map_err(|_| Refusal::malformed("The body broke off."))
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
