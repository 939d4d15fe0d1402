use async_graphql::{ID, SimpleObject};

use crate::graphql::connection::connection;
use crate::graphql::context::global;
use crate::graphql::long::Long;
use crate::graphql::scalars::DateTime;
use crate::model::json::Json;
use crate::model::{AccessLevel, ControlType, EventKind, MAX_PAGE_SIZE, Mention, Role};
use crate::service::insight::access_feed::AccessNews;
use crate::service::insight::audit::Entry;

/// One thing that happened. Nothing edits or removes it while its domain exists.
#[derive(Clone, SimpleObject)]
pub struct AuditEvent {
    /// An opaque ID, the same in `auditLog` and in `auditEvents`. `node` does not take it.
    id: ID,
    /// What happened.
    kind: EventKind,
    /// When.
    at: DateTime,
    /// Who did it; null for the server itself, the command line, or someone not signed in.
    actor: Option<AuditParty>,
    /// The service account that acted for them, in this request or by opening their session. Or the
    /// provider that signed them in.
    via: Option<AuditParty>,
    /// The API token that they did it with, or that opened their session.
    api_token_id: Option<ID>,
    /// What it was done to.
    target: AuditParty,
    /// The second party, such as the grantee of a share or the member of a group.
    subject: Option<AuditParty>,
    /// The values that changed, as they were. Never a secret, and never rows, views or comments.
    before: Option<Long<Json>>,
    /// The values that changed, as they became.
    after: Option<Long<Json>>,
}

/// Someone or something that an event names. It may have been deleted since.
#[derive(Clone, SimpleObject)]
pub struct AuditParty {
    /// Its ID.
    #[graphql(
        deprecation = "Use `partyId`. A normalizing cache takes `id` for a key, and then shows one name in all events."
    )]
    id: ID,
    /// Its ID.
    party_id: ID,
    /// Its name at the time.
    name: String,
}

connection!(AuditEventConnection, AuditEventEdge, AuditEvent);

impl From<Mention> for AuditParty {
    fn from(mention: Mention) -> Self {
        Self { id: global(mention.id), party_id: global(mention.id), name: mention.name }
    }
}

impl From<Entry> for AuditEvent {
    fn from(Entry { id, at, actor, agent, api_token, event }: Entry) -> Self {
        Self {
            id: ID(id.to_string()),
            kind: event.kind,
            at: DateTime(at),
            actor: actor.map(Into::into),
            via: agent.map(Into::into),
            api_token_id: api_token.map(ID),
            target: event.target.into(),
            subject: event.subject.map(Into::into),
            before: event.before.map(Json).map(Long),
            after: event.after.map(Json).map(Long),
        }
    }
}

/// News of the caller's own access.
#[derive(SimpleObject)]
pub struct MyAccessEvent {
    /// True on the first event, which reports no change: it says that every later one will be reported.
    initial: bool,
    /// The caller's effective roles now.
    roles: Vec<Role>,
    /// Whether those have changed.
    roles_changed: bool,
    /// Up to 500 resources on which the caller's level, controls or rows changed.
    resources: Vec<MyResourceAccess>,
    /// Whether more than those changed.
    truncated: bool,
}

/// The caller's changed access to one resource.
#[derive(SimpleObject)]
pub struct MyResourceAccess {
    /// The resource, which the caller may no longer be able to fetch.
    resource_id: ID,
    /// The level that ownership and shares gave them before.
    previous_level: AccessLevel,
    /// Their level now.
    level: AccessLevel,
    /// Their control type now.
    controls: Option<ControlType>,
    /// Whether row rules now limit them in another way than before. Read its data again.
    rows_changed: bool,
}

impl From<AccessNews> for MyAccessEvent {
    fn from(news: AccessNews) -> Self {
        let resources = news.resources.iter().take(MAX_PAGE_SIZE).map(|changed| MyResourceAccess {
            resource_id: global(changed.id),
            previous_level: changed.previous_level,
            level: changed.level,
            controls: changed.controls,
            rows_changed: changed.rows_changed,
        });
        Self {
            initial: news.initial,
            roles: news.roles.iter().collect(),
            roles_changed: news.roles_changed,
            resources: resources.collect(),
            truncated: news.resources.len() > MAX_PAGE_SIZE,
        }
    }
}
