//! Format 1 lent a tile whenever its dashboard and its report had one owner, even if a transfer had
//! parted them in between. From here on `placed_by_owner` is cleared when lending ends.
//!
//! The journal says when a dashboard's tiles changed, but not which. So a tile stops being lent if it
//! can have been placed before its lending ended. Its owner lends it again by placing it anew.

use std::collections::{BTreeMap, HashMap, HashSet};

use sea_orm_migration::prelude::*;

use crate::records::{execute, global_id, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

const LENT: &str = "SELECT DISTINCT t.resource_id, v.resource_id, d.owner_id = r.owner_id
    FROM tiles t
    JOIN report_views v ON v.domain_id = t.domain_id AND v.id = t.view_id
    JOIN resources d ON d.domain_id = t.domain_id AND d.id = t.resource_id
    JOIN resources r ON r.domain_id = t.domain_id AND r.id = v.resource_id
    WHERE t.domain_id = $1 AND t.placed_by_owner";

const ENTRIES: &str = "SELECT target_id, revision, kind, actor_id, subject_id FROM journal
    WHERE domain_id = $1
    AND kind IN ('RESOURCE_CREATED', 'OWNERSHIP_TRANSFERRED', 'DATA_HALTED', 'DATA_RESUMED', 'TILES_CHANGED')";

const END: &str =
    "UPDATE tiles SET placed_by_owner = FALSE WHERE domain_id = $1 AND resource_id = $2
    AND EXISTS (SELECT 1 FROM report_views v
        WHERE v.domain_id = tiles.domain_id AND v.id = tiles.view_id AND v.resource_id = $3)";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        for (domain,) in
            select::<(i64,)>(manager, "SELECT DISTINCT domain_id FROM tiles", &[]).await?
        {
            let history = History::load(manager, domain).await?;
            for (dashboard, report, one_owner) in
                select::<(i64, i64, bool)>(manager, LENT, &[domain.into()]).await?
            {
                if !one_owner || history.may_have_ended(dashboard, report) {
                    execute(manager, END, &[domain.into(), dashboard.into(), report.into()])
                        .await?;
                }
            }
        }
        Ok(())
    }
}

struct Entry {
    revision: i64,
    kind: String,
    actor: Option<String>,
    subject: Option<String>,
}

/// One domain's.
struct History {
    domain: i64,
    by_target: HashMap<String, Vec<Entry>>,
    sources: HashMap<i64, Vec<i64>>,
}

impl History {
    async fn load(manager: &SchemaManager<'_>, domain: i64) -> Result<Self, DbErr> {
        let mut history = Self { domain, by_target: HashMap::new(), sources: HashMap::new() };
        for (target, revision, kind, actor, subject) in
            select(manager, ENTRIES, &[domain.into()]).await?
        {
            history.by_target.entry(target).or_default().push(Entry {
                revision,
                kind,
                actor,
                subject,
            });
        }
        let sources = "SELECT resource_id, source_id FROM sources WHERE domain_id = $1";
        for (resource, source) in select(manager, sources, &[domain.into()]).await? {
            history.sources.entry(resource).or_default().push(source);
        }
        Ok(history)
    }

    /// A resource and all that it is built on.
    fn lineage(&self, resource: i64) -> Vec<i64> {
        let sources = self.sources.get(&resource).into_iter().flatten();
        sources.flat_map(|source| self.lineage(*source)).chain([resource]).collect()
    }

    /// The entries about some resources, one change after another.
    fn changes(
        &self,
        resources: impl IntoIterator<Item = i64>,
    ) -> BTreeMap<i64, Vec<(i64, &Entry)>> {
        let mut changes: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for id in resources {
            for entry in
                self.by_target.get(&global_id("res", self.domain, id)).into_iter().flatten()
            {
                changes.entry(entry.revision).or_default().push((id, entry));
            }
        }
        changes
    }

    /// Whether, after the owner of both had changed the tiles, a transfer parted the two or moved them
    /// while the report's data was halted, there or further up.
    fn may_have_ended(&self, dashboard: i64, report: i64) -> bool {
        let (mut owners, mut halted, mut placed) = (HashMap::new(), HashSet::new(), false);
        for entries in
            self.changes(self.lineage(report).into_iter().chain([dashboard])).into_values()
        {
            let mut moved = false;
            for (id, entry) in entries {
                let acts_as_owner = |resource| owners.get(&resource) == Some(&&entry.actor);
                match entry.kind.as_str() {
                    "TILES_CHANGED" => placed |= acts_as_owner(dashboard) && acts_as_owner(report),
                    "DATA_HALTED" => halted.extend([id]),
                    "DATA_RESUMED" => halted.retain(|other| *other != id),
                    kind => {
                        moved |=
                            kind == "OWNERSHIP_TRANSFERRED" && [dashboard, report].contains(&id);
                        owners.insert(id, &entry.subject);
                    }
                }
            }
            if placed
                && moved
                && (!halted.is_empty() || owners.get(&dashboard) != owners.get(&report))
            {
                return true;
            }
        }
        false
    }
}
