//! Turning an outcome into a response, a log line and a measurement.

use std::time::{Duration, Instant};

use actix_web::http::StatusCode;
use actix_web::http::header::{self, HeaderName, HeaderValue};
use actix_web::web::Bytes;
use actix_web::{HttpRequest, HttpResponse};
use tokio::sync::oneshot;

use super::{Metrics, State};
use crate::graphql::Outcome;
use crate::model::{Code, Error, Named};

pub const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");
/// How long a large answer keeps its place while it is sent. A slow client must not keep it for good.
const SENDING: Duration = Duration::from_secs(2);

/// One request, from arrival to answer.
pub struct Exchange {
    pub id: String,
    started: Instant,
}

impl Exchange {
    pub fn begin() -> Self {
        Self { id: format!("{:016x}", rand::random::<u64>()), started: Instant::now() }
    }

    /// Stamps and logs the errors. Messages are not logged: they can repeat what the caller sent.
    pub fn account_for(&self, outcome: &mut Outcome, metrics: &Metrics) {
        let request_id = self.id.as_str();
        for fault in &mut outcome.errors {
            request_id.clone_into(&mut fault.extensions.request_id);
            metrics.errors.get_or_create(&[("code", fault.extensions.code.name())]).inc();
        }
        let failure = outcome.errors.iter().find(|fault| fault.cause.is_some());
        match failure
            .or(outcome.errors.first())
            .map(|fault| (fault.extensions.code.name(), &fault.cause))
        {
            Some((code, Some(cause))) => tracing::error!(request_id, code, cause, "request failed"),
            Some((code, None)) => tracing::info!(request_id, code, "request refused"),
            None => tracing::debug!(
                request_id,
                micros = self.started.elapsed().as_micros() as u64,
                "request served"
            ),
        }
    }

    /// Logs and counts an answer that is not GraphQL's.
    pub fn conclude(&self, metrics: &Metrics, error: Option<&Error>) {
        self.account_for(&mut error.cloned().map(Outcome::from).unwrap_or_default(), metrics);
        self.measure(metrics);
    }

    pub fn measure(&self, metrics: &Metrics) {
        metrics.durations.observe(self.started.elapsed().as_secs_f64());
    }

    pub fn respond(
        self,
        state: &State,
        media: Media,
        answer: Result<Outcome, Refusal>,
    ) -> HttpResponse {
        let (status, mut outcome) = match answer {
            Err(Refusal(status, error)) => (status, error.into()),
            // With plain JSON a client cannot tell our 4xx from a proxy's, so the status stays 200.
            Ok(outcome) if outcome.data.is_some() || media == Media::Json => {
                (StatusCode::OK, outcome)
            }
            Ok(outcome) => (
                outcome
                    .errors
                    .first()
                    .map_or(StatusCode::OK, |fault| status_of(fault.extensions.code)),
                outcome,
            ),
        };
        self.account_for(&mut outcome, &state.metrics);
        self.measure(&state.metrics);
        let Ok(body) = body_of(&mut outcome) else {
            return HttpResponse::InternalServerError().finish();
        };
        let mut response = HttpResponse::build(status);
        if status == StatusCode::METHOD_NOT_ALLOWED {
            response.insert_header((header::ALLOW, "POST"));
        }
        if let Some(wait) = outcome.errors.iter().find_map(|fault| fault.extensions.retry_after_ms)
        {
            response.insert_header((header::RETRY_AFTER, wait.div_ceil(1_000)));
        }
        response.insert_header((header::CONTENT_TYPE, media.content_type()));
        self.finish(&mut response).body(body)
    }

    pub fn finish<'a>(
        &self,
        response: &'a mut actix_web::HttpResponseBuilder,
    ) -> &'a mut actix_web::HttpResponseBuilder {
        response
            .insert_header((REQUEST_ID, self.id.as_str()))
            .insert_header((header::CACHE_CONTROL, HeaderValue::from_static("no-store")))
            .insert_header((header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff")))
    }
}

fn body_of(outcome: &mut Outcome) -> serde_json::Result<Bytes> {
    let Some(large) = outcome.large.take() else {
        return serde_json::to_vec(outcome).map(Bytes::from);
    };
    let (mut json, (_unsent, sent)) = (Vec::with_capacity(large.size), oneshot::channel::<()>());
    serde_json::to_writer(&mut json, outcome)?;
    actix_web::rt::spawn(async move {
        let _ = tokio::time::timeout(SENDING, sent).await;
        drop(large);
    });
    Ok(Bytes::from_owner(LargeBody { json, _unsent }))
}

/// Dropped when its last byte is sent.
struct LargeBody {
    json: Vec<u8>,
    _unsent: oneshot::Sender<()>,
}

impl AsRef<[u8]> for LargeBody {
    fn as_ref(&self) -> &[u8] {
        &self.json
    }
}

/// A request that never became a GraphQL operation.
pub struct Refusal(pub StatusCode, pub Error);

impl Refusal {
    pub fn malformed(message: impl Into<String>) -> Self {
        Error::new(Code::BadUserInput, message).into()
    }

    pub fn too_large(what: &str, most: usize) -> Self {
        Self(
            StatusCode::PAYLOAD_TOO_LARGE,
            Error::limit(format!("{what} has at most {most} bytes.")),
        )
    }

    pub fn with_status(self, status: StatusCode) -> Self {
        Self(status, self.1)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(status_of(error.code), error)
    }
}

pub fn timed_out(limit: Duration) -> Error {
    Error::limit(format!(
        "The request passed its time limit of {limit:?}. Each of its mutations was made whole or not at all."
    ))
}

fn status_of(code: Code) -> StatusCode {
    match code {
        Code::Unauthenticated => StatusCode::UNAUTHORIZED,
        Code::Forbidden | Code::FeatureDisabled => StatusCode::FORBIDDEN,
        Code::NotFound => StatusCode::NOT_FOUND,
        Code::BadUserInput | Code::LimitExceeded => StatusCode::BAD_REQUEST,
        Code::Conflict => StatusCode::CONFLICT,
        Code::RateLimited => StatusCode::TOO_MANY_REQUESTS,
        Code::Unavailable => StatusCode::SERVICE_UNAVAILABLE,
        Code::Internal => StatusCode::INTERNAL_SERVER_ERROR,
    }
}

/// The two media types of GraphQL over HTTP.
#[derive(Clone, Copy, PartialEq)]
pub enum Media {
    Json,
    GraphqlResponse,
}

impl Media {
    /// The one that the client likes best; `None` if it accepts neither.
    pub fn accepted(request: &HttpRequest) -> Option<Self> {
        if !request.headers().contains_key(header::ACCEPT) {
            return Some(Self::Json);
        }
        let header::Accept(mut wishes) = header::Header::parse(request).ok()?;
        wishes.retain(|wish| wish.quality > header::Quality::ZERO);
        header::Accept(wishes).ranked().iter().find_map(|wish| match wish.essence_str() {
            "application/graphql-response+json" => Some(Self::GraphqlResponse),
            "application/json" | "application/*" | "*/*" => Some(Self::Json),
            _ => None,
        })
    }

    fn content_type(self) -> HeaderValue {
        HeaderValue::from_static(match self {
            Self::Json => "application/json; charset=utf-8",
            Self::GraphqlResponse => "application/graphql-response+json; charset=utf-8",
        })
    }
}
