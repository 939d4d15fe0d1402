//! Files that are too large to be a field of a GraphQL answer.

use actix_web::http::header;
use actix_web::{HttpRequest, HttpResponse, web};
use futures_util::TryStreamExt;
use serde::Deserialize;

use super::State;
use super::reply::{Exchange, Media, Refusal};
use crate::service::insight::review;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Which {
    domain_id: Option<String>,
}

pub async fn access_review(request: HttpRequest, state: web::Data<State>) -> HttpResponse {
    let exchange = Exchange::begin();
    let opened = async {
        let call = state.call(&request).await?;
        call.authenticate().await?;
        let which = web::Query::<Which>::from_query(request.query_string())
            .map_err(|error| Refusal::malformed(error.to_string()))?;
        let domain = match &which.domain_id {
            Some(id) => Some(call.id_of("domainId", id).await?),
            None => None,
        };
        Ok(review::csv(call, domain).await?)
    };
    let rows = match opened.await {
        Ok(rows) => rows,
        Err(refusal) => return exchange.respond(&state, Media::Json, Err(refusal)),
    };
    // An error breaks the response off, so that a client cannot take part of a review for all of it.
    let request_id = exchange.id.clone();
    let rows = rows.inspect_err(move |error| {
        tracing::warn!(request_id, cause = error.detail(), "download broke off")
    });
    exchange
        .finish(&mut HttpResponse::Ok())
        .content_type("text/csv; charset=utf-8")
        .insert_header((header::CONTENT_DISPOSITION, "attachment; filename=\"access-review.csv\""))
        .streaming(rows.map_ok(web::Bytes::from))
}
