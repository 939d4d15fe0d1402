//! Changing many existing users at once, by the rules that hold for changing one.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::groups::{MAX_GROUPS_PER_USER, store_members};
use super::{attributes, profiles, roles};
use crate::model::{Attributes, GroupId, Mention, Result, Roles, at_most};
use crate::policy::people::{
    assignable, may_adopt_user, may_change_attributes, may_change_membership, may_change_roles,
    may_manage_group, may_manage_user,
};
use crate::policy::{Domain, Group, Profile, User};
use crate::service::Writing;
use crate::store::Write;

/// What a user is to become.
pub(in crate::service) struct Amendment {
    pub user: Arc<User>,
    pub profile: Profile,
    /// Direct roles as stored, without `GENERAL_USER`.
    pub roles: Roles,
    pub attributes: Attributes,
    /// Each once.
    pub groups: Vec<Group>,
}

impl Amendment {
    /// An amendment that changes nothing yet.
    pub fn of(user: &Arc<User>) -> Self {
        let (profile, groups) = (user.profile.clone(), user.groups.clone());
        Self {
            user: user.clone(),
            profile,
            roles: user.assigned_roles,
            attributes: user.attributes.clone(),
            groups,
        }
    }

    /// The groups that the user joins or leaves, with true for joining.
    pub fn moves(&self) -> impl Iterator<Item = (&Group, bool)> {
        let joined = self.groups.iter().filter(|group| self.user.group(group.id.into()).is_none());
        let left =
            self.user.groups.iter().filter(|old| self.groups.iter().all(|new| new.id != old.id));
        joined.map(|group| (group, true)).chain(left.map(|group| (group, false)))
    }

    pub fn is_change(&self) -> bool {
        self.profile != self.user.profile
            || self.roles != self.user.assigned_roles
            || self.attributes != self.user.attributes
            || self.moves().next().is_some()
    }

    pub fn authorize(&self, actor: &User, domain: &Domain) -> Result<()> {
        if self.profile != self.user.profile {
            may_manage_user(actor, &self.user)?;
        }
        if self.roles != self.user.assigned_roles {
            may_change_roles(actor, domain, self.user.assigned_roles, self.roles)?;
        }
        may_change_attributes(actor, &self.user.attributes, &self.attributes)?;
        at_most("groupIds", self.groups.len(), MAX_GROUPS_PER_USER)?;
        self.moves().try_for_each(|(group, joining)| {
            may_manage_group(actor, group.roles)?;
            may_change_membership(actor, &self.user)?;
            assignable(domain, if joining { group.roles } else { Roles::NONE })
        })
    }

    /// The user's own roles and those of their groups.
    pub fn all_roles(&self) -> Roles {
        self.groups.iter().fold(self.roles, |all, group| all.union(group.roles))
    }

    /// For a user who was found by their address alone. `held` are their roles before the call.
    pub fn require_adoptable(&self, held: Roles) -> Result<()> {
        may_adopt_user(&self.user, self.all_roles().minus(held))
    }
}

/// Stores amendments that are authorized.
#[derive(Default)]
pub(in crate::service) struct Amending {
    /// Written at the end, a group at a time.
    moves: BTreeMap<(GroupId, bool), (Group, Vec<Mention>)>,
}

impl Amending {
    pub async fn add(&mut self, writing: &mut Writing<'_>, amendment: &Amendment) -> Result<()> {
        let Amendment { user, profile, roles, .. } = amendment;
        if profile.email != user.profile.email || *roles != user.assigned_roles {
            writing.watch([user.clone()]).await?;
        }
        if *profile != user.profile {
            profiles::store(writing, user, profile.clone(), false).await?;
        }
        if *roles != user.assigned_roles {
            roles::store(writing, user.mention(), user.assigned_roles, *roles).await?;
        }
        attributes::store(writing, user.mention(), &user.attributes, &amendment.attributes).await?;
        self.add_moves(amendment);
        Ok(())
    }

    pub fn add_moves(&mut self, amendment: &Amendment) {
        for (group, joining) in amendment.moves() {
            let entry = self.moves.entry((group.id, joining));
            entry.or_insert_with(|| (group.clone(), Vec::new())).1.push(amendment.user.mention());
        }
    }

    pub async fn finish(self, write: &mut Write) -> Result<()> {
        for ((_, joining), (group, users)) in self.moves {
            store_members(write, &group, users, joining).await?;
        }
        Ok(())
    }
}
