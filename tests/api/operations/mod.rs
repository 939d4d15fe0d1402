mod commands;
mod connections;
mod copy;
mod faults;
mod limits;
mod schema;
mod specification;
mod transport;
