//! Cubics whose slope at each site depends only on the points nearby.
//!
//! There is no system to solve. The curve has one continuous derivative, so each site is a double
//! knot, and its two control points lie on its tangent, a third of a span away.

use super::slopes;
use crate::data::{
    Closure, Samples, check_closing_point, check_interpolant, distinct_samples, finish_interpolant,
};
use crate::limits::{MAX_MAGNITUDE, array_len, first_beyond};
use crate::linalg::scale::unit_scale;
use crate::memory::{filled, zeros};
use crate::{BSpline, Curve, Data, Extrapolation, Parameterization, Result};

/// The spans that are imagined beyond each end, so that every site has two on either side.
const MARGIN: usize = 2;

/// How the slope at a site follows from its neighbours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SlopeRule {
    /// Fritsch and Butland's. Each piece is monotone.
    #[default]
    Pchip,
    /// Steffen's. Each piece is monotone, and an end takes the slope of its chord.
    Steffen,
    /// Akima's. Three points in a line are joined by that line.
    Akima,
    /// Modified Akima: with weights under which three equal values always give a flat stretch.
    Makima,
}

/// The choices of a local interpolant.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct LocalOptions {
    /// Whether the curve is periodic.
    pub closure: Closure,
    /// How points without sites get them.
    pub parameterization: Parameterization,
    /// The rule outside the domain, in place of extending the end pieces or wrapping.
    pub extrapolation: Option<Extrapolation>,
}

/// The piecewise cubic through the points that has these slopes, in each coordinate by itself.
pub fn interpolate_local(data: &Data, rule: SlopeRule, options: &LocalOptions) -> Result<Curve> {
    let samples = distinct_samples(data, options.parameterization, options.closure)?;
    let sites = samples.count() + usize::from(samples.is_periodic);
    let mut coefficients = zeros(array_len("n", sites, 2 * samples.dim)?)?;
    let mut knots = filled(2 * sites + 4, samples.domain.1)?;
    knots[..2].fill(samples.domain.0);
    for (pair, &x) in knots[2..].as_chunks_mut().0.iter_mut().zip(&*samples.x) {
        *pair = [x, x];
    }
    dispatch_quads!(|_simd| write_control_points(&samples, &knots, rule, &mut coefficients))?;
    let mut curve = Curve::new(BSpline::from_solution(3, samples.dim, knots, coefficients)?);
    match rule {
        // Their control points stay among the values.
        SlopeRule::Pchip | SlopeRule::Steffen => check_closing_point(&mut curve, &samples)?,
        _ => check_interpolant(&mut curve, &samples, std::iter::empty())?,
    }
    Ok(finish_interpolant(curve, samples, false, options.extrapolation))
}

#[inline(always)]
fn write_control_points(
    samples: &Samples,
    knots: &[f64],
    rule: SlopeRule,
    coefficients: &mut [f64],
) -> Result<()> {
    let (dim, is_periodic, (start, end)) = (samples.dim, samples.is_periodic, samples.domain);
    let sites = knots.len() / 2 - 2;
    let (spans, padded) = (sites - 1, sites - 1 + 2 * MARGIN);
    let mut work = zeros(2 * padded + 2 * sites)?;
    let (widths, rest) = work.split_at_mut(padded);
    let (chords, rest) = rest.split_at_mut(padded);
    let (values, slopes) = rest.split_at_mut(sites);

    // In units of the mean span, the unit of x cannot make a slope overflow.
    let scale = unit_scale((end - start) / spans as f64);
    for (width, [from, to]) in widths[MARGIN..][..spans].iter_mut().zip(knots[3..].as_chunks().0) {
        *width = (to - from) * scale;
    }
    if is_periodic {
        wrap_margins(widths);
    }
    for d in 0..dim {
        values[spans] = samples.y[d];
        if dim == 1 {
            values[..samples.count()].copy_from_slice(&samples.y);
        } else {
            values.iter_mut().zip(samples.y.chunks_exact(dim)).for_each(|(to, y)| *to = y[d]);
        }
        let (own_chords, own_widths) = (&mut chords[MARGIN..][..spans], &widths[MARGIN..][..spans]);
        let (firsts, lasts) = (&values[..spans], &values[1..][..spans]);
        for i in 0..spans {
            own_chords[i] = (lasts[i] - firsts[i]) / own_widths[i];
        }
        if let Some(i) = first_beyond(own_chords, MAX_MAGNITUDE) {
            let (from, to) = (samples.origin(i), samples.origin((i + 1) % samples.count()));
            return Err(error!(
                Overflow,
                "the slope from x[{from}] to x[{to}] is beyond the limit: the values are too \
                 large, or the sites too close for them"
            ));
        }
        write_slopes(rule, is_periodic, widths, chords, slopes);
        let (before, after) = (&widths[MARGIN - 1..][..sites], &widths[MARGIN..][..sites]);
        let (values, slopes) = (&values[..sites], &slopes[..sites]);
        if dim == 1 {
            let pairs = &mut coefficients.as_chunks_mut().0[..sites];
            for i in 0..sites {
                pairs[i] = on_tangent(values[i], slopes[i], [before[i], after[i]]);
            }
        } else {
            for (i, pair) in coefficients.chunks_exact_mut(2 * dim).enumerate() {
                [pair[d], pair[dim + d]] = on_tangent(values[i], slopes[i], [before[i], after[i]]);
            }
        }
        (coefficients[d], coefficients[(2 * sites - 1) * dim + d]) = (values[0], values[spans]);
    }
    Ok(())
}

/// The two control points of a site, between spans of these widths.
#[inline(always)]
fn on_tangent(value: f64, slope: f64, [before, after]: [f64; 2]) -> [f64; 2] {
    let third = slope * (1.0 / 3.0);
    [value - third * before, value + third * after]
}

/// The widths and the chords' slopes have a [`MARGIN`] at each end, which this fills for the chords.
#[inline(always)]
fn write_slopes(
    rule: SlopeRule,
    is_periodic: bool,
    widths: &[f64],
    chords: &mut [f64],
    slopes: &mut [f64],
) {
    let (spans, last) = (slopes.len() - 1, chords.len() - 1 - MARGIN);
    if spans == 1 {
        return slopes.fill(chords[MARGIN]);
    }
    if is_periodic {
        wrap_margins(chords);
    } else {
        // Akima's ends: the chords go on changing as a parabola's do on even sites.
        for (before, after) in (1..=MARGIN).map(|step| (MARGIN - step, last + step)) {
            chords[before] = 2.0 * chords[before + 1] - chords[before + 2];
            chords[after] = 2.0 * chords[after - 1] - chords[after - 2];
        }
    }
    match rule {
        SlopeRule::Pchip => each_site(widths, chords, slopes, |h, s| slopes::pchip(h, inner(s))),
        SlopeRule::Steffen => {
            each_site(widths, chords, slopes, |h, s| slopes::steffen(h, inner(s)));
        }
        SlopeRule::Akima => each_site(widths, chords, slopes, |_, s| slopes::akima(s)),
        SlopeRule::Makima => {
            each_site(widths, chords, slopes, |_, s| slopes::modified_akima(s));
        }
    }
    for (site, near, far) in [(0, MARGIN, MARGIN + 1), (spans, last, last - 1)] {
        let (widths, chords) = ([widths[near], widths[far]], [chords[near], chords[far]]);
        match rule {
            SlopeRule::Pchip if !is_periodic => slopes[site] = slopes::pchip_end(widths, chords),
            SlopeRule::Steffen if !is_periodic => slopes[site] = chords[0],
            _ => {}
        }
    }
}

/// Applies a rule to the two widths and the four chords around each site.
#[inline(always)]
fn each_site(
    widths: &[f64],
    chords: &[f64],
    slopes: &mut [f64],
    rule: impl Fn([f64; 2], [f64; 4]) -> f64,
) {
    let len = slopes.len();
    let (before, after) = (&widths[1..][..len], &widths[2..][..len]);
    let (a, b) = (&chords[..len], &chords[1..][..len]);
    let (c, d) = (&chords[2..][..len], &chords[3..][..len]);
    for i in 0..len {
        slopes[i] = rule([before[i], after[i]], [a[i], b[i], c[i], d[i]]);
    }
}

#[inline(always)]
fn inner([_, before, after, _]: [f64; 4]) -> [f64; 2] {
    [before, after]
}

/// Fills each [`MARGIN`] from the other end of the period.
fn wrap_margins(padded: &mut [f64]) {
    let spans = padded.len() - 2 * MARGIN;
    for step in 0..MARGIN {
        padded[MARGIN - 1 - step] = padded[MARGIN - 1 - step + spans];
        padded[MARGIN + spans + step] = padded[MARGIN + step];
    }
}
