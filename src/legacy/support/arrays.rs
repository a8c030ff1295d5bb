//! A caller's arrays of reals, indexed from 0, and read and written as doubles.
//!
//! Old callers pass one array as both input and output, so each is a slice of cells, which may
//! overlap any other. Its length is what the routine needs, never more.

use super::real::{RealKind, are_finite};
use crate::Result;
use crate::memory::collected;
use crate::simd::Pair;
use std::borrow::Cow;
use std::cell::Cell;
use std::hint::select_unpredictable;
use std::ops::Deref;
use std::slice;

/// An array that is only read.
#[derive(Clone, Copy)]
pub struct InArray<'a, R>(&'a [Cell<R>]);

/// An array that may be written too. `*array` is its [`InArray`].
#[derive(Clone, Copy)]
pub struct OutArray<'a, R>(InArray<'a, R>);

impl<'a, R> Deref for OutArray<'a, R> {
    type Target = InArray<'a, R>;

    #[inline(always)]
    fn deref(&self) -> &InArray<'a, R> {
        &self.0
    }
}

impl<'a, R: RealKind> InArray<'a, R> {
    #[inline(always)]
    pub(super) fn new(cells: &'a [Cell<R>]) -> Self {
        Self(cells)
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn get(self, i: usize) -> f64 {
        self.0[i].get().into()
    }

    /// Elements `i` and `i + 1`.
    #[inline(always)]
    pub fn pair(self, i: usize) -> Pair {
        let two = &self.0[i..i + 2];
        Pair::new(two[0].get().into(), two[1].get().into())
    }

    /// The elements two at a time, less an odd one at the end.
    #[inline(always)]
    pub fn pairs(self) -> impl Iterator<Item = Pair> {
        self.0.as_chunks().0.iter().map(|[a, b]| Pair::new(a.get().into(), b.get().into()))
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.as_ptr().addr()
    }

    /// The `len` elements from `start` on.
    #[inline(always)]
    pub fn part(self, start: usize, len: usize) -> Self {
        Self(&self.0[start..][..len])
    }

    #[inline(always)]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = f64> + ExactSizeIterator + Clone {
        self.0.iter().map(|cell| cell.get().into())
    }

    /// The number of leading elements that pass a test, by bisection.
    #[inline(always)]
    pub fn partition_point(self, passes: impl Fn(f64) -> bool) -> usize {
        self.0.partition_point(|cell| passes(cell.get().into()))
    }

    /// The last element that passes a test, or 0, where those that pass come first. Three probes
    /// that do not wait for each other quarter the range, in less time than two that halve it.
    #[inline(always)]
    pub fn last_passing(self, passes: impl Fn(f64) -> bool) -> usize {
        let (mut base, mut size) = (0, self.len());
        let probe = |i: usize, otherwise: usize| {
            // SAFETY: `i` is below `base + size`, which never grows.
            let value = unsafe { self.0.get_unchecked(i) }.get().into();
            select_unpredictable(passes(value), i, otherwise)
        };
        while size >= 4 {
            let quarter = size / 4;
            base = (1..4).fold(base, |found, step| probe(base + step * quarter, found));
            size -= 3 * quarter;
        }
        if size == 0 { 0 } else { probe(base + size - 1, probe(base + size / 2, base)) }
    }

    /// Fills `values` from the elements at `start` and after.
    #[inline(always)]
    pub fn load(self, start: usize, values: &mut [f64]) {
        let part = self.part(start, values.len());
        for i in 0..values.len() {
            values[i] = part.get(i);
        }
    }

    /// Whether no element is NaN or infinite.
    #[inline(always)]
    pub fn is_finite(self) -> bool {
        are_finite(self.iter())
    }

    #[inline(always)]
    pub fn overlaps(self, other: InArray<R>) -> bool {
        let (ours, theirs) = (self.0.as_ptr_range(), other.0.as_ptr_range());
        ours.start < theirs.end && theirs.start < ours.end
    }

    pub fn copied(self) -> Result<Vec<f64>> {
        collected(self.iter())
    }

    /// The elements as a slice for the core: in place if they are doubles, else a copy.
    /// Nothing that overlaps them may be written while the slice lives.
    #[inline(always)]
    pub unsafe fn doubles(self) -> Result<Cow<'a, [f64]>> {
        if R::IS_DOUBLE {
            Ok(Cow::Borrowed(slice::from_raw_parts(self.0.as_ptr().cast(), self.len())))
        } else {
            self.copied().map(Cow::Owned)
        }
    }

    /// As [`Self::doubles`], with the copy in `buffer`, which has the same length.
    #[inline(always)]
    pub unsafe fn borrowed_or_loaded(self, buffer: &'a mut [f64]) -> &'a [f64] {
        if R::IS_DOUBLE {
            return slice::from_raw_parts(self.0.as_ptr().cast(), self.len());
        }
        self.load(0, buffer);
        buffer
    }
}

impl<'a> OutArray<'a, f64> {
    /// A view of our own doubles, for code that also serves a caller's.
    #[inline(always)]
    pub fn of(values: &'a mut [f64]) -> Self {
        Self::new(Cell::from_mut(values).as_slice_of_cells())
    }
}

impl<'a, R: RealKind> OutArray<'a, R> {
    #[inline(always)]
    pub(super) fn new(cells: &'a [Cell<R>]) -> Self {
        Self(InArray(cells))
    }

    /// The `len` elements from `start` on.
    #[inline(always)]
    pub fn part(self, start: usize, len: usize) -> Self {
        Self(self.0.part(start, len))
    }

    #[inline(always)]
    pub fn set(self, i: usize, value: f64) {
        self.0.0[i].set(R::narrow(value));
    }

    /// Writes `values` to the elements at `start` and after.
    #[inline(always)]
    pub fn store(self, start: usize, values: &[f64]) {
        let part = self.part(start, values.len());
        for i in 0..values.len() {
            part.set(i, values[i]);
        }
    }

    /// Copies an array of the same length, which may overlap this one.
    #[inline(always)]
    pub fn copy_from(self, source: InArray<R>) {
        assert_eq!(self.len(), source.len());
        // SAFETY: both are valid for this length, and cells may be written through a shared slice.
        unsafe { self.0.0.as_ptr().cast_mut().copy_from(source.0.as_ptr(), self.len()) }
    }

    /// Copies an array that is one shorter, and may start at the same place, with element `i` twice.
    #[inline(always)]
    pub fn copy_repeating(self, source: InArray<R>, i: usize) {
        // Holding each pair back keeps these short loops from becoming calls.
        let copy = |(to, from): (&[Cell<R>; 2], &[Cell<R>; 2])| {
            let pair = Pair::new(from[0].get().into(), from[1].get().into()).held_back();
            (0..2).for_each(|j| to[j].set(R::narrow(pair.to_array()[j])));
        };
        let (repeated, after) = (source.0[i].get(), &source.0[i..]);
        let targets = self.0.0[i + 1..][..after.len()].as_rchunks().1;
        targets.iter().zip(after.as_rchunks().1).rev().for_each(copy);
        self.0.0[..=i].as_chunks().0.iter().zip(source.0[..=i].as_chunks().0).for_each(copy);
        self.0.0[i].set(repeated);
        self.0.0[i + 1].set(repeated);
    }

    #[inline(always)]
    pub fn fill(self, value: f64) {
        self.0.0.iter().for_each(|cell| cell.set(R::narrow(value)));
    }

    /// The result of a failure that has no flag. It does no arithmetic, so it needs no guard.
    #[cold]
    pub fn fill_nan(self) {
        self.0.0.iter().for_each(|cell| cell.set(R::NAN));
    }

    /// The same view, if the elements are doubles.
    #[inline(always)]
    pub fn as_double(self) -> Option<OutArray<'a, f64>> {
        // SAFETY: `R` is `f64`.
        R::IS_DOUBLE.then(|| {
            OutArray::new(unsafe { slice::from_raw_parts(self.0.0.as_ptr().cast(), self.len()) })
        })
    }

    /// The elements for the core to write in place, if they are doubles.
    /// Nothing that overlaps them may be read or written while the slice lives.
    #[inline(always)]
    pub unsafe fn doubles_mut(self) -> Option<&'a mut [f64]> {
        let start = self.0.0.as_ptr().cast_mut().cast();
        R::IS_DOUBLE.then(|| slice::from_raw_parts_mut(start, self.len()))
    }
}
