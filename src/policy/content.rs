//! Content that is built on other content, and the gates in front of the rest.

use std::collections::BTreeSet;

use super::{Access, Domain, Ground, Resource, User, grounds};
use crate::model::views::Adjustment;
use crate::model::{Action, Code, Error, Feature, ResourceKind, Result, Role, Timestamp, UserId};

/// Why a report or a joined data set shows no data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, async_graphql::Enum)]
pub enum DataStop {
    /// A data set that it is built on was deleted.
    SourceDeleted,
    /// Its owner can no longer build on one of its data sets.
    SourceUnshared,
    /// It waits for its owner to call `resumeData`. Either it was stopped when it or a source changed owners,
    /// or it was a gift, and its giver has lost the data set before the owner accepted it.
    AwaitingResume,
    /// It is built on a joined data set whose own data is stopped.
    SourceStopped,
    /// The owner of a data set that it is built on has stopped it, with `setDataWithheld`.
    SourceWithheld,
}

impl DataStop {
    pub fn error(self, kind: ResourceKind) -> Error {
        let why = match self {
            Self::SourceDeleted => "a data set that it is built on was deleted",
            Self::SourceUnshared => {
                "a data set that it is built on is no longer shared with its owner"
            }
            Self::AwaitingResume => {
                "ownership changed, and its owner has not resumed it with `resumeData`"
            }
            Self::SourceStopped => "the joined data set that it is built on has stopped",
            Self::SourceWithheld => "the owner of a data set that it is built on withholds it",
        };
        Error::forbidden(format!("The data of this {} is stopped: {why}.", kind.noun()))
    }
}

/// Whether the user has `BUILD_ON` on all of these sources, regardless of deactivation: what a deactivated
/// user owns keeps working for others.
pub fn is_fed(user: &User, sources: &[Option<&Resource>], now: Timestamp) -> bool {
    let feeds =
        |source| grounds(user, source, now).any(|ground| !matches!(ground, Ground::Role(_)));
    sources.iter().flatten().copied().all(feeds)
}

/// Why the resource cannot read its own sources, if it cannot. A deleted source is `None`.
///
/// A gift keeps the shares that its giver chose. So until the owner accepts the gift, its data depends on the
/// givers too, or someone could outlast an unshare by giving their report to the data set's owner.
pub fn data_stop(
    resource: &Resource,
    owner: &User,
    givers: &[&User],
    sources: &[Option<&Resource>],
    now: Timestamp,
) -> Option<DataStop> {
    if sources.iter().any(Option::is_none) {
        Some(DataStop::SourceDeleted)
    } else if !is_fed(owner, sources, now) {
        Some(DataStop::SourceUnshared)
    } else if resource.withheld {
        Some(DataStop::SourceWithheld)
    } else {
        let waits = resource.halted || !givers.iter().all(|giver| is_fed(giver, sources, now));
        waits.then_some(DataStop::AwaitingResume)
    }
}

/// The givers of a report or join after `actor` has transferred it, if that transfer is a gift. A giver who
/// owns all of the data has no share to lose, and so is not listed. A join may hold other people's data.
pub fn givers_after(
    actor: &User,
    resource: &Resource,
    sources: &[Option<&Resource>],
) -> Option<BTreeSet<UserId>> {
    let is_own_data = |source: &&Resource| source.owner == actor.id && source.sources.is_empty();
    let has_share = !sources.iter().flatten().all(is_own_data);
    let givers = resource.givers.iter().flatten().copied().chain(has_share.then_some(actor.id));
    (!actor.is_administrator() && !sources.is_empty()).then(|| givers.collect())
}

/// Whether a transfer leaves a resource waiting for `resumeData`, given why its data was stopped before and
/// would be after. The resource either moved, or is built directly on one that moved.
pub fn halts_on_transfer(moved: bool, before: Option<DataStop>, after: Option<DataStop>) -> bool {
    match before {
        None | Some(DataStop::SourceDeleted) => false,
        Some(_) if moved => true,
        // The resource's owner or giver was given the data set that they had lost.
        Some(DataStop::SourceUnshared | DataStop::AwaitingResume) => after != before,
        // These stops outlast the transfer.
        Some(DataStop::SourceStopped | DataStop::SourceWithheld) => false,
    }
}

pub fn is_lent(placed_by_owner: bool, dashboard: &Resource, report: &Resource) -> bool {
    placed_by_owner && dashboard.owner == report.owner
}

/// The rights with which a dashboard's reader sees a tile: their own on its report, or lent ones.
pub fn tile_access(
    on_report: Option<Access>,
    placed_by_owner: bool,
    dashboard: &Resource,
    report: &Resource,
) -> Option<Access> {
    let lent = is_lent(placed_by_owner, dashboard, report);
    let own = on_report.filter(|access| access.allows(Action::View));
    own.or(lent.then(|| Access::visitor(ResourceKind::Report)))
}

/// The action that each part of an adjustment takes.
pub fn actions_of(adjust: &Adjustment) -> impl Iterator<Item = Action> {
    // Spelled out, so that a new part cannot be added without deciding its action.
    let Adjustment {
        report_filters,
        add_indicators,
        drill_down,
        sort,
        filters,
        date_range,
        custom_drill_down,
        group_by,
        limit,
        indicators,
        text_order,
        date_grains,
    } = adjust;
    [
        report_filters.as_ref().map(|_| Action::SetReportFilterValues),
        add_indicators.as_ref().map(|_| Action::AddIndicator),
        drill_down.as_ref().map(|_| Action::DrillDown),
        sort.as_ref().map(|_| Action::Sort),
        text_order.as_ref().map(|_| Action::Sort),
        date_grains.as_ref().map(|_| Action::CustomDrillDown),
        filters.as_ref().map(|_| Action::ChangeViewFilters),
        date_range.as_ref().map(|_| Action::ChangeDateRange),
        custom_drill_down.as_ref().map(|_| Action::CustomDrillDown),
        group_by.as_ref().map(|_| Action::EditViewSettings),
        limit.as_ref().map(|_| Action::EditViewSettings),
        indicators.as_ref().map(|_| Action::ModifyIndicator),
    ]
    .into_iter()
    .flatten()
}

pub fn may_set_alarm(user: &User, on_data_set: Access) -> Result<()> {
    let as_data_manager = user.holds(Role::DataManager) && on_data_set.allows(Action::BuildOn);
    let message =
        "An alarm is set by an editor of the data set, or by a data manager with a share.";
    (on_data_set.allows(Action::Edit) || as_data_manager)
        .then_some(())
        .ok_or_else(|| Error::forbidden(message))
}

pub fn may_publish_in(domain: &Domain) -> Result<()> {
    domain.require(Feature::WebPublishing)?;
    let message = "Web publishing is forbidden in this domain. Its administrator can allow it.";
    (domain.web_publishing_allowed && domain.active)
        .then_some(())
        .ok_or_else(|| Error::new(Code::FeatureDisabled, message))
}

/// Whether a resource's public link shows anything. Nobody answers for the link of a deactivated owner.
pub fn link_works(resource: &Resource, owner: &User, domain: &Domain) -> bool {
    resource.published && owner.active && may_publish_in(domain).is_ok()
}

/// The data sets of the IoT console: the key by which each is known, and the name that it is given.
pub const CONSOLE_DATA_SETS: [(&str, &str); 7] = [
    ("audits", "IoT Console - Audits"),
    ("connection_schedules", "IoT Console - Connection schedules"),
    ("data_captures", "IoT Console - Data captures"),
    ("device_metadata", "IoT Console - Device metadata"),
    ("device_types", "IoT Console - Device types"),
    ("modules", "IoT Console - Modules"),
    ("plc_devices", "IoT Console - PLC Devices"),
];

/// The three conditions of the IoT console, for one user.
pub struct ConsoleAccess {
    pub feature_on: bool,
    pub holds_role: bool,
    pub missing_data_sets: Vec<&'static str>,
}

impl ConsoleAccess {
    pub fn of(user: &User, domain: &Domain, can_view: impl Fn(&str) -> bool) -> Self {
        let missing = CONSOLE_DATA_SETS.into_iter().filter(|(key, _)| !can_view(key));
        Self {
            feature_on: domain.features.has(Feature::IotConsole),
            holds_role: user.holds(Role::IotAdmin),
            missing_data_sets: missing.map(|(_, name)| name).collect(),
        }
    }

    pub fn allowed(&self) -> bool {
        self.feature_on && self.holds_role && self.missing_data_sets.is_empty()
    }
}
