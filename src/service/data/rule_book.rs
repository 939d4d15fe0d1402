//! Row rules as they are stored, and the decisions that they lead to along a lineage.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use entity::row_rule::{Column, Entity, Model};
use sea_orm::Condition;

use crate::model::{ResourceId, Result};
use crate::policy::rows::{Recipients, RowGrant, RowRule};
use crate::policy::{Resource, User};
use crate::service::resources::lineage::Lineage;
use crate::service::stored;
use crate::store::Scope;

/// The rules of a lineage's data sets, as far as they apply to some readers or to an owner in it.
#[derive(Default)]
pub struct RuleBook(HashMap<ResourceId, Vec<Arc<RowRule>>>);

impl From<Model> for RowRule {
    fn from(row: Model) -> Self {
        Self {
            position: row.position,
            grantee: row.grantee_id,
            gives: stored::decode(&row.definition),
        }
    }
}

impl RuleBook {
    /// Takes no statement where no rules are on.
    pub async fn load(scope: &Scope, lineage: &Lineage, readers: &[&User]) -> Result<Self> {
        let ruled = Vec::from_iter(lineage.ruled().map(|data_set| data_set.id));
        let mut book = Self::default();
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
            book.0.entry(row.resource_id).or_default().push(Arc::new(row.into()));
        }
        Ok(book)
    }

    /// One for each data set in which the resource's rows are stored, from left to right.
    pub fn grants(
        &self,
        lineage: &Lineage,
        resource: &Arc<Resource>,
        recipients: Recipients,
    ) -> Result<Vec<RowGrant>> {
        if resource.sources.is_empty() {
            let rules = self.0.get(&resource.id).map(Vec::as_slice).unwrap_or_default();
            return Ok(vec![RowGrant::decide(
                resource,
                rules,
                &recipients,
                lineage.domain(),
                lineage.now,
            )?]);
        }
        let (recipients, mut grants) =
            (recipients.through(resource, lineage.owner_of(resource)?), Vec::new());
        for source in resource.sources.iter().flatten().filter_map(|id| lineage.resource(*id)) {
            grants.extend(self.grants(lineage, source, recipients.clone())?);
        }
        Ok(grants)
    }
}
