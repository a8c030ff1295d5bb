//! The power form of a B-spline's spans, which the spline keeps once it has been made.

use super::locator::Locator;
use crate::spline::storage::{Fixed, packable};

/// Above this, the power form would lose digits that de Boor's algorithm keeps.
pub const MAX_TABULATED_DEGREE: usize = 5;

/// The values in a row before its coefficients.
pub(super) const HEAD: usize = 2;

/// The row of a cubic that has one coordinate.
pub(super) type CubicRow = [f64; HEAD + 4];

/// A row for each span, and one for the domain's end: its start, a scale, then each
/// coordinate's coefficients in powers of `(x - start) * scale`. A vector's worth of padding follows.
#[derive(Debug)]
pub struct PowerTable {
    pub(super) locator: Locator,
    /// The rows if the degree is 3 and there is one coordinate. Their padding starts at infinity.
    pub(super) cubic_rows: Fixed<CubicRow>,
    /// The rows of any other spline.
    pub(super) other_rows: Fixed<f64>,
    /// Whether no derivative can overflow within the domain.
    pub(super) has_tame_derivatives: bool,
}

packable!(PowerTable { locator, cubic_rows, other_rows });

impl PowerTable {
    #[inline(always)]
    pub(super) fn is_cubic_function(&self) -> bool {
        !self.cubic_rows.is_empty()
    }

    #[inline(always)]
    pub(super) fn rows(&self) -> &[f64] {
        if self.is_cubic_function() { self.cubic_rows.as_flattened() } else { &self.other_rows }
    }
}
