//! Moving all that a user owns to a successor. Moved together, what is built on what goes on working.

use entity::{alarm, resource};
use sea_orm::ColumnTrait;

use crate::model::{Error, MAX_PAGE_SIZE, Ref, ResourceId, ResourceKind, Result, UserId, sort_key};
use crate::policy::User;
use crate::policy::content::DataStop;
use crate::policy::people::may_name_successor;
use crate::service::data::alarm_passing;
use crate::service::resources::lineage::{Lineage, downstream};
use crate::service::resources::ownership;
use crate::service::{Call, SeenResource, Situation, Writing};
use crate::store::Scope;

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub pass_alarms: bool,
    pub dry_run: bool,
}

#[derive(Default)]
pub struct Handover {
    pub transferred: usize,
    /// What showed data before, and does not after.
    pub stopped: Affected,
    /// Reports whose new owner cannot build on their data set, whether or not the old one could.
    pub unfed_reports: Affected,
    pub passed_alarms: usize,
    pub remaining_alarms: u64,
    /// Whether the caller is one, and so knows of every resource.
    pub for_administrator: bool,
}

#[derive(Default)]
pub struct Affected {
    pub count: usize,
    /// The first page of those that the caller may know of, by name.
    pub known: Vec<SeenResource>,
}

impl Affected {
    fn of(ids: Vec<ResourceId>, situation: &Situation) -> Self {
        let mut known = Vec::from_iter(ids.iter().filter_map(|id| situation.known(*id).ok()));
        known.sort_by_cached_key(|resource| sort_key(resource.name()));
        known.truncate(MAX_PAGE_SIZE);
        Self { count: ids.len(), known }
    }
}

/// By someone who could delete the user. To anyone else, a dry run would tell of the successor's shares.
pub async fn run(
    call: &Call,
    id: Ref<UserId>,
    successor: Ref<UserId>,
    options: Options,
) -> Result<Handover> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let user = writing.managed_user(id).await?;
    let handover = apply(&mut writing, &user, successor, options).await?;
    writing.commit_unless(options.dry_run).await?;
    Ok(handover)
}

pub(in crate::service) async fn owned_by(scope: &Scope, user: &User) -> Result<Vec<ResourceId>> {
    let theirs = resource::Column::OwnerId.eq(user.id);
    scope.values::<resource::Entity, _>(resource::Column::Id, theirs).await
}

pub(in crate::service) async fn alarms_of(scope: &Scope, user: &User) -> Result<u64> {
    scope.count::<alarm::Entity>(alarm::Column::CreatorId.eq(user.id)).await
}

pub(super) async fn apply(
    writing: &mut Writing<'_>,
    user: &User,
    successor: Ref<UserId>,
    options: Options,
) -> Result<Handover> {
    let successor = match writing.local(successor) == Some(user.id) {
        true => {
            return Err(Error::bad_input("successorId", "A user cannot be their own successor."));
        }
        false => ownership::eligible_owner(writing, successor, "successorId").await?,
    };
    may_name_successor(&writing.actor, &successor)?;
    let owned = owned_by(writing, user).await?;
    let affected = downstream(writing, &owned).await?;
    let before = Lineage::load(writing, &affected, writing.now).await?;
    ownership::hand_over(writing, &owned, &successor).await?;
    let after = Lineage::load(writing, &affected, writing.now).await?;

    let seen_before = before.seen_by(writing);
    let stops = |id: &ResourceId| {
        let is_theirs = before.resource(*id).is_some_and(|resource| resource.owner == user.id);
        let may_be_counted = is_theirs || seen_before.known(*id).is_ok();
        may_be_counted && before.stop_of(*id).is_none() && after.stop_of(*id).is_some()
    };
    let is_unfed_report = |id: &ResourceId| {
        let report = after.resource(*id).filter(|resource| resource.kind == ResourceKind::Report);
        report.is_some_and(|report| after.own_stop(report) == Some(DataStop::SourceUnshared))
    };
    let stopped = affected.iter().copied().filter(stops).collect();
    let unfed = owned.iter().copied().filter(is_unfed_report).collect();
    let shown = if options.dry_run { seen_before } else { after.seen_by(writing) };
    let passed_alarms = match options.pass_alarms {
        true => alarm_passing::pass(writing, user, &successor).await?,
        false => 0,
    };
    Ok(Handover {
        transferred: owned.len(),
        stopped: Affected::of(stopped, &shown),
        unfed_reports: Affected::of(unfed, &shown),
        passed_alarms,
        remaining_alarms: alarms_of(writing, user).await?,
        for_administrator: writing.actor.is_administrator(),
    })
}
