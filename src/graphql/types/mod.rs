//! The objects of the API. Each wraps a value that the service has already cut down for the caller.

mod access;
mod alarm;
mod audit;
mod data;
mod domain;
mod group;
mod node;
mod published;
mod readers;
mod resource;
mod row_rules;
mod service_account;
mod siblings;
mod sign_on;
mod user;
mod view;

pub use access::*;
pub use alarm::*;
pub use audit::*;
pub use data::*;
pub use domain::*;
pub use group::*;
pub use node::*;
pub use published::*;
pub use readers::*;
pub use resource::*;
pub use row_rules::*;
pub use service_account::*;
pub use siblings::*;
pub use sign_on::*;
pub use user::*;
pub use view::*;
