//! The users of a sync.

use std::collections::BTreeMap;
use std::sync::Arc;

use entity::user::{Column, Entity};
use foldhash::HashMap;
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, Condition};

use super::links::Links;
use super::{Item, Tally, needed};
use crate::model::{Attributes, Email, Error, GroupId, Name, Ref, Result, Roles, UserId, fold};
use crate::policy::people::{Bearer, may_create_users, may_give_first_groups};
use crate::policy::{Group, Profile, User};
use crate::service::Writing;
use crate::service::people::amendment::{Amending, Amendment};
use crate::service::people::creation::{Arrivals, NewUser};
use crate::service::people::users::switch;
use crate::store::Wanted;

pub struct UserWish {
    pub email: Option<Email>,
    pub name: Option<Name>,
    pub active: Option<bool>,
    /// Without `GENERAL_USER`.
    pub roles: Option<Roles>,
    pub attributes: Option<Attributes>,
    /// IDs or references.
    pub groups: Option<Vec<String>>,
}

/// A user who is to be deactivated once their resources are as they should be.
pub(super) type Leaver<'a> = (&'a Item<UserWish>, UserId);

/// What the items name, as it was before any of them was applied.
struct Known {
    by_external_id: HashMap<String, Arc<User>>,
    /// Only those without an external ID, by folded address.
    by_email: HashMap<String, Arc<User>>,
    links: Links,
    groups: HashMap<GroupId, Group>,
}

impl Known {
    async fn load(writing: &Writing<'_>, items: &[Item<UserWish>]) -> Result<Self> {
        let ids = items.iter().map(|item| item.external_id.to_string()).collect();
        let either = Condition::any()
            .add(writing.among_texts(Column::ExternalId, ids))
            .add(with_address(writing, items));
        let wanted = Wanted::users(writing.values::<Entity, UserId>(Column::Id, either).await?);
        let (mut by_external_id, mut by_email) = (HashMap::default(), HashMap::default());
        for user in writing.facts(&wanted).await?.users.into_values() {
            match user.external_id.clone() {
                Some(id) => by_external_id.insert(id, user),
                None => by_email.insert(fold(&user.profile.email), user),
            };
        }
        let texts = Vec::from_iter(
            items.iter().flat_map(|item| &item.wish.groups).flatten().map(String::as_str),
        );
        let links = Links::load(writing, texts.clone()).await?;
        let groups = writing.groups(links.locals(texts)).await?;
        Ok(Self { by_external_id, by_email, links, groups })
    }

    fn user(&self, item: &Item<UserWish>) -> Option<&Arc<User>> {
        let by_email = || self.by_email.get(&fold(item.wish.email.as_ref()?));
        self.by_external_id.get(&*item.external_id).or_else(by_email)
    }

    fn groups(&self, writing: &Writing<'_>, texts: &[String]) -> Result<Vec<Group>> {
        let mut distinct = BTreeMap::new();
        for (index, text) in texts.iter().enumerate() {
            may_give_first_groups(&writing.actor)?;
            let id: Ref<GroupId> = self.links.id("groupIds", text)?;
            let group = writing.local(id).and_then(|id| self.groups.get(&id));
            let missing = || {
                writing.no_such_group(id).in_field("groupIds").at(format_args!("groupIds[{index}]"))
            };
            let group = group.ok_or_else(missing)?;
            distinct.insert(group.id, group.clone());
        }
        Ok(distinct.into_values().collect())
    }

    fn new_user(&self, writing: &Writing<'_>, item: &Item<UserWish>) -> Result<NewUser> {
        let wish = &item.wish;
        let (name, email) =
            (needed("name", &wish.name)?.into(), needed("email", &wish.email)?.into());
        let profile = Profile { name, email, ..Profile::default() };
        let new = NewUser {
            external_id: Some(item.external_id.clone()),
            attributes: wish.attributes.clone().unwrap_or_default(),
            groups: self.groups(writing, wish.groups.as_deref().unwrap_or_default())?,
            ..NewUser::new(profile, None, wish.roles.unwrap_or(Roles::NONE))
        };
        new.authorize(&writing.actor, writing.domain())?;
        writing.may_set_external_id(Bearer::NewUser).map(|()| new)
    }

    fn amendment(
        &self,
        writing: &Writing<'_>,
        item: &Item<UserWish>,
        user: &Arc<User>,
    ) -> Result<Amendment> {
        // A user creator cannot look at people. They can only repeat an item that they could have made.
        if !writing.actor.manages_people() {
            self.new_user(writing, item).map_err(|_| cannot_see())?;
        }
        let (mut amendment, wish) = (Amendment::of(user), &item.wish);
        amendment.profile.name = wish.name.clone().map_or(amendment.profile.name, Into::into);
        amendment.profile.email = wish.email.clone().map_or(amendment.profile.email, Into::into);
        amendment.roles = wish.roles.unwrap_or(amendment.roles);
        amendment.attributes = wish.attributes.clone().unwrap_or(amendment.attributes);
        if let Some(texts) = &wish.groups {
            amendment.groups = self.groups(writing, texts)?;
        }
        if !writing.actor.manages_people() && amendment.is_change() {
            return Err(cannot_see());
        }
        amendment.authorize(&writing.actor, writing.domain())?;
        Ok(amendment)
    }
}

/// The effective roles that those who may be adopted have before the call changes any group's.
pub(super) struct Adoptable(HashMap<UserId, Roles>);

impl Adoptable {
    pub async fn load(writing: &Writing<'_>, items: &[Item<UserWish>]) -> Result<Self> {
        let unclaimed =
            Condition::all().add(Column::ExternalId.is_null()).add(with_address(writing, items));
        let wanted = Wanted::users(writing.values::<Entity, UserId>(Column::Id, unclaimed).await?);
        let users = writing.facts(&wanted).await?.users;
        Ok(Self(users.into_iter().map(|(id, user)| (id, user.effective_roles())).collect()))
    }

    fn require(
        &self,
        writing: &Writing<'_>,
        item: &Item<UserWish>,
        amendment: &Amendment,
    ) -> Result<()> {
        let user = &amendment.user;
        writing.may_set_external_id(Bearer::User(user))?;
        // Reactivating someone gives them all of their roles anew.
        let held = self.0.get(&user.id).filter(|_| user.active || item.wish.active != Some(true));
        amendment.require_adoptable(held.copied().unwrap_or(Roles::NONE))
    }
}

fn with_address(writing: &Writing<'_>, items: &[Item<UserWish>]) -> Expr {
    let emails = items.iter().filter_map(|item| item.wish.email.as_deref().map(fold));
    writing.among_texts(Column::EmailKey, emails.collect())
}

fn cannot_see() -> Error {
    Error::forbidden("This user exists, and changing one takes the role USER_MANAGER.")
}

pub(super) async fn sync<'a>(
    writing: &mut Writing<'_>,
    items: &'a [Item<UserWish>],
    adoptable: &Adoptable,
    tally: &mut Tally,
) -> Result<Vec<Leaver<'a>>> {
    let Some(first) = items.first() else { return Ok(Vec::new()) };
    may_create_users(&writing.actor).map_err(first.blame())?;
    let known = Known::load(writing, items).await?;
    let (mut amending, mut leavers, mut absent) = (Amending::default(), Vec::new(), Vec::new());
    for item in items {
        let Some(user) = known.user(item) else {
            absent.push(item);
            continue;
        };
        let amendment = known.amendment(writing, item, user).map_err(item.blame())?;
        if user.external_id.is_none() {
            adoptable.require(writing, item, &amendment).map_err(item.blame())?;
        }
        let switches = item.wish.active.is_some_and(|active| active != user.active);
        if amendment.is_change() || switches || user.external_id.is_none() {
            tally.changed.insert(item.place);
            apply(writing, &mut amending, item, &amendment).await.map_err(item.blame())?;
            leavers.extend((switches && user.active).then_some((item, user.id)));
        }
    }
    amending.finish(writing).await?;

    // After the others, so that a new one can take an address that was just given up.
    let mut new = Vec::new();
    for item in &absent {
        let user = known.new_user(writing, item).map_err(item.blame())?;
        writing.require_free_email(&user.profile.email).await.map_err(item.blame())?;
        new.push(user);
        tally.created.insert(item.place);
    }
    let made = Arrivals::new(writing.domain().id, new, None, writing.now).store(writing).await?;
    let made = absent.into_iter().zip(made).map(|(item, (id, _))| (item, id));
    leavers.extend(made.filter(|(item, _)| item.wish.active == Some(false)));
    Ok(leavers)
}

async fn apply(
    writing: &mut Writing<'_>,
    amending: &mut Amending,
    item: &Item<UserWish>,
    amendment: &Amendment,
) -> Result<()> {
    let user = &amendment.user;
    if user.external_id.is_none() {
        writing.store_external_id(user.mention(), None, Some(item.external_id.clone())).await?;
    }
    if item.wish.active == Some(true) && !user.active {
        switch(writing, user, true).await?;
    }
    amending.add(writing, amendment).await
}

pub(super) async fn deactivate(writing: &mut Writing<'_>, leavers: Vec<Leaver<'_>>) -> Result<()> {
    let facts = writing.facts(&Wanted::users(leavers.iter().map(|leaver| leaver.1))).await?;
    for (item, id) in leavers {
        let user = facts.user(Ref::new(facts.domain.id, id))?;
        switch(writing, user, false).await.map_err(item.blame())?;
    }
    Ok(())
}
