//! Running queries on rows: on connections that are kept apart for slow work, and bounded in time and
//! in bytes.

use futures_util::FutureExt;
use parking_lot::Mutex;
use sea_orm::{ConnectionTrait, DbBackend};
use tokio::task::{unconstrained, yield_now};
use tokio::time::timeout;

use super::query::{Analysis, Ask, Rows};
use super::ranking::Ranking;
use super::results::{Claim, Results, key_of};
use super::{Allowance, Readable, RowQuery, Summary, Test, staged};
use crate::fair::Party;
use crate::model::data::Cell;
use crate::model::{Error, Result};
use crate::store::database::{LONGEST_WAIT, PATIENCE, Pass, Purpose, QUICK_QUERY, Transaction};
use crate::store::sql::Sql;
use crate::store::{Scope, Store};

const MOST_TRIES: usize = 4;

/// Runs a read that checks its reader in a snapshot for the given purpose, and then queries rows. The first
/// check takes a quick connection, as the result may be a kept one. If the data has changed by the time of a
/// query, the reader is checked again, on the connection that then runs the queries in that same snapshot.
pub async fn until_current<T, F>(read: impl Fn(Purpose) -> F) -> Result<T>
where
    F: Future<Output = Result<T>>,
{
    for tries in 0..MOST_TRIES {
        match Box::pin(read(if tries == 0 { Purpose::Read } else { Purpose::Analyze })).await {
            Err(error) if error.is_outdated => {}
            outcome => return outcome,
        }
    }
    Err(Error::busy())
}

/// Why a query was dropped. The query waits for a pass or room without a connection, and then runs again.
enum Lack {
    /// The query was too slow to run while the write-ahead log is waiting to be emptied.
    Pass,
    /// The query made its answer large, and all places for large answers are taken.
    Room,
    Time,
}

/// Queries on rows, for one party.
pub struct Analyst<'a> {
    store: &'a Store,
    party: Party,
    allowance: Option<&'a Allowance>,
    /// The snapshot in which the reader was checked, if the queries can run in that snapshot.
    snapshot: Mutex<Option<Transaction>>,
}

impl Store {
    /// `allowance` is for rows that go into an answer.
    pub fn analyst<'a>(&'a self, party: Party, allowance: Option<&'a Allowance>) -> Analyst<'a> {
        Analyst { store: self, party, allowance, snapshot: Mutex::default() }
    }
}

impl Analyst<'_> {
    /// Goes on from the snapshot in which the reader was checked, or gives a quick connection back.
    pub fn after(self, check: Scope) -> Self {
        let snapshot = Some(check.tx).filter(|tx| tx.purpose() == Purpose::Analyze);
        Self { snapshot: Mutex::new(snapshot), ..self }
    }

    pub async fn summarize(&self, readable: &Readable, summary: &Summary) -> Result<Rows> {
        let grouped = summary.group_by.iter().map(|grouping| grouping.column);
        readable
            .require_reach(grouped.chain(summary.measures.iter().map(|measure| measure.column)))?;
        let ranked = summary.labels.is_some().then_some(summary);
        self.recall(readable, Ask { question: &|rows| rows.summary(summary), ranked }).await
    }

    /// Whether a join makes any value of the column count more than once in one of the summary's groups.
    pub async fn repeats(
        &self,
        readable: &Readable,
        summary: &Summary,
        column: usize,
    ) -> Result<bool> {
        let found = self.recall(readable, Ask::plain(&|rows| rows.repeat(summary, column))).await?;
        Ok(!found.is_empty())
    }

    /// How many different values, null included, a column has among the rows that pass.
    pub async fn count_members(
        &self,
        readable: &Readable,
        column: usize,
        tests: &[Test],
    ) -> Result<u64> {
        Ok(count_in(
            &self.recall(readable, Ask::plain(&|rows| rows.member_count(column, tests))).await?,
        ))
    }

    pub async fn count_rows(&self, readable: &Readable) -> Result<u64> {
        Ok(count_in(&self.recall(readable, Ask::plain(&|rows| rows.row_count(&[]))).await?))
    }

    /// Rows, each with a row ID as its first cell, and with `count` how many pass in all.
    pub async fn list_rows(
        &self,
        readable: &Readable,
        query: &RowQuery,
        count: bool,
    ) -> Result<(Rows, u64)> {
        readable.require_reach(query.order.iter().map(|(column, _)| *column))?;
        let page = |rows: &Analysis| rows.rows(query);
        let total = |rows: &Analysis| rows.row_count(&query.tests);
        let asks = [Ask::plain(&page), Ask::plain(&total)];
        let mut answers = self.ask(readable, &asks[..1 + usize::from(count)]).await?;
        Ok((answers.remove(0), answers.first().map_or(0, count_in)))
    }

    /// Some columns of the next rows after a row ID, each with its own ID first.
    pub async fn rows_after(
        &self,
        stored: &Readable,
        columns: &[usize],
        after: i64,
        limit: u64,
    ) -> Result<Rows> {
        let next = |rows: &Analysis| rows.rows_after(columns, after, limit);
        Ok(self.ask(stored, &[Ask::plain(&next)]).await?.remove(0))
    }

    /// Takes the result from the cache, or from whoever is working it out, or else works it out.
    async fn recall(&self, readable: &Readable, ask: Ask<'_>) -> Result<Rows> {
        let asks = [ask];
        // Whoever has a connection waits for nobody else's query.
        let results = self.store.results.as_ref().filter(|_| self.snapshot.lock().is_none());
        if let Some(results) = results
            && let Some(rows) = self.share(results, readable, &asks).await?
        {
            return Ok(rows);
        }
        Ok(self.ask(readable, &asks).await?.remove(0))
    }

    /// `None` if the shared query was given up, so that each reader must run their own.
    async fn share(
        &self,
        results: &Results,
        readable: &Readable,
        asks: &[Ask<'_>; 1],
    ) -> Result<Option<Rows>> {
        let key = key_of(self.store.database.backend(), readable, &asks[0]);
        let earlier = match results.find(&key) {
            Some(earlier) => earlier,
            None => {
                let tx = self.begin(readable).await?;
                match results.claim(key) {
                    Ok(claim) => return self.lead(tx, claim, readable, asks).await,
                    Err(earlier) => earlier,
                }
            }
        };
        match earlier.outcome().await {
            Some(outcome) => self.copy_of(&*outcome?).await.map(Some),
            None => Ok(None),
        }
    }

    async fn lead(
        &self,
        tx: Transaction,
        claim: Claim<'_>,
        readable: &Readable,
        asks: &[Ask<'_>; 1],
    ) -> Result<Option<Rows>> {
        match self.try_once(tx, readable, asks, None).await? {
            Ok(mut answers) => {
                claim.fulfil(answers[0].clone());
                Ok(answers.pop())
            }
            Err(Lack::Time) => {
                claim.fail(too_slow());
                Err(too_slow())
            }
            // A claim's holder never waits: the request that has the room may be waiting for this very result.
            Err(Lack::Pass | Lack::Room) => Ok(None),
        }
    }

    async fn copy_of(&self, kept: &Rows) -> Result<Rows> {
        // With no database to wait for, a report of large views would keep its thread for all of them.
        yield_now().await;
        if let Some(allowance) = self.allowance {
            allowance.spend(kept.iter().map(|row| allowance.size_of_row(row)).sum())?;
            if allowance.needs_room() {
                self.wait_for_room().await?;
            }
        }
        Ok(kept.clone())
    }

    /// In one snapshot.
    async fn ask(&self, readable: &Readable, asks: &[Ask<'_>]) -> Result<Vec<Rows>> {
        // A query keeps the pass that it waited for, or a log that soon fills again could starve the query.
        let mut pass = None;
        loop {
            match self.try_once(self.begin(readable).await?, readable, asks, pass.take()).await? {
                Ok(answers) => return Ok(answers),
                Err(Lack::Pass) => pass = Some(self.store.database.log.pass().await),
                Err(Lack::Room) => self.wait_for_room().await?,
                Err(Lack::Time) => return Err(too_slow()),
            }
        }
    }

    async fn begin(&self, readable: &Readable) -> Result<Transaction> {
        if let Some(snapshot) = self.snapshot.lock().clone() {
            return Ok(snapshot);
        }
        let tx = self.store.database.begin(Purpose::Analyze, self.party).await?;
        readable.require_current(&tx).await.map(|()| tx)
    }

    async fn wait_for_room(&self) -> Result<()> {
        timeout(LONGEST_WAIT, self.take_room()).await.map_err(|_| Error::busy())
    }

    async fn take_room(&self) {
        if let Some(allowance) = self.allowance {
            allowance.take_room(&self.store.large_answers, self.party).await;
        }
    }

    /// Counts `size` more against the allowance and `freed` less, and says whether the answer has room.
    fn admit(&self, size: usize, freed: usize, spent: &mut usize) -> Result<bool> {
        let Some(allowance) = self.allowance else { return Ok(true) };
        allowance.refund(freed.saturating_sub(size));
        allowance.spend(size.saturating_sub(freed))?;
        *spent = *spent + size - freed;
        Ok(!allowance.needs_room() || unconstrained(self.take_room()).now_or_never().is_some())
    }

    async fn try_once(
        &self,
        tx: Transaction,
        readable: &Readable,
        asks: &[Ask<'_>],
        pass: Option<Pass<'_>>,
    ) -> Result<Result<Vec<Rows>, Lack>> {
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

        let (mut answers, mut spent) = (Vec::new(), 0);
        for ask in asks {
            let lack = match timeout(limit, self.fetch(&tx, &analysis, ask, &mut spent))
                .await
                .ok()
                .transpose()?
            {
                Some(Some(rows)) => {
                    answers.push(rows);
                    continue;
                }
                Some(None) => Lack::Room,
                None if limit < whole => Lack::Pass,
                None => Lack::Time,
            };
            self.allowance.inspect(|allowance| allowance.refund(spent));
            // Dropping the transaction is what stops the statement.
            self.snapshot.lock().take();
            return Ok(Err(lack));
        }
        Ok(Ok(answers))
    }

    /// `None` if the answer has no room for the rows.
    async fn fetch(
        &self,
        tx: &Transaction,
        analysis: &Analysis<'_>,
        ask: &Ask<'_>,
        spent: &mut usize,
    ) -> Result<Option<Rows>> {
        let ((mut sql, decode), mut rows) = ((ask.question)(analysis), Vec::new());
        let mut ranking = ask.ranked.and_then(Ranking::of);
        let size_of =
            |row: &[Cell]| self.allowance.map_or(0, |allowance| allowance.size_of_row(row));
        let mut take = |row| {
            let mut next = 0;
            let cells: Vec<_> =
                decode.iter().map(|how| how.cell(&row, &mut next)).collect::<Result<_>>()?;
            let (size, mut dropped) = (size_of(&cells), None);
            match &mut ranking {
                Some(ranking) => dropped = ranking.offer(cells),
                None => rows.push(cells),
            }
            self.admit(size, dropped.map_or(0, |row| size_of(&row)), spent)
        };
        let is_whole = tx.each_row(sql.finish(), &mut take).await?;
        rows.extend(ranking.into_iter().flat_map(Ranking::finish));
        Ok(is_whole.then_some(rows))
    }
}

fn too_slow() -> Error {
    Error::limit("The query passed its time limit. Narrow it with a filter.")
}

fn count_in(rows: &Rows) -> u64 {
    match rows.iter().flatten().next() {
        Some(Cell::Whole(count)) => count.unsigned_abs(),
        _ => 0,
    }
}
