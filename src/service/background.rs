//! What a node does unasked. Each kind of work has a task of its own, so that none waits for another.

use std::sync::Arc;
use std::time::Duration;

use tokio::task::JoinSet;

use super::App;
use super::data::alarm_watch;
use crate::model::log_failure;

impl App {
    /// The work ends when the result is dropped.
    pub fn work_in_background(self: &Arc<Self>, housekeeping_interval: Duration) -> JoinSet<()> {
        let mut tasks = JoinSet::new();
        tasks.spawn(self.clone().keep_house(housekeeping_interval));
        tasks.spawn(self.clone().purge());
        tasks.spawn(self.clone().warn_of_too_many_tables());
        tasks.spawn(alarm_watch::watch(self.clone()));
        tasks
    }

    /// Removes what has expired or was left behind, and finishes what a crash interrupted.
    async fn keep_house(self: Arc<Self>, interval: Duration) {
        loop {
            self.alarms_due.notify_one();
            self.purge_due.notify_one();
            log_failure("housekeeping", self.store.remove_expired(self.clock.now()).await);
            log_failure("housekeeping", self.store.sweep_rows(self.clock.now()).await);
            tokio::time::sleep(interval).await;
        }
    }

    async fn warn_of_too_many_tables(self: Arc<Self>) {
        loop {
            if let Ok(Some((tables, locks))) = self.store.tables_near_limit().await {
                tracing::warn!(
                    tables,
                    locks,
                    "pg_dump takes a lock for each data set, and may soon run out; raise max_locks_per_transaction"
                );
            }
            tokio::time::sleep(Duration::from_mins(10)).await;
        }
    }

    async fn purge(self: Arc<Self>) {
        loop {
            self.purge_due.notified().await;
            log_failure("removing what was deleted", self.store.purge(self.clock.now()).await);
        }
    }
}
