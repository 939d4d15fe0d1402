//! Importing users from a file: all rows or none, and nothing that could not be done one at a time.

use std::collections::{HashMap, HashSet};

use entity::{group, user};
use sea_orm::Condition;

use super::creation::{self, NewUser};
use super::groups;
use super::import_columns::{self, Wish};
use super::profiles::email_taken;
use crate::model::{
    ApiTokenScope, DomainId, Error, Feature, Name, Ref, Result, Roles, UserId, at_most, fold,
    random_id,
};
use crate::policy::people::{
    assignable, may_create_users, may_give_first_groups, may_give_first_roles, may_manage_group,
};
use crate::policy::{Domain, Group, User};
use crate::service::accounts::passwords::SetPasswordToken;
use crate::service::{Call, Writing};
use crate::spreadsheet::{Sheet, SheetFile, TextEncoding};
use crate::store::Wanted;

pub struct ImportUsers {
    pub domain: Option<Ref<DomainId>>,
    pub file: SheetFile,
    /// Given to every row, besides its own.
    pub roles: Roles,
    pub dry_run: bool,
}

pub struct RowOutcome {
    pub line: u64,
    pub email: String,
    pub name: String,
    pub problem: Option<String>,
    pub user: Option<Ref<UserId>>,
    pub set_password_token: Option<SetPasswordToken>,
}

pub struct UsersImported {
    pub rows: Vec<RowOutcome>,
    pub stored: bool,
    pub new_groups: Vec<String>,
    pub ignored_columns: Vec<String>,
    pub encoding: TextEncoding,
}

fn authorize(actor: &User, domain: &Domain, roles: Roles) -> Result<()> {
    may_create_users(actor)?;
    domain.require(Feature::UserImport)?;
    may_give_first_roles(actor, roles)?;
    assignable(domain, roles)
}

pub async fn run(call: &Call, input: ImportUsers) -> Result<UsersImported> {
    let domain = call.tenant(input.domain)?;
    let before = call.situation_within(ApiTokenScope::Full, domain, Wanted::default()).await?;
    authorize(&before.actor, &before.facts.domain, input.roles)?;
    let reading = call.app.file_readers.take(call.party(domain)?).await.spawn_blocking(|| {
        let mut sheet = Sheet::open(input.file, Some(import_columns::is_header))?;
        Ok::<_, Error>((import_columns::read(&mut sheet)?, sheet.encoding))
    });
    let (sheet, encoding) = reading.await??;

    let mut writing = call.write(domain).await?;
    authorize(&writing.actor, writing.domain(), input.roles)?;
    let mut plan = Plan::new(&writing, input.roles).await?;
    let mut rows = Vec::new();
    for row in sheet.rows {
        let problem = plan
            .claim(row.line, &row.email, row.wish)
            .and_then(|wish| plan.add(&writing, wish))
            .err()
            .map(|error| error.message);
        let (line, email, name) = (row.line, row.email, row.name);
        rows.push(RowOutcome { line, email, name, problem, user: None, set_password_token: None });
    }

    let stored = !input.dry_run && rows.iter().all(|row| row.problem.is_none());
    if stored {
        let (inviter, now) = (writing.inviter(), writing.now);
        groups::insert(&mut writing, &plan.new_groups, now).await?;
        let made = creation::insert(&mut writing, plan.users, inviter.as_deref(), now).await?;
        writing.commit().await?;
        for (row, (id, token)) in rows.iter_mut().zip(made) {
            (row.user, row.set_password_token) = (Some(Ref::new(domain, id)), token);
        }
    }
    let new_groups = plan.new_groups.into_iter().map(|group| group.name).collect();
    Ok(UsersImported { rows, stored, new_groups, ignored_columns: sheet.ignored_columns, encoding })
}

/// The users and groups that the rows so far would make. Keys are case-folded.
struct Plan {
    common_roles: Roles,
    taken_emails: HashSet<String>,
    line_of_email: HashMap<String, u64>,
    groups: HashMap<String, Group>,
    new_groups: Vec<Group>,
    users: Vec<NewUser>,
}

impl Plan {
    async fn new(writing: &Writing<'_>, common_roles: Roles) -> Result<Self> {
        let emails = writing
            .values::<user::Entity, String>(user::Column::EmailKey, Condition::all())
            .await?;
        let groups = writing.all::<group::Entity>(Condition::all()).await?;
        Ok(Self {
            common_roles,
            taken_emails: emails.into_iter().collect(),
            line_of_email: HashMap::new(),
            groups: groups.into_iter().map(|row| (row.name_key.clone(), row.into())).collect(),
            new_groups: Vec::new(),
            users: Vec::new(),
        })
    }

    /// Notes the address also of a row with another problem, so that its twin is found at once.
    fn claim(&mut self, line: u64, email: &str, wish: Result<Wish>) -> Result<Wish> {
        let (first, wish) = (*self.line_of_email.entry(fold(email)).or_insert(line), wish?);
        if self.taken_emails.contains(&fold(email)) {
            return Err(email_taken(email));
        }
        if first != line {
            return Err(Error::conflict(format!("Line {first} has the same e-mail address.")));
        }
        Ok(wish)
    }

    fn add(&mut self, writing: &Writing<'_>, wish: Wish) -> Result<()> {
        // A comma separates two groups, unless it is part of the name of one that exists.
        let names =
            wish.groups.iter().flat_map(|item| match self.groups.contains_key(&fold(item)) {
                true => vec![item.as_str()],
                false => item.split(',').filter(|name| !name.trim().is_empty()).collect(),
            });
        let names: Vec<_> = names.map(|name| Name::parse("groups", name)).collect::<Result<_>>()?;
        at_most("groups", names.len(), groups::MAX_GROUPS_PER_USER)?;
        let mut new = NewUser::new(wish.profile, None, wish.roles.union(self.common_roles));
        for name in names {
            let group = self.group(writing, name)?;
            if new.groups.iter().all(|joined| joined.id != group.id) {
                new.groups.push(group);
            }
        }
        new.authorize(&writing.actor, writing.domain())?;
        self.users.push(new);
        Ok(())
    }

    fn group(&mut self, writing: &Writing<'_>, name: Name) -> Result<Group> {
        may_give_first_groups(&writing.actor)?;
        if let Some(group) = self.groups.get(&fold(&name)) {
            return Ok(group.clone());
        }
        may_manage_group(&writing.actor, Roles::NONE)?;
        let group = Group {
            domain: writing.domain().id,
            id: random_id(),
            name: name.into(),
            roles: Roles::NONE,
        };
        self.groups.insert(fold(&group.name), group.clone());
        self.new_groups.push(group.clone());
        Ok(group)
    }
}
