//! The rows and columns that one reader gets. The store runs no query without a [`Predicate`], and none on
//! another version of the data than the predicate was made for.

use std::collections::BTreeSet;

use super::Access;
use super::rows::{Entitlement, RowGrant, Secret, restricts};
use crate::model::data::{Column, Layout};
use crate::model::row_rules::Gives;
use crate::model::row_test::Test;
use crate::model::{Action, Error, ResourceId, Result, quoted};

/// In one read, over all of its tables and recipients.
const MAX_TESTS: usize = 2_000;
const MAX_VALUES: usize = 100_000;

/// The decision on which columns a reader reaches. `None` stands for all.
pub struct ColumnGrant(Option<BTreeSet<String>>);

impl ColumnGrant {
    /// Below `LIMITED_CONTROLS`, the reader of a report reaches only the columns that are `in_use`.
    pub fn decide<'a>(access: Access, in_use: impl IntoIterator<Item = &'a String>) -> Self {
        let is_limited =
            access.kind.traits().shows_views && !access.allows(Action::CustomDrillDown);
        Self(is_limited.then(|| in_use.into_iter().cloned().collect()))
    }

    pub fn reaches(&self, column: &str) -> bool {
        self.0.as_ref().is_none_or(|names| names.contains(column))
    }
}

pub struct Predicate {
    tables: Vec<TablePredicate>,
    columns: Vec<usize>,
    restricted: bool,
}

pub struct TablePredicate {
    pub data_set: ResourceId,
    pub version: i64,
    /// A row must pass each of these.
    pub limits: Vec<AnyRule>,
}

/// A row must pass all tests of any one rule.
pub type AnyRule = Vec<Vec<Test>>;

impl Predicate {
    /// `rows` has a grant for each of the stored `tables`. `columns` are those of the tables' join.
    pub fn new(
        tables: &[&Layout],
        rows: &[RowGrant],
        columns: &[Column],
        reach: &ColumnGrant,
    ) -> Result<Self> {
        if !tables
            .iter()
            .map(|table| table.data_set)
            .eq(rows.iter().map(|grant| grant.data_set().id))
        {
            return Err(Error::internal("rows were asked for with another data set's grant"));
        }
        let mut spent = Spent::default();
        let of_table = |(table, grant): (&&Layout, &RowGrant)| {
            let limits = grant.limits().map(|entitlement| limit(entitlement, table, &mut spent));
            let limits = limits.collect::<Result<_>>()?;
            Ok(TablePredicate { data_set: table.data_set, version: table.version, limits })
        };
        Ok(Self {
            tables: tables.iter().zip(rows).map(of_table).collect::<Result<_>>()?,
            columns: (0..columns.len()).filter(|at| reach.reaches(&columns[*at].name)).collect(),
            restricted: restricts(rows),
        })
    }

    /// From left to right.
    pub fn tables(&self) -> &[TablePredicate] {
        &self.tables
    }

    /// The positions of the columns that the reader reaches.
    pub fn columns(&self) -> &[usize] {
        &self.columns
    }

    pub fn is_restricted(&self) -> bool {
        self.restricted
    }
}

fn limit(entitlement: &Entitlement, table: &Layout, spent: &mut Spent) -> Result<AnyRule> {
    if let Some(secret) = &entitlement.secret {
        return Err(Error::forbidden(match secret {
            Secret::FromOwner(name) => format!(
                "These rows would tell another user's values of the attribute {}. Read the data set itself, or have an administrator open that attribute with `setAttributeOpen`.",
                quoted(name)
            ),
            Secret::UntilAccepted => "This data has row rules, and comes through a report or join that its new owner has not accepted yet. They accept it with `resumeData`.".into(),
        }));
    }
    // The message names no column, as the reader may not be allowed to know of that column.
    let broken = || {
        Error::conflict(
            "A row rule tests a column that is gone or has another type. The owner of the data set must save its rules anew.",
        )
    };
    let tests_of = |gives: Option<&Gives>| {
        let conditions = entitlement.conditions(gives.ok_or_else(broken)?);
        conditions.map(|one| spent.on(one.test(&table.columns).ok_or_else(broken)?)).collect()
    };
    entitlement.rules.iter().map(|rule| rule.gives.as_ref()).map(tests_of).collect()
}

#[derive(Default)]
struct Spent {
    tests: usize,
    values: usize,
}

impl Spent {
    fn on(&mut self, test: Test) -> Result<Test> {
        (self.tests, self.values) = (self.tests + 1, self.values + test.values());
        (self.tests <= MAX_TESTS && self.values <= MAX_VALUES).then_some(test).ok_or_else(|| {
            Error::limit(format!(
                "The row rules of this read have more than {MAX_TESTS} filters or {MAX_VALUES} values. The owner of the data set must simplify them."
            ))
        })
    }
}
