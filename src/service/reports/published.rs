//! What the holder of a public link sees. None of these types carries anything of a user.

use std::sync::Arc;

use super::dashboards::{TileLayout, open_tiles};
use super::open_view::ViewRef;
use super::views;
use crate::model::json::Json;
use crate::model::views::ReportFilter;
use crate::model::{Ref, ResourceKind, Result};
use crate::service::Call;

use crate::service::resources::publishing::follow;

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
    for tile in open_tiles(&scope, std::slice::from_ref(&linked), call.now()).await? {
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
