//! Roles and their sources, profiles, lists of people, and who sees what of whom.

use crate::harness::*;

#[tokio::test]
async fn roles_merge_and_name_their_sources() {
    let world = World::new().await;
    let user = world.user("user", &["REPORT_EDITOR"]).await;
    let group = world.admin.group("Leads", &["REPORT_EDITOR", "USER_MANAGER"], &[&user.id]).await;
    let me = user
        .ask("me", json!({}), "roles effectiveRoles roleSources { role group { name } includedIn }")
        .await
        .ok();
    assert_eq!(me["roles"], json!(["GENERAL_USER", "REPORT_EDITOR"]));
    assert_eq!(
        me["effectiveRoles"],
        json!(["GENERAL_USER", "REPORT_EDITOR", "USER_CREATOR", "USER_MANAGER"])
    );
    let sources = &me["roleSources"];
    assert_eq!(
        pluck(sources, "role"),
        json!(["GENERAL_USER", "REPORT_EDITOR", "REPORT_EDITOR", "USER_CREATOR", "USER_MANAGER"])
    );
    assert_eq!(pluck(sources, "group.name"), json!([null, null, "Leads", "Leads", "Leads"]));
    assert_eq!(pluck(sources, "includedIn"), json!([null, null, null, "USER_MANAGER", null]));

    assert_eq!(world.admin.set_roles(&user.id, &[]).await.ok()["roles"], json!(["GENERAL_USER"]));
    world.admin.change("renameGroup", json!({ "id": group, "name": "Heads" })).await.ok();
    assert_eq!(
        pluck(&user.ask("me", json!({}), "groups { nodes { name } }").await.ok()["groups"], "name"),
        json!(["Heads"])
    );
    world.admin.change("deleteGroup", json!({ "id": group })).await.ok();
    assert_eq!(
        user.ask("me", json!({}), "effectiveRoles").await.ok()["effectiveRoles"],
        json!(["GENERAL_USER"])
    );
}

#[tokio::test]
async fn details_show_only_to_the_user_and_those_who_manage_people() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let (board, group) =
        (owner.dashboard("Board").await, world.admin.group("team", &[], &[&owner.id]).await);
    for (role, sees) in [
        ("GENERAL_USER", false),
        ("USER_CREATOR", false),
        ("USER_MANAGER", true),
        ("DOMAIN_ADMIN", true),
    ] {
        let reader = world.user(role, &[role]).await;
        owner.share(&board, &reader.id, "VIEWER").await;
        let selection = "owner { name email active createdAt roles effectiveRoles roleSources { role } capabilities { publish } groups { totalCount } }";
        for (field, value) in
            reader.node(&board, "Dashboard", selection).await["owner"].as_object().unwrap()
        {
            assert_eq!(!value.is_null(), sees || field == "name", "{role} sees {field}");
        }
        assert_eq!(!reader.node(&owner.id, "User", "name").await.is_null(), sees, "{role}");
        assert_eq!(!reader.node(&group, "Group", "name").await.is_null(), sees, "{role}");
        for list in ["users", "groups"] {
            assert_eq!(
                reader.ask(list, json!({}), "totalCount").await.code(),
                if sees { "OK" } else { "FORBIDDEN" }
            );
        }
    }
    assert_eq!(
        owner.node(&group, "Group", "roles members { totalCount }").await,
        json!({ "roles": [], "members": null })
    );
}

#[tokio::test]
async fn people_and_domains_are_paged_and_searched() {
    let world = World::new().await;
    let admin = &world.admin;
    let [carl, zofie, bea] = [
        admin.invite("carl", &[]).await,
        admin.invite("Žofie", &[]).await,
        admin.invite("Bea", &["DATA_MANAGER"]).await,
    ];
    let team = admin.group("Team", &["DATA_MANAGER"], &[&zofie, &carl]).await;
    admin.group("empty", &[], &[]).await;
    admin.set_active(&bea, false).await.ok();
    world.root.new_domain("zeta").await;
    for (caller, list, arguments, expected) in [
        (admin, "users", json!({ "first": 1 }), json!(["admin", "Bea", "carl", "Žofie"])),
        (admin, "users", json!({ "search": "žOF" }), json!(["Žofie"])),
        (admin, "users", json!({ "search": "@ACME." }), json!(["admin"])),
        (
            admin,
            "users",
            json!({ "role": "DATA_MANAGER", "active": true }),
            json!(["carl", "Žofie"]),
        ),
        (admin, "groups", json!({ "first": 1 }), json!(["empty", "Team"])),
        (
            &world.root,
            "groups",
            json!({ "domainId": admin.domain_id, "search": "TEA" }),
            json!(["Team"]),
        ),
        (&world.root, "domains", json!({ "first": 1 }), json!(["acme", "zeta"])),
        (&world.root, "domains", json!({ "search": "ZE" }), json!(["zeta"])),
    ] {
        assert_eq!(
            pluck(&caller.all(list, arguments.clone(), "name").await, "name"),
            expected,
            "{list} {arguments}"
        );
    }
    assert_eq!(
        pluck(&admin.all("groups", json!({}), "memberCount").await, "memberCount"),
        json!([0, 2])
    );
    let members = admin.node(&team, "Group", "all: members(first: 1) { totalCount nodes { name } } found: members(search: \"ŽO\") { nodes { name } }").await;
    assert_eq!(
        members,
        json!({ "all": { "totalCount": 2, "nodes": [{ "name": "carl" }] }, "found": { "nodes": [{ "name": "Žofie" }] } })
    );
}

#[tokio::test]
async fn everyone_edits_their_own_profile() {
    let world = World::new().await;
    let me = world.user("me", &[]).await;
    let edit = async |input| {
        me.mutate("updateProfile", input, "user { name email jobTitle phone language timeZone }")
            .await
    };
    edit(json!({ "name": "Me", "jobTitle": "Buyer", "phone": "+420 1", "language": "PT_br", "timeZone": "europe/prague" })).await.ok();
    edit(json!({ "email": "new@acme.example" })).await.bad("currentPassword");
    edit(json!({ "email": world.admin.email, "currentPassword": PASSWORD }))
        .await
        .refused_in("CONFLICT", "email");
    let edited =
        edit(json!({ "email": "new@acme.example", "currentPassword": PASSWORD, "phone": null }))
            .await
            .ok();
    let expected = json!({ "name": "Me", "email": "new@acme.example", "jobTitle": "Buyer", "phone": null, "language": "pt-BR", "timeZone": "Europe/Prague" });
    assert_eq!(edited["user"], expected);
    assert_eq!(me.sign_in(Some("acme"), "new@acme.example").await.id, me.id);
}
