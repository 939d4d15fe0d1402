//! The GraphQL API: types, thin resolvers, and the engine that runs a request within its limits.

mod connection;
mod context;
mod engine;
mod list;
mod long;
mod operations;
mod scalars;
mod types;

pub use self::engine::{Api, DocumentLimits, OperationType, Outcome, Params};
pub use self::scalars::Uploads;

/// The schema in the GraphQL schema language.
pub fn sdl() -> String {
    let options =
        async_graphql::SDLExportOptions::new().prefer_single_line_descriptions().use_space_ident();
    operations::schema().finish().sdl_with_options(options)
}
