//! SCIM 2.0 over HTTP.

use actix_web::http::{Method, StatusCode, header};
use actix_web::{HttpRequest, HttpResponse, web};
use serde_json::{Value, json};
use tokio::time::timeout;

use super::State;
use super::body;
use super::reply::{Exchange, Refusal, timed_out};
use crate::model::{Code, Error, Named};
use crate::scim::{Body, Change, Fault, Kind, Projection, Search, discovery, list_response};
use crate::service::Call;
use crate::service::directory::{self, lookup};

enum Answer {
    Found(Value),
    /// With its location.
    Created(String, Value),
    Done,
}

pub async fn serve(
    request: HttpRequest,
    payload: web::Payload,
    state: web::Data<State>,
) -> HttpResponse {
    let (exchange, limit, shared) =
        (Exchange::begin(), state.limits.request_timeout, state.clone());
    // In a task of its own, so that a deactivation holds even if the directory hangs up.
    let running = actix_web::rt::spawn(async move {
        let answer = timeout(limit, Box::pin(answer(&request, payload, &shared))).await;
        answer.unwrap_or_else(|_| Err(Refusal(StatusCode::SERVICE_UNAVAILABLE, timed_out(limit))))
    });
    let outcome = running.await.unwrap_or_else(|failure| Err(Error::from(failure).into()));
    exchange.conclude(&state.metrics, outcome.as_ref().err().map(|refusal| &refusal.1));

    let mut response = HttpResponse::Ok();
    exchange.finish(&mut response);
    let body = match outcome {
        Ok(Answer::Done) => return response.status(StatusCode::NO_CONTENT).finish(),
        Ok(Answer::Found(body)) => body,
        Ok(Answer::Created(location, body)) => {
            response.status(StatusCode::CREATED).insert_header((header::LOCATION, location));
            body
        }
        Err(Refusal(status, error)) => {
            if status == StatusCode::UNAUTHORIZED {
                response.insert_header((header::WWW_AUTHENTICATE, "Bearer"));
            }
            if let Some(wait) = error.retry_after_ms {
                response.insert_header((header::RETRY_AFTER, wait.div_ceil(1_000)));
            }
            response.status(status);
            error_body(status, &error)
        }
    };
    response.content_type("application/scim+json; charset=utf-8").body(body.to_string())
}

fn error_body(status: StatusCode, error: &Error) -> Value {
    let mut body = json!({
        "schemas": ["urn:ietf:params:scim:api:messages:2.0:Error"], "status": status.as_str(), "detail": error.message,
    });
    if let Some(fault) = Fault::of(error).filter(|_| matches!(status.as_u16(), 400 | 409)) {
        body["scimType"] = fault.name().into();
    }
    body
}

async fn answer(
    request: &HttpRequest,
    payload: web::Payload,
    state: &State,
) -> Result<Answer, Refusal> {
    let call = state.call(request).await?;
    directory::admit(&call).await?;
    let path = request.match_info().query("path").trim_matches('/');
    let (endpoint, id) =
        path.split_once('/').map_or((path, None), |(endpoint, id)| (endpoint, Some(id)));
    let body = async {
        let bytes = body::bytes(request, payload, state.limits.max_body_size).await?;
        let unreadable =
            |error| Fault::InvalidSyntax.error(format!("The body is not JSON: {error}."));
        Ok::<Value, Refusal>(serde_json::from_slice(&bytes).map_err(unreadable)?)
    };
    if path == ".search" && request.method() == Method::POST {
        let search = Search::read(&[Kind::User, Kind::Group], &body.await?)?;
        return Ok(Answer::Found(lookup::search(&call, &search).await?));
    }
    let Some(kind) = Kind::all().find(|kind| kind.endpoint().eq_ignore_ascii_case(endpoint)) else {
        let found = describe(&call, endpoint, id)?;
        return if request.method() == Method::GET {
            Ok(Answer::Found(found))
        } else {
            Err(wrong_method())
        };
    };

    let parameters: Value =
        url::form_urlencoded::parse(request.query_string().as_bytes()).collect();
    let shown = Projection::read(kind, &parameters);
    let found = match (request.method().clone(), id) {
        (Method::GET, None) => {
            Some(lookup::search(&call, &Search::read(&[kind], &parameters)?).await?)
        }
        (Method::POST, Some(".search")) => {
            Some(lookup::search(&call, &Search::read(&[kind], &body.await?)?).await?)
        }
        (Method::GET, Some(id)) => Some(lookup::find(&call, kind, id, &shown).await?),
        (Method::POST, None) => {
            let (location, resource) =
                directory::create(&call, kind, &Change::whole(kind, &body.await?)?, &shown).await?;
            return Ok(Answer::Created(location, resource));
        }
        (Method::PUT, Some(id)) => {
            directory::change(&call, kind, id, &Body::Whole(body.await?), Some(&shown)).await?
        }
        (Method::PATCH, Some(id)) => {
            let shown = (kind == Kind::User || !shown.is_default()).then_some(&shown);
            directory::change(&call, kind, id, &Body::Patch(body.await?), shown).await?
        }
        (Method::DELETE, Some(id)) => directory::delete(&call, kind, id).await.map(|()| None)?,
        _ => return Err(wrong_method()),
    };
    Ok(found.map_or(Answer::Done, Answer::Found))
}

fn wrong_method() -> Refusal {
    Refusal::malformed("This address does not take that method.")
        .with_status(StatusCode::METHOD_NOT_ALLOWED)
}

/// The three endpoints of discovery.
fn describe(call: &Call, endpoint: &str, id: Option<&str>) -> Result<Value, Refusal> {
    let base = directory::base_url(call);
    let missing = Error::new(Code::NotFound, "SCIM has nothing at this address.");
    let all = match endpoint {
        "ServiceProviderConfig" if id.is_none() => return Ok(discovery::configuration(&base)),
        "ResourceTypes" => discovery::resource_types(&base),
        "Schemas" => discovery::schemas(&base),
        "Bulk" | "Me" => {
            return Err(Refusal::malformed("Only /Users and /Groups are served.")
                .with_status(StatusCode::NOT_IMPLEMENTED));
        }
        _ => return Err(missing.into()),
    };
    match id {
        Some(id) => Ok(all.into_iter().find(|one| one["id"] == id).ok_or(missing)?),
        None => Ok(list_response(all.clone(), 0, all.len() as u64)),
    }
}
