use std::sync::Arc;

use async_graphql::{Context, ID, Object, SimpleObject};

use super::Group;
use crate::graphql::connection::connection;
use crate::graphql::context::{anyone, global, int, signed_in};
use crate::graphql::long::Long;
use crate::graphql::scalars::DateTime;
use crate::model::{DomainLimits, Feature, Ref, Result, Role};
use crate::policy;
use crate::service::people::groups;
use crate::service::tenancy::limits;
use crate::service::tenancy::statistics::{self, Statistics};

#[derive(Clone)]
pub struct Domain(pub Arc<policy::Domain>);

connection!(DomainConnection, DomainEdge, Domain);

/// A tenant. Every user, group and resource belongs to exactly one, and nothing crosses.
#[Object]
impl Domain {
    /// An opaque ID.
    pub async fn id(&self) -> ID {
        global(Ref::new(self.0.id, self.0.id))
    }

    /// The short name that its users sign in with. It never changes.
    async fn slug(&self) -> &str {
        &self.0.slug
    }

    /// The name to show.
    async fn name(&self) -> &str {
        &self.0.name
    }

    /// False while deactivated: then none of its users can sign in.
    async fn active(&self) -> bool {
        self.0.active
    }

    /// The features that are on.
    async fn features(&self) -> Vec<Feature> {
        self.0.features.iter().collect()
    }

    /// Its administrators' switch for public links. Links also need the feature `WEB_PUBLISHING`.
    async fn web_publishing_allowed(&self) -> bool {
        self.0.web_publishing_allowed
    }

    /// Whether passwords work only for accounts that are not ordinary.
    async fn single_sign_on_required(&self) -> bool {
        self.0.sign_on_required
    }

    /// Whether its users see one another's job titles.
    async fn job_titles_shown(&self) -> bool {
        self.0.job_titles_shown
    }

    /// The attributes whose values the owners of data sets may learn, by name.
    async fn open_attributes(&self) -> Long<Vec<&str>> {
        Long(self.0.open_attributes.iter().map(String::as_str).collect())
    }

    /// When it was made.
    async fn created_at(&self) -> DateTime {
        DateTime(self.0.created_at)
    }

    /// The built-in group of all its users, now and later. It takes shares, row rules and attributes.
    async fn everyone(&self, ctx: &Context<'_>) -> Result<Option<Group>> {
        Ok(Some(groups::everyone(anyone(ctx)?, &self.0).await?.into()))
    }

    /// What it may use. For administrators.
    async fn limits(&self, ctx: &Context<'_>) -> Result<Option<DomainLimits>> {
        limits::of(signed_in(ctx).await?, Ref::new(self.0.id, self.0.id)).await.map(Some)
    }

    /// The domain in numbers. For administrators.
    async fn statistics(&self, ctx: &Context<'_>) -> Result<Option<DomainStatistics>> {
        let domain = Ref::new(self.0.id, self.0.id);
        Ok(Some(statistics::of(signed_in(ctx).await?, Some(domain)).await?.into()))
    }
}

/// A domain in numbers.
#[derive(SimpleObject)]
pub struct DomainStatistics {
    /// All users, deactivated ones included.
    users: i32,
    /// Users who are not deactivated.
    active_users: i32,
    /// Users who signed in during the last 30 days.
    recently_signed_in_users: i32,
    /// All users, by effective role.
    users_by_role: Vec<RoleCount>,
    /// Groups.
    groups: i32,
    /// Data sets.
    data_sets: i32,
    /// Reports.
    reports: i32,
    /// Dashboards.
    dashboards: i32,
    /// Shares that have not expired.
    shares: i32,
    /// Reports and dashboards with a public link.
    published_items: i32,
    /// Rows in all data sets. A whole number that can pass the range of `Int`.
    stored_rows: f64,
}

/// How many users hold a role.
#[derive(SimpleObject)]
pub struct RoleCount {
    /// The role.
    role: Role,
    /// Its holders, direct or through a group.
    users: i32,
}

impl From<Statistics> for DomainStatistics {
    fn from(counts: Statistics) -> Self {
        Self {
            users: int(counts.users),
            active_users: int(counts.active_users),
            recently_signed_in_users: int(counts.recently_signed_in_users),
            users_by_role: counts
                .users_by_role
                .iter()
                .map(|&(role, users)| RoleCount { role, users: int(users) })
                .collect(),
            groups: int(counts.groups),
            data_sets: int(counts.data_sets),
            reports: int(counts.reports),
            dashboards: int(counts.dashboards),
            shares: int(counts.shares),
            published_items: int(counts.published_items),
            stored_rows: counts.stored_rows as f64,
        }
    }
}
