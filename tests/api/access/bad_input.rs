use crate::harness::*;

#[tokio::test]
async fn bad_input_names_its_field_and_changes_nothing() {
    let world = World::new().await;
    let (me, other) = (
        world.user("me", &["DOMAIN_ADMIN", "DATA_MANAGER", "REPORT_EDITOR"]).await,
        world.admin.id.clone(),
    );
    let (data, board) = (me.data_set("Data").await, me.dashboard("Board").await);
    let history = me.history().await;

    let user = |field: &str, value: Value| {
        let mut input = json!({ "name": "New", "email": "new@x.example" });
        input[field] = value;
        input
    };
    let share = |field: &str, value: Value| {
        let mut bad = grant(&board, &other, "VIEWER");
        bad[field] = value;
        json!({ "grants": [grant(&data, &other, "VIEWER"), bad] })
    };
    for name in ["", "  ", "\u{200b}", "a\0b", "two\nlines", &"x".repeat(201)] {
        for mutation in ["createDataSet", "createDashboard", "createGroup", "updateProfile"] {
            me.change(mutation, json!({ "name": name })).await.bad("name");
        }
        me.change("updateResource", json!({ "id": board, "name": name })).await.bad("name");
        me.change("createUser", user("name", json!(name))).await.bad("name");
    }
    for email in [
        "",
        "plain",
        "a@",
        "a b@x.example",
        "Name <a@x.example>",
        "a@x.example\0",
        "a@b@x.example",
        "a\u{200b}@x.example",
    ] {
        me.change("createUser", user("email", json!(email))).await.bad("email");
    }
    for id in ["", "42", "res_short", &format!("{board}A"), "res_\0", &other] {
        me.change("deleteResource", json!({ "id": id })).await.bad("id");
        me.ask("checkAccess", json!({ "checks": [{ "resourceId": id, "action": "VIEW" }] }), "")
            .await
            .bad("resourceId");
    }
    for (field, value) in [
        ("password", "too short"),
        ("password", "has a NUL \0 in it"),
        ("password", &"p".repeat(257)),
        ("language", "not a tag"),
        ("timeZone", "Mars/Olympus"),
    ] {
        me.change("createUser", user(field, json!(value))).await.bad(field);
    }
    for (field, value) in [
        ("expiresAt", json!(in_minutes(-1))),
        ("expiresAt", json!("tomorrow")),
        ("expiresAt", json!("9999-12-31T23:59:59-12:00")),
        ("expireAt", json!(in_minutes(5))),
        ("granteeId", json!(me.id)),
        ("granteeId", json!(data)),
        ("level", json!("OWNER")),
    ] {
        me.change("share", share(field, value)).await.bad(field);
    }
    me.change("share", share("resourceId", json!(data))).await.bad("granteeId");
    me.change("share", json!({ "grants": [grant(&data, &other, "NO_CONTROLS")] }))
        .await
        .bad("controls");
    let mut editor = grant(&board, &other, "EDITOR");
    editor["controls"] = json!("ALL_CONTROLS");
    me.change("share", json!({ "grants": [editor] })).await.bad("controls");
    me.change("updateResource", json!({ "id": board, "description": "a\0b" }))
        .await
        .bad("description");
    me.change("createReport", json!({ "name": "x", "dataSetId": board })).await.bad("dataSetId");
    for (field, value) in
        [("after", json!("nonsense")), ("first", json!(-1)), ("search", json!("a\0"))]
    {
        me.ask("resources", json!({ field: value }), "totalCount").await.bad(field);
    }
    me.ask("resources", json!({ "first": 501 }), "totalCount")
        .await
        .refused_in("LIMIT_EXCEEDED", "first");
    for slug in ["Upper", "-dash", "white space", ""] {
        world
            .root
            .change(
                "createDomain",
                json!({ "slug": slug, "name": "x", "adminEmail": "a@x.example", "adminName": "a" }),
            )
            .await
            .bad("slug");
    }
    world.root.change("createUser", user("name", json!("Homeless"))).await.bad("domainId");

    assert_eq!(me.history().await, history);
    assert_eq!(me.node(&data, "DataSet", "shares { totalCount }").await["shares"]["totalCount"], 0);
}

#[tokio::test]
async fn an_absent_variable_does_not_hide_a_misspelt_field() {
    let world = World::new().await;
    let me = world.maker("me").await;
    let variables = json!({ "id": me.dashboard("Board").await, "to": world.admin.id });
    let share = |expiry: &str| {
        format!("mutation($id: ID!, $to: ID!, $controls: ControlType, $level: ShareLevel = VIEWER) {{ share(input: {{ grants: [
            {{ resourceId: $id, granteeId: $to, level: $level, controls: $controls, {expiry}: \"2999-01-01T01:00:00+01:00\" }}
        ] }}) {{ resources {{ shares {{ nodes {{ controls expiresAt }} }} }} }} }}")
    };
    me.send(&share("expireAt"), variables.clone()).await.bad("expireAt");
    let made = me.send(&share("expiresAt"), variables).await.ok();
    assert_eq!(
        made["share"]["resources"][0]["shares"]["nodes"],
        json!([{ "controls": "NO_CONTROLS", "expiresAt": "2999-01-01T00:00:00Z" }])
    );
}

#[tokio::test]
async fn duplicates_are_conflicts_whatever_their_letter_case() {
    let world = World::new().await;
    let other = world.root.new_domain("other").await;
    for (mutation, field, first, second) in [
        (
            "createUser",
            "email",
            json!({ "name": "a", "email": "žofie@x.example" }),
            json!({ "name": "b", "email": "ŽOFIE@X.example" }),
        ),
        ("createGroup", "name", json!({ "name": "Účetní" }), json!({ "name": "úČET\u{200b}NÍ" })),
    ] {
        world.admin.change(mutation, first).await.ok();
        world.admin.change(mutation, second.clone()).await.refused_in("CONFLICT", field);
        other.change(mutation, second).await.ok();
    }
    let again =
        json!({ "slug": "acme", "name": "x", "adminEmail": "a@x.example", "adminName": "a" });
    world.root.change("createDomain", again).await.refused_in("CONFLICT", "slug");
}
