//! Least squares that does not separate: scattered points, masked grids and curved lines.
//!
//! Searches make quick fits by the normal equations (`normal`, `panels`). Results come from
//! orthogonal transformations (`holes`, `strips`).

pub(super) mod holes;
pub(super) mod normal;
mod panels;
mod products;
mod strips;
