//! Finding users, and switching their accounts on and off.

use std::sync::Arc;

use entity::scim_record;
use entity::user::{ActiveModel, Column, Entity};
use sea_orm::ActiveValue::{NotSet, Set};
use sea_orm::{ColumnTrait, Condition};

use crate::model::{
    DomainId, Email, Event, EventKind, Listing, Page, PageRequest, Ref, Result, Role, Search,
    UserId, UserOrder, Values, Window,
};
use crate::policy::User;
use crate::policy::people::{may_manage_people, may_manage_user};
use crate::service::accounts::throttle;
use crate::service::request::acting::Acting;
use crate::service::{Call, Reading, SeenUser, Writing};
use crate::store::{Scope, Sort, Wanted, Write, matching};

impl<S: AsRef<Scope>> Acting<'_, S> {
    /// A user whose account the caller may manage.
    pub(in crate::service) async fn managed_user(&self, id: Ref<UserId>) -> Result<Arc<User>> {
        may_manage_people(&self.actor)?;
        let user = self.user(id).await?;
        may_manage_user(&self.actor, &user)?;
        Ok(user)
    }

    pub(in crate::service) async fn self_or_managed_user(
        &self,
        id: Ref<UserId>,
    ) -> Result<Arc<User>> {
        if self.call.me().is_ok_and(|me| me == id) {
            Ok(self.actor.clone())
        } else {
            self.managed_user(id).await
        }
    }
}

impl Writing<'_> {
    pub(in crate::service) async fn commit_showing_user(mut self, id: UserId) -> Result<SeenUser> {
        self.settle().await?;
        let person = self.situation(Wanted::users([id])).await?.person_by_id(id)?;
        self.commit().await?;
        Ok(person)
    }
}

impl Reading<'_> {
    /// A page of the users who meet a condition, by name.
    pub(in crate::service) async fn people(
        &self,
        filter: Condition,
        window: &Window,
    ) -> Result<Page<SeenUser>> {
        self.people_sorted(filter, Sort::by(Column::SortKey, Column::Id), window).await
    }

    async fn people_sorted(
        &self,
        filter: Condition,
        sort: Sort<Entity>,
        window: &Window,
    ) -> Result<Page<SeenUser>> {
        let page = self.page::<Entity>(filter, sort, window).await?;
        let situation = self.situation(Wanted::users(page.nodes().map(|row| row.id))).await?;
        page.try_map(|row| situation.person_by_id(row.id))
    }
}

/// Oneself, or anyone if one manages people.
pub async fn find(call: &Call, id: Ref<UserId>) -> Result<SeenUser> {
    let domain = call.domain_of(id.domain)?;
    let situation = call.situation(domain, Wanted::users(id.within(domain))).await?;
    let person = situation.person(situation.facts.user(id)?);
    if person.details().is_some() { Ok(person) } else { Err(id.missing()) }
}

#[derive(Default)]
pub struct UserFilter {
    pub search: Option<Search>,
    pub email: Option<Email>,
    pub active: Option<bool>,
    pub role: Option<Role>,
    pub awaiting_successor: Option<bool>,
}

impl UserFilter {
    pub(in crate::service) async fn condition(&self, scope: &Scope) -> Result<Condition> {
        let holder = match &self.email {
            Some(email) => Some(scope.user_with_mailbox(email).await?.map(|row| row.id)),
            None => None,
        };
        Ok(Condition::all()
            .add(matching(self.search.as_ref(), Column::SortKey, Some(Column::EmailKey)))
            .add_option(holder.map(|holder| Column::Id.is_in(holder)))
            .add_option(self.active.map(|active| Column::Active.eq(active)))
            .add_option(self.role.map(|role| scope.holding(role)))
            .add_option(self.awaiting_successor.map(|waits| Column::AwaitsSuccessor.eq(waits))))
    }
}

pub async fn list(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    filter: &UserFilter,
    order: UserOrder,
    page: &PageRequest,
) -> Result<Page<SeenUser>> {
    list_in(call, call.tenant(domain)?, filter, order, page).await
}

pub async fn system_admins(call: &Call, page: &PageRequest) -> Result<Page<SeenUser>> {
    list_in(call, DomainId::INSTALLATION, &UserFilter::default(), UserOrder::NameAsc, page).await
}

async fn list_in(
    call: &Call,
    domain: DomainId,
    filter: &UserFilter,
    order: UserOrder,
    page: &PageRequest,
) -> Result<Page<SeenUser>> {
    let (listing, key, descending) = match order {
        UserOrder::NameAsc => (Listing::ByText("users"), Column::SortKey, false),
        UserOrder::NameDesc => (Listing::ByText("usersBackwards"), Column::SortKey, true),
        UserOrder::CreatedAtAsc => (Listing::ByNumber("oldestUsers"), Column::CreatedAt, false),
        UserOrder::CreatedAtDesc => (Listing::ByNumber("newestUsers"), Column::CreatedAt, true),
        UserOrder::LastSignInAtAsc => {
            (Listing::ByNumber("absentUsers"), Column::LastSignInAt, false)
        }
        UserOrder::LastSignInAtDesc => {
            (Listing::ByNumber("recentUsers"), Column::LastSignInAt, true)
        }
    };
    let window = page.of(listing)?;
    let reading = call.read(domain).await?;
    may_manage_people(&reading.actor)?;
    let sort = Sort { key, id: Column::Id, descending };
    reading.people_sorted(filter.condition(&reading).await?, sort, &window).await
}

pub async fn set_active(call: &Call, id: Ref<UserId>, active: bool) -> Result<SeenUser> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let user = writing.managed_user(id).await?;
    switch(&mut writing, &[&user], active).await?;
    writing.commit_showing_user(user.id).await
}

/// Activates or deactivates users whom the caller may manage.
pub(in crate::service) async fn switch(
    write: &mut Write,
    users: &[&Arc<User>],
    active: bool,
) -> Result<()> {
    let changing = Vec::from_iter(users.iter().copied().filter(|user| user.active != active));
    if changing.is_empty() {
        return Ok(());
    }
    let ids = Vec::from_iter(changing.iter().map(|user| user.id));
    if !active {
        let leaver = scim_record::ActiveModel { was_active: Set(true), ..Default::default() };
        write.update(write.among(scim_record::Column::Id, ids.clone()), leaver).await?;
    }
    let awaits_successor = if active { Set(false) } else { NotSet };
    let row = ActiveModel { active: Set(active), awaits_successor, ..Default::default() };
    write.watch(changing.iter().copied().cloned()).await?;
    write.update_users(ids, row).await?;
    write.record(changing.into_iter().map(|user| {
        Event::new(EventKind::UserUpdated, user.mention())
            .before(Values::Active { active: !active })
            .after(Values::Active { active })
    }));
    Ok(())
}

pub async fn unlock(call: &Call, id: Ref<UserId>) -> Result<SeenUser> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let user = writing.managed_user(id).await?;
    let now = writing.now;
    throttle::unlock(&mut writing, &user, now).await?;
    writing.record([Event::new(EventKind::UserUnlocked, user.mention())]);
    writing.commit_showing_user(user.id).await
}
