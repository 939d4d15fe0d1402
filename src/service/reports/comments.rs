//! Comments on reports and dashboards.

use entity::comment::{Column, Entity, Model};
use sea_orm::ColumnTrait;

use crate::model::{
    AccessLevel, CommentId, Error, Event, EventKind, Listing, Page, PageRequest, Prose, Ref,
    ResourceId, Result, Timestamp, random_id,
};
use crate::service::access::{Permit, can};
use crate::service::request::acting::Acting;
use crate::service::{Call, SeenUser, Situation};
use crate::store::{Scope, Sort, Wanted};

#[derive(Clone)]
pub struct Comment {
    pub id: Ref<CommentId>,
    /// `None` once the author is deleted.
    pub author: Option<SeenUser>,
    pub text: String,
    pub created_at: Timestamp,
}

fn shown(authors: &Situation, row: Model) -> Comment {
    let author = row.author_id.and_then(|id| authors.person_by_id(id).ok());
    Comment {
        id: Ref::new(row.domain_id, row.id),
        author,
        text: row.text,
        created_at: row.created_at,
    }
}

impl<S: AsRef<Scope>> Acting<'_, S> {
    async fn comment(&self, id: Ref<CommentId>) -> Result<(Permit, Model)> {
        let row = self.scope().find::<Entity, _>(Column::Id, id).await?;
        let resource = self.permit(Ref::new(row.domain_id, row.resource_id), can::View).await;
        Ok((resource.map_err(|error| error.hidden(id))?, row))
    }
}

pub async fn add(call: &Call, id: Ref<ResourceId>, text: Prose) -> Result<Comment> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let resource = writing.permit(id, can::Comment).await?;
    let row = Model {
        domain_id: resource.domain,
        id: random_id(),
        resource_id: resource.id,
        revision: writing.domain().revision,
        author_id: Some(writing.actor.id),
        text: text.into(),
        created_at: writing.now,
    };
    writing.insert([row.clone()]).await?;
    writing.record([Event::new(EventKind::CommentAdded, resource.mention())]);
    let comment = shown(&writing.situation(Wanted::default()).await?, row);
    writing.commit().await?;
    Ok(comment)
}

pub async fn delete(call: &Call, id: Ref<CommentId>) -> Result<()> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let (resource, row) = writing.comment(id).await?;
    if row.author_id != Some(writing.actor.id) && resource.access().level != AccessLevel::Owner {
        return Err(Error::forbidden(
            "A comment is removed by its author, or by the owner of what it is on.",
        ));
    }
    writing.delete::<Entity>(Column::Id.eq(row.id)).await?;
    writing.record([Event::new(EventKind::CommentDeleted, resource.mention())]);
    writing.commit().await
}

pub async fn find(call: &Call, id: Ref<CommentId>) -> Result<Comment> {
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let (_, row) = reading.comment(id).await?;
    Ok(shown(&reading.situation(Wanted::users(row.author_id)).await?, row))
}

/// Oldest first.
pub async fn list(call: &Call, id: Ref<ResourceId>, page: &PageRequest) -> Result<Page<Comment>> {
    let window = page.of(Listing::ByNumber("comments"))?;
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let resource = reading.permit(id, can::View).await?;
    let order = Sort::by(Column::Revision, Column::Id);
    let rows = reading.page::<Entity>(Column::ResourceId.eq(resource.id), order, &window).await?;
    let authors =
        reading.situation(Wanted::users(rows.nodes().filter_map(|row| row.author_id))).await?;
    Ok(rows.map(|row| shown(&authors, row)))
}
