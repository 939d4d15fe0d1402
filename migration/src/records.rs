//! What the migrations that look at rows have in common.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use sea_orm_migration::prelude::*;
use sea_orm_migration::sea_orm::{Statement, TryGetableMany};

/// Write parameters as `$1`, `$2` and so on, each once and in order, which both databases take.
fn statement(manager: &SchemaManager, sql: &str, values: &[Value]) -> Statement {
    Statement::from_sql_and_values(manager.get_database_backend(), sql, values.to_vec())
}

pub async fn select<T: TryGetableMany>(
    manager: &SchemaManager<'_>,
    sql: &str,
    values: &[Value],
) -> Result<Vec<T>, DbErr> {
    let rows = manager.get_connection().query_all_raw(statement(manager, sql, values)).await?;
    rows.iter().map(|row| row.try_get_many_by_index()).collect()
}

pub async fn execute(
    manager: &SchemaManager<'_>,
    sql: &str,
    values: &[Value],
) -> Result<(), DbErr> {
    manager.get_connection().execute_raw(statement(manager, sql, values)).await.map(drop)
}

/// As the journal writes an ID.
pub fn global_id(prefix: &str, domain: i64, number: i64) -> String {
    let bytes = [domain.to_be_bytes(), number.to_be_bytes()].concat();
    format!("{prefix}_{}", BASE64_URL_SAFE_NO_PAD.encode(bytes))
}

/// The domain and the number in such an ID.
pub fn parts_of(id: &str) -> Option<(i64, i64)> {
    let bytes = BASE64_URL_SAFE_NO_PAD.decode(id.split_once('_')?.1).ok()?;
    let (domain, number) = bytes.split_first_chunk()?;
    Some((i64::from_be_bytes(*domain), i64::from_be_bytes(number.try_into().ok()?)))
}
