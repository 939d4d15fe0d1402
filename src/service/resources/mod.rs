//! Data sets, reports and dashboards as things that are owned and shared.

pub mod catalog;
pub mod dependants;
pub mod lifecycle;
pub mod lineage;
pub mod ownership;
pub mod publishing;
pub mod sharing;
