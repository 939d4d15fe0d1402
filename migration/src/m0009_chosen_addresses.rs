//! Who gave themselves their e-mail address. Nobody verified it, so nothing is adopted by it.

use std::collections::HashMap;

use sea_orm_migration::prelude::*;

use crate::records::{execute, global_id, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

const COLUMN: &str = "ALTER TABLE users ADD COLUMN chose_email BOOLEAN NOT NULL DEFAULT FALSE";

/// The journal has only the values that changed. A change of letter case alone leaves the address.
const CHANGES: &str = r#"SELECT domain_id, target_id, actor_id FROM journal
    WHERE kind = 'USER_UPDATED' AND values_after LIKE '%"email":%'
    AND lower(values_before) <> lower(values_after) ORDER BY domain_id, revision, position"#;

const CHOSE: &str = "UPDATE users SET chose_email = TRUE WHERE domain_id = $1 AND id = $2";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        manager.get_connection().execute_unprepared(COLUMN).await?;
        let mut last_changers: HashMap<i64, HashMap<String, Option<String>>> = HashMap::new();
        for (domain, user, actor) in
            select::<(i64, String, Option<String>)>(manager, CHANGES, &[]).await?
        {
            last_changers.entry(domain).or_default().insert(user, actor);
        }
        for (domain, changers) in last_changers {
            let users = "SELECT id FROM users WHERE domain_id = $1";
            for (user,) in select::<(i64,)>(manager, users, &[domain.into()]).await? {
                let id = global_id("usr", domain, user);
                if changers.get(&id).is_some_and(|actor| actor.as_ref() == Some(&id)) {
                    execute(manager, CHOSE, &[domain.into(), user.into()]).await?;
                }
            }
        }
        Ok(())
    }
}
