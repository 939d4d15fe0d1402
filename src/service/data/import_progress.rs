//! How far the imports into a data set have come.

use std::collections::BTreeMap;

use async_graphql::{ID, SimpleObject};
use entity::staged_rows::{Column, Entity};
use sea_orm::{ColumnTrait, Condition};

use crate::model::{Ref, ResourceId, Result, TableId};
use crate::service::Call;
use crate::service::access::can;
use crate::service::insight::feed::Feed;

/// An import that is storing its rows.
#[derive(Clone, PartialEq, SimpleObject)]
pub struct ImportProgress {
    /// The same in all events of one import.
    import_id: ID,
    /// How many of the file's rows are written. Readers see none until the import has succeeded.
    written_rows: i32,
    /// How many the file has.
    total_rows: i32,
    /// True in its last event, which repeats the counts of the one before. The answer to `importData` says whether it succeeded.
    ended: bool,
}

pub struct ProgressFeed {
    data_set: Ref<ResourceId>,
    told: BTreeMap<(TableId, i64), ImportProgress>,
}

impl ProgressFeed {
    pub async fn open(call: &Call, data_set: Ref<ResourceId>) -> Result<Self> {
        call.read(call.domain_of(data_set.domain)?).await?.data_set(data_set, can::Edit).await?;
        Ok(Self { data_set, told: BTreeMap::new() })
    }
}

impl Feed for ProgressFeed {
    type Item = ImportProgress;

    async fn poll(&mut self, call: &Call) -> Result<Vec<ImportProgress>> {
        call.next_beat().await;
        let reading = call.read(call.domain_of(self.data_set.domain)?).await?;
        let data_set = reading.data_set(self.data_set, can::Edit).await?;
        let running = Condition::all()
            .add(Column::ResourceId.eq(data_set.id))
            .add(Column::Abandoned.eq(false));
        let running = reading.all::<Entity>(running).await?.into_iter().map(|stage| {
            let progress = ImportProgress {
                import_id: format!("{}-{}", stage.table_id.0, stage.first_row).into(),
                written_rows: stage.rows_written.try_into().unwrap_or(i32::MAX),
                total_rows: stage.rows_in_all.try_into().unwrap_or(i32::MAX),
                ended: false,
            };
            ((stage.table_id, stage.first_row), progress)
        });
        let before = std::mem::replace(&mut self.told, running.collect());
        let advanced = self.told.iter().filter(|(stage, now)| before.get(stage) != Some(now));
        let ended = before.iter().filter(|(stage, _)| !self.told.contains_key(stage));
        let ended = ended.map(|(_, last)| ImportProgress { ended: true, ..last.clone() });
        Ok(ended.chain(advanced.map(|(_, now)| now.clone())).collect())
    }
}
