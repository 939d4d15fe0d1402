mod commands;
mod connections;
mod faults;
mod limits;
mod schema;
mod specification;
mod transport;
