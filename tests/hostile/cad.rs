//! Approximations of whole curves, and lofts.

use crate::arguments::{as_read, len};
use crate::case::Case;
use crate::promises::probe::{Handle, Probe, samples_of};
use crate::promises::{Promise, largest, rounding};
use shinai::capi::approximate::*;
use shinai::capi::choices::SHINAI_PARAMETERS_UNIFORM;
use shinai::capi::curve::shinai_curve;
use shinai::capi::fit::shinai_fit_options;
use shinai::capi::interpolate::shinai_interpolate;
use shinai::capi::patch::loft::shinai_surface_loft;
use shinai::capi::patch::options::shinai_patch_options;
use std::ffi::{c_int, c_void};
use std::ptr::{null, null_mut};

/// A curve through a few points, or null, and its largest coordinate.
fn some_curve(c: &Case, dim: usize, is_closed: bool) -> (*mut shinai_curve, f64) {
    let (n, out, degree) = (4 + c.below(3), c.curve_out(), 1 + c.below(3) as c_int);
    let mut y = c.data_values(n, dim);
    if is_closed {
        y.copy_within(..dim, (n - 1) * dim);
    }
    let size = y.iter().filter(|y| y.is_finite()).fold(0.0, |most: f64, y| most.max(y.abs()));
    let is_made = call!(c, shinai_interpolate(n, dim, null(), c.input(y), degree, null(), out));
    (if is_made { unsafe { *out } } else { null_mut() }, size)
}

/// Any tolerance that is refused, and of the others those that take little time.
fn tolerance(c: &Case, size: f64) -> f64 {
    let tolerance = c.magnitude(-2.0, 0.5);
    if tolerance.is_finite() && tolerance > 0.0 { tolerance.max(0.01 * size) } else { tolerance }
}

/// The curve is within the tolerance of a function: at every x, or else as a shape.
fn check_approximation(
    curve: &Probe,
    function: &dyn Fn(&[f64]) -> Vec<f64>,
    [start, end]: [f64; 2],
    tolerance: f64,
    options: *const shinai_fit_options,
) {
    const STRETCHES: u8 = 23;
    let edge = |i: u8| (start + (end - start) * (f64::from(i) / f64::from(STRETCHES))).min(end);
    let places: Vec<f64> = (0..STRETCHES).flat_map(|i| samples_of(edge(i), edge(i + 1))).collect();
    let (points, promise) = (function(&places), Promise::ApproximationTolerance);
    if curve.dim > 1 && as_read(options).parameterization != SHINAI_PARAMETERS_UNIFORM {
        return curve.passes(promise, &points, tolerance);
    }
    let limit = tolerance + rounding(largest(&points), curve.dim);
    curve
        .case
        .hold(promise, curve.distances_at(&places, &points).into_iter().map(|it| (it, limit)));
}

pub fn approximation(c: &Case) {
    /// The context lists three numbers for each coordinate: a wave, a kink and a step.
    unsafe extern "C" fn f(x: f64, values: *mut f64, context: *mut c_void) -> c_int {
        let (terms, angle) = (unsafe { &*context.cast::<Vec<[f64; 3]>>() }, x.atan());
        for (d, [wave, kink, step]) in terms.iter().enumerate() {
            let rest = kink * (angle - 0.3).abs() + step * f64::from(x > 0.6);
            unsafe { *values.add(d) = wave * (5.0 * angle + d as f64).sin() + rest };
        }
        c_int::from(x > 1e200)
    }
    let (dim, degree) = (c.count(1, 3), c.integer(1 + c.below(5) as c_int));
    let term =
        |_| [c.magnitude(-1.0, 0.5), c.sometimes(|| 1.0), c.sometimes(|| c.magnitude(-4.0, 0.0))];
    let terms: Vec<[f64; 3]> = (0..len(dim, 1)).map(term).collect();
    let size = terms
        .as_flattened()
        .iter()
        .filter(|term| term.is_finite())
        .fold(0.0, |most: f64, term| most.max(term.abs()));
    let (original, own_size) = some_curve(c, len(dim, 1).clamp(1, 3), c.chance(0.3));
    let (pin, (progress, progress_context)) =
        (|| c.sometimes(|| c.values(3, dim.max(1))), c.progress());
    let options = c.options(shinai_fit_options {
        periodic: c.sometimes(|| c.integer(1)),
        parameterization: c.choice(3),
        extrapolation: c.choice(7),
        free_ends: c.sometimes(|| c.integer(1)),
        start_value: pin(),
        end_tangent: pin(),
        max_knots: c.sometimes(|| c.count(1, 9)),
        corner_angle: c.sometimes(|| c.magnitude(-1.0, 0.4)),
        progress,
        progress_context,
        ..unsafe { std::mem::zeroed() }
    });
    let out = c.curve_out();
    let is_made = if c.chance(0.5) || !(1..=3).contains(&dim) {
        let (given, context) = (c.chance(0.98).then_some(f as _), c.keep(vec![terms]).cast());
        let (start, end, tolerance) = (c.real(0.0), c.real(1.0), tolerance(c, size));
        let is_made = call!(
            c,
            shinai_curve_approximate(
                dim, given, context, start, end, degree, tolerance, options, out
            )
        );
        if let Some(curve) = c.promised_curve(out) {
            let values = |places: &[f64]| {
                let mut values = vec![0.0; places.len() * dim];
                for (&x, point) in places.iter().zip(values.chunks_mut(dim)) {
                    unsafe { f(x, point.as_mut_ptr(), context) };
                }
                values
            };
            check_approximation(&curve, &values, [start, end], tolerance, options);
        }
        is_made
    } else {
        let tolerance = tolerance(c, own_size);
        let is_made =
            call!(c, shinai_curve_refit(c.handle(original), degree, tolerance, options, out));
        if let Some(curve) = c.promised_curve(out) {
            let original = c.probe(Handle::Curve(original));
            let values = |places: &[f64]| original.values(places);
            check_approximation(&curve, &values, original.domain[0], tolerance, options);
        }
        is_made
    };
    if is_made {
        crate::curves::exercise(c, unsafe { *out });
    }
}

pub fn loft(c: &Case) {
    let (count, is_closed) = (c.count(2, 4), c.chance(0.5));
    let curves: Vec<_> = (0..len(count, 1))
        .map(|_| some_curve(c, 2 + usize::from(c.chance(0.98)), is_closed))
        .collect();
    let tolerance = tolerance(c, curves.iter().fold(0.0, |most, curve| curve.1.max(most)));
    let (progress, progress_context) = c.progress();
    let options = c.options(shinai_patch_options {
        u_periodic: c.sometimes(|| c.integer(1)),
        v_periodic: c.sometimes(|| c.integer(1)),
        v_degree: c.sometimes(|| c.degree()),
        max_coefficients: c.sometimes(|| c.count(10, 200)),
        progress,
        progress_context,
        ..unsafe { std::mem::zeroed() }
    });
    let sections = c.input(curves.iter().map(|curve| c.handle(curve.0)).collect());
    let (degree, out) = (c.integer(1 + c.below(5) as c_int), c.surface_out());
    if call!(c, shinai_surface_loft(count, sections, degree, tolerance, options, out)) {
        if let Some(surface) = c.promised_surface(out) {
            let sections = curves.iter().map(|curve| c.probe(Handle::Curve(curve.0)));
            let points: Vec<f64> = sections.flat_map(|it| it.values(&it.samples())).collect();
            surface.passes(Promise::LoftTolerance, &points, tolerance);
        }
        crate::surfaces::exercise(c, unsafe { *out });
    }
}
