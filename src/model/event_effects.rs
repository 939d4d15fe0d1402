//! What each kind of event affects. The cache and the live feeds learn that here and nowhere else.

use super::EventKind;

#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    /// The facts of the target, with a user's credentials. For a domain or a provider, any facts.
    Facts,
    /// What an external ID names. The event's values have each such ID as `externalId`.
    ExternalIds,
    /// The groups of the subject.
    Membership,
    /// Who has access to the target, which is a resource.
    Access,
    /// The rows of those readers whose limits depend on the target.
    Rows,
    /// Anyone's rows.
    AllRows,
    /// Which reports the target, a dashboard, shows.
    Tiles,
    /// Every resource of the domain.
    AllResources,
    /// The firings of an alarm.
    Firings,
}

impl EventKind {
    #[rustfmt::skip]
    pub fn effects(self) -> &'static [Effect] {
        use {Effect::*, EventKind::*};
        match self {
            SignInFailed | Provisioned | ProvisioningUpdated | CommentAdded | CommentDeleted
            | AlarmCreated | AlarmDeleted | AlarmTransferred | RowRuleAdded | RowRuleRemoved => &[],

            SignedIn | SessionOpened | SignedOut | SessionsEnded | RefreshTokenReplayed | PasswordSet
            | PasswordRemoved | PasswordTokenIssued | TokensEnded | ApiTokenCreated | ApiTokenRevoked
            | ApiTokenSuspended | ApiTokenResumed | ServiceAccountCreated | ServiceAccountUpdated
            | ServiceAccountDeleted | ProviderCreated | ProviderUpdated | ProviderDeleted
            | IdentityLinked | IdentityUnlinked | UserUpdated | UserUnlocked | Deprovisioned
            | GroupRenamed | ResourceUpdated | DataHalted | DataWithheld | DataReleased
            | Published | Unpublished | RowsChanged | ColumnsChanged | TranslationsChanged
            | DomainCreated | DomainCopied | DomainDeleted | FeatureSet
            | SettingsUpdated => &[Facts],

            GroupCreated => &[ExternalIds],
            UserCreated | UserDeleted | GroupDeleted | ExternalIdSet => &[Facts, ExternalIds],
            MemberAdded | MemberRemoved => &[Membership],
            RolesSet | AttributesSet | AccountRecovered | ViewsChanged | TransferAccepted
            | DataResumed => &[Facts, Rows],
            ResourceCreated | ResourceDeleted => &[Facts, ExternalIds, Access, Rows],
            Shared | Unshared | OwnershipTransferred => &[Facts, Access, Rows],
            RowRulesSet | DomainUpdated => &[Facts, AllRows],
            TilesChanged => &[Facts, Tiles],
            ContentDeleted => &[Facts, AllResources],
            AlarmFired => &[Firings],
        }
    }
}
