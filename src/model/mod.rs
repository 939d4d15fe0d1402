//! The vocabulary that every layer shares: IDs, enums, checked text, time, paging and errors.
//!
//! Doc comments on types that derive a GraphQL trait are their descriptions in the schema.

mod attributes;
pub mod calendar;
pub mod data;
mod error;
mod event;
mod event_effects;
mod event_values;
mod id;
pub mod json;
mod order;
mod page;
pub mod provider;
mod reference;
mod roles;
pub mod row_rules;
pub mod row_test;
mod settings;
mod sharing;
pub mod spelling;
mod text;
mod time;
pub mod views;

pub use attributes::*;
pub use entity::{
    AlarmId, ApiTokenId, CommentId, DomainId, GroupId, PrincipalId, ProviderId, ResourceId,
    ServiceAccountId, SessionId, TableId, TileId, Timestamp, UserId, ViewId,
};
pub use error::*;
pub use event::*;
pub use event_effects::Effect;
pub use event_values::Values;
pub use id::*;
pub use order::*;
pub use page::*;
pub use reference::*;
pub use roles::*;
pub use settings::*;
pub use sharing::*;
pub use text::*;
pub use time::*;

use async_graphql::resolver_utils::EnumType;

/// An enum that is stored and written in messages under its name in the API.
pub trait Named: EnumType {
    fn all() -> impl Iterator<Item = Self> {
        Self::items().iter().map(|item| item.value)
    }

    fn name(self) -> &'static str {
        Self::items().iter().find(|item| item.value == self).map_or("", |item| item.name)
    }

    fn named(name: &str) -> Option<Self> {
        Self::items().iter().find(|item| item.name == name).map(|item| item.value)
    }

    fn stored(name: &str) -> Result<Self> {
        Self::named(name).ok_or_else(|| Error::internal(format!("unknown stored value {name:?}")))
    }
}

impl<T: EnumType> Named for T {}
