use encoding_rs::{Encoding, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use crate::harness::*;

fn cities(encoding: &'static Encoding, names: &[&str]) -> (Vec<u8>, Value) {
    let rows: String = names.iter().map(|name| format!("{name},1\n")).collect();
    (
        encoding.encode(&format!("City,Stores\n{rows}")).0.into(),
        names.iter().map(|name| json!([name, 1])).collect(),
    )
}

#[tokio::test]
async fn a_guess_follows_the_importers_language_and_always_shows_a_sample() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    for (language, encoding, names) in [
        ("en", MACINTOSH, &["Zürich", "Málaga", "Köln"][..]),
        ("en", WINDOWS_1252, &["Zürich", "L’Aquila", "Šibenik"]),
        ("en", WINDOWS_1251, &["Москва", "Новосибирск"]),
        ("cs", WINDOWS_1250, &["Plzeň"]),
        ("cs", WINDOWS_1250, &["Cheb", "Třebíč"]),
        ("pl-PL", WINDOWS_1250, &["Toruń"]),
        ("it", WINDOWS_1252, &["Nardò"]),
    ] {
        maker.change("updateProfile", json!({ "language": language })).await.ok();
        let (file, rows) = cities(encoding, names);
        let read = maker.read(file, json!({})).await;
        assert_eq!(read.rows, rows);
        read.warns(&[names.last().unwrap()]);
    }
}

#[tokio::test]
async fn every_encoding_of_the_schema_is_read_by_its_name() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let (data, all) = (
        maker.data_set("Data").await,
        maker
            .send("{ __type(name: \"TextEncoding\") { enumValues { name } } }", json!({}))
            .await
            .ok(),
    );
    let mut known = std::collections::HashSet::new();
    for name in pluck(&all["__type"]["enumValues"], "name").as_array().unwrap().iter().map(text) {
        let encoding = Encoding::for_label(name.replace('_', "-").as_bytes()).unwrap();
        known.insert(encoding);
        if name.starts_with("UTF_16") {
            continue;
        }
        let letter = ["é", "ж", "α", "א", "ب", "ก", "日"]
            .into_iter()
            .find(|letter| !encoding.encode(letter).2)
            .unwrap();
        let options = json!({ "dataSetId": data, "encoding": name, "dryRun": true });
        let told = maker
            .upload(
                "importData",
                options,
                encoding.encode(&format!("{letter}\n1")).0,
                "warnings columns { name }",
            )
            .await
            .ok();
        assert_eq!(told, json!({ "warnings": [], "columns": [{ "name": letter }] }), "{name}");
    }
    // The standard has two more, which stand for no text.
    assert_eq!(known.len(), 38);

    let (file, rows) = cities(SHIFT_JIS, &["東京"]);
    assert_eq!(maker.read(file, json!({ "encoding": "SHIFT_JIS" })).await.rows, rows);
}
