//! A user keeps the last `active` that a sync sent, so that only a change of that value reactivates.

use sea_orm_migration::prelude::*;

use crate::records::{execute, global_id, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

const COLUMN: &str = "ALTER TABLE users ADD COLUMN inactive_at_host BOOLEAN NOT NULL DEFAULT FALSE";

const DEACTIVATED: &str =
    "SELECT domain_id, id FROM users WHERE NOT active AND external_id IS NOT NULL";

/// Whether the user's last deactivation was by a service account, and not through SCIM. The journal
/// does not tell such an account's `sync` from its `setUserActive`.
const BY_HOST: &str = r#"SELECT COALESCE(j.actor_id, 'usr_') NOT LIKE 'usr%' AND NOT EXISTS (
        SELECT 1 FROM journal other WHERE other.domain_id = j.domain_id AND other.revision = j.revision
        AND other.kind IN ('PROVISIONED', 'PROVISIONING_UPDATED', 'DEPROVISIONED'))
    FROM journal j WHERE j.domain_id = $1 AND j.target_id = $2 AND j.kind = 'USER_UPDATED'
    AND j.values_after LIKE '%"active":false%' ORDER BY j.revision DESC LIMIT 1"#;

const STORE: &str = "UPDATE users SET inactive_at_host = TRUE WHERE domain_id = $1 AND id = $2";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        manager.get_connection().execute_unprepared(COLUMN).await?;
        for (domain, user) in select::<(i64, i64)>(manager, DEACTIVATED, &[]).await? {
            let target = [domain.into(), global_id("usr", domain, user).into()];
            if select::<(bool,)>(manager, BY_HOST, &target).await? == [(true,)] {
                execute(manager, STORE, &[domain.into(), user.into()]).await?;
            }
        }
        Ok(())
    }
}
