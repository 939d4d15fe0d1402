use super::{Company, total};
use crate::harness::*;

#[tokio::test]
async fn a_form_that_was_opened_earlier_cannot_undo_a_restriction() {
    let Company { owner, author, data, report, view, everyone, .. } = &Company::new().await;
    let web = json!([{ "column": "Channel", "values": ["Web"] }]);
    let east = json!([{ "column": "Region", "values": ["East"] }]);
    let first_two = json!([rule(everyone, "Day", json!(["2026-01-01", "2026-01-02"]))]);
    let of_view = async || author.node(view, "ReportView", "version").await["version"].take();
    let of_filters =
        async || author.node(report, "Report", "filtersVersion").await["filtersVersion"].take();
    let of_rules = async || {
        owner.node(data, "DataSet", "rowRules { version }").await["rowRules"]["version"].take()
    };
    let opened = [of_view().await, of_filters().await, of_rules().await];

    let rules = json!({ "dataSetId": data, "enabled": true });
    let forms = [
        (author, "updateReportView", json!({ "id": view }), "filters", web, 19),
        (author, "setReportFilters", json!({ "reportId": report }), "filters", east, 1),
        (owner, "setRowRules", rules, "rules", first_two, 1),
    ];
    for ((caller, mutation, mut input, part, restriction, left), version) in
        forms.into_iter().zip(&opened)
    {
        (input["expectedVersion"], input[part]) = (version.clone(), restriction);
        caller.change(mutation, input.clone()).await.ok();
        input[part] = json!([]);
        caller.change(mutation, input).await.refused_in("CONFLICT", "expectedVersion");
        assert_eq!(total(author, view).await, left, "{mutation}");
    }
    assert_eq!(
        [of_view().await, of_filters().await, of_rules().await],
        opened.clone().map(|version| json!(version.as_i64().unwrap() + 1))
    );

    let delete = async |version: &Value| {
        author
            .ask(
                "deleteReportView",
                json!({ "input": { "id": view }, "expectedVersion": version }),
                "deletedId",
            )
            .await
    };
    delete(&opened[0]).await.refused("CONFLICT");
    delete(&of_view().await).await.ok();
}

#[tokio::test]
async fn of_two_saves_from_one_version_exactly_one_is_taken() {
    let Company { author, view, .. } = &Company::new().await;
    let save = |name: &str| {
        author.change("updateReportView", json!({ "id": view, "name": name, "expectedVersion": 1 }))
    };
    let (one, other) = tokio::join!(save("One"), save("Other"));
    let mut codes = [one.code(), other.code()];
    codes.sort_unstable();
    assert_eq!(codes, ["CONFLICT", "OK"]);
}
