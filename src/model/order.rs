//! The orders in which people can be listed.

use async_graphql::Enum;

/// The order of a list of users.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Enum)]
pub enum UserOrder {
    /// By name, ignoring letter case.
    #[default]
    NameAsc,
    /// By name, backwards.
    NameDesc,
    /// Oldest account first.
    CreatedAtAsc,
    /// Newest account first.
    CreatedAtDesc,
    /// Those who never signed in, and then those who have been away longest.
    LastSignInAtAsc,
    /// Last signed in first.
    LastSignInAtDesc,
}

/// The order of a list of groups.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Enum)]
pub enum GroupOrder {
    /// By name, ignoring letter case.
    #[default]
    NameAsc,
    /// By name, backwards.
    NameDesc,
}
