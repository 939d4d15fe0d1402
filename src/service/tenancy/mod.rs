//! Domains, and the installation that holds them.

pub mod console;
pub mod domains;
pub mod installation;
pub mod limits;
pub mod recovery;
pub mod statistics;
mod suspects;
pub mod suspension;
