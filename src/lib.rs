//! Bailiwick: a multi-tenant GraphQL backend for users, roles and sharing in analytics products.
//!
//! The product is the `bailiwick` command and its API. This crate exposes only what it takes to run
//! it: [`run`] for the command, and [`Server`] for a server inside another program, such as a test.
//!
//! Imports run one way: `http`, `graphql`, `service`, `store`, `policy`, `model`.

mod cli;
mod config;
mod demo;
mod env_file;
mod fair;
mod graphql;
mod http;
mod model;
mod oidc;
mod policy;
mod scim;
mod server;
mod service;
mod spreadsheet;
mod store;

pub use cli::run;
pub use model::{Clock, StartError};
pub use server::Server;
