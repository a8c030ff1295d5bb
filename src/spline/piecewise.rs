//! What a curve needs of its pieces, whatever their kind.

/// A function of one variable, made of smooth pieces over a finite domain.
///
/// At a break it is continuous from the right, and at the domain's end from the left.
/// No method gives NaN: a result too large to hold is infinite.
pub trait Piecewise {
    /// The coordinates of a value.
    fn dim(&self) -> usize;

    /// The ends of the domain.
    fn domain(&self) -> (f64, f64);

    /// Evaluates leading points of `x` while they are in the domain, and returns how many.
    fn eval_inside(&self, x: &[f64], derivative: usize, y: &mut [f64]) -> usize;

    /// One coordinate at any `x` but NaN, the end pieces being extended.
    fn eval_extended(&self, x: f64, derivative: usize, coordinate: usize) -> f64;
}
