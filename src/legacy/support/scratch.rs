//! Work space in double precision: on the stack when it is small, so that tiny calls never allocate.
//!
//! The callers' own work arrays would round in `REAL*4`, and may alias their other arguments.

use super::arrays::OutArray;
use super::real::RealKind;
use crate::Result;
use crate::memory::zeros;
use std::mem::MaybeUninit;

const ON_STACK: usize = 400;

/// Runs `body` with zeroed arrays of the given lengths.
#[inline(always)]
pub fn with_scratch<const N: usize, T>(
    lengths: [usize; N],
    body: impl FnOnce([&mut [f64]; N]) -> Result<T>,
) -> Result<T> {
    let total = lengths.iter().fold(0usize, |total, &len| total.saturating_add(len));
    let mut stack = [MaybeUninit::uninit(); ON_STACK];
    let mut heap;
    let mut rest: &mut [f64] = if total <= ON_STACK {
        stack[..total].fill(MaybeUninit::new(0.0));
        // SAFETY: these have just been written.
        unsafe { std::slice::from_raw_parts_mut(stack.as_mut_ptr().cast(), total) }
    } else {
        heap = zeros(total)?;
        &mut heap
    };
    let mut parts: [&mut [f64]; N] = std::array::from_fn(|_| Default::default());
    for (part, len) in parts.iter_mut().zip(lengths) {
        (*part, rest) = rest.split_at_mut(len);
    }
    body(parts)
}

/// Runs `body` on the array itself if it is double, and else on a copy that is rounded back.
#[inline(always)]
pub fn in_double<R: RealKind>(
    array: OutArray<R>,
    body: impl FnOnce(OutArray<f64>) -> Result<()>,
) -> Result<()> {
    if let Some(doubles) = array.as_double() {
        return body(doubles);
    }
    with_scratch([array.len()], |[copy]| {
        array.load(0, copy);
        let outcome = body(OutArray::of(copy));
        array.store(0, copy);
        outcome
    })
}
