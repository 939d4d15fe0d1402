//! What system administrators do: domains, features and global settings.

use crate::harness::*;

#[tokio::test]
async fn a_deactivated_domain_lets_nobody_in() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let (board, token) = (maker.dashboard("Board").await, maker.api_token("FULL").await);
    let link = json!({ "token": maker.publish(&board).await });
    world
        .admin
        .change("updateDomain", json!({ "domainId": maker.domain_id, "name": "Ours" }))
        .await
        .refused("FORBIDDEN");
    for active in [false, true] {
        let input = json!({ "domainId": maker.domain_id, "name": "Renamed", "active": active });
        let domain =
            world.root.mutate("updateDomain", input, "domain { slug name active }").await.ok();
        assert_eq!(
            domain["domain"],
            json!({ "slug": "acme", "name": "Renamed", "active": active })
        );
        assert!(!maker.is_signed_in().await && !token.is_signed_in().await);
        assert_eq!(maker.login(Some("acme"), &maker.email, PASSWORD).await.code() == "OK", active);
        assert_eq!(
            world.anonymous.ask("publication", link.clone(), "name").await.code() == "OK",
            active
        );
        assert_eq!(
            world.root.standing_of(&maker.id, &board).await,
            if active { "OWNER" } else { "NONE" }
        );
    }
}

#[tokio::test]
async fn nothing_of_a_deleted_domain_is_left_behind() {
    let world = World::new().await;
    let (maker, neighbour) = (world.maker("maker").await, world.root.new_domain("other").await);
    let data = maker.data_set_of("a,n\nx,1").await;
    let report = maker.report_on(&data, "Report").await;
    maker
        .tile(
            &maker.dashboard("Board").await,
            &maker.view(&report, json!({ "groupBy": ["a"], "indicators": [] })).await,
        )
        .await;
    maker
        .share(
            &report,
            &world.admin.group("team", &[], &[&world.admin.invite("new", &[]).await]).await,
            "VIEWER",
        )
        .await;
    maker.api_token("FULL").await;
    maker.login(Some("acme"), &maker.email, "wrong").await.refused("UNAUTHENTICATED");
    for (mutation, input) in [
        ("addComment", json!({ "resourceId": report, "text": "Hello" })),
        ("setReportFilters", json!({ "reportId": report, "filters": [{ "column": "a" }] })),
        (
            "setTranslations",
            json!({ "dataSetId": data, "language": "cs", "columns": [{ "column": "a", "label": "á" }] }),
        ),
        (
            "createAlarm",
            json!({ "dataSetId": data, "name": "x", "indicator": sum("n"), "comparison": "AT_LEAST", "threshold": 0 }),
        ),
        ("insertRows", json!({ "dataSetId": data, "rows": [{ "n": 1 }] })),
    ] {
        maker.change(mutation, input).await.ok();
    }
    eventually("the alarm", async || world.database.count("alarm_firings").await == 1).await;
    let number =
        &world.database.texts("SELECT CAST(id AS TEXT) FROM domains WHERE slug = 'acme'").await[0];
    let occupied = async || {
        let mut tables = world.database.row_tables().await;
        for table in world.database.tables().await {
            let of_tenants = !["installation", "domains", "seaql_migrations"]
                .contains(&table.as_str())
                && !table.starts_with("rows_");
            if of_tenants
                && world.database.count(&format!("{table} WHERE domain_id = {number}")).await > 0
            {
                tables.push(table);
            }
        }
        tables.len()
    };
    assert_eq!(occupied().await, 23);

    let delete = |slug| json!({ "id": maker.domain_id, "confirmSlug": slug });
    world.root.change("deleteDomain", delete("other")).await.bad("confirmSlug");
    assert!(maker.is_signed_in().await);
    world.root.change("deleteDomain", delete("acme")).await.ok();
    assert!(
        !maker.is_signed_in().await
            && neighbour.is_signed_in().await
            && !world.root.can(&report, "VIEW").await
    );
    let last =
        world.root.ask("auditLog", json!({ "first": 1 }), "nodes { kind before }").await.ok();
    assert_eq!(
        last["nodes"],
        json!([{ "kind": "DOMAIN_DELETED", "before": { "slug": "acme", "name": "acme" } }])
    );
    assert_eq!(
        world.root.new_domain("acme").await.all("inventory", json!({}), "id").await,
        json!([])
    );
    eventually("its tables to go", async || world.database.row_tables().await.is_empty()).await;
    assert_eq!((occupied().await, world.database.count("domains").await), (0, 3));
}

#[tokio::test]
async fn each_feature_switches_its_operations_off() {
    let world = World::new().await;
    let user = world.user("user", &["DATA_MANAGER", "REPORT_EDITOR", "USER_CREATOR"]).await;
    let features = user.ask("domain", json!({}), "features").await.ok();
    assert_eq!(
        features["features"],
        json!(["WEB_PUBLISHING", "USER_IMPORT", "ALARMS", "API_TOKENS", "SINGLE_SIGN_ON", "SCIM"])
    );
    world
        .admin
        .change(
            "setDomainFeature",
            json!({ "domainId": user.domain_id, "feature": "IOT_CONSOLE", "enabled": true }),
        )
        .await
        .refused("FORBIDDEN");
    let (data, board, token) = (
        user.data_set_of("n\n1").await,
        user.dashboard("Board").await,
        user.api_token("READ_ONLY").await,
    );
    let alarm = json!({ "dataSetId": data, "name": "x", "indicator": sum("n"), "comparison": "AT_MOST", "threshold": 0 });
    for off in ["WEB_PUBLISHING", "USER_IMPORT", "ALARMS", "API_TOKENS"] {
        world.set_feature(off, false).await;
        for (feature, reply) in [
            ("WEB_PUBLISHING", user.change("publish", json!({ "resourceId": board })).await),
            (
                "USER_IMPORT",
                user.upload(
                    "importUsers",
                    json!({ "dryRun": true }),
                    "email,name\na@x.example,A",
                    "stored",
                )
                .await,
            ),
            ("ALARMS", user.change("createAlarm", alarm.clone()).await),
            ("ALARMS", user.ask("alarms", json!({ "dataSetId": data }), "totalCount").await),
            (
                "API_TOKENS",
                user.change("createApiToken", json!({ "name": "x", "scope": "FULL" })).await,
            ),
            ("API_TOKENS", token.ask("me", json!({}), "id").await),
        ] {
            assert_eq!(
                reply.code(),
                if feature == off { "FEATURE_DISABLED" } else { "OK" },
                "{feature} with {off} off"
            );
        }
        world.set_feature(off, true).await;
    }
}

#[tokio::test]
async fn global_settings_take_effect_on_every_node_at_once() {
    let world = World::new().await;
    let other = Process::serve(&world.database);
    let (root, admin) = (world.root.at(&other.anonymous), world.admin.at(&other.anonymous));
    let user =
        |email: &str, password: &str| json!({ "name": "x", "email": email, "password": password });
    admin.change("createUser", user("a@x.example", "11 of these")).await.bad("password");
    admin.change("createUser", user("a@x.example", "twelve chars")).await.ok();

    world
        .root
        .change("updateSettings", json!({ "passwordMinLength": 3 }))
        .await
        .bad("passwordMinLength");
    let changes = json!({ "passwordMinLength": 15, "lockoutAttempts": 1, "accessTokenMinutes": 600, "defaultFeatures": ["IOT_CONSOLE"] });
    world.root.change("updateSettings", changes.clone()).await.ok();
    assert_eq!(
        root.ask(
            "settings",
            json!({}),
            "passwordMinLength lockoutAttempts accessTokenMinutes defaultFeatures"
        )
        .await
        .ok(),
        changes
    );
    admin.change("createUser", user("b@x.example", "twelve chars")).await.bad("password");
    let newcomer = root.new_domain("new").await;
    let domain = newcomer.ask("domain", json!({}), "features statistics { dataSets }").await.ok();
    assert_eq!(domain, json!({ "features": ["IOT_CONSOLE"], "statistics": { "dataSets": 7 } }));

    admin.login(Some("acme"), &admin.email, "wrong").await.refused("UNAUTHENTICATED");
    world.admin.login(Some("acme"), &admin.email, PASSWORD).await.refused("RATE_LIMITED");
    world.advance_minutes(500);
    assert!(newcomer.at(&world.anonymous).is_signed_in().await);
}

#[tokio::test]
async fn the_command_line_recovers_an_account() {
    let world = World::new().await;
    let user = world.user("user", &["REPORT_EDITOR"]).await;
    world.admin.set_active(&user.id, false).await.ok();
    let recover = |arguments: &[&str]| {
        command(world.database.folder.path(), &[&["recover"], arguments].concat())
            .env("DATABASE_URL", &world.database.url)
            .output()
            .unwrap()
    };
    assert!(
        String::from_utf8(recover(&["--email", &user.email]).stderr).unwrap().contains("--domain")
    );
    for (account, arguments, roles) in [
        (
            &user,
            vec!["--domain", "acme", "--email", &user.email],
            json!(["GENERAL_USER", "REPORT_EDITOR", "DOMAIN_ADMIN"]),
        ),
        (&world.root, vec!["--email", ROOT], json!(["SYSTEM_ADMIN"])),
    ] {
        for _ in 0..5 {
            account
                .login(account.slug.as_deref(), &account.email, "wrong")
                .await
                .refused("UNAUTHENTICATED");
        }
        let printed = String::from_utf8(recover(&arguments).stdout).unwrap();
        let tokens = account
            .login(
                account.slug.as_deref(),
                &account.email,
                printed.split_whitespace().last().unwrap(),
            )
            .await
            .ok();
        assert!(!account.is_signed_in().await);
        let recovered = account.with_token(&text(&tokens["accessToken"]));
        assert_eq!(
            recovered.ask("me", json!({}), "effectiveRoles").await.ok()["effectiveRoles"],
            roles
        );
        let entries = recovered
            .all(
                "auditLog",
                json!({ "kinds": ["ACCOUNT_RECOVERED"] }),
                "actor { id } target { id }",
            )
            .await;
        assert_eq!(entries, json!([{ "actor": null, "target": { "id": account.id } }]));
    }
}
