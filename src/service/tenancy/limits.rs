//! What a system administrator lets one domain use. Lowering a limit takes nothing away: it only
//! stops growth.

use std::sync::Arc;

use entity::{data_set, domain, user};
use sea_orm::ActiveValue::Set;
use sea_orm::Condition;

use super::domains::{commit_showing_domain, write_as_system_admin};
use crate::model::{DomainId, DomainLimits, Error, Event, EventKind, Ref, Result, Values, counted};
use crate::policy::Domain;
use crate::policy::people::may_administer;
use crate::service::Call;
use crate::store::{Scope, Wanted};

pub async fn of(call: &Call, domain: Ref<DomainId>) -> Result<DomainLimits> {
    let situation = call.situation(call.tenant(Some(domain))?, Wanted::default()).await?;
    may_administer(&situation.actor)?;
    Ok(situation.facts.domain.limits)
}

pub async fn set(
    call: &Call,
    id: Ref<DomainId>,
    change: impl FnOnce(&mut DomainLimits),
) -> Result<Arc<Domain>> {
    let mut writing = write_as_system_admin(call, id).await?;
    let (old, mut new) = (writing.domain().limits, writing.domain().limits);
    change(&mut new);
    at_least("users", new.users, 1)?;
    at_least("storedRows", new.stored_rows, 0)?;
    at_least("requestsPerSecond", new.requests_per_second, 1)?;
    let row = domain::ActiveModel {
        max_users: Set(new.users),
        max_stored_rows: Set(new.stored_rows),
        max_requests_per_second: Set(new.requests_per_second),
        ..Default::default()
    };
    writing.update_domain(row).await?;
    let event = Event::new(EventKind::DomainUpdated, writing.domain().mention());
    writing
        .record(event.difference(Values::Limits { limits: old }, Values::Limits { limits: new }));
    commit_showing_domain(writing).await
}

fn at_least(field: &'static str, limit: Option<i32>, least: i32) -> Result<()> {
    if limit.is_some_and(|limit| limit < least) {
        let message = format!("`{field}` is at least {least}, or null for no limit.");
        return Err(Error::bad_input(field, message));
    }
    Ok(())
}

pub(in crate::service) async fn room_for_users(scope: &Scope, more: usize) -> Result<()> {
    let Some(most) = scope.domain().limits.users.filter(|_| more > 0) else { return Ok(()) };
    let present = scope.count::<user::Entity>(Condition::all()).await?;
    within(present as i64 + more as i64, most, "user")
}

pub(in crate::service) async fn room_for_rows(scope: &Scope, more: i64) -> Result<()> {
    let Some(most) = scope.domain().limits.stored_rows.filter(|_| more > 0) else { return Ok(()) };
    within(stored_rows(scope).await? + more, most, "stored row")
}

pub(super) async fn stored_rows(scope: &Scope) -> Result<i64> {
    let counts =
        scope.values::<data_set::Entity, i64>(data_set::Column::RowCount, Condition::all());
    Ok(counts.await?.iter().sum())
}

/// Does not say how many there are, which not everyone who can add some may know.
fn within(total: i64, most: i32, noun: &str) -> Result<()> {
    if total > most.into() {
        return Err(Error::limit(format!(
            "This would pass the domain's limit of {}. A system administrator can raise it.",
            counted(most, noun)
        )));
    }
    Ok(())
}
