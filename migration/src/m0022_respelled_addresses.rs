//! A respelling such as "ss" for "ß" is a change of address. Format 2 took it for none.

use std::collections::HashMap;

use sea_orm_migration::prelude::*;
use serde_json::Value as Json;

use crate::records::{execute, parts_of, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

/// The journal has only the values that changed: `email`, or `emailConfirmed`.
const CHANGES: &str = r#"SELECT target_id, actor_id, at, values_before, values_after FROM journal
    WHERE kind = 'USER_UPDATED' AND values_after LIKE '%"email%' ORDER BY domain_id, revision, position"#;

const CHOSE: &str = "UPDATE users SET chose_email = TRUE WHERE domain_id = $1 AND id = $2";

const DOUBT: &str = "UPDATE identity_links SET basis = 'ADDRESS'
    WHERE domain_id = $1 AND user_id = $2 AND basis = 'CREATION' AND created_at <= $3";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        // By user: when the address last changed, and whether it is their own unconfirmed choice.
        let mut moves: HashMap<String, (i64, bool)> = HashMap::new();
        for (user, actor, at, before, after) in
            select::<(String, Option<String>, i64, String, String)>(manager, CHANGES, &[]).await?
        {
            let [before, after] =
                [before, after].map(|text| serde_json::from_str::<Json>(&text).unwrap_or_default());
            let addresses = before["email"].as_str().zip(after["email"].as_str());
            if addresses.is_some_and(|(old, new)| !old.eq_ignore_ascii_case(new)) {
                let chose = actor.as_ref() == Some(&user);
                moves.insert(user, (at, chose));
            } else if after["emailConfirmed"] == true {
                moves.entry(user).and_modify(|(_, chose)| *chose = false);
            }
        }
        for (user, (at, chose)) in moves {
            let Some((domain, user)) = parts_of(&user) else { continue };
            execute(manager, DOUBT, &[domain.into(), user.into(), at.into()]).await?;
            if chose {
                execute(manager, CHOSE, &[domain.into(), user.into()]).await?;
            }
        }
        Ok(())
    }
}
