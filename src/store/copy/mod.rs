//! `bailiwick copy`: an installation or one domain, from one snapshot of either database to either.
//!
//! A new installation is written in one transaction. A domain that joins an existing one is written
//! in chunks, out of sight, so that the domains there go on working.

mod chunks;
mod ends;
mod guest;
mod plan;

use entity::domain;
use migration::{Migrator, MigratorTrait};
use sea_orm::{
    ColumnTrait, ConnectionTrait, DbBackend, EntityTrait, QueryFilter, QueryOrder, TransactionTrait,
};

use self::chunks::{Chunks, Digest};
use self::ends::{End, Format, Source};
use self::guest::Guest;
pub(super) use self::guest::is_dead_copy;
use self::plan::{Extent, Part};
use super::DatabaseUrl;
use super::database::{Draft, Purpose};
use super::installation::LOCK_FORMAT;
use crate::model::{Code, DomainId, Error, Result, Slug, quoted};

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Copying,
    Verifying,
}

#[derive(Clone, Copy)]
pub struct Progress {
    pub stage: Stage,
    pub rows: u64,
    pub of: u64,
}

pub struct Copied {
    pub domains: usize,
    pub rows: u64,
}

struct Copy<'a> {
    source: &'a End,
    domains: Vec<domain::Model>,
    report: &'a mut dyn FnMut(Progress),
}

/// Without `only`, the whole installation.
pub async fn run(
    from: &DatabaseUrl,
    to: &DatabaseUrl,
    only: Option<&Slug>,
    report: &mut dyn FnMut(Progress),
) -> Result<Copied> {
    let source = Source::open(from).await.map_err(unusable("DATABASE_URL"))?;
    let domains = domains(&source, only).await?;
    let tenants = domains.iter().filter(|domain| domain.id != DomainId::INSTALLATION).count();
    let mut copy = Copy { source: &source.end, domains, report };
    let extent = if only.is_some() { Extent::Domain } else { Extent::Installation };
    let rows = match (to, Format::at(to).await.map_err(unusable("--to"))?) {
        (DatabaseUrl::Sqlite(file), _) if to.is_missing_file() => {
            copy.make_file(file.get_filename(), extent).await?
        }
        (DatabaseUrl::Postgres(_), Format::None) => copy.fill_empty(to, extent).await?,
        (_, Format::None) => {
            return Err(Error::conflict(
                "the file that --to names exists, and a copy never overwrites",
            ));
        }
        _ if only.is_none() => return Err(occupied()),
        (_, Format::Current) => copy.join_installation(to).await?,
        _ => {
            return Err(Error::conflict(
                "the installation that --to names is of another version; upgrade first",
            ));
        }
    };
    Ok(Copied { domains: tenants, rows })
}

/// A database's own errors do not say which end they are from.
fn unusable(end: &str) -> impl Fn(Error) -> Error {
    move |error| Error::new(error.code, format!("{end} cannot be used: {}", error.detail()))
}

fn occupied() -> Error {
    Error::conflict(
        "--to names an installation, and a copy never overwrites; name an empty database, or pass --domain",
    )
}

async fn domains(source: &Source, only: Option<&Slug>) -> Result<Vec<domain::Model>> {
    let mut select = domain::Entity::find().filter(domain::Column::Deleted.eq(false));
    if let Some(slug) = only {
        select = select.filter(domain::Column::Slug.eq(&**slug));
    }
    let found = source.end.models(select.order_by_asc(domain::Column::Id)).await?;
    match only.filter(|_| found.is_empty()) {
        Some(slug) => Err(Error::new(
            Code::NotFound,
            format!("there is no domain with the slug {}", quoted(slug)),
        )),
        None => Ok(found),
    }
}

impl Copy<'_> {
    async fn make_file(&mut self, path: &std::path::Path, extent: Extent) -> Result<u64> {
        let mut log = path.as_os_str().to_owned();
        log.push("-wal");
        if std::fs::exists(&log)? {
            let message = format!(
                "{} is left from another database, and would be taken for this one's",
                log.display()
            );
            return Err(Error::conflict(message));
        }
        let draft = Draft::of(path)?;
        let rows = self.fill_empty(&DatabaseUrl::sqlite_file(draft.path()), extent).await?;
        draft.finish().map(|()| rows)
    }

    async fn fill_empty(&mut self, to: &DatabaseUrl, extent: Extent) -> Result<u64> {
        let connection = to.connect_apart(Purpose::Write).await?;
        let tx = connection.begin().await?;
        let is_postgres = connection.get_database_backend() == DbBackend::Postgres;
        if is_postgres {
            tx.execute_unprepared(LOCK_FORMAT).await?;
        }
        // A server may have started on it just now.
        if Format::of(&tx).await? != Format::None {
            return Err(occupied());
        }
        Migrator::up(&tx, None).await.map_err(Error::from).map_err(unusable("--to"))?;
        if extent == Extent::Installation {
            domain::Entity::delete_many().exec(&tx).await?;
        }
        go_by_key(&tx).await?;
        let target = End::Whole(tx);
        let rows = self.transfer(&target, extent).await?;
        target.finish().await?;
        if !is_postgres {
            connection.execute_unprepared("PRAGMA wal_checkpoint(TRUNCATE)").await?;
        }
        connection.close().await?;
        Ok(rows)
    }

    async fn join_installation(&mut self, to: &DatabaseUrl) -> Result<u64> {
        let row = self.domains.first().cloned().ok_or_else(|| Error::not_found("domain"))?;
        let target = End::Guest(Box::new(Guest::enter(to, row).await?));
        match self.transfer(&target, Extent::Guest).await {
            Ok(rows) => target.finish().await.map(|()| rows),
            Err(error) => {
                target.abandon().await;
                Err(error)
            }
        }
    }

    /// Writes every row, then reads them all back and compares.
    async fn transfer(&mut self, target: &End, extent: Extent) -> Result<u64> {
        let parts = plan::parts(self.source, &self.domains, extent).await?;
        let of = parts.iter().map(|part| part.rows).sum();
        let (mut progress, mut digests) =
            (Progress { stage: Stage::Copying, rows: 0, of }, Vec::new());
        (self.report)(progress);
        for part in &parts {
            digests.push(self.copy(part, target, &mut progress).await?);
        }
        progress = Progress { stage: Stage::Verifying, rows: 0, of };
        (self.report)(progress);
        for (part, written) in parts.iter().zip(digests).filter(|(part, _)| part.rows > 0) {
            let (mut chunks, mut found) = (Chunks::of(&part.shape, &part.to), Digest::default());
            while let Some(rows) = chunks.next(target).await? {
                found.add(&rows)?;
                self.advance(&mut progress, rows.len());
            }
            if found != written || found.rows != part.rows {
                return Err(Error::internal(format!(
                    "the copy of {} differs from the original",
                    part.from.table
                )));
            }
        }
        Ok(of)
    }

    async fn copy(&mut self, part: &Part, target: &End, progress: &mut Progress) -> Result<Digest> {
        if let Some((table, types)) = &part.new_table {
            target.execute(table.creation(target.backend(), types)).await?;
        }
        let (mut chunks, mut digest) = (Chunks::of(&part.shape, &part.from), Digest::default());
        while digest.rows < part.rows
            && let Some(mut rows) = chunks.next(self.source).await?
        {
            part.renumber(&mut rows);
            digest.add(&rows)?;
            target.execute(part.shape.insertion(target.backend(), &part.to.table, &rows)?).await?;
            self.advance(progress, rows.len());
        }
        Ok(digest)
    }

    fn advance(&mut self, progress: &mut Progress, rows: usize) {
        progress.rows += rows as u64;
        (self.report)(*progress);
    }
}

/// PostgreSQL has no statistics of rows that were just written, and would read a whole table for each
/// chunk and for each foreign key.
async fn go_by_key(tx: &impl ConnectionTrait) -> Result<()> {
    if tx.get_database_backend() == DbBackend::Postgres {
        let by_key = "SET LOCAL plan_cache_mode = force_generic_plan; SET LOCAL enable_seqscan = off; \
            SET LOCAL enable_sort = off; SET LOCAL jit = off";
        tx.execute_unprepared(by_key).await?;
    }
    Ok(())
}
