//! A company's directory provisions a domain over SCIM, and keeps it up to date.

use crate::harness::{Client, json, text};
use crate::scim::{Directory, employee};
use crate::server::{Database, Server};
use crate::{Table, median, timed};

const GROUPS_PER_USER: usize = 5;
const MEMBERS_PER_PATCH: usize = 100;

struct Company {
    directory: Directory,
    users: Vec<String>,
    /// Has all users, so it grows with the domain.
    staff: String,
}

fn name(number: usize) -> String {
    format!("user{number}")
}

impl Company {
    /// One request at a time, and a lookup before each creation, as directories do.
    async fn provision(directory: Directory, users: usize, groups: usize) -> Self {
        let mut ids = Vec::new();
        for number in 0..users {
            let mut user = employee(&name(number));
            user["externalId"] = json!(format!("external{number}"));
            user["displayName"] = json!(format!("User {number}"));
            assert_eq!(
                directory.find("/Users", &format!("userName eq {}", user["userName"])).await,
                json!([])
            );
            ids.push(text(&directory.post("/Users", user).await.is(201)["id"]));
        }
        let mut staff = String::new();
        for number in (0..groups).rev() {
            assert_eq!(
                directory.find("/Groups", &format!("displayName eq \"group{number}\"")).await,
                json!([])
            );
            staff = directory.group(&format!("group{number}"), &[]).await;
            let is_member =
                |user: usize| number == 0 || (user + number) % (groups - 1) < GROUPS_PER_USER - 1;
            let members =
                Vec::from_iter((0..users).filter(|user| is_member(*user)).map(|user| &*ids[user]));
            for batch in members.chunks(MEMBERS_PER_PATCH) {
                directory.change_members(&staff, "add", batch).await.is(204);
            }
        }
        Self { directory, users: ids, staff }
    }

    /// The seconds that each of `WORK` takes for one user.
    async fn try_each(&self, turn: usize) -> [f64; 4] {
        let (directory, number) = (&self.directory, turn * 7_919 % self.users.len());
        let (id, name) = (&*self.users[number], name(number));
        let filter = async |filter: String| {
            let (found, took) = timed(directory.find("/Users", &filter)).await;
            assert_eq!(found, json!([id]));
            took
        };
        let change = async |op| {
            timed(async { directory.change_members(&self.staff, op, &[id]).await.is(204) }).await.1
        };
        [
            filter(format!("userName eq \"{name}\"")).await,
            filter(format!("emails.value eq \"{name}@acme.example\"")).await,
            change("remove").await,
            change("add").await,
        ]
    }
}

const WORK: [&str; 4] =
    ["a filter on userName", "a filter on an address", "removing one member", "adding one member"];

pub async fn run(
    database: &Database,
    users: usize,
    groups: usize,
    turns: usize,
    table: &mut Table,
) {
    let server = Server::start(database);
    let root = Client::new(server.base.clone()).sign_in(None, "admin@example.com").await;
    let large = Directory::of(&root.new_domain("large").await, "USER_MANAGER").await;
    let small = Directory::of(&root.new_domain("small").await, "USER_MANAGER").await;
    let (large, took) = timed(Company::provision(large, users, groups)).await;
    table.add(&format!("provisioning {users} users and {groups} groups"), format!("{took:.1} s"));
    let small = Company::provision(small, users / 10, (groups / 10).max(GROUPS_PER_USER)).await;

    let mut samples = Vec::new();
    for turn in 0..turns {
        samples.push([small.try_each(turn).await, large.try_each(turn).await]);
    }
    for (index, work) in WORK.into_iter().enumerate() {
        let [small, large] =
            [0, 1].map(|size| median(samples.iter().map(|turn| turn[size][index]).collect()));
        table.add(
            work,
            format!("{:.2} ms, {:.2} times a tenth of the domain", large * 1e3, large / small),
        );
    }
    let staff = large.directory.read(&large.staff).await;
    assert_eq!(staff["members"].as_array().unwrap().len(), users);
    server.assert_no_errors().await;
    table.add("peak memory of the server", server.peak_memory());
}
