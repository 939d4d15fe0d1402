//! Every test talks HTTP to a real server on a database of its own: SQLite, or a schema of the
//! PostgreSQL that `BAILIWICK_TEST_POSTGRES` names.

#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used, clippy::wildcard_imports)]

mod access;
mod accounts;
mod administration;
mod content;
mod files;
mod harness;
mod hosts;
mod identity;
mod insight;
mod layers;
mod neighbours;
mod operations;
mod people;
mod postgres;
mod releases;
mod rows;

/// As in the binary. Most tests run their server in this process.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
