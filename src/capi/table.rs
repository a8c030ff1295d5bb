//! Tables: interpolation on a grid of any rank, and the queries of its result.

use crate::capi::choices::{check_reserved, extrapolation_code, extrapolation_from, flag_from};
use crate::capi::guard::guard;
use crate::capi::interpolate::end_from;
use crate::capi::pointers::{
    Handle, SizedStruct, apart, degree_from, deliver, input, object, optional, order_from, output,
    read_options, usable, write_array,
};
use crate::capi::status::shinai_status;
use crate::limits::{MAX_RANK, array_len, check_dim, check_rank};
use crate::memory::{TryGrow, collected};
use crate::table::{self, AxisConditions, Table, TableAxis, TableData};
use crate::{Error, Result, Shortfall};
use libc::c_int;
use std::ptr::null;

/// The most axes of a table.
pub const SHINAI_MAX_RANK: c_int = 16;
const _: () = assert!(SHINAI_MAX_RANK as usize == MAX_RANK);

/// A spline in any number of variables. It never changes, so any number of threads may read one
/// at once. Free it with `shinai_table_free`.
pub struct shinai_table(Table);

impl Handle for shinai_table {
    type Inner = Table;

    fn wrap(table: Table) -> Self {
        Self(table)
    }

    fn shortfall(&self) -> Option<&Shortfall> {
        self.0.shortfall()
    }
}

/// The table behind a handle argument.
pub(crate) unsafe fn table_from<'a>(table: *const shinai_table) -> Result<&'a Table> {
    Ok(&unsafe { object("table", table) }?.0)
}

/// The options of `shinai_table_interpolate`. Zero the struct, then set `size`. Each array has an
/// entry for each axis, or is NULL for all zeros.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_table_options {
    /// The size of this struct, set by the caller.
    pub size: usize,
    /// The coordinates of a value; 0 for 1.
    pub dim: usize,
    /// 1 if the first axis runs fastest in the values and the derivatives given here, as in
    /// Fortran. What the table's functions write is laid out in C's order all the same.
    pub first_axis_fastest: i32,
    /// Must be 0.
    pub reserved: i32,
    /// The degrees; 0 for the argument `degree`.
    pub degrees: *const i32,
    /// SHINAI_EXTRAPOLATE_ constants.
    pub extrapolations: *const i32,
    /// Not 0 to make an axis periodic, as in `shinai_interpolate_periodic`.
    pub periods: *const f64,
    /// SHINAI_END_ constants for the faces at each axis's least site.
    pub start_types: *const i32,
    /// SHINAI_END_ constants for the faces at each axis's greatest site.
    pub end_types: *const i32,
    /// For an axis of degree 2m - 1 whose start takes derivatives, the m - 1 of them, lowest first,
    /// each laid out as the values are without that axis; NULL for any other axis. Where two such
    /// faces meet, the mixed derivatives are estimated.
    pub start_derivatives: *const *const f64,
    /// As `start_derivatives`, at the greatest site.
    pub end_derivatives: *const *const f64,
}

unsafe impl SizedStruct for shinai_table_options {}

/// Entry `a` of an option's array, which may be null.
unsafe fn entry<T: Copy>(name: &str, array: *const T, a: usize, absent: T) -> Result<T> {
    Ok(unsafe { optional(name, array, a + 1) }?.map_or(absent, |entries| entries[a]))
}

/// The conditions of axis `a`, whose faces have `face_len` values.
unsafe fn conditions_from<'a>(
    given: &shinai_table_options,
    a: usize,
    sites: &'a [f64],
    degree: c_int,
    face_len: usize,
) -> Result<AxisConditions<'a>> {
    unsafe {
        let own = entry("degrees", given.degrees, a, 0)?;
        let mut axis =
            AxisConditions::new(sites, degree_from(if own == 0 { degree } else { own })?);
        let sides = [
            (["start_types", "start_derivatives"], given.start_types, given.start_derivatives),
            (["end_types", "end_derivatives"], given.end_types, given.end_derivatives),
        ];
        for (end, (names, kinds, faces)) in axis.ends.iter_mut().zip(sides) {
            let (kind, face) = (entry(names[0], kinds, a, 0)?, entry(names[1], faces, a, null())?);
            let count = if face.is_null() { 0 } else { axis.degree / 2 };
            *end = end_from([names[0], "the degree", names[1]], (kind, count, face), face_len)?;
        }
        axis.period =
            Some(entry("periods", given.periods, a, 0.0)?).filter(|&period| period != 0.0);
        axis.extrapolation =
            extrapolation_from(entry("extrapolations", given.extrapolations, a, 0)?)?;
        Ok(axis)
    }
}

/// The arrays `axes[a]` of `counts[a]` numbers each, and the values that their grid has.
unsafe fn grid_from<'a>(
    rank: usize,
    counts: *const usize,
    axes: *const *const f64,
    dim: usize,
) -> Result<(Vec<&'a [f64]>, usize)> {
    let (counts, axes) = unsafe { (input("counts", counts, rank)?, input("axes", axes, rank)?) };
    let (mut all, len) = (Vec::new(), Table::grid_len(counts, dim)?);
    for a in 0..rank {
        ensure!(counts[a] == 0 || !axes[a].is_null(), NullPointer, "axes[{a}] is NULL");
        all.try_push(unsafe { input("one of axes", axes[a], counts[a]) }?)?;
    }
    Ok((all, len))
}

/// The tensor-product spline, of any degree from 1 up, through the values on a grid of `rank` axes.
/// Axis a has the `counts[a]` sites `axes[a][i]`, in any order. The last axis runs fastest: at rank
/// 3, `values[((i*counts[1] + j)*counts[2] + k)*dim + d]`. If rounding makes the table miss a
/// value, the status is SHINAI_TARGET_NOT_REACHED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_interpolate(
    rank: usize,
    counts: *const usize,
    axes: *const *const f64,
    values: *const f64,
    degree: c_int,
    options: *const shinai_table_options,
    out: *mut *mut shinai_table,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let given = read_options(options)?;
            let dim = given.dim.max(1);
            check_reserved(given.reserved)?;
            check_rank(rank)?;
            check_dim(dim)?;
            let ((sites, len), mut conditions) = (grid_from(rank, counts, axes, dim)?, Vec::new());
            for (a, sites) in sites.into_iter().enumerate() {
                let axis = conditions_from(&given, a, sites, degree, len / sites.len().max(1));
                let named =
                    |error: Error| Error::new(error.kind(), format_args!("for axes[{a}], {error}"));
                conditions.try_push(axis.map_err(named)?)?;
            }
            let mut data = TableData::new(&conditions, input("values", values, len)?);
            data.dim = dim;
            data.is_first_axis_fastest = flag_from("first_axis_fastest", given.first_axis_fastest)?;
            table::interpolate(&data)
        })
    }
}

/// Frees a table. NULL is allowed, and so is a packed table, which is left as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_free(table: *mut shinai_table) {
    if unsafe { usable(table) }.is_some_and(|table| !table.0.is_packed()) {
        drop(unsafe { Box::from_raw(table) });
    }
}

/// The orders of a derivative, which are all 0 for a null pointer.
unsafe fn orders_from(derivatives: *const c_int, rank: usize) -> Result<[usize; MAX_RANK]> {
    let mut orders = [0; MAX_RANK];
    for (a, &order) in
        unsafe { optional("derivatives", derivatives, rank) }?.unwrap_or(&[]).iter().enumerate()
    {
        orders[a] = order_from("one of derivatives", order)?;
    }
    Ok(orders)
}

/// Writes a derivative at each of the `m` points `x[i*rank + a]` to `values[i*dim + d]`.
/// `derivatives[a]` is its order along axis a; NULL is the value. `values` may be `x`. A NaN query
/// gives NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_eval(
    table: *const shinai_table,
    m: usize,
    x: *const f64,
    derivatives: *const c_int,
    values: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let table = table_from(table)?;
        let (rank, len) = (table.rank(), array_len("m", m, table.dim())?);
        let x = apart(input("x", x, array_len("m", m, rank)?)?, values, len)?;
        table.eval(&x, &orders_from(derivatives, rank)?[..rank], output("values", values, len)?)
    })
}

/// As `shinai_table_eval`, on a grid that is given and laid out as in `shinai_table_interpolate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_eval_grid(
    table: *const shinai_table,
    counts: *const usize,
    axes: *const *const f64,
    derivatives: *const c_int,
    values: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let table = table_from(table)?;
        let (rank, mut kept) = (table.rank(), Vec::new());
        let (queries, len) = grid_from(rank, counts, axes, table.dim())?;
        queries.into_iter().try_for_each(|own| kept.try_push(apart(own, values, len)?))?;
        let (queries, orders) =
            (collected(kept.iter().map(|own| &own[..]))?, orders_from(derivatives, rank)?);
        table.eval_grid(&queries, &orders[..rank], output("values", values, len)?)
    })
}

/// Writes the `dim` integrals over the box from `from[a]` to `to[a]` along each axis a. Limits may
/// be in either order, and outside the domain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_integral(
    table: *const shinai_table,
    from: *const f64,
    to: *const f64,
    integrals: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let table = table_from(table)?;
        let limits =
            |name, limits| apart(input(name, limits, table.rank())?, integrals, table.dim());
        let (from, to) = (limits("from", from)?, limits("to", to)?);
        table.integral(&from, &to, output("integrals", integrals, table.dim())?)
    })
}

/// Makes the table, of one rank less, in which the variable of `axis` (from 0) is fixed at `at`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_section(
    table: *const shinai_table,
    axis: usize,
    at: f64,
    out: *mut *mut shinai_table,
) -> shinai_status {
    unsafe { deliver(out, || table_from(table)?.section(axis, at)) }
}

/// The number of axes; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_rank(table: *const shinai_table) -> usize {
    unsafe { usable(table) }.map_or(0, |table| table.0.rank())
}

/// The coordinates of the table's values; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_dim(table: *const shinai_table) -> usize {
    unsafe { usable(table) }.map_or(0, |table| table.0.dim())
}

unsafe fn axis_of<'a>(table: *const shinai_table, axis: usize) -> Option<TableAxis<'a>> {
    unsafe { usable(table) }?.0.axes().nth(axis)
}

/// The degree along `axis` (from 0); -1 for NULL, or if there is no such axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_degree(table: *const shinai_table, axis: usize) -> c_int {
    unsafe { axis_of(table, axis) }.map_or(-1, |axis| axis.degree as c_int)
}

/// The number of B-splines along `axis`; 0 for NULL, or if there is no such axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_basis_count(
    table: *const shinai_table,
    axis: usize,
) -> usize {
    unsafe { axis_of(table, axis) }.map_or(0, TableAxis::basis_count)
}

/// The rule outside the domain along `axis`, as a SHINAI_EXTRAPOLATE_ constant; 0 for NULL, or if
/// there is no such axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_extrapolation(
    table: *const shinai_table,
    axis: usize,
) -> i32 {
    unsafe { axis_of(table, axis) }.map_or(0, |axis| extrapolation_code(axis.extrapolation))
}

/// Writes the start and the end of each axis a to `domain[2*a]` and `domain[2*a + 1]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_domain(
    table: *const shinai_table,
    domain: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let table = table_from(table)?;
        let ends = output("domain", domain, 2 * table.rank())?.as_chunks_mut().0;
        ends.iter_mut().zip(table.axes()).for_each(|(ends, axis)| *ends = axis.domain().into());
        Ok(())
    })
}

/// Lists the interior knots along `axis`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_knots(
    table: *const shinai_table,
    axis: usize,
    capacity: usize,
    knots: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let interior = table_from(table)?.axis(axis)?.interior_knots();
        write_array("knots", interior, 1, capacity, knots, count)
    })
}

/// Lists the whole knot vector along `axis`: `degree + 1` more knots than B-splines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_knot_vector(
    table: *const shinai_table,
    axis: usize,
    capacity: usize,
    knot_vector: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let knots = table_from(table)?.axis(axis)?.knot_vector;
        write_array("knot_vector", knots, 1, capacity, knot_vector, count)
    })
}

/// Lists the control points, as many along each axis as its basis count, the last axis running
/// fastest; `capacity` and `count` are in points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_coefficients(
    table: *const shinai_table,
    capacity: usize,
    coefficients: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let table = table_from(table)?;
        write_array(
            "coefficients",
            table.coefficients(),
            table.dim(),
            capacity,
            coefficients,
            count,
        )
    })
}
