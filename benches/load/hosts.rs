//! Behind another product: mirroring a domain, asking about it by references, and acting for its users.

use std::collections::{BTreeMap, HashMap};

use futures_util::{StreamExt, stream};
use rand::prelude::*;

use crate::harness::{Client, Value, command, grant, json, text};
use crate::naive::{self, ACTIONS, CONTROLS, Model};
use crate::seed::{self, Size};
use crate::server::{Database, Server};
use crate::wrk::{self, CONNECTIONS, Requests};
use crate::{Table, median, timed};

const ITEMS_PER_SYNC: usize = 1_000;

/// A company as its own product has it, and the same in the naive model, under references.
#[derive(Default)]
struct Company {
    /// In the order in which they are sent, each with its list.
    items: Vec<(&'static str, Value)>,
    model: Model,
}

fn user(number: usize) -> String {
    format!("user:u{number}")
}

fn group(number: usize) -> String {
    format!("group:g{number}")
}

fn report(number: usize) -> String {
    format!("resource:r{number}")
}

impl Company {
    fn new(size: Size, random: &mut SmallRng) -> Self {
        let (mut company, owners) = (Self::default(), size.users / 10);
        for n in 0..size.groups {
            company.items.push((
                "groups",
                json!({ "externalId": format!("g{n}"), "name": format!("group {n}") }),
            ));
        }
        for n in 0..size.users {
            let groups = Vec::from_iter(
                rand::seq::index::sample(random, size.groups, 5).into_iter().map(group),
            );
            let roles = if n < owners { &["DATA_MANAGER", "REPORT_EDITOR"][..] } else { &[] };
            let item = json!({
                "externalId": format!("u{n}"), "name": format!("user {n}"), "email": format!("user{n}@host.example"),
                "roles": roles, "groupIds": groups,
            });
            company.items.push(("users", item));
            company.model.users.insert(user(n), naive::User { groups, ..Default::default() });
        }
        for n in 0..owners {
            let item = json!({ "externalId": format!("d{n}"), "kind": "DATA_SET", "name": "Data", "ownerId": user(n) });
            company.items.push(("resources", item));
        }
        (0..size.reports)
            .for_each(|number| company.add_report(number, number % owners, size, random));
        company
    }

    fn add_report(&mut self, number: usize, owner: usize, size: Size, random: &mut SmallRng) {
        let users = rand::seq::index::sample(random, size.users, 3)
            .into_iter()
            .filter(|user| *user != owner);
        let groups = rand::seq::index::sample(random, size.groups, 3).into_iter().map(group);
        let (mut shares, mut given) = (BTreeMap::new(), Vec::new());
        for grantee in users.take(2).map(user).chain(groups) {
            let terms =
                if random.random_ratio(1, 5) { "EDITOR" } else { CONTROLS.choose(random).unwrap() };
            let mut share = grant("", &grantee, terms);
            share.as_object_mut().unwrap().remove("resourceId");
            given.push(share);
            shares.insert(grantee, naive::Share { terms, until_minute: None });
        }
        let item = json!({
            "externalId": format!("r{number}"), "kind": "REPORT", "name": format!("Report {number}"),
            "ownerId": user(owner), "dataSetId": format!("resource:d{owner}"), "shares": given,
        });
        self.items.push(("resources", item));
        self.model.resources.insert(
            report(number),
            naive::Resource { is_data_set: false, owner: user(owner), shares },
        );
    }

    /// How many items were created, updated and unchanged.
    async fn sync(&self, service: &Client) -> [u64; 3] {
        let mut total = [0; 3];
        for chunk in self.items.chunks(ITEMS_PER_SYNC) {
            let mut lists: HashMap<&str, Vec<&Value>> = HashMap::new();
            chunk.iter().for_each(|(list, item)| lists.entry(list).or_default().push(item));
            let counts = service.sync(json!(lists)).await;
            total = [0, 1, 2].map(|index| total[index] + counts[index]);
        }
        total
    }
}

pub async fn run(database: &Database, size: Size, seconds: u32, table: &mut Table) {
    let (server, random) = (Server::start(database), &mut SmallRng::seed_from_u64(10));
    let root = Client::new(server.base.clone()).sign_in(None, "admin@example.com").await;
    let service = root.new_domain("host").await.service("DOMAIN_ADMIN", true).await;
    let company = Company::new(size, random);
    let count = company.items.len() as u64;
    for (what, expected) in
        [("a sync from nothing", [count, 0, 0]), ("the same again", [0, 0, count])]
    {
        let (counts, took) = timed(company.sync(&service)).await;
        assert_eq!(counts, expected);
        table.add(what, format!("{took:.1} s"));
    }
    seed::settle(database).await;

    let (ids, questions) = (&ids(&service).await, Question::all(&company.model, size, random));
    let own = Asker { server: &server, service, prefix: "", ids };
    let installation =
        Asker { service: root.service("SYSTEM_ADMIN", true).await, prefix: "host/", ..own };
    for (what, asker, way, at_once) in [
        ("one check a request, by references", &own, Way::ByReference, 1),
        ("100 checks a request, by references", &own, Way::ByReference, 100),
        ("one check, acting for its user", &own, Way::Acting, 1),
        ("the same by the installation's account", &installation, Way::Acting, 1),
    ] {
        table.add(what, asker.compare(way, &questions, at_once, seconds).await);
    }
    table.add("peak memory of the server", server.peak_memory());

    let folder = tempfile::tempdir().unwrap();
    let mut copy = command(
        folder.path(),
        &["copy", "--database-url", &database.url, "--to", "sqlite://copy.sqlite"],
    );
    let (output, took) = timed(async { copy.output().unwrap() }).await;
    assert!(output.status.success(), "{output:?}");
    let rows = String::from_utf8(output.stdout)
        .unwrap()
        .split_whitespace()
        .nth_back(1)
        .unwrap()
        .to_owned();
    table.add("copying it to a new file", format!("{rows} rows in {took:.1} s"));
}

/// By reference.
async fn ids(service: &Client) -> HashMap<String, String> {
    let mut ids = HashMap::new();
    for (list, kind) in [("users", "user"), ("inventory", "resource")] {
        for node in
            service.all(list, json!({ "first": 500 }), "id externalId").await.as_array().unwrap()
        {
            ids.extend(
                node["externalId"]
                    .as_str()
                    .map(|name| (format!("{kind}:{name}"), text(&node["id"]))),
            );
        }
    }
    ids
}

struct Question {
    user: String,
    report: String,
    action: &'static str,
    allowed: bool,
}

impl Question {
    /// One for each report, half of them by a user whom it is shared with.
    fn all(model: &Model, size: Size, random: &mut SmallRng) -> Vec<Self> {
        let about = |number| {
            let (report, anyone) = (report(number), user(random.random_range(0..size.users)));
            let grantee = model.resources[&report].shares.keys().next_back().unwrap().clone();
            let (user, action) =
                (if random.random() { grantee } else { anyone }, *ACTIONS.choose(random).unwrap());
            Self { allowed: model.actions(&user, &report).contains(&action), user, report, action }
        };
        let mut all = Vec::from_iter((0..size.reports).map(about));
        all.shuffle(random);
        all
    }
}

#[derive(Clone, Copy)]
enum Way {
    ById,
    ByReference,
    Acting,
}

struct Asker<'a> {
    server: &'a Server,
    service: Client,
    /// What the reference in its header begins with.
    prefix: &'static str,
    ids: &'a HashMap<String, String>,
}

impl Asker<'_> {
    /// Who asks these questions in one request, and its body. Acting takes one question.
    fn request(&self, way: Way, questions: &[Question]) -> (Client, Value) {
        let check = |Question { user, report, action, .. }: &Question| match way {
            Way::ById => {
                json!({ "resourceId": self.ids[report], "userId": self.ids[user], "action": action })
            }
            Way::ByReference => json!({ "resourceId": report, "userId": user, "action": action }),
            Way::Acting => json!({ "resourceId": self.ids[report], "action": action }),
        };
        let caller = match way {
            Way::Acting => {
                self.service.acting_for(&format!("{}{}", self.prefix, questions[0].user))
            }
            _ => self.service.clone(),
        };
        (
            caller,
            Client::operation(
                "checkAccess",
                json!({ "checks": Vec::from_iter(questions.iter().map(check)) }),
                "",
            ),
        )
    }

    /// After holding every answer to the model, which also warms the cache.
    async fn load(&self, way: Way, questions: &[Question], at_once: usize) -> Requests {
        let ask = async |some: &[Question]| {
            let (caller, body) = self.request(way, some);
            let answers = crate::server::answer(caller.post().json(&body)).await;
            assert_eq!(answers, Value::from_iter(some.iter().map(|question| question.allowed)));
            (wrk::credentials(&caller), body)
        };
        let all: Vec<_> =
            stream::iter(questions.chunks(at_once)).map(ask).buffered(8).collect().await;
        Requests::new(all.iter().map(|(credentials, body)| (credentials.as_str(), body.clone())))
    }

    /// In turns with the same questions by IDs, from the same account.
    async fn compare(
        &self,
        way: Way,
        questions: &[Question],
        at_once: usize,
        seconds: u32,
    ) -> String {
        let rate =
            async |requests| wrk::run(self.server, Some(requests), CONNECTIONS, 1).await.per_second;
        let (plain, requests) = (
            self.load(Way::ById, questions, at_once).await,
            self.load(way, questions, at_once).await,
        );
        let (mut rates, mut shares) = (Vec::new(), Vec::new());
        // Many short turns, as the machine's speed drifts by more than the difference to be shown.
        for _ in 0..seconds * seconds {
            let (by_id, this) = (rate(&plain).await, rate(&requests).await);
            rates.push(this * at_once as f64);
            shares.push(this / by_id);
        }
        format!("{:.0}/s, {:.2} of its own checks by ID", median(rates), median(shares))
    }
}
