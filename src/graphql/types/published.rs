use async_graphql::{Context, Object};

use super::{MemberConnection, ViewData};
use crate::graphql::context::{anyone, given, page};
use crate::graphql::long::Long;
use crate::model::json::Json;
use crate::model::views::{Adjustment, ReportFilter};
use crate::model::{Language, ResourceKind, Result};
use crate::service::reports::dashboards::TileLayout;
use crate::service::reports::export::{self, CsvFile};
use crate::service::reports::published::{self, ListedView};
use crate::service::reports::view_data::{self, Route};
use crate::spreadsheet::CsvFormat;

pub struct Publication(pub published::Publication);

/// A report or dashboard as the holder of its link sees it: with no controls, and nothing of any user.
#[Object]
impl Publication {
    /// Whether it is a report or a dashboard.
    async fn kind(&self) -> ResourceKind {
        self.0.kind
    }

    /// Its name.
    async fn name(&self) -> &str {
        &self.0.name
    }

    /// What it is about.
    async fn description(&self) -> Option<Long<&str>> {
        self.0.description.as_deref().map(Long)
    }

    /// A report's views, or a dashboard's lent tiles.
    async fn views(&self) -> Vec<PublishedView> {
        self.0.views.iter().cloned().map(PublishedView).collect()
    }

    /// All of it as CSV.
    async fn export(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Other values for the report's filters.")] report_filters: Option<
            Vec<ReportFilter>,
        >,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
        #[graphql(desc = "Another delimiter or decimal mark.")] format: Option<CsvFormat>,
    ) -> Result<Option<CsvFile>> {
        let language = given("language", &language, Language::parse)?;
        let filters = report_filters.unwrap_or_default();
        let format = format.unwrap_or_default();
        let published::Publication { name, views, .. } = &self.0;
        export::of_views(anyone(ctx)?, name, views, &filters, language.as_ref(), format)
            .await
            .map(Some)
    }
}

pub struct PublishedView(ListedView);

impl PublishedView {
    fn route(&self, language: &Option<String>) -> Result<Route> {
        Ok(Route {
            language: given("language", language, Language::parse)?,
            ..self.0.route.clone()
        })
    }
}

/// A view that is reached through a public link.
#[Object]
impl PublishedView {
    /// Its title.
    async fn name(&self) -> &str {
        &self.0.name
    }

    /// Settings for the frontend.
    async fn display(&self) -> Option<Long<&Json>> {
        self.0.display.as_ref().map(Long)
    }

    /// Its place, on a dashboard.
    async fn layout(&self) -> Option<TileLayout> {
        self.0.layout
    }

    /// The filters of its report.
    async fn report_filters(&self) -> Long<&[ReportFilter]> {
        Long(&self.0.report_filters)
    }

    /// Its result.
    async fn data(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Other values for the report's filters.")] report_filters: Option<
            Vec<ReportFilter>,
        >,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
    ) -> Result<Option<ViewData>> {
        let adjust = Adjustment { report_filters, ..Adjustment::default() };
        ViewData::read(ctx, &self.route(&language)?, Some(adjust)).await
    }

    /// The values to offer in one of its report's filters.
    async fn members(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The filter's column.")] column: String,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<MemberConnection>> {
        let route = self.route(&language)?;
        let page = page(ctx, first, after);
        let members = view_data::members(anyone(ctx)?, &route, &column, &page).await?;
        Ok(Some(MemberConnection::of(members)))
    }
}
