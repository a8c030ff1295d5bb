//! A tensor product at one point: `b2val` and `b3val`.

use crate::Result;
use crate::legacy::slatec::bspline::knots::{KnotVector, within_order};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::one_point::guarded_value;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::spline::{basis, de_boor};

/// The names of each axis's coordinate, derivative, count and order.
const NAMES: [[&str; 4]; 3] =
    [["xval", "idx", "nx", "kx"], ["yval", "idy", "ny", "ky"], ["zval", "idz", "nz", "kz"]];

/// The work space of an axis, in orders: two for its knots, and one each for weights and a line.
const WORK_PER_ORDER: usize = 4;

#[derive(Clone, Copy)]
struct AxisQuery<R> {
    x: In<R>,
    derivative: In<Int>,
    t: In<R>,
    n: In<Int>,
    k: In<Int>,
}

classic!(
    /// The partial derivative of orders idx and idy at (xval, yval), of the spline from b2ink.
    /// It is 0 if a coordinate is below its first knot or above its last.
    #[export(slatec, single = b2val)]
    unsafe fn db2val<R: RealKind>(
        xval: In<R>,
        yval: In<R>,
        idx: In<Int>,
        idy: In<Int>,
        tx: In<R>,
        ty: In<R>,
        nx: In<Int>,
        ny: In<Int>,
        kx: In<Int>,
        ky: In<Int>,
        bcoef: In<R>,
        _work: Out<R>,
    ) -> R {
        let queries = [
            AxisQuery { x: xval, derivative: idx, t: tx, n: nx, k: kx },
            AxisQuery { x: yval, derivative: idy, t: ty, n: ny, k: ky },
        ];
        guarded_value("b2val", || partial_derivative(queries, bcoef))
    }
);

classic!(
    /// As b2val, for the spline from b3ink.
    #[export(slatec, single = b3val)]
    unsafe fn db3val<R: RealKind>(
        xval: In<R>,
        yval: In<R>,
        zval: In<R>,
        idx: In<Int>,
        idy: In<Int>,
        idz: In<Int>,
        tx: In<R>,
        ty: In<R>,
        tz: In<R>,
        nx: In<Int>,
        ny: In<Int>,
        nz: In<Int>,
        kx: In<Int>,
        ky: In<Int>,
        kz: In<Int>,
        bcoef: In<R>,
        _work: Out<R>,
    ) -> R {
        let queries = [
            AxisQuery { x: xval, derivative: idx, t: tx, n: nx, k: kx },
            AxisQuery { x: yval, derivative: idy, t: ty, n: ny, k: ky },
            AxisQuery { x: zval, derivative: idz, t: tz, n: nz, k: kz },
        ];
        guarded_value("b3val", || partial_derivative(queries, bcoef))
    }
);

/// One axis's piece at the point.
#[derive(Default)]
struct AxisPiece<'a> {
    window: &'a [f64],
    /// The B-splines whose order is that of the derivative's spline.
    weights: &'a [f64],
    line: &'a mut [f64],
    stride: usize,
}

impl AxisPiece<'_> {
    /// The derivative along a line of coefficients. Differencing first keeps it accurate where
    /// the values are large and change little.
    #[inline(always)]
    fn reduce(&mut self, mut coefficient: impl FnMut(usize) -> f64) -> f64 {
        let k = self.line.len();
        (0..k).for_each(|j| self.line[j] = coefficient(j * self.stride));
        for done in 0..k - self.weights.len() {
            let line = &mut self.line[..k - done];
            de_boor::difference(&self.window[done..], line, 1.0, (k - 1 - done) as f64);
        }
        self.weights.iter().zip(&*self.line).fold(0.0, |sum, (weight, value)| sum + weight * value)
    }
}

unsafe fn partial_derivative<R: RealKind, const RANK: usize>(
    queries: [AxisQuery<R>; RANK],
    bcoef: In<R>,
) -> Result<f64> {
    let knots_of = |a: usize| {
        KnotVector::new(queries[a].t, queries[a].n, queries[a].k, [NAMES[a][2], NAMES[a][3]])
    };
    for (a, query) in queries.iter().enumerate() {
        let (t, x) = (knots_of(a)?.t, query.x.get());
        if x < t.get(0) || x > t.get(t.len() - 1) {
            return Ok(0.0);
        }
    }
    with_scratch(queries.map(|query| query.k.count().saturating_mul(WORK_PER_ORDER)), |spaces| {
        let mut pieces: [AxisPiece; 3] = Default::default();
        let (mut first, mut stride) = (0, 1);
        for (a, space) in spaces.into_iter().enumerate() {
            let (knots, x) = (knots_of(a)?, queries[a].x.get());
            let (k, piece) = (knots.k, knots.piece(NAMES[a][0], x)?);
            let order = k - within_order(NAMES[a][1], queries[a].derivative, 0, k)?;
            let (line, rest) = space.split_at_mut(k);
            let (window, weights) = rest.split_at_mut(2 * (k - 1));
            knots.load_window(piece, window);
            basis::values(window, order - 1, k.saturating_sub(2), x, weights);
            pieces[a] = AxisPiece { window, weights: &weights[..order], line, stride };
            (first, stride) = (first + piece * stride, stride * knots.n);
        }
        let (coefficients, [x, y, z]) = (bcoef.array(stride), &mut pieces);
        let mut plane = |start: usize| y.reduce(|j| x.reduce(|i| coefficients.get(start + j + i)));
        Ok(if RANK == 2 { plane(first) } else { z.reduce(|offset| plane(first + offset)) })
    })
}
