//! GraphQL over HTTP.

use std::sync::Arc;
use std::time::Duration;

use actix_web::http::{Method, StatusCode, header};
use actix_web::{HttpMessage, HttpRequest, HttpResponse, mime, web};
use serde::Deserialize;
use tokio::time::timeout;

use super::body::{bytes, json};
use super::reply::{Exchange, Media, Refusal, timed_out};
use super::{State, multipart, socket};
use crate::graphql::{OperationType, Outcome, Params};
use crate::model::{Code, Error};

pub async fn post(
    request: HttpRequest,
    payload: web::Payload,
    state: web::Data<State>,
) -> HttpResponse {
    let content_type = request.mime_type().ok().flatten();
    let is = |essence| content_type.as_ref().is_some_and(|given| given.essence_str() == essence);
    if is("multipart/form-data") {
        let work = Box::pin(multipart::execute(&request, payload, &state));
        return answer(&request, &state, state.limits.upload_timeout, work).await;
    }
    let charset = content_type.as_ref().and_then(|given| given.get_param(mime::CHARSET));
    answer(&request, &state, state.limits.request_timeout, async {
        if !is("application/json") || charset.is_some_and(|charset| charset != mime::UTF_8) {
            let refusal = Refusal::malformed("Send `Content-Type: application/json`, in UTF-8.");
            return Err(refusal.with_status(StatusCode::UNSUPPORTED_MEDIA_TYPE));
        }
        let params =
            json("The body", &bytes(&request, payload, state.limits.max_body_size).await?)?;
        run(&request, &state, params).await
    })
    .await
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct UrlParams {
    query: Option<String>,
    operation_name: Option<String>,
    variables: Option<String>,
    extensions: Option<String>,
}

pub async fn get(
    request: HttpRequest,
    payload: web::Payload,
    state: web::Data<State>,
) -> HttpResponse {
    // Any other upgrade, such as to HTTP/2, is an offer that may be passed over.
    let upgrade = request.headers().get(header::UPGRADE);
    if upgrade.is_some_and(|to| to.as_bytes().eq_ignore_ascii_case(b"websocket")) {
        return socket::accept(&request, payload, state);
    }
    answer(&request, &state, state.limits.request_timeout, async {
        let given = web::Query::<UrlParams>::from_query(request.query_string());
        let given = given
            .map_err(|_| {
                Refusal::malformed("Pass a `query` parameter, or POST the request as JSON.")
            })?
            .0;
        let or_null =
            |text: Option<String>| text.filter(|text| !text.is_empty()).unwrap_or("null".into());
        let params = Params {
            query: given.query,
            operation_name: given.operation_name,
            variables: json("`variables`", or_null(given.variables).as_bytes())?,
            extensions: json("`extensions`", or_null(given.extensions).as_bytes())?,
        };
        run(&request, &state, params).await
    })
    .await
}

async fn run(
    request: &HttpRequest,
    state: &web::Data<State>,
    params: Params,
) -> Result<Outcome, Refusal> {
    if let Some(flaw) = params.flaw() {
        return Err(Refusal::malformed(flaw));
    }
    let call = match state.call(request).await {
        Ok(call) => Arc::new(call),
        Err(error) => return Ok(error.into()),
    };
    let operation = match state.api.prepare(params, &call).await {
        Ok(operation) => operation,
        Err(refusal) => return Ok(refusal),
    };
    match operation.kind {
        OperationType::Mutation if request.method() == Method::GET => {
            Err(Refusal::malformed("A mutation must be sent with POST.")
                .with_status(StatusCode::METHOD_NOT_ALLOWED))
        }
        OperationType::Subscription => {
            let message =
                "A subscription needs a WebSocket with the graphql-transport-ws protocol.";
            Ok(Error::new(Code::BadUserInput, message).into())
        }
        // In a task of its own, so that a revocation holds even if its page is closed at once.
        OperationType::Mutation => {
            let (state, limit) = (state.clone(), state.limits.request_timeout);
            let running =
                async move { timeout(limit, state.api.execute(operation, call, None)).await };
            let outcome = actix_web::rt::spawn(running).await.map_err(Error::from)?;
            Ok(outcome.unwrap_or_else(|_| timed_out(limit).into()))
        }
        OperationType::Query => Ok(state.api.execute(operation, call, None).await),
    }
}

async fn answer(
    request: &HttpRequest,
    state: &State,
    time_limit: Duration,
    work: impl Future<Output = Result<Outcome, Refusal>>,
) -> HttpResponse {
    let exchange = Exchange::begin();
    let Some(media) = Media::accepted(request) else {
        let refusal =
            Refusal::malformed("Accept application/graphql-response+json or application/json.");
        return exchange.respond(
            state,
            Media::Json,
            Err(refusal.with_status(StatusCode::NOT_ACCEPTABLE)),
        );
    };
    let answer =
        timeout(time_limit, work).await.unwrap_or_else(|_| Ok(timed_out(time_limit).into()));
    exchange.respond(state, media, answer)
}
