//! Interpolation on given knots: `splint` and `spli2d`.

use super::band::{BandStorage, check_pivot};
use super::cubic_span::CubicSpan;
use super::{flag, load_knots};
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::{check_finite, check_result, name_non_finite};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::{RealKind, are_finite, rounded};
use crate::legacy::support::scratch::{in_double, with_scratch};
use crate::spline::basis;
use crate::{Error, Result};

/// Those of the sites, the values and the coefficients.
const NAMES: [&str; 3] = ["tau", "gtau", "bcoef"];

classic!(
    /// The B-form on the knots t that takes the values gtau(n) at tau(n). q(2k-1,n) returns the
    /// factors as banfac leaves them, with k-1 bands on each side, for banslv to use on other
    /// values.
    #[export(pppack)]
    unsafe fn splint<R: RealKind>(
        tau: In<R>,
        gtau: In<R>,
        t: In<R>,
        n: In<Int>,
        k: In<Int>,
        q: Out<R>,
        bcoef: Out<R>,
        iflag: Out<Int>,
    ) {
        iflag.put(flag(guarded(|| interpolate([tau, gtau, t], NAMES, n, k, 1, q, bcoef))));
    }
);

classic!(
    /// As splint, for the columns of gtau(n,m). The result is transposed: bcoef(m,n). work(n) is
    /// work.
    #[export(pppack)]
    unsafe fn spli2d<R: RealKind>(
        tau: In<R>,
        gtau: In<R>,
        t: In<R>,
        n: In<Int>,
        k: In<Int>,
        m: In<Int>,
        _work: Out<R>,
        q: Out<R>,
        bcoef: Out<R>,
        iflag: Out<Int>,
    ) {
        iflag.put(flag(guarded(|| {
            interpolate([tau, gtau, t], NAMES, n, k, m.at_least("m", 1)?, q, bcoef)
        })));
    }
);

#[inline(always)]
pub unsafe fn interpolate<R: RealKind>(
    [tau, gtau, t]: [In<R>; 3],
    [sites_name, values_name, result_name]: [&str; 3],
    n: In<Int>,
    k: In<Int>,
    m: usize,
    q: Out<R>,
    bcoef: Out<R>,
) -> Result<()> {
    let k = k.at_least("k", 1)?;
    let n = n.at_least("n", k)?;
    let (gtau, q, bcoef) = (gtau.array(n * m), q.array((2 * k - 1) * n), bcoef.array(n * m));
    with_scratch([n, n + k, n * m, k], |[sites, knots, sides, row]| {
        tau.array(n).load(0, sites);
        load_knots(t.array(n + k), k, knots)?;
        gtau.load(0, sides);
        if m > 1 {
            for (i, values) in sides.chunks_exact_mut(m).enumerate() {
                (0..m).for_each(|side| values[side] = gtau.get(side * n + i));
            }
        }
        in_double(q, |matrix| solve(sites_name, sites, knots, matrix, row, sides, m))
            .map_err(|failure| name_non_finite(&[(sites_name, sites)], failure))?;
        let verdict = check_result(result_name, rounded::<R>(sides))
            .or_else(|failure| check_finite(values_name, &gtau.doubles()?).and(Err(failure)));
        // A bad value spoils only its own column, unless storing the rest would lose the input.
        let is_sound = |side| are_finite(rounded::<R>(sides).skip(side).step_by(m));
        if verdict.is_ok() || (!gtau.overlaps(*bcoef) && (0..m).any(is_sound)) {
            bcoef.store(0, sides);
        }
        verdict
    })
}

/// Leaves the factors in `matrix`, and the solutions in `sides[row * m + side]`. `row` is work
/// space as long as the order.
pub fn solve(
    name: &str,
    sites: &[f64],
    knots: &[f64],
    matrix: OutArray<f64>,
    row: &mut [f64],
    sides: &mut [f64],
    m: usize,
) -> Result<()> {
    matrix.fill(0.0);
    // Constant sizes let the loops unroll.
    if (row.len(), m) == (4, 1) {
        eliminate(name, sites, knots, matrix, &mut [0.0; 4], sides, 1)?;
        substitute_cubic(*matrix, sides);
    } else {
        eliminate(name, sites, knots, matrix, row, sides, m)?;
        substitute(*matrix, row.len(), sides, m);
    }
    Ok(())
}

/// Eliminates each row as it is made. That gives the factors of `banfac` without visiting the
/// band's zeros, since no row reaches further right than the next.
#[inline(always)]
fn eliminate(
    name: &str,
    sites: &[f64],
    knots: &[f64],
    matrix: OutArray<f64>,
    row: &mut [f64],
    sides: &mut [f64],
    m: usize,
) -> Result<()> {
    let (n, k) = (sites.len(), row.len());
    let band = band_of(n, k);
    let mut span = k - 1;
    for (i, &site) in sites.iter().enumerate() {
        span = span.max(i);
        while span + 1 < n.min(i + k) && knots[span + 1] <= site {
            span += 1;
        }
        let first = span + 1 - k;
        let window = &knots[first..][..2 * k];
        if !(window[k - 1] <= site && site <= window[k] && window[k - 1] < window[k]) {
            return Err(unsupported(name, i, site));
        }
        if let &[_, t0, t1, t2, t3, t4, t5, _] = window
            && let Some(span) = CubicSpan::of::<f64>([t0, t1, t2, t3, t4, t5], site)
        {
            row.copy_from_slice(&span.derivatives()[0]);
        } else {
            basis::values(window, k - 1, k - 1, site, row);
        }
        let block = matrix.part(first * band.stride, k * band.stride);
        let sides = &mut sides[first * m..][..k * m];
        // Most rows of a cubic have one of these places, which as constants spare all tests.
        let pivot = match (k, i - first) {
            (4, 1) => eliminate_row(block, band, 1, row, sides, m),
            (4, 2) => eliminate_row(block, band, 2, row, sides, m),
            (_, own) => eliminate_row(block, band, own, row, sides, m),
        };
        check_pivot(i, pivot)?;
    }
    Ok(())
}

/// Eliminates and stores row `own` of a square block of the band, and returns its pivot.
#[inline(always)]
fn eliminate_row(
    block: OutArray<f64>,
    band: BandStorage,
    own: usize,
    row: &mut [f64],
    sides: &mut [f64],
    m: usize,
) -> f64 {
    let k = row.len();
    assert!(own < k);
    for column in 0..k {
        if column < own {
            row[column] /= block.get(band.index(column, column));
            for right in column + 1..k {
                row[right] -= row[column] * block.get(band.index(column, right));
            }
            for side in 0..m {
                sides[own * m + side] -= row[column] * sides[column * m + side];
            }
        }
        block.set(band.index(own, column), row[column]);
    }
    block.get(band.index(own, own))
}

#[cold]
fn unsupported(name: &str, i: usize, site: f64) -> Error {
    let (index, site) = (i + 1, Number(site));
    error!(
        Undetermined,
        "{name}({index}) = {site} is out of order, or outside the support of B-spline {index}"
    )
}

/// Solves with the upper factor.
fn substitute(matrix: InArray<f64>, k: usize, sides: &mut [f64], m: usize) {
    let n = sides.len() / m;
    let band = band_of(n, k);
    for i in (0..n).rev() {
        let (values, known) = sides[i * m..].split_at_mut(m);
        for step in (1..k).rev() {
            if i + step < n {
                let (entry, known) =
                    (matrix.get(band.index(i, i + step)), &known[(step - 1) * m..]);
                values.iter_mut().zip(known).for_each(|(value, known)| *value -= entry * known);
            }
        }
        let pivot = matrix.get(band.index(i, i));
        values.iter_mut().for_each(|value| *value /= pivot);
    }
}

/// The same for one cubic, by columns. What the solved unknowns take from the next three rows
/// stays in registers.
fn substitute_cubic(matrix: InArray<f64>, values: &mut [f64]) {
    let (band, mut taken) = (band_of(values.len(), 4), [0.0; 3]);
    for (i, value) in values.iter_mut().enumerate().rev() {
        let column = matrix.part(i * band.stride, 4);
        // A reciprocal need not wait for the unknown before.
        let known = (*value - taken[0]) * (1.0 / column.get(3));
        taken = [
            taken[1] + column.get(2) * known,
            taken[2] + column.get(1) * known,
            column.get(0) * known,
        ];
        *value = known;
    }
}

#[inline(always)]
fn band_of(n: usize, k: usize) -> BandStorage {
    BandStorage { size: n, stride: 2 * k - 1, lower: k - 1, upper: k - 1 }
}
