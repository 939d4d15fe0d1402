//! The users of a sync.

use std::collections::BTreeMap;
use std::sync::Arc;

use entity::user::{Column, Entity};
use foldhash::HashMap;

use super::activity::Switches;
use super::references::References;
use super::{Item, Tally, needed};
use crate::model::{Attributes, Email, Error, GroupId, Name, Ref, Result, Role, Roles, UserId};
use crate::policy::people::{Bearer, may_create_users, may_give_first_groups, may_manage_user};
use crate::policy::{Group, Profile, User};
use crate::service::Writing;
use crate::service::people::addresses::AddressBook;
use crate::service::people::amendment::{Amending, Amendment};
use crate::service::people::creation::{Arrivals, NewUser};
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

/// The users whom the items may adopt, as they stood before the call changed any group's roles.
pub(super) struct Adoptable {
    book: AddressBook,
    /// Only of the users without an external ID.
    roles_before: HashMap<UserId, Roles>,
    /// The users who have an item's external ID already.
    claimed: HashMap<String, UserId>,
}

impl Adoptable {
    pub async fn load(writing: &Writing<'_>, items: &[Item<UserWish>]) -> Result<Self> {
        let ids = items.iter().map(|item| item.external_id.to_string()).collect();
        let with_ids = writing.among_texts(Column::ExternalId, ids);
        let claimed = writing.pairs::<Entity, _, _>(Column::ExternalId, Column::Id, with_ids);
        let claimed: HashMap<String, _> = claimed.await?.into_iter().collect();
        let unknown = items.iter().filter(|item| !claimed.contains_key(&*item.external_id));
        let addresses = Vec::from_iter(unknown.filter_map(|item| item.wish.email.as_deref()));
        let book = AddressBook::load(writing, addresses.clone()).await?;
        let holders = addresses.into_iter().flat_map(|address| book.holders(address));
        let users = writing.facts(&Wanted::users(holders.map(|holder| holder.0))).await?.users;
        let unclaimed = users.into_values().filter(|user| user.external_id.is_none());
        Ok(Self {
            roles_before: unclaimed.map(|user| (user.id, user.effective_roles())).collect(),
            book,
            claimed,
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

/// The users and groups that the items name, as they stood before any user was changed.
struct Named {
    by_external_id: HashMap<String, Arc<User>>,
    /// Users without an external ID. An item that adopts a user takes the user out.
    unclaimed: HashMap<UserId, Arc<User>>,
    references: References,
    groups: HashMap<GroupId, Group>,
}

impl Named {
    async fn load(
        writing: &Writing<'_>,
        items: &[Item<UserWish>],
        adoptable: &Adoptable,
    ) -> Result<Self> {
        let wanted = Wanted::users(adoptable.claimed.values().copied());
        let wanted = wanted.and_users(adoptable.roles_before.keys().copied());
        let mut unclaimed = writing.facts(&wanted).await?.users;
        let claimed = unclaimed.extract_if(|_, user| user.external_id.is_some());
        let by_external_id =
            claimed.filter_map(|(_, user)| Some((user.external_id.clone()?, user))).collect();
        let texts = Vec::from_iter(
            items.iter().flat_map(|item| &item.wish.groups).flatten().map(String::as_str),
        );
        let references = References::load(writing, texts.clone()).await?;
        let groups = writing.groups(references.locals(texts)).await?;
        Ok(Self { by_external_id, unclaimed, references, groups })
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
        let adopted = adoptable.find(actor, item)?;
        adopted.map(|id| self.unclaimed.remove(&id).ok_or_else(twice)).transpose()
    }

    fn groups(&self, writing: &Writing<'_>, texts: &[String]) -> Result<Vec<Group>> {
        let mut distinct = BTreeMap::new();
        for (index, text) in texts.iter().enumerate() {
            may_give_first_groups(&writing.actor)?;
            let id: Ref<GroupId> = self.references.id("groupIds", text)?;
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
        let name = needed("name", &wish.name)?.into();
        let email = needed("email", &wish.email)?.into();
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
        switches: bool,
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
        if !writing.actor.manages_people() && (amendment.is_change() || switches) {
            return Err(cannot_see());
        }
        if switches {
            may_manage_user(&writing.actor, user)?;
        }
        amendment.authorize(&writing.actor, writing.domain())?;
        Ok(amendment)
    }
}

fn cannot_see() -> Error {
    Error::forbidden("This user exists, and changing one takes the role USER_MANAGER.")
}

/// Returns the deactivations, which wait until the leavers' resources are as they should be.
pub(super) async fn sync(
    writing: &mut Writing<'_>,
    items: &[Item<UserWish>],
    adoptable: &Adoptable,
    tally: &mut Tally,
) -> Result<Switches> {
    let Some(first) = items.first() else { return Ok(Switches::default()) };
    may_create_users(&writing.actor).map_err(first.blame())?;
    let mut named = Named::load(writing, items, adoptable).await?;
    let mut switches = Switches::load(writing, named.by_external_id.values()).await?;
    let mut amending = Amending::default();
    let mut absent = Vec::new();
    for item in items {
        let Some(user) = named.user(&writing.actor, item, adoptable).map_err(item.blame())? else {
            absent.push(item);
            continue;
        };
        let active = switches.news(&writing.actor, &user, item.wish.active);
        let is_switched = active == Some(!user.active);
        let amendment = named.amendment(writing, item, &user, is_switched).map_err(item.blame())?;
        if user.external_id.is_none() {
            adoptable.require(writing, &amendment).map_err(item.blame())?;
            writing.store_external_id(user.mention(), None, Some(item.external_id.clone())).await?;
        }
        if amendment.is_change() || active.is_some() || user.external_id.is_none() {
            tally.changed.insert(item.place);
            amending.add(writing, &amendment).await.map_err(item.blame())?;
        }
        let stays_in_charge = active != Some(false) && amendment.all_roles().has(Role::DomainAdmin);
        if user.is_administrator() && !stays_in_charge {
            tally.note_demotion(item, &user);
        }
        if let Some(active) = active {
            switches.add(user, active);
        }
    }
    amending.finish(writing).await?;
    switches.store(writing, true).await?;

    // After the others, so that a new user can take an address that was just given up.
    let mut new = Vec::new();
    for item in &absent {
        let user = named.new_user(writing, item).map_err(item.blame())?;
        writing.require_free_email(&user.profile.email).await.map_err(item.blame())?;
        new.push(user);
        tally.created.insert(item.place);
    }
    let made = Arrivals::new(writing.domain().id, new, None, writing.now).store(writing).await?;
    let made = absent.into_iter().zip(made).map(|(item, (id, _))| (item, id));
    let inactive = Vec::from_iter(made.filter(|(item, _)| item.wish.active == Some(false)));
    let facts = writing.facts(&Wanted::users(inactive.iter().map(|(_, id)| *id))).await?;
    for (item, id) in inactive {
        let user = facts.user(Ref::new(facts.domain.id, id))?;
        may_manage_user(&writing.actor, user).map_err(item.blame())?;
        switches.add(user.clone(), false);
    }
    Ok(switches)
}
