//! The power form of a B-spline's spans, which the spline keeps once it has been made.

use super::locator::Locator;
use crate::spline::storage::{Fixed, packable};

/// Above this, the power form would lose digits that de Boor's algorithm keeps.
pub const MAX_TABULATED_DEGREE: usize = 5;

/// The values in a row before its coefficients.
pub(super) const HEAD: usize = 2;

/// A row for each span, and one for the domain's end: its start, a scale, then each
/// coordinate's coefficients in powers of `(x - start) * scale`. A vector's worth of padding follows.
#[derive(Debug)]
pub struct PowerTable {
    pub(super) locator: Locator,
    pub(super) rows: Fixed<f64>,
    /// Whether the degree is 3 and there is one coordinate.
    pub(super) is_cubic_function: bool,
    /// Whether no derivative can overflow within the domain.
    pub(super) has_tame_derivatives: bool,
}

packable!(PowerTable { locator, rows });
