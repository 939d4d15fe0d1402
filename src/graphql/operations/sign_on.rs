use async_graphql::{Context, ID, InputObject, Object, SimpleObject};

use super::accounts::LoginPayload;
use crate::graphql::context::{anyone, optional_id, signed_in};
use crate::graphql::list::List;
use crate::graphql::types::{IdentityLink, SignInProvider, UserPayload};
use crate::model::{Ref, Result};
use crate::service::sign_on::flow::{self, Request};
use crate::service::sign_on::{links, requirement};

#[derive(Default)]
pub struct SignOnQuery;

#[Object]
impl SignOnQuery {
    /// What a domain's sign-in page should offer. Needs no sign-in. An unknown domain has no providers.
    async fn sign_in_options(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The domain's slug.")] domain: String,
    ) -> Result<Option<SignInOptions>> {
        let options = requirement::options(anyone(ctx)?, &domain).await?;
        let providers = options.providers.into_iter().map(Into::into).collect();
        Ok(Some(SignInOptions { providers, single_sign_on_required: options.required }))
    }

    /// The accounts at providers that sign a user in. For that user and those who manage them.
    async fn identity_links(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whose; the caller's by default.")] user_id: Option<ID>,
    ) -> Result<Option<List<IdentityLink>>> {
        let call = signed_in(ctx).await?;
        let user = optional_id("userId", &user_id)?.map_or_else(|| call.me(), Ok)?;
        Ok(Some(links::list(call, user).await?.into_iter().map(Into::into).collect()))
    }
}

#[derive(Default)]
pub struct SignOnMutation;

#[Object]
impl SignOnMutation {
    /// Says where to send a browser to sign in with a provider. Needs no sign-in. Within 15 minutes it
    /// comes back to `returnUrl` with a parameter `code`, for `finishSingleSignOn`.
    async fn begin_single_sign_on(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The provider, and the way back.")] input: BeginSingleSignOnInput,
    ) -> Result<Option<BeginSingleSignOnPayload>> {
        let url = flow::begin(anyone(ctx)?, input.request()?).await?;
        Ok(Some(BeginSingleSignOnPayload { url: url.into() }))
    }

    /// Like `beginSingleSignOn`, but finishing links the caller to whoever signs in afresh at the provider. It is
    /// for accounts that are not linked by their address, in a session of their own.
    async fn begin_identity_link(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The same, with the caller's password.")] input: BeginIdentityLinkInput,
    ) -> Result<Option<BeginSingleSignOnPayload>> {
        let call = signed_in(ctx).await?;
        let url =
            flow::begin_linking(call, input.sign_on.request()?, &input.current_password).await?;
        Ok(Some(BeginSingleSignOnPayload { url: url.into() }))
    }

    /// Starts a session for whoever signed in at the provider, or says why not. Needs no sign-in.
    async fn finish_single_sign_on(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What came back, and the proof.")] input: FinishSingleSignOnInput,
    ) -> Result<Option<LoginPayload>> {
        Ok(Some(flow::finish(anyone(ctx)?, &input.code, &input.code_verifier).await?.into()))
    }

    /// Ends a user's link to a provider, and the sessions that it signed in. Their next sign-in there counts as
    /// a first one. For that user and those who manage them.
    async fn unlink_identity(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The link.")] input: UnlinkIdentityInput,
    ) -> Result<Option<UserPayload>> {
        let call = signed_in(ctx).await?;
        let user = optional_id("userId", &input.user_id)?.map_or_else(|| call.me(), Ok)?;
        Ok(UserPayload::of(
            links::remove(call, user, Ref::parse("providerId", &input.provider_id)?).await?,
        ))
    }
}

/// How a domain's people sign in.
#[derive(SimpleObject)]
pub struct SignInOptions {
    /// The providers to offer, by name.
    providers: List<SignInProvider>,
    /// Whether passwords work only for accounts that are not ordinary.
    single_sign_on_required: bool,
}

/// A sign-in to begin.
#[derive(InputObject)]
pub struct BeginSingleSignOnInput {
    /// From `signInOptions`.
    provider_id: ID,
    /// One of the provider's `returnUrls`.
    return_url: String,
    /// The SHA-256 of a random `codeVerifier` that the browser keeps, in base64url without padding.
    code_challenge: String,
}

impl BeginSingleSignOnInput {
    fn request(&self) -> Result<Request<'_>> {
        let provider = Ref::parse("providerId", &self.provider_id)?;
        Ok(Request { provider, return_url: &self.return_url, challenge: &self.code_challenge })
    }
}

/// A link to begin.
#[derive(InputObject)]
pub struct BeginIdentityLinkInput {
    #[graphql(flatten)]
    sign_on: BeginSingleSignOnInput,
    /// The caller's password.
    current_password: String,
}

/// A sign-in that has begun.
#[derive(SimpleObject)]
pub struct BeginSingleSignOnPayload {
    /// Send the browser there.
    url: String,
}

/// A sign-in to finish.
#[derive(InputObject)]
pub struct FinishSingleSignOnInput {
    /// The parameter that the browser came back with. It works once, within two minutes.
    code: String,
    /// What `codeChallenge` was made from: at least 43 random characters.
    code_verifier: String,
}

/// A link to end.
#[derive(InputObject)]
pub struct UnlinkIdentityInput {
    /// Whose; the caller's by default.
    user_id: Option<ID>,
    /// The provider.
    provider_id: ID,
}
