use crate::harness::*;

const GATE: &str = "allowed featureEnabled hasRole missingDataSets";

#[tokio::test]
async fn the_console_takes_the_feature_the_role_and_all_seven_data_sets() {
    let world = World::new().await;
    let (admin, user) = (&world.admin, world.user("user", &["DATA_MANAGER"]).await);
    world.advance_minutes(1);
    admin.invite("a later administrator", &["DOMAIN_ADMIN"]).await;
    let gate = async || user.ask("iotConsoleAccess", json!({}), GATE).await.ok();
    admin.set_roles(&user.id, &["IOT_ADMIN"]).await.refused("FEATURE_DISABLED");
    admin
        .change("createGroup", json!({ "name": "x", "roles": ["IOT_ADMIN"] }))
        .await
        .refused("FEATURE_DISABLED");

    world.set_feature("IOT_CONSOLE", true).await;
    let seven = admin.all("resources", json!({}), "id name owner { id }").await;
    let names = [
        "Audits",
        "Connection schedules",
        "Data captures",
        "Device metadata",
        "Device types",
        "Modules",
        "PLC Devices",
    ]
    .map(|name| format!("IoT Console - {name}"));
    assert_eq!(
        (pluck(&seven, "name"), pluck(&seven, "owner.id")),
        (json!(names), json!(vec![&admin.id; 7]))
    );
    assert_eq!(
        gate().await,
        json!({ "allowed": false, "featureEnabled": true, "hasRole": false, "missingDataSets": names })
    );

    let operators = admin.group("operators", &["IOT_ADMIN"], &[&user.id]).await;
    for data_set in &seven.as_array().unwrap()[1..] {
        admin.share(&text(&data_set["id"]), &operators, "VIEWER").await;
    }
    user.data_set(&names[0]).await;
    assert_eq!(
        gate().await,
        json!({ "allowed": false, "featureEnabled": true, "hasRole": true, "missingDataSets": [names[0]] })
    );
    admin.share(&text(&seven[0]["id"]), &user.id, "VIEWER").await;
    admin.change("updateResource", json!({ "id": seven[0]["id"], "name": "Renamed" })).await.ok();
    assert_eq!(gate().await["allowed"], true);
    assert_eq!(
        admin.ask("iotConsoleAccess", json!({ "userId": user.id }), GATE).await.ok()["allowed"],
        true
    );
    user.ask("iotConsoleAccess", json!({ "userId": admin.id }), GATE).await.refused("FORBIDDEN");
    admin.change("deleteResource", json!({ "id": seven[0]["id"] })).await.refused("CONFLICT");

    world.set_feature("IOT_CONSOLE", false).await;
    assert_eq!(
        gate().await,
        json!({ "allowed": false, "featureEnabled": false, "hasRole": true, "missingDataSets": [] })
    );
    admin
        .change("addGroupMembers", json!({ "groupId": operators, "userIds": [admin.id] }))
        .await
        .refused("FEATURE_DISABLED");
    admin.set_roles(&operators, &["IOT_ADMIN", "REPORT_EDITOR"]).await.ok();
    admin.change("deleteResource", json!({ "id": seven[0]["id"] })).await.ok();
    world.set_feature("IOT_CONSOLE", true).await;
    assert_eq!(
        admin
            .all("resources", json!({ "ownership": "OWNED" }), "id")
            .await
            .as_array()
            .unwrap()
            .len(),
        7
    );
}
