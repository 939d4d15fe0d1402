//! How much costly work one request may do, however it multiplies its fields.

use std::sync::atomic::{AtomicU32, Ordering};

use tokio::sync::{Semaphore, SemaphorePermit};

use crate::fair::Party;
use crate::model::{Error, Result};
use crate::service::Call;
use crate::store::rows::{Allowance, Analyst, LargeAnswer, until_current};
use crate::store::{Purpose, Scope};

/// Of what signing in takes: password hashes, and talks with a provider.
const FOR_ANYONE: u32 = 1;
const ONCE_SIGNED_IN: u32 = 10;
/// Enough for every view of a report, and the members of its filters.
const DATA_QUERIES: u32 = 100;
/// Each takes the domain's lock.
const PREVIEWS: u32 = 3;
/// How many it reads on at once, so that its nested lists queue behind itself and not before others.
const CONNECTIONS: usize = 2;

pub struct Spent {
    hashes: AtomicU32,
    talks: AtomicU32,
    data_queries: AtomicU32,
    previews: AtomicU32,
    connections: Semaphore,
    pub(in crate::service) data: Allowance,
}

impl Spent {
    pub fn new(most_data: usize) -> Self {
        let [hashes, talks, data_queries, previews] = Default::default();
        let (connections, data) = (Semaphore::new(CONNECTIONS), Allowance::new(most_data));
        Self { hashes, talks, data_queries, previews, connections, data }
    }
}

fn spend(spent: &AtomicU32, most: u32, what: &str) -> Result<()> {
    let within = spent.fetch_add(1, Ordering::Relaxed) < most;
    within.then_some(()).ok_or_else(|| {
        Error::limit(format!("One request may run {most} {what}. Send the rest separately."))
    })
}

impl Call {
    /// To be held while reading, and never while taking another.
    pub(in crate::service) async fn turn(&self) -> Result<SemaphorePermit<'_>> {
        self.spent.connections.acquire().await.map_err(Error::internal)
    }

    pub(in crate::service) async fn spend_hash(&self) -> Result<()> {
        self.spend_on_sign_in(&self.spent.hashes, "password hash", "password hashes").await
    }

    pub(in crate::service) async fn spend_talk(&self) -> Result<()> {
        self.spend_on_sign_in(&self.spent.talks, "step with a provider", "steps with providers")
            .await
    }

    async fn spend_on_sign_in(&self, spent: &AtomicU32, one: &str, several: &str) -> Result<()> {
        match self.authenticate().await {
            Ok(()) => spend(spent, ONCE_SIGNED_IN, several),
            Err(_) => spend(spent, FOR_ANYONE, &format!("{one} without a sign-in")),
        }
    }

    /// One read of rows, which is made again if the data changes under its decision.
    pub(in crate::service) async fn read_rows<T, F>(&self, read: impl Fn(Purpose) -> F) -> Result<T>
    where
        F: Future<Output = Result<T>>,
    {
        spend(&self.spent.data_queries, DATA_QUERIES, "queries on data")?;
        until_current(read).await
    }

    /// Ends the check of a reader, and begins their queries.
    pub(in crate::service) fn analyst(&self, check: Scope, party: Party) -> Result<Analyst<'_>> {
        self.spent.data.spend(0)?;
        Ok(self.app.store.analyst(party, Some(&self.spent.data)).after(check))
    }

    /// For long text that is not a row of data.
    pub fn spend_on_text(&self, text: &str) -> Result<()> {
        self.spent.data.spend(Allowance::size_of_value(text))
    }

    /// Each event of a subscription is an answer of its own.
    pub fn settle_answer(&self) -> Option<LargeAnswer> {
        self.spent.data.settle()
    }

    /// Says how often the request's aliases can repeat data that is read once.
    pub fn expect_copies(&self, copies: usize) {
        self.spent.data.expect_copies(copies);
    }

    pub(in crate::service) fn spend_preview(&self) -> Result<()> {
        spend(&self.spent.previews, PREVIEWS, "previews")
    }
}
