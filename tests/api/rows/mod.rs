//! Who sees which data: everyone, attributes, row rules and the readers of a data set.

mod attributes;
mod everyone;
mod gifts;
mod left_joins;
mod live;
mod naive;
mod properties;
mod readers;
mod reads;
mod rules;
mod secrets;
mod snapshots;
mod story;
mod versions;
mod why;

use crate::harness::*;

const ORDERS: &str = "Region,Channel,Day,Amount\nEast,Web,2026-01-01,1\nWest,Web,2026-01-02,2\n\
    North,Store,2026-01-03,4\nEast,Store,2026-01-04,8\n,Web,2026-01-05,16\n";

/// One user's orders, and another's report on them, which is lent on a dashboard that a third can view.
struct Company {
    world: World,
    owner: Client,
    author: Client,
    reader: Client,
    everyone: String,
    data: String,
    report: String,
    view: String,
    board: String,
    tile: String,
}

impl Company {
    async fn new() -> Self {
        let world = World::new().await;
        let (owner, author) = (world.maker("Owner").await, world.maker("Author").await);
        let (reader, data) = (world.maker("Reader").await, owner.data_set_of(ORDERS).await);
        owner.share(&data, &author.id, "VIEWER").await;
        let (report, board) =
            (author.report_on(&data, "Sales").await, author.dashboard("Board").await);
        let view =
            author.view(&report, json!({ "groupBy": [], "indicators": [sum("Amount")] })).await;
        author.share(&board, &reader.id, "VIEWER").await;
        let (tile, everyone) = (author.tile(&board, &view).await, owner.everyone().await);
        Self { world, owner, author, reader, everyone, data, report, view, board, tile }
    }
}

/// The amounts are powers of two, so their sum says which rows went into it.
async fn total(reader: &Client, view: &str) -> u64 {
    reader.view_data(view, json!({})).await.ok()["rows"][0][0].as_u64().unwrap_or_default()
}
