//! Subscriptions. Each one looks at the database, so a change on any node reaches it, and looks only
//! when its reader wants more, so nothing piles up behind a slow one.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use futures_util::{Stream, stream};

use crate::model::{Code, Result};
use crate::policy::{Domain, Version};
use crate::service::Call;
use crate::store::journal::Touches;

const BEAT: Duration = Duration::from_millis(200);

pub trait Feed: Send + 'static {
    type Item: Send;

    /// What is new since the last call. Must check anew that the caller may see it.
    fn poll(&mut self, call: &Call) -> impl Future<Output = Result<Vec<Self::Item>>> + Send;
}

impl Call {
    /// What has changed since a feed last looked. `None` stands for anything.
    pub(in crate::service) async fn touches(
        &self,
        since: Option<Version>,
        domain: &Domain,
    ) -> Result<Touches> {
        let Some(since) = since else { return Ok(None) };
        self.app.store.touches(self.party(domain.id)?, domain.id, since, domain.version()).await
    }

    /// Waits for the next beat. All who wait wake together, and so share one revision read.
    pub async fn next_beat(&self) {
        let into_beat = self.app.started.elapsed().as_nanos() % BEAT.as_nanos();
        tokio::time::sleep(BEAT - Duration::from_nanos(into_beat as u64)).await;
        self.catch_up();
    }
}

/// Ends after its first error, except that it waits for a database that is away.
pub fn follow<F: Feed>(call: Arc<Call>, feed: F) -> impl Stream<Item = Result<F::Item>> {
    call.is_subscription.store(true, Ordering::Relaxed);
    stream::try_unfold((call, feed, VecDeque::new()), |(call, mut feed, mut ready)| async move {
        loop {
            if let Some(item) = ready.pop_front() {
                return Ok(Some((item, (call, feed, ready))));
            }
            call.catch_up();
            match feed.poll(&call).await {
                Ok(items) if !items.is_empty() => ready.extend(items),
                Err(error) if error.code != Code::Unavailable => return Err(error),
                _ => call.next_beat().await,
            }
        }
    })
}
