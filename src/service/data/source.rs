//! A data set as something to query: its columns by name, and the relation that yields its rows.

use std::collections::{BTreeMap, HashMap};

use entity::data_set;
use serde::{Deserialize, Serialize};

use crate::model::data::{
    Binding, Cell, Column, ColumnRole, ColumnType, JoinKey, JoinKind, Layout, MAX_COLUMNS,
    position_of,
};
use crate::service::stored;

use crate::model::row_rules::RowExtent;
use crate::model::{Code, Error, Named, ResourceId, Result, Timestamp, at_most, each, quoted};
use crate::policy::Resource;
use crate::policy::predicate::{ColumnGrant, Predicate};
use crate::policy::rows::{RowGrant, extent_of_join};
use crate::service::resources::lineage::Lineage;
use crate::store::Scope;
use crate::store::rows::{Join, JoinColumns, Readable, Relation, Table};

/// Stored as JSON. A data set that has never been imported into has none.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Definition {
    Columns(Vec<Column>),
    Join { kind: JoinKind, on: Vec<JoinKey> },
}

/// The imported rows of a data set.
#[derive(Clone)]
pub struct Stored {
    pub data_set: ResourceId,
    pub table: Table,
    pub columns: Vec<Column>,
    pub row_count: i64,
    /// Drawn anew at each change to the rows or columns. A count would come round again after a restore.
    pub version: i64,
}

impl Stored {
    /// A column that gets a value is text for good.
    pub fn note(&mut self, column: usize, cell: &Cell) {
        self.columns[column].undecided &= *cell == Cell::Null;
    }

    pub fn types(&self) -> Vec<ColumnType> {
        self.columns.iter().map(|column| column.kind).collect()
    }
}

pub enum Contents {
    Stored(Stored),
    Join { kind: JoinKind, on: Vec<JoinKey> },
    Damaged,
}

impl From<data_set::Model> for Contents {
    fn from(row: data_set::Model) -> Self {
        match (stored::decode(&row.definition), row.table_id) {
            (Some(Definition::Join { kind, on }), _) => Self::Join { kind, on },
            (Some(Definition::Columns(columns)), Some(id)) => {
                let table = Table { domain: row.domain_id, id };
                let data_set::Model { resource_id: data_set, row_count, version, .. } = row;
                Self::Stored(Stored { data_set, table, columns, row_count, version })
            }
            _ => Self::Damaged,
        }
    }
}

/// All that is needed to read some resources' data, loaded in a fixed number of statements.
pub struct Sources {
    pub lineage: Lineage,
    pub contents: HashMap<ResourceId, Contents>,
}

impl Sources {
    pub async fn load(scope: &Scope, ids: &[ResourceId], now: Timestamp) -> Result<Self> {
        let lineage = Lineage::load(scope, ids, now).await?;
        let rows = scope
            .all::<data_set::Entity>(scope.among(data_set::Column::ResourceId, lineage.ids()))
            .await?;
        let contents = rows.into_iter().map(|row| (row.resource_id, row.into())).collect();
        Ok(Self { lineage, contents })
    }

    /// A data set's own data, or that of a report's data set. Fails if the data is stopped.
    pub fn of(&self, resource: &Resource) -> Result<Source> {
        match self.lineage.stop(resource) {
            Some(stop) => Err(stop.error(resource.kind)),
            None => self.build(resource),
        }
    }

    /// No columns for a data set that stores no rows.
    pub fn stored_columns(&self, data_set: ResourceId) -> &[Column] {
        let Some(Contents::Stored(stored)) = self.contents.get(&data_set) else { return &[] };
        &stored.columns
    }

    /// How many of the resource's rows its grants give, as far as the rules alone tell.
    pub fn extent(
        &self,
        resource: &Resource,
        grants: &mut std::slice::Iter<RowGrant>,
    ) -> RowExtent {
        match (self.contents.get(&resource.id), self.lineage.sources(resource).as_slice()) {
            (_, []) => grants.next().map_or(RowExtent::None, RowGrant::extent),
            (None, [Some(data_set)]) => self.extent(data_set, grants),
            (Some(Contents::Join { kind, .. }), [Some(left), Some(right)]) => {
                extent_of_join(*kind, self.extent(left, grants), self.extent(right, grants))
            }
            _ => RowExtent::None,
        }
    }

    fn build(&self, resource: &Resource) -> Result<Source> {
        let inputs = self.lineage.sources(resource);
        let mut source = match (self.contents.get(&resource.id), inputs.as_slice()) {
            (Some(Contents::Stored(stored)), _) => {
                Source { imported: vec![resource.id], ..Source::stored(stored) }
            }
            (Some(Contents::Join { kind, on }), [Some(left), Some(right)]) => {
                Source::joined(self.build(left)?, self.build(right)?, *kind, on)
                    .map_err(outdated)?
            }
            (None, [Some(data_set)]) => return self.build(data_set),
            (Some(Contents::Damaged), _) => return Err(stored::damaged("data set")),
            _ => return Err(no_columns()),
        };
        source.pass_through(resource.id);
        Ok(source)
    }
}

pub fn no_columns() -> Error {
    Error::conflict("The data set has no columns yet. Import a file into it first.")
}

/// Names no column: the reader may not be allowed to know of it.
pub fn no_longer_fits() -> Error {
    Error::conflict(
        "A column that this was built on is gone, is no longer the same one, or has another type or role. An editor must restore the column, or give anew what names it: those parts of the view, the report's filters, the join or the alarm.",
    )
}

/// For a saved definition that its data set no longer fits: the reader did nothing wrong.
pub fn outdated(error: Error) -> Error {
    if error.code == Code::BadUserInput { no_longer_fits() } else { error }
}

#[derive(Clone)]
pub struct Source {
    pub relation: Relation,
    pub columns: Vec<Column>,
    /// One for each column.
    pub trails: Vec<Trail>,
    /// The data sets that its rows are stored in, from left to right.
    imported: Vec<ResourceId>,
}

/// The data sets through which a column came.
#[derive(Clone, Default)]
pub struct Trail {
    /// The nearest first.
    pub origins: Vec<Origin>,
    /// How often the column's imported data set already stands further left in the join.
    repeat: usize,
}

/// A column as one data set on its way has it.
#[derive(Clone)]
pub struct Origin {
    pub data_set: ResourceId,
    pub name: String,
    pub binding: Binding,
}

impl Source {
    pub fn stored(stored: &Stored) -> Self {
        let Stored { data_set, version, .. } = *stored;
        let layout = Layout { data_set, columns: stored.columns.clone(), version };
        Self {
            relation: Relation::Stored(stored.table, layout),
            columns: stored.columns.clone(),
            trails: vec![Trail::default(); stored.columns.len()],
            imported: Vec::new(),
        }
    }

    pub fn readable(&self, rows: &[RowGrant], reach: &ColumnGrant) -> Result<Readable> {
        let predicate = Predicate::new(&self.relation.tables(), rows, &self.columns, reach)?;
        Ok(Readable { relation: self.relation.clone(), predicate })
    }

    /// Notes that these are the columns of a data set.
    fn pass_through(&mut self, data_set: ResourceId) {
        for (trail, column) in self.trails.iter_mut().zip(&self.columns) {
            let first = trail.origins.last();
            let (imported, original) =
                first.map_or((data_set, &column.name), |first| (first.data_set, &first.name));
            let binding = Binding::new(imported, trail.repeat, column.kind, original);
            trail.origins.insert(0, Origin { data_set, name: column.name.clone(), binding });
        }
    }

    /// What a name stands for now.
    pub fn binding(&self, name: &str) -> Option<&Binding> {
        let index = self.columns.iter().position(|column| column.name == name)?;
        Some(&self.trails[index].origins.first()?.binding)
    }

    pub fn bindings<'a>(
        &self,
        names: impl Iterator<Item = &'a String>,
    ) -> BTreeMap<String, Binding> {
        names.filter_map(|name| Some((name.clone(), self.binding(name)?.clone()))).collect()
    }

    /// Refuses saved names that no longer mean what they did, so that no filter changes its sense.
    pub fn require_bindings(&self, bound: &BTreeMap<String, Binding>) -> Result<()> {
        let unchanged = bound.iter().all(|(name, bound)| self.binding(name) == Some(bound));
        unchanged.then_some(()).ok_or_else(no_longer_fits)
    }

    /// A join outlives a change of its keys' type, as long as both sides make it.
    fn key(&self, name: &str, bound: Option<&Binding>) -> Result<usize> {
        match self.binding(name).zip(bound) {
            Some((now, then)) if !now.is_same_column(then) => Err(no_longer_fits()),
            _ => self.attribute("on", name),
        }
    }

    pub fn joined(left: Self, right: Self, kind: JoinKind, keys: &[JoinKey]) -> Result<Self> {
        let on = each(keys, |key| {
            let a = left.key(&key.left, key.bound[0].as_ref())?;
            let b = right.key(&key.right, key.bound[1].as_ref())?;
            let (one, other) = (&left.columns[a], &right.columns[b]);
            if one.kind != other.kind {
                let (one_type, other_type) = (one.kind.name(), other.kind.name());
                let [one, other] = [one, other].map(|column| quoted(&column.name));
                let message = format!("{one} is {one_type} and {other} is {other_type}.");
                return Err(Error::bad_input("on", message));
            }
            let factor =
                |column: &Column| 10_i64.pow(one.decimals.max(other.decimals) - column.decimals);
            Ok(JoinColumns { left: (a, factor(one)), right: (b, factor(other)) })
        })?;
        let kept_of_right: Vec<_> = (0..right.columns.len())
            .filter(|index| on.iter().all(|on| on.right.0 != *index))
            .collect();
        let (mut columns, mut trails) = (left.columns, left.trails);
        for &index in &kept_of_right {
            let mut column = right.columns[index].clone();
            let (base, mut copy) = (column.name.clone(), 1);
            while columns.iter().any(|taken| taken.name == column.name) {
                copy += 1;
                column.name = format!("{base} ({copy})");
            }
            columns.push(column);
            let mut trail = right.trails[index].clone();
            let imported = trail.origins.last().map(|first| first.data_set);
            trail.repeat +=
                left.imported.iter().filter(|earlier| Some(**earlier) == imported).count();
            trails.push(trail);
        }
        at_most("columns", columns.len(), 2 * MAX_COLUMNS)?;
        let keeps_unmatched = kind == JoinKind::Left;
        let join =
            Join { left: left.relation, right: right.relation, keeps_unmatched, on, kept_of_right };
        let imported = [left.imported, right.imported].concat();
        Ok(Self { relation: Relation::Joined(Box::new(join)), columns, trails, imported })
    }

    pub fn column(&self, field: &'static str, name: &str) -> Result<usize> {
        position_of(&self.columns, field, name)
    }

    pub fn attribute(&self, field: &'static str, name: &str) -> Result<usize> {
        let index = self.column(field, name)?;
        if self.columns[index].role != ColumnRole::Attribute {
            let message = format!(
                "{} is an indicator, not an attribute. `setColumnRole` on the data set that stores it changes that.",
                quoted(name)
            );
            return Err(Error::bad_input(field, message));
        }
        Ok(index)
    }
}
