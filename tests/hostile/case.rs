//! One case: the memory of its arguments, and the checks on each of its calls.

use crate::allocator::{failing, held_bytes};
use crate::common::{Random, last_error};
use crate::promises::Promise;
use crate::tally::Tally;
use shinai::capi::status::*;
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ffi::c_void;
use std::fmt::Debug;
use std::time::Instant;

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
    (@ $case:expr, $name:expr, $function:expr, [$($bound:ident)*]) => {{
        $case.trace($name, &[$(&$bound),*]);
        $case.run($name, &|| unsafe { $function($($bound),*) })
    }};
}

/// Calls a function that has no status, and counts that.
macro_rules! ask {
    ($case:expr, $function:ident($($argument:expr),*)) => {{
        $case.note(stringify!($function));
        $function($($argument),*)
    }};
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

/// The cases of one fault that are printed as they occur.
const SHOWN_CASES: u64 = 5;

const CALM_SHARE: f64 = 0.7;

/// The words of a report before its first double.
const REPORT_INTEGERS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Hostile,
    /// Arguments are ordinary, though they need not suit each other.
    Mild,
    /// As `Mild`, and each function's first calls are repeated with each allocation failing.
    FailingAllocations,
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
    /// Integers, then doubles.
    Report,
    /// It may change even if the call fails.
    Scratch,
    Integers,
    /// A pointer to a new handle, and the function that frees that.
    Handle(&'static str, unsafe fn(*mut c_void)),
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
            Content::Doubles | Content::Report => {
                (8, |bytes| f64::from_ne_bytes(bytes.try_into().unwrap()).is_nan())
            }
            Content::Singles => (4, |bytes| f32::from_ne_bytes(bytes.try_into().unwrap()).is_nan()),
            _ => return false,
        };
        let integers = if matches!(self.kind, Content::Report) { REPORT_INTEGERS } else { 0 };
        let words = self.bytes().chunks_exact(width).zip(self.before.chunks_exact(width));
        words.skip(integers).any(|(now, before)| now != before && is_nan(now))
    }
}

pub struct Case {
    seed: u64,
    mode: Mode,
    pub random: RefCell<Random>,
    /// The chance that any one argument is hostile.
    pub hostility: f64,
    /// Whether options are few and hostile arguments rare, so that a search gets to run.
    pub is_calm: bool,
    /// Set when the next call is given a NaN query, and so may return NaN.
    pub allows_nan: Cell<bool>,
    /// Whether a failure may write an output, as long as that has a NaN where it is spoiled.
    pub allows_partial_results: Cell<bool>,
    /// Whether every argument is printed.
    pub is_traced: bool,
    /// The name and the status of the last call.
    last: Cell<(&'static str, i32)>,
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
            is_calm: false,
            is_traced: false,
            last: Cell::new(("", SHINAI_ERROR_INTERNAL)),
            library_bytes: Cell::new(0),
            tally: RefCell::new(tally),
            memory: RefCell::default(),
            outputs: RefCell::default(),
            handles: RefCell::default(),
        }
    }

    /// A search has so many arguments and options that most cases would be refused.
    pub fn calm_mostly(&mut self) {
        if self.chance(CALM_SHARE) {
            (self.is_calm, self.hostility) = (true, self.hostility / 12.0);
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
    pub fn keep<T: Debug + 'static>(&self, values: Vec<T>) -> *mut T {
        let mut exact = values.into_boxed_slice().into_vec();
        let pointer = exact.as_mut_ptr();
        self.trace("array", &[&pointer, &exact]);
        self.memory.borrow_mut().push(Box::new(exact));
        pointer
    }

    /// As [`Self::keep`], for an array that the next call may write.
    pub fn watch<T: Debug + 'static>(&self, values: Vec<T>, kind: Content) -> *mut T {
        let (len, start) = (size_of_val(&values[..]), self.keep(values).cast::<u8>());
        let before = unsafe { std::slice::from_raw_parts(start, len) }.to_vec();
        self.outputs.borrow_mut().push(Output { start, before, kind });
        start.cast()
    }

    pub fn trace(&self, name: &str, values: &[&dyn Debug]) {
        if self.is_traced {
            eprintln!("{name} {values:?}");
        }
    }

    pub fn fault(&self, name: &'static str, kind: &'static str) {
        self.record(name, kind.into(), last_error());
    }

    /// The last call broke a promise.
    pub fn broke(&self, promise: Promise, how: String) {
        self.record(self.last.get().0, format!("{promise:?}"), how);
    }

    /// The run goes on, but a later case may hang, so the first of each fault are printed at once.
    fn record(&self, name: &'static str, kind: String, how: String) {
        let (mut tally, case) = (self.tally.borrow_mut(), format!("seed {}: {how}", self.seed));
        let (count, _) = tally.faults.entry((name, kind.clone())).or_insert((0, case.clone()));
        *count += 1;
        if *count <= SHOWN_CASES {
            eprintln!("fault in {name}, {kind}, {case}");
        }
    }

    /// Counts a call of a function that has no status.
    pub fn note(&self, name: &'static str) {
        let mut tally = self.tally.borrow_mut();
        tally.of(name).count += 1;
        tally.of(name).successes += 1;
    }

    pub fn count_promise(&self, promise: Promise) {
        *self.tally.borrow_mut().promises.entry(promise).or_default() += 1;
    }

    /// Whether the last call gave status 0, in a run that checks what that promises.
    pub fn has_promised(&self) -> bool {
        self.mode == Mode::Hostile && self.last.get().1 == SHINAI_OK
    }

    /// Makes a call that is not under test. What it leaves in a handle is still the library's.
    pub fn aside<R>(&self, call: impl FnOnce() -> R) -> R {
        let (held, result) = (held_bytes(), call());
        self.library_bytes.set(self.library_bytes.get() + held_bytes() - held);
        result
    }

    /// Makes a call that returns a status, checks it, and says whether it succeeded.
    pub fn run(&self, name: &'static str, call: &dyn Fn() -> i32) -> bool {
        let outputs = self.outputs.take();
        let successes = self.tally.borrow_mut().of(name).successes;
        if self.mode == Mode::FailingAllocations && successes < STARVED_SUCCESSES {
            self.fail_each_allocation(name, call, &outputs);
        }
        let start = Instant::now();
        let status = self.checked(name, call, &outputs, (0, 0)).0;
        let (time, mut tally) = (start.elapsed(), self.tally.borrow_mut());
        let calls = tally.of(name);
        (calls.count, calls.time) = (calls.count + 1, calls.time + time);
        calls.successes += u64::from(status >= 0);
        calls.slowest = calls.slowest.max((time, self.seed));
        self.last.set((name, status));
        if self.is_traced {
            eprintln!("{name} gave {status} in {time:?}: {}", last_error());
        }
        tally.calls += 1;
        tally.refusals += u64::from(status < 0);
        let values = outputs
            .iter()
            .filter(|output| !matches!(output.kind, Content::Scratch | Content::Handle(..)));
        for byte in values.flat_map(Output::bytes).chain(&status.to_ne_bytes()) {
            tally.digest = (tally.digest ^ u64::from(*byte)).wrapping_mul(0x100000001b3);
        }
        if status >= 0 {
            self.handles
                .borrow_mut()
                .extend(outputs.into_iter().filter(|o| matches!(o.kind, Content::Handle(..))));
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
        let ((status, is_mode_kept), requests) =
            self.aside(|| failing(failures, || with_traps(call)));
        if status != SHINAI_OK {
            self.note("shinai_last_error");
        }
        let is_spoiled = |output: &Output| match output.kind {
            Content::Doubles | Content::Singles | Content::Report | Content::Integers => {
                let is_partial = self.allows_partial_results.get() && output.has_new_nan();
                output.bytes() != output.before && !is_partial
            }
            Content::Handle(..) => !output.handle().is_null(),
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
        if let Content::Handle(name, free) = output.kind {
            self.note(name);
            self.aside(|| unsafe { free(output.handle()) });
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
