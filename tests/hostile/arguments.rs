//! Arguments that are usually ordinary and now and then hostile.
//!
//! An array always has the length that its counts state, unless those are absurd: then it has one
//! value, and the library must refuse the counts before it reads.

use crate::case::{Case, Content};
use shinai::capi::choices::shinai_progress;
use std::ffi::{c_int, c_void};
use std::fmt::Debug;
use std::ptr::{null, null_mut};

const SPECIAL: [f64; 18] = [
    f64::NAN,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::MAX,
    f64::MIN,
    1e300,
    -1e300,
    1e155,
    1e16,
    1e-16,
    1e-160,
    1e-300,
    f64::MIN_POSITIVE,
    5e-324,
    -1e-310,
    0.0,
    -0.0,
    -1.0,
];

const SCALES: [f64; 10] = [1e-320, 1e-300, 1e-160, 1e-30, 1e-8, 1e8, 1e30, 1e160, 1e300, 1e308];

const ABSURD: [usize; 6] =
    [usize::MAX, usize::MAX - 1, usize::MAX / 2, usize::MAX / 8 + 2, 1 << 40, 1 << 31];

pub fn len(count: usize, width: usize) -> usize {
    count.checked_mul(width).filter(|&len| len.max(count) < 1 << 24).unwrap_or(1)
}

/// The options as a call that succeeded has read them: zero beyond their size.
pub fn as_read<T: Copy>(options: *const T) -> T {
    let mut read: T = unsafe { std::mem::zeroed() };
    if !options.is_null() {
        let size = unsafe { options.cast::<usize>().read() }.min(size_of::<T>());
        unsafe { (&raw mut read).cast::<u8>().copy_from(options.cast(), size) };
    }
    read
}

impl Case {
    pub fn below(&self, bound: usize) -> usize {
        self.random.borrow_mut().below(bound)
    }

    pub fn between(&self, low: f64, high: f64) -> f64 {
        self.random.borrow_mut().between(low, high)
    }

    pub fn chance(&self, share: f64) -> bool {
        self.between(0.0, 1.0) < share
    }

    pub fn pick<T: Copy>(&self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// For what the library can only refuse. That teaches less than extreme data, so it is rarer.
    fn is_broken(&self) -> bool {
        self.chance(self.hostility / 6.0)
    }

    fn is_extreme(&self) -> bool {
        self.chance(2.0 * self.hostility)
    }

    pub fn count(&self, least: usize, most: usize) -> usize {
        match () {
            _ if self.is_broken() => self.pick(&ABSURD),
            _ if self.chance(self.hostility) => self.below(4),
            _ => least + self.below(most - least + 1),
        }
    }

    pub fn dim(&self) -> usize {
        if self.is_broken() {
            self.pick(&[0, usize::MAX, 1 << 32])
        } else {
            self.pick(&[1, 1, 1, 2, 2, 3, 9])
        }
    }

    pub fn integer(&self, ordinary: c_int) -> c_int {
        if self.is_broken() { self.pick(&[-1, 64, 1000, c_int::MAX, c_int::MIN]) } else { ordinary }
    }

    pub fn degree(&self) -> c_int {
        let choices: &[c_int] = if self.is_extreme() {
            &[0, 0, 1, 1, 6, 7, 7, 8, 10, 15, 25, 63]
        } else {
            &[1, 2, 3, 3, 3, 4, 5]
        };
        self.integer(self.pick(choices))
    }

    /// One of `count` constants from 0; half the time the default.
    pub fn choice(&self, count: usize) -> i32 {
        self.integer(if self.chance(0.5) { 0 } else { self.below(count) as i32 })
    }

    pub fn real(&self, ordinary: f64) -> f64 {
        if self.chance(self.hostility) { self.pick(&SPECIAL) } else { ordinary }
    }

    /// A positive number of any size between the two powers of ten.
    pub fn magnitude(&self, low: f64, high: f64) -> f64 {
        self.real(10f64.powf(self.between(low, high)))
    }

    /// An option that is mostly left at its default of zero.
    pub fn sometimes<T: Default>(&self, value: impl FnOnce() -> T) -> T {
        if self.chance(if self.is_calm { 0.06 } else { 0.2 }) { value() } else { T::default() }
    }

    /// Rescales, shifts or poisons an array, now and then.
    pub fn distort(&self, mut values: Vec<f64>) -> Vec<f64> {
        if self.is_extreme() {
            let scale = self.pick(&SCALES);
            values.iter_mut().for_each(|value| *value *= scale);
        }
        if self.chance(self.hostility) {
            let origin = self.pick(&[1.7e9, -1e15, -0.5, 1e300]);
            values.iter_mut().for_each(|value| *value += origin);
        }
        while !values.is_empty() && self.chance(self.hostility) {
            let index = self.below(values.len());
            values[index] = self.pick(&SPECIAL);
        }
        values
    }

    /// Sites that ordinarily increase within [0, 1).
    pub fn site_values(&self, n: usize) -> Vec<f64> {
        let mut x = self.random.borrow_mut().sites(len(n, 1));
        while x.len() > 1 && self.is_extreme() {
            let i = 1 + self.below(x.len() - 1);
            match self.below(8) {
                0 => x.reverse(),
                1 => x[i] = x[i - 1],
                2 => x[i] = x[i - 1].next_up(),
                3 => x[..i].iter_mut().for_each(|x| *x *= 1e-13),
                4 => x.iter_mut().for_each(|x| *x = (-700.0 * (1.0 - *x)).exp()),
                5 => x.iter_mut().for_each(|x| *x = (*x * i as f64).floor()),
                6 => x[i..].iter_mut().for_each(|x| *x += 1e9),
                _ => x.swap(0, i),
            }
        }
        self.distort(x)
    }

    pub fn data_values(&self, n: usize, dim: usize) -> Vec<f64> {
        let (frequency, noise) = (self.between(0.0, 0.5), self.pick(&[0.0, 0.02, 0.02, 1.0]));
        let shape = if self.is_extreme() { self.below(5) } else { 5 };
        let value = |i: usize| {
            let (point, d) = ((i / dim.max(1)) as f64, (i % dim.max(1)) as f64);
            let shapes = [0.0, 3.0, point, point % 2.0, (point / 3.0).floor()];
            shapes
                .get(shape)
                .copied()
                .unwrap_or_else(|| (frequency * point + d).sin() + self.between(-noise, noise))
        };
        self.distort((0..len(n, dim)).map(value).collect())
    }

    /// A required array, which is now and then null.
    pub fn input<T: Debug + 'static>(&self, values: Vec<T>) -> *const T {
        if self.is_broken() { null() } else { self.keep(values) }
    }

    pub fn values(&self, n: usize, dim: usize) -> *const f64 {
        self.input(self.data_values(n, dim))
    }

    /// Values whose `dim` is an option. If an absurd one does not reach the library, that takes 1.
    pub fn optioned_values(&self, n: usize, dim: usize) -> *const f64 {
        self.values(n, len(dim, 1))
    }

    pub fn sites(&self, n: usize) -> *const f64 {
        self.input(self.site_values(n))
    }

    /// Sites, or null for a parametric curve.
    pub fn optional_sites(&self, n: usize) -> *const f64 {
        if self.chance(0.25) { null() } else { self.sites(n) }
    }

    pub fn sigma(&self, n: usize) -> *const f64 {
        let spread = if self.is_extreme() { self.pick(&[8.0, 100.0, 300.0]) } else { 0.3 };
        let error = |_| {
            if self.chance(0.03) {
                f64::INFINITY
            } else {
                0.05 * 10f64.powf(self.between(-spread, spread))
            }
        };
        if self.chance(0.4) {
            null()
        } else {
            self.keep(self.distort((0..len(n, 1)).map(error).collect()))
        }
    }

    /// Interior knots for ordinary sites.
    pub fn knots(&self, count: usize) -> *const f64 {
        self.input(self.site_values(count).iter().map(|t| 0.15 + 0.7 * t).collect())
    }

    /// A place in or near a domain.
    pub fn place(&self, [start, end]: [f64; 2]) -> f64 {
        let share = if self.is_extreme() {
            self.pick(&[0.0, 1.0, -0.3, 2.5])
        } else {
            self.between(0.0, 1.0)
        };
        self.real(if share == 1.0 { end } else { start + share * (end - start) })
    }

    pub fn queries(&self, m: usize, domain: [f64; 2]) -> *const f64 {
        let calm = self.chance(0.5);
        let place = |_| if calm { self.between(domain[0], domain[1]) } else { self.place(domain) };
        let x: Vec<f64> = (0..len(m, 1)).map(place).collect();
        self.allows_nan.set(self.allows_nan.get() || x.iter().any(|x| x.is_nan()));
        self.input(x)
    }

    fn output<T: Debug + 'static>(&self, values: Vec<T>, kind: Content) -> *mut T {
        if self.is_broken() { null_mut() } else { self.watch(values, kind) }
    }

    pub fn doubles(&self, count: usize, width: usize) -> *mut f64 {
        self.output(vec![-7777.0; len(count, width)], Content::Doubles)
    }

    pub fn integers<T: From<u8> + Clone + Debug + 'static>(&self, count: usize) -> *mut T {
        self.output(vec![77.into(); len(count, 1)], Content::Integers)
    }

    /// Where a list's count goes.
    pub fn count_out(&self) -> *mut usize {
        self.output(vec![7777], Content::Scratch)
    }

    /// The capacity of a list, which is true.
    pub fn capacity(&self) -> usize {
        if self.is_extreme() { self.below(3) } else { 300 }
    }

    /// Where a new handle goes.
    pub fn handle_out<H: 'static>(
        &self,
        name: &'static str,
        free: unsafe fn(*mut c_void),
    ) -> *mut *mut H {
        self.output(vec![std::ptr::dangling_mut()], Content::Handle(name, free))
    }

    pub fn handle<H>(&self, handle: *mut H) -> *const H {
        if self.is_broken() { null() } else { handle }
    }

    /// A sized struct as an older, the same or a newer release would have it.
    fn sized_words<T: Copy>(&self, value: T) -> Vec<usize> {
        let own =
            unsafe { std::slice::from_raw_parts((&raw const value).cast(), size_of::<T>() / 8) };
        let mut words: Vec<usize> = own.to_vec();
        if self.chance(self.hostility) {
            words.resize(1 + self.below(own.len() + 3), usize::from(self.chance(0.2)));
        }
        words[0] = if self.is_broken() { self.pick(&[0, 3, usize::MAX]) } else { 8 * words.len() };
        words
    }

    pub fn options<T: Copy + Debug>(&self, value: T) -> *const T {
        self.trace("options", &[&value]);
        if self.chance(0.2) { null() } else { self.keep(self.sized_words(value)).cast() }
    }

    pub fn report(&self) -> *mut shinai::capi::report::shinai_report {
        let empty = shinai::capi::report::shinai_report::default();
        self.output(self.sized_words(empty), Content::Report).cast()
    }

    /// A callback that cancels at once, half way or never, or none.
    pub fn progress(&self) -> (shinai_progress, *mut c_void) {
        unsafe extern "C" fn cancel_at(done: f64, share: *mut c_void) -> c_int {
            // An options struct that was cut short may have lost the context.
            c_int::from(share.is_null() || done >= unsafe { *share.cast::<f64>() })
        }
        let share = self.keep(vec![self.pick(&[0.0, 0.5, 2.0])]);
        (self.sometimes(|| Some(cancel_at as _)), share.cast())
    }
}
