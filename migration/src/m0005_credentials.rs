//! What it takes to end a set-password token and a socket in time, and to keep a lockout opaque.

use std::collections::HashSet;

use sea_orm_migration::prelude::*;

use crate::records::{execute, global_id, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

const COLUMNS: &str = "
    ALTER TABLE password_tokens ADD COLUMN takes_manager BOOLEAN NOT NULL DEFAULT TRUE;
    ALTER TABLE sessions ADD COLUMN password_changes INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE sign_in_failures ADD COLUMN hidden BOOLEAN NOT NULL DEFAULT FALSE;";

const ENTRIES: &str = "SELECT kind, revision, target_id, subject_id FROM journal
    WHERE domain_id = $1 AND kind IN ('USER_CREATED', 'MEMBER_ADDED', 'PASSWORD_TOKEN_ISSUED')";

const PLAIN: &str =
    "UPDATE password_tokens SET takes_manager = FALSE WHERE domain_id = $1 AND user_id = $2";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        manager.get_connection().execute_unprepared(COLUMNS).await?;
        for (domain,) in
            select::<(i64,)>(manager, "SELECT DISTINCT domain_id FROM password_tokens", &[]).await?
        {
            let plain = plainly_invited(select(manager, ENTRIES, &[domain.into()]).await?);
            let holders = "SELECT user_id FROM password_tokens WHERE domain_id = $1";
            for (user,) in select::<(i64,)>(manager, holders, &[domain.into()]).await? {
                if plain.contains(&global_id("usr", domain, user)) {
                    execute(manager, PLAIN, &[domain.into(), user.into()]).await?;
                }
            }
        }
        Ok(())
    }
}

/// The users who were made without groups, and have had no token but the one that was made with them.
fn plainly_invited(entries: Vec<(String, i64, String, Option<String>)>) -> HashSet<String> {
    let (mut created, mut joined, mut reset) = (Vec::new(), HashSet::new(), HashSet::new());
    for (kind, revision, target, subject) in entries {
        match kind.as_str() {
            "USER_CREATED" => created.push((target, revision)),
            "MEMBER_ADDED" => joined.extend(subject.map(|member| (member, revision))),
            _ => reset.extend([target]),
        }
    }
    created.retain(|creation| !joined.contains(creation) && !reset.contains(&creation.0));
    created.into_iter().map(|(user, _)| user).collect()
}
