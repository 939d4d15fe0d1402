//! Format 1 lent a tile whenever its dashboard and its report had one owner, even if a transfer had
//! parted them in between. From here on `placed_by_owner` is cleared when lending ends.
//!
//! The journal says when a dashboard's tiles changed, but not which. So a tile stops being lent if it
//! can have been placed before its lending ended. Its owner lends it again by placing it anew.

use std::collections::BTreeMap;

use sea_orm_migration::prelude::*;

use crate::records::{execute, global_id, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

const LENT: &str =
    "SELECT DISTINCT t.domain_id, t.resource_id, v.resource_id, d.owner_id = r.owner_id
    FROM tiles t
    JOIN report_views v ON v.domain_id = t.domain_id AND v.id = t.view_id
    JOIN resources d ON d.domain_id = t.domain_id AND d.id = t.resource_id
    JOIN resources r ON r.domain_id = t.domain_id AND r.id = v.resource_id
    WHERE t.placed_by_owner";

const HISTORY: &str = "SELECT revision, kind, target_id, actor_id, subject_id FROM journal
    WHERE domain_id = $1 AND target_id IN ($2, $3)
    AND kind IN ('RESOURCE_CREATED', 'OWNERSHIP_TRANSFERRED', 'DATA_HALTED', 'TILES_CHANGED')";

const END: &str = "UPDATE tiles SET placed_by_owner = FALSE WHERE domain_id = $1 AND resource_id = $2
    AND view_id IN (SELECT id FROM report_views v WHERE v.domain_id = tiles.domain_id AND v.resource_id = $3)";

type Entry = (i64, String, String, Option<String>, Option<String>);

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        for (domain, dashboard, report, one_owner) in
            select::<(i64, i64, i64, bool)>(manager, LENT, &[]).await?
        {
            let [dashboard_id, report_id] =
                [dashboard, report].map(|id| global_id("res", domain, id));
            let both = [domain.into(), dashboard_id.clone().into(), report_id.into()];
            let history = select(manager, HISTORY, &both).await?;
            if !one_owner || may_have_ended(history, &dashboard_id) {
                execute(manager, END, &[domain.into(), dashboard.into(), report.into()]).await?;
            }
        }
        Ok(())
    }
}

/// Whether, after the owner of both had changed the tiles, a transfer parted the two or moved the
/// report while it was stopped.
fn may_have_ended(history: Vec<Entry>, dashboard: &str) -> bool {
    let mut changes: BTreeMap<i64, Vec<Entry>> = BTreeMap::new();
    history.into_iter().for_each(|entry| changes.entry(entry.0).or_default().push(entry));

    let (mut dashboard_owner, mut report_owner, mut placed) = (None, None, false);
    for entries in changes.into_values() {
        let (mut moved, mut halted) = (false, false);
        for (_, kind, target, actor, subject) in entries {
            moved |= kind == "OWNERSHIP_TRANSFERRED";
            match kind.as_str() {
                "TILES_CHANGED" => placed |= actor == dashboard_owner && actor == report_owner,
                "DATA_HALTED" => halted = true,
                _ if target == dashboard => dashboard_owner = subject,
                _ => report_owner = subject,
            }
        }
        if placed && moved && (halted || dashboard_owner != report_owner) {
            return true;
        }
    }
    false
}
