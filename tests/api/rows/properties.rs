//! Over random rules, attributes, groups, shares, transfers and stops, every read agrees with the naive
//! model, and tells nothing of the rows that its reader does not get.

use std::collections::BTreeSet;

use rand::prelude::*;

use super::reads::{On, READS, total};
use super::story::Story;
use crate::access::naive_data::ANYONE_WITH_THE_LINK;
use crate::harness::*;

const ROUNDS: usize = 12;
const CHANGES_PER_ROUND: usize = 5;

impl Story {
    /// Pairs of what a read is given, and the data set, report or tile whose rows it shows.
    fn targets(&self, on: On) -> Vec<(String, String)> {
        let (itself, tiles) = (|id: &String| (id.clone(), id.clone()), &self.model.data.tiles);
        match on {
            On::StoredDataSet => self.data_sets[..2].iter().map(itself).collect(),
            On::DataSet => [0, 2, 3].iter().map(|index| itself(&self.data_sets[*index])).collect(),
            On::Report => self.view_of_report.keys().map(itself).collect(),
            On::View => self
                .view_of_report
                .iter()
                .map(|(report, view)| (view.clone(), report.clone()))
                .collect(),
            On::Tile => tiles.keys().map(itself).collect(),
            On::Dashboard => {
                tiles.iter().map(|(id, tile)| (tile.dashboard.clone(), id.clone())).collect()
            }
            On::Link => {
                let shown = |id: &String| {
                    tiles
                        .iter()
                        .find(|(_, tile)| tile.dashboard == *id)
                        .map_or(id, |(tile, _)| tile)
                        .clone()
                };
                self.links.iter().map(|(id, token)| (token.clone(), shown(id))).collect()
            }
        }
    }

    /// Holds every read to the model. Returns the replies, and how many gave some but not all rows.
    async fn read_everything(&self, reader: &Client, context: &str) -> (Vec<Value>, usize) {
        let (own, by_link) =
            (self.model.rows_of(&reader.id), self.model.rows_of(ANYONE_WITH_THE_LINK));
        let (mut replies, mut partial) = (Vec::new(), 0);
        for (read, on) in READS.iter().flat_map(|read| read.on.iter().map(move |on| (read, *on))) {
            for (id, target) in self.targets(on) {
                let (caller, got, id_type) = match on {
                    On::Link => (&self.world.anonymous, by_link.get(&target), "String"),
                    _ => (reader, own.get(&target), "ID"),
                };
                let behind =
                    self.model.data.tiles.get(&target).map_or(&target, |tile| &tile.report);
                let may = |action| {
                    on != On::Link
                        && self.model.data.access.actions(&reader.id, behind).contains(&action)
                };
                let reply = caller
                    .send(
                        &format!("query($id: {id_type}!) {{ it: {} }}", read.query),
                        json!({ "id": id }),
                    )
                    .await;
                let answer = reply.data()["it"].pointer(read.pointer).unwrap_or(&Value::Null);
                let context = format!("{context}, {}: {}", read.query, reply.body);
                match got.filter(|_| read.takes == "VIEW" || may(read.takes)) {
                    Some(got) => {
                        assert_eq!(reply.code(), "OK", "{context}");
                        let [is, should] =
                            read.answer.beside(answer, got, may("CHANGE_VIEW_FILTERS"));
                        assert_eq!(is, should, "{context}");
                        partial += usize::from(got.restricted && !got.rows.is_empty());
                    }
                    None => {
                        let is_refusal = ["OK", "FORBIDDEN", "NOT_FOUND"].contains(&reply.code());
                        assert!(is_refusal && read.answer.is_blank(answer), "{context}");
                    }
                }
                replies.extend((on != On::Link).then(|| reply.comparable()));
            }
        }
        (replies, partial)
    }

    async fn check_readers(&self, context: &str) {
        for id in &self.data_sets {
            let found = self
                .world
                .admin
                .ask(
                    "dataReaders",
                    json!({ "dataSetId": id }),
                    "publicLinkCount nodes { user { id } }",
                )
                .await
                .ok();
            let readers =
                BTreeSet::from_iter(pluck(&found, "user.id").as_array().unwrap().iter().map(text));
            assert_eq!(readers, self.model.readers(id), "{context}");
            assert_eq!(found["publicLinkCount"], self.model.links_showing(id), "{context}");
        }
    }

    /// An alarm that any sum sets off, that of no rows too, has the total of its creator's rows as its value.
    async fn check_an_alarm(&mut self, reader: &Client, context: &str) {
        let id = &self.data_sets[[0, 2, 3][self.random.random_range(0..3)]];
        let Some(got) = self.model.rows_of(&reader.id).remove(id) else { return };
        let input = json!({ "dataSetId": id, "name": "Any", "indicator": sum("Amount"), "comparison": "AT_LEAST", "threshold": 0 });
        let alarm = reader.mutate("createAlarm", input, "alarm { id }").await.ok()["alarm"].take();
        let touch =
            json!({ "dataSetId": self.data_sets[0], "column": "Amount", "role": "INDICATOR" });
        self.owner(&self.data_sets[0]).change("setColumnRole", touch).await.ok();
        eventually("the evaluation", async || {
            self.world.database.count("alarms WHERE due IS NOT NULL").await == 0
        })
        .await;
        let firings =
            reader.node(&text(&alarm["id"]), "Alarm", "firings { nodes { value } }").await;
        let expected = json!([total(&got.rows) as f64]);
        assert_eq!(pluck(&firings["firings"], "value"), expected, "{context}");
        reader.change("deleteAlarm", alarm).await.ok();
    }
}

#[tokio::test]
async fn every_read_gives_the_model_s_rows_and_tells_nothing_of_the_others() {
    let (mut partial_reads, mut hidden_changes) = (0, 0);
    for seed in 1..=3 {
        let mut story = Story::new(seed).await;
        for round in 0..ROUNDS {
            for _ in 0..CHANGES_PER_ROUND {
                while story.step().await.is_none() {}
            }
            let (context, place) =
                (&format!("seed {seed}, round {round}"), story.random.random_range(0..4));
            let (reader, away) = (story.users[place].clone(), (place + 1) % 4);
            story.check_an_alarm(&reader, context).await;
            if round % 4 == 3 {
                story.set_active(away, false).await;
                story.read_everything(&story.world.admin, context).await;
                story.check_readers(context).await;
                story.set_active(away, true).await;
            }
            story.check_readers(context).await;

            let (before, partial) = story.read_everything(&reader, context).await;
            let changes = story.change_rows_hidden_from(&reader.id).await;
            if changes > 0 {
                assert_eq!(story.read_everything(&reader, context).await.0, before, "{context}");
            }
            (partial_reads, hidden_changes) = (partial_reads + partial, hidden_changes + changes);
        }
    }
    assert!(
        partial_reads > 200 && hidden_changes > 30,
        "{partial_reads} reads of some rows, {hidden_changes} hidden changes"
    );
}
