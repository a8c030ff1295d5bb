//! The second derivatives at the sites: `spline` and `splie2`.

use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::{conclude_marked, mark_spoiled};
use crate::legacy::support::cubic::{CubicEnd, load_chords, load_gaps, second_derivatives};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;

/// An end slope above this asks for a natural end.
const LARGEST_SLOPE: f64 = 0.99e30;

const NATURAL: CubicEnd = CubicEnd::Second(0.0);

classic!(
    /// y2(n): the second derivatives of the cubic through (x(i), y(i)), for n >= 2. The ends have
    /// the slopes yp1 and ypn; one above 0.99e30 asks for a second derivative of 0 instead.
    /// x may increase or decrease.
    #[export(recipes)]
    unsafe fn spline<R: RealKind>(
        x: In<R>,
        y: In<R>,
        n: In<Int>,
        yp1: In<R>,
        ypn: In<R>,
        y2: Out<R>,
    ) {
        let y2 = y2.array(n.count());
        let done = guarded(|| {
            let n = n.at_least("n", 2)?;
            let ends = [yp1, ypn].map(|slope| {
                let is_natural = slope.read() > R::narrow(LARGEST_SLOPE);
                if is_natural { NATURAL } else { CubicEnd::Slope(slope.get()) }
            });
            solve_rows("x", x.array(n), y.array(n), ends, y2)?;
            Ok(mark_spoiled("y2", y2))
        });
        conclude_marked(done, &[y2]);
    }
);

classic!(
    /// y2a(m,n): the second derivatives of the natural spline through each row of ya(m,n), against
    /// x2a(n). x1a is not read.
    #[export(recipes)]
    unsafe fn splie2<R: RealKind>(
        _x1a: In<R>,
        x2a: In<R>,
        ya: In<R>,
        m: In<Int>,
        n: In<Int>,
        y2a: Out<R>,
    ) {
        let y2a = y2a.array(m.count() * n.count());
        let done = guarded(|| {
            let (m, n) = (m.at_least("m", 1)?, n.at_least("n", 2)?);
            solve_rows("x2a", x2a.array(n), ya.array(m * n), [NATURAL; 2], y2a)?;
            Ok(mark_spoiled("y2a", y2a))
        });
        conclude_marked(done, &[y2a]);
    }
);

/// `values` and `results` have a column for each site.
fn solve_rows<R: RealKind>(
    name: &str,
    sites: InArray<R>,
    values: InArray<R>,
    ends: [CubicEnd; 2],
    results: OutArray<R>,
) -> Result<()> {
    let (n, rows) = (sites.len(), values.len() / sites.len());
    with_scratch([n - 1, n - 1, n, n], |[gaps, slopes, work, seconds]| {
        load_gaps(name, sites, gaps)?;
        for row in 0..rows {
            load_chords(|i| values.get(i * rows + row), gaps, slopes);
            second_derivatives(gaps, slopes, ends, work, seconds);
            (0..n).for_each(|i| results.set(i * rows + row, seconds[i]));
        }
        Ok(())
    })
}
