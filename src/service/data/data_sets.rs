//! The shape of data sets: their columns, and joining two of them.

use entity::{alarm, data_set, translation};
use sea_orm::{ColumnTrait, Condition};

use super::alarm_watch;
use super::source::{Contents, Definition, Source, Sources, Stored};
use crate::service::stored;

use crate::model::data::{ColumnRole, JoinKey, JoinKind};
use crate::model::{Error, EventKind, Ref, ResourceId, ResourceKind, Result, at_most};
use crate::policy::{self, Resource};
use crate::service::access::{Permit, can};
use crate::service::request::acting::Acting;

use crate::service::resources::lifecycle::{Label, buildable};
use crate::service::tenancy::limits::room_for_rows;
use crate::service::{Call, SeenResource, Writing};
use crate::store::{Scope, Write};

/// How many joins may stand on one another. A cycle is impossible: sources are fixed at creation.
const MAX_JOIN_DEPTH: usize = 3;
const MAX_JOIN_KEYS: usize = 10;

impl<S: AsRef<Scope>> Acting<'_, S> {
    pub(super) async fn data_set<A: can::Do>(
        &self,
        id: Ref<ResourceId>,
        action: A,
    ) -> Result<Permit<A>> {
        self.permit(id, action).await?.of_kind(ResourceKind::DataSet, "dataSetId")
    }

    /// The data of a data set or a report without its rows.
    pub(in crate::service) async fn source(&self, resource: &Resource) -> Result<Source> {
        Sources::load(self.scope(), &[resource.id], self.now).await?.of(resource)
    }

    /// A data set whose rows the caller may change, and those rows if it has been imported into.
    pub(super) async fn editable(
        &self,
        id: Ref<ResourceId>,
    ) -> Result<(Permit<can::Edit>, Option<Stored>)> {
        let data_set = self.data_set(id, can::Edit).await?;
        let this = data_set::Column::ResourceId.eq(data_set.id);
        let row = self.scope().one::<data_set::Entity>(this).await?;
        match row.map(Contents::from) {
            Some(Contents::Damaged) => Err(stored::damaged("data set")),
            None => Ok((data_set, None)),
            Some(Contents::Stored(stored)) => Ok((data_set, Some(stored))),
            Some(Contents::Join { .. }) => Err(Error::bad_input(
                "dataSetId",
                "A joined data set is read-only. Change its sources instead.",
            )),
        }
    }

    pub(super) async fn editable_with_columns(
        &self,
        id: Ref<ResourceId>,
    ) -> Result<(Permit<can::Edit>, Stored)> {
        let (data_set, stored) = self.editable(id).await?;
        Ok((data_set, stored.ok_or_else(super::source::no_columns)?))
    }
}

impl Writing<'_> {
    /// Commits a change to a data set's rows or columns, and has the alarms on it evaluated.
    pub(super) async fn commit_data(
        mut self,
        data_set: &Permit<can::Edit>,
        stored: Stored,
        kind: EventKind,
    ) -> Result<SeenResource> {
        let this = || data_set::Column::ResourceId.eq(data_set.id);
        let had = self.one::<data_set::Entity>(this()).await?.map_or(0, |row| row.row_count);
        room_for_rows(&self, stored.row_count - had).await?;
        self.delete::<data_set::Entity>(this()).await?;
        let row = data_set::Model {
            domain_id: data_set.domain,
            resource_id: data_set.id,
            table_id: Some(stored.table.id),
            definition: serde_json::to_string(&Definition::Columns(stored.columns))?,
            row_count: stored.row_count,
            version: rand::random(),
        };
        self.insert([row]).await?;
        self.touch(data_set, kind).await?;
        let (call, any_due) = (self.call, alarm_watch::mark_due(&self, data_set.id).await?);
        let known = self.commit_showing(data_set.id).await?;
        if any_due {
            call.app.alarms_due.notify_one();
        }
        Ok(known)
    }
}

pub async fn set_column_role(
    call: &Call,
    id: Ref<ResourceId>,
    name: &str,
    role: ColumnRole,
) -> Result<SeenResource> {
    let writing = call.write(call.domain_of(id.domain)?).await?;
    let (data_set, mut stored) = writing.editable_with_columns(id).await?;
    let index = Source::stored(&stored).column("column", name)?;
    let column = &mut stored.columns[index];
    column.role = role;
    column.check_role("role")?;
    writing.commit_data(&data_set, stored, EventKind::ColumnsChanged).await
}

pub struct NewJoin {
    pub label: Label,
    pub left: Ref<ResourceId>,
    pub right: Ref<ResourceId>,
    pub kind: JoinKind,
    pub on: Vec<JoinKey>,
}

pub async fn join(call: &Call, input: NewJoin) -> Result<SeenResource> {
    let NewJoin { label, left, right, kind, mut on } = input;
    at_most("on", on.len(), MAX_JOIN_KEYS)?;
    if on.is_empty() {
        return Err(Error::bad_input("on", "A join needs at least one pair of attributes."));
    }
    let mut writing = call.write(call.caller()?.domain).await?;
    policy::may_create(&writing.actor, ResourceKind::DataSet)?;
    let sides =
        [buildable(&writing, left, "leftId").await?, buildable(&writing, right, "rightId").await?];
    let sources = Sources::load(&writing, &[sides[0].id, sides[1].id], writing.now).await?;
    if sides.iter().any(|side| sources.lineage.depth(side) >= MAX_JOIN_DEPTH) {
        return Err(Error::limit(format!(
            "Joins stand at most {MAX_JOIN_DEPTH} deep on one another."
        )));
    }
    let (left, right) = (sources.of(&sides[0])?, sources.of(&sides[1])?);
    for key in &mut on {
        key.bound = [left.binding(&key.left).cloned(), right.binding(&key.right).cloned()];
    }
    Source::joined(left, right, kind, &on)?;

    let resource_id = writing.add_resource(ResourceKind::DataSet, label, &sides).await?;
    let domain_id = writing.domain().id;
    let definition = serde_json::to_string(&Definition::Join { kind, on })?;
    writing
        .insert([data_set::Model {
            domain_id,
            resource_id,
            table_id: None,
            definition,
            row_count: 0,
            version: 0,
        }])
        .await?;
    writing.commit_showing(resource_id).await
}

/// Takes the rows and columns, and what was set up on them, from every data set of the domain.
pub(in crate::service) async fn empty_all(write: &Write) -> Result<()> {
    write.delete::<data_set::Entity>(Condition::all()).await?;
    write.delete::<translation::Entity>(Condition::all()).await?;
    write.delete::<alarm::Entity>(Condition::all()).await.map(drop)
}
