//! How a fit ended.

/// Why a fit ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The goal is met.
    Met,
    /// The goal is met with no interior knot.
    Polynomial,
    /// There are as many coefficients as distinct sites, and the sum is not below s.
    Interpolant,
    /// No more knots are allowed, and the sum is above s.
    KnotLimit,
    /// Rounding hid how the sum depends on p, or keeps the spline from its target.
    Stalled,
    /// The search for p ran out of trials.
    TrialLimit,
    /// The progress callback ended the search.
    Cancelled,
}

/// The result of a search, apart from the spline.
#[derive(Clone, Copy, Debug)]
pub struct DierckxOutcome {
    /// Why it ended.
    pub ending: Ending,
    /// The weighted sum of squares.
    pub sum: f64,
    /// The fits that it made.
    pub steps: usize,
}
