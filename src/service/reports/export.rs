//! A view, a report or a dashboard as CSV. An export is whole or refused, never cut short.

use async_graphql::SimpleObject;

use super::open_view::{OpenView, Route};
use super::published::{ListedView, listed_views};
use super::view_data::{self, ViewResult};
use crate::model::views::{Adjustment, ReportFilter};
use crate::model::{Action, Error, Language, Ref, ResourceId, Result, quoted};
use crate::service::Call;
use crate::service::access::can;
use crate::spreadsheet::{CsvFormat, CsvWriter};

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

fn file(title: &str, csv: CsvWriter, restricted: bool) -> Result<CsvFile> {
    let words: Vec<_> =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem = String::from_iter(words.join("-").chars().take(60));
    let stem = if stem.is_empty() { "export" } else { &stem };
    Ok(CsvFile {
        filename: format!("{stem}.csv"),
        content: CsvWriter::BYTE_ORDER_MARK.to_owned() + &csv.finish()?,
        restricted,
    })
}

fn write_view(call: &Call, csv: &mut CsvWriter, name: &str, result: &ViewResult) -> Result<()> {
    if result.over_limit {
        let (name, most) = (quoted(name), call.app.options.max_result_rows);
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
    let read = |purpose| async move {
        let open = OpenView::open(call, route, purpose).await?;
        open.require(Action::ExportView)?;
        Ok((open.result(call, adjust, false).await?, open.view.name))
    };
    let (result, name) = call.read_rows(read).await?;
    let mut csv = CsvWriter::new(format);
    write_view(call, &mut csv, &name, &result)?;
    file(&name, csv, result.restricted)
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
    let views = listed_views(&reading, &resource, None, reading.now).await?;
    drop(reading);
    of_views(call, &resource.name, &views, filters, language, format).await
}

/// Each view under its name, with an empty row between them. The reader is checked anew for each view.
pub async fn of_views(
    call: &Call,
    title: &str,
    views: &[ListedView],
    chosen: &[ReportFilter],
    language: Option<&Language>,
    format: CsvFormat,
) -> Result<CsvFile> {
    let has = |view: &ListedView, choice: &ReportFilter| {
        view.report_filters.iter().any(|filter| filter.column == choice.column)
    };
    if let Some(stray) = chosen.iter().find(|choice| !views.iter().any(|view| has(view, choice))) {
        let message = format!("There is no report filter on {}.", quoted(&stray.column));
        return Err(Error::bad_input("reportFilters", message));
    }
    let mut csv = CsvWriter::new(format);
    let mut restricted = false;
    for (index, view) in views.iter().enumerate() {
        let filters = chosen.iter().filter(|choice| has(view, choice)).cloned().collect();
        let adjust = Adjustment { report_filters: Some(filters), ..Adjustment::default() };
        let route = Route { language: language.cloned(), ..view.route.clone() };
        let result = view_data::result(call, &route, &adjust, false).await;
        let result = result.map_err(|error| match view.layout {
            Some(_) => error.at(format_args!("The tile {}", quoted(&view.name))),
            None => error,
        })?;
        if index > 0 {
            csv.end_row()?;
        }
        csv.text_row([view.name.as_str()])?;
        write_view(call, &mut csv, &view.name, &result)?;
        restricted |= result.restricted;
    }
    file(title, csv, restricted)
}
