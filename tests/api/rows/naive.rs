//! Row rules written a second time, as plainly as possible: rows are filtered and joined in memory.

use std::collections::{BTreeMap, BTreeSet};

use crate::access::naive_data::{ANYONE_WITH_THE_LINK, DataModel};
use crate::harness::*;

/// The key that joins go by stands first.
pub type Row = Vec<Value>;

pub struct Table {
    pub columns: [&'static str; 3],
    pub rows: Vec<Row>,
    /// As they were sent. `None` while they are off.
    pub rules: Option<Vec<Value>>,
}

#[derive(Default)]
pub struct RowModel {
    pub data: DataModel,
    pub tables: BTreeMap<String, Table>,
    pub left_joins: BTreeSet<String>,
    /// For each report, the columns that its first view or a report filter uses.
    pub view_columns: BTreeMap<String, Vec<&'static str>>,
    pub open_attributes: Vec<&'static str>,
    /// By holder and name.
    pub attributes: BTreeMap<(String, String), Vec<Value>>,
}

#[derive(Clone)]
pub struct Got {
    pub rows: Vec<Row>,
    pub restricted: bool,
    /// `None` if the reader reaches all columns.
    pub only_columns: Option<Vec<&'static str>>,
}

impl RowModel {
    fn is_theirs(&self, user: &str, holder: &str) -> bool {
        holder == user || self.data.access.users[user].groups.iter().any(|group| group == holder)
    }

    fn passes(&self, user: &str, filter: &Value, cell: &Value) -> bool {
        if let Some(name) = filter["userAttribute"].as_str() {
            let theirs =
                |(holder, held): &(String, String)| held == name && self.is_theirs(user, holder);
            return self
                .attributes
                .iter()
                .any(|(key, values)| theirs(key) && values.contains(cell));
        }
        let values = filter["values"].as_array().unwrap();
        match filter["operator"].as_str().unwrap() {
            "IN" => values.contains(cell),
            "NOT_IN" => !values.contains(cell),
            "AT_LEAST" => cell.as_u64() >= values[0].as_u64(),
            "LESS_THAN" => cell.as_u64() < values[0].as_u64(),
            "CONTAINS" => cell.as_str().is_some_and(|cell| cell.contains(&text(&values[0]))),
            other => panic!("{other}"),
        }
    }

    /// The rules that limit a person. `None` if they get all rows.
    fn limits(&self, user: &str, data_set: &str) -> Option<Vec<&Value>> {
        let access = self.data.as_if_active();
        if access.is_admin(user) || ["OWNER", "EDITOR"].contains(&access.standing(user, data_set)) {
            return None;
        }
        let rules = self.tables[data_set].rules.as_ref()?.iter();
        let theirs =
            Vec::from_iter(rules.filter(|rule| self.is_theirs(user, &text(&rule["granteeId"]))));
        theirs.iter().all(|rule| rule["allRows"] != true).then_some(theirs)
    }

    pub fn gives(&self, user: &str, data_set: &str, row: &Row) -> bool {
        let columns = self.tables[data_set].columns;
        let cell = |filter: &Value| {
            &row[columns.iter().position(|name| filter["column"] == *name).unwrap()]
        };
        let by_rule = |rule: &&Value| {
            rule["filters"]
                .as_array()
                .unwrap()
                .iter()
                .all(|filter| self.passes(user, filter, cell(filter)))
        };
        self.limits(user, data_set).is_none_or(|rules| rules.iter().any(by_rule))
    }

    fn is_limited_by_a_secret(&self, user: &str, data_set: &str) -> bool {
        let rules = self.limits(user, data_set).unwrap_or_default();
        let filters = rules.into_iter().flat_map(|rule| rule["filters"].as_array().unwrap());
        filters
            .filter_map(|filter| filter["userAttribute"].as_str())
            .any(|name| !self.open_attributes.contains(&name))
    }

    /// What comes out of a data set or a report for all of these people, of whom the first is the reader. `None`
    /// where a link meets rules, or where the rows would tell an attribute to the data set's owner, or an
    /// attribute of someone who was `unasked`.
    fn through(&self, people: &[&str], unasked: &[&str], resource: &str) -> Option<Got> {
        if let Some(table) = self.tables.get(resource) {
            if people.contains(&ANYONE_WITH_THE_LINK) {
                let all = Got { rows: table.rows.clone(), restricted: false, only_columns: None };
                return table.rules.is_none().then_some(all);
            }
            let guarded =
                if self.data.owner(resource) == people[0] { &people[1..] } else { unasked };
            let tells = guarded.iter().any(|user| self.is_limited_by_a_secret(user, resource));
            if tells && !self.data.access.is_admin(people[0]) {
                return None;
            }
            let rows = table
                .rows
                .iter()
                .filter(|row| people.iter().all(|user| self.gives(user, resource, row)));
            let restricted = people.iter().any(|user| self.limits(user, resource).is_some());
            return Some(Got { rows: rows.cloned().collect(), restricted, only_columns: None });
        }
        let owner = self.data.owner(resource);
        let is_unasked = self.data.givers.contains_key(resource) && !people.contains(&owner);
        let unasked = [unasked, is_unasked.then_some(owner).as_slice()].concat();
        let people = [people, &[owner]].concat();
        let sources = &self.data.sources[resource];
        let left = self.through(&people, &unasked, &sources[0])?;
        let Some(other) = sources.get(1) else { return Some(left) };
        let (right, mut rows) = (self.through(&people, &unasked, other)?, Vec::new());
        for row in &left.rows {
            let matching =
                right.rows.iter().filter(|other| !row[0].is_null() && other[0] == row[0]);
            let mut joined = Vec::from_iter(matching.map(|other| [&row[..], &other[1..]].concat()));
            if joined.is_empty() && self.left_joins.contains(resource) {
                joined.push([row.clone(), vec![Value::Null; 2]].concat());
            }
            rows.extend(joined);
        }
        Some(Got { rows, restricted: left.restricted || right.restricted, only_columns: None })
    }

    fn shown_in<'a>(&'a self, target: &'a str) -> &'a str {
        self.data.tiles.get(target).map_or(target, |tile| &tile.report)
    }

    /// Of each data set, report and tile in which the reader gets an answer.
    pub fn rows_of(&self, reader: &str) -> BTreeMap<String, Got> {
        let open = self.data.routes().into_iter().filter(|route| route.0 == reader);
        open.filter_map(|(_, target)| {
            let shown = self.shown_in(&target);
            let reaches_all = reader != ANYONE_WITH_THE_LINK
                && self.data.access.actions(reader, shown).contains(&"CUSTOM_DRILL_DOWN");
            let only_columns = self.view_columns.get(shown).filter(|_| !reaches_all).cloned();
            Some((target.clone(), Got { only_columns, ..self.through(&[reader], &[], shown)? }))
        })
        .collect()
    }

    pub fn reads(&self, resource: &str, data_set: &str) -> bool {
        resource == data_set
            || self.data.sources[resource].iter().any(|source| self.reads(source, data_set))
    }

    pub fn readers(&self, data_set: &str) -> BTreeSet<String> {
        let routes = self.data.routes().into_iter().filter(|route| route.0 != ANYONE_WITH_THE_LINK);
        routes
            .filter(|route| self.reads(self.shown_in(&route.1), data_set))
            .map(|route| route.0)
            .collect()
    }

    pub fn links_showing(&self, data_set: &str) -> usize {
        let shown = self
            .rows_of(ANYONE_WITH_THE_LINK)
            .into_keys()
            .filter(|target| self.reads(self.shown_in(target), data_set));
        let links = shown.map(|target| {
            self.data.tiles.get(&target).map_or(target.clone(), |tile| tile.dashboard.clone())
        });
        BTreeSet::from_iter(links).len()
    }
}
