//! A restored database has no sessions, as some of those in its backup may have ended since.
//!
//! The database stores which file or tables it lives in. A restored copy finds that it lives elsewhere.

use std::time::UNIX_EPOCH;

use super::DatabaseUrl;

/// A dump and its restore change one of the three. A restart, a failover and a vacuum change none.
const POSTGRES_LOCATION: &str = "(SELECT concat_ws(' ', system_identifier, oid, 'sessions'::regclass::oid) \
    FROM pg_control_system(), pg_database WHERE datname = current_database())";

/// Statements to run in one transaction, before a database answers anything.
pub fn end_restored_sessions(url: &DatabaseUrl) -> String {
    let here = match url {
        DatabaseUrl::Postgres(_) => POSTGRES_LOCATION.into(),
        DatabaseUrl::Sqlite(file) => {
            let created = file.get_filename().metadata().and_then(|file| file.created()).ok();
            let created = created.and_then(|time| time.duration_since(UNIX_EPOCH).ok());
            format!("'{}'", created.unwrap_or_default().as_nanos())
        }
    };
    let was_restored = format!("EXISTS (SELECT 1 FROM installation WHERE location <> {here})");
    // Not by a cascade: a restore that is still running has no foreign keys yet.
    format!(
        "DELETE FROM refresh_tokens WHERE {was_restored}; DELETE FROM sessions WHERE {was_restored};
        UPDATE installation SET location = {here} WHERE location IS DISTINCT FROM {here}"
    )
}
