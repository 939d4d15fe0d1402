//! Checks, lists and changes on seeded domains.

use std::cell::Cell;
use std::time::{Duration, Instant};

use futures_util::{StreamExt, stream};
use rand::prelude::*;
use sea_orm::ConnectionTrait;
use serde_json::{Value, json};

use crate::Table;
use crate::naive::ACTIONS;
use crate::seed::{self, Report, SEARCH_TERM, Seeded, Size, User};
use crate::server::{Database, Server, mutation};
use crate::wrk::{self, Requests};

const CONNECTIONS: u32 = 32;

fn checks(checks: Vec<Value>) -> Value {
    json!({ "query": "query($checks: [AccessCheckInput!]!) { checkAccess(checks: $checks) }", "variables": { "checks": checks } })
}

fn list(search: Option<&str>) -> Value {
    let query = "query($search: String) { resources(first: 50, search: $search) { totalCount pageInfo { hasNextPage endCursor }
        nodes { id name owner { id name } myAccess { level controls actions } } } }";
    json!({ "query": query, "variables": { "search": search } })
}

fn share(report: &Report, user: &User, level: &str) -> Value {
    mutation(
        "share",
        "ShareInput",
        json!({ "grants": [{ "resourceId": report.id, "granteeId": user.id, "level": level }] }),
        "__typename",
    )
}

/// One question, and the model's answer to it.
struct Question<'a> {
    user: &'a User,
    report: &'a Report,
    action: &'static str,
}

impl<'a> Question<'a> {
    /// Half of them through an existing share, and half by anyone of the report's domain.
    fn about(report: &'a Report, seeded: &'a Seeded, random: &mut SmallRng) -> Self {
        let user = if random.random() {
            *report.grantees.choose(random).unwrap()
        } else {
            random.random_range(report.its_domain.clone())
        };
        Self { user: &seeded.users[user], report, action: ACTIONS.choose(random).unwrap() }
    }

    fn allowed(&self, seeded: &Seeded) -> bool {
        seeded.model.actions(&self.user.id, &self.report.id).contains(&self.action)
    }

    /// As the user asks it.
    fn alone(&self) -> (&'a str, Value) {
        (
            &self.user.token,
            checks(vec![json!({ "resourceId": self.report.id, "action": self.action })]),
        )
    }

    /// As a backend with the administrator's rights asks them.
    fn together(all: &[Self], seeded: &'a Seeded) -> (&'a str, Value) {
        let each = all.iter().map(|one| json!({ "resourceId": one.report.id, "userId": one.user.id, "action": one.action }));
        (&seeded.users[all[0].report.its_domain.start].token, checks(each.collect()))
    }
}

pub async fn run(database: &Database, size: Size, seconds: u32, table: &mut Table) {
    drop(Server::start(database));
    let mut seeded = seed::seed(database, size).await;
    sign_everyone_in(&Server::start(database), &mut seeded).await;
    seed::settle(database).await;

    let bench = Bench { server: Server::start(database), seeded: &seeded, seconds };
    bench.checks(table).await;
    bench.lists(table).await;
    bench.writes(table).await;
    if size.domains == 1 {
        bench.review(table).await;
    }
    table.add("peak memory of the server", bench.server.peak_memory());
    drop(bench);
    if size.domains == 1 {
        seeing_everything(database, &seeded, seconds, table).await;
    }
}

async fn sign_everyone_in(server: &Server, seeded: &mut Seeded) {
    let root = server.sign_in(None, "admin@example.com").await;
    server
        .mutate(
            &root,
            "updateSettings",
            "UpdateSettingsInput",
            json!({ "accessTokenMinutes": 1440 }),
            "__typename",
        )
        .await;
    let sign_in =
        async |user: &mut User| user.token = server.sign_in(Some(&user.slug), &user.email).await;
    stream::iter(&mut seeded.users).for_each_concurrent(8, |user| sign_in(user)).await;
}

struct Bench<'a> {
    server: Server,
    seeded: &'a Seeded,
    seconds: u32,
}

impl Bench<'_> {
    async fn rate(&self, requests: Option<&Requests>) -> f64 {
        wrk::run(&self.server, requests, CONNECTIONS, self.seconds).await.per_second
    }

    async fn checks(&self, table: &mut Table) {
        let (seeded, server, random) = (self.seeded, &self.server, &mut SmallRng::seed_from_u64(8));
        // Every report as often as any other, and by domain, so that a hundred in a row share one.
        let rounds = (100_000 / seeded.reports.len()).clamp(1, 10);
        let reports = std::iter::repeat_n(&seeded.reports, rounds).flatten();
        let mut questions: Vec<_> =
            reports.map(|report| Question::about(report, seeded, random)).collect();
        let hundreds: Vec<_> =
            questions.chunks(100).map(|hundred| Question::together(hundred, seeded)).collect();
        let expected: Vec<_> = questions.iter().map(|question| question.allowed(seeded)).collect();
        let batched = Requests::new(hundreds.iter().cloned());
        questions.shuffle(random);
        let single = Requests::new(questions.iter().map(Question::alone));

        let cold = wrk::run(server, Some(&single), CONNECTIONS, 2).await.per_second;
        // Warms the cache, and holds every answer that the load will ask for to the model.
        for ((token, body), expected) in hundreds.iter().zip(expected.chunks(100)) {
            assert_eq!(server.ask(token, body).await, json!(expected));
        }
        let mut warmed = std::collections::HashSet::new();
        for question in questions.iter().filter(|question| warmed.insert(&question.user.id)) {
            let (token, body) = question.alone();
            assert_eq!(server.ask(token, &body).await, json!([question.allowed(seeded)]));
        }

        let bare = self.rate(None).await;
        let figure = |rate: f64| format!("{rate:.0}/s, {:.2} B", rate / bare);
        table.add("B, the rate of `/healthz`", format!("{bare:.0}/s"));
        table.add("one check a request", figure(self.rate(Some(&single)).await));
        let done = Cell::new(false);
        let (rate, changes) = tokio::join!(
            async { (self.rate(Some(&single)).await, done.set(true)).0 },
            self.keep_changing(&done)
        );
        table.add(
            "the same while shares change",
            format!("{} ({changes:.0} changes/s, none stale)", figure(rate)),
        );
        table.add(
            "100 checks a request, in checks",
            figure(100.0 * self.rate(Some(&batched)).await),
        );
        table.add("one check a request, first 2 s after a start", figure(cold));
    }

    /// Makes 20 changes a second, each of which turns an answer round, and asks at once.
    async fn keep_changing(&self, done: &Cell<bool>) -> f64 {
        let (seeded, mut beat) = (self.seeded, tokio::time::interval(Duration::from_millis(50)));
        let (started, mut changes) = (Instant::now(), 0);
        for report in seeded.reports.iter().step_by(7).cycle() {
            let mut strangers = seeded.users[report.its_domain.clone()].iter().skip(1);
            let Some(user) =
                strangers.find(|user| seeded.model.standing(&user.id, &report.id) == "NONE")
            else {
                continue;
            };
            let unshare = mutation(
                "unshare",
                "UnshareInput",
                json!({ "grants": [{ "resourceId": report.id, "granteeId": user.id }] }),
                "__typename",
            );
            for (change, allowed) in [(share(report, user, "VIEWER"), true), (unshare, false)] {
                beat.tick().await;
                self.server.ask(&seeded.users[report.owner].token, &change).await;
                let (token, body) = Question { user, report, action: "VIEW" }.alone();
                assert_eq!(self.server.ask(token, &body).await, json!([allowed]), "a stale answer");
                changes += 1;
            }
            if done.get() {
                break;
            }
        }
        f64::from(changes) / started.elapsed().as_secs_f64()
    }

    async fn lists(&self, table: &mut Table) {
        let seeded = self.seeded;
        let ordinary: Vec<_> = seeded
            .users
            .iter()
            .rev()
            .filter(|user| !seeded.model.is_admin(&user.id))
            .take(seeded.users.len() * 8 / 10)
            .collect();
        for (what, search) in
            [("first page of 50, median", None), ("the same with a search term", Some(SEARCH_TERM))]
        {
            for user in &ordinary[..3] {
                let matching = seeded.reports.iter().filter(|report| {
                    report.name.to_lowercase().contains(search.unwrap_or_default())
                });
                let mut names: Vec<_> = matching
                    .filter(|report| seeded.model.standing(&user.id, &report.id) != "NONE")
                    .map(|report| report.name.as_str())
                    .collect();
                names.sort();
                let page = self.server.ask(&user.token, &list(search)).await;
                assert_eq!(page["totalCount"], names.len());
                assert!(
                    page["nodes"]
                        .as_array()
                        .unwrap()
                        .iter()
                        .map(|node| node["name"].as_str().unwrap())
                        .eq(names.into_iter().take(50))
                );
            }
            let requests =
                Requests::new(ordinary.iter().map(|user| (user.token.as_str(), list(search))));
            table.add(
                what,
                format!(
                    "{:.1} ms",
                    wrk::run(&self.server, Some(&requests), 1, self.seconds).await.median_ms
                ),
            );
        }
    }

    /// Each is a real change: an editor share to a user who has none of that report.
    async fn writes(&self, table: &mut Table) {
        let (seeded, random) = (self.seeded, &mut SmallRng::seed_from_u64(9));
        let mut made = std::collections::HashSet::new();
        let grants = (0..60_000).filter_map(|_| {
            let report = seeded.reports.choose(random)?;
            let (owner, user) = (
                &seeded.users[report.owner],
                seeded.users[report.its_domain.clone()].choose(random)?,
            );
            let is_new = user.id != owner.id
                && !seeded.model.resources[&report.id].shares.contains_key(&user.id);
            (is_new && made.insert((&report.id, &user.id)))
                .then(|| (owner.token.as_str(), share(report, user, "EDITOR")))
        });
        table.add(
            "share changes",
            format!("{:.0}/s", self.rate(Some(&Requests::new(grants))).await),
        );
    }

    async fn review(&self, table: &mut Table) {
        let (started, url) =
            (Instant::now(), format!("{}/downloads/access-review.csv", self.server.base));
        let response = self
            .server
            .http
            .get(url)
            .bearer_auth(&self.seeded.users[0].token)
            .send()
            .await
            .unwrap();
        let (mut response, mut lines) = (response.error_for_status().unwrap(), 0);
        while let Some(chunk) = response.chunk().await.unwrap() {
            lines += chunk.iter().filter(|byte| **byte == b'\n').count();
        }
        table.add(
            "access review",
            format!("{lines} rows in {:.1} s", started.elapsed().as_secs_f64()),
        );
    }
}

/// Puts one more share on every report, to a new group with one ordinary member.
async fn seeing_everything(database: &Database, seeded: &Seeded, seconds: u32, table: &mut Table) {
    let (user, connection) = (seeded.users.last().unwrap(), database.connect().await);
    let statements = format!(
        "INSERT INTO principals SELECT id, 1 FROM domains WHERE id <> 0;
         INSERT INTO user_groups SELECT id, 1, 'all', 'all', 0, 0 FROM domains WHERE id <> 0;
         INSERT INTO memberships SELECT domain_id, 1, id FROM users WHERE email = '{}';
         INSERT INTO shares SELECT domain_id, id, 1, 'VIEWER', 'ALL_CONTROLS', NULL FROM resources WHERE kind = 'REPORT'",
        user.email
    );
    connection.execute_unprepared(&statements).await.unwrap();
    connection.close().await.unwrap();
    seed::settle(database).await;
    let server = Server::start(database);
    assert_eq!(server.ask(&user.token, &list(None)).await["totalCount"], seeded.reports.len());
    for (what, search) in [
        ("first page for a user who views every report", None),
        ("that user with a search term", Some(SEARCH_TERM)),
    ] {
        let requests = Requests::new([(user.token.as_str(), list(search))]);
        table.add(
            what,
            format!(
                "{:.1} ms",
                wrk::run(&server, Some(&requests), 1, seconds.min(3)).await.median_ms
            ),
        );
    }
}
