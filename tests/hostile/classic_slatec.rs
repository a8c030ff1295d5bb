//! SLATEC's B-splines and CMLIB's grids.

use crate::case::{Case, Content};
use crate::classic::{Arguments, Pointer};

pub fn bsplines(case: &Case) {
    let (a, k) = (Arguments::new(case), case.pick(&[1, 2, 3, 4, 4, 4, 6, 25]));
    let n = k + case.below(if case.chance(0.1) { 150 } else { 12 });
    let (int, out, x) = (|value| a.int(value), |len| a.result(len), || a.real(-0.02, 1.02));
    let (t, values, band, rows) =
        (|| a.knots(n, k), |len| a.values(len), 2 * k - 1, k + case.below(2));
    let hint = || {
        let hints = vec![case.pick(&[1, 1, 2, n as i32, n as i32 + 1, 0, i32::MIN, i32::MAX])];
        case.watch(hints, Content::Scratch).cast::<()>()
    };
    let (order, orders) = (|| int(case.below(2) * case.below(k + 1)), 1 + case.below(k));
    let (table_len, pieces) = (orders * n - orders * (orders - 1) / 2, n + 1 - k);
    let (piece, code) = (case.below(pieces), |choices| int(1 + case.below(choices)));
    let on_piece = || a.real(piece as f64 / pieces as f64, (piece + 1) as f64 / pieces as f64);
    let (pp_len, outer_knots) = (rows * (pieces - 1) + k, vec![-3.0, -2.0, -1.0, 2.0, 3.0, 4.0]);

    classic!(a, slatec "bint4": a.sites(n), values(n), int(n), code(2), code(2), x(), x(), code(3),
        out(n + 6), out(n + 2), int(0), int(0), a.array(case.distort(outer_knots.clone())));
    classic!(a, slatec "bintk":
        a.sites(n), values(n), t(), int(n), int(k), out(n), out(band * n), out(0));
    classic!(a, slatec "bnfac": values(band * n), int(band), int(n), int(k - 1), int(k - 1), int(0));
    classic!(a, slatec "bnslv":
        values(band * n), int(band), int(n), int(k - 1), int(k - 1), values(n));
    classic!(a, slatec "bvalu" -> t(), values(n), int(n), int(k), order(), x(), hint(), out(0));
    classic!(a, slatec "bsqad": t(), values(n), int(n), int(k), x(), x(), out(1), out(0));
    classic!(a, slatec "intrv": t(), int(n + k), x(), hint(), int(0), int(0));
    classic!(a, slatec "bspvn": t(), code(k), int(k), code(2), on_piece(), int(k + piece), out(k),
        out(0), code(k));
    classic!(a, slatec "bspvd": t(), int(k), int(orders), on_piece(), int(k + piece), int(rows),
        out(rows * (orders - 1) + k), out(0));
    classic!(a, slatec "bspdr": t(), values(n), int(n), int(k), int(orders), out(table_len));
    classic!(a, slatec "bspev":
        t(), values(table_len), int(n), int(k), int(orders), x(), hint(), out(orders), out(0));
    classic!(a, slatec "bsppp":
        t(), values(n), int(n), int(k), int(rows), out(pp_len), out(pieces + 1), int(0), out(0));
    let breaks = || a.sites(pieces + 1);
    classic!(a, slatec "ppval" ->
        int(rows), values(pp_len), breaks(), int(pieces), int(k), order(), x(), hint());
    classic!(a, slatec "ppqad":
        int(rows), values(pp_len), breaks(), int(pieces), int(k), x(), x(), out(1));
}

pub fn grids(case: &Case) {
    let (a, k) = (Arguments::new(case), [0; 3].map(|_| 2 + case.below(4)));
    let (n, spare) = (k.map(|k| k + 1 + case.below(4)), case.below(2));
    let (int, out, x) = (|value| a.int(value), |len| a.result(len), || a.real(-0.05, 1.05));
    let (sites, knots) = (|i: usize| a.sites(n[i]), |i: usize| a.knots(n[i], k[i]));
    let (count, order) = (|i: usize| int(n[i]), |i: usize| int(k[i]));
    let (derivative, mode) = (|| int(case.below(3)), || int(usize::from(case.chance(0.3))));
    let (plane, [rows, columns]) = (n[0] * n[1], [n[0] + spare, n[1] + spare]);

    classic!(a, slatec "bknot": sites(0), count(0), order(0), out(n[0] + k[0]));
    classic!(a, slatec "b2ink": sites(0), count(0), sites(1), count(1), a.values(rows * n[1]),
        int(rows), order(0), order(1), knots(0), knots(1), out(plane), out(0), mode());
    classic!(a, slatec "b3ink": sites(0), count(0), sites(1), count(1), sites(2), count(2),
        a.values(rows * columns * n[2]), int(rows), int(columns), order(0), order(1), order(2),
        knots(0), knots(1), knots(2), out(plane * n[2]), out(0), mode());
    classic!(a, slatec "b2val" -> x(), x(), derivative(), derivative(), knots(0), knots(1),
        count(0), count(1), order(0), order(1), a.values(plane), out(0));
    classic!(a, slatec "b3val" -> x(), x(), x(), derivative(), derivative(), derivative(),
        knots(0), knots(1), knots(2), count(0), count(1), count(2), order(0), order(1), order(2),
        a.values(plane * n[2]), out(0));
}
