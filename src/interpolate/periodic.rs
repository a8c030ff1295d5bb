//! Periodic interpolation: a cyclic band system, folded into a plain one.

use super::collocation::{CollocationSystem, factor};
use super::ends::End;
use super::options::{InterpolateOptions, into_curve};
use super::tiles::{self, InteriorRows};
use crate::data::{Samples, check_has_ends};
use crate::error::Number;
use crate::limits::{MAX_ORDER, check_degree};
use crate::linalg::band_lu::{BandMatrix, Pivoting, folded};
use crate::memory::{TryGrow, collected, reserved, zeros};
use crate::spline::{basis, knots};
use crate::{BSpline, Curve, Data, Result};

/// The periodic spline through the points, however few. The sites span less than the period, or
/// exactly one period with the first value repeated. Points without sites make a closed curve of
/// period 1, and `period` is then not read.
pub fn interpolate_periodic(
    data: &Data,
    period: f64,
    degree: usize,
    options: &InterpolateOptions,
) -> Result<Curve> {
    check_degree(degree, 1)?;
    if options.start != End::NotAKnot || options.end != End::NotAKnot {
        check_has_ends(true, format_args!("options sets end conditions"))?;
    }
    let samples = Samples::of_one_period(data, options.parameterization, period)?;
    let spline = match options.knots {
        Some(interior) => on_given_knots(&samples, degree, interior)?,
        None if degree % 2 == 1 => {
            let knots = knots::periodic(degree, samples.domain, &samples.x[1..])?;
            let coefficients = solve_on_implied_knots(&samples, degree, &knots)?;
            BSpline::from_solution(degree, samples.dim, knots, coefficients)?
        }
        None => on_midpoints(&samples, degree)?,
    };
    into_curve(spline, samples, &[], options)
}

/// An even degree. The domain's ends are not knots, so the result is cut to it, clamped.
fn on_midpoints(samples: &Samples, degree: usize) -> Result<BSpline> {
    let ((start, end), dim, n) = (samples.domain, samples.dim, samples.count());
    let half_gap = (end - samples.x[n - 1]) / 2.0;
    let shifted = (start - half_gap, samples.x[n - 1] + half_gap);
    let midpoints = collected(samples.x.windows(2).map(|pair| pair[0].midpoint(pair[1])))?;
    let mut knots = knots::periodic(degree, shifted, &midpoints)?;
    let mut coefficients = solve_on_implied_knots(samples, degree, &knots)?;
    // One more span reaches the domain's end.
    knots.try_push(shifted.1 + (knots[2 * degree + 1] - shifted.0))?;
    repeat_to(&mut coefficients, n * dim, (n + degree + 1) * dim)?;
    BSpline::from_solution(degree, dim, knots, coefficients)?.restricted(start, end)
}

fn on_given_knots(samples: &Samples, degree: usize, interior: &[f64]) -> Result<BSpline> {
    let (n, count) = (samples.count(), interior.len());
    ensure!(
        count == n - 1,
        BadKnots,
        "knot_count = {count}, but {n} distinct sites in a period need {} interior knots",
        n - 1
    );
    knots::check_interior("knots", interior, degree, samples.domain)?;
    let knots = knots::periodic(degree, samples.domain, interior)?;
    // Site i must lie under B-spline i + shift, for one shift.
    let first_miss = |shift: usize| {
        let is_under = |i: usize| {
            let (site, first) = (samples.x[i], i + shift);
            (knots[first] < site || knots[first + degree] == site)
                && site < knots[first + degree + 1]
        };
        (0..n).find(|&i| !is_under(i)).unwrap_or(n)
    };
    let (reached, shift) = (0..degree).map(|s| (first_miss(s), s)).max().unwrap_or_default();
    if reached < n {
        let first = reached + shift;
        let (low, high) = (Number(knots[first]), Number(knots[first + degree + 1]));
        return Err(error!(
            Undetermined,
            "B-spline {first}, between the knots {low} and {high}, has no site of its own"
        ));
    }
    let coefficients = solve_cyclic(samples, degree, &knots, shift, true)?;
    BSpline::from_solution(degree, samples.dim, knots, coefficients)
}

fn solve_on_implied_knots(samples: &Samples, degree: usize, knots: &[f64]) -> Result<Vec<f64>> {
    solve_in_tiles(samples, degree, knots)?
        .map_or_else(|| solve_cyclic(samples, degree, knots, degree / 2, false), Ok)
}

/// The coefficients, with site i's row on the diagonal at B-spline `i + shift`.
fn solve_cyclic(
    samples: &Samples,
    degree: usize,
    knots: &[f64],
    shift: usize,
    are_knots_given: bool,
) -> Result<Vec<f64>> {
    let (n, dim) = (samples.count(), samples.dim);
    let reach = (2 * if are_knots_given { degree } else { degree / 2 }).min(n - 1);
    let mut matrix = BandMatrix::new(n, reach, reach, Pivoting::Partial)?;
    let (mut right, mut weights) = (zeros(n * dim)?, [0.0; MAX_ORDER]);
    let place = |column: usize| folded(column % n, n);
    for (i, &site) in samples.x.iter().enumerate() {
        let span = if are_knots_given { knots::find_span(knots, degree, site) } else { degree + i };
        basis::values(knots, degree, span, site, &mut weights);
        ensure!(
            weights[0].is_finite(),
            Undetermined,
            "x[{}] = {} is too close to its neighbours: the gaps are subnormal",
            samples.origin(i),
            Number(site)
        );
        // At its own knot the last B-spline is zero, and outside the band.
        let live = if are_knots_given { degree + 1 } else { degree / 2 * 2 + 1 };
        for (j, weight) in weights[..live].iter().enumerate() {
            *matrix.entry(place(i + shift), place(span - degree + j)) += weight;
        }
        right[place(i + shift) * dim..][..dim].copy_from_slice(samples.point(i));
    }
    let site_of = |column| samples.x[(0..n).find(|&i| place(i + shift) == column).unwrap_or(0)];
    let factors = factor(matrix, site_of)?;
    ensure!(
        !are_knots_given || factors.smallest_pivot() > 16.0 * n as f64 * f64::EPSILON,
        Undetermined,
        "a periodic spline on these knots vanishes at every site: move the knots"
    );
    factors.solve(&mut right, dim);
    let mut coefficients = reserved((n + degree) * dim)?;
    for column in 0..n + degree {
        coefficients.try_extend(right[place(column) * dim..][..dim].iter().copied())?;
    }
    Ok(coefficients)
}

/// The fast route for many points: the seam as a short open problem, and the rest in vector
/// tiles. `None` if there are too few points, or the parts do not join to rounding.
fn solve_in_tiles(samples: &Samples, degree: usize, knots: &[f64]) -> Result<Option<Vec<f64>>> {
    let (n, dim, (start, end)) = (samples.count(), samples.dim, samples.domain);
    if !tiles::is_worthwhile(n, degree, dim) {
        return Ok(None);
    }
    let (shift, margin) = (degree / 2, tiles::overlap(degree) + 3 * degree);
    // Measuring from the seam keeps the gaps on both sides of it exact.
    let (early, late) = (&samples.x[..2 * margin], &samples.x[n - 2 * margin..]);
    let sites = collected(late.iter().map(|x| x - end).chain(early.iter().map(|x| x - start)))?;
    if !sites.is_sorted_by(|a, b| a < b) {
        return Ok(None);
    }
    let (early, late) = (&samples.y[..2 * margin * dim], &samples.y[(n - 2 * margin) * dim..]);
    let values = collected(late.iter().chain(early).copied())?;
    let seam =
        CollocationSystem { sites: &sites, values: &values, dim, degree, ends: [End::NotAKnot; 2] };
    let across = seam.solve(&seam.implied_knots()?)?;
    let (tail, head) = across[(margin - shift - degree) * dim..].split_at((margin + degree) * dim);

    let mut coefficients = reserved((n + degree + 1) * dim)?;
    coefficients.try_extend(head[..margin * dim].iter().copied())?;
    let rows = InteriorRows { knots, sites: &samples.x, values: &samples.y, dim, degree, shift };
    if !rows.bridge(&mut coefficients, n - margin, tail)? {
        return Ok(None);
    }
    repeat_to(&mut coefficients, n * dim, (n + degree) * dim)?;
    Ok(Some(coefficients))
}

/// Continues `values`, which repeat every `period`, to `len` of them.
fn repeat_to(values: &mut Vec<f64>, period: usize, len: usize) -> Result<()> {
    (values.len()..len).try_for_each(|i| values.try_push(values[i - period]))
}
