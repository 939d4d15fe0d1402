//! A domain in numbers, all from one snapshot.

use std::time::Duration;

use entity::{group, resource, share, user};
use sea_orm::{ColumnTrait, Condition};

use super::limits;
use crate::model::{DomainId, Named, Ref, ResourceKind, Result, Role, Roles};
use crate::policy::people::may_administer;
use crate::service::Call;

const RECENTLY: Duration = Duration::from_hours(30 * 24);

pub struct Statistics {
    pub users: u64,
    pub active_users: u64,
    pub recently_signed_in_users: u64,
    pub users_by_role: Vec<(Role, u64)>,
    pub groups: u64,
    pub data_sets: u64,
    pub reports: u64,
    pub dashboards: u64,
    pub shares: u64,
    pub published_items: u64,
    pub stored_rows: i64,
}

pub async fn of(call: &Call, domain: Option<Ref<DomainId>>) -> Result<Statistics> {
    let reading = call.read(call.tenant(domain)?).await?;
    may_administer(&reading.actor)?;
    let mut users_by_role = Vec::new();
    for role in Roles::from_iter(Role::all()).without(Role::SystemAdmin).iter() {
        users_by_role.push((role, reading.count::<user::Entity>(reading.holding(role)).await?));
    }
    let of_kind = |kind: ResourceKind| {
        reading.count::<resource::Entity>(resource::Column::Kind.eq(kind.name()))
    };
    let recent = user::Column::LastSignInAt.gt(reading.now - RECENTLY);
    let unexpired = Condition::any()
        .add(share::Column::ExpiresAt.is_null())
        .add(share::Column::ExpiresAt.gt(reading.now));
    Ok(Statistics {
        users: reading.count::<user::Entity>(Condition::all()).await?,
        active_users: reading.count::<user::Entity>(user::Column::Active.eq(true)).await?,
        recently_signed_in_users: reading.count::<user::Entity>(recent).await?,
        users_by_role,
        groups: reading.count::<group::Entity>(Condition::all()).await?,
        data_sets: of_kind(ResourceKind::DataSet).await?,
        reports: of_kind(ResourceKind::Report).await?,
        dashboards: of_kind(ResourceKind::Dashboard).await?,
        shares: reading.count::<share::Entity>(unexpired).await?,
        published_items: reading
            .count::<resource::Entity>(resource::Column::LinkHash.is_not_null())
            .await?,
        stored_rows: limits::stored_rows(&reading).await?,
    })
}
