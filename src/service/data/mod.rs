//! Data sets: their columns and rows, imports, joins, translations and alarms.

pub(super) mod alarm_passing;
pub mod alarm_watch;
pub mod alarms;
pub mod data_sets;
pub mod import;
mod import_carry;
mod import_columns;
mod import_keys;
mod import_names;
mod import_plan;
pub mod import_progress;
mod query;
pub mod row_rules;
pub mod rows;
pub(super) mod rule_book;
pub mod rule_input;
pub(super) mod source;
pub mod translations;
