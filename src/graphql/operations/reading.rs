use async_graphql::{Context, ID, Object};

use super::row_rules::ViewAsInput;
use crate::graphql::context::{anyone, given, page, signed_in};
use crate::graphql::types::{DataRowConnection, MemberConnection, Publication, ViewData, route};
use crate::model::views::{Adjustment, Filter, ReportFilter, SortBy};
use crate::model::{Language, Ref, Result};
use crate::service::data::rows;
use crate::service::data::translations::{self, DataSetTranslation};
use crate::service::reports::export::{self, CsvFile};
use crate::service::reports::published;
use crate::service::reports::view_data::{self, Route, ViewRef};
use crate::spreadsheet::CsvFormat;

#[derive(Default)]
pub struct ReadingQuery;

#[allow(clippy::too_many_arguments, reason = "they are the fields' arguments")]
#[Object]
impl ReadingQuery {
    /// The result of a view. Each adjustment takes its action, and is otherwise `FORBIDDEN`.
    async fn view_data(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "A view, or a tile that shows one.")] view_id: ID,
        #[graphql(desc = "Changes for this request only.")] adjust: Option<Adjustment>,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
    ) -> Result<Option<ViewData>> {
        signed_in(ctx).await?;
        ViewData::read(ctx, &to_view(&view_id, &language)?, adjust).await
    }

    /// The rows behind a view, in the columns that the reader reaches. Takes `VIEW_SOURCE_DATA`.
    async fn source_data(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "A view, or a tile that shows one.")] view_id: ID,
        #[graphql(desc = "Changes for this request only.")] adjust: Option<Adjustment>,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<DataRowConnection>> {
        let call = signed_in(ctx).await?;
        let (route, adjust) = (to_view(&view_id, &language)?, adjust.unwrap_or_default());
        Ok(Some(
            view_data::source_rows(call, &route, &adjust, &page(ctx, first, after)).await?.into(),
        ))
    }

    /// The values of an attribute, to offer in a filter. Without `CHANGE_VIEW_FILTERS` it serves only
    /// the report's filters, from the rows that the view's own filters let through.
    async fn view_members(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "A view, or a tile that shows one.")] view_id: ID,
        #[graphql(desc = "The attribute.")] column: String,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<MemberConnection>> {
        let call = signed_in(ctx).await?;
        let route = to_view(&view_id, &language)?;
        let members = view_data::members(call, &route, &column, &page(ctx, first, after)).await?;
        Ok(Some(MemberConnection::of(members)))
    }

    /// One view as CSV. Takes `EXPORT_VIEW`.
    async fn export_view(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "A view, or a tile that shows one.")] view_id: ID,
        #[graphql(desc = "Changes for this request only.")] adjust: Option<Adjustment>,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
        #[graphql(desc = "Another delimiter or decimal mark.")] format: Option<CsvFormat>,
    ) -> Result<Option<CsvFile>> {
        let call = signed_in(ctx).await?;
        let route = to_view(&view_id, &language)?;
        let adjust = adjust.unwrap_or_default();
        export::view(call, &route, &adjust, format.unwrap_or_default()).await.map(Some)
    }

    /// All views of a report, or the tiles of a dashboard that the caller sees into, as CSV. Takes `EXPORT_REPORT`.
    async fn export_report(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "A report or a dashboard.")] resource_id: ID,
        #[graphql(desc = "Other values for the report's filters.")] report_filters: Option<
            Vec<ReportFilter>,
        >,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
        #[graphql(desc = "Another delimiter or decimal mark.")] format: Option<CsvFormat>,
    ) -> Result<Option<CsvFile>> {
        let call = signed_in(ctx).await?;
        let id = Ref::parse("resourceId", &resource_id)?;
        let language = given("language", &language, Language::parse)?;
        let filters = report_filters.unwrap_or_default();
        let format = format.unwrap_or_default();
        export::whole(call, id, &filters, language.as_ref(), format).await.map(Some)
    }

    /// The rows of a data set that the caller can view, in the order in which they were added.
    async fn data_rows(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The data set.")] data_set_id: ID,
        #[graphql(desc = "Tests that the rows must all pass.")] filters: Option<Vec<Filter>>,
        #[graphql(desc = "Another order.")] sort: Option<Vec<SortBy>>,
        #[graphql(
            desc = "For the owner of a stored data set and administrators: another user's rows."
        )]
        view_as: Option<ViewAsInput>,
        #[graphql(desc = "Instead of the reader's own language.")] language: Option<String>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<DataRowConnection>> {
        let call = signed_in(ctx).await?;
        let listing = rows::RowListing {
            data_set: Ref::parse("dataSetId", &data_set_id)?,
            language: given("language", &language, Language::parse)?,
            filters: filters.unwrap_or_default(),
            sort: sort.unwrap_or_default(),
            view_as: view_as.map(ViewAsInput::parse).transpose()?,
        };
        Ok(Some(rows::list(call, &listing, &page(ctx, first, after)).await?.into()))
    }

    /// A data set's own translations, in up to 50 languages. Under row rules, only those of members in the caller's rows.
    async fn translations(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The data set.")] data_set_id: ID,
        #[graphql(desc = "Only this language.")] language: Option<String>,
    ) -> Result<Option<Vec<DataSetTranslation>>> {
        let call = signed_in(ctx).await?;
        let id = Ref::parse("dataSetId", &data_set_id)?;
        let language = given("language", &language, Language::parse)?;
        Ok(Some(translations::list(call, id, language.as_ref()).await?))
    }

    /// What a public link leads to. Needs no sign-in.
    async fn publication(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "From `publish`.")] token: String,
    ) -> Result<Option<Publication>> {
        Ok(Some(Publication(published::open(anyone(ctx)?, &token).await?)))
    }
}

fn to_view(id: &ID, language: &Option<String>) -> Result<Route> {
    route(ViewRef::parse("viewId", id)?, language)
}
