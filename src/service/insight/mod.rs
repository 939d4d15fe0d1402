//! Understanding access: who has it, what a change would do, what happened, and what is happening.

pub mod access_feed;
pub mod audit;
pub mod data_readers;
pub mod feed;
pub mod holders;
pub mod preview;
pub mod review;
mod row_watch;
