//! The last administrator who can sign in stays too. One whom a directory has promoted has neither a
//! password nor a link at first, and needs a colleague to give them one.

use entity::{identity_link, user};
use sea_orm::Condition;

use crate::model::{Error, Result, Role, Roles, UserId};
use crate::service::sign_on::requirement::offered_providers;
use crate::store::Scope;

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
    if scope.has_administrator_with_password().await? {
        return Ok(true);
    }
    let users = scope
        .values::<user::Entity, UserId>(user::Column::Id, scope.active_administrators())
        .await?;
    let providers = offered_providers(scope).await?.into_iter().map(|provider| provider.id.number);
    let usable = Condition::all()
        .add(scope.among(identity_link::Column::UserId, users))
        .add(scope.among(identity_link::Column::ProviderId, providers));
    Ok(scope.count::<identity_link::Entity>(usable).await? > 0)
}
