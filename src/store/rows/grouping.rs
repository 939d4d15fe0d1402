//! What rows are grouped by, as SQL.

use crate::model::calendar::DateGrain;
use crate::model::data::ColumnType;
use crate::store::sql::Sql;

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
    pub(super) fn kind(self, types: &[ColumnType]) -> ColumnType {
        if self.grain.is_some() { ColumnType::Date } else { types[self.column] }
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
            // 1970 began on a Thursday. Whole weeks are added, as division rounds toward zero.
            (Some(DateGrain::Week), _) => day(sql.push("(("), " + 7000003) / 7 * 7 - 7000003)"),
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
