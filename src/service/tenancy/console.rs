//! The IoT console's gate and its seven data sets.

use entity::{resource, user};
use sea_orm::ColumnTrait;

use crate::model::{Action, Error, Feature, Name, Ref, ResourceKind, Result, UserId};
use crate::policy::content::{CONSOLE_DATA_SETS, ConsoleAccess};
use crate::policy::people::may_administer;
use crate::service::resources::lifecycle::{self, NewResources};
use crate::service::{Call, Writing};
use crate::store::{Scope, Wanted};

async fn data_sets(scope: &Scope) -> Result<Vec<resource::Model>> {
    scope.all::<resource::Entity>(resource::Column::ConsoleKey.is_not_null()).await
}

/// While the feature is on, creates whichever of the data sets is missing.
pub(super) async fn provide_data_sets(writing: &mut Writing<'_>) -> Result<()> {
    if !writing.domain().features.has(Feature::IotConsole) {
        return Ok(());
    }
    let administrators = writing.all::<user::Entity>(writing.active_administrators()).await?;
    let eldest = administrators.into_iter().min_by_key(|row| (row.created_at, row.id));
    let eldest = eldest.ok_or_else(|| Error::internal("a domain has no active administrator"))?;
    let owner = writing.user(Ref::new(eldest.domain_id, eldest.id)).await?;
    let (existing, mut missing) = (data_sets(writing).await?, NewResources::default());
    for (key, name) in CONSOLE_DATA_SETS {
        if existing.iter().all(|row| row.console_key.as_deref() != Some(key)) {
            let label = Name::parse("name", name)?.into();
            let row = lifecycle::new_row(ResourceKind::DataSet, label, &owner, writing.now);
            let row = resource::Model { console_key: Some(key.into()), ..row };
            missing.add(writing, row, &owner, &[])?;
        }
    }
    missing.store(writing).await
}

/// Anyone can ask about themselves, and an administrator about any user.
pub async fn access(call: &Call, user: Option<Ref<UserId>>) -> Result<ConsoleAccess> {
    let id = user.map_or_else(|| call.me(), Ok)?;
    let reading = call.read(call.domain_of(id.domain)?).await?;
    if call.me().ok() != Some(id) {
        may_administer(&reading.actor)?;
    }
    let (user, rows) = (reading.user(id).await?, data_sets(&reading).await?);
    let situation = reading.situation(Wanted::resources(rows.iter().map(|row| row.id))).await?;
    Ok(ConsoleAccess::of(&user, reading.domain(), |key| {
        let row = rows.iter().find(|row| row.console_key.as_deref() == Some(key));
        let data_set = row.and_then(|row| situation.facts.resources.get(&row.id));
        data_set.is_some_and(|data_set| situation.decide(&user, data_set).allows(Action::View))
    }))
}
