use super::{Company, total};
use crate::harness::*;

async fn readers(caller: &Client, data: &str) -> Value {
    let selection = "user { name } routes { kind extent steps { kind name owner { name } } }";
    caller.all("dataReaders", json!({ "dataSetId": data, "first": 2 }), selection).await
}

#[tokio::test]
async fn an_owner_learns_every_reader_and_route_but_no_name_that_is_hidden_from_them() {
    let Company { world, owner, author, reader, data, report, board, .. } = &Company::new().await;
    world.user("Bystander", &[]).await;
    author.share(board, &owner.id, "VIEWER").await;
    author.publish(board).await;
    author.publish(report).await;
    let links = async || {
        owner.ask("dataReaders", json!({ "dataSetId": data }), "publicLinkCount").await.ok()["publicLinkCount"].take()
    };
    assert_eq!(links().await, 2);
    world.admin.change("setWebPublishing", json!({ "allowed": false })).await.ok();
    assert_eq!(links().await, 0);
    world.admin.change("setWebPublishing", json!({ "allowed": true })).await.ok();
    owner
        .set_rules(data, &[rule(&author.id, "Region", json!(["East"])), all_rows(&reader.id)])
        .await;
    assert_eq!(links().await, 0);

    let all = readers(owner, data).await;
    assert_eq!(pluck(&all, "user.name"), json!(["admin", "Author", "Owner", "Reader"]));
    let kinds =
        Vec::from_iter(all.as_array().unwrap().iter().map(|one| pluck(&one["routes"], "kind")));
    assert_eq!(
        json!(kinds),
        json!([
            ["ROLE"],
            ["SHARE", "REPORT", "LENT_TILE"],
            ["OWNERSHIP", "LENT_TILE"],
            ["LENT_TILE"]
        ])
    );
    let step = |kind: &str, name: Option<&str>| json!({ "kind": kind, "name": name, "owner": { "name": "Author" } });
    let steps = [step("REPORT", None), step("DASHBOARD", Some("Board"))];
    assert_eq!(
        all[3]["routes"],
        json!([{ "kind": "LENT_TILE", "extent": "SOME", "steps": steps }])
    );
    assert_eq!(readers(&world.admin, data).await[3]["routes"][0]["steps"][0]["name"], "Sales");

    for field in ["dataReaders", "dataDependants"] {
        for (caller, code) in [(author, "FORBIDDEN"), (reader, "NOT_FOUND")] {
            caller.ask(field, json!({ "dataSetId": data }), "totalCount").await.refused(code);
        }
        author.ask(field, json!({ "dataSetId": report }), "totalCount").await.bad("dataSetId");
    }
}

#[tokio::test]
async fn an_accepted_report_that_serves_someone_who_lost_the_data_set_is_seen_and_ended() {
    let Company { world, owner, author, reader, everyone, data, report, view, .. } =
        &Company::new().await;
    owner.share(data, &reader.id, "VIEWER").await;
    author.share(report, everyone, "VIEWER").await;
    author.transfer(report, &reader.id).await.ok();
    reader.change("resumeData", json!({ "resourceId": report })).await.ok();
    owner.unshare(data, &author.id).await;
    assert_eq!(total(author, view).await, 31);

    let all = owner
        .all(
            "dataReaders",
            json!({ "dataSetId": data }),
            "user { name } routes { steps { resourceId } }",
        )
        .await;
    assert_eq!(
        all[1],
        json!({ "user": { "name": "Author" }, "routes": [{ "steps": [{ "resourceId": report }] }] })
    );
    for caller in [reader, &world.admin] {
        caller.withhold(data, report, true).await.refused("FORBIDDEN");
    }
    owner
        .withhold(data, &reader.report("Unrelated").await, true)
        .await
        .refused_in("NOT_FOUND", "dependantId");
    owner.withhold(data, report, true).await.ok();
    let stop = async || author.node(report, "Report", "dataStop").await["dataStop"].take();
    assert_eq!(stop().await, "SOURCE_WITHHELD");
    author.view_data(view, json!({})).await.refused("FORBIDDEN");
    assert_eq!(
        pluck(&readers(owner, data).await, "user.name"),
        json!(["admin", "Owner", "Reader"])
    );
    let dependants =
        owner.all("dataDependants", json!({ "dataSetId": data }), "resourceId withheld").await;
    assert_eq!(dependants, json!([{ "resourceId": report, "withheld": true }]));

    reader.change("resumeData", json!({ "resourceId": report })).await.refused("FORBIDDEN");
    owner.transfer(data, &reader.id).await.ok();
    assert_eq!(stop().await, "SOURCE_WITHHELD");
    reader.withhold(data, report, false).await.ok();
    assert_eq!(total(author, view).await, 31);
}

#[tokio::test]
async fn neither_owner_s_log_names_the_other_s_resource() {
    let Company { owner, author, data, report, .. } = &Company::new().await;
    for _ in 0..2 {
        owner.withhold(data, report, true).await.ok();
    }
    for (caller, id, hidden) in [(owner, data, "Sales"), (author, report, "\"Data\"")] {
        let arguments = json!({ "targetId": id, "kinds": ["DATA_WITHHELD"] });
        let log = caller
            .all("auditLog", arguments, "target { name } subject { name } before after")
            .await;
        assert!(log.as_array().unwrap().len() == 1 && !log.to_string().contains(hidden), "{log}");
    }
}

#[tokio::test]
async fn another_stop_is_no_way_round_waiting_for_a_resume() {
    let Company { owner, author, reader, data, .. } = &Company::new().await;
    let joined = author.join(data, data, "Region", "Region").await;
    author.share(&joined, &reader.id, "VIEWER").await;
    let (withheld, second) =
        (reader.report_on(&joined, "One").await, author.data_set_of("Region\nEast").await);
    author.share(&second, &reader.id, "VIEWER").await;
    let unshared = reader.join(&joined, &second, "Region", "Region").await;
    author.unshare(&second, &reader.id).await;
    owner.unshare(data, &author.id).await;
    author.withhold(&joined, &withheld, true).await.ok();
    author.transfer(&joined, &owner.id).await.ok();
    owner.change("resumeData", json!({ "resourceId": joined })).await.ok();
    owner.withhold(&joined, &withheld, false).await.ok();
    author.share(&second, &reader.id, "VIEWER").await;
    for (id, kind) in [(withheld, "Report"), (unshared, "DataSet")] {
        assert_eq!(reader.node(&id, kind, "dataStop").await["dataStop"], "AWAITING_RESUME");
    }
}
