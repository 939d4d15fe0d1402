//! Evaluating alarms. A change to data marks them due in its own transaction, so a crash between
//! the change and the evaluation loses nothing.

use std::collections::HashMap;
use std::sync::Arc;

use entity::alarm::{ActiveModel, Column, Entity, Model};
use entity::alarm_firing;
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};
use tokio::task::{AbortHandle, JoinSet};

use super::alarms::{AlarmRule, mention};
use super::source::{Source, Sources, outdated};
use crate::fair::Party;
use crate::model::data::Cell;
use crate::model::views::Aggregate;
use crate::model::{
    ApiTokenScope, Code, DomainId, Error, Event, EventKind, Feature, LocalId, Ref, ResourceId,
    Result, log_failure,
};
use crate::service::access::can;
use crate::service::resources::lineage::downstream;
use crate::service::stored;
use crate::service::{App, Situation};
use crate::store::rows::{Readable, until_current};
use crate::store::{Author, Changes, Purpose, Scope, Wanted, Write};

/// Marks the alarms on a data set and on all that is joined from it. Returns whether there are any.
pub(super) async fn mark_due(write: &Write, data_set: ResourceId) -> Result<bool> {
    let changed = downstream(write, &[data_set]).await?;
    let due = ActiveModel { due: Set(Some(write.domain().revision)), ..Default::default() };
    Ok(write.update(write.among(Column::ResourceId, changed), due).await? > 0)
}

/// One domain's alarms being evaluated.
struct Run {
    task: AbortHandle,
    /// The domain's data may have changed again since this run began.
    overtaken: bool,
}

/// Gives each domain a task of its own, so that a slow alarm holds up only that domain's.
pub(in crate::service) async fn watch(app: Arc<App>) {
    let (mut tasks, mut runs) = (JoinSet::new(), HashMap::<DomainId, Run>::new());
    loop {
        tokio::select! {
            () = app.alarms_due.notified() => {}
            Some(_) = tasks.join_next() => {
                let ended = runs.extract_if(|_, run| run.task.is_finished());
                if ended.filter(|(_, run)| run.overtaken).count() == 0 {
                    continue;
                }
            }
        }
        let due = app.store.domains_with_due_alarms().await;
        for &domain in due.iter().flatten() {
            let (app, run) = (app.clone(), runs.entry(domain));
            run.and_modify(|run| run.overtaken = true).or_insert_with(|| {
                let work = async move {
                    log_failure("evaluating alarms", evaluate_due(&app, domain).await)
                };
                Run { task: tasks.spawn(work), overtaken: false }
            });
        }
        log_failure("looking for due alarms", due.map(drop));
    }
}

async fn evaluate_due(app: &App, domain: DomainId) -> Result<()> {
    let Some(scope) = app.store.snapshot(Party::serving(domain), domain).await? else {
        return Ok(());
    };
    let due = scope.all::<Entity>(Column::Due.is_not_null()).await?;
    drop(scope);
    for alarm in due {
        let value = match until_current(|purpose| measure(app, &alarm, purpose)).await {
            Err(error) if error.code == Code::Unavailable => return Err(error),
            outcome => outcome,
        };
        record(app, &alarm, value).await?;
    }
    Ok(())
}

fn party(alarm: &Model) -> Party {
    Party::serving(alarm.domain_id)
}

/// The data that an alarm watches, as its creator gets it, if they may still view it.
async fn watched(app: &App, scope: &Scope, alarm: &Model) -> Result<(Source, Readable)> {
    scope.domain().require(Feature::Alarms)?;
    let now = app.clock.now();
    let facts =
        scope.facts(&Wanted::resources([alarm.resource_id]).and_users([alarm.creator_id])).await?;
    let id = Ref::new(alarm.domain_id, alarm.resource_id);
    let actor = facts.user(Ref::new(alarm.domain_id, alarm.creator_id))?.clone();
    let data_set =
        Situation { facts, actor, scope: ApiTokenScope::ReadOnly, now }.permit(id, can::View);
    let data_set =
        data_set.map_err(|_| Error::forbidden("Its creator could not view the data set."))?;
    Sources::load(scope, &[data_set.id], now).await?.open(scope, &data_set).await
}

/// How an alarm's value stands to its threshold.
enum Outcome {
    Met(serde_json::Value),
    NotMet,
    /// There is no average, least or greatest of no rows.
    NoValue,
}

async fn measure(app: &App, alarm: &Model, purpose: Purpose) -> Result<Outcome> {
    let scope = app.store.snapshot_for(purpose, party(alarm), alarm.domain_id).await?;
    let scope = scope.ok_or_else(|| Error::not_found(DomainId::NOUN))?;
    let (source, readable) = watched(app, &scope, alarm).await?;
    let analyst = app.store.analyst(party(alarm), None).after(scope);
    let rule: AlarmRule =
        stored::decode(&alarm.definition).ok_or_else(|| stored::damaged("alarm"))?;
    let summary = rule.summary(&source).map_err(outdated)?;
    let cells = analyst.summarize(&readable, &summary).await?.concat();
    let (measure, cell) = match summary.measures.first().zip(cells.first()) {
        Some((measure, Cell::Null)) if measure.aggregate == Aggregate::Sum => {
            (measure, &Cell::Sum(0))
        }
        None | Some((_, Cell::Null)) => return Ok(Outcome::NoValue),
        Some(found) => found,
    };
    let value = source.result_of(*measure).json(cell);
    let is_met = value.as_f64().is_some_and(|number| rule.is_met_by(number));
    Ok(if is_met { Outcome::Met(value) } else { Outcome::NotMet })
}

/// An alarm fires when its condition becomes true, and not again until it has been false.
async fn record(app: &App, alarm: &Model, outcome: Result<Outcome>) -> Result<()> {
    let (Ok(Outcome::Met(value)), false) = (&outcome, alarm.triggered) else {
        let Some(changes) = app.store.bookkeep(party(alarm), alarm.domain_id).await? else {
            return Ok(());
        };
        let (triggered, problem) = match outcome {
            Ok(Outcome::Met(_)) => (true, None),
            Ok(Outcome::NotMet) => (false, None),
            Ok(Outcome::NoValue) => (false, Some("No row had a value to compare.".into())),
            Err(error) => (alarm.triggered, Some(error.message)),
        };
        settle(&changes, alarm, triggered, problem).await?;
        return changes.commit().await;
    };
    let Some(mut write) = app.store.write(party(alarm), alarm.domain_id).await? else {
        return Ok(());
    };
    let at = app.clock.now();
    if settle(&write, alarm, true, None).await? {
        let (domain_id, revision) = (alarm.domain_id, write.domain().revision);
        let (alarm_id, value) = (alarm.id, value.to_string());
        write.insert([alarm_firing::Model { domain_id, alarm_id, revision, value, at }]).await?;
        let facts = write.facts(&Wanted::resources([alarm.resource_id])).await?;
        write.record(facts.resources.values().map(|data_set| {
            Event::new(EventKind::AlarmFired, data_set.mention()).subject(mention(alarm))
        }));
    }
    write.commit(&Author::new(None, at)).await
}

/// Stores the outcome, unless another node was quicker. If the data has changed again, it stays due.
async fn settle(
    changes: &Changes,
    alarm: &Model,
    triggered: bool,
    problem: Option<String>,
) -> Result<bool> {
    let this = || Condition::all().add(Column::Id.eq(alarm.id));
    let as_found = this().add(Column::Due.is_not_null()).add(Column::Triggered.eq(alarm.triggered));
    let outcome =
        ActiveModel { triggered: Set(triggered), problem: Set(problem), ..Default::default() };
    let stored = changes.update(as_found, outcome).await? == 1;
    if stored {
        let done = ActiveModel { due: Set(None), ..Default::default() };
        changes.update(this().add(Column::Due.eq(alarm.due)), done).await?;
    }
    Ok(stored)
}
