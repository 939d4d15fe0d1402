//! Writing rows.

use std::ops::Range;

use entity::row_table;
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{ColumnTrait, ConnectionTrait, EntityTrait, QueryFilter};

use super::bulk::inserts;
use super::{Table, bind_cell, staged};
use crate::model::data::{Cell, ColumnType};
use crate::model::{Error, Result, TableId};
use crate::store::Write;
use crate::store::database::Transaction;
use crate::store::sql::Sql;

/// Takes row IDs that no other row of the data set has had or will have.
pub(super) async fn reserve(tx: &Transaction, table: Table, count: u64) -> Result<Range<i64>> {
    let (next, count) = (row_table::Column::NextRow, count as i64);
    let raise = row_table::Entity::update_many()
        .col_expr(next, Expr::col(next).add(count))
        .filter(row_table::Column::DomainId.eq(table.domain))
        .filter(row_table::Column::Id.eq(table.id));
    let raised = raise.exec_with_returning(tx).await?.pop();
    let end = raised
        .ok_or_else(|| Error::conflict("The data set was replaced meanwhile. Try again."))?
        .next_row;
    Ok(end - count..end)
}

impl Write {
    fn table(&self, id: TableId) -> Table {
        Table { domain: self.domain.id, id }
    }

    pub async fn insert_rows(
        &self,
        table: TableId,
        types: &[ColumnType],
        rows: Vec<Vec<Cell>>,
    ) -> Result<Range<i64>> {
        let ids = reserve(&self.tx, self.table(table), rows.len() as u64).await?;
        let cells =
            ids.clone().zip(rows).flat_map(|(id, row)| [Cell::Whole(id)].into_iter().chain(row));
        // Not by `COPY`: a node that froze in the middle of one would keep the domain's lock.
        for insert in
            inserts(self.tx.get_database_backend(), self.table(table), types, cells.collect())
        {
            self.tx.execute_raw(insert).await?;
        }
        Ok(ids)
    }

    /// Whether there is such a row.
    pub async fn update_row(
        &self,
        table: TableId,
        row: i64,
        cells: &[(usize, Cell)],
    ) -> Result<bool> {
        let mut sql = self.sql("UPDATE ");
        sql.table(self.table(table)).push(" SET ");
        sql.each(", ", cells, |sql, (column, cell)| {
            bind_cell(sql.column(*column).push(" = "), cell)
        });
        Ok(self.on_visible_rows(&mut sql, table, &[row]).await? == 1)
    }

    /// Counts the rows that were there to delete.
    pub async fn delete_rows(&self, table: TableId, rows: &[i64]) -> Result<u64> {
        self.on_visible_rows(self.sql("DELETE FROM ").table(self.table(table)), table, rows).await
    }

    async fn on_visible_rows(&self, sql: &mut Sql, table: TableId, rows: &[i64]) -> Result<u64> {
        // An ID that was not reserved yet could be staged by an import that begins right now.
        let reserved = reserve(&self.tx, self.table(table), 0).await?.end;
        let staged = staged(&self.tx, self.domain.id).await?;
        let hidden = |row: i64| {
            staged.iter().any(|range| {
                range.table_id == table && (range.first_row..=range.last_row).contains(&row)
            })
        };
        sql.push(" WHERE row_id")
            .among(rows.iter().copied().filter(|row| *row < reserved && !hidden(*row)));
        Ok(self.tx.execute_raw(sql.finish()).await?.rows_affected())
    }
}
