//! The sample that `bailiwick demo` serves. It is made through the service layer, by its own users.

mod content;
mod people;

use std::sync::Arc;

use serde_json::json;

use self::people::{ACME, GLOBEX, PASSWORD, ROOT};
use crate::http::Tab;
use crate::model::{GlobalId, Result};
use crate::service::App;

/// Fills an empty database, and returns GraphiQL's example tabs.
pub async fn fill(app: &Arc<App>) -> Result<Vec<Tab>> {
    let (acme, globex) = people::create(app).await?;
    let made = content::of_acme(&acme).await?;
    content::of_globex(&globex).await?;

    let id = |id: GlobalId| id.to_string();
    let (forecast, vic) = (id(made.forecast.into()), id(acme.user("vic")?.into()));
    let (contractors, finance) =
        (id(acme.group("Contractors")?.into()), id(acme.group("Finance")?.into()));
    let tab = |query, variables| Tab { query, variables };
    Ok(vec![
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
    ])
}

pub fn sign_ins() -> String {
    let mut text = format!(
        "\nOpen that address for GraphiQL. The data is a sample, and is gone when you stop the demo.\n\n\
         Sample accounts, all with the password {PASSWORD}\n\n  {:<8}{:<24}Who\n  {:<8}{ROOT:<24}system administrator\n",
        "Domain", "E-mail", "(none)"
    );
    for company in [ACME, GLOBEX] {
        for person in company.people {
            text += &format!(
                "  {:<8}{:<24}{}\n",
                company.slug,
                company.email(person.handle),
                person.part
            );
        }
    }
    text
}
