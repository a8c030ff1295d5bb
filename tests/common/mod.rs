//! What the tests share: seeded random numbers, slow dense solutions and data files.

#![allow(dead_code, unsafe_code)]

use shinai::Curve;
use shinai::capi::status::shinai_last_error;
use std::path::{Path, PathBuf};

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e3779b97f4a7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58476d1ce4e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d049bb133111eb);
        z ^ z >> 31
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.bits() % bound as u64) as usize
    }

    pub fn uniform(&mut self) -> f64 {
        ((self.bits() >> 11) as f64 + 0.5) / (1u64 << 53) as f64
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.uniform()
    }

    pub fn gaussian(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (std::f64::consts::TAU * self.uniform()).cos()
    }

    /// Values between -1 and 1.
    pub fn values(&mut self, n: usize) -> Vec<f64> {
        (0..n).map(|_| self.between(-1.0, 1.0)).collect()
    }

    /// Increasing, uneven sites in (0, 1).
    pub fn sites(&mut self, n: usize) -> Vec<f64> {
        (0..n).map(|i| (i as f64 + 0.6 * self.uniform()) / n as f64).collect()
    }
}

/// Noise between -1/2 and 1/2 that any language can reproduce.
pub fn noise(i: usize) -> f64 {
    ((7919 * i * i + 104729 * i) % 1009) as f64 / 1009.0 - 0.5
}

pub fn linspace(start: f64, end: f64, n: usize) -> Vec<f64> {
    let at = |i: usize| start + (end - start) * i as f64 / (n - 1) as f64;
    (0..n).map(|i| if i == n - 1 { end } else { at(i) }).collect()
}

pub fn eval(curve: &Curve, x: &[f64], derivative: usize) -> Vec<f64> {
    let mut y = vec![0.0; x.len() * curve.dim()];
    curve.eval(x, derivative, &mut y).unwrap();
    y
}

/// The first coordinate at one point.
pub fn at(curve: &Curve, x: f64, derivative: usize) -> f64 {
    eval(curve, &[x], derivative)[0]
}

/// Infinite if anything is NaN.
pub fn largest_difference(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len(), "lengths differ: {a:?} and {b:?}");
    let gaps = a.iter().zip(b).map(|(a, b)| (a - b).abs());
    gaps.fold(0.0, |most, gap| if gap.is_nan() { f64::INFINITY } else { gap.max(most) })
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected} ± {tolerance:e}");
}

#[track_caller]
pub fn assert_all_near(actual: &[f64], expected: &[f64], tolerance: f64) {
    let difference = largest_difference(actual, expected);
    assert!(difference <= tolerance, "they differ by {difference:e}, not {tolerance:e}");
}

/// A derivative of B-spline `i`, straight from the recursive definition; continuous from the right.
pub fn slow_basis(knots: &[f64], degree: usize, i: usize, x: f64, derivative: usize) -> f64 {
    if x < knots[i] || x >= knots[i + degree + 1] || derivative > degree {
        return 0.0;
    }
    if degree == 0 {
        return 1.0;
    }
    let part = |j: usize, rise: f64, slope: f64| {
        let width = knots[j + degree] - knots[j];
        let factor = if derivative == 0 { rise } else { slope };
        let lower = slow_basis(knots, degree - 1, j, x, derivative.saturating_sub(1));
        if width > 0.0 { factor / width * lower } else { 0.0 }
    };
    part(i, x - knots[i], degree as f64) + part(i + 1, knots[i + degree + 1] - x, -(degree as f64))
}

/// The least-squares solution of a dense system of full rank, by Householder reflections.
pub fn dense_solve(rows: &[Vec<f64>], right: &[f64]) -> Vec<f64> {
    let n = rows[0].len();
    let mut columns: Vec<Vec<f64>> = (0..n).map(|j| rows.iter().map(|r| r[j]).collect()).collect();
    columns.push(right.to_vec());
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    for j in 0..n {
        let mut normal = columns[j][j..].to_vec();
        normal[0] += dot(&normal, &normal).sqrt().copysign(normal[0]);
        let square = dot(&normal, &normal);
        for column in &mut columns[j..] {
            let factor = 2.0 * dot(&normal, &column[j..]) / square;
            column[j..].iter_mut().zip(&normal).for_each(|(c, v)| *c -= factor * v);
        }
    }
    let mut solution = vec![0.0; n];
    for i in (0..n).rev() {
        let known: f64 = (i + 1..n).map(|j| columns[j][i] * solution[j]).sum();
        solution[i] = (columns[n][i] - known) / columns[i][i];
    }
    solution
}

/// Gives saved bytes their true length and checksum, the latter one bit at a time.
pub fn reseal(bytes: &mut [u8]) {
    let len = bytes.len();
    bytes[24..32].copy_from_slice(&(len as u64).to_le_bytes());
    let crc = bytes[..len - 8].iter().fold(u32::MAX, |crc, &byte| {
        (0..8).fold(crc ^ u32::from(byte), |crc, _| (crc >> 1) ^ ((crc & 1) * 0xedb88320))
    });
    bytes[len - 8..].copy_from_slice(&u64::from(!crc).to_le_bytes());
}

pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The columns of a file in `data/`. What is not a number is NaN.
pub fn data_columns(name: &str) -> Vec<Vec<f64>> {
    read_columns(&project_path("data").join(name))
}

/// The columns of a file that may not be redistributed. A test that calls this is `#[ignore]`d,
/// has `reference_` in its name, and is run by `make test-reference`.
pub fn reference_columns(name: &str) -> Vec<Vec<f64>> {
    let directory = std::env::var("SHINAI_REFERENCE_DATA").expect("run `make test-reference`");
    read_columns(&Path::new(&directory).join(name))
}

fn read_columns(path: &Path) -> Vec<Vec<f64>> {
    let text = std::fs::read_to_string(path).unwrap_or_else(|e| panic!("{}: {e}", path.display()));
    let parse = |line: &str| line.split(',').map(|f| f.parse().unwrap_or(f64::NAN)).collect();
    let rows: Vec<Vec<f64>> = text.lines().skip(1).map(parse).collect();
    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j]).collect()).collect()
}

pub fn last_error() -> String {
    unsafe { std::ffi::CStr::from_ptr(shinai_last_error()) }.to_str().unwrap().to_owned()
}

/// Asserts a C call's status, and that its message holds `text`.
#[track_caller]
pub fn assert_status(actual: i32, expected: i32, text: &str) {
    let message = last_error();
    assert!(actual == expected && message.contains(text), "status {actual}: {message}");
}

/// Asserts that there is no result, and that the message holds `text`.
#[track_caller]
pub fn assert_refused<T>(result: shinai::Result<T>, kind: shinai::ErrorKind, text: &str) {
    let Err(error) = result else { panic!("it was accepted, not refused with {text:?}") };
    assert!(error.kind() == kind && error.message().contains(text), "{error:?}");
}

/// Whether a call on extreme data gave a result. A refusal must blame the data, not the library.
#[track_caller]
pub fn is_result<T>(outcome: &shinai::Result<T>) -> bool {
    let is_own_fault = |error: &&shinai::Error| {
        matches!(error.kind(), shinai::ErrorKind::Internal | shinai::ErrorKind::OutOfMemory)
    };
    assert_eq!(outcome.as_ref().err().filter(is_own_fault), None);
    outcome.is_ok()
}
