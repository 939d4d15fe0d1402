//! Uploads, by the GraphQL multipart request convention. Nothing is read before the caller is known,
//! and files go to unnamed temporary files, which vanish with the request or the process.

use std::collections::HashMap;
use std::sync::Arc;

use actix_web::http::header;
use actix_web::{HttpRequest, web};
use futures_util::{FutureExt, StreamExt, stream};
use multer::{Constraints, Field, Multipart, SizeLimit};
use serde_json::{Map, Value};
use tokio::io::AsyncWriteExt;
use tokio::sync::mpsc;

use super::State;
use super::body::{check_length, json};
use super::reply::Refusal;
use crate::config::Limits;
use crate::graphql::{OperationType, Outcome, Params, Uploads};
use crate::model::{Error, at_most, quoted};

pub async fn execute(
    request: &HttpRequest,
    mut payload: web::Payload,
    state: &State,
) -> Result<Outcome, Refusal> {
    let signed_in = async {
        let call = state.call(request).await?;
        call.authenticate_to_write().await.map(|()| Arc::new(call))
    };
    let call = match signed_in.await {
        Ok(call) => call,
        // As a GraphQL error, so that a client refreshes its token as it does for any other request.
        Err(error) => return Ok(error.into()),
    };
    let _slot = state.uploads.take(call.caller()?.id())?;
    let Limits { max_upload_size, max_body_size, .. } = state.limits;
    check_length(request, "An upload", max_upload_size)?;
    let content_type =
        request.headers().get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok());
    let boundary = multer::parse_boundary(content_type.unwrap_or_default())?;

    // The parser wants a stream that can cross threads, which the payload cannot.
    let (sender, mut receiver) = mpsc::channel(1);
    let relay = async move {
        while let Some(chunk) = payload.next().await {
            if sender.send(chunk.map_err(|error| error.to_string())).await.is_err() {
                break;
            }
        }
    };
    let sizes = SizeLimit::new().whole_stream(max_upload_size as u64);
    let sizes =
        sizes.for_field("operations", max_body_size as u64).for_field("map", max_body_size as u64);
    let chunks = stream::poll_fn(move |context| receiver.poll_recv(context));
    let parts = Multipart::with_constraints(chunks, boundary, Constraints::new().size_limit(sizes));
    let (params, uploads) = tokio::select! {
        read = read(parts) => read?,
        never = relay.then(|()| std::future::pending()) => never,
    };

    // A request "starts" when it has arrived whole: what was revoked meanwhile must be seen.
    call.catch_up();
    match state.api.prepare(params, &call).await {
        Ok(operation) if operation.kind == OperationType::Mutation => {
            Ok(state.api.execute(operation, call, Some(uploads)).await)
        }
        Ok(_) => Err(Refusal::malformed("Only a mutation takes files.")),
        Err(refusal) => Ok(refusal),
    }
}

async fn read(mut parts: Multipart<'static>) -> Result<(Params, Uploads), Refusal> {
    let mut params: Params =
        json("`operations`", &expect(&mut parts, "operations").await?.bytes().await?)?;
    if let Some(flaw) = params.flaw() {
        return Err(Refusal::malformed(flaw));
    }
    let mut map: HashMap<String, Vec<String>> =
        json("`map`", &expect(&mut parts, "map").await?.bytes().await?)?;
    at_most("map", map.len(), Uploads::MOST)?;
    let (mut uploads, mut variables) = (Uploads::default(), params.json_variables()?);
    while let Some(mut part) = parts.next_field().await? {
        let name = part.name().unwrap_or_default().to_owned();
        let stray = || Refusal::malformed(format!("The part {} is not in `map`.", quoted(&name)));
        for path in map.remove(&name).ok_or_else(stray)? {
            let nowhere = || {
                Refusal::malformed(format!(
                    "`map` names {}, which is not among the variables.",
                    quoted(&path)
                ))
            };
            *variable(&mut variables, &path).ok_or_else(nowhere)? = Value::String(name.clone());
        }
        let mut file = tokio::fs::File::from_std(tempfile::tempfile().map_err(Error::from)?);
        while let Some(chunk) = part.chunk().await? {
            file.write_all(&chunk).await.map_err(Error::from)?;
        }
        file.flush().await.map_err(Error::from)?;
        let file = file.into_std().await;
        uploads.files.insert(name, file);
    }
    params.variables = Some(serde_json::value::to_raw_value(&variables).map_err(Error::from)?);
    match map.keys().next() {
        Some(missing) => Err(Refusal::malformed(format!(
            "`map` names the part {}, which was not sent.",
            quoted(missing)
        ))),
        None => Ok((params, uploads)),
    }
}

async fn expect(parts: &mut Multipart<'static>, name: &str) -> Result<Field<'static>, Refusal> {
    let part = parts.next_field().await?.filter(|part| part.name() == Some(name));
    part.ok_or_else(|| {
        Refusal::malformed(
            "A multipart request has the parts `operations` and `map`, and then its files.",
        )
    })
}

/// The place that a path such as `variables.input.file` names.
fn variable<'a>(variables: &'a mut Map<String, Value>, path: &str) -> Option<&'a mut Value> {
    let mut steps = path.strip_prefix("variables.")?.split('.');
    let first = variables.get_mut(steps.next()?)?;
    steps.try_fold(first, |value, step| match value {
        Value::Object(fields) => fields.get_mut(step),
        Value::Array(items) => items.get_mut(step.parse::<usize>().ok()?),
        _ => None,
    })
}

impl From<multer::Error> for Refusal {
    fn from(error: multer::Error) -> Self {
        match error {
            multer::Error::StreamSizeExceeded { limit } => {
                Self::too_large("An upload", limit as usize)
            }
            multer::Error::FieldSizeExceeded { limit, .. } => {
                Self::too_large("A request's JSON", limit as usize)
            }
            multer::Error::StreamReadFailed(cause) if cause.is::<multer::Error>() => {
                match cause.downcast::<multer::Error>() {
                    Ok(inner) => (*inner).into(),
                    Err(_) => Self::malformed("The body broke off."),
                }
            }
            other => Self::malformed(format!("The multipart body cannot be read: {other}.")),
        }
    }
}
