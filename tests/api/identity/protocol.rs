//! SCIM beyond what the vendors send: its filters, its projections and its errors.

use reqwest::Method;

use super::directory::*;
use crate::harness::*;

#[tokio::test]
async fn filters_have_every_operator_and_its_precedence() {
    let world = World::new().await;
    let directory = Directory::of(&world.admin, "USER_MANAGER").await;
    for (name, more) in [
        ("ann", json!({ "title": "Účetní \"A\"" })),
        ("bob", json!({ "active": false })),
        ("cy", json!({ "title": "Lead" })),
    ] {
        directory.post("/Users", merged(employee(name), more)).await.is(201);
        world.advance_minutes(2);
    }
    let since = format!("meta.created gt \"{}\"", in_minutes(1));
    for (filter, expected) in [
        (r#"USERNAME Eq "ann""#, "ann"),
        (r#"urn:ietf:params:scim:schemas:core:2.0:User:userName ne "ann""#, "bob cy"),
        (r#"title eq "ÚČETNÍ \"a\"""#, "ann"),
        (r#"userName sw "b" or userName ew "y""#, "bob cy"),
        (r#"emails co "n@acme""#, "ann"),
        (r#"userName gt "ann" and userName le "bob""#, "bob"),
        (r#"userName ge "cy" or userName lt "bob""#, "ann cy"),
        ("title pr", "ann cy"),
        ("title eq null", "bob"),
        ("not(active eq true)", "bob"),
        (r#"userName eq "ann" or userName eq "cy" and title eq "none""#, "ann"),
        (r#"(userName eq "ann" or userName eq "cy") and title eq "lead""#, "cy"),
        (r#"userName eq "ann" or active eq false"#, "ann bob"),
        (r#"userName eq "a\u0000' OR 1=1 --""#, ""),
        (&since, "bob cy"),
    ] {
        let found =
            pluck(&directory.search("/Users", filter).await.is(200)["Resources"], "userName");
        assert_eq!(found, Value::from_iter(expected.split_whitespace()), "{filter}");
    }
    let search =
        json!({ "filter": "title pr", "startIndex": 2, "count": 5, "attributes": ["userName"] });
    let page = directory.post("/Users/.search", search).await.is(200);
    assert_eq!(
        (&page["totalResults"], pluck(&page["Resources"], "userName")),
        (&json!(2), json!(["cy"]))
    );

    for name in ["first", "second"] {
        directory.group(name, &[]).await;
    }
    for (search, total, expected) in [
        (json!({ "startIndex": 3, "count": 2 }), 5, json!(["User", "Group"])),
        (json!({ "startIndex": 5 }), 5, json!(["Group"])),
        (json!({ "filter": "userName eq \"ann\"" }), 1, json!(["User"])),
    ] {
        let page = directory.post("/.search", search).await.is(200);
        assert_eq!(
            (&page["totalResults"], pluck(&page["Resources"], "meta.resourceType")),
            (&json!(total), expected)
        );
    }

    let deep = format!("{}title pr{}", "(".repeat(200), ")".repeat(200));
    for filter in [
        "",
        "userName",
        "userName eq",
        "userName eq ann",
        "userName eq \"a",
        "nope eq \"a\"",
        "active gt true",
        "title pr ž",
        "(title pr",
        "meta.created gt \"x\"",
        &deep,
    ] {
        directory.search("/Users", filter).await.refused(400, "invalidFilter");
    }
    directory.search("/Groups", "members pr").await.refused(400, "invalidFilter");
}

#[tokio::test]
async fn in_a_large_domain_a_filter_needs_an_equality_that_is_looked_up() {
    let world = World::new().await;
    let directory = Directory::of(&world.admin, "USER_MANAGER").await;
    for number in 0..21 {
        directory
            .post(
                "/Users",
                merged(employee(&format!("user{number}")), json!({ "displayName": "Same" })),
            )
            .await
            .is(201);
    }
    let repeated = [r#"displayName eq "Same""#; 100].join(" or ");
    assert_eq!(directory.search("/Users", &repeated).await.is(200)["totalResults"], 21);

    let ann = directory.user("ann").await;
    let numbers = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000)";
    let copies = format!(
        "{numbers} INSERT INTO principals SELECT DISTINCT domain_id, i FROM scim_records, n;
         {numbers} INSERT INTO scim_records SELECT DISTINCT domain_id, i, kind, '{{}}', adopted, -i, 0, 0, TRUE, CAST(NULL AS BIGINT) FROM scim_records, n"
    );
    world.database.execute(&copies).await.unwrap();
    directory.search("/Users", r#"userName sw "ann""#).await.refused(400, "tooMany");
    assert_eq!(
        directory.find("/Users", r#"userName sw "ann" and emails eq "ann@acme.example""#).await,
        json!([ann])
    );
}

#[tokio::test]
async fn attributes_select_parts_of_a_resource() {
    let world = World::new().await;
    let directory = Directory::of(&world.admin, "USER_MANAGER").await;
    let more = json!({ "name": { "givenName": "Ann", "familyName": "Sample" }, ENTERPRISE: { "department": "Sales", "division": "East" } });
    let whole = directory.post("/Users", merged(employee("ann"), more)).await.is(201);
    let expected = json!({ "id": whole["id"], "schemas": whole["schemas"], "name": { "givenName": "Ann" }, ENTERPRISE: { "division": "East" } });
    for query in [
        format!("attributes=NAME.givenName,{ENTERPRISE}:division,unknown"),
        format!(
            "excludedAttributes=id,meta,userName,emails,active,name.familyName,{ENTERPRISE}:department"
        ),
    ] {
        assert_eq!(
            directory.get(&format!("/Users/{}?{query}", text(&whole["id"]))).await.is(200),
            expected,
            "{query}"
        );
    }
}

#[tokio::test]
async fn a_bad_request_gets_scims_error_and_changes_nothing() {
    let world = World::new().await;
    let directory = Directory::of(&world.admin, "USER_MANAGER").await;
    let (ann, bob) = (directory.user("ann").await, directory.user("bob").await);
    let (group, local) =
        (directory.group("Sales", &[&ann]).await, world.admin.invite("Local", &[]).await);
    directory.group("Taken", &[]).await;
    let before =
        (world.admin.history().await, directory.read(&ann).await, directory.read(&group).await);

    let replace =
        |path: &str, value: Value| json!({ "op": "replace", "path": path, "value": value });
    for (id, operation, status, scim_type) in [
        (&ann, json!({ "op": "move", "path": "title" }), 400, "invalidSyntax"),
        (&ann, json!({ "op": "remove" }), 400, "noTarget"),
        (&ann, json!({ "op": "add", "path": "title" }), 400, "invalidValue"),
        (&ann, json!({ "op": "remove", "path": "userName" }), 400, "mutability"),
        (&ann, replace("id", json!("x")), 400, "mutability"),
        (&ann, replace("nope", json!("x")), 400, "invalidPath"),
        (&ann, replace("emails[type eq", json!("x")), 400, "invalidPath"),
        (&ann, replace("emails[type co \"x\"].value", json!("x@acme.example")), 400, "noTarget"),
        (
            &ann,
            replace(&format!("emails[{}type pr].value", "type pr or ".repeat(4)), json!("x")),
            400,
            "invalidPath",
        ),
        (
            &ann,
            json!({ "op": "add", "path": "emails", "value": Value::from_iter((0..100).map(|n| json!({ "value": n }))) }),
            400,
            "invalidValue",
        ),
        (&ann, replace("active", json!("no")), 400, "invalidValue"),
        (&ann, replace("userName", json!(" ")), 400, "invalidValue"),
        (&ann, replace("title", json!("x".repeat(20_000))), 400, "invalidValue"),
        (&ann, replace("emails", json!([{ "value": "no address" }])), 400, "invalidValue"),
        (&ann, replace("userName", json!("BOB")), 409, "uniqueness"),
        (&ann, replace("emails", employee("bob")["emails"].clone()), 409, "uniqueness"),
        (&group, replace("displayName", json!("taken")), 409, "uniqueness"),
        (&group, replace("displayName", json!("a\0")), 400, "invalidValue"),
        (
            &group,
            json!({ "op": "add", "path": "members", "value": members(&[&bob, &local]) }),
            400,
            "invalidValue",
        ),
        (&group, replace("members", members(&[&group])), 400, "invalidValue"),
        (
            &group,
            json!({ "op": "remove", "path": "members", "value": [{ "display": "ann" }] }),
            400,
            "invalidValue",
        ),
        (
            &group,
            json!({ "op": "remove", "path": "members[display eq \"ann\"]" }),
            400,
            "invalidFilter",
        ),
    ] {
        directory
            .patch(id, json!([replace("displayName", json!("Changed")), operation]))
            .await
            .refused(status, scim_type);
    }
    for body in [
        json!({ "userName": "cy" }),
        merged(employee("cy"), json!({ "userName": null })),
        merged(employee("cy"), json!({ "name": "Cy" })),
    ] {
        directory.post("/Users", body.clone()).await.refused(400, "invalidValue");
        directory.put(&ann, body).await.refused(400, "invalidValue");
    }
    let raw = async |body: String| {
        Answer::read(directory.0.request(Method::POST, "/scim/v2/Users").body(body)).await
    };
    for body in ["", "{", "[]"] {
        raw(body.into()).await.refused(400, "invalidSyntax");
    }
    directory.get("/Users?count=many").await.refused(400, "invalidValue");
    for path in
        ["", "/Nope", "/Users/nope", "/Schemas/nope", &format!("/Users/{group}"), &path_of(&local)]
    {
        directory.get(path).await.refused(404, "");
    }
    directory.send(Method::DELETE, "/Users", None).await.refused(405, "");
    directory.post("/Bulk", json!({})).await.refused(501, "");
    assert_eq!(
        (world.admin.history().await, directory.read(&ann).await, directory.read(&group).await),
        before
    );
}

#[tokio::test]
async fn a_repeated_request_is_no_change_and_any_text_comes_back_as_it_was() {
    let world = World::new().await;
    let directory = Directory::of(&world.admin, "USER_MANAGER").await;
    let odd = merged(
        employee("ann"),
        json!({ "userName": "ACME\\ann'\0", "title": "<b>\n", "timezone": "Nowhere" }),
    );
    let made = directory.post("/Users", odd.clone()).await.is(201);
    let id = text(&made["id"]);
    assert_eq!(merged(made.clone(), odd.clone()), made);
    let group = directory.group("Sales", &[&id]).await;

    let history = world.admin.history().await;
    world.advance_minutes(1);
    assert_eq!(directory.put(&id, odd).await.is(200), made);
    directory.change_members(&group, "replace", &[&id]).await.is(204);
    assert_eq!(world.admin.history().await, history);
}
