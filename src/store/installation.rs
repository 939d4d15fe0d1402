//! What belongs to no one domain: the format of the database, global settings, the list of domains.

use entity::{domain, installation};
use migration::{Migrator, MigratorTrait};
use sea_orm::ActiveValue::Set;
use sea_orm::sea_query::OnConflict;
use sea_orm::{
    ColumnTrait, ConnectionTrait, DatabaseConnection, DbBackend, EntityTrait, IntoActiveModel,
    IsolationLevel, QueryFilter, QuerySelect, Select, SqliteTransactionMode, TransactionOptions,
    TransactionTrait,
};

use super::database::{DatabaseUrl, Transaction, end_restored_sessions};
use super::{Facts, Scope, Sort, Store, Wanted, Write, matching};
use crate::fair::Party;
use crate::model::{DomainId, Error, GlobalSettings, Page, Result, Search, Slug, Window};
use crate::policy::Domain;

/// Frees the lock of a node that is cut off while it starts.
const IF_CUT_OFF: &str =
    "SET LOCAL idle_in_transaction_session_timeout = '5s'; SET LOCAL tcp_user_timeout = '5s'";

pub const LOCK_FORMAT: &str =
    "SELECT pg_advisory_xact_lock(hashtext('bailiwick ' || current_schema()))";

/// Brings the database up to date, in one transaction that nodes starting together take in turn.
pub async fn migrate(pool: &DatabaseConnection, url: &DatabaseUrl) -> Result<()> {
    let is_postgres = pool.get_database_backend() == DbBackend::Postgres;
    let options = TransactionOptions {
        isolation_level: is_postgres.then_some(IsolationLevel::ReadCommitted),
        sqlite_transaction_mode: Some(SqliteTransactionMode::Immediate),
        access_mode: None,
    };
    let tx = pool.begin_with_options(options).await?;
    if is_postgres {
        tx.execute_unprepared(IF_CUT_OFF).await?;
        tx.execute_unprepared(LOCK_FORMAT).await?;
    }
    let known = Migrator::migrations();
    let applied = Migrator::get_migration_models(&tx).await?;
    if let Some(newer) =
        applied.iter().find(|row| known.iter().all(|known| known.name() != row.version))
    {
        return Err(Error::conflict(format!(
            "it was written by a newer Bailiwick (migration {}); upgrade this binary",
            newer.version
        )));
    }
    if is_postgres && applied.len() < known.len() {
        // A migration may think for a while between statements.
        tx.execute_unprepared("SET LOCAL idle_in_transaction_session_timeout = '2min'").await?;
    }
    Migrator::up(&tx, None).await?;
    if !is_postgres {
        tx.execute_unprepared(include_str!("sqlite_statistics.sql")).await?;
    }
    let first = installation::Model { id: 1, settings: "{}".into(), location: None };
    installation::Entity::insert(first.into_active_model())
        .on_conflict(OnConflict::column(installation::Column::Id).do_nothing().to_owned())
        .exec_without_returning(&tx)
        .await?;
    tx.execute_unprepared(&end_restored_sessions(url)).await?;
    Ok(tx.commit().await?)
}

async fn row(connection: &impl ConnectionTrait) -> Result<installation::Model> {
    let row = installation::Entity::find().one(connection).await?;
    row.ok_or_else(|| Error::internal("the installation's row is missing"))
}

fn tenants() -> Select<domain::Entity> {
    domain::Entity::find()
        .filter(domain::Column::Id.ne(DomainId::INSTALLATION))
        .filter(domain::Column::Deleted.eq(false))
}

impl Store {
    pub async fn settings(&self, party: Party) -> Result<GlobalSettings> {
        Ok(serde_json::from_str(&row(&self.database.read(party).await?).await?.settings)?)
    }

    pub async fn tenants(&self) -> Result<Vec<DomainId>> {
        let ids = tenants().select_only().column(domain::Column::Id).into_tuple();
        Ok(ids.all(&self.database.read(Party::SERVER).await?).await?)
    }

    pub async fn domain_with_slug(&self, party: Party, slug: &Slug) -> Result<Option<DomainId>> {
        let with_slug = domain::Entity::find().filter(domain::Column::Slug.eq(&**slug));
        Ok(with_slug.one(&self.database.read(party).await?).await?.map(|row| row.id))
    }
}

impl Scope {
    /// Facts of this domain or of the installation, as this transaction sees them, to verify a caller by.
    pub async fn facts_of_home(&self, home: DomainId, wanted: &Wanted) -> Result<Option<Facts>> {
        if home == self.domain.id {
            return self.facts(wanted).await.map(Some);
        }
        match Self::open(self.tx.clone(), DomainId::INSTALLATION).await? {
            Some(installation) => installation.facts(wanted).await.map(Some),
            None => Ok(None),
        }
    }

    pub async fn settings(&self) -> Result<GlobalSettings> {
        Ok(serde_json::from_str(&row(&self.tx).await?.settings)?)
    }

    pub(super) fn in_installation(&self) -> Result<&Transaction> {
        let error = || Error::internal("a domain's scope was used for the installation");
        self.domain.is_installation().then_some(&self.tx).ok_or_else(error)
    }

    pub async fn domains(&self, search: Option<&Search>, window: &Window) -> Result<Page<Domain>> {
        self.in_installation()?;
        let tenants =
            tenants().filter(matching(search, domain::Column::SortKey, Some(domain::Column::Slug)));
        let by_name = Sort::by(domain::Column::SortKey, domain::Column::Id);
        Ok(self.page_of(tenants, by_name, window).await?.map(Domain::from))
    }
}

impl Write {
    pub async fn save_settings(&self, settings: &GlobalSettings) -> Result<()> {
        let settings = Set(serde_json::to_string(settings)?);
        let update = installation::Entity::update_many()
            .set(installation::ActiveModel { settings, ..Default::default() });
        Ok(update.exec(self.in_installation()?).await.map(drop)?)
    }

    pub async fn insert_domain(&self, row: domain::Model) -> Result<()> {
        let insert = domain::Entity::insert(row.into_active_model());
        Ok(insert.exec_without_returning(self.in_installation()?).await.map(drop)?)
    }
}
