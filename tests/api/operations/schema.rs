//! The files that must keep up with the code.

use crate::harness::*;

fn output(arguments: &[&str]) -> String {
    String::from_utf8(
        command(tempfile::tempdir().unwrap().path(), arguments).output().unwrap().stdout,
    )
    .unwrap()
}

#[test]
fn the_committed_schema_is_the_served_one() {
    assert!(
        output(&["schema"]) == include_str!("../../../schema.graphql"),
        "run: cargo run -- schema > schema.graphql"
    );
}

#[test]
fn every_setting_is_documented() {
    let help = output(&["serve", "--help"]);
    let variables: Vec<_> =
        help.split("[env: ").skip(1).map(|rest| rest.split(['=', ']']).next().unwrap()).collect();
    let example = include_str!("../../../.env.example")
        .lines()
        .filter_map(|line| line.strip_prefix('#')?.split_once('='));
    assert_eq!(
        variables,
        Vec::from_iter(example.map(|(name, _)| name).filter(|name| !name.contains(' ')))
    );
    for variable in variables {
        assert!(
            include_str!("../../../docs/configuration.md").contains(&format!("`{variable}`")),
            "{variable}"
        );
    }
}

#[tokio::test]
async fn every_type_field_and_argument_has_a_description() {
    let world = World::new().await;
    let query = "{ __schema { types { name description fields { name description args { name description } }
        inputFields { name description } enumValues { name description } } } }";
    fn undescribed(item: &Value, path: &str) -> Vec<String> {
        let path = format!("{path}.{}", text(&item["name"]));
        let parts = ["fields", "args", "inputFields", "enumValues"]
            .into_iter()
            .filter_map(|key| item[key].as_array())
            .flatten();
        parts
            .flat_map(|part| undescribed(part, &path))
            .chain(item["description"].is_null().then(|| path.clone()))
            .collect()
    }
    let types = world.anonymous.send(query, json!({})).await.ok()["__schema"]["types"]
        .as_array()
        .unwrap()
        .clone();
    let ours =
        types.iter().filter(|item| !text(&item["name"]).starts_with("__") && item["name"] != "ID");
    assert_eq!(Vec::from_iter(ours.flat_map(|item| undescribed(item, ""))), [""; 0]);
}

/// A migration that has been released must stay as it is: databases in use have already run it.
#[test]
fn migrations_are_never_edited() {
    use sha2::{Digest, Sha256};
    let digest = |sql: &str| {
        Sha256::digest(sql)[..6].iter().map(|byte| format!("{byte:02x}")).collect::<String>()
    };
    assert_eq!(digest(include_str!("../../../migration/src/m0001_access.sql")), "3670153e1132");
    assert_eq!(digest(include_str!("../../../migration/src/m0002_content.sql")), "fe505a048b69");
}
