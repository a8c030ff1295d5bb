//! FITPACK's constrained curves, its Fourier integrals, and the inner routines that have `ier`.

use crate::case::Case;
use crate::dierckx::{By, Pointer};
use shinai::capi::status::*;

fn weights(by: &By, m: usize) -> Pointer {
    by.reals(by.case.distort((0..m).map(|_| by.case.between(0.5, 2.0)).collect()))
}

fn target(by: &By) -> Pointer {
    by.real(by.case.pick(&[0.0, 1e-6, 0.05, 2.0]))
}

pub fn fits(c: &Case) {
    let (by, m, size) = (By::new(c), 8 + c.below(20), 9000);
    let (int, out, nest) = (|value| by.int(value), |len| by.out(len), 14 + c.below(m));
    let (x, w, unused) = (|| by.sites(m), || weights(&by, m), || by.work(1));
    let signs = |len: usize| {
        let (turn, sign) = (c.below(2 * len), c.pick(&[-2.0, 0.0, 1.0]));
        by.reals(c.distort((0..len).map(|i| if i < turn { 1.0 } else { sign }).collect()))
    };
    match c.below(3) {
        0 => {
            let (k, dim) = (c.pick(&[1, 3, 5]), 1 + c.below(3));
            let (n, given) = (2 * k + 2 + c.below(3), || int(c.below(k / 2 + 2)));
            flagged!(by, "concur": by.exact(c.below(3) as i32 - 1), int(dim), int(m), x(), int(m * dim),
                by.values(m * dim), out(m * dim), w(), given(), by.values(9), int(9), given(),
                by.values(9), int(9), int(k), target(&by), int(nest), int(n), by.knots(n, k, nest),
                int(nest * dim), out(nest * dim), int(36), out(36), out(1), by.work(4), int(size),
                by.work(nest))
        }
        1 => {
            let n = 8 + c.below(m / 3);
            flagged!(by, either "cocosp" or "scipy111_cocosp": int(m), x(), by.values(m), w(), int(n), by.knots(n, 3, n), signs(n),
                int(9), int(1 + c.below(9)), out(n), out(1), out(m), by.work(n), unused(), int(size),
                unused(), int(size))
        }
        _ => {
            flagged!(by, "concon": int(c.below(2)), int(m), x(), by.values(m), w(), signs(m), target(&by),
                int(nest), int(9), int(1 + c.below(20)), int(9), by.knots(9, 3, nest), out(nest), out(1),
                out(m), by.work(nest), unused(), int(size), unused(), int(size))
        }
    }
}

pub fn inner_routines(c: &Case) {
    let (by, k, m) = (By::new(c), 1 + c.below(5), 12 + c.below(20));
    let (int, out, unused) = (|value| by.int(value), |len| by.out(len), || by.work(1));
    let (n, nest) = (2 * k + 2 + c.below(4), 2 * k + 6 + c.below(m));
    let (x, t, order) = (|| by.sites(m), || by.knots(n, k, nest), || int(c.below(k)));
    flagged!(by, either "fpchec" or "scipy111_fpchec": x(), int(m), t(), int(n), int(k));
    flagged!(by, "fpchep": x(), int(m), t(), int(n), int(k));
    flagged!(by, "fourco": by.knots(m, 3, m), int(m), by.values(m), by.values(3), int(3), out(3), out(3),
        unused(), unused());
    flagged!(by, "pardtc": t(), int(n), t(), int(n), by.values(n * n), int(k), int(k), order(), order(),
        out(n * n));
    flagged!(by, "fpcurf": by.exact(c.below(3) as i32 - 1), x(), by.values(m), weights(&by, m), int(m),
        by.real(0.0), by.real(1.0), int(k), target(&by), int(nest), by.real(c.pick(&[1e-3, 1e-9, 0.5])),
        int(20), int(k + 1), int(k + 2), int(n), t(), out(nest), out(1), by.work(nest), unused(),
        unused(), unused(), unused(), unused(), by.work(nest));
}
