use async_graphql::{Context, ID, Object};

use super::nullable;
use crate::graphql::context::{anyone, given, global};
use crate::graphql::list::List;
use crate::graphql::long::Long;
use crate::model::data::Cell;
use crate::model::json::Json;
use crate::model::views::{
    Adjustment, ColumnGrain, DateRange, Filter, Indicator, ReportFilter, SortBy, TextOrder,
};
use crate::model::{Language, Result};
use crate::service::reports::dashboards::{SeenTile, TileLayout};
use crate::service::reports::view_data::{self, Route, ViewRef, ViewResult};
use crate::service::reports::views::SeenView;

pub struct ViewData(ViewResult);

impl ViewData {
    pub async fn read(
        ctx: &Context<'_>,
        route: &Route,
        adjust: Option<Adjustment>,
    ) -> Result<Option<Self>> {
        let warns = ctx.look_ahead().field("warnings").exists();
        let adjust = adjust.unwrap_or_default();
        Ok(Some(Self(view_data::result(anyone(ctx)?, route, &adjust, warns).await?)))
    }

    fn json(&self, rows: &[Vec<Cell>]) -> Vec<Vec<Option<Json>>> {
        let row = |cells: &Vec<Cell>| {
            let pairs = self.0.columns.iter().zip(cells);
            pairs.map(|(column, cell)| nullable(column.json(cell))).collect()
        };
        rows.iter().map(row).collect()
    }
}

/// The result of a view.
#[Object]
impl ViewData {
    /// The attributes that it is grouped by, then its indicators, in the reader's language.
    async fn columns(&self) -> Vec<&str> {
        self.0.columns.iter().map(|column| column.name.as_str()).collect()
    }

    /// A row holds its group's members, in the reader's language, then its indicators.
    async fn rows(&self) -> Vec<Vec<Option<Json>>> {
        self.json(&self.0.rows)
    }

    /// Each row's members as they are stored: what filters and `drillDown` take.
    async fn members(&self) -> Vec<Vec<Option<Json>>> {
        self.json(&self.0.members)
    }

    /// For each column, `%` or the currency of its numbers, if it has one.
    async fn units(&self) -> List<Option<&str>> {
        self.0.columns.iter().map(|column| column.unit.as_deref()).collect()
    }

    /// What may make a figure other than it seems, such as a join that repeats the rows that it sums.
    /// On a join, asking for this takes a further query for each such column.
    async fn warnings(&self) -> &Vec<String> {
        &self.0.warnings
    }

    /// Whether there are more rows than the view's limit, or the server's.
    async fn truncated(&self) -> bool {
        self.0.truncated
    }

    /// Whether row rules limit the rows behind it, so that its totals may not be the whole.
    async fn restricted(&self) -> bool {
        self.0.restricted
    }
}

pub fn route(view: ViewRef, language: &Option<String>) -> Result<Route> {
    Ok(Route { view, link: None, language: given("language", language, Language::parse)? })
}

pub struct ReportView(pub SeenView);

/// One table or chart of a report.
#[Object]
impl ReportView {
    /// An opaque ID.
    pub async fn id(&self) -> ID {
        global(self.0.id)
    }

    /// Its report, whose `myAccess` says which controls the caller has.
    async fn report_id(&self) -> ID {
        global(self.0.report)
    }

    /// Its title.
    async fn name(&self) -> &str {
        &self.0.name
    }

    /// Goes up with each change. Send it back as `expectedVersion`.
    async fn version(&self) -> i32 {
        self.0.version
    }

    /// The attributes that it groups by.
    async fn group_by(&self) -> &[String] {
        &self.0.definition.group_by
    }

    /// What it computes for each group.
    async fn indicators(&self) -> &[Indicator] {
        &self.0.definition.indicators
    }

    /// Its saved filters; null for a reader without `CHANGE_VIEW_FILTERS`.
    async fn filters(&self) -> Option<Long<&[Filter]>> {
        self.0.shows_filters.then_some(Long(&self.0.definition.filters))
    }

    /// Its saved date range; null also for a reader without `CHANGE_VIEW_FILTERS`.
    async fn date_range(&self) -> Option<&DateRange> {
        self.0.definition.date_range.as_ref()
    }

    /// The periods that it groups dates by.
    async fn date_grains(&self) -> List<&ColumnGrain> {
        self.0.definition.date_grains.iter().collect()
    }

    /// How it sorts text, in its result and in the members of its filters.
    async fn text_order(&self) -> TextOrder {
        self.0.definition.text_order
    }

    /// Its order. Ties go by the members.
    async fn sort(&self) -> &[SortBy] {
        &self.0.definition.sort
    }

    /// The attributes of its predefined drill-down, in order.
    async fn drill_path(&self) -> &[String] {
        &self.0.definition.drill_path
    }

    /// The most rows that it shows.
    async fn limit(&self) -> Option<i32> {
        self.0.definition.limit
    }

    /// Settings for the frontend, which the server only keeps.
    async fn display(&self) -> Option<Long<&Json>> {
        self.0.definition.display.as_ref().map(Long)
    }

    /// Its result, as `viewData` gives it.
    async fn data(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Changes for this request only.")] adjust: Option<Adjustment>,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
    ) -> Result<Option<ViewData>> {
        ViewData::read(ctx, &route(ViewRef::View(self.0.id), &language)?, adjust).await
    }
}

pub struct Tile(pub SeenTile);

/// A view on a dashboard. A reader sees into it if they can view its report, or if it is lent.
#[Object]
impl Tile {
    /// An opaque ID. It serves as `viewId` wherever a view is read.
    pub async fn id(&self) -> ID {
        global(self.0.id)
    }

    /// Its place.
    async fn layout(&self) -> TileLayout {
        self.0.layout
    }

    /// The name of its view; null for a reader who cannot see into it.
    async fn title(&self) -> Option<&str> {
        Some(&self.0.shown.as_ref()?.title)
    }

    /// Whether this reader sees it only because its report's owner placed it. Then they have no controls.
    async fn lent(&self) -> bool {
        self.0.shown.as_ref().is_some_and(|shown| shown.view.is_none())
    }

    /// Its view; null for a reader who cannot view the report.
    async fn view(&self) -> Option<ReportView> {
        self.0.shown.as_ref()?.view.clone().map(ReportView)
    }

    /// Its view's settings for the frontend.
    async fn display(&self) -> Option<Long<&Json>> {
        self.0.shown.as_ref()?.display.as_ref().map(Long)
    }

    /// The filters of its report; null for a reader who cannot see into it.
    async fn report_filters(&self) -> Option<Long<&[ReportFilter]>> {
        Some(Long(&self.0.shown.as_ref()?.report_filters))
    }

    /// Its view's result; null for a reader who cannot see into it.
    async fn data(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Changes for this request only.")] adjust: Option<Adjustment>,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
    ) -> Result<Option<ViewData>> {
        match self.0.shown {
            Some(_) => {
                ViewData::read(ctx, &route(ViewRef::Tile(self.0.id), &language)?, adjust).await
            }
            None => Ok(None),
        }
    }
}
