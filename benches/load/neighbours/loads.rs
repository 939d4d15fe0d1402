//! Loads that come through the API.

use std::cell::Cell;
use std::time::Duration;

use futures_util::future::join_all;

use super::{Street, repeat};
use crate::harness::{Client, PASSWORD, Socket, Value, grant, json, sum};
use crate::{Table, timed};

/// How many subscriptions share a socket.
const PER_SOCKET: usize = 4;

/// Passes every row of a slow report, and keeps its query from being shared with another.
fn unique_filter() -> Value {
    json!([{ "column": "n", "operator": "AT_MOST", "values": [rand::random_range(2..1_000_000_000)] }])
}

impl Street<'_> {
    pub async fn views_and_previews(&self, table: &mut Table) {
        let (admin, maker) = self.loud("previews").await;
        let slow = maker.slow_report(self.scale.rows).await;
        let [a, b] = ["$a", "$b"].map(|filter| {
            format!(
                "viewData(viewId: \"{}\", adjust: {{ filters: {filter} }}) {{ rows }}",
                slow.view
            )
        });
        let preview = "previewAccessChange(input: { share: { grants: [$grant] } }) { totalCount }";
        let query = format!(
            "query($grant: GrantInput!, $a: [FilterInput!], $b: [FilterInput!]) {{ a: {a} b: {b} c: {preview} d: {preview} e: {preview} }}"
        );
        let grant = grant(&slow.report, &admin.id, "VIEWER");
        let load = repeat(async || {
            let reply = maker
                .send(&query, json!({ "grant": grant, "a": unique_filter(), "b": unique_filter() }))
                .await;
            assert!(reply.body.get("data").is_some(), "{reply:?}");
        });
        let load = self.until_deactivated(&admin, &maker, load);
        self.beside("two slow views and three previews", table, load).await;
    }

    pub async fn user_import(&self, table: &mut Table) {
        let (admin, colleague) = self.loud("import").await;
        let mut csv = String::from("Email,Name,Groups\n");
        for user in 0..self.scale.rows {
            let groups =
                Vec::from_iter((0..10).map(|nth| format!("Team {}", (user + 30 * nth) % 300)));
            csv += &format!("user{user}@import.example,User {user},{}\n", groups.join(";"));
        }
        let load = async {
            let colleagues = join_all((0..4).map(|_| repeat(async || colleague.again().await)));
            let selection = "stored rows { userId setPasswordToken { token } }";
            let (reply, seconds) = tokio::select! {
                imported = timed(admin.upload("importUsers", json!({}), csv, selection)) => imported,
                _ = colleagues => unreachable!(),
            };
            assert_eq!(reply.ok()["stored"], true);
            format!("; the import {seconds:.1} s")
        };
        self.beside("an import of users, while four colleagues sign in", table, load).await;
    }

    pub async fn slow_views(&self, table: &mut Table) {
        let (admin, maker) = self.loud("views").await;
        let view = maker.slow_report(self.scale.rows).await.view;
        let load = join_all((0..4).map(|_| {
            repeat(async || maker.view_data(&view, json!({ "filters": unique_filter() })).await)
        }));
        self.beside("four slow views", table, self.until_deactivated(&admin, &maker, load)).await;
    }

    pub async fn slow_alarms(&self, table: &mut Table) {
        let (admin, maker) = self.loud("alarms").await;
        let slow = maker.slow_report(self.scale.rows).await;
        for name in ["One", "Two"] {
            let alarm = json!({ "dataSetId": slow.joined, "name": name, "indicator": sum("n"), "comparison": "AT_LEAST", "threshold": 0 });
            maker.change("createAlarm", alarm).await.ok();
        }
        maker
            .change("insertRows", json!({ "dataSetId": slow.data, "rows": [{ "n": 1 }] }))
            .await
            .ok();
        let load = async {
            let delay = self.quiet.alarm_delay().await;
            let deactivation =
                self.until_deactivated(&admin, &maker, std::future::pending::<()>()).await;
            format!("{deactivation}; its own alarm {:.0} ms", 1e3 * delay)
        };
        self.beside("two slow alarms", table, load).await;
    }

    pub async fn subscriptions(&self, table: &mut Table) {
        let (mut sockets, mut listeners) = (Vec::new(), Vec::new());
        // The first is the administrator, and the second owns the second report.
        for index in 1..=self.scale.subscriptions / PER_SOCKET {
            let user = self.seeded_user(index).await;
            let mut socket = Socket::try_as(&user).await.unwrap();
            for id in 0..PER_SOCKET {
                let request =
                    Client::operation("myAccessChanged", json!({}), "resources { level }");
                socket.subscribe(&id.to_string(), request).await;
                socket.event().await;
            }
            sockets.push(socket);
            listeners.push(user);
        }
        let (admin, owner, report) =
            (self.seeded_user(0).await, &listeners[0], &self.seeded.reports[1].id);
        let (changes, heard, closed) = (Cell::new(0), Cell::new(0), Cell::new(0));
        let change = repeat(async || {
            tokio::time::sleep(Duration::from_millis(500)).await;
            let grantee =
                &listeners[1 + changes.replace(changes.get() + 1) % (listeners.len() - 1)];
            let input = json!({ "grants": [grant(report, &grantee.id, "EDITOR")] });
            owner.change("share", input).await
        });
        let listen = join_all(sockets.iter_mut().map(async |socket| {
            while socket.receive().await.is_ok() {
                heard.set(heard.get() + 1);
            }
            closed.set(closed.get() + 1);
        }));
        let load = self.until_deactivated(&admin, owner, async { tokio::join!(change, listen) });
        self.beside("subscriptions, and two changes a second", table, load).await;
        // Only the deactivated owner's socket may have closed, or the load was less than it says.
        assert!(heard.get() > 0 && closed.get() <= 1, "heard {heard:?}, closed {closed:?}");
    }

    /// The 100 long texts in its 1 MB are joined into 10,000 rows of two, for each of 50 views.
    pub async fn wide_publication(&self, table: &mut Table) {
        let (admin, maker) = self.loud("wide").await;
        let rows: String = (0..100).map(|row| format!("k,{row:x>10000}\n")).collect();
        let data = maker.data_set_of(&format!("k,text\n{rows}")).await;
        let report = maker.report_on(&maker.join(&data, &data, "k", "k").await, "Wide").await;
        for _ in 0..50 {
            maker.view(&report, json!({ "groupBy": ["text", "text (2)"], "indicators": [] })).await;
        }
        let (link, visitor) =
            (json!({ "token": maker.publish(&report).await }), Client::new(maker.base.clone()));
        let visit = async || {
            visitor.ask("publication", link.clone(), "views { data { rows members } }").await
        };
        let load = async {
            visit().await.refused("LIMIT_EXCEEDED");
            self.until_deactivated(&admin, &maker, join_all((0..4).map(|_| repeat(visit)))).await
        };
        self.beside("visitors to a published join of long texts", table, load).await;
    }

    /// Each answer is just within the limit.
    pub async fn large_answers(&self, table: &mut Table) {
        let (admin, maker) = self.loud("large").await;
        let rows: String = (0..100).map(|row| format!("{row:x>10000}\n")).collect();
        let report =
            maker.report_on(&maker.data_set_of(&format!("text\n{rows}")).await, "Large").await;
        for _ in 0..30 {
            maker.view(&report, json!({ "groupBy": ["text"], "indicators": [] })).await;
        }
        let request = Client::operation(
            "publication",
            json!({ "token": maker.publish(&report).await }),
            "views { data { rows } }",
        );
        let visitor = Client::new(maker.base.clone());
        let visit = async || {
            let mut answer = visitor.post().json(&request).send().await.unwrap();
            assert!(answer.content_length() > Some(30_000_000));
            while answer.chunk().await.unwrap().is_some() {}
        };
        let load = self.until_deactivated(&admin, &maker, join_all((0..8).map(|_| repeat(visit))));
        self.beside("eight visitors who each get 30 MB", table, load).await;
    }

    pub async fn wrong_passwords(&self, table: &mut Table) {
        let (admin, _) = self.loud("office").await;
        let email = "newcomer@quiet.example";
        let newcomer = json!({ "name": "Newcomer", "email": email, "password": PASSWORD });
        self.quiet.admin.change("createUser", newcomer).await.ok();
        let load = async {
            let guess = async |account| {
                admin.login(Some("office"), &format!("{account}@x.example"), "wrong").await
            };
            for reply in join_all((0..100).map(guess)).await {
                reply.refused("UNAUTHENTICATED");
            }
            guess(100).await.refused("RATE_LIMITED");
            let seconds = timed(admin.sign_in(Some("quiet"), email)).await.1;
            format!("; a first sign-in from there {:.0} ms", 1e3 * seconds)
        };
        self.beside("100 wrong passwords at once, from its own address", table, load).await;
    }

    pub async fn deletions(&self, table: &mut Table) {
        let (first, second) =
            (self.seeded_user(0).await, self.seeded_user(self.scale.seeded.users).await);
        let emptying = self.delete(
            "deleteDomainContent",
            json!({ "domainId": first.domain_id, "confirmSlug": first.slug }),
        );
        self.beside("deleting a large domain's content", table, emptying).await;
        let deleting = self
            .delete("deleteDomain", json!({ "id": second.domain_id, "confirmSlug": second.slug }));
        self.beside("deleting a large domain", table, deleting).await;
    }
}
