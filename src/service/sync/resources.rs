//! The resources of a sync. Whatever only an owner can do is done by acting for them.

use std::sync::Arc;

use indexmap::IndexMap;

use super::shares;
use super::targets::{ResourceItem, ResourceWish, Targets, as_owner};
use super::{Tally, needed};
use crate::model::{Error, Ref, ResourceId, ResourceKind, Result};
use crate::policy::people::Bearer;
use crate::policy::services::may_mirror;
use crate::policy::{self, Resource, User};
use crate::service::Writing;
use crate::service::access::can;
use crate::service::resources::lifecycle::{self, Label, NewResources};
use crate::service::resources::ownership::{self, Transfer};

pub(super) async fn sync(
    writing: &mut Writing<'_>,
    items: &[ResourceItem],
    tally: &mut Tally,
) -> Result<()> {
    if items.is_empty() {
        return Ok(());
    }
    let mut targets = Targets::load(writing, items).await?;
    if transfer(writing, &mut targets, items, tally).await? {
        targets = Targets::load(writing, items).await?;
    }
    // A report can be made only once its data set is there, and shared with its owner.
    let (data_sets, others): (Vec<_>, Vec<_>) =
        items.iter().partition(|item| item.wish.kind == ResourceKind::DataSet);
    for (part, is_last) in [(data_sets, false), (others, true)] {
        if create(writing, &mut targets, &part, tally).await? {
            targets = Targets::load(writing, items).await?;
        }
        for item in &part {
            rename(writing, &mut targets, item, tally).await.map_err(item.blame())?;
        }
        if shares::sync(writing, &targets, &part, tally).await? && !is_last {
            targets = Targets::load(writing, items).await?;
        }
    }
    Ok(())
}

/// Everything moves at once, so that a report moves with its data set unstopped.
/// Says whether anything did.
async fn transfer(
    writing: &mut Writing<'_>,
    targets: &mut Targets,
    items: &[ResourceItem],
    tally: &mut Tally,
) -> Result<bool> {
    let mut moves = IndexMap::new();
    for item in items {
        let Some((resource, owner)) = targets.existing(item) else { continue };
        let heir = heir(writing, targets, item, &resource, &owner).map_err(item.blame())?;
        if let Some(heir) = heir {
            // An administrator transfers in their own right, also from an owner who is deactivated.
            let giver =
                if writing.actor.is_administrator() { writing.actor.clone() } else { owner };
            let id = Ref::new(resource.domain, resource.id);
            let as_giver = as_owner(writing, &giver).map_err(item.blame())?;
            let permit = targets.seen_by(&as_giver.actor).permit(id, can::TransferOwnership);
            permit.map_err(item.blame())?;
            let entry = moves.entry((giver.id, heir.id));
            entry.or_insert_with(|| (giver, heir, Vec::new())).2.push(resource.id);
            tally.changed.insert(item.place);
        }
    }
    if moves.is_empty() {
        return Ok(false);
    }
    let all = Vec::from_iter(moves.values().flat_map(|(.., ids)| ids).copied());
    let transfer = Transfer::begin(writing, &all).await?;
    for (giver, heir, ids) in moves.values() {
        transfer.give(&mut *writing.for_user(giver)?, ids, heir).await?;
    }
    transfer.finish(writing).await.map(|()| true)
}

/// Checks an item against the resource that it is about, and finds its new owner if it has one.
fn heir(
    writing: &Writing<'_>,
    targets: &Targets,
    item: &ResourceItem,
    resource: &Resource,
    owner: &User,
) -> Result<Option<Arc<User>>> {
    may_mirror(&writing.actor, owner)?;
    let unchangeable =
        |field, message| Error::duplicate(field, Some(resource.mention().id), message);
    if item.wish.kind != resource.kind {
        let noun = resource.kind.noun();
        let message = format!("This is the external ID of a {noun}, and a kind never changes.");
        return Err(unchangeable("kind", message));
    }
    if let Some(text) = &item.wish.data_set {
        let wished = writing.local(targets.references.id::<ResourceId>("dataSetId", text)?);
        if wished.is_none() || resource.sources != [wished] {
            let message = "This report is built on another data set, and that never changes.";
            return Err(unchangeable("dataSetId", message.into()));
        }
    }
    let heir = item.wish.owner.as_ref().map(|text| targets.owner(text)).transpose()?;
    let Some(heir) = heir.filter(|heir| heir.id != owner.id) else { return Ok(None) };
    ownership::require_eligible(heir, "ownerId")?;
    // Or the same call would be refused the next time.
    may_mirror(&writing.actor, heir).map_err(|error| error.in_field("ownerId"))?;
    Ok(Some(heir.clone()))
}

/// Says whether there was anything to create.
async fn create(
    writing: &mut Writing<'_>,
    targets: &mut Targets,
    items: &[&ResourceItem],
    tally: &mut Tally,
) -> Result<bool> {
    let (mut new, earlier) = (NewResources::default(), tally.created.len());
    for item in items {
        if targets.existing(item).is_none() {
            add(writing, targets, item, &mut new).map_err(item.blame())?;
            tally.created.insert(item.place);
        }
    }
    new.store(writing).await?;
    Ok(tally.created.len() > earlier)
}

fn add(
    writing: &mut Writing<'_>,
    targets: &mut Targets,
    item: &ResourceItem,
    new: &mut NewResources,
) -> Result<()> {
    let ResourceWish { kind, name, owner, data_set, .. } = &item.wish;
    let label =
        Label { external_id: Some(item.external_id.clone()), ..needed("name", name)?.into() };
    let owner = match owner {
        None if !writing.actor.is_service() => targets.caller.clone(),
        given => targets.owner(&needed("ownerId", given)?)?.clone(),
    };
    let mut writing = as_owner(writing, &owner)?;
    policy::may_create(&owner, *kind)?;
    writing.may_set_external_id(Bearer::ResourceOf(&owner))?;
    let mut sources = Vec::new();
    if *kind == ResourceKind::Report {
        let id = targets.references.id("dataSetId", &needed("dataSetId", data_set)?)?;
        let source = targets.seen_by(&owner).buildable(id, "dataSetId");
        sources.push(source.map_err(|error| error.at("its data set, for its owner"))?);
    }
    let row = lifecycle::new_row(*kind, label, &owner, writing.now);
    new.add(&mut writing, row, &owner, &sources).map(drop)
}

async fn rename(
    writing: &mut Writing<'_>,
    targets: &mut Targets,
    item: &ResourceItem,
    tally: &mut Tally,
) -> Result<()> {
    let Some(((resource, owner), name)) = targets.existing(item).zip(item.wish.name.as_ref())
    else {
        return Ok(());
    };
    if **name != resource.name {
        let mut writing = as_owner(writing, &owner)?;
        let permit =
            targets.seen_by(&owner).permit(Ref::new(resource.domain, resource.id), can::Edit)?;
        lifecycle::describe(&mut writing, &permit, Some(name.clone()), None).await?;
        tally.changed.insert(item.place);
    }
    Ok(())
}
