//! Which rows of which tables a copy takes, in an order that the foreign keys allow.
//!
//! A copy leaves behind what was deleted or replaced, and `staged_rows` with the imports that are under way.
//! Sessions stay behind too: a copy can serve as a backup, and must not bring back a session that has ended.

use entity::{
    Tenant, alarm, alarm_firing, api_token, comment, data_set, domain, group, identity_link,
    identity_provider, installation, journal, membership, password_token, principal,
    report_filters, report_view, resource, row_rule, row_table, scim_key, scim_record,
    service_account, share, sign_in_failure, source, spent_sign_on, staged_rows, tile, translation,
    user,
};
use sea_orm::sea_query::Expr;
use sea_orm::{
    ColumnTrait, DbBackend, EntityTrait, IdenStatic, Iterable, PrimaryKeyToColumn, QueryFilter,
    Statement,
};

use super::chunks::{Field, Kind, Row, Selection, Shape};
use super::ends::End;
use crate::model::data::ColumnType;
use crate::model::{Result, TableId};
use crate::store::rows::Table;

#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Installation,
    /// One domain, without its failed sign-ins.
    Domain,
    /// One domain without its own row either, which a guest writes last.
    Guest,
}

/// One domain's rows of one table.
pub struct Part {
    pub shape: Shape,
    pub from: Selection,
    pub to: Selection,
    pub rows: u64,
    /// For a data set's rows, the table to make first.
    pub new_table: Option<(Table, Vec<ColumnType>)>,
    /// A column that names a table of rows.
    renumbered: Option<(usize, Renumbering)>,
}

/// Tables of rows get new numbers. A node may still be about to drop those that the domain had before
/// it was deleted.
#[derive(Clone, Copy)]
struct Renumbering(i64);

impl Renumbering {
    fn of(self, number: i64) -> i64 {
        number ^ self.0
    }
}

impl Part {
    fn new(shape: Shape, table: String, condition: String) -> Self {
        let from = Selection { table: table.clone(), condition: condition.clone() };
        Self {
            shape,
            from,
            to: Selection { table, condition },
            rows: 0,
            new_table: None,
            renumbered: None,
        }
    }

    fn of<E: EntityTrait>(condition: String) -> Self {
        let column = |column: E::Column| {
            let kind = match column.def().get_column_type() {
                sea_orm::ColumnType::Boolean => Kind::Truth,
                sea_orm::ColumnType::String(_) | sea_orm::ColumnType::Text => Kind::Text,
                _ => Kind::Whole,
            };
            (column.as_str().to_owned(), kind)
        };
        let key = E::PrimaryKey::iter().map(|key| key.into_column().as_str());
        let shape = Shape::keyed(E::Column::iter().map(column).collect(), key.collect());
        Self::new(shape, E::default().table_name().into(), condition)
    }

    /// Narrows what is read from the source.
    fn only(mut self, condition: impl Into<Option<String>>) -> Self {
        self.from.condition.extend(condition.into().map(|condition| format!(" AND {condition}")));
        self
    }

    fn renumbering(self, column: impl IdenStatic, by: Renumbering) -> Self {
        Self { renumbered: self.shape.position(column.as_str()).map(|index| (index, by)), ..self }
    }

    pub fn renumber(&self, rows: &mut [Row]) {
        let Some((column, by)) = self.renumbered else { return };
        for row in rows {
            if let Field::Whole(number) = &mut row[column] {
                *number = by.of(*number);
            }
        }
    }
}

impl Shape {
    fn keyed(columns: Vec<(String, Kind)>, key: Vec<&str>) -> Self {
        let shape = Self { columns, key: Vec::new() };
        let within_domain = key.into_iter().filter(|name| *name != "domain_id");
        Self { key: within_domain.filter_map(|name| shape.position(name)).collect(), ..shape }
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.0 == name)
    }
}

/// Counting each table's rows also keeps PostgreSQL from dropping it before it is read.
pub async fn parts(source: &End, domains: &[domain::Model], extent: Extent) -> Result<Vec<Part>> {
    let whole = extent == Extent::Installation;
    let mut parts = Vec::from_iter(whole.then(|| Part::of::<installation::Entity>("TRUE".into())));
    for domain in domains {
        let planner = Planner { domain, renumbering: Renumbering(rand::random_range(0..i64::MAX)) };
        parts.extend(planner.tables(extent));
        parts.extend(planner.rows_of_data_sets(source).await?);
    }
    for Part { from: Selection { table, condition }, rows, .. } in &mut parts {
        let count = format!("SELECT COUNT(*) FROM {table} WHERE {condition}");
        for row in source.query(Statement::from_string(source.backend(), count)).await? {
            *rows = row.try_get_by_index::<i64>(0)?.unsigned_abs();
        }
    }
    Ok(parts)
}

struct Planner<'a> {
    domain: &'a domain::Model,
    renumbering: Renumbering,
}

impl Planner<'_> {
    fn tables(&self, extent: Extent) -> Vec<Part> {
        let own_row = Part::of::<domain::Entity>(format!("id = {}", self.domain.id.0));
        let mut parts = Vec::from_iter((extent != Extent::Guest).then_some(own_row));
        let live_alarms = format!(
            "alarm_id IN (SELECT id FROM alarms WHERE {})",
            self.part::<alarm::Entity>().from.condition
        );
        parts.extend([
            self.part::<principal::Entity>(),
            self.part::<user::Entity>(),
            self.part::<group::Entity>(),
            self.part::<service_account::Entity>(),
            self.part::<membership::Entity>(),
            self.part::<password_token::Entity>(),
            self.part::<api_token::Entity>(),
            self.part::<identity_provider::Entity>(),
            self.part::<identity_link::Entity>(),
            self.part::<spent_sign_on::Entity>(),
            self.part::<scim_record::Entity>(),
            self.part::<scim_key::Entity>(),
            self.part::<resource::Entity>(),
            self.part::<source::Entity>(),
            self.part::<share::Entity>(),
            self.part::<row_rule::Entity>(),
            self.row_tables_in_use(),
            self.part::<data_set::Entity>()
                .renumbering(data_set::Column::TableId, self.renumbering),
            self.part::<translation::Entity>(),
            self.part::<report_filters::Entity>(),
            self.part::<report_view::Entity>(),
            self.part::<tile::Entity>(),
            self.part::<comment::Entity>(),
            self.part::<alarm::Entity>(),
            self.part::<alarm_firing::Entity>().only(live_alarms),
            self.part::<journal::Entity>(),
        ]);
        parts.extend(
            (extent == Extent::Installation).then(|| self.part::<sign_in_failure::Entity>()),
        );
        parts
    }

    fn part<E: Tenant>(&self) -> Part {
        let (id, generation) = (self.domain.id.0, self.domain.generation);
        let still_exists = E::RESOURCE.filter(|_| self.domain.purging).map(|resource| {
            let live = format!(
                "SELECT id FROM resources WHERE domain_id = {id} AND generation = {generation}"
            );
            format!("{} IN ({live})", resource.as_str())
        });
        Part::of::<E>(format!("domain_id = {id}")).only(still_exists)
    }

    /// Checked in both databases: the destination may still have the tables of the domain's deleted self.
    fn row_tables_in_use(&self) -> Part {
        let (mut part, data_sets) =
            (self.part::<row_table::Entity>(), self.part::<data_set::Entity>());
        for (entries, users) in [(&mut part.from, data_sets.from), (&mut part.to, data_sets.to)] {
            entries.condition +=
                &format!(" AND id IN (SELECT table_id FROM data_sets WHERE {})", users.condition);
        }
        part.renumbering(row_table::Column::Id, self.renumbering)
    }

    async fn rows_of_data_sets(&self, source: &End) -> Result<Vec<Part>> {
        let domain = self.domain.id;
        let in_use =
            row_table::Entity::find().filter(Expr::cust(self.row_tables_in_use().from.condition));
        let staged = staged_rows::Entity::find().filter(staged_rows::Column::DomainId.eq(domain));
        let (staged, mut parts) = (source.models(staged).await?, Vec::new());
        for entry in source.models(in_use).await? {
            let old = Table { domain, id: entry.id };
            let new = Table { domain, id: TableId(self.renumbering.of(entry.id.0)) };
            let columns = columns_of(source, old).await?;
            let type_of = |(_, kind): &(String, Kind)| {
                if matches!(kind, Kind::Text) { ColumnType::Text } else { ColumnType::Number }
            };
            let new_table = Some((new, columns.iter().skip(1).map(type_of).collect()));

            let mut part =
                Part::new(Shape::keyed(columns, vec!["row_id"]), old.name(), "TRUE".into());
            part.to.table = new.name();
            for range in staged.iter().filter(|range| range.table_id == entry.id) {
                part = part
                    .only(format!("row_id NOT BETWEEN {} AND {}", range.first_row, range.last_row));
            }
            parts.push(Part { new_table, ..part });
        }
        Ok(parts)
    }
}

async fn columns_of(source: &End, table: Table) -> Result<Vec<(String, Kind)>> {
    let is_text = match source.backend() {
        DbBackend::Postgres => {
            "SELECT atttypid = 'text'::regtype FROM pg_attribute WHERE attrelid = CAST($1 AS regclass) AND attnum > 0 ORDER BY attnum"
        }
        _ => "SELECT type = 'TEXT' FROM pragma_table_info($1) ORDER BY cid",
    };
    let found = source
        .query(Statement::from_sql_and_values(source.backend(), is_text, [table.name().into()]))
        .await?;
    let names = ["row_id".to_owned()].into_iter().chain((0..).map(|index| format!("c{index}")));
    let column = |(name, row): (String, sea_orm::QueryResult)| {
        Ok((name, if row.try_get_by_index(0)? { Kind::Text } else { Kind::Whole }))
    };
    names.zip(found).map(column).collect()
}
