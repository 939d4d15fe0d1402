//! What resources hold: rows, views, tiles, comments, translations and alarms.

pub mod alarm_watch;
pub mod alarms;
pub mod comments;
pub mod dashboards;
pub mod data_sets;
pub mod export;
pub mod import;
mod import_plan;
mod open_view;
pub mod published;
pub mod reports;
pub mod rows;
mod source;
pub mod translations;
pub mod view_data;
mod view_query;
