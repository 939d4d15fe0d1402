//! Many rows, in the form in which each database takes them fastest. The cells of all rows stand in
//! one list, and each row begins with its ID.

use sea_orm::{ConnectionTrait, DbBackend, Statement};

use super::Table;
use crate::model::Result;
use crate::model::data::{Cell, ColumnType};
use crate::store::database::Transaction;
use crate::store::sql::Sql;

/// Each statement takes a round trip, and stays prepared with memory for every value.
const VALUES_PER_INSERT: usize = 2_000;

pub struct EncodedRows {
    pub(super) count: u64,
    form: Form,
}

enum Form {
    Inserts(Vec<Statement>),
    Copy(Statement, Vec<u8>),
}

impl EncodedRows {
    pub(super) fn new(
        backend: DbBackend,
        table: Table,
        types: &[ColumnType],
        cells: Vec<Cell>,
    ) -> Self {
        let (width, count) = (types.len() + 1, cells.len() / (types.len() + 1));
        let form = match backend {
            DbBackend::Postgres => {
                let copy = Sql::new(backend, "COPY ")
                    .table(table)
                    .push(" FROM STDIN (FORMAT binary)")
                    .finish();
                Form::Copy(copy, copy_data(width, &cells))
            }
            _ => Form::Inserts(inserts(backend, table, types, cells)),
        };
        Self { count: count as u64, form }
    }

    pub(super) async fn send(self, tx: &Transaction) -> Result<()> {
        match self.form {
            Form::Copy(statement, data) => tx.copy_in(statement, data).await?,
            Form::Inserts(statements) => {
                for statement in statements {
                    tx.execute_raw(statement).await?;
                }
            }
        }
        Ok(())
    }
}

pub(super) fn inserts(
    backend: DbBackend,
    table: Table,
    types: &[ColumnType],
    cells: Vec<Cell>,
) -> Vec<Statement> {
    let types = [&[ColumnType::Number], types].concat();
    let (mut rows_left, mut cells) = (cells.len() / types.len(), cells.into_iter());
    let mut statements = Vec::new();
    while rows_left > 0 {
        // In powers of two, so that a few statements serve every count.
        let rows = 1 << rows_left.min(VALUES_PER_INSERT / types.len()).ilog2();
        let mut sql = Sql::new(backend, "INSERT INTO ");
        sql.table(table).push(" VALUES ").each(",", 0..rows, |sql, _| {
            let row = types.iter().zip(cells.by_ref());
            sql.push("(")
                .each(",", row, |sql, (kind, cell)| match cell {
                    Cell::Text(text) => sql.bind(text),
                    Cell::Whole(number) => sql.bind(number),
                    _ if *kind == ColumnType::Text => sql.bind(None::<String>),
                    _ => sql.bind(None::<i64>),
                })
                .push(")")
        });
        statements.push(sql.finish());
        rows_left -= rows;
    }
    statements
}

/// PostgreSQL's binary format: each row has its count of cells, and each cell its length or -1.
fn copy_data(width: usize, cells: &[Cell]) -> Vec<u8> {
    let mut data = Vec::with_capacity(16 * cells.len());
    data.extend_from_slice(b"PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0");
    for row in cells.chunks(width) {
        data.extend_from_slice(&(width as i16).to_be_bytes());
        for cell in row {
            let bytes = match cell {
                Cell::Text(text) => Some(text.as_bytes()),
                Cell::Whole(number) => Some(&number.to_be_bytes()[..]),
                _ => None,
            };
            data.extend_from_slice(&bytes.map_or(-1, |bytes| bytes.len() as i32).to_be_bytes());
            data.extend_from_slice(bytes.unwrap_or_default());
        }
    }
    data.extend_from_slice(&(-1_i16).to_be_bytes());
    data
}
