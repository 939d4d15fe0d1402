//! Starting and stopping a node.

use std::net::SocketAddr;
use std::sync::Arc;

use tokio::task::JoinSet;

use crate::config::{self, Node, Serve};
use crate::http::{Examples, Frontend, Listeners, Metrics, Tab};
use crate::model::{Clock, StartError};
use crate::service::sign_on::SignOnOptions;
use crate::service::tenancy::installation;
use crate::service::{App, ServiceOptions};
use crate::store::{DatabaseUrl, StoreOptions};

/// A running server. It works on the Tokio runtime that started it, and on threads of its own.
pub struct Server {
    app: Arc<App>,
    frontend: Frontend,
    background: JoinSet<()>,
}

/// A node whose ports are taken and whose database is open, but which serves nothing yet.
pub(crate) struct Opened {
    pub app: Arc<App>,
    listeners: Listeners,
    metrics: Metrics,
}

pub(crate) async fn open_app(
    url: DatabaseUrl,
    node: &Node,
    metrics: &Metrics,
    clock: Clock,
) -> Result<Arc<App>, StartError> {
    let store = StoreOptions {
        url,
        connections: node.database_connections,
        cache_bytes: node.cache_size as u64,
        result_cache_bytes: node.result_cache_size as u64,
        query_time_limit: node.limits.data_query_timeout,
        statements: metrics.statements.clone(),
    };
    let options = ServiceOptions {
        public_url: node.public_url.clone(),
        sign_on: SignOnOptions {
            encryption_key: node.encryption_key.clone(),
            provider_networks: node.provider_networks.clone(),
            provider_timeout: node.provider_timeout,
        },
        unsafe_password_hashes: node.unsafe_password_hashes,
        many_grants: node.many_grants,
        max_password_length: node.limits.max_password_length.into(),
        max_result_rows: node.limits.max_result_rows,
        max_result_size: node.limits.max_result_size,
        max_preview_pairs: node.limits.max_preview_pairs,
    };
    let opened = App::open(store, options, clock).await;
    opened.map_err(|error| StartError(format!("cannot open the database: {}", error.detail())))
}

impl Opened {
    /// The ports come first, so that a start that cannot succeed leaves the database alone.
    pub async fn new(url: DatabaseUrl, node: &Node, clock: Clock) -> Result<Self, StartError> {
        if node.encryption_key.as_ref().is_some_and(|key| key.len() < 32) {
            return Err(StartError("BAILIWICK_ENCRYPTION_KEY needs at least 32 bytes".into()));
        }
        let (listeners, metrics) = (Listeners::bind(node)?, Metrics::default());
        Ok(Self { app: open_app(url, node, &metrics, clock).await?, listeners, metrics })
    }

    pub fn serve(self, node: &Node, examples: Examples) -> Result<Server, StartError> {
        let frontend =
            Frontend::start(self.app.clone(), node, self.listeners, self.metrics, examples)?;
        if node.unsafe_password_hashes {
            tracing::warn!("passwords are stored with a hash that is fit only for tests");
        }
        let background = self.app.work_in_background(node.housekeeping_interval);
        Ok(Server { app: self.app, frontend, background })
    }
}

impl Server {
    /// Starts a server as `bailiwick serve` does with these flags. Settings that they leave out come
    /// from the environment, but not from `.env`.
    pub async fn start(flags: &[&str], clock: Clock) -> Result<Self, StartError> {
        Self::serve(config::parse(["bailiwick"].iter().chain(flags))?, clock).await
    }

    pub(crate) async fn serve(settings: Serve, clock: Clock) -> Result<Self, StartError> {
        let Serve { database, admin_email, admin_password, node } = settings;
        let opened = Opened::new(database.url()?, &node, clock).await?;
        let made_up =
            installation::bootstrap(&opened.app, &admin_email, admin_password.as_deref()).await;
        let made_up = made_up.map_err(|error| match error.field {
            Some(_) => StartError(format!("BAILIWICK_ADMIN_PASSWORD cannot be used: {error}")),
            None => error.into(),
        })?;
        // To standard output, as the log goes to standard error and must hold no secret.
        if let Some(password) = made_up {
            println!(
                "Created the system administrator {} with the password {password}",
                &*admin_email
            );
            println!("It is shown only this once.");
        }
        let blank = serde_json::json!({ "domain": null, "email": "", "password": "" });
        opened.serve(&node, Examples { tabs: vec![Tab::sign_in(blank)], accounts: Vec::new() })
    }

    /// Where it serves the API.
    pub fn address(&self) -> SocketAddr {
        self.frontend.address
    }

    /// Where it serves metrics, if it does.
    pub fn metrics_address(&self) -> Option<SocketAddr> {
        self.frontend.metrics_address
    }

    /// Stops accepting requests, lets those that are running finish, and closes the database.
    pub async fn stop(mut self) {
        self.frontend.stop().await;
        self.background.shutdown().await;
        self.app.close().await;
    }
}
