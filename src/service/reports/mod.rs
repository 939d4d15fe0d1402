//! What shows data: views, dashboards, exports and publications, and the comments on them.

pub mod breakage;
pub mod comments;
pub mod dashboards;
pub mod export;
mod open_view;
pub mod published;
pub mod row_access;
pub mod shapes;
pub mod view_data;
mod view_query;
pub mod views;
