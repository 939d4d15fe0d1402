//! What a quiet domain notices while another does the worst that it may.

mod database;
mod loads;
mod quiet;

use std::cell::Cell;
use std::time::Duration;

use self::quiet::Quiet;
use crate::harness::Client;
use crate::seed::{self, Seeded, Size};
use crate::server::{Database, Server};
use crate::{Table, timed};

/// How hard the loud domain works.
#[derive(Clone, Copy)]
pub struct Scale {
    /// Of two seeded domains, which end up emptied and deleted.
    pub seeded: Size,
    /// In a self-join, or in an import of users.
    pub rows: usize,
    pub subscriptions: usize,
    /// Of a load that could go on for ever.
    pub duration: Duration,
}

struct Street<'a> {
    database: &'a Database,
    server: Server,
    scale: Scale,
    seeded: Seeded,
    root: Client,
    quiet: Quiet,
}

pub async fn run(database: &Database, scale: Scale, table: &mut Table) {
    drop(Server::start(database));
    let seeded = seed::seed(database, scale.seeded).await;
    let server = Server::start(database);
    let root = Client::new(server.base.clone()).sign_in(None, "admin@example.com").await;
    let quiet = Quiet::new(&root).await;
    let street = Street { database, server, scale, seeded, root, quiet };

    street.beside("nothing", table, async { (street.wait().await, String::new()).1 }).await;
    street.views_and_previews(table).await;
    street.user_import(table).await;
    if database.is_postgres() {
        street.stuck_transaction(table).await;
        street.frozen_node(table).await;
        street.dump(table).await;
    }
    street.slow_views(table).await;
    street.subscriptions(table).await;
    street.wide_publication(table).await;
    street.large_answers(table).await;
    street.wrong_passwords(table).await;
    street.deletions(table).await;
    // Last, as they run on for a while.
    street.slow_alarms(table).await;
    table.add("peak memory of the server", street.server.peak_memory());
}

impl Street<'_> {
    /// Watches the quiet domain for as long as the load runs. The load says what else it measured.
    async fn beside(&self, name: &str, table: &mut Table, load: impl Future<Output = String>) {
        let done = Cell::new(false);
        let load = async { (load.await, done.set(true)).0 };
        let (remark, slowest) = tokio::join!(load, self.quiet.slowest_until(&done));
        let figures = slowest.map(|seconds| format!("{:.0}", 1e3 * seconds)).join(", ");
        table.add(name, format!("{figures} ms{remark}"));
        eprintln!("    so far {}", self.server.peak_memory());
    }

    async fn wait(&self) {
        tokio::time::sleep(self.scale.duration).await;
    }

    /// Lets a load run, and then deactivates the user who causes it.
    async fn until_deactivated(
        &self,
        admin: &Client,
        culprit: &Client,
        load: impl Future,
    ) -> String {
        let deactivation = async {
            self.wait().await;
            timed(admin.set_active(&culprit.id, false)).await
        };
        let (reply, seconds) = tokio::select! {
            deactivated = deactivation => deactivated,
            _ = load => panic!("the load ended by itself"),
        };
        reply.ok();
        format!("; deactivation {:.0} ms", 1e3 * seconds)
    }

    /// A new domain's administrator, and a user who can make content there.
    async fn loud(&self, slug: &str) -> (Client, Client) {
        let admin = self.root.new_domain(slug).await;
        let maker = admin.new_user("maker", &["DATA_MANAGER", "REPORT_EDITOR"]).await;
        (admin, maker)
    }

    async fn seeded_user(&self, index: usize) -> Client {
        let user = &self.seeded.users[index];
        self.root.sign_in(Some(&user.slug), &user.email).await
    }
}

/// Whatever the answers are: the loud domain may well run into its own limits.
async fn repeat<T>(request: impl AsyncFn() -> T) {
    loop {
        request().await;
    }
}
