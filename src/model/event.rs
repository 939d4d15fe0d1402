//! What the journal records.

use async_graphql::Enum;
use serde_json::{Value, json};

use super::{GlobalId, Values};

/// What an entry in the audit log tells of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Enum)]
#[graphql(name = "AuditEventKind")]
pub enum EventKind {
    /// A user signed in. The subject is the provider that they did it with, if any.
    SignedIn,
    /// A password was wrong, and the target is the account or else the domain. Or someone whom a provider, the
    /// target, vouched for was refused.
    SignInFailed,
    /// A service account opened a session for a user.
    SessionOpened,
    /// A user signed out.
    SignedOut,
    /// Someone ended a user's sessions. Or the user became ordinary where single sign-on is required, which
    /// ended the sessions that they began with a password.
    SessionsEnded,
    /// A used refresh token came back, which ended its session.
    RefreshTokenReplayed,
    /// A password was set or changed.
    PasswordSet,
    /// A promotion, a recovery or an upgrade removed a password that someone else may know, and ended the
    /// sessions that began with it.
    PasswordRemoved,
    /// A set-password token was made.
    PasswordTokenIssued,
    /// A promotion ended a user's set-password token, API tokens, or sessions that were opened for them. Or
    /// the recovery of its issuer ended their set-password token.
    TokensEnded,
    /// An API token, the subject, was made.
    ApiTokenCreated,
    /// An API token, the subject, was revoked.
    ApiTokenRevoked,
    /// A recovery suspended an API token, the subject.
    ApiTokenSuspended,
    /// An administrator resumed an API token, the subject.
    ApiTokenResumed,
    /// A service account was created.
    ServiceAccountCreated,
    /// A service account's name, roles or state changed.
    ServiceAccountUpdated,
    /// A service account was deleted.
    ServiceAccountDeleted,
    /// An identity provider was added.
    #[graphql(name = "IDENTITY_PROVIDER_CREATED")]
    ProviderCreated,
    /// An identity provider's settings or secret changed.
    #[graphql(name = "IDENTITY_PROVIDER_UPDATED")]
    ProviderUpdated,
    /// An identity provider was removed.
    #[graphql(name = "IDENTITY_PROVIDER_DELETED")]
    ProviderDeleted,
    /// A user was linked to an account at a provider, the subject.
    IdentityLinked,
    /// Such a link ended.
    IdentityUnlinked,
    /// An operator recovered an account from the command line.
    AccountRecovered,
    /// A user was created or imported.
    UserCreated,
    /// A user's profile changed, or they were deactivated or reactivated.
    UserUpdated,
    /// A user's failed sign-ins were forgiven.
    UserUnlocked,
    /// A user was deleted. The subject is their successor, if any.
    UserDeleted,
    /// The direct roles of a user or group changed.
    RolesSet,
    /// The attributes of a user or group changed.
    AttributesSet,
    /// The external ID of a user, group or resource was set, changed or cleared.
    ExternalIdSet,
    /// A directory created or adopted a user or group, through SCIM.
    Provisioned,
    /// A directory changed its description of a user or group. The values name the attributes.
    ProvisioningUpdated,
    /// A directory deleted a user. Unless they are deleted here too, they wait for a successor.
    Deprovisioned,
    /// A group was created.
    GroupCreated,
    /// A group was renamed.
    GroupRenamed,
    /// A group was deleted.
    GroupDeleted,
    /// A user, the subject, joined a group.
    MemberAdded,
    /// A user, the subject, left a group.
    MemberRemoved,
    /// A resource was created. The subject is its owner.
    ResourceCreated,
    /// A resource's name or description changed.
    ResourceUpdated,
    /// A resource was deleted.
    ResourceDeleted,
    /// A resource got a new owner, the subject.
    OwnershipTransferred,
    /// An owner accepted a report or join that they were given, with its shares.
    TransferAccepted,
    /// A transfer left a resource's data stopped until its owner resumes it.
    DataHalted,
    /// An owner resumed a resource's data.
    DataResumed,
    /// A data set's owner stopped a report or join that is built on it. Each of the two has an entry.
    DataWithheld,
    /// A data set's owner lifted that stop. Each of the two has an entry.
    DataReleased,
    /// A resource was shared with the subject, or that share changed.
    Shared,
    /// The subject's share of a resource was removed.
    Unshared,
    /// A data set's row rules were turned on or off, or changed.
    RowRulesSet,
    /// A data set got a row rule for the subject.
    RowRuleAdded,
    /// A row rule for the subject was removed.
    RowRuleRemoved,
    /// A resource got a public link, or a new one.
    Published,
    /// A resource's public link was withdrawn.
    Unpublished,
    /// Rows were imported, inserted, edited or deleted.
    RowsChanged,
    /// The role of a data set's column changed.
    ColumnsChanged,
    /// A data set's translations changed.
    TranslationsChanged,
    /// A report's views or report-level filters changed.
    ViewsChanged,
    /// A dashboard's tiles changed.
    TilesChanged,
    /// A comment was written.
    CommentAdded,
    /// A comment was removed.
    CommentDeleted,
    /// An alarm, the subject, was set on a data set.
    AlarmCreated,
    /// An alarm, the subject, was removed.
    AlarmDeleted,
    /// An alarm, the subject, passed to its creator's successor.
    AlarmTransferred,
    /// An alarm went off.
    AlarmFired,
    /// A domain was created.
    DomainCreated,
    /// A domain was copied in from another database.
    DomainCopied,
    /// A domain's name, state or settings changed.
    DomainUpdated,
    /// A domain was deleted.
    DomainDeleted,
    /// A domain's feature was turned on or off.
    FeatureSet,
    /// All of a domain's content was deleted.
    ContentDeleted,
    /// The global settings changed.
    SettingsUpdated,
}

/// The name of the field, in inputs and in the values of events.
pub const EXTERNAL_ID: &str = "externalId";

/// Someone or something named in the journal, with the name that it had at the time.
#[derive(Clone, Debug)]
pub struct Mention {
    pub id: GlobalId,
    pub name: String,
}

/// A change, as its use case describes it. The write path adds who made it and when.
#[derive(Clone, Debug)]
pub struct Event {
    pub kind: EventKind,
    pub target: Mention,
    /// The second party: the grantee of a share, the member of a group.
    pub subject: Option<Mention>,
    pub before: Option<Value>,
    pub after: Option<Value>,
}

impl Event {
    pub fn new(kind: EventKind, target: Mention) -> Self {
        Self { kind, target, subject: None, before: None, after: None }
    }

    pub fn subject(self, subject: impl Into<Option<Mention>>) -> Self {
        Self { subject: subject.into(), ..self }
    }

    pub fn before<'a>(self, values: impl Into<Option<Values<'a>>>) -> Self {
        Self { before: values.into().map(|values| json!(values)), ..self }
    }

    pub fn after<'a>(self, values: impl Into<Option<Values<'a>>>) -> Self {
        Self { after: values.into().map(|values| json!(values)), ..self }
    }

    /// Keeps only the fields that differ. `None` if no field does.
    pub fn difference(self, before: Values, after: Values) -> Option<Self> {
        let mut event = self.before(before).after(after);
        let old = event.before.as_mut()?.as_object_mut()?;
        let new = event.after.as_mut()?.as_object_mut()?;
        old.retain(|key, value| new.get(key) != Some(value));
        new.retain(|key, _| old.contains_key(key));
        (!new.is_empty()).then_some(event)
    }
}
