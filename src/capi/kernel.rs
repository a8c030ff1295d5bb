//! Curves and surfaces as CAD kernels take them.

use super::curve::{curve_from, shinai_curve};
use super::guard::guard;
use super::pointers::{
    SizedStruct, check_pointer, output, stated_size, write_integers, write_sized,
};
use super::status::shinai_status;
use super::surface::handle::{shinai_surface, surface_from};
use crate::Result;
use crate::spline::KernelForm;

/// A curve, or one direction of a surface, as CAD kernels take it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_kernel_form {
    /// The caller sets this to the size of the struct.
    pub size: usize,
    /// The coordinates of a pole, 2 or 3. A spline of one coordinate is given as its graph.
    pub dim: usize,
    /// The poles along this direction. If it is periodic, none is repeated.
    pub pole_count: usize,
    /// The distinct knots, from the start of the domain to its end.
    pub knot_count: usize,
    /// From 1 to 25.
    pub degree: i32,
    /// 1 if the spline wraps and closes; otherwise 0, and its ends are clamped.
    pub is_periodic: i32,
    /// 1 if the spline has weights that differ.
    pub is_rational: i32,
    /// Always 0.
    pub reserved: i32,
}

unsafe impl SizedStruct for shinai_kernel_form {}

/// The arguments of one direction: their names, then the form, the knots and their counts.
type AxisOutputs = ([&'static str; 3], *mut shinai_kernel_form, *mut f64, *mut i32);

/// Checks every output, and only then writes them.
unsafe fn write_form<const RANK: usize>(
    form: &KernelForm<RANK>,
    (pole_capacity, poles, weights): (usize, *mut f64, *mut f64),
    knot_capacity: usize,
    outputs: [AxisOutputs; RANK],
) -> Result<()> {
    let count = form.poles.len() / form.dim;
    check_room(("pole", pole_capacity), "poles", poles, count)?;
    check_room(("pole", pole_capacity), "weights", weights, count)?;
    for (axis, (names, out, knots, multiplicities)) in form.axes.iter().zip(outputs) {
        unsafe { stated_size(names[0], out) }?;
        check_room(("knot", knot_capacity), names[1], knots, axis.knots.len())?;
        check_room(("knot", knot_capacity), names[2], multiplicities, axis.knots.len())?;
    }
    let write = |name, values: &[f64], out: *mut f64| match out.is_null() {
        true => Ok(()),
        false => unsafe { output(name, out, values.len()) }.map(|out| out.copy_from_slice(values)),
    };
    write("poles", &form.poles, poles)?;
    match &form.weights {
        Some(values) => write("weights", values, weights)?,
        None if weights.is_null() => {}
        None => unsafe { output("weights", weights, count) }?.fill(1.0),
    }
    for (axis, (names, out, knots, multiplicities)) in form.axes.iter().zip(outputs) {
        let summary = shinai_kernel_form {
            size: size_of::<shinai_kernel_form>(),
            dim: form.dim,
            pole_count: axis.pole_count,
            knot_count: axis.knots.len(),
            degree: axis.degree as i32,
            is_periodic: axis.is_periodic.into(),
            is_rational: form.weights.is_some().into(),
            reserved: 0,
        };
        write(names[1], &axis.knots, knots)?;
        let counts = axis.multiplicities.iter().map(|&count| count as i32);
        unsafe {
            write_integers(names[2], counts, knot_capacity, multiplicities)?;
            write_sized(names[0], summary, out)?;
        }
    }
    Ok(())
}

fn check_room<T>((kind, room): (&str, usize), name: &str, out: *mut T, count: usize) -> Result<()> {
    if out.is_null() {
        return Ok(());
    }
    ensure!(room >= count, BufferTooSmall, "{kind}_capacity = {room}, but {name} needs {count}");
    check_pointer(name, out)
}

/// Gives a curve as the arguments of a CAD kernel's constructor, such as Open CASCADE's
/// `Geom_BSplineCurve`: `form`, the `poles[i*dim + d]` (not multiplied by their weights), their
/// `weights` (1 if it is not rational), the distinct `knots` and their `multiplicities`. Any array
/// may be NULL, so a first call with only `form` gives the sizes. A curve that wraps and closes is
/// periodic, with as smooth a seam as it has; any other is clamped.
///
/// Beyond the kernels' limits the status is SHINAI_ERROR_UNSUPPORTED, and the message names the
/// remedy: a degree outside 1 to 25, more than 3 coordinates, a jump, or knots a rounding apart.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_kernel_form(
    curve: *const shinai_curve,
    form: *mut shinai_kernel_form,
    pole_capacity: usize,
    poles: *mut f64,
    weights: *mut f64,
    knot_capacity: usize,
    knots: *mut f64,
    multiplicities: *mut i32,
) -> shinai_status {
    guard(|| unsafe {
        let outputs = [(["form", "knots", "multiplicities"], form, knots, multiplicities)];
        let found = curve_from(curve)?.kernel_form()?;
        write_form(&found, (pole_capacity, poles, weights), knot_capacity, outputs)
    })
}

/// As `shinai_curve_kernel_form`, in each direction of a surface. Pole (a, b) is number
/// `a*y_form->pole_count + b`. `knot_capacity` is that of each of the last four arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_kernel_form(
    surface: *const shinai_surface,
    x_form: *mut shinai_kernel_form,
    y_form: *mut shinai_kernel_form,
    pole_capacity: usize,
    poles: *mut f64,
    weights: *mut f64,
    knot_capacity: usize,
    x_knots: *mut f64,
    x_multiplicities: *mut i32,
    y_knots: *mut f64,
    y_multiplicities: *mut i32,
) -> shinai_status {
    guard(|| unsafe {
        let outputs = [
            (["x_form", "x_knots", "x_multiplicities"], x_form, x_knots, x_multiplicities),
            (["y_form", "y_knots", "y_multiplicities"], y_form, y_knots, y_multiplicities),
        ];
        let found = surface_from(surface)?.kernel_form()?;
        write_form(&found, (pole_capacity, poles, weights), knot_capacity, outputs)
    })
}
