//! The users and groups that a file would make or change, worked out without the database.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use async_graphql::Enum;
use entity::group;
use indexmap::IndexMap;
use sea_orm::Condition;

use super::addresses::AddressBook;
use super::amendment::Amendment;
use super::creation::{Arrivals, NewUser};
use super::groups::{self, MAX_GROUPS_PER_USER};
use super::import_rows::{PersonRow, Wish};
use super::profiles::email_taken;
use crate::model::{Error, Name, Ref, Result, Role, Roles, Timestamp, UserId, at_most, fold};
use crate::policy::people::{
    may_adopt_user, may_give_first_groups, may_manage_group, may_manage_user,
};
use crate::policy::{Domain, Group, Profile, User};
use crate::service::accounts::passwords::{Issuer, SetPasswordToken};
use crate::service::request::acting::Acting;
use crate::store::{Scope, Wanted};

/// What an import does with a row whose address a user already has.
#[derive(Clone, Copy, Default, PartialEq, Eq, Enum)]
pub enum ExistingUsers {
    /// The row has a problem, so nothing is stored.
    #[default]
    Refuse,
    /// The user stays as they are.
    Skip,
    /// The user gets the row's name and other filled cells, and gains its roles and groups. A filled
    /// attribute replaces its old values, and nothing else is taken away. A row that says that they are
    /// disabled deactivates them, and no row changes a user who is deactivated.
    Update,
}

/// What an import does with one row.
#[derive(Clone, Copy, PartialEq, Eq, Enum)]
#[graphql(name = "ImportedUserEffect")]
pub enum Effect {
    /// A user is created.
    Created,
    /// An existing user is changed.
    Updated,
    /// An existing user is skipped, or is already as the row says.
    Unchanged,
}

pub struct RowOutcome {
    pub line: u64,
    pub email: String,
    pub name: String,
    /// The error is the row's problem.
    pub effect: Result<Effect, String>,
    pub user: Option<Ref<UserId>>,
    /// The file has the user as disabled or suspended.
    pub disabled: bool,
    pub set_password_token: Option<SetPasswordToken>,
}

/// All that a plan can depend on. Keys are case-folded.
pub(super) struct Directory {
    actor: Arc<User>,
    domain: Arc<Domain>,
    existing: ExistingUsers,
    addresses: AddressBook,
    /// The users whom the file would update.
    users: HashMap<UserId, Arc<User>>,
    groups: HashMap<String, Group>,
}

impl Directory {
    pub async fn read(
        acting: &Acting<'_, impl AsRef<Scope>>,
        lines: &[PersonRow],
        existing: ExistingUsers,
    ) -> Result<Self> {
        let scope = acting.scope();
        let addresses =
            AddressBook::load(scope, lines.iter().map(|line| &*line.email).collect()).await?;
        let updated = lines.iter().filter(|_| existing == ExistingUsers::Update);
        let wanted = Wanted::users(updated.filter_map(|line| addresses.find(&line.email).ok()?));
        let groups = scope.all::<group::Entity>(Condition::all()).await?;
        Ok(Self {
            actor: acting.actor.clone(),
            domain: scope.domain().clone(),
            existing,
            addresses,
            users: scope.facts(&wanted).await?.users.into_iter().collect(),
            groups: groups.into_iter().map(|row| (row.name_key.clone(), row.into())).collect(),
        })
    }

    pub fn is_new(&self, email: &str) -> bool {
        self.addresses.holders(email).is_empty()
    }
}

/// What a plan did depend on.
pub(super) struct Basis {
    directory: Directory,
    line_of_email: HashMap<String, u64>,
    sought_groups: HashSet<String>,
}

impl Basis {
    pub fn holds_in(&self, now: &Directory) -> bool {
        let then = &self.directory;
        then.actor.effective_roles() == now.actor.effective_roles()
            && then.domain.features == now.domain.features
            && self
                .line_of_email
                .keys()
                .all(|email| then.addresses.holders(email) == now.addresses.holders(email))
            && then
                .users
                .iter()
                .all(|(id, was)| now.users.get(id).is_some_and(|is| is_same(was, is)))
            && self.sought_groups.iter().all(|name| then.groups.get(name) == now.groups.get(name))
    }
}

fn is_same(was: &User, is: &User) -> bool {
    was.active == is.active
        && (&was.profile, was.chose_email, was.assigned_roles, &was.attributes, &was.groups)
            == (&is.profile, is.chose_email, is.assigned_roles, &is.attributes, &is.groups)
}

pub(super) struct Plan {
    pub rows: Vec<RowOutcome>,
    pub new_groups: Vec<Group>,
    pub arrivals: Arrivals,
    pub amendments: Vec<Amendment>,
    /// The users to deactivate.
    pub leavers: Vec<Arc<User>>,
    pub basis: Basis,
}

impl Plan {
    pub fn new(
        directory: Directory,
        common_roles: Roles,
        lines: &[PersonRow],
        inviter: Option<Issuer>,
        now: Timestamp,
    ) -> Self {
        let basis =
            Basis { directory, line_of_email: HashMap::new(), sought_groups: HashSet::new() };
        let (line_of_user, new_groups, users, amendments, leavers) = Default::default();
        let mut planner =
            Planner { basis, common_roles, line_of_user, new_groups, users, amendments, leavers };
        let rows = lines.iter().map(|row| planner.outcome(row)).collect();
        let Planner { basis, new_groups, users, amendments, leavers, .. } = planner;
        let arrivals = Arrivals::new(basis.directory.domain.id, users, inviter.as_ref(), now);
        Self {
            rows,
            new_groups: new_groups.into_values().collect(),
            arrivals,
            amendments,
            leavers,
            basis,
        }
    }
}

/// The users and groups that the rows so far would make.
struct Planner {
    basis: Basis,
    common_roles: Roles,
    line_of_user: HashMap<UserId, u64>,
    new_groups: IndexMap<String, Group>,
    users: Vec<NewUser>,
    amendments: Vec<Amendment>,
    leavers: Vec<Arc<User>>,
}

impl Planner {
    fn outcome(&mut self, row: &PersonRow) -> RowOutcome {
        let effect = self.plan(row).map_err(|error| error.message);
        let directory = &self.basis.directory;
        let found = directory.addresses.find(&row.email).ok().flatten();
        let updated = found.and_then(|id| directory.users.get(&id));
        // A caller who maps addresses to the IDs in this answer adopts those users.
        let matched =
            updated.filter(|user| effect.is_ok() && may_adopt_user(user, Roles::NONE).is_ok());
        RowOutcome {
            line: row.line,
            email: row.email.clone(),
            name: row.name.clone(),
            user: matched.map(|user| Ref::new(user.domain, user.id)),
            effect,
            disabled: row.wish.as_ref().is_ok_and(|wish| !wish.active),
            set_password_token: None,
        }
    }

    fn plan(&mut self, row: &PersonRow) -> Result<Effect> {
        // Noted also for a row with another problem, so that a repeated address is reported in the same run.
        let first = *self.basis.line_of_email.entry(fold(&row.email)).or_insert(row.line);
        let wish = row.wish.as_ref().map_err(Error::clone)?;
        let directory = &self.basis.directory;
        let found = directory.addresses.find(&row.email).map_err(|unclear| {
            if directory.actor.manages_people() { unclear } else { email_taken(&row.email, None) }
        })?;
        if found.is_some() && directory.existing == ExistingUsers::Refuse {
            return Err(email_taken(&row.email, None));
        }
        if first != row.line {
            return Err(Error::conflict(format!("Line {first} has the same e-mail address.")));
        }
        let Some(id) = found else { return self.create(wish) };
        let Some(user) = directory.users.get(&id).cloned() else { return Ok(Effect::Unchanged) };
        match self.line_of_user.insert(id, row.line) {
            Some(other) => Err(Error::conflict(format!("Line {other} is about the same user."))),
            None => self.update(&user, wish),
        }
    }

    fn create(&mut self, wish: &Wish) -> Result<Effect> {
        let mut new = NewUser::new(wish.profile.clone(), None, wish.roles.union(self.common_roles));
        (new.attributes, new.active) = (wish.attributes.clone(), wish.active);
        self.add_groups(wish, &mut new.groups)?;
        new.authorize(&self.basis.directory.actor, &self.basis.directory.domain)?;
        self.users.push(new);
        Ok(Effect::Created)
    }

    fn update(&mut self, user: &Arc<User>, wish: &Wish) -> Result<Effect> {
        // Exports go on listing leavers, whose accounts stay as they were left.
        if !user.active && !wish.active {
            return Ok(Effect::Unchanged);
        }
        let (mut amendment, new, old) =
            (Amendment::of(user), wish.profile.clone(), user.profile.clone());
        amendment.profile = Profile {
            name: new.name,
            email: old.email,
            job_title: new.job_title.or(old.job_title),
            phone: new.phone.or(old.phone),
            language: new.language.or(old.language),
            time_zone: new.time_zone.or(old.time_zone),
        };
        amendment.roles =
            amendment.roles.union(wish.roles).union(self.common_roles).without(Role::GeneralUser);
        amendment.attributes = amendment.attributes.overlaid_with(&wish.attributes)?;
        self.add_groups(wish, &mut amendment.groups)?;
        let leaves = user.active && !wish.active;
        if leaves {
            self.require_dismissable(user)?;
        }
        if !amendment.is_change() && !leaves {
            return Ok(Effect::Unchanged);
        }
        amendment.authorize(&self.basis.directory.actor, &self.basis.directory.domain)?;
        amendment.require_adoptable(user.effective_roles())?;
        self.amendments.push(amendment);
        self.leavers.extend(leaves.then(|| user.clone()));
        Ok(Effect::Updated)
    }

    /// No file, however stale, may leave a domain without an administrator.
    fn require_dismissable(&self, user: &User) -> Result<()> {
        may_manage_user(&self.basis.directory.actor, user)?;
        if user.is_administrator() {
            return Err(Error::conflict(
                "An import deactivates no administrator. `setUserActive` does.",
            ));
        }
        Ok(())
    }

    fn add_groups(&mut self, wish: &Wish, groups: &mut Vec<Group>) -> Result<()> {
        // A comma separates two groups, unless it is part of the name of one that exists.
        let names = wish.groups.iter().flat_map(|item| match self.find_group(item) {
            Some(_) => vec![item.as_str()],
            None => item.split(',').filter(|name| !name.trim().is_empty()).collect(),
        });
        let names: Vec<_> = names.map(|name| Name::parse("groups", name)).collect::<Result<_>>()?;
        at_most("groups", names.len(), MAX_GROUPS_PER_USER)?;
        for name in names {
            let group = self.group(name)?;
            if groups.iter().all(|joined| joined.id != group.id) {
                groups.push(group);
            }
        }
        Ok(())
    }

    fn find_group(&mut self, name: &str) -> Option<&Group> {
        let key = fold(name);
        let found = self.basis.directory.groups.get(&key).or(self.new_groups.get(&key));
        self.basis.sought_groups.insert(key);
        found
    }

    fn group(&mut self, name: Name) -> Result<Group> {
        may_give_first_groups(&self.basis.directory.actor)?;
        if let Some(group) = self.find_group(&name) {
            return Ok(group.clone());
        }
        may_manage_group(&self.basis.directory.actor, Roles::NONE)?;
        let domain = self.basis.directory.domain.id;
        let group = groups::new_group(domain, name, Roles::NONE, None);
        self.new_groups.insert(fold(&group.name), group.clone());
        Ok(group)
    }
}
