//! Deleting a domain, or all of its content. One small change makes it vanish for every scope, and
//! the rows are removed afterwards, a chunk at a time.

use entity::{
    comment, domain, journal, membership, principal, refresh_token, resource, session, share,
    sign_in_failure, source, user,
};
use sea_orm::ActiveValue::Set;
use sea_orm::sea_query::{Expr, ExprTrait, IntoCondition};
use sea_orm::{
    ColumnTrait, Condition, EntityTrait, QueryFilter, QueryOrder, QuerySelect, QueryTrait,
};

use super::copy::is_dead_copy;
use super::{Store, Write};
use crate::fair::Party;
use crate::model::{ResourceId, Result, Timestamp, UserId, log_failure};

const RESOURCES_PER_CHUNK: u64 = 300;

impl Write {
    fn next_generation(&self) -> domain::ActiveModel {
        let generation = Set(self.domain.generation + 1);
        domain::ActiveModel { generation, purging: Set(true), ..Default::default() }
    }

    /// Deletes all resources but those that match.
    pub async fn delete_content_except(&mut self, kept: impl IntoCondition) -> Result<()> {
        let next = self.next_generation();
        let renewed =
            resource::ActiveModel { generation: next.generation.clone(), ..Default::default() };
        self.update(kept, renewed).await?;
        self.update_domain(next).await
    }

    pub async fn delete_domain(&mut self) -> Result<()> {
        // Frees its slug, for one that nobody can type.
        let slug = Set(format!("deleted {}", self.domain.id.0));
        self.update_domain(domain::ActiveModel {
            deleted: Set(true),
            slug,
            ..self.next_generation()
        })
        .await
    }

    /// Deleted content that is still stored must not keep its owner or its authors from being deleted.
    pub async fn release_deleted_content(&self, leaver: UserId) -> Result<()> {
        if !self.domain.purging {
            return Ok(());
        }
        let anyone = self.one::<user::Entity>(user::Column::Id.ne(leaver)).await?;
        let Some(anyone) = anyone else { return Ok(()) };
        resource::Entity::update_many()
            .set(resource::ActiveModel { owner_id: Set(anyone.id), ..Default::default() })
            .filter(resource::Column::DomainId.eq(self.domain.id))
            .filter(resource::Column::OwnerId.eq(leaver))
            .filter(resource::Column::Generation.ne(self.domain.generation))
            .exec(&self.tx)
            .await?;
        comment::Entity::update_many()
            .set(comment::ActiveModel { author_id: Set(None), ..Default::default() })
            .filter(comment::Column::DomainId.eq(self.domain.id))
            .filter(comment::Column::AuthorId.eq(leaver))
            .exec(&self.tx)
            .await?;
        Ok(())
    }
}

impl Store {
    /// Can be interrupted anywhere, and can run on several nodes at once.
    pub async fn purge(&self, now: Timestamp) -> Result<()> {
        let due =
            domain::Entity::find().filter(domain::Column::Purging.eq(true).or(is_dead_copy(now)));
        let due = due.all(&self.database.read(Party::SERVER).await?).await?;
        for domain in due {
            log_failure("removing what was deleted", self.purge_domain(domain).await);
        }
        Ok(())
    }

    /// Removes a deleted domain, an unfinished copy of one, or a domain's deleted content.
    pub(super) async fn purge_domain(&self, mut row: domain::Model) -> Result<()> {
        let (domain, party) = (row.id, Party::serving(row.id));
        let as_found = |row: &domain::Model| {
            let same = domain::Column::Generation
                .eq(row.generation)
                .and(domain::Column::Deleted.eq(row.deleted));
            domain::Column::Id.eq(domain).and(domain::Column::Purging.eq(row.purging)).and(same)
        };
        if !row.purging {
            let given_up = domain::ActiveModel {
                purging: Set(true),
                generation: Set(row.generation + 1),
                ..Default::default()
            };
            let give_up = domain::Entity::update_many().set(given_up).filter(as_found(&row));
            self.database
                .write_one(party, give_up.filter(domain::Column::Stamp.eq(row.stamp)))
                .await?;
            (row.purging, row.generation) = (true, row.generation + 1);
        }
        self.purge_content(&row).await?;
        if !row.deleted {
            let purged = domain::ActiveModel { purging: Set(false), ..Default::default() };
            let note = domain::Entity::update_many().set(purged).filter(as_found(&row));
            return self.database.write_one(party, note).await.map(drop);
        }
        // The tables that can be large. The others go with the rows that they refer to.
        self.delete_in_chunks::<journal::Entity>(domain, still_due(&row)).await?;
        self.delete_in_chunks::<sign_in_failure::Entity>(domain, still_due(&row)).await?;
        self.delete_in_chunks::<refresh_token::Entity>(domain, still_due(&row)).await?;
        self.delete_in_chunks::<session::Entity>(domain, still_due(&row)).await?;
        self.delete_in_chunks::<membership::Entity>(domain, still_due(&row)).await?;
        self.delete_in_chunks::<principal::Entity>(domain, still_due(&row)).await?;
        self.database
            .write_one(party, domain::Entity::delete_many().filter(as_found(&row)))
            .await?;
        self.drop_row_tables_of(domain).await
    }

    async fn purge_content(&self, row: &domain::Model) -> Result<()> {
        let mut after = ResourceId(i64::MIN);
        loop {
            let next = resource::Entity::find()
                .filter(resource::Column::DomainId.eq(row.id))
                .filter(resource::Column::Generation.lt(row.generation))
                .filter(resource::Column::Id.gt(after))
                .order_by_asc(resource::Column::Id)
                .limit(RESOURCES_PER_CHUNK)
                .select_only()
                .column(resource::Column::Id)
                .into_tuple::<ResourceId>();
            let ids = next.all(&self.database.read(Party::serving(row.id)).await?).await?;
            let Some(&last) = ids.last() else { return Ok(()) };
            after = last;
            // First what one resource can have very many of.
            self.delete_of::<share::Entity>(row, share::Column::ResourceId, &ids).await?;
            self.delete_of::<comment::Entity>(row, comment::Column::ResourceId, &ids).await?;
            self.delete_of::<source::Entity>(row, source::Column::SourceId, &ids).await?;
            self.delete_of::<resource::Entity>(row, resource::Column::Id, &ids).await?;
        }
    }

    async fn delete_of<E: entity::Tenant>(
        &self,
        row: &domain::Model,
        column: E::Column,
        ids: &[ResourceId],
    ) -> Result<()> {
        self.delete_in_chunks::<E>(row.id, still_due(row).add(column.is_in(ids.to_vec()))).await
    }
}

/// Goes with each chunk: another node may have finished, and the domain been copied back since.
fn still_due(row: &domain::Model) -> Condition {
    let due = domain::Entity::find()
        .filter(domain::Column::Id.eq(row.id))
        .filter(domain::Column::Purging.eq(true))
        .filter(domain::Column::Generation.gte(row.generation))
        .filter(domain::Column::Deleted.eq(row.deleted));
    Condition::all().add(Expr::exists(due.select_only().column(domain::Column::Id).into_query()))
}
