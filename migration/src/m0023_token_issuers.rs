//! A set-password token ends with the API token that issued it, and an API token can be suspended.

use sea_orm_migration::prelude::*;

use crate::records::{execute, global_id, parts_of, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

const COLUMNS: &str = "
    ALTER TABLE password_tokens ADD COLUMN issuer_token BIGINT;
    ALTER TABLE password_tokens ADD COLUMN issuer_demotions INTEGER;
    ALTER TABLE api_tokens ADD COLUMN suspended BOOLEAN NOT NULL DEFAULT FALSE;";

const OF_SERVICES: &str =
    "SELECT domain_id, user_id, issuer FROM password_tokens WHERE issuer LIKE 'svc%'";

const ISSUED_WITH: &str = "SELECT api_token_id FROM journal WHERE domain_id = $1 AND target_id = $2
    AND kind IN ('USER_CREATED', 'PASSWORD_TOKEN_ISSUED') ORDER BY revision DESC LIMIT 1";

/// For an account without `actsForUsers`, a count of 0 ends the token if the account was ever demoted.
const DEMOTIONS: &str = "SELECT CASE WHEN acts_for_users THEN demotions ELSE 0 END
    FROM service_accounts WHERE domain_id = $1 AND id = $2";

const BIND: &str = "UPDATE password_tokens SET issuer_token = $1, issuer_demotions = $2
    WHERE domain_id = $3 AND user_id = $4";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        manager.get_connection().execute_unprepared(COLUMNS).await?;
        for (domain, user, issuer) in
            select::<(i64, i64, String)>(manager, OF_SERVICES, &[]).await?
        {
            let Some((home, account)) = parts_of(&issuer) else { continue };
            let target = [domain.into(), global_id("usr", domain, user).into()];
            let token = select::<(Option<String>,)>(manager, ISSUED_WITH, &target).await?.pop();
            let token = token.and_then(|(id,)| parts_of(&id?)).map(|(_, number)| number);
            let demotions =
                select::<(i32,)>(manager, DEMOTIONS, &[home.into(), account.into()]).await?.pop();
            let demotions = demotions.map(|(count,)| count);
            execute(manager, BIND, &[token.into(), demotions.into(), domain.into(), user.into()])
                .await?;
        }
        Ok(())
    }
}
