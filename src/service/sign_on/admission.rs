//! From someone whom a provider vouches for to a user: finding, linking or creating them, and keeping
//! their groups in step. The caller holds the domain's lock, and undoes all of it on a refusal.

use std::sync::Arc;

use entity::session;
use sea_orm::ColumnTrait;
use serde::{Deserialize, Serialize};

use super::links;
use super::providers::Provider;
use crate::model::provider::LinkBasis;
use crate::model::{Error, MAX_NAME_CHARS, Ref, Result, Roles, Timestamp, UserId, at_most};
use crate::oidc::Identity;
use crate::policy::people::{assignable, may_adopt_user};
use crate::policy::sign_on::may_sign_on;
use crate::policy::{Profile, User};
use crate::service::Call;
use crate::service::people::addresses::AddressBook;
use crate::service::people::amendment::{Amending, Amendment};
use crate::service::people::creation::NewUser;
use crate::service::people::groups::MAX_GROUPS_PER_USER;
use crate::store::{Scope, Wanted, Write};

/// The session in which a user gave their password to link a provider.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Linker {
    session: i64,
    began_at: i64,
}

impl Linker {
    pub fn of(call: &Call) -> Result<Self> {
        Ok(Self { session: call.own_session()?.0, began_at: call.now().0 })
    }

    pub fn began_at(self) -> Timestamp {
        Timestamp(self.began_at)
    }

    async fn user(self, scope: &Scope, now: Timestamp) -> Result<UserId> {
        let session = scope.one::<session::Entity>(session::Column::Id.eq(self.session)).await?;
        let user =
            session.filter(|session| now < session.expires_at).map(|session| session.user_id);
        user.ok_or_else(|| Error::unauthenticated("The session that began this link has ended."))
    }
}

async fn load(scope: &Scope, id: UserId) -> Result<Arc<User>> {
    scope.facts(&Wanted::users([id])).await?.user(Ref::new(scope.domain().id, id)).cloned()
}

pub async fn admit(
    write: &mut Write,
    provider: &Provider,
    identity: &Identity,
    linker: Option<Linker>,
    now: Timestamp,
) -> Result<Arc<User>> {
    identity.eligible.clone()?;
    let linked = links::user_of(write, provider, &identity.subject).await?;
    let (id, new_link) = match (linker, linked) {
        (Some(linker), _) => {
            let id = linker.user(write, now).await?;
            if linked.is_some_and(|other| other != id) {
                return Err(Error::conflict(
                    "That account at the provider is linked to another user here.",
                ));
            }
            (id, linked.is_none().then_some(LinkBasis::Password))
        }
        (None, Some(id)) => (id, None),
        (None, None) => {
            let (id, basis) = find_or_create(write, provider, identity, now).await?;
            (id, Some(basis))
        }
    };
    let user = load(write, id).await?;
    may_sign_on(&user, write.domain())?;
    if new_link == Some(LinkBasis::Address) {
        // Whoever signs in gains all of the roles.
        may_adopt_user(&user, user.effective_roles()).map_err(not_by_address)?;
    }
    if let Some(basis) = new_link {
        links::add(write, &user, provider, identity, basis, now).await?;
    }

    follow_groups(write, provider, identity, &user).await?;
    write.settle().await?;
    // A promotion ends most links, and may have ended this one.
    if links::user_of(write, provider, &identity.subject).await?.is_none() {
        return Err(Error::conflict(
            "A group at the provider would give this account a role beyond REPORT_EDITOR and DATA_MANAGER. An administrator must check who it is, and add it to that group. Then sign in with a password, and link the provider from there.",
        ));
    }
    Ok(user)
}

async fn find_or_create(
    write: &mut Write,
    provider: &Provider,
    identity: &Identity,
    now: Timestamp,
) -> Result<(UserId, LinkBasis)> {
    let address = identity.address.as_ref().map_err(Error::clone)?;
    let unclear = |_| {
        Error::conflict("It is unclear which account here has this address. Ask an administrator.")
    };
    if let Some(id) =
        AddressBook::load(write, vec![address]).await?.find(address).map_err(unclear)?
    {
        return Ok((id, LinkBasis::Address));
    }
    if !provider.settings.create_users {
        return Err(Error::forbidden(format!(
            "There is no account here for {}. Ask an administrator for one.",
            &**address
        )));
    }
    let name = identity.name.as_deref().unwrap_or(address).chars().take(MAX_NAME_CHARS).collect();
    let profile = Profile { name, email: address.to_string(), ..Profile::default() };
    let new = NewUser::new(profile, None, Roles::NONE);
    Ok((UserId(new.store(write, now).await?.id.number), LinkBasis::Creation))
}

/// Whoever is refused has shown no right to the account, and so is told nothing about it.
fn not_by_address(_reason: Error) -> Error {
    Error::conflict(
        "The account with this address is not linked by address alone, as it has a role beyond the ordinary ones or gave itself the address. Sign in with its password and link the provider from there, or ask an administrator.",
    )
}

/// An administrator authorized each of these moves by mapping its group.
async fn follow_groups(
    write: &mut Write,
    provider: &Provider,
    identity: &Identity,
    user: &Arc<User>,
) -> Result<()> {
    let Some(claimed) = &identity.groups else { return Ok(()) };
    let (mapped, mut amendment) = (provider.mapped_groups(write).await?, Amendment::of(user));
    amendment.groups.retain(|group| mapped.iter().all(|(_, other)| other.id != group.id));
    for (value, group) in mapped {
        let may_be_in =
            user.groups.contains(&group) || assignable(write.domain(), group.roles).is_ok();
        if may_be_in && claimed.contains(&value) && !amendment.groups.contains(&group) {
            amendment.groups.push(group);
        }
    }
    at_most("groups", amendment.groups.len(), MAX_GROUPS_PER_USER)?;
    let mut amending = Amending::default();
    amending.add_moves(&amendment);
    amending.finish(write).await
}
