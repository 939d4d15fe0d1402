//! The groups of a sync.

use entity::group::{Column, Entity};
use sea_orm::Condition;

use super::{Item, Tally, needed};
use crate::model::{Attributes, Name, Result, Role, Roles, fold};
use crate::policy::Group;
use crate::policy::people::{
    Bearer, may_adopt_group, may_change_attributes, may_change_roles, may_manage_people,
};
use crate::service::Writing;
use crate::service::people::{attributes, groups, roles};
use crate::store::Wanted;

pub struct GroupWish {
    pub name: Option<Name>,
    /// Without `GENERAL_USER`.
    pub roles: Option<Roles>,
    pub attributes: Option<Attributes>,
}

pub(super) async fn sync(
    writing: &mut Writing<'_>,
    items: &[Item<GroupWish>],
    tally: &mut Tally,
) -> Result<()> {
    let Some(first) = items.first() else { return Ok(()) };
    may_manage_people(&writing.actor).map_err(first.blame())?;
    let ids = items.iter().map(|item| item.external_id.to_string()).collect();
    let names = items.iter().filter_map(|item| item.wish.name.as_deref().map(fold)).collect();
    let either = Condition::any()
        .add(writing.among_texts(Column::ExternalId, ids))
        .add(writing.among_texts(Column::NameKey, names));
    let rows = writing.all::<Entity>(either).await?;

    let mut absent = Vec::new();
    for item in items {
        let name = item.wish.name.as_deref().map(fold);
        let by_id = rows.iter().find(|row| row.external_id.as_deref() == Some(&item.external_id));
        let by_name = || {
            rows.iter()
                .find(|row| row.external_id.is_none() && Some(&row.name_key) == name.as_ref())
        };
        match by_id.or_else(by_name).cloned() {
            Some(row) => amend(writing, item, row.into(), tally).await.map_err(item.blame())?,
            None => absent.push(item),
        }
    }
    // After the others, so that a new group can take a name that was just given up.
    let mut new = Vec::new();
    for item in absent {
        new.push(checked(writing, item).await.map_err(item.blame())?);
        tally.created.insert(item.place);
    }
    let now = writing.now;
    groups::insert(writing, &new, now).await
}

async fn amend(
    writing: &mut Writing<'_>,
    item: &Item<GroupWish>,
    group: Group,
    tally: &mut Tally,
) -> Result<()> {
    let new_roles = item.wish.roles.unwrap_or(group.roles);
    if group.external_id.is_none() {
        writing.may_set_external_id(Bearer::Group(&group))?;
        may_adopt_group(&group, new_roles)?;
        writing.store_external_id(group.mention(), None, Some(item.external_id.clone())).await?;
        tally.changed.insert(item.place);
    }
    if let Some(name) = item.wish.name.as_ref().filter(|name| ***name != group.name) {
        groups::rename(writing, &group, name.clone()).await?;
        tally.changed.insert(item.place);
    }
    if new_roles != group.roles {
        may_change_roles(&writing.actor, writing.domain(), group.roles, new_roles)?;
        roles::store(writing, group.mention(), group.roles, new_roles).await?;
        tally.changed.insert(item.place);
        if group.roles.minus(new_roles).has(Role::DomainAdmin) {
            let members = writing.facts(&Wanted::users(writing.members(group.id).await?)).await?;
            members.users.values().for_each(|member| tally.note_demotion(item, member));
        }
    }
    if let Some(new) = item.wish.attributes.as_ref().filter(|new| **new != group.attributes) {
        may_change_attributes(&writing.actor, &group.attributes, new)?;
        attributes::store(writing, group.mention(), &group.attributes, new).await?;
        tally.changed.insert(item.place);
    }
    Ok(())
}

async fn checked(writing: &Writing<'_>, item: &Item<GroupWish>) -> Result<Group> {
    let (name, roles) = (needed("name", &item.wish.name)?, item.wish.roles.unwrap_or(Roles::NONE));
    let group = groups::new_group(writing.domain().id, name, roles, Some(item.external_id.clone()));
    let group = Group { attributes: item.wish.attributes.clone().unwrap_or_default(), ..group };
    groups::check_new(writing, &group).await.map(|()| group)
}
