use async_graphql::{Context, ID, InputObject, MaybeUndefined, Object, SimpleObject};

use super::DeletePayload;
use crate::graphql::context::{
    external_id, external_id_change, given, global, ids, optional_id, page, signed_in,
};
use crate::graphql::list::List;
use crate::graphql::long::Long;
use crate::graphql::types::{Group, GroupConnection, attribute_list};
use crate::model::{
    Attributes, GroupId, GroupOrder, Name, PrincipalRef, Ref, Result, Role, Roles, Search,
    UserAttribute, UserId,
};
use crate::service::SeenGroup;
use crate::service::people::groups::{self, MemberChange};
use crate::service::people::{attributes, roles};

#[derive(Default)]
pub struct GroupQuery;

#[Object]
impl GroupQuery {
    /// A domain's groups. For user managers and administrators.
    async fn groups(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "For system administrators: which domain.")] domain_id: Option<ID>,
        #[graphql(
            desc = "Words or parts of words in the name, in any order, letter case and accents."
        )]
        search: Option<String>,
        #[graphql(desc = "By name by default.")] order_by: Option<GroupOrder>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<GroupConnection>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &domain_id)?;
        let search = Search::parse(search.as_deref())?;
        let order = order_by.unwrap_or_default();
        let page = page(ctx, first, after);
        let groups = groups::list(call, domain, search.as_ref(), order, &page).await?;
        Ok(Some(GroupConnection::of(groups)))
    }
}

#[derive(Default)]
pub struct GroupMutation;

#[Object]
impl GroupMutation {
    /// Creates a group. A user manager can create only one without roles.
    async fn create_group(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group to create.")] input: CreateGroupInput,
    ) -> Result<Option<CreateGroupPayload>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &input.domain_id)?;
        let name = Name::parse("name", &input.name)?;
        let roles = input.roles.into_iter().flatten().collect();
        let group =
            groups::create(call, domain, name, roles, external_id(&input.external_id)?).await?;
        Ok(Some(CreateGroupPayload { group: group.into() }))
    }

    /// Changes a group's name or external ID.
    async fn rename_group(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: RenameGroupInput,
    ) -> Result<Option<GroupPayload>> {
        let call = signed_in(ctx).await?;
        let (id, name) = (Ref::parse("id", &input.id)?, given("name", &input.name, Name::parse)?);
        let group = groups::update(call, id, name, external_id_change(&input.external_id)?).await?;
        Ok(Some(GroupPayload { group: group.into() }))
    }

    /// Deletes a group with its memberships and shares.
    async fn delete_group(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] input: DeleteGroupInput,
    ) -> Result<Option<DeletePayload>> {
        groups::delete(signed_in(ctx).await?, input.group()?).await?;
        Ok(DeletePayload::of(input.id))
    }

    /// Adds users to a group, all or none. This can lower their access as well as raise it.
    async fn add_group_members(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group and the users.")] input: GroupMembersInput,
    ) -> Result<Option<GroupMembersPayload>> {
        Ok(Some(groups::change_members(signed_in(ctx).await?, &input.change(true)?).await?.into()))
    }

    /// Removes users from a group, all or none.
    async fn remove_group_members(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group and the users.")] input: GroupMembersInput,
    ) -> Result<Option<GroupMembersPayload>> {
        Ok(Some(groups::change_members(signed_in(ctx).await?, &input.change(false)?).await?.into()))
    }

    /// Replaces the direct roles of a user or a group. For administrators.
    async fn set_roles(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The holder and the roles.")] input: SetRolesInput,
    ) -> Result<Option<SetRolesPayload>> {
        let call = signed_in(ctx).await?;
        let (holder, new) = input.parse()?;
        let done = roles::set(call, holder, new).await?;
        Ok(Some(SetRolesPayload {
            roles: done.direct_roles.iter().collect(),
            passwords_removed: done.passwords_removed.into_iter().map(global).collect(),
        }))
    }

    /// Replaces the attributes of a user, a group or everyone, which row rules compare. For administrators.
    async fn set_user_attributes(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The holder and the attributes.")] input: SetUserAttributesInput,
    ) -> Result<Option<SetUserAttributesPayload>> {
        let call = signed_in(ctx).await?;
        let holder = PrincipalRef::parse("holderId", &input.holder_id)?;
        let new = Attributes::parse(&input.attributes)?;
        attributes::set(call, holder, &new).await?;
        Ok(Some(SetUserAttributesPayload { attributes: attribute_list(new.values()) }))
    }
}

/// A new group.
#[derive(InputObject)]
pub struct CreateGroupInput {
    /// For system administrators; the caller's domain by default.
    domain_id: Option<ID>,
    /// Unique in the domain, whatever its letter case.
    name: String,
    /// The roles that it gives its members.
    roles: Option<Vec<Role>>,
    /// The ID that your product knows it by. For administrators and service accounts.
    external_id: Option<String>,
}

/// A new group.
#[derive(SimpleObject)]
pub struct CreateGroupPayload {
    /// The group.
    group: Group,
}

/// Changes to a group. A field that is left out stays as it is.
#[derive(InputObject)]
pub struct RenameGroupInput {
    /// The group.
    id: ID,
    /// Unique in the domain, whatever its letter case.
    name: Option<String>,
    /// The ID that your product knows it by. Null clears it. For administrators and service accounts.
    external_id: MaybeUndefined<String>,
}

/// The group that a mutation changed.
#[derive(SimpleObject)]
pub struct GroupPayload {
    /// The group, as it is now.
    group: Group,
}

/// A group to delete.
#[derive(InputObject)]
pub struct DeleteGroupInput {
    /// The group.
    id: ID,
}

impl DeleteGroupInput {
    pub fn group(&self) -> Result<Ref<GroupId>> {
        Ref::parse("id", &self.id)
    }
}

/// Users who join or leave a group.
#[derive(InputObject)]
pub struct GroupMembersInput {
    /// The group.
    group_id: ID,
    /// Up to 1,000 users. For one who already has, nothing happens.
    user_ids: Vec<ID>,
}

impl GroupMembersInput {
    pub fn change(&self, joining: bool) -> Result<MemberChange> {
        Ok(MemberChange {
            group: Ref::parse("groupId", &self.group_id)?,
            users: ids("userIds", &self.user_ids)?,
            joining,
        })
    }
}

/// A group whose members changed.
#[derive(SimpleObject)]
pub struct GroupMembersPayload {
    /// The group, as it is now.
    group: Group,
    /// The users whom this promoted, and whose password it removed because no administrator had set that.
    /// `createSetPasswordToken` gives each a way back in.
    passwords_removed: Vec<ID>,
}

impl From<(SeenGroup, Vec<Ref<UserId>>)> for GroupMembersPayload {
    fn from((group, users): (SeenGroup, Vec<Ref<UserId>>)) -> Self {
        Self { group: group.into(), passwords_removed: users.into_iter().map(global).collect() }
    }
}

/// The direct roles that a user or group is to have.
#[derive(InputObject)]
pub struct SetRolesInput {
    /// A user or a group.
    holder_id: ID,
    /// All of them. `GENERAL_USER` may be listed or not: every user keeps it.
    roles: Vec<Role>,
}

impl SetRolesInput {
    pub fn parse(&self) -> Result<(PrincipalRef, Roles)> {
        Ok((
            PrincipalRef::parse("holderId", &self.holder_id)?,
            self.roles.iter().copied().collect(),
        ))
    }
}

/// The outcome of a reassignment.
#[derive(SimpleObject)]
pub struct SetRolesPayload {
    /// The holder's direct roles now; for a user, `GENERAL_USER` among them.
    roles: Vec<Role>,
    /// The users whom this promoted, and whose password it removed because no administrator had set that.
    /// `createSetPasswordToken` gives each a way back in.
    passwords_removed: Vec<ID>,
}

/// The attributes that a user or group is to hold directly.
#[derive(InputObject)]
pub struct SetUserAttributesInput {
    /// A user, a group, or `Domain.everyone`.
    holder_id: ID,
    /// All of them: up to 50, with 1,000 values and 32 KB in all. Blank values are dropped.
    attributes: Vec<UserAttribute>,
}

/// Attributes that were set.
#[derive(SimpleObject)]
pub struct SetUserAttributesPayload {
    /// The holder's own attributes now, by name.
    attributes: Long<List<UserAttribute>>,
}
