//! Finding outliers, before any method sees the points.
//!
//! A flexible fit would send its knots to the outliers, so the weights are settled first. Stiff
//! fits under Huber's weights, and leaps in the values, name the suspects. Those include the
//! points of any sharp feature, so each point is then judged by what its trusted neighbours
//! predict. The last rule is the simplest that redescends: a point keeps its whole weight or loses
//! it all, and the result is plain least squares on the points that remain.

mod leaps;
mod neighbours;
mod pilot;
mod runs;
mod screening;
mod series;

pub use screening::{Sigmas, find_outliers, weights_of_kept};
