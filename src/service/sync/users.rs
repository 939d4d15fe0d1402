//! The users of a sync.

use std::collections::BTreeMap;
use std::sync::Arc;

use entity::user::{Column, Entity};
use foldhash::{HashMap, HashSet};
use sea_orm::sea_query::Expr;

use super::links::Links;
use super::{Item, Tally, needed};
use crate::model::{Attributes, Email, Error, GroupId, Name, Ref, Result, Roles, UserId};
use crate::policy::people::{Bearer, may_create_users, may_give_first_groups};
use crate::policy::{Group, Profile, User};
use crate::service::Writing;
use crate::service::people::addresses::AddressBook;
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

impl UserWish {
    fn switches(&self, user: &User) -> bool {
        self.active.is_some_and(|active| active != user.active)
    }
}

/// A user who is to be deactivated once their resources are as they should be.
pub(super) type Leaver<'a> = (&'a Item<UserWish>, UserId);

/// The users whom the items may adopt, as they stood before the call changed any group's roles.
pub(super) struct Adoptable {
    book: AddressBook,
    /// Only those without an external ID.
    roles_before: HashMap<UserId, Roles>,
}

impl Adoptable {
    pub async fn load(writing: &Writing<'_>, items: &[Item<UserWish>]) -> Result<Self> {
        let known = writing.values::<Entity, String>(Column::ExternalId, with_ids(writing, items));
        let known = HashSet::from_iter(known.await?);
        let unknown = items.iter().filter(|item| !known.contains(&*item.external_id));
        let addresses = Vec::from_iter(unknown.filter_map(|item| item.wish.email.as_deref()));
        let book = AddressBook::load(writing, addresses.clone()).await?;
        let holders = addresses.into_iter().flat_map(|address| book.holders(address));
        let users = writing.facts(&Wanted::users(holders.map(|holder| holder.0))).await?.users;
        let unclaimed = users.into_values().filter(|user| user.external_id.is_none());
        Ok(Self {
            roles_before: unclaimed.map(|user| (user.id, user.effective_roles())).collect(),
            book,
        })
    }

    /// A user with another external ID is not adopted, and may give the address up in this same call.
    fn find(&self, actor: &User, item: &Item<UserWish>) -> Result<Option<UserId>> {
        let Some(address) = &item.wish.email else { return Ok(None) };
        if !self.book.holders(address).iter().any(|(id, _)| self.roles_before.contains_key(id)) {
            return Ok(None);
        }
        // Before anything is compared, so that the refusal confirms no guess.
        if actor.manages_people() { self.book.find(address) } else { Err(cannot_see()) }
    }

    fn require(&self, writing: &Writing<'_>, amendment: &Amendment) -> Result<()> {
        writing.may_set_external_id(Bearer::User(&amendment.user))?;
        let held = self.roles_before.get(&amendment.user.id);
        amendment.require_adoptable(held.copied().unwrap_or(Roles::NONE))
    }
}

fn with_ids(writing: &Writing<'_>, items: &[Item<UserWish>]) -> Expr {
    let ids = items.iter().map(|item| item.external_id.to_string());
    writing.among_texts(Column::ExternalId, ids.collect())
}

/// The users and groups that the items name, as they stood before any user was changed.
struct Named {
    by_external_id: HashMap<String, Arc<User>>,
    /// Each is taken out when an item adopts it.
    unclaimed: HashMap<UserId, Arc<User>>,
    links: Links,
    groups: HashMap<GroupId, Group>,
}

impl Named {
    async fn load(
        writing: &Writing<'_>,
        items: &[Item<UserWish>],
        adoptable: &Adoptable,
    ) -> Result<Self> {
        let known = writing.values::<Entity, UserId>(Column::Id, with_ids(writing, items)).await?;
        let wanted = Wanted::users(known).and_users(adoptable.roles_before.keys().copied());
        let mut unclaimed = writing.facts(&wanted).await?.users;
        let claimed = unclaimed.extract_if(|_, user| user.external_id.is_some());
        let by_external_id =
            claimed.filter_map(|(_, user)| Some((user.external_id.clone()?, user))).collect();
        let texts = Vec::from_iter(
            items.iter().flat_map(|item| &item.wish.groups).flatten().map(String::as_str),
        );
        let links = Links::load(writing, texts.clone()).await?;
        let groups = writing.groups(links.locals(texts)).await?;
        Ok(Self { by_external_id, unclaimed, links, groups })
    }

    fn user(
        &mut self,
        actor: &User,
        item: &Item<UserWish>,
        adoptable: &Adoptable,
    ) -> Result<Option<Arc<User>>> {
        if let Some(user) = self.by_external_id.get(&*item.external_id) {
            return Ok(Some(user.clone()));
        }
        let twice = || Error::conflict("An earlier item adopts the same user.").in_field("email");
        adoptable
            .find(actor, item)?
            .map(|id| self.unclaimed.remove(&id).ok_or_else(twice))
            .transpose()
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
        if !writing.actor.manages_people() && (amendment.is_change() || wish.switches(user)) {
            return Err(cannot_see());
        }
        amendment.authorize(&writing.actor, writing.domain())?;
        Ok(amendment)
    }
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
    let mut named = Named::load(writing, items, adoptable).await?;
    let (mut amending, mut leavers, mut absent) = (Amending::default(), Vec::new(), Vec::new());
    for item in items {
        let Some(user) = named.user(&writing.actor, item, adoptable).map_err(item.blame())? else {
            absent.push(item);
            continue;
        };
        let amendment = named.amendment(writing, item, &user).map_err(item.blame())?;
        if user.external_id.is_none() {
            adoptable.require(writing, &amendment).map_err(item.blame())?;
        }
        let switches = item.wish.switches(&user);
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
        let user = named.new_user(writing, item).map_err(item.blame())?;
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
