//! PCHIP: piecewise cubics that are given by their values and slopes.
//!
//! See Fritsch and Carlson, "Monotone piecewise cubic interpolation" (1980).

mod calculus;
mod curve;
mod evaluate;
mod shape;
mod slopes;
mod turns;
