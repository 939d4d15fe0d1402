//! What is deleted vanishes at once, however long its rows take to go.

use crate::harness::*;

/// `acme` with content of every kind, whose removal fails until `let_go`.
struct Doomed {
    world: World,
    maker: Client,
    reader: Client,
    link: String,
    /// IDs of resources, and of their parts.
    nodes: Vec<String>,
}

impl Doomed {
    async fn new() -> Self {
        let world = World::with(&["--housekeeping-interval", "100ms"]).await;
        let (maker, reader) = (world.maker("maker").await, world.maker("reader").await);
        let (data, board) = (maker.data_set_of("n\n1").await, maker.dashboard("Board").await);
        let report = maker.report_on(&data, "Report").await;
        let view = maker.view(&report, json!({ "groupBy": [], "indicators": [sum("n")] })).await;
        let tile = maker.tile(&board, &view).await;
        maker.share(&report, &reader.id, "EDITOR").await;
        let comment = maker
            .mutate(
                "addComment",
                json!({ "resourceId": report, "text": "Hello" }),
                "comment { id }",
            )
            .await
            .ok();
        let alarm = json!({ "dataSetId": data, "name": "x", "indicator": sum("n"), "comparison": "AT_LEAST", "threshold": 0 });
        let alarm = maker.mutate("createAlarm", alarm, "alarm { id }").await.ok();
        let link = maker.publish(&report).await;

        let trigger = match world.database.backend() {
            "sqlite" => "CREATE TRIGGER hold BEFORE DELETE ON shares BEGIN SELECT RAISE(ABORT, 'held'); END",
            _ => "CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''held''; END';
                  CREATE TRIGGER hold BEFORE DELETE ON shares FOR EACH ROW EXECUTE FUNCTION hold()",
        };
        world.database.execute(trigger).await.unwrap();
        let nodes = vec![
            data,
            board,
            report,
            view,
            tile,
            text(&comment["comment"]["id"]),
            text(&alarm["alarm"]["id"]),
        ];
        Self { world, maker, reader, link, nodes }
    }

    async fn assert_unseen_by(&self, user: &Client) {
        assert_eq!(self.world.database.count("resources").await, 3);
        for id in &self.nodes {
            assert_eq!(
                *user.ask("node", json!({ "id": id }), "id").await.data(),
                Value::Null,
                "{id}"
            );
        }
        assert_eq!(user.all("resources", json!({}), "id").await, json!([]));
        assert!(!user.can(&self.nodes[2], "VIEW").await);
        user.ask("publication", json!({ "token": self.link }), "name").await.refused("NOT_FOUND");
    }

    async fn let_go(&self, resources_left: u64) {
        let database = &self.world.database;
        let drop = if database.backend() == "sqlite" {
            "DROP TRIGGER hold"
        } else {
            "DROP TRIGGER hold ON shares"
        };
        database.execute(drop).await.unwrap();
        eventually("the removal", async || database.count("domains WHERE purging").await == 0)
            .await;
        assert_eq!(
            (database.count("resources").await, database.count("comments").await),
            (resources_left, 0)
        );
    }
}

#[tokio::test]
async fn deleted_content_is_gone_while_its_rows_remain_and_work_goes_on() {
    let doomed = Doomed::new().await;
    let Doomed { world: World { admin, root, .. }, maker, reader, .. } = &doomed;
    admin.change("deleteDomainContent", json!({ "confirmSlug": "acme" })).await.ok();
    for user in [maker, reader, admin, root] {
        doomed.assert_unseen_by(user).await;
    }
    assert_eq!(admin.all("inventory", json!({}), "id").await, json!([]));
    assert_eq!(
        admin.all("userAccess", json!({ "userId": reader.id }), "__typename").await,
        json!([])
    );
    let counts = admin
        .ask("domain", json!({}), "statistics { reports shares publishedItems storedRows }")
        .await
        .ok();
    assert_eq!(
        counts["statistics"],
        json!({ "reports": 0, "shares": 0, "publishedItems": 0, "storedRows": 0.0 })
    );
    assert_eq!(
        admin.get("/downloads/access-review.csv").await.text().await.unwrap().lines().count(),
        1
    );

    // Its owner and author can leave, with nothing to hand over.
    admin.change("deleteUser", json!({ "id": maker.id })).await.ok();
    let new = reader.dashboard("New").await;
    for user in [reader, root] {
        assert_eq!(user.all("resources", json!({}), "id").await, json!([{ "id": new }]));
    }
    doomed.let_go(1).await;
    assert_eq!(reader.all("resources", json!({}), "id").await, json!([{ "id": new }]));
}

#[tokio::test]
async fn a_deleted_domain_is_gone_while_its_rows_remain_and_its_slug_is_free() {
    let doomed = Doomed::new().await;
    let Doomed { world: World { root, .. }, maker, .. } = &doomed;
    let input = json!({ "id": maker.domain_id, "confirmSlug": "acme" });
    root.change("deleteDomain", input.clone()).await.ok();
    doomed.assert_unseen_by(root).await;
    assert!(!maker.is_signed_in().await);
    maker.refresh().await.refused("UNAUTHENTICATED");
    maker.login(Some("acme"), &maker.email, PASSWORD).await.refused("UNAUTHENTICATED");
    assert_eq!(root.all("domains", json!({}), "id").await, json!([]));
    root.ask("users", json!({ "domainId": maker.domain_id }), "totalCount")
        .await
        .refused("NOT_FOUND");
    root.change("deleteDomain", input).await.refused("NOT_FOUND");

    let successor = root.new_domain("acme").await;
    doomed.let_go(0).await;
    assert!(successor.is_signed_in().await);
}
