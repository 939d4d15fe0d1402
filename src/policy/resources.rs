//! Effective access: what one user may do with one resource.

use super::actions::{CONTRIBUTIONS, OVERSIGHT, controls_for, of_level};
use super::{Domain, Resource, Share, Through, User};
use crate::model::{
    AccessLevel, Action, Actions, ControlType, Error, LocalId, Named, ResourceId, ResourceKind,
    Result, Role, ShareLevel, Timestamp,
};

/// Something that gives a user access to a resource.
#[derive(Clone, Copy, Debug)]
pub enum Ground<'a> {
    Ownership,
    Share { share: &'a Share, through: Through<'a> },
    Role(Role),
}

impl Ground<'_> {
    /// The level and control type that this ground would give by itself.
    pub fn gives(&self, kind: ResourceKind) -> (AccessLevel, Option<ControlType>) {
        let viewer = |controls: Option<ControlType>| {
            (AccessLevel::Viewer, controls.filter(|_| kind.traits().shows_views))
        };
        match self {
            Self::Ownership => (AccessLevel::Owner, None),
            Self::Share { share, .. } => match share.level {
                ShareLevel::Editor => (AccessLevel::Editor, None),
                ShareLevel::Viewer => viewer(share.controls),
            },
            Self::Role(_) => viewer(Some(ControlType::AllControls)),
        }
    }

    /// The whole order of priority: the lowest value wins.
    pub fn precedence(&self) -> (u8, Option<ControlType>) {
        match self {
            Self::Ownership => (0, None),
            Self::Share { share, .. } => match share.level {
                ShareLevel::Editor => (1, None),
                ShareLevel::Viewer => (2, share.controls),
            },
            Self::Role(_) => (3, None),
        }
    }
}

/// Whether the user has any access at all in this domain.
pub fn is_present(user: &User, domain: &Domain) -> bool {
    user.active && (user.is_system_admin() || (user.domain == domain.id && domain.active))
}

/// The role, if any, by which the user views every resource of a kind. A service account views none.
pub fn viewing_role(user: &User, kind: ResourceKind) -> Option<Role> {
    if user.is_service() {
        None
    } else if user.is_system_admin() {
        Some(Role::SystemAdmin)
    } else {
        (kind.traits().is_viewed_by_administrators && user.holds(Role::DomainAdmin))
            .then_some(Role::DomainAdmin)
    }
}

/// Every ownership, unexpired share and role that applies, whether or not the user is active.
pub fn grounds<'a>(
    user: &'a User,
    resource: &'a Resource,
    now: Timestamp,
) -> impl Iterator<Item = Ground<'a>> {
    let is_member = user.domain == resource.domain;
    let ownership = (is_member && resource.owner == user.id).then_some(Ground::Ownership);
    let shares = resource.live_shares_of(user, now).filter(move |_| is_member);
    let shares = shares.map(|(share, through)| Ground::Share { share, through });
    ownership.into_iter().chain(shares).chain(viewing_role(user, resource.kind).map(Ground::Role))
}

/// The decision on one user and one resource.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    pub kind: ResourceKind,
    pub level: AccessLevel,
    /// Only for a viewer of a report or dashboard.
    pub controls: Option<ControlType>,
    pub actions: Actions,
}

pub fn decide(user: &User, domain: &Domain, resource: &Resource, now: Timestamp) -> Access {
    let kind = resource.kind;
    if !is_present(user, domain) {
        return Access { kind, level: AccessLevel::None, controls: None, actions: Actions::NONE };
    }
    let winner = grounds(user, resource, now).min_by_key(Ground::precedence);
    let (level, controls) = winner.map_or((AccessLevel::None, None), |ground| ground.gives(kind));
    let mut actions = of_level(level, controls);
    if let Some(Ground::Role(_)) = winner {
        // A role only lets its holder look.
        actions = actions.minus(CONTRIBUTIONS).without(Action::BuildOn);
    }
    if user.is_administrator() {
        actions = actions.union(OVERSIGHT);
    }
    Access { kind, level, controls, actions: actions.intersection(kind.traits().actions) }
}

impl Access {
    /// What a public link or a lent tile gives: no controls, and no comments.
    pub fn visitor(kind: ResourceKind) -> Self {
        let (level, controls) = (AccessLevel::Viewer, Some(ControlType::NoControls));
        let actions = of_level(level, controls).minus(CONTRIBUTIONS);
        Self { kind, level, controls, actions: actions.intersection(kind.traits().actions) }
    }

    pub fn allows(&self, action: Action) -> bool {
        self.actions.has(action)
    }

    /// Whether the user may learn that the resource exists, its name and its owner.
    pub fn knows_of(&self) -> bool {
        !self.actions.is_empty()
    }

    /// Whether the user may see the resource's shares and history, and ask about other people's access.
    pub fn oversees(&self) -> bool {
        OVERSIGHT.is_within(self.actions)
    }

    /// Orders decisions from least access to most.
    pub fn rank(&self) -> (AccessLevel, Option<ControlType>) {
        (self.level, self.controls)
    }

    /// Refuses an action that is not allowed, saying what it would take.
    pub fn require(&self, action: Action) -> Result<()> {
        if self.allows(action) {
            return Ok(());
        }
        if !self.knows_of() {
            return Err(Error::not_found(ResourceId::NOUN));
        }
        let (name, noun) = (action.name(), self.kind.noun());
        let takes = match (action, controls_for(action), self.controls) {
            (Action::Share, ..) => "only its owner manages sharing".into(),
            (Action::Delete | Action::TransferOwnership, ..) => {
                "that is for its owner and administrators".into()
            }
            (Action::Edit, ..) => "that takes an editor share from its owner".into(),
            (_, Some(_), _) if !self.kind.traits().shows_views => {
                "that is for reports and dashboards".into()
            }
            (_, Some(needed), Some(held)) if needed <= held => "you can only read it".into(),
            (_, Some(needed), Some(held)) => {
                format!("that takes {}, and you have {}", needed.name(), held.name())
            }
            _ => "that takes a share from its owner".into(),
        };
        Err(Error::forbidden(format!("You do not have {name} on this {noun}: {takes}.")))
    }
}

/// Refuses a user who lacks the role to create a resource of this kind.
pub fn may_create(user: &User, kind: ResourceKind) -> Result<()> {
    if user.is_service() {
        return Err(Error::forbidden("A service account owns nothing. Act for the owner."));
    }
    if user.is_system_admin() {
        return Err(Error::forbidden("A system administrator never creates or owns content."));
    }
    let role = kind.traits().creator;
    let message = || format!("Creating a {} takes the role {}.", kind.noun(), role.name());
    user.holds(role).then_some(()).ok_or_else(|| Error::forbidden(message()))
}
