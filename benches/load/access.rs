//! Checks, lists and changes on seeded domains.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};
use std::time::{Duration, Instant};

use futures_util::{StreamExt, stream};
use rand::prelude::*;
use serde_json::{Value, json};

use crate::cerbos::Cerbos;
use crate::naive::ACTIONS;
use crate::seed::{self, Report, Seeded, Size, User};
use crate::server::{Database, Server, mutation};
use crate::wrk::{self, CONNECTIONS, Requests};
use crate::{Table, lists, median};

fn checks(checks: Vec<Value>) -> Value {
    json!({ "query": "query($checks: [AccessCheckInput!]!) { checkAccess(checks: $checks) }", "variables": { "checks": checks } })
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
pub struct Question<'a> {
    pub user: &'a User,
    pub report: &'a Report,
    pub action: &'static str,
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

    pub fn allowed(&self, seeded: &Seeded) -> bool {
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

    lists::cold(&Server::start(database), &seeded, table).await;
    let bench = Bench { server: Server::start(database), seeded: &seeded, seconds };
    bench.checks(database, table).await;
    lists::ordinary(&bench.server, &seeded, seconds, table).await;
    if size.domains == 1 {
        bench.review(table).await;
    }
    bench.writes(table).await;
    table.add("peak memory of the server", bench.server.peak_memory());
    drop(bench);
    if size.domains == 1 {
        lists::of_everything(database, seeded, seconds, table).await;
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
    stream::iter(&mut seeded.users).for_each_concurrent(8, sign_in).await;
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

    async fn checks(&self, database: &Database, table: &mut Table) {
        let (seeded, server, random) = (self.seeded, &self.server, &mut SmallRng::seed_from_u64(8));
        // Every report as often as any other.
        let rounds = (100_000 / seeded.reports.len()).clamp(1, 10);
        let reports = std::iter::repeat_n(&seeded.reports, rounds).flatten();
        let mut questions: Vec<_> =
            reports.map(|report| Question::about(report, seeded, random)).collect();
        // A new grouping each time, so that what is asked together was not loaded together.
        let mut hundreds = || {
            questions.shuffle(random);
            questions.sort_by_key(|question| question.report.its_domain.start);
            let allowed =
                |all: &[Question]| Value::from_iter(all.iter().map(|one| one.allowed(seeded)));
            Vec::from_iter(
                questions.chunks(100).map(|all| (Question::together(all, seeded), allowed(all))),
            )
        };
        let (warm_up, measured) = (hundreds(), hundreds());
        let batched = Requests::new(measured.iter().map(|(request, _)| request.clone()));
        questions.shuffle(random);
        let single = Requests::new(questions.iter().map(Question::alone));

        let cold_batches =
            wrk::run(&Server::start(database), Some(&batched), CONNECTIONS, 2).await.per_second;
        let bare_when_cold = self.rate(None).await;
        let cold = wrk::run(server, Some(&single), CONNECTIONS, 2).await.per_second;
        // Warms the cache, and holds every answer that the load will ask for to the model.
        for ((token, body), expected) in warm_up.iter().chain(&measured) {
            assert_eq!(server.ask(token, body).await, *expected);
        }
        let mut warmed = HashSet::new();
        for question in questions.iter().filter(|question| warmed.insert(&question.user.id)) {
            let (token, body) = question.alone();
            assert_eq!(server.ask(token, &body).await, json!([question.allowed(seeded)]));
        }

        // In turns, so that a slow moment of the machine falls on all four alike.
        let mut rates: [Vec<f64>; 5] = Default::default();
        for _ in 0..self.seconds {
            let (bare, alone, done) =
                (self.rate(None).await, self.rate(Some(&single)).await, Cell::new(false));
            let disturbed = async { (self.rate(Some(&single)).await, done.set(true)).0 };
            let (disturbed, changes) = tokio::join!(disturbed, self.keep_changing(&done));
            let round = [bare, alone, disturbed, changes, 100.0 * self.rate(Some(&batched)).await];
            rates.iter_mut().zip(round).for_each(|(all, rate)| all.push(rate));
        }
        let [bare, alone, disturbed, changes, together] = rates.map(median);
        let figure = |rate: f64| format!("{rate:.0}/s, {:.2} B", rate / bare);
        table.add("B, the rate of `/healthz`", format!("{bare:.0}/s"));
        table.add_cost("one check a request", figure(alone), bare / alone);
        table.add(
            "the same while shares change",
            format!("{} at {changes:.0} changes/s", figure(disturbed)),
        );
        table.add_cost("100 checks a request, in checks", figure(together), bare / together);
        table.add(
            "cold, one check a request",
            format!("{cold:.0}/s, {:.2} B", cold / bare_when_cold),
        );
        table
            .add("cold, 100 checks a request, in checks", format!("{:.0}/s", 100.0 * cold_batches));

        self.rename_a_group().await;
        let renamed = wrk::run(server, Some(&single), CONNECTIONS, 2).await.per_second;
        table.add("after a group's rename, one check a request", figure(renamed));
        if table.heading == "usual" {
            let cerbos = Cerbos::start(&questions, seeded).await;
            let rates = stream::iter(0..self.seconds).then(|_| cerbos.rate(self.seconds));
            table.add("Cerbos, one check a request", figure(median(rates.collect().await)));
        }
    }

    async fn rename_a_group(&self) {
        let admin = &self.seeded.users[0];
        let input =
            json!({ "id": self.seeded.model.users[&admin.id].groups[0], "name": "Renamed" });
        self.server
            .mutate(&admin.token, "renameGroup", "RenameGroupInput", input, "__typename")
            .await;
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

    /// Each is a real change: an editor share to a user who has none of that report.
    async fn writes(&self, table: &mut Table) {
        let (seeded, random) = (self.seeded, &mut SmallRng::seed_from_u64(9));
        let mut made = HashSet::new();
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
            format!("{} rows in {:.1} s", lines - 1, started.elapsed().as_secs_f64()),
        );
        // Each report's owner and grantees, and each data set's owner and the administrator.
        let (model, mut members) = (&self.seeded.model, HashMap::<_, Vec<_>>::new());
        for (id, user) in &model.users {
            user.groups
                .iter()
                .chain([id])
                .for_each(|grantee| members.entry(grantee).or_default().push(id));
        }
        let holders = model.resources.values().map(|resource| {
            let granted = resource
                .shares
                .keys()
                .filter_map(|grantee| members.get(grantee))
                .flatten()
                .copied();
            let by_role = resource.is_data_set.then_some(&self.seeded.users[0].id);
            granted.chain(by_role).chain([&resource.owner]).collect::<HashSet<_>>().len()
        });
        assert_eq!(lines - 1, holders.sum::<usize>());
    }
}
