//! Loads that come from the database's side.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Duration;

use futures_util::future::join_all;
use sea_orm::{ConnectionTrait, Statement, TransactionTrait};

use super::{Street, repeat};
use crate::harness::{Client, Value, json};
use crate::server::Server;
use crate::{Table, timed};

fn lock_of(slug: &str) -> String {
    format!("SELECT 1 FROM domains WHERE slug = '{slug}' FOR NO KEY UPDATE NOWAIT")
}

async fn keep_writing(user: &Client) {
    let write = async || user.change("createDashboard", json!({ "name": "Board" })).await;
    join_all((0..8).map(|_| repeat(write))).await;
}

impl Street<'_> {
    pub async fn stuck_transaction(&self, table: &mut Table) {
        let ((_, maker), connection) = (self.loud("stuck").await, self.database.connect().await);
        let stuck = connection.begin().await.unwrap();
        stuck.execute_unprepared(&lock_of("stuck")).await.unwrap();
        let load = async {
            let _ = tokio::time::timeout(self.scale.duration, keep_writing(&maker)).await;
            String::new()
        };
        self.beside("a transaction stuck on a domain's row", table, load).await;
    }

    pub async fn frozen_node(&self, table: &mut Table) {
        let ((admin, maker), connection) =
            (self.loud("frozen").await, self.database.connect().await);
        let node = Server::start(self.database);
        let freeze_with_the_lock = async {
            loop {
                tokio::time::sleep(Duration::from_millis(100)).await;
                node.signal("STOP");
                tokio::time::sleep(Duration::from_millis(100)).await;
                if connection.execute_unprepared(&lock_of("frozen")).await.is_err() {
                    return;
                }
                node.signal("CONT");
            }
        };
        let there = Client { base: node.base.clone(), ..maker.clone() };
        tokio::select! {
            () = freeze_with_the_lock => {}
            () = keep_writing(&there) => unreachable!(),
        }
        let load = async {
            let (reply, seconds) = tokio::select! {
                deactivated = timed(admin.set_active(&maker.id, false)) => deactivated,
                () = keep_writing(&maker) => unreachable!(),
            };
            reply.ok();
            format!("; its lock is free in {seconds:.1} s")
        };
        self.beside("a node frozen with a domain's lock", table, load).await;
    }

    pub async fn dump(&self, table: &mut Table) {
        let (admin, maker) = self.loud("dumped").await;
        maker.data_set_of("n\n1").await;
        // It takes its locks before it writes, and stands still once nobody reads.
        let mut dump =
            Command::new("pg_dump").arg(&self.database.url).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = dump.stdout.take().unwrap();
        output.read_exact(&mut [0]).unwrap();
        let load = async {
            let remark = self
                .delete("deleteDomain", json!({ "id": admin.domain_id, "confirmSlug": "dumped" }))
                .await;
            (self.wait().await, remark).1
        };
        self.beside("`pg_dump`, while a domain is deleted", table, load).await;
        assert!(dump.try_wait().unwrap().is_none(), "the dump ended too soon");
        dump.kill().unwrap();
        dump.wait().unwrap();
    }

    /// Lasts until the rows are gone.
    pub async fn delete(&self, mutation: &str, input: Value) -> String {
        let connection = self.database.connect().await;
        let left = Statement::from_string(
            connection.get_database_backend(),
            "SELECT 1 FROM domains WHERE purging",
        );
        let (reply, answered) = timed(self.root.change(mutation, input)).await;
        reply.ok();
        let ((), removed) = timed(async {
            while connection.query_one_raw(left.clone()).await.unwrap().is_some() {
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
        })
        .await;
        format!("; answered in {:.0} ms, removed in {removed:.1} s", 1e3 * answered)
    }
}
