//! What is prescribed at the edges of a patch: curves, tangent planes, poles and seams.

mod boundary;
mod pin;
mod tangency;
mod trace;

pub(super) use boundary::Boundary;
pub(super) use pin::Pin;
pub(super) use tangency::{Station, add_stations};
pub(super) use trace::{Mark, Traces, follow_pins};
