//! Tension, trigonometric and nonlinear splines, and general L-splines.

use crate::arguments::{as_read, len};
use crate::case::Case;
use crate::curves::exercise;
use crate::promises::points::hermite_values;
use crate::promises::probe::{Handle, Probe};
use crate::promises::{Promise, array};
use shinai::capi::curve::shinai_curve;
use shinai::capi::lspline::*;
use shinai::capi::nonlinear::*;
use std::ffi::{c_int, c_void};
use std::ptr::null;

fn convert_and_exercise(c: &Case, curve: *mut shinai_curve) {
    let options = c.options(shinai_conversion_options {
        size: 0,
        degree: c.choice(6),
        reserved: 0,
        max_knots: c.sometimes(|| 1 + c.below(100)),
    });
    call!(
        c,
        shinai_curve_tensions(c.handle(curve), c.capacity(), c.doubles(300, 1), c.count_out())
    );
    let (tolerance, out) = (c.magnitude(-2.0, 0.0), c.curve_out());
    call!(c, shinai_curve_to_bspline(c.handle(curve), tolerance, options, out));
    if let Some(made) = c.promised_curve(out) {
        made.follows(Promise::ConversionTolerance, &c.probe(Handle::Curve(curve)), tolerance);
    }
    exercise(c, curve);
}

pub fn tension(c: &Case) {
    let (n, dim, out) = (c.count(2, 20), c.dim(), c.curve_out());
    let (slope, tension_count) =
        (|| c.sometimes(|| c.values(1, dim)), c.sometimes(|| n.saturating_sub(1)));
    let tensions = (0..len(tension_count, 1)).map(|_| c.magnitude(-1.0, 3.0)).collect();
    let options = c.options(shinai_tension_options {
        size: 0,
        keep: c.choice(4),
        periodic: c.sometimes(|| c.integer(1)),
        parameterization: c.choice(3),
        extrapolation: c.choice(7),
        period: c.sometimes(|| c.magnitude(0.0, 0.5)),
        start_slope: slope(),
        end_slope: slope(),
        tension_count,
        tensions: if tension_count > 0 { c.input(tensions) } else { null() },
    });
    let tension = if tension_count > 0 { c.real(0.0) } else { c.magnitude(-1.0, 3.0) };
    let (x, y) = (c.optional_sites(n), c.values(n, dim));
    if call!(c, shinai_interpolate_tension(n, dim, x, y, tension, options, out)) {
        if let Some(curve) = c.promised_curve(out) {
            let (y, read) = (array(y, n * dim), as_read(options));
            let wraps = read.periodic != 0 || read.period != 0.0;
            let slopes = [read.start_slope, read.end_slope].map(|slope| array(slope, dim));
            let misses = curve.curve_misses(x, y, null(), wraps).with_derivatives(&slopes, 1);
            misses.vanish(Promise::LSplineInterpolation);
            if read.keep != SHINAI_KEEP_NOTHING {
                curve.keeps(read.keep, x, y, wraps, misses.of_solve());
            }
        }
        convert_and_exercise(c, unsafe { *out });
    }
}

/// An L-spline of `2 * m` terms passes through its points.
fn check_points(
    curve: &Probe,
    (n, x, y): (usize, *const f64, *const f64),
    m: usize,
    read: shinai_lspline_options,
) {
    let [values, derivatives] = hermite_values(n, curve.dim, y, array(read.counts, n));
    let start = array(read.start_derivatives, read.start_derivative_count * curve.dim);
    let end = array(read.end_derivatives, read.end_derivative_count * curve.dim);
    let misses = curve.curve_misses(x, &values, null(), read.periodic != 0 || read.period != 0.0);
    misses
        .with_derivatives(&[&derivatives, start, end], m as i32)
        .vanish(Promise::LSplineInterpolation);
}

pub fn general(c: &Case) {
    let (n, dim, out, order) =
        (c.count(2, 10), c.dim(), c.curve_out(), c.integer(1 + c.below(4) as i32));
    let (is_trigonometric, size) = (c.chance(0.4), order.clamp(1, 16) as usize);
    let m = size + usize::from(is_trigonometric);
    // The counts matter only if the options reach the library, so y has room for either case.
    let counts: Vec<usize> = (0..len(n, 1)).map(|_| 1 + c.below(m)).collect();
    let y = c.values(n.max(counts.iter().sum()), dim);
    let [start_derivative_count, end_derivative_count] =
        [(); 2].map(|()| c.sometimes(|| c.count(m - 1, m - 1)));
    let derivatives = |count| if count > 0 { c.values(count, dim) } else { null() };
    let options = c.options(shinai_lspline_options {
        size: 0,
        periodic: c.sometimes(|| c.integer(1)),
        parameterization: c.choice(3),
        extrapolation: c.choice(7),
        reserved: 0,
        period: c.sometimes(|| c.magnitude(0.0, 0.5)),
        counts: c.sometimes(|| c.input(counts)),
        start_derivative_count,
        start_derivatives: derivatives(start_derivative_count),
        end_derivative_count,
        end_derivatives: derivatives(end_derivative_count),
    });
    let mut roots = Vec::new();
    while roots.len() < 2 * size {
        let (real, imaginary) =
            (c.magnitude(-1.0, 2.0) * c.pick(&[0.0, 1.0, -1.0]), c.magnitude(-1.0, 1.5));
        let is_pair = roots.len() + 4 <= 2 * size && c.chance(0.5);
        roots.extend(if is_pair {
            vec![real, imaginary, real, -imaginary]
        } else {
            vec![real, 0.0]
        });
    }
    let x = c.optional_sites(n);
    let is_made = if is_trigonometric {
        call!(
            c,
            shinai_interpolate_trigonometric(
                n,
                dim,
                x,
                y,
                order,
                c.magnitude(-1.0, 1.5),
                options,
                out
            )
        )
    } else {
        call!(c, shinai_interpolate_lspline(n, dim, x, y, order, c.input(roots), options, out))
    };
    if let Some(curve) = c.promised_curve(out) {
        check_points(&curve, (n, x, y), m, as_read(options));
    }
    if is_made {
        convert_and_exercise(c, unsafe { *out });
    }
}

pub fn varying(c: &Case) {
    /// The context lists three numbers for each coefficient: a level, a wave and a step.
    unsafe extern "C" fn coefficients(x: f64, values: *mut f64, context: *mut c_void) -> c_int {
        let terms = unsafe { &*context.cast::<Vec<f64>>() };
        for (j, [level, wave, step]) in terms.as_chunks().0.iter().enumerate() {
            unsafe { *values.add(j) = level + wave * x.atan().sin() + step * f64::from(x > 0.4) };
        }
        c_int::from(x > 1e200)
    }
    let (n, dim, out, order) =
        (c.count(2, 8), c.dim(), c.curve_out(), c.integer(1 + c.below(3) as i32));
    let m = order.clamp(1, 8) as usize;
    let counts: Vec<usize> = (0..len(n, 1)).map(|_| 1 + c.below(m)).collect();
    let y = c.values(n.max(counts.iter().sum()), dim);
    let [start_derivative_count, end_derivative_count] =
        [(); 2].map(|()| c.sometimes(|| c.count(m - 1, m - 1)));
    let derivatives = |count| if count > 0 { c.values(count, dim) } else { null() };
    let options = c.options(shinai_varying_options {
        size: 0,
        periodic: c.sometimes(|| c.integer(1)),
        parameterization: c.choice(3),
        extrapolation: c.choice(7),
        reserved: 0,
        period: c.sometimes(|| c.magnitude(0.0, 0.5)),
        counts: c.sometimes(|| c.input(counts)),
        start_derivative_count,
        start_derivatives: derivatives(start_derivative_count),
        end_derivative_count,
        end_derivatives: derivatives(end_derivative_count),
        accuracy: c.sometimes(|| c.magnitude(-12.0, -1.0)),
    });
    let terms =
        (0..=m).flat_map(|_| [c.magnitude(0.0, 0.5), c.between(-1.2, 1.2), c.between(0.0, 1.0)]);
    let context = c.keep(vec![terms.collect::<Vec<f64>>()]).cast();
    let (x, callback) = (c.optional_sites(n), c.chance(0.98).then_some(coefficients as _));
    if call!(
        c,
        shinai_interpolate_lspline_varying(n, dim, x, y, order, callback, context, options, out)
    ) {
        if let Some(curve) = c.promised_curve(out) {
            // These options begin as the others do.
            check_points(&curve, (n, x, y), m, as_read(options.cast()));
        }
        exercise(c, unsafe { *out });
    }
}

pub fn nonlinear(c: &Case) {
    let (n, out, (progress, progress_context)) = (c.count(2, 6), c.curve_out(), c.progress());
    let (extrapolation, accuracy) = (c.choice(7), c.sometimes(|| c.magnitude(-9.0, -1.0)));
    let end = |dim| c.sometimes(|| c.values(1, dim));
    let (dim, mut slopes) = (1 + c.below(2), [null(); 2]);
    let (x, y) = (if dim == 1 { c.sites(n) } else { null() }, c.values(n, dim));
    let is_made = if dim == 1 {
        slopes = [end(1), end(1)];
        let options = c.options(shinai_nonlinear_options {
            size: 0,
            extrapolation,
            reserved: 0,
            accuracy,
            start_slope: slopes[0],
            end_slope: slopes[1],
            progress,
            progress_context,
        });
        call!(c, shinai_interpolate_nonlinear(n, x, y, options, out))
    } else {
        let options = c.options(shinai_nonlinear_plane_options {
            size: 0,
            extrapolation,
            periodic: c.sometimes(|| c.integer(1)),
            accuracy,
            start_direction: end(2),
            end_direction: end(2),
            progress,
            progress_context,
        });
        call!(c, shinai_interpolate_nonlinear_plane(n, y, options, out))
    };
    if let Some(curve) = c.promised_curve(out) {
        let (misses, slopes) = (
            curve.curve_misses(x, array(y, n * dim), null(), false),
            slopes.map(|it| array(it, 1)),
        );
        misses.with_derivatives(&slopes, 1).vanish(Promise::NonlinearInterpolation);
    }
    if is_made {
        exercise(c, unsafe { *out });
    }
}
