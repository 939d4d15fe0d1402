//! The forms that Entra ID and Okta send. They are written out here, not recorded.

use reqwest::Method;

use super::directory::*;
use crate::harness::*;

const CORE_USER: &str = "urn:ietf:params:scim:schemas:core:2.0:User";
const PROFILE: &str = "name email jobTitle phone language timeZone active externalId hasPassword";

async fn begin() -> (World, Directory) {
    let world = World::new().await;
    let directory = Directory::of(&world.admin, "USER_MANAGER").await;
    (world, directory)
}

async fn member_names(world: &World, group: &str) -> Value {
    pluck(&world.admin.node(group, "Group", "members { nodes { name } }").await["members"], "name")
}

fn entra_user() -> Value {
    json!({
        "schemas": [CORE_USER, ENTERPRISE], "externalId": "ann.s", "userName": "AS0017@tenant.example", "active": true,
        "displayName": "Ann Sample", "title": "Analyst", "preferredLanguage": "cs-CZ",
        "name": { "formatted": "Ann Sample", "familyName": "Sample", "givenName": "Ann" },
        "emails": [{ "primary": true, "type": "work", "value": "Ann.Sample@acme.example" }],
        "phoneNumbers": [{ "type": "mobile", "value": "555 0101" }, { "type": "work", "value": "555 0100" }],
        "addresses": [{ "type": "work", "formatted": "1 Sample Road\nSample Town" }],
        ENTERPRISE: { "department": "Sales" },
    })
}

#[tokio::test]
async fn entra_gets_a_user_back_as_it_sent_them_and_finds_them_by_each_of_its_filters() {
    let (world, entra) = begin().await;
    let none = entra
        .search("/Users", r#"userName eq "0b1c7f8e-5a53-4b0e-9d5c-3f1f6f0c2a11""#)
        .await
        .is(200);
    assert_eq!((&none["totalResults"], &none["Resources"]), (&json!(0), &json!([])));

    let sent = merged(entra_user(), json!({ "meta": { "resourceType": "User" }, "roles": [] }));
    let made = entra.post("/Users", sent).await.is(201);
    let id = text(&made["id"]);
    assert_eq!(made, merged(entra_user(), json!({ "id": id, "meta": made["meta"] })));
    assert_eq!(
        (entra.read(&id).await, &made["meta"]["location"]),
        (made.clone(), &json!(format!("{PUBLIC_URL}/scim/v2/Users/{id}")))
    );
    let profile = json!({
        "name": "Ann Sample", "email": "Ann.Sample@acme.example", "jobTitle": "Analyst", "phone": "555 0100",
        "language": "cs-CZ", "timeZone": null, "active": true, "externalId": null, "hasPassword": false,
    });
    assert_eq!(world.admin.node(&id, "User", PROFILE).await, profile);

    entra.user("bob").await;
    for filter in [
        r#"userName eq "as0017@tenant.example""#,
        r#"externalId eq "ann.s""#,
        r#"displayName eq "Ann Sample""#,
        r#"emails[type eq "work"].value eq "ann.sample@acme.example""#,
        r#"emails[type eq "work" and value eq "ann.sample@acme.example"]"#,
        r#"externalId eq "ann.s" and userName eq "AS0017@tenant.example""#,
    ] {
        assert_eq!(entra.find("/Users", filter).await, json!([id]), "{filter}");
    }
    for filter in [
        r#"externalId eq "ANN.S""#,
        r#"emails[type eq "home"].value eq "ann.sample@acme.example""#,
        r#"externalId eq "ann.s" and userName eq "bob""#,
    ] {
        assert_eq!(entra.find("/Users", filter).await, json!([]), "{filter}");
    }
}

#[tokio::test]
async fn entra_patches_with_capitals_text_for_booleans_and_a_bare_manager() {
    let (world, entra) = begin().await;
    let (id, boss) =
        (text(&entra.post("/Users", entra_user()).await.is(201)["id"]), entra.user("boss").await);
    let operations = json!([
        { "op": "Replace", "path": "emails[type eq \"work\"].value", "value": "ann.new@acme.example" },
        { "op": "Replace", "path": "name.familyName", "value": "New" },
        { "op": "Remove", "path": "displayName" },
        { "op": "Replace", "path": "externalId", "value": "ann.n" },
        { "op": "Remove", "path": "phoneNumbers[type eq \"work\"].value" },
        { "op": "Add", "path": "addresses[type eq \"work\"].locality", "value": "Sample Town" },
        { "op": "Add", "path": format!("{ENTERPRISE}:manager"), "value": boss },
        { "op": "Add", "path": "roles[primary eq \"True\"].value", "value": "DOMAIN_ADMIN" },
        { "op": "Add", "path": "urn:ietf:params:scim:schemas:extension:Custom:2.0:User:tag", "value": "x" },
        { "op": "Replace", "path": "active", "value": "False" },
    ]);
    let patched = entra.patch(&id, operations).await.is(200);
    assert_eq!(patched[ENTERPRISE], json!({ "department": "Sales", "manager": { "value": boss } }));
    assert_eq!(
        patched["emails"],
        json!([{ "primary": true, "type": "work", "value": "ann.new@acme.example" }])
    );
    assert_eq!(patched["addresses"][0]["locality"], "Sample Town");
    let seen = world.admin.node(&id, "User", "name email phone active roles").await;
    assert_eq!(
        seen,
        json!({ "name": "Ann New", "email": "ann.new@acme.example", "phone": "555 0101", "active": false, "roles": ["GENERAL_USER"] })
    );

    assert_eq!(entra.find("/Users", r#"externalId eq "ann.s""#).await, json!([]));
    assert_eq!(
        entra.find("/Users", &format!(r#"externalId eq "ann.n" and manager eq "{boss}""#)).await,
        json!([id])
    );
    let listed = json!([{ "op": "Add", "path": "manager", "value": [{ "$ref": null, "value": id }] }, { "op": "Replace", "path": "active", "value": "True" }]);
    let patched = entra.patch(&id, listed).await.is(200);
    assert_eq!(
        (&patched[ENTERPRISE]["manager"]["value"], &patched["active"]),
        (&json!(id), &json!(true))
    );
}

#[tokio::test]
async fn entra_adds_a_work_address_that_is_not_there_and_takes_one_away_without_harm() {
    let (world, entra) = begin().await;
    let (id, path) = (entra.user("ann").await, "emails[type eq \"work\"].value");
    let patched = entra
        .patch(&id, json!([{ "op": "Add", "path": path, "value": "work@acme.example" }]))
        .await
        .is(200);
    assert_eq!(
        patched["emails"],
        json!([{ "value": "ann@acme.example" }, { "type": "work", "value": "work@acme.example" }])
    );

    let leaver = text(&entra.post("/Users", entra_user()).await.is(201)["id"]);
    entra.patch(&leaver, json!([{ "op": "Remove", "path": path }, { "op": "Replace", "path": "active", "value": "False" }])).await.is(200);
    for (id, email, active) in
        [(id, "work@acme.example", true), (leaver, "Ann.Sample@acme.example", false)]
    {
        assert_eq!(
            world.admin.node(&id, "User", "email active").await,
            json!({ "email": email, "active": active })
        );
    }
}

#[tokio::test]
async fn entra_with_its_compliance_flag_replaces_without_a_path_by_dotted_and_urn_keys() {
    let (world, entra) = begin().await;
    let id = text(&entra.post("/Users", entra_user()).await.is(201)["id"]);
    let value = json!({
        "displayName": "Anna Sample", "name.givenName": "Anna", "active": false,
        format!("{ENTERPRISE}:employeeNumber"): "17", format!("{CORE_USER}:title"): "Lead",
    });
    let patched = entra.patch(&id, json!([{ "op": "replace", "value": value }])).await.is(200);
    assert_eq!(
        patched["name"],
        json!({ "formatted": "Ann Sample", "familyName": "Sample", "givenName": "Anna" })
    );
    assert_eq!(patched[ENTERPRISE], json!({ "department": "Sales", "employeeNumber": "17" }));
    assert_eq!(
        world.admin.node(&id, "User", "name jobTitle active").await,
        json!({ "name": "Anna Sample", "jobTitle": "Lead", "active": false })
    );
}

#[tokio::test]
async fn entra_soft_deletes_by_garbling_the_user_name_and_still_finds_the_user() {
    let (world, entra) = begin().await;
    let id = text(&entra.post("/Users", entra_user()).await.is(201)["id"]);
    let garbled = format!("{}AS0017@tenant.example", "0f".repeat(16));
    let operations = json!([{ "op": "Replace", "path": "userName", "value": garbled }, { "op": "Replace", "path": "active", "value": "False" }]);
    entra.patch(&id, operations).await.is(200);
    assert_eq!(entra.find("/Users", &format!("userName eq \"{garbled}\"")).await, json!([id]));
    assert_eq!(world.admin.node(&id, "User", "email").await["email"], "Ann.Sample@acme.example");
    entra.delete(&id).await.is(204);
    entra.get(&path_of(&id)).await.refused(404, "");
}

#[tokio::test]
async fn entra_removes_only_the_members_that_it_lists() {
    let (world, entra) = begin().await;
    let [ann, bob, cy] = [entra.user("ann").await, entra.user("bob").await, entra.user("cy").await];
    let sent = json!({ "externalId": "8aa1a0c0", "displayName": "Sales", "meta": { "resourceType": "Group" } });
    let group = text(&entra.post("/Groups", sent.clone()).await.is(201)["id"]);
    entra.post("/Groups", sent).await.refused(409, "uniqueness");

    let listed =
        |ids: &[&str]| Value::from_iter(ids.iter().map(|id| json!({ "$ref": null, "value": id })));
    for (operation, expected) in [
        (
            json!({ "op": "Add", "path": "members", "value": listed(&[&ann, &bob, &cy]) }),
            "ann bob cy",
        ),
        (json!({ "op": "Add", "path": "members", "value": listed(&[&ann]) }), "ann bob cy"),
        (json!({ "op": "Remove", "path": "members", "value": [] }), "ann bob cy"),
        (
            json!({ "op": "Remove", "path": "members", "value": listed(&[&ann, "long gone"]) }),
            "bob cy",
        ),
        (json!({ "op": "remove", "path": format!("members[value eq \"{bob}\"]") }), "cy"),
        (json!({ "op": "Replace", "path": "displayName", "value": "Sales East" }), "cy"),
    ] {
        entra.patch(&group, json!([operation])).await.is(204);
        let expected =
            Value::from_iter(expected.split(' ').map(|name| format!("{name}@acme.example")));
        assert_eq!(member_names(&world, &group).await, expected, "{operation}");
    }

    let found = entra.search("/Groups", r#"displayName eq "Sales East""#).await.is(200);
    assert_eq!(
        (&found["Resources"][0]["externalId"], found["Resources"][0].get("members")),
        (&json!("8aa1a0c0"), None)
    );
    assert_eq!(
        entra.get(&format!("/Groups/{group}?excludedAttributes=members")).await.is(200),
        found["Resources"][0]
    );
    for (user, expected) in [(&cy, json!([group])), (&ann, json!([]))] {
        assert_eq!(
            entra.find("/Groups", &format!(r#"id eq "{group}" and members eq "{user}""#)).await,
            expected
        );
        assert_eq!(
            entra.find("/Groups", &format!(r#"members[value eq "{user}"]"#)).await,
            expected
        );
    }
}

fn okta_user() -> Value {
    json!({
        "schemas": [CORE_USER], "userName": "ann@acme.example", "name": { "givenName": "Ann", "familyName": "Sample" },
        "emails": [{ "primary": true, "value": "ann@acme.example", "type": "work" }], "displayName": "Ann Sample",
        "locale": "en_US", "externalId": "00usample", "groups": [], "password": PASSWORD, "active": true,
    })
}

#[tokio::test]
async fn okta_posts_a_password_that_is_ignored_and_gets_409_for_a_duplicate() {
    let (world, okta) = begin().await;
    let response =
        okta.0.request(Method::POST, "/scim/v2/Users").json(&okta_user()).send().await.unwrap();
    let location = response.headers()["location"].to_str().unwrap().to_owned();
    let made: Value = response.json().await.unwrap();
    assert_eq!((&made["meta"]["location"], made.get("password")), (&json!(location), None));
    assert!(!world.database.dump("scim_records").await.concat().contains(PASSWORD));
    world
        .anonymous
        .login(Some("acme"), "ann@acme.example", PASSWORD)
        .await
        .refused("UNAUTHENTICATED");

    let found = okta
        .get("/Users?filter=userName%20eq%20%22ANN%40acme.example%22&startIndex=1&count=100")
        .await
        .is(200);
    assert_eq!((&found["totalResults"], &found["Resources"]), (&json!(1), &json!([made])));
    for twin in [
        json!({ "emails": [{ "value": "other@acme.example" }], "userName": "Ann@acme.example" }),
        json!({ "userName": "other" }),
    ] {
        okta.post("/Users", merged(okta_user(), twin)).await.refused(409, "uniqueness");
    }
}

#[tokio::test]
async fn okta_updates_and_deactivates_by_put_or_by_a_replace_without_a_path() {
    let (world, okta) = begin().await;
    let made =
        okta.post("/Users", merged(okta_user(), json!({ "title": "Analyst" }))).await.is(201);
    let id = text(&made["id"]);
    let state = async || world.admin.node(&id, "User", "name jobTitle language active").await;
    okta.put(
        &id,
        merged(
            okta_user(),
            json!({ "id": id, "meta": made["meta"], "displayName": "Ann New", "active": false }),
        ),
    )
    .await
    .is(200);
    assert_eq!(
        state().await,
        json!({ "name": "Ann New", "jobTitle": null, "language": "en-US", "active": false })
    );

    assert_eq!(okta.put(&id, employee("ann")).await.is(200)["active"], false);
    for active in [true, false] {
        let patched = okta
            .patch(&id, json!([{ "op": "replace", "value": { "active": active } }]))
            .await
            .is(200);
        assert_eq!(
            (&patched["active"], &state().await["active"]),
            (&json!(active), &json!(active))
        );
    }
}

#[tokio::test]
async fn okta_renames_a_group_with_its_id_and_replaces_members() {
    let (world, okta) = begin().await;
    let (ann, bob, group) =
        (okta.user("ann").await, okta.user("bob").await, okta.group("Sales", &[]).await);
    okta.patch(
        &group,
        json!([{ "op": "replace", "value": { "id": group, "displayName": "Sales East" } }]),
    )
    .await
    .is(204);
    assert_eq!(world.admin.node(&group, "Group", "name").await["name"], "Sales East");

    let shown = |id: &str| json!([{ "value": id, "display": "someone" }]);
    let swap = json!([{ "op": "remove", "path": format!("members[value eq \"{bob}\"]") }, { "op": "add", "path": "members", "value": shown(&ann) }]);
    okta.patch(&group, swap).await.is(204);
    assert_eq!(member_names(&world, &group).await, json!(["ann@acme.example"]));
    okta.patch(&group, json!([{ "op": "replace", "path": "members", "value": shown(&bob) }]))
        .await
        .is(204);
    assert_eq!(
        pluck(
            &okta.put(&group, json!({ "displayName": "Sales" })).await.is(200)["members"],
            "value"
        ),
        json!([bob])
    );

    let replaced = okta
        .put(&group, json!({ "id": group, "displayName": "Sales", "members": shown(&ann) }))
        .await
        .is(200);
    let member = json!({ "value": ann, "display": "ann@acme.example", "$ref": format!("{PUBLIC_URL}/scim/v2/Users/{ann}") });
    assert_eq!(replaced["members"], json!([member]));
    okta.delete(&group).await.is(204);
    assert_eq!(world.admin.resolve(&group).await, Value::Null);
}

#[tokio::test]
async fn okta_pages_by_100_in_an_order_that_changes_do_not_upset() {
    let (_world, okta) = begin().await;
    let mut ids = Vec::new();
    for number in (0..103).rev() {
        ids.push(okta.user(&format!("user{number}")).await);
    }
    let first = okta.get("/Users?startIndex=1&count=100").await.is(200);
    ids.push(okta.user("a.newcomer").await);
    okta.put(&ids[0], employee("zed")).await.is(200);
    let second = okta.get("/Users?startIndex=101&count=100").await.is(200);
    assert_eq!(
        [pluck(&first["Resources"], "id"), pluck(&second["Resources"], "id")],
        [json!(ids[..100]), json!(ids[100..])]
    );
    assert_eq!(
        ["totalResults", "startIndex", "itemsPerPage"].map(|key| &second[key]),
        [104, 101, 4]
    );

    for (query, start, size) in [
        ("count=0", 1, 0),
        ("count=-1", 1, 0),
        ("startIndex=0", 1, 100),
        ("startIndex=9223372036854775807", i64::MAX, 0),
    ] {
        let page = okta.get(&format!("/Users?{query}")).await.is(200);
        assert_eq!(
            ["totalResults", "startIndex", "itemsPerPage"].map(|key| &page[key]),
            [104, start, size],
            "{query}"
        );
    }
}
