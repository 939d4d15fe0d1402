use std::collections::HashMap;
use std::sync::Arc;

use async_graphql::{Context, ID, Object, Union};

use super::{Batch, User, UserConnection, attribute_list};
use crate::graphql::connection::connection;
use crate::graphql::context::{anyone, global, int, page};
use crate::graphql::list::List;
use crate::graphql::long::Long;
use crate::model::{GroupId, Page, Ref, Result, Role, Search, UserAttribute};
use crate::service::people::groups;
use crate::service::people::users::UserFilter;
use crate::service::{Principal, SeenGroup};

#[derive(Clone)]
pub struct Group {
    seen: SeenGroup,
    siblings: Arc<GroupSiblings>,
}

/// The groups of one page, whose members are counted together.
struct GroupSiblings {
    ids: Vec<Ref<GroupId>>,
    member_counts: Batch<HashMap<Ref<GroupId>, i64>>,
}

impl GroupSiblings {
    fn of<'a>(groups: impl Iterator<Item = &'a SeenGroup>) -> Arc<Self> {
        Arc::new(Self { ids: groups.map(SeenGroup::id).collect(), member_counts: Batch::default() })
    }
}

impl From<SeenGroup> for Group {
    fn from(seen: SeenGroup) -> Self {
        Self { siblings: GroupSiblings::of([&seen].into_iter()), seen }
    }
}

connection!(GroupConnection, GroupEdge, Group);

impl GroupConnection {
    pub fn of(page: Page<SeenGroup>) -> Self {
        let siblings = GroupSiblings::of(page.nodes());
        Self { page: page.map(|seen| Group { seen, siblings: siblings.clone() }) }
    }
}

/// A set of users. Its roles and its shares count as each member's own.
#[Object]
impl Group {
    /// An opaque ID.
    pub async fn id(&self) -> ID {
        global(self.seen.id())
    }

    /// The ID that your product knows it by.
    async fn external_id(&self) -> Option<&str> {
        self.seen.external_id()
    }

    /// Unique in the domain, whatever its letter case.
    async fn name(&self) -> &str {
        self.seen.name()
    }

    /// Whether it is `Domain.everyone`. An ordinary group may have the same name.
    async fn is_everyone(&self) -> bool {
        self.seen.is_everyone()
    }

    /// Whether the caller's roles let them rename it, delete it and change its members.
    async fn manageable(&self) -> bool {
        self.seen.is_manageable()
    }

    /// The roles that it gives; null except to its members, user managers and administrators.
    async fn roles(&self) -> Option<Vec<Role>> {
        Some(self.seen.roles()?.iter().collect())
    }

    /// The attributes that it gives, by name; null likewise.
    async fn attributes(&self) -> Option<Long<List<UserAttribute>>> {
        self.seen.attributes().map(attribute_list)
    }

    /// How many members it has; null except to user managers and administrators.
    async fn member_count(&self, ctx: &Context<'_>) -> Result<Option<i32>> {
        if !self.seen.shows_members() {
            return Ok(None);
        }
        let GroupSiblings { ids, member_counts } = &*self.siblings;
        let counts = member_counts.get(groups::member_counts(anyone(ctx)?, ids)).await?;
        Ok(Some(counts.get(&self.seen.id()).copied().map_or(0, int)))
    }

    /// Its members, by name; null except to user managers and administrators.
    async fn members(
        &self,
        ctx: &Context<'_>,
        #[graphql(
            desc = "Words or parts of words in the name or the e-mail address, in any order."
        )]
        search: Option<String>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<UserConnection>> {
        if !self.seen.shows_members() {
            return Ok(None);
        }
        let filter =
            UserFilter { search: Search::parse(search.as_deref())?, ..UserFilter::default() };
        let members =
            groups::members(anyone(ctx)?, self.seen.id(), &filter, &page(ctx, first, after))
                .await?;
        Ok(Some(UserConnection { page: members.map(User) }))
    }
}

/// Whom a resource can be shared with.
#[derive(Clone, Union)]
pub enum Grantee {
    User(User),
    Group(Group),
}

connection!(GranteeConnection, GranteeEdge, Grantee);

impl From<Principal> for Grantee {
    fn from(principal: Principal) -> Self {
        match principal {
            Principal::User(person) => Self::User(User(person)),
            Principal::Group(group) => Self::Group(group.into()),
        }
    }
}
