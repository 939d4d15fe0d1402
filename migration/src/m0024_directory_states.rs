//! A directory's record keeps the directory's own `active`. Format 2 overwrote that with the user's state.

use sea_orm_migration::prelude::*;
use serde_json::Value as Json;

use crate::records::{execute, global_id, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

const COLUMNS: &str = "
    ALTER TABLE scim_records ADD COLUMN was_active BOOLEAN NOT NULL DEFAULT TRUE;
    ALTER TABLE scim_records ADD COLUMN reactivated_at BIGINT;";

const DEACTIVATED: &str = "SELECT r.domain_id, r.id, r.document FROM scim_records r
    JOIN users u ON u.domain_id = r.domain_id AND u.id = r.id WHERE NOT u.active";

/// For the user's last deactivation: how many entries of the directory came with it.
const BY_DIRECTORY: &str = r#"SELECT (SELECT COUNT(*) FROM journal other
        WHERE other.domain_id = j.domain_id AND other.revision = j.revision
        AND other.kind IN ('PROVISIONED', 'PROVISIONING_UPDATED'))
    FROM journal j WHERE j.domain_id = $1 AND j.target_id = $2 AND j.kind = 'USER_UPDATED'
    AND j.values_after LIKE '%"active":false%' ORDER BY j.revision DESC LIMIT 1"#;

const STORE: &str = "UPDATE scim_records SET document = $1 WHERE domain_id = $2 AND id = $3";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        manager.get_connection().execute_unprepared(COLUMNS).await?;
        for (domain, user, document) in
            select::<(i64, i64, String)>(manager, DEACTIVATED, &[]).await?
        {
            let target = [domain.into(), global_id("usr", domain, user).into()];
            if select::<(i64,)>(manager, BY_DIRECTORY, &target).await? == [(0,)]
                && let Ok(Json::Object(mut document)) = serde_json::from_str(&document)
            {
                document.insert("active".into(), true.into());
                let document = Json::Object(document).to_string();
                execute(manager, STORE, &[document.into(), domain.into(), user.into()]).await?;
            }
        }
        Ok(())
    }
}
