mod actions;
mod bad_input;
mod combinations;
mod isolation;
mod lists;
pub mod naive;
mod properties;
mod resources;
pub mod scenario;
