//! The groups of a directory. The directory neither sees nor removes members whom it has not provisioned.

use std::collections::BTreeSet;

use entity::group::{Column, Entity};
use sea_orm::ColumnTrait;

use super::lookup::members;
use super::records::{Record, number_in};
use crate::model::{Error, MAX_BATCH, Name, Ref, Result, Roles, fold, quoted};
use crate::policy::Group;
use crate::policy::people::{
    may_manage_group, may_manage_people, may_provision_group, may_provision_roles, ordinary_roles,
};
use crate::scim::{Change, Document, Fault, Kind, Leaving, MemberEdit};
use crate::service::Writing;
use crate::service::people::groups::{self, MemberChange};
use crate::store::{Scope, Wanted};

fn name_in(document: &Document) -> Result<Name> {
    Name::parse("displayName", document.text("displayName").unwrap_or_default())
}

pub(super) async fn create(writing: &mut Writing<'_>, change: &Change) -> Result<Record> {
    may_manage_people(&writing.actor)?;
    let document = change.applied_to(&Document::default())?;
    let name = name_in(&document)?;
    let namesake = writing.one::<Entity>(Column::NameKey.eq(fold(&name))).await?.map(Group::from);
    let is_known = !Record::among(writing, Kind::Group, namesake.as_ref().map(|group| group.id))
        .await?
        .is_empty();
    let (group, adopted) = match namesake.filter(|_| !is_known) {
        Some(group) => {
            may_manage_group(&writing.actor, group.roles)?;
            may_provision_group(&group)?;
            (group, true)
        }
        None => {
            let group = groups::new_group(writing.domain().id, name, Roles::NONE, None);
            let now = writing.now;
            groups::check_new(writing, &group).await?;
            groups::insert(writing, std::slice::from_ref(&group), now).await?;
            (group, false)
        }
    };
    let record = Record::insert(writing, Kind::Group, group.mention(), document, adopted).await?;
    edit_members(writing, &group, &change.members).await?;
    Ok(record)
}

pub(super) async fn change(
    writing: &mut Writing<'_>,
    record: Record,
    change: &Change,
) -> Result<Record> {
    let mut group = writing.managed_group(record.principal()).await?;
    let document = change.applied_to(&record.document)?;
    let name = name_in(&document)?;
    if name != name_in(&record.document)? {
        groups::rename(writing, &group, name.clone()).await?;
        group.name = name.into();
    }
    edit_members(writing, &group, &change.members).await?;
    record.update(writing, group.mention(), document).await
}

pub(super) async fn delete(writing: &mut Writing<'_>, record: Record) -> Result<()> {
    groups::apply_deletion(writing, record.principal()).await
}

async fn edit_members(writing: &mut Writing<'_>, group: &Group, edit: &MemberEdit) -> Result<()> {
    let joining = Record::of_users(writing, &edit.joining).await?;
    let leaving = match &edit.leaving {
        Leaving::These(ids) => {
            let found =
                BTreeSet::from_iter(joining.iter().map(|record| record.global_id().to_string()));
            if let Some(unknown) = edit.joining.difference(&found).next() {
                return Err(no_such_user(unknown));
            }
            Record::of_users(writing, ids).await?.iter().map(Record::user).collect()
        }
        // A whole list may go on naming someone whom an administrator has deleted.
        Leaving::AllBut(ids) => {
            let number =
                |id: &String| number_in(writing, Kind::User, id).ok_or_else(|| no_such_user(id));
            let staying = ids.iter().map(number).collect::<Result<BTreeSet<_>>>()?;
            let present = members(writing, group.id).await?.into_iter();
            Vec::from_iter(present.filter(|id| !staying.contains(&(*id).into())))
        }
    };
    refuse_promoting_adopted(writing, group, &joining).await?;

    for (users, joining) in [(joining.iter().map(Record::user).collect(), true), (leaving, false)] {
        for users in users.chunks(MAX_BATCH) {
            let users = users.iter().map(|id| Ref::new(group.domain, *id)).collect();
            let change = MemberChange { group: Ref::new(group.domain, group.id), users, joining };
            groups::apply_members(writing, &change).await?;
        }
    }
    Ok(())
}

fn no_such_user(id: &str) -> Error {
    Fault::InvalidValue.error(format!("The member {} is not the `id` of a user here.", quoted(id)))
}

async fn refuse_promoting_adopted(scope: &Scope, group: &Group, joining: &[Record]) -> Result<()> {
    if group.roles.is_within(ordinary_roles()) {
        return Ok(());
    }
    let facts = scope.facts(&Wanted::users(joining.iter().map(Record::user))).await?;
    joining.iter().filter(|record| record.adopted).try_for_each(|record| {
        let user = facts.user(record.principal())?;
        may_provision_roles(user, group.roles.minus(user.effective_roles()))
    })
}
