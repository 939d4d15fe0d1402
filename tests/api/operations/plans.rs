//! What SQLite's planner makes of the tables. A scan of a domain for each deleted row would hold the
//! one connection that all domains write by.

use sea_orm::{ConnectionTrait, DbBackend, Statement};

use crate::harness::*;

/// `keys` selects texts such as `shares domain_id,grantee_id`, and `condition` is made from those two parts.
async fn assert_deletes_seek(keys: &str, condition: fn(&str, &str) -> String) {
    let database = Database::sqlite();
    let _server = Process::serve(&database);
    let (keys, connection) = (database.texts(keys).await, database.connect().await);
    assert!(keys.len() > 20, "{keys:?}");
    for (table, key) in keys.iter().map(|key| key.split_once(' ').unwrap()) {
        let explain =
            format!("EXPLAIN QUERY PLAN DELETE FROM {table} WHERE {}", condition(table, key));
        let step = connection.query_one_raw(Statement::from_string(DbBackend::Sqlite, explain));
        let plan: String = step.await.unwrap().unwrap().try_get("", "detail").unwrap();
        assert!(
            key.split(',').all(|column| plan.contains(&format!("{column}=?"))),
            "{key}: {plan}"
        );
    }
}

#[tokio::test]
async fn a_cascade_finds_its_rows_by_an_index() {
    let foreign_keys = "SELECT t.name || ' ' || group_concat(k.\"from\")
        FROM sqlite_schema t, pragma_foreign_key_list(t.name) k GROUP BY t.name, k.id";
    assert_deletes_seek(foreign_keys, |_, key| key.replace(',', " = 1 AND ") + " = 1").await;
}

#[tokio::test]
async fn a_chunk_is_deleted_by_its_whole_keys() {
    let primary_keys = "SELECT t.name || ' ' || group_concat(c.name ORDER BY c.pk)
        FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' AND c.pk > 0
        GROUP BY t.name HAVING MAX(c.name = 'domain_id')";
    let in_chunk = |table: &str, key: &str| {
        format!("({key}) IN (SELECT {key} FROM {table} WHERE domain_id = 1 LIMIT 2000)")
    };
    assert_deletes_seek(primary_keys, in_chunk).await;
}
