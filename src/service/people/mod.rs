//! Users, groups and their roles.

pub(super) mod addresses;
pub(super) mod amendment;
pub mod attributes;
pub mod creation;
pub(super) mod grantees;
pub mod groups;
pub mod handover;
pub mod import;
mod import_columns;
mod import_headers;
mod import_plan;
mod import_rows;
pub mod offboarding;
pub mod profiles;
pub mod roles;
pub mod users;
