//! Dierckx's bicubic fits to grids that wrap round: parametric surfaces, the sphere and the disc.
//!
//! Each direction is projected as if it were open (`grid`), which leaves a small problem in the
//! coefficients. Repeating or fixing some of them changes only that problem (`lines`), and the
//! rows at a pole add at most six unknowns to it (`poles`).
//!
//! See P. Dierckx, "Curve and Surface Fitting with Splines", 1993.

mod lines;
mod model;
mod poles;
mod problem;

pub(crate) use poles::{Datum, FarEnd, POLE_UNKNOWNS, PolarEnds, Pole};
pub(crate) use problem::PeriodicGridProblem;
