//! Global IDs. Each carries its kind, its domain and a random number, so an ID can be routed to its
//! domain without a lookup and tells nothing of how many others exist.

use std::fmt;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;

use super::{
    AlarmId, ApiTokenId, CommentId, DomainId, Error, GroupId, PrincipalId, ProviderId, ResourceId,
    Result, ServiceAccountId, TileId, UserId, ViewId,
};

pub fn random_id<T: From<i64>>() -> T {
    T::from(rand::random_range(1..i64::MAX))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NodeKind {
    Domain,
    User,
    Group,
    Resource,
    ApiToken,
    View,
    Tile,
    Comment,
    Alarm,
    ServiceAccount,
    Provider,
}

const PREFIXES: [(NodeKind, &str); 11] = [
    (NodeKind::Resource, "res"),
    (NodeKind::User, "usr"),
    (NodeKind::Group, "grp"),
    (NodeKind::Domain, "dom"),
    (NodeKind::ApiToken, "tok"),
    (NodeKind::View, "viw"),
    (NodeKind::Tile, "til"),
    (NodeKind::Comment, "cmt"),
    (NodeKind::Alarm, "alm"),
    (NodeKind::ServiceAccount, "svc"),
    (NodeKind::Provider, "idp"),
];

/// The ID of something of any kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GlobalId {
    pub kind: NodeKind,
    pub domain: DomainId,
    pub number: i64,
}

impl GlobalId {
    pub fn new<T: LocalId>(domain: DomainId, id: T) -> Self {
        Self { kind: T::KIND, domain, number: id.into() }
    }

    pub fn decode(text: &str) -> Option<Self> {
        let (prefix, encoded) = text.split_once('_')?;
        let (kind, _) = PREFIXES.into_iter().find(|(_, known)| *known == prefix)?;
        let mut bytes = [0; 16];
        if BASE64_URL_SAFE_NO_PAD.decode_slice(encoded, &mut bytes).ok()? != bytes.len() {
            return None;
        }
        let both = u128::from_be_bytes(bytes);
        Some(Self { kind, domain: DomainId((both >> 64) as i64), number: both as i64 })
    }

    pub fn parse(field: &'static str, text: &str) -> Result<Self> {
        Self::decode(text).ok_or_else(|| {
            Error::bad_input(
                field,
                format!("`{field}` is not an ID. Pass one that the API gave you, or a reference such as `user:17` or `resource:42`."),
            )
        })
    }

    pub fn narrow<T: LocalId>(self) -> Option<Ref<T>> {
        (self.kind == T::KIND).then(|| Ref { domain: self.domain, id: T::from(self.number) })
    }
}

impl fmt::Display for GlobalId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prefix =
            PREFIXES.iter().find(|(kind, _)| *kind == self.kind).map_or("", |known| known.1);
        let both = u128::from(self.domain.0 as u64) << 64 | u128::from(self.number as u64);
        write!(f, "{prefix}_{}", BASE64_URL_SAFE_NO_PAD.encode(both.to_be_bytes()))
    }
}

/// A row's number within its domain, of a kind that the API can name.
pub trait LocalId: Copy + From<i64> + Into<i64> {
    const KIND: NodeKind;
    const NOUN: &str;
}

macro_rules! local_ids {
    ($($id:ident: $kind:ident, $noun:literal;)*) => {
        $(impl LocalId for $id {
            const KIND: NodeKind = NodeKind::$kind;
            const NOUN: &str = $noun;
        })*
    };
}

local_ids! {
    DomainId: Domain, "domain";
    UserId: User, "user";
    GroupId: Group, "group";
    ResourceId: Resource, "resource";
    ApiTokenId: ApiToken, "API token";
    ViewId: View, "view";
    TileId: Tile, "tile";
    CommentId: Comment, "comment";
    AlarmId: Alarm, "alarm";
    ServiceAccountId: ServiceAccount, "service account";
    ProviderId: Provider, "identity provider";
}

/// An ID as a caller gave it. Its number can only be had by naming the domain being acted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ref<T> {
    pub domain: DomainId,
    id: T,
}

impl<T: LocalId> Ref<T> {
    pub fn new(domain: DomainId, id: T) -> Self {
        Self { domain, id }
    }

    pub fn parse(field: &'static str, text: &str) -> Result<Self> {
        GlobalId::parse(field, text)?.narrow().ok_or_else(|| Self::of_another_kind(field))
    }

    pub fn of_another_kind(field: &'static str) -> Error {
        Error::bad_input(field, format!("`{field}` is an ID of another kind than {}.", T::NOUN))
    }

    pub fn within(self, domain: DomainId) -> Option<T> {
        (self.domain == domain).then_some(self.id)
    }

    pub fn missing(self) -> Error {
        Error::not_found(T::NOUN)
    }
}

impl<T: LocalId> From<Ref<T>> for GlobalId {
    fn from(reference: Ref<T>) -> Self {
        Self::new(reference.domain, reference.id)
    }
}

/// A row, named with its data set so that no two rows of an installation have one ID.
#[derive(Clone, Copy)]
pub struct RowRef {
    data_set: Ref<ResourceId>,
    number: i64,
}

impl RowRef {
    pub fn new(data_set: Ref<ResourceId>, number: i64) -> Self {
        Self { data_set, number }
    }

    /// A bare number, which is how rows were once named, is a row of `data_set`.
    pub fn parse(field: &'static str, text: &str, data_set: Ref<ResourceId>) -> Result<Self> {
        let read = || match text.split_once('.') {
            Some((own, number)) => {
                Some(Self::new(GlobalId::decode(own)?.narrow()?, number.parse().ok()?))
            }
            None => Some(Self::new(data_set, text.parse().ok()?)),
        };
        read().ok_or_else(|| {
            Error::bad_input(field, format!("`{field}` takes the `id` of a row from `dataRows`."))
        })
    }

    pub fn within(self, data_set: Ref<ResourceId>) -> Option<i64> {
        (self.data_set == data_set).then_some(self.number)
    }
}

impl fmt::Display for RowRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", GlobalId::from(self.data_set), self.number)
    }
}

/// A user or a group: what holds roles and receives shares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PrincipalRef {
    User(Ref<UserId>),
    Group(Ref<GroupId>),
}

impl PrincipalRef {
    pub fn parse(field: &'static str, text: &str) -> Result<Self> {
        Self::of(field, GlobalId::parse(field, text)?)
    }

    pub fn of(field: &'static str, id: GlobalId) -> Result<Self> {
        id.narrow().map(Self::User).or(id.narrow().map(Self::Group)).ok_or_else(|| {
            Error::bad_input(field, format!("`{field}` must be the ID of a user or a group."))
        })
    }

    pub fn within(self, domain: DomainId) -> Option<PrincipalId> {
        match self {
            Self::User(user) => user.within(domain).map(Into::into),
            Self::Group(group) => group.within(domain).map(Into::into),
        }
    }

    pub fn domain(self) -> DomainId {
        match self {
            Self::User(user) => user.domain,
            Self::Group(group) => group.domain,
        }
    }
}

impl serde::Serialize for GlobalId {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
