//! The language of SCIM 2.0 (RFC 7643 and 7644), as directories really speak it. It has no I/O, and knows
//! nothing of who may do what.

mod change;
pub mod discovery;
mod document;
mod fault;
mod filter;
mod members;
mod parser;
mod patch;
mod person;
mod schema;
mod search;

pub use change::{Body, Change};
pub use document::Document;
pub use fault::Fault;
pub use filter::{Filter, Key};
pub use members::{Leaving, MemberEdit};
pub use person::Person;
pub use schema::Kind;
pub use search::{Projection, Search, Selection, list_response};
