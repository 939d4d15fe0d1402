//! The columns that a reader reaches through a data set or a report.

use super::views;
use crate::model::data::{JoinKey, JoinKind};
use crate::model::{Ref, ResourceId, Result};
use crate::policy::rows::restricts;
use crate::service::Call;
use crate::service::data::source::{Contents, Source, Sources};
use crate::service::data::translations::{LabelledColumn, Translations, language_of};
use crate::service::resources::catalog::ByResource;

/// What a viewer may know of the data behind a data set or a report.
pub struct Shape {
    /// None while there is no data, or it is stopped.
    pub columns: Vec<LabelledColumn>,
    pub row_count: RowCount,
    pub restricted: bool,
    pub join: Option<(JoinKind, Vec<JoinKey>)>,
}

#[derive(Clone, Copy)]
pub enum RowCount {
    /// The rows of a joined data set are not stored.
    Unknown,
    Stored(i64),
    /// The reader gets only some rows, and it takes a query to count those.
    ToBeCounted,
}

pub async fn of(call: &Call, ids: &[Ref<ResourceId>]) -> Result<ByResource<Shape>> {
    let (reading, viewable) = call.read_viewable(ids).await?;
    let local: Vec<_> = viewable.iter().map(|resource| resource.id).collect();
    let sources = Sources::load(&reading, &local, reading.now).await?;
    let translations =
        Translations::load(&reading, &sources, language_of(Some(&reading.actor), None)).await?;
    let reports = views::load(&reading, &local).await?;
    let book = sources.rules(&reading, &[&reading.actor]).await?;
    let no_views = views::ReportContents::default();
    let shapes = viewable.iter().map(|resource| {
        let reachable = |source: Source| {
            let report = reports.get(&resource.id).unwrap_or(&no_views);
            let reach = report.reach(resource.access(), &source, None);
            let mut columns = translations.labelled(&source);
            columns.retain(|labelled| reach.reaches(&labelled.column.name));
            columns
        };
        let columns = sources.of(resource).map(reachable).unwrap_or_default();
        let restricted = restricts(&book.grants(resource, resource.reader())?);
        let (row_count, join) = match sources.contents.get(&resource.id) {
            Some(Contents::Stored(_)) if restricted => (RowCount::ToBeCounted, None),
            Some(Contents::Stored(stored)) => (RowCount::Stored(stored.row_count), None),
            Some(Contents::Join { kind, on }) => (RowCount::Unknown, Some((*kind, on.clone()))),
            Some(Contents::Damaged) => (RowCount::Unknown, None),
            None => (RowCount::Stored(0), None),
        };
        Ok((Ref::new(resource.domain, resource.id), Shape { columns, row_count, restricted, join }))
    });
    shapes.collect()
}
