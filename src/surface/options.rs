//! The options that all surface fits share.

use crate::data::Closure;
use crate::{Extrapolation, Progress};

/// How insertion scores a span, from the scaled residuals of the rows of the grid within it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SpanScore {
    /// Hatano's: the square of each row's sum, over its length. A step that gains nothing so is
    /// taken by squares instead.
    #[default]
    SignedSums,
    /// The sum of the squares.
    Squares,
}

/// The options of a surface fit. Each method reads those that apply to it. Pairs have x first.
#[derive(Clone, Copy, Debug, Default)]
pub struct SurfaceOptions<'a> {
    /// The rules outside the domain.
    pub extrapolation: [Extrapolation; 2],
    /// The domain, which must hold every point that no period folds into it; by default the least
    /// that does.
    pub domain: Option<[(f64, f64); 2]>,
    /// The interior knots that a search starts from.
    pub knots: [&'a [f64]; 2],
    /// The most parameters that a search may use.
    pub max_parameters: Option<usize>,
    /// For insertion: the least share of points within 1, 2, ... standard errors.
    pub phi: Option<&'a [f64]>,
    /// For insertion: how a span is scored.
    pub span_score: SpanScore,
    /// For insertion: once the variance is below this, the knots also move after each insertion.
    pub move_below: f64,
    /// Reports on a search, and may cancel it.
    pub progress: Progress<'a>,
}

/// The directions in which a fit is periodic, x first. The default is neither.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Periodicity {
    /// As for a curve. A period starts at the least site, or where the options' domain does, and
    /// has a fixed knot there.
    pub closures: [Closure; 2],
    /// The rules outside the domain; by default to wrap if periodic, and else that of the options.
    pub extrapolation: [Option<Extrapolation>; 2],
}

impl Periodicity {
    /// These closures, with the default rules outside the domain.
    pub fn new(closures: [Closure; 2]) -> Self {
        Self { closures, extrapolation: [None; 2] }
    }

    /// Whether direction `d` is periodic.
    pub(crate) fn wraps(&self, d: usize) -> bool {
        self.closures[d] != Closure::Open
    }
}
