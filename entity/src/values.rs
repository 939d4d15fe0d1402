//! Column types that keep one kind of number from being taken for another.

use std::time::Duration;

use sea_orm::entity::prelude::*;

macro_rules! ids {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, DeriveValueType, serde::Deserialize)]
        pub struct $name(pub i64);

        impl From<i64> for $name {
            fn from(number: i64) -> Self {
                Self(number)
            }
        }

        impl From<$name> for i64 {
            fn from(id: $name) -> Self {
                id.0
            }
        }
    )*};
}

ids!(
    AlarmId,
    ApiTokenId,
    CommentId,
    DomainId,
    GroupId,
    PrincipalId,
    ProviderId,
    ResourceId,
    ServiceAccountId,
    SessionId,
    TableId,
    TileId,
    UserId,
    ViewId
);

impl DomainId {
    /// Where system administrators and global settings live.
    pub const INSTALLATION: Self = Self(0);
}

impl GroupId {
    /// The built-in group of all of a domain's users. Random IDs are positive.
    pub const EVERYONE: Self = Self(-1);
}

impl From<UserId> for PrincipalId {
    fn from(user: UserId) -> Self {
        Self(user.0)
    }
}

impl From<GroupId> for PrincipalId {
    fn from(group: GroupId) -> Self {
        Self(group.0)
    }
}

/// Milliseconds since 1970 in UTC.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, DeriveValueType, serde::Deserialize,
)]
pub struct Timestamp(pub i64);

impl std::ops::Add<Duration> for Timestamp {
    type Output = Self;

    fn add(self, span: Duration) -> Self {
        Self(self.0.saturating_add(span.as_millis().try_into().unwrap_or(i64::MAX)))
    }
}

impl std::ops::Sub<Duration> for Timestamp {
    type Output = Self;

    fn sub(self, span: Duration) -> Self {
        Self(self.0.saturating_sub(span.as_millis().try_into().unwrap_or(i64::MAX)))
    }
}
