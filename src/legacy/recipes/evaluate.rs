//! The value at one point: `splint` and `splin2`.

use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::cubic::gap_of;
use crate::legacy::support::interval::piece_of;
use crate::legacy::support::one_point::{divisor, guarded_value, moderate, narrowed};
use crate::legacy::support::real::RealKind;
use crate::simd::Pair;

/// A point, as seen from the two ends of a span.
#[derive(Clone, Copy)]
struct SpanPoint {
    behind: f64,
    ahead: f64,
    /// The weights of the two ends in the chord.
    shares: Pair,
}

impl SpanPoint {
    #[inline(always)]
    fn new([start, end]: [f64; 2], gap: Pair, x: f64) -> Self {
        let (behind, ahead) = (x - start, end - x);
        Self { behind, ahead, shares: Pair::new(ahead, behind) / gap }
    }

    /// The span that serves `x`, and the point on it.
    #[inline(always)]
    fn locate<R: RealKind>(name: &str, sites: InArray<R>, x: f64) -> Result<(usize, Self)> {
        let span = piece_of(sites, sites.len() - 1, x);
        let gap = Pair::splat(gap_of(name, sites, span)?);
        Ok((span, Self::new(sites.pair(span).to_array(), gap, x)))
    }

    /// The cubic with these values and second derivatives at the ends.
    #[inline(always)]
    fn value(self, values: Pair, seconds: Pair) -> f64 {
        let bend = ((Pair::splat(1.0) + self.shares) * seconds).sum();
        (self.shares * values).sum() - bend * self.behind * (self.ahead * (1.0 / 6.0))
    }
}

classic!(
    /// y: the value at x of the spline with the values ya(n) and the second derivatives y2a(n) at
    /// the increasing sites xa(n). The end pieces extend.
    #[export(recipes)]
    #[inline(always)]
    unsafe fn splint<R: RealKind>(
        xa: In<R>,
        ya: In<R>,
        y2a: In<R>,
        n: In<Int>,
        x: In<R>,
        y: Out<R>,
    ) {
        if n.int() >= 2
            && let Some(value) = moderate_splint([xa, ya, y2a], n.count(), x.get())
        {
            return y.put(value);
        }
        guarded_splint(xa, ya, y2a, n, x, y);
    }
);

#[inline(always)]
unsafe fn moderate_splint<R: RealKind>([xa, ya, y2a]: [In<R>; 3], n: usize, x: f64) -> Option<R> {
    let span = piece_of(xa.array(n), n - 1, x);
    let ends = |array: In<R>| array.element(span).array(2).pair(0);
    let [sites, values, seconds, x] = moderate([ends(xa), ends(ya), ends(y2a), Pair::splat(x)])?;
    let [start, end] = sites.to_array();
    let point = SpanPoint::new([start, end], divisor(end - start)?, x.to_array()[0]);
    narrowed(point.value(values, seconds))
}

#[cold]
#[inline(never)]
unsafe fn guarded_splint<R: RealKind>(
    xa: In<R>,
    ya: In<R>,
    y2a: In<R>,
    n: In<Int>,
    x: In<R>,
    y: Out<R>,
) {
    y.put(guarded_value("y", || {
        let n = n.at_least("n", 2)?;
        let (span, point) = SpanPoint::locate("xa", xa.array(n), x.get())?;
        Ok(point.value(ya.array(n).pair(span), y2a.array(n).pair(span)))
    }));
}

classic!(
    /// y: the value at (x1, x2) of the surface through ya(m,n), with y2a(m,n) from splie2. It is
    /// the natural spline, against x1a(m), through the rows' values at x2. The end pieces extend.
    #[export(recipes)]
    unsafe fn splin2<R: RealKind>(
        x1a: In<R>,
        x2a: In<R>,
        ya: In<R>,
        y2a: In<R>,
        m: In<Int>,
        n: In<Int>,
        x1: In<R>,
        x2: In<R>,
        y: Out<R>,
    ) {
        y.put(guarded_value("y", || {
            let (m, n) = (m.at_least("m", 2)?, n.at_least("n", 2)?);
            let (column, across) = SpanPoint::locate("x2a", x2a.array(n), x2.get())?;
            let [values, seconds] = [ya, y2a].map(|all| all.array(m * n).part(column * m, 2 * m));
            let ends = |all: InArray<R>, row: usize| Pair::new(all.get(row), all.get(m + row));
            let row_value = |row| across.value(ends(values, row), ends(seconds, row));
            natural_value(x1a.array(m), row_value, x1.get())
        }));
    }
);

/// The natural spline at `x`. Eliminating from each end towards its span needs no work space.
fn natural_value<R: RealKind>(
    sites: InArray<R>,
    value: impl Fn(usize) -> f64,
    x: f64,
) -> Result<f64> {
    let (span, point) = SpanPoint::locate("x1a", sites, x)?;
    // At the last site that it reaches, the second derivative is `rest - ratio` times the next.
    let eliminate = |site: &dyn Fn(usize) -> usize, steps: usize| -> Result<[f64; 2]> {
        let (mut ratio, mut rest, mut outer, mut outer_slope) = (0.0, 0.0, 0.0, 0.0);
        let mut here = value(site(0));
        for step in 0..=steps {
            let inner = gap_of("x1a", sites, site(step).min(site(step + 1)))?;
            let next = value(site(step + 1));
            let slope = (next - here) / inner;
            if step > 0 {
                let pivot = 2.0 * (outer + inner) - outer * ratio;
                (ratio, rest) =
                    (inner / pivot, (6.0 * (slope - outer_slope) - outer * rest) / pivot);
            }
            (outer, outer_slope, here) = (inner, slope, next);
        }
        Ok([ratio, rest])
    };
    let last = sites.len() - 1;
    let [top_ratio, top] = eliminate(&|step| step, span)?;
    let [bottom_ratio, bottom] = eliminate(&|step| last - step, last - 1 - span)?;
    let end = (bottom - bottom_ratio * top) / (1.0 - top_ratio * bottom_ratio);
    let values = Pair::new(value(span), value(span + 1));
    Ok(point.value(values, Pair::new(top - top_ratio * end, end)))
}
