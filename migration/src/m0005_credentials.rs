//! What it takes to end a set-password token and a socket in time, and to keep a lockout opaque.

use sea_orm_migration::prelude::*;

use crate::records::{execute, global_id, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

const COLUMNS: &str = "
    ALTER TABLE password_tokens ADD COLUMN takes_manager BOOLEAN NOT NULL DEFAULT TRUE;
    ALTER TABLE sessions ADD COLUMN password_changes INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE sign_in_failures ADD COLUMN hidden BOOLEAN NOT NULL DEFAULT FALSE;";

/// The token was made with its user, who was put in no group then.
const PLAIN_INVITATION: &str = "UPDATE password_tokens SET takes_manager = FALSE
    WHERE domain_id = $1 AND user_id = $2 AND EXISTS (
        SELECT 1 FROM journal made
        WHERE made.domain_id = password_tokens.domain_id AND made.target_id = $3 AND made.kind = 'USER_CREATED'
        AND NOT EXISTS (SELECT 1 FROM journal j WHERE j.domain_id = made.domain_id
            AND j.target_id = made.target_id AND j.kind = 'PASSWORD_TOKEN_ISSUED')
        AND NOT EXISTS (SELECT 1 FROM journal j WHERE j.domain_id = made.domain_id
            AND j.subject_id = made.target_id AND j.revision = made.revision AND j.kind = 'MEMBER_ADDED'))";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        manager.get_connection().execute_unprepared(COLUMNS).await?;
        let holders = "SELECT domain_id, user_id FROM password_tokens";
        for (domain, user) in select::<(i64, i64)>(manager, holders, &[]).await? {
            let values = [domain.into(), user.into(), global_id("usr", domain, user).into()];
            execute(manager, PLAIN_INVITATION, &values).await?;
        }
        Ok(())
    }
}
