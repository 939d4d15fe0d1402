//! The users and groups that a file would make, worked out without the database.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use entity::{group, user};
use indexmap::IndexMap;
use sea_orm::Condition;

use super::creation::{Arrivals, Invitation, NewUser};
use super::groups::{self, MAX_GROUPS_PER_USER};
use super::import_columns::{PersonRow, Wish};
use super::profiles::email_taken;
use crate::model::{Error, Name, Ref, Result, Roles, Timestamp, UserId, at_most, fold};
use crate::policy::people::{may_give_first_groups, may_manage_group};
use crate::policy::{Domain, Group, User};
use crate::service::accounts::passwords::SetPasswordToken;
use crate::service::request::acting::Acting;
use crate::store::Scope;

pub struct RowOutcome {
    pub line: u64,
    pub email: String,
    pub name: String,
    pub problem: Option<String>,
    pub user: Option<Ref<UserId>>,
    pub set_password_token: Option<SetPasswordToken>,
}

/// All that a plan can depend on. Keys are case-folded.
pub(super) struct Directory {
    actor: Arc<User>,
    domain: Arc<Domain>,
    emails: HashSet<String>,
    groups: HashMap<String, Group>,
}

impl Directory {
    pub async fn read(acting: &Acting<'_, impl AsRef<Scope>>) -> Result<Self> {
        let scope = acting.scope();
        let emails =
            scope.values::<user::Entity, String>(user::Column::EmailKey, Condition::all()).await?;
        let groups = scope.all::<group::Entity>(Condition::all()).await?;
        Ok(Self {
            actor: acting.actor.clone(),
            domain: scope.domain().clone(),
            emails: emails.into_iter().collect(),
            groups: groups.into_iter().map(|row| (row.name_key.clone(), row.into())).collect(),
        })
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
            && self.line_of_email.keys().all(|email| !now.emails.contains(email))
            && self.sought_groups.iter().all(|name| then.groups.get(name) == now.groups.get(name))
    }
}

pub(super) struct Plan {
    pub rows: Vec<RowOutcome>,
    pub new_groups: Vec<Group>,
    pub arrivals: Arrivals,
    pub basis: Basis,
}

impl Plan {
    pub fn new(
        directory: Directory,
        common_roles: Roles,
        lines: &[PersonRow],
        invitation: Option<Invitation>,
        now: Timestamp,
    ) -> Self {
        let basis =
            Basis { directory, line_of_email: HashMap::new(), sought_groups: HashSet::new() };
        let mut planner =
            Planner { basis, common_roles, new_groups: IndexMap::new(), users: Vec::new() };
        let outcome = |row: &PersonRow| RowOutcome {
            line: row.line,
            email: row.email.clone(),
            name: row.name.clone(),
            problem: planner
                .claim(row)
                .and_then(|wish| planner.add(wish))
                .err()
                .map(|error| error.message),
            user: None,
            set_password_token: None,
        };
        let rows = lines.iter().map(outcome).collect();
        let Planner { basis, new_groups, users, .. } = planner;
        let arrivals = Arrivals::new(basis.directory.domain.id, users, invitation.as_ref(), now);
        Self { rows, new_groups: new_groups.into_values().collect(), arrivals, basis }
    }
}

/// The users and groups that the rows so far would make.
struct Planner {
    basis: Basis,
    common_roles: Roles,
    new_groups: IndexMap<String, Group>,
    users: Vec<NewUser>,
}

impl Planner {
    /// Notes the address also of a row with another problem, so that its twin is found at once.
    fn claim<'a>(&mut self, row: &'a PersonRow) -> Result<&'a Wish> {
        let first = *self.basis.line_of_email.entry(fold(&row.email)).or_insert(row.line);
        let wish = row.wish.as_ref().map_err(Error::clone)?;
        if self.basis.directory.emails.contains(&fold(&row.email)) {
            return Err(email_taken(&row.email, None));
        }
        if first != row.line {
            return Err(Error::conflict(format!("Line {first} has the same e-mail address.")));
        }
        Ok(wish)
    }

    fn add(&mut self, wish: &Wish) -> Result<()> {
        // A comma separates two groups, unless it is part of the name of one that exists.
        let names = wish.groups.iter().flat_map(|item| match self.find_group(item) {
            Some(_) => vec![item.as_str()],
            None => item.split(',').filter(|name| !name.trim().is_empty()).collect(),
        });
        let names: Vec<_> = names.map(|name| Name::parse("groups", name)).collect::<Result<_>>()?;
        at_most("groups", names.len(), MAX_GROUPS_PER_USER)?;
        let mut new = NewUser::new(wish.profile.clone(), None, wish.roles.union(self.common_roles));
        for name in names {
            let group = self.group(name)?;
            if new.groups.iter().all(|joined| joined.id != group.id) {
                new.groups.push(group);
            }
        }
        new.authorize(&self.basis.directory.actor, &self.basis.directory.domain)?;
        self.users.push(new);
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
