use async_graphql::{Context, ID, InputObject, Object, SimpleObject};

use super::DeletePayload;
use super::accounts::LoginPayload;
use crate::graphql::context::{given, optional_id, page, signed_in};
use crate::graphql::types::{ServiceAccount, ServiceAccountConnection};
use crate::model::{Name, Ref, Result, Role, Roles};
use crate::service::accounts::service_accounts::{self, Changes};

#[derive(Default)]
pub struct ServiceAccountQuery;

#[Object]
impl ServiceAccountQuery {
    /// Service accounts, by name. For administrators.
    async fn service_accounts(
        &self,
        ctx: &Context<'_>,
        #[graphql(
            desc = "For system administrators: which domain. The installation's by default."
        )]
        domain_id: Option<ID>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<ServiceAccountConnection>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &domain_id)?;
        let accounts = service_accounts::list(call, domain, &page(ctx, first, after)).await?;
        Ok(Some(ServiceAccountConnection { page: accounts.map(ServiceAccount) }))
    }
}

#[derive(Default)]
pub struct ServiceAccountMutation;

#[Object]
impl ServiceAccountMutation {
    /// Creates a service account. For administrators, in a session of their own.
    async fn create_service_account(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The account to create.")] input: CreateServiceAccountInput,
    ) -> Result<Option<CreateServiceAccountPayload>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &input.domain_id)?;
        let name = Name::parse("name", &input.name)?;
        let roles = input.roles.into_iter().flatten().collect();
        let acts = input.acts_for_users == Some(true);
        let account = service_accounts::create(call, domain, name, roles, acts).await?;
        Ok(Some(CreateServiceAccountPayload { service_account: ServiceAccount(account) }))
    }

    /// Changes a service account. Deactivating it ends its tokens. If it can act for fewer users
    /// afterwards, all sessions that it opened end. For administrators, in a session of their own.
    async fn update_service_account(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: UpdateServiceAccountInput,
    ) -> Result<Option<ServiceAccountPayload>> {
        let call = signed_in(ctx).await?;
        let changes = Changes {
            name: given("name", &input.name, Name::parse)?,
            roles: input.roles.map(Roles::from_iter),
            acts_for_users: input.acts_for_users,
            active: input.active,
        };
        let account = service_accounts::update(call, Ref::parse("id", &input.id)?, changes).await?;
        Ok(Some(ServiceAccountPayload { service_account: ServiceAccount(account) }))
    }

    /// Deletes a service account, which ends its tokens and the sessions that it opened. For
    /// administrators, in a session of their own.
    async fn delete_service_account(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The account.")] input: DeleteServiceAccountInput,
    ) -> Result<Option<DeletePayload>> {
        service_accounts::delete(signed_in(ctx).await?, Ref::parse("id", &input.id)?).await?;
        Ok(DeletePayload::of(input.id))
    }

    /// Opens a session for a user, to hand to their browser. For a service account that acts for them.
    async fn create_session(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user.")] input: CreateSessionInput,
    ) -> Result<Option<LoginPayload>> {
        let call = signed_in(ctx).await?;
        let user = Ref::parse("userId", &input.user_id)?;
        Ok(Some(service_accounts::open_session(call, user).await?.into()))
    }
}

/// A new service account.
#[derive(InputObject)]
pub struct CreateServiceAccountInput {
    /// For system administrators: which domain. Without one, it is the installation's.
    domain_id: Option<ID>,
    /// The name that the audit log shows.
    name: String,
    /// In a domain, at least one of `USER_CREATOR`, `USER_MANAGER` and `DOMAIN_ADMIN`. The
    /// installation's holds `SYSTEM_ADMIN`.
    roles: Option<Vec<Role>>,
    /// Whether it acts for the users whose passwords its roles could set. False by default.
    acts_for_users: Option<bool>,
}

/// A new service account.
#[derive(SimpleObject)]
pub struct CreateServiceAccountPayload {
    /// The account. `createApiToken` gives it a token.
    service_account: ServiceAccount,
}

/// Changes to a service account. A field that is left out stays as it is.
#[derive(InputObject)]
pub struct UpdateServiceAccountInput {
    /// The account.
    id: ID,
    /// The name that the audit log shows.
    name: Option<String>,
    /// All of its roles.
    roles: Option<Vec<Role>>,
    /// Whether it acts for the users whose passwords its roles could set.
    acts_for_users: Option<bool>,
    /// False deactivates it.
    active: Option<bool>,
}

/// The service account that a mutation changed.
#[derive(SimpleObject)]
pub struct ServiceAccountPayload {
    /// The account, as it is now.
    service_account: ServiceAccount,
}

/// A service account to delete.
#[derive(InputObject)]
pub struct DeleteServiceAccountInput {
    /// The account.
    id: ID,
}

/// A session to open.
#[derive(InputObject)]
pub struct CreateSessionInput {
    /// Whose.
    user_id: ID,
}
