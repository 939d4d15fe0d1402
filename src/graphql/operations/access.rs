use async_graphql::{Context, ID, InputObject, Object, SimpleObject};

use super::groups::{DeleteGroupInput, GroupMembersInput, SetRolesInput};
use super::resources::{TransferOwnershipInput, query};
use super::sharing::{ShareInput, UnshareInput};
use crate::graphql::context::{ids, optional_id, page, signed_in};
use crate::graphql::list::List;
use crate::graphql::scalars::DateTime;
use crate::graphql::types::{
    AccessCell, AccessChangeConnection, AccessHolderConnection, AuditEventConnection,
    EffectiveAccess, ResourceAccessConnection, RoleHolderConnection,
};
use crate::model::{
    AccessDirection, Action, Error, EventKind, GlobalId, NodeKind, Ref, ResourceKind,
    ResourceOrder, Result, Role, UserId, each,
};
use crate::service::access::{self, Check};
use crate::service::insight::preview::{self, Change};
use crate::service::insight::{audit, holders};
use crate::service::tenancy::console;

#[derive(Default)]
pub struct AccessQuery;

#[allow(clippy::too_many_arguments, reason = "they are the fields' arguments")]
#[Object]
impl AccessQuery {
    /// What a user may do with a resource, and why. Only its owner and administrators can ask about others.
    async fn effective_access(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The resource.")] resource_id: ID,
        #[graphql(desc = "The user; the caller by default.")] user_id: Option<ID>,
    ) -> Result<Option<EffectiveAccess>> {
        let call = signed_in(ctx).await?;
        let resource = Ref::parse("resourceId", &resource_id)?;
        let user = optional_id("userId", &user_id)?;
        Ok(Some(EffectiveAccess(access::effective(call, resource, user).await?)))
    }

    /// One answer for each check, in order. What does not exist, or may not be asked, is `false`.
    async fn check_access(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Up to 1,000 checks.")] checks: Vec<AccessCheckInput>,
    ) -> Result<Vec<bool>> {
        let call = signed_in(ctx).await?;
        let checks = each(&checks, |check| {
            let resource = Ref::parse("resourceId", &check.resource_id)?;
            let user = optional_id("userId", &check.user_id)?;
            Ok(Check { resource, action: check.action, user })
        })?;
        access::check(call, &checks).await
    }

    /// Every user of the domain who can view a resource, by name. For its owner and administrators.
    async fn access_holders(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The resource.")] resource_id: ID,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<AccessHolderConnection>> {
        let call = signed_in(ctx).await?;
        let resource = Ref::parse("resourceId", &resource_id)?;
        let holders = holders::of_resource(call, resource, &page(ctx, first, after)).await?;
        Ok(Some(AccessHolderConnection::of(holders)))
    }

    /// Everything that one user can view. For administrators.
    async fn user_access(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user.")] user_id: ID,
        #[graphql(desc = "Only this kind.")] kind: Option<ResourceKind>,
        #[graphql(
            desc = "Words or parts of words in the name, in any order, letter case and accents."
        )]
        search: Option<String>,
        #[graphql(desc = "By name by default.")] order_by: Option<ResourceOrder>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<ResourceAccessConnection>> {
        let call = signed_in(ctx).await?;
        let (user, query) = (Ref::parse("userId", &user_id)?, query(kind, search, order_by)?);
        Ok(Some(ResourceAccessConnection::of(
            holders::reach_of(call, user, &query, &page(ctx, first, after)).await?,
        )))
    }

    /// Every effective holder of a role, deactivated ones too, by name. For administrators.
    async fn role_holders(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The role.")] role: Role,
        #[graphql(desc = "For system administrators: which domain.")] domain_id: Option<ID>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<RoleHolderConnection>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &domain_id)?;
        let holders = holders::of_role(call, domain, role, &page(ctx, first, after)).await?;
        Ok(Some(RoleHolderConnection::of(holders, role)))
    }

    /// Whose level or controls a change would alter, without making it. It takes the same permission
    /// as the change, and covers the resources that the caller owns or administers.
    async fn preview_access_change(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Exactly one change.")] input: AccessChangeInput,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<AccessChangeConnection>> {
        let call = signed_in(ctx).await?;
        Ok(Some(AccessChangeConnection::of(
            preview::run(call, &[input.parse("input")?], None, &page(ctx, first, after)).await?,
        )))
    }

    /// As `previewAccessChange`, for what several changes would do together.
    async fn preview_access_changes(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "From 1 to 10 changes, in the order in which they would be made.")]
        changes: Vec<AccessChangeInput>,
        #[graphql(desc = "Only the gains, or only the losses.")] direction: Option<AccessDirection>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<AccessChangeConnection>> {
        let call = signed_in(ctx).await?;
        let changes = each(changes, |change| change.parse("changes"))?;
        Ok(Some(AccessChangeConnection::of(
            preview::run(call, &changes, direction, &page(ctx, first, after)).await?,
        )))
    }

    /// A row for each user, with a cell for each resource. For administrators.
    async fn access_matrix(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Users of one domain.")] user_ids: Vec<ID>,
        #[graphql(desc = "Resources of that domain. With the users they make up to 1,000 cells.")]
        resource_ids: Vec<ID>,
    ) -> Result<Option<List<List<AccessCell>>>> {
        let call = signed_in(ctx).await?;
        let (users, resources) = (ids("userIds", &user_ids)?, ids("resourceIds", &resource_ids)?);
        let cells = |row: Vec<_>| row.into_iter().map(AccessCell::from).collect();
        Ok(Some(holders::matrix(call, &users, &resources).await?.into_iter().map(cells).collect()))
    }

    /// What happened. Administrators see their domain's log, and an owner that of a resource named
    /// as `targetId`. A system administrator who names no domain sees the installation's.
    async fn audit_log(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "For system administrators: which domain.")] domain_id: Option<ID>,
        #[graphql(desc = "Only what this user, service account or provider did.")] actor_id: Option<
            ID,
        >,
        #[graphql(desc = "Only events with this target or subject.")] target_id: Option<ID>,
        #[graphql(desc = "Only events of these kinds.")] kinds: Option<Vec<EventKind>>,
        #[graphql(desc = "Only events at this time or later.")] since: Option<DateTime>,
        #[graphql(desc = "Only events before this time.")] until: Option<DateTime>,
        #[graphql(desc = "By default the newest come first.")] oldest_first: Option<bool>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<AuditEventConnection>> {
        let call = signed_in(ctx).await?;
        let filter = audit::Filter {
            actor: actor_id.as_ref().map(actor).transpose()?,
            about: target_id.map(|id| GlobalId::parse("targetId", &id)).transpose()?,
            kinds,
            since: since.map(|time| time.0),
            until: until.map(|time| time.0),
        };
        let domain = optional_id("domainId", &domain_id)?;
        let newest_first = oldest_first != Some(true);
        let log = audit::log(call, domain, filter, newest_first, &page(ctx, first, after)).await?;
        Ok(Some(AuditEventConnection { page: log.map(Into::into) }))
    }

    /// Whether a user may use the IoT console. Only administrators can ask about others.
    async fn iot_console_access(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user; the caller by default.")] user_id: Option<ID>,
    ) -> Result<Option<IotConsoleAccess>> {
        let access =
            console::access(signed_in(ctx).await?, optional_id("userId", &user_id)?).await?;
        Ok(Some(IotConsoleAccess {
            allowed: access.allowed(),
            feature_enabled: access.feature_on,
            has_role: access.holds_role,
            missing_data_sets: access.missing_data_sets.into_iter().map(String::from).collect(),
        }))
    }
}

fn actor(id: &ID) -> Result<GlobalId> {
    match GlobalId::parse("actorId", id)? {
        id if matches!(id.kind, NodeKind::User | NodeKind::ServiceAccount | NodeKind::Provider) => {
            Ok(id)
        }
        _ => Err(Ref::<UserId>::of_another_kind("actorId")),
    }
}

/// One question about access.
#[derive(InputObject)]
pub struct AccessCheckInput {
    /// The resource.
    resource_id: ID,
    /// What is to be done with it.
    action: Action,
    /// By whom; the caller by default. A service account must name someone.
    user_id: Option<ID>,
}

/// A proposed change: exactly one field, as its mutation takes it.
#[derive(InputObject)]
pub struct AccessChangeInput {
    /// As for `share`.
    share: Option<ShareInput>,
    /// As for `unshare`.
    unshare: Option<UnshareInput>,
    /// As for `addGroupMembers`.
    add_group_members: Option<GroupMembersInput>,
    /// As for `removeGroupMembers`.
    remove_group_members: Option<GroupMembersInput>,
    /// As for `deleteGroup`.
    delete_group: Option<DeleteGroupInput>,
    /// As for `setRoles`.
    set_roles: Option<SetRolesInput>,
    /// As for `transferOwnership`.
    transfer_ownership: Option<TransferOwnershipInput>,
}

impl AccessChangeInput {
    fn parse(self, field: &'static str) -> Result<Change> {
        let given = [
            self.share.map(|input| input.parse().map(Change::Grants)),
            self.unshare.map(|input| input.parse().map(Change::Grants)),
            self.add_group_members.map(|input| input.change(true).map(Change::Members)),
            self.remove_group_members.map(|input| input.change(false).map(Change::Members)),
            self.delete_group.map(|input| input.group().map(Change::DeleteGroup)),
            self.set_roles
                .map(|input| input.parse().map(|(holder, roles)| Change::SetRoles(holder, roles))),
            self.transfer_ownership
                .map(|input| input.parse().map(|(resource, to)| Change::Transfer(resource, to))),
        ];
        let mut given = given.into_iter().flatten();
        match (given.next(), given.next()) {
            (Some(change), None) => change,
            _ => Err(Error::bad_input(
                field,
                "A change has exactly one field. `previewAccessChanges` takes several changes.",
            )),
        }
    }
}

/// The three conditions of the IoT console, for one user.
#[derive(SimpleObject)]
pub struct IotConsoleAccess {
    /// Whether all three hold.
    allowed: bool,
    /// Whether the domain has the feature `IOT_CONSOLE`.
    feature_enabled: bool,
    /// Whether the user holds `IOT_ADMIN`.
    has_role: bool,
    /// The console's data sets that the user cannot view, by their standard names.
    missing_data_sets: Vec<String>,
}
