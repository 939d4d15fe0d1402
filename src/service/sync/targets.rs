//! A sync's resource items, and the stored resources and owners that they name.

use std::sync::Arc;

use entity::resource::{Column, Entity};
use foldhash::HashMap;

use super::Item;
use super::references::References;
use crate::model::{Error, Name, ResourceId, ResourceKind, Result};
use crate::policy::{Resource, User};
use crate::service::request::acting::ForUser;
use crate::service::resources::sharing::Terms;
use crate::service::{Situation, Writing};
use crate::store::Wanted;

pub struct ShareWish {
    /// An ID or a reference.
    pub grantee: String,
    pub terms: Terms,
}

/// Owners, data sets and grantees are IDs or references.
pub struct ResourceWish {
    pub kind: ResourceKind,
    pub name: Option<Name>,
    pub owner: Option<String>,
    pub data_set: Option<String>,
    pub shares: Option<Vec<ShareWish>>,
}

pub(super) type ResourceItem = Item<ResourceWish>;

/// What the items name, as it stands between two steps.
pub(super) struct Targets {
    pub references: References,
    ids: HashMap<String, ResourceId>,
    /// The caller, with the roles that this sync has given them.
    pub caller: Arc<User>,
    situation: Situation,
}

impl Targets {
    pub async fn load(writing: &Writing<'_>, items: &[ResourceItem]) -> Result<Self> {
        let (mut owners, mut data_sets, mut grantees) = (Vec::new(), Vec::new(), Vec::new());
        for Item { wish, .. } in items {
            owners.extend(wish.owner.as_deref());
            data_sets.extend(wish.data_set.as_deref());
            grantees.extend(wish.shares.iter().flatten().map(|share| share.grantee.as_str()));
        }
        let references =
            References::load(writing, [&owners[..], &data_sets, &grantees].concat()).await?;
        let names = items.iter().map(|item| item.external_id.to_string()).collect();
        let of_items = writing.among_texts(Column::ExternalId, names);
        let ids =
            writing.pairs::<Entity, String, ResourceId>(Column::ExternalId, Column::Id, of_items);
        let ids: HashMap<_, _> = ids.await?.into_iter().collect();
        let wanted = Wanted::resources(ids.values().copied().chain(references.locals(data_sets)));
        let situation = writing.situation(wanted.and_users(references.locals(owners))).await?;
        Ok(Self { references, ids, caller: situation.actor.clone(), situation })
    }

    /// The resource that an item is about, with its owner.
    pub fn existing(&self, item: &ResourceItem) -> Option<(Arc<Resource>, Arc<User>)> {
        let facts = &self.situation.facts;
        let resource = facts.resources.get(self.ids.get(&*item.external_id)?)?;
        Some((resource.clone(), facts.owner_of(resource).ok()?.clone()))
    }

    pub fn owner(&self, text: &str) -> Result<&Arc<User>> {
        let owner = self.situation.facts.user(self.references.id("ownerId", text)?);
        owner.map_err(|error| error.in_field("ownerId"))
    }

    pub fn seen_by(&mut self, actor: &Arc<User>) -> &Situation {
        self.situation.actor = actor.clone();
        &self.situation
    }
}

/// Goes on as a resource's owner.
pub(super) fn as_owner<'a, 'call>(
    writing: &'a mut Writing<'call>,
    owner: &Arc<User>,
) -> Result<ForUser<'a, 'call>> {
    let advice = " Use `handOver`, or name another `ownerId` as an administrator.";
    let hint = if owner.active { "" } else { advice };
    let explain =
        |error: Error| Error { message: format!("This takes its owner. {error}{hint}"), ..error };
    writing.for_user(owner).map_err(|error| explain(error).in_field("ownerId"))
}
