//! Paging through the rows of a data set, and changing them one by one.

use super::rule_input::ViewAs;
use super::source::{Source, Sources};
use super::translations::{Translations, language_of, translated};
use crate::model::data::Cell;
use crate::model::json::Json;
use crate::model::views::{Filter, SortBy};
use crate::model::{
    Error, EventKind, Language, Listing, MAX_BATCH, Page, PageRequest, Position, Ref, ResourceId,
    Result, RowRef, Window, at_most, each,
};
use crate::policy::predicate::ColumnGrant;
use crate::policy::rows::restricts;
use crate::service::access::can;
use crate::service::{Call, SeenResource};
use crate::store::Purpose;
use crate::store::rows::{Analyst, Readable, RowQuery, Test};

const MAX_SORT_KEYS: usize = 10;

pub struct DataRow {
    /// Only on a row that can be edited where it is listed.
    pub id: Option<RowRef>,
    pub values: Vec<serde_json::Value>,
    /// The same, before translation.
    pub originals: Vec<serde_json::Value>,
}

pub struct Rows {
    pub columns: Vec<String>,
    pub page: Page<DataRow>,
    pub restricted: bool,
}

/// Rows have no key that every ordering shares, so their cursors count from the start.
pub(in crate::service) fn offset_of(window: &Window) -> u64 {
    window.after.as_ref().map_or(0, |after| after.id.max(0).unsigned_abs())
}

pub(in crate::service) fn numbered<T>(
    window: &Window,
    items: impl IntoIterator<Item = T>,
    total: u64,
) -> Page<T> {
    let positions =
        (1..).map(|nth| Position::number(0, (offset_of(window) as i64).saturating_add(nth)));
    window.page(positions.zip(items), total)
}

/// A request for rows that has been authorized.
pub(in crate::service) struct RowRequest<'a> {
    pub source: &'a Source,
    pub readable: &'a Readable,
    pub translations: &'a Translations,
    pub tests: Vec<Test>,
    pub sort: &'a [SortBy],
    /// The data set, if its rows can be edited where they are listed.
    pub editable_in: Option<Ref<ResourceId>>,
}

impl RowRequest<'_> {
    pub async fn run(self, call: &Call, analyst: &Analyst<'_>, page: &PageRequest) -> Result<Rows> {
        let Self { source, readable, translations, tests, sort, editable_in } = self;
        let window = page.of(Listing::ByNumber("rows"))?;
        at_most("sort", sort.len(), MAX_SORT_KEYS)?;
        let order = each(sort, |key| Ok((source.column("sort", &key.column)?, key.descending)))?;
        let query =
            RowQuery { tests, order, offset: offset_of(&window), limit: window.fetch_size() };
        let (rows, total) = analyst.list_rows(readable, &query, window.count).await?;

        let columns = readable.predicate.columns();
        let words: Vec<_> = columns.iter().map(|column| translations.of(source, *column)).collect();
        let rows = rows.into_iter().map(|cells| {
            let id = match (editable_in, cells.first()) {
                (Some(data_set), Some(Cell::Whole(number))) => Some(RowRef::new(data_set, *number)),
                _ => None,
            };
            let json = |cells: &[Cell]| {
                let columns = columns.iter().map(|column| &source.columns[*column]);
                columns.zip(cells).map(|(column, cell)| column.json(cell)).collect()
            };
            let stored = cells.get(1..).unwrap_or_default();
            let values = json(&translated(call, &words, stored)?);
            Ok(DataRow { id, values, originals: json(stored) })
        });
        let rows: Vec<_> = rows.collect::<Result<_>>()?;
        Ok(Rows {
            columns: words.iter().map(|words| words.label().into()).collect(),
            page: numbered(&window, rows, total),
            restricted: readable.predicate.is_restricted(),
        })
    }
}

pub struct RowListing {
    pub data_set: Ref<ResourceId>,
    pub filters: Vec<Filter>,
    pub sort: Vec<SortBy>,
    pub language: Option<Language>,
    pub view_as: Option<ViewAs>,
}

pub async fn list(call: &Call, listing: &RowListing, page: &PageRequest) -> Result<Rows> {
    call.read_rows(|purpose| list_once(call, purpose, listing, page)).await
}

async fn list_once(
    call: &Call,
    purpose: Purpose,
    listing: &RowListing,
    page: &PageRequest,
) -> Result<Rows> {
    let RowListing { data_set: id, filters, sort, language, view_as } = listing;
    let reading = call.read_for(purpose, call.domain_of(id.domain)?).await?;
    let data_set = reading.data_set(*id, can::View).await?;
    let sources = Sources::load(&reading, &[data_set.id], reading.now).await?;
    let grants = match view_as {
        Some(view_as) => view_as.grants(&reading, &sources, &data_set).await?,
        None => sources.grants(&reading, &data_set).await?,
    };
    if !sources.contents.contains_key(&data_set.id) {
        let page = page.of(Listing::ByNumber("rows"))?.page([], 0);
        return Ok(Rows { columns: Vec::new(), page, restricted: restricts(&grants) });
    }
    let source = &sources.of(&data_set)?;
    let readable = &source.readable(&grants, &ColumnGrant::decide(data_set.access(), []))?;
    let translations = &Translations::load(
        &reading,
        &sources,
        language_of(Some(&reading.actor), language.as_ref()),
    )
    .await?;
    let (analyst, _turn) = reading.into_analyst()?;
    let tests = source.tests("filters", filters)?;
    // Row IDs count up, so their gaps would tell of the rows that are kept back.
    let shows_ids = !source.relation.is_join() && !readable.predicate.is_restricted();
    let editable_in = shows_ids.then_some(*id);
    RowRequest { source, readable, translations, tests, sort, editable_in }
        .run(call, &analyst, page)
        .await
}

/// How many rows of a data set the caller gets.
pub async fn count(call: &Call, id: Ref<ResourceId>) -> Result<u64> {
    let count_once = |purpose| async move {
        let reading = call.read_for(purpose, call.domain_of(id.domain)?).await?;
        let data_set = reading.data_set(id, can::View).await?;
        let sources = Sources::load(&reading, &[data_set.id], reading.now).await?;
        let (_, readable) = sources.open(&reading, &data_set).await?;
        let (analyst, _turn) = reading.into_analyst()?;
        analyst.count_rows(&readable).await
    };
    call.read_rows(count_once).await
}

/// The cells of a JSON object whose keys are column names.
fn cells(source: &Source, field: &'static str, row: &Json) -> Result<Vec<(usize, Cell)>> {
    let message = "A row is a JSON object with at least one column name as a key.";
    let values = row.0.as_object().filter(|values| !values.is_empty());
    let values = values.ok_or_else(|| Error::bad_input(field, message))?;
    let cells = values.iter().map(|(name, value)| {
        let index = source.column(field, name)?;
        Ok((index, source.columns[index].cell(field, value)?))
    });
    cells.collect()
}

/// Returns the IDs of the new rows. Columns that a row leaves out are null.
pub async fn insert(
    call: &Call,
    id: Ref<ResourceId>,
    rows: &[Json],
) -> Result<(SeenResource, Vec<RowRef>)> {
    at_most("rows", rows.len(), MAX_BATCH)?;
    let writing = call.write(call.domain_of(id.domain)?).await?;
    let (data_set, mut stored) = writing.editable_with_columns(id).await?;
    let source = Source::stored(&stored);
    let rows = each(rows, |row| {
        let mut whole = vec![Cell::Null; source.columns.len()];
        cells(&source, "rows", row)?.into_iter().for_each(|(index, cell)| whole[index] = cell);
        Ok(whole)
    })?;
    stored.row_count += rows.len() as i64;
    rows.iter()
        .flat_map(|row| row.iter().enumerate())
        .for_each(|(column, cell)| stored.note(column, cell));
    let numbers = writing.insert_rows(stored.table.id, &stored.types(), rows).await?;
    let ids = numbers.map(|number| RowRef::new(id, number)).collect();
    Ok((writing.commit_data(&data_set, stored, EventKind::RowsChanged).await?, ids))
}

pub async fn update(
    call: &Call,
    id: Ref<ResourceId>,
    row: RowRef,
    values: &Json,
) -> Result<SeenResource> {
    let writing = call.write(call.domain_of(id.domain)?).await?;
    let (data_set, mut stored) = writing.editable_with_columns(id).await?;
    let cells = cells(&Source::stored(&stored), "values", values)?;
    cells.iter().for_each(|(column, cell)| stored.note(*column, cell));
    let missing = || Error::not_found("row").in_field("rowId");
    if !writing.update_row(stored.table.id, row.within(id).ok_or_else(missing)?, &cells).await? {
        return Err(missing());
    }
    writing.commit_data(&data_set, stored, EventKind::RowsChanged).await
}

/// Deletes all of the rows, or none if a row does not exist.
pub async fn delete(call: &Call, id: Ref<ResourceId>, rows: &[RowRef]) -> Result<SeenResource> {
    at_most("rowIds", rows.len(), MAX_BATCH)?;
    let writing = call.write(call.domain_of(id.domain)?).await?;
    let (data_set, mut stored) = writing.editable_with_columns(id).await?;
    let missing = || Error::not_found("row").in_field("rowIds");
    let mut numbers = each(rows, |row| row.within(id).ok_or_else(missing))?;
    numbers.sort_unstable();
    numbers.dedup();
    if writing.delete_rows(stored.table.id, &numbers).await? != numbers.len() as u64 {
        return Err(missing());
    }
    stored.row_count -= numbers.len() as i64;
    writing.commit_data(&data_set, stored, EventKind::RowsChanged).await
}
