//! What the holder of a public link sees. None of these types carries anything of a user.

use std::sync::Arc;

use entity::report_view;

use super::dashboards::{TileLayout, open_tiles};
use super::open_view::ViewRef;
use super::views;
use crate::model::data::Json;
use crate::model::views::ReportFilter;
use crate::model::*;
use crate::service::Call;
use crate::service::access::Permit;
use crate::service::resources::publishing::follow;
use crate::store::Scope;

pub struct Publication {
    pub link: Arc<str>,
    pub kind: ResourceKind,
    pub name: String,
    pub description: Option<String>,
    pub views: Vec<PublicView>,
}

/// A view of the report, or a lent tile of the dashboard.
#[derive(Clone)]
pub struct PublicView {
    pub view: ViewRef,
    pub name: String,
    pub display: Option<Json>,
    pub report_filters: Vec<ReportFilter>,
    pub layout: Option<TileLayout>,
}

pub async fn open(call: &Call, token: &str) -> Result<Publication> {
    let _turn = call.turn().await?;
    let (scope, linked) = follow(call, token).await?;
    let mut views = Vec::new();
    if let Some(report) = views::load(&scope, &[linked.id]).await?.remove(&linked.id) {
        views.extend(report.views.into_iter().map(|view| PublicView {
            view: ViewRef::View(Ref::new(linked.domain, view.id)),
            name: view.name,
            display: view.definition.display,
            report_filters: report.filters.clone(),
            layout: None,
        }));
    }
    for tile in open_tiles(&scope, std::slice::from_ref(&linked), None, call.now()).await? {
        let tile = tile.seen();
        views.extend(tile.shown.map(|shown| PublicView {
            view: ViewRef::Tile(tile.id),
            name: shown.title,
            display: shown.display,
            report_filters: shown.report_filters,
            layout: Some(tile.layout),
        }));
    }
    let (name, description) = (linked.name.clone(), linked.description.clone());
    Ok(Publication { link: token.into(), kind: linked.kind, name, description, views })
}

/// The report whose view this is, if the link leads to it.
pub(super) async fn report_of(
    scope: &Scope,
    linked: &Permit,
    view: ViewRef,
    now: Timestamp,
) -> Result<(Permit, ViewId)> {
    let found = match view {
        ViewRef::View(id) => {
            let row = scope.find::<report_view::Entity, _>(report_view::Column::Id, id).await?;
            (row.resource_id == linked.id).then(|| (linked.clone(), row.id))
        }
        ViewRef::Tile(id) => {
            let tiles = open_tiles(scope, std::slice::from_ref(linked), None, now).await?;
            let tile = tiles.into_iter().find(|tile| Some(tile.row.id) == id.within(linked.domain));
            tile.and_then(|tile| tile.behind).map(|behind| (behind.report, behind.view.id))
        }
    };
    found.ok_or_else(|| Error::not_found(ViewId::NOUN))
}
