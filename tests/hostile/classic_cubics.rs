//! The cubics of Numerical Recipes, of Forsythe, Malcolm and Moler, and of PCHIP.

use crate::case::{Case, Content};
use crate::classic::{Arguments, Pointer};

/// Now and then too many for work space on the stack.
fn site_count(case: &Case) -> usize {
    2 + case.below(if case.chance(0.1) { 250 } else { 12 })
}

pub fn recipes_and_fmm(case: &Case) {
    let (a, n, m) = (Arguments::new(case), site_count(case), 2 + case.below(5));
    let (count, x, y, out) = (|| a.int(n), || a.sites(n), || a.values(n), |len| a.result(len));
    let (at, grid) = (|| a.real(-0.1, 1.1), || a.values(m * n));
    let slope = || if case.chance(0.5) { a.real(1e30, 2e30) } else { at() };

    classic!(a, "recipes_spline": x(), y(), count(), slope(), slope(), out(n));
    classic!(a, "recipes_splint": x(), y(), y(), count(), at(), out(1));
    classic!(a, "recipes_splie2": a.sites(m), x(), grid(), a.int(m), count(), out(m * n));
    classic!(a, "recipes_splin2":
        a.sites(m), x(), grid(), grid(), a.int(m), count(), at(), at(), out(1));
    classic!(a, "fmm_spline": count(), x(), y(), out(n), out(n), out(n));
    classic!(a, "fmm_seval" -> count(), at(), x(), y(), y(), y(), y());
}

pub fn pchip(case: &Case) {
    let (a, n, stride) = (Arguments::new(case), site_count(case), 1 + case.below(3));
    let (len, ne) = ((n - 1) * stride + 1, case.pick(&[1, 1, 7]));
    let (int, out, at) = (|value| a.int(value), |len| a.result(len), || a.real(-0.1, 1.1));
    let (count, x, f, inc) = (|| int(n), || a.sites(n), || a.values(len), || int(stride));
    let (skip, flag) = (|| int(case.below(2)), || int(0));
    let xe = || a.array((0..ne).map(|_| case.real(case.between(-0.1, 1.1))).collect());
    let integers = |values: Vec<i32>| case.watch(values, Content::Scratch).cast::<()>();
    let ends = |least: i32, choices| {
        integers((0..2).map(|_| case.integer(least + case.below(choices) as i32)).collect())
    };

    classic!(a, slatec "pchim": count(), x(), f(), out(len), inc(), flag());
    classic!(a, slatec "pchic": ends(-5, 11), a.values(2), a.real(-0.5, 1.0), count(), x(), f(),
        out(len), inc(), out(2 * n - 2), int(2 * n - 2), flag());
    classic!(a, slatec "pchsp": ends(0, 5), a.values(2), count(), x(), f(), out(len), inc(),
        out(2 * n), int(2 * n), flag());
    classic!(a, slatec "pchfe":
        count(), x(), f(), f(), inc(), skip(), int(ne), xe(), out(ne), flag());
    classic!(a, slatec "pchfd":
        count(), x(), f(), f(), inc(), skip(), int(ne), xe(), out(ne), out(ne), flag());
    classic!(a, slatec "pchia" -> count(), x(), f(), f(), inc(), skip(), at(), at(), flag());
    let index = || int(1 + case.below(n + 1));
    classic!(a, slatec "pchid" -> count(), x(), f(), f(), inc(), skip(), index(), index(), flag());
    classic!(a, slatec "pchcm":
        count(), x(), f(), f(), inc(), skip(), integers(vec![0; n]), flag());
    classic!(a, slatec "pchbs": count(), x(), f(), f(), inc(), int(case.below(4)), int(2 * n + 4),
        out(2 * n + 4), out(2 * n), int(0), int(0), flag());
    classic!(a, slatec "chfev":
        at(), at(), at(), at(), at(), at(), int(ne), xe(), out(ne), integers(vec![0; 2]), flag());
    classic!(a, slatec "chfdv": at(), at(), at(), at(), at(), at(), int(ne), xe(), out(ne), out(ne),
        integers(vec![0; 2]), flag());
}
