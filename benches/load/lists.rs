//! The first page of `resources`, asked by one client.

use std::time::Instant;

use sea_orm::ConnectionTrait;
use serde_json::{Value, json};

use crate::seed::{self, SEARCH_TERM, Seeded, User};
use crate::server::{Database, Server};
use crate::wrk::{self, CONNECTIONS, Requests};
use crate::{Table, median, naive};

fn list(search: Option<&str>) -> Value {
    let query = "query($search: String) { resources(first: 50, search: $search) { totalCount pageInfo { hasNextPage endCursor }
        nodes { id name owner { id name } myAccess { level controls actions } } } }";
    json!({ "query": query, "variables": { "search": search } })
}

/// Everyone but administrators, owners included.
fn ordinary_users(seeded: &Seeded) -> Vec<&User> {
    seeded.users.iter().filter(|user| !seeded.model.is_admin(&user.id)).collect()
}

/// For a user who owns no data set, as only reports have their names here.
async fn verify(server: &Server, seeded: &Seeded, user: &User, search: Option<&str>) {
    let matching = seeded
        .reports
        .iter()
        .filter(|report| report.name.to_lowercase().contains(search.unwrap_or_default()));
    let mut reports: Vec<_> =
        matching.filter(|report| seeded.model.standing(&user.id, &report.id) != "NONE").collect();
    // Their names end in their numbers, in which order they already stand.
    reports.sort_by_key(|report| report.name.split(' ').next());
    let expected = reports.iter().take(50).map(|report| {
        json!([
            report.id,
            seeded.users[report.owner].id,
            seeded.model.actions(&user.id, &report.id)
        ])
    });
    let page = server.ask(&user.token, &list(search)).await;
    let found = page["nodes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|node| json!([node["id"], node["owner"]["id"], node["myAccess"]["actions"]]));
    assert_eq!(
        (&page["totalCount"], Value::from_iter(found)),
        (&json!(reports.len()), Value::from_iter(expected))
    );
}

async fn median_ms(server: &Server, users: &[&User], search: Option<&str>, seconds: u32) -> f64 {
    let requests = Requests::new(users.iter().map(|user| (user.token.as_str(), list(search))));
    wrk::run(server, Some(&requests), 1, seconds).await.median_ms
}

/// The first few lists after a start, of which nearly nothing is cached.
pub async fn cold(server: &Server, seeded: &Seeded, table: &mut Table) {
    let mut times = Vec::new();
    for user in ordinary_users(seeded).iter().rev().take(5) {
        let started = Instant::now();
        server.ask(&user.token, &list(None)).await;
        times.push(1e3 * started.elapsed().as_secs_f64());
    }
    table.add("cold, first page of 50", format!("{:.1} ms", median(times)));
}

pub async fn ordinary(server: &Server, seeded: &Seeded, seconds: u32, table: &mut Table) {
    let users = ordinary_users(seeded);
    // A stride that reaches owners and others in their true proportions within one short run.
    let mixed: Vec<_> =
        (0..users.len()).map(|number| users[number * 7_919 % users.len()]).collect();
    for (what, search) in
        [("first page of 50", None), ("the same with a search term", Some(SEARCH_TERM))]
    {
        for user in users.iter().rev().take(3) {
            verify(server, seeded, user, search).await;
        }
        // Each beside a fresh B, as the machine's speed drifts between one domain and the next.
        let (mut times, mut costs) = (Vec::new(), Vec::new());
        for _ in 0..seconds {
            let bare = wrk::run(server, None, CONNECTIONS, 1).await.per_second;
            let time = median_ms(server, &mixed, search, 1).await;
            times.push(time);
            costs.push(time * bare);
        }
        table.add_cost(what, format!("{:.1} ms", median(times)), median(costs));
    }
}

/// Puts one more share on every report, to everyone, who is the principal -1.
pub async fn of_everything(
    database: &Database,
    mut seeded: Seeded,
    seconds: u32,
    table: &mut Table,
) {
    let (user, connection) = (seeded.users.last().unwrap(), database.connect().await);
    // The model knows nothing of the shares that the test of writes gave this user, so theirs go.
    let statements = format!(
        "DELETE FROM shares WHERE grantee_id IN (SELECT id FROM users WHERE email = '{0}');
         INSERT INTO shares SELECT domain_id, id, -1, kind, 'VIEWER', 'ALL_CONTROLS', NULL FROM resources WHERE kind = 'REPORT'",
        user.email
    );
    connection.execute_unprepared(&statements).await.unwrap();
    connection.close().await.unwrap();
    for report in seeded.model.resources.values_mut().filter(|resource| !resource.is_data_set) {
        report
            .shares
            .insert(user.id.clone(), naive::Share { terms: "ALL_CONTROLS", until_minute: None });
    }
    seed::settle(database).await;

    let server = Server::start(database);
    for (what, search) in [
        ("first page for a user who views every report", None),
        ("that user with a search term", Some(SEARCH_TERM)),
    ] {
        verify(&server, &seeded, user, search).await;
        table.add(what, format!("{:.1} ms", median_ms(&server, &[user], search, seconds).await));
    }
    table.add("peak memory for those", server.peak_memory());
}
