//! The resources that a user can view, as SQL. This is the only second statement of an access rule;
//! the property tests tie it to the policy.

use sea_orm::ConnectionTrait;

use super::Scope;
use super::scope::key_value;
use super::sql::Sql;
use crate::model::*;
use crate::policy::{self, User};

/// With at least this many grants it pays to walk all resources in order, testing each one, rather
/// than to gather the granted ones and sort them.
const MANY_GRANTS: i64 = 5_000;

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

impl ResourceQuery {
    pub fn listing(&self) -> Listing {
        match self.order {
            ResourceOrder::NameAsc | ResourceOrder::NameDesc => Listing::ByText(self.order.name()),
            _ => Listing::ByNumber(self.order.name()),
        }
    }

    fn sort(&self) -> (&'static str, bool) {
        match self.order {
            ResourceOrder::NameAsc => ("r.name_key", false),
            ResourceOrder::NameDesc => ("r.name_key", true),
            ResourceOrder::CreatedAtAsc => ("r.created_at", false),
            ResourceOrder::CreatedAtDesc => ("r.created_at", true),
            ResourceOrder::UpdatedAtAsc => ("r.updated_at", false),
            ResourceOrder::UpdatedAtDesc => ("r.updated_at", true),
        }
    }
}

/// What gives one user a view of resources.
struct Grants {
    domain: DomainId,
    user: UserId,
    principals: Vec<PrincipalId>,
    all_data_sets: bool,
    now: Timestamp,
}

impl Grants {
    fn shares(&self, sql: &mut Sql) {
        sql.push("FROM shares s WHERE s.domain_id = ").bind(self.domain);
        sql.push(" AND s.grantee_id").among(self.principals.iter().copied());
        sql.push(" AND (s.expires_at IS NULL OR s.expires_at > ").bind(self.now).push(")");
    }

    /// A query for the IDs of the viewable resources, some of them repeated.
    fn ids(&self, sql: &mut Sql) {
        self.shares(sql.push("SELECT s.resource_id AS id "));
        sql.push(" UNION ALL SELECT id FROM resources WHERE domain_id = ").bind(self.domain);
        sql.push(" AND owner_id = ").bind(self.user);
        if self.all_data_sets {
            sql.push(" UNION ALL SELECT id FROM resources WHERE domain_id = ").bind(self.domain);
            sql.push(" AND kind = 'DATA_SET'");
        }
    }

    /// A test of whether the resource `r` is viewable.
    fn test(&self, sql: &mut Sql) {
        sql.push("(r.owner_id = ").bind(self.user);
        sql.push(if self.all_data_sets { " OR r.kind = 'DATA_SET'" } else { "" });
        self.shares(sql.push(" OR EXISTS (SELECT 1 "));
        sql.push(" AND s.resource_id = r.id))");
    }
}

enum Plan {
    Everything,
    Gather(Grants),
    Walk(Grants),
}

impl Scope {
    pub async fn resource_page(
        &self,
        reach: Reach<'_>,
        query: &ResourceQuery,
        window: &Window,
    ) -> Result<Page<ResourceId>> {
        let plan = match reach {
            Reach::ViewableBy(user, _) if !policy::is_present(user, &self.domain) => {
                return Ok(window.page([], 0));
            }
            Reach::ViewableBy(user, now) if !user.is_system_admin() => self.plan(user, now).await?,
            _ => Plan::Everything,
        };
        let mut total = 0;
        if window.count {
            let mut sql = self.sql("SELECT COUNT(*)");
            self.matches(&mut sql, &plan, query);
            total = self.number(&mut sql).await?.unsigned_abs();
        }

        let (key, descending) = query.sort();
        let (beyond, direction) = if descending { (" < (", " DESC") } else { (" > (", "") };
        let mut sql = self.sql("SELECT r.id, ");
        self.matches(sql.push(key), &plan, query);
        if let Some(after) = &window.after {
            sql.push(" AND (").push(key).push(", r.id)").push(beyond);
            sql.bind(key_value(&after.key)).push(", ").bind(after.id).push(")");
        }
        sql.push(" ORDER BY ").push(key).push(direction).push(", r.id").push(direction);
        sql.push(" LIMIT ").number(window.fetch_size());
        let rows = self.tx.query_all_raw(sql.finish()).await?;
        let items = rows.iter().map(|row| {
            let id: ResourceId = row.try_get_by_index(0)?;
            let position = match window.listing {
                Listing::ByText(_) => Position::text(row.try_get_by_index::<String>(1)?, id),
                Listing::ByNumber(_) => Position::number(row.try_get_by_index(1)?, id),
            };
            Ok((position, id))
        });
        Ok(window.page(items.collect::<Result<Vec<_>>>()?, total))
    }

    /// Every resource that the user owns or has an unexpired share of.
    pub async fn granted_to(&self, user: &User, now: Timestamp) -> Result<Vec<ResourceId>> {
        let mut sql = self.sql("SELECT DISTINCT id FROM (");
        Grants { all_data_sets: false, ..self.grants(user, now) }.ids(&mut sql);
        let rows = self.tx.query_all_raw(sql.push(") granted").finish()).await?;
        Ok(rows.iter().map(|row| row.try_get_by_index(0)).collect::<Result<_, _>>()?)
    }

    fn grants(&self, user: &User, now: Timestamp) -> Grants {
        let all_data_sets = policy::viewing_role(user, ResourceKind::DataSet).is_some();
        Grants {
            domain: self.domain.id,
            user: user.id,
            principals: user.principals(),
            all_data_sets,
            now,
        }
    }

    async fn plan(&self, user: &User, now: Timestamp) -> Result<Plan> {
        let grants = self.grants(user, now);
        let mut sql = self.sql("SELECT COUNT(*) FROM (");
        grants.ids(&mut sql);
        let few = self.number(sql.push(" LIMIT ").number(MANY_GRANTS).push(") granted")).await?
            < MANY_GRANTS;
        Ok(if few { Plan::Gather(grants) } else { Plan::Walk(grants) })
    }

    /// The `FROM` and `WHERE` of the resources `r` that match.
    fn matches(&self, sql: &mut Sql, plan: &Plan, query: &ResourceQuery) {
        sql.push(" FROM ");
        if let Plan::Gather(grants) = plan {
            grants.ids(sql.push("(SELECT DISTINCT id FROM ("));
            sql.push(") every) granted CROSS JOIN ");
        }
        sql.push("resources r WHERE r.domain_id = ").bind(self.domain.id);
        if let Some(kind) = query.kind {
            sql.push(" AND r.kind = ").bind(kind.name());
        }
        if let Some((ownership, user)) = query.owner {
            let test = if ownership == Ownership::Owned {
                " AND r.owner_id = "
            } else {
                " AND r.owner_id <> "
            };
            sql.push(test).bind(user);
        }
        if let Some(search) = &query.search {
            sql.push(" AND r.name_key LIKE ").bind(search.pattern()).push(" ESCAPE '!'");
        }
        match plan {
            Plan::Everything => {}
            Plan::Gather(_) => drop(sql.push(" AND r.id = granted.id")),
            Plan::Walk(grants) => grants.test(sql.push(" AND ")),
        }
    }

    async fn number(&self, sql: &mut Sql) -> Result<i64> {
        let row = self.tx.query_one_raw(sql.finish()).await?;
        Ok(row.map(|row| row.try_get_by_index(0)).transpose()?.unwrap_or_default())
    }
}
