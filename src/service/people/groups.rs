//! Groups and their members.

use std::collections::{BTreeMap, HashMap};

use entity::group::{ActiveModel, Column, Entity, Model};
use entity::{membership, user};
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};

use super::users::UserFilter;
use crate::model::{
    Attributes, DomainId, Error, Event, EventKind, ExternalId, GlobalId, GroupId, GroupOrder,
    Listing, MAX_BATCH, Mention, Name, Page, PageRequest, Ref, Result, Role, Roles, Search,
    Timestamp, UserId, Values, Window, at_most, each, fold, quoted, random_id, sort_key,
};
use crate::policy::people::{
    Bearer, assignable, may_change_attributes, may_change_membership, may_manage_group,
    may_manage_people,
};
use crate::policy::{Domain, Group};
use crate::service::data::row_rules::remove_rules_of;
use crate::service::external_ids::ExternalIdChange;
use crate::service::resources::sharing;
use crate::service::{Call, SeenGroup, SeenUser, Writing};
use crate::store::{Scope, Sort, Wanted, Write, matching};

/// Bounds the facts that each decision loads, and the lists of sources that explain one.
pub(in crate::service) const MAX_GROUPS_PER_USER: usize = 500;

impl Writing<'_> {
    pub(in crate::service) async fn managed_group(&self, id: Ref<GroupId>) -> Result<Group> {
        may_manage_people(&self.actor)?;
        let group = self.group(id).await?;
        may_manage_group(&self.actor, group.roles)?;
        Ok(group)
    }

    async fn commit_showing_group(self, group: Group) -> Result<SeenGroup> {
        let seen = SeenGroup::by(&self.situation(Wanted::default()).await?.actor, group);
        self.commit().await?;
        Ok(seen)
    }
}

async fn require_free_name(scope: &Scope, group: &Group) -> Result<()> {
    match scope.one::<Entity>(Column::NameKey.eq(fold(&group.name))).await? {
        Some(other) if other.id != group.id => {
            let message = format!("There is already a group named {}.", quoted(&other.name));
            Err(Error::duplicate("name", Some(GlobalId::new(other.domain_id, other.id)), message))
        }
        _ => Ok(()),
    }
}

pub(in crate::service) fn new_group(
    domain: DomainId,
    name: Name,
    roles: Roles,
    external_id: Option<ExternalId>,
) -> Group {
    let (name, external_id) = (name.into(), external_id.map(Into::into));
    Group {
        domain,
        id: random_id(),
        name,
        roles: roles.without(Role::GeneralUser),
        external_id,
        attributes: Attributes::default(),
    }
}

pub(in crate::service) async fn check_new(writing: &Writing<'_>, group: &Group) -> Result<()> {
    may_manage_group(&writing.actor, group.roles)?;
    assignable(writing.domain(), group.roles)?;
    may_change_attributes(&writing.actor, &Attributes::default(), &group.attributes)?;
    writing.claim(Bearer::Group(group), group.external_id.as_deref()).await?;
    require_free_name(writing, group).await
}

pub async fn create(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    name: Name,
    roles: Roles,
    external_id: Option<ExternalId>,
) -> Result<SeenGroup> {
    let mut writing = call.write(call.tenant(domain)?).await?;
    let (group, now) = (new_group(writing.domain().id, name, roles, external_id), writing.now);
    check_new(&writing, &group).await?;
    insert(&mut writing, std::slice::from_ref(&group), now).await?;
    writing.commit_showing_group(group).await
}

pub(in crate::service) async fn insert(
    write: &mut Write,
    groups: &[Group],
    created_at: Timestamp,
) -> Result<()> {
    let mut rows = Vec::new();
    for group in groups {
        let (domain_id, id, name) = (group.domain, group.id, group.name.clone());
        write
            .record([Event::new(EventKind::GroupCreated, group.mention()).after(values_of(group))]);
        rows.push(Model {
            domain_id,
            id,
            name_key: fold(&name),
            sort_key: sort_key(&name),
            name,
            roles: group.roles.bits(),
            created_at,
            external_id: group.external_id.clone(),
            attributes: group.attributes.stored(),
        });
    }
    write.insert_groups(rows).await
}

fn values_of(group: &Group) -> Values<'_> {
    let Group { name, roles, attributes, external_id, .. } = group;
    let (attributes, external_id) = (attributes.values(), external_id.as_deref());
    Values::Group { name, roles: *roles, attributes, external_id }
}

pub async fn update(
    call: &Call,
    id: Ref<GroupId>,
    name: Option<Name>,
    external_id: ExternalIdChange,
) -> Result<SeenGroup> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let group = writing.managed_group(id).await?;
    let old = group.external_id.as_deref();
    writing.change_external_id(Bearer::Group(&group), group.mention(), old, external_id).await?;
    if let Some(name) = name {
        rename(&mut writing, &group, name).await?;
    }
    let group = writing.group(id).await?;
    writing.commit_showing_group(group).await
}

pub(in crate::service) async fn rename(
    writing: &mut Writing<'_>,
    old: &Group,
    name: Name,
) -> Result<()> {
    may_manage_group(&writing.actor, old.roles)?;
    let new = Group { name: name.into(), ..old.clone() };
    require_free_name(writing, &new).await?;
    let row = ActiveModel {
        name: Set(new.name.clone()),
        name_key: Set(fold(&new.name)),
        sort_key: Set(sort_key(&new.name)),
        ..Default::default()
    };
    writing.update_group(new.id, row).await?;
    let change = Event::new(EventKind::GroupRenamed, new.mention());
    writing.record(change.difference(values_of(old), values_of(&new)));
    Ok(())
}

pub async fn delete(call: &Call, id: Ref<GroupId>) -> Result<()> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    apply_deletion(&mut writing, id).await?;
    writing.commit().await
}

pub(in crate::service) async fn apply_deletion(
    writing: &mut Writing<'_>,
    id: Ref<GroupId>,
) -> Result<()> {
    let group = writing.managed_group(id).await?;
    let members = Wanted::users(writing.members(group.id).await?);
    for member in writing.facts(&members).await?.users.into_values() {
        may_change_membership(&writing.actor, &member)?;
        writing.record([
            Event::new(EventKind::MemberRemoved, group.mention()).subject(member.mention())
        ]);
    }
    sharing::remove_shares_of(writing, group.mention(), None).await?;
    remove_rules_of(writing, group.id.into()).await?;
    writing.delete_principal(group.id.into()).await?;
    writing
        .record([Event::new(EventKind::GroupDeleted, group.mention()).before(values_of(&group))]);
    Ok(())
}

/// Users who join or leave a group. A user who is already in that state is skipped.
pub struct MemberChange {
    pub group: Ref<GroupId>,
    pub users: Vec<Ref<UserId>>,
    pub joining: bool,
}

/// Also returns the users whose password a promotion has removed.
pub async fn change_members(
    call: &Call,
    change: &MemberChange,
) -> Result<(SeenGroup, Vec<Ref<UserId>>)> {
    let mut writing = call.write(call.domain_of(change.group.domain)?).await?;
    let group = apply_members(&mut writing, change).await?;
    let passwords_removed = writing.settle().await?;
    Ok((writing.commit_showing_group(group).await?, passwords_removed))
}

pub(in crate::service) async fn apply_members(
    writing: &mut Writing<'_>,
    change: &MemberChange,
) -> Result<Group> {
    at_most("userIds", change.users.len(), MAX_BATCH)?;
    let group = writing.managed_group(change.group).await?;
    let facts = writing
        .facts(&Wanted::users(change.users.iter().filter_map(|id| writing.local(*id))))
        .await?;
    let mut moving = BTreeMap::new();
    each(&change.users, |id| {
        let user = facts.user(*id).map_err(|error| error.in_field("userIds"))?;
        may_change_membership(&writing.actor, user)?;
        if user.group(group.id.into()).is_some() != change.joining {
            if change.joining && user.groups.len() >= MAX_GROUPS_PER_USER {
                return Err(Error::limit(format!(
                    "A user is in at most {MAX_GROUPS_PER_USER} groups."
                )));
            }
            moving.insert(user.id, user.mention());
        }
        Ok(())
    })?;

    if change.joining && !moving.is_empty() {
        assignable(writing.domain(), group.roles)?;
    }
    store_members(writing, &group, moving.into_values().collect(), change.joining).await?;
    Ok(group)
}

/// For a change that is authorized.
pub(super) async fn store_members(
    write: &mut Write,
    group: &Group,
    users: Vec<Mention>,
    joining: bool,
) -> Result<()> {
    let ids = Vec::from_iter(users.iter().map(|user| UserId(user.id.number)));
    write.move_members(group, ids, joining).await?;
    let kind = if joining { EventKind::MemberAdded } else { EventKind::MemberRemoved };
    write.record(users.into_iter().map(|member| Event::new(kind, group.mention()).subject(member)));
    Ok(())
}

/// One of the caller's own groups, or any if they manage people.
pub async fn find(call: &Call, id: Ref<GroupId>) -> Result<SeenGroup> {
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let group = SeenGroup::by(&reading.actor, reading.grantee_group(id).await?);
    if group.roles().is_some() { Ok(group) } else { Err(id.missing()) }
}

/// Anyone who was shown the domain may see its Everyone, also in the answer to a sign-in.
pub async fn everyone(call: &Call, domain: &Domain) -> Result<SeenGroup> {
    match call.situation(call.domain_of(domain.id).unwrap_or(domain.id), Wanted::default()).await {
        Ok(situation) if situation.facts.domain.id == domain.id => {
            Ok(SeenGroup::by(&situation.actor, domain.everyone()))
        }
        Err(failure) if failure.cause.is_some() => Err(failure),
        _ => Ok(SeenGroup::by_name_alone(domain.everyone())),
    }
}

pub async fn list(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    search: Option<&Search>,
    order: GroupOrder,
    page: &PageRequest,
) -> Result<Page<SeenGroup>> {
    let window = page.of(Listing::ByText(match order {
        GroupOrder::NameAsc => "groups",
        GroupOrder::NameDesc => "groupsBackwards",
    }))?;
    let reading = call.read(call.tenant(domain)?).await?;
    may_manage_people(&reading.actor)?;
    Ok(named(&reading, search, order, &window)
        .await?
        .map(|group| SeenGroup::by(&reading.actor, group)))
}

pub(in crate::service) async fn named(
    scope: &Scope,
    search: Option<&Search>,
    order: GroupOrder,
    window: &Window,
) -> Result<Page<Group>> {
    let by_name =
        Sort { key: Column::SortKey, id: Column::Id, descending: order == GroupOrder::NameDesc };
    Ok(scope
        .page::<Entity>(matching(search, Column::SortKey, None), by_name, window)
        .await?
        .map(Group::from))
}

pub async fn members(
    call: &Call,
    id: Ref<GroupId>,
    filter: &UserFilter,
    page: &PageRequest,
) -> Result<Page<SeenUser>> {
    let window = page.of(Listing::ByText("users"))?;
    let reading = call.read(call.domain_of(id.domain)?).await?;
    may_manage_people(&reading.actor)?;
    let members = filter.condition(&reading).await?.add(reading.member_of(reading.local(id)));
    reading.people(members, &window).await
}

/// For groups of one domain. A group without members is absent.
pub async fn member_counts(
    call: &Call,
    ids: &[Ref<GroupId>],
) -> Result<HashMap<Ref<GroupId>, i64>> {
    let Some(first) = ids.first() else { return Ok(HashMap::new()) };
    let reading = call.read(call.domain_of(first.domain)?).await?;
    may_manage_people(&reading.actor)?;
    let of_these =
        reading.among(membership::Column::GroupId, ids.iter().filter_map(|id| reading.local(*id)));
    let mut counts = reading
        .count_by::<membership::Entity, GroupId>(membership::Column::GroupId, of_these)
        .await?;
    if ids.iter().any(|id| reading.local(*id) == Some(GroupId::EVERYONE)) {
        let users = reading.count::<user::Entity>(Condition::all()).await?;
        counts.push((GroupId::EVERYONE, users as i64));
    }
    Ok(counts.into_iter().map(|(id, count)| (Ref::new(first.domain, id), count)).collect())
}
