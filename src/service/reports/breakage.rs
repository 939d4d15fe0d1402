//! What other columns would break, of the things that the caller can see.

use async_graphql::{ID, SimpleObject};

use super::views::{self, ReportContents};
use crate::model::data::Column;
use crate::model::{Action, GlobalId, ResourceKind, Result, counted, quoted, sort_key};
use crate::service::Reading;
use crate::service::access::{Permit, can};
use crate::service::data::row_rules::count_broken_by;
use crate::service::data::source::{Contents, Source, Sources, Stored};
use crate::service::resources::lineage::downstream;
use crate::store::Wanted;

const MOST_TO_LIST: usize = 500;
const MOST_TO_NAME: usize = 5;

/// A view that shows data before an import, and is a `CONFLICT` after it.
#[derive(Clone, SimpleObject)]
pub struct BrokenView {
    /// The view.
    pub view_id: ID,
    /// Its title.
    pub view_name: String,
    /// Its report.
    pub report_id: ID,
    /// The report's name.
    pub report_name: String,
}

#[derive(Default)]
pub(in crate::service) struct Breakage {
    pub views: Vec<BrokenView>,
    pub warnings: Vec<String>,
}

pub(in crate::service) async fn of(
    reading: &Reading<'_>,
    data_set: &Permit<can::Edit>,
    old: &Stored,
    columns: &[Column],
) -> Result<Breakage> {
    let meaning = |column: &Column| (column.name.clone(), column.kind, column.role);
    if old.columns.iter().map(meaning).eq(columns.iter().map(meaning)) {
        return Ok(Breakage::default());
    }
    let situation =
        reading.situation(Wanted::resources(downstream(reading, &[data_set.id]).await?)).await?;
    let mut visible = Vec::from_iter(situation.facts.resources.values());
    visible.retain(|resource| situation.access(resource).allows(Action::View));
    visible.sort_by_cached_key(|resource| (sort_key(&resource.name), resource.id));
    let ids = Vec::from_iter(visible.iter().map(|resource| resource.id));
    let (mut sources, reports) =
        (Sources::load(reading, &ids, reading.now).await?, views::load(reading, &ids).await?);
    let working = Vec::from_iter(visible.into_iter().filter_map(|resource| {
        let fitting = fitting_views(&sources.of(resource).ok()?, reports.get(&resource.id));
        Some((resource, fitting))
    }));

    sources
        .contents
        .insert(data_set.id, Contents::Stored(Stored { columns: columns.into(), ..old.clone() }));
    let (mut views, mut joins) = (Vec::new(), Vec::new());
    for (resource, fitted) in working {
        let (source, report) = (sources.of(resource), reports.get(&resource.id));
        if source.is_err() && resource.kind == ResourceKind::DataSet {
            joins.push(quoted(&resource.name));
        }
        let fitting = source.map(|source| fitting_views(&source, report)).unwrap_or_default();
        let all = report.iter().flat_map(|report| &report.views).enumerate();
        views.extend(all.filter(|(at, _)| fitted.contains(at) && !fitting.contains(at)).map(
            |(_, view)| BrokenView {
                view_id: GlobalId::new(resource.domain, view.id).to_string().into(),
                view_name: view.name.clone(),
                report_id: GlobalId::new(resource.domain, resource.id).to_string().into(),
                report_name: resource.name.clone(),
            },
        ));
    }

    let titles = views
        .iter()
        .map(|view| format!("{} in {}", quoted(&view.view_name), quoted(&view.report_name)));
    let mut warnings = Vec::from_iter(
        [warning("view", titles.collect()), warning("join", joins)].into_iter().flatten(),
    );
    let rules = if data_set.access().oversees() {
        count_broken_by(reading, data_set, &old.columns, columns).await?
    } else {
        0
    };
    warnings.extend(
        (rules > 0).then(|| format!("The new columns break {}.", counted(rules, "row rule"))),
    );
    views.truncate(MOST_TO_LIST);
    Ok(Breakage { views, warnings })
}

/// The positions of those that show data.
fn fitting_views(source: &Source, report: Option<&ReportContents>) -> Vec<usize> {
    let Some(report) = report else { return Vec::new() };
    let filters_fit =
        report.filters.iter().all(|filter| filter.values.is_empty() || source.still_has(filter));
    let fits = |at: &usize| filters_fit && source.still_fits(&report.views[*at].definition).is_ok();
    (0..report.views.len()).filter(fits).collect()
}

fn warning(noun: &str, names: Vec<String>) -> Option<String> {
    let count = counted(names.len(), noun);
    let named = names[..names.len().min(MOST_TO_NAME)].join(", ");
    let more = if names.len() > MOST_TO_NAME { " and more" } else { "" };
    (!names.is_empty())
        .then(|| format!("The new columns break {count} that you can see: {named}{more}."))
}
