//! Prometheus metrics. No label holds anything that a caller chose.

use actix_web::{HttpResponse, web};
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::ConstGauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;

use super::State;

pub struct Metrics {
    pub statements: Counter,
    pub(super) durations: Histogram,
    pub(super) errors: Family<[(&'static str, &'static str); 1], Counter>,
}

impl Default for Metrics {
    fn default() -> Self {
        let durations = Histogram::new(exponential_buckets(0.000_25, 4.0, 10));
        Self { statements: Counter::default(), durations, errors: Family::default() }
    }
}

pub(super) async fn scrape(state: web::Data<State>) -> HttpResponse {
    let (mut registry, metrics) = (Registry::with_prefix("bailiwick"), &state.metrics);
    let gauge = |value: usize| ConstGauge::new(value as i64);
    registry.register(
        "request_duration_seconds",
        "GraphQL operations, by how long they took",
        metrics.durations.clone(),
    );
    registry.register("errors", "Errors returned, by code", metrics.errors.clone());
    registry.register(
        "sql_statements",
        "SQL statements, other than revision reads",
        metrics.statements.clone(),
    );
    registry.register(
        "cache_bytes",
        "The estimated size of the cached facts",
        gauge(state.app.cache_bytes() as usize),
    );
    registry.register("sockets", "Open sockets of signed-in users", gauge(state.sockets.in_use()));
    registry.register(
        "subscriptions",
        "Running subscriptions",
        gauge(state.subscriptions.in_use()),
    );
    registry.register("uploads", "Uploads under way", gauge(state.uploads.in_use()));
    let mut text = String::new();
    match prometheus_client::encoding::text::encode(&mut text, &registry) {
        Ok(()) => HttpResponse::Ok()
            .content_type("application/openmetrics-text; version=1.0.0; charset=utf-8")
            .body(text),
        Err(_) => HttpResponse::InternalServerError().finish(),
    }
}
