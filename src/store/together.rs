//! Reading many small rows from several tables. SQLite's driver passes each statement and each row from
//! one thread to another, which costs several times what finding them does. So there, all of them come
//! as one text.

use entity::Tenant;
use sea_orm::sea_query::{Expr, Func, Query};
use sea_orm::{
    ColumnTrait, ColumnType, ConnectionTrait, DbBackend, IdenStatic, Iterable, QuerySelect,
    QueryTrait,
};
use serde::de::DeserializeOwned;

use super::Scope;
use crate::model::{Error, Result};

pub trait Table: Tenant<Model: DeserializeOwned> {}

impl<E: Tenant<Model: DeserializeOwned>> Table for E {}

impl Scope {
    pub(super) async fn all_of_one<A: Table>(&self, a: Expr) -> Result<Vec<A::Model>> {
        match self.tx.get_database_backend() {
            DbBackend::Postgres => self.all::<A>(a).await,
            _ => self.unpack([self.packed::<A>(a)]).await.map(|(rows,)| rows),
        }
    }

    pub(super) async fn all_of_two<A: Table, B: Table>(
        &self,
        [a, b]: [Expr; 2],
    ) -> Result<(Vec<A::Model>, Vec<B::Model>)> {
        match self.tx.get_database_backend() {
            DbBackend::Postgres => Ok((self.all::<A>(a).await?, self.all::<B>(b).await?)),
            _ => self.unpack([self.packed::<A>(a), self.packed::<B>(b)]).await,
        }
    }

    pub(super) async fn all_of_three<A: Table, B: Table, C: Table>(
        &self,
        [a, b, c]: [Expr; 3],
    ) -> Result<(Vec<A::Model>, Vec<B::Model>, Vec<C::Model>)> {
        match self.tx.get_database_backend() {
            DbBackend::Postgres => {
                Ok((self.all::<A>(a).await?, self.all::<B>(b).await?, self.all::<C>(c).await?))
            }
            _ => self.unpack([self.packed::<A>(a), self.packed::<B>(b), self.packed::<C>(c)]).await,
        }
    }

    /// The matching rows as a JSON array of arrays.
    fn packed<E: Table>(&self, filter: Expr) -> Expr {
        let as_json = |column: E::Column| match column.def().get_column_type() {
            ColumnType::Boolean => format!("json(iif(\"{}\", 'true', 'false'))", column.as_str()),
            _ => format!("\"{}\"", column.as_str()),
        };
        let fields = Vec::from_iter(E::Column::iter().map(as_json)).join(", ");
        let rows = Expr::cust(format!("json_group_array(json_array({fields}))"));
        self.select::<E>(filter).select_only().expr(rows).into_query().into()
    }

    async fn unpack<T: DeserializeOwned, const N: usize>(&self, tables: [Expr; N]) -> Result<T> {
        let joined = Func::cust("concat_ws").args([Expr::cust("','")].into_iter().chain(tables));
        let row = self.tx.query_one(Query::select().expr(joined)).await?;
        let text: String =
            row.ok_or_else(|| Error::internal("no row came"))?.try_get_by_index(0)?;
        Ok(serde_json::from_str(&format!("[{text}]"))?)
    }
}
