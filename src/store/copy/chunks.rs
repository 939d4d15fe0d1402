//! Reading and writing any table a chunk at a time, in a form that both databases share.

use sea_orm::{DbBackend, QueryResult, Statement, Value};
use serde::Serialize;
use sha2::{Digest as _, Sha256};

use super::ends::End;
use crate::model::Result;

const BYTES_PER_CHUNK: usize = 1 << 20;
const MOST_ROWS_PER_CHUNK: usize = 2_000;

#[derive(Clone, Copy)]
pub enum Kind {
    Whole,
    Truth,
    Text,
}

#[derive(Clone, Serialize)]
#[serde(untagged)]
pub enum Field {
    Null,
    Whole(i64),
    Truth(bool),
    Text(String),
}

pub type Row = Vec<Field>;

/// Names here and in a [`Selection`] come from the entities or are made of numbers, never from users.
pub struct Shape {
    pub columns: Vec<(String, Kind)>,
    /// The columns that tell the selected rows apart.
    pub key: Vec<usize>,
}

pub struct Selection {
    pub table: String,
    pub condition: String,
}

fn listed(items: impl Iterator<Item = String>) -> String {
    Vec::from_iter(items).join(", ")
}

impl Kind {
    fn sql(self) -> &'static str {
        match self {
            Self::Whole => "BIGINT",
            Self::Truth => "BOOLEAN",
            Self::Text => "TEXT",
        }
    }

    fn read(self, row: &QueryResult, index: usize) -> Result<Field> {
        let field = match self {
            Self::Whole => row.try_get_by_index::<Option<i64>>(index)?.map(Field::Whole),
            Self::Truth => row.try_get_by_index::<Option<bool>>(index)?.map(Field::Truth),
            Self::Text => row.try_get_by_index::<Option<String>>(index)?.map(Field::Text),
        };
        Ok(field.unwrap_or(Field::Null))
    }
}

impl Field {
    fn bytes(&self) -> usize {
        if let Self::Text(text) = self { 8 + text.len() } else { 8 }
    }

    fn as_key(&self) -> Option<Value> {
        match self {
            Self::Whole(number) => Some((*number).into()),
            Self::Text(text) => Some(text.into()),
            Self::Null | Self::Truth(_) => None,
        }
    }
}

impl Shape {
    /// The rows go as one JSON array, which both databases unpack themselves.
    pub fn insertion(&self, backend: DbBackend, table: &str, rows: &[Row]) -> Result<Statement> {
        let names = listed(self.columns.iter().map(|(name, _)| format!("\"{name}\"")));
        let value = |(index, (_, kind)): (usize, &(String, Kind))| {
            format!("CAST(value ->> {index} AS {})", kind.sql())
        };
        let values = listed(self.columns.iter().enumerate().map(value));
        let unpacked = match backend {
            DbBackend::Postgres => "jsonb_array_elements(CAST($1 AS jsonb))",
            _ => "json_each($1)",
        };
        let sql = format!("INSERT INTO {table} ({names}) SELECT {values} FROM {unpacked}");
        Ok(Statement::from_sql_and_values(backend, sql, [serde_json::to_string(rows)?.into()]))
    }
}

pub struct Chunks<'a> {
    shape: &'a Shape,
    selection: &'a Selection,
    /// The key of the last row read.
    after: Vec<Value>,
    /// It starts small and follows the size of the rows, as one can be a megabyte long.
    size: usize,
    ended: bool,
}

impl<'a> Chunks<'a> {
    pub fn of(shape: &'a Shape, selection: &'a Selection) -> Self {
        Self { shape, selection, after: Vec::new(), size: 32, ended: false }
    }

    pub async fn next(&mut self, end: &End) -> Result<Option<Vec<Row>>> {
        if self.ended {
            return Ok(None);
        }
        let found = end
            .query(Statement::from_sql_and_values(end.backend(), self.sql(), self.after.clone()))
            .await?;
        let kinds = || self.shape.columns.iter().map(|(_, kind)| *kind).enumerate();
        let read = |row: &QueryResult| kinds().map(|(index, kind)| kind.read(row, index)).collect();
        let rows: Vec<Row> = found.iter().map(read).collect::<Result<_>>()?;
        let Some(last) = rows.last() else { return Ok(None) };

        self.after = self.shape.key.iter().filter_map(|column| last[*column].as_key()).collect();
        self.ended = rows.len() < self.size;
        let bytes: usize = rows.iter().flatten().map(Field::bytes).sum();
        self.size = (BYTES_PER_CHUNK * rows.len() / bytes).clamp(1, MOST_ROWS_PER_CHUNK);
        Ok(Some(rows))
    }

    fn sql(&self) -> String {
        let (Shape { columns, key }, Selection { table, condition }) = (self.shape, self.selection);
        let column = |(name, kind): &(String, Kind)| match kind {
            Kind::Whole => format!("CAST(t.\"{name}\" AS BIGINT)"),
            _ => format!("t.\"{name}\""),
        };
        let order = listed(key.iter().map(|index| format!("t.\"{}\"", columns[*index].0)));
        let mut sql = format!(
            "SELECT {} FROM {table} t WHERE {condition}",
            listed(columns.iter().map(column))
        );
        if !self.after.is_empty() {
            sql += &format!(
                " AND ({order}) > ({})",
                listed((1..=key.len()).map(|number| format!("${number}")))
            );
        }
        format!("{sql} ORDER BY {order} LIMIT {}", self.size)
    }
}

/// Of rows in any order, as the two databases sort some keys differently.
#[derive(Default, PartialEq)]
pub struct Digest {
    pub rows: u64,
    sum: u128,
}

impl Digest {
    pub fn add(&mut self, rows: &[Row]) -> Result<()> {
        for row in rows {
            let hash = Sha256::digest(serde_json::to_vec(row)?);
            let half = hash.iter().take(16).fold(0, |half, byte| half << 8 | u128::from(*byte));
            self.sum = self.sum.wrapping_add(half);
        }
        self.rows += rows.len() as u64;
        Ok(())
    }
}
