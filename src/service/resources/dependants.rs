//! What is built on a data set, as its owner sees it, and their say over whether data reaches it.

use std::collections::HashSet;
use std::sync::Arc;

use entity::source::{ActiveModel, Column, Entity};
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};

use crate::model::{
    Error, Event, EventKind, Listing, Page, PageRequest, Position, Ref, ResourceId, ResourceKind,
    Result, Values, sort_key,
};
use crate::policy::Resource;
use crate::service::access::can;
use crate::service::{Call, Reading, SeenResource, SeenUser, Situation};
use crate::store::Wanted;

/// A resource that shows a data set's data, for someone who oversees that data set.
#[derive(Clone)]
pub struct Dependant {
    pub id: Ref<ResourceId>,
    pub kind: ResourceKind,
    pub owner: SeenUser,
    /// Only if the caller may know of it in their own right.
    pub name: Option<String>,
    pub withheld: bool,
}

impl Situation {
    pub(in crate::service) fn dependant(
        &self,
        resource: &Resource,
        withheld: bool,
    ) -> Result<Dependant> {
        Ok(Dependant {
            id: Ref::new(resource.domain, resource.id),
            kind: resource.kind,
            owner: self.person(self.facts.owner_of(resource)?),
            name: self.access(resource).knows_of().then(|| resource.name.clone()),
            withheld,
        })
    }
}

impl Reading<'_> {
    pub(in crate::service) async fn overseen_data_set(
        &self,
        id: Ref<ResourceId>,
    ) -> Result<Arc<Resource>> {
        let data_set = self.about(id).await?.overseen(id)?.clone();
        data_set.require_kind(ResourceKind::DataSet, "dataSetId").map(|()| data_set)
    }
}

/// Sorted by owner's name, as sorting by the dependants' own names would tell of the hidden names.
pub async fn list(call: &Call, id: Ref<ResourceId>, page: &PageRequest) -> Result<Page<Dependant>> {
    let window = page.of(Listing::ByText("dataDependants"))?;
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let data_set = reading.overseen_data_set(id).await?;
    let links = reading.all::<Entity>(Column::SourceId.eq(data_set.id)).await?;
    let withheld: HashSet<_> =
        links.iter().filter(|link| link.withheld).map(|link| link.resource_id).collect();
    let situation =
        reading.situation(Wanted::resources(links.iter().map(|link| link.resource_id))).await?;
    let all = situation.facts.resources.values().map(|resource| {
        let dependant = situation.dependant(resource, withheld.contains(&resource.id))?;
        Ok((Position::text(sort_key(dependant.owner.name()), resource.id), dependant))
    });
    Ok(window.slice(all.collect::<Result<Vec<_>>>()?))
}

/// The stop is on the link between the two, so no change of owner or shares lifts it.
pub async fn set_withheld(
    call: &Call,
    id: Ref<ResourceId>,
    dependant: Ref<ResourceId>,
    withheld: bool,
) -> Result<SeenResource> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let data_set =
        writing.permit(id, can::Share).await?.of_kind(ResourceKind::DataSet, "dataSetId")?;
    let situation = writing.about(dependant).await?;
    let dependant = situation.facts.resource(dependant).ok();
    let dependant = dependant.filter(|found| found.sources.contains(&Some(data_set.id)));
    let dependant = dependant.ok_or_else(|| {
        Error::not_found("report or join that is built directly on this data set")
            .in_field("dependantId")
    })?;
    let to_change = Condition::all()
        .add(Column::ResourceId.eq(dependant.id))
        .add(Column::SourceId.eq(data_set.id))
        .add(Column::Withheld.ne(withheld));
    if writing
        .update(to_change, ActiveModel { withheld: Set(withheld), ..Default::default() })
        .await?
        > 0
    {
        // Each owner reads the log of their own resource, and may not know the other's name.
        let kind = if withheld { EventKind::DataWithheld } else { EventKind::DataReleased };
        let owner = situation.facts.owner_of(dependant)?.mention();
        let which = Values::Dependant {
            dependant_id: dependant.mention().id,
            owner_id: owner.id,
            owner_name: &owner.name,
        };
        writing.record([
            Event::new(kind, data_set.mention()).after(which),
            Event::new(kind, dependant.mention()),
        ]);
    }
    writing.commit_showing(data_set.id).await
}
