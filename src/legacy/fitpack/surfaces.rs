//! Using a surface: `bispev`, `parder`, `dblint` and `profil`.

use super::calculus::integrate_basis;
use super::flag;
use super::spline::{CallerKnots, compute_then_store, order_of, ordered};
use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::function_value;
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::limits::array_len;
use crate::linalg::scale::largest_magnitude;
use crate::memory::zeros;
use crate::spline::knots::check_vector;
use crate::spline::surface::{Axis, TensorView};
use std::borrow::Cow;

/// A grid goes to the core's evaluator if it has this many values, and checking all the
/// coefficients costs little beside them.
const LARGE_GRID: usize = 64;
const COEFFICIENTS_PER_VALUE: usize = 8;

/// The rows of a grid that are converted at a time.
const ROWS: usize = 64;

/// A caller's surface. In `c`, y runs fastest.
#[derive(Clone, Copy)]
pub(super) struct CallerSurface<'a, R> {
    pub knots: [CallerKnots<'a, R>; 2],
    pub c: InArray<'a, R>,
}

/// Writes for each point, moved into the domain, the index of the first B-spline that lives there
/// and a derivative of that one and the next `degree`.
#[inline(never)]
fn tabulate<R: RealKind>(
    knots: &CallerKnots<R>,
    points: InArray<R>,
    derivative: usize,
    table: &mut [f64],
) {
    with_capacity!(knots.degree, CAPACITY => {
        let order = order_of::<CAPACITY>(knots.degree);
        let mut span = knots.degree;
        for (x, row) in points.iter().zip(table.chunks_exact_mut(order + 1)) {
            span = knots.span_after(span, x);
            let basis = knots.basis::<CAPACITY>(knots.degree, span, knots.clamp(x), derivative);
            row[0] = (span + 1 - order) as u32 as f64;
            row[1..].copy_from_slice(&basis[..order]);
            // A constant would hide a NaN.
            row[1] = if x.is_nan() { x } else { row[1] };
        }
    })
}

impl<'a, R: RealKind> CallerSurface<'a, R> {
    #[inline(always)]
    pub unsafe fn new(
        (tx, nx, kx): (In<R>, In<Int>, In<Int>),
        (ty, ny, ky): (In<R>, In<Int>, In<Int>),
        c: In<R>,
    ) -> Result<Self> {
        let knots = [CallerKnots::new(tx, nx, kx.int())?, CallerKnots::new(ty, ny, ky.int())?];
        Ok(Self { knots, c: c.array(array_len("nx", knots[0].count(), knots[1].count())?) })
    }

    /// The orders of a derivative, each of which must be below its degree.
    #[inline(always)]
    pub fn check_orders(&self, [nux, nuy]: [In<Int>; 2]) -> Result<[usize; 2]> {
        let (nux, nuy) = (nux.at_least("nux", 0)?, nuy.at_least("nuy", 0)?);
        ensure!(
            nux < self.knots[0].degree && nuy < self.knots[1].degree,
            BadValue,
            "nux = {nux} or nuy = {nuy} is not below its degree"
        );
        Ok([nux, nuy])
    }

    /// Checks the orders of a derivative, and the work arrays for these numbers of points.
    #[inline(always)]
    pub fn check_derivative(
        &self,
        orders: [In<Int>; 2],
        [mx, my]: [usize; 2],
        lwrk: In<Int>,
        kwrk: In<Int>,
    ) -> Result<[usize; 2]> {
        let ([nux, nuy], [kx, ky]) =
            (self.check_orders(orders)?, self.knots.map(|knots| knots.degree));
        lwrk.at_least("lwrk", self.c.len() + mx * (kx + 1 - nux) + my * (ky + 1 - nuy))?;
        kwrk.at_least("kwrk", mx + my)?;
        Ok([nux, nuy])
    }

    /// The lengths of the rows of [`tabulate`].
    #[inline(always)]
    fn row_lens(&self) -> (usize, usize) {
        (self.knots[0].degree + 2, self.knots[1].degree + 2)
    }

    /// Writes a value for each row of y's table, with the rows of x's that are `x_step` apart.
    #[inline(never)]
    fn combine(&self, along_x: &[f64], x_step: usize, along_y: &[f64], values: &mut [f64]) {
        let ([x, y], index) = (&self.knots, |place: f64| place as u32 as usize);
        with_capacity!(y.degree, CAPACITY => for (point, value) in values.iter_mut().enumerate() {
            let order = order_of::<CAPACITY>(y.degree);
            let along_x = &along_x[point * x_step..][..x.degree + 2];
            let along_y = &along_y[point * (order + 1)..][..order + 1];
            let corner = index(along_x[0]) * y.count() + index(along_y[0]);
            for (i, weight) in along_x[1..].iter().enumerate() {
                let row = self.c.part(corner + i * y.count(), order);
                let first = along_y[1] * row.get(0);
                *value += weight * (1..order).fold(first, |sum, j| sum + along_y[1 + j] * row.get(j));
            }
        })
    }

    /// Writes a derivative at scattered points.
    pub fn at_points(
        &self,
        [x, y]: [InArray<R>; 2],
        orders: [usize; 2],
        z: OutArray<R>,
    ) -> Result<()> {
        const RUN: usize = 16;
        let ((x_len, y_len), run) = (self.row_lens(), RUN.min(z.len()));
        compute_then_store(z, |values| {
            with_scratch([run * x_len, run * y_len], |[along_x, along_y]| {
                for (block, values) in values.chunks_mut(RUN).enumerate() {
                    tabulate(&self.knots[0], x.part(block * RUN, values.len()), orders[0], along_x);
                    tabulate(&self.knots[1], y.part(block * RUN, values.len()), orders[1], along_y);
                    self.combine(along_x, x_len, along_y, values);
                }
                Ok(())
            })
        })
    }

    /// Refuses whatever might give a NaN anywhere, even where the grid does not reach.
    #[inline(never)]
    unsafe fn through_core(
        &self,
        [x, y]: [InArray<'a, R>; 2],
        orders: [usize; 2],
        z: OutArray<R>,
    ) -> Result<()> {
        let read = |array: InArray<'a, R>| {
            if array.overlaps(*z) { array.copied().map(Cow::Owned) } else { array.doubles() }
        };
        let (x, y, c) = (read(x)?, read(y)?, read(self.c)?);
        let knots = [read(self.knots[0].t)?, read(self.knots[1].t)?];
        let axes = [0, 1].map(|d| Axis::new(&knots[d], self.knots[d].degree));
        let mut bound = 1.0 + largest_magnitude(&c);
        for (axis, order) in axes.iter().zip(orders) {
            check_vector("t", axis.knots, axis.degree)?;
            let gaps = axis.knots.windows(2).map(|pair| pair[1] - pair[0]);
            let least = gaps.filter(|&gap| gap > 0.0).fold(1.0, f64::min);
            bound *= (2.0 * (axis.degree + 1) as f64 / least).powi(order.max(1) as i32);
        }
        ensure!(
            bound.is_finite() && !x[0].is_nan() && !y[0].is_nan(),
            NotFinite,
            "a value may be NaN"
        );
        let view = TensorView { axes, dim: 1, coefficients: &c };
        if let Some(z) = z.doubles_mut() {
            view.eval_grid(&x, &y, orders, z);
            return Ok(());
        }
        let mut values = zeros(ROWS.min(x.len()) * y.len())?;
        for (block, x) in x.chunks(ROWS).enumerate() {
            let values = &mut values[..x.len() * y.len()];
            view.eval_grid(x, &y, orders, values);
            dispatch!(|_simd| z.store(block * ROWS * y.len(), values));
        }
        Ok(())
    }

    /// Writes a derivative on a grid.
    pub unsafe fn on_grid(
        &self,
        [x, y]: [InArray<'a, R>; 2],
        orders: [usize; 2],
        z: Out<R>,
    ) -> Result<()> {
        let (z, (x_len, y_len)) = (z.array(array_len("mx", x.len(), y.len())?), self.row_lens());
        if z.len() >= LARGE_GRID
            && self.c.len() <= COEFFICIENTS_PER_VALUE * z.len()
            && self.through_core([x, y], orders, z).is_ok()
        {
            return Ok(());
        }
        with_scratch([x.len() * x_len, y.len() * y_len], |[along_x, along_y]| {
            tabulate(&self.knots[0], x, orders[0], along_x);
            tabulate(&self.knots[1], y, orders[1], along_y);
            compute_then_store(z, |values| {
                for i in 0..x.len() {
                    self.combine(
                        &along_x[i * x_len..],
                        0,
                        along_y,
                        &mut values[i * y.len()..][..y.len()],
                    );
                }
                Ok(())
            })
        })
    }
}

classic!(
    /// The values z(my, mx) on a grid whose lines do not decrease, moved into the domain.
    /// lwrk >= mx (kx + 1) + my (ky + 1), and kwrk >= mx + my.
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn bispev<R: RealKind>(
        tx: In<R>,
        nx: In<Int>,
        ty: In<R>,
        ny: In<Int>,
        c: In<R>,
        kx: In<Int>,
        ky: In<Int>,
        x: In<R>,
        mx: In<Int>,
        y: In<R>,
        my: In<Int>,
        z: Out<R>,
        _wrk: Out<R>,
        lwrk: In<Int>,
        _iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let surface = CallerSurface::new((tx, nx, kx), (ty, ny, ky), c)?;
            let (x, y) = (ordered(["x", "mx"], x, mx)?, ordered(["y", "my"], y, my)?);
            lwrk.at_least("lwrk", x.len() * (kx.count() + 1) + y.len() * (ky.count() + 1))?;
            kwrk.at_least("kwrk", x.len() + y.len())?;
            surface.on_grid([x, y], [0, 0], z)
        })));
    }
);

classic!(
    /// As bispev, for a derivative with nux < kx and nuy < ky.
    /// lwrk >= (nx - kx - 1) (ny - ky - 1) + mx (kx + 1 - nux) + my (ky + 1 - nuy).
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn parder<R: RealKind>(
        tx: In<R>,
        nx: In<Int>,
        ty: In<R>,
        ny: In<Int>,
        c: In<R>,
        kx: In<Int>,
        ky: In<Int>,
        nux: In<Int>,
        nuy: In<Int>,
        x: In<R>,
        mx: In<Int>,
        y: In<R>,
        my: In<Int>,
        z: Out<R>,
        _wrk: Out<R>,
        lwrk: In<Int>,
        _iwrk: Out<Int>,
        kwrk: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let surface = CallerSurface::new((tx, nx, kx), (ty, ny, ky), c)?;
            let (x, y) = (ordered(["x", "mx"], x, mx)?, ordered(["y", "my"], y, my)?);
            surface.on_grid(
                [x, y],
                surface.check_derivative([nux, nuy], [x.len(), y.len()], lwrk, kwrk)?,
                z,
            )
        })));
    }
);

classic!(
    /// The integral over a rectangle, the surface being 0 outside its domain.
    /// wrk has nx + ny - kx - ky - 2 entries.
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn dblint<R: RealKind>(
        tx: In<R>,
        nx: In<Int>,
        ty: In<R>,
        ny: In<Int>,
        c: In<R>,
        kx: In<Int>,
        ky: In<Int>,
        xb: In<R>,
        xe: In<R>,
        yb: In<R>,
        ye: In<R>,
        wrk: Out<R>,
    ) -> R {
        let integral = lightly_guarded(|| {
            let CallerSurface { knots: [x_knots, y_knots], c } =
                CallerSurface::new((tx, nx, kx), (ty, ny, ky), c)?;
            let (height, width, mut sum) = (x_knots.count(), y_knots.count(), 0.0);
            let integrals = wrk.array(height + width);
            with_scratch([height, width], |[along_x, along_y]| {
                let rows = integrate_basis(&x_knots, (xb.get(), xe.get()), along_x)?;
                let columns = integrate_basis(&y_knots, (yb.get(), ye.get()), along_y)?;
                for i in rows {
                    let row = c.part(i * width + columns.start, columns.len()).iter();
                    sum += along_x[i]
                        * row.zip(&along_y[columns.clone()]).map(|(c, y)| c * y).sum::<f64>();
                }
                let integral = function_value("the integral", sum)?;
                integrals.store(0, along_x);
                integrals.store(height, along_y);
                Ok(integral)
            })
        });
        integral.unwrap_or(R::NAN)
    }
);

classic!(
    /// The coefficients of the section x = u (iopt = 0, nu >= ny) or y = u (nu >= nx).
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn profil<R: RealKind>(
        iopt: In<Int>,
        tx: In<R>,
        nx: In<Int>,
        ty: In<R>,
        ny: In<Int>,
        c: In<R>,
        kx: In<Int>,
        ky: In<Int>,
        u: In<R>,
        nu: In<Int>,
        cu: Out<R>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| {
            let CallerSurface { knots: [x, y], c } =
                CallerSurface::new((tx, nx, kx), (ty, ny, ky), c)?;
            let (fixed, free, across, along) =
                if iopt.int() == 0 { (x, y, y.count(), 1) } else { (y, x, 1, y.count()) };
            nu.at_least("nu", free.t.len())?;
            fixed.check_inside("u", u.get())?;
            with_scratch([fixed.degree + 2], |[row]| {
                tabulate(&fixed, u.array(1), 0, row);
                compute_then_store(cu.array(free.count()), |values| {
                    for (i, weight) in (row[0] as usize..).zip(&row[1..]) {
                        for (j, value) in values.iter_mut().enumerate() {
                            *value += weight * c.get(i * across + j * along);
                        }
                    }
                    Ok(())
                })
            })
        })));
    }
);
