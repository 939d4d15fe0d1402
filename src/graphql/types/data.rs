use async_graphql::{ID, SimpleObject};

use super::{DataSet, Standing};
use crate::graphql::connection::connection;
use crate::graphql::context::int;
use crate::model::data::{Column, ColumnRole, ColumnType, JoinKey, JoinKind};
use crate::model::json::Json;
use crate::service::data::rows::Rows;
use crate::service::data::translations::LabelledColumn;
use crate::service::reports::shapes::Shape;
use crate::service::reports::view_data::Members;

pub fn nullable(value: serde_json::Value) -> Option<Json> {
    (!value.is_null()).then_some(Json(value))
}

/// A column of a data set.
#[derive(SimpleObject)]
pub struct DataColumn {
    /// The name by which the API refers to it.
    name: String,
    /// Its name in the caller's language.
    label: String,
    /// What it holds.
    #[graphql(name = "type")]
    kind: ColumnType,
    /// What it is for.
    role: ColumnRole,
    /// How many decimals a number column keeps, from 2 to 9.
    decimals: Option<i32>,
    /// `%` or the currency that a number column's files had. 12.5% is the number 12.5.
    unit: Option<String>,
    /// The time zone into which time stamps with an offset are converted. Null stands for UTC.
    time_zone: Option<String>,
}

impl DataColumn {
    pub fn new(
        label: String,
        Column { name, kind, role, decimals, unit, time_zone, .. }: Column,
    ) -> Self {
        Self {
            name,
            label,
            kind,
            role,
            unit,
            time_zone,
            decimals: (kind == ColumnType::Number).then_some(int(decimals)),
        }
    }

    pub fn all_of(shape: &Shape) -> Vec<Self> {
        let columns = shape.columns.iter().cloned();
        columns.map(|LabelledColumn { column, label }| Self::new(label, column)).collect()
    }
}

/// How a data set is made from two others.
#[derive(SimpleObject)]
pub struct Join {
    /// Which rows it keeps.
    kind: JoinKind,
    /// The attributes that must be equal.
    on: Vec<JoinKey>,
    /// Its left source; null if that was deleted or the caller may not know of it.
    left: Option<DataSet>,
    /// Its right source, likewise.
    right: Option<DataSet>,
}

impl Join {
    pub fn new((kind, on): (JoinKind, Vec<JoinKey>), standing: &Standing) -> Self {
        let source = |side: usize| standing.sources.get(side).cloned().flatten();
        Self { kind, on, left: source(0), right: source(1) }
    }
}

/// One row of data.
#[derive(Clone, SimpleObject)]
pub struct DataRow {
    /// An opaque ID, unique in the installation; null for joined rows, in `sourceData`, and where row rules limit the caller.
    id: Option<ID>,
    /// One for each column, in the reader's language.
    values: Vec<Option<Json>>,
    /// The same as they are stored.
    original_values: Vec<Option<Json>>,
}

connection!(
    DataRowConnection,
    DataRowEdge,
    DataRow,
    /// The names of the columns, in the reader's language.
    columns: Vec<String>,
    /// Whether row rules limit the rows.
    restricted: bool
);

impl From<Rows> for DataRowConnection {
    fn from(Rows { columns, page, restricted }: Rows) -> Self {
        let page = page.map(|row| DataRow {
            id: row.id.map(ID::from),
            values: row.values.into_iter().map(nullable).collect(),
            original_values: row.originals.into_iter().map(nullable).collect(),
        });
        Self { page, columns, restricted }
    }
}

/// One of the values that an attribute has.
#[derive(Clone, SimpleObject)]
pub struct Member {
    /// As it is stored: what filters take. Null for empty cells.
    value: Option<Json>,
    /// As text, in the reader's language.
    label: Option<String>,
}

connection!(
    MemberConnection,
    MemberEdge,
    Member,
    /// Whether row rules limit the rows that the values are taken from.
    restricted: bool
);

impl MemberConnection {
    pub fn of(Members { page, restricted }: Members) -> Self {
        Self {
            restricted,
            page: page.map(|member| Member { value: nullable(member.value), label: member.label }),
        }
    }
}
