//! A view, a report or a dashboard as CSV. An export is whole or refused, never cut short.

use std::sync::Arc;

use async_graphql::SimpleObject;

use super::dashboards::open_tiles;
use super::open_view::{OpenReport, OpenView, Route};
use crate::model::views::{Adjustment, ReportFilter};
use crate::model::{
    Action, Error, Language, Ref, ResourceId, ResourceKind, Result, Timestamp, quoted,
};
use crate::service::Call;
use crate::service::access::{Permit, can};
use crate::service::data::translations::language_of;
use crate::service::resources::publishing;
use crate::spreadsheet::{CsvFormat, CsvWriter};
use crate::store::Scope;

/// A file to offer for download.
#[derive(SimpleObject)]
pub struct CsvFile {
    /// A name that is safe on any file system and in a header.
    pub filename: String,
    /// The text. It begins with a byte-order mark, by which spreadsheets recognize UTF-8.
    pub content: String,
    /// Whether row rules limit the rows behind any of it.
    pub restricted: bool,
}

fn file(title: &str, csv: CsvWriter, views: &[OpenView]) -> Result<CsvFile> {
    let words: Vec<_> =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem = if words.is_empty() {
        "export".into()
    } else {
        words.join("-").chars().take(60).collect::<String>()
    };
    Ok(CsvFile {
        filename: format!("{stem}.csv"),
        content: CsvWriter::BYTE_ORDER_MARK.to_owned() + &csv.finish()?,
        restricted: views.iter().any(|open| open.report.readable.is_restricted()),
    })
}

async fn write_view(
    call: &Call,
    csv: &mut CsvWriter,
    open: &OpenView,
    adjust: &Adjustment,
) -> Result<()> {
    let result = open.result(call, adjust, false).await?;
    if result.over_limit {
        let (name, most) = (quoted(&open.view.name), call.app.options.max_result_rows);
        return Err(Error::limit(format!(
            "The view {name} has more than {most} rows. Narrow it with a filter."
        )));
    }
    csv.table(&result.columns, &result.rows)
}

pub async fn view(
    call: &Call,
    route: &Route,
    adjust: &Adjustment,
    format: CsvFormat,
) -> Result<CsvFile> {
    let open = OpenView::open(call, route).await?;
    open.require(Action::ExportView)?;
    let mut csv = CsvWriter::new(format);
    write_view(call, &mut csv, &open, adjust).await?;
    file(&open.view.name, csv, std::slice::from_ref(&open))
}

pub async fn whole(
    call: &Call,
    id: Ref<ResourceId>,
    filters: &[ReportFilter],
    language: Option<&Language>,
    format: CsvFormat,
) -> Result<CsvFile> {
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let resource = reading.permit(id, can::ExportReport).await?.also(can::View)?;
    let language = language_of(&reading.actor, language);
    let views = open_views(&reading, &resource, language, reading.now).await?;
    drop(reading);
    write_all(call, &resource.name, &views, filters, format).await
}

pub async fn published(
    call: &Call,
    token: &str,
    filters: &[ReportFilter],
    language: Option<&Language>,
    format: CsvFormat,
) -> Result<CsvFile> {
    let turn = call.turn().await?;
    let (scope, linked) = publishing::follow(call, token).await?;
    let views =
        open_views(&scope, &linked, language.map(|language| &**language), call.now()).await?;
    drop((scope, turn));
    write_all(call, &linked.name, &views, filters, format).await
}

/// A report's views, or those tiles of a dashboard whose data the reader may see.
async fn open_views(
    scope: &Scope,
    resource: &Permit,
    language: Option<&str>,
    now: Timestamp,
) -> Result<Vec<OpenView>> {
    if resource.kind == ResourceKind::Report {
        let report = Arc::new(OpenReport::load(scope, resource.clone(), language, now).await?);
        return Ok(report
            .contents
            .views
            .iter()
            .map(|view| OpenView { report: report.clone(), view: view.clone() })
            .collect());
    }
    let mut views = Vec::new();
    for tile in open_tiles(scope, std::slice::from_ref(resource), now).await? {
        if let Some(behind) = tile.behind {
            let named = |error: Error| Error {
                message: format!("The tile {}: {error}", quoted(&behind.view.name)),
                ..error
            };
            let report = Arc::new(
                OpenReport::load(scope, behind.report, language, now).await.map_err(named)?,
            );
            views.push(OpenView { report, view: behind.view });
        }
    }
    Ok(views)
}

/// Each view under its name, with an empty row between them.
async fn write_all(
    call: &Call,
    title: &str,
    views: &[OpenView],
    chosen: &[ReportFilter],
    format: CsvFormat,
) -> Result<CsvFile> {
    let has = |open: &OpenView, choice: &ReportFilter| {
        open.report.contents.filters.iter().any(|filter| filter.column == choice.column)
    };
    if let Some(stray) = chosen.iter().find(|choice| !views.iter().any(|open| has(open, choice))) {
        return Err(Error::bad_input(
            "reportFilters",
            format!("There is no report filter on {}.", quoted(&stray.column)),
        ));
    }
    let mut csv = CsvWriter::new(format);
    for (index, open) in views.iter().enumerate() {
        if index > 0 {
            csv.end_row()?;
        }
        csv.text_row([open.view.name.as_str()])?;
        let report_filters =
            Some(chosen.iter().filter(|choice| has(open, choice)).cloned().collect());
        write_view(call, &mut csv, open, &Adjustment { report_filters, ..Adjustment::default() })
            .await?;
    }
    file(title, csv, views)
}
