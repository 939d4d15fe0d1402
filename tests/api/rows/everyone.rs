use super::Company;
use crate::harness::*;

#[tokio::test]
async fn a_share_with_everyone_reaches_later_users_and_combines_like_a_group_s() {
    let Company { world, author, reader, everyone, report, .. } = &Company::new().await;
    author.share(report, &reader.id, "ALL_CONTROLS").await;
    author.share(report, everyone, "NO_CONTROLS").await;
    let (later, foreigner) = (world.user("Later", &[]).await, world.root.new_domain("other").await);
    for user in [reader, &later] {
        assert_eq!(author.standing_of(&user.id, report).await, "NO_CONTROLS");
    }
    assert_eq!(pluck(&later.all("resources", json!({}), "id").await, "id"), json!([report]));
    let why = later
        .ask(
            "effectiveAccess",
            json!({ "resourceId": report }),
            "explanation sources { group { isEveryone } }",
        )
        .await
        .ok();
    assert_eq!(
        why["explanation"],
        "Later is a viewer with no controls through the share with everyone."
    );
    assert_eq!(why["sources"], json!([{ "group": { "isEveryone": true } }]));
    let holders =
        author.all("accessHolders", json!({ "resourceId": report }), "user { name }").await;
    assert_eq!(
        pluck(&holders, "user.name"),
        json!(["admin", "Author", "Later", "Owner", "Reader"])
    );
    assert!(!foreigner.can(report, "VIEW").await);
    author
        .change(
            "share",
            json!({ "grants": [grant(report, &foreigner.everyone().await, "VIEWER")] }),
        )
        .await
        .refused("NOT_FOUND");
    assert_eq!(world.database.count("memberships").await, 0);

    let account = world.admin.service("DOMAIN_ADMIN", true).await;
    account
        .view_data(
            &author.view(report, json!({ "groupBy": ["Region"], "indicators": [] })).await,
            json!({}),
        )
        .await
        .refused("FORBIDDEN");
    author.unshare(report, everyone).await;
    assert!(!later.can(report, "VIEW").await);
}

#[tokio::test]
async fn everyone_is_not_listed_changed_or_matched_by_name() {
    let Company { world, author, reader, everyone, report, .. } = &Company::new().await;
    let admin = &world.admin;
    for (mutation, input) in [
        ("renameGroup", json!({ "id": everyone, "name": "All" })),
        ("deleteGroup", json!({ "id": everyone })),
        ("setRoles", json!({ "holderId": everyone, "roles": ["DOMAIN_ADMIN"] })),
        ("addGroupMembers", json!({ "groupId": everyone, "userIds": [reader.id] })),
        ("removeGroupMembers", json!({ "groupId": everyone, "userIds": [reader.id] })),
        ("createUser", json!({ "name": "New", "email": "new@x.example", "groupIds": [everyone] })),
    ] {
        assert!(
            admin.change(mutation, input).await.refused("BAD_USER_INPUT").contains("built in"),
            "{mutation}"
        );
    }
    admin.set_external_id(everyone, Some("all")).await.refused("BAD_USER_INPUT");
    assert_eq!(admin.all("groups", json!({}), "id").await, json!([]));
    assert_eq!(
        admin.node(&reader.id, "User", "groups { totalCount }").await["groups"]["totalCount"],
        0
    );
    assert_eq!(
        admin.node(everyone, "Group", "members { totalCount }").await["members"]["totalCount"],
        4
    );
    assert_eq!(
        reader.node(everyone, "Group", "name members { totalCount }").await,
        json!({ "name": "Everyone", "members": null })
    );

    let file = "email,name,groups\nnew@x.example,New,Everyone";
    assert_eq!(
        admin.upload("importUsers", json!({}), file, "newGroups").await.ok()["newGroups"],
        json!(["Everyone"])
    );
    let candidates = async |with_everyone: bool| {
        let arguments = json!({ "resourceId": report, "search": "every", "includeEveryone": with_everyone, "first": 1 });
        pluck(
            &author.all("shareCandidates", arguments, "... on Group { isEveryone }").await,
            "isEveryone",
        )
    };
    assert_eq!(
        (candidates(false).await, candidates(true).await),
        (json!([false]), json!([true, false]))
    );
}
