use async_graphql::{Context, ID, InputObject, Object, SimpleObject};

use super::DeletePayload;
use super::domains::DomainPayload;
use crate::graphql::context::{optional_id, signed_in};
use crate::graphql::list::List;
use crate::graphql::types::IdentityProvider;
use crate::model::provider::{GroupMapping, ProviderSettings, RequiredClaim};
use crate::model::{Ref, Result};
use crate::service::sign_on::{providers, requirement};

#[derive(Default)]
pub struct ProviderQuery;

#[Object]
impl ProviderQuery {
    /// A domain's OpenID Connect providers, by name. For administrators.
    async fn identity_providers(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "For system administrators: which domain.")] domain_id: Option<ID>,
    ) -> Result<Option<List<IdentityProvider>>> {
        let call = signed_in(ctx).await?;
        let all = providers::list(call, optional_id("domainId", &domain_id)?).await?;
        Ok(Some(all.into_iter().map(IdentityProvider).collect()))
    }
}

#[derive(Default)]
pub struct ProviderMutation;

#[Object]
impl ProviderMutation {
    /// Adds an OpenID Connect provider to a domain. For administrators, in a session of their own.
    async fn create_identity_provider(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The provider to add.")] input: CreateIdentityProviderInput,
    ) -> Result<Option<IdentityProviderPayload>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &input.domain_id)?;
        let set_up = |settings: &mut ProviderSettings| {
            (settings.name, settings.issuer) = (input.name, input.issuer);
            (settings.client_id, settings.return_urls) = (input.client_id, input.return_urls);
            input.options.apply_to(settings);
        };
        let provider = providers::create(call, domain, &input.client_secret, set_up).await?;
        Ok(Some(IdentityProviderPayload { identity_provider: IdentityProvider(provider) }))
    }

    /// Changes a provider. A new `issuer` or `subjectClaim` ends all links to it. That, or disabling it,
    /// ends the sessions that it signed in. For administrators, in a session of their own.
    async fn update_identity_provider(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: UpdateIdentityProviderInput,
    ) -> Result<Option<IdentityProviderPayload>> {
        let call = signed_in(ctx).await?;
        let id = Ref::parse("id", &input.id)?;
        let change = |settings: &mut ProviderSettings| {
            replace(&mut settings.name, input.name);
            replace(&mut settings.issuer, input.issuer);
            replace(&mut settings.client_id, input.client_id);
            replace(&mut settings.return_urls, input.return_urls);
            input.options.apply_to(settings);
        };
        let provider = providers::update(call, id, input.client_secret.as_deref(), change).await?;
        Ok(Some(IdentityProviderPayload { identity_provider: IdentityProvider(provider) }))
    }

    /// Removes a provider, with its links and the sessions that it signed in. The users stay. For
    /// administrators, in a session of their own.
    async fn delete_identity_provider(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The provider.")] input: IdentityProviderInput,
    ) -> Result<Option<DeletePayload>> {
        providers::delete(signed_in(ctx).await?, Ref::parse("id", &input.id)?).await?;
        Ok(DeletePayload::of(input.id))
    }

    /// Fetches a provider's endpoints and keys, and shows it the client's secret. It changes nothing.
    /// For administrators, in a session of their own.
    async fn test_identity_provider(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The provider, which may be disabled.")] input: IdentityProviderInput,
    ) -> Result<Option<TestIdentityProviderPayload>> {
        let problem = providers::test(signed_in(ctx).await?, Ref::parse("id", &input.id)?).await?;
        Ok(Some(TestIdentityProviderPayload { problem }))
    }

    /// Makes passwords work only for accounts that are not ordinary, and ends the sessions that the
    /// others began with one. Or lifts that. For administrators, in a session of their own.
    async fn set_single_sign_on_required(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The setting.")] input: SetSingleSignOnRequiredInput,
    ) -> Result<Option<DomainPayload>> {
        let call = signed_in(ctx).await?;
        let domain = optional_id("domainId", &input.domain_id)?;
        Ok(DomainPayload::of(requirement::set(call, domain, input.required).await?))
    }
}

fn replace<T>(setting: &mut T, given: Option<T>) {
    if let Some(given) = given {
        *setting = given;
    }
}

/// The fields that adding and changing a provider have in common.
#[derive(InputObject)]
struct ProviderOptions {
    /// Whether people can sign in with it. At first they can.
    enabled: Option<bool>,
    /// What the provider is asked for. At first `openid`, `email` and `profile`.
    scopes: Option<Vec<String>>,
    /// The claim that tells its people apart for good. At first `sub`; for Entra ID, use `oid`.
    subject_claim: Option<String>,
    /// The claim with the address by which a first sign-in finds a user. At first `email`.
    email_claim: Option<String>,
    /// The claim that `groupMappings` look in. At first `groups`.
    groups_claim: Option<String>,
    /// Whether an address counts as verified when the provider does not say. At first it does not.
    trust_email: Option<bool>,
    /// Whether someone without an account gets one, as a general user. At first they do not.
    create_users: Option<bool>,
    /// What must all hold for someone to be let in.
    required_claims: Option<Vec<RequiredClaim>>,
    /// All groups that follow the groups claim. At each sign-in, a user joins and leaves these and no others.
    group_mappings: Option<Vec<GroupMappingInput>>,
}

impl ProviderOptions {
    fn apply_to(self, settings: &mut ProviderSettings) {
        let mapping =
            |GroupMappingInput { value, group_id }| GroupMapping { value, group_id: group_id.0 };
        replace(&mut settings.enabled, self.enabled);
        replace(&mut settings.scopes, self.scopes);
        replace(&mut settings.subject_claim, self.subject_claim);
        replace(&mut settings.email_claim, self.email_claim);
        replace(&mut settings.groups_claim, self.groups_claim);
        replace(&mut settings.trust_email, self.trust_email);
        replace(&mut settings.create_users, self.create_users);
        replace(&mut settings.required_claims, self.required_claims);
        replace(
            &mut settings.group_mappings,
            self.group_mappings.map(|all| all.into_iter().map(mapping).collect()),
        );
    }
}

/// A group whose members a provider is to decide.
#[derive(InputObject)]
pub struct GroupMappingInput {
    /// The value in the groups claim, compared exactly.
    value: String,
    /// The group of those who have it. Several values can name one group.
    group_id: ID,
}

/// A new provider.
#[derive(InputObject)]
pub struct CreateIdentityProviderInput {
    /// For system administrators: which domain.
    domain_id: Option<ID>,
    /// What a sign-in page calls it. Anyone who knows the domain's slug can read it.
    name: String,
    /// Its URL, exactly as its tokens name it.
    issuer: String,
    /// What it knows Bailiwick by.
    client_id: String,
    /// It is stored encrypted, and never shown.
    client_secret: String,
    /// The pages of your frontends that a sign-in may return to, compared exactly.
    return_urls: Vec<String>,
    #[graphql(flatten)]
    options: ProviderOptions,
}

/// Changes to a provider. A field that is left out stays as it is.
#[derive(InputObject)]
pub struct UpdateIdentityProviderInput {
    /// The provider.
    id: ID,
    /// What a sign-in page calls it.
    name: Option<String>,
    /// Its URL. A new one takes `clientSecret` too.
    issuer: Option<String>,
    /// What it knows Bailiwick by.
    client_id: Option<String>,
    /// It is stored encrypted, and never shown.
    client_secret: Option<String>,
    /// All pages that a sign-in may return to.
    return_urls: Option<Vec<String>>,
    #[graphql(flatten)]
    options: ProviderOptions,
}

/// One provider.
#[derive(InputObject)]
pub struct IdentityProviderInput {
    /// Its ID.
    id: ID,
}

/// The provider that a mutation added or changed.
#[derive(SimpleObject)]
pub struct IdentityProviderPayload {
    /// The provider, as it is now.
    identity_provider: IdentityProvider,
}

/// What the test of a provider found.
#[derive(SimpleObject)]
pub struct TestIdentityProviderPayload {
    /// The first thing to mend; null if nothing was found. Only a real sign-in tries the redirect URI and the claims.
    problem: Option<String>,
}

/// Whether a domain requires single sign-on.
#[derive(InputObject)]
pub struct SetSingleSignOnRequiredInput {
    /// For system administrators: which domain.
    domain_id: Option<ID>,
    /// True takes a provider that is enabled, and an administrator who has a password.
    required: bool,
}
