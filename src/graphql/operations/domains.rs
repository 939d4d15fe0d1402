use std::sync::Arc;

use async_graphql::{Context, ID, InputObject, MaybeUndefined, Object, SimpleObject};

use super::DeletePayload;
use super::users::profile;
use crate::graphql::context::{given, int, optional_id, page, signed_in};
use crate::graphql::types::{Domain, DomainConnection, SetPasswordToken, User};
use crate::model::{DomainLimits, ExternalId, Feature, Name, Ref, Result, Search, Slug};
use crate::policy;
use crate::service::people::attributes;
use crate::service::tenancy::domains::{self, CreateDomain};
use crate::service::tenancy::limits;

#[derive(Default)]
pub struct DomainQuery;

#[Object]
impl DomainQuery {
    /// One domain.
    async fn domain(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Which; the caller's by default.")] domain_id: Option<ID>,
    ) -> Result<Option<Domain>> {
        Ok(Some(Domain(
            domains::find(signed_in(ctx).await?, optional_id("domainId", &domain_id)?).await?,
        )))
    }

    /// All domains, by name. For system administrators.
    async fn domains(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Words or parts of words in the name or the slug, in any order.")] search: Option<String>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<DomainConnection>> {
        let call = signed_in(ctx).await?;
        let search = Search::parse(search.as_deref())?;
        let domains = domains::list(call, search.as_ref(), &page(ctx, first, after)).await?;
        Ok(Some(DomainConnection { page: domains.map(Domain) }))
    }
}

#[derive(Default)]
pub struct DomainMutation;

#[Object]
impl DomainMutation {
    /// Creates a domain with its first administrator. For system administrators.
    async fn create_domain(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The domain to create.")] input: CreateDomainInput,
    ) -> Result<Option<CreateDomainPayload>> {
        let call = signed_in(ctx).await?;
        let domain = CreateDomain {
            slug: Slug::parse("slug", &input.slug)?,
            name: Name::parse("name", &input.name)?,
            admin: profile(("adminName", &input.admin_name), ("adminEmail", &input.admin_email))?,
            admin_external_id: given(
                "adminExternalId",
                &input.admin_external_id,
                ExternalId::parse,
            )?,
            admin_password: input.admin_password.as_deref(),
        };
        let (domain, admin) = domains::create(call, domain).await?;
        let set_password_token = admin.set_password_token.map(Into::into);
        Ok(Some(CreateDomainPayload {
            domain: Domain(domain),
            admin: User(admin.user),
            set_password_token,
        }))
    }

    /// Renames, deactivates or reactivates a domain. For system administrators.
    async fn update_domain(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: UpdateDomainInput,
    ) -> Result<Option<DomainPayload>> {
        let call = signed_in(ctx).await?;
        let id = Ref::parse("domainId", &input.domain_id)?;
        let name = given("name", &input.name, Name::parse)?;
        Ok(DomainPayload::of(domains::update(call, id, name, input.active).await?))
    }

    /// Turns a feature on or off. For system administrators.
    async fn set_domain_feature(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The domain and the feature.")] input: SetDomainFeatureInput,
    ) -> Result<Option<DomainPayload>> {
        let call = signed_in(ctx).await?;
        let id = Ref::parse("domainId", &input.domain_id)?;
        Ok(DomainPayload::of(domains::set_feature(call, id, input.feature, input.enabled).await?))
    }

    /// Limits what a domain may use. Nothing that it has is taken away. For system administrators.
    async fn set_domain_limits(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The domain and its limits.")] input: SetDomainLimitsInput,
    ) -> Result<Option<DomainPayload>> {
        let call = signed_in(ctx).await?;
        let id = Ref::parse("domainId", &input.domain_id)?;
        let change = |limits: &mut DomainLimits| {
            input.users.update_to(&mut limits.users);
            input.stored_rows.update_to(&mut limits.stored_rows);
            input.requests_per_second.update_to(&mut limits.requests_per_second);
        };
        Ok(DomainPayload::of(limits::set(call, id, change).await?))
    }

    /// Allows or forbids public links. Forbidding stops existing ones until it is undone. For administrators.
    async fn set_web_publishing(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The setting.")] input: SetWebPublishingInput,
    ) -> Result<Option<DomainPayload>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &input.domain_id)?;
        Ok(DomainPayload::of(
            domains::turn(call, domain, domains::Switch::WebPublishing, input.allowed).await?,
        ))
    }

    /// Lets whoever sees a user's name see their job title too, which tells namesakes apart. For administrators.
    async fn set_job_titles_shown(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The setting.")] input: SetJobTitlesShownInput,
    ) -> Result<Option<DomainPayload>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &input.domain_id)?;
        Ok(DomainPayload::of(
            domains::turn(call, domain, domains::Switch::JobTitles, input.shown).await?,
        ))
    }

    /// Lets the owners of data sets learn people's values of an attribute, in `rowAccess` and with `viewAs`.
    /// Row rules work either way. For administrators.
    async fn set_attribute_open(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The setting.")] input: SetAttributeOpenInput,
    ) -> Result<Option<DomainPayload>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &input.domain_id)?;
        let name = Name::parse("name", &input.name)?;
        Ok(DomainPayload::of(attributes::set_open(call, domain, name, input.open).await?))
    }

    /// Deletes all of a domain's resources. People stay; the IoT console's data sets are emptied. For administrators.
    async fn delete_domain_content(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The domain, confirmed.")] input: DeleteDomainContentInput,
    ) -> Result<Option<DeleteDomainContentPayload>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &input.domain_id)?;
        let (domain, deleted) = domains::delete_content(call, domain, &input.confirm_slug).await?;
        Ok(Some(DeleteDomainContentPayload { domain: Domain(domain), deleted_count: int(deleted) }))
    }

    /// Deletes a domain with everything in it, its audit log included. For system administrators.
    async fn delete_domain(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The domain, confirmed.")] input: DeleteDomainInput,
    ) -> Result<Option<DeletePayload>> {
        domains::delete(signed_in(ctx).await?, Ref::parse("id", &input.id)?, &input.confirm_slug)
            .await?;
        Ok(DeletePayload::of(input.id))
    }
}

/// A new domain.
#[derive(InputObject)]
pub struct CreateDomainInput {
    /// What its users sign in with: up to 63 of a to z, digits and hyphens.
    slug: String,
    /// The name to show.
    name: String,
    /// Its first administrator's address.
    admin_email: String,
    /// Their name.
    admin_name: String,
    /// Their password. Leave it out to get a set-password token instead.
    admin_password: Option<String>,
    /// The ID that your product knows them by.
    admin_external_id: Option<String>,
}

/// A new domain.
#[derive(SimpleObject)]
pub struct CreateDomainPayload {
    /// The domain.
    domain: Domain,
    /// Its first administrator.
    admin: User,
    /// Null if a password was given, or the caller is a person's API token.
    set_password_token: Option<SetPasswordToken>,
}

/// Changes to a domain. A field that is left out stays as it is.
#[derive(InputObject)]
pub struct UpdateDomainInput {
    /// The domain.
    domain_id: ID,
    /// The name to show.
    name: Option<String>,
    /// False ends its users' sessions and tokens, and stops its public links.
    active: Option<bool>,
}

/// A feature to switch.
#[derive(InputObject)]
pub struct SetDomainFeatureInput {
    /// The domain.
    domain_id: ID,
    /// The feature.
    feature: Feature,
    /// Whether it is to be on.
    enabled: bool,
}

/// Changes to a domain's limits. One that is left out stays as it is, and null lifts it.
#[derive(InputObject)]
pub struct SetDomainLimitsInput {
    /// The domain.
    domain_id: ID,
    /// Users, deactivated ones included.
    users: MaybeUndefined<i32>,
    /// Rows in all of its data sets.
    stored_rows: MaybeUndefined<i32>,
    /// Signed-in requests a second, on each node.
    requests_per_second: MaybeUndefined<i32>,
}

/// A domain's own switch for public links.
#[derive(InputObject)]
pub struct SetWebPublishingInput {
    /// For system administrators; the caller's domain by default.
    domain_id: Option<ID>,
    /// Whether links are to work.
    allowed: bool,
}

/// A domain's switch for job titles.
#[derive(InputObject)]
pub struct SetJobTitlesShownInput {
    /// For system administrators; the caller's domain by default.
    domain_id: Option<ID>,
    /// Whether its users see one another's.
    shown: bool,
}

/// Whether an attribute is open to owners.
#[derive(InputObject)]
pub struct SetAttributeOpenInput {
    /// For system administrators; the caller's domain by default.
    domain_id: Option<ID>,
    /// The attribute's name, compared exactly. Nobody needs to have that attribute yet.
    name: String,
    /// Whether owners may learn its values.
    open: bool,
}

/// The domain that a mutation changed.
#[derive(SimpleObject)]
pub struct DomainPayload {
    /// The domain, as it is now.
    domain: Domain,
}

impl DomainPayload {
    pub(super) fn of(domain: Arc<policy::Domain>) -> Option<Self> {
        Some(Self { domain: Domain(domain) })
    }
}

/// A domain to empty.
#[derive(InputObject)]
pub struct DeleteDomainContentInput {
    /// For system administrators; the caller's domain by default.
    domain_id: Option<ID>,
    /// The domain's slug, typed as confirmation.
    confirm_slug: String,
}

/// An emptied domain.
#[derive(SimpleObject)]
pub struct DeleteDomainContentPayload {
    /// The domain.
    domain: Domain,
    /// How many resources were deleted.
    deleted_count: i32,
}

/// A domain to delete.
#[derive(InputObject)]
pub struct DeleteDomainInput {
    /// The domain.
    id: ID,
    /// Its slug, typed as confirmation.
    confirm_slug: String,
}
