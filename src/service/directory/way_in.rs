//! The last administrator who can sign in stays too. One whom a directory has promoted has neither a
//! password nor a link at first, and needs a colleague to give them one.

use entity::{identity_link, user};
use sea_orm::{ColumnTrait, Condition};

use crate::model::{Error, Result, Role, Roles, UserId};
use crate::service::sign_on::requirement::offered_providers;
use crate::store::{Scope, Wanted};

/// Taken before a change, and closed after it. A domain whose administrators all come in through
/// sessions that a host product opens has no such way to lose.
#[must_use]
pub struct WayIn {
    existed: bool,
}

impl WayIn {
    /// `roles` are those of the user or group that is to change.
    pub async fn open(scope: &Scope, roles: Roles) -> Result<Self> {
        Ok(Self { existed: roles.has(Role::DomainAdmin) && exists(scope).await? })
    }

    pub async fn close(self, scope: &Scope) -> Result<()> {
        if self.existed && !exists(scope).await? {
            return Err(Error::conflict(
                "This would remove the domain's last active administrator who can sign in. Give another one a password first.",
            ));
        }
        Ok(())
    }
}

async fn exists(scope: &Scope) -> Result<bool> {
    let active = scope.holding(Role::DomainAdmin).add(user::Column::Active.eq(true));
    let ids = scope.values::<user::Entity, UserId>(user::Column::Id, active).await?;
    let offered = offered_providers(scope).await?;
    let usable = Condition::all().add(scope.among(identity_link::Column::UserId, ids.clone())).add(
        scope.among(
            identity_link::Column::ProviderId,
            offered.iter().map(|provider| provider.id.number),
        ),
    );
    let links = scope.count::<identity_link::Entity>(usable).await?;
    Ok(links > 0
        || scope.facts(&Wanted::users(ids)).await?.users.values().any(|user| user.has_password))
}
