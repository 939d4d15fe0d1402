//! The journal, as the audit log and as a live feed.

use super::feed::Feed;
use crate::model::{
    DomainId, Error, EventKind, GlobalId, Listing, Named, Page, PageRequest, Position, Ref,
    ResourceKind, Result, Window,
};
use crate::policy::people::may_administer;
use crate::service::Call;
use crate::store::Wanted;

pub use crate::store::journal::{Entry, Filter};

/// One listing for both orders and for the feed, so that a cursor from any resumes the others.
pub const LISTING: Listing = Listing::ByNumber("auditLog");

const OF_ALARMS: [EventKind; 4] = [
    EventKind::AlarmCreated,
    EventKind::AlarmDeleted,
    EventKind::AlarmTransferred,
    EventKind::AlarmFired,
];

pub async fn log(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    mut filter: Filter,
    newest_first: bool,
    page: &PageRequest,
) -> Result<Page<Entry>> {
    let window = page.of(LISTING)?;
    let domain = match filter.about {
        Some(about) if domain.is_none() => call.domain_of(about.domain)?,
        _ => call.tenant_or_home(domain)?,
    };
    let reading = call.read(domain).await?;
    match filter.about.and_then(GlobalId::narrow) {
        Some(resource) if !reading.actor.is_administrator() => {
            let kind = reading.about(resource).await?.overseen(resource)?.kind;
            if kind == ResourceKind::DataSet && !reading.sees_all_alarms(resource).await? {
                let kinds = filter.kinds.get_or_insert_with(|| EventKind::all().collect());
                kinds.retain(|kind| !OF_ALARMS.contains(kind));
            }
        }
        _ => may_administer(&reading.actor).map_err(|_| {
            Error::forbidden("The whole log is for administrators. An owner passes their resource as `targetId`.")
        })?,
    }
    reading.journal(&filter, newest_first, &window).await
}

pub struct AuditFeed {
    domain: DomainId,
    delivered: Position,
}

impl AuditFeed {
    /// From a cursor, or from now.
    pub async fn open(
        call: &Call,
        domain: Option<Ref<DomainId>>,
        after: Option<&str>,
    ) -> Result<Self> {
        let domain = call.tenant_or_home(domain)?;
        let situation = call.situation(domain, Wanted::default()).await?;
        may_administer(&situation.actor)?;
        Ok(Self { domain, delivered: LISTING.feed_start(after, situation.facts.domain.revision)? })
    }
}

impl Feed for AuditFeed {
    type Item = (Position, Entry);

    /// Revisions commit in order, under the lock, so nothing can appear behind the cursor.
    async fn poll(&mut self, call: &Call) -> Result<Vec<Self::Item>> {
        let situation = call.situation(self.domain, Wanted::default()).await?;
        may_administer(&situation.actor)?;
        if self.delivered >= Position::end_of(situation.facts.domain.revision) {
            return Ok(Vec::new());
        }
        let reading = call.read(self.domain).await?;
        may_administer(&reading.actor)?;
        let window = Window {
            listing: LISTING,
            size: 100,
            after: Some(self.delivered.clone()),
            count: false,
        };
        let page = reading.journal(&Filter::default(), false, &window).await?;
        self.delivered = page.resume_from(reading.domain().revision);
        Ok(page.items)
    }
}
