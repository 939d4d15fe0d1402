//! Reading the journal: as the audit log, and as the list of what changed since a revision.

use entity::journal::{Column, Entity, Model};
use sea_orm::{ColumnTrait, Condition, QuerySelect};

use super::{Scope, Sort};
use crate::model::{
    Error, Event, EventKind, GlobalId, Mention, Named, Page, Result, Timestamp, Window,
};

/// The least that says what an entry affects.
pub struct Touch {
    pub kind: EventKind,
    pub target: GlobalId,
    pub subject: Option<GlobalId>,
}

pub struct Entry {
    pub at: Timestamp,
    pub actor: Option<Mention>,
    pub api_token: Option<String>,
    pub event: Event,
}

#[derive(Default)]
pub struct Filter {
    pub actor: Option<GlobalId>,
    /// Matches the target or the subject.
    pub about: Option<GlobalId>,
    pub kinds: Option<Vec<EventKind>>,
    pub since: Option<Timestamp>,
    pub until: Option<Timestamp>,
}

impl Scope {
    /// What changed after a revision. `None` if that is too much, or was written by a newer version
    /// in words that this one does not know: then anything may have changed.
    pub async fn touches_since(&self, revision: i64, most: u64) -> Result<Option<Vec<Touch>>> {
        let rows: Vec<(String, String, Option<String>)> = self
            .select::<Entity>(Column::Revision.gt(revision))
            .select_only()
            .columns([Column::Kind, Column::TargetId, Column::SubjectId])
            .limit(most + 1)
            .into_tuple()
            .all(&self.tx)
            .await?;
        let touches = rows.iter().map(|(kind, target, subject)| {
            let subject = subject.as_deref().and_then(GlobalId::decode);
            Some(Touch {
                kind: EventKind::named(kind)?,
                target: GlobalId::decode(target)?,
                subject,
            })
        });
        Ok(if rows.len() as u64 > most { None } else { touches.collect() })
    }

    pub async fn journal(
        &self,
        filter: &Filter,
        newest_first: bool,
        window: &Window,
    ) -> Result<Page<Entry>> {
        let about = filter.about.map(|id| {
            Condition::any()
                .add(Column::TargetId.eq(id.to_string()))
                .add(Column::SubjectId.eq(id.to_string()))
        });
        let kinds = filter.kinds.as_ref().map(|kinds| {
            Column::Kind
                .is_in(EventKind::all().filter(|kind| kinds.contains(kind)).map(Named::name))
        });
        let condition = Condition::all()
            .add_option(filter.actor.map(|actor| Column::ActorId.eq(actor.to_string())))
            .add_option(about)
            .add_option(kinds)
            .add_option(filter.since.map(|since| Column::At.gte(since)))
            .add_option(filter.until.map(|until| Column::At.lt(until)));
        let sort = Sort { key: Column::Revision, id: Column::Position, descending: newest_first };
        self.page::<Entity>(condition, sort, window).await?.try_map(entry)
    }
}

fn entry(row: Model) -> Result<Entry> {
    let mention = |id: Option<String>, name: Option<String>| {
        Some(Mention { id: GlobalId::decode(&id?)?, name: name? })
    };
    let json = |text: Option<String>| serde_json::from_str(&text?).ok();
    let target = mention(Some(row.target_id), Some(row.target_name));
    let event = Event {
        kind: Named::stored(&row.kind)?,
        target: target.ok_or_else(|| Error::internal("a journal entry has an unknown target"))?,
        subject: mention(row.subject_id, row.subject_name),
        before: json(row.values_before),
        after: json(row.values_after),
    };
    Ok(Entry {
        at: row.at,
        actor: mention(row.actor_id, row.actor_name),
        api_token: row.api_token_id,
        event,
    })
}
