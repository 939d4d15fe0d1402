//! Tokens with which a backend acts as the user who made them.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use entity::api_token::{ActiveModel, Column, Entity, Model};
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};
use serde_json::json;

use super::{Secret, SecretKind};
use crate::fair::Party;
use crate::model::{
    ApiTokenId, ApiTokenScope, DomainId, Error, Event, EventKind, Feature, GlobalId, Listing,
    Mention, Name, Named, Page, PageRequest, Ref, Result, Timestamp, UserId, random_id, rfc3339,
};
use crate::service::{App, Call};
use crate::store::{ApiTokenFacts, Sort};

const DEFAULT_LIFE: Duration = Duration::from_hours(90 * 24);
const LONGEST_LIFE: Duration = Duration::from_hours(366 * 24);
const MAX_PER_USER: u64 = 50;
const USE_NOTED_EVERY: Duration = Duration::from_mins(1);

#[derive(Clone)]
pub struct ApiToken {
    pub id: Ref<ApiTokenId>,
    pub name: String,
    pub scope: ApiTokenScope,
    pub created_at: Timestamp,
    pub expires_at: Timestamp,
    pub last_used_at: Option<Timestamp>,
}

fn shown(row: Model) -> Result<ApiToken> {
    let Model { domain_id, id, name, scope, created_at, expires_at, last_used_at, .. } = row;
    let (id, scope) = (Ref::new(domain_id, id), Named::stored(&scope)?);
    Ok(ApiToken { id, name, scope, created_at, expires_at, last_used_at })
}

fn mention(row: &Model) -> Mention {
    Mention { id: GlobalId::new(row.domain_id, row.id), name: row.name.clone() }
}

fn live(user: UserId, now: Timestamp) -> Condition {
    Condition::all().add(Column::UserId.eq(user)).add(Column::ExpiresAt.gt(now))
}

/// Returns the token's secret with it, for the only time.
pub async fn create(
    call: &Call,
    name: Name,
    scope: ApiTokenScope,
    expires_at: Option<Timestamp>,
) -> Result<(ApiToken, String)> {
    call.session()?;
    let mut writing = call.write(call.caller()?.domain).await?;
    writing.domain().require(Feature::ApiTokens)?;
    let (me, now) = (writing.actor.clone(), writing.now);
    let expires_at = expires_at.unwrap_or(now + DEFAULT_LIFE);
    if expires_at <= now || expires_at > now + LONGEST_LIFE {
        return Err(Error::bad_input("expiresAt", "`expiresAt` must be within the next 366 days."));
    }
    if writing.count::<Entity>(live(me.id, now)).await? >= MAX_PER_USER {
        return Err(Error::limit(format!(
            "A user has at most {MAX_PER_USER} API tokens. Revoke one."
        )));
    }
    let (secret, hash) = Secret::issue(SecretKind::ApiToken, me.domain, me.id);
    let row = Model {
        domain_id: me.domain,
        id: random_id(),
        user_id: me.id,
        name: name.into(),
        hash,
        scope: scope.name().into(),
        created_at: now,
        expires_at,
        last_used_at: None,
    };
    writing.insert([row.clone()]).await?;
    let terms = json!({ "scope": scope.name(), "expiresAt": rfc3339(expires_at) });
    writing.record([Event::new(EventKind::ApiTokenCreated, me.mention())
        .subject(mention(&row))
        .after(terms)]);
    writing.commit().await?;
    Ok((shown(row)?, secret))
}

/// By its creator, or by someone who manages them.
pub async fn revoke(call: &Call, id: Ref<ApiTokenId>) -> Result<()> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let row = writing.find::<Entity, _>(Column::Id, id).await?;
    let holder = writing.self_or_managed_user(Ref::new(row.domain_id, row.user_id)).await;
    let holder = holder.map_err(|error| error.hidden(id))?;
    writing.delete::<Entity>(Column::Id.eq(row.id)).await?;
    writing
        .record([Event::new(EventKind::ApiTokenRevoked, holder.mention()).subject(mention(&row))]);
    writing.commit().await
}

pub async fn find(call: &Call, id: Ref<ApiTokenId>) -> Result<ApiToken> {
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let row = reading.find::<Entity, _>(Column::Id, id).await?;
    reading
        .self_or_managed_user(Ref::new(row.domain_id, row.user_id))
        .await
        .map_err(|error| error.hidden(id))?;
    shown(row)
}

pub async fn list(
    call: &Call,
    user: Option<Ref<UserId>>,
    page: &PageRequest,
) -> Result<Page<ApiToken>> {
    let window = page.of(Listing::ByNumber("apiTokens"))?;
    let user = user.unwrap_or(call.caller()?.id());
    let reading = call.read(call.domain_of(user.domain)?).await?;
    let user = reading.self_or_managed_user(user).await?;
    let newest_first = Sort::by(Column::CreatedAt, Column::Id).descending();
    reading.page::<Entity>(live(user.id, reading.now), newest_first, &window).await?.try_map(shown)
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
            changes
                .update(
                    Column::Id.eq(id),
                    ActiveModel { last_used_at: Set(Some(now)), ..Default::default() },
                )
                .await?;
            changes.commit().await
        };
        if let Err(error) = noted.await {
            tracing::warn!(cause = error.detail(), "could not note the use of an API token");
        }
    });
}
