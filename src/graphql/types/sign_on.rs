use async_graphql::{Context, ID, Object, SimpleObject};

use super::Group;
use crate::graphql::context::{anyone, global, signed_in};
use crate::graphql::list::List;
use crate::graphql::scalars::DateTime;
use crate::model::provider::{LinkBasis, RequiredClaim};
use crate::model::{Mention, Result};
use crate::service::SeenGroup;
use crate::service::sign_on::links::Link;
use crate::service::sign_on::providers::{self, Provider};

pub struct IdentityProvider(pub Provider);

/// An OpenID Connect provider that a domain's people sign in with. Its secret is never shown.
#[Object]
impl IdentityProvider {
    /// An opaque ID.
    pub async fn id(&self) -> ID {
        global(self.0.global_id())
    }

    /// What a sign-in page calls it. Anyone who knows the domain's slug can read it.
    async fn name(&self) -> &str {
        &self.0.settings.name
    }

    /// Whether people can sign in with it.
    async fn enabled(&self) -> bool {
        self.0.settings.enabled
    }

    /// Its URL, as its tokens name it.
    async fn issuer(&self) -> &str {
        &self.0.settings.issuer
    }

    /// What it knows Bailiwick by.
    async fn client_id(&self) -> &str {
        &self.0.settings.client_id
    }

    /// The address to register with the provider. Null while the server has no public URL.
    async fn redirect_uri(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        Ok(anyone(ctx)?.redirect_uri(&self.0))
    }

    /// The pages of your frontends that a sign-in may return to.
    async fn return_urls(&self) -> &Vec<String> {
        &self.0.settings.return_urls
    }

    /// What the provider is asked for.
    async fn scopes(&self) -> &Vec<String> {
        &self.0.settings.scopes
    }

    /// The claim that tells its people apart for good.
    async fn subject_claim(&self) -> &str {
        &self.0.settings.subject_claim
    }

    /// The claim with the address by which a first sign-in finds a user.
    async fn email_claim(&self) -> &str {
        &self.0.settings.email_claim
    }

    /// The claim that `groupMappings` look in.
    async fn groups_claim(&self) -> &str {
        &self.0.settings.groups_claim
    }

    /// Whether an address counts as verified when the provider does not say.
    async fn trust_email(&self) -> bool {
        self.0.settings.trust_email
    }

    /// Whether someone without an account gets one, as a general user.
    async fn create_users(&self) -> bool {
        self.0.settings.create_users
    }

    /// What must all hold for someone to be let in.
    async fn required_claims(&self) -> List<&RequiredClaim> {
        self.0.settings.required_claims.iter().collect()
    }

    /// The groups that follow the groups claim at each sign-in.
    async fn group_mappings(&self, ctx: &Context<'_>) -> Result<Option<List<GroupMapping>>> {
        let mapped = providers::group_mappings(signed_in(ctx).await?, &self.0).await?;
        let mapping = |(value, group): (_, SeenGroup)| GroupMapping { value, group: group.into() };
        Ok(Some(mapped.into_iter().map(mapping).collect()))
    }

    /// When it was added.
    async fn created_at(&self) -> DateTime {
        DateTime(self.0.created_at)
    }
}

/// A group whose members a provider decides.
#[derive(SimpleObject)]
pub struct GroupMapping {
    /// The value in the groups claim.
    value: String,
    /// The group of those who have it.
    group: Group,
}

/// A provider, as those who sign in with it know it.
#[derive(SimpleObject)]
pub struct SignInProvider {
    /// Pass it to `beginSingleSignOn`.
    provider_id: ID,
    /// What to call it.
    name: String,
}

impl From<Mention> for SignInProvider {
    fn from(provider: Mention) -> Self {
        Self { provider_id: global(provider.id), name: provider.name }
    }
}

/// An account at a provider that signs a user in.
#[derive(SimpleObject)]
pub struct IdentityLink {
    /// The provider.
    provider: SignInProvider,
    /// What the provider knows them by.
    subject: String,
    /// The address or name that the provider gave when the link was made; null if it gave none.
    account: Option<String>,
    /// How the link was made, which decides what ends it.
    basis: LinkBasis,
    /// When it was made.
    created_at: DateTime,
}

impl From<Link> for IdentityLink {
    fn from(Link { provider, subject, account, basis, created_at }: Link) -> Self {
        Self {
            provider: provider.into(),
            subject,
            account,
            basis,
            created_at: DateTime(created_at),
        }
    }
}
