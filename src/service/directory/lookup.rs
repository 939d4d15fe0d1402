//! Reading, filtering and paging.

use entity::scim_record::{Column, Entity};
use entity::{membership, user};
use sea_orm::ColumnTrait;
use serde_json::Value;

use super::records::Record;
use super::{base_url, read};
use crate::model::{GlobalId, GroupId, Named, Result, UserId};
use crate::policy::people::may_manage_people;
use crate::scim::{Document, Fault, Filter, Kind, Projection, Search, Selection, list_response};
use crate::service::request::acting::Acting;
use crate::service::{Call, Reading};
use crate::store::Scope;

/// How many resources one filter is tried on.
const MAX_CANDIDATES: u64 = 2_000;
/// A page of groups ends early once it has this many members.
const MEMBERS_PER_PAGE: usize = 20_000;

pub async fn find(call: &Call, kind: Kind, id: &str, shown: &Projection) -> Result<Value> {
    let reading = read(call).await?;
    present_one(&reading, Record::find(&reading, kind, id).await?, shown).await
}

pub(super) async fn present_one<S: AsRef<Scope>>(
    acting: &Acting<'_, S>,
    record: Record,
    shown: &Projection,
) -> Result<Value> {
    let mut found = [record];
    refresh_states(acting.scope(), &mut found).await?;
    present(acting.scope(), &found[0], &base_url(acting.call), shown).await
}

pub async fn search(call: &Call, search: &Search) -> Result<Value> {
    let reading = read(call).await?;
    may_manage_people(&reading.actor)?;
    let (base, mut resources, mut total, mut members) = (base_url(call), Vec::new(), 0, 0);
    for selection in &search.selections {
        let skip = search.skip.saturating_sub(total);
        let room = search.count - resources.len() as u64;
        let (records, of_this_kind) = page(&reading, selection, skip, room).await?;
        total += of_this_kind;
        for record in records {
            if members < MEMBERS_PER_PAGE {
                let resource = present(&reading, &record, &base, &selection.shown).await?;
                members += resource["members"].as_array().map_or(0, Vec::len);
                resources.push(resource);
            }
        }
    }
    Ok(list_response(resources, search.skip, total))
}

/// With the number on all pages.
async fn page(
    reading: &Reading<'_>,
    selection: &Selection,
    skip: u64,
    count: u64,
) -> Result<(Vec<Record>, u64)> {
    let Some(filter) = &selection.filter else {
        let mut page = in_order(reading, selection.kind, skip, count).await?;
        refresh_states(reading, &mut page).await?;
        return Ok((page, count_of(reading, selection.kind).await?));
    };
    let matches = matching(reading, selection.kind, filter).await?;
    let total = matches.len() as u64;
    Ok((matches.into_iter().skip(skip as usize).take(count as usize).collect(), total))
}

async fn count_of(scope: &Scope, kind: Kind) -> Result<u64> {
    scope.count::<Entity>(Column::Kind.eq(kind.name())).await
}

/// The oldest first, so that new ones move nobody to another page.
async fn in_order(scope: &Scope, kind: Kind, skip: u64, count: u64) -> Result<Vec<Record>> {
    let rows = scope
        .stretch::<Entity>(Column::Kind.eq(kind.name()), Column::Position, skip, count)
        .await?;
    rows.into_iter().map(Record::try_from).collect()
}

async fn matching(reading: &Reading<'_>, kind: Kind, filter: &Filter) -> Result<Vec<Record>> {
    let asked_about = filter
        .members_asked_about()
        .ok_or_else(|| Fault::InvalidFilter.error("Members are compared by `value eq`."))?;
    let mut candidates = match filter.keys(kind) {
        Some(keys) => {
            let ids = Record::ids_with(reading, &keys).await?;
            require_few(ids.len() as u64)?;
            Record::among(reading, kind, ids).await?
        }
        None => {
            require_few(count_of(reading, kind).await?)?;
            in_order(reading, kind, 0, MAX_CANDIDATES).await?
        }
    };
    refresh_states(reading, &mut candidates).await?;

    let base = base_url(reading.call);
    let memberships = memberships_of(reading, &asked_about).await?;
    let mut matches = Vec::new();
    for record in candidates {
        let mut resource = record.resource(&base);
        let members = memberships.iter().filter(|(group, _)| record.id == (*group).into());
        Document::show_members(
            &mut resource,
            members.map(|(_, user)| (id_of(reading, *user), String::new())),
            &base,
        );
        matches.extend(filter.holds_for(&resource).then_some(record));
        // So that other requests on this thread get their turn, and the time limit can end this one.
        tokio::task::yield_now().await;
    }
    matches.sort_by_key(|record| record.position);
    Ok(matches)
}

fn require_few(candidates: u64) -> Result<()> {
    if candidates > MAX_CANDIDATES {
        return Err(Fault::TooMany.error(format!(
            "A filter is tried on at most {MAX_CANDIDATES} resources. Narrow it with `eq` on id, userName, externalId, displayName or emails.value."
        )));
    }
    Ok(())
}

async fn memberships_of(scope: &Scope, users: &[&str]) -> Result<Vec<(GroupId, UserId)>> {
    if users.is_empty() {
        return Ok(Vec::new());
    }
    let known = Record::of_users(scope, users).await?;
    let theirs = scope.among(membership::Column::UserId, known.iter().map(|record| record.id));
    use membership::Column::{GroupId, UserId};
    scope.pairs::<membership::Entity, _, _>(GroupId, UserId, theirs).await
}

fn id_of(scope: &Scope, user: UserId) -> String {
    GlobalId::new(scope.domain().id, user).to_string()
}

/// `active` tells the user's real state, which an administrator may have changed.
async fn refresh_states(scope: &Scope, records: &mut [Record]) -> Result<()> {
    let mut users =
        Vec::from_iter(records.iter_mut().filter(|record| record.document.active().is_some()));
    if users.is_empty() {
        return Ok(());
    }
    let these = scope.among(user::Column::Id, users.iter().map(|record| record.id));
    let states = scope
        .pairs::<user::Entity, i64, bool>(user::Column::Id, user::Column::Active, these)
        .await?;
    let states = foldhash::HashMap::from_iter(states);
    users
        .iter_mut()
        .for_each(|record| record.document.set_active(states.get(&record.id.0) == Some(&true)));
    Ok(())
}

/// The members that the directory knows. This is no join, for which PostgreSQL would read a new domain's
/// users once for each of them.
pub(super) async fn members(scope: &Scope, group: GroupId) -> Result<Vec<UserId>> {
    let of_group = membership::Column::GroupId.eq(group);
    let all =
        scope.values::<membership::Entity, UserId>(membership::Column::UserId, of_group).await?;
    scope.values::<Entity, _>(Column::Id, scope.among(Column::Id, all)).await
}

/// For a record whose state is refreshed.
async fn present(scope: &Scope, record: &Record, base: &str, shown: &Projection) -> Result<Value> {
    let mut resource = record.resource(base);
    if record.kind == Kind::Group && shown.shows_members() {
        let these = scope.among(user::Column::Id, members(scope, GroupId(record.id.0)).await?);
        let mut named = scope
            .pairs::<user::Entity, UserId, String>(user::Column::Id, user::Column::Name, these)
            .await?;
        named.sort_unstable();
        Document::show_members(
            &mut resource,
            named.into_iter().map(|(user, name)| (id_of(scope, user), name)),
            base,
        );
    }
    Ok(shown.apply(resource))
}
