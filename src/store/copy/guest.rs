//! A domain on its way into an installation that may be serving.
//!
//! Until the copy is whole, the domain's row is marked deleted but not to be purged. So no node sees
//! or removes the domain. Meanwhile `stamp` says which copy owns the row, and `created_at` when that copy last wrote.

use std::time::{Duration, Instant};

use entity::domain::{ActiveModel, Column, Entity, Model};
use sea_orm::ActiveValue::Set;
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{
    ActiveModelTrait, ColumnTrait, ConnectionTrait, DbBackend, EntityTrait, IntoActiveModel,
    QueryFilter, QueryResult, Statement,
};

use super::go_by_key;
use crate::fair::Party;
use crate::model::{Clock, DomainId, Error, Event, EventKind, Result, Timestamp, quoted};
use crate::policy::Domain;
use crate::store::{Author, DatabaseUrl, Store, StoreOptions};

/// A copy that has written nothing for this long has died.
const STALLED: Duration = Duration::from_hours(1);

fn is_unfinished() -> Expr {
    Column::Deleted.eq(true).and(Column::Purging.eq(false))
}

pub fn is_dead_copy(now: Timestamp) -> Expr {
    is_unfinished().and(Column::CreatedAt.lt(now - STALLED))
}

pub struct Guest {
    store: Store,
    /// The domain's row as it will be.
    row: Model,
    hidden: Model,
}

impl Guest {
    pub async fn enter(to: &DatabaseUrl, row: Model) -> Result<Self> {
        let options = StoreOptions {
            result_cache_bytes: 0,
            url: to.clone(),
            connections: 4,
            cache_bytes: 0,
            query_time_limit: Duration::ZERO,
            statements: Default::default(),
        };
        let store = Store::open(options).await?;
        // The remains of this domain in the destination, from a deletion or an earlier copy.
        if let Some(remains) = vacancy(&store.database.read(Party::SERVER).await?, &row).await? {
            store.purge_domain(remains).await?;
        }
        let hidden = Model {
            slug: format!("copying {}", row.id.0),
            stamp: rand::random(),
            created_at: Clock::default().now(),
            deleted: true,
            purging: false,
            ..row.clone()
        };
        store
            .database
            .write_one(Party::SERVER, Entity::insert(hidden.clone().into_active_model()))
            .await?;
        Ok(Self { store, row, hidden })
    }

    pub fn backend(&self) -> DbBackend {
        self.store.database.backend()
    }

    async fn update_row(&self, tx: &impl ConnectionTrait, changes: ActiveModel) -> Result<()> {
        let is_mine = Column::Id
            .eq(self.row.id)
            .and(Column::Stamp.eq(self.hidden.stamp))
            .and(is_unfinished());
        match Entity::update_many().set(changes).filter(is_mine).exec(tx).await?.rows_affected {
            1 => Ok(()),
            _ => Err(Error::conflict(
                "this copy stalled for an hour, or another copy of the domain took over",
            )),
        }
    }

    pub async fn query(&self, statement: Statement) -> Result<Vec<QueryResult>> {
        let tx = self.store.database.read(Party::SERVER).await?;
        go_by_key(&tx).await?;
        Ok(tx.query_all_raw(statement).await?)
    }

    pub async fn execute(&self, statement: Statement) -> Result<()> {
        let tx = self.store.database.write_in_bulk(Party::SERVER).await?;
        let began = Instant::now();
        self.update_row(
            &tx,
            ActiveModel { created_at: Set(Clock::default().now()), ..Default::default() },
        )
        .await?;
        go_by_key(&tx).await?;
        tx.execute_raw(statement).await?;
        tx.commit().await?;
        // SQLite has no queue for its write lock: a server gets the lock only by finding it free.
        if self.backend() == DbBackend::Sqlite {
            tokio::time::sleep(began.elapsed()).await;
        }
        Ok(())
    }

    pub async fn reveal(self) -> Result<()> {
        let revealed = self.switch_in().await;
        match revealed {
            Ok(()) => self.store.close().await,
            Err(_) => self.leave().await,
        }
        revealed
    }

    /// An entry in both journals makes each node forget what is cached under the domain's ID and slug.
    async fn switch_in(&self) -> Result<()> {
        let gone = || Error::internal("a domain's row is missing");
        let mut write =
            self.store.write(Party::SERVER, DomainId::INSTALLATION).await?.ok_or_else(gone)?;
        vacancy(&write.tx, &self.row).await?;
        let whole = Model { purging: false, ..self.row.clone() };
        self.update_row(&write.tx, whole.into_active_model().reset_all()).await?;

        let event = Event::new(EventKind::DomainCopied, Domain::from(self.row.clone()).mention());
        let author = Author::new(None, Clock::default().now());
        write.record([event.clone()]);
        let mut write = write.enter(self.row.id, &author).await?.ok_or_else(gone)?;
        write.record([event]);
        write.commit(&author).await
    }

    /// If this cleanup fails too, a node removes the remains once the copy has stalled.
    pub async fn leave(self) {
        let _ = self.store.purge_domain(self.hidden).await;
        self.store.close().await;
    }
}

/// Refuses a domain whose ID or slug is in use, and finds a deleted one with its ID.
async fn vacancy(tx: &impl ConnectionTrait, row: &Model) -> Result<Option<Model>> {
    let mut found =
        Entity::find().filter(Column::Id.eq(row.id).or(Column::Slug.eq(&row.slug))).all(tx).await?;
    match found.iter().find(|present| !present.deleted) {
        Some(present) => Err(Error::conflict(format!(
            "the installation that --to names has a domain {} already, and a copy never overwrites",
            quoted(&present.slug)
        ))),
        None => Ok(found.pop()),
    }
}
