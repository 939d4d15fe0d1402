//! Every way to read a data set's rows, with what it must answer given the rows that the reader gets.
//! A walk of the schema fails for a field that could hold data and is not here.

use std::collections::{BTreeMap, BTreeSet};

use async_graphql::parser::types::{TypeKind, TypeSystemDefinition};

use super::naive::{Got, Row};
use crate::harness::*;

pub const REGIONS: [&str; 3] = ["East", "North", "West"];
pub const LEAST_AMOUNT_IN_VIEW: u64 = 3;
const REGION: usize = 1;
const AMOUNT: usize = 2;

/// What a read is given as `$id`.
#[derive(Clone, Copy, PartialEq)]
pub enum On {
    StoredDataSet,
    /// One that has the orders' columns.
    DataSet,
    Report,
    View,
    Tile,
    /// The dashboard of a tile.
    Dashboard,
    Link,
}

#[derive(Clone, Copy)]
pub enum Answer {
    Totals,
    UnfilteredTotals,
    Csv,
    SourceRows,
    Members,
    AllRows,
    Count,
    Translated,
    Why,
}

pub struct Read {
    pub field: &'static str,
    pub on: &'static [On],
    /// The action that it takes.
    pub takes: &'static str,
    pub query: &'static str,
    /// Where in the reply its answer is.
    pub pointer: &'static str,
    pub answer: Answer,
}

const fn read(
    field: &'static str,
    on: &'static [On],
    takes: &'static str,
    answer: Answer,
    query: &'static str,
    pointer: &'static str,
) -> Read {
    Read { field, on, takes, query, pointer, answer }
}

#[rustfmt::skip]
pub const READS: [Read; 15] = {
    use {Answer::*, On::*};
    [
        read("Query.viewData", &[View, Tile], "VIEW", Totals, "viewData(viewId: $id) { rows members restricted }", ""),
        read("Query.viewData", &[View, Tile], "CHANGE_VIEW_FILTERS", UnfilteredTotals, "viewData(viewId: $id, adjust: { filters: [] }) { rows members restricted }", ""),
        read("Query.sourceData", &[View, Tile], "VIEW_SOURCE_DATA", SourceRows, "sourceData(viewId: $id, first: 500) { columns totalCount restricted nodes { id originalValues } pageInfo { endCursor } }", ""),
        read("Query.viewMembers", &[View, Tile], "VIEW", Members, "viewMembers(viewId: $id, column: \"Region\", language: \"cs\") { totalCount restricted nodes { value label } }", ""),
        read("Query.exportView", &[View, Tile], "EXPORT_VIEW", Csv, "exportView(viewId: $id) { content restricted }", ""),
        read("Query.exportReport", &[Report, Dashboard], "VIEW", Csv, "exportReport(resourceId: $id) { content restricted }", ""),
        read("ReportView.data", &[View], "VIEW", Totals, "node(id: $id) { ... on ReportView { data { rows members restricted } } }", "/data"),
        read("Tile.data", &[Tile], "VIEW", Totals, "node(id: $id) { ... on Tile { data { rows members restricted } } }", "/data"),
        read("Query.dataRows", &[StoredDataSet, DataSet], "VIEW", AllRows, "dataRows(dataSetId: $id, first: 500) { totalCount restricted nodes { id values } pageInfo { endCursor } }", ""),
        read("DataSet.rowCount", &[StoredDataSet], "VIEW", Count, "node(id: $id) { ... on DataSet { rowCount restricted } }", ""),
        read("Query.translations", &[DataSet], "VIEW", Translated, "translations(dataSetId: $id) { columns { members { member } } }", "/0/columns/0/members"),
        read("Query.rowAccess", &[DataSet, Report, Tile], "VIEW", Why, "rowAccess(id: $id) { extent explanation }", ""),
        read("PublishedView.data", &[Link], "VIEW", Totals, "publication(token: $id) { views { data { rows members restricted } } }", "/views/0/data"),
        read("PublishedView.members", &[Link], "VIEW", Members, "publication(token: $id) { views { members(column: \"Region\") { totalCount restricted nodes { value } } } }", "/views/0/members"),
        read("Publication.export", &[Link], "VIEW", Csv, "publication(token: $id) { export { content restricted } }", "/export"),
    ]
};

/// An alarm's value comes later, so `properties` has a step of its own for it.
const OF_ALARMS: [&str; 2] = ["Alarm.firings", "Subscription.alarmFired"];

fn sorted(items: impl IntoIterator<Item = Value>) -> Vec<String> {
    let mut all = Vec::from_iter(items.into_iter().map(|item| item.to_string()));
    all.sort_unstable();
    all
}

fn items(list: &Value) -> Vec<Value> {
    list.as_array().unwrap().clone()
}

pub fn total(rows: &[Row]) -> u64 {
    rows.iter().map(|row| row[AMOUNT].as_u64().unwrap()).sum()
}

fn regions(rows: &[Row]) -> Vec<Value> {
    Vec::from_iter(
        BTreeMap::from_iter(rows.iter().map(|row| (row[REGION].to_string(), row[REGION].clone())))
            .into_values(),
    )
}

fn totals(rows: &[Row]) -> Vec<String> {
    let of = |region: &Value| {
        total(&Vec::from_iter(rows.iter().filter(|row| row[REGION] == *region).cloned()))
    };
    sorted(regions(rows).iter().map(|region| json!([region, of(region)])))
}

impl Answer {
    /// What was answered and what should have been, in one form.
    pub fn beside(
        self,
        answer: &Value,
        Got { rows, restricted, only_columns }: &Got,
        lifts_filters: bool,
    ) -> [Value; 2] {
        let in_view = Vec::from_iter(
            rows.iter().filter(|row| row[AMOUNT].as_u64() >= Some(LEAST_AMOUNT_IN_VIEW)).cloned(),
        );
        let of_nodes = |field| items(&pluck(answer, field));
        let (is, should) = match self {
            Self::Totals => (json!(sorted(items(&answer["rows"]))), json!(totals(&in_view))),
            Self::UnfilteredTotals => (json!(sorted(items(&answer["rows"]))), json!(totals(rows))),
            Self::Csv => {
                let content = text(&answer["content"]).replace('"', "");
                let lines = content.lines().filter_map(|line| line.split_once(','));
                let lines = lines.filter_map(|(region, sum)| {
                    Some(json!([
                        Some(region).filter(|name| !name.is_empty()),
                        sum.parse::<u64>().ok()?
                    ]))
                });
                (json!(sorted(lines)), json!(totals(&in_view)))
            }
            Self::SourceRows => {
                let at = |name| {
                    items(&answer["columns"]).iter().position(|column| column == name).unwrap()
                };
                let pairs = of_nodes("originalValues")
                    .into_iter()
                    .map(|row| json!([row[at("Region")], row[at("Amount")]]));
                let should = sorted(in_view.iter().map(|row| json!([row[REGION], row[AMOUNT]])));
                let limited = Some(&answer["columns"]).filter(|columns| columns[0] != "Key");
                (
                    json!([sorted(pairs), answer["totalCount"], limited]),
                    json!([should, in_view.len(), only_columns]),
                )
            }
            Self::Members => {
                let should = regions(if lifts_filters { rows } else { &in_view });
                (
                    json!([sorted(of_nodes("value")), answer["totalCount"]]),
                    json!([sorted(should.clone()), should.len()]),
                )
            }
            Self::AllRows => {
                let hidden_ids = *restricted && of_nodes("id").iter().all(Value::is_null);
                let should = sorted(rows.iter().map(|row| json!(row)));
                (
                    json!([sorted(of_nodes("values")), answer["totalCount"], hidden_ids]),
                    json!([should, rows.len(), restricted]),
                )
            }
            Self::Count => (answer["rowCount"].clone(), json!(rows.len())),
            Self::Translated => {
                let should = REGIONS
                    .into_iter()
                    .filter(|region| !restricted || regions(rows).contains(&json!(region)));
                return [pluck(answer, "member"), Value::from_iter(should)];
            }
            Self::Why => {
                let denies_rows = answer["extent"] == "NONE" && !rows.is_empty();
                return [
                    json!([answer["extent"] != "ALL", denies_rows]),
                    json!([restricted, false]),
                ];
            }
        };
        [json!([is, answer["restricted"]]), json!([should, restricted])]
    }

    /// Whether it says nothing of any row, for a reader who gets no answer.
    pub fn is_blank(self, answer: &Value) -> bool {
        match self {
            Self::Why if answer["extent"] == "NONE" => true,
            // The export of a dashboard leaves out the tiles that the reader does not see into.
            Self::Csv if answer["content"] == "\u{feff}" => true,
            // Those of a stopped join are its editors' words, while no rule limits the reader.
            Self::Translated => answer.is_null() || items(answer).len() == REGIONS.len(),
            _ => answer.is_null(),
        }
    }
}

/// The types that hold what was read from rows.
const DATA: &str = "ViewData DataRowConnection DataRowEdge DataRow MemberConnection MemberEdge Member CsvFile
    DataSetTranslation ColumnTranslation MemberTranslation AlarmFiringConnection AlarmFiringEdge AlarmFiring RowAccess";

/// Fields that look as if they might hold data, and do not. Or only for those who get all rows.
const NOT_DATA: &str = "Alarm.threshold AuditEvent.after AuditEvent.before DataSet.rowRules DomainLimits.storedRows
    DomainStatistics.storedRows Filter.values GroupMapping.value RequiredClaim.value
    ImportDataPayload.importedRows ImportDataPayload.removedRows
    ImportDataPayload.resultingRows ImportProgress.totalRows ImportProgress.writtenRows Indicator.countRowsOnce
    ImportUsersPayload.rows InsertRowsPayload.rowIds MyResourceAccess.rowsChanged PublishedView.display
    ReportFilter.values ReportView.display RowFilter.values RowRule.allRows Tile.display UserAttribute.values";

#[test]
fn every_field_that_could_hold_data_has_a_case() {
    let data = BTreeSet::from_iter(DATA.split_whitespace());
    let mut suspects = BTreeSet::new();
    for definition in &schema().definitions {
        let TypeSystemDefinition::Type(definition) = definition else { continue };
        let (owner, TypeKind::Object(object)) =
            (definition.node.name.node.as_str(), &definition.node.kind)
        else {
            continue;
        };
        for field in object.fields.iter().filter(|_| !data.contains(owner)) {
            let (name, written) = (field.node.name.node.as_str(), field.node.ty.node.to_string());
            let (gives, words) = (written.trim_matches(['[', ']', '!']), name.to_lowercase());
            let sounds_like_data =
                ["row", "value", "cell", "content"].iter().any(|word| words.contains(word));
            if data.contains(gives)
                || ["JSON", "Float"].contains(&gives)
                || (sounds_like_data && owner != "Mutation")
            {
                suspects.insert(format!("{owner}.{name}"));
            }
        }
    }
    let known =
        READS.iter().map(|read| read.field).chain(OF_ALARMS).chain(NOT_DATA.split_whitespace());
    assert_eq!(
        suspects,
        known.map(String::from).collect(),
        "add a case to `READS`, or the field to `NOT_DATA`"
    );
}
