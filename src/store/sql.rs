//! Statements that are clearer written out than built from entities.

use sea_orm::{DbBackend, Statement, Value};

/// SQL under construction. Text is `&'static str` or a number, so callers' values can only be bound.
#[derive(Clone)]
pub struct Sql {
    backend: DbBackend,
    text: String,
    values: Vec<Value>,
}

impl Sql {
    pub fn new(backend: DbBackend, text: &'static str) -> Self {
        Self { backend, text: text.into(), values: Vec::new() }
    }

    pub fn is_postgres(&self) -> bool {
        self.backend == DbBackend::Postgres
    }

    pub fn push(&mut self, text: &'static str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    pub fn either(&mut self, sqlite: &'static str, postgres: &'static str) -> &mut Self {
        self.push(if self.is_postgres() { postgres } else { sqlite })
    }

    pub fn number(&mut self, number: impl Into<i128>) -> &mut Self {
        self.text += &number.into().to_string();
        self
    }

    pub fn bind(&mut self, value: impl Into<Value>) -> &mut Self {
        self.values.push(value.into());
        match self.is_postgres() {
            true => self.push("$").number_of_values(),
            false => self.push("?"),
        }
    }

    fn number_of_values(&mut self) -> &mut Self {
        self.number(self.values.len() as u64)
    }

    /// Follows a column: tests that it is one of the IDs, with one parameter however many they are.
    pub fn among<T: Into<i64>>(&mut self, ids: impl IntoIterator<Item = T>) -> &mut Self {
        let list = id_list(self.backend, ids);
        self.either(" IN (SELECT value FROM json_each(", " = ANY(").bind(list).either("))", ")")
    }

    /// Writes each item, with a separator between them.
    pub fn each<T>(
        &mut self,
        separator: &'static str,
        items: impl IntoIterator<Item = T>,
        mut write: impl for<'a> FnMut(&'a mut Self, T) -> &'a mut Self,
    ) -> &mut Self {
        for (index, item) in items.into_iter().enumerate() {
            write(self.push(if index == 0 { "" } else { separator }), item);
        }
        self
    }

    pub fn finish(&mut self) -> Statement {
        let (text, values) = (std::mem::take(&mut self.text), std::mem::take(&mut self.values));
        Statement::from_sql_and_values(self.backend, text, values)
    }
}

pub fn id_list<T: Into<i64>>(backend: DbBackend, ids: impl IntoIterator<Item = T>) -> Value {
    let ids: Vec<i64> = ids.into_iter().map(Into::into).collect();
    match backend {
        DbBackend::Postgres => ids.into(),
        _ => serde_json::Value::from(ids).to_string().into(),
    }
}
