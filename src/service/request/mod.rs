//! The life of one request: who makes it, how it reaches a domain, what it may spend and be shown.

pub(super) mod acting;
mod budget;
pub(super) mod call;
pub(super) mod caller;
pub(super) mod identity;
mod party;
pub mod rate;
mod references;
pub(super) mod seen;
