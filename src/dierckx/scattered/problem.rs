//! What a scattered fit is given, and what it returns.

use super::region::Region;

/// Checked points, and the limits of their fit.
#[derive(Clone, Copy)]
pub struct ScatteredProblem<'a> {
    /// The domain, which holds every point, and the degrees.
    pub region: Region<'a>,
    /// Each variable at each point.
    pub sites: [&'a [f64]; 2],
    /// The values, all finite.
    pub values: &'a [f64],
    /// What each residual is multiplied by before it is squared: positive and finite.
    pub weights: &'a [f64],
    /// The most interior knots that a search may use.
    pub max_knots: [usize; 2],
    /// The knots to add once s is within reach, which leaves more slack for smoothing.
    pub spare_knots: usize,
    /// A column counts as dependent within this share of the triangle's largest diagonal entry.
    pub rank_tolerance: f64,
    /// For a caller that stands in for FITPACK: the work space that a deficient system needs, if
    /// that is more than there is. Its sums and its search for p are then FITPACK's too.
    pub missing_room: Option<&'a dyn Fn(SystemSize) -> Option<usize>>,
}

/// What decides the size of a system.
#[derive(Clone, Copy, Debug)]
pub struct SystemSize {
    /// The length of each knot vector.
    pub knots: [usize; 2],
    /// The direction whose B-splines run slowly among the unknowns.
    pub slow: usize,
    /// The number of unknowns.
    pub unknowns: usize,
    /// Whether it has the jumps too.
    pub is_smoothing: bool,
}

/// Where an earlier search stopped.
#[derive(Clone, Copy, Debug)]
pub struct Resumption<'a> {
    /// Its interior knots. If they make no sense, the search starts afresh.
    pub knots: [&'a [f64]; 2],
    /// The sum of squares of its starting polynomial.
    pub polynomial_sum: f64,
}

/// Why a scattered fit ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScatteredEnding {
    /// The goal is met.
    Met,
    /// On a rectangle, the starting polynomial happens to meet s.
    MetAtStart,
    /// The starting polynomial is close enough.
    Polynomial,
    /// No more knots are allowed.
    KnotLimit,
    /// There are more unknowns than points.
    TooManyUnknowns,
    /// Every span's residuals lie at its edge.
    NoCandidate,
    /// The sum did not depend on p as it should.
    Stalled,
    /// The search for p ran out of trials.
    TrialLimit,
    /// The progress callback ended the search.
    Cancelled,
    /// What [`ScatteredProblem::missing_room`] gave.
    MissingRoom(usize),
}

/// A surface in B-spline form, and how it came about.
#[derive(Debug)]
pub struct ScatteredFit {
    /// The whole knot vector of each direction.
    pub knots: [Vec<f64>; 2],
    /// The coefficients, the second direction running fastest.
    pub coefficients: Vec<f64>,
    /// Why it ended.
    pub ending: ScatteredEnding,
    /// The weighted sum of squares.
    pub sum: f64,
    /// Whether the surface passes through the points, but for rounding. The sum is then 0.
    pub is_exact: bool,
    /// The sum of the starting polynomial, or 0 if that is not known.
    pub polynomial_sum: f64,
    /// The fits that it made.
    pub steps: usize,
    /// The rank of the last system.
    pub rank: usize,
    /// For each unknown of the last system, its column's distance from those kept before it, over
    /// the largest diagonal entry.
    pub distances: Vec<f64>,
}
