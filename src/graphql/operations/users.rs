use async_graphql::{Context, ID, InputObject, MaybeUndefined, Object, SimpleObject};

use crate::graphql::context::{
    clearable, external_id, external_id_change, given, ids, optional_id, page, signed_in,
};
use crate::graphql::types::{SetPasswordToken, User, UserConnection, UserPayload};
use crate::model::{
    Email, Language, Name, Ref, Result, Role, Search, TimeZone, UserId, UserOrder, optional,
};
use crate::policy::Profile;
use crate::service::accounts::{passwords, sessions};
use crate::service::people::creation::{self, CreateUser, Created};
use crate::service::people::profiles::{self, ProfileChanges};
use crate::service::people::users::{self, UserFilter};

#[derive(Default)]
pub struct UserQuery;

#[Object]
impl UserQuery {
    /// A domain's users. For user managers and administrators.
    #[allow(clippy::too_many_arguments, reason = "they are the field's arguments")]
    async fn users(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "For system administrators: which domain.")] domain_id: Option<ID>,
        #[graphql(
            desc = "Words or parts of words in the name or the e-mail address, in any order."
        )]
        search: Option<String>,
        #[graphql(desc = "Only the user with exactly this address, in any letter case.")]
        email: Option<String>,
        #[graphql(desc = "Only active, or only deactivated, users.")] active: Option<bool>,
        #[graphql(desc = "Only effective holders of this role.")] role: Option<Role>,
        #[graphql(
            desc = "Only, or only not, those whom a directory has deleted while they owned something."
        )]
        awaiting_successor: Option<bool>,
        #[graphql(desc = "By name by default.")] order_by: Option<UserOrder>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<UserConnection>> {
        let call = signed_in(ctx).await?;
        let search = Search::parse(search.as_deref())?;
        let email = given("email", &email, Email::parse)?;
        let filter = UserFilter { search, email, active, role, awaiting_successor };
        let domain = optional_id("domainId", &domain_id)?;
        let order = order_by.unwrap_or_default();
        let users = users::list(call, domain, &filter, order, &page(ctx, first, after)).await?;
        Ok(Some(UserConnection { page: users.map(User) }))
    }

    /// The system administrators, by name. For system administrators.
    async fn system_admins(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<UserConnection>> {
        let admins = users::system_admins(signed_in(ctx).await?, &page(ctx, first, after)).await?;
        Ok(Some(UserConnection { page: admins.map(User) }))
    }
}

#[derive(Default)]
pub struct UserMutation;

#[Object]
impl UserMutation {
    /// Creates a user. For user creators, user managers and administrators.
    async fn create_user(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user to create.")] input: CreateUserInput,
    ) -> Result<Option<CreateUserPayload>> {
        let call = signed_in(ctx).await?;
        let details = ProfileChanges {
            job_title: Some(optional("jobTitle", input.job_title.as_deref(), Name::parse)?),
            phone: Some(optional("phone", input.phone.as_deref(), Name::parse)?),
            language: Some(optional("language", input.language.as_deref(), Language::parse)?),
            time_zone: Some(optional("timeZone", input.time_zone.as_deref(), TimeZone::parse)?),
            ..ProfileChanges::default()
        };
        let user = CreateUser {
            domain: optional_id("domainId", &input.domain_id)?,
            profile: details.applied_to(profile(("name", &input.name), ("email", &input.email))?),
            external_id: external_id(&input.external_id)?,
            password: input.password.as_deref(),
            roles: input.roles.into_iter().flatten().collect(),
            groups: ids("groupIds", &input.group_ids.unwrap_or_default())?,
        };
        Ok(Some(creation::create(call, user).await?.into()))
    }

    /// Creates a system administrator. The mutations on users manage them from then on.
    async fn create_system_admin(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The administrator to create.")] input: CreateSystemAdminInput,
    ) -> Result<Option<CreateUserPayload>> {
        let call = signed_in(ctx).await?;
        let profile = profile(("name", &input.name), ("email", &input.email))?;
        Ok(Some(
            creation::create_system_admin(call, profile, input.password.as_deref()).await?.into(),
        ))
    }

    /// Edits the caller's profile, or that of a user whom they manage.
    async fn update_profile(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: UpdateProfileInput,
    ) -> Result<Option<UserPayload>> {
        let call = signed_in(ctx).await?;
        let changes = ProfileChanges {
            name: given("name", &input.name, Name::parse)?,
            email: given("email", &input.email, Email::parse)?,
            job_title: clearable("jobTitle", &input.job_title, Name::parse)?,
            phone: clearable("phone", &input.phone, Name::parse)?,
            language: clearable("language", &input.language, Language::parse)?,
            time_zone: clearable("timeZone", &input.time_zone, TimeZone::parse)?,
        };
        let user = optional_id("userId", &input.user_id)?;
        let external_id = external_id_change(&input.external_id)?;
        Ok(UserPayload::of(
            profiles::update(call, user, changes, external_id, input.current_password.as_deref())
                .await?,
        ))
    }

    /// Vouches for an address that a user gave themselves, so that `sync`, an import, SCIM and single sign-on
    /// match them by it. For those who could change it.
    async fn confirm_email(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user and their address.")] input: ConfirmEmailInput,
    ) -> Result<Option<UserPayload>> {
        let call = signed_in(ctx).await?;
        let user = Ref::parse("userId", &input.user_id)?;
        let email = Email::parse("email", &input.email)?;
        Ok(UserPayload::of(profiles::confirm_email(call, user, &email).await?))
    }

    /// Sets the password of a user whom the caller manages. Ends that user's sessions and API tokens.
    async fn set_password(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user and the password.")] input: SetPasswordInput,
    ) -> Result<Option<UserPayload>> {
        let call = signed_in(ctx).await?;
        Ok(UserPayload::of(
            passwords::set(call, Ref::parse("userId", &input.user_id)?, &input.password).await?,
        ))
    }

    /// Makes a token with which a user whom the caller manages resets their password. It replaces any earlier one.
    async fn create_set_password_token(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user.")] input: UserInput,
    ) -> Result<Option<CreateUserPayload>> {
        let (user, token) = passwords::issue_token(signed_in(ctx).await?, input.user()?).await?;
        Ok(Some(Created { user, set_password_token: Some(token) }.into()))
    }

    /// Deactivates a user, which ends their sessions and tokens at once, or reactivates them.
    async fn set_user_active(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user and the state.")] input: SetUserActiveInput,
    ) -> Result<Option<UserPayload>> {
        let call = signed_in(ctx).await?;
        Ok(UserPayload::of(
            users::set_active(call, Ref::parse("userId", &input.user_id)?, input.active).await?,
        ))
    }

    /// Forgives a user's failed sign-ins.
    async fn unlock_user(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user.")] input: UserInput,
    ) -> Result<Option<UserPayload>> {
        Ok(UserPayload::of(users::unlock(signed_in(ctx).await?, input.user()?).await?))
    }

    /// Ends all sessions of the caller, or of a user whom they manage.
    async fn end_sessions(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user.")] input: UserInput,
    ) -> Result<Option<UserPayload>> {
        Ok(UserPayload::of(sessions::end_all(signed_in(ctx).await?, input.user()?).await?))
    }
}

/// A profile from a name and an address, each with the field that it came in.
pub(super) fn profile(name: (&'static str, &str), email: (&'static str, &str)) -> Result<Profile> {
    let name = Name::parse(name.0, name.1)?.into();
    let email = Email::parse(email.0, email.1)?.into();
    Ok(Profile { name, email, ..Profile::default() })
}

/// A new user.
#[derive(InputObject)]
pub struct CreateUserInput {
    /// For system administrators; the caller's domain by default.
    domain_id: Option<ID>,
    /// Unique in the domain, whatever its letter case.
    email: String,
    /// The name that others see.
    name: String,
    /// Leave it out to get a set-password token instead.
    password: Option<String>,
    /// Their first roles.
    roles: Option<Vec<Role>>,
    /// Their first groups.
    group_ids: Option<Vec<ID>>,
    /// Their job title.
    job_title: Option<String>,
    /// Their phone number.
    phone: Option<String>,
    /// A language tag such as `cs` or `pt-BR`.
    language: Option<String>,
    /// A time zone such as `Europe/Prague`.
    time_zone: Option<String>,
    /// The ID that your product knows them by. For administrators and service accounts.
    external_id: Option<String>,
}

/// A new system administrator.
#[derive(InputObject)]
pub struct CreateSystemAdminInput {
    /// Unique among system administrators.
    email: String,
    /// The name that the audit log shows.
    name: String,
    /// Leave it out to get a set-password token instead.
    password: Option<String>,
}

/// A user, and how they get a password.
#[derive(SimpleObject)]
pub struct CreateUserPayload {
    /// The user.
    user: User,
    /// Null if a password was given, or the caller may issue no such token.
    set_password_token: Option<SetPasswordToken>,
}

impl From<Created> for CreateUserPayload {
    fn from(created: Created) -> Self {
        Self {
            user: User(created.user),
            set_password_token: created.set_password_token.map(Into::into),
        }
    }
}

/// Changes to a profile. A field that is left out stays as it is.
#[derive(InputObject)]
pub struct UpdateProfileInput {
    /// Whose; the caller's by default.
    user_id: Option<ID>,
    /// The name that others see.
    name: Option<String>,
    /// The address to sign in with.
    email: Option<String>,
    /// Needed to change one's own address.
    current_password: Option<String>,
    /// Null clears it.
    job_title: MaybeUndefined<String>,
    /// Null clears it.
    phone: MaybeUndefined<String>,
    /// A language tag such as `cs` or `pt-BR`. Null clears it.
    language: MaybeUndefined<String>,
    /// A time zone such as `Europe/Prague`. Null clears it.
    time_zone: MaybeUndefined<String>,
    /// The ID that your product knows them by. Null clears it. For administrators and service accounts.
    external_id: MaybeUndefined<String>,
}

/// An address to vouch for.
#[derive(InputObject)]
pub struct ConfirmEmailInput {
    /// The user.
    user_id: ID,
    /// The address that you checked, so that one they have changed to since is not confirmed.
    email: String,
}

/// A password for another user.
#[derive(InputObject)]
pub struct SetPasswordInput {
    /// The user.
    user_id: ID,
    /// Their password from now on.
    password: String,
}

/// A user to switch on or off.
#[derive(InputObject)]
pub struct SetUserActiveInput {
    /// The user.
    user_id: ID,
    /// False deactivates them.
    active: bool,
}

/// One user.
#[derive(InputObject)]
pub struct UserInput {
    /// The user.
    user_id: ID,
}

impl UserInput {
    fn user(&self) -> Result<Ref<UserId>> {
        Ref::parse("userId", &self.user_id)
    }
}
