//! Importing users from a file: all rows or none, and nothing that could not be done one at a time.
//!
//! The import is planned before the domain is locked, and planned again if what it rests on has changed.

use std::sync::Arc;

use super::amendment::{Amending, Amendment};
pub use super::import_headers::Mapping;
use super::import_plan::{Directory, Plan};
pub use super::import_plan::{Effect, ExistingUsers, RowOutcome};
use super::import_rows::{self, PersonRow};
use super::{groups, users};
use crate::model::{ApiTokenScope, DomainId, Feature, MAX_BATCH, Ref, Result, Roles, at_most};
use crate::policy::people::{
    assignable, may_create_users, may_give_first_roles, may_manage_people,
};
use crate::policy::{Domain, User};
use crate::service::tenancy::limits::room_for_users;
use crate::service::{Call, Writing};
use crate::spreadsheet::{SheetFile, TextEncoding};
use crate::store::Wanted;

pub struct ImportUsers {
    pub domain: Option<Ref<DomainId>>,
    pub file: SheetFile,
    pub mappings: Vec<Mapping>,
    /// Given to every row, besides its own.
    pub roles: Roles,
    pub existing: ExistingUsers,
    pub dry_run: bool,
}

pub struct UsersImported {
    pub rows: Vec<RowOutcome>,
    pub stored: bool,
    pub new_groups: Vec<String>,
    pub ignored_columns: Vec<String>,
    pub encoding: TextEncoding,
    pub warnings: Vec<String>,
}

fn authorize(actor: &User, domain: &Domain, roles: Roles, existing: ExistingUsers) -> Result<()> {
    may_create_users(actor)?;
    if existing == ExistingUsers::Update {
        may_manage_people(actor)?;
    }
    domain.require(Feature::UserImport)?;
    may_give_first_roles(actor, roles)?;
    assignable(domain, roles)
}

pub async fn run(call: &Call, input: ImportUsers) -> Result<UsersImported> {
    let domain = call.tenant(input.domain)?;
    let before = call.situation_within(ApiTokenScope::Full, domain, Wanted::default()).await?;
    authorize(&before.actor, &before.facts.domain, input.roles, input.existing)?;
    at_most("columns", input.mappings.len(), MAX_BATCH)?;
    let reader = call.app.file_readers.take(call.party(domain)?).await;
    let language = before.actor.profile.language.clone();
    let sheet = reader
        .spawn_blocking(move || import_rows::read(input.file, language.as_deref(), &input.mappings))
        .await??;

    let lines: Arc<[PersonRow]> = sheet.rows.into();
    loop {
        let reading = call.read(domain).await?;
        authorize(&reading.actor, reading.domain(), input.roles, input.existing)?;
        let known = Directory::read(&reading, &lines, input.existing).await?;
        let newcomers = lines.iter().filter(|line| known.is_new(&line.email)).count();
        let room = room_for_users(&reading, newcomers).await;
        let inviter = reading.inviter(reading.invites()).await?;
        let (planned, now) = (lines.clone(), reading.now);
        drop(reading);
        let planner = call.app.file_readers.take(call.party(domain)?).await;
        let planning =
            planner.spawn_blocking(move || Plan::new(known, input.roles, &planned, inviter, now));
        let Plan { mut rows, new_groups, arrivals, amendments, leavers, basis } = planning.await?;

        let is_sound = rows.iter().all(|row| row.effect.is_ok());
        if is_sound {
            room?;
        }
        let stored = is_sound && !input.dry_run;
        if stored {
            let mut writing = call.write(domain).await?;
            if !basis.holds_in(&Directory::read(&writing, &lines, input.existing).await?) {
                continue;
            }
            writing.expect_many_rows().await?;
            groups::insert(&mut writing, &new_groups, now).await?;
            amend(&mut writing, &amendments).await?;
            users::switch(&mut writing, &Vec::from_iter(&leavers), false).await?;
            let made = arrivals.store(&mut writing).await?;
            writing.commit().await?;
            let created = rows.iter_mut().filter(|row| row.effect == Ok(Effect::Created));
            for (row, (id, token)) in created.zip(made) {
                (row.user, row.set_password_token) = (Some(Ref::new(domain, id)), token);
            }
        }
        let new_groups = new_groups.into_iter().map(|group| group.name).collect();
        return Ok(UsersImported {
            rows,
            stored,
            new_groups,
            ignored_columns: sheet.ignored_columns,
            encoding: sheet.encoding,
            warnings: sheet.warnings,
        });
    }
}

async fn amend(writing: &mut Writing<'_>, amendments: &[Amendment]) -> Result<()> {
    let mut amending = Amending::default();
    for amendment in amendments {
        amending.add(writing, amendment).await?;
    }
    amending.finish(writing).await
}
