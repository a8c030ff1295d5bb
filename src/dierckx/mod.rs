//! Dierckx's smoothing splines, the method of FITPACK: open, periodic and parametric curves, and
//! surfaces on grids. `scattered` has his surfaces for scattered points, `periodic_grid` those for
//! grids that wrap round, and `convex` his convex and concave cubics.
//!
//! Given a target s for the sum of squares, a fit takes five steps.
//!
//! 1. Check the data (here, or in `legacy::fitpack`).
//! 2. Choose knots: add batches of them on the sites, where the residuals are largest, until the
//!    least-squares spline is closer than s (`search`, `axis`).
//! 3. Factor the least-squares problem on those knots (`spans` for curves, `grid` for surfaces).
//! 4. Weigh the jumps of the highest derivative by 1/p, which makes the sum a function of p.
//! 5. Find the p at which that sum is within 0.001 s of s (`root`).
//!
//! The knots and the trials of p are FITPACK's, unless rounding decides a tie. The linear algebra
//! is orthogonal throughout, and linear in the number of knots. Where FITPACK's knots give an
//! unsound spline, the search is repeated on others (`soundness`).
//!
//! See P. Dierckx, "Curve and Surface Fitting with Splines", 1993.

mod axis;
mod convex;
mod curve;
mod grid;
mod handles;
mod outcome;
mod periodic_grid;
mod root;
pub(crate) mod scattered;
mod search;
mod soundness;
mod spans;
mod units;

pub use axis::MAX_DEGREE;
pub use handles::{DierckxOptions, DierckxSurfaceOptions, fit_dierckx, fit_surface_dierckx};
pub use scattered::{ScatteredDierckxOptions, SphereOptions, fit_scattered_dierckx, fit_sphere};
pub(crate) use {
    axis::{AxisSites, Placement},
    convex::{ConvexEnding, ConvexFit, ConvexProblem},
    curve::{CurveFit, CurveProblem},
    grid::{GridFit, GridProblem},
    outcome::{DierckxOutcome, Ending},
    periodic_grid::{Datum, FarEnd, POLE_UNKNOWNS, PeriodicGridProblem, PolarEnds, Pole},
    search::{DierckxGoal, History},
};
