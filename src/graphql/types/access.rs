use async_graphql::{Enum, Object, SimpleObject};

use super::{Group, Resource, RoleSource, Siblings, User};
use crate::graphql::connection::connection;
use crate::graphql::scalars::DateTime;
use crate::model::{AccessDirection, AccessLevel, Action, ControlType, Page, Role};
use crate::policy::{Access, Ground, Through};
use crate::service::insight::preview::Difference;
use crate::service::{Explained, SeenResource, SeenUser};

#[derive(Clone)]
pub struct EffectiveAccess(pub Explained);

/// What one user may do with one resource, and why.
#[Object]
impl EffectiveAccess {
    /// Their standing.
    async fn level(&self) -> AccessLevel {
        self.0.access.level
    }

    /// Only for a viewer of a report or dashboard.
    async fn controls(&self) -> Option<ControlType> {
        self.0.access.controls
    }

    /// Everything that they may do.
    async fn actions(&self) -> Vec<Action> {
        self.0.access.actions.iter().collect()
    }

    /// The reason in plain English: the grant that won, and those that it overrode.
    async fn explanation(&self) -> String {
        self.0.explanation()
    }

    /// Every ownership, share and role that applies, the decisive ones first.
    async fn sources(&self) -> Vec<AccessSource> {
        let source = |(ground, decisive): (Ground, bool)| {
            let (level, controls) = ground.gives(self.0.access.kind);
            let kind = AccessSourceKind::Ownership;
            let plain = AccessSource {
                kind,
                decisive,
                level,
                controls,
                group: None,
                role: None,
                expires_at: None,
            };
            match ground {
                Ground::Ownership => plain,
                Ground::Role(role) => {
                    AccessSource { kind: AccessSourceKind::Role, role: Some(role), ..plain }
                }
                Ground::Share { share, through } => AccessSource {
                    kind: match through {
                        Through::Themselves => AccessSourceKind::DirectShare,
                        Through::Group(_) | Through::Everyone => AccessSourceKind::GroupShare,
                    },
                    group: self.0.group(through).map(Into::into),
                    expires_at: share.expires_at.map(DateTime),
                    ..plain
                },
            }
        };
        self.0.grounds().into_iter().map(source).collect()
    }
}

/// One user's standing on one resource. `effectiveAccess` gives the reasons.
#[derive(SimpleObject)]
pub struct AccessCell {
    /// Their level.
    level: AccessLevel,
    /// Only for a viewer of a report or dashboard.
    controls: Option<ControlType>,
}

impl From<Access> for AccessCell {
    fn from(access: Access) -> Self {
        Self { level: access.level, controls: access.controls }
    }
}

/// The ways in which access comes about.
#[derive(Clone, Copy, PartialEq, Eq, Enum)]
pub enum AccessSourceKind {
    /// The user owns the resource.
    Ownership,
    /// It is shared with the user.
    DirectShare,
    /// It is shared with one of their groups, or with everyone.
    GroupShare,
    /// They are an administrator.
    Role,
}

/// One thing that gives a user access.
#[derive(SimpleObject)]
pub struct AccessSource {
    /// What sort of thing it is.
    kind: AccessSourceKind,
    /// Whether it decided the outcome. Sources that tie are all decisive.
    decisive: bool,
    /// The level that it would give by itself.
    level: AccessLevel,
    /// The control type that it would give by itself.
    controls: Option<ControlType>,
    /// The group, for a `GROUP_SHARE`.
    group: Option<Group>,
    /// The role, for a `ROLE`.
    role: Option<Role>,
    /// When a share stops counting.
    expires_at: Option<DateTime>,
}

/// A user who can view a resource.
#[derive(Clone, SimpleObject)]
pub struct AccessHolder {
    /// Who.
    user: User,
    /// How far, and why.
    access: EffectiveAccess,
}

connection!(AccessHolderConnection, AccessHolderEdge, AccessHolder);

impl AccessHolderConnection {
    pub fn of(page: Page<(SeenUser, Explained)>) -> Self {
        Self {
            page: page.map(|(user, access)| AccessHolder {
                user: User(user),
                access: EffectiveAccess(access),
            }),
        }
    }
}

/// A resource that a user can view.
#[derive(Clone, SimpleObject)]
pub struct ResourceAccess {
    /// What.
    resource: Resource,
    /// How far, and why.
    access: EffectiveAccess,
}

connection!(ResourceAccessConnection, ResourceAccessEdge, ResourceAccess);

impl ResourceAccessConnection {
    pub fn of(page: Page<(SeenResource, Explained)>) -> Self {
        let siblings = Siblings::of(page.nodes().map(|(known, _)| known));
        Self {
            page: page.map(|(known, access)| ResourceAccess {
                resource: siblings.item(known).into(),
                access: EffectiveAccess(access),
            }),
        }
    }
}

/// A user who holds a role.
#[derive(Clone, SimpleObject)]
pub struct RoleHolder {
    /// Who.
    user: User,
    /// Each way in which they hold it.
    sources: Vec<RoleSource>,
}

connection!(RoleHolderConnection, RoleHolderEdge, RoleHolder);

impl RoleHolderConnection {
    pub fn of(page: Page<SeenUser>, role: Role) -> Self {
        let holder = |user: User| RoleHolder {
            sources: user.role_sources_where(|held| held == role).unwrap_or_default(),
            user,
        };
        Self { page: page.map(User).map(holder) }
    }
}

/// A difference that a proposed change would make.
#[derive(Clone, SimpleObject)]
pub struct AccessChange {
    /// To whom.
    user: User,
    /// On what, as it is now.
    resource: Resource,
    /// Their access now.
    before: EffectiveAccess,
    /// Their access after the change.
    after: EffectiveAccess,
    /// Whether that is more or less.
    direction: AccessDirection,
}

connection!(AccessChangeConnection, AccessChangeEdge, AccessChange);

impl AccessChangeConnection {
    pub fn of(page: Page<Difference>) -> Self {
        let siblings = Siblings::of(page.nodes().map(|difference| &difference.resource));
        let change = |Difference { user, resource, before, after, direction }| AccessChange {
            direction,
            user: User(user),
            resource: siblings.item(resource).into(),
            before: EffectiveAccess(before),
            after: EffectiveAccess(after),
        };
        Self { page: page.map(change) }
    }
}
