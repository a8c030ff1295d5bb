//! The classic routines that have no `ier`, in both precisions.
//!
//! A routine has failed if it left a message. One that has not may leave no NaN in its arrays.

use crate::case::{Case, Content};
use shinai::capi::status::*;
use std::cell::RefCell;
use std::ffi::CStr;

pub type Pointer = *mut ();

/// Calls a routine by its prefixed name. With `->` it is a function, whose value is a result too.
macro_rules! classic {
    ($arguments:expr, $name:literal -> $($argument:expr),+) => {
        classic!(@function $arguments, $name, concat!($name, "_r4"), $($argument),+)
    };
    // SLATEC's names have a leading d in double.
    ($arguments:expr, slatec $name:literal -> $($argument:expr),+) => {
        classic!(@function $arguments, concat!("slatec_d", $name), concat!("slatec_", $name),
            $($argument),+)
    };
    ($arguments:expr, slatec $name:literal: $($argument:expr),+) => {
        classic!(@routine $arguments, concat!("slatec_d", $name), concat!("slatec_", $name),
            $($argument),+)
    };
    // SciPy's editions have no single precision.
    ($arguments:expr, double $name:literal -> $($argument:expr),+) => {
        if !$arguments.is_single {
            classic!(@function $arguments, $name, $name, $($argument),+)
        }
    };
    (@function $arguments:expr, $name:expr, $single:expr, $($argument:expr),+) => {{
        #[allow(clashing_extern_declarations, reason = "if it has one name, `single` is not called")]
        unsafe extern "C" {
            #[link_name = concat!("shinai_", $name)]
            fn double($(_: classic!(@type $argument)),+) -> f64;
            #[link_name = concat!("shinai_", $single)]
            fn single($(_: classic!(@type $argument)),+) -> f32;
        }
        let (pointers, value) = ([$($argument),+], $arguments.result(1));
        $arguments.run(if $arguments.is_single { $single } else { $name }, &|| unsafe {
            let mut next = pointers.into_iter();
            match $arguments.is_single {
                true => value.cast::<f32>().write(single($(classic!(@take next $argument)),+)),
                false => value.cast::<f64>().write(double($(classic!(@take next $argument)),+)),
            }
        })
    }};
    ($arguments:expr, $name:literal: $($argument:expr),+) => {
        classic!(@routine $arguments, $name, concat!($name, "_r4"), $($argument),+)
    };
    (@routine $arguments:expr, $name:expr, $single:expr, $($argument:expr),+) => {{
        unsafe extern "C" {
            #[link_name = concat!("shinai_", $name)]
            fn double($(_: classic!(@type $argument)),+);
            #[link_name = concat!("shinai_", $single)]
            fn single($(_: classic!(@type $argument)),+);
        }
        let routine = if $arguments.is_single { single } else { double };
        let pointers = [$($argument),+];
        $arguments.run(if $arguments.is_single { $single } else { $name }, &|| {
            let mut next = pointers.into_iter();
            unsafe { routine($(classic!(@take next $argument)),+) }
        })
    }};
    (@type $argument:expr) => { Pointer };
    (@take $next:ident $argument:expr) => { $next.next().unwrap() };
}

pub struct Arguments<'a> {
    case: &'a Case,
    pub is_single: bool,
    results: RefCell<Vec<(Pointer, usize)>>,
}

impl<'a> Arguments<'a> {
    pub fn new(case: &'a Case) -> Self {
        Self { case, is_single: case.chance(0.5), results: RefCell::default() }
    }

    /// An integer that is now and then too small, and never too large for its arrays.
    pub fn int(&self, value: usize) -> Pointer {
        let is_hostile = self.case.chance(self.case.hostility / 2.0);
        let value = if is_hostile { self.case.pick(&[0, -1, i32::MIN]) } else { value as i32 };
        self.case.watch(vec![value], Content::Scratch).cast()
    }

    pub fn array(&self, values: Vec<f64>) -> Pointer {
        if self.is_single {
            let values = values.into_iter().map(|value| value as f32).collect();
            return self.case.watch(values, Content::Scratch).cast();
        }
        self.case.watch(values, Content::Scratch).cast()
    }

    pub fn real(&self, low: f64, high: f64) -> Pointer {
        self.array(vec![self.case.real(self.case.between(low, high))])
    }

    pub fn sites(&self, n: usize) -> Pointer {
        self.array(self.case.site_values(n))
    }

    pub fn values(&self, n: usize) -> Pointer {
        self.array(self.case.data_values(n, 1))
    }

    /// Even knots that are clamped on [0, 1].
    pub fn knots(&self, n: usize, k: usize) -> Pointer {
        let knot = |i: usize| ((i + 1).saturating_sub(k) as f64 / (n + 1 - k) as f64).min(1.0);
        self.array(self.case.distort((0..n + k).map(knot).collect()))
    }

    pub fn result(&self, len: usize) -> Pointer {
        let pointer = self.array(vec![0.0; len]);
        self.results.borrow_mut().push((pointer, len));
        pointer
    }

    pub fn run(&self, name: &'static str, call: &dyn Fn()) {
        let (results, is_single) = (self.results.take(), self.is_single);
        // By its bits, since even looking at a NaN may trap.
        let has_nan = |&(start, len): &(Pointer, usize)| {
            (0..len).any(|i| match is_single {
                true => unsafe { start.cast::<u32>().add(i).read() << 1 > 0xff << 24 },
                false => unsafe { start.cast::<u64>().add(i).read() << 1 > 0x7ff << 53 },
            })
        };
        self.case.run(name, &|| {
            // Success does not always clear the message.
            unsafe { shinai_last_error().cast_mut().write(0) };
            call();
            match unsafe { CStr::from_ptr(shinai_last_error()) }.to_bytes() {
                message if message.starts_with(b"internal error") => SHINAI_ERROR_INTERNAL,
                [] if !results.iter().any(has_nan) => SHINAI_OK,
                _ => SHINAI_ERROR_BAD_VALUE,
            }
        });
    }
}

pub fn pppack(case: &Case) {
    let (a, k, m) = (Arguments::new(case), 1 + case.below(6), 1 + case.below(3));
    let n = k + case.below(if case.chance(0.05) { 150 } else { 12 });
    let (x, out, left) = (|| a.real(-0.1, 1.1), |len| a.result(len), k + case.below(n + 1 - k));
    let (int, band) = (|value| a.int(value), 2 * k - 1);
    let (end, order) = (|| int(case.below(3)), || int(case.below(k + 1)));
    let (t, tau, values) = (|| a.knots(n, k), || a.sites(n), |len| a.values(len));

    classic!(a, "pppack_interv": tau(), int(n), x(), int(0), int(0));
    classic!(a, "pppack_ppvalu" -> a.sites(n + 1), values(k * n), int(n), int(k), x(), order());
    classic!(a, "pppack_bvalue" -> t(), values(n), int(n), int(k), x(), order());
    classic!(a, "pppack_bsplvb": t(), int(k), int(1), x(), int(left), out(k));
    classic!(a, "pppack_bsplvd": t(), int(k), x(), int(left), out(k * k), out(k * k), order());
    classic!(a, "pppack_cubspl": tau(), values(4 * n), int(n), end(), end());
    classic!(a, "pppack_bsplpp":
        t(), values(n), int(n), int(k), out(k * k), out(n + 1), out(k * n), int(0));
    classic!(a, "pppack_bspp2d":
        t(), values(n * m), int(n), int(k), int(m), out(k * k * m), out(n + 1), out(m * k * n));
    classic!(a, "pppack_splint":
        tau(), values(n), t(), int(n), int(k), out(band * n), out(n), int(0));
    classic!(a, "pppack_spli2d": tau(), values(n * m), t(), int(n), int(k), int(m), out(n),
        out(band * n), out(n * m), int(0));
    classic!(a, "pppack_banfac":
        values(band * n), int(band), int(n), int(k - 1), int(k - 1), int(0));
    classic!(a, "pppack_banslv":
        values(band * n), int(band), int(n), int(k - 1), int(k - 1), values(n));
    classic!(a, "pppack_bchfac": values(k * n), int(k), int(n), out(n));
    classic!(a, "pppack_bchslv": values(k * n), int(k), int(n), values(n));
    classic!(a, "pppack_l2knts": a.sites(n + 1), int(n), int(k), out(n + 2 * k - 1), int(0));
    classic!(a, "pppack_newnot":
        a.sites(n + 1), values(k * n), int(n), int(k), out(left + 1), int(left), out(2 * n));
    classic!(a, "pppack_splopt": tau(), int(n), int(k), out(1), out(n + k), int(0));
    classic!(a, "pppack_tautsp": tau(), values(n), int(n), a.real(0.0, 6.0), out(6 * n),
        out(2 * n), out(8 * n), int(0), int(0), int(0));
    classic!(a, "pppack_smooth" ->
        tau(), values(n), values(n), int(n), a.real(0.0, n as f64), out(7 * n), out(4 * n));
}

/// FITPACK's two functions and `fpbspl`, which have no flag.
pub fn integrals(case: &Case) {
    let (a, k) = (Arguments::new(case), case.pick(&[0, 1, 3, 3, 5, 9]));
    // The arrays suit a degree that has been made 0.
    let (len, x) = (2 * k + 2 + case.below(12), || a.real(-0.1, 1.1));
    let (t, n, degree) = (|| a.knots(len - k - 1, k + 1), || a.int(len), || a.int(k));
    classic!(a, "fitpack_splint" -> t(), n(), a.values(len), degree(), x(), x(), a.result(len));
    classic!(a, double "fitpack_scipy111_splint" ->
        t(), n(), a.values(len), n(), degree(), x(), x(), a.result(len));
    classic!(a, "fitpack_dblint" -> t(), n(), t(), n(), a.values(len * len), degree(), degree(),
        x(), x(), x(), x(), a.result(2 * len));
    classic!(a, "fitpack_fpbspl": t(), n(), degree(), x(), a.int(k + 1), a.result(k + 1));
}

pub fn cline(case: &Case) {
    let (a, n) = (Arguments::new(case), 2 + case.below(if case.chance(0.05) { 150 } else { 12 }));
    let (t, p, out) = (|| a.real(-1.0, 2.0), || a.real(1.0, 1.5), |len| a.result(len));
    let (count, x, y, flag) = (|| a.int(n), || a.sites(n), || a.values(n), || a.int(0));
    let sigma = || a.real(0.0, case.pick(&[0.0, 2.0, 100.0]));
    let ends = || a.int(case.below(4));

    classic!(a, "cline_curv1":
        count(), x(), y(), t(), t(), ends(), out(n), out(n), sigma(), flag());
    classic!(a, "cline_curv2" -> t(), count(), x(), y(), y(), sigma());
    classic!(a, "cline_curvd" -> t(), count(), x(), y(), y(), sigma());
    classic!(a, "cline_curvi" -> t(), t(), count(), x(), y(), y(), sigma());
    classic!(a, "cline_curvp1": count(), x(), y(), p(), out(n), out(2 * n), sigma(), flag());
    classic!(a, "cline_curvp2" -> t(), count(), x(), y(), p(), y(), sigma());
    classic!(a, "cline_curvpi" -> t(), t(), count(), x(), y(), p(), y(), sigma());
    classic!(a, "cline_kurv1":
        count(), y(), y(), t(), t(), ends(), out(n), out(n), out(n), out(n), sigma(), flag());
    classic!(a, "cline_kurvp1":
        count(), y(), y(), out(n), out(n), out(2 * n), out(n), sigma(), flag());
    classic!(a, "cline_kurv2": t(), out(1), out(1), count(), y(), y(), y(), y(), x(), sigma());
    classic!(a, "cline_kurvp2": t(), out(1), out(1), count(), y(), y(), y(), y(), x(), sigma());
    classic!(a, "cline_kurvd": t(), out(1), out(1), out(1), out(1), out(1), out(1),
        count(), y(), y(), y(), y(), x(), sigma());
    classic!(a, "cline_kurvpd": t(), out(1), out(1), out(1), out(1), out(1), out(1),
        count(), y(), y(), y(), y(), x(), sigma());

    let d = || a.array(case.distort(vec![0.1; n]));
    let (isw, s, eps) = (|| a.int(case.below(2)), || a.real(0.0, n as f64), || a.real(0.0, 1.0));
    let w = || out(n);
    classic!(a, "cline_curvs":
        count(), x(), y(), d(), isw(), s(), eps(), out(n), out(n), sigma(), out(9 * n), flag());
    classic!(a, "cline_curvss": count(), x(), y(), d(), isw(), s(), eps(), out(n), out(n), sigma(),
        w(), w(), w(), w(), w(), w(), w(), w(), w(), flag());
    classic!(a, "cline_curvps": count(), x(), y(), p(), d(), isw(), s(), eps(), out(n), out(n),
        sigma(), out(11 * n), flag());
    classic!(a, "cline_curvpp": count(), x(), y(), p(), d(), isw(), s(), eps(), out(n), out(n),
        sigma(), w(), w(), w(), w(), w(), w(), w(), w(), w(), w(), w(), flag());
    classic!(a, "cline_curvs1": count(), y(), y(), d(), isw(), s(), eps(), out(n), out(n), out(n),
        out(n), out(n), sigma(), out(19 * n), flag());
    classic!(a, "cline_curvs2": t(), count(), x(), y(), y(), y(), y(), sigma(), out(1), out(1));
    let m = 2 + case.below(4);
    let (rows, z) = (|| a.int(m), || a.values(m * n));
    classic!(a, "cline_surf1": rows(), count(), a.sites(m), x(), z(), rows(), y(), y(), a.values(m),
        a.values(m), t(), t(), t(), t(), a.int(case.below(256)), out(3 * m * n), out(2 * n + m),
        sigma(), flag());
    classic!(a, "cline_surf2" ->
        t(), t(), rows(), count(), a.sites(m), x(), z(), rows(), a.values(3 * m * n), sigma());
}
