//! Nonlinear splines: the curves of least bending energy.

use crate::Progress;
use crate::capi::choices::{
    check_reserved, extrapolation_from, flag_from, progress_from, shinai_progress,
};
use crate::capi::curve::shinai_curve;
use crate::capi::pointers::{SizedStruct, deliver, input, optional, read_options};
use crate::capi::status::shinai_status;
use crate::limits::array_len;
use crate::nonlinear::{self, NonlinearOptions, PlaneOptions};
use libc::c_void;

/// The options of `shinai_interpolate_nonlinear`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_nonlinear_options {
    /// The size of this struct.
    pub size: usize,
    /// A SHINAI_EXTRAPOLATE_ constant. By default a curve with free ends continues as a line.
    pub extrapolation: i32,
    /// Must be 0.
    pub reserved: i32,
    /// The relative error allowed in the energy, from 1e-12 to below 1. The default is 1e-6.
    pub accuracy: f64,
    /// The slope at the least x; NULL leaves that end free.
    pub start_slope: *const f64,
    /// The slope at the greatest x; NULL leaves that end free.
    pub end_slope: *const f64,
    /// Called before each step; NULL for none.
    pub progress: shinai_progress,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
}

unsafe impl SizedStruct for shinai_nonlinear_options {}

/// The options of `shinai_interpolate_nonlinear_plane`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_nonlinear_plane_options {
    /// The size of this struct.
    pub size: usize,
    /// A SHINAI_EXTRAPOLATE_ constant. By default a closed curve wraps, and one with free ends
    /// continues as a line.
    pub extrapolation: i32,
    /// 1 for a closed curve, whether or not the first point is repeated.
    pub periodic: i32,
    /// The relative error allowed in the energy, from 1e-12 to below 1. The default is 1e-6.
    pub accuracy: f64,
    /// The direction of travel at the first point, 2 values of any length; NULL leaves it free.
    pub start_direction: *const f64,
    /// The direction of travel at the last point, 2 values of any length; NULL leaves it free.
    pub end_direction: *const f64,
    /// Called before each step; NULL for none.
    pub progress: shinai_progress,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
}

unsafe impl SizedStruct for shinai_nonlinear_plane_options {}

/// The shape of a batten through `n` points: the function with locally least bending energy, the
/// integral of curvature^2 along it. x and y are in the same unit. The result is a quintic
/// B-spline with two continuous derivatives. The report gives `energy`, `cubic_energy`, `scale`
/// and `iterations`.
///
/// On steep data no such function exists. Then x is stretched by the least scale at which one
/// does, to within 9%, and the result is shrunk back: the status is SHINAI_SCALED. If that curve
/// has more energy than the cubic spline, the cubic is returned, with SHINAI_FALLBACK.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_interpolate_nonlinear(
    n: usize,
    x: *const f64,
    y: *const f64,
    options: *const shinai_nonlinear_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (n, given) = (array_len("n", n, 1)?, read_options(options)?);
            check_reserved(given.reserved)?;
            ensure!(
                n == 0 || !x.is_null(),
                NullPointer,
                "x is NULL: for a parametric curve, call shinai_interpolate_nonlinear_plane"
            );
            let callback = progress_from(given.progress, given.progress_context);
            let options = NonlinearOptions {
                start_slope: optional("start_slope", given.start_slope, 1)?.map(|slope| slope[0]),
                end_slope: optional("end_slope", given.end_slope, 1)?.map(|slope| slope[0]),
                accuracy: Some(given.accuracy).filter(|&accuracy| accuracy != 0.0),
                extrapolation: extrapolation_from(given.extrapolation)?,
                progress: Progress::new(&callback),
            };
            nonlinear::interpolate_nonlinear(input("x", x, n)?, input("y", y, n)?, &options)
        })
    }
}

/// The shape of a batten through `n` points of the plane, `y[2*i]` and `y[2*i + 1]`, in order. It
/// turns with the points. The result is a quintic B-spline on [0, 1] whose parameter is nearly the
/// share of its length; `shinai_curve_parameters` gives that of each point. The report gives
/// `energy`, `cubic_energy`, `length_cost` and `iterations`.
///
/// Where the batten would slide out without limit, the least cost per unit length that holds it
/// is added to the energy: the status is SHINAI_REGULARIZED. If the result has more bending energy
/// than the cubic spline by chord length, that cubic is returned, with SHINAI_FALLBACK.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_interpolate_nonlinear_plane(
    n: usize,
    y: *const f64,
    options: *const shinai_nonlinear_plane_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (points, given) = (input("y", y, array_len("n", n, 2)?)?, read_options(options)?);
            let callback = progress_from(given.progress, given.progress_context);
            let pair = |values: &[f64]| [values[0], values[1]];
            let options = PlaneOptions {
                periodic: flag_from("periodic", given.periodic)?,
                start_direction: optional("start_direction", given.start_direction, 2)?.map(pair),
                end_direction: optional("end_direction", given.end_direction, 2)?.map(pair),
                accuracy: Some(given.accuracy).filter(|&accuracy| accuracy != 0.0),
                extrapolation: extrapolation_from(given.extrapolation)?,
                progress: Progress::new(&callback),
            };
            nonlinear::interpolate_nonlinear_plane(points, &options)
        })
    }
}
