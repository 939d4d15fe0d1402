use sea_orm::{ConnectionTrait, DatabaseConnection, DbBackend, Statement};

/// A database of one test's own.
pub struct Database {
    pub url: String,
    pub folder: tempfile::TempDir,
}

impl Database {
    pub async fn new() -> Self {
        let Ok(server) = std::env::var("BAILIWICK_TEST_POSTGRES") else { return Self::sqlite() };
        let schema = format!("test_{}", rand::random::<u64>());
        let database =
            Self { url: format!("{server}?options[search_path]={schema}"), ..Self::sqlite() };
        database.execute(&format!("CREATE SCHEMA {schema}")).await.unwrap();
        database
    }

    pub fn sqlite() -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self { url: format!("sqlite://{}", folder.path().join("test.sqlite").display()), folder }
    }

    pub fn backend(&self) -> &'static str {
        if DbBackend::Postgres.is_prefix_of(&self.url) { "postgres" } else { "sqlite" }
    }

    /// For what the API cannot show: what is really stored, and what the database itself refuses.
    pub async fn connect(&self) -> DatabaseConnection {
        sea_orm::Database::connect(&self.url).await.unwrap()
    }

    pub async fn execute(&self, sql: &str) -> Result<(), sea_orm::DbErr> {
        let connection = self.connect().await;
        let outcome = connection.execute_unprepared(sql).await;
        connection.close().await.unwrap();
        outcome.map(drop)
    }

    /// Fills a new database from SQL text.
    pub async fn load(&self, sql: &str) {
        if let Some(file) = self.url.strip_prefix("sqlite://") {
            std::fs::File::create_new(file).unwrap();
        }
        self.execute(sql).await.unwrap();
    }

    /// The first column of a query, which must be text.
    pub async fn texts(&self, sql: &str) -> Vec<String> {
        let connection = self.connect().await;
        let rows = connection
            .query_all_raw(Statement::from_string(connection.get_database_backend(), sql))
            .await
            .unwrap();
        connection.close().await.unwrap();
        rows.iter().map(|row| row.try_get_by_index(0).unwrap()).collect()
    }

    pub async fn count(&self, from: &str) -> u64 {
        self.texts(&format!("SELECT CAST(COUNT(*) AS TEXT) FROM {from}")).await[0].parse().unwrap()
    }

    pub async fn tables(&self) -> Vec<String> {
        self.texts(match DbBackend::Postgres.is_prefix_of(&self.url) {
            true => {
                "SELECT CAST(tablename AS TEXT) FROM pg_tables WHERE schemaname = current_schema()"
            }
            false => {
                "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite_%'"
            }
        })
        .await
    }

    /// Each row of a table as text, sorted.
    pub async fn dump(&self, table: &str) -> Vec<String> {
        let row = match self.backend() {
            "postgres" => "CAST(t AS TEXT)".into(),
            _ => format!(
                "json_array({})",
                self.texts(&format!("SELECT name FROM pragma_table_info('{table}')"))
                    .await
                    .join(", ")
            ),
        };
        let mut rows = self.texts(&format!("SELECT {row} FROM {table} t")).await;
        rows.sort();
        rows
    }

    /// The tables that hold data sets' rows.
    pub async fn row_tables(&self) -> Vec<String> {
        self.tables().await.into_iter().filter(|table| table.starts_with("rows_")).collect()
    }
}
