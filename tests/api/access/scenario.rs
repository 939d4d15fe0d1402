//! A random domain and random changes to it, made on the server and on the naive model alike.

use std::collections::BTreeMap;

use rand::prelude::*;

use super::naive::{self, CONTROLS, Model, Resource, Share};
use crate::harness::*;

pub struct Scenario {
    pub world: World,
    pub model: Model,
    /// In order of creation: IDs are random, and a seed must always give the same story.
    pub users: Vec<Client>,
    pub resources: Vec<String>,
    groups: Vec<String>,
    everyone: String,
    random: SmallRng,
    /// If it goes by references: the one that each ID has at present.
    references: Option<BTreeMap<String, String>>,
}

/// A mutation that is expected to succeed, and the model as it will be afterwards.
pub struct Step {
    pub caller: Client,
    pub mutation: &'static str,
    pub input: Value,
    pub after: Model,
}

impl Scenario {
    pub async fn new(seed: u64, flags: &[&str]) -> Self {
        let mut world = World::with(flags).await;
        world.root.change("updateSettings", json!({ "accessTokenMinutes": 1440 })).await.ok();
        (world.admin, world.root) = (world.admin.again().await, world.root.again().await);
        let (mut users, mut model) = (vec![world.admin.clone()], Model::default());
        model
            .users
            .insert(world.admin.id.clone(), naive::User { admin: true, ..Default::default() });
        for index in 0..4 {
            users.push(world.maker(&format!("user {index}")).await);
            model.users.insert(users[index + 1].id.clone(), naive::User::default());
        }
        let everyone = world.admin.everyone().await;
        model.users.values_mut().for_each(|user| user.groups.push(everyone.clone()));
        let mut scenario = Self {
            everyone,
            world,
            model,
            users,
            resources: Vec::new(),
            groups: Vec::new(),
            random: SmallRng::seed_from_u64(seed),
            references: None,
        };
        scenario.replenish().await;
        scenario
    }

    async fn replenish(&mut self) {
        self.resources.retain(|id| self.model.resources.contains_key(id));
        while self.groups.len() < 3 {
            self.groups.push(
                self.world.admin.group(&self.random.random::<u32>().to_string(), &[], &[]).await,
            );
        }
        while self.resources.len() < 4 {
            let Some(owner) = self.some_active_user() else { return };
            let mut sources = self
                .resources
                .iter()
                .filter(|id| self.model.actions(&owner.id, id).contains(&"BUILD_ON"));
            let (id, is_data_set) = match (self.random.random_range(0..3), sources.next_back()) {
                (0, _) => (owner.data_set("Data").await, true),
                (1, Some(source)) => (owner.report_on(source, "Report").await, false),
                _ => (owner.dashboard("Board").await, false),
            };
            self.model.resources.insert(
                id.clone(),
                Resource { is_data_set, owner: owner.id, shares: BTreeMap::new() },
            );
            self.resources.push(id);
        }
    }

    /// From here on, everything is named by a reference, and those keep moving.
    pub async fn go_by_references(&mut self) {
        self.references = Some(BTreeMap::new());
        self.move_references().await;
    }

    /// Gives what is new the external ID of something that was deleted, and swaps two.
    async fn move_references(&mut self) {
        let Some(references) = &mut self.references else { return };
        let users = Vec::from_iter(self.users.iter().map(|user| user.id.clone()));
        let kinds = [("user", &users), ("group", &self.groups), ("resource", &self.resources)];
        references.retain(|id, _| kinds.iter().any(|(_, ids)| ids.contains(id)));
        let (admin, swapping) = (&self.world.admin, self.random.random_range(0..kinds.len() + 2));
        for (index, (kind, ids)) in kinds.into_iter().enumerate() {
            let mut order = ids.clone();
            order.shuffle(&mut self.random);
            for id in order.iter().take(if index == swapping { 2 } else { 0 }) {
                admin.set_external_id(id, None).await.ok();
                references.remove(id);
            }
            for id in order.iter().filter(|id| !references.contains_key(*id)).collect::<Vec<_>>() {
                let is_free = |number: &u32| {
                    references.values().all(|taken| *taken != format!("{kind}:{number}"))
                };
                let number = (0..).find(is_free).unwrap();
                admin.set_external_id(id, Some(&number.to_string())).await.ok();
                references.insert(id.clone(), format!("{kind}:{number}"));
            }
        }
    }

    /// The same input, with references in place of its IDs if the scenario goes by those.
    pub fn named(&self, input: &Value) -> Value {
        let replace =
            |text: String, (id, reference): (&String, &String)| text.replace(id, reference);
        serde_json::from_str(&self.references.iter().flatten().fold(input.to_string(), replace))
            .unwrap()
    }

    /// Never the first administrator, who must stay what they are.
    fn some_active_user(&mut self) -> Option<Client> {
        self.users[1..]
            .iter()
            .filter(|user| !self.model.users[&user.id].deactivated)
            .choose(&mut self.random)
            .cloned()
    }

    /// Lets time pass now and then, and thinks of a change.
    pub fn next_step(&mut self) -> Step {
        if self.random.random_ratio(1, 6) {
            self.model.minute += 10;
            self.world.advance_minutes(10);
        }
        loop {
            if let Some(step) = self.try_step() {
                return step;
            }
        }
    }

    fn try_step(&mut self) -> Option<Step> {
        let (mut after, heir, random) =
            (self.model.clone(), self.some_active_user(), &mut self.random);
        let (user, group) =
            (self.users[1..].choose(random)?.id.clone(), self.groups.choose(random)?.clone());
        let (id, mut caller) = (self.resources.choose(random)?.clone(), self.world.admin.clone());
        let resource = after.resources.get_mut(&id)?;
        let owner = self
            .users
            .iter()
            .find(|user| user.id == resource.owner && !self.model.users[&user.id].deactivated);
        let grantee = match random.random_range(0..6) {
            0 => self.everyone.clone(),
            1 | 2 => self.users.choose(random)?.id.clone(),
            _ => group.clone(),
        };
        let roles = |admin: bool| {
            Vec::from_iter(
                ["DATA_MANAGER", "REPORT_EDITOR"]
                    .into_iter()
                    .chain(admin.then_some("DOMAIN_ADMIN")),
            )
        };
        let (mutation, input) = match random.random_range(0..30) {
            0..12 if grantee != resource.owner => {
                let viewer =
                    if resource.is_data_set { "VIEWER" } else { CONTROLS.choose(random)? };
                let terms = if random.random_ratio(1, 5) { "EDITOR" } else { viewer };
                // Between two of the clock's steps, so that the real seconds that pass cannot matter.
                let until_minute = random
                    .random_ratio(1, 3)
                    .then(|| self.model.minute + 10 * random.random_range(1..3));
                let mut grant = grant(&id, &grantee, terms);
                grant["expiresAt"] = json!(until_minute.map(|minute| in_minutes(minute - 5)));
                resource.shares.insert(grantee, Share { terms, until_minute });
                caller = owner?.clone();
                ("share", json!({ "grants": [grant] }))
            }
            12..16 => {
                resource.shares.remove(&grantee)?;
                caller = owner?.clone();
                ("unshare", json!({ "grants": [{ "resourceId": id, "granteeId": grantee }] }))
            }
            16..23 => {
                let groups = &mut after.users.get_mut(&user)?.groups;
                let left = groups
                    .iter()
                    .position(|joined| *joined == group)
                    .map(|position| groups.remove(position));
                groups.extend(left.is_none().then(|| group.clone()));
                (
                    if left.is_some() { "removeGroupMembers" } else { "addGroupMembers" },
                    json!({ "groupId": group, "userIds": [user] }),
                )
            }
            23 => {
                let admin = &mut after.users.get_mut(&user)?.admin;
                *admin = !*admin;
                ("setRoles", json!({ "holderId": user, "roles": roles(*admin) }))
            }
            24 => {
                let was_admin = after.admin_groups.contains(&group);
                after.admin_groups.retain(|other| *other != group);
                after.admin_groups.extend((!was_admin).then(|| group.clone()));
                ("setRoles", json!({ "holderId": group, "roles": roles(!was_admin) }))
            }
            25 | 26 => {
                resource.owner = heir?.id;
                resource.shares.remove(&resource.owner);
                caller = owner.filter(|_| random.random()).unwrap_or(&caller).clone();
                ("transferOwnership", json!({ "resourceId": id, "newOwnerId": resource.owner }))
            }
            27 => {
                let deactivated = &mut after.users.get_mut(&user)?.deactivated;
                *deactivated = !*deactivated;
                ("setUserActive", json!({ "userId": user, "active": !*deactivated }))
            }
            28 => {
                after
                    .users
                    .values_mut()
                    .for_each(|user| user.groups.retain(|joined| *joined != group));
                after
                    .resources
                    .values_mut()
                    .for_each(|resource| resource.shares.retain(|grantee, _| *grantee != group));
                ("deleteGroup", json!({ "id": group }))
            }
            29 if !resource.is_data_set => {
                after.resources.remove(&id);
                ("deleteResource", json!({ "id": id }))
            }
            _ => return None,
        };
        Some(Step { caller, mutation, input, after })
    }

    pub async fn take(&mut self, step: Step) {
        step.caller.change(step.mutation, self.named(&step.input)).await.ok();
        self.model = step.after;
        self.groups.retain(|group| step.mutation != "deleteGroup" || step.input["id"] != *group);
        for user in self
            .users
            .iter_mut()
            .filter(|user| step.input["active"] == true && step.input["userId"] == user.id)
        {
            *user = user.again().await;
        }
        self.replenish().await;
        self.move_references().await;
    }

    /// Every user's standing on every resource, as `effectiveAccess` tells it to an administrator.
    pub async fn standings(&self) -> BTreeMap<(String, String), String> {
        let mut all = BTreeMap::new();
        for (pair, access) in self.ask_all("level controls").await {
            all.insert(pair, standing(&access));
        }
        all
    }

    pub async fn ask_all(&self, selection: &str) -> Vec<((String, String), Value)> {
        let pairs: Vec<_> = self
            .users
            .iter()
            .flat_map(|user| self.resources.iter().map(|id| (user.id.clone(), id.clone())))
            .collect();
        let field = |(n, (user, id)): (usize, &(String, String))| {
            let [user, id] = [user, id].map(|id| text(&self.named(&json!(id))));
            format!(
                "a{n}: effectiveAccess(resourceId: \"{id}\", userId: \"{user}\") {{ {selection} }}"
            )
        };
        let answers = self
            .world
            .admin
            .send(
                &format!("{{ {} }}", pairs.iter().enumerate().map(field).collect::<String>()),
                json!({}),
            )
            .await
            .ok();
        pairs
            .into_iter()
            .enumerate()
            .map(|(n, pair)| (pair, answers[format!("a{n}")].clone()))
            .collect()
    }
}
