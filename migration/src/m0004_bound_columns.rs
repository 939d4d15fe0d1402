//! Binds the column names in joins, report filters, alarms and translations to what they stand for
//! now, and tells the two sides of a self-join apart in views.
//!
//! It names a join's columns by itself, so that it keeps its meaning however the server changes.

use std::collections::HashMap;

use sea_orm_migration::prelude::*;
use serde::Deserialize;
use serde_json::{Value as Json, json};

use crate::records::{execute, select};

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        for (domain,) in
            select::<(i64,)>(manager, "SELECT DISTINCT domain_id FROM data_sets", &[]).await?
        {
            let catalog = Catalog::load(manager, domain).await?;
            for (table, bind) in TABLES {
                rewrite(manager, table, domain, |id, saved| bind(&catalog, id, saved)).await?;
            }
        }
        Ok(())
    }
}

/// Changes the definition of something on a resource. `None` if there is nothing to bind.
type Bind = fn(&Catalog, i64, &mut Json) -> Option<()>;

const TABLES: [(&str, Bind); 5] = [
    ("data_sets", bind_join),
    ("report_filters", bind_items),
    ("translations", bind_items),
    ("alarms", bind_alarm),
    ("report_views", rebind_view),
];

async fn rewrite(
    manager: &SchemaManager<'_>,
    table: &str,
    domain: i64,
    bind: impl Fn(i64, &mut Json) -> Option<()>,
) -> Result<(), DbErr> {
    let read = format!("SELECT resource_id, definition FROM {table} WHERE domain_id = $1");
    let write = format!(
        "UPDATE {table} SET definition = $1 WHERE domain_id = $2 AND resource_id = $3 AND definition = $4"
    );
    for (id, old) in select::<(i64, String)>(manager, &read, &[domain.into()]).await? {
        // What cannot be read must not keep the rest from opening.
        let Ok(saved) = serde_json::from_str::<Json>(&old) else { continue };
        let mut bound = saved.clone();
        if bind(id, &mut bound).is_some() && bound != saved {
            execute(
                manager,
                &write,
                &[bound.to_string().into(), domain.into(), id.into(), old.into()],
            )
            .await?;
        }
    }
    Ok(())
}

fn bind_join(catalog: &Catalog, id: i64, saved: &mut Json) -> Option<()> {
    let [left, right] = catalog.sides(id)?;
    for key in saved.pointer_mut("/join/on")?.as_array_mut()? {
        let (one, other) = (key["left"].as_str()?, key["right"].as_str()?);
        key["bound"] = json!([catalog.binding(left, one), catalog.binding(right, other)]);
    }
    Some(())
}

fn bind_items(catalog: &Catalog, id: i64, saved: &mut Json) -> Option<()> {
    for item in saved.as_array_mut()? {
        item["bound"] = json!(catalog.binding(catalog.data_set_of(id)?, item["column"].as_str()?));
    }
    Some(())
}

fn bind_alarm(catalog: &Catalog, id: i64, saved: &mut Json) -> Option<()> {
    let parts = saved["filters"].as_array()?.iter().chain([&saved["indicator"]]);
    let names = parts.filter_map(|part| part["column"].as_str());
    saved["bound"] = names.filter_map(|name| Some((name, catalog.binding(id, name)?))).collect();
    Some(())
}

fn rebind_view(catalog: &Catalog, id: i64, saved: &mut Json) -> Option<()> {
    for column in catalog.columns(catalog.data_set_of(id)?)? {
        let as_format_1 = Column { repeat: 0, ..column.clone() }.binding();
        if saved["bound"][&column.name] == as_format_1 {
            saved["bound"][&column.name] = column.binding().into();
        }
    }
    Some(())
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Definition {
    Columns(Vec<Imported>),
    Join { on: Vec<Key> },
}

#[derive(Clone, Deserialize)]
struct Imported {
    name: String,
    r#type: String,
}

#[derive(Deserialize)]
struct Key {
    right: String,
}

#[derive(Clone)]
struct Column {
    name: String,
    data_set: i64,
    repeat: usize,
    imported: Imported,
}

impl Column {
    fn binding(&self) -> String {
        let repeat = if self.repeat == 0 { String::new() } else { format!("#{}", self.repeat) };
        format!("{}{repeat} {} {}", self.data_set, self.imported.r#type, self.imported.name)
    }
}

/// One domain's data sets.
struct Catalog {
    definitions: HashMap<i64, Definition>,
    /// By resource and position.
    sources: HashMap<(i64, i32), i64>,
}

impl Catalog {
    async fn load(manager: &SchemaManager<'_>, domain: i64) -> Result<Self, DbErr> {
        let sql = "SELECT resource_id, definition FROM data_sets WHERE domain_id = $1";
        let definitions =
            select::<(i64, String)>(manager, sql, &[domain.into()]).await?.into_iter();
        let sql = "SELECT resource_id, position, source_id FROM sources WHERE domain_id = $1";
        let sources = select::<(i64, i32, i64)>(manager, sql, &[domain.into()]).await?.into_iter();
        Ok(Self {
            definitions: definitions
                .filter_map(|(id, text)| Some((id, serde_json::from_str(&text).ok()?)))
                .collect(),
            sources: sources.map(|(id, position, source)| ((id, position), source)).collect(),
        })
    }

    fn sides(&self, join: i64) -> Option<[i64; 2]> {
        Some([*self.sources.get(&(join, 0))?, *self.sources.get(&(join, 1))?])
    }

    /// A data set itself, or that of a report.
    fn data_set_of(&self, id: i64) -> Option<i64> {
        if self.definitions.contains_key(&id) {
            Some(id)
        } else {
            self.sources.get(&(id, 0)).copied()
        }
    }

    /// A name that is missing from a join could come back from either side, so it is bound to nothing.
    fn binding(&self, data_set: i64, name: &str) -> Option<String> {
        let column =
            self.columns(data_set).into_iter().flatten().find(|column| column.name == name);
        let is_join = matches!(self.definitions.get(&data_set), Some(Definition::Join { .. }));
        column.map(|column| column.binding()).or(is_join.then(String::new))
    }

    fn uses(&self, data_set: i64, imported: i64) -> usize {
        match self.sides(data_set) {
            Some([left, right]) => self.uses(left, imported) + self.uses(right, imported),
            None => usize::from(data_set == imported),
        }
    }

    fn columns(&self, data_set: i64) -> Option<Vec<Column>> {
        let on = match self.definitions.get(&data_set)? {
            Definition::Join { on } => on,
            Definition::Columns(all) => {
                let column = |imported: &Imported| Column {
                    name: imported.name.clone(),
                    data_set,
                    repeat: 0,
                    imported: imported.clone(),
                };
                return Some(all.iter().map(column).collect());
            }
        };
        let [left, right] = self.sides(data_set)?;
        let (mut columns, mut of_right) = (self.columns(left)?, self.columns(right)?);
        of_right.retain(|column| on.iter().all(|key| key.right != column.name));
        for mut column in of_right {
            let (base, mut copy) = (column.name.clone(), 1);
            while columns.iter().any(|taken| taken.name == column.name) {
                copy += 1;
                column.name = format!("{base} ({copy})");
            }
            column.repeat += self.uses(left, column.data_set);
            columns.push(column);
        }
        Some(columns)
    }
}
