//! Company sign-in: OpenID Connect and SCIM.

mod accounts;
mod adoption;
mod bad_answers;
pub mod directory;
mod flow;
mod groups;
mod guard;
mod leavers;
mod protocol;
pub mod provider;
mod providers;
mod provisioning;
mod required;
pub mod steps;
mod vendors;
