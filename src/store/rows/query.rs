//! Filtering, joining and aggregating, all done by the database and under a time limit.

use entity::staged_rows;
use sea_orm::{ConnectionTrait, DatabaseTransaction, DbBackend, QueryResult};

use super::{Relation, Test, staged};
use crate::model::Result;
use crate::model::data::{Cell, ColumnType};
use crate::model::views::Aggregate;
use crate::store::sql::Sql;
use crate::store::{Store, begin_snapshot};

#[derive(Clone, Copy)]
pub struct Measure {
    pub column: usize,
    pub aggregate: Aggregate,
}

/// A row for each group: its members, then its measures.
#[derive(Default)]
pub struct Summary {
    pub tests: Vec<Test>,
    pub group_by: Vec<usize>,
    pub measures: Vec<Measure>,
    /// Positions in the result, each with whether it descends.
    pub order: Vec<(usize, bool)>,
    pub offset: u64,
    pub limit: u64,
}

pub struct RowQuery {
    pub tests: Vec<Test>,
    pub columns: Vec<usize>,
    /// Columns of the relation, each with whether it descends.
    pub order: Vec<(usize, bool)>,
    pub offset: u64,
    pub limit: u64,
}

/// How a cell is made from one or more columns of a result.
#[derive(Clone, Copy)]
enum Decode {
    As(ColumnType),
    Sum,
    Average,
}

/// Sums are taken of the high and the low half of each value apart. That cannot overflow, where
/// SQLite's plain sum would, and comes out alike on both databases.
const HALF: i64 = 1 << 32;

impl Decode {
    fn cell(self, row: &QueryResult, next: &mut usize) -> Result<Cell> {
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
    fn call<'a>(self, sql: &'a mut Sql, function: &'static str) -> &'a mut Sql {
        sql.push(function).push("(").column(self.column).push(")")
    }

    fn half<'a>(self, sql: &'a mut Sql, operator: &'static str) -> &'a mut Sql {
        sql.push("CAST(SUM(").column(self.column).push(operator).number(HALF).push(") AS BIGINT)")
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
            Aggregate::Min => self.call(sql, "MIN"),
            Aggregate::Max => self.call(sql, "MAX"),
        }
    }

    fn decode(self, types: &[ColumnType]) -> Decode {
        match self.aggregate {
            Aggregate::Sum => Decode::Sum,
            Aggregate::Average => Decode::Average,
            Aggregate::Count => Decode::As(ColumnType::Number),
            Aggregate::Min | Aggregate::Max => Decode::As(types[self.column]),
        }
    }
}

/// One snapshot of the rows, on a connection that is kept apart for slow work.
struct Analysis<'a> {
    tx: DatabaseTransaction,
    relation: &'a Relation,
    staged: Vec<staged_rows::Model>,
}

impl Analysis<'_> {
    fn sql(&self, text: &'static str) -> Sql {
        Sql::new(self.tx.get_database_backend(), text)
    }

    fn select_with_id(&self, columns: &[usize]) -> (Sql, Vec<Decode>) {
        let (mut sql, mut decode) = (self.sql("SELECT r0"), vec![Decode::As(ColumnType::Number)]);
        let types = self.relation.types();
        for &column in columns {
            sql.push(", ").column(column);
            decode.push(Decode::As(types[column]));
        }
        (sql, decode)
    }

    fn rows_passing<'s>(&self, sql: &'s mut Sql, tests: &[Test]) -> &'s mut Sql {
        self.relation.write(sql.push(" FROM "), &self.staged).push(" t WHERE TRUE");
        tests.iter().fold(sql, |sql, test| test.write(sql.push(" AND ")))
    }

    async fn fetch(
        &self,
        sql: &mut Sql,
        (offset, limit): (u64, u64),
        decode: &[Decode],
    ) -> Result<Vec<Vec<Cell>>> {
        sql.push(" LIMIT ").number(limit).push(" OFFSET ").bind(offset as i64);
        let cells = |row: QueryResult| {
            let mut next = 0;
            decode.iter().map(|how| how.cell(&row, &mut next)).collect()
        };
        self.tx.query_all_raw(sql.finish()).await?.into_iter().map(cells).collect()
    }

    async fn count(&self, sql: &mut Sql) -> Result<u64> {
        let row = self.tx.query_one_raw(sql.finish()).await?;
        Ok(row
            .map(|row| row.try_get_by_index::<i64>(0))
            .transpose()?
            .unwrap_or_default()
            .unsigned_abs())
    }
}

fn direction(descending: bool) -> &'static str {
    if descending { " DESC NULLS LAST" } else { " NULLS LAST" }
}

impl Store {
    async fn analyze<'a>(&self, relation: &'a Relation) -> Result<Analysis<'a>> {
        let tx = begin_snapshot(&self.pools.analytics).await?;
        if tx.get_database_backend() == DbBackend::Postgres {
            let mut limit = Sql::new(DbBackend::Postgres, "SET LOCAL statement_timeout = ");
            tx.execute_raw(limit.number(self.query_time_limit.as_millis() as u64).finish()).await?;
        }
        Ok(Analysis { staged: staged(&tx, relation.domain()).await?, tx, relation })
    }

    pub async fn summarize(
        &self,
        relation: &Relation,
        summary: &Summary,
    ) -> Result<Vec<Vec<Cell>>> {
        let (analysis, types) = (self.analyze(relation).await?, relation.types());
        let mut sql = analysis.sql("SELECT ");
        let mut decode: Vec<_> =
            summary.group_by.iter().map(|column| Decode::As(types[*column])).collect();
        sql.each(", ", &summary.group_by, |sql, column| sql.column(*column));
        for measure in &summary.measures {
            measure.select(sql.push(if decode.is_empty() { "" } else { ", " }));
            decode.push(measure.decode(&types));
        }
        analysis.rows_passing(&mut sql, &summary.tests);
        if !summary.group_by.is_empty() {
            sql.push(" GROUP BY ").each(", ", &summary.group_by, |sql, column| sql.column(*column));
            // The members break ties, so that both databases give one order.
            let order = summary
                .order
                .iter()
                .copied()
                .chain((0..summary.group_by.len()).map(|at| (at, false)));
            sql.push(" ORDER BY ").each(", ", order, |sql, (at, down)| {
                let key = match at.checked_sub(summary.group_by.len()) {
                    Some(measure) => summary.measures[measure].sort_key(sql),
                    None => sql.column(summary.group_by[at]),
                };
                key.push(direction(down))
            });
        }
        analysis.fetch(&mut sql, (summary.offset, summary.limit), &decode).await
    }

    /// How many different values, null included, a column has among the rows that pass.
    pub async fn count_members(
        &self,
        relation: &Relation,
        column: usize,
        tests: &[Test],
    ) -> Result<u64> {
        let analysis = self.analyze(relation).await?;
        let mut sql = analysis.sql("SELECT COUNT(*) FROM (SELECT DISTINCT ");
        analysis.count(analysis.rows_passing(sql.column(column), tests).push(") members")).await
    }

    /// Rows, each with a row ID as its first cell, and with `count` how many pass in all.
    pub async fn list_rows(
        &self,
        relation: &Relation,
        query: &RowQuery,
        count: bool,
    ) -> Result<(Vec<Vec<Cell>>, u64)> {
        let analysis = self.analyze(relation).await?;
        let (mut sql, decode) = analysis.select_with_id(&query.columns);
        analysis.rows_passing(&mut sql, &query.tests).push(" ORDER BY ");
        for &(column, descending) in &query.order {
            sql.column(column).push(direction(descending)).push(", ");
        }
        sql.each(", ", 0..relation.keys(), |sql, key| sql.push("r").number(key));
        let rows = analysis.fetch(&mut sql, (query.offset, query.limit), &decode).await?;
        let mut total = 0;
        if count {
            total = analysis
                .count(analysis.rows_passing(&mut analysis.sql("SELECT COUNT(*)"), &query.tests))
                .await?;
        }
        Ok((rows, total))
    }

    /// Some columns of the next rows after a row ID, each with its own ID first.
    pub async fn rows_after(
        &self,
        stored: &Relation,
        columns: &[usize],
        after: i64,
        limit: u64,
    ) -> Result<Vec<Vec<Cell>>> {
        let analysis = self.analyze(stored).await?;
        let (mut sql, decode) = analysis.select_with_id(columns);
        analysis.rows_passing(&mut sql, &[]).push(" AND r0 > ").bind(after).push(" ORDER BY r0");
        analysis.fetch(&mut sql, (0, limit), &decode).await
    }
}
