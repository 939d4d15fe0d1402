use async_graphql::{Context, ID, InputObject, MaybeUndefined, Object, SimpleObject};

use super::resources::{ResourceInput, ResourcePayload};
use crate::graphql::context::signed_in;
use crate::graphql::scalars::DateTime;
use crate::graphql::types::{Resource, Siblings};
use crate::model::{ControlType, PrincipalRef, Ref, Result, ShareLevel, Timestamp, each};
use crate::service::resources::publishing;
use crate::service::resources::sharing::{self, Grant, Terms};

#[derive(Default)]
pub struct SharingMutation;

#[Object]
impl SharingMutation {
    /// Shares resources that the caller owns. The lowest viewer share wins, so this can lower someone's access.
    async fn share(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The grants.")] input: ShareInput,
    ) -> Result<Option<SharingPayload>> {
        Ok(Some(SharingPayload {
            resources: Siblings::list(
                sharing::change(signed_in(ctx).await?, &input.parse()?).await?,
            ),
        }))
    }

    /// Removes shares of resources that the caller owns. For one that does not exist, nothing happens.
    async fn unshare(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The shares to remove.")] input: UnshareInput,
    ) -> Result<Option<SharingPayload>> {
        Ok(Some(SharingPayload {
            resources: Siblings::list(
                sharing::change(signed_in(ctx).await?, &input.parse()?).await?,
            ),
        }))
    }

    /// Gives a report or dashboard a public link. Calling it again rotates the link. For the owner.
    async fn publish(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The report or dashboard.")] input: ResourceInput,
    ) -> Result<Option<PublishPayload>> {
        let (known, token) = publishing::publish(signed_in(ctx).await?, input.resource()?).await?;
        Ok(Some(PublishPayload { resource: known.into(), token }))
    }

    /// Withdraws a public link. For the owner.
    async fn unpublish(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The report or dashboard.")] input: ResourceInput,
    ) -> Result<Option<ResourcePayload>> {
        Ok(ResourcePayload::of(
            publishing::unpublish(signed_in(ctx).await?, input.resource()?).await?,
        ))
    }
}

pub(super) fn end_of(given: MaybeUndefined<DateTime>) -> Option<Option<Timestamp>> {
    given.map_value(|time| time.0).into()
}

fn grant(resource: &ID, grantee: &ID, terms: Option<Terms>) -> Result<Grant> {
    Ok(Grant {
        resource: Ref::parse("resourceId", resource)?,
        grantee: PrincipalRef::parse("granteeId", grantee)?,
        terms,
    })
}

/// Shares to make.
#[derive(InputObject)]
pub struct ShareInput {
    /// Up to 1,000, all or none. Each changes that grantee's earlier share of that resource, if there is one.
    grants: Vec<GrantInput>,
    /// Shares to remove in the same transaction. They count on from the grants, toward the 1,000 and in an error's `index`.
    remove: Option<Vec<GrantKeyInput>>,
}

impl ShareInput {
    pub fn parse(&self) -> Result<Vec<Grant>> {
        let made = self.grants.iter().map(|given| {
            let terms = Terms {
                level: given.level,
                controls: given.controls,
                expires_at: end_of(given.expires_at),
            };
            (&given.resource_id, &given.grantee_id, Some(terms))
        });
        let removed =
            self.remove.iter().flatten().map(|key| (&key.resource_id, &key.grantee_id, None));
        each(made.chain(removed), |(resource, grantee, terms)| grant(resource, grantee, terms))
    }
}

/// One share.
#[derive(InputObject)]
pub struct GrantInput {
    /// What to share.
    resource_id: ID,
    /// A user or a group, but not the owner.
    grantee_id: ID,
    /// What it grants.
    level: ShareLevel,
    /// Only for a viewer of a report or dashboard. Left out, it stays as it is, or is `NO_CONTROLS` for a new viewer.
    /// From `LIMITED_CONTROLS` on, the viewer of a report reaches its whole data set.
    controls: Option<ControlType>,
    /// When the share ends. Left out, it stays as it is, and a new share has no end. Null lifts the end.
    expires_at: MaybeUndefined<DateTime>,
}

/// Shares to remove.
#[derive(InputObject)]
pub struct UnshareInput {
    /// Up to 1,000, all or none.
    grants: Vec<GrantKeyInput>,
}

impl UnshareInput {
    pub fn parse(&self) -> Result<Vec<Grant>> {
        each(&self.grants, |key| grant(&key.resource_id, &key.grantee_id, None))
    }
}

/// Names one share.
#[derive(InputObject)]
pub struct GrantKeyInput {
    /// What is shared.
    resource_id: ID,
    /// The user or group that it is shared with.
    grantee_id: ID,
}

/// The resources whose shares changed.
#[derive(SimpleObject)]
pub struct SharingPayload {
    /// Each once, in the order given.
    resources: Vec<Resource>,
}

/// A new public link.
#[derive(SimpleObject)]
pub struct PublishPayload {
    /// What it leads to.
    resource: Resource,
    /// Anyone who has it can pass it to `publication`. It is shown only this once.
    token: String,
}
