//! Two data sets with joins, reports and dashboards of several owners on them, and random changes to
//! all of it, made on the server and on the naive model alike.

use std::collections::BTreeMap;

use rand::prelude::*;

use super::naive::{Row, RowModel, Table};
use super::reads::{LEAST_AMOUNT_IN_VIEW, REGIONS};
use crate::access::naive::{CONTROLS, Resource, Share, User};
use crate::access::naive_data::Tile;
use crate::harness::*;

const KEYS: [&str; 3] = ["a", "b", "c"];

pub struct Story {
    pub world: World,
    pub model: RowModel,
    pub random: SmallRng,
    // These are in order of creation: IDs are random, and a seed must always give the same story.
    pub users: Vec<Client>,
    /// Everyone comes first.
    groups: Vec<String>,
    /// The orders, the tiers, and two joins.
    pub data_sets: Vec<String>,
    resources: Vec<String>,
    pub view_of_report: BTreeMap<String, String>,
    pub links: BTreeMap<String, String>,
}

impl Story {
    pub async fn new(seed: u64) -> Self {
        let (world, random) = (World::new().await, SmallRng::seed_from_u64(seed));
        let (admin, everyone) = (world.admin.clone(), world.admin.everyone().await);
        let groups = vec![
            everyone.clone(),
            admin.group("One", &[], &[]).await,
            admin.group("Two", &[], &[]).await,
        ];
        let (model, users, data_sets, resources, view_of_report, links) = Default::default();
        let mut story = Self {
            world,
            model,
            random,
            users,
            groups,
            data_sets,
            resources,
            view_of_report,
            links,
        };
        for number in 0..4 {
            story.users.push(story.world.maker(&format!("user {number}")).await);
        }
        for user in story.users.iter().chain([&admin]) {
            let in_model = User {
                admin: user.id == admin.id,
                groups: vec![everyone.clone()],
                ..User::default()
            };
            story.model.data.access.users.insert(user.id.clone(), in_model);
        }

        let opened = json!({ "name": "1", "open": true });
        admin.change("setAttributeOpen", opened).await.ok();
        story.model.open_attributes.push("1");

        let orders = story.add_table(["Key", "Region", "Amount"], 12).await;
        let tiers = story.add_table(["Key", "Area", "Weight"], 4).await;
        let first = story.add_join(1, [&orders, &tiers], seed.is_multiple_of(2)).await;
        let second = story.add_join(2, [&first, &orders], !seed.is_multiple_of(2)).await;
        story.add_report(1, &orders).await;
        story.add_report(3, &second).await;
        let members =
            REGIONS.map(|region| json!({ "member": region, "label": region.to_lowercase() }));
        for id in [orders, first, second] {
            let input = json!({ "dataSetId": id, "language": "cs", "columns": [{ "column": "Region", "members": members }] });
            story.owner(&id).change("setTranslations", input).await.ok();
        }
        story
    }

    async fn note(
        &mut self,
        id: &str,
        owner: usize,
        sources: Option<Vec<String>>,
        is_data_set: bool,
    ) {
        let resource =
            Resource { is_data_set, owner: self.users[owner].id.clone(), shares: BTreeMap::new() };
        self.model.data.access.resources.insert(id.into(), resource);
        self.model.data.sources.extend(sources.map(|sources| (id.into(), sources)));
        self.resources.push(id.into());
        self.data_sets.extend(is_data_set.then(|| id.into()));
        self.share(
            id,
            &self.groups[0].clone(),
            if is_data_set { "VIEWER" } else { "ALL_CONTROLS" },
        )
        .await;
    }

    async fn add_table(&mut self, columns: [&'static str; 3], count: usize) -> String {
        let id = self.users[0].data_set_of(&format!("{}\na,East,5", columns.join(","))).await;
        let rows = vec![vec![json!("a"), json!("East"), json!(5)]];
        self.model.tables.insert(id.clone(), Table { columns, rows, rules: None });
        self.note(&id, 0, Some(Vec::new()), true).await;
        for _ in 1..count {
            let row = self.some_row();
            self.insert(&id, row).await;
        }
        id
    }

    async fn add_join(
        &mut self,
        owner: usize,
        [left, right]: [&String; 2],
        keeps_left: bool,
    ) -> String {
        let (kind, on) =
            (if keeps_left { "LEFT" } else { "INNER" }, json!([{ "left": "Key", "right": "Key" }]));
        let input =
            json!({ "name": "Join", "leftId": left, "rightId": right, "kind": kind, "on": on });
        let id = text(
            &self.users[owner].mutate("joinDataSets", input, "dataSet { id }").await.ok()["dataSet"]
                ["id"],
        );
        self.model.left_joins.extend(keeps_left.then(|| id.clone()));
        self.note(&id, owner, Some(vec![left.clone(), right.clone()]), true).await;
        id
    }

    /// With a dashboard on which it is lent.
    async fn add_report(&mut self, owner: usize, data_set: &str) {
        let user = self.users[owner].clone();
        let (report, dashboard) =
            (user.report_on(data_set, "Report").await, user.dashboard("Board").await);
        let filters = json!([{ "column": "Amount", "operator": "AT_LEAST", "values": [LEAST_AMOUNT_IN_VIEW] }]);
        let view = user
            .view(
                &report,
                json!({ "groupBy": ["Region"], "indicators": [sum("Amount")], "filters": filters }),
            )
            .await;
        user.change(
            "setReportFilters",
            json!({ "reportId": report, "filters": [{ "column": "Region" }] }),
        )
        .await
        .ok();
        self.model.view_columns.insert(report.clone(), vec!["Region", "Amount"]);
        self.note(&report, owner, Some(vec![data_set.into()]), false).await;
        self.note(&dashboard, owner, None, false).await;
        for id in [&report, &dashboard] {
            self.links.insert(id.clone(), user.publish(id).await);
            self.model.data.published.insert(id.clone());
        }
        let tile = user.tile(&dashboard, &view).await;
        self.model.data.tiles.insert(tile, Tile { dashboard, report: report.clone(), lent: true });
        // Its columns must not widen those of the first view. It has no line in the export of totals.
        let never = json!([{ "column": "Key", "values": ["none"] }]);
        user.view(&report, json!({ "groupBy": ["Key"], "indicators": [], "filters": never })).await;
        self.view_of_report.insert(report, view);
    }

    pub fn owner(&self, resource: &str) -> Client {
        self.users.iter().find(|user| user.id == self.model.data.owner(resource)).unwrap().clone()
    }

    async fn share(&mut self, resource: &str, grantee: &str, terms: &'static str) {
        self.owner(resource).share(resource, grantee, terms).await;
        let shares = &mut self.model.data.access.resources.get_mut(resource).unwrap().shares;
        shares.insert(grantee.into(), Share { terms, until_minute: None });
    }

    fn some_cell(&mut self, column: usize) -> Value {
        match column {
            2 => self.random.random_range(1..10).into(),
            _ if self.random.random_ratio(1, 8) => Value::Null,
            _ => json!([KEYS, REGIONS][column].choose(&mut self.random)),
        }
    }

    fn some_row(&mut self) -> Row {
        (0..3).map(|column| self.some_cell(column)).collect()
    }

    fn some_grantee(&mut self) -> String {
        let users = self.users.iter().map(|user| &user.id);
        users
            .chain(&self.groups)
            .chain([&self.groups[0]; 2])
            .choose(&mut self.random)
            .unwrap()
            .clone()
    }

    fn some_filter(&mut self, columns: [&str; 3]) -> Value {
        let column = self.random.random_range(0..3);
        let (operator, values) = match (column, self.random.random_range(0..6)) {
            (0 | 1, 0..=2) => {
                return json!({ "column": columns[column], "userAttribute": column.to_string() });
            }
            (1, 3) => ("CONTAINS", vec![json!("st")]),
            (2, 0 | 1) => ("AT_LEAST", vec![self.some_cell(2)]),
            (2, 2 | 3) => ("LESS_THAN", vec![self.some_cell(2)]),
            (_, 4) => ("NOT_IN", vec![self.some_cell(column)]),
            _ => {
                ("IN", vec![self.some_cell(column), self.some_cell(column), self.some_cell(column)])
            }
        };
        json!({ "column": columns[column], "operator": operator, "values": values })
    }

    async fn set_some_rules(&mut self, id: &str) {
        let mut rules = Vec::new();
        for _ in 0..self.random.random_range(0..7) {
            let (grantee, count) =
                (self.some_grantee(), [0, 1, 1, 1, 1, 2][self.random.random_range(0..6)]);
            let filters =
                Vec::from_iter((0..count).map(|_| self.some_filter(self.model.tables[id].columns)));
            rules.push(if count == 0 {
                all_rows(&grantee)
            } else {
                json!({ "granteeId": grantee, "filters": filters })
            });
        }
        let enabled = self.random.random_ratio(if *id == self.data_sets[0] { 5 } else { 2 }, 6);
        self.owner(id)
            .change("setRowRules", json!({ "dataSetId": id, "enabled": enabled, "rules": rules }))
            .await
            .ok();
        self.model.tables.get_mut(id).unwrap().rules = enabled.then_some(rules);
    }

    async fn set_some_attributes(&mut self) {
        let (holder, mut attributes) = (self.some_grantee(), Vec::new());
        for column in 0..2 {
            let mut values =
                Vec::from_iter((0..self.random.random_range(0..4)).map(|_| self.some_cell(column)));
            values.retain(|value| !value.is_null());
            attributes.push(json!({ "name": column.to_string(), "values": values }));
            self.model.attributes.insert((holder.clone(), column.to_string()), values);
        }
        self.world
            .admin
            .change("setUserAttributes", json!({ "holderId": holder, "attributes": attributes }))
            .await
            .ok();
    }

    /// Makes one change, if the dice give one that can be made.
    pub async fn step(&mut self) -> Option<()> {
        let (id, user) = (
            self.resources.choose(&mut self.random)?.clone(),
            self.users.choose(&mut self.random)?.id.clone(),
        );
        let (owner, grantee, is_data_set) =
            (self.owner(&id), self.some_grantee(), self.data_sets.contains(&id));
        let (dice, data) = (self.random.random_range(0..40), &mut self.model.data);
        match dice {
            0..8 => self.set_some_rules(&self.data_sets[usize::from(dice > 4)].clone()).await,
            8..13 => self.set_some_attributes().await,
            13..16 => {
                let (group, groups) = (
                    self.groups[1..].choose(&mut self.random)?,
                    &mut data.access.users.get_mut(&user)?.groups,
                );
                let left = groups.extract_if(.., |joined| joined == group).count() > 0;
                groups.extend((!left).then(|| group.clone()));
                let mutation = if left { "removeGroupMembers" } else { "addGroupMembers" };
                self.world
                    .admin
                    .change(mutation, json!({ "groupId": group, "userIds": [user] }))
                    .await
                    .ok();
            }
            16..21 if grantee != owner.id => {
                let viewer =
                    if is_data_set { "VIEWER" } else { CONTROLS.choose(&mut self.random)? };
                let edits = grantee != self.groups[0] && self.random.random_ratio(1, 3);
                self.share(&id, &grantee, if edits { "EDITOR" } else { viewer }).await;
            }
            21..26 if !is_data_set || dice == 21 => {
                data.access.resources.get_mut(&id)?.shares.remove(&grantee)?;
                owner.unshare(&id, &grantee).await;
            }
            26..28 if user != owner.id => {
                owner.transfer(&id, &user).await.ok();
                data.give(&id, &user);
            }
            28 => {
                let source = data.sources.get(&id)?.choose(&mut self.random)?.clone();
                data.withheld.insert((source.clone(), id.clone()));
                self.owner(&source).withhold(&source, &id, true).await.ok();
            }
            29.. if data.is_withheld(&id) => {
                let source = data.sources[&id]
                    .iter()
                    .find(|source| data.withheld.remove(&((*source).clone(), id.clone())))?
                    .clone();
                self.owner(&source).withhold(&source, &id, false).await.ok();
            }
            29.. if data.can_be_resumed(&id) => {
                owner.change("resumeData", json!({ "resourceId": id })).await.ok();
                data.resume(&id);
            }
            _ => return None,
        }
        Some(())
    }

    pub async fn set_active(&mut self, user: usize, active: bool) {
        let id = self.users[user].id.clone();
        self.world.admin.set_active(&id, active).await.ok();
        self.model.data.access.users.get_mut(&id).unwrap().deactivated = !active;
        if active {
            self.users[user] = self.users[user].again().await;
        }
    }

    async fn insert(&mut self, id: &str, row: Row) {
        let named = Value::from_iter(self.model.tables[id].columns.into_iter().zip(row.clone()));
        self.owner(id).change("insertRows", json!({ "dataSetId": id, "rows": [named] })).await.ok();
        self.model.tables.get_mut(id).unwrap().rows.push(row);
    }

    /// Deletes one and adds others, so that their number changes too. Returns how many it touched.
    pub async fn change_rows_hidden_from(&mut self, reader: &str) -> usize {
        let mut touched = 0;
        for id in [0, 1].map(|index| self.data_sets[index].clone()) {
            let (owner, rows) = (self.owner(&id), &self.model.tables[&id].rows);
            if let Some(index) = rows.iter().position(|row| !self.model.gives(reader, &id, row)) {
                let ids =
                    owner.all("dataRows", json!({ "dataSetId": id, "first": 500 }), "id").await;
                owner
                    .change("deleteRows", json!({ "dataSetId": id, "rowIds": [ids[index]["id"]] }))
                    .await
                    .ok();
                self.model.tables.get_mut(&id).unwrap().rows.remove(index);
                touched += 1;
            }
            for row in [self.some_row(), self.some_row()] {
                if !self.model.gives(reader, &id, &row) && self.model.tables[&id].rows.len() < 14 {
                    self.insert(&id, row).await;
                    touched += 1;
                }
            }
        }
        touched
    }
}
