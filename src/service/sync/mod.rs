//! Making users, groups and resources what a host product says that they are, all or nothing.
//!
//! Each change passes the checks of its own mutation, and they come in an order in which a caller could
//! make them one at a time: groups, users, resources, and deactivations last.

mod activity;
mod groups;
mod references;
mod resources;
mod shares;
mod targets;
mod users;

use std::collections::{HashMap, HashSet};

use self::activity::Switches;
pub use self::groups::GroupWish;
pub use self::targets::{ResourceWish, ShareWish};
pub use self::users::UserWish;
use crate::model::{
    DomainId, EXTERNAL_ID, Error, ExternalId, MAX_BATCH, Ref, Result, UserId, at_most, fold, quoted,
};
use crate::policy::User;
use crate::policy::people::may_set_external_ids;
use crate::service::Call;

/// Of shares, and of memberships, in one call. With the number of items it bounds the time under the lock.
const MAX_LINKS: usize = 20_000;
/// From here on a sync is planned like a bulk load.
const MANY_ITEMS: usize = 100;

/// Where an item stands in the input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    pub list: &'static str,
    pub index: usize,
}

impl Place {
    /// Makes a refusal name the item.
    pub fn blame(self, external_id: &str, error: Error) -> Error {
        if error.cause.is_some() {
            return error;
        }
        let Self { list, index } = self;
        let error = Error { list: Some(list), ..error.at_index(index) };
        error.at(format_args!("{list}[{index}], {}", quoted(external_id)))
    }
}

pub struct Item<Wish> {
    pub place: Place,
    pub external_id: ExternalId,
    pub wish: Wish,
}

impl<Wish> Item<Wish> {
    fn blame(&self) -> impl Fn(Error) -> Error + '_ {
        |error| self.place.blame(&self.external_id, error)
    }
}

pub struct Mirror {
    pub domain: Option<Ref<DomainId>>,
    pub groups: Vec<Item<GroupWish>>,
    pub users: Vec<Item<UserWish>>,
    pub resources: Vec<Item<ResourceWish>>,
    pub dry_run: bool,
}

pub struct Synced {
    pub created: usize,
    pub updated: usize,
    pub unchanged: usize,
    pub passwords_removed: Vec<Ref<UserId>>,
}

/// What has become of the items so far.
#[derive(Default)]
struct Tally {
    created: HashSet<Place>,
    /// These may have been created too.
    changed: HashSet<Place>,
    /// The last item that took an administrator away, preferring an administrator who signs in.
    demotion: Option<Demotion>,
}

struct Demotion {
    place: Place,
    external_id: ExternalId,
    signs_in: bool,
}

impl Tally {
    fn note_demotion<Wish>(&mut self, item: &Item<Wish>, user: &User) {
        let signs_in = user.has_password || user.last_sign_in_at.is_some();
        if user.active && self.demotion.as_ref().is_none_or(|earlier| earlier.signs_in <= signs_in)
        {
            let external_id = item.external_id.clone();
            self.demotion = Some(Demotion { place: item.place, external_id, signs_in });
        }
    }

    /// Settling refuses only a call that shuts the administrators out, so a demotion takes the blame.
    fn blame_demotion(&self, error: Error) -> Error {
        let Some(demotion) = &self.demotion else { return error };
        demotion.place.blame(&demotion.external_id, error)
    }
}

impl Mirror {
    fn len(&self) -> usize {
        self.groups.len() + self.users.len() + self.resources.len()
    }

    fn check(&self) -> Result<()> {
        at_most("input", self.len(), MAX_BATCH)?;
        let memberships = self.users.iter().flat_map(|item| &item.wish.groups).map(Vec::len);
        at_most("groupIds", memberships.sum(), MAX_LINKS)?;
        let shares = self.resources.iter().flat_map(|item| &item.wish.shares).map(Vec::len);
        at_most("shares", shares.sum(), MAX_LINKS)?;

        distinct(&self.groups, EXTERNAL_ID, |item| Some(item.external_id.to_string()))?;
        distinct(&self.groups, "name", |item| item.wish.name.as_deref().map(fold))?;
        distinct(&self.users, EXTERNAL_ID, |item| Some(item.external_id.to_string()))?;
        distinct(&self.users, "email", |item| item.wish.email.as_deref().map(fold))?;
        distinct(&self.resources, EXTERNAL_ID, |item| Some(item.external_id.to_string()))
    }
}

fn distinct<Wish>(
    items: &[Item<Wish>],
    field: &'static str,
    key: impl Fn(&Item<Wish>) -> Option<String>,
) -> Result<()> {
    let mut seen = HashMap::new();
    for item in items {
        if let Some(Place { list, index }) = key(item).and_then(|key| seen.insert(key, item.place))
        {
            let message = format!("{list}[{index}] has the same `{field}`.");
            return Err(item.blame()(Error::bad_input(field, message)));
        }
    }
    Ok(())
}

fn needed<T: Clone>(field: &'static str, given: &Option<T>) -> Result<T> {
    let message = || format!("Nothing has this external ID yet, and creating it takes `{field}`.");
    given.clone().ok_or_else(|| Error::bad_input(field, message()))
}

pub async fn run(call: &Call, mirror: &Mirror) -> Result<Synced> {
    mirror.check()?;
    let (mut writing, mut tally) =
        (call.write(call.tenant(mirror.domain)?).await?, Tally::default());
    may_set_external_ids(&writing.id_setter)?;
    if mirror.len() >= MANY_ITEMS {
        writing.expect_many_rows().await?;
    }
    let mut switches = Switches::default();
    if !mirror.groups.is_empty() || !mirror.users.is_empty() {
        let adoptable = users::Adoptable::load(&writing, &mirror.users).await?;
        groups::sync(&mut writing, &mirror.groups, &mut tally).await?;
        switches = users::sync(&mut writing, &mirror.users, &adoptable, &mut tally).await?;
    }
    resources::sync(&mut writing, &mirror.resources, &mut tally).await?;
    switches.store(&mut writing, false).await?;
    let passwords_removed = writing.settle().await.map_err(|error| tally.blame_demotion(error))?;
    writing.commit_unless(mirror.dry_run).await?;

    let (created, updated) =
        (tally.created.len(), tally.changed.difference(&tally.created).count());
    Ok(Synced { created, updated, unchanged: mirror.len() - created - updated, passwords_removed })
}
