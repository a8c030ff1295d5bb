//! Woltring's and Hutchinson's smoothers, which have no single precision.

use crate::case::{Case, Content};
use crate::classic::{Arguments, Pointer};

pub fn routines(case: &Case) {
    let mut a = Arguments::new(case);
    a.is_single = false;
    let (m, k) = (case.pick(&[1, 2, 2, 3, 3, 4, 8]), 1 + case.below(3));
    let n = 2 * m + case.below(if case.chance(0.1) { 90 } else { 12 });
    let (int, out, rows) = (|value| a.int(value), |len| a.result(len), n + case.below(2));
    let weights = |len| a.array((0..len).map(|_| case.real(case.between(0.5, 2.0))).collect());
    let columns = (k - 1) * rows + n;

    // A negative mode continues the call before it.
    for sign in [1, -1] {
        let mode =
            case.watch(vec![case.integer(sign * (1 + case.below(4) as i32))], Content::Scratch);
        classic!(@routine a, "gcvspl_gcvspl", "gcvspl_gcvspl", a.sites(n), a.values(columns),
            int(rows), weights(n), weights(k), int(m), int(n), int(k), mode.cast(),
            a.real(0.0, 1.0), out(columns), int(rows), weights(6), int(0));
    }
    classic!(a, double "gcvspl_splder" -> int(case.below(2 * m + 1)), int(m), int(n),
        a.real(-0.5, 1.5), a.sites(n), a.values(n), int(case.below(n + 3)), a.array(vec![0.0; 2 * m]));
    let var = a.real(case.pick(&[-1.0, 0.0]), case.pick(&[0.0, 0.1]));
    classic!(@routine a, "gcvspl_cubgcv", "gcvspl_cubgcv", a.sites(n), a.values(n), weights(n),
        int(n), out(n), out(2 * rows + n - 1), int(rows), var, int(case.below(2)), out(n), out(7),
        int(0));
}
