//! The resources that a user can view, as SQL. This is the only second statement of an access rule;
//! the property tests tie it to the policy.

use sea_orm::{ConnectionTrait, TryGetable};

use super::scope::key_value;
use super::sql::Sql;
use super::{Scope, Wanted};
use crate::model::{
    DomainId, Error, Listing, Named, Ownership, Page, Position, PrincipalId, Ref, ResourceId,
    ResourceKind, ResourceOrder, Result, Search, Timestamp, UserId, Window, sort_key,
};
use crate::policy::{self, Resource, User};

/// Which of a domain's resources a list draws from.
#[derive(Clone, Copy)]
pub enum Reach<'a> {
    All,
    ViewableBy(&'a User, Timestamp),
}

#[derive(Clone, Default)]
pub struct ResourceQuery {
    pub kind: Option<ResourceKind>,
    pub search: Option<Search>,
    pub owner: Option<(Ownership, UserId)>,
    pub order: ResourceOrder,
}

#[derive(Clone, Copy, PartialEq)]
enum Key {
    Name,
    CreatedAt,
    UpdatedAt,
}

impl ResourceQuery {
    pub fn listing(&self) -> Listing {
        if self.sort().0 == Key::Name {
            Listing::ByText(self.order.name())
        } else {
            Listing::ByNumber(self.order.name())
        }
    }

    /// The key, and whether it descends.
    fn sort(&self) -> (Key, bool) {
        match self.order {
            ResourceOrder::NameAsc => (Key::Name, false),
            ResourceOrder::NameDesc => (Key::Name, true),
            ResourceOrder::CreatedAtAsc => (Key::CreatedAt, false),
            ResourceOrder::CreatedAtDesc => (Key::CreatedAt, true),
            ResourceOrder::UpdatedAtAsc => (Key::UpdatedAt, false),
            ResourceOrder::UpdatedAtDesc => (Key::UpdatedAt, true),
        }
    }

    /// Where a resource of the right kind stands in the list, if it is in it.
    fn position_of(&self, resource: &Resource) -> Option<Position> {
        let name = sort_key(&resource.name);
        let owned = |(ownership, user)| (resource.owner == user) == (ownership == Ownership::Owned);
        let matches = self.owner.is_none_or(owned)
            && self.search.as_ref().is_none_or(|search| search.is_in(&name));
        matches.then(|| match self.sort().0 {
            Key::Name => Position::text(name, resource.id),
            Key::CreatedAt => Position::number(resource.created_at.0, resource.id),
            Key::UpdatedAt => Position::number(resource.updated_at.0, resource.id),
        })
    }
}

/// What gives one user a view of resources.
struct Grants {
    domain: DomainId,
    user: UserId,
    principals: Vec<PrincipalId>,
    all_data_sets: bool,
    now: Timestamp,
    /// Only while resources of an earlier generation are still stored.
    generation: Option<i32>,
}

impl Grants {
    fn shares<'a>(&self, sql: &'a mut Sql) -> &'a mut Sql {
        sql.push(" FROM shares s WHERE s.domain_id = ").bind(self.domain);
        sql.push(" AND s.grantee_id").among(self.principals.iter().copied());
        sql.push(" AND (s.expires_at IS NULL OR s.expires_at > ").bind(self.now).push(")")
    }

    /// A query, on indexes alone, for the IDs of the viewable resources, some of them repeated.
    fn ids<'a>(&self, sql: &'a mut Sql, kind: Option<ResourceKind>) -> &'a mut Sql {
        let Some(generation) = self.generation else { return self.stored_ids(sql, kind) };
        sql.push("SELECT id FROM resources WHERE domain_id = ").bind(self.domain);
        self.stored_ids(sql.push(" AND generation = ").bind(generation).push(" AND id IN ("), kind)
            .push(")")
    }

    fn stored_ids<'a>(&self, sql: &'a mut Sql, kind: Option<ResourceKind>) -> &'a mut Sql {
        of_kind(self.shares(sql.push("SELECT s.resource_id AS id")), kind);
        sql.push(" UNION ALL SELECT id FROM resources WHERE domain_id = ").bind(self.domain);
        of_kind(sql.push(" AND owner_id = ").bind(self.user), kind);
        if self.all_data_sets && kind.is_none_or(|kind| kind == ResourceKind::DataSet) {
            sql.push(" UNION ALL SELECT id FROM resources WHERE domain_id = ").bind(self.domain);
            sql.push(" AND kind = 'DATA_SET'");
        }
        sql
    }

    /// A test of whether the resource `r` is viewable.
    fn test(&self, sql: &mut Sql, for_a_page: bool) {
        sql.push(" AND (r.owner_id = ").bind(self.user);
        sql.push(if self.all_data_sets { " OR r.kind = 'DATA_SET'" } else { "" });
        self.shares(sql.push(" OR EXISTS (SELECT 1")).push(" AND s.resource_id = r.id");
        // The offset keeps PostgreSQL from hashing all of the user's shares for the sake of one page.
        sql.either("", if for_a_page { " OFFSET 0" } else { "" }).push("))");
    }
}

fn of_kind(sql: &mut Sql, kind: Option<ResourceKind>) {
    if let Some(kind) = kind {
        sql.push(" AND kind = ").bind(kind.name());
    }
}

impl Scope {
    /// Below `many_grants`, a list is made from the grants' facts, which are mostly cached. From there on
    /// it pays to walk all resources in order and test each one.
    pub async fn resource_page(
        &self,
        many_grants: usize,
        reach: Reach<'_>,
        query: &ResourceQuery,
        window: &Window,
    ) -> Result<Page<Ref<ResourceId>>> {
        let grants = match reach {
            Reach::ViewableBy(user, _) if !policy::is_present(user, &self.domain) => {
                return Ok(window.page([], 0));
            }
            Reach::ViewableBy(user, now) if !user.is_system_admin() => self.grants(user, now),
            _ => return self.walk(None, query, window).await,
        };
        let resources = self.granted(&grants, query.kind, many_grants as i64).await?;
        if resources.len() == many_grants {
            return self.walk(Some(&grants), query, window).await;
        }
        let facts = self.facts(&Wanted { resources, ..Wanted::default() }).await?;
        let matching = facts.resources.values().filter_map(|resource| {
            Some((query.position_of(resource)?, Ref::new(resource.domain, resource.id)))
        });
        Ok(window.slice_in_order(matching, query.sort().1))
    }

    /// Every resource that the user owns or has an unexpired share of, some of them repeated.
    pub async fn granted_to(&self, user: &User, now: Timestamp) -> Result<Vec<ResourceId>> {
        self.granted(&Grants { all_data_sets: false, ..self.grants(user, now) }, None, i64::MAX)
            .await
    }

    fn grants(&self, user: &User, now: Timestamp) -> Grants {
        let all_data_sets = policy::viewing_role(user, ResourceKind::DataSet).is_some();
        Grants {
            domain: self.domain.id,
            user: user.id,
            principals: user.principals(),
            all_data_sets,
            now,
            generation: self.domain.purging.then_some(self.domain.generation),
        }
    }

    /// As one text: hundreds of rows would cost the driver more than the query costs the database.
    async fn granted(
        &self,
        grants: &Grants,
        kind: Option<ResourceKind>,
        most: i64,
    ) -> Result<Vec<ResourceId>> {
        let mut sql = self.sql("SELECT string_agg(CAST(id AS TEXT), ',') FROM (");
        grants.ids(&mut sql, kind).push(" LIMIT ").number(most).push(") granted");
        let list: String = self.scalar(&mut sql).await?;
        list.split_terminator(',')
            .map(|id| id.parse().map(ResourceId).map_err(Error::internal))
            .collect()
    }

    async fn walk(
        &self,
        grants: Option<&Grants>,
        query: &ResourceQuery,
        window: &Window,
    ) -> Result<Page<Ref<ResourceId>>> {
        let (key, descending) = query.sort();
        let column = match key {
            Key::Name => "r.sort_key",
            Key::CreatedAt => "r.created_at",
            Key::UpdatedAt => "r.updated_at",
        };
        let (beyond, direction) = if descending { (" < (", " DESC") } else { (" > (", "") };
        let mut sql = self.sql("SELECT r.id, ");
        self.matching(sql.push(column).push(", r.domain_id"), query);
        grants.iter().for_each(|grants| grants.test(&mut sql, true));
        if let Some(after) = &window.after {
            sql.push(" AND (").push(column).push(", r.id)").push(beyond);
            sql.bind(key_value(&after.key)).push(", ").bind(after.id).push(")");
        }
        sql.push(" ORDER BY ").push(column).push(direction).push(", r.id").push(direction);
        let rows =
            self.tx.query_all_raw(sql.push(" LIMIT ").number(window.fetch_size()).finish()).await?;
        let items = rows.iter().map(|row| {
            let id: ResourceId = row.try_get_by_index(0)?;
            let position = match key {
                Key::Name => Position::text(row.try_get_by_index::<String>(1)?, id),
                _ => Position::number(row.try_get_by_index(1)?, id),
            };
            Ok((position, Ref::new(row.try_get_by_index(2)?, id)))
        });
        let items = items.collect::<Result<Vec<_>>>()?;
        let total = if window.count { self.total(grants, query).await? } else { 0 };
        Ok(window.page(items, total.unsigned_abs()))
    }

    async fn total(&self, grants: Option<&Grants>, query: &ResourceQuery) -> Result<i64> {
        let count = async |query: &ResourceQuery, grants: Option<&Grants>| {
            let mut sql = self.sql("SELECT COUNT(*)");
            self.matching(&mut sql, query);
            grants.iter().for_each(|grants| grants.test(&mut sql, false));
            self.scalar::<i64>(&mut sql).await
        };
        let (Some(grants), None, None | Some((Ownership::Shared, _))) =
            (grants, &query.search, query.owner)
        else {
            return count(query, grants).await;
        };
        // With no name to look at, counting the grants is quicker than testing every resource.
        let mut sql = self.sql("SELECT COUNT(DISTINCT id) FROM (");
        let viewable: i64 = self.scalar(grants.ids(&mut sql, query.kind).push(") granted")).await?;
        let Some((_, user)) = query.owner else { return Ok(viewable) };
        let owned = ResourceQuery { owner: Some((Ownership::Owned, user)), ..query.clone() };
        Ok(viewable - count(&owned, Some(grants)).await?)
    }

    /// The `FROM` and `WHERE` of the resources `r` that match. The installation has none of its own:
    /// its scope, which only system administrators get, lists those of every domain.
    fn matching(&self, sql: &mut Sql, query: &ResourceQuery) {
        let whose = if self.domain.is_installation() { " <> " } else { " = " };
        sql.push(" FROM resources r WHERE r.domain_id").push(whose).bind(self.domain.id);
        of_kind(sql, query.kind);
        if self.domain.is_installation() {
            sql.push(" AND NOT EXISTS (SELECT 1 FROM domains d WHERE d.id = r.domain_id");
            sql.push(" AND d.purging AND d.generation <> r.generation)");
        } else if self.domain.purging {
            sql.push(" AND r.generation = ").bind(self.domain.generation);
        }
        if let Some((ownership, user)) = query.owner {
            sql.push(" AND r.owner_id")
                .push(if ownership == Ownership::Owned { " = " } else { " <> " })
                .bind(user);
        }
        for word in query.search.iter().flat_map(Search::words) {
            sql.push(" AND r.sort_key LIKE ").bind(word.pattern()).push(" ESCAPE '!'");
        }
    }

    async fn scalar<T: TryGetable + Default>(&self, sql: &mut Sql) -> Result<T> {
        let row = self.tx.query_one_raw(sql.finish()).await?;
        let value = row.map(|row| row.try_get_by_index::<Option<T>>(0)).transpose()?;
        Ok(value.flatten().unwrap_or_default())
    }
}
