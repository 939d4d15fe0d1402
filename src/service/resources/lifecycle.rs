//! Creating, describing and deleting resources.

use std::collections::BTreeMap;
use std::sync::Arc;

use entity::resource::{ActiveModel, Column, Entity, Model};
use entity::source;
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use super::lineage::dependants;
use crate::model::{
    Action, Error, Event, EventKind, ExternalId, Feature, GlobalId, Mention, Name, Named, Prose,
    Ref, ResourceId, ResourceKind, Result, Timestamp, Values, counted, random_id, sort_key,
};
use crate::policy::people::Bearer;
use crate::policy::{self, Resource, User};
use crate::service::access::{Permit, can};
use crate::service::external_ids::ExternalIdChange;
use crate::service::{Call, SeenResource, Situation, Writing};
use crate::store::{Wanted, Write};

pub struct Label {
    pub name: Name,
    pub description: Option<Prose>,
    pub external_id: Option<ExternalId>,
}

impl From<Name> for Label {
    fn from(name: Name) -> Self {
        Self { name, description: None, external_id: None }
    }
}

impl Writing<'_> {
    pub(in crate::service) async fn commit_showing(self, id: ResourceId) -> Result<SeenResource> {
        let known = self.situation(Wanted::resources([id])).await?.known(id)?;
        self.commit().await?;
        Ok(known)
    }

    /// Records that what a resource holds has changed, but not how.
    pub(in crate::service) async fn touch(
        &mut self,
        resource: &Permit<can::Edit>,
        kind: EventKind,
    ) -> Result<()> {
        self.update(
            Column::Id.eq(resource.id),
            ActiveModel { updated_at: Set(self.now), ..Default::default() },
        )
        .await?;
        self.record([Event::new(kind, resource.mention())]);
        Ok(())
    }

    /// A new resource of the caller's, on sources that they were checked to build on.
    pub(in crate::service) async fn add_resource(
        &mut self,
        kind: ResourceKind,
        label: Label,
        sources: &[Permit<can::BuildOn>],
    ) -> Result<ResourceId> {
        let owner = self.actor.clone();
        self.claim(Bearer::ResourceOf(&owner), label.external_id.as_deref()).await?;
        let (mut new, row) = (NewResources::default(), new_row(kind, label, &owner, self.now));
        let id = new.add(self, row, &owner, sources)?;
        new.store(self).await.map(|()| id)
    }
}

/// Resources that have been authorized, to be stored together.
#[derive(Default)]
pub(in crate::service) struct NewResources {
    rows: Vec<Model>,
    links: Vec<source::Model>,
}

impl NewResources {
    pub fn add(
        &mut self,
        write: &mut Write,
        row: Model,
        owner: &User,
        sources: &[Permit<can::BuildOn>],
    ) -> Result<ResourceId> {
        let (domain_id, resource_id) = (row.domain_id, row.id);
        let mention = Mention { id: GlobalId::new(domain_id, resource_id), name: row.name.clone() };
        let (name, external_id) = (&row.name, row.external_id.as_deref());
        let values =
            Values::Resource { kind: Named::stored(&row.kind)?, name, owner_id: None, external_id };
        let event = Event::new(EventKind::ResourceCreated, mention).subject(owner.mention());
        write.record([event.after(values)]);
        self.links.extend((0..).zip(sources).map(|(position, source)| source::Model {
            domain_id,
            resource_id,
            position,
            source_id: source.id,
            withheld: false,
        }));
        let (generation, source_count) = (write.domain().generation, sources.len() as i32);
        self.rows.push(Model { generation, source_count, ..row });
        Ok(resource_id)
    }

    pub async fn store(self, write: &Write) -> Result<()> {
        write.insert(self.rows).await?;
        write.insert(self.links).await
    }
}

pub(in crate::service) fn new_row(
    kind: ResourceKind,
    label: Label,
    owner: &User,
    now: Timestamp,
) -> Model {
    Model {
        domain_id: owner.domain,
        id: random_id(),
        kind: kind.name().into(),
        owner_id: owner.id,
        sort_key: sort_key(&label.name),
        name: label.name.into(),
        description: label.description.map(Into::into),
        source_count: 0,
        halted: false,
        row_rules_on: false,
        row_rules_version: 0,
        givers: None,
        console_key: None,
        link_hash: None,
        created_at: now,
        updated_at: now,
        generation: 0,
        external_id: label.external_id.map(Into::into),
    }
}

/// `data_set` is given for a report, and only then.
pub async fn create(
    call: &Call,
    kind: ResourceKind,
    label: Label,
    data_set: Option<Ref<ResourceId>>,
) -> Result<SeenResource> {
    let mut writing = call.write(call.caller()?.domain).await?;
    policy::may_create(&writing.actor, kind)?;
    let source = match data_set {
        Some(id) => Some(buildable(&writing, id, "dataSetId").await?),
        None => None,
    };
    let id = writing.add_resource(kind, label, source.as_slice()).await?;
    writing.commit_showing(id).await
}

pub(in crate::service) async fn buildable(
    writing: &Writing<'_>,
    id: Ref<ResourceId>,
    field: &'static str,
) -> Result<Permit<can::BuildOn>> {
    writing.about(id).await?.buildable(id, field)
}

impl Situation {
    pub(in crate::service) fn buildable(
        &self,
        id: Ref<ResourceId>,
        field: &'static str,
    ) -> Result<Permit<can::BuildOn>> {
        let viewed = self
            .permit(id, can::View)
            .and_then(|found| found.of_kind(ResourceKind::DataSet, field));
        viewed
            .and_then(|data_set| data_set.also(can::BuildOn))
            .map_err(|error| error.in_field(field))
    }
}

/// The outer `None` keeps the description, and the inner one clears it.
pub async fn update(
    call: &Call,
    id: Ref<ResourceId>,
    name: Option<Name>,
    description: Option<Option<Prose>>,
    external_id: ExternalIdChange,
) -> Result<SeenResource> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let situation = writing.about(id).await?;
    let resource = situation.known_resource(id)?;
    // An administrator gives an external ID also to what they cannot edit.
    let only_names_it = name.is_none() && description.is_none() && external_id.is_some();
    if !(only_names_it && situation.actor.is_administrator()) {
        describe(&mut writing, &situation.permit(id, can::Edit)?, name, description).await?;
    }
    let bearer = Bearer::ResourceOf(situation.facts.owner_of(resource)?);
    let old = resource.external_id.as_deref();
    writing.change_external_id(bearer, resource.mention(), old, external_id).await?;
    writing.commit_showing(resource.id).await
}

pub(in crate::service) async fn describe(
    writing: &mut Writing<'_>,
    old: &Permit<can::Edit>,
    name: Option<Name>,
    description: Option<Option<Prose>>,
) -> Result<()> {
    let name = name.map_or_else(|| old.name.clone(), String::from);
    let description =
        description.map_or_else(|| old.description.clone(), |new| new.map(String::from));
    // Administrators read the journal but not the description, so only its change is recorded.
    let before = Values::Label { name: &old.name, description_changed: false };
    let after = Values::Label { name: &name, description_changed: description != old.description };
    if let Some(change) =
        Event::new(EventKind::ResourceUpdated, old.mention()).difference(before, after)
    {
        let row = ActiveModel {
            sort_key: Set(sort_key(&name)),
            name: Set(name),
            description: Set(description),
            updated_at: Set(writing.now),
            ..Default::default()
        };
        writing.update(Column::Id.eq(old.id), row).await?;
        writing.record([change]);
    }
    Ok(())
}

pub async fn delete(call: &Call, id: Ref<ResourceId>, cascade: bool) -> Result<()> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let target = writing.permit(id, can::Delete).await?;
    if target.of_console && writing.domain().features.has(Feature::IotConsole) {
        return Err(Error::conflict(
            "The IoT console needs this data set while its feature is on.",
        ));
    }
    let mut built_on_it = dependants(&writing, &[target.id]).await?;
    if !cascade && !built_on_it.is_empty() {
        return Err(Error::conflict(format!(
            "This data set is the source of {}. Pass `cascade: true` to delete those that you may \
             delete, and stop the data of the rest.",
            counted(built_on_it.len(), "other resource")
        )));
    }
    let mut doomed = BTreeMap::from([(target.id, Arc::clone(&target))]);
    while !built_on_it.is_empty() {
        let situation = writing.situation(Wanted::resources(built_on_it)).await?;
        let mut deletable = situation.facts.resources.clone();
        deletable.retain(|_, resource| situation.access(resource).allows(Action::Delete));
        built_on_it = dependants(&writing, &Vec::from_iter(deletable.keys().copied())).await?;
        doomed.extend(deletable);
    }
    writing.delete::<Entity>(writing.among(Column::Id, doomed.keys().copied())).await?;
    writing.record(doomed.values().map(|resource| deleted(resource)));
    writing.commit().await
}

fn deleted(resource: &Resource) -> Event {
    let owner_id = Some(GlobalId::new(resource.domain, resource.owner));
    let (name, external_id) = (&resource.name, resource.external_id.as_deref());
    let values = Values::Resource { kind: resource.kind, name, owner_id, external_id };
    Event::new(EventKind::ResourceDeleted, resource.mention()).before(values)
}
