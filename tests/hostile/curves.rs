//! Curves made from their parts, and everything that can be done with a curve.

use crate::arguments::len;
use crate::case::Case;
use crate::one_point::on_curve;
use crate::packing::{maybe_packed, maybe_reloaded};
use crate::promises::probe::Handle;
use crate::promises::{Promise, array};
use shinai::capi::calculus::*;
use shinai::capi::convert::*;
use shinai::capi::curve::*;
use shinai::capi::fit::shinai_curve_steps;
use shinai::capi::geometry::*;
use shinai::capi::packed::shinai_curve_pack;
use shinai::capi::saved::{shinai_curve_load, shinai_curve_save};
use shinai::capi::smooth::{shinai_curve_smoothed_values, shinai_curve_standard_errors};
use shinai::capi::version::*;

impl Case {
    pub fn curve_out(&self) -> *mut *mut shinai_curve {
        self.handle_out("shinai_curve_free", |curve| unsafe { shinai_curve_free(curve.cast()) })
    }

    /// A knot vector, with clamped ends half the time.
    pub fn knot_vector(&self, count: usize, degree: i32) -> *const f64 {
        let order = degree.clamp(0, 63) as usize + 1;
        let mut knots = self.site_values(count.saturating_add(order));
        if knots.len() >= 2 * order && self.chance(0.5) {
            let (start, end) = (knots[order - 1], knots[count]);
            knots[..order].fill(start);
            knots[count..].fill(end);
        }
        self.input(knots)
    }
}

pub fn from_parts(c: &Case) {
    let (degree, dim, out) = (c.degree(), c.dim(), c.curve_out());
    let order = degree.clamp(0, 63) as usize + 1;
    let is_made = if c.chance(0.7) {
        let count = c.count(order, order + 20);
        let (knots, points) = (c.knot_vector(count, degree), c.values(count, dim));
        call!(c, shinai_curve_from_bspline(count, dim, knots, points, degree, c.choice(7), out))
    } else {
        let count = c.count(1, 6);
        let (breaks, powers) =
            (c.sites(count.saturating_add(1)), c.values(count, dim.saturating_mul(order)));
        call!(c, shinai_curve_from_power_form(count, dim, breaks, powers, degree, c.choice(7), out))
    };
    if is_made {
        return exercise(c, unsafe { *out });
    }
    basis(c);
}

fn basis(c: &Case) {
    let (degree, m) = (c.degree(), c.count(1, 9));
    let (count, order) = (c.count(12, 80), degree.clamp(0, 63) as usize + 1);
    let (knots, x, derivative) =
        (c.knot_vector(count, degree), c.queries(m, [0.4, 0.6]), c.choice(5));
    call!(
        c,
        shinai_basis_eval(
            count,
            knots,
            degree,
            m,
            x,
            derivative,
            c.integers(m),
            c.doubles(m, order)
        )
    );
}

/// Reads a new curve's report and values, then makes some other calls on it and on its offspring.
pub fn exercise(c: &Case, mut curve: *mut shinai_curve) {
    let (save, load) = (
        ("shinai_curve_save", shinai_curve_save as _),
        ("shinai_curve_load", shinai_curve_load as _),
    );
    curve = maybe_reloaded(c, (save, load), curve, || c.curve_out());
    curve = maybe_packed(c, ("shinai_curve_pack", shinai_curve_pack), curve);
    call!(c, shinai_curve_report(curve, c.report()));
    for step in 0..5 {
        let mut domain = [0.0; 2];
        unsafe { shinai_curve_domain(curve, domain.as_mut_ptr()) };
        match if step == 0 { 0 } else { c.below(9) } {
            0 => evaluate(c, curve, domain),
            1 | 2 => list(c, curve),
            3 | 4 => measure(c, curve, domain),
            5 if c.chance(0.2) => basis(c),
            5 => invert(c, curve, domain),
            _ => {
                curve = derive(c, curve, domain).unwrap_or(curve);
                curve = maybe_reloaded(c, (save, load), curve, || c.curve_out());
            }
        }
    }
}

fn invert(c: &Case, curve: *mut shinai_curve, domain: [f64; 2]) {
    let (m, dim) = (c.count(1, 9), unsafe { shinai_curve_dim(curve) });
    let values = c.keep(vec![0.0; 2 * dim]);
    call!(c, shinai_curve_eval(curve, 2, domain.as_ptr(), 0, values));
    let ends = unsafe { [*values, *values.add(dim)] };
    let (coordinate, y) = (c.sometimes(|| c.count(0, 2)), c.queries(m, ends));
    let x = c.doubles(m, 1);
    call!(c, shinai_curve_inverse(c.handle(curve), coordinate, m, y, x));
    if c.has_promised() {
        c.probe(Handle::Curve(curve)).crosses(coordinate, array(y, m), array(x, m));
    }
}

fn evaluate(c: &Case, curve: *mut shinai_curve, domain: [f64; 2]) {
    let (m, dim) = (c.count(1, 90), unsafe { shinai_curve_dim(curve) });
    call!(
        c,
        shinai_curve_eval(c.handle(curve), m, c.queries(m, domain), c.choice(7), c.doubles(m, dim))
    );
    on_curve(c, curve, domain);
    crate::laboratory::errors(c, curve, domain);
}

fn list(c: &Case, curve: *mut shinai_curve) {
    let (dim, order) =
        unsafe { (shinai_curve_dim(curve), (shinai_curve_degree(curve) + 1) as usize) };
    let (curve, room, count) = (c.handle(curve), c.capacity(), c.count_out());
    let properties = unsafe {
        let has_points = ask!(c, shinai_curve_coefficient_count(curve)) > 0;
        [
            (ask!(c, shinai_curve_degree(curve)) >= 0) == has_points,
            ask!(c, shinai_curve_is_rational(curve)) == 0 || has_points,
            (ask!(c, shinai_curve_extrapolation(curve)) == 0) == curve.is_null(),
            (ask!(c, shinai_curve_dim(curve)) == 0) == curve.is_null(),
            !ask!(c, shinai_version()).is_null() && ask!(c, shinai_version_number()) > 0,
        ]
    };
    if properties.contains(&false) {
        c.fault("a curve", "its properties disagree");
    }
    let column = || c.doubles(room, 1);
    match c.below(9) {
        0 | 1 => {
            let function = one_of!(
                c,
                shinai_curve_knots,
                shinai_curve_knot_vector,
                shinai_curve_parameters,
                shinai_curve_standard_errors
            );
            call!(c, function => (curve, room, column(), count))
        }
        2 => {
            let function = one_of!(c, shinai_curve_coefficients, shinai_curve_smoothed_values);
            call!(c, function => (curve, room, c.doubles(room, dim), count))
        }
        3 => {
            let function = one_of!(c, shinai_curve_power_form, shinai_curve_bezier);
            call!(c, function => (curve, room, c.doubles(room + 1, 1), c.doubles(room, order * dim), count))
        }
        4 if c.chance(0.5) => call!(c, shinai_curve_domain(curve, c.doubles(2, 1))),
        4 => call!(c, shinai_curve_distinct_knots(curve, room, column(), c.integers(room), count)),
        5 => {
            call!(c, shinai_curve_steps(curve, room, column(), column(), column(), column(), count))
        }
        6 => call!(
            c,
            shinai_curve_extrema(
                curve,
                c.count(0, dim - 1),
                room,
                column(),
                column(),
                c.integers(room),
                count
            )
        ),
        _ => call!(
            c,
            shinai_curve_roots(curve, c.count(0, dim - 1), c.real(0.1), room, column(), count)
        ),
    };
}

fn size_of_curve(curve: *mut shinai_curve, domain: [f64; 2]) -> f64 {
    let count = unsafe { shinai_curve_coefficient_count(curve) };
    let mut points = vec![0.0; count * unsafe { shinai_curve_dim(curve) }];
    unsafe { shinai_curve_coefficients(curve, count, points.as_mut_ptr(), std::ptr::null_mut()) };
    points.iter().fold(domain[1] - domain[0], |most, value| value.abs().max(most))
}

fn measure(c: &Case, curve: *mut shinai_curve, domain: [f64; 2]) {
    let (dim, m) = (unsafe { shinai_curve_dim(curve) }, c.count(2, 9));
    let size = size_of_curve(curve, domain);
    let (curve, from, to) = (c.handle(curve), c.place(domain), c.place(domain));
    match c.below(6) {
        0 => call!(c, shinai_curve_integral(curve, from, to, c.doubles(dim, 1))),
        1 => call!(c, shinai_curve_length(curve, from, to, c.doubles(1, 1))),
        2 => call!(c, shinai_curve_even_lengths(curve, m, c.doubles(m, 1), c.doubles(m, dim))),
        3 => {
            let (points, x, distances) =
                (c.values(m, dim.max(2)), c.doubles(m, 1), c.doubles(m, 1));
            let is_found = call!(c, shinai_curve_closest(curve, m, points, x, distances));
            if c.has_promised() && m > 0 {
                let (probe, points) =
                    (c.probe(Handle::Curve(curve)), array(points, m * dim.max(2)));
                probe.is_closest(points, array(x, m), array(distances, m));
            }
            is_found
        }
        4 => call!(c, shinai_curve_curvature(curve, m, c.queries(m, domain), c.doubles(m, 1))),
        _ => {
            // The time is in proportion to the vertices, so the tolerance follows the curve's size.
            let (room, tolerance) = (c.capacity(), c.real(size * c.between(1e-3, 1.0)));
            call!(
                c,
                shinai_curve_polyline(
                    curve,
                    tolerance,
                    room,
                    c.doubles(room, 1),
                    c.doubles(room, dim),
                    c.count_out()
                )
            )
        }
    };
}

fn derive(c: &Case, curve: *mut shinai_curve, domain: [f64; 2]) -> Option<*mut shinai_curve> {
    let degree = unsafe { shinai_curve_degree(curve) };
    let (curve, out) = (c.handle(curve), c.curve_out());
    let is_made = match c.below(10) {
        0 => call!(c, shinai_curve_copy(curve, c.choice(7), out)),
        1 => call!(c, shinai_curve_derivative(curve, c.choice(5), out)),
        2 | 3 => call!(c, shinai_curve_antiderivative(curve, out)),
        4 => {
            let count = c.count(1, 5);
            let knots = (0..len(count, 1)).map(|_| c.place(domain)).collect();
            call!(c, shinai_curve_insert_knots(curve, count, c.input(knots), out))
        }
        5 => {
            let tolerance = c.magnitude(-6.0, 0.0);
            let is_made = call!(c, shinai_curve_remove_knots(curve, tolerance, out));
            if let Some(made) = c.promised_curve(out) {
                made.follows(Promise::RemovalTolerance, &c.probe(Handle::Curve(curve)), tolerance);
            }
            is_made
        }
        6 => call!(c, shinai_curve_elevate(curve, c.integer(degree + c.below(3) as i32), out)),
        7 => call!(c, shinai_curve_trim(curve, c.place(domain), c.place(domain), out)),
        8 => call!(c, shinai_curve_split(curve, c.place(domain), out, c.curve_out())),
        _ => call!(c, shinai_curve_reverse(curve, out)),
    };
    is_made.then(|| unsafe { *out })
}
