//! Dierckx's method: its handle functions, and the FITPACK routines that have `ier`.

use crate::arguments::{as_read, len};
use crate::case::{Case, Content};
use crate::curves::exercise;
use crate::promises::points::grid_places;
use crate::promises::{Promise, array};
use shinai::capi::dierckx::*;
use shinai::capi::status::*;

/// The root of the greatest sum that Dierckx's methods take as meeting `s`.
pub fn root_of_target(s: f64) -> f64 {
    (1.001 * s).sqrt()
}

pub fn handles(c: &Case) {
    let (n, degree, s) = (c.count(6, 60), c.integer(1 + c.below(5) as i32), c.magnitude(-3.0, 2.0));
    let (s, (progress, progress_context)) = (if c.chance(0.1) { 0.0 } else { s }, c.progress());
    let (least_squares, most) = (c.sometimes(|| c.integer(1)), || c.sometimes(|| c.count(1, 9)));
    if c.chance(0.3) {
        let (ny, out) = (c.count(6, 12), c.surface_out());
        let options = c.options(shinai_surface_dierckx_options {
            size: 0,
            y_degree: c.choice(6),
            least_squares,
            x_extrapolation: c.choice(7),
            y_extrapolation: c.choice(7),
            x_max_knots: most(),
            y_max_knots: most(),
            progress,
            progress_context,
        });
        let (x, y, z, sigma) = (c.sites(n), c.sites(ny), c.values(n, ny), c.real(1.0));
        call!(c, shinai_surface_fit_dierckx(n, x, ny, y, z, sigma, degree, s, options, out));
        if let Some(surface) = c.promised_surface(out) {
            let places = grid_places(&[array(x, n), array(y, ny)]);
            let misses =
                surface.misses(&places, array(z, n * ny), &vec![sigma; n * ny], &[false; 2]);
            misses.meet(Promise::DierckxTarget, root_of_target(s));
            misses.match_report();
        }
        return;
    }
    let (dim, x, out) = (c.dim(), c.optional_sites(n), c.curve_out());
    let options = c.options(shinai_dierckx_options {
        size: 0,
        periodic: c.sometimes(|| c.integer(1)),
        parameterization: c.choice(3),
        extrapolation: c.choice(7),
        least_squares,
        period: c.sometimes(|| c.sometimes(|| c.magnitude(-0.5, 0.5))),
        max_knots: most(),
        progress,
        progress_context,
    });
    let (y, sigma) = (c.values(n, dim), c.sigma(n));
    if call!(c, shinai_fit_dierckx(n, dim, x, y, sigma, degree, s, options, out)) {
        if let Some(curve) = c.promised_curve(out) {
            let read = as_read(options);
            let wraps = read.periodic != 0 || read.period != 0.0;
            let misses = curve.curve_misses(x, array(y, n * dim), sigma, wraps);
            misses.meet(Promise::DierckxTarget, root_of_target(s));
            misses.match_report();
        }
        exercise(c, unsafe { *out });
    }
}

pub type Pointer = *mut ();

/// Calls a routine by its prefixed name, with `ier` added. 10 is its refusal.
macro_rules! flagged {
    ($by:expr, $name:literal: $($argument:expr),+) => {
        flagged!(@call $by, $name, "_r4", $($argument),+)
    };
    // SciPy's edition has no single precision.
    ($by:expr, double $name:literal: $($argument:expr),+) => {
        if !$by.is_single {
            flagged!(@call $by, $name, "", $($argument),+)
        }
    };
    // Either netlib's edition or SciPy 1.11's, which has the same arguments.
    ($by:expr, either $name:literal or $later:literal: $($argument:expr),+) => {
        if $by.is_single || $by.case.chance(0.6) {
            flagged!($by, $name: $($argument),+)
        } else {
            flagged!($by, double $later: $($argument),+)
        }
    };
    (@call $by:expr, $name:literal, $suffix:literal, $($argument:expr),+) => {{
        unsafe extern "C" {
            #[link_name = concat!("shinai_fitpack_", $name)]
            fn double($(_: flagged!(@type $argument),)+ ier: *mut i32);
            #[link_name = concat!("shinai_fitpack_", $name, $suffix)]
            fn single($(_: flagged!(@type $argument),)+ ier: *mut i32);
        }
        let (routine, pointers) = (if $by.is_single { single } else { double }, [$($argument),+]);
        let names = [concat!("fitpack_", $name), concat!("fitpack_", $name, $suffix)];
        $by.case.run(names[usize::from($by.is_single)], &|| {
            let (mut next, mut ier) = (pointers.into_iter(), 0);
            unsafe { routine($(flagged!(@take next $argument),)+ &mut ier) };
            let message = unsafe { std::ffi::CStr::from_ptr(shinai_last_error()) }.to_bytes();
            match ier {
                10 if message.starts_with(b"internal") => SHINAI_ERROR_INTERNAL,
                10 => SHINAI_ERROR_BAD_VALUE,
                20..=50 if $name.starts_with("scipy111") => SHINAI_ERROR_BAD_VALUE,
                _ => SHINAI_OK,
            }
        });
    }};
    (@type $argument:expr) => { Pointer };
    (@take $next:ident $argument:expr) => { $next.next().unwrap() };
}

/// Arguments by reference. An integer is now and then too small, and never too large.
pub struct By<'a> {
    pub case: &'a Case,
    pub is_single: bool,
}

impl<'a> By<'a> {
    pub fn new(case: &'a Case) -> Self {
        Self { case, is_single: case.chance(0.3) }
    }

    pub fn int(&self, value: usize) -> Pointer {
        let is_hostile = self.case.chance(self.case.hostility / 4.0);
        self.exact(if is_hostile { self.case.pick(&[0, -1, i32::MIN]) } else { value as i32 })
    }

    pub fn exact(&self, value: i32) -> Pointer {
        self.case.watch(vec![value], Content::Integers).cast()
    }

    pub fn reals(&self, values: Vec<f64>) -> Pointer {
        if self.is_single {
            let values = values.into_iter().map(|value| value as f32).collect();
            return self.case.watch(values, Content::Singles).cast();
        }
        self.case.watch(values, Content::Doubles).cast()
    }

    pub fn real(&self, value: f64) -> Pointer {
        self.reals(vec![self.case.real(value)])
    }

    pub fn out(&self, len: usize) -> Pointer {
        self.reals(vec![0.0; len])
    }

    pub fn work(&self, len: usize) -> Pointer {
        self.case
            .watch(
                self.case.data_values(len.min(9), 1).into_iter().cycle().take(len).collect(),
                Content::Scratch,
            )
            .cast()
    }

    pub fn sites(&self, n: usize) -> Pointer {
        self.reals(self.case.site_values(n))
    }

    pub fn values(&self, n: usize) -> Pointer {
        self.reals(self.case.data_values(len(n, 1), 1))
    }

    /// `n` even knots that are clamped on [0, 1], in an array of `room`.
    pub fn knots(&self, n: usize, k: usize, room: usize) -> Pointer {
        let knot = |i: usize| (i.saturating_sub(k) as f64 / (n - 2 * k - 1) as f64).min(1.0);
        self.reals(self.case.distort((0..room).map(knot).collect()))
    }
}

pub fn fitting_routines(c: &Case) {
    let (by, k, dim, m) = (By::new(c), 1 + c.below(5), 1 + c.below(3), 6 + c.below(30));
    let (nest, n, size) = (2 * k + 2 + c.below(m + 5), 2 * k + 2 + c.below(3), 3000);
    let (int, iopt) = (|value| by.int(value), || by.exact(c.below(3) as i32 - 1));
    let (s, t) = (|| by.real(c.pick(&[0.0, 1e-6, 0.05, 2.0])), || by.knots(n, k, nest));
    let w = || by.reals(c.distort((0..m).map(|_| c.between(0.5, 2.0)).collect()));
    let (x, y, ends) = (|| by.sites(m), |dim| by.values(m * dim), || [by.real(0.0), by.real(1.0)]);
    let (out, wrk, iwrk) = (|len| by.out(len), || by.work(size), || by.work(nest + m + 5));
    match c.below(6) {
        0 => {
            // SciPy 1.11's has ier = 10 for some sound results of iopt = 1.
            flagged!(by, double "scipy111_curfit": by.exact(c.below(2) as i32 - 1), int(m), x(), y(1), w(),
            ends()[0], ends()[1], int(k), s(), int(nest), int(n), t(), out(nest), out(1), wrk(), int(size), iwrk());
            flagged!(by, "curfit": iopt(), int(m), x(), y(1), w(), ends()[0], ends()[1], int(k), s(),
            int(nest), int(n), t(), out(nest), out(1), wrk(), int(size), iwrk())
        }
        1 => {
            flagged!(by, double "scipy_curfit": iopt(), int(m), x(), y(1), w(), ends()[0], ends()[1], int(k),
            s(), int(nest), int(n), t(), out(nest), out(1), wrk(), int(size), iwrk())
        }
        2 => {
            flagged!(by, "percur": iopt(), int(m), x(), y(1), w(), int(k), s(), int(nest), int(n), t(),
            out(nest), out(1), wrk(), int(size), iwrk())
        }
        3 => {
            flagged!(by, either "parcur" or "scipy111_parcur": iopt(), int(c.below(2)), int(dim), int(m), x(), int(m * dim), y(dim),
            w(), ends()[0], ends()[1], int(k), s(), int(nest), int(n), t(), int(nest * dim),
            out(nest * dim), out(1), wrk(), int(size), iwrk())
        }
        4 => {
            let mut points = c.data_values(m, dim);
            points.copy_within(..dim, (m - 1) * dim);
            flagged!(by, "clocur": iopt(), int(c.below(2)), int(dim), int(m), x(), int(m * dim),
                by.reals(points), w(), int(k), s(), int(nest), int(n), t(), int(nest * dim),
                out(nest * dim), out(1), wrk(), int(size), iwrk())
        }
        _ => {
            flagged!(by, either "regrid" or "scipy111_regrid": iopt(), int(m), x(), int(7), by.sites(7), y(7), ends()[0], ends()[1],
            ends()[0], ends()[1], int(k), int(k), s(), int(nest), int(nest), int(n), t(), int(n), t(),
            out(nest * nest), out(1), wrk(), int(size), iwrk(), int(2 * nest + m + 10))
        }
    };
}

pub fn using_routines(c: &Case) {
    c.allows_partial_results.set(true);
    let (by, k, dim, m) =
        (By::new(c), c.pick(&[1, 2, 3, 3, 4, 5, 9]), 1 + c.below(4), c.pick(&[1, 7, 99]));
    let (n, few, size) = (2 * k + 2 + c.below(24), m.min(9), 3000);
    let (int, out, t) = (|value| by.int(value), |len| by.out(len), || by.knots(n, k, n));
    let (line, grid, x) = (|| by.values(n * dim), || by.values(n * n), |m| by.sites(m));
    let (at, nu, e) =
        (|| by.real(c.between(-0.1, 1.1)), || int(c.below(k)), || int(c.pick(&[0, 1, 3])));
    let wrk = |len| by.work(len);
    flagged!(by, "splev": t(), int(n), line(), int(k), x(m), out(m), int(m));
    flagged!(by, double "scipy_splev": t(), int(n), line(), int(k), x(m), out(m), int(m), e());
    flagged!(by, "splder": t(), int(n), line(), int(k), nu(), x(m), out(m), int(m), wrk(n));
    flagged!(by, double "scipy_splder": t(), int(n), line(), int(k), nu(), x(m), out(m), int(m), e(), wrk(n));
    flagged!(by, double "scipy111_splev": t(), int(n), line(), int(n), int(k), x(m), out(m), int(m), e());
    flagged!(by, double "scipy111_splder": t(), int(n), line(), int(n), int(k), nu(), x(m), out(m), int(m),
        e(), wrk(n));
    flagged!(by, double "scipy111_spalde": t(), int(n), line(), int(n), int(k + 1), at(), out(k + 1));
    flagged!(by, "curev": int(dim), t(), int(n), line(), int(n * dim), int(k), x(m), int(m),
        out(m * dim), int(m * dim));
    flagged!(by, "spalde": t(), int(n), line(), int(k + 1), at(), out(k + 1));
    flagged!(by, "cualde": int(dim), t(), int(n), line(), int(n * dim), int(k + 1), at(),
        out(dim * (k + 1)), int(dim * (k + 1)));
    flagged!(by, "sproot": by.knots(n + 4, 3, n + 4), int(n + 4), by.values(n), out(few), int(few), int(0));
    flagged!(by, double "scipy111_sproot": by.knots(n + 4, 3, n + 4), int(n + 4), by.values(n), int(n),
        out(few), int(few), int(0));
    flagged!(by, "insert": int(c.below(2)), t(), int(n), line(), int(k), at(), out(n + 1), int(0),
        out(n + 1), int(n + 1));
    match c.below(5) {
        0 => {
            flagged!(by, "bispev": t(), int(n), t(), int(n), grid(), int(k), int(k), x(m), int(m), x(few),
            int(few), out(m * few), wrk(size), int(size), wrk(m + few), int(m + few))
        }
        1 => {
            flagged!(by, "parder": t(), int(n), t(), int(n), grid(), int(k), int(k), nu(), nu(), x(m),
            int(m), x(few), int(few), out(m * few), wrk(size), int(size), wrk(m + few), int(m + few))
        }
        2 => {
            flagged!(by, double "scipy_bispeu": t(), int(n), t(), int(n), grid(), int(k), int(k), x(m), x(m),
            out(m), int(m), wrk(20), int(20))
        }
        3 => {
            flagged!(by, double "scipy_pardeu": t(), int(n), t(), int(n), grid(), int(k), int(k), nu(), nu(),
            x(m), x(m), out(m), int(m), wrk(size), int(size), wrk(m), int(2 * m))
        }
        _ => {
            flagged!(by, "profil": int(c.below(2)), t(), int(n), t(), int(n), grid(), int(k), int(k), at(),
            int(n), out(n))
        }
    };
    c.allows_partial_results.set(false);
}
