use async_graphql::{Context, ID, InputObject, MaybeUndefined, Object, SimpleObject};

use super::DeletePayload;
use crate::graphql::context::{
    clearable, external_id, external_id_change, given, optional_id, page, signed_in,
};
use crate::graphql::types::{
    Dashboard, DataSet, GranteeConnection, Report, Resource, ResourceConnection,
};
use crate::model::{
    Email, Name, Ownership, Prose, Ref, ResourceId, ResourceKind, ResourceOrder, Result, Search,
    UserId, optional,
};
use crate::service::SeenResource;
use crate::service::resources::catalog::{self, ResourceQuery};
use crate::service::resources::lifecycle::{self, Label};
use crate::service::resources::ownership;

#[derive(Default)]
pub struct ResourceQueries;

#[allow(clippy::too_many_arguments, reason = "they are the fields' arguments")]
#[Object]
impl ResourceQueries {
    /// The resources that the caller can view. For a system administrator who names no domain, all.
    async fn resources(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Only this kind.")] kind: Option<ResourceKind>,
        #[graphql(
            desc = "Words or parts of words in the name, in any order, letter case and accents."
        )]
        search: Option<String>,
        #[graphql(desc = "Only the caller's own, or only other people's.")] ownership: Option<
            Ownership,
        >,
        #[graphql(desc = "By name by default.")] order_by: Option<ResourceOrder>,
        #[graphql(desc = "For system administrators: which domain.")] domain_id: Option<ID>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<ResourceConnection> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &domain_id)?;
        let query = query(kind, search, order_by)?;
        Ok(ResourceConnection::of(
            catalog::list(call, domain, query, ownership, &page(ctx, first, after)).await?,
        ))
    }

    /// All of a domain's resources, also those that the caller cannot view. For administrators.
    async fn inventory(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Only this kind.")] kind: Option<ResourceKind>,
        #[graphql(
            desc = "Words or parts of words in the name, in any order, letter case and accents."
        )]
        search: Option<String>,
        #[graphql(desc = "Only what this user owns. They may be deactivated.")] owner_id: Option<
            ID,
        >,
        #[graphql(desc = "By name by default.")] order_by: Option<ResourceOrder>,
        #[graphql(desc = "For system administrators: which domain.")] domain_id: Option<ID>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<ResourceConnection>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &domain_id)?;
        let owner = optional_id("ownerId", &owner_id)?;
        let query = query(kind, search, order_by)?;
        let all = catalog::inventory(call, domain, query, owner, &page(ctx, first, after)).await?;
        Ok(Some(ResourceConnection::of(all)))
    }

    /// The active users and the groups that a resource can be shared with, by name. For its owner.
    async fn share_candidates(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The resource.")] resource_id: ID,
        #[graphql(
            desc = "Words or parts of words in the name, in any order, letter case and accents. Or a whole, confirmed e-mail address."
        )]
        search: Option<String>,
        #[graphql(desc = "Put `Domain.everyone` first, whatever the search.")]
        include_everyone: Option<bool>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<GranteeConnection>> {
        let call = signed_in(ctx).await?;
        let address = search.as_deref().and_then(|text| Email::parse("search", text).ok());
        let id = Ref::parse("resourceId", &resource_id)?;
        let search = Search::parse(search.as_deref())?;
        let (everyone, page) = (include_everyone == Some(true), page(ctx, first, after));
        let candidates =
            catalog::share_candidates(call, id, search.as_ref(), address.as_ref(), everyone, &page)
                .await?;
        Ok(Some(GranteeConnection { page: candidates.map(Into::into) }))
    }
}

pub(super) fn query(
    kind: Option<ResourceKind>,
    search: Option<String>,
    order: Option<ResourceOrder>,
) -> Result<ResourceQuery> {
    Ok(ResourceQuery {
        kind,
        search: Search::parse(search.as_deref())?,
        owner: None,
        order: order.unwrap_or_default(),
    })
}

pub(super) fn label(
    name: &str,
    description: &Option<String>,
    external: &Option<String>,
) -> Result<Label> {
    Ok(Label {
        name: Name::parse("name", name)?,
        description: optional("description", description.as_deref(), Prose::parse)?,
        external_id: external_id(external)?,
    })
}

#[derive(Default)]
pub struct ResourceMutation;

#[Object]
impl ResourceMutation {
    /// Creates an empty data set, owned by the caller. Takes `DATA_MANAGER`.
    async fn create_data_set(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The data set to create.")] input: CreateDataSetInput,
    ) -> Result<Option<CreateDataSetPayload>> {
        let call = signed_in(ctx).await?;
        let label = label(&input.name, &input.description, &input.external_id)?;
        let known = lifecycle::create(call, ResourceKind::DataSet, label, None).await?;
        Ok(Some(CreateDataSetPayload { data_set: DataSet(known.into()) }))
    }

    /// Creates a report, owned by the caller. Takes `REPORT_EDITOR`, and `BUILD_ON` on the data set.
    async fn create_report(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The report to create.")] input: CreateReportInput,
    ) -> Result<Option<CreateReportPayload>> {
        let call = signed_in(ctx).await?;
        let label = label(&input.name, &input.description, &input.external_id)?;
        let data_set = Ref::parse("dataSetId", &input.data_set_id)?;
        let known = lifecycle::create(call, ResourceKind::Report, label, Some(data_set)).await?;
        Ok(Some(CreateReportPayload { report: Report(known.into()) }))
    }

    /// Creates an empty dashboard, owned by the caller. Takes `REPORT_EDITOR`.
    async fn create_dashboard(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The dashboard to create.")] input: CreateDashboardInput,
    ) -> Result<Option<CreateDashboardPayload>> {
        let call = signed_in(ctx).await?;
        let label = label(&input.name, &input.description, &input.external_id)?;
        let known = lifecycle::create(call, ResourceKind::Dashboard, label, None).await?;
        Ok(Some(CreateDashboardPayload { dashboard: Dashboard(known.into()) }))
    }

    /// Renames or describes a resource. Takes `EDIT`, unless an administrator changes only its external ID.
    async fn update_resource(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: UpdateResourceInput,
    ) -> Result<Option<ResourcePayload>> {
        let call = signed_in(ctx).await?;
        let (id, name) = (Ref::parse("id", &input.id)?, given("name", &input.name, Name::parse)?);
        let description = clearable("description", &input.description, Prose::parse)?;
        let external_id = external_id_change(&input.external_id)?;
        Ok(ResourcePayload::of(lifecycle::update(call, id, name, description, external_id).await?))
    }

    /// Gives a resource another owner. The former one keeps only what shares give them. Unless an
    /// administrator transfers it, a report or join also needs its former owner's access to the data, until the new
    /// owner accepts it with `resumeData`.
    async fn transfer_ownership(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The resource and its new owner.")] input: TransferOwnershipInput,
    ) -> Result<Option<ResourcePayload>> {
        let call = signed_in(ctx).await?;
        let (resource, owner) = input.parse()?;
        Ok(Some(ResourcePayload {
            resource: ownership::transfer(call, resource, owner).await?.map(Into::into),
        }))
    }

    /// Accepts a report or join with its shares, and restarts its data if that stands at `AWAITING_RESUME`.
    /// For the owner. What is built on a restarted join goes on waiting, until it is resumed in its turn.
    async fn resume_data(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The report or joined data set.")] input: ResourceInput,
    ) -> Result<Option<ResourcePayload>> {
        Ok(ResourcePayload::of(
            ownership::resume_data(signed_in(ctx).await?, input.resource()?).await?,
        ))
    }

    /// Deletes a resource. For its owner and administrators.
    async fn delete_resource(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The resource.")] input: DeleteResourceInput,
    ) -> Result<Option<DeletePayload>> {
        let call = signed_in(ctx).await?;
        lifecycle::delete(call, Ref::parse("id", &input.id)?, input.cascade == Some(true)).await?;
        Ok(DeletePayload::of(input.id))
    }
}

/// A new data set.
#[derive(InputObject)]
pub struct CreateDataSetInput {
    /// Up to 200 characters.
    name: String,
    /// Up to 4,000 characters.
    description: Option<String>,
    /// The ID that your product knows it by. For administrators and service accounts.
    external_id: Option<String>,
}

/// A new data set.
#[derive(SimpleObject)]
pub struct CreateDataSetPayload {
    /// The data set.
    data_set: DataSet,
}

/// A new report.
#[derive(InputObject)]
pub struct CreateReportInput {
    /// Up to 200 characters.
    name: String,
    /// Up to 4,000 characters.
    description: Option<String>,
    /// What it is built on, for good.
    data_set_id: ID,
    /// The ID that your product knows it by. For administrators and service accounts.
    external_id: Option<String>,
}

/// A new report.
#[derive(SimpleObject)]
pub struct CreateReportPayload {
    /// The report.
    report: Report,
}

/// A new dashboard.
#[derive(InputObject)]
pub struct CreateDashboardInput {
    /// Up to 200 characters.
    name: String,
    /// Up to 4,000 characters.
    description: Option<String>,
    /// The ID that your product knows it by. For administrators and service accounts.
    external_id: Option<String>,
}

/// A new dashboard.
#[derive(SimpleObject)]
pub struct CreateDashboardPayload {
    /// The dashboard.
    dashboard: Dashboard,
}

/// Changes to a resource. A field that is left out stays as it is.
#[derive(InputObject)]
pub struct UpdateResourceInput {
    /// The resource.
    id: ID,
    /// Up to 200 characters.
    name: Option<String>,
    /// Up to 4,000 characters. Null clears it.
    description: MaybeUndefined<String>,
    /// The ID that your product knows it by. Null clears it. For administrators and service accounts.
    external_id: MaybeUndefined<String>,
}

/// A change of owner.
#[derive(InputObject)]
pub struct TransferOwnershipInput {
    /// The resource.
    resource_id: ID,
    /// An active user of its domain.
    new_owner_id: ID,
}

impl TransferOwnershipInput {
    pub fn parse(&self) -> Result<(Ref<ResourceId>, Ref<UserId>)> {
        Ok((
            Ref::parse("resourceId", &self.resource_id)?,
            Ref::parse("newOwnerId", &self.new_owner_id)?,
        ))
    }
}

/// One resource.
#[derive(InputObject)]
pub struct ResourceInput {
    /// The resource.
    resource_id: ID,
}

impl ResourceInput {
    pub fn resource(&self) -> Result<Ref<ResourceId>> {
        Ref::parse("resourceId", &self.resource_id)
    }
}

/// The resource that a mutation changed.
#[derive(SimpleObject)]
pub struct ResourcePayload {
    /// As it is now; null once the caller may no longer know of it.
    resource: Option<Resource>,
}

impl ResourcePayload {
    pub fn of(known: SeenResource) -> Option<Self> {
        Some(Self { resource: Some(known.into()) })
    }
}

/// A resource to delete.
#[derive(InputObject)]
pub struct DeleteResourceInput {
    /// The resource.
    id: ID,
    /// For a data set that others are built on: delete those that the caller may delete, and stop
    /// the data of the rest.
    cascade: Option<bool>,
}
