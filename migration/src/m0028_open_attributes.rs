//! Owners learn only the values of attributes that are opened to them. Those that saved rules name start open.

use std::collections::{BTreeMap, BTreeSet};

use sea_orm_migration::prelude::*;
use serde_json::{Value as Json, json};

use crate::records::{execute, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

const COLUMN: &str = "ALTER TABLE domains ADD COLUMN open_attributes TEXT";

const RULES: &str = "SELECT rule.domain_id, rule.definition FROM row_rules rule
    JOIN resources r ON r.domain_id = rule.domain_id AND r.id = rule.resource_id
    JOIN domains d ON d.id = r.domain_id AND d.generation = r.generation";

const STORE: &str = "UPDATE domains SET open_attributes = $1 WHERE id = $2";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        manager.get_connection().execute_unprepared(COLUMN).await?;
        let mut named = BTreeMap::<i64, BTreeSet<String>>::new();
        for (domain, definition) in select::<(i64, String)>(manager, RULES, &[]).await? {
            let rule: Json = serde_json::from_str(&definition).unwrap_or_default();
            for filter in rule["rows_passing"].as_array().into_iter().flatten() {
                if let Some(name) = filter["user_attribute"].as_str() {
                    named.entry(domain).or_default().insert(name.into());
                }
            }
        }
        for (domain, names) in named {
            execute(manager, STORE, &[json!(names).to_string().into(), domain.into()]).await?;
        }
        Ok(())
    }
}
