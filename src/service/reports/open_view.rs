//! A view as one reader may use it. Every read of a report's data passes through here, and here
//! the control types are enforced.

use std::sync::Arc;

use chrono::NaiveDate;
use entity::{report_view, tile};
use sea_orm::ColumnTrait;
use tokio::sync::SemaphorePermit;

use super::dashboards::open_some_tiles;
use super::view_query::{Fields, SAVED, require_grouped, sort_position};
use super::views::{self, ReportContents, View};
use crate::model::calendar::today;
use crate::model::views::{Adjustment, DrillDown, ReportFilter, ViewDefinition};
use crate::model::{
    Action, DomainId, Error, GlobalId, Language, LocalId, Ref, Result, TileId, Timestamp, ViewId,
    counted, each, quoted,
};
use crate::policy::content::actions_of;
use crate::policy::predicate::ColumnGrant;
use crate::service::access::{Permit, can};
use crate::service::data::source::{Source, Sources, no_longer_fits, outdated};
use crate::service::data::translations::{Translations, language_of};
use crate::service::resources::publishing;
use crate::service::{Call, Reading};
use crate::store::rows::{Analyst, Readable, Summary, Test};
use crate::store::{Purpose, Scope};

/// A view, named directly or by a tile that shows it.
#[derive(Clone, Copy)]
pub enum ViewRef {
    View(Ref<ViewId>),
    Tile(Ref<TileId>),
}

/// How a reader comes to a view.
#[derive(Clone)]
pub struct Route {
    pub view: ViewRef,
    /// A public link's token, in place of a sign-in.
    pub link: Option<Arc<str>>,
    pub language: Option<Language>,
}

/// A view and its data, for a reader who was checked for its report.
pub struct OpenView<'a> {
    pub permit: Permit,
    pub view: View,
    pub report_filters: Vec<ReportFilter>,
    pub source: Source,
    pub readable: Readable,
    pub translations: Translations,
    /// In the reader's time zone.
    pub today: NaiveDate,
    pub analyst: Analyst<'a>,
    reach: ColumnGrant,
    _turn: Option<SemaphorePermit<'a>>,
}

/// A view with a reader's adjustments, which were allowed, worked in.
pub struct Adjusted {
    pub definition: ViewDefinition,
    /// From the report's filters, the safeguards, and drilling into a row.
    narrowing: Vec<Test>,
    fields: Fields,
    today: NaiveDate,
}

impl ViewRef {
    pub fn parse(field: &'static str, text: &str) -> Result<Self> {
        match GlobalId::parse(field, text)?.narrow() {
            Some(tile) => Ok(Self::Tile(tile)),
            None => Ref::parse(field, text).map(Self::View),
        }
    }

    fn domain(self) -> DomainId {
        match self {
            Self::View(view) => view.domain,
            Self::Tile(tile) => tile.domain,
        }
    }
}

impl<'a> OpenView<'a> {
    pub async fn open(call: &'a Call, route: &Route, purpose: Purpose) -> Result<Self> {
        let (scope, party, _turn, (permit, view)) = match &route.link {
            Some(token) => {
                let turn = call.turn().await?;
                let (scope, linked) = publishing::follow(call, token, purpose).await?;
                let found = linked_report(&scope, &linked, route.view, call.now()).await?;
                // Visitors share one account, which is not that of the domain's users.
                (scope, call.visitor(linked.domain), Some(turn), found)
            }
            None => {
                let domain = call.domain_of(route.view.domain())?;
                let reading = call.read_for(purpose, domain).await?;
                let found = own_report(&reading, route.view).await?;
                let (scope, turn) = reading.into_parts();
                (scope, call.party(domain)?, turn, found)
            }
        };
        let sources = Sources::load(&scope, &[permit.id], call.now()).await?;
        let source = sources.of(&permit)?;
        let filters =
            views::with_filters(&scope, &[permit.id], Vec::new()).await?.remove(&permit.id);
        let contents = ReportContents { views: vec![view.clone()], ..filters.unwrap_or_default() };
        let reach = contents.reach(permit.access(), &source, None);
        let reader = permit.reader().map(Arc::as_ref);
        let language = language_of(reader, route.language.as_ref());
        Ok(Self {
            view,
            report_filters: contents.filters,
            readable: source.readable(&sources.grants(&scope, &permit).await?, &reach)?,
            translations: Translations::load(&scope, &sources, language).await?,
            today: today(call.now(), reader.and_then(|reader| reader.profile.time_zone.as_deref())),
            analyst: call.analyst(scope, party)?,
            permit,
            source,
            reach,
            _turn,
        })
    }

    pub fn require(&self, action: Action) -> Result<()> {
        self.permit.access().require(action)
    }

    /// The same refusal whether or not the column exists, so that it reveals no names.
    fn require_reach(&self, field: &'static str, column: &str) -> Result<()> {
        if self.reach.reaches(column) {
            return Ok(());
        }
        let column = quoted(column);
        let message =
            format!("This view does not show {column}. Other columns take LIMITED_CONTROLS.");
        Err(Error::forbidden(message).in_field(field))
    }

    pub fn adjusted(&self, adjust: &Adjustment) -> Result<Adjusted> {
        actions_of(adjust).try_for_each(|action| self.require(action))?;
        let mut added = adjust.add_indicators.iter().flatten();
        added.try_for_each(|added| self.require_reach("addIndicators", &added.column))?;
        adjust.sort.iter().flatten().try_for_each(|key| self.require_reach("sort", &key.column))?;
        let (source, saved) = (&self.source, &self.view.definition);
        source.still_fits(saved)?;

        let mut narrowing =
            self.report_tests(adjust.report_filters.as_deref().unwrap_or_default())?;
        narrowing.extend(self.safeguards()?);
        let new = adjust.clone();
        let mut view = ViewDefinition {
            group_by: new.group_by.unwrap_or_else(|| saved.group_by.clone()),
            indicators: new.indicators.unwrap_or_else(|| saved.indicators.clone()),
            filters: new.filters.unwrap_or_else(|| saved.filters.clone()),
            date_range: new.date_range.or_else(|| saved.date_range.clone()),
            limit: new.limit.or(saved.limit),
            date_grains: new.date_grains.unwrap_or_else(|| saved.date_grains.clone()),
            text_order: new.text_order.unwrap_or(saved.text_order),
            ..ViewDefinition::default()
        };
        view.indicators.extend(adjust.add_indicators.iter().flatten().cloned());
        if let Some(DrillDown { levels, members }) = &adjust.drill_down {
            let path =
                usize::try_from(*levels).ok().and_then(|levels| saved.drill_path.get(..levels));
            let length = counted(saved.drill_path.len(), "level");
            let too_far = || format!("This view's drill-down path has {length}.");
            view.group_by
                .extend_from_slice(path.ok_or_else(|| Error::bad_input("levels", too_far()))?);
            if members.len() > view.group_by.len() {
                let message = "There are more members than attributes to match them with.";
                return Err(Error::bad_input("members", message));
            }
            for (column, member) in view.group_by.iter().zip(members) {
                narrowing.extend(source.drill_tests(column, view.grain_of(column), member)?);
            }
        }
        view.group_by.extend(adjust.custom_drill_down.iter().flatten().cloned());
        let grouped = [view.group_by.as_slice(), &saved.drill_path].concat();
        require_grouped(adjust.date_grains.as_deref().unwrap_or_default(), &grouped)?;
        let still_shown =
            saved.sort.iter().filter(|key| sort_position(&view, key).is_some()).cloned().collect();
        view.sort = adjust.sort.clone().unwrap_or(still_shown);

        let fields = Fields {
            group_by: if adjust.custom_drill_down.is_some() {
                "customDrillDown"
            } else {
                SAVED.group_by
            },
            indicators: if adjust.add_indicators.is_some() {
                "addIndicators"
            } else {
                SAVED.indicators
            },
        };
        Ok(Adjusted { definition: view, narrowing, fields, today: self.today })
    }

    /// Extra tests for a reader who cannot lift the view's filters, so that a hidden match cannot pass a filter.
    pub fn safeguards(&self) -> Result<Vec<Test>> {
        let Self { permit, source, readable, today, .. } = self;
        if permit.access().allows(Action::ChangeViewFilters) || !readable.may_have_emptied_cells() {
            return Ok(Vec::new());
        }
        Ok(readable.safeguards(&source.view_tests(&self.view.definition, *today)?))
    }

    /// The report's filters with the reader's values. A reader cannot make new ones.
    fn report_tests(&self, chosen: &[ReportFilter]) -> Result<Vec<Test>> {
        let (source, mut filters) = (&self.source, self.report_filters.clone());
        let in_use = |filter: &ReportFilter| {
            let narrows = |filter: &ReportFilter| !filter.values.is_empty();
            narrows(filter)
                || chosen.iter().any(|choice| choice.column == filter.column && narrows(choice))
        };
        if filters.iter().any(|filter| in_use(filter) && !source.still_has(filter)) {
            return Err(no_longer_fits());
        }
        source.report_tests("filters", &filters).map_err(outdated)?;
        each(chosen, |choice| {
            let filter = filters.iter_mut().find(|filter| filter.column == choice.column);
            let column = quoted(&choice.column);
            let message =
                || format!("The report has no filter on {column}. Making one takes EDIT.");
            *filter.ok_or_else(|| Error::bad_input("reportFilters", message()))? = choice.clone();
            Ok(())
        })?;
        source.report_tests("reportFilters", &filters)
    }
}

impl Adjusted {
    pub fn summary(&self, source: &Source) -> Result<Summary> {
        let mut summary = source.summary(&self.definition, &self.fields, self.today)?;
        summary.tests.extend(self.narrowing.iter().cloned());
        Ok(summary)
    }

    pub fn tests(&self, source: &Source) -> Result<Vec<Test>> {
        Ok([source.view_tests(&self.definition, self.today)?, self.narrowing.clone()].concat())
    }
}

/// The report whose view this is, if the reader can view the report or sees into the tile.
async fn own_report(reading: &Reading<'_>, view: ViewRef) -> Result<(Permit, View)> {
    match view {
        ViewRef::View(id) => reading.view(id, can::View).await,
        ViewRef::Tile(id) => {
            let closed =
                || Error::forbidden("This tile shows a report that is not shared with you.");
            let behind = reading.tile(id, can::View).await?.1.behind.ok_or_else(closed)?;
            Ok((behind.report, behind.view))
        }
    }
}

/// The report whose view this is, if the link leads to it.
async fn linked_report(
    scope: &Scope,
    linked: &Permit,
    view: ViewRef,
    now: Timestamp,
) -> Result<(Permit, View)> {
    let found = match view {
        ViewRef::View(id) => {
            let row = scope.find::<report_view::Entity, _>(report_view::Column::Id, id).await?;
            (row.resource_id == linked.id).then(|| (linked.clone(), row.into()))
        }
        ViewRef::Tile(id) => {
            let row =
                scope.one::<tile::Entity>(tile::Column::Id.is_in(id.within(linked.domain))).await?;
            let tile =
                open_some_tiles(scope, Vec::from_iter(row), std::slice::from_ref(linked), now)
                    .await?
                    .pop();
            tile.and_then(|tile| tile.behind).map(|behind| (behind.report, behind.view))
        }
    };
    found.ok_or_else(|| Error::not_found(ViewId::NOUN))
}
