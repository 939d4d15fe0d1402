//! Lists of names sort and are searched as people expect, whether the database or the server does it.

use crate::harness::*;

const IN_ORDER: [&str; 10] = [
    "100% sure",
    "eCart",
    "Éclair",
    "Łódź",
    "Margin by shop and week",
    "Plzen",
    "Plzeň",
    "Shop 2",
    "Shop 007",
    "Zinc",
];

#[tokio::test]
async fn names_sort_naturally_and_are_found_by_any_of_their_words() {
    let world = World::new().await;
    let (admin, maker) = (&world.admin, world.maker("maker").await);
    for name in IN_ORDER.iter().rev() {
        maker.dashboard(name).await;
        admin.invite(name, &[]).await;
        admin.change("createGroup", json!({ "name": name })).await.ok();
    }
    // A user's few resources are sorted in memory, and a system administrator's by an index.
    for (caller, list) in
        [(&maker, "resources"), (&world.root, "resources"), (admin, "users"), (admin, "groups")]
    {
        let found = async |search: Option<&str>| {
            let order =
                if list == "resources" { json!({ "orderBy": "NAME_ASC" }) } else { json!({}) };
            let mut arguments = order;
            (arguments["first"], arguments["search"]) = (3.into(), search.into());
            let names = pluck(&caller.all(list, arguments, "name").await, "name");
            Vec::from_iter(
                names
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(text)
                    .filter(|name| IN_ORDER.contains(&&**name)),
            )
        };
        assert_eq!(found(None).await, IN_ORDER, "{list}");
        for (search, expected) in [
            ("plzen", &["Plzen", "Plzeň"][..]),
            ("LODZ", &["Łódź"]),
            ("écart", &["eCart"]),
            ("week  margin", &["Margin by shop and week"]),
            ("shop z", &[]),
            ("0%", &["100% sure"]),
        ] {
            assert_eq!(found(Some(search)).await, expected, "{search} in {list}");
        }
    }
    let by_number = maker.all("resources", json!({ "search": "shop 00" }), "name").await;
    assert_eq!(pluck(&by_number, "name"), json!(["Shop 007"]));

    // The longest keys still fit into an index.
    let rare = (0..198).map(|_| char::from_u32(rand::random_range(0x2_0000..0x2_a6d0)).unwrap());
    let long = format!("1é{}", String::from_iter(rare));
    maker.dashboard(&long).await;
    admin.change("createGroup", json!({ "name": long })).await.ok();
}
