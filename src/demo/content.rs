//! The sample's data, reports and shares.

use std::io::Write;

use super::people::Staff;
use crate::model::ControlType::*;
use crate::model::data::{JoinKey, JoinKind};
use crate::model::json::Json;
use crate::model::row_rules::RowFilter;
use crate::model::views::{Aggregate, FilterOperator, Indicator, SortBy, ViewDefinition};
use crate::model::{
    Attributes, ControlType, Language, Name, Prose, Ref, ResourceId, ResourceKind, Result,
    ShareLevel, UserAttribute, ViewId, each,
};
use crate::service::Call;
use crate::service::data::data_sets::{self, NewJoin};
use crate::service::data::import::{self, ImportData, ImportMode};
use crate::service::data::row_rules;
use crate::service::data::rule_input::NewRule;
use crate::service::data::translations::{self, ColumnTranslation, MemberTranslation};
use crate::service::people::attributes;
use crate::service::reports::comments;
use crate::service::reports::dashboards;
use crate::service::reports::views;
use crate::service::resources::lifecycle::{self, Label};
use crate::service::resources::sharing::{self, Grant, Terms};
use crate::spreadsheet::SheetFile;

const EDITOR: Terms = Terms { level: ShareLevel::Editor, controls: None, expires_at: None };
const VIEWER: Terms = Terms { level: ShareLevel::Viewer, ..EDITOR };

const fn viewer(controls: ControlType) -> Option<Terms> {
    Some(Terms { controls: Some(controls), ..VIEWER })
}

/// The nine combinations of docs/access-model.md: the shares of Vic, of Sales and of Contractors.
const COMBINATIONS: [(&str, [Option<Terms>; 3]); 9] = [
    ("1 Pipeline review", [viewer(LimitedControls), Some(EDITOR), None]),
    ("2 Campaign results", [Some(EDITOR), viewer(LimitedControls), None]),
    ("3 Regional revenue", [viewer(LimitedControls), viewer(NoControls), None]),
    ("4 Product margins", [viewer(AllControls), viewer(NoControls), None]),
    ("5 Channel mix", [viewer(NoControls), viewer(AllControls), None]),
    ("6 Partner orders", [None, viewer(AllControls), viewer(NoControls)]),
    ("7 Seasonal demand", [viewer(LimitedControls), viewer(AllControls), None]),
    ("8 Units by region", [viewer(AllControls), viewer(LimitedControls), None]),
    ("9 Account plans", [Some(EDITOR), viewer(AllControls), None]),
];

const REGIONS: [(&str, &str); 4] =
    [("North", "Sever"), ("South", "Jih"), ("East", "Východ"), ("West", "Západ")];
/// Each with its category and its price in cents.
const PRODUCTS: [(&str, &str, u32); 5] = [
    ("Ridge tent", "Shelter", 24_990),
    ("Tarp", "Shelter", 5_950),
    ("Down bag", "Sleep", 18_900),
    ("Camp stove", "Kitchen", 7_495),
    ("Water filter", "Kitchen", 3_999),
];

pub struct Made {
    /// The third combination, in which a group's share takes controls away.
    pub restricted: Ref<ResourceId>,
    pub forecast: Ref<ResourceId>,
    pub dashboard: Ref<ResourceId>,
}

pub async fn of_acme(acme: &Staff) -> Result<Made> {
    let (dan, erin) = (acme.sign_in("dan").await?, acme.sign_in("erin").await?);
    let orders = data_set(&dan, "Orders 2026", &orders_csv()).await?;
    let catalog = PRODUCTS.iter().map(|(product, category, _)| format!("{product},{category}\n"));
    let products =
        data_set(&dan, "Products", &format!("Product,Category\n{}", catalog.collect::<String>()))
            .await?;
    translate(&dan, orders).await?;
    limit_managers_to_their_regions(&dan, acme, orders).await?;
    let on = vec![JoinKey {
        left: "Product".into(),
        right: "Product".into(),
        bound: Default::default(),
    }];
    let join = NewJoin {
        label: label("Orders by category")?,
        left: orders,
        right: products,
        kind: JoinKind::Left,
        on,
    };
    let sales = data_sets::join(&dan, join).await?.id();
    share(&dan, acme, sales, &[("Analysts", VIEWER)]).await?;

    let dashboard =
        lifecycle::create(&erin, ResourceKind::Dashboard, label("Sales overview")?, None)
            .await?
            .id();
    let forecast =
        report(&erin, "Forecast 2027", sales, &["Region", "Category", "Channel"]).await?;
    for view in forecast.1 {
        dashboards::add_tile(&erin, dashboard, view, None).await?;
    }
    let analysing = Terms { controls: Some(ControlType::AllControls), ..VIEWER };
    share(&erin, acme, forecast.0, &[("Sales", analysing), ("dan", EDITOR)]).await?;
    share(&erin, acme, dashboard, &[("Sales", VIEWER), ("Finance", VIEWER), ("Managers", VIEWER)])
        .await?;
    comments::add(&dan, forecast.0, Prose::parse("text", "December orders are in now.")?).await?;

    let mut restricted = forecast.0;
    for ((name, shares), by) in
        COMBINATIONS.into_iter().zip(["Channel", "Product", "Region"].into_iter().cycle())
    {
        let (id, _) = report(&erin, name, sales, &[by]).await?;
        let grants = ["vic", "Sales", "Contractors"]
            .into_iter()
            .zip(shares)
            .filter_map(|(to, terms)| Some((to, terms?)));
        share(&erin, acme, id, &grants.collect::<Vec<_>>()).await?;
        restricted = if name.starts_with('3') { id } else { restricted };
    }
    Ok(Made { restricted, forecast: forecast.0, dashboard })
}

pub async fn of_globex(globex: &Staff) -> Result<()> {
    let gus = globex.sign_in("gus").await?;
    let rows = "Lane,Month,Revenue\nHamburg-Oslo,January,18250.40\nHamburg-Oslo,February,17110.00\nGenoa-Tunis,January,9400.75\n";
    report(&gus, "Revenue by lane", data_set(&gus, "Shipments", rows).await?, &["Lane"])
        .await
        .map(drop)
}

/// A year of orders that are the same on every run.
fn orders_csv() -> String {
    let mut csv = String::from("Order ID,Date,Region,Channel,Product,Units,Revenue\n");
    for order in 0..1_200_u32 {
        let pick = |salt: u32, choices: usize| {
            ((order + 1).wrapping_mul(2_654_435_761).rotate_left(salt) / 97) as usize % choices
        };
        let ((region, _), (product, _, price)) = (REGIONS[pick(3, 4)], PRODUCTS[pick(7, 5)]);
        let (channel, units) =
            (["Web", "Web", "Store", "Partner"][pick(11, 4)], 1 + pick(17, 6) as u32);
        let (month, day, cents) = (1 + order / 100, 1 + order % 100 * 28 / 100, units * price);
        let amount = format!("{}.{:02}", cents / 100, cents % 100);
        csv += &format!(
            "{},2026-{month:02}-{day:02},{region},{channel},{product},{units},{amount}\n",
            10_001 + order
        );
    }
    csv
}

fn label(name: &str) -> Result<Label> {
    Name::parse("name", name).map(Label::from)
}

async fn data_set(owner: &Call, name: &str, csv: &str) -> Result<Ref<ResourceId>> {
    let data_set = lifecycle::create(owner, ResourceKind::DataSet, label(name)?, None).await?.id();
    let mut bytes = tempfile::tempfile()?;
    bytes.write_all(csv.as_bytes())?;
    let import = ImportData {
        data_set,
        file: SheetFile { bytes, options: Default::default() },
        mode: ImportMode::Append,
        key_columns: Vec::new(),
        columns: Default::default(),
        dry_run: false,
    };
    import::run(owner, import).await.map(|_| data_set)
}

async fn translate(owner: &Call, orders: Ref<ResourceId>) -> Result<()> {
    let column = |column: &str, label: &str, members| ColumnTranslation {
        bound: None,
        column: column.into(),
        label: Some(label.into()),
        members,
    };
    let regions = REGIONS
        .map(|(member, label)| MemberTranslation { member: member.into(), label: label.into() });
    let columns =
        vec![column("Region", "Oblast", regions.into()), column("Revenue", "Tržby", Vec::new())];
    translations::set(owner, orders, Language::parse("language", "cs")?, columns).await.map(drop)
}

/// One rule serves all managers. The other groups need one too, as no rule means no rows.
async fn limit_managers_to_their_regions(
    owner: &Call,
    acme: &Staff,
    orders: Ref<ResourceId>,
) -> Result<()> {
    let admin = acme.sign_in("ada").await?;
    for (manager, region) in [("nora", "North"), ("wes", "West")] {
        let region = UserAttribute { name: "region".into(), values: vec![region.into()] };
        attributes::set(&admin.again(), acme.grantee(manager)?, &Attributes::parse(&[region])?)
            .await?;
    }
    attributes::set_open(&admin.again(), None, Name::parse("name", "region")?, true).await?;
    let own_region = RowFilter {
        column: "Region".into(),
        operator: FilterOperator::In,
        values: None,
        user_attribute: Some("region".into()),
        column_type: None,
    };
    let mut rules = vec![NewRule::new(acme.grantee("Managers")?, Some(vec![own_region]), false)?];
    for group in ["Analysts", "Sales", "Contractors", "Finance"] {
        rules.push(NewRule::new(acme.grantee(group)?, None, true)?);
    }
    row_rules::set(owner, orders, true, rules, None).await.map(drop)
}

/// A report with one view of revenue for each attribute.
async fn report(
    owner: &Call,
    name: &str,
    data_set: Ref<ResourceId>,
    by: &[&str],
) -> Result<(Ref<ResourceId>, Vec<Ref<ViewId>>)> {
    let (report, mut views) = (
        lifecycle::create(owner, ResourceKind::Report, label(name)?, Some(data_set)).await?.id(),
        Vec::new(),
    );
    for attribute in by {
        let definition = ViewDefinition {
            group_by: vec![attribute.to_string()],
            indicators: vec![Indicator::new("Revenue", Aggregate::Sum)],
            sort: vec![SortBy { column: "Revenue".into(), aggregate: None, descending: true }],
            drill_path: Vec::from_iter(
                ["Region", "Category"].contains(attribute).then(|| "Product".into()),
            ),
            display: Some(Json(serde_json::json!({ "chart": "bar" }))),
            ..ViewDefinition::default()
        };
        let title = Name::parse("name", &format!("Revenue by {}", attribute.to_lowercase()))?;
        views.push(views::add_view(owner, report, title, definition).await?.id);
    }
    Ok((report, views))
}

async fn share(
    owner: &Call,
    staff: &Staff,
    resource: Ref<ResourceId>,
    with: &[(&str, Terms)],
) -> Result<()> {
    let grants = each(with, |(name, terms)| {
        Ok(Grant { resource, grantee: staff.grantee(name)?, terms: Some(*terms) })
    })?;
    sharing::change(owner, &grants).await.map(drop)
}
