//! From the caller's pointers to checked slices and structs, and back.

use super::guard::{announce, guard, guard_with_status};
use crate::capi::status::shinai_status;
use crate::limits::{MAX_DEGREE, array_len, check_dim};
use crate::memory::copied;
use crate::spline::storage::Origin;
use crate::{Data, Result, Shortfall};
use libc::c_int;
use std::alloc::{Layout, alloc};
use std::borrow::Cow;
use std::slice;

/// No struct will grow to this, so a larger `size` was never set.
const MAX_STRUCT_SIZE: usize = 4096;

#[inline]
pub(crate) fn check_pointer<T>(name: &str, pointer: *const T) -> Result<()> {
    ensure!(!pointer.is_null(), NullPointer, "{name} is NULL");
    ensure!(pointer.is_aligned(), BadValue, "{name} is not aligned for its type");
    Ok(())
}

/// One test for both: only in an aligned pointer that is not null is the lowest set bit that high.
#[inline(always)]
fn is_valid<T>(pointer: *const T) -> bool {
    pointer.addr() & pointer.addr().wrapping_neg() >= align_of::<T>()
}

/// What a pointer that is neither null nor misaligned points to.
#[inline(always)]
pub(crate) unsafe fn valid<'a, T>(pointer: *const T) -> Option<&'a T> {
    if is_valid(pointer) { Some(unsafe { &*pointer }) } else { None }
}

/// The output of `terms` derivatives, if it is valid and has the room.
#[inline(always)]
pub(crate) unsafe fn room<'a>(
    out: *mut f64,
    capacity: usize,
    terms: usize,
    dim: usize,
) -> Option<&'a mut [f64]> {
    let has_room = is_valid(out) && terms * dim <= capacity;
    if has_room { Some(unsafe { slice::from_raw_parts_mut(out, terms * dim) }) } else { None }
}

/// The spline behind a handle, unless that is not [`valid`] or another process packed it.
/// `T` starts with an [`Origin`].
#[inline(always)]
pub(crate) unsafe fn usable<'a, T>(handle: *const T) -> Option<&'a T> {
    if unsafe { valid(handle.cast::<Origin>()) }?.is_here() {
        Some(unsafe { &*handle })
    } else {
        None
    }
}

/// [`usable`], for a required handle.
#[inline]
pub(crate) unsafe fn object<'a, T>(name: &str, handle: *const T) -> Result<&'a T> {
    check_pointer(name, handle)?;
    unsafe { usable(handle) }.ok_or_else(|| {
        error!(
            BadValue,
            "{name} was packed by another process, or is no {name}: to move one, call \
             shinai_{name}_save and shinai_{name}_load"
        )
    })
}

/// A required array, which may be null if it is empty. `len` has passed [`array_len`].
#[inline]
pub(crate) unsafe fn input<'a, T>(name: &str, pointer: *const T, len: usize) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_pointer(name, pointer)?;
    Ok(unsafe { slice::from_raw_parts(pointer, len) })
}

/// An array that may be null.
pub(crate) unsafe fn optional<'a, T>(
    name: &str,
    pointer: *const T,
    len: usize,
) -> Result<Option<&'a [T]>> {
    (!pointer.is_null()).then(|| unsafe { input(name, pointer, len) }).transpose()
}

/// A required array to write to. No slice of an input that it [`overlaps`] may be in use.
#[inline]
pub(crate) unsafe fn output<'a, T>(name: &str, pointer: *mut T, len: usize) -> Result<&'a mut [T]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check_pointer(name, pointer)?;
    Ok(unsafe { slice::from_raw_parts_mut(pointer, len) })
}

/// Whether an input shares memory with an output of `len` values.
#[inline]
pub(crate) fn overlaps<T>(input: &[T], output: *const T, len: usize) -> bool {
    let range = input.as_ptr_range();
    range.start < output.wrapping_add(len) && output < range.end
}

/// Queries that stay valid while `len` values are written to `z`.
#[inline]
pub(crate) fn apart(queries: &[f64], z: *mut f64, len: usize) -> Result<Cow<'_, [f64]>> {
    Ok(if overlaps(queries, z, len) { copied(queries)?.into() } else { queries.into() })
}

/// The arguments that every curve method starts with.
pub(crate) unsafe fn data<'a>(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
) -> Result<Data<'a>> {
    check_dim(dim)?;
    let len = array_len("n", n, dim)?;
    unsafe {
        let (x, y) = (optional("x", x, n)?, input("y", y, len)?);
        Ok(Data { x, y, dim, sigma: optional("sigma", sigma, n)? })
    }
}

/// A degree argument. Each method checks its own least degree.
pub(crate) fn degree_from(degree: c_int) -> Result<usize> {
    ensure!(degree >= 0, BadDegree, "degree = {degree} is negative");
    ensure!(degree as usize <= MAX_DEGREE, BadDegree, "degree = {degree} is above {MAX_DEGREE}");
    Ok(degree as usize)
}

/// The order of a derivative.
#[inline]
pub(crate) fn order_from(name: &str, order: c_int) -> Result<usize> {
    usize::try_from(order).map_err(|_| error!(BadValue, "{name} = {order} is negative"))
}

/// A `#[repr(C)]` struct that starts with its size.
///
/// # Safety
/// It has no padding, and every bit pattern, zero among them, is a valid value.
pub(crate) unsafe trait SizedStruct: Copy {}

pub(crate) unsafe fn stated_size<T: SizedStruct>(name: &str, pointer: *const T) -> Result<usize> {
    check_pointer(name, pointer)?;
    let size = unsafe { pointer.cast::<usize>().read() };
    ensure!(
        (size_of::<usize>()..=MAX_STRUCT_SIZE).contains(&size) && size % size_of::<usize>() == 0,
        BadSize,
        "{name}->size = {size} is not the size of a struct: set it to sizeof *{name}"
    );
    Ok(size)
}

/// The caller's options. What a null or shorter struct lacks is zero, which is the default.
/// A longer one, from a later header, may not set what this release does not know.
pub(crate) unsafe fn read_options<T: SizedStruct>(pointer: *const T) -> Result<T> {
    let mut options: T = unsafe { std::mem::zeroed() };
    if pointer.is_null() {
        return Ok(options);
    }
    let size = unsafe { stated_size("options", pointer) }?;
    let bytes = unsafe { slice::from_raw_parts(pointer.cast::<u8>(), size) };
    let (known, unknown) = bytes.split_at(size.min(size_of::<T>()));
    if let Some(offset) = unknown.iter().position(|&byte| byte != 0) {
        let offset = known.len() + offset;
        return Err(error!(
            BadOption,
            "options sets a field, at byte {offset}, of a later release"
        ));
    }
    unsafe { known.as_ptr().copy_to_nonoverlapping((&raw mut options).cast(), known.len()) };
    Ok(options)
}

/// Fills as much of the caller's struct as it has, and zeroes the rest. Its size is kept.
pub(crate) unsafe fn write_sized<T: SizedStruct>(name: &str, value: T, out: *mut T) -> Result<()> {
    unsafe {
        let size = stated_size(name, out)?;
        out.cast::<u8>().write_bytes(0, size);
        out.cast::<u8>().copy_from((&raw const value).cast(), size.min(size_of::<T>()));
        out.cast::<usize>().write(size);
    }
    Ok(())
}

/// The convention for results whose length the caller cannot know: `*count` gets the number of
/// items, and each array of `(name, values, out)` its values if `capacity` items are enough.
/// Null arrays are skipped, so passing only those asks for the count.
pub(crate) unsafe fn write_items(
    items: usize,
    arrays: &[(&str, &[f64], *mut f64)],
    capacity: usize,
    count: *mut usize,
) -> Result<()> {
    if !count.is_null() {
        unsafe { output("count", count, 1)?[0] = items };
    }
    let wanted = || arrays.iter().filter(|(_, _, out)| !out.is_null());
    if let Some((name, ..)) = arrays.first().filter(|_| wanted().count() == 0) {
        let asks_for_count = capacity == 0 && !count.is_null();
        ensure!(asks_for_count || items == 0, NullPointer, "{name} is NULL");
    }
    for &(name, _, out) in wanted() {
        check_capacity(name, capacity, items)?;
        check_pointer(name, out)?;
    }
    for &(name, values, out) in wanted() {
        unsafe { output(name, out, values.len()) }?.copy_from_slice(values);
    }
    Ok(())
}

/// Writes results whose length the caller knows. The first array is required.
pub(crate) unsafe fn write_all(arrays: &[(&str, &[f64], *mut f64)]) -> Result<()> {
    let (name, values, out) = arrays[0];
    unsafe {
        output(name, out, values.len())?;
        write_items(0, arrays, 0, std::ptr::null_mut())
    }
}

/// [`write_items`] for one array of `width` values to an item.
pub(crate) unsafe fn write_array(
    name: &str,
    values: &[f64],
    width: usize,
    capacity: usize,
    out: *mut f64,
    count: *mut usize,
) -> Result<()> {
    unsafe { write_items(values.len() / width, &[(name, values, out)], capacity, count) }
}

/// Writes the integers that go with a list, once [`write_items`] has accepted it.
pub(crate) unsafe fn write_integers(
    name: &str,
    values: impl ExactSizeIterator<Item = i32>,
    capacity: usize,
    out: *mut i32,
) -> Result<()> {
    if !out.is_null() {
        check_capacity(name, capacity, values.len())?;
        let out = unsafe { output(name, out, values.len()) }?;
        out.iter_mut().zip(values).for_each(|(out, value)| *out = value);
    }
    Ok(())
}

pub(crate) fn check_capacity(name: &str, capacity: usize, items: usize) -> Result<()> {
    ensure!(capacity >= items, BufferTooSmall, "capacity = {capacity}, but {name} needs {items}");
    Ok(())
}

/// What C holds by an opaque pointer, and frees as a `Box`.
pub(crate) trait Handle {
    /// What the methods return.
    type Inner;
    fn wrap(inner: Self::Inner) -> Self;
    fn shortfall(&self) -> Option<&Shortfall>;
}

/// Moves a result to the heap, or fails without aborting.
pub(crate) fn into_handle<H: Handle>(inner: H::Inner) -> Result<*mut H> {
    const { assert!(size_of::<H>() > 0) };
    // SAFETY: the layout is not empty, and the memory is written before it is read.
    unsafe {
        let handle = alloc(Layout::new::<H>()).cast::<H>();
        ensure!(!handle.is_null(), OutOfMemory, "out of memory for the handle");
        handle.write(H::wrap(inner));
        Ok(handle)
    }
}

/// The guard of an export that makes a handle: `*out` is the result, or null if there is none.
pub(crate) unsafe fn deliver<H: Handle>(
    out: *mut *mut H,
    make: impl FnOnce() -> Result<H::Inner>,
) -> shinai_status {
    guard_with_status(|| unsafe {
        check_pointer("out", out)?;
        out.write(std::ptr::null_mut());
        let handle = into_handle::<H>(make()?)?;
        out.write(handle);
        Ok(announce((*handle).shortfall()))
    })
}

/// As [`deliver`], for the two parts of a split. After a failure both are null.
pub(crate) unsafe fn deliver_parts<H: Handle>(
    before: *mut *mut H,
    after: *mut *mut H,
    make: impl FnOnce() -> Result<[H::Inner; 2]>,
) -> shinai_status {
    guard(|| unsafe {
        let outs = [("before", before), ("after", after)];
        let clear = |(name, out): (&str, *mut *mut H)| {
            check_pointer(name, out).map(|()| out.write(std::ptr::null_mut()))
        };
        outs.map(clear).into_iter().try_for_each(|check| check)?;
        ensure!(before != after, BadValue, "before and after are the same pointer");
        let [first, second] = make()?;
        let first = Box::from_raw(into_handle::<H>(first)?);
        after.write(into_handle(second)?);
        before.write(Box::into_raw(first));
        Ok(())
    })
}
