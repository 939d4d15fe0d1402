//! Passing a leaver's alarms to their successor.

use std::collections::HashMap;

use entity::alarm::{ActiveModel, Column, Entity};
use entity::alarm_firing;
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use super::alarms::{MAX_PER_USER_AND_DATA_SET, mention};
use crate::model::{Event, EventKind, ResourceId, Result, Values};
use crate::policy::User;
use crate::policy::content::may_set_alarm;
use crate::service::Writing;
use crate::store::Wanted;

/// Passes on those that the successor could set now, oldest first, and counts them. Each starts
/// afresh: its past tells of data that the successor may not have been able to read.
pub(in crate::service) async fn pass(
    writing: &mut Writing<'_>,
    from: &User,
    to: &User,
) -> Result<usize> {
    let mut alarms = writing.all::<Entity>(Column::CreatorId.eq(from.id)).await?;
    alarms.sort_by_key(|alarm| (alarm.created_at, alarm.id));
    let situation =
        writing.situation(Wanted::resources(alarms.iter().map(|alarm| alarm.resource_id))).await?;
    let theirs =
        writing.count_by::<Entity, ResourceId>(Column::ResourceId, Column::CreatorId.eq(to.id));
    let mut counts: HashMap<_, _> = theirs.await?.into_iter().collect();

    let mut passed = Vec::new();
    for alarm in &alarms {
        let Some(data_set) = situation.facts.resources.get(&alarm.resource_id) else { continue };
        let count = counts.entry(data_set.id).or_default();
        let has_room = count.unsigned_abs() < MAX_PER_USER_AND_DATA_SET;
        if has_room && may_set_alarm(to, situation.decide(to, data_set)).is_ok() {
            *count += 1;
            passed.push(alarm.id);
            let event =
                Event::new(EventKind::AlarmTransferred, data_set.mention()).subject(mention(alarm));
            writing.record([event.before(creator(from)).after(creator(to))]);
        }
    }
    let afresh = ActiveModel {
        creator_id: Set(to.id),
        triggered: Set(false),
        problem: Set(None),
        due: Set(None),
        ..Default::default()
    };
    writing.update(writing.among(Column::Id, passed.clone()), afresh).await?;
    let of_these = writing.among(alarm_firing::Column::AlarmId, passed.clone());
    writing.delete::<alarm_firing::Entity>(of_these).await?;
    Ok(passed.len())
}

fn creator(user: &User) -> Values<'_> {
    Values::AlarmCreator { creator_id: user.mention().id, creator_name: &user.profile.name }
}
