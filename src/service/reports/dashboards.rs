//! The tiles of a dashboard, and what each reader sees in them.

use std::collections::HashMap;

use async_graphql::{InputObject, SimpleObject};
use entity::report_view;
use entity::tile::{ActiveModel, Column, Entity, Model};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use super::views::{self, SeenView, View};
use crate::model::json::Json;
use crate::model::views::ReportFilter;
use crate::model::{
    Error, EventKind, Ref, ResourceId, ResourceKind, Result, TileId, Timestamp, ViewId, random_id,
};
use crate::policy;
use crate::service::Call;
use crate::service::access::{Permit, can};
use crate::service::request::acting::Acting;
use crate::service::resources::catalog::ByResource;
use crate::store::{Scope, Wanted};

const MAX_TILES: usize = 50;
const GRID_SIZE: i32 = 10_000;

/// A tile's place on a grid whose units are the frontend's to choose.
#[derive(Clone, Copy, SimpleObject, InputObject)]
#[graphql(input_name = "TileLayoutInput")]
pub struct TileLayout {
    /// The column, from 0.
    pub x: i32,
    /// The row, from 0.
    pub y: i32,
    /// The width, from 1.
    pub width: i32,
    /// The height, from 1.
    pub height: i32,
}

impl TileLayout {
    fn check(self) -> Result<Self> {
        let parts = [
            ("x", self.x, 0),
            ("y", self.y, 0),
            ("width", self.width, 1),
            ("height", self.height, 1),
        ];
        match parts.into_iter().find(|(_, value, least)| !(*least..=GRID_SIZE).contains(value)) {
            Some((field, _, least)) => {
                Err(Error::bad_input(field, format!("`{field}` is from {least} to {GRID_SIZE}.")))
            }
            None => Ok(self),
        }
    }
}

#[derive(Clone)]
pub struct SeenTile {
    pub id: Ref<TileId>,
    pub layout: TileLayout,
    /// `None` if the reader may not see its data.
    pub shown: Option<Shown>,
}

#[derive(Clone)]
pub struct Shown {
    pub title: String,
    pub display: Option<Json>,
    pub report_filters: Vec<ReportFilter>,
    /// Only for a reader who can view the report itself.
    pub view: Option<SeenView>,
}

/// A tile, and for a reader who may see its data, their rights on its report.
pub(super) struct OpenTile {
    pub row: Model,
    pub behind: Option<Behind>,
}

pub(super) struct Behind {
    pub report: Permit,
    pub view: View,
    filters: Vec<ReportFilter>,
    lent: bool,
}

/// The tiles of dashboards that a reader was checked for, top to bottom.
pub(super) async fn open_tiles(
    scope: &Scope,
    dashboards: &[Permit],
    now: Timestamp,
) -> Result<Vec<OpenTile>> {
    let on_these = scope.among(Column::ResourceId, dashboards.iter().map(|dashboard| dashboard.id));
    open_some_tiles(scope, scope.all::<Entity>(on_these).await?, dashboards, now).await
}

pub(super) async fn open_some_tiles(
    scope: &Scope,
    mut rows: Vec<Model>,
    dashboards: &[Permit],
    now: Timestamp,
) -> Result<Vec<OpenTile>> {
    rows.sort_by_key(|row| (row.y, row.x, row.id));
    let shown = scope.among(report_view::Column::Id, rows.iter().map(|row| row.view_id));
    let views = scope.all::<report_view::Entity>(shown).await?;
    let report_ids: Vec<_> = views.iter().map(|view| view.resource_id).collect();
    let report_of: HashMap<_, _> = views.iter().map(|view| (view.id, view.resource_id)).collect();
    let contents = views::with_filters(scope, &report_ids, views).await?;
    let facts = scope.facts(&Wanted::resources(report_ids)).await?;
    let behind = |row: &Model| {
        let report = facts.resources.get(report_of.get(&row.view_id)?)?;
        let dashboard = dashboards.iter().find(|dashboard| dashboard.id == row.resource_id)?;
        let own =
            dashboard.reader().map(|reader| policy::decide(reader, &facts.domain, report, now));
        let permit = dashboard.through_tile(report, own, row.placed_by_owner)?;
        let contents = contents.get(&report.id)?;
        let view = contents.views.iter().find(|view| view.id == row.view_id)?.clone();
        let lent = Some(permit.access()) != own;
        Some(Behind { report: permit, view, filters: contents.filters.clone(), lent })
    };
    Ok(rows.into_iter().map(|row| OpenTile { behind: behind(&row), row }).collect())
}

impl OpenTile {
    pub fn seen(self) -> SeenTile {
        let Model { domain_id, id, x, y, width, height, .. } = self.row;
        let shown = self.behind.map(|Behind { report, view, filters, lent }| Shown {
            title: view.name.clone(),
            display: view.definition.display.clone(),
            report_filters: filters,
            view: (!lent).then(|| SeenView::new(&report, view)),
        });
        SeenTile { id: Ref::new(domain_id, id), layout: TileLayout { x, y, width, height }, shown }
    }
}

impl<S: AsRef<Scope>> Acting<'_, S> {
    /// A tile, with the caller checked for an action on its dashboard.
    pub(super) async fn tile<A: can::Do>(
        &self,
        id: Ref<TileId>,
        action: A,
    ) -> Result<(Permit<A>, OpenTile)> {
        let row = self.scope().find::<Entity, _>(Column::Id, id).await?;
        let dashboard = self.permit(Ref::new(row.domain_id, row.resource_id), action).await;
        let dashboard = dashboard.map_err(|error| error.about(id))?;
        let viewed = [dashboard.also(can::View)?];
        let tile = open_some_tiles(self.scope(), vec![row], &viewed, self.now).await?.pop();
        Ok((dashboard, tile.ok_or_else(|| id.missing())?))
    }
}

pub async fn tiles(call: &Call, ids: &[Ref<ResourceId>]) -> Result<ByResource<Vec<SeenTile>>> {
    let (reading, viewable) = call.read_viewable(ids).await?;
    let ids = viewable.iter().map(|dashboard| Ref::new(dashboard.domain, dashboard.id));
    let mut all: ByResource<_> = ids.map(|id| (id, Vec::new())).collect();
    for tile in open_tiles(&reading, &viewable, reading.now).await? {
        all.entry(Ref::new(tile.row.domain_id, tile.row.resource_id))
            .or_default()
            .push(tile.seen());
    }
    Ok(all)
}

pub async fn find_tile(call: &Call, id: Ref<TileId>) -> Result<SeenTile> {
    Ok(call.read(call.domain_of(id.domain)?).await?.tile(id, can::View).await?.1.seen())
}

/// Without a layout, the tile goes under the others.
pub async fn add_tile(
    call: &Call,
    id: Ref<ResourceId>,
    view: Ref<ViewId>,
    layout: Option<TileLayout>,
) -> Result<SeenTile> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let dashboard =
        writing.permit(id, can::Edit).await?.of_kind(ResourceKind::Dashboard, "dashboardId")?;
    let (report, view) =
        writing.view(view, can::AddToDashboard).await.map_err(|error| error.in_field("viewId"))?;
    let others = writing.all::<Entity>(Column::ResourceId.eq(dashboard.id)).await?;
    if others.len() >= MAX_TILES {
        return Err(Error::limit(format!("A dashboard has at most {MAX_TILES} tiles.")));
    }
    let bottom =
        others.iter().map(|tile| tile.y + tile.height).max().unwrap_or_default().min(GRID_SIZE);
    let TileLayout { x, y, width, height } =
        layout.unwrap_or(TileLayout { x: 0, y: bottom, width: 1, height: 1 }).check()?;
    let placed_by_owner = [report.owner, dashboard.owner] == [writing.actor.id; 2];
    let (domain_id, id) = (dashboard.domain, random_id());
    let (resource_id, view_id) = (dashboard.id, view.id);
    let row = Model { domain_id, id, resource_id, view_id, placed_by_owner, x, y, width, height };
    writing.insert([row]).await?;
    writing.touch(&dashboard, EventKind::TilesChanged).await?;
    let (_, tile) = writing.tile(Ref::new(domain_id, id), can::View).await?;
    writing.commit().await?;
    Ok(tile.seen())
}

pub async fn move_tile(call: &Call, id: Ref<TileId>, layout: TileLayout) -> Result<SeenTile> {
    let TileLayout { x, y, width, height } = layout.check()?;
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let (dashboard, tile) = writing.tile(id, can::Edit).await?;
    let moved = ActiveModel {
        x: Set(x),
        y: Set(y),
        width: Set(width),
        height: Set(height),
        ..Default::default()
    };
    writing.update(Column::Id.eq(tile.row.id), moved).await?;
    writing.touch(&dashboard, EventKind::TilesChanged).await?;
    writing.commit().await?;
    Ok(SeenTile { layout, ..tile.seen() })
}

pub async fn remove_tile(call: &Call, id: Ref<TileId>) -> Result<()> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let (dashboard, tile) = writing.tile(id, can::Edit).await?;
    writing.delete::<Entity>(Column::Id.eq(tile.row.id)).await?;
    writing.touch(&dashboard, EventKind::TilesChanged).await?;
    writing.commit().await
}
