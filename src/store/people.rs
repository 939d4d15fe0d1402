//! Conditions on users that reach across tables, and the one count that reaches across domains.

use entity::{group, membership, sign_in_failure, user};
use sea_orm::sea_query::{Expr, ExprTrait, IntoCondition};
use sea_orm::{ColumnTrait, Condition, EntityTrait, QueryFilter, QuerySelect, QueryTrait};

use super::Scope;
use crate::model::{GroupId, Named, Result, Role, Roles, Timestamp, UserId, fold, is_same_mailbox};
use crate::policy::people::{ordinary_roles, roles_giving};

impl Scope {
    /// The user whose address is this one or looks like it. No two users have such addresses.
    pub async fn user_with_address_like(&self, email: &str) -> Result<Option<user::Model>> {
        self.one::<user::Entity>(user::Column::EmailKey.eq(fold(email))).await
    }

    pub async fn user_with_mailbox(&self, email: &str) -> Result<Option<user::Model>> {
        Ok(self
            .user_with_address_like(email)
            .await?
            .filter(|row| is_same_mailbox(&row.email, email)))
    }

    /// Holds for the users who have a role in any way.
    pub fn holding(&self, role: Role) -> Condition {
        match (role, self.domain.is_installation()) {
            (Role::GeneralUser, false) | (Role::SystemAdmin, true) => Condition::all(),
            _ => self.assigned_any(roles_giving(role)),
        }
    }

    /// Holds for the active users who administer this domain, or the installation.
    pub fn active_administrators(&self) -> Condition {
        let role =
            if self.domain.is_installation() { Role::SystemAdmin } else { Role::DomainAdmin };
        self.holding(role).add(user::Column::Active.eq(true))
    }

    pub async fn has_administrator_with_password(&self) -> Result<bool> {
        let with_password =
            self.active_administrators().add(user::Column::PasswordHash.is_not_null());
        Ok(self.count::<user::Entity>(with_password).await? > 0)
    }

    /// Holds for the members of any of these groups.
    pub fn member_of(&self, groups: impl IntoIterator<Item = GroupId>) -> Condition {
        let groups = Vec::from_iter(groups);
        let some = !groups.contains(&GroupId::EVERYONE);
        let members = || self.members_where(self.among(membership::Column::GroupId, groups));
        Condition::all().add_option(some.then(members))
    }

    pub async fn members(&self, group: GroupId) -> Result<Vec<UserId>> {
        self.values::<user::Entity, _>(user::Column::Id, self.member_of([group])).await
    }

    /// Holds for the users who have a role beyond the ordinary ones.
    pub fn not_ordinary(&self) -> Condition {
        self.assigned_any(Roles::from_iter(Role::all()).minus(ordinary_roles()))
    }

    /// Holds for users with any of these assigned roles, directly or through a group.
    pub fn assigned_any(&self, roles: Roles) -> Condition {
        let groups = self
            .select::<group::Entity>(group::Column::Roles.into_expr().bit_and(roles.bits()).ne(0))
            .select_only()
            .column(group::Column::Id);
        let either = Condition::any()
            .add(user::Column::Roles.into_expr().bit_and(roles.bits()).ne(0))
            .add(self.members_where(membership::Column::GroupId.in_subquery(groups.into_query())));
        // Wrapped, so that what a caller adds narrows it and is not one more alternative.
        Condition::all().add(either)
    }

    fn members_where(&self, filter: impl IntoCondition) -> Expr {
        let members = self.select::<membership::Entity>(filter).select_only();
        user::Column::Id.in_subquery(members.column(membership::Column::UserId).into_query())
    }

    /// Failed sign-ins from one address: with one slug, and with any.
    pub async fn failures_from(
        &self,
        address: &str,
        slug: &str,
        since: Timestamp,
    ) -> Result<(usize, usize)> {
        let failures = sign_in_failure::Entity::find()
            .filter(sign_in_failure::Column::Address.eq(address))
            .filter(sign_in_failure::Column::Hidden.eq(false))
            .filter(sign_in_failure::Column::At.gt(since))
            .select_only()
            .column(sign_in_failure::Column::Slug)
            .expr(Expr::cust("COUNT(*)"))
            .group_by(sign_in_failure::Column::Slug);
        let counts: Vec<(String, i64)> = failures.into_tuple().all(&self.tx).await?;
        let with_slug = counts.iter().find(|count| count.0 == slug).map_or(0, |count| count.1);
        Ok((with_slug as usize, counts.iter().map(|count| count.1 as usize).sum()))
    }
}
