//! Provisioning by a company's directory, through SCIM. Each change passes the checks of its own
//! mutation, as the service account whose token came.
//!
//! A directory sees only the users and groups that it has created or adopted. Each of those has a record
//! with the directory's own description of it.

mod groups;
pub mod lookup;
pub(super) mod records;
mod users;

use serde_json::Value;

use self::records::Record;
use crate::model::{ApiTokenScope, Code, Error, Feature, Result};
use crate::policy::services::may_provision;
use crate::policy::{Domain, User};
use crate::scim::{Body, Change, Kind, Projection};
use crate::service::{Call, Reading, Writing};
use crate::store::Wanted;

fn require_directory(actor: &User, domain: &Domain) -> Result<()> {
    may_provision(actor)?;
    domain.require(Feature::Scim)
}

/// Comes first, so that a stranger learns nothing, not even that their input is bad.
pub async fn admit(call: &Call) -> Result<()> {
    if call.is_anonymous() {
        return Err(Error::unauthenticated(
            "Send a service account's FULL token as `Authorization: Bearer`.",
        ));
    }
    let situation = call
        .situation_within(ApiTokenScope::Full, call.caller()?.domain, Wanted::default())
        .await?;
    require_directory(&situation.actor, &situation.facts.domain)
}

async fn read(call: &Call) -> Result<Reading<'_>> {
    let reading = call.read_within(ApiTokenScope::Full, call.caller()?.domain).await?;
    require_directory(&reading.actor, reading.domain()).map(|()| reading)
}

async fn write(call: &Call) -> Result<Writing<'_>> {
    let writing = call.write(call.caller()?.domain).await?;
    require_directory(&writing.actor, writing.domain()).map(|()| writing)
}

/// Without a public URL, links are relative to the server's root.
pub fn base_url(call: &Call) -> String {
    format!("{}/scim/v2", call.public_url().unwrap_or_default())
}

/// Returns the resource's location too, which the projection may leave out.
pub async fn create(
    call: &Call,
    kind: Kind,
    change: &Change,
    shown: &Projection,
) -> Result<(String, Value)> {
    let mut writing = write(call).await?;
    let record = match kind {
        Kind::User => users::create(&mut writing, change).await?,
        Kind::Group => groups::create(&mut writing, change).await?,
    };
    let location = format!("{}/{}/{}", base_url(call), kind.endpoint(), record.global_id());
    let resource = lookup::present_one(&writing, record, shown).await?;
    writing.commit().await?;
    Ok((location, resource))
}

/// Returns the resource only if it is to be shown, as a group's can be large.
///
/// A refused request still deactivates, or removes members. A directory sends those revocations along with
/// other changes, and would repeat the same faulty request while a leaver keeps their access.
pub async fn change(
    call: &Call,
    kind: Kind,
    id: &str,
    body: &Body,
    shown: Option<&Projection>,
) -> Result<Option<Value>> {
    let is_about_input = |error: &Error| {
        matches!(
            error.code,
            Code::BadUserInput | Code::Conflict | Code::LimitExceeded | Code::FeatureDisabled
        )
    };
    let refusal = match async { apply(call, kind, id, &body.read(kind)?, shown).await }.await {
        Err(refusal) if is_about_input(&refusal) => refusal,
        outcome => return outcome,
    };
    let Some(revocation) = body.revocation(kind) else { return Err(refusal) };
    let done = match kind {
        Kind::User => "The user is deactivated all the same.",
        Kind::Group => "Any members that the request removes are removed all the same.",
    };
    match apply(call, kind, id, &revocation, None).await {
        Ok(_) => Err(Error { message: format!("{} {done}", refusal.message), ..refusal }),
        Err(again) => Err(if is_about_input(&again) { refusal } else { again }),
    }
}

async fn apply(
    call: &Call,
    kind: Kind,
    id: &str,
    change: &Change,
    shown: Option<&Projection>,
) -> Result<Option<Value>> {
    let mut writing = write(call).await?;
    let record = Record::find(&writing, kind, id).await?;
    if kind == Kind::User
        && let Some(refusal) = users::turn_newcomer_away(&mut writing, &record, change).await?
    {
        return writing.commit().await.and(Err(refusal));
    }
    let record = match kind {
        Kind::User => users::change(&mut writing, record, change).await?,
        Kind::Group => groups::change(&mut writing, record, change).await?,
    };
    let resource = match shown {
        Some(shown) => Some(lookup::present_one(&writing, record, shown).await?),
        None => None,
    };
    writing.commit().await?;
    Ok(resource)
}

pub async fn delete(call: &Call, kind: Kind, id: &str) -> Result<()> {
    let mut writing = write(call).await?;
    let record = Record::find(&writing, kind, id).await?;
    match kind {
        Kind::User => users::delete(&mut writing, record).await?,
        Kind::Group => groups::delete(&mut writing, record).await?,
    }
    writing.commit().await
}
