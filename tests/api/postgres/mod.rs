//! Tests that start and stop a PostgreSQL of their own. `.ci/run` includes them.

mod cluster;
mod connecting;
mod locks;
mod outages;
mod relay;
