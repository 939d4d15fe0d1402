//! The rules of docs/access-model.md as pure functions: facts in, decisions and reasons out.

pub mod accounts;
mod actions;
pub mod content;
mod explain;
pub mod explain_rows;
mod facts;
pub mod people;
pub mod predicate;
mod resources;
pub mod rows;
pub mod services;
mod shares;
pub mod sign_on;

pub use explain::explain;
pub use facts::*;
pub use resources::*;
