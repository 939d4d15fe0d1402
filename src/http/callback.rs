//! Where a provider sends a browser back to.

use actix_web::http::header;
use actix_web::{HttpRequest, HttpResponse, web};
use serde::Deserialize;

use super::State;
use super::reply::{Exchange, Refusal};
use crate::model::Error;
use crate::service::Call;
use crate::service::sign_on::flow::{self, ProviderAnswer};

#[derive(Deserialize)]
struct Parameters {
    state: String,
    #[serde(flatten)]
    answer: ProviderAnswer,
}

pub async fn pass_on(
    request: HttpRequest,
    provider: web::Path<String>,
    state: web::Data<State>,
) -> HttpResponse {
    let exchange = Exchange::begin();
    let call = Call::anonymous(state.app.clone(), state.client_address(&request));
    let onward = async {
        let given = web::Query::<Parameters>::from_query(request.query_string());
        let given = given
            .map_err(|_| {
                Error::bad_input(
                    "state",
                    "This address only takes a provider's answer to a sign-in.",
                )
            })?
            .0;
        flow::pass_on(&call, &provider, &given.state, given.answer).await
    };
    match onward.await {
        Ok(url) => {
            exchange.conclude(&state.metrics, None);
            exchange
                .finish(&mut HttpResponse::SeeOther())
                .insert_header((header::LOCATION, url.as_str()))
                .insert_header((header::REFERRER_POLICY, "no-referrer"))
                .finish()
        }
        // No frontend is known to be safe to return to, so this error is a page for a person to read.
        Err(error) => {
            let Refusal(status, error) = error.into();
            exchange.conclude(&state.metrics, Some(&error));
            exchange
                .finish(&mut HttpResponse::build(status))
                .content_type("text/plain; charset=utf-8")
                .body(error.message)
        }
    }
}
