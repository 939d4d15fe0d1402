//! Running queries on rows: on connections that are kept apart for slow work, and bounded in time and
//! in bytes.

use futures_util::FutureExt;
use sea_orm::{ConnectionTrait, DbBackend};
use tokio::task::unconstrained;
use tokio::time::timeout;

use super::query::{Analysis, Question};
use super::{Allowance, Readable, RowQuery, Summary, Test, staged};
use crate::fair::Party;
use crate::model::data::Cell;
use crate::model::{Error, Result};
use crate::store::Store;
use crate::store::database::{LONGEST_WAIT, PATIENCE, Pass, Purpose, QUICK_QUERY};
use crate::store::sql::Sql;

type Rows = Vec<Vec<Cell>>;

/// Writes the statements to run in one snapshot.
type Questions<'a> = &'a (dyn Fn(&Analysis) -> Vec<Question> + Sync);

/// What a query was dropped for. It waits for that with no connection, and then runs again.
enum Lack {
    /// It was too slow to run while the write-ahead log is waiting to be emptied.
    Pass,
    /// It made its answer large, and the places for those are taken.
    Room,
}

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
    pub async fn summarize(&self, readable: &Readable, summary: &Summary) -> Result<Rows> {
        Ok(self.ask(readable, &|rows| vec![rows.summary(summary)]).await?.remove(0))
    }

    /// How many different values, null included, a column has among the rows that pass.
    pub async fn count_members(
        &self,
        readable: &Readable,
        column: usize,
        tests: &[Test],
    ) -> Result<u64> {
        Ok(count_in(self.ask(readable, &|rows| vec![rows.member_count(column, tests)]).await?))
    }

    pub async fn count_rows(&self, readable: &Readable) -> Result<u64> {
        Ok(count_in(self.ask(readable, &|rows| vec![rows.row_count(&[])]).await?))
    }

    /// Rows, each with a row ID as its first cell, and with `count` how many pass in all.
    pub async fn list_rows(
        &self,
        readable: &Readable,
        query: &RowQuery,
        count: bool,
    ) -> Result<(Rows, u64)> {
        let questions = |rows: &Analysis| {
            let total = count.then(|| rows.row_count(&query.tests));
            [rows.rows(query)].into_iter().chain(total).collect()
        };
        let mut answers = self.ask(readable, &questions).await?;
        Ok((answers.remove(0), count_in(answers)))
    }

    /// Some columns of the next rows after a row ID, each with its own ID first.
    pub async fn rows_after(
        &self,
        stored: &Readable,
        columns: &[usize],
        after: i64,
        limit: u64,
    ) -> Result<Rows> {
        Ok(self.ask(stored, &|rows| vec![rows.rows_after(columns, after, limit)]).await?.remove(0))
    }

    async fn ask(&self, readable: &Readable, questions: Questions<'_>) -> Result<Vec<Rows>> {
        // Once it has waited for one it keeps it, or a log that is soon full again could starve it.
        let mut pass = None;
        loop {
            let mut spent = 0;
            let lack = match self.try_once(readable, questions, pass.take(), &mut spent).await? {
                Ok(answers) => return Ok(answers),
                Err(lack) => lack,
            };
            self.allowance.inspect(|allowance| allowance.refund(spent));
            match lack {
                Lack::Pass => pass = Some(self.store.database.log.pass().await),
                Lack::Room => {
                    timeout(LONGEST_WAIT, self.take_room()).await.map_err(|_| Error::busy())?
                }
            }
        }
    }

    async fn take_room(&self) {
        if let Some(allowance) = self.allowance {
            allowance.take_room(&self.store.large_answers, self.party).await;
        }
    }

    /// Counts a row against the allowance, and says whether the answer has room for it.
    fn admit(&self, row: &[Cell], spent: &mut usize) -> Result<bool> {
        let Some(allowance) = self.allowance else { return Ok(true) };
        let size = allowance.size_of_row(row);
        allowance.spend(size)?;
        *spent += size;
        Ok(!allowance.needs_room() || unconstrained(self.take_room()).now_or_never().is_some())
    }

    async fn try_once(
        &self,
        readable: &Readable,
        questions: Questions<'_>,
        pass: Option<Pass<'_>>,
        spent: &mut usize,
    ) -> Result<Result<Vec<Rows>, Lack>> {
        let tx = self.store.database.begin(Purpose::Analyze, self.party).await?;
        let pass = pass.or_else(|| self.store.database.log.try_pass());
        let whole = self.store.query_time_limit;
        let limit = if pass.is_some() { whole } else { QUICK_QUERY.min(whole) };
        let backend = tx.get_database_backend();
        if backend == DbBackend::Postgres {
            // For the case that this node dies, and cannot stop the statement itself.
            let mut backstop = Sql::new(backend, "SET LOCAL statement_timeout = ");
            tx.execute_raw(backstop.number((limit + PATIENCE).as_millis() as u64).finish()).await?;
        }
        let analysis =
            Analysis { backend, readable, staged: staged(&tx, readable.relation.domain()).await? };

        let mut answers = Vec::new();
        for (mut sql, decode) in questions(&analysis) {
            let mut rows = Vec::new();
            let mut take = |row| {
                let mut next = 0;
                let cells = decode.iter().map(|how| how.cell(&row, &mut next));
                let cells: Vec<_> = cells.collect::<Result<_>>()?;
                let has_room = self.admit(&cells, spent)?;
                rows.push(cells);
                Ok(has_room)
            };
            match timeout(limit, tx.each_row(sql.finish(), &mut take)).await.ok().transpose()? {
                Some(true) => answers.push(rows),
                Some(false) => return Ok(Err(Lack::Room)),
                None if limit < whole => return Ok(Err(Lack::Pass)),
                None => {
                    return Err(Error::limit(
                        "The query passed its time limit. Narrow it with a filter.",
                    ));
                }
            }
        }
        Ok(Ok(answers))
    }
}

fn count_in(answers: Vec<Rows>) -> u64 {
    match answers.iter().flatten().flatten().next() {
        Some(Cell::Whole(count)) => count.unsigned_abs(),
        _ => 0,
    }
}
