//! Fits with a shape or without outliers, and the uncertainty of any curve.

use crate::case::Case;
use crate::curves::exercise;
use crate::methods::check_fit;
use crate::promises::array;
use shinai::capi::curve::shinai_curve;
use shinai::capi::fit::*;
use shinai::capi::uncertainty::*;

pub fn fits(c: &Case) {
    let (n, dim, degree, out) = (c.count(6, 40), c.dim(), c.degree(), c.curve_out());
    let (x, y, sigma) = (c.optional_sites(n), c.values(n, dim), c.sigma(n));
    let point = || c.sometimes(|| c.values(1, dim));
    let shape = c.pick(&[0, 1, 2]) + c.pick(&[0, 0, 4, 8]) + c.pick(&[0, 16]);
    let options = c.options(shinai_fit_options {
        shape: c.integer(shape),
        robust: c.integer(c.pick(&[0, 1])),
        lower_bound: point(),
        upper_bound: point(),
        start_value: point(),
        end_slope: point(),
        periodic: c.sometimes(|| c.integer(1)),
        extrapolation: c.choice(7),
        max_knots: c.sometimes(|| c.count(1, 9)),
        ..unsafe { std::mem::zeroed() }
    });
    let (count, is_recommended) = (c.count(0, 5), c.chance(0.25));
    let is_made = match is_recommended {
        true => call!(c, shinai_fit(n, dim, x, y, sigma, degree, options, out)),
        false => call!(
            c,
            shinai_fit_with_knots(n, dim, x, y, sigma, degree, count, c.knots(count), options, out)
        ),
    };
    if let Some(curve) = c.promised_curve(out) {
        check_fit(&curve, (x, array(y, n * dim), sigma), options, is_recommended);
    }
    if is_made {
        exercise(c, unsafe { *out });
    }
}

pub fn errors(c: &Case, curve: *mut shinai_curve, domain: [f64; 2]) {
    let (m, room, curve) = (c.count(1, 9), c.capacity(), c.handle(curve));
    call!(
        c,
        shinai_curve_uncertainty(curve, m, c.queries(m, domain), c.choice(5), c.doubles(m, 1))
    );
    call!(c, shinai_curve_robust_weights(curve, room, c.doubles(room, 1), c.count_out()));
}
