//! The access model written a second time, as plainly as possible and sharing no code with the
//! server. The property tests and the benchmark hold the server to it.

use std::collections::BTreeMap;

pub const CONTROLS: [&str; 4] =
    ["NO_CONTROLS", "MINIMAL_CONTROLS", "LIMITED_CONTROLS", "ALL_CONTROLS"];
pub const ACTIONS: [&str; 20] = [
    "VIEW",
    "EDIT",
    "SHARE",
    "DELETE",
    "TRANSFER_OWNERSHIP",
    "BUILD_ON",
    "COMMENT",
    "EXPORT_REPORT",
    "ADD_TO_DASHBOARD",
    "SET_REPORT_FILTER_VALUES",
    "ADD_INDICATOR",
    "DRILL_DOWN",
    "SORT",
    "VIEW_SOURCE_DATA",
    "CHANGE_VIEW_FILTERS",
    "CHANGE_DATE_RANGE",
    "CUSTOM_DRILL_DOWN",
    "EXPORT_VIEW",
    "EDIT_VIEW_SETTINGS",
    "MODIFY_INDICATOR",
];

#[derive(Clone, Default)]
pub struct User {
    pub deactivated: bool,
    pub admin: bool,
    pub groups: Vec<String>,
}

#[derive(Clone)]
pub struct Share {
    /// `EDITOR`, `VIEWER` on a data set, or a control type.
    pub terms: &'static str,
    pub until_minute: Option<i64>,
}

#[derive(Clone)]
pub struct Resource {
    pub is_data_set: bool,
    pub owner: String,
    pub shares: BTreeMap<String, Share>,
}

#[derive(Clone, Default)]
pub struct Model {
    pub users: BTreeMap<String, User>,
    pub admin_groups: Vec<String>,
    pub resources: BTreeMap<String, Resource>,
    pub minute: i64,
}

impl Model {
    pub fn is_admin(&self, user: &str) -> bool {
        let user = &self.users[user];
        !user.deactivated
            && (user.admin || user.groups.iter().any(|group| self.admin_groups.contains(group)))
    }

    fn shares(&self, user: &str, resource: &str) -> Vec<&'static str> {
        let mut found = Vec::new();
        for (grantee, share) in &self.resources[resource].shares {
            let theirs = grantee == user || self.users[user].groups.contains(grantee);
            if theirs && share.until_minute.is_none_or(|until| self.minute < until) {
                found.push(share.terms);
            }
        }
        found
    }

    /// The level, or for a viewer of a report or dashboard the control type.
    pub fn standing(&self, user: &str, resource: &str) -> &'static str {
        if self.users[user].deactivated {
            return "NONE";
        }
        if self.resources[resource].owner == user {
            return "OWNER";
        }
        let shares = self.shares(user, resource);
        for terms in ["EDITOR", "VIEWER"].into_iter().chain(CONTROLS) {
            if shares.contains(&terms) {
                return terms;
            }
        }
        if self.resources[resource].is_data_set && self.is_admin(user) { "VIEWER" } else { "NONE" }
    }

    pub fn actions(&self, user: &str, resource: &str) -> Vec<&'static str> {
        let (standing, is_data_set) =
            (self.standing(user, resource), self.resources[resource].is_data_set);
        let mut actions = Vec::new();
        if standing != "NONE" {
            actions.push("VIEW");
        }
        if standing == "EDITOR" || standing == "OWNER" {
            actions.push("EDIT");
        }
        if standing == "OWNER" {
            actions.push("SHARE");
        }
        if standing == "OWNER" || self.is_admin(user) {
            actions.extend(["DELETE", "TRANSFER_OWNERSHIP"]);
        }
        if is_data_set
            && standing != "NONE"
            && (standing == "OWNER" || !self.shares(user, resource).is_empty())
        {
            actions.push("BUILD_ON");
        }
        let controls = match standing {
            _ if is_data_set => 0,
            "NONE" => 0,
            "NO_CONTROLS" => 4,
            "MINIMAL_CONTROLS" => 8,
            "LIMITED_CONTROLS" => 12,
            _ => 14,
        };
        actions.extend(&ACTIONS[6..6 + controls]);
        actions
    }
}
