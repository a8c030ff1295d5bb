//! One case: the memory of its arguments, and the checks on each of its calls.

use crate::allocator::{failing, held_bytes};
use crate::common::{Random, last_error};
use shinai::capi::status::*;
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::time::{Duration, Instant};

/// Evaluates the arguments, then makes the call under [`Case::run`]. Gives whether it succeeded.
macro_rules! call {
    ($case:expr, $function:ident($($argument:expr),* $(,)?)) => {
        call!(@ $case, stringify!($function), $function, [] $($argument,)*)
    };
    // For a function that is one of a list, as a pair of its name and itself.
    ($case:expr, $named:ident => ($($argument:expr),* $(,)?)) => {
        call!(@ $case, $named.0, $named.1, [] $($argument,)*)
    };
    (@ $case:expr, $name:expr, $function:expr, [$($bound:ident)*] $first:expr, $($rest:expr,)*) => {{
        let argument = $first;
        call!(@ $case, $name, $function, [$($bound)* argument] $($rest,)*)
    }};
    (@ $case:expr, $name:expr, $function:expr, [$($bound:ident)*]) => {
        $case.run($name, &|| unsafe { $function($($bound),*) })
    };
}

/// A random one of some functions of one signature, with its name.
macro_rules! one_of {
    ($case:expr, $($function:ident),+ $(,)?) => {{
        let index = $case.below([$(stringify!($function)),+].len());
        ([$(stringify!($function)),+][index], [$($function),+][index])
    }};
}

/// A function's allocations are failed until it has succeeded this often.
const STARVED_SUCCESSES: u64 = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Hostile,
    /// Arguments are ordinary, though they need not suit each other.
    Mild,
    /// As `Mild`, and each function's first calls are repeated with each allocation failing.
    FailingAllocations,
}

#[derive(Default)]
pub struct Tally {
    pub calls: u64,
    pub refusals: u64,
    pub failed_allocations: u64,
    /// A hash of every status and output.
    pub digest: u64,
    pub successes: BTreeMap<&'static str, u64>,
    /// For each function and kind of fault, the first case that showed it.
    pub faults: BTreeMap<(&'static str, &'static str), String>,
    pub slowest: (Duration, &'static str, u64),
}

/// Memory that the next call may write.
struct Output {
    start: *mut u8,
    before: Vec<u8>,
    kind: Content,
}

#[derive(Clone, Copy)]
pub enum Content {
    Doubles,
    Singles,
    /// It may change even if the call fails.
    Scratch,
    Integers,
    /// A pointer to a new handle, and how to free that.
    Handle(unsafe fn(*mut c_void)),
}

impl Output {
    fn bytes(&self) -> &[u8] {
        unsafe { std::slice::from_raw_parts(self.start, self.before.len()) }
    }

    fn handle(&self) -> *mut c_void {
        unsafe { self.start.cast::<*mut c_void>().read() }
    }

    fn has_new_nan(&self) -> bool {
        let (width, is_nan): (usize, fn(&[u8]) -> bool) = match self.kind {
            Content::Doubles => (8, |bytes| f64::from_ne_bytes(bytes.try_into().unwrap()).is_nan()),
            Content::Singles => (4, |bytes| f32::from_ne_bytes(bytes.try_into().unwrap()).is_nan()),
            _ => return false,
        };
        let mut words = self.bytes().chunks_exact(width).zip(self.before.chunks_exact(width));
        words.any(|(now, before)| now != before && is_nan(now))
    }
}

pub struct Case {
    seed: u64,
    mode: Mode,
    pub random: RefCell<Random>,
    /// The chance that any one argument is hostile.
    pub hostility: f64,
    /// Set when the next call is given a NaN query, and so may return NaN.
    pub allows_nan: Cell<bool>,
    /// Whether a failure may write an output, as long as that has a NaN where it is spoiled.
    pub allows_partial_results: Cell<bool>,
    /// What the library has allocated and not yet freed.
    library_bytes: Cell<isize>,
    tally: RefCell<Tally>,
    memory: RefCell<Vec<Box<dyn Any>>>,
    outputs: RefCell<Vec<Output>>,
    handles: RefCell<Vec<Output>>,
}

impl Case {
    pub fn new(seed: u64, mode: Mode, tally: Tally) -> Self {
        let mut random = Random(Random(seed).bits());
        Self {
            seed,
            mode,
            hostility: if mode == Mode::Hostile { [0.03, 0.08, 0.2][random.below(3)] } else { 0.0 },
            random: RefCell::new(random),
            allows_nan: Cell::new(false),
            allows_partial_results: Cell::new(false),
            library_bytes: Cell::new(0),
            tally: RefCell::new(tally),
            memory: RefCell::default(),
            outputs: RefCell::default(),
            handles: RefCell::default(),
        }
    }

    pub fn finish(self) -> Tally {
        self.handles.take().iter().for_each(|handle| self.release(handle));
        if self.library_bytes.get() != 0 {
            self.fault("a case", "it leaked");
        }
        self.tally.take()
    }

    /// Keeps an array, of exactly its length, until the case ends.
    pub fn keep<T: 'static>(&self, values: Vec<T>) -> *mut T {
        let mut exact = values.into_boxed_slice().into_vec();
        let pointer = exact.as_mut_ptr();
        self.memory.borrow_mut().push(Box::new(exact));
        pointer
    }

    /// As [`Self::keep`], for an array that the next call may write.
    pub fn watch<T: 'static>(&self, values: Vec<T>, kind: Content) -> *mut T {
        let (len, start) = (size_of_val(&values[..]), self.keep(values).cast::<u8>());
        let before = unsafe { std::slice::from_raw_parts(start, len) }.to_vec();
        self.outputs.borrow_mut().push(Output { start, before, kind });
        start.cast()
    }

    pub fn fault(&self, name: &'static str, kind: &'static str) {
        let describe = || format!("seed {}: {}", self.seed, last_error());
        self.tally.borrow_mut().faults.entry((name, kind)).or_insert_with(describe);
    }

    /// Makes a call that returns a status, checks it, and says whether it succeeded.
    pub fn run(&self, name: &'static str, call: &dyn Fn() -> i32) -> bool {
        let outputs = self.outputs.take();
        let successes = self.tally.borrow().successes.get(name).copied().unwrap_or(0);
        if self.mode == Mode::FailingAllocations && successes < STARVED_SUCCESSES {
            self.fail_each_allocation(name, call, &outputs);
        }
        let start = Instant::now();
        let status = self.checked(name, call, &outputs, (0, 0)).0;
        let mut tally = self.tally.borrow_mut();
        tally.slowest = tally.slowest.max((start.elapsed(), name, self.seed));
        tally.calls += 1;
        tally.refusals += u64::from(status < 0);
        let values = outputs.iter().filter(|output| {
            matches!(output.kind, Content::Doubles | Content::Singles | Content::Integers)
        });
        for byte in values.flat_map(Output::bytes).chain(&status.to_ne_bytes()) {
            tally.digest = (tally.digest ^ u64::from(*byte)).wrapping_mul(0x100000001b3);
        }
        if status >= 0 {
            tally.successes.insert(name, successes + 1);
            self.handles
                .borrow_mut()
                .extend(outputs.into_iter().filter(|o| matches!(o.kind, Content::Handle(_))));
        }
        self.allows_nan.set(false);
        status >= 0
    }

    /// Returns the status and the number of allocations asked for.
    fn checked(
        &self,
        name: &'static str,
        call: &dyn Fn() -> i32,
        outputs: &[Output],
        failures: (u64, u64),
    ) -> (i32, u64) {
        let held = held_bytes();
        let ((status, is_mode_kept), requests) = failing(failures, || with_traps(call));
        self.library_bytes.set(self.library_bytes.get() + held_bytes() - held);
        let is_spoiled = |output: &Output| match output.kind {
            Content::Doubles | Content::Singles | Content::Integers => {
                let is_partial = self.allows_partial_results.get() && output.has_new_nan();
                output.bytes() != output.before && !is_partial
            }
            Content::Handle(_) => !output.handle().is_null(),
            Content::Scratch => false,
        };
        for (is_fault, kind) in [
            (status == SHINAI_ERROR_INTERNAL, "it panicked"),
            (!is_mode_kept, "it changed the floating-point mode"),
            (status != SHINAI_OK && last_error().is_empty(), "it gave no message"),
            (status < 0 && outputs.iter().any(is_spoiled), "it failed and wrote an output"),
            (
                status >= 0 && !self.allows_nan.get() && outputs.iter().any(Output::has_new_nan),
                "NaN",
            ),
        ] {
            if is_fault {
                self.fault(name, kind);
            }
        }
        (status, requests)
    }

    /// Fails each request alone, or all from it on. A long search's later ones are sampled.
    fn fail_each_allocation(&self, name: &'static str, call: &dyn Fn() -> i32, outputs: &[Output]) {
        let mut request = 0;
        loop {
            let end = if (request + self.seed).is_multiple_of(2) { request + 1 } else { u64::MAX };
            let (status, requests) = self.checked(name, call, outputs, (request, end));
            for output in outputs {
                if status >= 0 {
                    self.release(output);
                }
                unsafe { output.start.copy_from(output.before.as_ptr(), output.before.len()) };
            }
            if requests <= request {
                return;
            }
            self.tally.borrow_mut().failed_allocations += 1;
            request += 1 + request.saturating_sub(200) / 4;
        }
    }

    fn release(&self, output: &Output) {
        if let Content::Handle(free) = output.kind {
            let held = held_bytes();
            unsafe { free(output.handle()) };
            self.library_bytes.set(self.library_bytes.get() + held_bytes() - held);
        }
    }
}

/// Calls as `gfortran -ffpe-trap=invalid,zero,overflow` would, and says whether that mode survived.
#[cfg(target_arch = "x86_64")]
fn with_traps(call: &dyn Fn() -> i32) -> (i32, bool) {
    let (trapping, default, mut after) = (0x1900u32, 0x1f80u32, 0u32);
    unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &trapping) };
    let status = std::hint::black_box(call)();
    unsafe {
        std::arch::asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &mut after, in(reg) &default)
    };
    (status, after & 0xffc0 == trapping)
}

/// Few ARM processors can trap, so it also rounds upward, which must survive too.
#[cfg(target_arch = "aarch64")]
fn with_traps(call: &dyn Fn() -> i32) -> (i32, bool) {
    let (trapping, mut before, mut after) = (0x40_0700u64, 0u64, 0u64);
    unsafe { std::arch::asm!("msr fpcr, {}", "mrs {}, fpcr", in(reg) trapping, inout(reg) before) };
    let status = std::hint::black_box(call)();
    unsafe { std::arch::asm!("mrs {}, fpcr", "msr fpcr, xzr", inout(reg) after) };
    (status, after == before)
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn with_traps(call: &dyn Fn() -> i32) -> (i32, bool) {
    (call(), true)
}
