use crate::access::scenario::Scenario;
use crate::harness::*;

#[tokio::test]
async fn each_cell_of_a_matrix_is_that_user_s_effective_access() {
    let mut scenario = Scenario::new(31, &[]).await;
    for _ in 0..40 {
        let step = scenario.next_step();
        scenario.take(step).await;
    }
    let standings = scenario.standings().await;
    let admin = &scenario.world.root;
    let domain = json!({ "domainId": scenario.world.admin.domain_id });
    let resources = pluck(&admin.all("inventory", domain, "id").await, "id");
    let users = Vec::from_iter(scenario.users.iter().map(|user| user.id.clone()));
    let arguments = json!({ "userIds": users, "resourceIds": resources });
    let matrix = admin.ask("accessMatrix", arguments, "level controls").await.ok();

    let mut levels = std::collections::BTreeSet::new();
    for (row, user) in users.iter().enumerate() {
        for (column, resource) in resources.as_array().unwrap().iter().enumerate() {
            let cell = standing(&matrix[row][column]);
            assert_eq!(cell, standings[&(user.clone(), text(resource))]);
            levels.insert(cell);
        }
    }
    assert!(levels.len() > 3, "{levels:?}");
}

#[tokio::test]
async fn a_matrix_is_for_administrators_and_has_at_most_a_thousand_cells() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let board = owner.dashboard("Board").await;
    let matrix = async |caller: &Client, users: usize, resources: usize| {
        let arguments =
            json!({ "userIds": vec![&owner.id; users], "resourceIds": vec![&board; resources] });
        caller.ask("accessMatrix", arguments, "level").await
    };
    matrix(&owner, 1, 1).await.refused("FORBIDDEN");
    assert_eq!(matrix(&world.admin, 25, 40).await.ok()[24][39]["level"], "OWNER");
    matrix(&world.admin, 25, 41).await.refused("LIMIT_EXCEEDED");
    assert_eq!(matrix(&world.admin, 0, 1).await.ok(), json!([]));
}
