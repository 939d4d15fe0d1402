//! The only thing that can be queried: a relation together with the policy's decision on each of its
//! tables. So a new kind of read cannot forget the row rules.

use entity::staged_rows;

use super::{Relation, Test};
use crate::model::data::Column;
use crate::model::row_rules::{Gives, RowFilter};
use crate::model::{Error, Result};
use crate::policy::rows::{Condition, Entitlement, RowGrant, restricts};
use crate::store::sql::Sql;

/// In one read, over all of its tables and all people on the way.
const MAX_TESTS: usize = 2_000;
const MAX_VALUES: usize = 100_000;

pub struct Readable {
    pub(super) relation: Relation,
    /// One for each table, from left to right.
    sieves: Vec<Sieve>,
    restricted: bool,
}

/// A row must pass each of these.
pub(super) struct Sieve(Vec<AnyRule>);

/// A row must pass all tests of any one rule.
type AnyRule = Vec<Vec<Test>>;

impl Readable {
    /// `grants` has one for each of the relation's tables, from left to right.
    pub fn new(relation: &Relation, grants: &[RowGrant]) -> Result<Self> {
        let tables = relation.tables();
        let paired = || tables.iter().zip(grants);
        if tables.len() != grants.len()
            || !paired().all(|(table, grant)| grant.is_for(table.data_set))
        {
            return Err(Error::internal("rows were asked for with another data set's grant"));
        }
        let (mut sieves, mut spent) = (Vec::new(), Spent::default());
        for (table, grant) in paired() {
            let ruled =
                grant.entitlements().iter().filter(|entitlement| entitlement.exemption.is_none());
            let limits = ruled.filter_map(|entitlement| {
                limit(entitlement, &table.columns, &mut spent).transpose()
            });
            sieves.push(Sieve(limits.collect::<Result<_>>()?));
        }
        Ok(Self { relation: relation.clone(), sieves, restricted: restricts(grants) })
    }

    pub fn is_restricted(&self) -> bool {
        self.restricted
    }

    /// A left join has empty cells in place of a hidden row, and those can pass a test that the row
    /// would fail. With these beside `tests`, hiding a row never lets another through.
    pub fn safeguards(&self, tests: &[Test]) -> Vec<Test> {
        let missable = self.missable();
        let tested = tests.iter().filter_map(|test| match test {
            Test::OneOf { column, cells, days, .. } if !cells.is_empty() || !days.is_empty() => {
                Some(self.relation.table_of(*column))
            }
            // These pass no empty cell, or every row.
            Test::OneOf { .. }
            | Test::Compare(..)
            | Test::Contains(..)
            | Test::ContainsIgnoringCase(..)
            | Test::Matched(_) => None,
        });
        tested.filter(|table| missable[*table]).map(Test::Matched).collect()
    }

    pub fn may_have_emptied_cells(&self) -> bool {
        self.missable().contains(&true)
    }

    fn missable(&self) -> Vec<bool> {
        self.relation.missable(&Vec::from_iter(self.sieves.iter().map(|sieve| !sieve.0.is_empty())))
    }

    pub(super) fn write<'a>(&self, sql: &'a mut Sql, staged: &[staged_rows::Model]) -> &'a mut Sql {
        self.relation.write(sql, staged, &mut self.sieves.iter())
    }
}

/// Whether a rule can still be applied to a data set with these columns.
pub fn rule_fits(gives: &Gives, columns: &[Column]) -> bool {
    let fits = |filter: &RowFilter| test(&Condition { filter, theirs: None }, columns).is_some();
    gives.filters().iter().all(fits)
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

/// `None` if one of the rules gives all rows.
fn limit(
    entitlement: &Entitlement,
    columns: &[Column],
    spent: &mut Spent,
) -> Result<Option<AnyRule>> {
    // It names no column: the reader may not be allowed to know of it.
    let broken = || {
        Error::conflict(
            "A row rule tests a column that is gone or has another type. The owner of the data set must save its rules anew.",
        )
    };
    let (mut rules, mut gives_all) = (Vec::new(), false);
    for rule in &entitlement.rules {
        let gives = rule.gives.as_ref().ok_or_else(broken)?;
        gives_all |= *gives == Gives::AllRows;
        let tests = entitlement
            .conditions(gives)
            .map(|condition| spent.on(test(&condition, columns).ok_or_else(broken)?));
        rules.push(tests.collect::<Result<_>>()?);
    }
    Ok((!gives_all).then_some(rules))
}

fn test(Condition { filter, theirs }: &Condition, columns: &[Column]) -> Option<Test> {
    let column = filter.position_in(columns)?;
    match filter.literal() {
        Some(literal) => Test::of(columns, "filters", &literal).ok(),
        None => Some(Test::one_of(columns, column, theirs.iter().copied().flatten())),
    }
}

impl Sieve {
    /// Goes on with a `WHERE`.
    pub(super) fn write<'a>(&self, sql: &'a mut Sql) -> &'a mut Sql {
        self.0.iter().fold(sql, |sql, rules| any_of(sql.push(" AND "), rules))
    }
}

/// As a balanced tree, since SQLite refuses an expression that is 1,000 deep.
fn any_of<'a>(sql: &'a mut Sql, rules: &[Vec<Test>]) -> &'a mut Sql {
    match rules {
        [] => sql.push("FALSE"),
        [only] if only.is_empty() => sql.push("FALSE"),
        [only] => sql.push("(").each(" AND ", only, |sql, test| test.write(sql)).push(")"),
        _ => {
            let (left, right) = rules.split_at(rules.len() / 2);
            any_of(any_of(sql.push("("), left).push(" OR "), right).push(")")
        }
    }
}
