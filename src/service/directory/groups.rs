//! The groups of a directory. Members whom it does not know are neither shown to it nor removed by it.

use std::collections::BTreeSet;

use entity::group::{Column, Entity};
use sea_orm::ColumnTrait;

use super::lookup::members;
use super::records::{Record, number_in};
use crate::model::{MAX_BATCH, Name, Ref, Result, Roles, UserId, fold, quoted};
use crate::policy::Group;
use crate::policy::people::{
    may_manage_group, may_manage_people, may_provision_group, may_provision_roles,
};
use crate::scim::{Change, Document, Fault, Kind, MemberEdit};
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
            let (group, now) =
                (groups::new_group(writing.domain().id, name, Roles::NONE, None), writing.now);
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
    let joining = users_among(writing, &edit.added).await?;
    if let Some(unknown) = first_unknown(&edit.added, &joining) {
        return Err(Fault::InvalidValue
            .error(format!("The member {} is not the `id` of a user here.", quoted(unknown))));
    }
    require_promotable(writing, group, &joining).await?;
    let joining = Vec::from_iter(joining.iter().map(|record| UserId(record.id.0)));

    let leaving = match edit.replaces {
        true => {
            let staying = foldhash::HashSet::from_iter(&joining);
            members(writing, group.id)
                .await?
                .into_iter()
                .map(|(id, _)| id)
                .filter(|id| !staying.contains(id))
                .collect()
        }
        // Removing someone who has gone is no fault.
        false => users_among(writing, &edit.removed)
            .await?
            .iter()
            .map(|record| UserId(record.id.0))
            .collect(),
    };
    // Joining first, so that one administrator can replace another.
    for (users, joining) in [(joining, true), (leaving, false)] {
        for users in users.chunks(MAX_BATCH) {
            let users = users.iter().map(|id| Ref::new(group.domain, *id)).collect();
            groups::apply_members(
                writing,
                &MemberChange { group: Ref::new(group.domain, group.id), users, joining },
            )
            .await?;
        }
    }
    Ok(())
}

async fn users_among(scope: &Scope, ids: &BTreeSet<String>) -> Result<Vec<Record>> {
    Record::among(scope, Kind::User, ids.iter().filter_map(|id| number_in(scope, Kind::User, id)))
        .await
}

fn first_unknown<'a>(ids: &'a BTreeSet<String>, found: &[Record]) -> Option<&'a String> {
    let found = BTreeSet::from_iter(found.iter().map(|record| record.global_id().to_string()));
    ids.iter().find(|id| !found.contains(*id))
}

async fn require_promotable(scope: &Scope, group: &Group, joining: &[Record]) -> Result<()> {
    let adopted = joining.iter().filter(|record| record.adopted).map(|record| UserId(record.id.0));
    let users = scope.facts(&Wanted::users(adopted)).await?.users;
    users
        .values()
        .try_for_each(|user| may_provision_roles(user, group.roles.minus(user.effective_roles())))
}
