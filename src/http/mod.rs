//! The HTTP side: transports for GraphQL, downloads, the console, GraphiQL, health and metrics.

mod body;
mod callback;
mod caller;
mod console;
mod download;
mod graphiql;
mod metrics;
mod multipart;
mod quota;
mod reply;
mod scim;
mod socket;
mod transport;

use std::net::{SocketAddr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use actix_cors::Cors;
use actix_web::dev::{ServerHandle, Service, ServiceResponse};
use actix_web::http::{ConnectionType, StatusCode, header};
use actix_web::middleware::Condition;
use actix_web::{HttpResponse, HttpServer, web};
use futures_util::TryFutureExt;
use ipnet::IpNet;
use socket2::{Domain, Socket, Type};
use tokio::sync::watch;

pub use self::console::SampleAccount;
pub use self::graphiql::Tab;
pub use self::metrics::Metrics;
use self::quota::Quota;
use crate::config::{Limits, Node};
use crate::graphql::{Api, DocumentLimits};
use crate::model::StartError;
use crate::service::App;

/// Each may fill the temporary folder with a file of the largest size.
const UPLOADS_PER_USER: usize = 4;

/// What every handler shares.
struct State {
    app: Arc<App>,
    api: Api,
    limits: Limits,
    trusted_proxies: Vec<IpNet>,
    ping_interval: Duration,
    metrics: Metrics,
    sockets: Quota,
    subscriptions: Quota,
    uploads: Quota,
    /// Becomes true when the server begins to shut down.
    closing: watch::Sender<bool>,
}

/// What the two pages offer to someone who has just arrived.
pub struct Examples {
    pub tabs: Vec<Tab>,
    pub accounts: Vec<SampleAccount>,
}

pub struct Listeners {
    api: TcpListener,
    metrics: Option<TcpListener>,
}

impl Listeners {
    pub fn bind(node: &Node) -> Result<Self, StartError> {
        let bind = |address: SocketAddr| {
            let listen = || {
                let socket = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
                #[cfg(unix)]
                socket.set_reuse_address(true)?;
                // Connections inherit it: the kernel drops a client that has stopped reading.
                #[cfg(target_os = "linux")]
                socket.set_tcp_user_timeout(Some(node.limits.request_timeout))?;
                socket.set_tcp_nodelay(true)?;
                socket.bind(&address.into())?;
                socket.listen(1024).map(|()| TcpListener::from(socket))
            };
            listen().map_err(|error| StartError(format!("cannot listen on {address}: {error}")))
        };
        Ok(Self { api: bind(node.listen)?, metrics: node.metrics_listen.map(bind).transpose()? })
    }
}

/// The running HTTP servers.
pub struct Frontend {
    pub address: SocketAddr,
    pub metrics_address: Option<SocketAddr>,
    state: web::Data<State>,
    servers: Vec<ServerHandle>,
}

impl Frontend {
    pub fn start(
        app: Arc<App>,
        node: &Node,
        listeners: Listeners,
        metrics: Metrics,
        examples: Examples,
    ) -> Result<Self, StartError> {
        let limits = node.limits;
        let documents = DocumentLimits {
            query_bytes: limits.max_query_size,
            argument_bytes: 4 * limits.max_body_size as u64,
            depth: limits.max_depth,
            fields: limits.max_fields,
            aliases: limits.max_aliases,
            cost: limits.max_cost as u64,
        };
        let state = web::Data::new(State {
            app,
            api: Api::new(documents, node.introspection)?,
            limits,
            trusted_proxies: node.trusted_proxies.clone(),
            ping_interval: node.ping_interval,
            metrics,
            sockets: Quota::new("open sockets", limits.max_sockets),
            subscriptions: Quota::new("subscriptions", limits.max_subscriptions),
            uploads: Quota::new("uploads under way", UPLOADS_PER_USER),
            closing: watch::Sender::new(false),
        });
        let page = node.graphiql.then(|| graphiql::Page::new(node, &examples.tabs)).transpose()?;
        let site = console::Site { graphiql: node.graphiql, samples: examples.accounts };
        Self::listen(state, page, node.console.then(|| web::Data::new(site)), node, listeners)
            .map_err(|error| StartError(format!("cannot serve: {error}")))
    }

    fn listen(
        state: web::Data<State>,
        page: Option<graphiql::Page>,
        site: Option<web::Data<console::Site>>,
        node: &Node,
        listeners: Listeners,
    ) -> std::io::Result<Self> {
        let address = listeners.api.local_addr()?;
        let metrics_address =
            listeners.metrics.as_ref().map(TcpListener::local_addr).transpose()?;
        let (shared, origins) = (state.clone(), node.cors_origins.clone());
        let api = HttpServer::new(move || {
            actix_web::App::new()
                .app_data(shared.clone())
                .wrap_fn(|request, routes| routes.call(request).map_ok(announce_close))
                .wrap(Condition::new(!origins.is_empty(), cors(&origins)))
                .service(web::resource("/graphql").get(transport::get).post(transport::post))
                .service(web::resource("/healthz").get(async || "ok\n"))
                .service(web::resource("/readyz").get(ready))
                .service(web::resource("/downloads/access-review.csv").get(download::access_review))
                .service(web::resource("/sso/{provider}/callback").get(callback::pass_on))
                .service(web::resource(["/scim/v2", "/scim/v2/{path:.*}"]).to(scim::serve))
                .configure(|routes| page.iter().for_each(|page| page.add_routes(routes)))
                .configure(|routes| site.iter().for_each(|site| console::add_routes(routes, site)))
        });
        // A request ends when its client hangs up, and its statements with it.
        let api = api.keep_alive(node.keep_alive).h1_allow_half_closed(false);
        let grace = node.shutdown_timeout.as_secs().max(1);
        let mut servers =
            vec![api.disable_signals().shutdown_timeout(grace).listen(listeners.api)?.run()];
        if let Some(listener) = listeners.metrics {
            let shared = state.clone();
            let routes = move || {
                actix_web::App::new()
                    .app_data(shared.clone())
                    .route("/metrics", web::get().to(metrics::scrape))
            };
            servers.push(
                HttpServer::new(routes)
                    .workers(1)
                    .disable_signals()
                    .shutdown_timeout(1)
                    .listen(listener)?
                    .run(),
            );
        }
        let handles = servers.iter().map(|server| server.handle()).collect();
        servers.into_iter().for_each(|server| drop(tokio::spawn(server)));
        Ok(Self { address, metrics_address, state, servers: handles })
    }

    pub async fn stop(&self) {
        self.state.closing.send_replace(true);
        for server in &self.servers {
            server.stop(true).await;
        }
    }
}

/// Without credentials: the API takes bearer tokens, never cookies. So any header may be sent.
fn cors(origins: &[String]) -> Cors {
    let cors = origins.iter().fold(Cors::default(), |cors, origin| cors.allowed_origin(origin));
    cors.allowed_methods(["GET", "POST"])
        .allow_any_header()
        .expose_headers([reply::REQUEST_ID, header::CONTENT_DISPOSITION, header::RETRY_AFTER])
        .max_age(3600)
}

/// The library closes a connection on which it has passed over an upgrade, and does not say so.
fn announce_close(mut answer: ServiceResponse) -> ServiceResponse {
    if answer.request().head().upgrade() && answer.status() != StatusCode::SWITCHING_PROTOCOLS {
        answer.response_mut().head_mut().set_connection_type(ConnectionType::Close);
    }
    answer
}

async fn ready(state: web::Data<State>) -> HttpResponse {
    match state.app.is_ready().await {
        true => HttpResponse::Ok().body("ready\n"),
        false => HttpResponse::ServiceUnavailable().body("the database is not available\n"),
    }
}
