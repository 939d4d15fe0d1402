//! What rows are grouped by, as SQL.

use crate::model::calendar::DateGrain;
use crate::model::data::ColumnType;
use crate::store::sql::Sql;

/// Days from a Monday before any date to 1970, which began on a Thursday. Division rounds toward zero.
const SINCE_AN_OLD_MONDAY: i64 = 7 * 1_000_000 + 3;

#[derive(Clone, Copy)]
pub struct Grouping {
    pub column: usize,
    /// Makes the members days, each the first of its period.
    pub grain: Option<DateGrain>,
}

impl From<usize> for Grouping {
    fn from(column: usize) -> Self {
        Self { column, grain: None }
    }
}

impl Grouping {
    /// That of its members, given that of its column.
    pub fn kind(self, stored: ColumnType) -> ColumnType {
        if self.grain.is_some() { ColumnType::Date } else { stored }
    }

    /// Binds nothing, so that PostgreSQL knows it for the same wherever it stands.
    pub(super) fn write<'a>(self, sql: &'a mut Sql, types: &[ColumnType]) -> &'a mut Sql {
        let day = |sql: &mut Sql, after: &'static str| {
            match types[self.column] {
                ColumnType::DateTime => sql.day_of(self.column),
                _ => sql.column(self.column),
            }
            .push(after);
        };
        match (self.grain, sql.is_postgres()) {
            (None, _) => return sql.column(self.column),
            (Some(DateGrain::Day), _) => day(sql, ""),
            (Some(DateGrain::Week), _) => {
                day(sql.push("(("), " + ");
                sql.number(SINCE_AN_OLD_MONDAY)
                    .push(") / 7 * 7 - ")
                    .number(SINCE_AN_OLD_MONDAY)
                    .push(")");
            }
            (Some(grain), true) => {
                sql.push("(date_trunc('").push(match grain {
                    DateGrain::Month => "month",
                    DateGrain::Quarter => "quarter",
                    _ => "year",
                });
                day(
                    sql.push("', (DATE '1970-01-01' + "),
                    "::int)::timestamp)::date - DATE '1970-01-01')::bigint",
                );
            }
            (Some(grain), false) => {
                day(sql.push("(unixepoch(86400 * "), ", 'unixepoch', ");
                sql.push(if grain == DateGrain::Year {
                    "'start of year'"
                } else {
                    "'start of month'"
                });
                if grain == DateGrain::Quarter {
                    day(
                        sql.push(", ((1 - strftime('%m', 86400 * "),
                        ", 'unixepoch')) % 3) || ' months'",
                    );
                }
                sql.push(") / 86400)");
            }
        }
        sql
    }
}
