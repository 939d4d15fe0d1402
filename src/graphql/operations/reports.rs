use async_graphql::{Context, ID, InputObject, MaybeUndefined, Object, SimpleObject};

use super::DeletePayload;
use super::resources::ResourcePayload;
use crate::graphql::context::{given, signed_in};
use crate::graphql::types::{Comment, ReportView, Tile};
use crate::model::json::Json;
use crate::model::views::{
    ColumnGrain, DateRange, Filter, Indicator, ReportFilter, SortBy, TextOrder, ViewChanges,
    ViewDefinition,
};
use crate::model::{Name, Prose, Ref, Result};
use crate::service::reports::comments;
use crate::service::reports::dashboards::{self, TileLayout};
use crate::service::reports::views;

#[derive(Default)]
pub struct ReportMutation;

#[Object]
impl ReportMutation {
    /// Adds a view to a report. Takes `EDIT`.
    async fn add_report_view(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The view.")] input: AddReportViewInput,
    ) -> Result<Option<ReportViewPayload>> {
        let call = signed_in(ctx).await?;
        let report = Ref::parse("reportId", &input.report_id)?;
        let name = Name::parse("name", &input.name)?;
        let definition = ViewDefinition {
            group_by: input.group_by,
            indicators: input.indicators,
            filters: input.filters.unwrap_or_default(),
            date_range: input.date_range,
            date_grains: input.date_grains.unwrap_or_default(),
            sort: input.sort.unwrap_or_default(),
            text_order: input.text_order.unwrap_or_default(),
            drill_path: input.drill_path.unwrap_or_default(),
            limit: input.limit,
            display: input.display,
            ..ViewDefinition::default()
        };
        Ok(Some(ReportViewPayload {
            view: ReportView(views::add_view(call, report, name, definition).await?),
        }))
    }

    /// Changes a view for all of its readers. Takes `EDIT`. The column names in the parts that are
    /// given take their present meaning; with nothing but `id`, all of them do.
    async fn update_report_view(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: UpdateReportViewInput,
    ) -> Result<Option<ReportViewPayload>> {
        let call = signed_in(ctx).await?;
        let (id, expected) = (Ref::parse("id", &input.id)?, input.expected_version);
        let view = views::update_view(call, id, input.changes()?, expected).await?;
        Ok(Some(ReportViewPayload { view: ReportView(view) }))
    }

    /// Deletes a view, and the tiles that show it. Takes `EDIT`.
    async fn delete_report_view(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The view.")] input: DeleteInput,
        #[graphql(desc = "The `version` that was shown. Any other is a `CONFLICT`.")]
        expected_version: Option<i32>,
    ) -> Result<Option<DeletePayload>> {
        let call = signed_in(ctx).await?;
        views::delete_view(call, Ref::parse("id", &input.id)?, expected_version).await?;
        Ok(DeletePayload::of(input.id))
    }

    /// Replaces a report's report-level filters. Takes `EDIT`.
    async fn set_report_filters(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The filters.")] input: SetReportFiltersInput,
    ) -> Result<Option<ResourcePayload>> {
        let call = signed_in(ctx).await?;
        let id = Ref::parse("reportId", &input.report_id)?;
        let report = views::set_filters(call, id, input.filters, input.expected_version).await?;
        Ok(ResourcePayload::of(report))
    }

    /// Places a view on a dashboard. Takes `EDIT` on the dashboard and `ADD_TO_DASHBOARD` on the
    /// report. If the caller owns both, the tile is lent to the dashboard's readers.
    async fn add_tile(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The tile.")] input: AddTileInput,
    ) -> Result<Option<TilePayload>> {
        let call = signed_in(ctx).await?;
        let dashboard = Ref::parse("dashboardId", &input.dashboard_id)?;
        let view = Ref::parse("viewId", &input.view_id)?;
        Ok(Some(TilePayload {
            tile: Tile(dashboards::add_tile(call, dashboard, view, input.layout).await?),
        }))
    }

    /// Moves or resizes a tile. Takes `EDIT` on its dashboard.
    async fn move_tile(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The tile and its new place.")] input: MoveTileInput,
    ) -> Result<Option<TilePayload>> {
        let call = signed_in(ctx).await?;
        Ok(Some(TilePayload {
            tile: Tile(
                dashboards::move_tile(call, Ref::parse("id", &input.id)?, input.layout).await?,
            ),
        }))
    }

    /// Takes a tile off its dashboard. Takes `EDIT` on the dashboard.
    async fn delete_tile(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The tile.")] input: DeleteInput,
    ) -> Result<Option<DeletePayload>> {
        dashboards::remove_tile(signed_in(ctx).await?, Ref::parse("id", &input.id)?).await?;
        Ok(DeletePayload::of(input.id))
    }

    /// Comments on a report or dashboard. Takes `COMMENT`.
    async fn add_comment(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The comment.")] input: AddCommentInput,
    ) -> Result<Option<CommentPayload>> {
        let call = signed_in(ctx).await?;
        let resource = Ref::parse("resourceId", &input.resource_id)?;
        let text = Prose::parse("text", &input.text)?;
        Ok(Some(CommentPayload { comment: Comment(comments::add(call, resource, text).await?) }))
    }

    /// Removes a comment. For its author, and the owner of what it is on.
    async fn delete_comment(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The comment.")] input: DeleteInput,
    ) -> Result<Option<DeletePayload>> {
        comments::delete(signed_in(ctx).await?, Ref::parse("id", &input.id)?).await?;
        Ok(DeletePayload::of(input.id))
    }
}

/// A new view. Columns are named as in the imported header.
#[derive(InputObject)]
pub struct AddReportViewInput {
    /// Its report.
    report_id: ID,
    /// Its title.
    name: String,
    /// Up to 20 attributes. None gives one row of totals.
    group_by: Vec<String>,
    /// Up to 20 aggregates.
    indicators: Vec<Indicator>,
    /// Up to 20 tests, which a reader under `LIMITED_CONTROLS` cannot lift.
    filters: Option<Vec<Filter>>,
    /// A span of days, likewise.
    date_range: Option<DateRange>,
    /// The periods to group dates by.
    date_grains: Option<Vec<ColumnGrain>>,
    /// Its order; by members by default.
    sort: Option<Vec<SortBy>>,
    /// How it sorts text; `CODE_POINT` by default.
    text_order: Option<TextOrder>,
    /// The attributes of its predefined drill-down.
    drill_path: Option<Vec<String>>,
    /// The most rows to show. It is for display, and hides nothing from a reader who can sort.
    limit: Option<i32>,
    /// Up to 16 KB of settings for the frontend.
    display: Option<Json>,
}

/// Changes to a view. A field that is left out stays as it is.
#[derive(InputObject)]
pub struct UpdateReportViewInput {
    /// The view.
    id: ID,
    /// Its title.
    name: Option<String>,
    /// The attributes that it groups by.
    group_by: Option<Vec<String>>,
    /// Its aggregates.
    indicators: Option<Vec<Indicator>>,
    /// Its filters.
    filters: Option<Vec<Filter>>,
    /// Its span of days. Null clears it.
    date_range: MaybeUndefined<DateRange>,
    /// The periods to group dates by.
    date_grains: Option<Vec<ColumnGrain>>,
    /// Its order.
    sort: Option<Vec<SortBy>>,
    /// How it sorts text.
    text_order: Option<TextOrder>,
    /// Its predefined drill-down.
    drill_path: Option<Vec<String>>,
    /// The most rows to show. Null clears it.
    limit: MaybeUndefined<i32>,
    /// Settings for the frontend. Null clears them.
    display: MaybeUndefined<Json>,
    /// The `version` that the form was filled from. Any other is a `CONFLICT`.
    expected_version: Option<i32>,
}

impl UpdateReportViewInput {
    fn changes(self) -> Result<ViewChanges> {
        Ok(ViewChanges {
            name: given("name", &self.name, Name::parse)?,
            group_by: self.group_by,
            indicators: self.indicators,
            filters: self.filters,
            date_range: self.date_range.into(),
            date_grains: self.date_grains,
            sort: self.sort,
            text_order: self.text_order,
            drill_path: self.drill_path,
            limit: self.limit.into(),
            display: self.display.into(),
        })
    }
}

/// The view that a mutation made or changed.
#[derive(SimpleObject)]
pub struct ReportViewPayload {
    /// The view, as it is now.
    view: ReportView,
}

/// Something to delete.
#[derive(InputObject)]
pub struct DeleteInput {
    /// Its ID.
    pub id: ID,
}

/// A report's filters.
#[derive(InputObject)]
pub struct SetReportFiltersInput {
    /// The report.
    report_id: ID,
    /// Up to 20. Their values are defaults, which any reader can change.
    filters: Vec<ReportFilter>,
    /// The `filtersVersion` that the form was filled from. Any other is a `CONFLICT`.
    expected_version: Option<i32>,
}

/// A new tile.
#[derive(InputObject)]
pub struct AddTileInput {
    /// Its dashboard.
    dashboard_id: ID,
    /// The view that it shows.
    view_id: ID,
    /// Its place; under the others by default.
    layout: Option<TileLayout>,
}

/// A tile's new place.
#[derive(InputObject)]
pub struct MoveTileInput {
    /// The tile.
    id: ID,
    /// Its place.
    layout: TileLayout,
}

/// The tile that a mutation made or changed.
#[derive(SimpleObject)]
pub struct TilePayload {
    /// The tile, as it is now.
    tile: Tile,
}

/// A new comment.
#[derive(InputObject)]
pub struct AddCommentInput {
    /// A report or a dashboard.
    resource_id: ID,
    /// Up to 4,000 characters of plain text.
    text: String,
}

/// A new comment.
#[derive(SimpleObject)]
pub struct CommentPayload {
    /// The comment.
    comment: Comment,
}
