//! The one write path: lock the domain by raising its revision, change, settle the accounts,
//! journal, commit.

use std::ops::Deref;
use std::sync::Arc;
use std::time::Duration;

use entity::{Plain, Tenant, domain, journal};
use sea_orm::sea_query::{Expr, ExprTrait, IntoCondition};
use sea_orm::{
    ActiveModelTrait, ColumnTrait, ConnectionTrait, DbBackend, DbErr, EntityTrait, IntoActiveModel,
    ModelTrait, QueryFilter,
};

use super::accounts::Before;
use super::database::{LONGEST_WAIT, Transaction};
use super::errors::is_lock_timeout;
use super::scope::existing;
use super::{Scope, Store};
use crate::fair::{Party, Turn, Who};
use crate::model::{
    DomainId, Error, Event, GlobalId, Mention, Named, PrincipalId, ResourceId, Result, Timestamp,
};

/// Keeps a many-row insert under both databases' limits on parameters.
const ROWS_PER_INSERT: usize = 500;

/// Between tries at a lock that another node holds, the connection is left to others.
const LOCK_RETRY: Duration = Duration::from_millis(100);

/// A scope that can also change its domain's rows. Dropping it undoes everything.
pub struct Changes(pub(super) Scope);

impl Deref for Changes {
    type Target = Scope;

    fn deref(&self) -> &Scope {
        &self.0
    }
}

impl Changes {
    pub async fn insert<M>(&self, rows: impl IntoIterator<Item = M>) -> Result<()>
    where
        M: ModelTrait<Entity: Plain> + IntoActiveModel<<M::Entity as EntityTrait>::ActiveModel>,
    {
        self.insert_any(rows).await
    }

    /// Writes the fields that are set in `changes` to the matching rows, and counts those.
    pub async fn update<A>(&self, filter: impl IntoCondition, changes: A) -> Result<u64>
    where
        A: ActiveModelTrait<Entity: Plain>,
    {
        self.update_any(filter, changes).await
    }

    pub async fn delete<E: Plain>(&self, filter: impl IntoCondition) -> Result<u64> {
        self.delete_any::<E>(filter).await
    }

    pub(super) async fn insert_any<M>(&self, rows: impl IntoIterator<Item = M>) -> Result<()>
    where
        M: ModelTrait<Entity: Tenant> + IntoActiveModel<<M::Entity as EntityTrait>::ActiveModel>,
    {
        let mut rows = Vec::from_iter(rows).into_iter();
        while rows.len() > 0 {
            let chunk = rows.by_ref().take(ROWS_PER_INSERT).map(|mut row| {
                row.set(M::Entity::DOMAIN, self.domain.id.into());
                row.into_active_model()
            });
            let insert = M::Entity::insert_many(chunk);
            insert.exec_without_returning(&self.tx).await?;
        }
        Ok(())
    }

    pub(super) async fn update_any<A>(&self, filter: impl IntoCondition, changes: A) -> Result<u64>
    where
        A: ActiveModelTrait<Entity: Tenant>,
    {
        let ours = A::Entity::update_many().filter(self.ours::<A::Entity>());
        Ok(ours.filter(filter).set(changes).exec(&self.tx).await?.rows_affected)
    }

    pub(super) async fn delete_any<E: Tenant>(&self, filter: impl IntoCondition) -> Result<u64> {
        let ours = E::delete_many().filter(self.ours::<E>());
        Ok(ours.filter(filter).exec(&self.tx).await?.rows_affected)
    }

    /// Deletes shares by resource and grantee, many to a statement.
    pub async fn delete_shares(&self, keys: &[(ResourceId, PrincipalId)]) -> Result<()> {
        for keys in keys.chunks(ROWS_PER_INSERT) {
            let mut sql = self.sql("DELETE FROM shares WHERE domain_id = ");
            sql.bind(self.domain.id)
                .push(" AND (resource_id, grantee_id) IN (SELECT * FROM (VALUES ");
            sql.each(", ", keys, |sql, key| {
                sql.push("(").bind(key.0).push(", ").bind(key.1).push(")")
            });
            self.tx.execute_raw(sql.push(") doomed)").finish()).await?;
        }
        Ok(())
    }

    pub async fn commit(self) -> Result<()> {
        self.0.tx.commit().await
    }
}

/// Who made a change, and when.
pub struct Author {
    pub actor: Option<Mention>,
    /// The service account that acted for the actor.
    pub agent: Option<Mention>,
    pub api_token: Option<GlobalId>,
    pub at: Timestamp,
}

impl Author {
    /// Without an actor, the author is the server, the command line, or someone who is not signed in.
    pub fn new(actor: Option<Mention>, at: Timestamp) -> Self {
        Self { actor, agent: None, api_token: None, at }
    }
}

type Events = Box<dyn Iterator<Item = Event> + Send + Sync>;

/// Changes under a domain's lock, with the events that describe them.
pub struct Write {
    changes: Changes,
    /// Each with the user whom the author acted for, if any.
    events: Vec<(Events, Option<Mention>)>,
    acting_for: Option<Mention>,
    pub(super) before: Before,
    turn: Turn,
}

impl Deref for Write {
    type Target = Changes;

    fn deref(&self) -> &Changes {
        &self.changes
    }
}

impl AsRef<Scope> for Write {
    fn as_ref(&self) -> &Scope {
        self
    }
}

impl Store {
    /// Begins a change to a domain by locking it.
    pub async fn write(&self, party: Party, domain: DomainId) -> Result<Option<Write>> {
        let locking = Box::pin(self.lock(party, domain));
        tokio::time::timeout(LONGEST_WAIT, locking).await.map_err(|_| Error::busy())?
    }

    async fn lock(&self, party: Party, domain: DomainId) -> Result<Option<Write>> {
        let turn = self.locks.take(Party { group: Who::Domain(domain), ..party }).await;
        loop {
            let tx = self.database.write(party).await?;
            tx.wait_briefly_for_locks().await?;
            match raise_revision(&tx, domain).await {
                Err(error) if is_lock_timeout(&error) => drop(tx),
                raised => {
                    let Some(row) = raised? else { return Ok(None) };
                    tx.wait_for_locks_as_usual().await?;
                    return Ok(Some(Write::new(tx, row, turn)));
                }
            }
            tokio::time::sleep(LOCK_RETRY).await;
        }
    }
}

/// An `UPDATE` rather than `FOR UPDATE`, which would wait behind the locks of foreign keys.
async fn raise_revision(tx: &Transaction, id: DomainId) -> Result<Option<domain::Model>, DbErr> {
    let raise = domain::Entity::update_many()
        .col_expr(domain::Column::Revision, Expr::col(domain::Column::Revision).add(1))
        .col_expr(domain::Column::Stamp, Expr::val(rand::random::<i64>()))
        .filter(existing(id));
    Ok(raise.exec_with_returning(tx).await?.pop())
}

impl Write {
    fn new(tx: Transaction, row: domain::Model, turn: Turn) -> Self {
        let scope = Scope { tx, domain: Arc::new(row.into()), cache: None };
        let before = Before::of(scope.domain.clone());
        Self { changes: Changes(scope), events: Vec::new(), acting_for: None, before, turn }
    }

    /// Comes before very many inserts. To a domain that its statistics do not know, PostgreSQL would
    /// fit any index that begins with the domain, and check each foreign key by reading all of its rows.
    pub async fn expect_many_rows(&self) -> Result<()> {
        if self.tx.get_database_backend() == DbBackend::Postgres {
            let by_key = "SET LOCAL plan_cache_mode = force_generic_plan; SET LOCAL enable_seqscan = off; DISCARD PLANS";
            self.tx.execute_unprepared(by_key).await?;
        }
        Ok(())
    }

    pub fn record(&mut self, events: impl IntoIterator<Item = Event>) {
        self.record_lazily(Vec::from_iter(events).into_iter());
    }

    /// For more events than should be in memory at once.
    pub fn record_lazily(&mut self, events: impl Iterator<Item = Event> + Send + Sync + 'static) {
        let mut events = events.peekable();
        if events.peek().is_some() {
            self.events.push((Box::new(events), self.acting_for.clone()));
        }
    }

    pub fn has_events(&self) -> bool {
        !self.events.is_empty()
    }

    /// What is recorded from here on is this user's doing, through the author.
    pub fn record_for(&mut self, user: Option<Mention>) {
        self.acting_for = user;
    }

    pub async fn update_domain(&mut self, changes: domain::ActiveModel) -> Result<()> {
        let update = domain::Entity::update_many().filter(domain::Column::Id.eq(self.domain.id));
        if let Some(row) = update.set(changes).exec_with_returning(&self.tx).await?.pop() {
            self.changes.0.domain = Arc::new(row.into());
        }
        Ok(())
    }

    /// Goes on into another domain, in one transaction and keeping both locks. It is only for
    /// making or deleting a domain: nobody waits for a new one, and whoever waits for a deleted one
    /// is about to be refused.
    pub async fn enter(mut self, domain: DomainId, author: &Author) -> Result<Option<Self>> {
        self.settle().await?;
        self.append_events(author).await?;
        let tx = self.changes.0.tx;
        Ok(raise_revision(&tx, domain).await?.map(|row| Self::new(tx, row, self.turn)))
    }

    /// A change that recorded no event is undone instead, so nothing can change unjournaled.
    pub async fn commit(mut self, author: &Author) -> Result<()> {
        if !self.has_events() {
            return Ok(());
        }
        self.settle().await?;
        self.append_events(author).await?;
        self.changes.commit().await
    }

    async fn append_events(&mut self, author: &Author) -> Result<()> {
        let mut entries = Vec::new();
        let mut position = 0;
        for (events, user) in std::mem::take(&mut self.events) {
            let for_user = user.map(|user| Author {
                actor: Some(user),
                agent: author.actor.clone(),
                ..*author
            });
            let author = for_user.as_ref().unwrap_or(author);
            for event in events {
                entries.push(self.entry(event, position, author));
                position += 1;
                if entries.len() == ROWS_PER_INSERT {
                    self.insert(std::mem::take(&mut entries)).await?;
                }
            }
        }
        self.insert(entries).await
    }

    fn entry(&self, event: Event, position: i64, author: &Author) -> journal::Model {
        journal::Model {
            domain_id: self.domain.id,
            revision: self.domain.revision,
            position,
            stamp: self.domain.stamp,
            at: author.at,
            kind: event.kind.name().into(),
            actor_id: author.actor.as_ref().map(|actor| actor.id.to_string()),
            actor_name: author.actor.as_ref().map(|actor| actor.name.clone()),
            agent_id: author.agent.as_ref().map(|agent| agent.id.to_string()),
            agent_name: author.agent.as_ref().map(|agent| agent.name.clone()),
            api_token_id: author.api_token.map(|token| token.to_string()),
            target_id: event.target.id.to_string(),
            target_name: event.target.name,
            subject_id: event.subject.as_ref().map(|subject| subject.id.to_string()),
            subject_name: event.subject.map(|subject| subject.name),
            values_before: event.before.map(|values| values.to_string()),
            values_after: event.after.map(|values| values.to_string()),
        }
    }
}
