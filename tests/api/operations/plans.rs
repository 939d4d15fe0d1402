//! What SQLite's planner makes of the tables.

use sea_orm::{ConnectionTrait, DbBackend, Statement};

use crate::harness::*;

/// Otherwise each deleted row costs a scan of its domain, on the one connection that all domains write by.
#[tokio::test]
async fn the_rows_that_refer_to_one_are_found_by_an_index() {
    let database = Database::sqlite();
    let _server = Process::serve(&database);
    let keys = "SELECT t.name || ' WHERE ' || group_concat(k.\"from\" || '=?', ' AND ')
        FROM sqlite_schema t, pragma_foreign_key_list(t.name) k GROUP BY t.name, k.id";
    let (keys, connection) = (database.texts(keys).await, database.connect().await);
    assert!(keys.len() > 30, "{keys:?}");
    for rows in keys {
        let explain = format!("EXPLAIN QUERY PLAN DELETE FROM {}", rows.replace('?', "1"));
        let step = connection.query_one_raw(Statement::from_string(DbBackend::Sqlite, explain));
        let plan: String = step.await.unwrap().unwrap().try_get("", "detail").unwrap();
        let mut columns = rows.split(' ').filter(|word| word.ends_with("=?"));
        assert!(columns.all(|column| plan.contains(column)), "{rows}: {plan}");
    }
}
