//! What every resolver starts from.

use std::sync::Arc;

use async_graphql::{Context, ID, MaybeUndefined};

use crate::model::{
    EXTERNAL_ID, Error, ExternalId, GlobalId, LocalId, PageRequest, Ref, Result, each, optional,
};
use crate::service::Call;
use crate::service::external_ids::ExternalIdChange;

/// For the few fields that work without a sign-in.
pub fn anyone<'a>(ctx: &Context<'a>) -> Result<&'a Arc<Call>> {
    ctx.data_opt().ok_or_else(|| Error::internal("a request has no call"))
}

/// Comes first in a resolver, so that a stranger learns nothing, not even that their input is bad.
pub async fn signed_in<'a>(ctx: &Context<'a>) -> Result<&'a Arc<Call>> {
    let call = anyone(ctx)?;
    call.authenticate().await?;
    Ok(call)
}

pub fn page(ctx: &Context<'_>, first: Option<i32>, after: Option<String>) -> PageRequest {
    PageRequest { first, after, count: ctx.look_ahead().field("totalCount").exists() }
}

pub fn global(id: impl Into<GlobalId>) -> ID {
    ID(id.into().to_string())
}

pub fn optional_id<T: LocalId>(field: &'static str, id: &Option<ID>) -> Result<Option<Ref<T>>> {
    id.as_ref().map(|id| Ref::parse(field, id)).transpose()
}

pub fn ids<T: LocalId>(field: &'static str, ids: &[ID]) -> Result<Vec<Ref<T>>> {
    each(ids, |id| Ref::parse(field, id))
}

/// A field that keeps its value when left out, and cannot be blank.
pub fn given<T>(
    field: &'static str,
    text: &Option<String>,
    parse: fn(&'static str, &str) -> Result<T>,
) -> Result<Option<T>> {
    text.as_deref().map(|text| parse(field, text)).transpose()
}

/// A field that keeps its value when left out, and is cleared by null or blank text.
pub fn clearable<T>(
    field: &'static str,
    text: &MaybeUndefined<String>,
    parse: fn(&'static str, &str) -> Result<T>,
) -> Result<Option<Option<T>>> {
    text.as_opt_deref().map(|text| optional(field, text, parse)).transpose()
}

pub fn external_id(text: &Option<String>) -> Result<Option<ExternalId>> {
    given(EXTERNAL_ID, text, ExternalId::parse)
}

/// Only null clears it: blank text is more likely a missed lookup.
pub fn external_id_change(text: &MaybeUndefined<String>) -> Result<ExternalIdChange> {
    text.as_opt_ref().map(|text| external_id(&text.cloned())).transpose()
}

/// GraphQL's `Int` has 32 bits.
pub fn int(count: impl TryInto<i32>) -> i32 {
    count.try_into().unwrap_or(i32::MAX)
}
