//! Importing rows: check the whole file, stage its rows out of sight, then switch them in.

use async_graphql::Enum;
use tokio::sync::mpsc;

pub use super::import_plan::{ColumnOverride, FileReport};
use super::import_plan::{ImportPlan, Keys, same_name};
use super::source::{Source, Stored};
use crate::fair::Party;
use crate::model::data::{Cell, Column, DECIMALS};
use crate::model::{
    ApiTokenScope, Error, EventKind, Ref, ResourceId, Result, at_most, each, quoted,
};
use crate::policy::rows::RowGrant;
use crate::service::access::Permit;
use crate::service::resources::catalog;
use crate::service::tenancy::limits::room_for_rows;
use crate::service::{Call, Known};
use crate::spreadsheet::SheetFile;
use crate::spreadsheet::survey::Spelling;
use crate::store::Wanted;
use crate::store::rows::{Readable, Stage};

/// The keys of the file's rows are held in memory.
const MAX_KEYED_ROWS: u64 = 2_000_000;
const CELLS_PER_COPY: usize = 100_000;

/// What becomes of the rows that a data set already has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Enum)]
pub enum ImportMode {
    /// They stay.
    #[default]
    Append,
    /// They go.
    ReplaceAll,
    /// Those go whose `keyColumns` equal those of a row in the file.
    ReplaceMatching,
}

pub struct ImportData {
    pub data_set: Ref<ResourceId>,
    pub file: SheetFile,
    pub mode: ImportMode,
    pub key_columns: Vec<String>,
    pub redefine_columns: bool,
    pub overrides: Vec<ColumnOverride>,
    pub spelling: Spelling,
    pub dry_run: bool,
}

pub struct DataImported {
    pub data_set: Known,
    pub removed: i64,
    pub file: FileReport,
}

pub async fn run(call: &Call, input: ImportData) -> Result<DataImported> {
    let ImportData {
        data_set: id,
        file,
        mode,
        key_columns,
        redefine_columns,
        overrides,
        spelling,
        dry_run,
    } = input;
    check_options(mode, &key_columns, redefine_columns)?;
    let domain = call.domain_of(id.domain)?;
    call.situation_within(ApiTokenScope::Full, domain, Wanted::default()).await?;
    let (data_set, old) = call.read(domain).await?.editable(id).await?;

    let mut existing = old.as_ref().filter(|_| !redefine_columns).map(|old| old.columns.clone());
    // With none of the old rows left, the new ones alone say how many decimals are needed.
    for column in existing.iter_mut().flatten().filter(|_| mode == ImportMode::ReplaceAll) {
        column.decimals = column.decimals.min(*DECIMALS.start());
    }
    let party = call.party(domain)?;
    let reader = call.app.file_readers.take(party).await;
    let plan = reader
        .spawn_blocking(move || ImportPlan::new(file, existing.as_deref(), &overrides, spelling))
        .await??;
    let (file, keys) = (&plan.report, keys_of(&plan.report, &key_columns)?);
    // Before any row is written. How many a replacement by key removes is known only at the end.
    let replaced =
        old.as_ref().filter(|_| mode != ImportMode::Append).map_or(0, |old| old.row_count);
    room_for_rows(&*call.read(domain).await?, file.row_count as i64 - replaced).await?;
    if dry_run {
        return Ok(DataImported {
            data_set: catalog::find(call, id).await?,
            removed: 0,
            file: plan.report,
        });
    }
    // Before the stage is made, which would be taken for dead if it waited for long.
    let _turn = call.app.stagers.take(party).await;
    let (store, types) = (&call.app.store, file.columns.iter().map(|column| column.kind).collect());
    let stage = match &old {
        Some(old) if mode == ImportMode::Append && old.columns == file.columns => {
            store.stage_in(party, old.table, types, file.row_count, call.now()).await?
        }
        _ => {
            store
                .stage_anew(
                    party,
                    domain,
                    old.as_ref().map(|old| old.table.id),
                    types,
                    file.row_count,
                    call.now(),
                )
                .await?
        }
    };
    let imported =
        Import { call, party, data_set, mode, old, stage: &stage }.finish(plan, keys).await;
    if imported.is_err() {
        // If this fails too, housekeeping finds the stage stalled.
        let _ = store.abandon(&stage).await;
    }
    imported
}

fn check_options(mode: ImportMode, key_columns: &[String], redefine_columns: bool) -> Result<()> {
    if key_columns.is_empty() == (mode == ImportMode::ReplaceMatching) {
        return Err(Error::bad_input(
            "keyColumns",
            "`keyColumns` goes with the mode REPLACE_MATCHING, and only with it.",
        ));
    }
    if redefine_columns && mode != ImportMode::ReplaceAll {
        return Err(Error::bad_input(
            "redefineColumns",
            "`redefineColumns` takes the mode REPLACE_ALL.",
        ));
    }
    at_most("keyColumns", key_columns.len(), 10)
}

fn keys_of(file: &FileReport, names: &[String]) -> Result<Keys> {
    if !names.is_empty() && file.row_count > MAX_KEYED_ROWS {
        return Err(Error::limit(format!(
            "REPLACE_MATCHING takes at most {MAX_KEYED_ROWS} rows at a time."
        ))
        .in_field("file"));
    }
    let position = |name: &String| {
        let missing =
            || Error::bad_input("keyColumns", format!("The file has no column {}.", quoted(name)));
        file.columns.iter().position(|column| same_name(&column.name, name)).ok_or_else(missing)
    };
    each(names, position).map(Keys::on)
}

struct Import<'a> {
    call: &'a Call,
    party: Party,
    data_set: Permit,
    mode: ImportMode,
    /// As it was when the import began.
    old: Option<Stored>,
    stage: &'a Stage,
}

impl Import<'_> {
    async fn finish(self, plan: ImportPlan, keys: Keys) -> Result<DataImported> {
        let (file, columns) = (plan.report.clone(), plan.report.columns.clone());
        let keys = self.stage_file(plan, keys).await?;
        let in_place = self.old.as_ref().is_some_and(|old| old.table == self.stage.table);
        let mut copied = 0;
        if let Some(old) =
            self.old.as_ref().filter(|_| !in_place && self.mode != ImportMode::ReplaceAll)
        {
            copied = self.carry_over(old, &columns, &keys).await?;
        }
        self.call.app.store.gather_statistics(self.stage).await?;

        // The caller is checked again: the share that let them begin may have been revoked since.
        let writing = self.call.write(self.stage.table.domain).await?;
        let (data_set, current) =
            writing.editable(Ref::new(self.data_set.domain, self.data_set.id)).await?;
        let had = current.as_ref().map_or(0, |current| current.row_count);
        let (columns, kept) = match current {
            Some(current) if in_place && current.table == self.stage.table => {
                (current.columns, had)
            }
            _ if self.mode == ImportMode::ReplaceAll => (columns, 0),
            _ if current.as_ref().map(|now| now.version) == self.old.map(|old| old.version) => {
                (columns, copied)
            }
            _ => {
                return Err(Error::conflict(
                    "The data set changed during the import, and nothing was stored. Try again.",
                ));
            }
        };
        writing.reveal(self.stage).await?;
        let stored = Stored {
            data_set: data_set.id,
            table: self.stage.table,
            columns,
            row_count: kept + file.row_count as i64,
            version: 0,
        };
        let data_set = writing.commit_data(&data_set, stored, EventKind::RowsChanged).await?;
        Ok(DataImported { data_set, removed: had - kept, file })
    }

    /// One thread reads the next chunk while the database takes the last.
    async fn stage_file(&self, plan: ImportPlan, mut keys: Keys) -> Result<Keys> {
        let ((sender, mut chunks), first_id) = (mpsc::channel(1), self.stage.row_ids.start);
        let reading = tokio::task::spawn_blocking(move || {
            plan.encode(first_id, &mut keys, |chunk| sender.blocking_send(chunk).is_ok())
                .map(|()| keys)
        });
        while let Some(chunk) = chunks.recv().await {
            self.call.app.store.stage_rows(self.stage, chunk, self.call.now()).await?;
        }
        reading.await?
    }

    /// Copies the old rows that stay into the new table, at the new columns' decimals, and counts them.
    async fn carry_over(&self, old: &Stored, columns: &[Column], keys: &Keys) -> Result<i64> {
        let grant = RowGrant::of_editor(&self.data_set, self.data_set.access())?;
        let (store, old_rows) =
            (&self.call.app.store, Readable::new(&Source::stored(old).relation, &[grant])?);
        let factors: Vec<_> = old
            .columns
            .iter()
            .zip(columns)
            .map(|(old, new)| 10_i64.pow(new.decimals - old.decimals))
            .collect();
        let (mut after, mut copied) = (0, 0);
        loop {
            let rows = store
                .analyst(self.party, None)
                .rows_after(
                    &old_rows,
                    &keys.columns,
                    after,
                    (CELLS_PER_COPY / columns.len().max(10)) as u64,
                )
                .await?;
            if rows.is_empty() {
                return Ok(copied);
            }
            let mut staying = Vec::new();
            for mut row in rows {
                let [Cell::Whole(id), key @ ..] = row.as_mut_slice() else { continue };
                for (cell, column) in key.iter_mut().zip(&keys.columns) {
                    if let Cell::Whole(number) = cell {
                        *number = number.saturating_mul(factors[*column]);
                    }
                }
                after = *id;
                staying.extend((!keys.contains(key)).then_some(*id));
            }
            copied += store
                .stage_copies(self.stage, old.table, staying, &factors, self.call.now())
                .await? as i64;
        }
    }
}
