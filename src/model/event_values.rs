//! The values before and after an event. Their JSON is stored, and shown in the audit log: never rename a field.

use std::collections::BTreeSet;

use serde::Serialize;

use super::json::Json;
use super::provider::ProviderSettings;
use super::views::FilterOperator;
use super::{
    ApiTokenScope, AttributeValues, ControlType, DomainLimits, Features, GlobalId, GlobalSettings,
    Profile, ResourceKind, Roles, ShareLevel,
};

#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
#[rustfmt::skip]
pub enum Values<'a> {
    // Accounts and credentials.
    SignIn { address: &'a str },
    Refusal { address: &'a str, subject: &'a str, email: Option<&'a str>, reason: &'a str },
    Password { with_old_password: bool },
    ApiToken { scope: ApiTokenScope, expires_at: String },
    ServiceAccount { name: &'a str, roles: Roles, acts_for_users: bool, active: bool },
    Provider(&'a ProviderSettings),
    ProviderSecret { #[serde(flatten)] settings: &'a ProviderSettings, client_secret: &'a str },
    Enabled { enabled: bool },
    Link { subject: &'a str, basis: &'a str },
    Recovery { roles: Roles, active: bool },

    // Users and groups.
    User {
        #[serde(flatten)] profile: &'a Profile,
        roles: Roles,
        #[serde(skip_serializing_if = "Option::is_none")] active: Option<bool>,
        #[serde(skip_serializing_if = "AttributeValues::is_empty")] attributes: AttributeValues,
        #[serde(skip_serializing_if = "Option::is_none")] external_id: Option<&'a str>,
    },
    Group {
        name: &'a str,
        roles: Roles,
        #[serde(skip_serializing_if = "AttributeValues::is_empty")] attributes: AttributeValues,
        #[serde(skip_serializing_if = "Option::is_none")] external_id: Option<&'a str>,
    },
    Profile(&'a Profile),
    Active { active: bool },
    ActiveAtHost { active_at_host: bool },
    EmailConfirmed { email_confirmed: bool },
    Roles { roles: Roles },
    Attributes { attributes: AttributeValues },
    ExternalId { external_id: Option<&'a str> },
    Provisioning { adopted: bool },
    DirectoryAttributes { attributes: &'a [&'a str] },

    // Resources.
    Resource {
        kind: ResourceKind,
        name: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")] owner_id: Option<GlobalId>,
        #[serde(skip_serializing_if = "Option::is_none")] external_id: Option<&'a str>,
    },
    Label { name: &'a str, description_changed: bool },
    Owner { owner_id: GlobalId, owner_name: &'a str },
    Share { level: ShareLevel, controls: Option<ControlType>, expires_at: Option<String> },
    Published { published: bool },
    Dependant { dependant_id: GlobalId, owner_id: GlobalId, owner_name: &'a str },
    RowRules { enabled: bool, version: i32 },
    RuleForAllRows { all_rows: bool },
    Rule { filters: Vec<Values<'a>> },
    RuleFilter {
        column: &'a str, operator: FilterOperator, values: &'a Option<Vec<Option<Json>>>,
        user_attribute: &'a Option<String>,
    },
    DamagedRule {},
    AlarmCreator { creator_id: GlobalId, creator_name: &'a str },

    // Domains and the installation.
    Domain {
        slug: &'a str, name: &'a str, active: bool, features: Features,
        web_publishing_allowed: bool, job_titles_shown: bool,
    },
    DeletedDomain { slug: &'a str, name: &'a str },
    SignOn { single_sign_on_required: bool },
    OpenAttributes { open_attributes: &'a BTreeSet<String> },
    Limits { limits: DomainLimits },
    Content { resources: u64 },
    Settings(&'a GlobalSettings),
}
