//! `banfac`, `banslv`, `bchfac` and `bchslv`.
//!
//! Callers read and reuse these factors, so they are made in place and in PPPACK's layout, which is
//! not that of `linalg`. Entries outside the band may hold anything, and take no part.

use super::flag;
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::checks::{check_result, conclude_marked, mark_spoiled};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::{in_double, with_scratch};
use crate::{Error, Result};

/// The shape of a band matrix that is stored by columns, `stride` apart.
#[derive(Clone, Copy)]
pub(super) struct BandStorage {
    pub size: usize,
    pub stride: usize,
    pub lower: usize,
    pub upper: usize,
}

impl BandStorage {
    fn new(nroww: In<Int>, nrow: In<Int>, nbandl: In<Int>, nbandu: In<Int>) -> Result<Self> {
        let (lower, upper) = (nbandl.at_least("nbandl", 0)?, nbandu.at_least("nbandu", 0)?);
        let stride = nroww.at_least("nroww", lower + upper + 1)?;
        Ok(Self { size: nrow.at_least("nrow", 1)?, stride, lower, upper })
    }

    /// The lower half of a symmetric matrix.
    fn symmetric(nbands: In<Int>, nrow: In<Int>) -> Result<Self> {
        let stride = nbands.at_least("nbands", 1)?;
        Ok(Self { size: nrow.at_least("nrow", 1)?, stride, lower: stride - 1, upper: 0 })
    }

    /// The length of the array up to the last diagonal entry.
    pub fn len(self) -> usize {
        self.index(self.size - 1, self.size - 1) + 1
    }

    #[inline(always)]
    pub fn index(self, row: usize, column: usize) -> usize {
        column * self.stride + self.upper + row - column
    }

    /// A column's entries below the diagonal.
    #[inline(always)]
    fn below<R: RealKind>(self, w: InArray<R>, column: usize) -> InArray<R> {
        w.part(self.index(column, column) + 1, self.count_below(column))
    }

    /// The same entries, to be written.
    #[inline(always)]
    fn below_mut(self, w: OutArray<f64>, column: usize) -> OutArray<f64> {
        w.part(self.index(column, column) + 1, self.count_below(column))
    }

    #[inline(always)]
    fn count_below(self, column: usize) -> usize {
        self.lower.min(self.size - 1 - column)
    }

    /// A column's entries above the diagonal.
    #[inline(always)]
    fn above<R: RealKind>(self, w: InArray<R>, column: usize) -> InArray<R> {
        let count = self.upper.min(column);
        w.part(self.index(column - count, column), count)
    }

    /// L U without pivoting. L has a unit diagonal.
    fn factor(self, w: OutArray<f64>) -> Result<()> {
        for column in 0..self.size {
            let (pivot, below) = (w.get(self.index(column, column)), self.below_mut(w, column));
            check_pivot(column, pivot)?;
            (0..below.len()).for_each(|i| below.set(i, below.get(i) / pivot));
            for right in column + 1..self.size.min(column + self.upper + 1) {
                let target = w.part(self.index(column, right), below.len() + 1);
                subtract_multiple(target.part(1, below.len()), target.get(0), *below);
            }
        }
        Ok(())
    }

    /// Solves with those factors.
    fn solve<R: RealKind>(self, w: InArray<R>, b: OutArray<f64>) {
        self.solve_lower(w, b);
        for column in (0..self.size).rev() {
            b.set(column, b.get(column) / w.get(self.index(column, column)));
            let above = self.above(w, column);
            subtract_multiple(b.part(column - above.len(), above.len()), b.get(column), above);
        }
    }

    #[inline(always)]
    fn solve_lower<R: RealKind>(self, w: InArray<R>, b: OutArray<f64>) {
        for column in 0..self.size {
            let below = self.below(w, column);
            subtract_multiple(b.part(column + 1, below.len()), b.get(column), below);
        }
    }

    /// Checks the factors as they were stored.
    fn check<R: RealKind>(self, name: &str, w: InArray<R>) -> Result<()> {
        (0..self.size).try_for_each(|column| {
            let (above, below) = (self.above(w, column).len(), self.below(w, column).len());
            check_result(name, w.part(self.index(column - above, column), above + 1 + below).iter())
        })
    }

    /// L D L'. A pivot is negligible if adding it to its original entry in `R` changes nothing.
    fn factor_symmetric<R: RealKind>(self, w: OutArray<f64>, originals: &mut [f64]) {
        (0..self.size).for_each(|i| originals[i] = w.get(self.index(i, i)));
        for (column, &original) in originals.iter().enumerate() {
            let (diagonal, below) = (self.index(column, column), self.below_mut(w, column));
            let pivot = w.get(diagonal);
            if R::narrow(pivot + original).into() <= original && original.is_finite() {
                w.part(diagonal, below.len() + 1).fill(0.0);
                continue;
            }
            let reciprocal = 1.0 / pivot;
            w.set(diagonal, reciprocal);
            for i in 0..below.len() {
                let (ratio, right) = (below.get(i) * reciprocal, column + 1 + i);
                let rest = below.part(i, below.len() - i);
                subtract_multiple(w.part(self.index(right, right), rest.len()), ratio, *rest);
                below.set(i, ratio);
            }
        }
    }
}

#[inline(always)]
pub(super) fn check_pivot(column: usize, pivot: f64) -> Result<()> {
    #[cold]
    fn refusal(column: usize, pivot: f64) -> Error {
        error!(Undetermined, "pivot {} is {}", column + 1, Number(pivot))
    }
    if pivot != 0.0 && pivot.is_finite() { Ok(()) } else { Err(refusal(column, pivot)) }
}

#[inline(always)]
fn subtract_multiple<R: RealKind>(target: OutArray<f64>, factor: f64, source: InArray<R>) {
    for (i, (value, source)) in target.iter().zip(source.iter()).enumerate() {
        target.set(i, value - factor * source);
    }
}

classic!(
    /// L U of a band matrix, in place and without pivoting; L has a unit diagonal. w is
    /// w(nroww,nrow), and A(i,j) is w(nbandu+1+i-j, j). A zero pivot is a failure.
    #[export(pppack)]
    unsafe fn banfac<R: RealKind>(
        w: Out<R>,
        nroww: In<Int>,
        nrow: In<Int>,
        nbandl: In<Int>,
        nbandu: In<Int>,
        iflag: Out<Int>,
    ) {
        iflag.put(flag(guarded(|| {
            let band = BandStorage::new(nroww, nrow, nbandl, nbandu)?;
            let w = w.array(band.len());
            in_double(w, |w| band.factor(w))?;
            band.check("w", *w)
        })));
    }
);

classic!(
    /// Solves for b(nrow) in place, with the factors from banfac.
    #[export(pppack)]
    unsafe fn banslv<R: RealKind>(
        w: In<R>,
        nroww: In<Int>,
        nrow: In<Int>,
        nbandl: In<Int>,
        nbandu: In<Int>,
        b: Out<R>,
    ) {
        solve_in_place(b.array(nrow.count()), |b| {
            let band = BandStorage::new(nroww, nrow, nbandl, nbandu)?;
            band.solve(w.array(band.len()), b);
            Ok(())
        });
    }
);

classic!(
    /// L D L' of a symmetric band matrix, in place. w is w(nbands,nrow), C(j+i-1,j) is w(i,j), and
    /// row 1 returns 1/D. A pivot that is negligible against its original entry has its column
    /// zeroed, so that its unknown comes out as 0. diag(nrow) is work.
    #[export(pppack)]
    unsafe fn bchfac<R: RealKind>(w: Out<R>, nbands: In<Int>, nrow: In<Int>, _diag: Out<R>) {
        let mut factors = w.array(0);
        let done = guarded(|| {
            let band = BandStorage::symmetric(nbands, nrow)?;
            factors = w.array(band.len());
            in_double(factors, |w| {
                with_scratch([band.size], |[originals]| {
                    band.factor_symmetric::<R>(w, originals);
                    Ok(())
                })
            })?;
            Ok(band.check("w", *factors))
        });
        conclude_marked(done, &[factors]);
    }
);

classic!(
    /// Solves for b(nrow) in place, with the factors from bchfac.
    #[export(pppack)]
    unsafe fn bchslv<R: RealKind>(w: In<R>, nbands: In<Int>, nrow: In<Int>, b: Out<R>) {
        solve_in_place(b.array(nrow.count()), |b| {
            let band = BandStorage::symmetric(nbands, nrow)?;
            let w = w.array(band.len());
            band.solve_lower(w, b);
            for row in (0..band.size).rev() {
                let below = band.below(w, row);
                let known = below.iter().zip(b.part(row + 1, below.len()).iter()).rev();
                let scaled = b.get(row) * w.get(band.index(row, row));
                b.set(row, known.fold(scaled, |rest, (factor, value)| rest - factor * value));
            }
            Ok(())
        });
    }
);

#[inline(always)]
fn solve_in_place<R: RealKind>(b: OutArray<R>, solve: impl FnOnce(OutArray<f64>) -> Result<()>) {
    conclude_marked(guarded(|| in_double(b, solve).map(|()| mark_spoiled("b", b))), &[b]);
}
