//! A caller's knots and coefficients, read where they lie: one span at a time.

use crate::error::Number;
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::limits::{MAX_DEGREE, MAX_ORDER, array_len};
use crate::memory::collected;
use crate::spline::basis;
use crate::{BSpline, Error, Result};

/// The order that goes with a degree and the constant of `with_capacity!`.
#[inline(always)]
pub(super) fn order_of<const CAPACITY: usize>(degree: usize) -> usize {
    if CAPACITY == MAX_ORDER { degree + 1 } else { CAPACITY }
}

/// A knot vector whose domain is not empty. The order of its knots is not checked.
#[derive(Clone, Copy)]
pub(super) struct Knots<'a, R> {
    pub t: Array<'a, R>,
    pub degree: usize,
    pub start: f64,
    pub end: f64,
}

impl<'a, R: Real> Knots<'a, R> {
    #[inline(always)]
    pub unsafe fn new(t: Arg<R>, n: Int, degree: i32) -> Result<Self> {
        #[cold]
        fn refusal(n: i32, degree: i32) -> Error {
            error!(BadKnots, "{n} knots of degree {degree} have no domain")
        }
        if (0..=MAX_DEGREE as i32).contains(&degree) && n.int() >= 2 * degree + 2 {
            let (t, degree) = (t.array(n.count()), degree as usize);
            let (start, end) = (t.get(degree), t.get(t.len() - degree - 1));
            if start < end {
                return Ok(Self { t, degree, start, end });
            }
        }
        Err(refusal(n.int(), degree))
    }

    /// The number of B-splines.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.t.len() - self.degree - 1
    }

    /// The knots of a derivative of at most the degree.
    #[inline(always)]
    pub fn of_derivative(&self, order: usize) -> Self {
        Self {
            t: self.t.part(order, self.t.len() - 2 * order),
            degree: self.degree - order,
            ..*self
        }
    }

    /// The nearest point of the domain. NaN stays.
    #[inline(always)]
    pub fn clamp(&self, x: f64) -> f64 {
        let x = if x < self.start { self.start } else { x };
        if x > self.end { self.end } else { x }
    }

    #[inline(always)]
    pub fn check_inside(&self, name: &str, x: f64) -> Result<f64> {
        #[cold]
        fn refusal(name: &str, [x, start, end]: [f64; 3]) -> Error {
            let [x, start, end] = [x, start, end].map(Number);
            error!(OutOfDomain, "{name} = {x} is outside {start} to {end}")
        }
        if self.start <= x && x <= self.end {
            Ok(x)
        } else {
            Err(refusal(name, [x, self.start, self.end]))
        }
    }

    /// The span that holds `x`; the first or last one at and beyond the domain's ends.
    #[inline(always)]
    pub fn span(&self, x: f64) -> usize {
        let inner = self.t.part(self.degree + 1, self.count() - self.degree - 1);
        let x = if x > self.start { x } else { self.start };
        let x = if x < self.end { x } else { self.end.next_down() };
        self.degree + inner.partition_point(|knot| knot <= x)
    }

    /// The `2 * degree` knots around a span, in the first of twice `CAPACITY` values.
    #[inline(always)]
    pub fn window<const CAPACITY: usize>(
        &self,
        degree: usize,
        span: usize,
    ) -> [[f64; CAPACITY]; 2] {
        let mut window = [[0.0; CAPACITY]; 2];
        self.t.load(span + 1 - degree, &mut window.as_flattened_mut()[..2 * degree]);
        window
    }

    /// A derivative at `x` of the B-splines that live on a span. Their degree may be one above
    /// the knots' own.
    #[inline(always)]
    pub fn basis<const CAPACITY: usize>(
        &self,
        degree: usize,
        span: usize,
        x: f64,
        derivative: usize,
    ) -> [f64; CAPACITY] {
        let (degree, mut values) = (order_of::<CAPACITY>(degree) - 1, [0.0; CAPACITY]);
        let (window, middle) = (self.window::<CAPACITY>(degree, span), degree.saturating_sub(1));
        // With constant bounds these loops unroll, whichever derivative is asked for.
        values[0] = 1.0;
        for step in 1..degree + 1 {
            if step + derivative <= degree {
                basis::raise(window.as_flattened(), step, middle, x, &mut values);
            } else {
                basis::differentiate(
                    window.as_flattened(),
                    step,
                    degree - step,
                    1.0,
                    &mut values[..=step],
                );
            }
        }
        values
    }
}

/// A spline with `dim` coordinates.
#[derive(Clone, Copy)]
pub(super) struct Spline<'a, R> {
    pub knots: Knots<'a, R>,
    pub c: Array<'a, R>,
    pub dim: usize,
}

impl<'a, R: Real> Spline<'a, R> {
    #[inline(always)]
    pub unsafe fn new(knots: Knots<'a, R>, c: Arg<R>, dim: usize) -> Result<Self> {
        let len = if dim == 1 { knots.t.len() } else { array_len("idim", dim, knots.t.len())? };
        Ok(Self { knots, c: c.array(len - knots.degree - 1), dim })
    }

    /// One coordinate's coefficients for the `order` B-splines of a span.
    #[inline(always)]
    pub fn local(&self, span: usize, order: usize, coordinate: usize) -> Array<'a, R> {
        self.c.part(coordinate * self.knots.t.len() + span + 1 - order, order)
    }

    /// A checked copy for the core.
    pub fn to_bspline(self) -> Result<BSpline> {
        let (n, dim) = (self.knots.t.len(), self.dim);
        let points = (0..self.knots.count() * dim).map(|i| self.c.get(i % dim * n + i / dim));
        let coefficients = if dim == 1 { self.c.copied() } else { collected(points) }?;
        BSpline::new(self.knots.degree, dim, self.knots.t.copied()?, coefficients)
    }
}

/// Stores results, unless one of them is NaN.
#[inline(always)]
pub(super) fn deliver<R: Real>(values: &[f64], out: Array<R>) -> Result<()> {
    check_results(values)?;
    out.store(0, values);
    Ok(())
}

#[inline(always)]
pub(super) fn check_results(values: &[f64]) -> Result<()> {
    #[cold]
    fn refusal() -> Error {
        error!(NotFinite, "a result is NaN: a point, a knot or a coefficient is not usable")
    }
    if values.iter().fold(false, |any, value| any | value.is_nan()) {
        Err(refusal())
    } else {
        Ok(())
    }
}

/// A list of points that is not empty and does not decrease. `names` are its and its length's.
#[inline(always)]
pub(super) unsafe fn ordered<'a, R: Real>(
    names: [&'static str; 2],
    x: Arg<R>,
    m: Int,
) -> Result<Array<'a, R>> {
    #[cold]
    fn refusal<R: Real>(name: &str, x: Array<R>) -> Error {
        let i = (1..x.len()).take_while(|&i| x.get(i - 1) <= x.get(i)).count() + 1;
        error!(BadValue, "{name}({}) = {} does not follow {name}({i})", i + 1, Number(x.get(i)))
    }
    #[inline(always)]
    fn is_ordered<R: Real>(x: Array<R>) -> bool {
        (1..x.len()).fold(true, |all, i| all & (x.get(i - 1) <= x.get(i)))
    }
    #[inline(never)]
    fn is_long_list_ordered<R: Real>(x: Array<R>) -> bool {
        dispatch!(|_simd| is_ordered(x))
    }
    let x = x.array(m.at_least(names[1], 1)?);
    let holds = if x.len() < 32 { is_ordered(x) } else { is_long_list_ordered(x) };
    if holds { Ok(x) } else { Err(refusal(names[0], x)) }
}
