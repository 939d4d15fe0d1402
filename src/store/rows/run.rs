//! Running queries on rows: on connections that are kept apart for slow work, and bounded in time and
//! in bytes.

use std::time::Duration;

use sea_orm::{ConnectionTrait, DbBackend};

use super::query::{Analysis, Question};
use super::{Relation, RowQuery, Summary, Test, staged};
use crate::fair::Party;
use crate::model::data::Cell;
use crate::model::{Allowance, Error, Result};
use crate::store::Store;
use crate::store::database::{PATIENCE, Purpose, QUICK_QUERY};
use crate::store::sql::Sql;

type Rows = Vec<Vec<Cell>>;

/// Writes the statements to run in one snapshot.
type Questions<'a> = &'a (dyn Fn(&Analysis) -> Vec<Question> + Sync);

/// Queries on rows, for one party.
pub struct Analyst<'a> {
    store: &'a Store,
    party: Party,
    allowance: Option<&'a Allowance>,
}

impl Store {
    /// `allowance` is for rows that go into an answer.
    pub fn analyst<'a>(&'a self, party: Party, allowance: Option<&'a Allowance>) -> Analyst<'a> {
        Analyst { store: self, party, allowance }
    }
}

impl Analyst<'_> {
    pub async fn summarize(&self, relation: &Relation, summary: &Summary) -> Result<Rows> {
        Ok(self.ask(relation, &|rows| vec![rows.summary(summary)]).await?.remove(0))
    }

    /// How many different values, null included, a column has among the rows that pass.
    pub async fn count_members(
        &self,
        relation: &Relation,
        column: usize,
        tests: &[Test],
    ) -> Result<u64> {
        Ok(count_in(self.ask(relation, &|rows| vec![rows.member_count(column, tests)]).await?))
    }

    /// Rows, each with a row ID as its first cell, and with `count` how many pass in all.
    pub async fn list_rows(
        &self,
        relation: &Relation,
        query: &RowQuery,
        count: bool,
    ) -> Result<(Rows, u64)> {
        let questions = |rows: &Analysis| {
            let total = count.then(|| rows.row_count(&query.tests));
            [rows.rows(query)].into_iter().chain(total).collect()
        };
        let mut answers = self.ask(relation, &questions).await?;
        Ok((answers.remove(0), count_in(answers)))
    }

    /// Some columns of the next rows after a row ID, each with its own ID first.
    pub async fn rows_after(
        &self,
        stored: &Relation,
        columns: &[usize],
        after: i64,
        limit: u64,
    ) -> Result<Rows> {
        Ok(self.ask(stored, &|rows| vec![rows.rows_after(columns, after, limit)]).await?.remove(0))
    }

    async fn ask(&self, relation: &Relation, questions: Questions<'_>) -> Result<Vec<Rows>> {
        let (log, limit) = (&self.store.database.log, self.store.query_time_limit);
        let _pass = match log.try_pass() {
            Some(pass) => pass,
            // A quick query need not wait for the slow ones that the log is waiting for.
            None => match self.ask_within(QUICK_QUERY.min(limit), relation, questions).await? {
                Some(answers) => return Ok(answers),
                None => log.pass().await,
            },
        };
        let answers = self.ask_within(limit, relation, questions).await?;
        answers.ok_or_else(|| {
            Error::limit("The query passed its time limit. Narrow it with a filter.")
        })
    }

    /// `None` if a statement ran out of time, and was stopped.
    async fn ask_within(
        &self,
        limit: Duration,
        relation: &Relation,
        questions: Questions<'_>,
    ) -> Result<Option<Vec<Rows>>> {
        let tx = self.store.database.begin(Purpose::Analyze, self.party).await?;
        let backend = tx.get_database_backend();
        if backend == DbBackend::Postgres {
            // For the case that this node dies, and cannot stop the statement itself.
            let mut backstop = Sql::new(backend, "SET LOCAL statement_timeout = ");
            tx.execute_raw(backstop.number((limit + PATIENCE).as_millis() as u64).finish()).await?;
        }
        let analysis =
            Analysis { backend, relation, staged: staged(&tx, relation.domain()).await? };

        let mut answers = Vec::new();
        for (mut sql, decode) in questions(&analysis) {
            let mut rows = Vec::new();
            let mut take = |row| {
                let mut next = 0;
                let cells = decode.iter().map(|how| how.cell(&row, &mut next));
                let cells: Vec<_> = cells.collect::<Result<_>>()?;
                self.allowance.map_or(Ok(()), |left| left.spend(Allowance::size_of(&cells)))?;
                rows.push(cells);
                Ok(())
            };
            match tokio::time::timeout(limit, tx.each_row(sql.finish(), &mut take)).await {
                Ok(read) => read?,
                Err(_) => return Ok(None),
            }
            answers.push(rows);
        }
        Ok(Some(answers))
    }
}

fn count_in(answers: Vec<Rows>) -> u64 {
    match answers.iter().flatten().flatten().next() {
        Some(Cell::Whole(count)) => count.unsigned_abs(),
        _ => 0,
    }
}
