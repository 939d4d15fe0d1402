//! Effective access: what one user may do with one resource.

use super::{Domain, Resource, Share, Through, User};
use crate::model::{
    AccessLevel, Action, ControlType, Error, LocalId, Named, ResourceId, ResourceKind, Result,
    Role, ShareLevel, Timestamp,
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
            let controls = controls.unwrap_or(ControlType::AllControls);
            (AccessLevel::Viewer, (kind != ResourceKind::DataSet).then_some(controls))
        };
        match self {
            Self::Ownership => (AccessLevel::Owner, None),
            Self::Share { share, .. } => match share.level {
                ShareLevel::Editor => (AccessLevel::Editor, None),
                ShareLevel::Viewer => viewer(share.controls),
            },
            Self::Role(_) => viewer(None),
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
        (kind == ResourceKind::DataSet && user.holds(Role::DomainAdmin))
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
    let live = resource.shares.iter().filter(move |share| is_member && share.is_live(now));
    let shares = live
        .filter_map(|share| Some(Ground::Share { share, through: user.through(share.grantee)? }));
    ownership.into_iter().chain(shares).chain(viewing_role(user, resource.kind).map(Ground::Role))
}

/// The decision on one user and one resource.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    pub kind: ResourceKind,
    pub level: AccessLevel,
    /// Only for a viewer of a report or dashboard.
    pub controls: Option<ControlType>,
    /// By ownership or a share, not by a role alone.
    granted: bool,
    administrator: bool,
    /// A system administrator, a visitor by link or the reader of a lent tile: adds nothing.
    outsider: bool,
}

pub fn decide(user: &User, domain: &Domain, resource: &Resource, now: Timestamp) -> Access {
    let mut access = Access::none(resource.kind);
    if !is_present(user, domain) {
        return access;
    }
    if let Some(winner) = grounds(user, resource, now).min_by_key(Ground::precedence) {
        (access.level, access.controls) = winner.gives(resource.kind);
        access.granted = !matches!(winner, Ground::Role(_));
    }
    Access { administrator: user.is_administrator(), outsider: user.is_system_admin(), ..access }
}

/// The lowest control type that lets a viewer take an action, for the actions that have one.
pub fn controls_for(action: Action) -> Option<ControlType> {
    use Action::*;
    match action {
        View | Edit | Share | Delete | TransferOwnership | BuildOn => None,
        Comment | ExportReport | AddToDashboard | SetReportFilterValues => {
            Some(ControlType::NoControls)
        }
        AddIndicator | DrillDown | Sort | ViewSourceData => Some(ControlType::MinimalControls),
        ChangeViewFilters | ChangeDateRange | CustomDrillDown | ExportView => {
            Some(ControlType::LimitedControls)
        }
        EditViewSettings | ModifyIndicator => Some(ControlType::AllControls),
    }
}

impl Access {
    fn none(kind: ResourceKind) -> Self {
        let level = AccessLevel::None;
        Self { kind, level, controls: None, granted: false, administrator: false, outsider: false }
    }

    /// What a public link or a lent tile gives: no controls, and no comments.
    pub fn visitor(kind: ResourceKind) -> Self {
        let controls = Some(ControlType::NoControls);
        Self { level: AccessLevel::Viewer, controls, outsider: true, ..Self::none(kind) }
    }

    pub fn allows(&self, action: Action) -> bool {
        let is_data_set = self.kind == ResourceKind::DataSet;
        match action {
            Action::View => self.level >= AccessLevel::Viewer,
            Action::Edit => self.level >= AccessLevel::Editor,
            Action::Share => self.level == AccessLevel::Owner,
            Action::Delete | Action::TransferOwnership => self.oversees(),
            Action::BuildOn => is_data_set && self.granted,
            Action::Comment | Action::AddToDashboard if self.outsider => false,
            _ if is_data_set => false,
            _ => self.level >= AccessLevel::Editor || self.controls >= controls_for(action),
        }
    }

    pub fn actions(&self) -> Vec<Action> {
        Action::all().filter(|action| self.allows(*action)).collect()
    }

    /// Whether the user may learn that the resource exists, its name and its owner.
    pub fn knows_of(&self) -> bool {
        self.allows(Action::View) || self.administrator
    }

    /// Whether the user may see its shares and history, and ask about other people's access.
    pub fn oversees(&self) -> bool {
        self.level == AccessLevel::Owner || self.administrator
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
            (Action::Comment | Action::AddToDashboard, ..) if self.outsider => {
                "you can only read it".into()
            }
            (_, Some(_), _) if self.kind == ResourceKind::DataSet => {
                "that is for reports and dashboards".into()
            }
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
    let role = match kind {
        ResourceKind::DataSet => Role::DataManager,
        ResourceKind::Report | ResourceKind::Dashboard => Role::ReportEditor,
    };
    let message = || format!("Creating a {} takes the role {}.", kind.noun(), role.name());
    user.holds(role).then_some(()).ok_or_else(|| Error::forbidden(message()))
}
