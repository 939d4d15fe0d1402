//! What a reader gets from a view: its result, the rows behind it, and the members of a column.

use std::collections::BTreeSet;

use super::open_view::OpenView;
pub use super::open_view::{Route, ViewRef};
use crate::model::data::{Cell, Column, ColumnType};
use crate::model::views::{Adjustment, Aggregate, TextOrder};
use crate::model::{Action, Code, Listing, Named, Page, PageRequest, Result, Window, quoted};
use crate::service::Call;
use crate::service::data::rows::{RowRequest, Rows, numbered, offset_of};
use crate::service::data::source::no_longer_fits;
use crate::service::data::translations::translated;
use crate::store::rows::Summary;

pub struct ViewResult {
    /// Named in the reader's language.
    pub columns: Vec<Column>,
    /// In the reader's language.
    pub rows: Vec<Vec<Cell>>,
    /// Each row's members as they are stored.
    pub members: Vec<Vec<Cell>>,
    /// There are more rows than the view's limit or the server's.
    pub truncated: bool,
    /// The server's limit cut the rows, and not the view's.
    pub over_limit: bool,
    pub restricted: bool,
    pub warnings: Vec<String>,
}

/// Warnings take further queries, so they are looked for only if `warns`.
pub async fn result(
    call: &Call,
    route: &Route,
    adjust: &Adjustment,
    warns: bool,
) -> Result<ViewResult> {
    call.read_rows(|purpose| async move {
        OpenView::open(call, route, purpose).await?.result(call, adjust, warns).await
    })
    .await
}

impl OpenView<'_> {
    pub(super) async fn result(
        &self,
        call: &Call,
        adjust: &Adjustment,
        warns: bool,
    ) -> Result<ViewResult> {
        let Self { source, translations, .. } = self;
        let adjusted = self.adjusted(adjust)?;
        let most = call.app.options.max_result_rows;
        let wished =
            adjusted.definition.limit.map_or(usize::MAX, |limit| limit.unsigned_abs() as usize);
        let limit = wished.min(most);
        let summary = Summary { limit: limit as u64 + 1, ..adjusted.summary(source)? };
        let summary = self.in_order(summary, adjusted.definition.text_order);
        // The large answer comes last, so that a read that is made again has spent little.
        let warnings = if warns { self.warnings(&summary).await? } else { Vec::new() };
        let mut found = self.analyst.summarize(&self.readable, &summary).await?;
        let truncated = found.len() > limit;
        found.truncate(limit);

        let (mut columns, mut words) = (Vec::new(), Vec::new());
        for grouping in &summary.group_by {
            let stored = &source.columns[grouping.column];
            let wording = translations.of(source, grouping.column);
            let kind = grouping.kind(stored.kind);
            columns.push(Column { name: wording.label().into(), kind, ..stored.clone() });
            words.push(wording);
        }
        for &measure in &summary.measures {
            let wording = translations.of(source, measure.column);
            let name = format!("{}({})", Aggregate::name(measure.aggregate), wording.label());
            columns.push(Column { name, ..source.result_of(measure) });
            words.push(wording);
        }
        let rows = found.iter().map(|row| translated(call, &words, row)).collect::<Result<_>>()?;
        found.iter_mut().for_each(|row| row.truncate(summary.group_by.len()));
        Ok(ViewResult {
            columns,
            rows,
            members: found,
            truncated,
            over_limit: truncated && wished > most,
            restricted: self.readable.predicate.is_restricted(),
            warnings,
        })
    }

    fn in_order(&self, summary: Summary, order: TextOrder) -> Summary {
        let Self { source, translations, .. } = self;
        let columns = || summary.group_by.iter().map(|grouping| grouping.column);
        let matters = order == TextOrder::Natural
            && columns().any(|column| source.columns[column].kind == ColumnType::Text);
        let labels = matters
            .then(|| columns().map(|column| translations.of(source, column).members()).collect());
        Summary { labels, ..summary }
    }

    /// Of each column whose values a join repeats.
    async fn warnings(&self, summary: &Summary) -> Result<Vec<String>> {
        let Self { source, readable, translations, analyst, .. } = self;
        let exposed = summary.measures.iter().filter(|measure| {
            source.relation.is_join() && measure.is_moved_by_repeats() && !measure.once
        });
        let mut warnings = Vec::new();
        for column in BTreeSet::from_iter(exposed.map(|measure| measure.column)) {
            match analyst.repeats(readable, summary, column).await {
                Ok(false) => {}
                Ok(true) => warnings.push(format!(
                    "The join repeats values of {}, which count once for each match. `countRowsOnce` counts each once.",
                    quoted(translations.of(source, column).label())
                )),
                Err(error) if error.code == Code::LimitExceeded => {
                    warnings.push("The join is too large to tell of each column whether it repeats its values.".into());
                    break;
                }
                Err(error) => return Err(error),
            }
        }
        Ok(warnings)
    }
}

/// The rows that the view's filters let through, in the columns that the reader reaches.
pub async fn source_rows(
    call: &Call,
    route: &Route,
    adjust: &Adjustment,
    page: &PageRequest,
) -> Result<Rows> {
    let read = |purpose| async move {
        let open = OpenView::open(call, route, purpose).await?;
        open.require(Action::ViewSourceData)?;
        let OpenView { source, readable, translations, analyst, .. } = &open;
        let tests = open.adjusted(adjust)?.tests(source)?;
        let sort = adjust.sort.as_deref().unwrap_or_default();
        let request = RowRequest { source, readable, translations, tests, sort, editable_in: None };
        request.run(call, analyst, page).await
    };
    call.read_rows(read).await
}

pub struct Member {
    pub value: serde_json::Value,
    pub label: Option<String>,
}

pub struct Members {
    pub page: Page<Member>,
    pub restricted: bool,
}

/// The values to offer in a filter. A reader who cannot change the view's filters gets them only
/// for the report's filters, and only from rows that the view's own let through.
pub async fn members(
    call: &Call,
    route: &Route,
    name: &str,
    page: &PageRequest,
) -> Result<Members> {
    let window = &page.of(Listing::ByNumber("members"))?;
    call.read_rows(|purpose| async move {
        members_in(&OpenView::open(call, route, purpose).await?, name, window).await
    })
    .await
}

async fn members_in(open: &OpenView<'_>, name: &str, window: &Window) -> Result<Members> {
    let OpenView { source, readable, analyst, .. } = open;
    let filter = open.report_filters.iter().find(|filter| filter.column == name);
    let tests = match (open.require(Action::ChangeViewFilters), filter) {
        (Ok(()), _) => Vec::new(),
        (Err(refusal), None) => return Err(refusal),
        (Err(_), Some(filter)) if !source.still_has(filter) => return Err(no_longer_fits()),
        (Err(_), Some(_)) => {
            source.still_fits(&open.view.definition)?;
            [source.view_tests(&open.view.definition, open.today)?, open.safeguards()?].concat()
        }
    };
    let index = source.attribute("column", name)?;
    let (offset, limit) = (offset_of(window), window.fetch_size());
    let summary =
        Summary { tests, group_by: vec![index.into()], offset, limit, ..Summary::default() };
    let summary = open.in_order(summary, open.view.definition.text_order);
    let counting = analyst.count_members(readable, index, &summary.tests);
    let total = if window.count { counting.await? } else { 0 };
    let cells = analyst.summarize(readable, &summary).await?.into_iter().flatten();
    let (column, words) = (&source.columns[index], open.translations.of(source, index));
    let member = |cell: Cell| Member {
        value: column.json(&cell),
        label: (cell != Cell::Null).then(|| column.text(&words.member(&cell))),
    };
    Ok(Members {
        page: numbered(window, cells.map(member), total),
        restricted: readable.predicate.is_restricted(),
    })
}
