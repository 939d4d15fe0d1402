//! What was released keeps working. `tests/releases/` has a recording of each database format.

mod databases;
mod schemas;

use std::path::PathBuf;

use crate::harness::*;

const FORMATS: [u32; 2] = [1, 2];

fn recorded(format: u32, file: &str) -> String {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/releases");
    std::fs::read_to_string(folder.join(format.to_string()).join(file)).unwrap()
}

async fn released(format: u32, empty: Database) -> Database {
    empty.load(&recorded(format, &format!("{}.sql", empty.backend()))).await;
    empty
}

/// Today's server, on a database that a release wrote.
struct Upgraded {
    server: Running,
    /// The callers' tokens, and IDs and secrets by name.
    about: Value,
    exchanges: Vec<Value>,
    _database: Database,
}

impl Upgraded {
    async fn from(format: u32) -> Self {
        Self::on(released(format, Database::new().await).await, format).await
    }

    async fn on(database: Database, format: u32) -> Self {
        let backend = database.backend();
        let lines = recorded(format, &format!("{backend}.jsonl"));
        let mut lines = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let about = lines.next().unwrap();
        let clock = clock_at(&text(&about["at"]));
        // Past the time that the recording took.
        clock.advance(std::time::Duration::from_mins(2));
        let server = Running::start(&database, clock, &[]).await;
        Self { server, about, exchanges: lines.collect(), _database: database }
    }

    fn name(&self, name: &str) -> String {
        text(&self.about["names"][name])
    }

    fn caller(&self, name: &str) -> Client {
        let token = self.about["tokens"][name].as_str().map(String::from);
        Client { token, ..self.server.anonymous() }
    }
}
