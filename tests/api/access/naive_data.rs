//! Who can read rows, and by which route, written a second time and as plainly as possible.

use std::collections::{BTreeMap, BTreeSet};

use super::naive::Model;

#[derive(Clone)]
pub struct Tile {
    pub dashboard: String,
    pub report: String,
    pub lent: bool,
}

#[derive(Clone, Default)]
pub struct DataModel {
    pub access: Model,
    /// Of every data set and report.
    pub sources: BTreeMap<String, Vec<String>>,
    pub tiles: BTreeMap<String, Tile>,
    pub published: BTreeSet<String>,
    pub halted: BTreeSet<String>,
    /// For each gift that is not accepted yet, the givers who did not own all of its data.
    pub givers: BTreeMap<String, BTreeSet<String>>,
    /// Pairs of a data set and something that is built on it.
    pub withheld: BTreeSet<(String, String)>,
}

pub const ANYONE_WITH_THE_LINK: &str = "a visitor";

impl DataModel {
    pub fn owner(&self, resource: &str) -> &str {
        &self.access.resources[resource].owner
    }

    /// An owner's rights count also while they are deactivated.
    pub fn as_if_active(&self) -> Model {
        let mut access = self.access.clone();
        access.users.values_mut().for_each(|user| user.deactivated = false);
        access
    }

    pub fn is_withheld(&self, resource: &str) -> bool {
        self.withheld.iter().any(|(_, dependant)| dependant == resource)
    }

    fn can_build(&self, user: &str, resource: &str) -> bool {
        let access = self.as_if_active();
        self.sources[resource]
            .iter()
            .all(|source| access.actions(user, source).contains(&"BUILD_ON"))
    }

    /// Whether its owner can build on all of its sources.
    pub fn is_fed(&self, resource: &str) -> bool {
        self.can_build(self.owner(resource), resource)
    }

    /// Whether nothing but a `resumeData` of its own is missing.
    fn waits(&self, resource: &str) -> bool {
        let mut givers = self.givers.get(resource).into_iter().flatten();
        self.is_fed(resource)
            && !self.is_withheld(resource)
            && (self.halted.contains(resource)
                || givers.any(|giver| !self.can_build(giver, resource)))
    }

    pub fn can_be_resumed(&self, resource: &str) -> bool {
        (self.halted.contains(resource) || self.givers.contains_key(resource))
            && self.is_fed(resource)
            && !self.is_withheld(resource)
    }

    pub fn runs(&self, resource: &str) -> bool {
        self.is_fed(resource)
            && !self.waits(resource)
            && !self.is_withheld(resource)
            && self.sources[resource].iter().all(|source| self.runs(source))
    }

    pub fn running(&self) -> BTreeSet<String> {
        self.sources.keys().filter(|resource| self.runs(resource)).cloned().collect()
    }

    /// Pairs of a reader and the data set, report or tile in which they get rows.
    pub fn routes(&self) -> BTreeSet<(String, String)> {
        let views = |reader: &str, resource: &str| match reader {
            ANYONE_WITH_THE_LINK => {
                self.published.contains(resource)
                    && !self.access.users[self.owner(resource)].deactivated
            }
            user => self.access.standing(user, resource) != "NONE",
        };
        let mut routes = BTreeSet::new();
        for reader in self.access.users.keys().map(String::as_str).chain([ANYONE_WITH_THE_LINK]) {
            for resource in self.running() {
                if views(reader, &resource) {
                    routes.insert((reader.into(), resource));
                }
            }
            for (id, tile) in &self.tiles {
                let own_right = reader != ANYONE_WITH_THE_LINK && views(reader, &tile.report);
                if views(reader, &tile.dashboard)
                    && (tile.lent || own_right)
                    && self.runs(&tile.report)
                {
                    routes.insert((reader.into(), id.clone()));
                }
            }
        }
        routes
    }

    /// A transfer by the owner, who is no administrator.
    pub fn give(&mut self, resource: &str, to: &str) {
        let (giver, sources) =
            (self.owner(resource).to_owned(), self.sources.get(resource).cloned());
        let has_share = sources
            .iter()
            .flatten()
            .any(|source| self.owner(source) != giver || !self.sources[source].is_empty());
        self.transfer(&[resource.into()], to);
        if sources.is_some_and(|sources| !sources.is_empty()) {
            self.givers.entry(resource.into()).or_default().extend(has_share.then_some(giver));
        }
    }

    pub fn delete_user(&mut self, user: &str) {
        for (gift, givers) in self.givers.clone() {
            if givers.contains(user) && !self.can_build(user, &gift) {
                self.halted.insert(gift.clone());
            }
            self.givers.get_mut(&gift).unwrap().remove(user);
        }
        for resource in self.access.resources.values_mut() {
            resource.shares.remove(user);
        }
        self.access.users.remove(user);
    }

    pub fn transfer(&mut self, moved: &[String], to: &str) {
        let before = self.clone();
        for id in moved {
            let resource = self.access.resources.get_mut(id).unwrap();
            resource.owner = to.into();
            resource.shares.remove(to);
            self.published.remove(id);
        }
        for tile in self.tiles.values_mut() {
            match (moved.contains(&tile.dashboard), moved.contains(&tile.report)) {
                (false, false) => {}
                (true, true) => tile.lent &= before.runs(&tile.report),
                _ => tile.lent = false,
            }
        }
        for id in before.sources.keys().filter(|id| !before.runs(id)) {
            let would_restart =
                (!before.is_fed(id) && self.is_fed(id)) || (before.waits(id) && !self.waits(id));
            if moved.contains(id) || would_restart {
                self.halted.insert(id.clone());
            }
        }
    }

    pub fn resume(&mut self, resource: &str) {
        let waited = self.waits(resource);
        self.halted.remove(resource);
        self.givers.remove(resource);
        if waited {
            let built_on_it = self
                .sources
                .iter()
                .filter(|(_, sources)| sources.iter().any(|source| source == resource));
            self.halted.extend(built_on_it.map(|(id, _)| id.clone()));
        }
    }
}
