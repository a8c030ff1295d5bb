//! The tensor product of splines under tension on a grid: `surf1`.

use super::prepare::{SlopeEstimate, checked_tension};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::checks::{TieRule, check_result, load_sorted};
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::{RealKind, rounded};
use crate::legacy::support::scratch::with_scratch;
use crate::limits::{array_len, first_beyond};
use crate::lspline::tension::LineSolver;
use crate::{Error, Result};

/// Checking this many results repays vector code.
const MANY_RESULTS: usize = 64;

/// How the lines of one direction are solved, and their missing slopes estimated at each end.
#[derive(Clone, Copy)]
struct GridAxis<'a> {
    solver: LineSolver<'a>,
    estimates: [SlopeEstimate; 2],
}

impl<'a> GridAxis<'a> {
    /// `room` has four values for each site.
    #[inline(always)]
    fn new<R: RealKind>(
        name: &str,
        given: InArray<R>,
        room: &'a mut [f64],
        sigma: In<R>,
    ) -> Result<Self> {
        let ((sites, room), spans) = (room.split_at_mut(given.len()), given.len() - 1);
        load_sorted(name, given, sites, TieRule::Refused)?;
        let tension = checked_tension(sigma, spans, sites[spans] - sites[0])?;
        let estimates =
            [SlopeEstimate::new(sites, tension, 0), SlopeEstimate::new(sites, tension, 1)];
        Ok(Self { solver: LineSolver::new(sites, tension, room), estimates })
    }
}

/// The derivatives on the edges, in the order of `surf1`'s arguments.
struct EdgeSlopes<'a> {
    x_slopes: &'a mut [f64],
    y_slopes: &'a mut [f64],
    corners: &'a mut [f64],
    /// A bit for each of the eight arguments, which is set if it is yet to be estimated.
    missing: Int,
}

/// Fills `zp` with the derivatives yy, xx and xxyy of the values `z`, in which x runs fastest.
/// `work` is as long as the slopes in y.
fn second_derivatives(
    [x, y]: &[GridAxis; 2],
    z: &[f64],
    edges: EdgeSlopes,
    zp: &mut [f64],
    work: &mut [f64],
) {
    const X_SLOPES: usize = 0;
    const Y_SLOPES: usize = 2;
    const CORNERS: usize = 4;
    let EdgeSlopes { x_slopes, y_slopes, corners, missing } = edges;
    let (m, n, is_missing) =
        (y_slopes.len() / 2, x_slopes.len() / 2, |bit: usize| missing >> bit & 1 == 1);
    let (yy, rest) = zp.split_at_mut(m * n);
    let (xx, xxyy) = rest.split_at_mut(m * n);
    let estimate =
        |axis: &GridAxis, values: &[f64], steps: [usize; 2], end: usize, slopes: &mut [f64]| {
            for (line, slope) in slopes.iter_mut().enumerate() {
                *slope = axis.estimates[end].of(|i| values[i * steps[0] + line * steps[1]]);
            }
        };
    for end in 0..2 {
        if is_missing(X_SLOPES + end) {
            estimate(x, z, [1, m], end, &mut x_slopes[end * n..][..n]);
        }
        if is_missing(Y_SLOPES + end) {
            estimate(y, z, [m, 1], end, &mut y_slopes[end * m..][..m]);
        }
    }
    // The slopes in y on the first and last y are two more lines along x.
    let corner = |side: usize, end: usize| match is_missing(CORNERS + 2 * end + side) {
        true => x.estimates[side].of(|i| y_slopes[end * m + i]),
        false => corners[2 * end + side],
    };
    x.solver.solve_runs(y_slopes, &[corner(0, 0), corner(0, 1), corner(1, 0), corner(1, 1)], work);
    x.solver.solve_runs(z, x_slopes, xx);
    y.solver.solve_rows(z, y_slopes, yy);
    y.solver.solve_rows(xx, work, xxyy);
}

/// Names a value of z that is not finite, if there is one, as the cause of a failure.
#[cold]
fn explained(z: &[f64], m: usize, failure: Error) -> Error {
    let culprit = z.iter().position(|value| !value.is_finite());
    culprit.map_or(failure, |i| error!(NotFinite, "z({},{}) is not finite", i % m + 1, i / m + 1))
}

/// m, n and iz.
#[inline(always)]
pub(super) fn grid_sizes(m: In<Int>, n: In<Int>, iz: In<Int>) -> Result<[usize; 3]> {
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
        let (mut code, missing) = (1, islpsw.int());
        let outcome = lightly_guarded(|| {
            let [m, n, stride] = grid_sizes(m, n, iz)?;
            code = 2;
            let (z, len) = (z.array(stride * (n - 1) + m), array_len("m", 3 * m, n)?);
            let is_copied = !R::IS_DOUBLE || stride > m;
            let lengths =
                [4 * m, 4 * n, 2 * (m + n) + 4, 2 * m, if is_copied { m * n } else { 0 }, len];
            with_scratch(lengths, |[x_room, y_room, slopes, work, copy, results]| {
                let axes = [
                    GridAxis::new("x", x.array(m), x_room, sigma)?,
                    GridAxis::new("y", y.array(n), y_room, sigma)?,
                ];
                let values = if is_copied {
                    (0..n).for_each(|j| z.load(j * stride, &mut copy[j * m..][..m]));
                    copy
                } else {
                    z.borrowed_or_loaded(copy)
                };
                let mut start = 0;
                for (bit, count) in [n, n, m, m, 1, 1, 1, 1].into_iter().enumerate() {
                    if missing >> bit & 1 == 0 {
                        edges[bit].array(count).load(0, &mut slopes[start..][..count]);
                    }
                    start += count;
                }
                let (x_slopes, rest) = slopes.split_at_mut(2 * n);
                let (y_slopes, corners) = rest.split_at_mut(2 * m);
                let edges = EdgeSlopes { x_slopes, y_slopes, corners, missing };
                second_derivatives(&axes, values, edges, results, work);
                if len < MANY_RESULTS || first_beyond(results, R::MAX).is_some() {
                    check_result("zp", rounded::<R>(results))
                        .map_err(|failure| explained(values, m, failure))?;
                }
                zp.array(len).store(0, results);
                Ok(())
            })
        });
        ierr.put(outcome.map_or(code, |()| 0));
    }
);
