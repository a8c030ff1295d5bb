//! Interpolation on a grid: `b2ink`, `b3ink`, and their knots from `bknot`.
//!
//! The problem separates, as a table's does. But these knots run past the last site and need not be
//! clamped, so each axis goes to the solver for given knots.

use crate::Result;
use crate::legacy::pppack::collocate;
use crate::legacy::slatec::flag::{Coded, WithCode, flagged};
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::{
    TieRule, check_finite, check_increasing, check_result, conclude_marked, load_sorted,
    mark_spoiled,
};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::{RealKind, rounded};
use crate::legacy::support::scratch::with_scratch;
use crate::linalg::vector::transpose;
use crate::memory::zeros;

const SUCCESS: Int = 1;
const BAD_FLAG: Int = 2;

/// The faults of the first axis. Each further axis has the next four codes.
const TOO_FEW_SITES: Int = 3;
const BAD_ORDER: Int = 4;
const BAD_SITES: Int = 5;
const BAD_KNOTS: Int = 6;
const CODES_PER_AXIS: Int = 4;

/// A value is not finite, or memory ran out. The original has no code for these.
const NO_RESULT: Int = 15;

/// The last knots lie beyond the last site, by this share of the last span.
const OVERHANG: f64 = 0.1;

/// The names of each axis's sites, their number, its order, its knots and its extent in `fcn`.
const NAMES: [[&str; 5]; 3] = [
    ["x", "nx", "kx", "tx", "the first extent of fcn"],
    ["y", "ny", "ky", "ty", "the second extent of fcn"],
    ["z", "nz", "kz", "tz", "the third extent of fcn"],
];

#[derive(Clone, Copy)]
struct GridAxis<R> {
    sites: In<R>,
    n: In<Int>,
    /// The extent of the caller's array of values.
    extent: In<Int>,
    k: In<Int>,
    knots: Out<R>,
}

classic!(
    /// bcoef(nx,ny): the spline of orders kx and ky through fcn(ldf,ny) on the grid x(nx), y(ny).
    /// iflag = 0 chooses tx(nx+kx) and ty(ny+ky) as bknot does, and 1 takes them as given.
    /// It returns 1 for success and 2 for a bad iflag. For x it returns 3 for nx < 3 or ldf < nx,
    /// 4 for kx outside 2 to nx-1, 5 for sites that do not increase, and 6 for knots that decrease or
    /// do not suit the sites; for y, 7 to 10. 15 says that a value is not finite, or memory ran out.
    #[export(slatec, single = b2ink)]
    unsafe fn db2ink<R: RealKind>(
        x: In<R>,
        nx: In<Int>,
        y: In<R>,
        ny: In<Int>,
        fcn: In<R>,
        ldf: In<Int>,
        kx: In<Int>,
        ky: In<Int>,
        tx: Out<R>,
        ty: Out<R>,
        bcoef: Out<R>,
        _work: Out<R>,
        iflag: Out<Int>,
    ) {
        let axes = [
            GridAxis { sites: x, n: nx, extent: ldf, k: kx, knots: tx },
            GridAxis { sites: y, n: ny, extent: ny, k: ky, knots: ty },
        ];
        iflag.put(flagged(NO_RESULT, || interpolate(&axes, fcn, iflag.int(), bcoef)));
    }
);

classic!(
    /// As b2ink, from fcn(ldf1,ldf2,nz) to bcoef(nx,ny,nz). The codes for z are 11 to 14.
    #[export(slatec, single = b3ink)]
    unsafe fn db3ink<R: RealKind>(
        x: In<R>,
        nx: In<Int>,
        y: In<R>,
        ny: In<Int>,
        z: In<R>,
        nz: In<Int>,
        fcn: In<R>,
        ldf1: In<Int>,
        ldf2: In<Int>,
        kx: In<Int>,
        ky: In<Int>,
        kz: In<Int>,
        tx: Out<R>,
        ty: Out<R>,
        tz: Out<R>,
        bcoef: Out<R>,
        _work: Out<R>,
        iflag: Out<Int>,
    ) {
        let axes = [
            GridAxis { sites: x, n: nx, extent: ldf1, k: kx, knots: tx },
            GridAxis { sites: y, n: ny, extent: ldf2, k: ky, knots: ty },
            GridAxis { sites: z, n: nz, extent: nz, k: kz, knots: tz },
        ];
        iflag.put(flagged(NO_RESULT, || interpolate(&axes, fcn, iflag.int(), bcoef)));
    }
);

/// Takes one step on each axis in turn. A failure has that axis's form of `code`.
fn on_each<R: Copy>(
    axes: &[GridAxis<R>],
    code: Int,
    mut step: impl FnMut(usize, GridAxis<R>) -> Result<()>,
) -> Coded<()> {
    let coded = |(a, &axis)| step(a, axis).with_code(code + CODES_PER_AXIS * a as Int);
    axes.iter().enumerate().try_for_each(coded)
}

/// Writes nothing unless it succeeds.
unsafe fn interpolate<R: RealKind>(
    axes: &[GridAxis<R>],
    fcn: In<R>,
    mode: Int,
    bcoef: Out<R>,
) -> Coded<Int> {
    if !(0..=1).contains(&mode) {
        return Err(error!(BadOption, "iflag = {mode} is not 0 or 1")).with_code(BAD_FLAG);
    }
    check_axes(axes)?;
    let (has_knots, mut knots) = (mode == 1, [const { Vec::new() }; NAMES.len()]);
    for (own, axis) in knots.iter_mut().zip(axes) {
        *own = zeros(axis.n.count() + axis.k.count())?;
    }
    on_each(axes, BAD_KNOTS, |a, axis| {
        let (name, own) = (NAMES[a][3], &mut knots[a]);
        if has_knots {
            return load_sorted(name, *axis.knots.array(own.len()), own, TieRule::Allowed);
        }
        choose_knots(axis.sites.array(axis.n.count()), own);
        check_finite(name, own)
    })?;
    on_each(axes, TOO_FEW_SITES, |a, axis| {
        axis.extent.at_least(NAMES[a][4], axis.n.count()).map(drop)
    })?;

    let mut values = load_values(axes, fcn)?;
    let mut sides = zeros(values.len())?;
    for (a, axis) in axes.iter().enumerate() {
        let (n, k) = (axis.n.count(), axis.k.count());
        let (sites, mut work) = (axis.sites.array(n).doubles()?, zeros((2 * k - 1) * n + k)?);
        let ((row, matrix), lines) = (work.split_at_mut(k), values.len() / n);
        // This axis becomes the slowest and the next the fastest, until all are back in order.
        transpose(&values, lines, 1, &mut sides);
        let matrix = OutArray::of(matrix);
        collocate::solve(NAMES[a][0], &sites, &knots[a], matrix, row, &mut sides, lines)
            .with_code(BAD_KNOTS + CODES_PER_AXIS * a as Int)?;
        std::mem::swap(&mut values, &mut sides);
    }
    check_result("bcoef", rounded::<R>(&values))?;
    bcoef.array(values.len()).store(0, &values);
    for (axis, own) in axes.iter().zip(&knots).filter(|_| !has_knots) {
        axis.knots.array(own.len()).store(0, own);
    }
    Ok(SUCCESS)
}

unsafe fn check_axes<R: RealKind>(axes: &[GridAxis<R>]) -> Coded<()> {
    on_each(axes, TOO_FEW_SITES, |a, axis| axis.n.at_least(NAMES[a][1], 3).map(drop))?;
    on_each(axes, BAD_ORDER, |a, axis| {
        let ([_, count, name, ..], k) = (NAMES[a], axis.k.int());
        ensure!(
            (2..axis.n.int()).contains(&k),
            BadDegree,
            "{name} = {k} is not from 2 to {count}-1"
        );
        Ok(())
    })?;
    on_each(axes, BAD_SITES, |a, axis| {
        check_increasing(NAMES[a][0], axis.sites.array(axis.n.count()))
    })
}

/// The values without their array's spare rows and columns.
unsafe fn load_values<R: RealKind>(axes: &[GridAxis<R>], fcn: In<R>) -> Result<Vec<f64>> {
    let mut values = zeros(axes.iter().fold(1, |len, axis| axis.n.count().saturating_mul(len)))?;
    let (nx, ny) = (axes[0].n.count(), axes[1].n.count());
    for (line, column) in values.chunks_exact_mut(nx).enumerate() {
        let (j, plane) = (line % ny, line / ny);
        let start = (plane * axes[1].extent.count() + j) * axes[0].extent.count();
        fcn.element(start).array(nx).load(0, column);
        let Some(i) = column.iter().position(|value| !value.is_finite()) else { continue };
        let index = [i + 1, j + 1, plane + 1];
        return Err(error!(NotFinite, "fcn is not finite at {:?}", &index[..axes.len()]));
    }
    Ok(values)
}

/// The knots as the caller's precision will hold them. Their number gives the order.
fn choose_knots<R: RealKind>(sites: InArray<R>, knots: &mut [f64]) {
    let (n, k) = (sites.len(), knots.len() - sites.len());
    let (before, end) = (sites.get(n - 2), sites.get(n - 1));
    for (j, knot) in knots.iter_mut().enumerate() {
        let exact = match j {
            _ if j < k => sites.get(0),
            _ if j >= n => end + OVERHANG * (end - before),
            _ => sites.get(j - k.div_ceil(2)).midpoint(sites.get(j - k / 2)),
        };
        *knot = R::narrow(exact).into();
    }
}

classic!(
    /// t(n+k): not-a-knot knots for the sites x(n). The last k lie a tenth of a span beyond x(n).
    #[export(slatec, single = bknot)]
    unsafe fn dbknot<R: RealKind>(x: In<R>, n: In<Int>, k: In<Int>, t: Out<R>) {
        let t = t.array(n.count() + k.count());
        let done = guarded(|| {
            let n = n.at_least("n", k.at_least("k", 1)?.max(2))?;
            with_scratch([t.len()], |[knots]| {
                choose_knots(x.array(n), knots);
                t.store(0, knots);
                Ok(mark_spoiled("t", t))
            })
        });
        conclude_marked(done, &[t]);
    }
);
