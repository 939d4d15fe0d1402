//! Filtering, joining and aggregating, as SQL.

use std::collections::BTreeSet;

use entity::staged_rows;
use sea_orm::{DbBackend, QueryResult};

use super::ranking::Labels;
use super::{Grouping, Readable, Test};
use crate::model::Result;
use crate::model::data::{Cell, ColumnType};
use crate::model::views::Aggregate;
use crate::store::sql::Sql;

#[derive(Clone, Copy)]
pub struct Measure {
    pub column: usize,
    pub aggregate: Aggregate,
    /// Each row of the column's table counts once in a group, however often a join repeats it.
    pub once: bool,
}

/// A row for each group: its members, then its measures.
#[derive(Default)]
pub struct Summary {
    pub tests: Vec<Test>,
    pub group_by: Vec<Grouping>,
    pub measures: Vec<Measure>,
    /// Positions in the result, each with whether it descends.
    pub order: Vec<(usize, bool)>,
    /// Sorts text members naturally, by what the reader sees.
    pub labels: Option<Labels>,
    pub offset: u64,
    pub limit: u64,
}

impl Summary {
    /// The members break ties, so that both databases give one order.
    pub(super) fn whole_order(&self) -> Vec<(usize, bool)> {
        self.order.iter().copied().chain((0..self.group_by.len()).map(|at| (at, false))).collect()
    }
}

pub struct RowQuery {
    pub tests: Vec<Test>,
    /// Columns of the relation, each with whether it descends.
    pub order: Vec<(usize, bool)>,
    pub offset: u64,
    pub limit: u64,
}

/// How a cell is made from one or more columns of a result.
#[derive(Clone, Copy)]
pub(super) enum Decode {
    As(ColumnType),
    Sum,
    Average,
}

/// Sums are taken of the high and the low half of each value apart. That cannot overflow, where
/// SQLite's plain sum would, and comes out alike on both databases.
const HALF: i64 = 1 << 32;

impl Decode {
    pub(super) fn cell(self, row: &QueryResult, next: &mut usize) -> Result<Cell> {
        let mut advance = || std::mem::replace(next, *next + 1);
        let mut number = || row.try_get_by_index::<Option<i64>>(advance());
        let whole = |(high, low): (i64, i64)| i128::from(high) * i128::from(HALF) + i128::from(low);
        let cell = match self {
            Self::As(ColumnType::Text) => {
                row.try_get_by_index::<Option<String>>(advance())?.map(Cell::Text)
            }
            Self::As(_) => number()?.map(Cell::Whole),
            Self::Sum => number()?.zip(number()?).map(whole).map(Cell::Sum),
            Self::Average => number()?
                .zip(number()?)
                .map(whole)
                .zip(number()?)
                .map(|(sum, count)| Cell::Average(sum, count)),
        };
        Ok(cell.unwrap_or(Cell::Null))
    }
}

impl Measure {
    pub fn new(column: usize, aggregate: Aggregate) -> Self {
        Self { column, aggregate, once: false }
    }

    pub fn is_moved_by_repeats(self) -> bool {
        matches!(self.aggregate, Aggregate::Sum | Aggregate::Count | Aggregate::Average)
    }

    /// With `once`, `n` and the column's number say which repeat a row is.
    fn input(self, sql: &mut Sql) -> &mut Sql {
        match self.once {
            true => sql
                .push("CASE WHEN n")
                .number(self.column as u64)
                .push(" = 1 THEN ")
                .column(self.column)
                .push(" END"),
            false => sql.column(self.column),
        }
    }

    fn call<'a>(self, sql: &'a mut Sql, function: &'static str) -> &'a mut Sql {
        self.input(sql.push(function).push("(")).push(")")
    }

    fn half<'a>(self, sql: &'a mut Sql, operator: &'static str) -> &'a mut Sql {
        self.input(sql.push("CAST(SUM(")).push(operator).number(HALF).push(") AS BIGINT)")
    }

    fn select(self, sql: &mut Sql) -> &mut Sql {
        match self.aggregate {
            Aggregate::Sum => self.half(self.half(sql, " / ").push(", "), " % "),
            Aggregate::Average => self
                .call(Self { aggregate: Aggregate::Sum, ..self }.select(sql).push(", "), "COUNT"),
            _ => self.sort_key(sql),
        }
    }

    fn sort_key(self, sql: &mut Sql) -> &mut Sql {
        match self.aggregate {
            Aggregate::Sum => {
                self.half(self.half(sql, " / ").push(" * ").number(HALF).push(".0 + "), " % ")
            }
            Aggregate::Average => self.call(sql, "AVG"),
            Aggregate::Count => self.call(sql, "COUNT"),
            Aggregate::CountDistinct => sql.push("COUNT(DISTINCT ").column(self.column).push(")"),
            Aggregate::Min => self.call(sql, "MIN"),
            Aggregate::Max => self.call(sql, "MAX"),
        }
    }

    fn decode(self, types: &[ColumnType]) -> Decode {
        match self.aggregate {
            Aggregate::Sum => Decode::Sum,
            Aggregate::Average => Decode::Average,
            Aggregate::Count | Aggregate::CountDistinct => Decode::As(ColumnType::Number),
            Aggregate::Min | Aggregate::Max => Decode::As(types[self.column]),
        }
    }
}

/// A statement, and how to read its rows.
pub(super) type Question = (Sql, Vec<Decode>);

pub(super) type Rows = Vec<Vec<Cell>>;

/// One statement to run.
pub(super) struct Ask<'a> {
    pub question: &'a (dyn Fn(&Analysis) -> Question + Sync),
    /// The summary that it is, if its groups are to be put in order here.
    pub ranked: Option<&'a Summary>,
}

impl<'a> Ask<'a> {
    pub fn plain(question: &'a (dyn Fn(&Analysis) -> Question + Sync)) -> Self {
        Self { question, ranked: None }
    }
}

/// What it takes to write statements about one snapshot of the rows.
pub(super) struct Analysis<'a> {
    pub backend: DbBackend,
    pub readable: &'a Readable,
    pub staged: Vec<staged_rows::Model>,
}

impl Analysis<'_> {
    fn sql(&self, text: &'static str) -> Sql {
        Sql::new(self.backend, text)
    }

    fn select_with_id(&self, columns: &[usize]) -> (Sql, Vec<Decode>) {
        let (mut sql, mut decode) = (self.sql("SELECT r0"), vec![Decode::As(ColumnType::Number)]);
        let types = self.readable.relation.types();
        for &column in columns {
            sql.push(", ").column(column);
            decode.push(Decode::As(types[column]));
        }
        (sql, decode)
    }

    fn rows_passing<'s>(&self, sql: &'s mut Sql, tests: &[Test]) -> &'s mut Sql {
        let Readable { relation, predicate } = self.readable;
        relation.write(sql.push(" FROM "), &self.staged, &mut predicate.tables().iter());
        sql.push(" t WHERE TRUE");
        tests.iter().fold(sql, |sql, test| test.write(sql.push(" AND ")))
    }

    fn count(&self, of: &'static str) -> Question {
        (self.sql(of), vec![Decode::As(ColumnType::Number)])
    }

    /// With `labels`, gives all groups in any order.
    pub(super) fn summary(&self, summary: &Summary) -> Question {
        let (mut sql, types) = (self.sql("SELECT "), &self.readable.relation.types());
        let kinds = summary.group_by.iter().map(|grouping| grouping.kind(types[grouping.column]));
        let mut decode = Vec::from_iter(kinds.map(Decode::As));
        sql.each(", ", &summary.group_by, |sql, grouping| grouping.write(sql, types));
        for measure in &summary.measures {
            measure.select(sql.push(if decode.is_empty() { "" } else { ", " }));
            decode.push(measure.decode(types));
        }
        self.numbered_rows(&mut sql, summary);
        if summary.group_by.is_empty() {
            return (sql, decode);
        }
        sql.push(" GROUP BY ")
            .each(", ", &summary.group_by, |sql, grouping| grouping.write(sql, types));
        if summary.labels.is_none() {
            sql.push(" ORDER BY ").each(", ", summary.whole_order(), |sql, (at, down)| {
                let key = match at.checked_sub(summary.group_by.len()) {
                    Some(measure) => summary.measures[measure].sort_key(sql),
                    None => summary.group_by[at].write(sql, types),
                };
                key.push(direction(down))
            });
            window(&mut sql, summary.offset, summary.limit);
        }
        (sql, decode)
    }

    /// The rows that pass, each with its number among its repeats where a measure needs that.
    fn numbered_rows(&self, sql: &mut Sql, summary: &Summary) {
        let once = BTreeSet::from_iter(
            summary.measures.iter().filter(|measure| measure.once).map(|measure| measure.column),
        );
        if once.is_empty() {
            self.rows_passing(sql, &summary.tests);
            return;
        }
        sql.push(" FROM (SELECT *");
        for column in once {
            self.row_in_group(sql.push(", ROW_NUMBER() OVER (PARTITION BY "), summary, column)
                .push(") AS n")
                .number(column as u64);
        }
        self.rows_passing(sql, &summary.tests).push(") numbered");
    }

    /// What the repeats of one row of the column's table have in common within a group.
    fn row_in_group<'s>(&self, sql: &'s mut Sql, summary: &Summary, column: usize) -> &'s mut Sql {
        let (relation, types) = (&self.readable.relation, self.readable.relation.types());
        sql.push("r").number(relation.table_of(column) as u64);
        summary.group_by.iter().fold(sql, |sql, grouping| grouping.write(sql.push(", "), &types))
    }

    /// Gives a row if any of the column's values counts more than once in a group.
    pub(super) fn repeat(&self, summary: &Summary, column: usize) -> Question {
        let (mut sql, decode) = self.count("SELECT COUNT(*)");
        self.rows_passing(&mut sql, &summary.tests)
            .push(" AND ")
            .column(column)
            .push(" IS NOT NULL GROUP BY ");
        self.row_in_group(&mut sql, summary, column).push(" HAVING COUNT(*) > 1 LIMIT 1");
        (sql, decode)
    }

    pub(super) fn member_count(&self, column: usize, tests: &[Test]) -> Question {
        let (mut sql, decode) = self.count("SELECT COUNT(*) FROM (SELECT DISTINCT ");
        self.rows_passing(sql.column(column), tests).push(") members");
        (sql, decode)
    }

    pub(super) fn rows(&self, query: &RowQuery) -> Question {
        let (mut sql, decode) = self.select_with_id(self.readable.predicate.columns());
        self.rows_passing(&mut sql, &query.tests).push(" ORDER BY ");
        for &(column, descending) in &query.order {
            sql.column(column).push(direction(descending)).push(", ");
        }
        sql.each(", ", 0..self.readable.relation.keys(), |sql, key| sql.push("r").number(key));
        window(&mut sql, query.offset, query.limit);
        (sql, decode)
    }

    pub(super) fn row_count(&self, tests: &[Test]) -> Question {
        let (mut sql, decode) = self.count("SELECT COUNT(*)");
        self.rows_passing(&mut sql, tests);
        (sql, decode)
    }

    pub(super) fn rows_after(&self, columns: &[usize], after: i64, limit: u64) -> Question {
        let (mut sql, decode) = self.select_with_id(columns);
        self.rows_passing(&mut sql, &[]).push(" AND r0 > ").bind(after).push(" ORDER BY r0");
        window(&mut sql, 0, limit);
        (sql, decode)
    }
}

fn window(sql: &mut Sql, offset: u64, limit: u64) {
    sql.push(" LIMIT ").number(limit).push(" OFFSET ").bind(offset as i64);
}

fn direction(descending: bool) -> &'static str {
    if descending { " DESC NULLS LAST" } else { " NULLS LAST" }
}
