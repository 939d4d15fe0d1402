//! A decision in plain language.

use super::{Access, Domain, Ground, Resource, Through, User, grounds, is_present};
use crate::model::{AccessLevel, ControlType, ResourceKind, Role, ShareLevel, Timestamp, rfc3339};

pub fn explain(
    user: &User,
    domain: &Domain,
    resource: &Resource,
    access: Access,
    now: Timestamp,
) -> String {
    let (name, kind) = (&user.profile.name, resource.kind);
    let noun = kind.noun();
    if !is_present(user, domain) {
        let who = if user.active { "the domain" } else { "the account" };
        return format!("{name} has no access, because {who} is deactivated.");
    }
    let mut all: Vec<_> = grounds(user, resource, now).collect();
    all.sort_by_key(Ground::precedence);
    let Some(first) = all.first() else {
        let unshared = format!(
            "{name} cannot view this {noun}: no current share names them or one of their groups."
        );
        return match access.oversees() {
            true => format!("{unshared} As an administrator they can delete or transfer it."),
            false => unshared,
        };
    };
    let (won, lost) = all.split_at(all.partition_point(|g| g.precedence() == first.precedence()));
    let mut text = match first {
        Ground::Ownership => format!("{name} owns this {noun}."),
        _ => format!("{name} is {} through {}.", standing(first, kind), list(won, origin)),
    };
    if !lost.is_empty() {
        let overridden =
            list(lost, |ground| format!("{} ({})", origin(ground), standing(ground, kind)));
        text += &format!(" That overrides {overridden}, because {}.", rule(first, lost));
    }
    text
}

fn standing(ground: &Ground, kind: ResourceKind) -> &'static str {
    match ground.gives(kind) {
        (AccessLevel::Owner, _) => "the owner",
        (AccessLevel::Editor, _) => "an editor",
        (_, None) => "a viewer",
        (_, Some(ControlType::NoControls)) => "a viewer with no controls",
        (_, Some(ControlType::MinimalControls)) => "a viewer with minimal controls",
        (_, Some(ControlType::LimitedControls)) => "a viewer with limited controls",
        (_, Some(ControlType::AllControls)) => "a viewer with all controls",
    }
}

fn origin(ground: &Ground) -> String {
    match ground {
        Ground::Ownership => "ownership".into(),
        Ground::Role(Role::SystemAdmin) => "the system administrator role".into(),
        Ground::Role(_) => "the domain administrator role".into(),
        Ground::Share { share, through } => {
            let to = match through {
                Through::Themselves => "the direct share".into(),
                Through::Group(group) => format!("the share with the group \"{}\"", group.name),
                Through::Everyone => "the share with everyone".into(),
            };
            let until = share.expires_at.map(|expiry| format!(" until {}", rfc3339(expiry)));
            to + &until.unwrap_or_default()
        }
    }
}

fn rule(winner: &Ground, lost: &[Ground]) -> &'static str {
    let beat_a_share = lost.iter().any(|ground| matches!(ground, Ground::Share { .. }));
    match winner {
        Ground::Share { .. } if !beat_a_share => "shares outrank roles",
        Ground::Share { share, .. } if share.level == ShareLevel::Editor => {
            "an editor share outranks every viewer share"
        }
        Ground::Share { .. } => "among viewer shares the lowest control type wins",
        _ => "ownership outranks everything else",
    }
}

fn list(grounds: &[Ground], describe: impl Fn(&Ground) -> String) -> String {
    let mut parts: Vec<_> = grounds.iter().map(describe).collect();
    let last = parts.pop().unwrap_or_default();
    if parts.is_empty() { last } else { format!("{} and {last}", parts.join(", ")) }
}
