mod commands;
mod faults;
mod limits;
mod postgres;
mod schema;
mod specification;
mod transport;
