//! Which administrator set each password, or issued the token that set it. A promotion ends any other.

use std::collections::{HashMap, HashSet};

use sea_orm_migration::prelude::*;

use crate::records::{execute, global_id, parts_of, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

/// The second statement ends the password sessions of those who became ordinary under required single
/// sign-on. 120 has the bits of USER_CREATOR, USER_MANAGER, IOT_ADMIN and DOMAIN_ADMIN.
const CHANGES: &str = "ALTER TABLE users ADD COLUMN password_sponsor TEXT;
    DELETE FROM sessions WHERE provider_id IS NULL AND opener IS NULL
    AND domain_id IN (SELECT id FROM domains WHERE sign_on_required)
    AND NOT EXISTS (SELECT 1 FROM users u
        WHERE u.domain_id = sessions.domain_id AND u.id = sessions.user_id AND u.roles & 120 <> 0)
    AND NOT EXISTS (SELECT 1 FROM memberships m JOIN user_groups g ON g.domain_id = m.domain_id AND g.id = m.group_id
        WHERE m.domain_id = sessions.domain_id AND m.user_id = sessions.user_id AND g.roles & 120 <> 0)";

const ENTRIES: &str = "SELECT kind, actor_id, target_id, subject_id, values_after FROM journal
    WHERE domain_id = $1 AND kind IN ('USER_CREATED', 'GROUP_CREATED', 'SERVICE_ACCOUNT_CREATED',
        'SERVICE_ACCOUNT_UPDATED', 'ROLES_SET', 'ACCOUNT_RECOVERED', 'MEMBER_ADDED', 'MEMBER_REMOVED',
        'PASSWORD_TOKEN_ISSUED', 'PASSWORD_SET', 'PASSWORD_REMOVED')
    ORDER BY revision, position";

const WITH_PASSWORDS: &str =
    "SELECT id FROM users WHERE domain_id = $1 AND password_hash IS NOT NULL";

const SPONSOR: &str = "UPDATE users SET password_sponsor = $1 WHERE domain_id = $2 AND id = $3";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        manager.get_connection().execute_unprepared(CHANGES).await?;
        for (domain,) in select::<(i64,)>(manager, "SELECT id FROM domains", &[]).await? {
            let mut history = History::default();
            for entry in select(manager, ENTRIES, &[domain.into()]).await? {
                history.replay(entry);
            }
            for (user,) in select::<(i64,)>(manager, WITH_PASSWORDS, &[domain.into()]).await? {
                if let Some(Some(sponsor)) =
                    history.sponsors.remove(&global_id("usr", domain, user))
                {
                    execute(manager, SPONSOR, &[sponsor.into(), domain.into(), user.into()])
                        .await?;
                }
            }
        }
        Ok(())
    }
}

/// Kind, actor, target, subject, and the values after.
type Entry = (String, Option<String>, String, Option<String>, Option<String>);

/// By global ID, as of the entries so far. A sponsor of `None` is someone who was no administrator.
#[derive(Default)]
struct History {
    /// The users, groups and service accounts that hold DOMAIN_ADMIN directly.
    administrators: HashSet<String>,
    groups: HashMap<String, Vec<String>>,
    sponsors: HashMap<String, Option<String>>,
    /// Who issued each user's unused set-password token.
    issuers: HashMap<String, Option<String>>,
}

impl History {
    fn is_administrator(&self, actor: &String) -> bool {
        let mut holders = self.groups.get(actor).into_iter().flatten().chain([actor]);
        parts_of(actor).is_some_and(|(domain, _)| domain == 0)
            || holders.any(|holder| self.administrators.contains(holder))
    }

    fn replay(&mut self, (kind, actor, target, subject, after): Entry) {
        let after: serde_json::Value =
            after.and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default();
        // No actor is the operator, who hands the password to the user.
        let sponsor = match &actor {
            Some(actor) => self.is_administrator(actor).then(|| actor.clone()),
            None => Some(target.clone()),
        };
        if let Some(roles) = after["roles"].as_array() {
            self.administrators.remove(&target);
            self.administrators
                .extend(roles.contains(&"DOMAIN_ADMIN".into()).then(|| target.clone()));
        }
        match (kind.as_str(), subject) {
            ("MEMBER_ADDED", Some(user)) => self.groups.entry(user).or_default().push(target),
            ("MEMBER_REMOVED", Some(user)) => {
                self.groups.entry(user).or_default().retain(|group| *group != target)
            }
            // The creator gave either a password or a token.
            ("USER_CREATED", _) => drop(self.sponsors.insert(target, sponsor)),
            ("PASSWORD_TOKEN_ISSUED", _) => drop(self.issuers.insert(target, sponsor)),
            ("PASSWORD_REMOVED", _) => drop(self.sponsors.remove(&target)),
            ("PASSWORD_SET", _) => {
                let (earlier, issuer) =
                    (self.sponsors.remove(&target), self.issuers.remove(&target));
                // A user who redeems a token and one who changes their password leave the same entry,
                // so both the token and the earlier password must have had a sponsor.
                let sponsor = match (actor.as_ref() == Some(&target), earlier, issuer) {
                    (false, ..) => sponsor,
                    (true, Some(earlier), Some(issuer)) => earlier.and(issuer),
                    (true, earlier, issuer) => earlier.or(issuer).flatten(),
                };
                self.sponsors.insert(target, sponsor);
            }
            _ => {}
        }
    }
}
