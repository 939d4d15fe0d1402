//! The history of Bailiwick's database format, for SQLite and PostgreSQL alike.
//!
//! A released migration is never edited: a change to the format is a new file and a new line in
//! [`Migrator::migrations`].

mod m0003_ended_lending;
mod m0004_bound_columns;
mod m0005_credentials;
mod m0009_chosen_addresses;
mod m0015_sort_keys;
mod m0021_password_sponsors;
mod m0022_respelled_addresses;
mod m0023_token_issuers;
mod m0024_directory_states;
mod m0026_host_states;
mod m0028_open_attributes;
pub mod name_keys;
mod records;

use sea_orm_migration::prelude::*;
use sea_orm_migration::sea_orm::DbBackend;

pub use sea_orm_migration::MigratorTrait;

pub struct Migrator;

impl MigratorTrait for Migrator {
    fn migrations() -> Vec<Box<dyn MigrationTrait>> {
        vec![
            Box::new(Script { name: "m0001_access", sql: include_str!("m0001_access.sql") }),
            Box::new(Script { name: "m0002_content", sql: include_str!("m0002_content.sql") }),
            Box::new(m0003_ended_lending::Migration),
            Box::new(m0004_bound_columns::Migration),
            Box::new(m0005_credentials::Migration),
            Box::new(Script {
                name: "m0006_neighbours",
                sql: include_str!("m0006_neighbours.sql"),
            }),
            Box::new(Script {
                name: "m0007_external_ids",
                sql: include_str!("m0007_external_ids.sql"),
            }),
            Box::new(Script {
                name: "m0008_service_accounts",
                sql: include_str!("m0008_service_accounts.sql"),
            }),
            Box::new(m0009_chosen_addresses::Migration),
            Box::new(Script { name: "m0010_everyone", sql: include_str!("m0010_everyone.sql") }),
            Box::new(Script { name: "m0011_versions", sql: include_str!("m0011_versions.sql") }),
            Box::new(Script {
                name: "m0012_user_attributes",
                sql: include_str!("m0012_user_attributes.sql"),
            }),
            Box::new(Script { name: "m0013_row_rules", sql: include_str!("m0013_row_rules.sql") }),
            Box::new(Script {
                name: "m0014_withheld_data",
                sql: include_str!("m0014_withheld_data.sql"),
            }),
            Box::new(m0015_sort_keys::Migration),
            Box::new(Script {
                name: "m0016_import_progress",
                sql: include_str!("m0016_import_progress.sql"),
            }),
            Box::new(Script {
                name: "m0017_single_sign_on",
                sql: include_str!("m0017_single_sign_on.sql"),
            }),
            Box::new(Script { name: "m0018_scim", sql: include_str!("m0018_scim.sql") }),
            Box::new(Script {
                name: "m0019_job_titles",
                sql: include_str!("m0019_job_titles.sql"),
            }),
            Box::new(Script {
                name: "m0020_access_tokens",
                sql: include_str!("m0020_access_tokens.sql"),
            }),
            Box::new(m0021_password_sponsors::Migration),
            Box::new(m0022_respelled_addresses::Migration),
            Box::new(m0023_token_issuers::Migration),
            Box::new(m0024_directory_states::Migration),
            Box::new(Script {
                name: "m0025_link_accounts",
                sql: include_str!("m0025_link_accounts.sql"),
            }),
            Box::new(m0026_host_states::Migration),
            Box::new(Script { name: "m0027_gifts", sql: include_str!("m0027_gifts.sql") }),
            Box::new(m0028_open_attributes::Migration),
        ]
    }
}

struct Script {
    name: &'static str,
    sql: &'static str,
}

impl MigrationName for Script {
    fn name(&self) -> &str {
        self.name
    }
}

#[async_trait::async_trait]
impl MigrationTrait for Script {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        run_script(manager, self.sql).await
    }
}

/// Runs the SQL that both databases share, plus two words for where they differ: `BYTEWISE` makes
/// text sort alike on both, and `CLUSTERED` stores a table in key order on SQLite.
async fn run_script(manager: &SchemaManager<'_>, sql: &str) -> Result<(), DbErr> {
    let (bytewise, clustered) = match manager.get_database_backend() {
        DbBackend::Postgres => ("COLLATE \"C\"", ""),
        _ => ("", "WITHOUT ROWID"),
    };
    let sql = sql.replace("BYTEWISE", bytewise).replace("CLUSTERED", clustered);
    manager.get_connection().execute_unprepared(&sql).await.map(drop)
}
