//! Over random shares, transfers and resumes, the rows that people really get agree with the naive
//! model, and no transfer or resume opens a route that it should not.

use std::collections::{BTreeMap, BTreeSet};

use rand::prelude::*;

use super::naive::{Resource, Share, User};
use super::naive_data::{ANYONE_WITH_THE_LINK, DataModel, Tile};
use crate::harness::*;

const STEPS: usize = 60;

struct Story {
    world: World,
    model: DataModel,
    users: Vec<Client>,
    /// Holds all of `users`, so that a former owner can keep a share.
    group: String,
    /// In order of creation: IDs are random, and a seed must always give the same story.
    resources: Vec<String>,
    dashboard: String,
    view_of_report: Vec<(String, String)>,
    links: BTreeMap<String, String>,
    random: SmallRng,
}

impl Story {
    /// One user's data, and another's join, reports and dashboard on it.
    async fn new(seed: u64) -> Self {
        let world = World::new().await;
        let users = vec![
            world.maker("supplier").await,
            world.maker("builder").await,
            world.maker("third").await,
        ];
        let group = world
            .admin
            .group("All", &[], &Vec::from_iter(users.iter().map(|user| user.id.as_str())))
            .await;
        let (supplier, builder) = (users[0].clone(), users[1].clone());
        let dashboard = builder.dashboard("Board").await;
        let (model, resources, view_of_report, links) = Default::default();
        let random = SmallRng::seed_from_u64(seed);
        let mut story = Self {
            world,
            model,
            users,
            group,
            resources,
            dashboard: dashboard.clone(),
            view_of_report,
            links,
            random,
        };
        for user in &story.users {
            story.model.access.users.insert(
                user.id.clone(),
                User { groups: vec![story.group.clone()], ..User::default() },
            );
        }

        let data = supplier.data_set_of("k,n\na,5").await;
        story.note(&data, &supplier, true, Some(vec![]));
        story.share(&data, &builder.id).await;
        let joined = builder.join(&data, &data, "k", "k").await;
        story.note(&joined, &builder, true, Some(vec![data.clone()]));
        story.note(&dashboard, &builder, false, None);
        story.share(&dashboard, &story.group.clone()).await;
        for source in [data, joined] {
            let report = builder.report_on(&source, "Report").await;
            story.note(&report, &builder, false, Some(vec![source]));
            let view = builder.view(&report, json!({ "groupBy": ["k"], "indicators": [] })).await;
            story.view_of_report.push((report.clone(), view.clone()));
            story.place(&report, &view).await;
        }
        story
    }

    fn note(&mut self, id: &str, owner: &Client, is_data_set: bool, sources: Option<Vec<String>>) {
        let resource = Resource { is_data_set, owner: owner.id.clone(), shares: BTreeMap::new() };
        self.model.access.resources.insert(id.into(), resource);
        self.model.sources.extend(sources.map(|sources| (id.into(), sources)));
        self.resources.push(id.into());
    }

    fn owner(&self, resource: &str) -> Client {
        self.users.iter().find(|user| user.id == self.model.owner(resource)).unwrap().clone()
    }

    fn shares(&mut self, resource: &str) -> &mut BTreeMap<String, Share> {
        &mut self.model.access.resources.get_mut(resource).unwrap().shares
    }

    async fn share(&mut self, resource: &str, grantee: &str) {
        self.owner(resource).share(resource, grantee, "EDITOR").await;
        self.shares(resource).insert(grantee.into(), Share { terms: "EDITOR", until_minute: None });
    }

    async fn place(&mut self, report: &str, view: &str) {
        let (dashboard, placer) = (self.dashboard.clone(), self.owner(&self.dashboard));
        let (id, lent) =
            (placer.tile(&dashboard, view).await, self.model.owner(report) == placer.id);
        self.model.tiles.insert(id, Tile { dashboard, report: report.into(), lent });
    }

    /// Makes one change, if the dice give one that can be made.
    async fn step(&mut self) -> Option<Change> {
        let resource = self.resources.choose(&mut self.random)?.clone();
        let (owner, other) =
            (self.owner(&resource), self.users.choose(&mut self.random)?.id.clone());
        match self.random.random_range(0..24) {
            0..3 if other != owner.id => {
                let grantee =
                    if self.random.random_ratio(1, 3) { self.group.clone() } else { other };
                self.share(&resource, &grantee).await;
            }
            3..7 => {
                for grantee in Some(std::mem::take(self.shares(&resource)))
                    .filter(|all| !all.is_empty())?
                    .keys()
                {
                    owner.unshare(&resource, grantee).await;
                }
            }
            7..11 if other != owner.id => {
                owner.transfer(&resource, &other).await.ok();
                self.model.give(&resource, &other);
                return Some(Change::Transfer { to: other });
            }
            11 if other != owner.id => {
                self.offboard(&owner, &other).await;
                return Some(Change::Transfer { to: other });
            }
            12..20 if self.model.can_be_resumed(&resource) => {
                owner.change("resumeData", json!({ "resourceId": resource })).await.ok();
                self.model.resume(&resource);
                return Some(Change::Resume(resource));
            }
            20 | 21 if !self.model.access.resources[&resource].is_data_set => {
                self.links.insert(resource.clone(), owner.publish(&resource).await);
                self.model.published.insert(resource);
            }
            22 if self.model.tiles.len() < 5 => {
                let (report, view) = self.view_of_report.choose(&mut self.random)?.clone();
                let standing =
                    self.model.access.standing(self.model.owner(&self.dashboard), &report);
                (standing != "NONE").then_some(())?;
                self.place(&report, &view).await;
            }
            _ => return None,
        }
        Some(Change::Other)
    }

    /// A newcomer takes the leaver's place in the story.
    async fn offboard(&mut self, leaver: &Client, successor: &str) {
        self.world
            .admin
            .change("deleteUser", json!({ "id": leaver.id, "successorId": successor }))
            .await
            .ok();
        let owned = self.resources.iter().filter(|id| self.model.owner(id) == leaver.id);
        self.model.transfer(&Vec::from_iter(owned.cloned()), successor);
        self.model.delete_user(&leaver.id);

        let newcomer = self.world.maker(&format!("newcomer {}", self.random.random::<u32>())).await;
        self.model.access.users.insert(newcomer.id.clone(), User::default());
        self.users.retain(|user| user.id != leaver.id);
        self.users.push(newcomer);
    }

    /// Tries every route for rows, and returns those that gave some.
    async fn real_routes(&self) -> BTreeSet<(String, String)> {
        let view_data = |id| format!("viewData(viewId: \"{id}\") {{ rows }}");
        let data_sets =
            self.resources.iter().filter(|id| self.model.access.resources[*id].is_data_set);
        let targets: Vec<_> = data_sets
            .map(|id| (id, format!("dataRows(dataSetId: \"{id}\") {{ nodes {{ values }} }}")))
            .chain(self.view_of_report.iter().map(|(report, view)| (report, view_data(view))))
            .chain(self.model.tiles.keys().map(|tile| (tile, view_data(tile))))
            .collect();
        let fields: String =
            targets.iter().enumerate().map(|(n, (_, field))| format!("a{n}: {field}")).collect();

        let mut routes = BTreeSet::new();
        for user in &self.users {
            let reply = user.send(&format!("{{ {fields} }}"), json!({})).await;
            let read = targets
                .iter()
                .enumerate()
                .filter(|(n, _)| !reply.data()[format!("a{n}")].is_null());
            routes.extend(read.map(|(_, (target, _))| (user.id.clone(), (*target).clone())));
        }
        for (resource, token) in &self.links {
            let reply = self
                .world
                .anonymous
                .ask(
                    "publication",
                    json!({ "token": token }),
                    "views { layout { y } data { rows } }",
                )
                .await;
            for view in reply.data()["views"]
                .as_array()
                .into_iter()
                .flatten()
                .filter(|view| !view["data"].is_null())
            {
                let target = if view["layout"].is_null() {
                    resource.clone()
                } else {
                    self.tile_at(&view["layout"]).await
                };
                routes.insert((ANYONE_WITH_THE_LINK.into(), target));
            }
        }
        routes
    }

    /// A publication shows no IDs.
    async fn tile_at(&self, layout: &Value) -> String {
        let board =
            self.world.root.node(&self.dashboard, "Dashboard", "tiles { id layout { y } }").await;
        text(
            &board["tiles"]
                .as_array()
                .unwrap()
                .iter()
                .find(|tile| tile["layout"] == *layout)
                .unwrap()["id"],
        )
    }
}

#[derive(Debug)]
enum Change {
    Transfer { to: String },
    Resume(String),
    Other,
}

#[tokio::test]
async fn only_a_new_owner_gains_by_a_transfer_and_a_resume_restarts_only_what_it_names() {
    let (mut resumes, mut link_reads) = (0, 0);
    for seed in 1..=3 {
        let mut story = Story::new(seed).await;
        let mut before = story.real_routes().await;
        for number in 0..STEPS {
            let change = loop {
                if let Some(change) = story.step().await {
                    break change;
                }
            };
            let (after, context) =
                (story.real_routes().await, format!("seed {seed}, step {number}: {change:?}"));
            assert_eq!(after, story.model.routes(), "{context}");

            // The rule itself, on what the server really did: the model could share its mistake.
            for (reader, target) in &after - &before {
                let shown = story.model.tiles.get(&target).map_or(&target, |tile| &tile.report);
                match &change {
                    Change::Transfer { to } => assert_eq!(reader, *to, "{context}"),
                    Change::Resume(named) => assert_eq!(shown, named, "{context}"),
                    Change::Other => {}
                }
            }
            resumes += usize::from(matches!(change, Change::Resume(_)));
            link_reads += after.iter().filter(|route| route.0 == ANYONE_WITH_THE_LINK).count();
            before = after;
        }
    }
    assert!(resumes > 10 && link_reads > 10, "{resumes} resumes and {link_reads} reads by link");
}
