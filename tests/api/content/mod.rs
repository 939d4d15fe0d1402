mod alarms;
mod bindings;
mod built_on;
mod controls;
mod import;
mod inference;
mod results;
mod rows;
