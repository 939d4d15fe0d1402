use async_graphql::{Context, ID, Object, SimpleObject};

use super::{Domain, Group, GroupConnection};
use crate::graphql::connection::connection;
use crate::graphql::context::{global, page};
use crate::graphql::list::List;
use crate::graphql::long::Long;
use crate::graphql::scalars::DateTime;
use crate::model::{
    ApiTokenScope, AttributeValues, Feature, ResourceKind, Result, Role, UserAttribute,
};
use crate::policy::{self, people};
use crate::service::SeenUser;
use crate::service::accounts::{api_tokens, passwords};

#[derive(Clone)]
pub struct User(pub SeenUser);

connection!(UserConnection, UserEdge, User);

impl User {
    pub(super) fn role_sources_where(
        &self,
        wanted: impl Fn(Role) -> bool,
    ) -> Option<Vec<RoleSource>> {
        let origins =
            self.0.details()?.role_origins().into_iter().filter(|origin| wanted(origin.role));
        let source = |origin: people::RoleOrigin| RoleSource {
            role: origin.role,
            group: origin.through.map(|group| self.0.group(group).into()),
            included_in: origin.included_in,
        };
        Some(origins.map(source).collect())
    }
}

/// An account. Its details are null except to the user themselves, user managers and administrators.
#[Object]
impl User {
    /// An opaque ID.
    pub async fn id(&self) -> ID {
        global(self.0.id())
    }

    /// The ID that your product knows them by.
    async fn external_id(&self) -> Option<&str> {
        self.0.external_id()
    }

    /// The name that others see.
    async fn name(&self) -> &str {
        self.0.name()
    }

    /// Their domain; null for a system administrator.
    async fn domain(&self) -> Option<Domain> {
        self.0.domain().cloned().map(Domain)
    }

    /// The address that they sign in with.
    async fn email(&self) -> Option<&str> {
        Some(&self.0.details()?.profile.email)
    }

    /// False if they gave themselves that address, and nobody has called `confirmEmail` on it.
    async fn email_confirmed(&self) -> Option<bool> {
        Some(!self.0.details()?.chose_email)
    }

    /// Their job title. Everyone sees it where `Domain.jobTitlesShown`.
    async fn job_title(&self) -> Option<&str> {
        self.0.job_title()
    }

    /// Their phone number.
    async fn phone(&self) -> Option<&str> {
        self.0.details()?.profile.phone.as_deref()
    }

    /// The language in which they read translated data, such as `cs` or `pt-BR`.
    async fn language(&self) -> Option<&str> {
        self.0.details()?.profile.language.as_deref()
    }

    /// Their time zone, such as `Europe/Prague`.
    async fn time_zone(&self) -> Option<&str> {
        self.0.details()?.profile.time_zone.as_deref()
    }

    /// False while deactivated: then they cannot sign in and have no access.
    async fn active(&self) -> Option<bool> {
        Some(self.0.details()?.active)
    }

    /// Whether the caller's roles let them edit, deactivate and delete this account.
    async fn manageable(&self) -> bool {
        self.0.is_manageable()
    }

    /// False until a password is set for them, or they choose one.
    async fn has_password(&self) -> Option<bool> {
        Some(self.0.details()?.has_password)
    }

    /// When the account was made.
    async fn created_at(&self) -> Option<DateTime> {
        Some(DateTime(self.0.details()?.created_at))
    }

    /// When they last signed in.
    async fn last_sign_in_at(&self) -> Option<DateTime> {
        self.0.details()?.last_sign_in_at.map(DateTime)
    }

    /// The roles that they hold directly.
    async fn roles(&self) -> Option<Vec<Role>> {
        Some(self.0.details()?.direct_roles().iter().collect())
    }

    /// Their own roles merged with those of their groups.
    async fn effective_roles(&self) -> Option<Vec<Role>> {
        Some(self.0.details()?.effective_roles().iter().collect())
    }

    /// Each effective role with where it comes from, once for each source.
    async fn role_sources(&self) -> Option<Vec<RoleSource>> {
        self.role_sources_where(|_| true)
    }

    /// The attributes that they hold directly, by name.
    async fn attributes(&self) -> Option<Long<List<UserAttribute>>> {
        Some(attribute_list(self.0.details()?.attributes.values()))
    }

    /// Their own attributes merged with those of their groups and of everyone: what row rules compare.
    async fn effective_attributes(&self) -> Option<Long<List<UserAttribute>>> {
        self.0.effective_attributes().map(attribute_list)
    }

    /// What their roles let them create or manage, for a frontend's menus.
    async fn capabilities(&self) -> Option<Capabilities> {
        self.0.details().map(|user| Capabilities::of(user, self.0.domain().map(|domain| &**domain)))
    }

    /// Their groups, by name.
    async fn groups(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<GroupConnection>> {
        Ok(self.0.groups(&page(ctx, first, after))?.map(GroupConnection::of))
    }
}

pub fn attribute_list(all: AttributeValues) -> Long<List<UserAttribute>> {
    Long(UserAttribute::list(all).collect())
}

/// One way in which a user holds a role.
#[derive(Clone, SimpleObject)]
pub struct RoleSource {
    /// The role.
    role: Role,
    /// The group that gives it; null if it is held directly.
    group: Option<Group>,
    /// The assigned role that includes it, as `USER_MANAGER` includes `USER_CREATOR`.
    included_in: Option<Role>,
}

/// What a user may create or manage.
#[derive(SimpleObject)]
pub struct Capabilities {
    /// Create and join data sets.
    create_data_sets: bool,
    /// Create reports.
    create_reports: bool,
    /// Create dashboards.
    create_dashboards: bool,
    /// Create users.
    create_users: bool,
    /// Import users from a file.
    import_users: bool,
    /// List users and groups, and manage at least ordinary accounts and groups without roles.
    manage_people: bool,
    /// Reassign the roles of users and groups.
    assign_roles: bool,
    /// See a domain's statistics, inventory and audit log, and delete or transfer its content.
    administer_domain: bool,
    /// Manage domains, features and global settings.
    administer_installation: bool,
    /// Publish what they own under a public link.
    publish: bool,
    /// Create API tokens.
    create_api_tokens: bool,
}

impl Capabilities {
    fn of(user: &policy::User, domain: Option<&policy::Domain>) -> Self {
        let present = domain.map_or(user.active, |domain| policy::is_present(user, domain));
        let may = |decision: Result<()>| present && decision.is_ok();
        let feature = |feature| domain.map_or(Ok(()), |domain| domain.require(feature));
        Self {
            create_data_sets: may(policy::may_create(user, ResourceKind::DataSet)),
            create_reports: may(policy::may_create(user, ResourceKind::Report)),
            create_dashboards: may(policy::may_create(user, ResourceKind::Dashboard)),
            create_users: may(people::may_create_users(user)),
            import_users: may(people::may_create_users(user).and(feature(Feature::UserImport))),
            manage_people: may(people::may_manage_people(user)),
            assign_roles: may(people::may_reassign_roles(user)),
            administer_domain: may(people::may_administer(user)),
            administer_installation: may(people::may_administer_installation(user)),
            publish: domain.is_some_and(|domain| may(policy::content::may_publish_in(domain))),
            create_api_tokens: may(feature(Feature::ApiTokens)),
        }
    }
}

/// The user whom a mutation changed.
#[derive(SimpleObject)]
pub struct UserPayload {
    /// The user, as they are now.
    user: User,
}

impl UserPayload {
    pub fn of(person: SeenUser) -> Option<Self> {
        Some(Self { user: User(person) })
    }
}

/// A single-use token with which a user chooses a password. It is shown only this once.
#[derive(SimpleObject)]
pub struct SetPasswordToken {
    /// Get it to the user, whose frontend passes it to `redeemSetPasswordToken`.
    token: String,
    /// When it stops working.
    expires_at: DateTime,
}

impl From<passwords::SetPasswordToken> for SetPasswordToken {
    fn from(issued: passwords::SetPasswordToken) -> Self {
        Self { token: issued.token, expires_at: DateTime(issued.expires_at) }
    }
}

#[derive(Clone)]
pub struct ApiToken(pub api_tokens::ApiToken);

connection!(ApiTokenConnection, ApiTokenEdge, ApiToken);

/// A token with which a backend acts as the user who made it, or as a service account.
#[Object]
impl ApiToken {
    /// An opaque ID. It is not the secret.
    pub async fn id(&self) -> ID {
        global(self.0.id)
    }

    /// What it is for.
    async fn name(&self) -> &str {
        &self.0.name
    }

    /// How much of its holder's rights it has.
    async fn scope(&self) -> ApiTokenScope {
        self.0.scope
    }

    /// When it was made.
    async fn created_at(&self) -> DateTime {
        DateTime(self.0.created_at)
    }

    /// When it stops working.
    async fn expires_at(&self) -> DateTime {
        DateTime(self.0.expires_at)
    }

    /// True if `bailiwick recover` has suspended it. It then does not work until `resumeApiToken`.
    async fn suspended(&self) -> bool {
        self.0.suspended
    }

    /// When it was last used, to the minute.
    async fn last_used_at(&self) -> Option<DateTime> {
        self.0.last_used_at.map(DateTime)
    }
}
