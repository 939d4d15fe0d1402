//! The only way to change users, groups, memberships and links to providers.
//!
//! Each method first notes how the accounts that it touches stood. [`Write::settle`] compares that with
//! the outcome before every commit, so no use case has to remember what a change of account ends.

mod ending;
mod settle;
mod way_in;

use std::sync::Arc;

use entity::{group, identity_link, membership, principal, user};
use foldhash::{HashMap, HashSet};
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};

use super::{Wanted, Write};
use crate::model::{GroupId, PrincipalId, ProviderId, Result, Roles, UserId};
use crate::policy::people::ordinary_roles;
use crate::policy::{Domain, Group, User};

type Users = HashMap<UserId, Arc<User>>;

/// What a change has touched since it was last settled, as that stood before.
pub(super) struct Before {
    domain: Arc<Domain>,
    users: Users,
    new_passwords: HashSet<UserId>,
    without_sponsor: HashSet<UserId>,
    /// Whether an administrator could sign in. `None` while no administrator is touched.
    had_way_in: Option<bool>,
}

impl Before {
    pub(super) fn of(domain: Arc<Domain>) -> Self {
        let (users, new_passwords, without_sponsor) = Default::default();
        Self { domain, users, new_passwords, without_sponsor, had_way_in: None }
    }
}

fn matters(roles: Roles) -> bool {
    !roles.is_within(ordinary_roles())
}

impl Write {
    /// Notes how these users stand. A caller who has them at hand saves the other methods from loading them.
    pub async fn watch(&mut self, users: impl IntoIterator<Item = Arc<User>>) -> Result<()> {
        let users = Vec::from_iter(users);
        let is_in_charge = |user: &Arc<User>| {
            user.active && user.is_administrator() && !self.before.users.contains_key(&user.id)
        };
        if self.before.had_way_in.is_none() && users.iter().any(is_in_charge) {
            // The users who are already watched were no administrators when this change began.
            let touched = self.among(user::Column::Id, self.before.users.keys().copied());
            let untouched = self.active_administrators().add(Condition::all().add(touched).not());
            self.before.had_way_in = Some(self.any_can_sign_in(untouched).await?);
        }
        for user in users {
            self.before.users.entry(user.id).or_insert(user);
        }
        Ok(())
    }

    async fn watch_ids(&mut self, mut ids: Vec<UserId>) -> Result<()> {
        ids.retain(|id| !self.before.users.contains_key(id));
        let users = self.facts(&Wanted::users(ids)).await?.users;
        self.watch(users.into_values()).await
    }

    /// For new users, who have no credential to lose.
    pub async fn insert_users(
        &self,
        users: Vec<user::Model>,
        memberships: Vec<membership::Model>,
    ) -> Result<()> {
        self.insert_principals(Vec::from_iter(users.iter().map(|user| user.id.into()))).await?;
        self.insert_any(users).await?;
        self.insert_any(memberships).await
    }

    pub async fn insert_groups(&self, groups: Vec<group::Model>) -> Result<()> {
        self.insert_principals(Vec::from_iter(groups.iter().map(|group| group.id.into()))).await?;
        self.insert_any(groups).await
    }

    pub async fn insert_principals(&self, ids: Vec<PrincipalId>) -> Result<()> {
        let domain_id = self.domain.id;
        self.insert_any(Vec::from_iter(
            ids.into_iter().map(|id| principal::Model { domain_id, id }),
        ))
        .await
    }

    pub async fn update_user(&mut self, id: UserId, row: user::ActiveModel) -> Result<()> {
        self.update_users(vec![id], row).await
    }

    pub async fn update_users(&mut self, ids: Vec<UserId>, row: user::ActiveModel) -> Result<()> {
        if ids.is_empty() {
            return Ok(());
        }
        let sets_password = row.password_hash.is_set();
        if sets_password || row.roles.is_set() || row.active.is_set() || row.email.is_set() {
            self.watch_ids(ids.clone()).await?;
        }
        if sets_password {
            self.before.new_passwords.extend(&ids);
        }
        self.update_any(self.among(user::Column::Id, ids), row).await.map(drop)
    }

    /// For a recovery: a thief may have acted as the sponsor of these users' passwords.
    pub async fn withdraw_sponsors(&mut self, users: Vec<UserId>) -> Result<()> {
        self.watch_ids(users.clone()).await?;
        // A domain may lose its last password by this, as the recovered account can issue new ones.
        self.before.had_way_in = None;
        self.before.without_sponsor.extend(&users);
        let none = user::ActiveModel { password_sponsor: Set(None), ..Default::default() };
        self.update_users(users, none).await
    }

    pub async fn update_group(&mut self, id: GroupId, row: group::ActiveModel) -> Result<()> {
        if let Set(new) = row.roles {
            let (groups, new) = (self.groups([id]).await?, Roles::from_bits(new));
            if groups.values().any(|old| matters(old.roles.minus(new).union(new.minus(old.roles))))
            {
                self.watch_ids(self.members(id).await?).await?;
            }
        }
        self.update_any(group::Column::Id.eq(id), row).await.map(drop)
    }

    pub async fn move_members(
        &mut self,
        group: &Group,
        users: Vec<UserId>,
        joining: bool,
    ) -> Result<()> {
        if matters(group.roles) {
            self.watch_ids(users.clone()).await?;
        }
        let (domain_id, group_id) = (group.domain, group.id);
        if joining {
            let row = |user_id| membership::Model { domain_id, group_id, user_id };
            return self.insert_any(Vec::from_iter(users.into_iter().map(row))).await;
        }
        let leaving = Condition::all()
            .add(membership::Column::GroupId.eq(group_id))
            .add(self.among(membership::Column::UserId, users));
        self.delete_any::<membership::Entity>(leaving).await.map(drop)
    }

    /// Deletes a user, a group or a service account, with every row that is part of it.
    pub async fn delete_principal(&mut self, id: PrincipalId) -> Result<()> {
        let affected = match self.groups([GroupId(id.0)]).await?.into_values().next() {
            Some(group) if matters(group.roles) => self.members(group.id).await?,
            Some(_) => Vec::new(),
            None => vec![UserId(id.0)],
        };
        self.watch_ids(affected).await?;
        self.delete_any::<principal::Entity>(principal::Column::Id.eq(id)).await.map(drop)
    }

    pub async fn insert_link(&self, link: identity_link::Model) -> Result<()> {
        self.insert_any([link]).await
    }

    /// Ends a user's link to one provider, or to all, with the sessions that those links signed in.
    pub async fn unlink(&mut self, user: UserId, provider: Option<ProviderId>) -> Result<()> {
        let users = self.facts(&Wanted::users([user])).await?.users;
        self.watch(users.values().cloned()).await?;
        let to_provider = provider.map(|id| identity_link::Column::ProviderId.eq(id));
        self.end_links(&users, vec![user], Condition::all().add_option(to_provider)).await
    }

    /// For a change to the provider itself, which has a stricter rule on the way back in.
    pub async fn unlink_all_from(&self, provider: ProviderId) -> Result<()> {
        let links = identity_link::Column::ProviderId.eq(provider);
        self.delete_any::<identity_link::Entity>(links).await.map(drop)
    }
}
