//! Row rules as they are stored, and the decisions that they lead to along a lineage.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use entity::row_rule::{Column, Entity, Model};
use sea_orm::Condition;

use super::source::{Source, Sources};
use crate::model::{ResourceId, Result, data};
use crate::policy::predicate::ColumnGrant;
use crate::policy::rows::{Recipients, RowGrant, RowRule};
use crate::policy::{Resource, User};
use crate::service::access::Permit;
use crate::service::resources::lineage::Lineage;
use crate::service::stored;
use crate::store::Scope;
use crate::store::rows::Readable;

/// The rules of a lineage's data sets, as far as they apply to some readers or to an owner in the lineage.
pub struct RuleBook<'a> {
    lineage: &'a Lineage,
    rules: HashMap<ResourceId, Vec<Arc<RowRule>>>,
}

pub fn rule_of(row: &Model, columns: &[data::Column]) -> RowRule {
    RowRule::new(row.position, row.grantee_id, stored::decode(&row.definition), columns)
}

impl Sources {
    /// A data set, with the rows that the permit's holder gets.
    pub(in crate::service) async fn open(
        &self,
        scope: &Scope,
        permit: &Permit,
    ) -> Result<(Source, Readable)> {
        let source = self.of(permit)?;
        let reach = ColumnGrant::decide(permit.access(), []);
        let readable = source.readable(&self.grants(scope, permit).await?, &reach)?;
        Ok((source, readable))
    }

    pub(in crate::service) async fn grants(
        &self,
        scope: &Scope,
        permit: &Permit,
    ) -> Result<Vec<RowGrant>> {
        let reader = permit.reader().map(Arc::as_ref);
        self.rules(scope, reader.as_slice()).await?.grants(permit, permit.reader())
    }

    /// Takes no statement where no rules are on.
    pub async fn rules(&self, scope: &Scope, readers: &[&User]) -> Result<RuleBook<'_>> {
        let lineage = &self.lineage;
        let ruled = Vec::from_iter(lineage.ruled().map(|data_set| data_set.id));
        let mut book = RuleBook { lineage, rules: HashMap::new() };
        if ruled.is_empty() {
            return Ok(book);
        }
        let people = lineage.owners().chain(readers.iter().copied());
        let grantees = BTreeSet::from_iter(people.flat_map(User::principals));
        let theirs = Condition::all()
            .add(scope.among(Column::ResourceId, ruled))
            .add(scope.among(Column::GranteeId, grantees));
        let mut rows = scope.all::<Entity>(theirs).await?;
        rows.sort_by_key(|row| row.position);
        for row in rows {
            let rule = rule_of(&row, self.stored_columns(row.resource_id));
            book.rules.entry(row.resource_id).or_default().push(Arc::new(rule));
        }
        Ok(book)
    }
}

impl RuleBook<'_> {
    /// One for each data set that stores the resource's rows, from left to right. A public link has no reader.
    pub fn grants(
        &self,
        resource: &Arc<Resource>,
        reader: Option<&Arc<User>>,
    ) -> Result<Vec<RowGrant>> {
        self.grants_to(resource, Recipients::of(reader))
    }

    pub fn grants_to(
        &self,
        resource: &Arc<Resource>,
        recipients: Recipients,
    ) -> Result<Vec<RowGrant>> {
        let Self { lineage, rules } = self;
        if resource.sources.is_empty() {
            let rules = rules.get(&resource.id).map(Vec::as_slice).unwrap_or_default();
            let grant =
                RowGrant::decide(resource, rules, &recipients, lineage.domain(), lineage.now);
            return Ok(vec![grant?]);
        }
        let recipients = recipients.through(resource, lineage.owner_of(resource)?);
        let mut grants = Vec::new();
        for source in resource.sources.iter().flatten().filter_map(|id| lineage.resource(*id)) {
            grants.extend(self.grants_to(source, recipients.clone())?);
        }
        Ok(grants)
    }
}
