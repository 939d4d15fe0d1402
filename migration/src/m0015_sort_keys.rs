//! Names sort and are searched by a key that ignores accents and knows numbers.

use sea_orm_migration::prelude::*;

use crate::name_keys::sort_key;
use crate::records::{execute, select};
use crate::run_script;

#[derive(DeriveMigrationName)]
pub struct Migration;

/// A group keeps its `name_key`, which makes its name unique.
const COLUMNS: &str = "
    ALTER TABLE domains RENAME COLUMN name_key TO sort_key;
    ALTER TABLE users RENAME COLUMN name_key TO sort_key;
    ALTER TABLE resources RENAME COLUMN name_key TO sort_key;
    ALTER TABLE service_accounts RENAME COLUMN name_key TO sort_key;
    ALTER TABLE user_groups ADD COLUMN sort_key TEXT BYTEWISE NOT NULL DEFAULT '';
    UPDATE user_groups SET sort_key = name_key;
    CREATE INDEX user_groups_by_name ON user_groups (domain_id, sort_key, id);";

/// Each with the column that has its domain.
const TABLES: [(&str, &str); 5] = [
    ("domains", "id"),
    ("users", "domain_id"),
    ("resources", "domain_id"),
    ("service_accounts", "domain_id"),
    ("user_groups", "domain_id"),
];

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        run_script(manager, COLUMNS).await?;
        for (domain,) in select::<(i64,)>(manager, "SELECT id FROM domains", &[]).await? {
            for (table, owner) in TABLES {
                let read = format!("SELECT id, sort_key FROM {table} WHERE {owner} = $1");
                let write =
                    format!("UPDATE {table} SET sort_key = $1 WHERE {owner} = $2 AND id = $3");
                for (id, folded) in
                    select::<(i64, String)>(manager, &read, &[domain.into()]).await?
                {
                    let key = sort_key(&folded);
                    if key != folded {
                        execute(manager, &write, &[key.into(), domain.into(), id.into()]).await?;
                    }
                }
            }
        }
        Ok(())
    }
}
