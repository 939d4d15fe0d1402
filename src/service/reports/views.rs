//! A report's views and filters, as its editors change them.

use std::collections::HashMap;

use entity::{report_filters, report_view};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use super::view_query::distinct;
use crate::model::views::{ReportFilter, ViewChanges, ViewDefinition};
use crate::model::{
    Action, Error, EventKind, Name, Ref, ResourceId, ResourceKind, Result, ViewId, at_most, each,
    random_id, require_version,
};
use crate::policy::Access;
use crate::policy::predicate::ColumnGrant;
use crate::service::access::{Permit, can};
use crate::service::data::source::Source;
use crate::service::request::acting::Acting;
use crate::service::resources::catalog::ByResource;
use crate::service::stored;
use crate::service::{Call, SeenResource, Writing};
use crate::store::Scope;

const MAX_VIEWS: usize = 50;
const MAX_REPORT_FILTERS: usize = 20;

#[derive(Clone)]
pub(super) struct View {
    pub id: ViewId,
    pub name: String,
    pub definition: ViewDefinition,
    pub version: i32,
}

#[derive(Default)]
pub(super) struct ReportContents {
    pub views: Vec<View>,
    pub filters: Vec<ReportFilter>,
    pub filters_version: i32,
}

impl ReportContents {
    /// The columns that a reader reaches through one view, or with `None` through any.
    pub fn reach(&self, access: Access, source: &Source, view: Option<ViewId>) -> ColumnGrant {
        let views = self.views.iter().filter(|saved| view.is_none_or(|id| saved.id == id));
        let in_views = views.flat_map(|View { definition, .. }| {
            let is_unchanged = |name: &&String| source.binding(name) == definition.bound.get(*name);
            definition.own_columns().filter(is_unchanged)
        });
        let filters = self.filters.iter().filter(|filter| source.still_has(filter));
        let in_use = in_views.chain(filters.map(|filter| &filter.column));
        ColumnGrant::decide(access, in_use)
    }
}

impl From<report_view::Model> for View {
    /// A damaged one is empty, and so shows no data.
    fn from(row: report_view::Model) -> Self {
        Self {
            id: row.id,
            name: row.name,
            version: row.version,
            definition: stored::decode(&row.definition).unwrap_or_default(),
        }
    }
}

pub(super) async fn load(
    scope: &Scope,
    ids: &[ResourceId],
) -> Result<HashMap<ResourceId, ReportContents>> {
    let of_these = scope.among(report_view::Column::ResourceId, ids.iter().copied());
    with_filters(scope, ids, scope.all::<report_view::Entity>(of_these).await?).await
}

/// Reports with only these of their views.
pub(super) async fn with_filters(
    scope: &Scope,
    ids: &[ResourceId],
    mut views: Vec<report_view::Model>,
) -> Result<HashMap<ResourceId, ReportContents>> {
    let mut reports: HashMap<_, ReportContents> = HashMap::new();
    views.sort_by_key(|view| view.position);
    for row in views {
        reports.entry(row.resource_id).or_default().views.push(row.into());
    }
    let of_these = scope.among(report_filters::Column::ResourceId, ids.iter().copied());
    for row in scope.all::<report_filters::Entity>(of_these).await? {
        let report = reports.entry(row.resource_id).or_default();
        report.filters = stored::decode(&row.definition).unwrap_or_default();
        report.filters_version = row.version;
    }
    Ok(reports)
}

pub(super) async fn load_one(scope: &Scope, report: ResourceId) -> Result<ReportContents> {
    Ok(load(scope, &[report]).await?.remove(&report).unwrap_or_default())
}

/// A view for one reader. Its filters can name what they keep out, so they show only to a reader
/// who could lift them.
#[derive(Clone)]
pub struct SeenView {
    pub id: Ref<ViewId>,
    pub report: Ref<ResourceId>,
    pub name: String,
    pub definition: ViewDefinition,
    pub version: i32,
    pub shows_filters: bool,
}

impl SeenView {
    pub(super) fn new<A>(report: &Permit<A>, view: View) -> Self {
        let (shows_filters, mut definition) =
            (report.access().allows(Action::ChangeViewFilters), view.definition);
        if !shows_filters {
            (definition.filters, definition.date_range) = (Vec::new(), None);
        }
        Self {
            id: Ref::new(report.domain, view.id),
            report: Ref::new(report.domain, report.id),
            name: view.name,
            definition,
            version: view.version,
            shows_filters,
        }
    }
}

pub struct SeenReport {
    pub views: Vec<SeenView>,
    pub filters: Vec<ReportFilter>,
    pub filters_version: i32,
}

pub async fn contents(call: &Call, ids: &[Ref<ResourceId>]) -> Result<ByResource<SeenReport>> {
    let (reading, viewable) = call.read_viewable(ids).await?;
    let mut loaded =
        load(&reading, &Vec::from_iter(viewable.iter().map(|report| report.id))).await?;
    let seen = viewable.iter().map(|report| {
        let ReportContents { views, filters, filters_version } =
            loaded.remove(&report.id).unwrap_or_default();
        let views = views.into_iter().map(|view| SeenView::new(report, view)).collect();
        (Ref::new(report.domain, report.id), SeenReport { views, filters, filters_version })
    });
    Ok(seen.collect())
}

impl<S: AsRef<Scope>> Acting<'_, S> {
    /// A view, with the caller checked for an action on its report.
    pub(super) async fn view<A: can::Do>(
        &self,
        id: Ref<ViewId>,
        action: A,
    ) -> Result<(Permit<A>, View)> {
        let row = self.scope().find::<report_view::Entity, _>(report_view::Column::Id, id).await?;
        let report = self.permit(Ref::new(row.domain_id, row.resource_id), action).await;
        Ok((report.map_err(|error| error.about(id))?, row.into()))
    }
}

impl Writing<'_> {
    async fn editable_report(&self, id: Ref<ResourceId>) -> Result<Permit<can::Edit>> {
        self.permit(id, can::Edit).await?.of_kind(ResourceKind::Report, "reportId")
    }
}

pub async fn find_view(call: &Call, id: Ref<ViewId>) -> Result<SeenView> {
    let (report, view) = call.read(call.domain_of(id.domain)?).await?.view(id, can::View).await?;
    Ok(SeenView::new(&report, view))
}

pub async fn add_view(
    call: &Call,
    id: Ref<ResourceId>,
    name: Name,
    mut definition: ViewDefinition,
) -> Result<SeenView> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let report = writing.editable_report(id).await?;
    writing.source(&report).await?.bind(&mut definition)?;
    if writing.count::<report_view::Entity>(report_view::Column::ResourceId.eq(report.id)).await?
        >= MAX_VIEWS as u64
    {
        return Err(Error::limit(format!("A report has at most {MAX_VIEWS} views.")));
    }
    let view = View { id: random_id(), name: name.into(), definition, version: 1 };
    let row = report_view::Model {
        domain_id: report.domain,
        id: view.id,
        resource_id: report.id,
        position: writing.domain().revision,
        name: view.name.clone(),
        definition: stored::encode("display", &view.definition)?,
        version: view.version,
    };
    writing.insert([row]).await?;
    writing.touch(&report, EventKind::ViewsChanged).await?;
    writing.commit().await?;
    Ok(SeenView::new(&report, view))
}

pub async fn update_view(
    call: &Call,
    id: Ref<ViewId>,
    changes: ViewChanges,
    expected_version: Option<i32>,
) -> Result<SeenView> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let (report, mut view) = writing.view(id, can::Edit).await?;
    require_version("this view", view.version, expected_version)?;
    view.version += 1;
    view.name = changes.name.clone().map_or(view.name, String::from);
    view.definition = changes.applied_to(view.definition);
    writing.source(&report).await?.bind(&mut view.definition)?;
    let row = report_view::ActiveModel {
        name: Set(view.name.clone()),
        definition: Set(stored::encode("display", &view.definition)?),
        version: Set(view.version),
        ..Default::default()
    };
    writing.update(report_view::Column::Id.eq(view.id), row).await?;
    writing.touch(&report, EventKind::ViewsChanged).await?;
    writing.commit().await?;
    Ok(SeenView::new(&report, view))
}

/// The tiles that show it go with it.
pub async fn delete_view(
    call: &Call,
    id: Ref<ViewId>,
    expected_version: Option<i32>,
) -> Result<()> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let (report, view) = writing.view(id, can::Edit).await?;
    require_version("this view", view.version, expected_version)?;
    writing.delete::<report_view::Entity>(report_view::Column::Id.eq(view.id)).await?;
    writing.touch(&report, EventKind::ViewsChanged).await?;
    writing.commit().await
}

pub async fn set_filters(
    call: &Call,
    id: Ref<ResourceId>,
    mut filters: Vec<ReportFilter>,
    expected_version: Option<i32>,
) -> Result<SeenResource> {
    at_most("filters", filters.len(), MAX_REPORT_FILTERS)?;
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let report = writing.editable_report(id).await?;
    let of_report = || report_filters::Column::ResourceId.eq(report.id);
    let version =
        writing.one::<report_filters::Entity>(of_report()).await?.map_or(0, |row| row.version);
    require_version("this report's filters", version, expected_version)?;
    let source = writing.source(&report).await?;
    each(&mut filters, |filter| {
        filter.bound = source.binding(&filter.column).cloned();
        source.attribute("filters", &filter.column)
    })?;
    distinct("filters", &Vec::from_iter(filters.iter().map(|filter| filter.column.clone())))?;
    source.report_tests("filters", &filters)?;
    writing.delete::<report_filters::Entity>(of_report()).await?;
    let definition = stored::encode("filters", &filters)?;
    let (domain_id, resource_id) = (report.domain, report.id);
    let row = report_filters::Model { domain_id, resource_id, definition, version: version + 1 };
    writing.insert([row]).await?;
    writing.touch(&report, EventKind::ViewsChanged).await?;
    writing.commit_showing(report.id).await
}
