//! The tensor product of splines under tension on a grid: `surf1` and `surf2`.

use super::piece::PairedSpan;
use super::prepare::{checked_tension, estimated_slopes};
use super::sites::span_at;
use super::tension;
use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::checks::{TieRule, check_result, function_value, load_sorted};
use crate::legacy::support::guard::{guarded, lightly_guarded};
use crate::legacy::support::interval::Hint;
use crate::legacy::support::real::{RealKind, are_finite, rounded};
use crate::legacy::support::scratch::with_scratch;
use crate::legacy::support::screen::Screen;
use crate::limits::array_len;
use crate::lspline::tension::{System, Tension};
use crate::simd::Pair;

/// The sites of one direction, and its tension.
#[derive(Clone, Copy)]
struct GridAxis<'a> {
    sites: &'a [f64],
    tension: f64,
}

impl<'a> GridAxis<'a> {
    fn new<R: RealKind>(
        name: &str,
        given: InArray<R>,
        sites: &'a mut [f64],
        sigma: In<R>,
    ) -> Result<Self> {
        load_sorted(name, given, sites, TieRule::Refused)?;
        let spans = sites.len() - 1;
        Ok(Self { tension: checked_tension(sigma, spans, sites[spans] - sites[0])?, sites })
    }

    /// The slope at one end (0 or 1) of a line of values.
    fn slope(self, given: Option<f64>, values: &[f64], end: usize) -> f64 {
        given.unwrap_or_else(|| estimated_slopes(self.sites, [values], self.tension, end)[0])
    }

    /// The second derivatives of two lines of values, given both their slopes at each end.
    fn solve(
        self,
        lines: [&[f64]; 2],
        ends: [[f64; 2]; 2],
        seconds: [&mut [f64]; 2],
        work: &mut [f64],
    ) {
        System::new(self.sites, Tension::Uniform(self.tension)).solve(
            lines,
            ends.map(Some),
            seconds,
            work,
        );
    }
}

/// Fills `zp` with the derivatives yy, xx and xxyy of the values `z`, in which x runs fastest.
/// `given` has an element of one of the eight arguments at the edges, unless it is to be estimated.
fn second_derivatives(
    [x, y]: [GridAxis; 2],
    z: &[f64],
    given: &dyn Fn(usize, usize) -> Option<f64>,
    zp: &mut [f64],
) -> Result<()> {
    const X_SLOPES: usize = 0;
    const Y_SLOPES: usize = 2;
    const CORNERS: usize = 4;
    let (m, n) = (x.sites.len(), y.sites.len());
    let (yy, rest) = zp.split_at_mut(m * n);
    let (xx, xxyy) = rest.split_at_mut(m * n);
    let lengths = [2 * m, 2 * n, 2 * n, m.max(n)];
    with_scratch(lengths, |[y_slopes, lines, seconds, work]| {
        // Along y, two lines at a time. An odd one at the end is taken twice.
        for first in (0..m).step_by(2) {
            let (pair, mut ends) = ([first, (first + 1).min(m - 1)], [[0.0; 2]; 2]);
            for (k, line) in lines.chunks_exact_mut(n).enumerate() {
                (0..n).for_each(|j| line[j] = z[j * m + pair[k]]);
                for end in 0..2 {
                    ends[end][k] = y.slope(given(Y_SLOPES + end, pair[k]), line, end);
                    y_slopes[end * m + pair[k]] = ends[end][k];
                }
            }
            y.solve(lines.split_at(n).into(), ends, seconds.split_at_mut(n).into(), work);
            for (k, line) in seconds.chunks_exact(n).enumerate() {
                (0..n).for_each(|j| yy[j * m + pair[k]] = line[j]);
            }
        }

        // The slopes in x on the first and last x are two more lines along y.
        let mut corners = [[0.0; 2]; 2];
        for side in 0..2 {
            for (j, column) in z.chunks_exact(m).enumerate() {
                lines[side * n + j] = x.slope(given(X_SLOPES + side, j), column, side);
            }
            for (end, edge) in y_slopes.chunks_exact(m).enumerate() {
                corners[end][side] = x.slope(given(CORNERS + 2 * end + side, 0), edge, side);
            }
        }
        y.solve(lines.split_at(n).into(), corners, seconds.split_at_mut(n).into(), work);

        for (j, (xx, xxyy)) in xx.chunks_exact_mut(m).zip(xxyy.chunks_exact_mut(m)).enumerate() {
            let ends = [j, n + j].map(|place| [lines[place], seconds[place]]);
            x.solve([&z[j * m..][..m], &yy[j * m..][..m]], ends, [xx, xxyy], work);
        }
        Ok(())
    })
}

/// m, n and iz.
#[inline(always)]
fn grid_sizes(m: In<Int>, n: In<Int>, iz: In<Int>) -> Result<[usize; 3]> {
    let m = m.at_least("m", 2)?;
    Ok([m, n.at_least("n", 2)?, iz.at_least("iz", m)?])
}

classic!(
    /// Solves for zp(m,n,3), the derivatives yy, xx and xxyy of the surface through z(iz,n) on the
    /// grid x(m), y(n). zx1(n) and zxm(n) are its slopes in x on the first and last x, zy1(m) and
    /// zyn(m) those in y, and the next four its mixed derivatives at the corners. Bits 0 to 7 of
    /// islpsw stand for these eight: if one is set, that argument is estimated and not read.
    /// ierr: 1, m < 2, n < 2 or iz < m; 2, x or y is not increasing. temp(2n+m) is work.
    #[export(cline)]
    unsafe fn surf1<R: RealKind>(
        m: In<Int>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        z: In<R>,
        iz: In<Int>,
        zx1: In<R>,
        zxm: In<R>,
        zy1: In<R>,
        zyn: In<R>,
        zxy11: In<R>,
        zxym1: In<R>,
        zxy1n: In<R>,
        zxymn: In<R>,
        islpsw: In<Int>,
        zp: Out<R>,
        _temp: Out<R>,
        sigma: In<R>,
        ierr: Out<Int>,
    ) {
        let edges = [zx1, zxm, zy1, zyn, zxy11, zxym1, zxy1n, zxymn];
        let given = |edge: usize, i: usize| {
            (islpsw.int() >> edge & 1 == 0).then(|| edges[edge].array(i + 1).get(i))
        };
        let mut code = 1;
        let outcome = guarded(|| {
            let [m, n, stride] = grid_sizes(m, n, iz)?;
            code = 2;
            let (z, len) = (z.array(stride * (n - 1) + m), array_len("m", 3 * m, n)?);
            with_scratch([m, n, m * n, len], |[xs, ys, values, results]| {
                let axes = [
                    GridAxis::new("x", x.array(m), xs, sigma)?,
                    GridAxis::new("y", y.array(n), ys, sigma)?,
                ];
                for (j, column) in values.chunks_exact_mut(m).enumerate() {
                    z.load(j * stride, column);
                    if !are_finite(column.iter().copied()) {
                        let i = column.iter().take_while(|value| value.is_finite()).count();
                        return Err(error!(NotFinite, "z({},{}) is not finite", i + 1, j + 1));
                    }
                }
                second_derivatives(axes, values, &given, results)?;
                check_result("zp", rounded::<R>(results)).map(|()| zp.array(len).store(0, results))
            })
        });
        ierr.put(outcome.map_or(code, |()| 0));
    }
);

/// The span of one direction (0 or 1) that holds `at`, its sites, and the tension.
#[inline(always)]
fn locate<R: RealKind>(
    sites: InArray<R>,
    direction: usize,
    at: f64,
    sigma: f64,
) -> Option<(usize, [f64; 2], f64)> {
    let (hint, last) = (&Hint::pair_for(sites)[direction], sites.len() - 1);
    let (span, [ends]) = span_at([sites], at, hint, Screen::Guarded)?;
    let length = Screen::Guarded.divisor(sites.get(last) - sites.get(0))?;
    Some((span, ends.to_array(), tension(sigma, last, length)))
}

classic!(
    /// The value at (xx, yy) of surf1's surface. The edge pieces extend.
    #[export(cline)]
    #[inline(always)]
    unsafe fn surf2<R: RealKind>(
        xx: In<R>,
        yy: In<R>,
        m: In<Int>,
        n: In<Int>,
        x: In<R>,
        y: In<R>,
        z: In<R>,
        iz: In<Int>,
        zp: In<R>,
        sigma: In<R>,
    ) -> R {
        let value = lightly_guarded(|| {
            let [m, n, stride] = grid_sizes(m, n, iz)?;
            let (z, zp) = (z.array(stride * (n - 1) + m), zp.array(array_len("m", 3 * m, n)?));
            let value = || {
                let (i, sites, tension) = locate(x.array(m), 0, xx.get(), sigma.get())?;
                let (j, y_sites, y_tension) = locate(y.array(n), 1, yy.get(), sigma.get())?;
                let at = |plane: usize, row: usize| zp.pair((plane * n + j + row) * m + i);
                let values =
                    [z.pair(j * stride + i), z.pair((j + 1) * stride + i), at(0, 0), at(0, 1)];
                let seconds = [at(1, 0), at(1, 1), at(2, 0), at(2, 1)];
                let across = PairedSpan { sites, values, seconds, tension };
                let [[below, ..], [above, ..], [bend_below, ..], [bend_above, ..]] =
                    across.at(xx.get(), Screen::Guarded)?;
                let along = PairedSpan {
                    sites: y_sites,
                    values: [Pair::new(below, above)],
                    seconds: [Pair::new(bend_below, bend_above)],
                    tension: y_tension,
                };
                Some(along.at(yy.get(), Screen::Guarded)?[0][0])
            };
            function_value("surf2", value().unwrap_or(f64::NAN))
        });
        value.unwrap_or(R::NAN)
    }
);
