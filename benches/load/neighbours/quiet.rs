//! The domain that must not notice. Any error in it ends the benchmark.

use std::cell::Cell;
use std::time::Duration;

use crate::harness::{Client, Socket, json, sum};
use crate::timed;

pub struct Quiet {
    pub admin: Client,
    owner: Client,
    reader: Client,
    /// Signs in over and over, which in time ends their oldest sessions.
    commuter: Client,
    data: String,
    report: String,
    view: String,
}

impl Quiet {
    pub async fn new(root: &Client) -> Self {
        let admin = root.new_domain("quiet").await;
        let owner = admin.new_user("owner", &["DATA_MANAGER", "REPORT_EDITOR"]).await;
        let (reader, commuter) =
            (admin.new_user("reader", &[]).await, admin.new_user("commuter", &[]).await);
        let data = owner.data_set_of("k,n\na,1\nb,2").await;
        let report = owner.report_on(&data, "Report").await;
        let view = owner.view(&report, json!({ "groupBy": ["k"], "indicators": [sum("n")] })).await;
        Self { admin, owner, reader, commuter, data, report, view }
    }

    /// The slowest check, sign-in, revocation and small view, in seconds.
    pub async fn slowest_until(&self, done: &Cell<bool>) -> [f64; 4] {
        let check = async || {
            let (allowed, seconds) = timed(self.owner.can(&self.report, "SHARE")).await;
            assert!(allowed);
            seconds
        };
        let sign_in = async || timed(self.commuter.again()).await.1;
        // The grant counts too, or a stall could pass unseen in it.
        let revocation = async || {
            let granted = timed(self.owner.share(&self.report, &self.reader.id, "VIEWER")).await.1;
            let revoked = timed(self.owner.unshare(&self.report, &self.reader.id)).await.1;
            assert!(!self.reader.can(&self.report, "VIEW").await, "a stale answer");
            granted.max(revoked)
        };
        let view = async || {
            let (reply, seconds) = timed(self.owner.view_data(&self.view, json!({}))).await;
            assert_eq!(reply.ok()["members"], json!([["a"], ["b"]]));
            seconds
        };
        tokio::join!(
            slowest(check, done),
            slowest(sign_in, done),
            slowest(revocation, done),
            slowest(view, done)
        )
        .into()
    }

    /// Seconds from a change of data until a subscriber hears of the alarm.
    pub async fn alarm_delay(&self) -> f64 {
        let alarm = json!({ "dataSetId": self.data, "name": "High", "indicator": sum("n"), "comparison": "AT_LEAST", "threshold": 10 });
        self.owner.change("createAlarm", alarm).await.ok();
        let mut socket = Socket::subscribed(&self.owner, "alarmFired", json!({}), "cursor").await;
        // Nothing tells when a subscription has begun to listen.
        tokio::time::sleep(Duration::from_secs(1)).await;
        let rows = json!({ "dataSetId": self.data, "rows": [{ "k": "a", "n": 10 }] });
        self.owner.change("insertRows", rows).await.ok();
        timed(socket.event()).await.1
    }
}

async fn slowest(measure: impl AsyncFn() -> f64, done: &Cell<bool>) -> f64 {
    let mut slowest = measure().await;
    while !done.get() {
        tokio::time::sleep(Duration::from_millis(50)).await;
        slowest = slowest.max(measure().await);
    }
    slowest
}
