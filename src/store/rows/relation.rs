//! Where rows come from, as SQL.

use entity::staged_rows;

use super::{Table, Test};
use crate::model::DomainId;
use crate::model::data::{ColumnType, Layout};
use crate::policy::predicate::TablePredicate;
use crate::store::sql::Sql;

/// Where rows come from. Columns are known by position.
#[derive(Clone)]
pub enum Relation {
    Stored(Table, Layout),
    Joined(Box<Join>),
}

/// Has all columns of the left side, then the kept ones of the right.
#[derive(Clone)]
pub struct Join {
    pub left: Relation,
    pub right: Relation,
    pub keeps_unmatched: bool,
    pub on: Vec<JoinColumns>,
    pub kept_of_right: Vec<usize>,
}

/// A column of each side, with the factor that brings it to the decimals of the other.
#[derive(Clone)]
pub struct JoinColumns {
    pub left: (usize, i64),
    pub right: (usize, i64),
}

impl Relation {
    pub fn is_join(&self) -> bool {
        matches!(self, Self::Joined(_))
    }

    pub(super) fn domain(&self) -> DomainId {
        match self {
            Self::Stored(table, _) => table.domain,
            Self::Joined(join) => join.left.domain(),
        }
    }

    /// From left to right.
    pub fn tables(&self) -> Vec<&Layout> {
        match self {
            Self::Stored(_, layout) => vec![layout],
            Self::Joined(join) => [join.left.tables(), join.right.tables()].concat(),
        }
    }

    pub(super) fn types(&self) -> Vec<ColumnType> {
        match self {
            Self::Stored(_, layout) => layout.columns.iter().map(|column| column.kind).collect(),
            Self::Joined(join) => {
                let right = join.right.types();
                let kept = join.kept_of_right.iter().map(|kept| right[*kept]);
                join.left.types().into_iter().chain(kept).collect()
            }
        }
    }

    /// How many row IDs, `r0` and on, it takes to tell its rows apart.
    pub(super) fn keys(&self) -> u64 {
        match self {
            Self::Stored(..) => 1,
            Self::Joined(join) => join.left.keys() + join.right.keys(),
        }
    }

    /// The position of the table that a column comes from.
    pub(super) fn table_of(&self, column: usize) -> usize {
        let Self::Joined(join) = self else { return 0 };
        match column.checked_sub(join.left.types().len()) {
            None => join.left.table_of(column),
            Some(kept) => join.left.keys() as usize + join.right.table_of(join.kept_of_right[kept]),
        }
    }

    /// For each table, whether a left join may miss a row of it only because the `limited` ones lack rows.
    pub(super) fn missable(&self, limited: &[bool]) -> Vec<bool> {
        let Self::Joined(join) = self else { return vec![false] };
        let (on_left, on_right) = limited.split_at(join.left.keys() as usize);
        let (left, mut right) = (join.left.missable(on_left), join.right.missable(on_right));
        let key_may_be_missed = join.on.iter().any(|on| left[join.left.table_of(on.left.0)]);
        if join.keeps_unmatched && (on_right.contains(&true) || key_may_be_missed) {
            right.fill(true);
        }
        [left, right].concat()
    }

    /// Each table is filtered before it is joined, so that a hidden row cannot even be matched.
    pub(super) fn write<'a>(
        &self,
        sql: &'a mut Sql,
        staged: &[staged_rows::Model],
        predicates: &mut std::slice::Iter<TablePredicate>,
    ) -> &'a mut Sql {
        let join = match self {
            Self::Stored(table, _) => {
                sql.push("(SELECT row_id AS r0, * FROM ").visible_rows(*table, staged);
                let Some(TablePredicate { limits, .. }) = predicates.next() else {
                    return sql.push(" AND FALSE)");
                };
                let sql = limits.iter().fold(sql, |sql, rules| any_of(sql.push(" AND "), rules));
                return sql.push(")");
            }
            Self::Joined(join) => join,
        };
        let side = |name, indexes: Vec<usize>| indexes.into_iter().map(move |index| (name, index));
        let all = |count: usize| Vec::from_iter(0..count);
        let keys = side("a.r", all(join.left.keys() as usize))
            .chain(side("b.r", all(join.right.keys() as usize)));
        let columns = side("a.c", all(join.left.types().len()))
            .chain(side("b.c", join.kept_of_right.clone()));
        sql.push("(SELECT ").each(", ", (0_u64..).zip(keys), |sql, (position, (name, index))| {
            sql.push(name).number(index as u64).push(" AS r").number(position)
        });
        for (position, (name, index)) in columns.enumerate() {
            sql.push(", ").push(name).number(index as u64).push(" AS ").column(position);
        }
        join.left.write(sql.push(" FROM "), staged, predicates);
        sql.push(if join.keeps_unmatched { " a LEFT JOIN " } else { " a JOIN " });
        join.right.write(sql, staged, predicates);
        fn scaled(sql: &mut Sql, (column, factor): (usize, i64)) -> &mut Sql {
            if factor == 1 {
                sql.column(column)
            } else {
                sql.column(column).either(" * ", "::numeric * ").number(factor)
            }
        }
        sql.push(" b ON ").each(" AND ", &join.on, |sql, on| {
            scaled(scaled(sql.push("a."), on.left).push(" = b."), on.right)
        });
        sql.push(")")
    }
}

/// As a balanced tree, since SQLite refuses an expression that is 1,000 deep.
fn any_of<'a>(sql: &'a mut Sql, rules: &[Vec<Test>]) -> &'a mut Sql {
    match rules {
        [] => sql.push("FALSE"),
        [only] if only.is_empty() => sql.push("FALSE"),
        [only] => sql.push("(").each(" AND ", only, |sql, test| test.write(sql)).push(")"),
        _ => {
            let (left, right) = rules.split_at(rules.len() / 2);
            any_of(any_of(sql.push("("), left).push(" OR "), right).push(")")
        }
    }
}
