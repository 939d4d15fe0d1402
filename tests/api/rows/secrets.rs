//! Row rules and explanations tell no value that their asker could not read directly.

use super::*;

#[tokio::test]
async fn an_owner_learns_an_attributes_values_only_once_it_is_open() {
    let Company { world, owner, reader, everyone, .. } = &Company::new().await;
    let admin = &world.admin;
    admin.set_attribute(&reader.id, "payBand", &["B7"]).await;
    let data = owner.data_set_of("Band\nB6\nB7").await;
    let rules = [rule_by_attribute(everyone, "Band", "payBand")];
    owner.share(&data, everyone, "VIEWER").await;
    owner.set_rules(&data, &rules).await;
    assert_eq!(reader.rows(&data).await, json!([["B7"]]));

    let learns = async |asker: &Client| {
        let question = json!({ "id": data, "userId": reader.id });
        let why =
            asker.ask("rowAccess", question, "explanation reasons { explanation }").await.ok();
        assert!(text(&why["explanation"]).contains("payBand"), "{why}");
        let told = why.to_string().contains("B7");
        for view_as in [json!({}), json!({ "rules": rules })] {
            let view_as = merged(view_as, json!({ "userId": reader.id }));
            let asked = json!({ "dataSetId": data, "viewAs": view_as });
            let reply = asker.ask("dataRows", asked, "totalCount").await;
            assert_eq!(reply.code(), if told { "OK" } else { "FORBIDDEN" });
        }
        told
    };
    let set_open = async |user: &Client, open| {
        let input = json!({ "name": " payBand ", "open": open });
        user.mutate("setAttributeOpen", input, "domain { openAttributes }").await
    };
    assert_eq!((learns(owner).await, learns(admin).await), (false, true));
    set_open(owner, true).await.refused("FORBIDDEN");
    assert_eq!(set_open(admin, true).await.ok()["domain"]["openAttributes"], json!(["payBand"]));
    assert!(learns(owner).await);
    set_open(admin, false).await.ok();
    assert!(!learns(owner).await);

    let history = admin.history().await;
    let last = history.as_array().unwrap().last().unwrap();
    assert_eq!(last["before"], json!({ "openAttributes": ["payBand"] }));
}

#[tokio::test]
async fn a_report_tells_its_owners_attributes_neither_unasked_nor_to_who_writes_the_rules() {
    let Company { world, owner, author, reader, everyone, data, report, view, .. } =
        &Company::new().await;
    world.admin.set_attribute(&reader.id, "region", &["West"]).await;
    owner.share(data, everyone, "VIEWER").await;
    owner
        .set_rules(data, &[rule_by_attribute(everyone, "Region", "region"), all_rows(&author.id)])
        .await;
    author.share(report, everyone, "VIEWER").await;
    author.transfer(report, &reader.id).await.ok();
    let is_refused = async |user: &Client, remedy| {
        assert!(
            user.view_data(view, json!({})).await.refused("FORBIDDEN").contains::<&str>(remedy)
        );
    };
    is_refused(author, "resumeData").await;
    let readers = owner
        .all("dataReaders", json!({ "dataSetId": data }), "user { name } routes { kind extent }")
        .await;
    let by_report = json!({ "kind": "REPORT", "extent": "NONE" });
    assert_eq!(
        (&readers[1]["user"]["name"], &readers[1]["routes"][1]),
        (&json!("Author"), &by_report)
    );
    assert_eq!(total(reader, view).await, 2);

    let mut socket =
        Socket::subscribed(author, "myAccessChanged", json!({}), "resources { rowsChanged }").await;
    socket.event().await;
    reader.change("resumeData", json!({ "resourceId": report })).await.ok();
    assert_eq!(socket.event().await["resources"][0]["rowsChanged"], true);
    assert_eq!(total(author, view).await, 2);

    is_refused(owner, "\"region\"").await;
    world.admin.change("setAttributeOpen", json!({ "name": "region", "open": true })).await.ok();
    assert_eq!(total(owner, view).await, 2);
}

#[tokio::test]
async fn a_user_who_builds_on_a_gift_passes_their_rows_on_by_choice() {
    let Company { world, owner, author, reader, everyone, data, .. } = &Company::new().await;
    world.admin.set_attribute(&reader.id, "region", &["West"]).await;
    owner.share(data, everyone, "VIEWER").await;
    let rules = [rule_by_attribute(everyone, "Region", "region"), all_rows(&author.id)];
    owner.set_rules(data, &rules).await;
    let join = author.join(data, data, "Day", "Day").await;
    author.transfer(&join, &reader.id).await.ok();
    let report = reader.report_on(&join, "On a gift").await;
    let view = reader.view(&report, json!({ "groupBy": [], "indicators": [sum("Amount")] })).await;
    reader.share(&report, &author.id, "VIEWER").await;
    assert_eq!(total(author, &view).await, 2);

    let shown = "user { name } routes { extent steps { resourceId } }";
    let readers = owner.all("dataReaders", json!({ "dataSetId": data }), shown).await;
    let route =
        json!({ "extent": "SOME", "steps": [{ "resourceId": join }, { "resourceId": report }] });
    assert!(readers[1]["routes"].as_array().unwrap().contains(&route), "{readers}");
}

#[tokio::test]
async fn the_translations_of_a_join_name_no_member_once_a_source_is_deleted() {
    let Company { owner, author, reader, data, .. } = &Company::new().await;
    let rules = [all_rows(&author.id), rule(&reader.id, "Region", json!(["East"]))];
    owner.set_rules(data, &rules).await;
    let join =
        author.join(data, &author.data_set_of("Channel\nWeb").await, "Channel", "Channel").await;
    author.share(&join, &reader.id, "VIEWER").await;
    let members = ["East", "West"].map(|member| json!({ "member": member, "label": "x" }));
    let columns = json!([{ "column": "Region", "label": "Kraj", "members": members }]);
    let translation = json!({ "dataSetId": join, "language": "cs", "columns": columns });
    author.change("setTranslations", translation).await.ok();
    let seen = async || {
        let asked = json!({ "dataSetId": join });
        let found = reader.ask("translations", asked, "columns { members { member } }").await.ok();
        pluck(&found[0]["columns"][0]["members"], "member")
    };
    assert_eq!(seen().await, json!(["East"]));
    owner.change("deleteResource", json!({ "id": data, "cascade": true })).await.ok();
    assert_eq!(seen().await, json!([]));
}

#[tokio::test]
async fn a_broken_rule_beside_one_for_all_rows_gives_no_rows_in_any_answer() {
    let Company { owner, reader, data, .. } = &Company::new().await;
    owner.share(data, &reader.id, "VIEWER").await;
    owner
        .set_rules(data, &[all_rows(&reader.id), rule(&reader.id, "Region", json!(["East"]))])
        .await;
    owner.redefine(data, "Amount\n1").await;

    let why = owner.ask(
        "rowAccess",
        json!({ "id": data, "userId": reader.id }),
        "extent reasons { extent }",
    );
    assert_eq!(why.await.ok(), json!({ "extent": "NONE", "reasons": [{ "extent": "NONE" }] }));
    let readers = owner
        .all("dataReaders", json!({ "dataSetId": data }), "user { id } routes { extent }")
        .await;
    let theirs = readers.as_array().unwrap().iter().find(|node| node["user"]["id"] == *reader.id);
    assert_eq!(pluck(&theirs.unwrap()["routes"], "extent"), json!(["NONE", "NONE"]));
    let counted = reader.ask("node", json!({ "id": data }), "... on DataSet { rowCount }").await;
    assert_eq!((counted.code(), &counted.data()["rowCount"]), ("CONFLICT", &Value::Null));
}

#[tokio::test]
async fn the_spaces_of_a_contained_text_count() {
    let Company { owner, reader, .. } = &Company::new().await;
    let data = owner.data_set_of("Name\nSALES EU\nNEUTRON US\nEUROPE").await;
    owner.share(&data, &reader.id, "VIEWER").await;
    let report = owner.report_on(&data, "Names").await;
    let contains =
        |operator, part| json!([{ "column": "Name", "operator": operator, "values": [part] }]);
    for (operator, part, expected) in [
        ("CONTAINS", " EU", json!([["SALES EU"]])),
        ("CONTAINS_IGNORING_CASE", " eu", json!([["SALES EU"]])),
        ("CONTAINS", "EU ", json!([])),
        ("CONTAINS", " ", json!([["NEUTRON US"], ["SALES EU"]])),
    ] {
        let filters = contains(operator, part);
        let view = owner
            .view(&report, json!({ "groupBy": ["Name"], "indicators": [], "filters": filters }))
            .await;
        assert_eq!(owner.view_data(&view, json!({})).await.ok()["rows"], expected, "{part:?}");
        owner.set_rules(&data, &[json!({ "granteeId": reader.id, "filters": filters })]).await;
        let mut rows = reader.rows(&data).await;
        rows.as_array_mut().unwrap().sort_by_key(Value::to_string);
        assert_eq!(rows, expected, "{part:?}");
    }
    let empty = json!({ "granteeId": reader.id, "filters": contains("CONTAINS", "") });
    owner.try_rules(&data, &[empty]).await.bad("values");
}

#[tokio::test]
async fn a_token_for_access_questions_is_told_only_names() {
    let Company { world, owner, reader, data, .. } = &Company::new().await;
    let team = world.admin.group("Team", &["DATA_MANAGER"], &[&reader.id]).await;
    world.admin.set_attribute(&team, "payBand", &["B7"]).await;
    owner.share(data, &team, "VIEWER").await;
    let sources = "sources { group { name roles attributes { name } memberCount manageable } }";
    let by_name = json!({ "name": "Team", "roles": null, "attributes": null, "memberCount": null, "manageable": false });
    let question = json!({ "resourceId": data, "userId": reader.id });
    for user in [&world.admin, reader] {
        for (scope, is_cut) in [("ACCESS_QUESTIONS", true), ("READ_ONLY", false)] {
            let access = user
                .api_token(scope)
                .await
                .ask("effectiveAccess", question.clone(), sources)
                .await
                .ok();
            assert_eq!(access["sources"][0]["group"] == by_name, is_cut, "{access}");
        }
    }
    let token = world.admin.api_token("ACCESS_QUESTIONS").await;
    let shown = format!(
        "resource {{ owner {{ email }} ... on Dashboard {{ published }} }} access {{ {sources} }}"
    );
    let reach = token.all("userAccess", json!({ "userId": reader.id }), &shown).await;
    assert_eq!(reach[0]["resource"], json!({ "owner": { "email": null }, "published": null }));
    assert_eq!(reach[1]["access"]["sources"][0]["group"], by_name);
}
