//! Importing rows: check the whole file, stage its rows out of sight, then switch them in.

use async_graphql::Enum;
use tokio::sync::mpsc;

use super::import_carry::OldRows;
pub use super::import_columns::{ColumnOptions, ColumnOverride};
use super::import_keys::Keys;
use super::import_names::{not_in_file, same_name};
pub use super::import_plan::FileReport;
use super::import_plan::{ImportPlan, Target};
use super::source::Stored;
use crate::fair::Party;
use crate::model::data::{Column, MAX_COLUMNS};
use crate::model::{
    ApiTokenScope, Error, EventKind, Ref, ResourceId, Result, at_most, counted, each,
};
use crate::service::access::{Permit, can};
use crate::service::reports::breakage::{self, BrokenView};
use crate::service::resources::catalog;
use crate::service::tenancy::limits::room_for_rows;
use crate::service::{Call, SeenResource};
use crate::spreadsheet::SheetFile;
use crate::store::Wanted;
use crate::store::rows::{Load, Stage};

/// The keys of the file's rows are held in memory.
const MAX_KEYED_ROWS: u64 = 2_000_000;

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
    pub columns: ColumnOptions,
    pub dry_run: bool,
}

pub struct DataImported {
    pub data_set: SeenResource,
    pub removed: i64,
    /// What the data set has now, or would have.
    pub resulting_rows: i64,
    pub file: FileReport,
    pub broken_views: Vec<BrokenView>,
}

pub async fn run(call: &Call, input: ImportData) -> Result<DataImported> {
    input.check_options()?;
    let ImportData { data_set: id, file, mode, key_columns, columns: options, dry_run } = input;
    let domain = call.domain_of(id.domain)?;
    let before = call.situation_within(ApiTokenScope::Full, domain, Wanted::default()).await?;
    let (data_set, old) = call.read(domain).await?.editable(id).await?;
    let import = Import { call, party: call.party(domain)?, data_set, mode, old };

    let target = Target {
        columns: import.old.iter().flat_map(|old| old.columns.clone()).collect(),
        keeps_rows: mode != ImportMode::ReplaceAll,
        options,
        language: before.actor.profile.language.clone(),
    };
    let reader = call.app.file_readers.take(import.party).await;
    let mut plan = reader.spawn_blocking(move || ImportPlan::new(file, &target)).await??;
    if let Some(staying) = import.staying_rows()? {
        staying.limit_decimals(&mut plan.report.columns).await?;
    }
    plan.warn_of_rounding();
    let keys = keys_of(&plan.report, &key_columns)?;
    let broken_views = import.foresee(&mut plan.report).await?;

    let imported =
        if dry_run { import.rehearse(plan, keys).await? } else { import.store(plan, keys).await? };
    Ok(DataImported { broken_views, ..imported })
}

impl ImportData {
    fn check_options(&self) -> Result<()> {
        if self.key_columns.is_empty() == (self.mode == ImportMode::ReplaceMatching) {
            let message = "`keyColumns` goes with the mode REPLACE_MATCHING, and only with it.";
            return Err(Error::bad_input("keyColumns", message));
        }
        if self.columns.redefine && self.mode != ImportMode::ReplaceAll {
            let message = "`redefineColumns` takes the mode REPLACE_ALL.";
            return Err(Error::bad_input("redefineColumns", message));
        }
        at_most("columns", self.columns.overrides.len(), 2 * MAX_COLUMNS)?;
        at_most("emptyMarkers", self.columns.markers.len(), 20)?;
        at_most("keyColumns", self.key_columns.len(), 10)
    }
}

fn keys_of(file: &FileReport, names: &[String]) -> Result<Keys> {
    if !names.is_empty() && file.row_count > MAX_KEYED_ROWS {
        return Err(Error::limit(format!(
            "REPLACE_MATCHING takes at most {MAX_KEYED_ROWS} rows at a time."
        ))
        .in_field("file"));
    }
    let position = |name: &String| {
        let missing = || not_in_file("keyColumns", name);
        file.columns.iter().position(|column| same_name(&column.name, name)).ok_or_else(missing)
    };
    each(names, position).map(Keys::on)
}

struct Import<'a> {
    call: &'a Call,
    party: Party,
    data_set: Permit<can::Edit>,
    mode: ImportMode,
    /// The stored rows as they were when the import began.
    old: Option<Stored>,
}

impl Import<'_> {
    fn id(&self) -> Ref<ResourceId> {
        Ref::new(self.data_set.domain, self.data_set.id)
    }

    fn old_count(&self) -> i64 {
        self.old.as_ref().map_or(0, |old| old.row_count)
    }

    fn staying_rows(&self) -> Result<Option<OldRows<'_>>> {
        let old = self.old.as_ref().filter(|_| self.mode != ImportMode::ReplaceAll);
        old.map(|old| OldRows::new(self.call, &self.data_set, old)).transpose()
    }

    /// Warns of what the import will do beyond adding rows, and refuses it early if they have no room.
    async fn foresee(&self, file: &mut FileReport) -> Result<Vec<BrokenView>> {
        let reading = self.call.read(self.data_set.domain).await?;
        let data_set = reading.data_set(self.id(), can::Edit).await?;
        // How many a replacement by key removes is known only at the end.
        let replaced = if self.mode == ImportMode::Append { 0 } else { self.old_count() };
        room_for_rows(&reading, file.row_count as i64 - replaced).await?;
        if self.mode == ImportMode::ReplaceAll && file.row_count == 0 && replaced > 0 {
            let had = counted(replaced, "row");
            file.warnings.push(format!(
                "The file has no rows, so the data set loses its {had} and is left with none."
            ));
        }
        let Some(old) = &self.old else { return Ok(Vec::new()) };
        let breakage = breakage::of(&reading, &data_set, old, &file.columns).await?;
        file.warnings.extend(breakage.warnings);
        Ok(breakage.views)
    }

    async fn rehearse(self, plan: ImportPlan, mut keys: Keys) -> Result<DataImported> {
        let file = plan.report.clone();
        let kept = match self.staying_rows()? {
            None => 0,
            Some(_) if self.mode == ImportMode::Append => self.old_count(),
            Some(old) => {
                let reader = self.call.app.file_readers.take(self.party).await;
                let keys =
                    reader.spawn_blocking(move || plan.read(0, &mut keys, |_| true).map(|()| keys));
                old.carry_over(&file.columns, &keys.await??, None).await?
            }
        };
        let resulting_rows = kept + file.row_count as i64;
        // For the other modes, `foresee` has asked just this.
        if self.mode == ImportMode::ReplaceMatching {
            let reading = self.call.read(self.data_set.domain).await?;
            room_for_rows(&reading, resulting_rows - self.old_count()).await?;
        }
        let data_set = catalog::find(self.call, self.id()).await?;
        Ok(DataImported { data_set, removed: 0, resulting_rows, file, broken_views: Vec::new() })
    }

    async fn store(self, plan: ImportPlan, keys: Keys) -> Result<DataImported> {
        // Before the stage is made, which would be taken for dead if it waited for long.
        let _turn = self.call.app.stagers.take(self.party).await;
        let (store, file, now) = (&self.call.app.store, &plan.report, self.call.now());
        let types = file.columns.iter().map(|column| column.kind).collect();
        let load =
            Load { party: self.party, data_set: self.data_set.id, types, rows: file.row_count };
        let stage = match &self.old {
            Some(old)
                if self.mode == ImportMode::Append
                    && are_stored_alike(&old.columns, &file.columns) =>
            {
                store.stage_in(old.table, load, now).await?
            }
            old => {
                let replaced = old.as_ref().map(|old| old.table.id);
                store.stage_anew(self.data_set.domain, replaced, load, now).await?
            }
        };
        let imported = self.finish(&stage, plan, keys).await;
        if imported.is_err() {
            // If this fails too, housekeeping finds the stage stalled.
            let _ = store.abandon(&stage).await;
        }
        imported
    }

    async fn finish(&self, stage: &Stage, plan: ImportPlan, keys: Keys) -> Result<DataImported> {
        let file = plan.report.clone();
        let keys = self.stage_file(stage, plan, keys).await?;
        let in_place = self.old.as_ref().filter(|old| old.table == stage.table);
        let copied = match self.staying_rows()?.filter(|_| in_place.is_none()) {
            Some(old) => old.carry_over(&file.columns, &keys, Some(stage)).await?,
            None => 0,
        };
        self.call.app.store.gather_statistics(stage).await?;

        // The caller is checked again: the share that let them begin may have been revoked since.
        let writing = self.call.write(stage.table.domain).await?;
        let (data_set, current) = writing.editable(self.id()).await?;
        let had = current.as_ref().map_or(0, |current| current.row_count);
        let version = |stored: &Option<Stored>| stored.as_ref().map(|stored| stored.version);
        let outcome = match (in_place, &current) {
            (Some(old), Some(current)) if current.table == stage.table => {
                merged(&old.columns, &file.columns, &current.columns).map(|columns| (columns, had))
            }
            _ if self.mode == ImportMode::ReplaceAll => Some((file.columns.clone(), 0)),
            _ => (version(&current) == version(&self.old)).then(|| (file.columns.clone(), copied)),
        };
        let (columns, kept) = outcome.ok_or_else(Error::outdated)?;
        writing.reveal(stage).await?;
        let row_count = kept + file.row_count as i64;
        let stored =
            Stored { data_set: data_set.id, table: stage.table, columns, row_count, version: 0 };
        let data_set = writing.commit_data(&data_set, stored, EventKind::RowsChanged).await?;
        Ok(DataImported {
            data_set,
            removed: had - kept,
            resulting_rows: row_count,
            file,
            broken_views: Vec::new(),
        })
    }

    /// One thread reads the next chunk while the database takes the last.
    async fn stage_file(&self, stage: &Stage, plan: ImportPlan, mut keys: Keys) -> Result<Keys> {
        let (sender, mut chunks) = mpsc::channel(1);
        let (first_id, encode) = (stage.row_ids.start, self.call.app.store.encoder(stage));
        let reading = tokio::task::spawn_blocking(move || {
            plan.read(first_id, &mut keys, |cells| sender.blocking_send(encode(cells)).is_ok())
                .map(|()| keys)
        });
        while let Some(chunk) = chunks.recv().await {
            self.call.app.store.stage_rows(stage, chunk, self.call.now()).await?;
        }
        reading.await?
    }
}

fn are_stored_alike(old: &[Column], new: &[Column]) -> bool {
    let storage = |column: &Column| (column.kind, column.decimals);
    old.iter().map(storage).eq(new.iter().map(storage))
}

/// What an append has changed in the columns, on top of what others have changed meanwhile. `None`
/// if they disagree on a unit.
fn merged(before: &[Column], mine: &[Column], current: &[Column]) -> Option<Vec<Column>> {
    let merge = |((before, mine), current): ((&Column, &Column), &Column)| {
        let units_agree =
            mine.unit.is_none() || current.unit.is_none() || mine.unit == current.unit;
        units_agree.then(|| Column {
            role: if mine.role == before.role { current.role } else { mine.role },
            unit: current.unit.clone().or(mine.unit.clone()),
            spelling: if mine.spelling == before.spelling {
                current.spelling
            } else {
                mine.spelling
            },
            undecided: mine.undecided && current.undecided,
            ..current.clone()
        })
    };
    before.iter().zip(mine).zip(current).map(merge).collect()
}
