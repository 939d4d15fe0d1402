//! Setting alarms, and reading what they recorded. `alarm_watch` evaluates them.

use std::collections::{BTreeMap, HashMap};

use async_graphql::Enum;
use entity::alarm::{Column, Entity, Model};
use entity::alarm_firing;
use sea_orm::{ColumnTrait, Condition};
use serde::{Deserialize, Serialize};

use super::source::{Source, Sources};
use crate::model::data::{Binding, ColumnType};
use crate::model::views::{Aggregate, Filter, Indicator};
use crate::model::{
    AlarmId, Effect, Error, Event, EventKind, Feature, GlobalId, Listing, Mention, Name, Page,
    PageRequest, Position, Ref, ResourceId, Result, Timestamp, Window, random_id,
};
use crate::policy::Version;
use crate::policy::content::may_set_alarm;
use crate::policy::rows::restricts;
use crate::service::access::can;
use crate::service::insight::feed::Feed;
use crate::service::request::acting::Acting;
use crate::service::stored;
use crate::service::{Call, SeenResource, SeenUser, Situation};
use crate::store::rows::Summary;
use crate::store::{Scope, Sort, Wanted};

pub(super) const MAX_PER_USER_AND_DATA_SET: u64 = 20;
pub const FIRINGS: Listing = Listing::ByNumber("alarmFirings");

/// How an alarm's value must stand to its threshold for it to go off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum AlarmComparison {
    /// Below the threshold.
    LessThan,
    /// At or below it.
    AtMost,
    /// At or above it.
    AtLeast,
    /// Above it.
    GreaterThan,
}

/// Stored as JSON.
#[derive(Clone, Serialize, Deserialize)]
pub struct AlarmRule {
    pub indicator: Indicator,
    pub filters: Vec<Filter>,
    pub comparison: AlarmComparison,
    pub threshold: f64,
    /// What each column name stood for when the alarm was set.
    #[serde(default)]
    pub bound: BTreeMap<String, Binding>,
}

impl AlarmRule {
    /// Shown in place of a damaged one, so that the list of alarms stays whole.
    fn blank() -> Self {
        Self {
            indicator: Indicator::new("", Aggregate::Count),
            filters: Vec::new(),
            comparison: AlarmComparison::LessThan,
            threshold: 0.0,
            bound: BTreeMap::new(),
        }
    }

    pub(super) fn summary(&self, source: &Source) -> Result<Summary> {
        source.require_bindings(&self.bound)?;
        let measure = source.measure("indicator", &self.indicator)?;
        if source.result_of(measure).kind != ColumnType::Number {
            return Err(Error::bad_input("indicator", "An alarm compares a number."));
        }
        Ok(Summary {
            tests: source.tests("filters", &self.filters)?,
            measures: vec![measure],
            limit: 1,
            ..Summary::default()
        })
    }

    pub(super) fn is_met_by(&self, value: f64) -> bool {
        match self.comparison {
            AlarmComparison::LessThan => value < self.threshold,
            AlarmComparison::AtMost => value <= self.threshold,
            AlarmComparison::AtLeast => value >= self.threshold,
            AlarmComparison::GreaterThan => value > self.threshold,
        }
    }
}

#[derive(Clone)]
pub struct Alarm {
    pub id: Ref<AlarmId>,
    pub name: String,
    pub data_set: SeenResource,
    pub creator: SeenUser,
    pub rule: AlarmRule,
    pub triggered: bool,
    pub problem: Option<String>,
}

pub struct Firing {
    pub alarm: Alarm,
    pub value: f64,
    pub at: Timestamp,
}

pub(super) fn mention(row: &Model) -> Mention {
    Mention { id: GlobalId::new(row.domain_id, row.id), name: row.name.clone() }
}

fn wanted<'a>(rows: impl Iterator<Item = &'a Model> + Clone) -> Wanted {
    Wanted::resources(rows.clone().map(|row| row.resource_id))
        .and_users(rows.map(|row| row.creator_id))
}

/// An alarm shows to its creator while they can view the data set, and to the data set's owner and administrators.
fn shown(situation: &Situation, row: &Model) -> Result<Alarm> {
    let (id, data_set) = (Ref::new(row.domain_id, row.id), situation.known(row.resource_id));
    let data_set = data_set.map_err(|error| error.hidden(id))?;
    let is_theirs = row.creator_id == situation.actor.id || data_set.mine.access.oversees();
    if !is_theirs || !data_set.can_view() {
        return Err(id.missing());
    }
    let creator = situation.person_by_id(row.creator_id)?;
    let (rule, problem) = match stored::decode(&row.definition) {
        Some(rule) => (rule, row.problem.clone()),
        None => (AlarmRule::blank(), Some(stored::damaged("alarm").message)),
    };
    Ok(Alarm {
        id,
        name: row.name.clone(),
        data_set,
        creator,
        rule,
        triggered: row.triggered,
        problem,
    })
}

fn firing(alarm: &Alarm, row: alarm_firing::Model) -> Result<Firing> {
    Ok(Firing { alarm: alarm.clone(), value: serde_json::from_str(&row.value)?, at: row.at })
}

impl<S: AsRef<Scope>> Acting<'_, S> {
    async fn alarm(&self, id: Ref<AlarmId>) -> Result<(Alarm, Model)> {
        let row = self.scope().find::<Entity, _>(Column::Id, id).await?;
        let alarm = shown(&self.situation(wanted([&row].into_iter())).await?, &row)?;
        if row.creator_id != self.actor.id && !self.sees_all_alarms(alarm.data_set.id()).await? {
            return Err(id.missing());
        }
        self.scope().domain().require(Feature::Alarms)?;
        Ok((alarm, row))
    }

    /// Only while the caller gets every row: someone else's alarm can tell of rows that they never got.
    pub(in crate::service) async fn sees_all_alarms(&self, id: Ref<ResourceId>) -> Result<bool> {
        let data_set = self.data_set(id, can::View).await?;
        if self.actor.is_administrator() {
            return Ok(true);
        }
        if !data_set.access().oversees() {
            return Ok(false);
        }
        let sources = Sources::load(self.scope(), &[data_set.id], self.now).await?;
        Ok(sources.lineage.stop(&data_set).is_none()
            && !restricts(&sources.grants(self.scope(), &data_set).await?))
    }
}

pub async fn create(
    call: &Call,
    id: Ref<ResourceId>,
    name: Name,
    mut rule: AlarmRule,
) -> Result<Alarm> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let data_set = writing.data_set(id, can::View).await?;
    writing.domain().require(Feature::Alarms)?;
    may_set_alarm(&writing.actor, data_set.access())?;
    let source = writing.source(&data_set).await?;
    let tested = rule.filters.iter().map(|filter| &filter.column);
    rule.bound = source.bindings(tested.chain([&rule.indicator.column]));
    rule.summary(&source)?;
    let mine = Condition::all()
        .add(Column::ResourceId.eq(data_set.id))
        .add(Column::CreatorId.eq(writing.actor.id));
    if writing.count::<Entity>(mine).await? >= MAX_PER_USER_AND_DATA_SET {
        return Err(Error::limit(format!(
            "A user has at most {MAX_PER_USER_AND_DATA_SET} alarms on one data set."
        )));
    }
    let row = Model {
        domain_id: data_set.domain,
        id: random_id(),
        resource_id: data_set.id,
        creator_id: writing.actor.id,
        name: name.into(),
        definition: stored::encode("filters", &rule)?,
        triggered: false,
        problem: None,
        due: None,
        created_at: writing.now,
    };
    writing.insert([row.clone()]).await?;
    writing
        .record([Event::new(EventKind::AlarmCreated, data_set.mention()).subject(mention(&row))]);
    let (alarm, _) = writing.alarm(Ref::new(row.domain_id, row.id)).await?;
    writing.commit().await?;
    Ok(alarm)
}

pub async fn delete(call: &Call, id: Ref<AlarmId>) -> Result<()> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let (alarm, row) = writing.alarm(id).await?;
    writing.delete::<Entity>(Column::Id.eq(row.id)).await?;
    let data_set = Mention { id: alarm.data_set.id().into(), name: alarm.data_set.name().into() };
    writing.record([Event::new(EventKind::AlarmDeleted, data_set).subject(mention(&row))]);
    writing.commit().await
}

pub async fn find(call: &Call, id: Ref<AlarmId>) -> Result<Alarm> {
    Ok(call.read(call.domain_of(id.domain)?).await?.alarm(id).await?.0)
}

pub async fn list(call: &Call, id: Ref<ResourceId>, page: &PageRequest) -> Result<Page<Alarm>> {
    let window = page.of(Listing::ByNumber("alarms"))?;
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let data_set = reading.data_set(id, can::View).await?;
    reading.domain().require(Feature::Alarms)?;
    let only_mine =
        (!reading.sees_all_alarms(id).await?).then(|| Column::CreatorId.eq(reading.actor.id));
    let filter = Condition::all().add(Column::ResourceId.eq(data_set.id)).add_option(only_mine);
    let rows =
        reading.page::<Entity>(filter, Sort::by(Column::CreatedAt, Column::Id), &window).await?;
    let situation = reading.situation(wanted(rows.items.iter().map(|item| &item.1))).await?;
    rows.try_map(|row| shown(&situation, &row))
}

fn firing_order() -> Sort<alarm_firing::Entity> {
    Sort::by(alarm_firing::Column::Revision, alarm_firing::Column::AlarmId)
}

/// Newest first.
pub async fn firings(call: &Call, id: Ref<AlarmId>, page: &PageRequest) -> Result<Page<Firing>> {
    let window = page.of(FIRINGS)?;
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let (alarm, row) = reading.alarm(id).await?;
    let of_alarm = alarm_firing::Column::AlarmId.eq(row.id);
    let rows = reading.page(of_alarm, firing_order().descending(), &window).await?;
    rows.try_map(|row| firing(&alarm, row))
}

/// The firings of the caller's own alarms.
pub struct FiringFeed {
    delivered: Position,
    /// The version up to which there is nothing left to deliver.
    exhausted_at: Option<Version>,
}

impl FiringFeed {
    /// From a cursor, or from now.
    pub async fn open(call: &Call, after: Option<&str>) -> Result<Self> {
        let domain = call.situation(call.me()?.domain, Wanted::default()).await?.facts.domain;
        domain.require(Feature::Alarms)?;
        Ok(Self { delivered: FIRINGS.feed_start(after, domain.revision)?, exhausted_at: None })
    }
}

impl Feed for FiringFeed {
    type Item = (Position, Firing);

    async fn poll(&mut self, call: &Call) -> Result<Vec<Self::Item>> {
        let domain = call.situation(call.me()?.domain, Wanted::default()).await?.facts.domain;
        domain.require(Feature::Alarms)?;
        let touches = call.touches(self.exhausted_at, &domain).await?;
        let none_fired = touches
            .is_some_and(|all| all.iter().all(|touch| !touch.effects.contains(&Effect::Firings)));
        if none_fired || self.delivered >= Position::end_of(domain.revision) {
            self.delivered = self.delivered.clone().max(Position::end_of(domain.revision));
            self.exhausted_at = Some(domain.version());
            return Ok(Vec::new());
        }
        let reading = call.read(domain.id).await?;
        let mine = reading.all::<Entity>(Column::CreatorId.eq(reading.actor.id)).await?;
        let situation = reading.situation(wanted(mine.iter())).await?;
        let visible: HashMap<_, _> =
            mine.iter().filter_map(|row| Some((row.id, shown(&situation, row).ok()?))).collect();
        let window = Window {
            listing: FIRINGS,
            size: 100,
            after: Some(self.delivered.clone()),
            count: false,
        };
        let of_these = reading.among(alarm_firing::Column::AlarmId, visible.keys().copied());
        let page = reading.page(of_these, firing_order(), &window).await?;
        self.delivered = page.resume_from(reading.domain().revision);
        let fired = page.items.into_iter();
        let fired = fired.filter_map(|(at, row)| Some((at, visible.get(&row.alarm_id)?, row)));
        fired.map(|(at, alarm, row)| Ok((at, firing(alarm, row)?))).collect()
    }
}
