//! The L-spline of an operator whose coefficients vary with x.
//!
//! Its pieces have no closed form, so the integral of (L f)^2 is minimised over piecewise
//! polynomials by Galerkin's method. Each span between sites is first cut into elements on which
//! polynomials follow every solution of L* L f = 0; that does not depend on the data. The whole
//! problem is then solved on those elements, and again on their halves as a check. Time and memory
//! are linear in the number of sites.
//!
//! See Schultz and Varga, "L-splines" (1967), and Babuska and Suri, "The p and h-p versions of the
//! finite element method" (1994).

mod coefficients;
mod element;
mod galerkin;
mod mesh;
mod method;

pub use method::{MAX_VARYING_ORDER, VaryingOptions, interpolate_lspline_varying};
