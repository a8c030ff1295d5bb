//! Surfaces: from their parts, through grids and fitted, and everything that can be done with one.

use crate::arguments::{as_read, len};
use crate::case::Case;
use crate::one_point::on_surface;
use crate::packing::{maybe_packed, maybe_reloaded};
use crate::promises::points::{grid_places, scattered_places};
use crate::promises::probe::Probe;
use crate::promises::{Promise, array};
use shinai::capi::curve::{shinai_curve, shinai_curve_from_bspline};
use shinai::capi::packed::shinai_surface_pack;
use shinai::capi::saved::{shinai_surface_load, shinai_surface_save};
use shinai::capi::surface::{
    grid::*, handle::*, interpolate::*, options::*, query::*, scattered::*,
};
use std::ptr::null;

impl Case {
    pub fn surface_out(&self) -> *mut *mut shinai_surface {
        self.handle_out("shinai_surface_free", |surface| unsafe {
            shinai_surface_free(surface.cast())
        })
    }

    /// A fit's work grows as the square of both degrees, so the highest are left to evaluation.
    fn fit_degree(&self) -> i32 {
        Some(self.degree()).filter(|degree| !(8..64).contains(degree)).unwrap_or(3)
    }

    fn mask(&self, cells: usize) -> *const u8 {
        self.sometimes(|| {
            self.input((0..len(cells, 1)).map(|_| u8::from(self.chance(0.1))).collect())
        })
    }

    fn rectangle(&self) -> *const f64 {
        self.input(self.distort(vec![0.0, 1.0, 0.0, 1.0]))
    }

    /// `count` knot lines that run from 0 to 1, or null.
    fn lines(&self, count: usize) -> *const shinai_curve {
        let (offsets, out) = (self.site_values(count), self.curve_out());
        let row = |shift: f64| offsets.iter().map(move |offset| offset + shift);
        let points = self.input([0.0, 0.2, -0.1].into_iter().flat_map(row).collect());
        let knots = self.input(self.distort(vec![0.0, 0.0, 0.0, 1.0, 1.0, 1.0]));
        let is_made = call!(self, shinai_curve_from_bspline(3, count, knots, points, 2, 0, out));
        if is_made { unsafe { *out } } else { null() }
    }
}

pub fn from_parts(c: &Case) {
    let (degrees, dim, lines) = ([c.degree(), c.degree()], c.dim(), [c.below(4), c.below(4)]);
    let orders = degrees.map(|degree| degree.clamp(0, 63) as usize + 1);
    let [nx, ny] = [0, 1].map(|d| c.count(orders[d] + lines[d], orders[d] + lines[d]));
    let (count, [kx, ky], [ex, ey]) = (nx.saturating_mul(ny), degrees, [c.choice(7), c.choice(7)]);
    let curves = c.chance(0.5).then(|| lines.map(|count| c.lines(count)));
    let (points, out) = (c.values(count, dim), c.surface_out());
    let is_made = if let Some([x, y]) = curves {
        let domain = c.rectangle();
        call!(c, shinai_surface_from_lines(count, dim, domain, x, y, points, kx, ky, ex, ey, out))
    } else {
        let (x, y) = (c.knot_vector(nx, kx), c.knot_vector(ny, ky));
        call!(c, shinai_surface_from_bspline(nx, ny, dim, x, y, points, kx, ky, ex, ey, out))
    };
    if is_made {
        exercise(c, unsafe { *out });
    }
}

pub fn interpolation(c: &Case) {
    let (nx, ny, dim, degree) = (c.count(4, 12), c.count(4, 12), c.dim().max(1), c.fit_degree());
    let (y_degree, cells) =
        (c.sometimes(|| c.integer(1 + c.below(5) as i32)), nx.saturating_mul(ny));
    let counts = [degree, y_degree].map(|degree| degree.clamp(0, 63) as usize);
    let counts = [counts[0] / 2, counts[usize::from(y_degree > 0)] / 2];
    let end = |count: usize, sites: usize| match c.sometimes(|| c.choice(4)) {
        kind @ (1 | 2) => (kind, c.values(count.saturating_mul(sites), dim)),
        kind => (kind, null()),
    };
    let ends = [end(counts[0], ny), end(counts[0], ny), end(counts[1], nx), end(counts[1], nx)];
    let knot_count = c.sometimes(|| c.sometimes(|| nx.saturating_sub(4)));
    let out = c.surface_out();
    let options = c.options(shinai_surface_interpolate_options {
        dim,
        y_degree,
        x_extrapolation: c.choice(7),
        y_extrapolation: c.choice(7),
        x_start_type: ends[0].0,
        x_end_type: ends[1].0,
        y_start_type: ends[2].0,
        y_end_type: ends[3].0,
        x_start_derivatives: ends[0].1,
        x_end_derivatives: ends[1].1,
        y_start_derivatives: ends[2].1,
        y_end_derivatives: ends[3].1,
        corner_derivatives: c.sometimes(|| c.values(4 * counts[0] * counts[1], dim)),
        x_period: c.sometimes(|| c.real(1.0)),
        y_period: c.sometimes(|| c.real(1.0)),
        x_knot_count: knot_count,
        x_knots: if knot_count > 0 { c.knots(knot_count) } else { null() },
        mask: c.mask(cells),
        ..unsafe { std::mem::zeroed() }
    });
    let (x, y, z) = (c.sites(nx), c.sites(ny), c.optioned_values(cells, dim));
    if call!(c, shinai_surface_interpolate(nx, x, ny, y, z, degree, options, out)) {
        if let Some(surface) = c.promised_surface(out) {
            let (read, places) = (as_read(options), grid_places(&[array(x, nx), array(y, ny)]));
            let edges = [
                read.x_start_derivatives,
                read.x_end_derivatives,
                read.y_start_derivatives,
                read.y_end_derivatives,
            ];
            let len = |end: usize| counts[end / 2] * [ny, nx][end / 2] * surface.dim;
            let given = [0, 1, 2, 3].map(|end| array(edges[end], len(end)));
            let wraps = [read.x_period != 0.0, read.y_period != 0.0];
            let misses = surface.misses(&places, array(z, cells * surface.dim), &[], &wraps);
            misses
                .with_derivatives(&given, degree.max(y_degree))
                .vanish(Promise::SurfaceInterpolation);
        }
        exercise(c, unsafe { *out });
    }
}

/// Checks what every fit promises, and the target of a recommended one.
fn check_fit(
    surface: &Probe,
    (places, z, mut sigma): (Vec<f64>, *const f64, Vec<f64>),
    read: shinai_surface_options,
    is_recommended: bool,
) {
    let n = sigma.len();
    for (sigma, _) in sigma.iter_mut().zip(array(read.mask, n)).filter(|(_, mask)| **mask != 0) {
        *sigma = f64::INFINITY;
    }
    let wraps = [
        read.x_periodic != 0 || read.x_period != 0.0,
        read.y_periodic != 0 || read.y_period != 0.0,
    ];
    let misses = surface.misses(&places, array(z, n * surface.dim), &sigma, &wraps);
    misses.match_report();
    if is_recommended {
        misses.meet(Promise::SurfaceTarget, misses.count().sqrt());
    }
}

/// One of `count` standard errors, or 1 if there are none.
fn factor(factors: *const f64, count: usize, i: usize) -> f64 {
    array(factors, count).get(i).copied().unwrap_or(1.0)
}

pub fn fitting(c: &Case) {
    // Curved lines are looked for only in larger data, which are slower.
    let least = if c.chance(0.03) {
        12
    } else if c.is_calm {
        6
    } else {
        4
    };
    let (nx, ny) = (c.count(least, least + 4), c.count(least, least + 3));
    let (dim, k) = (c.dim().max(1), c.fit_degree());
    let (n, is_grid, method) = (nx.saturating_mul(ny), c.chance(0.5), c.below(6));
    let [xl, yl] = [0, 1].map(|_| if method == 0 { c.lines(c.below(3)) } else { null() });
    let (knot_count, phi_count) = (c.sometimes(|| c.count(1, 2)), c.sometimes(|| c.count(1, 10)));
    let factors = |count: usize| if is_grid { c.sometimes(|| c.sigma(count)) } else { null() };
    let ((progress, progress_context), out) = (c.progress(), c.surface_out());
    let options = c.options(shinai_surface_options {
        dim,
        y_degree: c.sometimes(|| c.integer(1 + c.below(4) as i32)),
        x_extrapolation: c.choice(7),
        y_extrapolation: c.choice(7),
        x_sigma: factors(nx),
        y_sigma: factors(ny),
        cell_sigma: factors(n),
        mask: c.mask(n),
        domain: c.sometimes(|| c.rectangle()),
        y_knot_count: knot_count,
        y_knots: c.knots(knot_count),
        max_parameters: if least > 6 || c.chance(0.8) { c.count(5 * least, 9 * least) } else { 0 },
        phi_count,
        phi: c.sites(phi_count),
        move_below: c.sometimes(|| c.magnitude(0.0, 3.0)),
        span_score: c.choice(2),
        x_periodic: c.sometimes(|| c.choice(2)),
        y_periodic: c.sometimes(|| c.choice(2)),
        x_period: c.sometimes(|| c.real(1.0)),
        y_period: c.sometimes(|| c.magnitude(-1.0, 1.0)),
        progress,
        progress_context,
        ..unsafe { std::mem::zeroed() }
    });
    let (z, mx, my) = (c.optioned_values(n, dim), c.count(0, 2), c.count(0, 2));
    let (tx, ty) = (c.knots(mx), c.knots(my));
    let is_made = if is_grid {
        let (x, y, s) = (c.sites(nx), c.sites(ny), c.magnitude(-2.0, 1.0));
        let search = one_of!(
            c,
            shinai_surface_fit,
            shinai_surface_fit_by_insertion,
            shinai_surface_fit_curved
        );
        let is_made = match method {
            0 => {
                call!(c, shinai_surface_fit_with_lines(nx, x, ny, y, z, s, k, xl, yl, options, out))
            }
            1 => {
                call!(c, shinai_surface_fit_free_knots(nx, x, ny, y, z, s, k, mx, my, options, out))
            }
            2..5 => call!(c, search => (nx, x, ny, y, z, s, k, options, out)),
            _ => call!(
                c,
                shinai_surface_fit_with_knots(nx, x, ny, y, z, s, k, mx, tx, my, ty, options, out)
            ),
        };
        if let Some(surface) = c.promised_surface(out) {
            let (read, places) = (as_read(options), grid_places(&[array(x, nx), array(y, ny)]));
            let sigma = |i| {
                let factors = [
                    factor(read.x_sigma, nx, i / ny),
                    factor(read.y_sigma, ny, i % ny),
                    factor(read.cell_sigma, n, i),
                ];
                // A product that overflows still counts.
                if factors.contains(&f64::INFINITY) {
                    f64::INFINITY
                } else {
                    factors.iter().map(|it| it.ln()).fold(s.ln(), |a, b| a + b).exp().min(f64::MAX)
                }
            };
            let is_recommended = (2..5).contains(&method) && !search.0.ends_with("insertion");
            check_fit(&surface, (places, z, (0..n).map(sigma).collect()), read, is_recommended);
        }
        is_made
    } else {
        let mut y = c.site_values(n);
        (1..y.len()).for_each(|i| y.swap(i, c.below(i + 1)));
        let (x, y, s) = (c.sites(n), c.input(y), c.sigma(n));
        let search = one_of!(
            c,
            shinai_surface_fit_scattered,
            shinai_surface_fit_scattered_by_insertion,
            shinai_surface_fit_scattered_curved
        );
        let is_made = match method {
            0 => call!(
                c,
                shinai_surface_fit_scattered_with_lines(n, x, y, z, s, k, xl, yl, options, out)
            ),
            1 => call!(
                c,
                shinai_surface_fit_scattered_free_knots(n, x, y, z, s, k, mx, my, options, out)
            ),
            2..5 => call!(c, search => (n, x, y, z, s, k, options, out)),
            _ => call!(
                c,
                shinai_surface_fit_scattered_with_knots(
                    n, x, y, z, s, k, mx, tx, my, ty, options, out
                )
            ),
        };
        if let Some(surface) = c.promised_surface(out) {
            let (places, sigma) =
                (scattered_places(array(x, n), array(y, n)), (0..n).map(|i| factor(s, n, i)));
            let is_recommended = (2..5).contains(&method) && !search.0.ends_with("insertion");
            check_fit(&surface, (places, z, sigma.collect()), as_read(options), is_recommended);
        }
        is_made
    };
    if is_made {
        exercise(c, unsafe { *out });
    }
}

/// Reads a new surface's report, then makes some other calls on it.
pub fn exercise(c: &Case, surface: *mut shinai_surface) {
    let (save, load) = (
        ("shinai_surface_save", shinai_surface_save as _),
        ("shinai_surface_load", shinai_surface_load as _),
    );
    let surface = maybe_reloaded(c, (save, load), surface, || c.surface_out());
    let surface = maybe_packed(c, ("shinai_surface_pack", shinai_surface_pack), surface);
    call!(c, shinai_surface_report(surface, c.report()));
    let (mut ends, dim) = ([0.0; 4], unsafe { shinai_surface_dim(surface) });
    unsafe { shinai_surface_domain(surface, ends.as_mut_ptr()) };
    let [x, y] = [[ends[0], ends[1]], [ends[2], ends[3]]];
    check_properties(c, c.handle(surface), c.choice(2));
    on_surface(c, surface, [x, y]);
    on_surface(c, surface, [x, y]);
    for step in 0..8 {
        let (s, axis, room, m, n) =
            (c.handle(surface), c.choice(2), c.capacity(), c.count(1, 9), c.count(1, 40));
        let (column, order) = (|| c.doubles(room, 1), || c.sometimes(|| c.choice(5)));
        match if step < 2 { step } else { c.below(10) } {
            0 => call!(
                c,
                shinai_surface_eval(
                    s,
                    m,
                    c.queries(m, x),
                    c.queries(m, y),
                    order(),
                    order(),
                    c.doubles(m, dim)
                )
            ),
            1 => {
                let (x, y, z) =
                    (c.queries(m, x), c.queries(n, y), c.doubles(m.saturating_mul(n), dim));
                call!(c, shinai_surface_eval_grid(s, m, x, n, y, order(), order(), z))
            }
            2 => call!(
                c,
                shinai_surface_integral(
                    s,
                    c.place(x),
                    c.place(x),
                    c.place(y),
                    c.place(y),
                    c.doubles(1, dim)
                )
            ),
            3 => call!(
                c,
                shinai_surface_section(
                    s,
                    axis,
                    c.place(if axis == 0 { x } else { y }),
                    c.curve_out()
                )
            ),
            4 => call!(c, shinai_surface_knot_lines(s, axis, c.curve_out())),
            5 => call!(c, shinai_surface_copy(s, c.choice(7), c.choice(7), c.surface_out())),
            6 => call!(c, shinai_surface_domain(s, c.doubles(4, 1))),
            7 => {
                call!(c, shinai_surface_coefficients(s, room, c.doubles(room, dim), c.count_out()))
            }
            8 => {
                let function = one_of!(c, shinai_surface_knots, shinai_surface_knot_vector);
                call!(c, function => (s, axis, room, column(), c.count_out()))
            }
            _ => call!(
                c,
                shinai_surface_steps(
                    s,
                    room,
                    c.integers(room),
                    column(),
                    column(),
                    column(),
                    column(),
                    c.count_out()
                )
            ),
        };
    }
}

/// The functions with no status give their documented value for NULL and for a bad axis.
fn check_properties(c: &Case, surface: *const shinai_surface, axis: i32) {
    let (exists, has_axis) = (!surface.is_null(), !surface.is_null() && (0..2).contains(&axis));
    let agreements = unsafe {
        let points = ask!(c, shinai_surface_coefficient_count(surface));
        let is_curved = ask!(c, shinai_surface_is_curved(surface)) == 1;
        [
            (ask!(c, shinai_surface_degree(surface, axis)) >= 0) == has_axis,
            (ask!(c, shinai_surface_basis_count(surface, axis)) > 0) == has_axis,
            (ask!(c, shinai_surface_extrapolation(surface, axis)) > 0) == has_axis,
            (ask!(c, shinai_surface_dim(surface)) > 0) == exists,
            ask!(c, shinai_surface_is_rational(surface)) == 0 || (exists && !is_curved),
            (points > 0) == exists,
            ask!(c, shinai_surface_parameter_count(surface)) == points || is_curved,
        ]
    };
    if agreements.contains(&false) {
        c.fault("a surface", "its properties disagree");
    }
}
