//! In a left join, a hidden row leaves empty cells. They must not pass a filter that the row fails.

use super::{Company, total};
use crate::harness::*;

async fn left_join(owner: &Client, left: &str, right: &str, key: &str) -> String {
    let on = json!([{ "left": key, "right": key }]);
    let input =
        json!({ "name": "Joined", "leftId": left, "rightId": right, "kind": "LEFT", "on": on });
    text(&owner.mutate("joinDataSets", input, "dataSet { id }").await.ok()["dataSet"]["id"])
}

/// The total of all that is not secret, for a reader who cannot lift that filter.
async fn open_total(owner: &Client, data: &str, reader: &Client) -> (String, String) {
    let report = owner.report_on(data, "Open").await;
    let filters = json!([{ "column": "Class", "operator": "NOT_IN", "values": ["Secret"] }]);
    let view = json!({ "groupBy": [], "indicators": [sum("Amount")], "filters": filters });
    let view = owner.view(&report, view).await;
    let regions = json!([{ "column": "Region", "values": [] }]);
    owner.change("setReportFilters", json!({ "reportId": report, "filters": regions })).await.ok();
    owner.share(&report, &reader.id, "MINIMAL_CONTROLS").await;
    (report, view)
}

#[tokio::test]
async fn rules_never_let_through_what_a_view_s_filter_held_back() {
    let Company { owner, reader, everyone, data, .. } = &Company::new().await;
    let classes = owner.data_set_of("Region,Class\nEast,Open\nWest,Secret").await;
    let (report, view) =
        open_total(owner, &left_join(owner, data, &classes, "Region").await, reader).await;
    assert_eq!(total(reader, &view).await, 29);

    // Rules on the left side alone empty no cell, so rows without a match stay.
    owner.set_rules(data, &[rule(everyone, "Channel", json!(["Web"]))]).await;
    assert_eq!(total(reader, &view).await, 17);

    owner.set_rules(data, &[all_rows(everyone)]).await;
    owner.set_rules(&classes, &[rule(everyone, "Class", json!(["Open"]))]).await;
    assert_eq!(total(reader, &view).await, 9);
    let behind = reader.ask("sourceData", json!({ "viewId": view }), "totalCount").await.ok();
    assert_eq!(behind["totalCount"], 2);
    let regions =
        reader.all("viewMembers", json!({ "viewId": view, "column": "Region" }), "value").await;
    assert_eq!(regions, json!([{ "value": "East" }]));
    let why = reader.ask("rowAccess", json!({ "id": report }), "explanation").await.ok();
    assert!(text(&why["explanation"]).contains("In a left join"), "{why}");

    owner.share(&report, &reader.id, "LIMITED_CONTROLS").await;
    assert_eq!(total(reader, &view).await, 31);
}

#[tokio::test]
async fn that_holds_also_where_the_hidden_row_only_leads_to_the_filtered_one() {
    let Company { owner, reader, everyone, data, .. } = &Company::new().await;
    let offices = owner.data_set_of("Region,Office\nEast,a\nWest,b").await;
    let classes = owner.data_set_of("Office,Class\na,Open\nb,Secret").await;
    let channels = owner.data_set_of("Channel,Class\nStore,Secret").await;
    let with_offices = left_join(owner, data, &offices, "Region").await;
    let classed_offices = owner.join(&offices, &classes, "Office", "Office").await;
    owner.set_rules(&offices, &[rule(everyone, "Office", json!(["a"]))]).await;
    for (left, right, key, expected) in [
        (&with_offices, &classes, "Office", 9),
        (data, &classed_offices, "Region", 9),
        // No hidden row has a part in this match.
        (&with_offices, &channels, "Channel", 19),
    ] {
        let (_, view) = open_total(owner, &left_join(owner, left, right, key).await, reader).await;
        assert_eq!(total(reader, &view).await, expected, "{key}");
    }
}
