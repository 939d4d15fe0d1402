//! Programs' identities, and the sessions that they open for users.

use std::sync::Arc;

use entity::api_token;
use entity::service_account::{Column, Entity, Model};
use sea_orm::{ActiveModelTrait, ColumnTrait, Condition, IntoActiveModel};

use super::sessions::{self, Origin, SignedIn};
use crate::model::{
    DomainId, Error, Event, EventKind, GlobalId, Listing, Name, Page, PageRequest, Ref, Result,
    Roles, ServiceAccountId, UserId, Values, random_id, sort_key,
};
use crate::policy::User;
use crate::policy::people::may_administer;
use crate::policy::services::{is_demotion, may_act, may_act_for, roles_in};
use crate::service::Call;
use crate::service::request::acting::Acting;
use crate::store::{Opener, Scope, Sort};

const MAX_PER_DOMAIN: u64 = 100;

/// A service account as an administrator sees it.
#[derive(Clone)]
pub struct ServiceAccount(pub Arc<User>);

impl ServiceAccount {
    pub fn acts_for_users(&self) -> bool {
        self.0.service.is_some_and(|service| service.acts_for_users)
    }

    fn values(&self) -> Values<'_> {
        let User { profile, assigned_roles: roles, active, .. } = &*self.0;
        Values::ServiceAccount {
            name: &profile.name,
            roles: *roles,
            acts_for_users: self.acts_for_users(),
            active: *active,
        }
    }

    fn event(&self, kind: EventKind) -> Event {
        Event::new(kind, self.0.mention())
    }
}

impl From<Model> for ServiceAccount {
    fn from(row: Model) -> Self {
        Self(Arc::new(row.into()))
    }
}

impl<S: AsRef<Scope>> Acting<'_, S> {
    pub(super) async fn service_account(&self, id: Ref<ServiceAccountId>) -> Result<Model> {
        may_administer(&self.actor)?;
        self.scope().find::<Entity, _>(Column::Id, id).await
    }
}

pub async fn create(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    name: Name,
    roles: Roles,
    acts_for_users: bool,
) -> Result<ServiceAccount> {
    let mut writing = call.administer_in_person(call.tenant_or_home(domain)?).await?;
    let roles = roles_in(writing.domain(), roles)?;
    if writing.count::<Entity>(Condition::all()).await? >= MAX_PER_DOMAIN {
        let message = format!("There are at most {MAX_PER_DOMAIN} service accounts. Delete one.");
        return Err(Error::limit(message));
    }
    let row = Model {
        domain_id: writing.domain().id,
        id: random_id(),
        sort_key: sort_key(&name),
        name: name.into(),
        roles: roles.bits(),
        acts_for_users,
        active: true,
        demotions: 0,
        created_at: writing.now,
    };
    writing.insert_principals(vec![row.id.0.into()]).await?;
    writing.insert([row.clone()]).await?;
    let account = ServiceAccount::from(row);
    writing.record([account.event(EventKind::ServiceAccountCreated).after(account.values())]);
    writing.commit().await?;
    Ok(account)
}

/// `None` keeps a field.
pub struct Changes {
    pub name: Option<Name>,
    pub roles: Option<Roles>,
    pub acts_for_users: Option<bool>,
    pub active: Option<bool>,
}

pub async fn update(
    call: &Call,
    id: Ref<ServiceAccountId>,
    changes: Changes,
) -> Result<ServiceAccount> {
    let mut writing = call.administer_in_person(call.domain_of(id.domain)?).await?;
    let old = writing.service_account(id).await?;
    let name = changes.name.map_or_else(|| old.name.clone(), String::from);
    let roles = changes.roles.map(|roles| roles_in(writing.domain(), roles)).transpose()?;
    let mut new = Model {
        sort_key: sort_key(&name),
        name,
        roles: roles.map_or(old.roles, Roles::bits),
        acts_for_users: changes.acts_for_users.unwrap_or(old.acts_for_users),
        active: changes.active.unwrap_or(old.active),
        ..old
    };
    let (before, after) = (ServiceAccount::from(old), ServiceAccount::from(new.clone()));
    new.demotions += i32::from(is_demotion(&before.0, &after.0));
    if !new.active {
        writing.delete::<api_token::Entity>(api_token::Column::HolderId.eq(new.id)).await?;
    }
    writing.update(Column::Id.eq(new.id), new.into_active_model().reset_all()).await?;
    let change = after.event(EventKind::ServiceAccountUpdated);
    writing.record(change.difference(before.values(), after.values()));
    writing.commit().await?;
    Ok(after)
}

pub async fn delete(call: &Call, id: Ref<ServiceAccountId>) -> Result<()> {
    let mut writing = call.administer_in_person(call.domain_of(id.domain)?).await?;
    let row = writing.service_account(id).await?;
    writing.delete_principal(row.id.0.into()).await?;
    let account = ServiceAccount::from(row);
    writing.record([account.event(EventKind::ServiceAccountDeleted).before(account.values())]);
    writing.commit().await
}

pub async fn find(call: &Call, id: Ref<ServiceAccountId>) -> Result<ServiceAccount> {
    let reading = call.read(call.domain_of(id.domain)?).await?;
    Ok(reading.service_account(id).await.map_err(|error| error.hidden(id))?.into())
}

pub async fn list(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    page: &PageRequest,
) -> Result<Page<ServiceAccount>> {
    let window = page.of(Listing::ByText("serviceAccounts"))?;
    let reading = call.read(call.tenant_or_home(domain)?).await?;
    may_administer(&reading.actor)?;
    let by_name = Sort::by(Column::SortKey, Column::Id);
    Ok(reading.page::<Entity>(Condition::all(), by_name, &window).await?.map(Into::into))
}

/// Gives a user a session, for the calling service account to hand to their browser.
pub async fn open_session(call: &Call, id: Ref<UserId>) -> Result<SignedIn> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    may_act(&writing.actor)?;
    let (user, now) = (writing.user(id).await?, writing.now);
    may_act_for(&writing.actor, &user, writing.domain())?;
    let opener = opener(&writing.actor, writing.api_token());
    let opener = opener.ok_or_else(|| Error::internal("a service account came without a token"))?;

    let signed_in =
        sessions::open_session(call, &mut writing, user.id, Origin::Opened(opener), now).await?;
    writing.record([Event::new(EventKind::SessionOpened, user.mention())]);
    writing.commit().await?;
    Ok(signed_in)
}

fn opener(account: &User, token: Option<GlobalId>) -> Option<Opener> {
    let (token, demotions) = (token?.number.into(), account.service?.demotions);
    Some(Opener { account: account.mention().id.narrow()?, token, demotions })
}
