//! Seeded hostile calls on every exported function.
//!
//! A case makes a curve, a surface or a table from generated arguments, then uses whatever came back.
//! Every call runs on a 128 KB stack with invalid operations, division by zero and overflow
//! trapped, and `case.rs` checks what all calls promise, and `promises/` what status 0 does.
//! `SHINAI_HOSTILE_CALLS` sets the length of the run, and `SHINAI_HOSTILE_SEED` its first seed.
//! A fault names its seed: a run of 1 call from there repeats that case, and prints its arguments.
//! `SHINAI_HOSTILE_FAMILY` keeps to one entry of `FAMILIES`, which those of `SEARCHES` follow.
//! `SHINAI_HOSTILE_PATIENCE` is the seconds after which a case counts as hanging.
//! For a sanitizer, `SHINAI_HOSTILE_STACK` sets the stack's bytes, and `SHINAI_HOSTILE_SEARCHES=0`
//! leaves out the slow searches.

#![allow(unsafe_code)]

#[path = "../common/mod.rs"]
mod common;

#[macro_use]
mod case;
mod allocator;
mod arguments;

mod cad;

#[macro_use]
mod classic;

mod classic_cubics;
mod classic_gcvspl;
mod classic_slatec;

mod curves;

#[macro_use]
mod dierckx;

mod constrained;

mod laboratory;

mod lsplines;

mod methods;
mod nurbs;
mod one_point;
mod packing;
mod patches;

mod periodic_grids;

mod scattered;

mod promises;
mod regressions;
mod surfaces;
mod tables;
mod tally;

use case::{Case, Mode};
use promises::PROMISES;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;
use tally::Tally;

/// Starts a case.
type Family = fn(&Case);

/// A hostile run draws them by these weights, which favour the quick ones.
const FAMILIES: &[(Family, usize)] = &[
    (classic::pppack, 40),
    (classic::cline, 40),
    (classic::integrals, 10),
    (classic_cubics::recipes_and_fmm, 20),
    (classic_cubics::pchip, 20),
    (classic_gcvspl::routines, 10),
    (classic_slatec::bsplines, 20),
    (classic_slatec::grids, 10),
    (curves::from_parts, 40),
    (dierckx::handles, 40),
    (dierckx::fitting_routines, 40),
    (dierckx::using_routines, 40),
    (scattered::handles, 10),
    (scattered::routines, 20),
    (periodic_grids::routines, 30),
    (constrained::fits, 20),
    (constrained::inner_routines, 10),
    (nurbs::curves, 20),
    (nurbs::surfaces, 20),
    (lsplines::tension, 40),
    (methods::interpolation, 20),
    (methods::smoothing, 40),
    (surfaces::from_parts, 40),
    (surfaces::interpolation, 40),
    (tables::interpolation, 40),
    (methods::local, 30),
];

/// The slow ones. In 1e7 calls each of their functions is called some thousands of times.
const SEARCHES: &[(Family, usize)] = &[
    (laboratory::fits, 10),
    (lsplines::general, 4),
    (lsplines::varying, 3),
    (lsplines::nonlinear, 4),
    (methods::fitting, 12),
    (cad::approximation, 4),
    (cad::loft, 2),
    (patches::fitting, 5),
    (surfaces::fitting, 30),
];

/// No case comes near this many seconds, even on a busy machine.
const PATIENCE: u64 = 60;

const USUAL_CALLS: u64 = 50_000;

/// Each kind of promise is checked at least once in this many calls.
const CALLS_PER_CHECK: u64 = 25_000;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

fn has_searches() -> bool {
    setting("SHINAI_HOSTILE_SEARCHES", 1) != 0
}

/// Runs cases from `first_seed` on, until they have made this many calls.
fn run(mode: Mode, first_seed: u64, calls: u64) -> Tally {
    let (current, (done, finished)) = (AtomicU64::new(first_seed), channel::<()>());
    let only = std::env::var("SHINAI_HOSTILE_FAMILY").ok().map(|text| text.parse().unwrap());
    let families = [FAMILIES, if has_searches() { SEARCHES } else { &[] }].concat();
    let weight = |family: usize| if mode == Mode::Hostile { families[family].1 } else { 1 };
    let draws: Vec<usize> =
        (0..families.len()).flat_map(|family| vec![family; weight(family)]).collect();
    let work = || {
        let (mut tally, _done) = (Tally::default(), { done });
        while tally.calls < calls {
            let seed = current.fetch_add(1, Ordering::Relaxed);
            let mut case = Case::new(seed, mode, tally);
            case.is_traced = calls == 1;
            let family = only.unwrap_or(draws[seed as usize % draws.len()]);
            if family >= FAMILIES.len() {
                case.calm_mostly();
            }
            families[family].0(&case);
            tally = case.finish();
        }
        tally
    };
    let stack = setting("SHINAI_HOSTILE_STACK", 128 << 10) as usize;
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().stack_size(stack).spawn_scoped(scope, work);
        let patience = Duration::from_secs(setting("SHINAI_HOSTILE_PATIENCE", PATIENCE));
        let mut seen = first_seed;
        while finished.recv_timeout(patience) == Err(RecvTimeoutError::Timeout) {
            if std::mem::replace(&mut seen, current.load(Ordering::Relaxed)) == seen {
                eprintln!("seed {} hangs", seen - 1);
                std::process::abort();
            }
        }
        worker.unwrap().join().unwrap()
    })
}

fn without_faults(tally: Tally) -> Tally {
    let lines = tally.faults.iter().map(|fault| format!("{fault:?}\n"));
    assert!(tally.faults.is_empty(), "{}", lines.collect::<String>());
    tally
}

#[test]
fn hostile_calls_get_a_status_and_what_it_promises() {
    let calls = setting("SHINAI_HOSTILE_CALLS", USUAL_CALLS);
    let tally = run(Mode::Hostile, setting("SHINAI_HOSTILE_SEED", 0), calls);
    tally.print();
    println!("the most memory held at once: {} bytes", allocator::peak_bytes());
    let tally = without_faults(tally);
    if calls < USUAL_CALLS || !has_searches() || std::env::var("SHINAI_HOSTILE_FAMILY").is_ok() {
        return;
    }
    assert!(tally.refusals > 0 && tally.refusals < tally.calls / 2, "most calls must succeed");
    let missing = tally.missing(|calls| calls.count);
    assert!(missing.is_empty(), "these were never called: {missing:?}");
    for &promise in PROMISES {
        let checks = tally.checks_of(promise);
        assert!(checks >= calls / CALLS_PER_CHECK, "{promise:?} was checked only {checks} times");
    }
}

#[test]
fn threads_get_the_serial_results_bit_for_bit() {
    let digest = || without_faults(run(Mode::Mild, 0, 1_500)).digest;
    let serial = digest();
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert_eq!(digest(), serial));
        }
    });
}

#[test]
fn every_function_survives_the_failure_of_each_allocation() {
    let mut missing = Tally::default().missing(|calls| calls.successes);
    // One run may not draw every function of a large family.
    for first_seed in (0..5).map(|run| run * 1_000_000) {
        let tally = without_faults(run(Mode::FailingAllocations, first_seed, 20_000));
        println!("{} allocations were made to fail", tally.failed_allocations);
        assert!(tally.failed_allocations > 1000);
        let unseen = tally.missing(|calls| calls.successes);
        missing.retain(|name| unseen.contains(name));
        if missing.is_empty() || !has_searches() {
            break;
        }
    }
    assert!(missing.is_empty() || !has_searches(), "these never succeeded: {missing:?}");
}
