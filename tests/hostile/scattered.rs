//! Dierckx's scattered fits: the handle functions, and `surfit`, `sphere`, `polar` and `evapol`.

use crate::arguments::len;
use crate::case::{Case, Content};
use crate::dierckx::{By, Pointer, root_of_target};
use crate::promises::points::scattered_places;
use crate::promises::{Promise, array};
use shinai::capi::status::*;
use shinai::capi::surface::dierckx::*;

/// Sites within [0, 1) that ordinarily have no order.
fn shuffled(c: &Case, n: usize) -> Vec<f64> {
    let mut sites = c.site_values(len(n, 1));
    if !c.chance(c.hostility) {
        (1..sites.len()).for_each(|i| sites.swap(i, c.below(i + 1)));
    }
    sites
}

fn target(c: &Case) -> f64 {
    c.pick(&[0.0, 1e-6, 0.05, 2.0, 20.0, 1e3])
}

pub fn handles(c: &Case) {
    let (n, s, (progress, progress_context)) = (c.count(25, 60), c.real(target(c)), c.progress());
    let (x, y, z, sigma) = (c.sites(n), c.input(shuffled(c, n)), c.values(n, 1), c.sigma(n));
    let (least_squares, most) = (c.sometimes(|| c.integer(1)), || c.sometimes(|| c.count(1, 9)));
    let (x_max_knots, y_max_knots) = (most(), most());
    let out = c.surface_out();
    let check = |wraps: bool| {
        let Some(surface) = c.promised_surface(out) else { return };
        let places = scattered_places(array(x, n), array(y, n));
        let misses = surface.misses(&places, array(z, n), array(sigma, n), &[false, wraps]);
        misses.meet(Promise::DierckxTarget, root_of_target(s));
        misses.match_report();
    };
    if c.chance(0.4) {
        let options = c.options(shinai_sphere_options {
            size: 0,
            least_squares,
            reserved: c.integer(0),
            x_max_knots,
            y_max_knots,
            progress,
            progress_context,
        });
        call!(c, shinai_surface_fit_sphere(n, x, y, z, sigma, s, options, out));
        return check(true);
    }
    let domain = c.keep(c.distort(vec![-0.5, 1.0, 0.0, 2.0]));
    let options = c.options(shinai_scattered_dierckx_options {
        size: 0,
        y_degree: c.choice(6),
        least_squares,
        x_extrapolation: c.choice(7),
        y_extrapolation: c.choice(7),
        domain: if c.chance(0.2) { domain } else { std::ptr::null() },
        x_max_knots,
        y_max_knots,
        progress,
        progress_context,
    });
    let degree = c.integer(1 + c.below(4) as i32);
    call!(c, shinai_surface_fit_scattered_dierckx(n, x, y, z, sigma, degree, s, options, out));
    check(false);
}

/// A rim that is ordinarily a circle about all the points.
fn radius(by: &By) -> Pointer {
    const RADII: [f64; 6] = [2.0, 0.0, -1.0, 1e200, f64::INFINITY, f64::NAN];
    extern "C" fn double<const CHOICE: usize>(_: &f64) -> f64 {
        RADII[CHOICE]
    }
    extern "C" fn single<const CHOICE: usize>(_: &f32) -> f32 {
        RADII[CHOICE] as f32
    }
    macro_rules! all {
        ($($choice:literal)+) => { [$([double::<$choice> as Pointer, single::<$choice> as Pointer]),+] };
    }
    let choice = if by.case.chance(by.case.hostility) { by.case.below(RADII.len()) } else { 0 };
    all!(0 1 2 3 4 5)[choice][usize::from(by.is_single)]
}

pub fn routines(c: &Case) {
    let (by, m, size) = (By::new(c), 36 + c.below(20), 40000);
    let (k, task) = (if c.chance(0.5) { 3 } else { 1 + c.below(5) }, c.below(3) as i32 - 1);
    let (int, out, sites) = (|value| by.int(value), |len| by.out(len), || by.reals(shuffled(c, m)));
    let w = || by.reals(c.distort((0..m).map(|_| c.between(0.5, 2.0)).collect()));
    let (s, eps) = (|| by.real(target(c)), || by.real(c.pick(&[1e-16, 1e-6, 0.1])));
    // Of `wrk1`, only the polynomial's sum and the diagonal are touched.
    let wrk1 = || by.reals([vec![c.real(50.0)], vec![0.0; 18 * 18]].concat());
    let (lwrk2, unused) = (|| int(c.pick(&[1, size, size])), || by.work(1));
    let nest = 12 + c.below(7);
    let n = 9 + c.below(nest - 8);
    let (count, t) = (|| int(n), || by.knots(n, 3, nest));
    match c.below(4) {
        0 => {
            let n = 2 * k + 2 + c.below(nest - 2 * k - 1);
            let (start, end) = (by.real(0.0), by.real(1.0));
            flagged!(by, "surfit": by.exact(task), int(m), sites(), sites(), by.values(m), w(),
                start, end, start, end, int(k), int(k), s(), int(nest),
                int(nest), int(nest), eps(), int(n), by.knots(n, k, nest), int(n), by.knots(n, k, nest),
                out(nest * nest), out(1), wrk1(), int(size), unused(), lwrk2(), unused(), int(size))
        }
        1 => {
            flagged!(by, "sphere": by.exact(task), int(m), sites(), sites(), by.values(m), w(), s(),
                int(nest), int(nest), eps(), count(), t(), count(), t(), out(nest * nest), out(1),
                wrk1(), int(size), unused(), lwrk2(), unused(), int(size))
        }
        2 => {
            let iopt = c.keep(vec![task, c.choice(3), c.choice(2)]).cast();
            flagged!(by, "polar": iopt, int(m), sites(), sites(), by.values(m), w(), radius(&by), s(),
                int(nest), int(nest), eps(), count(), t(), count(), t(), sites(), sites(),
                out(nest * nest), out(1), wrk1(), int(size), unused(), lwrk2(), unused(), int(size))
        }
        _ => {
            let at = || by.real(c.between(-2.0, 2.0));
            evapol(&by, [t(), count(), t(), count(), by.values(n * n), radius(&by), at(), at()]);
        }
    }
}

/// It refuses by returning NaN.
fn evapol(by: &By, [tu, nu, tv, nv, c, rad, x, y]: [Pointer; 8]) {
    type P = Pointer;
    unsafe extern "C" {
        fn shinai_fitpack_evapol(_: P, _: P, _: P, _: P, _: P, _: P, _: P, _: P) -> f64;
        fn shinai_fitpack_evapol_r4(_: P, _: P, _: P, _: P, _: P, _: P, _: P, _: P) -> f32;
    }
    let result = by.case.watch(vec![0.0], Content::Doubles);
    by.case.run(if by.is_single { "fitpack_evapol_r4" } else { "fitpack_evapol" }, &|| unsafe {
        let value = match by.is_single {
            true => shinai_fitpack_evapol_r4(tu, nu, tv, nv, c, rad, x, y).into(),
            false => shinai_fitpack_evapol(tu, nu, tv, nv, c, rad, x, y),
        };
        if !value.is_nan() {
            *result = value;
            return SHINAI_OK;
        }
        let message = std::ffi::CStr::from_ptr(shinai_last_error()).to_bytes();
        if message.starts_with(b"internal") {
            SHINAI_ERROR_INTERNAL
        } else {
            SHINAI_ERROR_BAD_VALUE
        }
    });
}
