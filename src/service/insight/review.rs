//! The access review: every (user, resource) with access, as CSV, a few resources at a time.
//!
//! No connection is held while the client reads. Each batch is one snapshot, and is authorized anew.

use std::collections::VecDeque;
use std::sync::Arc;

use entity::resource;
use futures_util::{Stream, StreamExt, stream};
use sea_orm::Condition;

use super::holders::Candidates;
use crate::model::{DomainId, Listing, Named, Ref, Result, Window};
use crate::policy::Resource;
use crate::policy::people::may_administer;
use crate::service::Call;
use crate::spreadsheet::{CsvFormat, CsvWriter};
use crate::store::{Sort, Wanted};

const RESOURCES_PER_BATCH: usize = 500;
const HEADER: [&str; 9] = [
    "User ID",
    "User",
    "Email",
    "Resource ID",
    "Resource kind",
    "Resource",
    "Level",
    "Controls",
    "Reason",
];

struct Review {
    call: Call,
    domain: DomainId,
    /// `None` once the last batch is loaded.
    next: Option<Window>,
    pending: VecDeque<Arc<Resource>>,
    candidates: Option<Candidates>,
}

/// Fails before the first byte if the caller may not have it.
pub async fn csv(
    call: Call,
    domain: Option<Ref<DomainId>>,
) -> Result<impl Stream<Item = Result<String>>> {
    let listing = Listing::ByNumber("review");
    let next = Some(Window { listing, size: RESOURCES_PER_BATCH, after: None, count: false });
    let mut review = Review {
        domain: call.tenant(domain)?,
        call,
        next,
        pending: VecDeque::new(),
        candidates: None,
    };
    review.load_batch().await?;
    let mut header = CsvWriter::new(CsvFormat::default());
    header.text_row(HEADER)?;
    let start = [Ok(CsvWriter::BYTE_ORDER_MARK.to_owned() + &header.finish()?)];
    let rest = stream::try_unfold(review, |mut review| async {
        Ok(review.next_rows().await?.map(|rows| (rows, review)))
    });
    Ok(stream::iter(start).chain(rest))
}

impl Review {
    async fn load_batch(&mut self) -> Result<()> {
        let Some(window) = self.next.take() else { return Ok(()) };
        self.call.catch_up();
        let reading = self.call.read(self.domain).await?;
        may_administer(&reading.actor)?;
        // By ID, which no change moves, so that none is missed or met twice.
        let by_id = Sort::by(resource::Column::Id, resource::Column::Id);
        let page = reading.page::<resource::Entity>(Condition::all(), by_id, &window).await?;
        let mut facts = reading.facts(&Wanted::resources(page.nodes().map(|row| row.id))).await?;
        self.pending = page.nodes().filter_map(|row| facts.resources.remove(&row.id)).collect();
        self.candidates = Some(Candidates::load(&reading, self.pending.make_contiguous()).await?);
        let after = page.items.last().map(|(position, _)| position.clone());
        self.next = page.has_next.then_some(Window { after, ..window });
        Ok(())
    }

    /// The rows of the next resource that anyone can view.
    async fn next_rows(&mut self) -> Result<Option<String>> {
        loop {
            if self.pending.is_empty() {
                self.load_batch().await?;
            }
            let Some((resource, candidates)) =
                self.pending.pop_front().zip(self.candidates.as_ref())
            else {
                return Ok(None);
            };
            let (mut rows, resource_id) =
                (CsvWriter::new(CsvFormat::default()), resource.mention().id.to_string());
            for (user, explained) in candidates.holders(&resource) {
                rows.text_row([
                    user.mention().id.to_string().as_str(),
                    &user.profile.name,
                    &user.profile.email,
                    &resource_id,
                    resource.kind.name(),
                    &resource.name,
                    explained.access.level.name(),
                    explained.access.controls.map_or("", Named::name),
                    &explained.explanation(),
                ])?;
            }
            // A large review must not keep other requests off its thread.
            tokio::task::yield_now().await;
            let rows = rows.finish()?;
            if !rows.is_empty() {
                return Ok(Some(rows));
            }
        }
    }
}
