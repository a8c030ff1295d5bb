//! Seeded hostile calls on every exported function.
//!
//! A case makes a curve or a surface from generated arguments, then uses whatever came back.
//! Every call runs on a 128 KB stack with invalid operations, division by zero and overflow
//! trapped, and `case.rs` checks what all calls promise. `SHINAI_HOSTILE_CALLS` sets the length
//! of the run, and `SHINAI_HOSTILE_SEED` its first seed; a failure names the seed that repeats it.

#![allow(unsafe_code)]

#[path = "../common/mod.rs"]
mod common;

#[macro_use]
mod case;
mod allocator;
mod arguments;

mod classic;

mod curves;

mod dierckx;

mod lsplines;

mod methods;

mod surfaces;

use case::{Case, Mode, Tally};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Each starts a case.
const FAMILIES: &[fn(&Case)] = &[
    classic::pppack,
    classic::cline,
    //
    curves::from_parts,
    //
    dierckx::handles,
    dierckx::fitting_routines,
    dierckx::using_routines,
    //
    lsplines::tension,
    lsplines::general,
    lsplines::nonlinear,
    //
    methods::interpolation,
    methods::smoothing,
    methods::fitting,
    //
    surfaces::from_parts,
    surfaces::interpolation,
    surfaces::fitting,
];

/// No case comes near this, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(60);

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

/// Runs cases from `first_seed` on, until they have made this many calls.
fn run(mode: Mode, first_seed: u64, calls: u64) -> Tally {
    let (current, (done, finished)) = (AtomicU64::new(first_seed), channel::<()>());
    let only = std::env::var("SHINAI_HOSTILE_FAMILY").ok().map(|text| text.parse().unwrap());
    let work = || {
        let (mut tally, _done) = (Tally::default(), { done });
        while tally.calls < calls {
            let seed = current.fetch_add(1, Ordering::Relaxed);
            let case = Case::new(seed, mode, tally);
            FAMILIES[only.unwrap_or(seed as usize % FAMILIES.len())](&case);
            tally = case.finish();
        }
        tally
    };
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().stack_size(128 << 10).spawn_scoped(scope, work);
        let mut seen = first_seed;
        while finished.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            if std::mem::replace(&mut seen, current.load(Ordering::Relaxed)) == seen {
                eprintln!("seed {} hangs", seen - 1);
                std::process::abort();
            }
        }
        let tally = worker.unwrap().join().unwrap();
        assert!(
            tally.faults.is_empty(),
            "{}",
            tally.faults.iter().map(|fault| format!("{fault:?}\n")).collect::<String>()
        );
        tally
    })
}

#[test]
fn hostile_calls_get_a_status_and_never_a_nan() {
    let calls = setting("SHINAI_HOSTILE_CALLS", 60_000);
    let tally = run(Mode::Hostile, setting("SHINAI_HOSTILE_SEED", 0), calls);
    println!("{} calls, {} refused; the slowest: {:?}", tally.calls, tally.refusals, tally.slowest);
    println!("the most memory held at once: {} bytes", allocator::peak_bytes());
}

#[test]
fn each_allocation_may_fail() {
    let tally = run(Mode::FailingAllocations, setting("SHINAI_HOSTILE_SEED", 0), 4_000);
    println!("{} allocations failed in {} calls", tally.failed_allocations, tally.calls);
    assert!(tally.failed_allocations > tally.calls);
}

#[test]
fn threads_get_the_serial_results_bit_for_bit() {
    let digest = || run(Mode::Mild, 0, 3_000).digest;
    let serial = digest();
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert_eq!(digest(), serial));
        }
    });
}

#[test]
fn every_function_is_generated_and_sometimes_succeeds() {
    let succeeded = run(Mode::Mild, 0, 20_000).succeeded;
    let header = std::fs::read_to_string(common::project_path("include/shinai.h")).unwrap();
    let declarations = header.lines().filter_map(|line| line.strip_prefix("shinai_status "));
    let names = declarations.filter_map(|declaration| declaration.split('(').next());
    let missing: Vec<_> = names.filter(|name| !succeeded.contains(name)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}
