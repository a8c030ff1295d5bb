//! A caller's knots and coefficients, read where they lie: one span at a time.

use crate::error::Number;
use crate::legacy::support::arguments::{In, Int};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::check_not_nan;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::limits::{MAX_DEGREE, MAX_ORDER, array_len};
use crate::memory::collected;
use crate::spline::{basis, de_boor};
use crate::{BSpline, Error, Result};

/// Up to this many interior knots, a scan finds a span sooner than bisection does.
const FEW_KNOTS: usize = 16;

/// From this many points on, checking their order repays the choice of vector code.
const VECTORIZED_LIST: usize = 32;

/// The order that goes with a degree and the constant of `with_capacity!`.
#[inline(always)]
pub(super) fn order_of<const CAPACITY: usize>(degree: usize) -> usize {
    if CAPACITY == MAX_ORDER { degree + 1 } else { CAPACITY }
}

/// A knot vector whose domain is not empty. The order of its knots is not checked.
#[derive(Clone, Copy)]
pub(super) struct CallerKnots<'a, R> {
    pub t: InArray<'a, R>,
    pub degree: usize,
    pub start: f64,
    pub end: f64,
}

impl<'a, R: RealKind> CallerKnots<'a, R> {
    #[inline(always)]
    pub unsafe fn new(t: In<R>, n: In<Int>, degree: i32) -> Result<Self> {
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
        let is_passed = |knot: f64| knot <= x && knot < self.end;
        if inner.len() > FEW_KNOTS {
            return self.degree + inner.partition_point(is_passed);
        }
        self.degree + inner.iter().take_while(|&knot| is_passed(knot)).count()
    }

    /// As [`Self::span`], trying the span of the point before and the next one first.
    #[inline(always)]
    pub fn span_after(&self, before: usize, x: f64) -> usize {
        let holds = |span: usize| self.t.get(span) <= x && x < self.t.get(span + 1);
        if holds(before) {
            before
        } else if before + 1 < self.count() && holds(before + 1) {
            before + 1
        } else {
            self.span(x)
        }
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
pub(super) struct CallerSpline<'a, R> {
    pub knots: CallerKnots<'a, R>,
    pub c: InArray<'a, R>,
    pub dim: usize,
}

impl<'a, R: RealKind> CallerSpline<'a, R> {
    #[inline(always)]
    pub unsafe fn new(knots: CallerKnots<'a, R>, c: In<R>, dim: usize) -> Result<Self> {
        let len = if dim == 1 { knots.t.len() } else { array_len("idim", dim, knots.t.len())? };
        Ok(Self { knots, c: c.array(len - knots.degree - 1), dim })
    }

    /// One coordinate's coefficients for the `order` B-splines of a span.
    #[inline(always)]
    fn local(&self, span: usize, order: usize, coordinate: usize) -> InArray<'a, R> {
        self.c.part(coordinate * self.knots.t.len() + span + 1 - order, order)
    }

    /// As [`Self::local`], in the first of `CAPACITY` values, with the span's window of knots.
    #[inline(always)]
    pub fn piece<const CAPACITY: usize>(
        &self,
        span: usize,
        coordinate: usize,
    ) -> ([[f64; CAPACITY]; 2], [f64; CAPACITY]) {
        let (order, mut local) = (order_of::<CAPACITY>(self.knots.degree), [0.0; CAPACITY]);
        self.local(span, order, coordinate).load(0, &mut local[..order]);
        (self.knots.window(order - 1, span), local)
    }

    /// One coordinate of a span's polynomial at `x`.
    #[inline(always)]
    pub fn value<const CAPACITY: usize>(&self, span: usize, x: f64, coordinate: usize) -> f64 {
        let (order, (window, mut work)) =
            (order_of::<CAPACITY>(self.knots.degree), self.piece::<CAPACITY>(span, coordinate));
        // A constant would hide a NaN.
        if order == 1 && x.is_nan() {
            x
        } else {
            de_boor::value(window.as_flattened(), &mut work[..order], x)
        }
    }

    /// A checked copy for the core.
    pub fn to_bspline(self) -> Result<BSpline> {
        let (n, dim) = (self.knots.t.len(), self.dim);
        let points = (0..self.knots.count() * dim).map(|i| self.c.get(i % dim * n + i / dim));
        let coefficients = if dim == 1 { self.c.copied() } else { collected(points) }?;
        BSpline::new(self.knots.degree, dim, self.knots.t.copied()?, coefficients)
    }
}

/// A NaN among the values is a failure, and yet spoils no other result: only if all are NaN is
/// nothing stored.
#[inline(always)]
pub(super) fn store_usable<R: RealKind>(out: OutArray<R>, values: &[f64]) -> Result<()> {
    let verdict = check_not_nan(values);
    if verdict.is_ok() || values.iter().any(|value| !value.is_nan()) {
        out.store(0, values);
    }
    verdict
}

/// As [`store_usable`], for what `compute` writes to an array of zeros.
#[inline(always)]
pub(super) fn compute_then_store<R: RealKind>(
    out: OutArray<R>,
    compute: impl FnOnce(&mut [f64]) -> Result<()>,
) -> Result<()> {
    with_scratch(
        [out.len()],
        #[inline(always)]
        |[values]| {
            compute(values)?;
            store_usable(out, values)
        },
    )
}

/// A list of points that is not empty and does not decrease. `names` are its and its length's.
#[inline(always)]
pub(super) unsafe fn ordered<'a, R: RealKind>(
    names: [&'static str; 2],
    x: In<R>,
    m: In<Int>,
) -> Result<InArray<'a, R>> {
    #[cold]
    fn refusal<R: RealKind>(name: &str, x: InArray<R>) -> Error {
        let i = (1..x.len()).take_while(|&i| x.get(i - 1) <= x.get(i)).count() + 1;
        error!(BadValue, "{name}({}) = {} does not follow {name}({i})", i + 1, Number(x.get(i)))
    }
    #[inline(never)]
    fn is_long_list_ordered<R: RealKind>(x: InArray<R>) -> bool {
        dispatch!(|_simd| (1..x.len()).fold(true, |all, i| all & (x.get(i - 1) <= x.get(i))))
    }
    let x = x.array(m.at_least(names[1], 1)?);
    let holds = match x.len() {
        1 => true,
        ..VECTORIZED_LIST => (1..x.len()).all(|i| x.get(i - 1) <= x.get(i)),
        _ => is_long_list_ordered(x),
    };
    if holds { Ok(x) } else { Err(refusal(names[0], x)) }
}
