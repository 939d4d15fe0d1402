//! What a thief may hold after using an account. Only the journal is asked, as a thief can delete or
//! demote the accounts that they went through.

use std::collections::HashSet;

use entity::journal::{Column, Entity, Model};
use sea_orm::{ColumnTrait, Condition};

use crate::model::{EventKind, GlobalId, Named, Result};
use crate::store::Scope;

/// Founding a domain does not count, or recovering a system administrator would shut every customer out.
const FOUNDING: i64 = 1;
/// Bounds the memory for a long journal.
const REVISIONS_AT_ONCE: usize = 10_000;

const KINDS: [EventKind; 8] = [
    EventKind::UserCreated,
    EventKind::PasswordSet,
    EventKind::PasswordTokenIssued,
    EventKind::ApiTokenCreated,
    EventKind::ApiTokenResumed,
    EventKind::ProviderCreated,
    EventKind::ProviderUpdated,
    EventKind::SignedIn,
];

#[derive(Default)]
pub(super) struct Suspects {
    /// Users, service accounts and providers. What each did in this domain before it became suspect does not count.
    pub actors: HashSet<GlobalId>,
    pub api_tokens: HashSet<GlobalId>,
    /// The users whose password a suspect may have chosen.
    pub passwords: HashSet<GlobalId>,
    /// The users for whom a suspect has issued a set-password token that is still unused.
    pub invited: HashSet<GlobalId>,
}

impl Suspects {
    /// Follows these actors through one domain's journal. `None` if they made nothing there.
    pub async fn trace(scope: &Scope, actors: &HashSet<GlobalId>) -> Result<Option<Self>> {
        let relevant = Condition::all()
            .add(Column::Kind.is_in(KINDS.map(Named::name)))
            .add(Column::Revision.gt(FOUNDING));
        let theirs =
            scope.among_texts(Column::ActorId, actors.iter().map(GlobalId::to_string).collect());
        let revisions =
            scope.values::<Entity, i64>(Column::Revision, relevant.clone().add(theirs)).await?;
        let Some(first) = revisions.into_iter().min() else { return Ok(None) };

        let mut suspects = Self { actors: actors.clone(), ..Self::default() };
        for from in (first..=scope.domain().revision).step_by(REVISIONS_AT_ONCE) {
            let stretch = Column::Revision.between(from, from + REVISIONS_AT_ONCE as i64 - 1);
            let mut entries = scope.all::<Entity>(relevant.clone().add(stretch)).await?;
            entries.sort_unstable_by_key(|entry| (entry.revision, entry.position));
            entries.iter().for_each(|entry| suspects.follow(entry));
        }
        Ok(Some(suspects))
    }

    fn follow(&mut self, entry: &Model) {
        let [actor, agent, subject] = [&entry.actor_id, &entry.agent_id, &entry.subject_id]
            .map(|id| id.as_deref().and_then(GlobalId::decode));
        let Some((kind, target)) =
            EventKind::named(&entry.kind).zip(GlobalId::decode(&entry.target_id))
        else {
            return;
        };
        let is_suspect = |id: Option<GlobalId>| id.is_some_and(|id| self.actors.contains(&id));
        let (by_suspect, through_suspect) = (is_suspect(actor), is_suspect(agent));
        let takes_target = match kind {
            EventKind::PasswordTokenIssued => {
                self.invited.remove(&target);
                self.invited.extend(by_suspect.then_some(target));
                false
            }
            // Only `changePassword` leaves values. In formats 1 and 2 it left none, and so counts as redeeming.
            EventKind::PasswordSet if actor == Some(target) => {
                let redeems = self.invited.remove(&target) && entry.values_after.is_none();
                self.passwords.extend(redeems.then_some(target));
                redeems
            }
            EventKind::PasswordSet => {
                self.invited.remove(&target);
                self.passwords.remove(&target);
                self.passwords.extend(by_suspect.then_some(target));
                by_suspect
            }
            // The journal does not say whether the creator gave a password or got a token.
            EventKind::UserCreated if by_suspect => {
                self.invited.insert(target);
                self.passwords.insert(target);
                true
            }
            EventKind::ApiTokenCreated | EventKind::ApiTokenResumed if by_suspect => {
                self.api_tokens.extend(subject);
                true
            }
            EventKind::SignedIn => through_suspect,
            _ => by_suspect,
        };
        self.actors.extend(takes_target.then_some(target));
    }
}
