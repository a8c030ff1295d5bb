//! What a curve needs of its pieces, whatever their kind.

use super::roots::monotone::Node;
use super::storage::{Boxed, Pack, Upcast, packable};
use super::{BSpline, knots};
use crate::Result;
use std::any::Any;
use std::fmt::{self, Debug};

/// A function of one variable, made of smooth pieces over a finite domain.
///
/// At a break it is continuous from the right, and at the domain's end from the left.
/// Evaluation never gives NaN: a result too large to hold is infinite.
pub trait Piecewise: Debug + Send + Sync {
    /// The coordinates of a value.
    fn dim(&self) -> usize;

    /// The ends of the domain.
    fn domain(&self) -> (f64, f64);

    /// The ends of the pieces, increasing, from the domain's start to its end.
    fn breaks(&self) -> Result<Vec<f64>>;

    /// Breaks that take in every piece which meets `from < to`, and may leave out the others.
    #[doc(hidden)]
    fn breaks_around(&self, _from: f64, _to: f64) -> Result<Vec<f64>> {
        self.breaks()
    }

    /// The breaks as they are stored, which may repeat. The pieces of every curve have them.
    #[doc(hidden)]
    fn break_list(&self) -> &[f64] {
        &[]
    }

    /// The places inside pieces where one coordinate turns, in order, if there is a quicker way
    /// to them than [`Self::scan`]. Other places may be among them.
    #[doc(hidden)]
    fn turning_places(&self, _coordinate: usize) -> Result<Option<Vec<f64>>> {
        Ok(None)
    }

    /// Pieces that are not polynomials as their own type, for saving.
    #[doc(hidden)]
    fn as_any(&self) -> Option<&dyn Any> {
        None
    }

    /// Makes now the summaries that the first long integral or search would make.
    #[doc(hidden)]
    fn summarise(&self) -> Result<()> {
        Ok(())
    }

    /// Evaluates leading points of `x` while they are in the domain, and returns how many.
    fn eval_inside(&self, x: &[f64], derivative: usize, y: &mut [f64]) -> usize;

    /// Makes now the tables that evaluation would make on demand, and says whether it could.
    fn tabulate(&self) -> bool;

    /// One coordinate at any `x` but NaN, the end pieces being extended.
    fn eval_extended(&self, x: f64, derivative: usize, coordinate: usize) -> f64;

    /// One coordinate's integral over a finite `from < to`, the end pieces being extended.
    /// It is not finite if it overflows.
    fn integral(&self, from: f64, to: f64, coordinate: usize) -> f64;

    /// Visits points across the domain, its ends included and in order, between any two of which
    /// one coordinate's `derivative` (0 or 1) passes `level` at most once, and only by crossing it.
    /// A jump is visited twice: its left side, then its right.
    fn scan(
        &self,
        derivative: usize,
        coordinate: usize,
        level: f64,
        visit: &mut dyn FnMut(Node) -> Result<()>,
    ) -> Result<()>;

    /// The derivative of the given order; order 0 is a copy.
    fn derivative(&self, order: usize) -> Result<Shape>;

    /// The antiderivative that is zero at the domain's start.
    fn antiderivative(&self) -> Result<Shape>;
}

impl<T: Piecewise + 'static> Upcast<dyn Piecewise> for T {
    fn upcast(&self) -> &(dyn Piecewise + 'static) {
        self
    }
}

/// Pieces of any type.
#[doc(hidden)]
pub struct BoxedPieces {
    pieces: Boxed<dyn Piecewise>,
}

packable!(BoxedPieces { pieces });

impl Debug for BoxedPieces {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.pieces.get().fmt(f)
    }
}

/// Pieces of either kind.
#[derive(Debug)]
#[allow(clippy::large_enum_variant)] // a box could abort the host
#[repr(u8)] // a tag is quicker to test than a niche
pub enum Shape {
    /// Polynomial pieces.
    Polynomial(BSpline),
    /// Any others; the L-splines make them.
    Other(BoxedPieces),
}

packable! { enum Shape { Polynomial, Other } }

impl Shape {
    /// Holds pieces that are not polynomials.
    pub(crate) fn other<T: Piecewise + Pack + 'static>(pieces: T) -> Result<Self> {
        Ok(Self::Other(BoxedPieces { pieces: Boxed::new(pieces)? }))
    }

    /// The pieces.
    pub fn pieces(&self) -> &dyn Piecewise {
        match self {
            Self::Polynomial(spline) => spline,
            Self::Other(boxed) => boxed.pieces.get(),
        }
    }
}

impl From<BSpline> for Shape {
    fn from(spline: BSpline) -> Self {
        Self::Polynomial(spline)
    }
}

impl Piecewise for BSpline {
    fn dim(&self) -> usize {
        self.dim()
    }

    fn domain(&self) -> (f64, f64) {
        self.domain()
    }

    fn breaks(&self) -> Result<Vec<f64>> {
        self.breaks()
    }

    fn breaks_around(&self, from: f64, to: f64) -> Result<Vec<f64>> {
        knots::breaks_around(self.long_integral().breaks, from, to)
    }

    fn break_list(&self) -> &[f64] {
        &self.knot_vector()[self.degree()..=self.coefficient_count()]
    }

    fn turning_places(&self, coordinate: usize) -> Result<Option<Vec<f64>>> {
        self.turns_inside_pieces(coordinate).map(Some)
    }

    fn summarise(&self) -> Result<()> {
        self.enclose()?;
        self.long_integral().prepare()
    }

    fn eval_inside(&self, x: &[f64], derivative: usize, y: &mut [f64]) -> usize {
        if self.suits_table && derivative <= self.degree() {
            return self.eval_by_horner(x, derivative, y);
        }
        let (start, end) = self.domain();
        let count = x.iter().take_while(|x| (start..=end).contains(x)).count();
        self.eval_by_de_boor(&x[..count], derivative, y);
        count
    }

    fn tabulate(&self) -> bool {
        !self.suits_table || self.make_table()
    }

    fn eval_extended(&self, x: f64, derivative: usize, coordinate: usize) -> f64 {
        self.eval_on(self.span_of(x), x, derivative, coordinate)
    }

    fn integral(&self, from: f64, to: f64, coordinate: usize) -> f64 {
        self.long_integral().between(from, to, coordinate)
    }

    fn scan(
        &self,
        derivative: usize,
        coordinate: usize,
        level: f64,
        visit: &mut dyn FnMut(Node) -> Result<()>,
    ) -> Result<()> {
        self.scan_pieces(derivative, coordinate, level, visit)
    }

    fn derivative(&self, order: usize) -> Result<Shape> {
        self.derivative(order).map(Shape::from)
    }

    fn antiderivative(&self) -> Result<Shape> {
        self.antiderivative().map(Shape::from)
    }
}
