//! The graphql-transport-ws protocol.

use std::collections::HashMap;
use std::net::IpAddr;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use actix_web::{HttpRequest, HttpResponse, web};
use actix_ws::{AggregatedMessage, AggregatedMessageStream, CloseCode, CloseReason, Session};
use futures_util::StreamExt;
use serde::Deserialize;
use serde_json::{Map, Value, json};
use tokio::task::{AbortHandle, JoinSet};
use tokio::time::{MissedTickBehavior, timeout};

use super::State;
use super::caller::{act_as, acting, bearer, unclear_act_as};
use super::reply::{Exchange, timed_out};
use crate::graphql::{OperationType, Outcome, Params};
use crate::model::{Code, Error};
use crate::service::{ACT_AS, Call};

const PROTOCOL: &str = "graphql-transport-ws";
const INIT_WAIT: Duration = Duration::from_secs(5);

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Message {
    ConnectionInit { payload: Option<Map<String, Value>> },
    Subscribe { id: String, payload: Value },
    Complete { id: String },
    Ping,
    Pong,
}

/// What the request that opened a socket said of its caller.
struct Opening {
    address: IpAddr,
    act_as: Result<Option<String>, Error>,
}

/// Why a socket ends: a close code and a reason, of which 123 bytes can be sent.
struct Close(u16, String);

fn close(code: u16, reason: &str) -> Close {
    Close(code, reason.into())
}

impl From<Error> for Close {
    fn from(error: Error) -> Self {
        match error.code {
            Code::LimitExceeded => Self(4429, error.message),
            Code::Unavailable | Code::Internal | Code::RateLimited => {
                close(1013, "Try again later")
            }
            _ => Self(4403, error.message),
        }
    }
}

pub fn accept(
    request: &HttpRequest,
    payload: web::Payload,
    state: web::Data<State>,
) -> HttpResponse {
    let (response, session, messages) =
        match actix_ws::handle_with_protocols(request, payload, &[PROTOCOL]) {
            Ok(upgraded) => upgraded,
            Err(error) => return error.error_response(),
        };
    let agreed = response.headers().contains_key(actix_web::http::header::SEC_WEBSOCKET_PROTOCOL);
    let act_as = act_as(request).map(|user| user.map(String::from));
    let most = state.limits.max_body_size;
    let opening = Opening { address: state.client_address(request), act_as };
    let messages =
        messages.max_frame_size(most).aggregate_continuations().max_continuation_size(most);
    let out = Outbox { session, state };
    actix_web::rt::spawn(async move {
        let mut socket = Socket { messages, out: out.clone(), heard: true };
        let Err(Close(code, mut reason)) = match agreed {
            true => socket.serve(opening).await,
            false => Err(close(4406, "Subprotocol not acceptable")),
        };
        reason.truncate(reason.floor_char_boundary(123));
        let goodbye = out
            .session
            .close(Some(CloseReason { code: CloseCode::from(code), description: Some(reason) }));
        let _ = timeout(Duration::from_secs(1), goodbye).await;
    });
    response
}

#[derive(Clone)]
struct Outbox {
    session: Session,
    state: web::Data<State>,
}

impl Outbox {
    /// The queue to the client is short. If it stays full, the client is dropped.
    async fn deliver(
        &self,
        sending: impl Future<Output = Result<(), actix_ws::Closed>>,
    ) -> Result<(), Close> {
        match timeout(self.state.limits.request_timeout, sending).await {
            Ok(Ok(())) => Ok(()),
            Ok(Err(_)) => Err(close(1000, "")),
            Err(_) => Err(close(1008, "Too slow to read")),
        }
    }

    async fn send(&self, message: Value) -> Result<(), Close> {
        self.deliver(self.session.clone().text(message.to_string())).await
    }

    /// Returns whether the operation goes on. An error from before execution ends the operation.
    async fn send_outcome(&self, id: &str, mut outcome: Outcome) -> Result<bool, Close> {
        Exchange::begin().account_for(&mut outcome, &self.state.metrics);
        let ran = outcome.data.is_some();
        let message = match ran {
            true => json!({ "id": id, "type": "next", "payload": outcome }),
            false => json!({ "id": id, "type": "error", "payload": outcome.errors }),
        };
        // A client that reads slowly must not keep the place of a large answer.
        drop(outcome);
        self.send(message).await.map(|()| ran)
    }

    async fn run(self, id: String, params: Params, call: Arc<Call>) -> Result<(), Close> {
        let (api, limit) = (&self.state.api, self.state.limits.request_timeout);
        let prepared = api.prepare(params, &call).await;
        let listens =
            prepared.as_ref().is_ok_and(|operation| operation.kind == OperationType::Subscription);
        let mut outcomes = match prepared {
            Ok(operation) if listens => api.subscribe(operation, call).await,
            prepared => {
                // Subscriptions only notify. A query or mutation needs a token that would still be good over HTTP.
                let outcome = match call.require_fresh_token().map_err(Outcome::from).and(prepared)
                {
                    Ok(operation) => timeout(limit, api.execute(operation, call, None))
                        .await
                        .unwrap_or_else(|_| timed_out(limit).into()),
                    Err(refusal) => refusal,
                };
                futures_util::stream::iter([outcome]).boxed()
            }
        };
        while let Some(outcome) = outcomes.next().await {
            // A client subscribes again after a close, but not after an error.
            if listens
                && outcome.errors.iter().any(|fault| fault.extensions.code == Code::Unauthenticated)
            {
                return Err(close(
                    4403,
                    "This session or token has ended, or the password has changed.",
                ));
            }
            if !self.send_outcome(&id, outcome).await? {
                return Ok(());
            }
        }
        self.send(json!({ "id": id, "type": "complete" })).await
    }
}

struct Socket {
    messages: AggregatedMessageStream,
    out: Outbox,
    /// Whether anything has come from the client since the last ping.
    heard: bool,
}

impl Socket {
    async fn receive(&mut self) -> Result<Message, Close> {
        loop {
            let received = self.messages.recv().await;
            self.heard = true;
            match received {
                Some(Ok(AggregatedMessage::Text(text))) => match serde_json::from_str(&text) {
                    Ok(Message::Ping) => self.out.send(json!({ "type": "pong" })).await?,
                    Ok(Message::Pong) => {}
                    Ok(message) => return Ok(message),
                    Err(_) => return Err(close(4400, "Invalid message")),
                },
                Some(Ok(AggregatedMessage::Ping(bytes))) => {
                    self.out.deliver(self.out.session.clone().pong(&bytes)).await?
                }
                Some(Ok(AggregatedMessage::Pong(_))) => {}
                Some(Ok(AggregatedMessage::Binary(_))) => {
                    return Err(close(4400, "Invalid message"));
                }
                Some(Ok(AggregatedMessage::Close(_))) | None => return Err(close(1000, "")),
                Some(Err(_)) => return Err(close(1009, "Message too large or malformed")),
            }
        }
    }

    /// Also keeps proxies from closing a quiet socket.
    async fn ping(&mut self) -> Result<(), Close> {
        if !std::mem::take(&mut self.heard) {
            return Err(close(1001, "No answer to a ping"));
        }
        self.out.deliver(self.out.session.clone().ping(b"")).await
    }

    async fn sign_in(&mut self, opening: Opening) -> Result<Call, Close> {
        let first = timeout(INIT_WAIT, self.receive())
            .await
            .map_err(|_| close(4408, "Connection initialisation timeout"))?;
        let Message::ConnectionInit { payload } = first? else {
            return Err(close(4401, "Unauthorized"));
        };
        let given = |name: &'static str| {
            payload
                .iter()
                .flatten()
                .filter(move |(key, _)| key.eq_ignore_ascii_case(name))
                .map(|(_, value)| value)
        };
        let token = given("authorization").next().and_then(|value| bearer(value.as_str()?));
        let call = Call::new(self.out.state.app.clone(), token, opening.address).await;

        // A browser cannot give a socket headers, so the payload may name the user too.
        let header = opening.act_as?;
        let mut user = header.as_deref();
        for named in given(ACT_AS) {
            let agrees = |named: &&str| user.is_none_or(|user| user == *named);
            user = Some(named.as_str().filter(agrees).ok_or_else(unclear_act_as)?);
        }
        let call = acting(call, user).await?;
        call.authenticate().await?;
        Ok(call)
    }

    /// Runs until there is a reason to close. Its operations end with it.
    async fn serve(&mut self, opening: Opening) -> Result<std::convert::Infallible, Close> {
        let (call, out) = (self.sign_in(opening).await?, self.out.clone());
        let (user, state) = (call.caller()?.id(), &out.state);
        let _slot = state.sockets.take(user)?;
        out.send(json!({ "type": "connection_ack" })).await?;

        let (mut tasks, mut running) = (JoinSet::new(), HashMap::<String, AbortHandle>::new());
        let (mut pings, mut closing) =
            (tokio::time::interval(state.ping_interval), state.closing.subscribe());
        pings.set_missed_tick_behavior(MissedTickBehavior::Delay);
        let mut revoked = pin!(until_revoked(&call));
        loop {
            tokio::select! {
                message = self.receive() => match message? {
                    Message::Subscribe { id, .. } if running.get(&id).is_some_and(|task| !task.is_finished()) => {
                        return Err(close(4409, "A subscriber with this ID already exists"));
                    }
                    Message::Subscribe { id, payload } => match state.subscriptions.take(user) {
                        Ok(slot) => {
                            let params = params_of(payload)?;
                            let work = out.clone().run(id.clone(), params, Arc::new(call.again()));
                            running.insert(id, tasks.spawn_local(async move { (work.await, slot).0 }));
                        }
                        Err(error) => drop(out.send_outcome(&id, error.into()).await?),
                    },
                    Message::Complete { id } => running.remove(&id).into_iter().for_each(|task| task.abort()),
                    _ => return Err(close(4429, "Too many initialisation requests")),
                },
                Some(finished) = tasks.join_next() => {
                    running.retain(|_, task| !task.is_finished());
                    finished.unwrap_or(Ok(()))?;
                }
                error = &mut revoked => return Err(error.into()),
                _ = pings.tick() => self.ping().await?,
                () = async { drop(closing.wait_for(|closing| *closing).await) } => return Err(close(1001, "The server is shutting down")),
            }
        }
    }
}

fn params_of(payload: Value) -> Result<Params, Close> {
    let params = serde_json::from_value::<Params>(payload).ok();
    params.filter(Params::asks_for_something).ok_or_else(|| close(4400, "Invalid message"))
}

/// A socket lives as long as its session, not just as long as the access token that opened it.
async fn until_revoked(call: &Call) -> Error {
    loop {
        call.next_beat().await;
        match call.authenticate().await {
            Err(error) if error.code != Code::Unavailable => return error,
            _ => {}
        }
    }
}
