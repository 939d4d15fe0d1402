use async_graphql::{Context, ID};
use futures_util::{Stream, TryStreamExt};

use crate::graphql::context::{optional_id, signed_in};
use crate::graphql::types::{AlarmFiringEdge, AuditEventEdge, MyAccessEvent};
use crate::model::{Ref, Result};
use crate::service::data::alarms::{FIRINGS, FiringFeed};
use crate::service::data::import_progress::{ImportProgress, ProgressFeed};
use crate::service::insight::access_feed::AccessFeed;
use crate::service::insight::audit::{self, AuditFeed};
use crate::service::insight::feed::follow;

pub struct Subscription;

/// Live changes, from every node, over the graphql-transport-ws protocol.
#[async_graphql::Subscription]
impl Subscription {
    /// Tells the caller when their own roles, access or rows change, by a share running out too.
    async fn my_access_changed(
        &self,
        ctx: &Context<'_>,
    ) -> Result<impl Stream<Item = Result<MyAccessEvent>> + use<>> {
        Ok(follow(signed_in(ctx).await?.clone(), AccessFeed::default()).map_ok(Into::into))
    }

    /// The audit log as it grows. For administrators.
    async fn audit_events(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "For system administrators: which domain.")] domain_id: Option<ID>,
        #[graphql(
            desc = "A cursor from here or from `auditLog`, to go on from with no gap or repeat. Now by default."
        )]
        after: Option<String>,
    ) -> Result<impl Stream<Item = Result<AuditEventEdge>> + use<>> {
        let call = signed_in(ctx).await?;
        let feed =
            AuditFeed::open(call, optional_id("domainId", &domain_id)?, after.as_deref()).await?;
        Ok(follow(call.clone(), feed)
            .map_ok(|(at, entry)| AuditEventEdge::new(audit::LISTING, &at, entry.into())))
    }

    /// How far each import into a data set has come, from when its file has passed the check. A quick
    /// one may bring no event. Takes `EDIT`.
    async fn import_progress(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The data set.")] data_set_id: ID,
    ) -> Result<impl Stream<Item = Result<ImportProgress>> + use<>> {
        let call = signed_in(ctx).await?;
        let feed = ProgressFeed::open(call, Ref::parse("dataSetId", &data_set_id)?).await?;
        Ok(follow(call.clone(), feed))
    }

    /// The firings of the caller's alarms, on data sets that they can still view.
    async fn alarm_fired(
        &self,
        ctx: &Context<'_>,
        #[graphql(
            desc = "A cursor from here or from `Alarm.firings`, to go on from. Now by default."
        )]
        after: Option<String>,
    ) -> Result<impl Stream<Item = Result<AlarmFiringEdge>> + use<>> {
        let call = signed_in(ctx).await?;
        let feed = FiringFeed::open(call, after.as_deref()).await?;
        Ok(follow(call.clone(), feed)
            .map_ok(|(at, firing)| AlarmFiringEdge::new(FIRINGS, &at, firing.into())))
    }
}
