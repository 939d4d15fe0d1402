use super::{Company, total};
use crate::harness::*;

#[tokio::test]
async fn a_reader_gets_the_rows_of_any_rule_and_none_without_one() {
    let Company { world, owner, author, reader, everyone, data, report, view, tile, .. } =
        &Company::new().await;
    let (admin, node) = (&world.admin, Process::serve(&world.database));
    let (team, elsewhere) =
        (admin.group("Team", &[], &[&reader.id]).await, reader.at(&node.anonymous));
    author.share(report, &reader.id, "ALL_CONTROLS").await;
    assert_eq!(total(&elsewhere, tile).await, 31);

    let mut rules = vec![all_rows(&author.id), rule_by_attribute(everyone, "Region", "region")];
    owner.set_rules(data, &rules).await;
    assert_eq!(
        total(&elsewhere, tile).await,
        0,
        "a missing attribute matches nothing, not the empty cells"
    );
    for (holder, values, expected) in [
        (&reader.id, ["East"], 9),
        (&team, ["West"], 11),
        (everyone, ["North"], 15),
        (everyone, ["north"], 11),
    ] {
        admin.set_attribute(holder, "region", &values).await;
        assert_eq!(total(&elsewhere, tile).await, expected);
    }
    rules.push(rule(&team, "Region", json!([null])));
    owner.set_rules(data, &rules).await;
    let lifted = elsewhere
        .ask("viewData", json!({ "viewId": view, "adjust": { "filters": [] } }), "rows restricted")
        .await
        .ok();
    assert_eq!(lifted, json!({ "rows": [[27]], "restricted": true }));

    admin.change("deleteGroup", json!({ "id": team })).await.ok();
    assert_eq!(total(&elsewhere, tile).await, 9);
    owner.set_rules(data, &[]).await;
    assert_eq!(total(&elsewhere, tile).await, 0);
    owner
        .change("setRowRules", json!({ "dataSetId": data, "enabled": false, "rules": [] }))
        .await
        .ok();
    assert_eq!(total(&elsewhere, tile).await, 31);
}

#[tokio::test]
async fn attributes_are_read_in_the_column_s_type_and_an_unreadable_one_matches_nothing() {
    let Company { world, owner, author, data, view, .. } = &Company::new().await;
    let many = Vec::from_iter((8..500).map(|number| number.to_string()));
    let names =
        Vec::from_iter(many.iter().map(String::as_str).chain(["x') OR 1=1 --", "Wes\"t", "West"]));
    for (column, values, expected) in [
        ("Amount", vec!["2.0", "4e0", "1.001", "eight", "null", "1e99"], 6),
        ("Day", vec!["2026-01-03", "2026-1-4", "today"], 4),
        ("Day", vec!["null"], 0),
        ("Amount", names.clone(), 24),
        ("Region", names, 2),
    ] {
        owner.set_rules(data, &[rule_by_attribute(&author.id, column, "mine")]).await;
        world.admin.set_attribute(&author.id, "mine", &values).await;
        assert_eq!(total(author, view).await, expected, "{column}");
    }
}

#[tokio::test]
async fn only_the_owner_sets_rules_and_none_that_could_mean_all_rows_by_accident() {
    let Company { world, owner, author, reader, everyone, data, report, .. } =
        &Company::new().await;
    owner.share(data, &author.id, "EDITOR").await;
    for (caller, code) in [
        (author, "FORBIDDEN"),
        (&world.admin, "FORBIDDEN"),
        (&world.root, "FORBIDDEN"),
        (reader, "NOT_FOUND"),
    ] {
        caller.try_rules(data, &[]).await.refused(code);
    }
    author.try_rules(report, &[]).await.bad("dataSetId");
    owner.try_rules(&owner.join(data, data, "Region", "Region").await, &[]).await.bad("dataSetId");

    let east = json!({ "column": "Region", "values": ["East"] });
    let filtered = |filter: Value| json!({ "filters": [filter] });
    for (mut bad, field) in [
        (json!({}), "filters"),
        (json!({ "allRows": false }), "filters"),
        (json!({ "filters": [] }), "filters"),
        (json!({ "filters": [], "allRows": true }), "filters"),
        (json!({ "filters": [east], "allRows": true }), "filters"),
        (filtered(json!({ "column": "Region" })), "values"),
        (filtered(json!({ "column": "Region", "operator": "NOT_IN", "values": [] })), "values"),
        (
            filtered(json!({ "column": "Region", "values": ["East"], "userAttribute": "region" })),
            "values",
        ),
        (
            filtered(
                json!({ "column": "Region", "operator": "NOT_IN", "userAttribute": "region" }),
            ),
            "operator",
        ),
        (filtered(json!({ "column": "Region", "userAttribute": " " })), "userAttribute"),
        (filtered(json!({ "column": "region", "values": ["East"] })), "column"),
        (filtered(json!({ "column": "Amount", "values": ["East"] })), "values"),
        (filtered(json!({ "column": "Region", "operator": "CONTAINS", "values": [""] })), "values"),
    ] {
        bad["granteeId"] = everyone.as_str().into();
        let reply = owner.try_rules(data, &[all_rows(everyone), bad]).await;
        assert_eq!(reply.extension("index"), 1);
        reply.bad(field);
    }
    let foreigner = world.root.new_domain("other").await;
    owner.try_rules(data, &[all_rows(&foreigner.id)]).await.refused_in("NOT_FOUND", "granteeId");
    let long = |count: usize| rule(everyone, "Region", json!(vec!["x".repeat(1_000); count]));
    for (rules, field) in [
        (vec![all_rows(everyone); 1_001], "rules"),
        (vec![long(30); 9], "rules"),
        (vec![long(33)], "filters"),
        (vec![json!({ "granteeId": everyone, "filters": vec![east; 21] })], "filters"),
    ] {
        owner.try_rules(data, &rules).await.refused_in("LIMIT_EXCEEDED", field);
    }
    let untouched = json!({ "enabled": false, "version": 0, "rules": [] });
    let selection = "rowRules { enabled version rules { allRows } }";
    assert_eq!(world.admin.node(data, "DataSet", selection).await["rowRules"], untouched);
    assert_eq!(author.node(data, "DataSet", selection).await["rowRules"], Value::Null);
}

#[tokio::test]
async fn a_thousand_rules_work_and_a_read_that_would_take_too_many_values_is_refused() {
    let Company { world, owner, author, everyone, data, view, .. } = &Company::new().await;
    let rules = Vec::from_iter((3..1_003).map(|amount| rule(everyone, "Amount", json!([amount]))));
    owner.set_rules(data, &rules).await;
    assert_eq!(total(author, view).await, 28);

    let values = Vec::from_iter((0..1_000).map(|number| number.to_string()));
    world
        .admin
        .set_attribute(everyone, "all", &Vec::from_iter(values.iter().map(String::as_str)))
        .await;
    owner.set_rules(data, &vec![rule_by_attribute(everyone, "Amount", "all"); 101]).await;
    author.view_data(view, json!({})).await.refused("LIMIT_EXCEEDED");
}

#[tokio::test]
async fn rules_can_be_on_before_the_first_row_and_a_changed_column_is_a_conflict() {
    let Company { owner, author, everyone, .. } = &Company::new().await;
    let data = owner.data_set("Empty").await;
    owner.share(&data, &author.id, "VIEWER").await;
    owner.try_rules(&data, &[rule(everyone, "Key", json!(["a"]))]).await.refused("CONFLICT");
    owner.set_rules(&data, &[]).await;
    owner.import(&data, "Key,n\na,1\nb,2", json!({})).await.ok();
    assert_eq!(author.rows(&data).await, json!([]));

    owner.set_rules(&data, &[json!({ "granteeId": everyone, "filters": [{ "column": "Key", "operator": "NOT_IN", "values": ["b"] }] })]).await;
    for (file, rows) in [
        ("Other,n\na,1", None),
        ("Key,n\n1.5,1", None),
        ("n,Key\n1,a\n2,b", Some(json!([[1, "a"]]))),
    ] {
        owner.redefine(&data, file).await;
        let saved = owner.node(&data, "DataSet", "rowRules { rules { broken } }").await;
        assert_eq!(saved["rowRules"]["rules"][0]["broken"], rows.is_none());
        match rows {
            Some(rows) => assert_eq!(author.rows(&data).await, rows),
            None => assert!(
                !author
                    .ask("dataRows", json!({ "dataSetId": data }), "totalCount")
                    .await
                    .refused("CONFLICT")
                    .contains("Key")
            ),
        }
        assert_ne!(owner.rows(&data).await, json!([]));
    }
}

#[tokio::test]
async fn a_damaged_rule_gives_nothing() {
    let Company { world, owner, author, everyone, data, view, .. } = &Company::new().await;
    owner.set_rules(data, &[all_rows(everyone)]).await;
    world.database.execute("UPDATE row_rules SET definition = '{'").await.unwrap();
    author.view_data(view, json!({})).await.refused("CONFLICT");
    owner.set_rules(data, &[all_rows(everyone)]).await;
    assert_eq!(total(author, view).await, 31);
}

#[tokio::test]
async fn an_import_by_key_keeps_the_rows_that_rules_hide_from_others() {
    let Company { owner, author, data, view, .. } = &Company::new().await;
    owner.set_rules(data, &[]).await;
    owner.share(data, &author.id, "EDITOR").await;
    let options = json!({ "mode": "REPLACE_MATCHING", "keyColumns": ["Region"] });
    author.import(data, "Region,Channel,Day,Amount\nEast,Web,2026-02-01,32", options).await.ok();
    assert_eq!(total(author, view).await, 54);
}

#[tokio::test]
async fn a_public_link_shows_nothing_while_rules_are_on() {
    let Company { world, owner, author, everyone, data, board, .. } = &Company::new().await;
    let link = json!({ "token": author.publish(board).await });
    for (enabled, code) in [(true, "FORBIDDEN"), (false, "OK")] {
        owner
            .change(
                "setRowRules",
                json!({ "dataSetId": data, "enabled": enabled, "rules": [all_rows(everyone)] }),
            )
            .await
            .ok();
        for selection in ["views { data { rows } }", "export { content }"] {
            assert_eq!(
                world.anonymous.ask("publication", link.clone(), selection).await.code(),
                code
            );
        }
    }
}

#[tokio::test]
async fn an_alarm_sees_its_creator_s_rows_and_a_limited_owner_does_not_see_it() {
    let Company { world, owner, author, reader, data, .. } = &Company::new().await;
    let joined = author
        .join(data, &author.data_set_of("Region\nEast\nWest").await, "Region", "Region")
        .await;
    author.share(&joined, &reader.id, "VIEWER").await;
    let west = rule(&reader.id, "Region", json!(["West"]));
    owner.set_rules(data, &[all_rows(&author.id), west.clone()]).await;
    let alarm = json!({ "dataSetId": joined, "name": "High", "indicator": sum("Amount"), "comparison": "AT_LEAST", "threshold": 10 });
    let alarm =
        text(&reader.mutate("createAlarm", alarm, "alarm { id }").await.ok()["alarm"]["id"]);
    let firings = async |caller: &Client| {
        caller
            .ask("node", json!({ "id": alarm }), "... on Alarm { firings { nodes { value } } }")
            .await
    };
    for (region, values) in [("East", json!([])), ("West", json!([34.0]))] {
        owner
            .change(
                "insertRows",
                json!({ "dataSetId": data, "rows": [{ "Region": region, "Amount": 32 }] }),
            )
            .await
            .ok();
        eventually("the evaluation", async || {
            world.database.count("alarms WHERE due IS NOT NULL").await == 0
        })
        .await;
        assert_eq!(pluck(&firings(reader).await.ok()["firings"], "value"), values);
    }
    let listed = async || author.all("alarms", json!({ "dataSetId": joined }), "id").await;
    let logged = async || {
        let kinds =
            pluck(&author.all("auditLog", json!({ "targetId": joined }), "kind").await, "kind");
        kinds.to_string().matches("ALARM").count()
    };
    assert_eq!((listed().await, logged().await), (json!([{ "id": alarm }]), 2));
    assert_eq!(pluck(&firings(author).await.ok()["firings"], "value"), json!([34.0]));
    owner.set_rules(data, &[rule(&author.id, "Region", json!(["East"])), west]).await;
    assert_eq!((listed().await, firings(author).await.ok()), (json!([]), Value::Null));
    assert_eq!(logged().await, 0);
    assert_eq!(firings(&world.admin).await.ok(), firings(reader).await.ok());
}

#[tokio::test]
async fn a_limit_on_an_owner_further_up_hides_other_people_s_alarms_too() {
    let Company { owner, author, reader, data, .. } = &Company::new().await;
    let inner = author.join(data, data, "Region", "Region").await;
    author.share(&inner, &reader.id, "VIEWER").await;
    let outer = reader.join(&inner, &inner, "Day", "Day").await;
    reader.share(&outer, &owner.id, "VIEWER").await;
    let alarm = json!({ "dataSetId": outer, "name": "High", "indicator": sum("Amount"), "comparison": "AT_LEAST", "threshold": 10 });
    owner.change("createAlarm", alarm).await.ok();
    for (authors, listed) in
        [(all_rows(&author.id), 1), (rule(&author.id, "Region", json!(["East"])), 0)]
    {
        owner.set_rules(data, &[all_rows(&reader.id), authors]).await;
        let alarms = reader.ask("alarms", json!({ "dataSetId": outer }), "totalCount").await.ok();
        assert_eq!(alarms["totalCount"], listed);
    }
    // The rules go with the data set, but what the alarm recorded stays.
    owner.change("deleteResource", json!({ "id": data, "cascade": true })).await.ok();
    assert_eq!(reader.all("alarms", json!({ "dataSetId": outer }), "id").await, json!([]));
}

#[tokio::test]
async fn the_log_has_each_rule_that_comes_or_goes() {
    let Company { world, owner, reader, everyone, data, .. } = &Company::new().await;
    let rules = [all_rows(&reader.id), rule_by_attribute(everyone, "Region", "region")];
    owner.set_rules(data, &rules).await;
    owner.set_rules(data, &rules).await;
    world.admin.change("deleteUser", json!({ "id": reader.id })).await.ok();
    let kinds = ["ROW_RULES_SET", "ROW_RULE_ADDED", "ROW_RULE_REMOVED"];
    let log = owner
        .all(
            "auditLog",
            json!({ "targetId": data, "kinds": kinds, "oldestFirst": true }),
            "kind subject { name } after",
        )
        .await;
    let filter =
        json!({ "column": "Region", "operator": "IN", "values": null, "userAttribute": "region" });
    let entry = |kind: usize, subject: Option<&str>, after: Value| json!({ "kind": kinds[kind], "subject": subject.map(|name| json!({ "name": name })), "after": after });
    let expected = [
        entry(0, None, json!({ "enabled": true, "version": 1 })),
        entry(1, Some("Reader"), json!({ "allRows": true })),
        entry(1, Some("Everyone"), json!({ "filters": [filter] })),
        entry(0, None, json!({ "enabled": true, "version": 2 })),
        entry(2, Some("Reader"), Value::Null),
    ];
    assert_eq!(log, json!(expected));
    let left = owner.node(data, "DataSet", "rowRules { rules { grantee { ... on Group { name } } filters { column operator values userAttribute } } }").await;
    assert_eq!(
        left["rowRules"]["rules"],
        json!([{ "grantee": { "name": "Everyone" }, "filters": [filter] }])
    );
}
