//! A caller's knot vector, and the search in it.

use crate::Result;
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::guard::report;
use crate::legacy::support::interval::{interval, piece_near};
use crate::legacy::support::real::RealKind;
use crate::linalg::root::rank;

/// The knots of `n` B-splines of order `k`.
#[derive(Clone, Copy)]
pub struct KnotVector<'a, R> {
    pub t: InArray<'a, R>,
    pub n: usize,
    pub k: usize,
}

impl<'a, R: RealKind> KnotVector<'a, R> {
    /// `names` are those of `n` and `k`.
    #[inline(always)]
    pub unsafe fn new(t: In<R>, n: In<Int>, k: In<Int>, names: [&'static str; 2]) -> Result<Self> {
        let k = k.at_least(names[1], 1)?;
        let n = n.at_least(names[0], k)?;
        Ok(Self { t: t.array(n + k), n, k })
    }

    /// The knots from the domain's start to its end. Piece `i` between them has the B-splines from
    /// `i` on.
    #[inline(always)]
    pub fn breaks(self) -> InArray<'a, R> {
        self.t.part(self.k - 1, self.n + 2 - self.k)
    }

    #[inline(always)]
    pub fn check_inside(self, name: &str, x: f64) -> Result<()> {
        check_between(name, x, [self.t.get(self.k - 1), self.t.get(self.n)])
    }

    /// The piece that holds `x`: at the domain's end, the last that is not empty.
    #[inline(always)]
    pub fn piece(self, name: &str, x: f64) -> Result<usize> {
        self.check_inside(name, x)?;
        Ok(interval(self.breaks(), x))
    }

    /// Fills `window` with the `2 (k - 1)` knots that a piece depends on.
    #[inline(always)]
    pub fn load_window(self, piece: usize, window: &mut [f64]) {
        self.t.load(piece + 1, window);
    }
}

/// Checks that `x` is on a closed interval that is not empty.
#[inline(always)]
pub fn check_between(name: &str, x: f64, [start, end]: [f64; 2]) -> Result<()> {
    ensure!(
        start <= x && x <= end && start < end,
        BadValue,
        "{name} = {} is not between two different knots: they run from {} to {}",
        Number(x),
        Number(start),
        Number(end)
    );
    Ok(())
}

/// An integer from `least` on, of which `k` values are allowed.
#[inline(always)]
pub fn within_order(name: &str, value: In<Int>, least: usize, k: usize) -> Result<usize> {
    let (value, most) = (value.int(), least + k - 1);
    ensure!(
        value >= least as Int && value as usize <= most,
        BadValue,
        "{name} = {value} is not from {least} to {most}, as the order {k} requires"
    );
    Ok(value as usize)
}

/// As [`piece_near`], with the caller's hint.
#[inline(always)]
pub fn hinted_piece<R: RealKind>(
    sites: InArray<R>,
    pieces: usize,
    x: f64,
    hint: Out<Int>,
) -> usize {
    let guess = hint.int().wrapping_sub(1) as u32 as usize;
    piece_near(sites, pieces, x, guess, |piece| hint.put(piece as Int + 1))
}

classic!(
    /// ileft is the largest i with xt(i) <= x, or 1 if there is none. mflag is -1 if x is below
    /// xt(1), 1 if it is at or above xt(lxt), and otherwise 0.
    #[export(slatec, single = intrv)]
    unsafe fn dintrv<R: RealKind>(
        xt: In<R>,
        lxt: In<Int>,
        x: In<R>,
        ilo: Out<Int>,
        ileft: Out<Int>,
        mflag: Out<Int>,
    ) {
        // It compares by bits alone, so it needs no guard.
        let (sites, x) = (xt.array(lxt.count()), x.get());
        let is_number = rank(x).abs() <= rank(f64::INFINITY);
        let (mut index, mut side) = (1, -1);
        match lxt.at_least("lxt", 1) {
            Err(failure) => report(failure),
            Ok(_) if !is_number => report(error!(NotFinite, "x is NaN")),
            Ok(_) if rank(x) < rank(sites.get(0)) => {}
            Ok(len) => {
                index = hinted_piece(sites, len, x, ilo) + 1;
                side = Int::from(index == len);
            }
        }
        ileft.put(index as Int);
        mflag.put(side);
    }
);
