//! Company sign-in: OpenID Connect and SCIM.

mod accounts;
mod bad_answers;
mod flow;
mod groups;
mod guard;
pub mod provider;
mod providers;
mod required;
pub mod steps;
