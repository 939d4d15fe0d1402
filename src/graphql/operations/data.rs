use async_graphql::{Context, ID, InputObject, Object, SimpleObject};

use super::resources::label;
use crate::graphql::context::signed_in;
use crate::graphql::types::DataSet;
use crate::model::data::{ColumnRole, JoinKey, JoinKind};
use crate::model::json::Json;
use crate::model::{Language, Ref, Result, RowRef, each};
use crate::service::SeenResource;
use crate::service::data::data_sets::{self, NewJoin};
use crate::service::data::rows;
use crate::service::data::translations::{self, ColumnTranslation};

#[derive(Default)]
pub struct DataMutation;

#[Object]
impl DataMutation {
    /// Adds rows to a data set, all or none. Takes `EDIT`.
    async fn insert_rows(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The rows.")] input: InsertRowsInput,
    ) -> Result<Option<InsertRowsPayload>> {
        let call = signed_in(ctx).await?;
        let (known, ids) =
            rows::insert(call, Ref::parse("dataSetId", &input.data_set_id)?, &input.rows).await?;
        Ok(Some(InsertRowsPayload {
            data_set: DataSet(known.into()),
            row_ids: ids.into_iter().map(ID::from).collect(),
        }))
    }

    /// Changes cells of one row. Takes `EDIT`.
    async fn update_row(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The row and its new values.")] input: UpdateRowInput,
    ) -> Result<Option<DataSetPayload>> {
        let call = signed_in(ctx).await?;
        let data_set = Ref::parse("dataSetId", &input.data_set_id)?;
        let row = RowRef::parse("rowId", &input.row_id, data_set)?;
        Ok(DataSetPayload::of(rows::update(call, data_set, row, &input.values).await?))
    }

    /// Deletes rows, all or none. Takes `EDIT`.
    async fn delete_rows(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The rows.")] input: DeleteRowsInput,
    ) -> Result<Option<DataSetPayload>> {
        let call = signed_in(ctx).await?;
        let data_set = Ref::parse("dataSetId", &input.data_set_id)?;
        let ids = each(&input.row_ids, |id| RowRef::parse("rowIds", id, data_set))?;
        Ok(DataSetPayload::of(rows::delete(call, data_set, &ids).await?))
    }

    /// Makes a number column an attribute or an indicator. Takes `EDIT`.
    async fn set_column_role(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The column and its role.")] input: SetColumnRoleInput,
    ) -> Result<Option<DataSetPayload>> {
        let call = signed_in(ctx).await?;
        let data_set = Ref::parse("dataSetId", &input.data_set_id)?;
        Ok(DataSetPayload::of(
            data_sets::set_column_role(call, data_set, &input.column, input.role).await?,
        ))
    }

    /// Creates a data set that joins two others and follows their rows. Takes `DATA_MANAGER`, and `BUILD_ON` on both.
    async fn join_data_sets(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The join.")] input: JoinDataSetsInput,
    ) -> Result<Option<DataSetPayload>> {
        let call = signed_in(ctx).await?;
        let join = NewJoin {
            label: label(&input.name, &input.description, &input.external_id)?,
            left: Ref::parse("leftId", &input.left_id)?,
            right: Ref::parse("rightId", &input.right_id)?,
            kind: input.kind.unwrap_or(JoinKind::Inner),
            on: input.on,
        };
        Ok(DataSetPayload::of(data_sets::join(call, join).await?))
    }

    /// Replaces a data set's translations into one language. Takes `EDIT`.
    async fn set_translations(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The translations.")] input: SetTranslationsInput,
    ) -> Result<Option<DataSetPayload>> {
        let call = signed_in(ctx).await?;
        let data_set = Ref::parse("dataSetId", &input.data_set_id)?;
        let language = Language::parse("language", &input.language)?;
        Ok(DataSetPayload::of(translations::set(call, data_set, language, input.columns).await?))
    }
}

/// The data set that a mutation made or changed.
#[derive(SimpleObject)]
pub struct DataSetPayload {
    /// The data set, as it is now.
    data_set: DataSet,
}

impl DataSetPayload {
    pub(super) fn of(known: SeenResource) -> Option<Self> {
        Some(Self { data_set: DataSet(known.into()) })
    }
}

/// New rows.
#[derive(InputObject)]
pub struct InsertRowsInput {
    /// A data set that has columns.
    data_set_id: ID,
    /// Up to 1,000 objects whose keys are column names. A column that is left out is null.
    rows: Vec<Json>,
}

/// Rows that were added.
#[derive(SimpleObject)]
pub struct InsertRowsPayload {
    /// The data set, as it is now.
    data_set: DataSet,
    /// Their IDs, in the order given.
    row_ids: Vec<ID>,
}

/// Changes to one row.
#[derive(InputObject)]
pub struct UpdateRowInput {
    /// Its data set.
    data_set_id: ID,
    /// The row.
    row_id: ID,
    /// An object whose keys are column names. A column that is left out stays as it is.
    values: Json,
}

/// Rows to delete.
#[derive(InputObject)]
pub struct DeleteRowsInput {
    /// Their data set.
    data_set_id: ID,
    /// Up to 1,000 rows.
    row_ids: Vec<ID>,
}

/// A column's new role.
#[derive(InputObject)]
pub struct SetColumnRoleInput {
    /// Its data set.
    data_set_id: ID,
    /// The column.
    column: String,
    /// Its role from now on.
    role: ColumnRole,
}

/// A new joined data set. It has the left side's columns, then the right side's without its keys.
#[derive(InputObject)]
pub struct JoinDataSetsInput {
    /// Up to 200 characters.
    name: String,
    /// Up to 4,000 characters.
    description: Option<String>,
    /// The left data set.
    left_id: ID,
    /// The right data set.
    right_id: ID,
    /// `INNER` by default.
    kind: Option<JoinKind>,
    /// From 1 to 10 pairs of attributes.
    on: Vec<JoinKey>,
    /// The ID that your product knows it by. For administrators and service accounts.
    external_id: Option<String>,
}

/// A data set in one language.
#[derive(InputObject)]
pub struct SetTranslationsInput {
    /// The data set.
    data_set_id: ID,
    /// A language tag such as `cs` or `pt-BR`.
    language: String,
    /// All of its translations, with up to 5,000 members. None removes the language.
    columns: Vec<ColumnTranslation>,
}
