//! The columns that a data set has after a file: from those it had, the file's own, and the caller's wishes.

use async_graphql::InputObject;

use super::import_names::{ColumnName, date_hint, names_a_label, same_name};
use crate::model::calendar::zone_named;
use crate::model::data::{Column, ColumnRole, ColumnType, DECIMALS};
use crate::model::spelling::{DateOrder, DecimalSeparator, Spelling};
use crate::model::{Error, Named, Result, TimeZone, quoted};
use crate::spreadsheet::most_decimals;
use crate::spreadsheet::survey::{Finding, PERCENT, Question};

/// What the caller knows better than inference does.
#[derive(Clone, Default, InputObject)]
#[graphql(name = "ColumnInput")]
pub struct ColumnOverride {
    /// The column, as the header names it.
    pub name: String,
    /// Its type.
    #[graphql(name = "type")]
    pub kind: Option<ColumnType>,
    /// Its role.
    pub role: Option<ColumnRole>,
    /// In place of the file's.
    pub decimal_separator: Option<DecimalSeparator>,
    /// In place of the file's.
    pub date_order: Option<DateOrder>,
}

/// What the caller says of the columns.
#[derive(Default)]
pub struct ColumnOptions {
    pub names: Option<Vec<String>>,
    pub overrides: Vec<ColumnOverride>,
    pub spelling: Spelling,
    pub time_zone: Option<TimeZone>,
    pub markers: Vec<String>,
    pub redefine: bool,
    pub add: bool,
}

/// A column of the file.
pub struct Slot<'a> {
    pub index: usize,
    pub named: ColumnName,
    /// The data set's column of that name.
    pub old: Option<&'a Column>,
    pub options: &'a ColumnOptions,
}

impl Slot<'_> {
    fn wish(&self) -> ColumnOverride {
        let mut wishes = self.options.overrides.iter();
        wishes.find(|wish| same_name(&wish.name, &self.named.name)).cloned().unwrap_or_default()
    }

    /// The old column, if it stays what it is.
    fn kept(&self) -> Option<&Column> {
        self.old.filter(|old| !self.options.redefine && !old.undecided)
    }

    pub fn question(&self) -> Result<Question> {
        let (wish, name) = (self.wish(), &self.named.name);
        let asked =
            wish.kind.or((wish.role == Some(ColumnRole::Indicator)).then_some(ColumnType::Number));
        let decided = self.old.filter(|old| !old.undecided).map(|old| old.kind);
        let kind = match self.kept() {
            Some(kept) if asked.is_some_and(|asked| asked != kept.kind) => {
                let message = format!(
                    "The column {} is {}. Only `redefineColumns` changes that.",
                    quoted(name),
                    kept.kind.name()
                );
                return Err(Error::bad_input("columns", message));
            }
            Some(kept) => Some(kept.kind),
            None => asked.or(decided.filter(|kind| *kind == ColumnType::Text)),
        };
        Ok(Question {
            index: self.index,
            name: name.clone(),
            kind,
            insisted: asked.is_some(),
            hint: date_hint(name).filter(|_| decided != Some(ColumnType::Number)),
            stated: Spelling::stated(wish.decimal_separator, wish.date_order)
                .or(self.options.spelling),
            remembered: self.old.map(|old| old.spelling).unwrap_or_default(),
            time_zone: zone_named(self.time_zone()?),
            markers: self.options.markers.clone(),
        })
    }

    fn time_zone(&self) -> Result<Option<&str>> {
        let asked = self.options.time_zone.as_deref();
        let had = self.old.and_then(|old| old.time_zone.as_deref());
        let is_settled = self.kept().is_some_and(|kept| kept.kind == ColumnType::DateTime);
        if is_settled && asked.is_some() && zone_named(asked) != zone_named(had) {
            let message = format!(
                "The column {} is in {}. Only `redefineColumns` changes that.",
                quoted(&self.named.name),
                zone_named(had)
            );
            return Err(Error::bad_input("timeZone", message));
        }
        Ok(asked.or(had))
    }

    /// `keeps_rows` says whether the data set's rows stay, with the decimals that they have.
    pub fn column(
        &self,
        finding: &Finding,
        keeps_rows: bool,
        warnings: &mut Vec<String>,
    ) -> Result<Column> {
        let (wish, kind) = (self.wish(), finding.reader.kind());
        let name =
            &self.old.filter(|_| !self.options.redefine).map_or(&self.named.name, |old| &old.name);
        let measures = kind == ColumnType::Number && (finding.decimals > 0 || !names_a_label(name));
        let inferred_role = if measures { ColumnRole::Indicator } else { ColumnRole::Attribute };
        let was_decided = self.kept().is_some()
            || self.old.is_some_and(|old| old.kind == ColumnType::Text && !old.undecided);
        let column = Column {
            name: (*name).clone(),
            kind,
            role: wish.role.or(self.kept().map(|kept| kept.role)).unwrap_or(inferred_role),
            decimals: if kind == ColumnType::Number {
                self.decimals(finding, keeps_rows)?
            } else {
                0
            },
            unit: self.unit(finding, warnings)?,
            time_zone: self.time_zone()?.filter(|_| kind == ColumnType::DateTime).map(Into::into),
            spelling: finding.spelling,
            undecided: !finding.has_values
                && kind == ColumnType::Text
                && wish.kind.is_none()
                && !was_decided,
        };
        column.check_role("columns")?;
        if column.undecided && self.old.is_none() {
            warnings.push(format!(
                "The column {} has no values. It is TEXT until a file gives it some.",
                quoted(name)
            ));
        }
        Ok(column)
    }

    fn decimals(&self, finding: &Finding, keeps_rows: bool) -> Result<u32> {
        let least =
            self.kept().filter(|_| keeps_rows).map_or(*DECIMALS.start(), |kept| kept.decimals);
        let (largest, line) = finding.largest;
        if most_decimals(largest) < least {
            let name = quoted(&self.named.name);
            let message = format!(
                "Line {line}, column {name}: the number has more than 18 digits with the column's {least} decimals."
            );
            return Err(Error::bad_input("file", message));
        }
        Ok(finding.decimals.clamp(least, most_decimals(largest)))
    }

    fn unit(&self, finding: &Finding, warnings: &mut Vec<String>) -> Result<Option<String>> {
        let (name, had) = (quoted(&self.named.name), self.kept().map(|kept| kept.unit.as_deref()));
        let unit = match (had, finding.unit) {
            // Its plain numbers may be fractions, beside which 12.5 would be a hundred times too large.
            (Some(None), Some(PERCENT)) => Err("has no unit".into()),
            (Some(Some(had)), Some(has)) if had != has => Err(format!("is in {had}")),
            (had, has) => Ok(has.or(had.flatten())),
        };
        let unit = unit.map_err(|has: String| {
            let message = format!("The column {name} {has}, and the file has {}. Only `redefineColumns` changes that.", finding.unit.unwrap_or_default());
            Error::bad_input("file", message)
        })?;
        if let (Some(PERCENT), Some(bare)) = (unit, &finding.without_unit) {
            warnings.push(format!("In the column {name}, numbers without % such as {bare} were read as if they had it."));
        }
        Ok(unit.map(Into::into))
    }
}
