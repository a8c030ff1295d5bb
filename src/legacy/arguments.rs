//! Arguments by reference, in either precision.
//!
//! Old callers pass one array as both input and output, so an [`Array`] is a slice of cells, which
//! may overlap any other. Its length is what the routine needs, never more. Values are read and
//! written as doubles.

use crate::Result;
use crate::memory::collected;
use crate::simd::Pair;
use std::borrow::Cow;
use std::cell::Cell;
use std::slice;

/// `REAL*4` or `REAL*8`.
pub(super) trait Real: Copy + PartialOrd + Into<f64> + 'static {
    const IS_DOUBLE: bool;
    const NAN: Self;
    /// The largest finite value.
    const MAX: f64;

    /// The nearest value; beyond `MAX`, infinity.
    fn narrow(value: f64) -> Self;
}

macro_rules! real {
    ($real:ty) => {
        impl Real for $real {
            const IS_DOUBLE: bool = size_of::<$real>() == 8;
            const NAN: Self = <$real>::NAN;
            const MAX: f64 = <$real>::MAX as f64;

            #[inline(always)]
            fn narrow(value: f64) -> Self {
                value as $real
            }
        }
    };
}

real!(f32);
real!(f64);

/// Whether no value is NaN or infinite: only their exponent carries into the sign.
#[inline(always)]
pub(super) fn are_finite(values: impl Iterator<Item = f64>) -> bool {
    let carry = |value: f64| (value.to_bits() & f64::INFINITY.to_bits()) + (1 << 52);
    values.fold(0, |all, value| all | carry(value)) >> 63 == 0
}

/// The address of a scalar or of an array's first element.
#[derive(Clone, Copy)]
pub(super) struct Arg<T>(*mut T);

/// An `INTEGER` argument.
pub(super) type Int = Arg<i32>;

impl<T: Copy> Arg<T> {
    /// The address must hold a `T` if it is ever read or written as a scalar.
    #[inline(always)]
    pub(super) unsafe fn new(address: *mut ()) -> Self {
        Self(address.cast())
    }

    /// The first `len` elements, which the caller's array must have.
    #[inline(always)]
    pub(super) unsafe fn cells<'a>(self, len: usize) -> &'a [Cell<T>] {
        if len == 0 { &[] } else { slice::from_raw_parts(self.0.cast(), len) }
    }

    /// Stores a scalar as it is. It does no arithmetic, so it needs no guard.
    #[inline(always)]
    pub(super) fn put(self, value: T) {
        // SAFETY: promised to `new`.
        unsafe { self.0.write(value) }
    }
}

impl Int {
    #[inline(always)]
    pub(super) fn int(self) -> i32 {
        // SAFETY: promised to `new`.
        unsafe { self.0.read() }
    }

    /// The value as a length: 0 if it is negative.
    #[inline(always)]
    pub(super) fn count(self) -> usize {
        self.int().max(0) as usize
    }

    /// The value, which must be at least `least`.
    #[inline(always)]
    pub(super) fn at_least(self, name: &'static str, least: usize) -> Result<usize> {
        #[cold]
        fn too_small(name: &str, value: i32, least: usize) -> crate::Error {
            error!(BadSize, "{name} = {value} is less than {least}")
        }
        match self.int() {
            value if i64::from(value) >= least as i64 => Ok(value as usize),
            value => Err(too_small(name, value, least)),
        }
    }
}

impl<R: Real> Arg<R> {
    #[inline(always)]
    pub(super) fn get(self) -> f64 {
        // SAFETY: promised to `new`.
        unsafe { self.0.read() }.into()
    }

    #[inline(always)]
    pub(super) fn set(self, value: f64) {
        self.put(R::narrow(value));
    }

    /// The first `len` elements, which the caller's array must have.
    #[inline(always)]
    pub(super) unsafe fn array<'a>(self, len: usize) -> Array<'a, R> {
        Array(self.cells(len))
    }
}

/// A caller's array of reals, indexed from 0. It may overlap others.
#[derive(Clone, Copy)]
pub(super) struct Array<'a, R>(&'a [Cell<R>]);

impl<'a> Array<'a, f64> {
    /// A view of our own doubles, for code that also serves a caller's.
    #[inline(always)]
    pub(super) fn of(values: &'a mut [f64]) -> Self {
        Self(Cell::from_mut(values).as_slice_of_cells())
    }
}

impl<'a, R: Real> Array<'a, R> {
    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub(super) fn get(self, i: usize) -> f64 {
        self.0[i].get().into()
    }

    /// Elements `i` and `i + 1`.
    #[inline(always)]
    pub(super) fn pair(self, i: usize) -> Pair {
        let two = &self.0[i..i + 2];
        Pair::new(two[0].get().into(), two[1].get().into())
    }

    /// The elements two at a time, less an odd one at the end.
    #[inline(always)]
    pub(super) fn pairs(self) -> impl Iterator<Item = Pair> {
        self.0.as_chunks().0.iter().map(|[a, b]| Pair::new(a.get().into(), b.get().into()))
    }

    #[inline(always)]
    pub(super) fn address(self) -> usize {
        self.0.as_ptr().addr()
    }

    #[inline(always)]
    pub(super) fn set(self, i: usize, value: f64) {
        self.0[i].set(R::narrow(value));
    }

    /// The `len` elements from `start` on.
    #[inline(always)]
    pub(super) fn part(self, start: usize, len: usize) -> Self {
        Self(&self.0[start..][..len])
    }

    #[inline(always)]
    pub(super) fn iter(self) -> impl DoubleEndedIterator<Item = f64> + ExactSizeIterator + Clone {
        self.0.iter().map(|cell| cell.get().into())
    }

    /// The number of leading elements that pass a test, by bisection.
    #[inline(always)]
    pub(super) fn partition_point(self, passes: impl Fn(f64) -> bool) -> usize {
        self.0.partition_point(|cell| passes(cell.get().into()))
    }

    /// Fills `values` from the elements at `start` and after.
    #[inline(always)]
    pub(super) fn load(self, start: usize, values: &mut [f64]) {
        let part = self.part(start, values.len());
        values.iter_mut().zip(part.iter()).for_each(|(value, element)| *value = element);
    }

    /// Writes `values` to the elements at `start` and after.
    #[inline(always)]
    pub(super) fn store(self, start: usize, values: &[f64]) {
        let part = self.part(start, values.len());
        part.0.iter().zip(values).for_each(|(cell, &value)| cell.set(R::narrow(value)));
    }

    /// Copies an array of the same length, which may overlap this one.
    #[inline(always)]
    pub(super) fn copy_from(self, source: Self) {
        assert_eq!(self.len(), source.len());
        // SAFETY: both are valid for this length, and cells may be written through a shared slice.
        unsafe { self.0.as_ptr().cast_mut().copy_from(source.0.as_ptr(), self.len()) }
    }

    /// Copies an array that is one shorter, and may start at the same place, with element `i` twice.
    #[inline(always)]
    pub(super) fn copy_repeating(self, source: Self, i: usize) {
        // Holding each pair back keeps these short loops from becoming calls.
        let copy = |(to, from): (&[Cell<R>; 2], &[Cell<R>; 2])| {
            let pair = Pair::new(from[0].get().into(), from[1].get().into()).held_back();
            (0..2).for_each(|j| to[j].set(R::narrow(pair.to_array()[j])));
        };
        let (repeated, after) = (source.0[i].get(), &source.0[i..]);
        let targets = self.0[i + 1..][..after.len()].as_rchunks().1;
        targets.iter().zip(after.as_rchunks().1).rev().for_each(copy);
        self.0[..=i].as_chunks().0.iter().zip(source.0[..=i].as_chunks().0).for_each(copy);
        self.0[i].set(repeated);
        self.0[i + 1].set(repeated);
    }

    #[inline(always)]
    pub(super) fn fill(self, value: f64) {
        self.0.iter().for_each(|cell| cell.set(R::narrow(value)));
    }

    /// The result of a failure that has no flag. It does no arithmetic, so it needs no guard.
    #[cold]
    pub(super) fn fill_nan(self) {
        self.0.iter().for_each(|cell| cell.set(R::NAN));
    }

    /// Whether no element is NaN or infinite.
    #[inline(always)]
    pub(super) fn is_finite(self) -> bool {
        are_finite(self.iter())
    }

    #[inline(always)]
    pub(super) fn overlaps(self, other: Array<R>) -> bool {
        let (ours, theirs) = (self.0.as_ptr_range(), other.0.as_ptr_range());
        ours.start < theirs.end && theirs.start < ours.end
    }

    /// The same view, if the elements are doubles.
    #[inline(always)]
    pub(super) fn as_double(self) -> Option<Array<'a, f64>> {
        // SAFETY: `R` is `f64`.
        R::IS_DOUBLE
            .then(|| Array(unsafe { slice::from_raw_parts(self.0.as_ptr().cast(), self.len()) }))
    }

    pub(super) fn copied(self) -> Result<Vec<f64>> {
        collected(self.iter())
    }

    /// The elements as a slice for the core: in place if they are doubles, else a copy.
    /// Nothing that overlaps them may be written while the slice lives.
    #[inline(always)]
    pub(super) unsafe fn doubles(self) -> Result<Cow<'a, [f64]>> {
        if R::IS_DOUBLE {
            Ok(Cow::Borrowed(slice::from_raw_parts(self.0.as_ptr().cast(), self.len())))
        } else {
            self.copied().map(Cow::Owned)
        }
    }

    /// As [`Self::doubles`], with the copy in `buffer`, which has the same length.
    #[inline(always)]
    pub(super) unsafe fn borrowed_or_loaded(self, buffer: &'a mut [f64]) -> &'a [f64] {
        if R::IS_DOUBLE {
            return slice::from_raw_parts(self.0.as_ptr().cast(), self.len());
        }
        self.load(0, buffer);
        buffer
    }

    /// The elements for the core to write in place, if they are doubles.
    /// Nothing that overlaps them may be read or written while the slice lives.
    #[inline(always)]
    pub(super) unsafe fn doubles_mut(self) -> Option<&'a mut [f64]> {
        let start = self.0.as_ptr().cast_mut().cast();
        R::IS_DOUBLE.then(|| slice::from_raw_parts_mut(start, self.len()))
    }
}
