//! What was released keeps working. `tests/releases/` has a recording of each database format.

mod accounts;
mod databases;
mod schemas;

use std::path::PathBuf;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};

use crate::harness::*;
use crate::identity::provider::s256;

const FORMATS: [u32; 2] = [1, 2];

fn recorded(format: u32, file: &str) -> String {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/releases");
    std::fs::read_to_string(folder.join(format.to_string()).join(file)).unwrap()
}

async fn released(format: u32, empty: Database) -> Database {
    empty.load(&recorded(format, &format!("{}.sql", empty.backend()))).await;
    empty
}

/// Formats 1 and 2 signed their access tokens, and a client replaces those with `refresh`. The recordings lack
/// most refresh tokens, and signing in would change the recorded answers. So each session gets its new token here.
async fn renew_access_tokens(database: &Database, tokens: &mut Value) {
    let is_copy = database.count("sessions").await == 0;
    let (mut sql, end) = (String::new(), i64::MAX);
    for token in tokens.as_object_mut().unwrap().values_mut() {
        let Some(claims) = token.as_str().and_then(|jwt| jwt.split('.').nth(1)) else { continue };
        let claims: Value = serde_json::from_slice(&BASE64.decode(claims).unwrap()).unwrap();
        let ids = BASE64.decode(&text(&claims["sub"])["usr_".len()..]).unwrap();
        let [domain, user] =
            [&ids[..8], &ids[8..]].map(|id| i64::from_be_bytes(id.try_into().unwrap()));
        let session = text(&claims["sid"]);
        let new = format!("bwa_{}", BASE64.encode(&ids));
        if is_copy {
            sql += &format!(
                "INSERT INTO sessions (domain_id, id, user_id, created_at, expires_at)
                VALUES ({domain}, {session}, {user}, 0, {end});"
            );
        }
        sql += &format!(
            "INSERT INTO refresh_tokens (domain_id, hash, session_id, created_at, access_hash, access_expires_at)
            SELECT domain_id, 'unknown {session}', id, 0, '{}', {end} FROM sessions WHERE id = {session};",
            s256(&new)
        );
        *token = new.into();
    }
    database.execute(&sql).await.unwrap();
}

/// Today's server, on a database that a release wrote.
struct Upgraded {
    server: Running,
    /// The callers' tokens, and IDs and secrets by name.
    about: Value,
    exchanges: Vec<Value>,
    database: Database,
}

impl Upgraded {
    async fn from(format: u32) -> Self {
        Self::on(released(format, Database::new().await).await, format).await
    }

    async fn on(database: Database, format: u32) -> Self {
        let backend = database.backend();
        let lines = recorded(format, &format!("{backend}.jsonl"));
        let mut lines = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let mut about = lines.next().unwrap();
        let clock = clock_at(&text(&about["at"]));
        // Past the time that the recording took.
        clock.advance(std::time::Duration::from_mins(2));
        let server = Running::start(&database, clock, &[]).await;
        renew_access_tokens(&database, &mut about["tokens"]).await;
        Self { server, about, exchanges: lines.collect(), database }
    }

    fn name(&self, name: &str) -> String {
        text(&self.about["names"][name])
    }

    fn caller(&self, name: &str) -> Client {
        let token = self.about["tokens"][name].as_str().map(String::from);
        Client { token, ..self.server.anonymous() }
    }
}
