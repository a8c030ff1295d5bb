//! Rational curves and surfaces, the geometry of surfaces, and the forms for kernels.

use crate::arguments::len;
use crate::case::{Case, Content};
use crate::packing::maybe_packed;
use crate::promises::points::scattered_places;
use crate::promises::probe::Handle;
use crate::promises::{Promise, array};
use shinai::capi::curve::*;
use shinai::capi::kernel::*;
use shinai::capi::packed::shinai_surface_pack;
use shinai::capi::surface::{geometry::*, handle::*};

impl Case {
    fn weights(&self, count: usize) -> *const f64 {
        let spread = self.pick(&[0.0, 0.3, 0.3, 0.3, 5.9]);
        let weight = |_| 10f64.powf(spread * self.between(-1.0, 1.0));
        self.input(self.distort((0..len(count, 1)).map(weight).collect()))
    }

    fn kernel_form(&self) -> *mut shinai_kernel_form {
        let size = size_of::<shinai_kernel_form>();
        let mut words = vec![0usize; size / size_of::<usize>()];
        words[0] = size;
        self.watch(words, Content::Integers).cast()
    }
}

pub fn curves(c: &Case) {
    let (degree, dim, out) = (c.degree(), c.dim(), c.curve_out());
    let order = degree.clamp(0, 63) as usize + 1;
    let n = c.count(order, order + 8);
    let (knots, points, weights) = (c.knot_vector(n, degree), c.values(n, dim), c.weights(n));
    if !call!(c, shinai_curve_from_nurbs(n, dim, knots, points, weights, degree, c.choice(7), out))
    {
        return;
    }
    let (curve, room) = (unsafe { *out }, c.capacity());
    call!(c, shinai_curve_weights(c.handle(curve), room, c.doubles(room, 1), c.count_out()));
    let (form, poles, column) = (c.kernel_form(), c.doubles(room, 3), || c.doubles(room, 1));
    let counts = c.integers(room);
    call!(c, shinai_curve_kernel_form(curve, form, room, poles, column(), room, column(), counts));
    crate::curves::exercise(c, curve);
}

pub fn surfaces(c: &Case) {
    // A search's work grows as the fourth power of the degree, so few cases have a high one.
    let degree =
        || Some(c.degree()).filter(|k| !(8..64).contains(k) || c.chance(0.05)).unwrap_or(3);
    let ([kx, ky], dim) = ([degree(), degree()], if c.chance(0.5) { 3 } else { c.dim() });
    let orders = [kx, ky].map(|degree| degree.clamp(0, 63) as usize + 1);
    let [nx, ny] = orders.map(|order| c.count(order, order + 3));
    let (n, [ex, ey], out) = (nx.saturating_mul(ny), [c.choice(7), c.choice(7)], c.surface_out());
    let (x, y, points) = (c.knot_vector(nx, kx), c.knot_vector(ny, ky), c.values(n, dim));
    let weights = c.weights(n);
    if call!(c, shinai_surface_from_nurbs(nx, ny, dim, x, y, points, weights, kx, ky, ex, ey, out))
    {
        let surface =
            maybe_packed(c, ("shinai_surface_pack", shinai_surface_pack), unsafe { *out });
        let last =
            (0..8).fold(surface, |surface, _| measure_or_edit(c, surface).unwrap_or(surface));
        crate::surfaces::exercise(c, last);
    }
}

fn measure_or_edit(c: &Case, surface: *mut shinai_surface) -> Option<*mut shinai_surface> {
    let (mut ends, dim) = ([0.0; 4], unsafe { shinai_surface_dim(surface) });
    unsafe { shinai_surface_domain(surface, ends.as_mut_ptr()) };
    let [x, y] = [[ends[0], ends[1]], [ends[2], ends[3]]];
    let (s, axis, m, room) = (c.handle(surface), c.choice(2), c.count(1, 4), c.capacity());
    let (along, out, column) =
        (if axis == 0 { x } else { y }, |width| c.doubles(m, width), || c.doubles(room, 1));
    let choice = c.below(9);
    if choice < 5 {
        match choice {
            0 => {
                let width = if dim == 1 { 3 } else { dim };
                let (points, [x, y, distances]) = (c.values(m, width), [1; 3].map(out));
                let is_found = call!(c, shinai_surface_closest(s, m, points, x, y, distances));
                if c.has_promised() && m > 0 {
                    let (probe, places) =
                        (c.probe(Handle::Surface(s)), scattered_places(array(x, m), array(y, m)));
                    probe.is_closest(array(points, m * width), &places, array(distances, m));
                }
                is_found
            }
            1 => call!(c, shinai_surface_normals(s, m, c.queries(m, x), c.queries(m, y), out(3))),
            2 => call!(
                c,
                shinai_surface_curvatures(s, m, c.queries(m, x), c.queries(m, y), out(2), out(3))
            ),
            3 => call!(c, shinai_surface_weights(s, room, column(), c.count_out())),
            _ => {
                let (forms, poles) = ([c.kernel_form(), c.kernel_form()], c.doubles(room, 3));
                let (weights, tx, mx, ty, my) =
                    (column(), column(), c.integers(room), column(), c.integers(room));
                call!(
                    c,
                    shinai_surface_kernel_form(
                        s, forms[0], forms[1], room, poles, weights, room, tx, mx, ty, my
                    )
                )
            }
        };
        return None;
    }
    let made = c.surface_out();
    let is_made = match choice {
        5 => {
            let knots = c.input((0..len(m, 1)).map(|_| c.place(along)).collect());
            call!(c, shinai_surface_insert_knots(s, axis, m, knots, made))
        }
        6 => {
            let tolerance = c.magnitude(-6.0, 0.0);
            let is_made = call!(c, shinai_surface_remove_knots(s, tolerance, made));
            if let Some(made) = c.promised_surface(made) {
                made.follows(Promise::RemovalTolerance, &c.probe(Handle::Surface(s)), tolerance);
            }
            is_made
        }
        7 => call!(c, shinai_surface_split(s, axis, c.place(along), made, c.surface_out())),
        _ => {
            let range = |ends| {
                let (a, b) = (c.place(ends), c.place(ends));
                if a > b && c.chance(0.9) { (b, a) } else { (a, b) }
            };
            let (x, y) = (range(x), range(y));
            call!(c, shinai_surface_trim(s, x.0, x.1, y.0, y.1, made))
        }
    };
    is_made.then(|| unsafe { *made })
}
