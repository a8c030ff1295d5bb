//! The types of a classic routine's arguments, which all go by reference.
//!
//! [`In`] is a `const` pointer in C, and has no way to write. [`Out`] may be read and written.

use super::arrays::{InArray, OutArray};
use super::real::RealKind;
use crate::Result;
use std::cell::Cell;
use std::ops::Deref;
use std::slice;

/// `INTEGER`.
pub type Int = libc::c_int;

/// `LOGICAL`, an `int` in C.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Logical(Int);

impl Logical {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    /// Compilers differ on the value of `.TRUE.`, and agree that `.FALSE.` is 0.
    #[inline(always)]
    pub fn is_true(self) -> bool {
        self.0 != 0
    }
}

/// An `EXTERNAL` real function of one real.
pub type External<R> = unsafe extern "C" fn(*const R) -> R;

/// The address of a scalar or of an array's first element, which is only read.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct In<T>(*const T);

/// An address that may be written too. `*argument` is its [`In`].
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Out<T>(In<T>);

/// A type that a routine may take, and what stands for it in the export.
pub trait Argument {
    type Raw;

    /// An address must hold its type if it is ever read or written as a scalar.
    unsafe fn from_raw(raw: Self::Raw) -> Self;
}

impl<T> Argument for In<T> {
    type Raw = *const T;

    #[inline(always)]
    unsafe fn from_raw(raw: *const T) -> Self {
        Self(raw)
    }
}

impl<T> Argument for Out<T> {
    type Raw = *mut T;

    #[inline(always)]
    unsafe fn from_raw(raw: *mut T) -> Self {
        Self(In(raw))
    }
}

impl<R> Argument for External<R> {
    type Raw = Self;

    #[inline(always)]
    unsafe fn from_raw(raw: Self) -> Self {
        raw
    }
}

impl<T> Deref for Out<T> {
    type Target = In<T>;

    #[inline(always)]
    fn deref(&self) -> &In<T> {
        &self.0
    }
}

impl<T: Copy> In<T> {
    /// A constant as an argument.
    #[inline(always)]
    pub fn of(value: &'static T) -> Self {
        Self(value)
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.addr()
    }

    /// The scalar as it is.
    #[inline(always)]
    pub fn read(self) -> T {
        // SAFETY: promised to `from_raw`.
        unsafe { self.0.read() }
    }

    /// The address of element `i`, which the caller's array must have.
    #[inline(always)]
    pub unsafe fn element(self, i: usize) -> Self {
        Self(self.0.add(i))
    }

    /// Private, since cells can be written.
    #[inline(always)]
    unsafe fn as_cells<'a>(self, len: usize) -> &'a [Cell<T>] {
        if len == 0 { &[] } else { slice::from_raw_parts(self.0.cast(), len) }
    }
}

impl<T: Copy> Out<T> {
    /// The first `len` elements, which the caller's array must have.
    #[inline(always)]
    pub unsafe fn cells<'a>(self, len: usize) -> &'a [Cell<T>] {
        self.0.as_cells(len)
    }

    /// The address of element `i`, which the caller's array must have.
    #[inline(always)]
    pub unsafe fn element(self, i: usize) -> Self {
        Self(self.0.element(i))
    }

    /// Stores a scalar as it is. It does no arithmetic, so it needs no guard.
    #[inline(always)]
    pub fn put(self, value: T) {
        // SAFETY: promised to `from_raw`, which was given a `*mut T`.
        unsafe { self.0.0.cast_mut().write(value) }
    }
}

impl In<Int> {
    #[inline(always)]
    pub fn int(self) -> Int {
        self.read()
    }

    /// The first `LEN` elements, which the caller's array must have.
    pub unsafe fn ints<const LEN: usize>(self) -> [Int; LEN] {
        std::array::from_fn(|i| self.as_cells(LEN)[i].get())
    }

    /// The value as a length: 0 if it is negative.
    #[inline(always)]
    pub fn count(self) -> usize {
        self.int().max(0) as usize
    }

    /// The value, which must be at least `least`.
    #[inline(always)]
    pub fn at_least(self, name: &'static str, least: usize) -> Result<usize> {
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

impl<R: RealKind> In<R> {
    #[inline(always)]
    pub fn get(self) -> f64 {
        self.read().into()
    }

    /// The first `len` elements, which the caller's array must have.
    #[inline(always)]
    pub unsafe fn array<'a>(self, len: usize) -> InArray<'a, R> {
        InArray::new(self.as_cells(len))
    }
}

impl<R: RealKind> Out<R> {
    #[inline(always)]
    pub fn set(self, value: f64) {
        self.put(R::narrow(value));
    }

    /// The first `len` elements, which the caller's array must have.
    #[inline(always)]
    pub unsafe fn array<'a>(self, len: usize) -> OutArray<'a, R> {
        OutArray::new(self.cells(len))
    }
}
