//! The global settings and domains' limits, which system administrators change while the server runs.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Error, Feature, Features, Named, Result};

/// Stored as JSON. A setting that is missing there has its default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct GlobalSettings {
    pub password_min_length: i32,
    pub lockout_attempts: i32,
    pub lockout_minutes: i32,
    pub access_token_minutes: i32,
    pub session_idle_minutes: i32,
    pub session_max_minutes: i32,
    pub set_password_token_minutes: i32,
    default_features: Vec<String>,
}

const DAY: i32 = 24 * 60;

impl Default for GlobalSettings {
    fn default() -> Self {
        let features = Feature::all().filter(|feature| *feature != Feature::IotConsole);
        Self {
            password_min_length: 12,
            lockout_attempts: 5,
            lockout_minutes: 15,
            access_token_minutes: 15,
            session_idle_minutes: 14 * DAY,
            session_max_minutes: 30 * DAY,
            set_password_token_minutes: 3 * DAY,
            default_features: features.map(|feature| feature.name().into()).collect(),
        }
    }
}

impl GlobalSettings {
    pub fn default_features(&self) -> Features {
        self.default_features.iter().filter_map(|name| Feature::named(name)).collect()
    }

    pub fn set_default_features(&mut self, features: Features) {
        self.default_features = features.names().into_iter().map(String::from).collect();
    }

    pub fn check(&self) -> Result<()> {
        let ranges = [
            ("passwordMinLength", self.password_min_length, 8, 64),
            ("lockoutAttempts", self.lockout_attempts, 1, 100),
            ("lockoutMinutes", self.lockout_minutes, 1, DAY),
            ("accessTokenMinutes", self.access_token_minutes, 1, DAY),
            ("sessionIdleMinutes", self.session_idle_minutes, 1, 365 * DAY),
            ("sessionMaxMinutes", self.session_max_minutes, 5, 365 * DAY),
            ("setPasswordTokenMinutes", self.set_password_token_minutes, 5, 30 * DAY),
        ];
        for (field, value, least, most) in ranges {
            if !(least..=most).contains(&value) {
                let message = format!("`{field}` is from {least} to {most}.");
                return Err(Error::bad_input(field, message));
            }
        }
        if self.session_idle_minutes < self.access_token_minutes {
            let message = "`sessionIdleMinutes` must be at least `accessTokenMinutes`, or no refresh comes in time.";
            return Err(Error::bad_input("sessionIdleMinutes", message));
        }
        Ok(())
    }
}

/// What a domain may use. Null is no limit.
#[derive(Clone, Copy, Debug, Serialize, async_graphql::SimpleObject)]
#[serde(rename_all = "camelCase")]
pub struct DomainLimits {
    /// Users, deactivated ones included.
    pub users: Option<i32>,
    /// Rows in all of its data sets.
    pub stored_rows: Option<i32>,
    /// Signed-in requests a second, on each node.
    pub requests_per_second: Option<i32>,
}

pub fn minutes(count: i32) -> Duration {
    Duration::from_mins(count.unsigned_abs().into())
}
