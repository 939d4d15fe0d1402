//! Single sign-on: a domain's OpenID Connect providers, and signing in through one.

mod admission;
pub mod flow;
mod gateway;
pub mod links;
pub mod providers;
pub mod requirement;

pub(super) use gateway::Gateway;
pub use gateway::SignOnOptions;
