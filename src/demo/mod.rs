//! The sample that `bailiwick demo` serves. It is made through the service layer, by its own users.

mod content;
mod people;

use std::sync::Arc;

use serde_json::json;

use self::people::{ACME, Company, GLOBEX, PASSWORD, ROOT};
use crate::http::{Examples, SampleAccount, Tab};
use crate::model::{GlobalId, Result};
use crate::service::App;

/// Fills an empty database.
pub async fn fill(app: &Arc<App>) -> Result<Examples> {
    let (acme, globex) = people::create(app).await?;
    let made = content::of_acme(&acme).await?;
    content::of_globex(&globex).await?;

    let id = |id: GlobalId| id.to_string();
    let (forecast, vic) = (id(made.forecast.into()), id(acme.user("vic")?.into()));
    let contractors = id(acme.group("Contractors")?.into());
    let finance = id(acme.group("Finance")?.into());
    let tab = |query, variables| Tab { query, variables };
    let tabs = vec![
        Tab::sign_in(
            json!({ "domain": ACME.slug, "email": ACME.email("erin"), "password": PASSWORD }),
        ),
        tab(include_str!("tabs/what_can_i_see.graphql"), json!({})),
        tab(
            include_str!("tabs/why_no_filters.graphql"),
            json!({ "report": id(made.restricted.into()), "vic": vic }),
        ),
        tab(
            include_str!("tabs/preview.graphql"),
            json!({ "report": forecast, "contractors": contractors }),
        ),
        tab(
            include_str!("tabs/share_a_report.graphql"),
            json!({ "report": forecast, "finance": finance }),
        ),
        tab(include_str!("tabs/audit_log.graphql"), json!({ "report": forecast })),
        tab(
            include_str!("tabs/dashboard.graphql"),
            json!({ "dashboard": id(made.dashboard.into()) }),
        ),
    ];
    Ok(Examples { tabs, accounts: accounts() })
}

fn accounts() -> Vec<SampleAccount> {
    let of_company = |company: &'static Company| {
        company.people.iter().map(|person| SampleAccount {
            domain: Some(company.slug),
            email: company.email(person.handle),
            password: PASSWORD,
            name: person.name,
            part: person.part,
        })
    };
    let root = SampleAccount {
        domain: None,
        email: ROOT.into(),
        password: PASSWORD,
        name: "Root",
        part: "system administrator",
    };
    [&ACME, &GLOBEX].into_iter().flat_map(of_company).chain([root]).collect()
}

pub fn sign_ins() -> String {
    let mut text = format!(
        "\nThat address has GraphiQL. The data is a sample, and is gone when you stop the demo.\n\n\
         Sample accounts, all with the password {PASSWORD}\n\n  {:<8}{:<24}Who\n",
        "Domain", "E-mail"
    );
    for SampleAccount { domain, email, part, .. } in accounts() {
        text += &format!("  {:<8}{email:<24}{part}\n", domain.unwrap_or("(none)"));
    }
    text
}
