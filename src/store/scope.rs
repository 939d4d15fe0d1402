//! Reading one domain. Every method adds the domain's filter itself.

use std::sync::Arc;

use entity::{Tenant, domain, resource};
use sea_orm::sea_query::{Expr, ExprTrait, IntoCondition, LikeExpr, Query};
use sea_orm::{
    ColumnTrait, Condition, ConnectionTrait, DbBackend, EntityTrait, ModelTrait, Order,
    QueryFilter, QueryOrder, QuerySelect, Select, TryGetable, Value,
};

use super::cache::FactCache;
use super::database::Transaction;
use super::sql::{Sql, id_list};
use crate::model::{
    self, DomainId, LocalId, Page, Position, Ref, Result, Search, SortKey, Window, Word,
};
use crate::policy::Domain;

pub struct Scope {
    pub(super) tx: Transaction,
    pub(super) domain: Arc<Domain>,
    /// Absent in a transaction that writes, whose facts are not committed yet.
    pub(super) cache: Option<Arc<FactCache>>,
}

/// The order of a page: a column, and a unique number to break ties.
pub struct Sort<E: EntityTrait> {
    pub key: E::Column,
    pub id: E::Column,
    pub descending: bool,
}

impl<E: EntityTrait> Sort<E> {
    pub fn by(key: E::Column, id: E::Column) -> Self {
        Self { key, id, descending: false }
    }

    pub fn descending(self) -> Self {
        Self { descending: true, ..self }
    }

    /// Null counts as 0, here and in a position: the databases would sort it at opposite ends.
    fn key(&self) -> Expr {
        let key = self.key.into_expr();
        if self.key.def().is_null() { key.if_null(Expr::cust("0")) } else { key }
    }

    fn position(&self, row: &E::Model) -> Position {
        let number = |value| if let Value::BigInt(Some(number)) = value { number } else { 0 };
        match (row.get(self.key), number(row.get(self.id))) {
            (Value::String(Some(text)), id) => Position::text(text, id),
            (key, id) => Position::number(number(key), id),
        }
    }
}

/// Holds for rows that have each word in their sort key or in `handle`, and for all if there is no term.
pub fn matching<C: ColumnTrait>(
    search: Option<&Search>,
    sort_key: C,
    handle: Option<C>,
) -> Condition {
    let like = |column: C, pattern| column.into_expr().like(LikeExpr::new(pattern).escape('!'));
    let found = |word: &Word| {
        let in_handle = handle.map(|handle| like(handle, word.accented_pattern()));
        Condition::any().add(like(sort_key, word.pattern())).add_option(in_handle)
    };
    search.into_iter().flat_map(Search::words).map(found).fold(Condition::all(), Condition::add)
}

pub(super) fn existing(id: DomainId) -> Expr {
    domain::Column::Id.eq(id).and(domain::Column::Deleted.eq(false))
}

impl From<domain::Model> for Domain {
    fn from(row: domain::Model) -> Self {
        Self {
            id: row.id,
            slug: row.slug,
            name: row.name,
            active: row.active,
            features: model::Set::from_bits(row.features),
            web_publishing_allowed: row.web_publishing_allowed,
            sign_on_required: row.sign_on_required,
            job_titles_shown: row.job_titles_shown,
            open_attributes: row
                .open_attributes
                .and_then(|names| serde_json::from_str(&names).ok())
                .unwrap_or_default(),
            limits: model::DomainLimits {
                users: row.max_users,
                stored_rows: row.max_stored_rows,
                requests_per_second: row.max_requests_per_second,
            },
            attributes_of_everyone: row.attributes_of_everyone.into(),
            revision: row.revision,
            stamp: row.stamp,
            created_at: row.created_at,
            generation: row.generation,
            purging: row.purging,
        }
    }
}

impl AsRef<Scope> for Scope {
    fn as_ref(&self) -> &Scope {
        self
    }
}

impl Scope {
    /// Without the cache, as a transaction that writes must be.
    pub(super) async fn open(tx: Transaction, id: DomainId) -> Result<Option<Self>> {
        // Not sea-orm's `one`, whose bound limit makes SQLite compile the statement anew each time.
        let row = domain::Entity::find().filter(existing(id)).all(&tx).await?.pop();
        Ok(row.map(|row| Self { tx, domain: Arc::new(row.into()), cache: None }))
    }

    pub(super) async fn snapshot(
        tx: Transaction,
        cache: &Arc<FactCache>,
        id: DomainId,
    ) -> Result<Option<Self>> {
        let scope = Self::open(tx, id).await?;
        Ok(scope.map(|scope| Self { cache: Some(cache.clone()), ..scope }))
    }

    pub fn domain(&self) -> &Arc<Domain> {
        &self.domain
    }

    pub(super) fn sql(&self, text: &'static str) -> Sql {
        Sql::new(self.tx.get_database_backend(), text)
    }

    /// Holds for this domain's rows, but not for deleted content that is still to be removed.
    pub(super) fn ours<E: Tenant>(&self) -> Condition {
        let still_exists = |resource: E::Column| {
            let of_live = |column: resource::Column| Expr::col(("live", column));
            let mut live = Query::select();
            live.expr(Expr::cust("1"))
                .from_as(resource::Entity, "live")
                .and_where(of_live(resource::Column::DomainId).eq(self.domain.id))
                .and_where(of_live(resource::Column::Id).eq(resource.into_expr()))
                .and_where(of_live(resource::Column::Generation).eq(self.domain.generation));
            Expr::exists(live)
        };
        let content = E::RESOURCE.filter(|_| self.domain.purging).map(still_exists);
        Condition::all().add(E::DOMAIN.eq(self.domain.id)).add_option(content)
    }

    pub(super) fn select<E: Tenant>(&self, filter: impl IntoCondition) -> Select<E> {
        E::find().filter(self.ours::<E>()).filter(filter)
    }

    /// Like `IN`, with one parameter and one statement text however many IDs there are.
    pub fn among<T: Into<i64>>(
        &self,
        column: impl ColumnTrait,
        ids: impl IntoIterator<Item = T>,
    ) -> Expr {
        let ids: Vec<i64> = ids.into_iter().map(Into::into).collect();
        match ids.as_slice() {
            [only] => column.eq(*only),
            _ => self.in_list(column, id_list(self.tx.get_database_backend(), ids)),
        }
    }

    pub fn among_texts(&self, column: impl ColumnTrait, texts: Vec<String>) -> Expr {
        match self.tx.get_database_backend() {
            _ if texts.len() == 1 => column.eq(&texts[0]),
            DbBackend::Postgres => self.in_list(column, texts.into()),
            _ => self.in_list(column, serde_json::Value::from(texts).to_string().into()),
        }
    }

    fn in_list(&self, column: impl ColumnTrait, list: Value) -> Expr {
        let template = match self.tx.get_database_backend() {
            DbBackend::Postgres => "$1 = ANY($2)",
            _ => "? IN (SELECT value FROM json_each(?))",
        };
        Expr::cust_with_exprs(template, [column.into_expr(), Expr::val(list)])
    }

    pub async fn all<E: Tenant>(&self, filter: impl IntoCondition) -> Result<Vec<E::Model>> {
        Ok(self.select::<E>(filter).all(&self.tx).await?)
    }

    pub async fn one<E: Tenant>(&self, filter: impl IntoCondition) -> Result<Option<E::Model>> {
        Ok(self.select::<E>(filter).one(&self.tx).await?)
    }

    /// The row that a caller's ID names.
    pub async fn find<E: Tenant, T: LocalId>(
        &self,
        column: E::Column,
        id: Ref<T>,
    ) -> Result<E::Model> {
        let number: i64 = id.within(self.domain.id).ok_or_else(|| id.missing())?.into();
        self.one::<E>(column.eq(number)).await?.ok_or_else(|| id.missing())
    }

    /// One column of the matching rows.
    pub async fn values<E: Tenant, T: TryGetable>(
        &self,
        column: E::Column,
        filter: impl IntoCondition,
    ) -> Result<Vec<T>> {
        Ok(self.select::<E>(filter).select_only().column(column).into_tuple().all(&self.tx).await?)
    }

    /// Two columns of the matching rows.
    pub async fn pairs<E: Tenant, A: TryGetable, B: TryGetable>(
        &self,
        first: E::Column,
        second: E::Column,
        filter: impl IntoCondition,
    ) -> Result<Vec<(A, B)>> {
        let pairs = self.select::<E>(filter).select_only().columns([first, second]);
        Ok(pairs.into_tuple().all(&self.tx).await?)
    }

    pub async fn count<E: Tenant>(&self, filter: impl IntoCondition) -> Result<u64> {
        self.count_of(self.select::<E>(filter)).await
    }

    async fn count_of<E: EntityTrait>(&self, select: Select<E>) -> Result<u64> {
        let count = select.select_only().expr(Expr::cust("COUNT(*)")).into_tuple::<i64>();
        Ok(count.one(&self.tx).await?.unwrap_or_default().unsigned_abs())
    }

    /// How many matching rows there are for each value of a column.
    pub async fn count_by<E: Tenant, T: TryGetable>(
        &self,
        column: E::Column,
        filter: impl IntoCondition,
    ) -> Result<Vec<(T, i64)>> {
        let counts =
            self.select::<E>(filter).select_only().column(column).expr(Expr::cust("COUNT(*)"));
        Ok(counts.group_by(column).into_tuple().all(&self.tx).await?)
    }

    /// Rows by their place in an order, for a protocol that has no cursors.
    pub async fn stretch<E: Tenant>(
        &self,
        filter: impl IntoCondition,
        order: E::Column,
        skip: u64,
        count: u64,
    ) -> Result<Vec<E::Model>> {
        Ok(self
            .select::<E>(filter)
            .order_by_asc(order)
            .offset(skip)
            .limit(count)
            .all(&self.tx)
            .await?)
    }

    pub async fn page<E: Tenant>(
        &self,
        filter: impl IntoCondition,
        sort: Sort<E>,
        window: &Window,
    ) -> Result<Page<E::Model>> {
        self.page_of(self.select::<E>(filter), sort, window).await
    }

    pub(super) async fn page_of<E: EntityTrait>(
        &self,
        mut select: Select<E>,
        sort: Sort<E>,
        window: &Window,
    ) -> Result<Page<E::Model>> {
        let total = if window.count { self.count_of(select.clone()).await? } else { 0 };
        if let Some(after) = &window.after {
            let here = Expr::tuple([sort.key(), sort.id.into_expr()]);
            let cursor = Expr::tuple([Expr::val(key_value(&after.key)), Expr::val(after.id)]);
            select = select.filter(if sort.descending { here.lt(cursor) } else { here.gt(cursor) });
        }
        let order = if sort.descending { Order::Desc } else { Order::Asc };
        let select = select.order_by(sort.key(), order.clone()).order_by(sort.id, order);
        let rows = select.limit(window.fetch_size()).all(&self.tx).await?;
        Ok(window.page(rows.into_iter().map(|row| (sort.position(&row), row)), total))
    }
}

pub(super) fn key_value(key: &SortKey) -> Value {
    match key {
        SortKey::Number(number) => (*number).into(),
        SortKey::Text(text) => text.clone().into(),
    }
}
