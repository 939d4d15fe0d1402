//! What the holder of a public link sees. None of these types carries anything of a user.

use std::sync::Arc;

use super::dashboards::{TileLayout, open_tiles};
use super::open_view::{Route, ViewRef};
use super::views;
use crate::model::json::Json;
use crate::model::views::ReportFilter;
use crate::model::{Ref, ResourceKind, Result, Timestamp};
use crate::service::Call;
use crate::service::access::Permit;
use crate::service::resources::publishing::follow;
use crate::store::{Purpose, Scope};

pub struct Publication {
    pub kind: ResourceKind,
    pub name: String,
    pub description: Option<String>,
    pub views: Vec<ListedView>,
}

/// A view of a report, or a tile of a dashboard that the reader sees into.
#[derive(Clone)]
pub struct ListedView {
    pub route: Route,
    pub name: String,
    pub display: Option<Json>,
    pub report_filters: Vec<ReportFilter>,
    pub layout: Option<TileLayout>,
}

pub async fn open(call: &Call, token: &str) -> Result<Publication> {
    let _turn = call.turn().await?;
    let (scope, linked) = follow(call, token, Purpose::Read).await?;
    let views = listed_views(&scope, &linked, Some(token.into()), call.now()).await?;
    let (name, description) = (linked.name.clone(), linked.description.clone());
    Ok(Publication { kind: linked.kind, name, description, views })
}

pub(super) async fn listed_views(
    scope: &Scope,
    resource: &Permit,
    link: Option<Arc<str>>,
    now: Timestamp,
) -> Result<Vec<ListedView>> {
    let route = |view| Route { view, link: link.clone(), language: None };
    let report = views::load_one(scope, resource.id).await?;
    let mut views = Vec::from_iter(report.views.into_iter().map(|view| ListedView {
        route: route(ViewRef::View(Ref::new(resource.domain, view.id))),
        name: view.name,
        display: view.definition.display,
        report_filters: report.filters.clone(),
        layout: None,
    }));
    for tile in open_tiles(scope, std::slice::from_ref(resource), now).await? {
        let tile = tile.seen();
        views.extend(tile.shown.map(|shown| ListedView {
            route: route(ViewRef::Tile(tile.id)),
            name: shown.title,
            display: shown.display,
            report_filters: shown.report_filters,
            layout: Some(tile.layout),
        }));
    }
    Ok(views)
}
