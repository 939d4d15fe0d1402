//! One domain's work and another's. These tests show what does not wait for what; the benchmark shows
//! how long things take.

mod deletion;
mod fairness;
mod limits;
