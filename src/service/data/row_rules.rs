//! Saving a data set's row rules, and showing them to those who oversee it.

use std::collections::{BTreeSet, HashSet};

use entity::resource;
use entity::row_rule::{Column, Entity, Model};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use super::rule_book::rule_of;
use super::rule_input::{NewRule, checked, stored_columns};
use crate::model::data;
use crate::model::row_rules::{Gives, RowFilter};
use crate::model::{
    Event, EventKind, PrincipalId, Ref, ResourceId, Result, Values, require_version,
};
use crate::policy::Resource;
use crate::policy::rows::RowRule;
use crate::service::access::can;
use crate::service::people::grantees::Grantees;
use crate::service::{Call, Principal, SeenResource, Writing, stored};
use crate::store::{Scope, Wanted};

/// Replaces all of the data set's rules.
pub async fn set(
    call: &Call,
    id: Ref<ResourceId>,
    enabled: bool,
    rules: Vec<NewRule>,
    expected_version: Option<i32>,
) -> Result<SeenResource> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let data_set = writing.data_set(id, can::Share).await?;
    require_version("the row rules", data_set.row_rules_version, expected_version)?;
    let new = checked(&writing, &data_set, rules).await?;
    let old = load(&writing, &data_set).await?;
    replace(&mut writing, &data_set, enabled, old, new).await?;
    writing.commit_showing(data_set.id).await
}

/// Before a user or a group is deleted. The rules stay on, so what they gave goes to nobody.
pub(in crate::service) async fn remove_rules_of(
    writing: &mut Writing<'_>,
    grantee: PrincipalId,
) -> Result<()> {
    let ids = writing
        .values::<Entity, ResourceId>(Column::ResourceId, Column::GranteeId.eq(grantee))
        .await?;
    for data_set in writing.facts(&Wanted::resources(ids)).await?.resources.into_values() {
        let old = load(writing, &data_set).await?;
        let kept = old.iter().filter(|rule| rule.grantee_id != grantee).cloned();
        let new = (0..).zip(kept).map(|(position, rule)| Model { position, ..rule }).collect();
        replace(writing, &data_set, data_set.row_rules_on, old, new).await?;
    }
    Ok(())
}

/// How many of the data set's rules fit the old columns and not the new.
pub(in crate::service) async fn count_broken_by(
    scope: &Scope,
    data_set: &Resource,
    old: &[data::Column],
    new: &[data::Column],
) -> Result<usize> {
    let rules = load(scope, data_set).await?;
    Ok(rules.iter().filter(|rule| rule_of(rule, old).fits && !rule_of(rule, new).fits).count())
}

async fn load(scope: &Scope, data_set: &Resource) -> Result<Vec<Model>> {
    let mut rules = scope.all::<Entity>(Column::ResourceId.eq(data_set.id)).await?;
    rules.sort_by_key(|rule| rule.position);
    Ok(rules)
}

fn grantees_of<'a>(rules: impl Iterator<Item = &'a Model>) -> Vec<PrincipalId> {
    Vec::from_iter(BTreeSet::from_iter(rules.map(|rule| rule.grantee_id)))
}

async fn replace(
    writing: &mut Writing<'_>,
    data_set: &Resource,
    enabled: bool,
    old: Vec<Model>,
    new: Vec<Model>,
) -> Result<()> {
    if enabled == data_set.row_rules_on && old == new {
        return Ok(());
    }
    let version = data_set.row_rules_version + 1;
    let before = Values::RowRules { enabled: data_set.row_rules_on, version: version - 1 };
    let event = |kind| Event::new(kind, data_set.mention());
    let set = event(EventKind::RowRulesSet).before(before);
    writing.record([set.after(Values::RowRules { enabled, version })]);
    let grantees = Grantees::load(writing, grantees_of(old.iter().chain(&new))).await?;
    for rule in only_in(&old, &new) {
        let removed =
            event(EventKind::RowRuleRemoved).subject(grantees.mention_of_stored(rule.grantee_id)?);
        writing.record([removed.before(values_of(&stored::decode(&rule.definition)))]);
    }
    for rule in only_in(&new, &old) {
        let added =
            event(EventKind::RowRuleAdded).subject(grantees.mention_of_stored(rule.grantee_id)?);
        writing.record([added.after(values_of(&stored::decode(&rule.definition)))]);
    }

    let state = resource::ActiveModel {
        row_rules_on: Set(enabled),
        row_rules_version: Set(version),
        updated_at: Set(writing.now),
        ..Default::default()
    };
    writing.update(resource::Column::Id.eq(data_set.id), state).await?;
    writing.delete::<Entity>(Column::ResourceId.eq(data_set.id)).await?;
    writing.insert(new).await
}

fn only_in<'a>(these: &'a [Model], others: &[Model]) -> Vec<&'a Model> {
    let others: HashSet<_> =
        others.iter().map(|rule| (rule.grantee_id, &rule.definition)).collect();
    these.iter().filter(|rule| !others.contains(&(rule.grantee_id, &rule.definition))).collect()
}

fn values_of(gives: &Option<Gives>) -> Values<'_> {
    fn of_filter(filter: &RowFilter) -> Values<'_> {
        let RowFilter { column, operator, values, user_attribute, .. } = filter;
        Values::RuleFilter { column, operator: *operator, values, user_attribute }
    }
    match gives {
        Some(Gives::AllRows) => Values::RuleForAllRows { all_rows: true },
        Some(Gives::RowsPassing(all)) => {
            Values::Rule { filters: all.iter().map(of_filter).collect() }
        }
        None => Values::DamagedRule {},
    }
}

pub struct SeenRules {
    pub enabled: bool,
    pub version: i32,
    pub rules: Vec<SeenRule>,
}

pub struct SeenRule {
    pub grantee: Principal,
    /// `None` for a record that is damaged.
    pub gives: Option<Gives>,
    pub fits: bool,
}

/// `None` for a joined data set, and for a caller who does not oversee it.
pub async fn of(call: &Call, known: &SeenResource) -> Result<Option<SeenRules>> {
    let Some(data_set) = known.overseen().filter(|data_set| data_set.sources.is_empty()) else {
        return Ok(None);
    };
    if data_set.row_rules_version == 0 {
        return Ok(Some(SeenRules { enabled: false, version: 0, rules: Vec::new() }));
    }
    let reading = call.read(call.domain_of(data_set.domain)?).await?;
    let data_set = reading.about(known.id()).await?.overseen(known.id())?.clone();
    let rules = load(&reading, &data_set).await?;
    let columns = stored_columns(&reading, &data_set).await?.unwrap_or_default();
    let grantees = Grantees::load(&reading, grantees_of(rules.iter())).await?;
    let seen = |rule: &Model| {
        let RowRule { grantee, gives, fits, .. } = rule_of(rule, &columns);
        Ok(SeenRule { grantee: grantees.seen(grantee)?, gives, fits })
    };
    let rules = rules.iter().map(seen).collect::<Result<_>>()?;
    Ok(Some(SeenRules {
        enabled: data_set.row_rules_on,
        version: data_set.row_rules_version,
        rules,
    }))
}
