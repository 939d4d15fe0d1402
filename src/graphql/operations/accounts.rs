use async_graphql::{Context, ID, InputObject, Object, SimpleObject};

use super::DeletePayload;
use crate::graphql::context::{anyone, optional_id, page, signed_in};
use crate::graphql::scalars::DateTime;
use crate::graphql::types::{ApiToken, ApiTokenConnection, IdentityLink, User, UserPayload};
use crate::model::{ApiTokenScope, Email, Error, Name, Ref, Result};
use crate::service::accounts::api_tokens::{self, Holder};
use crate::service::accounts::passwords;
use crate::service::accounts::sessions::{self, SignedIn};
use crate::service::sign_on::flow::SignedOn;

#[derive(Default)]
pub struct AccountQuery;

#[Object]
impl AccountQuery {
    /// Unexpired API tokens, newest first. For their holder and those who manage them.
    async fn api_tokens(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whose; the caller's by default.")] user_id: Option<ID>,
        #[graphql(desc = "Or those of this service account.")] service_account_id: Option<ID>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<ApiTokenConnection>> {
        let call = signed_in(ctx).await?;
        let holder = match (
            optional_id("userId", &user_id)?,
            optional_id("serviceAccountId", &service_account_id)?,
        ) {
            (None, None) => Holder::User(call.me()?),
            (Some(user), None) => Holder::User(user),
            (None, Some(account)) => Holder::Service(account),
            (Some(_), Some(_)) => {
                let message = "Pass `userId` or `serviceAccountId`, not both.";
                return Err(Error::bad_input("userId", message));
            }
        };
        let tokens = api_tokens::list(call, holder, &page(ctx, first, after)).await?;
        Ok(Some(ApiTokenConnection { page: tokens.map(ApiToken) }))
    }
}

#[derive(Default)]
pub struct AccountMutation;

#[Object]
impl AccountMutation {
    /// Starts a session.
    async fn login(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The credentials.")] input: LoginInput,
    ) -> Result<Option<LoginPayload>> {
        let email = Email::parse("email", &input.email)?;
        let login = sessions::login(anyone(ctx)?, input.domain.as_deref(), &email, &input.password);
        Ok(Some(login.await?.into()))
    }

    /// Trades a refresh token for new tokens. Using it again more than 10 seconds later ends the session.
    async fn refresh(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The token.")] input: RefreshInput,
    ) -> Result<Option<LoginPayload>> {
        Ok(Some(sessions::refresh(anyone(ctx)?, &input.refresh_token).await?.into()))
    }

    /// Ends the caller's session at once.
    async fn logout(&self, ctx: &Context<'_>) -> Result<Option<UserPayload>> {
        Ok(UserPayload::of(sessions::logout(anyone(ctx)?).await?))
    }

    /// Changes the caller's password, and ends all of their sessions and API tokens. The answer has the
    /// tokens of a new session.
    async fn change_password(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The old and the new.")] input: ChangePasswordInput,
    ) -> Result<Option<LoginPayload>> {
        let call = signed_in(ctx).await?;
        Ok(Some(
            passwords::change_own(call, &input.current_password, &input.new_password).await?.into(),
        ))
    }

    /// Sets a password with a set-password token. Needs no sign-in. Ends the user's sessions and API tokens.
    async fn redeem_set_password_token(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The token and the password.")] input: RedeemSetPasswordTokenInput,
    ) -> Result<Option<UserPayload>> {
        Ok(UserPayload::of(
            passwords::redeem_token(anyone(ctx)?, &input.token, &input.password).await?,
        ))
    }

    /// Makes a token that acts as the caller or a service account, never beyond what they may do at the time.
    async fn create_api_token(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The token to make.")] input: CreateApiTokenInput,
    ) -> Result<Option<CreateApiTokenPayload>> {
        let call = signed_in(ctx).await?;
        let name = Name::parse("name", &input.name)?;
        let expiry = input.expires_at.map(|time| time.0);
        let account = optional_id("serviceAccountId", &input.service_account_id)?;
        let (token, secret) = api_tokens::create(call, account, name, input.scope, expiry).await?;
        Ok(Some(CreateApiTokenPayload { api_token: ApiToken(token), secret }))
    }

    /// Lets an API token that `bailiwick recover` suspended work again. For administrators.
    async fn resume_api_token(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The token to resume.")] input: ResumeApiTokenInput,
    ) -> Result<Option<ResumeApiTokenPayload>> {
        let token = api_tokens::resume(signed_in(ctx).await?, Ref::parse("id", &input.id)?).await?;
        Ok(Some(ResumeApiTokenPayload { api_token: ApiToken(token) }))
    }

    /// Ends an API token at once. For its holder and those who manage them. A token of any scope can end itself.
    async fn revoke_api_token(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The token to end.")] input: RevokeApiTokenInput,
    ) -> Result<Option<DeletePayload>> {
        api_tokens::revoke(signed_in(ctx).await?, Ref::parse("id", &input.id)?).await?;
        Ok(DeletePayload::of(input.id))
    }
}

/// Credentials.
#[derive(InputObject)]
pub struct LoginInput {
    /// The domain's slug. A system administrator leaves it out.
    domain: Option<String>,
    /// In any letter case.
    email: String,
    /// The password.
    password: String,
}

/// The tokens of a session.
#[derive(SimpleObject)]
pub struct LoginPayload {
    /// Send it as `Authorization: Bearer …`.
    access_token: String,
    /// When to have called `refresh` by.
    access_token_expires_at: DateTime,
    /// Pass it to `refresh`, once.
    refresh_token: String,
    /// Who signed in.
    user: User,
    /// For a `finishSingleSignOn` after `beginIdentityLink`: the account that was linked. Show it to the user.
    linked: Option<IdentityLink>,
}

impl From<SignedIn> for LoginPayload {
    fn from(
        SignedIn { access_token, access_token_expires_at, refresh_token, user }: SignedIn,
    ) -> Self {
        Self {
            access_token,
            access_token_expires_at: DateTime(access_token_expires_at),
            refresh_token,
            user: User(user),
            linked: None,
        }
    }
}

impl From<SignedOn> for LoginPayload {
    fn from(SignedOn { session, linked }: SignedOn) -> Self {
        Self { linked: linked.map(Into::into), ..session.into() }
    }
}

/// A session to go on with.
#[derive(InputObject)]
pub struct RefreshInput {
    /// From the last `login` or `refresh`.
    refresh_token: String,
}

/// A change of one's own password.
#[derive(InputObject)]
pub struct ChangePasswordInput {
    /// The password so far.
    current_password: String,
    /// The password from now on.
    new_password: String,
}

/// A password that a user chose.
#[derive(InputObject)]
pub struct RedeemSetPasswordTokenInput {
    /// From `createUser`, `importUsers` or `createSetPasswordToken`.
    token: String,
    /// The password from now on.
    password: String,
}

/// A new API token.
#[derive(InputObject)]
pub struct CreateApiTokenInput {
    /// What it is for.
    name: String,
    /// How much it may do.
    scope: ApiTokenScope,
    /// In 90 days by default, in 366 at the latest.
    expires_at: Option<DateTime>,
    /// For administrators: the service account that holds it. The caller does by default.
    service_account_id: Option<ID>,
}

/// A new API token and its secret.
#[derive(SimpleObject)]
pub struct CreateApiTokenPayload {
    /// The token.
    api_token: ApiToken,
    /// Send it as `Authorization: Bearer …`. It is shown only this once.
    secret: String,
}

/// An API token to end.
#[derive(InputObject)]
pub struct RevokeApiTokenInput {
    /// Its ID.
    id: ID,
}

/// An API token to resume.
#[derive(InputObject)]
pub struct ResumeApiTokenInput {
    /// Its ID.
    id: ID,
}

/// An API token that works again.
#[derive(SimpleObject)]
pub struct ResumeApiTokenPayload {
    /// The token.
    api_token: ApiToken,
}
