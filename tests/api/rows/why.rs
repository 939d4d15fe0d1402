use super::{Company, total};
use crate::harness::*;

async fn why(caller: &Client, id: &str, user: Option<&Client>) -> Reply {
    let selection =
        "extent explanation reasons { dataSet { name } user { name } isReader extent ruleIndexes }";
    caller
        .ask("rowAccess", json!({ "id": id, "userId": user.map(|user| &user.id) }), selection)
        .await
}

#[tokio::test]
async fn each_asker_learns_as_much_of_the_rules_as_is_theirs_to_know() {
    let Company { world, owner, author, reader, everyone, data, report, tile, .. } =
        &Company::new().await;
    let unruled = "Reader gets all rows of this tile, as its data has no row rules on.";
    assert_eq!(why(reader, tile, None).await.ok()["explanation"], unruled);

    let team = world.admin.group("Team", &[], &[&reader.id]).await;
    world.admin.set_attribute(&reader.id, "region", &["East", "West"]).await;
    let filters = json!([{ "column": "Amount", "operator": "NOT_IN", "values": [4] }, { "column": "Amount", "operator": "AT_MOST", "values": [8] }]);
    let rules = [
        rule(&author.id, "Channel", json!(["Web"])),
        rule_by_attribute(everyone, "Region", "region"),
        json!({ "granteeId": team, "filters": filters }),
    ];
    owner.set_rules(data, &rules).await;
    assert_eq!(total(reader, tile).await, 3);

    let whole = why(&world.admin, tile, Some(reader)).await.ok();
    assert_eq!(
        whole["explanation"],
        "Reader gets only some rows of this tile. Of the data set \"Data\", Reader gets the rows where \"Region\" is \"East\" or \
         \"West\" (their attribute \"region\"), by rule 2 for everyone; and the rows where \"Amount\" is not 4 and \"Amount\" is at \
         most 8, by rule 3 for the group \"Team\". Of the data set \"Data\", Author, who owns the report \"Sales\", gets the rows \
         where \"Channel\" is \"Web\", by rule 1 for them; and no rows by rule 2 for everyone, as they have no attribute \"region\". \
         A reader gets a row only if every owner on the way gets it too."
    );
    assert_eq!(pluck(&whole["reasons"], "ruleIndexes"), json!([[1, 2], [0, 1]]));

    // The tile is lent, so they know neither its report nor its data set, and reach only "Amount".
    let own = why(reader, tile, None).await.ok();
    assert_eq!(
        own["explanation"],
        "Reader gets only some rows of this tile. Of a data set behind it, Reader gets the rows where another column passes a test, \
         by a rule for everyone; and the rows where \"Amount\" is none of certain values and \"Amount\" is at most 8, by a rule for \
         the group \"Team\". Of a data set behind it, an owner on the way gets only some rows. \
         A reader gets a row only if every owner on the way gets it too."
    );
    let unnamed = json!({ "dataSet": null, "user": null, "isReader": false, "extent": "SOME", "ruleIndexes": null });
    assert_eq!(own["reasons"][1], unnamed);

    let of_another = text(&why(author, tile, Some(reader)).await.ok()["explanation"]);
    assert!(
        of_another.contains("\"Data\", Reader gets only some rows. ")
            && !of_another.contains("Team"),
        "{of_another}"
    );
    let without_access = why(owner, data, Some(reader)).await.ok();
    assert_eq!(
        (&without_access["extent"], &without_access["reasons"][0]["extent"]),
        (&json!("NONE"), &json!("SOME"))
    );

    why(reader, tile, Some(author)).await.refused("FORBIDDEN");
    why(author, data, Some(reader)).await.refused("FORBIDDEN");
    for (caller, id) in [(reader, report), (reader, data), (owner, report), (owner, tile)] {
        why(caller, id, None).await.refused("NOT_FOUND");
    }
}

#[tokio::test]
async fn owning_a_dashboard_tells_nothing_of_others_rows_in_a_report_that_is_not_one_s_own() {
    let Company { owner, author, reader, data, report, view, board, .. } = &Company::new().await;
    owner.set_rules(data, &[]).await;
    author.share(report, &reader.id, "VIEWER").await;
    let tile = reader.tile(&reader.dashboard("Own").await, view).await;
    why(reader, &tile, Some(owner)).await.refused("FORBIDDEN");
    author.unshare(report, &reader.id).await;
    let closed =
        json!({ "extent": "NONE", "explanation": "Reader cannot view this tile.", "reasons": [] });
    assert_eq!(why(reader, &tile, None).await.ok(), closed);
    why(reader, board, None).await.bad("id");
}

#[tokio::test]
async fn an_owner_sees_a_data_set_as_a_user_would_before_and_after_saving() {
    let Company { world, owner, author, reader, everyone, data, .. } = &Company::new().await;
    world.admin.set_attribute(&reader.id, "region", &["West"]).await;
    world.admin.change("setAttributeOpen", json!({ "name": "region", "open": true })).await.ok();
    let rules = [rule_by_attribute(everyone, "Region", "region")];
    let look = async |caller: &Client, view_as: Value| {
        caller
            .ask(
                "dataRows",
                json!({ "dataSetId": data, "viewAs": view_as }),
                "restricted totalCount nodes { id values }",
            )
            .await
    };
    let west = json!({ "restricted": true, "totalCount": 1, "nodes": [{ "id": null, "values": ["West", "Web", "2026-01-02", 2] }] });
    assert_eq!(look(owner, json!({ "userId": reader.id, "rules": rules })).await.ok(), west);
    assert_eq!(look(owner, json!({ "userId": reader.id })).await.ok()["totalCount"], 5);
    owner.set_rules(data, &rules).await;
    assert_eq!(look(&world.admin, json!({ "userId": reader.id })).await.ok(), west);

    look(owner, json!({ "userId": reader.id, "rules": [{ "granteeId": everyone }] }))
        .await
        .bad("filters");
    for view_as in [
        json!({ "userId": owner.id }),
        json!({ "userId": author.id, "rules": [all_rows(everyone)] }),
    ] {
        look(author, view_as).await.refused("FORBIDDEN");
    }
    let joined = author.join(data, data, "Region", "Region").await;
    author
        .ask(
            "dataRows",
            json!({ "dataSetId": joined, "viewAs": { "userId": owner.id } }),
            "totalCount",
        )
        .await
        .bad("dataSetId");
}

#[tokio::test]
async fn a_lent_tile_names_no_column_of_the_report_s_other_views() {
    let Company { owner, author, reader, everyone, data, report, tile, .. } = &Company::new().await;
    owner.set_rules(data, &[rule(everyone, "Region", json!(["East"]))]).await;
    author.view(report, json!({ "groupBy": ["Region"], "indicators": [sum("Amount")] })).await;
    let names_it =
        async || text(&why(reader, tile, None).await.ok()["explanation"]).contains("Region");
    assert!(!names_it().await);
    author.share(report, &reader.id, "NO_CONTROLS").await;
    assert!(names_it().await);
}

#[tokio::test]
async fn a_report_is_no_way_to_ask_about_the_rows_of_those_who_cannot_view_it() {
    let Company { world, owner, author, data, report, .. } = &Company::new().await;
    owner.set_rules(data, &[]).await;
    assert_eq!(why(author, report, Some(&world.admin)).await.ok()["reasons"], json!([]));
    assert_eq!(why(&world.admin, report, Some(owner)).await.ok()["reasons"][0]["extent"], "ALL");
}

#[tokio::test]
async fn a_value_of_the_wrong_type_and_a_broken_rule_are_explained_as_such() {
    let Company { world, owner, author, everyone, data, .. } = &Company::new().await;
    owner.set_rules(data, &[rule_by_attribute(everyone, "Amount", "n")]).await;
    let explained = async |extent: &str, words: &str| {
        let answer = why(author, data, None).await.ok();
        assert!(
            answer["extent"] == extent && text(&answer["explanation"]).contains(words),
            "{answer}"
        );
    };
    world.admin.set_attribute(&author.id, "n", &["abc"]).await;
    explained("NONE", "no value of their attribute \"n\" is of the column's type").await;
    world.admin.set_attribute(&author.id, "n", &["abc", "2"]).await;
    explained("SOME", "\"Amount\" is \"2\" (their").await;
    owner.redefine(data, "Other\na").await;
    explained("NONE", "must save its rules anew. Otherwise the following would hold.").await;
}
