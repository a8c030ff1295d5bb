//! The one-point calls, which run outside the guard where they can.

use crate::case::Case;
use shinai::capi::curve::{shinai_curve, shinai_curve_dim};
use shinai::capi::one_point::*;
use shinai::capi::status::SHINAI_ERROR_INTERNAL;
use shinai::capi::surface::handle::{shinai_surface, shinai_surface_dim};
use shinai::capi::table::{shinai_table, shinai_table_dim};

/// The three forms of a call on one spline and point, given its numbers of values at each order.
struct Forms<'a> {
    names: [&'static str; 3],
    value: &'a dyn Fn() -> f64,
    jet: &'a dyn Fn(i32, *mut f64) -> i32,
    into: &'a dyn Fn(i32, usize, *mut f64, *mut i32),
}

impl Forms<'_> {
    fn call(&self, c: &Case, is_nan: bool, len: impl Fn(usize) -> usize) -> bool {
        let order = c.choice(4);
        let len = len(order.clamp(0, 3) as usize);
        let (out, room) =
            (c.doubles(len, 1), len.saturating_sub(usize::from(c.chance(c.hostility))));
        c.allows_nan.set(is_nan);
        if c.chance(0.3) {
            return c.run(self.names[2], &|| {
                let mut status = SHINAI_ERROR_INTERNAL;
                (self.into)(order, room, out, &mut status);
                status
            });
        }
        c.note(self.names[0]);
        c.run(self.names[1], &|| {
            let (value, status) = ((self.value)(), (self.jet)(order, out));
            if status >= 0 {
                unsafe { *out = value };
            }
            status
        })
    }
}

pub fn on_curve(c: &Case, curve: *mut shinai_curve, domain: [f64; 2]) -> bool {
    let (dim, curve, x) = (unsafe { shinai_curve_dim(curve) }, c.handle(curve), c.place(domain));
    let forms = Forms {
        names: ["curve_value", "curve_value_and_derivatives", "curve_value_and_derivatives_into"],
        value: &|| unsafe { shinai_curve_value(curve, x) },
        jet: &|order, out| unsafe { shinai_curve_value_and_derivatives(curve, x, order, out) },
        into: &|order, room, out, status| unsafe {
            shinai_curve_value_and_derivatives_into(curve, x, order, room, out, status)
        },
    };
    forms.call(c, x.is_nan(), |order| (order + 1) * dim)
}

pub fn on_surface(c: &Case, surface: *mut shinai_surface, domain: [[f64; 2]; 2]) -> bool {
    let (dim, s, [x, y]) = (
        unsafe { shinai_surface_dim(surface) },
        c.handle(surface),
        domain.map(|ends| c.place(ends)),
    );
    let forms = Forms {
        names: [
            "surface_value",
            "surface_value_and_derivatives",
            "surface_value_and_derivatives_into",
        ],
        value: &|| unsafe { shinai_surface_value(s, x, y) },
        jet: &|order, out| unsafe { shinai_surface_value_and_derivatives(s, x, y, order, out) },
        into: &|order, room, out, status| unsafe {
            shinai_surface_value_and_derivatives_into(s, x, y, order, room, out, status)
        },
    };
    forms.call(c, x.is_nan() || y.is_nan(), |order| (order + 1) * (order + 2) / 2 * dim)
}

pub fn on_table(c: &Case, table: *mut shinai_table, domain: &[[f64; 2]]) -> bool {
    let (dim, t, x, rank) =
        (unsafe { shinai_table_dim(table) }, c.handle(table), c.points(1, domain), domain.len());
    let forms = Forms {
        names: ["table_value", "table_value_and_derivatives", "table_value_and_derivatives_into"],
        value: &|| unsafe { shinai_table_value(t, x) },
        jet: &|order, out| unsafe { shinai_table_value_and_derivatives(t, x, order, out) },
        into: &|order, room, out, status| unsafe {
            shinai_table_value_and_derivatives_into(t, x, order, room, out, status)
        },
    };
    let terms = [1, 1 + rank, (rank + 1) * (rank + 2) / 2];
    forms.call(c, c.allows_nan.get(), |order| terms[order.min(2)] * dim)
}
