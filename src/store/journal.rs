//! Reading the journal: as the audit log, and as the list of what changed since a revision.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use entity::journal::{Column, Entity, Model};
use quick_cache::Weighter;
use quick_cache::sync::Cache;
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{ColumnTrait, Condition, QuerySelect};
use sha2::{Digest, Sha256};

use super::{Scope, Sort, Store};
use crate::fair::Party;
use crate::model::{
    DomainId, EXTERNAL_ID, Effect, Error, Event, EventKind, GlobalId, Mention, Named, NodeKind,
    Page, Result, Timestamp, Window,
};
use crate::policy::Version;

/// The least that says what an entry affects.
pub struct Touch {
    pub effects: &'static [Effect],
    pub target: GlobalId,
    pub subject: Option<GlobalId>,
    /// The target's external IDs before and after, if those changed.
    pub external_ids: Vec<String>,
}

pub struct Entry {
    pub id: EntryId,
    pub at: Timestamp,
    pub actor: Option<Mention>,
    pub agent: Option<Mention>,
    pub api_token: Option<String>,
    pub event: Event,
}

/// A restore can bring a revision back, but not its stamp.
pub struct EntryId([i64; 4]);

impl fmt::Display for EntryId {
    /// A digest, as no ID tells how many others there are.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digest = Sha256::digest(self.0.map(i64::to_be_bytes).as_flattened());
        write!(f, "evt_{}", BASE64_URL_SAFE_NO_PAD.encode(&digest[..16]))
    }
}

#[derive(Default)]
pub struct Filter {
    /// A service account or a provider also matches where it acted for a user.
    pub actor: Option<GlobalId>,
    /// Matches the target or the subject.
    pub about: Option<GlobalId>,
    pub kinds: Option<Vec<EventKind>>,
    pub since: Option<Timestamp>,
    pub until: Option<Timestamp>,
}

/// What has changed from one version of a domain to another, or to a later one.
pub type Touches = Option<Arc<[Touch]>>;

const MOST_FOR_A_FEED: u64 = 2_000;
const TOUCHES_KEPT: u64 = 50_000;

/// A domain's subscriptions all ask the same at the same moment, and share one answer.
pub(super) struct RecentTouches(Cache<(DomainId, Version, Version), Touches, ByCount>);

#[derive(Clone)]
struct ByCount;

impl<K> Weighter<K, Touches> for ByCount {
    fn weight(&self, _: &K, touches: &Touches) -> u64 {
        10 + touches.as_ref().map_or(0, |touches| touches.len() as u64)
    }
}

impl Default for RecentTouches {
    fn default() -> Self {
        Self(Cache::with_weighter(100, TOUCHES_KEPT, ByCount))
    }
}

impl Store {
    /// All that changed between two versions, and perhaps more. `None` stands for anything.
    pub async fn touches(
        &self,
        party: Party,
        domain: DomainId,
        from: Version,
        to: Version,
    ) -> Result<Touches> {
        if from == to {
            return Ok(Some(Arc::new([])));
        }
        let read = Box::pin(async {
            let Some(scope) = self.snapshot(party, domain).await? else { return Ok(None) };
            Ok(scope.touches_since(from, MOST_FOR_A_FEED).await?.map(Arc::from))
        });
        self.recent_touches.0.get_or_insert_async(&(domain, from, to), read).await
    }
}

impl Scope {
    /// What changed after a version. `None` if that is too much, if this history never had that
    /// version, or if a newer Bailiwick wrote words that this one does not know: then anything may
    /// have changed.
    pub(super) async fn touches_since(
        &self,
        version: Version,
        most: u64,
    ) -> Result<Option<Vec<Touch>>> {
        let Version { revision, stamp } = version;
        let first = Condition::all().add(Column::Revision.eq(revision)).add(Column::Position.eq(0));
        if self.values::<Entity, i64>(Column::Stamp, first).await? != [stamp] {
            return Ok(None);
        }
        let naming = EventKind::all().filter(|kind| kind.effects().contains(&Effect::ExternalIds));
        let has_ids = Column::Kind.is_in(naming.map(Named::name));
        let if_of_use = |values: Column| Expr::case(has_ids.clone(), values.into_expr());
        let rows: Vec<TouchRow> = self
            .select::<Entity>(Column::Revision.gt(revision))
            .select_only()
            .columns([Column::Kind, Column::TargetId, Column::SubjectId])
            .expr_as(if_of_use(Column::ValuesBefore), "was")
            .expr_as(if_of_use(Column::ValuesAfter), "became")
            .limit(most + 1)
            .into_tuple()
            .all(&self.tx)
            .await?;
        Ok(if rows.len() as u64 > most { None } else { rows.into_iter().map(touch).collect() })
    }

    pub async fn journal(
        &self,
        filter: &Filter,
        newest_first: bool,
        window: &Window,
    ) -> Result<Page<Entry>> {
        let about = filter.about.map(|id| id.to_string());
        let about = about.map(|id| Column::TargetId.eq(&id).or(Column::SubjectId.eq(&id)));
        let by = filter.actor.map(|id| {
            let as_agent = matches!(id.kind, NodeKind::ServiceAccount | NodeKind::Provider)
                .then(|| Column::AgentId.eq(id.to_string()));
            Condition::any().add(Column::ActorId.eq(id.to_string())).add_option(as_agent)
        });
        let names =
            |kinds: &Vec<EventKind>| BTreeSet::from_iter(kinds.iter().map(|kind| kind.name()));
        let kinds = filter.kinds.as_ref().map(|kinds| Column::Kind.is_in(names(kinds)));
        let condition = Condition::all()
            .add_option(by)
            .add_option(about)
            .add_option(kinds)
            .add_option(filter.since.map(|since| Column::At.gte(since)))
            .add_option(filter.until.map(|until| Column::At.lt(until)));
        let sort = Sort { key: Column::Revision, id: Column::Position, descending: newest_first };
        self.page::<Entity>(condition, sort, window).await?.try_map(entry)
    }
}

/// Kind, target, subject, and the values before and after.
type TouchRow = (String, String, Option<String>, Option<String>, Option<String>);

fn touch((kind, target, subject, before, after): TouchRow) -> Option<Touch> {
    let external_id = |values: String| {
        let values: serde_json::Value = serde_json::from_str(&values).ok()?;
        values[EXTERNAL_ID].as_str().map(String::from)
    };
    Some(Touch {
        effects: EventKind::named(&kind)?.effects(),
        target: GlobalId::decode(&target)?,
        subject: subject.as_deref().and_then(GlobalId::decode),
        external_ids: before.into_iter().chain(after).filter_map(external_id).collect(),
    })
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
        id: EntryId([row.domain_id.0, row.revision, row.position, row.stamp]),
        at: row.at,
        actor: mention(row.actor_id, row.actor_name),
        agent: mention(row.agent_id, row.agent_name),
        api_token: row.api_token_id,
        event,
    })
}
