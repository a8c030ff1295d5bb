//! Interpolation, smoothing and fitting of curves.

use crate::arguments::{as_read, len};
use crate::case::Case;
use crate::curves::exercise;
use crate::promises::points::{Misses, hermite_values};
use crate::promises::probe::Probe;
use crate::promises::{Promise, array};
use shinai::capi::fit::*;
use shinai::capi::interpolate::*;
use shinai::capi::local::*;
use shinai::capi::smooth::*;
use std::ptr::null;

impl Case {
    /// The type, the count and the derivatives of one end.
    pub fn end(&self, degree: i32, dim: usize) -> (i32, usize, *const f64) {
        let (kind, needed) = (self.choice(4), degree.clamp(0, 63) as usize / 2);
        let count = if kind == 1 || kind == 2 { self.count(needed, needed) } else { 0 };
        (kind, count, if count > 0 { self.values(count, dim) } else { null() })
    }
}

pub fn interpolation(c: &Case) {
    let n = if c.chance(0.02) { c.count(500, 900) } else { c.count(4, 70) };
    let (dim, degree, x, out) = (c.dim(), c.degree(), c.optional_sites(n), c.curve_out());
    let method = c.below(4);
    let end = || {
        if method == 0 || degree % 2 == 0 {
            c.sometimes(|| c.end(degree, dim))
        } else {
            c.end(degree, dim)
        }
    };
    let (
        (start_type, start_derivative_count, start_derivatives),
        (end_type, end_derivative_count, end_derivatives),
    ) = (end(), end());
    let knot_count = c.sometimes(|| {
        n.saturating_sub(if method == 0 { 1 } else { (degree as usize).saturating_add(1) })
    });
    let options = c.options(shinai_interpolate_options {
        size: 0,
        extrapolation: c.choice(7),
        parameterization: c.choice(3),
        start_type,
        end_type,
        start_derivative_count,
        start_derivatives,
        end_derivative_count,
        end_derivatives,
        knot_count,
        knots: if knot_count > 0 { c.knots(knot_count) } else { null() },
    });
    let most = if method == 1 { (degree.clamp(1, 63) as usize).div_ceil(2) } else { 1 };
    let mut counts: Vec<usize> = (0..len(n, 1)).map(|_| 1 + c.below(most)).collect();
    counts.iter_mut().take(usize::from(method == 1)).for_each(|first| *first = c.count(1, 1));
    let y = c.values(counts.iter().fold(0, |sum, count| count.saturating_add(sum)), dim);
    let is_made = match method {
        0 => call!(c, shinai_interpolate_periodic(n, dim, x, y, c.real(1.0), degree, options, out)),
        1 => {
            let counts = c.input(counts.clone());
            call!(c, shinai_interpolate_hermite(n, dim, x, y, counts, degree, options, out))
        }
        _ => call!(c, shinai_interpolate(n, dim, x, y, degree, options, out)),
    };
    if let Some(curve) = c.promised_curve(out) {
        let ([values, derivatives], read) = (hermite_values(n, dim, y, &counts), as_read(options));
        let start = array(read.start_derivatives, read.start_derivative_count * dim);
        let end = array(read.end_derivatives, read.end_derivative_count * dim);
        let misses = curve.curve_misses(x, &values, null(), method == 0);
        misses
            .with_derivatives(&[&derivatives, start, end], degree)
            .vanish(Promise::CurveInterpolation);
    }
    if is_made {
        exercise(c, unsafe { *out });
    }
}

pub fn local(c: &Case) {
    let (n, dim, out) = (c.count(2, 40), c.dim(), c.curve_out());
    let y = if c.chance(0.5) { c.values(n, dim) } else { c.sites(n.saturating_mul(dim)) };
    let options = c.options(shinai_local_options {
        size: 0,
        extrapolation: c.choice(7),
        parameterization: c.choice(3),
        periodic: c.sometimes(|| c.choice(2)),
        reserved: c.integer(0),
        period: c.sometimes(|| c.real(1.0)),
    });
    let (x, rule) = (c.optional_sites(n), c.choice(4));
    if call!(c, shinai_interpolate_local(n, dim, x, y, rule, options, out)) {
        if let Some(curve) = c.promised_curve(out) {
            let (y, read) = (array(y, n * dim), as_read(options));
            let wraps = read.periodic != 0 || read.period != 0.0;
            curve.curve_misses(x, y, null(), wraps).vanish(Promise::CurveInterpolation);
            if [SHINAI_SLOPES_PCHIP, SHINAI_SLOPES_STEFFEN].contains(&rule) {
                curve.has_monotone_pieces(x, y, wraps);
            }
        }
        exercise(c, unsafe { *out });
    }
}

pub fn smoothing(c: &Case) {
    let (n, dim, out) = (c.count(2, 60), c.dim(), c.curve_out());
    let (x, y, sigma) = (c.optional_sites(n), c.values(n, dim), c.sigma(n));
    let (pin, (progress, progress_context)) = (|| c.sometimes(|| c.values(1, dim)), c.progress());
    let options = c.options(shinai_smooth_options {
        start_slope: pin(),
        end_slope: pin(),
        start_value: pin(),
        end_value: pin(),
        period: c.sometimes(|| c.sometimes(|| c.magnitude(-0.5, 0.5))),
        periodic: c.sometimes(|| c.integer(1)),
        parameterization: c.choice(3),
        extrapolation: c.choice(7),
        progress,
        progress_context,
        degree: c.integer(c.pick(&[0, 0, 0, 0, 1, 5, 5, 7, 15])),
        robust: c.sometimes(|| c.integer(1)),
        ..unsafe { std::mem::zeroed() }
    });
    let function = one_of!(
        c,
        shinai_smooth,
        shinai_smooth_to_mean_deviation,
        shinai_smooth_to_tolerance,
        shinai_smooth_with_lambda,
        shinai_smooth_with_p,
        shinai_smooth_with_degrees_of_freedom
    );
    let (is_automatic, target) = (c.below(7) == 0, c.magnitude(-3.0, 2.0));
    let is_made = match is_automatic {
        true => call!(c, shinai_smooth_auto(n, dim, x, y, sigma, options, out)),
        false => call!(c, function => (n, dim, x, y, sigma, target, options, out)),
    };
    if let Some(curve) = c.promised_curve(out) {
        let read = as_read(options);
        let wraps = read.periodic != 0 || read.period != 0.0;
        let mut misses = curve.curve_misses(x, array(y, n * dim), sigma, wraps);
        if target == 0.0 {
            let given = [read.start_value, read.end_value, read.start_slope, read.end_slope];
            misses = misses.with_derivatives(&given.map(|it| array(it, dim)), 1);
        }
        misses.match_report();
        misses.have_pins([read.start_value, read.end_value]);
        match function.0 {
            _ if is_automatic => {}
            "shinai_smooth" => misses.meet(Promise::SmoothingTarget, target.sqrt()),
            "shinai_smooth_to_mean_deviation" => {
                misses.meet(Promise::SmoothingTarget, misses.root_sum_of(target))
            }
            "shinai_smooth_to_tolerance" => misses.are_near(Promise::SmoothingTolerance, target),
            _ => {}
        }
    }
    if is_made {
        exercise(c, unsafe { *out });
    }
}

/// Checks what every fit promises, and the target of the recommended one.
pub fn check_fit<'a>(
    curve: &'a Probe,
    (x, y, sigma): (*const f64, &[f64], *const f64),
    options: *const shinai_fit_options,
    is_recommended: bool,
) -> Misses<'a> {
    let read = as_read(options);
    let misses = curve.curve_misses(x, y, sigma, read.periodic != 0 || read.period != 0.0);
    // The largest deviation from a polygon may be on one of its sides.
    if read.follow_polygon == 0 {
        misses.match_report();
    }
    misses.have_pins([read.start_value, read.end_value]);
    curve.has_shape(&read, misses.of_size);
    if is_recommended && !sigma.is_null() {
        misses.meet(Promise::FitTarget, misses.count().sqrt());
    }
    misses
}

pub fn fitting(c: &Case) {
    let (n, dim, degree, out) = (c.count(6, 24), c.dim(), c.degree(), c.curve_out());
    let (x, y, sigma) = (c.optional_sites(n), c.values(n, dim), c.sigma(n));
    let (pin, (progress, progress_context)) = (|| c.sometimes(|| c.values(1, dim)), c.progress());
    let (knot_count, phi_count) = (c.sometimes(|| c.count(1, 4)), c.sometimes(|| c.count(1, 10)));
    let corner_count = c.sometimes(|| c.count(1, 2));
    let corners = (0..len(corner_count, 1)).map(|_| c.count(0, 6)).collect();
    let options = c.options(shinai_fit_options {
        periodic: c.sometimes(|| c.integer(1)),
        parameterization: c.choice(3),
        extrapolation: c.choice(7),
        free_ends: c.sometimes(|| c.integer(1)),
        period: c.sometimes(|| c.sometimes(|| c.magnitude(-0.5, 0.5))),
        start_value: pin(),
        start_tangent: pin(),
        end_value: pin(),
        end_tangent: pin(),
        start_slope: pin(),
        end_slope: pin(),
        knot_count,
        knots: c.knots(knot_count),
        max_knots: c.sometimes(|| c.count(1, 9)),
        phi_count,
        phi: c.sites(phi_count),
        move_below: c.sometimes(|| c.magnitude(0.0, 2.0)),
        follow_polygon: c.sometimes(|| c.sometimes(|| c.integer(1))),
        corner_angle: c.sometimes(|| c.sometimes(|| c.magnitude(-1.0, 0.4))),
        corner_count,
        corners: c.input(corners),
        progress,
        progress_context,
        ..unsafe { std::mem::zeroed() }
    });
    let (count, method, tolerance) = (c.count(0, 5), c.below(5), c.magnitude(-3.0, 0.0));
    let sigma = if method == 0 { null() } else { sigma };
    let is_made = match method {
        0 => call!(c, shinai_fit_to_tolerance(n, dim, x, y, degree, tolerance, options, out)),
        1 => call!(c, shinai_fit(n, dim, x, y, sigma, degree, options, out)),
        2 => call!(c, shinai_fit_free_knots(n, dim, x, y, sigma, degree, count, options, out)),
        3 => call!(c, shinai_fit_by_insertion(n, dim, x, y, sigma, degree, options, out)),
        _ => call!(
            c,
            shinai_fit_with_knots(n, dim, x, y, sigma, degree, count, c.knots(count), options, out)
        ),
    };
    if let Some(curve) = c.promised_curve(out) {
        let misses = check_fit(&curve, (x, array(y, n * dim), sigma), options, method == 1);
        if method == 0 {
            misses.are_within(Promise::FitTolerance, tolerance);
        }
    }
    if is_made {
        exercise(c, unsafe { *out });
    }
}
