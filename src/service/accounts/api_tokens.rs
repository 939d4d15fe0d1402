//! Tokens with which a backend acts as the user who made them, or as a service account.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use entity::api_token::{ActiveModel, Column, Entity, Model};
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};

use super::{Secret, SecretKind};
use crate::fair::Party;
use crate::model::{
    ApiTokenId, ApiTokenScope, Code, DomainId, Error, Event, EventKind, Feature, GlobalId, Listing,
    Mention, Name, Named, Page, PageRequest, Ref, Result, ServiceAccountId, Timestamp, UserId,
    Values, random_id, rfc3339,
};
use crate::policy::services::require_scope;
use crate::policy::{self, User};
use crate::service::request::acting::Acting;
use crate::service::{App, Call};
use crate::store::{ApiTokenFacts, Scope, Sort, Write};

const DEFAULT_LIFE: Duration = Duration::from_hours(90 * 24);
const LONGEST_LIFE: Duration = Duration::from_hours(366 * 24);
const MAX_PER_HOLDER: u64 = 50;
const USE_NOTED_EVERY: Duration = Duration::from_mins(1);

#[derive(Clone)]
pub struct ApiToken {
    pub id: Ref<ApiTokenId>,
    pub name: String,
    pub scope: ApiTokenScope,
    pub created_at: Timestamp,
    pub expires_at: Timestamp,
    pub last_used_at: Option<Timestamp>,
    pub suspended: bool,
}

fn shown(row: Model) -> Result<ApiToken> {
    let Model {
        domain_id, id, name, scope, created_at, expires_at, last_used_at, suspended, ..
    } = row;
    let (id, scope) = (Ref::new(domain_id, id), Named::stored(&scope)?);
    Ok(ApiToken { id, name, scope, created_at, expires_at, last_used_at, suspended })
}

fn mention(row: &Model) -> Mention {
    Mention { id: GlobalId::new(row.domain_id, row.id), name: row.name.clone() }
}

fn live(holder: UserId, now: Timestamp) -> Condition {
    Condition::all().add(Column::HolderId.eq(holder)).add(Column::ExpiresAt.gt(now))
}

/// For the caller, or for a service account. Returns the token's secret with it, for the only time.
pub async fn create(
    call: &Call,
    account: Option<Ref<ServiceAccountId>>,
    name: Name,
    scope: ApiTokenScope,
    expires_at: Option<Timestamp>,
) -> Result<(ApiToken, String)> {
    call.own_session()?;
    let domain = call.domain_of(account.map_or(call.caller()?.domain, |account| account.domain))?;
    let mut writing = call.write(domain).await?;
    let (holder, kind) = match account {
        Some(id) => (Arc::new(writing.service_account(id).await?.into()), SecretKind::ServiceToken),
        None => (writing.actor.clone(), SecretKind::ApiToken),
    };
    writing.domain().require(Feature::ApiTokens)?;
    if !policy::is_present(&holder, writing.domain()) {
        return Err(Error::conflict(
            "This account or its domain is deactivated. Reactivate it first.",
        ));
    }
    let now = writing.now;
    let expires_at = expires_at.unwrap_or(now + DEFAULT_LIFE);
    if expires_at <= now || expires_at > now + LONGEST_LIFE {
        return Err(Error::bad_input("expiresAt", "`expiresAt` must be within the next 366 days."));
    }
    if writing.count::<Entity>(live(holder.id, now)).await? >= MAX_PER_HOLDER {
        return Err(Error::limit(format!(
            "An account has at most {MAX_PER_HOLDER} API tokens. Revoke one."
        )));
    }
    let (secret, hash) = Secret::issue(kind, domain, holder.id);
    let row = Model {
        domain_id: domain,
        id: random_id(),
        holder_id: holder.id.into(),
        name: name.into(),
        hash,
        scope: scope.name().into(),
        created_at: now,
        expires_at,
        last_used_at: None,
        suspended: false,
    };
    writing.insert([row.clone()]).await?;
    let terms = Values::ApiToken { scope, expires_at: rfc3339(expires_at) };
    writing.record([Event::new(EventKind::ApiTokenCreated, holder.mention())
        .subject(mention(&row))
        .after(terms)]);
    writing.commit().await?;
    Ok((shown(row)?, secret))
}

impl<S: AsRef<Scope>> Acting<'_, S> {
    fn came_with(&self, token: Ref<ApiTokenId>) -> bool {
        self.api_token() == Some(token.into()) && !self.call.is_acted_for()
    }

    /// A token with its holder: the caller, a user whom they manage, or a service account if they are an
    /// administrator.
    async fn held_token(&self, id: Ref<ApiTokenId>) -> Result<(Model, Arc<User>)> {
        let row = self.scope().find::<Entity, _>(Column::Id, id).await?;
        let (domain, number) = (row.domain_id, row.holder_id.0);
        let holder = match self.service_account(Ref::new(domain, number.into())).await {
            _ if self.came_with(id) => Ok(self.actor.clone()),
            Ok(account) => Ok(Arc::new(account.into())),
            Err(error) if !matches!(error.code, Code::Forbidden | Code::NotFound) => Err(error),
            Err(_) => self.self_or_managed_user(Ref::new(domain, number.into())).await,
        };
        Ok((row, holder.map_err(|error| error.hidden(id))?))
    }
}

pub async fn revoke(call: &Call, id: Ref<ApiTokenId>) -> Result<()> {
    let domain = call.domain_of(id.domain)?;
    let mut writing = call.write_within(ApiTokenScope::AccessChecks, domain).await?;
    let ends_itself = writing.came_with(id);
    if !ends_itself {
        require_scope(writing.token_scope, ApiTokenScope::Full)?;
    }
    let (row, holder) = writing.held_token(id).await?;
    if holder.is_service() && !ends_itself {
        call.own_session()?;
    }
    writing.delete::<Entity>(Column::Id.eq(row.id)).await?;
    writing
        .record([Event::new(EventKind::ApiTokenRevoked, holder.mention()).subject(mention(&row))]);
    writing.commit().await
}

/// Lets a token that a recovery suspended work again.
pub async fn resume(call: &Call, id: Ref<ApiTokenId>) -> Result<ApiToken> {
    let mut writing = call.administer_in_person(call.domain_of(id.domain)?).await?;
    let (row, holder) = writing.held_token(id).await?;
    store_suspended(&mut writing, &holder, &row, false).await?;
    writing.commit().await?;
    shown(Model { suspended: false, ..row })
}

/// For a change that is authorized.
pub(in crate::service) async fn store_suspended(
    write: &mut Write,
    holder: &User,
    token: &Model,
    suspended: bool,
) -> Result<()> {
    if token.suspended != suspended {
        let row = ActiveModel { suspended: Set(suspended), ..Default::default() };
        write.update(Column::Id.eq(token.id), row).await?;
        let kind =
            if suspended { EventKind::ApiTokenSuspended } else { EventKind::ApiTokenResumed };
        write.record([Event::new(kind, holder.mention()).subject(mention(token))]);
    }
    Ok(())
}

pub async fn find(call: &Call, id: Ref<ApiTokenId>) -> Result<ApiToken> {
    shown(call.read(call.domain_of(id.domain)?).await?.held_token(id).await?.0)
}

pub enum Holder {
    User(Ref<UserId>),
    Service(Ref<ServiceAccountId>),
}

pub async fn list(call: &Call, holder: Holder, page: &PageRequest) -> Result<Page<ApiToken>> {
    let window = page.of(Listing::ByNumber("apiTokens"))?;
    let (Holder::User(Ref { domain, .. }) | Holder::Service(Ref { domain, .. })) = holder;
    let reading = call.read(call.domain_of(domain)?).await?;
    let holder = match holder {
        Holder::User(id) => reading.self_or_managed_user(id).await?,
        Holder::Service(id) => Arc::new(reading.service_account(id).await?.into()),
    };
    let newest_first = Sort::by(Column::CreatedAt, Column::Id).descending();
    reading
        .page::<Entity>(live(holder.id, reading.now), newest_first, &window)
        .await?
        .try_map(shown)
}

/// Writes down a token's use, at most once a minute and without holding up the request.
pub(in crate::service) fn note_use(
    app: &Arc<App>,
    domain: DomainId,
    token: &ApiTokenFacts,
    now: Timestamp,
) {
    let due = |noted| (Timestamp(noted) + USE_NOTED_EVERY <= now).then_some(now.0);
    if token.use_noted_at.fetch_update(Ordering::Relaxed, Ordering::Relaxed, due).is_err() {
        return;
    }
    let (app, id) = (app.clone(), token.id);
    tokio::spawn(async move {
        let noted = async {
            let Some(changes) = app.store.bookkeep(Party::serving(domain), domain).await? else {
                return Ok(());
            };
            let used = ActiveModel { last_used_at: Set(Some(now)), ..Default::default() };
            changes.update(Column::Id.eq(id), used).await?;
            changes.commit().await
        };
        if let Err(error) = noted.await {
            tracing::warn!(cause = error.detail(), "could not note the use of an API token");
        }
    });
}
