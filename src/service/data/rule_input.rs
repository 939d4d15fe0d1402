//! Row rules as an owner gives them, to be saved or only to be tried.

use std::collections::BTreeSet;
use std::sync::Arc;

use entity::{data_set, row_rule};
use sea_orm::ColumnTrait;

use super::source::{Contents, Sources, no_columns};
use crate::model::data::{Column, position_of};
use crate::model::row_rules::{Gives, RowFilter};
use crate::model::views::FilterOperator;
use crate::model::{
    Error, Name, PrincipalId, PrincipalRef, Ref, Result, UserId, at_most, each, quoted,
};
use crate::policy::Resource;
use crate::policy::rows::{Recipients, RowGrant};
use crate::service::access::Permit;
use crate::service::data::rule_book::rule_of;
use crate::service::people::grantees::Grantees;
use crate::service::request::acting::Acting;
use crate::service::{Reading, stored};
use crate::store::Scope;
use crate::store::rows::Test;

const MAX_RULES: usize = 1_000;
const MAX_FILTERS: usize = 20;
/// Each goes into the journal.
const MAX_BYTES_OF_ONE: usize = 32 * 1024;
const MAX_BYTES: usize = 256 * 1024;

#[derive(Clone)]
pub struct NewRule {
    grantee: PrincipalRef,
    gives: Gives,
}

impl NewRule {
    /// Nothing that is left out or empty ever means all rows.
    pub fn new(
        grantee: PrincipalRef,
        filters: Option<Vec<RowFilter>>,
        all_rows: bool,
    ) -> Result<Self> {
        let gives = match (filters, all_rows) {
            (None, true) => Gives::AllRows,
            (Some(filters), false) if !filters.is_empty() => Gives::RowsPassing(filters),
            _ => {
                let message = "A rule has either `filters`, at least one, or `allRows: true`.";
                return Err(Error::bad_input("filters", message));
            }
        };
        Ok(Self { grantee, gives })
    }
}

/// Checks a filter, and notes the type of its column.
fn bind(filter: &mut RowFilter, columns: &[Column]) -> Result<()> {
    filter.column_type = Some(columns[position_of(columns, "column", &filter.column)?].kind);
    match (filter.literal(), &mut filter.user_attribute) {
        (Some(literal), None)
            if literal.operator == FilterOperator::NotIn && literal.values.is_empty() =>
        {
            Err(Error::bad_input(
                "values",
                "NOT_IN takes at least one value. For all rows, pass `allRows: true`.",
            ))
        }
        (Some(literal), None) => Test::of(columns, "values", &literal).map(drop),
        (None, Some(name)) if filter.operator == FilterOperator::In => {
            *name = Name::parse("userAttribute", name)?.into();
            Ok(())
        }
        (None, Some(_)) => Err(Error::bad_input("operator", "`userAttribute` goes with IN only.")),
        _ => Err(Error::bad_input("values", "A filter has either `values` or a `userAttribute`.")),
    }
}

/// The columns of a data set that can have rules. `None` before its first import.
pub(super) async fn stored_columns(
    scope: &Scope,
    data_set: &Resource,
) -> Result<Option<Vec<Column>>> {
    let row = scope.one::<data_set::Entity>(data_set::Column::ResourceId.eq(data_set.id)).await?;
    match row.map(Contents::from) {
        None => Ok(None),
        Some(Contents::Stored(stored)) => Ok(Some(stored.columns)),
        Some(Contents::Damaged) => Err(stored::damaged("data set")),
        Some(Contents::Join { .. }) => Err(Error::bad_input(
            "dataSetId",
            "A joined data set has no row rules of its own. Those of its sources hold for it.",
        )),
    }
}

pub(super) async fn checked(
    acting: &Acting<'_, impl AsRef<Scope>>,
    data_set: &Resource,
    rules: Vec<NewRule>,
) -> Result<Vec<row_rule::Model>> {
    at_most("rules", rules.len(), MAX_RULES)?;
    let columns = stored_columns(acting.scope(), data_set).await?;
    let named =
        BTreeSet::from_iter(rules.iter().filter_map(|rule| rule.grantee.within(data_set.domain)));
    let grantees = Grantees::load(acting, Vec::from_iter(named)).await?;
    let rows = each((0..).zip(rules), |(position, NewRule { grantee, mut gives })| {
        let grantee = grantees.mention(grantee).map_err(|error| error.in_field("granteeId"))?;
        if let Gives::RowsPassing(filters) = &mut gives {
            at_most("filters", filters.len(), MAX_FILTERS)?;
            let columns = columns.as_deref().ok_or_else(no_columns)?;
            filters.iter_mut().try_for_each(|filter| bind(filter, columns))?;
        }
        let definition = stored::encode("values", &gives)?;
        if definition.len() > MAX_BYTES_OF_ONE {
            return Err(
                Error::limit("The filters of one rule are at most 32 KB.").in_field("filters")
            );
        }
        let grantee_id = PrincipalId(grantee.id.number);
        let Resource { domain: domain_id, id: resource_id, .. } = *data_set;
        Ok(row_rule::Model { domain_id, resource_id, position, grantee_id, definition })
    })?;
    if rows.iter().map(|row| row.definition.len()).sum::<usize>() > MAX_BYTES {
        let message = "The rules of a data set are at most 256 KB in all. Keep long lists in user attributes.";
        return Err(Error::limit(message).in_field("rules"));
    }
    Ok(rows)
}

/// A look at a data set with another user's rows.
pub struct ViewAs {
    pub user: Ref<UserId>,
    /// Rules to try in place of the saved rules, as if rules were on.
    pub rules: Option<Vec<NewRule>>,
}

impl ViewAs {
    /// Only for the data set's owner and administrators, who get all of its rows anyway.
    pub(super) async fn grants(
        &self,
        reading: &Reading<'_>,
        sources: &Sources,
        data_set: &Permit,
    ) -> Result<Vec<RowGrant>> {
        reading.overseen_data_set(Ref::new(data_set.domain, data_set.id)).await?;
        let columns = stored_columns(reading, data_set).await?.unwrap_or_default();
        let user = reading.user(self.user).await.map_err(|error| error.in_field("userId"))?;
        let grants = match self.rules.clone() {
            None => sources.rules(reading, &[&user]).await?.grants(data_set, Some(&user))?,
            Some(rules) => {
                let rules = checked(reading, data_set, rules).await?;
                let rules =
                    Vec::from_iter(rules.iter().map(|row| Arc::new(rule_of(row, &columns))));
                let reader = Recipients::of(Some(&user));
                vec![RowGrant::as_if_on(data_set, &rules, &reader, reading.domain(), reading.now)?]
            }
        };
        let mut entitlements = grants.iter().flat_map(RowGrant::entitlements);
        if let Some(name) =
            entitlements.find_map(|one| one.secret_from(&reading.actor, reading.domain()))
        {
            return Err(Error::forbidden(format!(
                "These rows would tell this user's values of the attribute {}. An administrator can open that attribute to owners, with `setAttributeOpen`.",
                quoted(name)
            )).in_field("viewAs"));
        }
        Ok(grants)
    }
}
