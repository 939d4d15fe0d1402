//! The exports of company directories, with their own headers and sample people.

use crate::harness::*;

const SELECTION: &str =
    "stored ignoredColumns rows { userId problem effect disabled setPasswordToken { token } }";

#[tokio::test]
async fn exports_import_as_they_are_and_a_disabled_person_gets_no_token() {
    let world = World::new().await;
    let exports = [
        // Entra ID
        "userPrincipalName,displayName,surname,mail,givenName,jobTitle,accountEnabled,telephoneNumber,mobile\n\
         other@N,Ann Sample,Sample,ann@N,Ann,Buyer,True,,555\nbob@N,Bob Tester,Tester,,Bob,,False,,",
        "version:v1.0\nName [displayName] Required,User name [userPrincipalName] Required,Block sign in (Yes/No) [accountEnabled] Required,Job title [jobTitle],Office phone [telephoneNumber]\n\
         Ann Sample,ann@N,No,Buyer,555\nBob Tester,bob@N,Yes,,",
        // Microsoft 365
        "Block credential,Display name,First name,Last name,Phone number,Title,User principal name\n\
         False,Ann Sample,Ann,Sample,555,Buyer,ann@N\nTrue,Bob Tester,Bob,Tester,,Mr,bob@N",
        // Google Workspace
        "First Name [Required],Last Name [Required],Email Address [Required],New Primary Email [UPLOAD ONLY],Status [READ ONLY],Recovery Email,Work Phone,Employee Title\n\
         Ann,Sample,ann@N,,Active,home@N,555,Buyer\nBob,Tester,bob@N,,Suspended,,,",
        // Okta
        "login,firstName,lastName,email,title,displayName,mobilePhone,primaryPhone,preferredLanguage,locale,status\n\
         other@N,Ann,Sample,ann@N,Buyer,,,555,en,en_GB,STAGED\nbob@N,Bob,Tester,bob@N,,,,,,,SUSPENDED",
        "User,Login,Status,Title,Phone\nAnn Sample,ann@N,ACTIVE,Buyer,555\nBob Tester,bob@N,DEPROVISIONED,,",
    ];
    for (number, export) in exports.iter().enumerate() {
        let host = format!("@d{number}.example");
        let told = world
            .admin
            .upload("importUsers", json!({}), export.replace("@N", &host), SELECTION)
            .await
            .ok();
        let has_token = Vec::from_iter(
            told["rows"].as_array().unwrap().iter().map(|row| row["setPasswordToken"].is_object()),
        );
        assert_eq!(has_token, [true, false], "{export}: {told}");
        let expected = json!([
            { "email": format!("ann{host}"), "name": "Ann Sample", "jobTitle": "Buyer", "phone": "555", "active": true },
            { "email": format!("bob{host}"), "name": "Bob Tester", "jobTitle": null, "phone": null, "active": false },
        ]);
        assert_eq!(
            world
                .admin
                .all("users", json!({ "search": host }), "email name jobTitle phone active")
                .await,
            expected,
            "{export}"
        );
    }
}

#[tokio::test]
async fn an_update_deactivates_but_never_reactivates_and_spares_administrators() {
    let world = World::new().await;
    let ann = world.user("ann", &[]).await;
    let import = async |existing: &str, row: &str| {
        let file = format!("Email,Name,Status\n{row}");
        world
            .admin
            .upload("importUsers", json!({ "existing": existing }), file, SELECTION)
            .await
            .ok()["rows"][0]
            .take()
    };
    let skipped = import("SKIP", "ann@acme.example,ann,Suspended").await;
    assert!(skipped["disabled"] == true && ann.is_signed_in().await);
    assert_eq!(import("UPDATE", "ann@acme.example,ann,Suspended").await["effect"], "UPDATED");
    assert!(!ann.is_signed_in().await);
    assert_eq!(import("UPDATE", "ann@acme.example,ann,Active").await["effect"], "UNCHANGED");
    assert!(
        text(&import("UPDATE", "admin@acme.example,admin,Suspended").await["problem"])
            .contains("no administrator")
    );
}

#[tokio::test]
async fn columns_can_be_mapped_and_what_is_unclear_is_a_problem() {
    let world = World::new().await;
    let rehearse = async |file: &str, mut options: Value| {
        options["dryRun"] = true.into();
        world
            .admin
            .upload("importUsers", options, file, "rows { name disabled problem }")
            .await
            .ok()["rows"]
            .take()
    };
    let map = |pairs: &[(&str, &str)]| {
        Value::from_iter(pairs.iter().map(|(name, field)| json!({ "name": name, "field": field })))
    };
    let ann = |disabled| json!([{ "name": "Ann Sample", "disabled": disabled, "problem": null }]);
    let czech =
        json!({ "columns": map(&[("Adresa", "EMAIL"), ("Jméno", "NAME"), ("Odešel", "BLOCKED")]) });
    assert_eq!(rehearse("Jméno;Adresa;Odešel\nAnn Sample;a@x.example;1", czech).await, ann(true));
    let headless = json!({ "hasHeader": false, "columns": map(&[("Column 1", "EMAIL"), ("Column 2", "NAME")]) });
    assert_eq!(rehearse("a@x.example,Ann Sample", headless).await, ann(false));
    assert_eq!(
        rehearse("Name,Surname,Email,Status\nAnn Sample,Sample,a@x.example,Part-time", json!({}))
            .await,
        ann(false)
    );

    let unclear = "Email,Name,Status\na@x.example,Ann Sample,On leave\nb@x.example,Bob,Active";
    assert!(text(&rehearse(unclear, json!({})).await[0]["problem"]).contains("\"On leave\""));
    assert_eq!(
        rehearse(unclear, json!({ "columns": map(&[("Status", "IGNORED")]) })).await[0],
        ann(false)[0]
    );
    let shifted =
        "Email,Name,Groups,Roles\na@x.example,Sample, Ann,,\nb@x.example,Bob Tester,Sales,";
    assert!(text(&rehearse(shifted, json!({})).await[0]["problem"]).starts_with("Cell 5"));
}

#[tokio::test]
async fn no_status_is_passed_over_in_silence() {
    let world = World::new().await;
    let status = json!([{ "name": "Status", "field": "ACTIVE" }]);
    for (header, cells, columns, outcome) in [
        ("accountEnabled", "FALSCH", &Value::Null, "disabled"),
        ("Okta Status", "SUSPENDED", &Value::Null, "disabled"),
        ("New Status [UPLOAD ONLY]", "Suspended", &Value::Null, "disabled"),
        ("Status,accountEnabled", "Active,False", &status, "disabled"),
        ("accountEnabled", "HAMIS", &Value::Null, "problem"),
        ("Title,accountEnabled", "False", &Value::Null, "problem"),
        ("Status", "Zablokován", &Value::Null, "warning"),
        ("Status", "0", &Value::Null, "warning"),
        ("Active (Y/N)", "N", &Value::Null, "disabled"),
        ("Inactive", "yes", &Value::Null, "disabled"),
        ("Suspended status", "true", &Value::Null, "disabled"),
        ("Suspended status", "false", &Value::Null, "nothing"),
        ("Status,MFA status", "Active,Disabled", &Value::Null, "warning"),
        ("Status (MFA),Status", "Disabled,Active", &Value::Null, "warning"),
        ("Active (last 30 days)", "no", &Value::Null, "warning"),
        ("Worker status", "T", &Value::Null, "warning"),
        ("Account [accountEnabled]", "false", &Value::Null, "warning"),
        ("Status (Active/Inactive)", "Inactive", &Value::Null, "disabled"),
        ("Status (Suspended)", "No", &Value::Null, "warning"),
        ("Login state", "T", &Value::Null, "warning"),
        ("Status (Suspended/Deleted)", "No", &Value::Null, "warning"),
        ("Home state", "Ohio", &Value::Null, "nothing"),
    ] {
        let (options, file) = (
            json!({ "dryRun": true, "columns": columns }),
            format!("Email,Name,{header}\na@x.example,A,{cells}"),
        );
        let told = world
            .admin
            .upload("importUsers", options, file, "warnings rows { disabled problem }")
            .await
            .ok();
        let found = match &told["rows"][0] {
            row if row["disabled"] == true => "disabled",
            row if row["problem"].is_string() => "problem",
            _ if told["warnings"] != json!([]) => "warning",
            _ => "nothing",
        };
        assert_eq!(found, outcome, "{header}: {told}");
    }
    for other in [
        "Email (Manager)",
        "Email [manager]",
        "Email [Manager] [mail]",
        "Manager [email]",
        "Email (Manager) [Required]",
    ] {
        let file =
            format!("Email (work),Name,{other}\na@x.example,A,boss@x.example,\n,B,boss@x.example");
        let told =
            world.admin.upload("importUsers", json!({}), file, "rows { email problem }").await.ok();
        assert_eq!(
            (&told["rows"][0]["problem"], &told["rows"][1]["email"]),
            (&Value::Null, &Value::Null),
            "{other}"
        );
    }
}
