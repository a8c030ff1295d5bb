//! SLATEC's PCHIP and B-splines, and CMLIB's grids. A name with a leading `d` takes doubles.

mod bspline;
mod flag;
mod grid;
mod integral;
mod pchip;
