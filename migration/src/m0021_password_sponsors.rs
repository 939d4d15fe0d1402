//! Which administrator set each password, or issued the token that set it. A promotion ends any other
//! password, so the accounts that were promoted before this migration lose theirs here.

use std::collections::{HashMap, HashSet};
use std::time::UNIX_EPOCH;

use sea_orm_migration::prelude::*;

use crate::records::{execute, global_id, parts_of, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

const COLUMN: &str = "ALTER TABLE users ADD COLUMN password_sponsor TEXT";

const ADMINISTRATOR: i32 = 1 << 6;
/// USER_CREATOR, USER_MANAGER, IOT_ADMIN and DOMAIN_ADMIN.
const BEYOND_ORDINARY: i32 = 0b1111 << 3;

/// Holds for the user `u` if they have any of these roles, directly or through a group.
fn holds(roles: i32) -> String {
    format!(
        "(u.roles & {roles} <> 0 OR EXISTS (SELECT 1 FROM memberships m
        JOIN user_groups g ON g.domain_id = m.domain_id AND g.id = m.group_id
        WHERE m.domain_id = u.domain_id AND m.user_id = u.id AND g.roles & {roles} <> 0))"
    )
}

const ENTRIES: &str = "SELECT kind, actor_id, target_id, subject_id, values_after FROM journal
    WHERE domain_id = $1 AND kind IN ('USER_CREATED', 'GROUP_CREATED', 'SERVICE_ACCOUNT_CREATED',
        'SERVICE_ACCOUNT_UPDATED', 'ROLES_SET', 'ACCOUNT_RECOVERED', 'MEMBER_ADDED', 'MEMBER_REMOVED',
        'PASSWORD_TOKEN_ISSUED', 'PASSWORD_SET', 'PASSWORD_REMOVED', 'SIGNED_IN', 'TOKENS_ENDED')
    ORDER BY revision, position";

const SPONSOR: &str = "UPDATE users SET password_sponsor = $1 WHERE domain_id = $2 AND id = $3";

/// Each takes a domain and a user.
const REMOVAL: [&str; 4] = [
    "UPDATE users SET password_hash = NULL WHERE domain_id = $1 AND id = $2",
    "DELETE FROM api_tokens WHERE domain_id = $1 AND holder_id = $2",
    "DELETE FROM sessions WHERE domain_id = $1 AND user_id = $2 AND opener IS NULL
        AND (provider_id IS NULL OR provider_id IN (SELECT provider_id FROM identity_links l
        WHERE l.domain_id = sessions.domain_id AND l.user_id = sessions.user_id AND basis = 'PASSWORD'))",
    "DELETE FROM identity_links WHERE domain_id = $1 AND user_id = $2 AND basis = 'PASSWORD'",
];

const NEXT_REVISION: &str = "UPDATE domains SET revision = revision + 1 WHERE id = $1";

const TELL: &str =
    "INSERT INTO journal (domain_id, revision, position, stamp, at, kind, target_id, target_name)
    SELECT d.id, d.revision, 0, d.stamp, $1, 'PASSWORD_REMOVED', $2, u.name
    FROM domains d JOIN users u ON u.domain_id = d.id WHERE d.id = $3 AND u.id = $4";

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        manager.get_connection().execute_unprepared(COLUMN).await?;
        for (domain,) in select::<(i64,)>(manager, "SELECT id FROM domains", &[]).await? {
            note_sponsors(manager, domain).await?;
        }
        // Format 2 kept these for a user who had become ordinary, and refused only their refresh.
        let unusable_sessions = format!(
            "DELETE FROM sessions WHERE provider_id IS NULL AND opener IS NULL
            AND domain_id IN (SELECT id FROM domains WHERE sign_on_required)
            AND NOT EXISTS (SELECT 1 FROM users u
                WHERE u.domain_id = sessions.domain_id AND u.id = sessions.user_id AND {})",
            holds(BEYOND_ORDINARY)
        );
        execute(manager, &unusable_sessions, &[]).await
    }
}

async fn note_sponsors(manager: &SchemaManager<'_>, domain: i64) -> Result<(), DbErr> {
    let mut history = History::default();
    for entry in select(manager, ENTRIES, &[domain.into()]).await? {
        history.replay(entry);
    }
    let users = format!(
        "SELECT id, {}, active AND {} FROM users u WHERE domain_id = $1 AND password_hash IS NOT NULL",
        holds(BEYOND_ORDINARY),
        holds(ADMINISTRATOR)
    );
    let (mut promoted, mut an_administrator_keeps_theirs) = (Vec::new(), false);
    for (user, is_promoted, is_administrator) in
        select::<(i64, bool, bool)>(manager, &users, &[domain.into()]).await?
    {
        let origin = history.passwords.remove(&global_id("usr", domain, user));
        if origin == Some(Origin::Manager) && is_promoted {
            promoted.push((user, is_administrator));
            continue;
        }
        an_administrator_keeps_theirs |= is_administrator;
        if let Some(Origin::Sponsor(sponsor)) = origin {
            execute(manager, SPONSOR, &[sponsor.into(), domain.into(), user.into()]).await?;
        }
    }
    // If no administrator kept a password, nobody could hand out new ones.
    promoted.retain(|(_, is_administrator)| an_administrator_keeps_theirs || !is_administrator);
    for (user, _) in promoted {
        remove_password(manager, domain, user).await?;
    }
    Ok(())
}

async fn remove_password(manager: &SchemaManager<'_>, domain: i64, user: i64) -> Result<(), DbErr> {
    for statement in REMOVAL {
        execute(manager, statement, &[domain.into(), user.into()]).await?;
    }
    execute(manager, NEXT_REVISION, &[domain.into()]).await?;
    let now = UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as i64);
    let entry = [now.into(), global_id("usr", domain, user).into(), domain.into(), user.into()];
    execute(manager, TELL, &entry).await
}

/// Kind, actor, target, subject, and the values after.
type Entry = (String, Option<String>, String, Option<String>, Option<String>);

/// Who may have chosen a password.
#[derive(PartialEq)]
enum Origin {
    /// An administrator.
    Sponsor(String),
    /// A user manager or a user creator.
    Manager,
    /// One or the other. Such a password lasts until the next promotion.
    Unclear,
}

/// By global ID, as of the entries so far.
#[derive(Default)]
struct History {
    /// The users, groups and service accounts that hold DOMAIN_ADMIN directly.
    administrators: HashSet<String>,
    groups: HashMap<String, Vec<String>>,
    passwords: HashMap<String, Origin>,
    /// Who issued each user's last set-password token, unless a password or a promotion has ended it.
    issuers: HashMap<String, Origin>,
    /// Those who have signed in with a password. Nobody else can have called `changePassword`.
    signed_in: HashSet<String>,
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
        let origin = match &actor {
            Some(actor) if self.is_administrator(actor) => Origin::Sponsor(actor.clone()),
            Some(_) => Origin::Manager,
            None => Origin::Sponsor(target.clone()),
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
            ("USER_CREATED", _) => drop(self.passwords.insert(target, origin)),
            ("PASSWORD_TOKEN_ISSUED", _) => drop(self.issuers.insert(target, origin)),
            ("TOKENS_ENDED", _) => drop(self.issuers.remove(&target)),
            ("SIGNED_IN", None) => self.signed_in.extend([target]),
            ("PASSWORD_REMOVED", _) => drop(self.passwords.remove(&target)),
            ("PASSWORD_SET", _) => {
                let (earlier, issuer) =
                    (self.passwords.remove(&target), self.issuers.remove(&target));
                // A user who redeems a token and one who changes their password leave the same entry.
                let origin = match (earlier, issuer) {
                    _ if actor.as_ref() != Some(&target) => origin,
                    (earlier, None) => earlier.unwrap_or(Origin::Unclear),
                    (Some(Origin::Manager | Origin::Unclear), Some(Origin::Sponsor(_)))
                        if self.signed_in.contains(&target) =>
                    {
                        Origin::Unclear
                    }
                    (_, Some(issuer)) => issuer,
                };
                self.passwords.insert(target, origin);
            }
            _ => {}
        }
    }
}
