//! Fourier integrals of a cubic: `fourco`.
//!
//! Each span is a cubic in a variable on [-1, 1], whose powers have simple integrals against a wave.

use super::flag;
use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{TieRule, check_order, check_result, load_finite};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;
use crate::linalg::vector::dot;
use crate::memory::{collected, zeros};
use crate::spline::basis;

const ORDER: usize = 4;

/// Below this angle the closed forms cancel, and the series is used.
const SMALL_ANGLE: f64 = 1.5;

/// The series' next term is then below 1e-17.
const TERMS: usize = 22;

/// A span, and the coefficients of its cubic in `(x - middle) / radius`.
struct CentredPiece {
    middle: f64,
    radius: f64,
    powers: [f64; ORDER],
}

fn pieces(knots: &[f64], coefficients: &[f64]) -> Result<Vec<CentredPiece>> {
    collected((ORDER - 1..coefficients.len()).map(|span| {
        let (start, end) = (knots[span], knots[span + 1]);
        let (radius, mut row) = ((end - start) / 2.0, [0.0; ORDER]);
        // Measuring from the span's start keeps its middle exact far from the origin.
        let window: [f64; 2 * ORDER] = std::array::from_fn(|i| knots[span + 1 + i - ORDER] - start);
        let powers = std::array::from_fn(|power| {
            basis::derivatives(&window, ORDER - 1, ORDER - 1, radius, power, radius, &mut row);
            dot(&row, &coefficients[span + 1 - ORDER..]) / [1.0, 1.0, 2.0, 6.0][power]
        });
        CentredPiece { middle: start + radius, radius, powers }
    }))
}

/// For each power j, the integral over [0, 1] of `x^j cos(angle x)` if j is even, and else with sin.
fn moments(angle: f64) -> [f64; ORDER] {
    if angle.abs() >= SMALL_ANGLE {
        let (sin, cos) = angle.sin_cos();
        let first = (sin / angle - cos) / angle;
        let second = (sin - 2.0 * first) / angle;
        return [sin / angle, first, second, (3.0 * second - cos) / angle];
    }
    let (mut moments, mut term) = ([0.0; ORDER], 1.0);
    for i in 0..TERMS {
        for power in [i % 2, i % 2 + 2] {
            moments[power] += term / (i + power + 1) as f64;
        }
        term *= if i % 2 == 0 { angle } else { -angle } / (i + 1) as f64;
    }
    moments
}

/// The integrals against `sin(frequency x)` and `cos(frequency x)`.
fn integrals(pieces: &[CentredPiece], frequency: f64) -> [f64; 2] {
    pieces.iter().fold(
        [0.0; 2],
        |[with_sin, with_cos], &CentredPiece { middle, radius, powers }| {
            let (moments, (sin, cos)) =
                (moments(frequency * radius), (frequency * middle).sin_cos());
            let [even, odd] = [0, 1]
                .map(|j| 2.0 * radius * (powers[j] * moments[j] + powers[j + 2] * moments[j + 2]));
            [with_sin + (even * sin + odd * cos), with_cos + (even * cos - odd * sin)]
        },
    )
}

classic!(
    /// For a cubic with n >= 10 and no repeated knot in its domain: the integrals there of
    /// s(x) sin(alfa(i) x), in ress(i), and of s(x) cos(alfa(i) x), in resc(i), for i = 1 .. m.
    #[export(fitpack)]
    unsafe fn fourco<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        alfa: In<R>,
        m: In<Int>,
        ress: Out<R>,
        resc: Out<R>,
        _wrk1: Out<R>,
        _wrk2: Out<R>,
        ier: Out<Int>,
    ) {
        ier.put(flag(guarded(|| {
            let (n, m) = (n.at_least("n", 10)?, m.count());
            let (knots, mut coefficients) = (t.array(n).copied()?, zeros(n - ORDER)?);
            check_order("t", &knots, TieRule::Allowed)?;
            let is_simple = knots[ORDER - 1..=n - ORDER].is_sorted_by(|a, b| a < b);
            ensure!(is_simple, BadKnots, "t(4) to t({}) do not strictly increase", n - 3);
            load_finite("c", c.array(n - ORDER), &mut coefficients)?;
            let pieces = pieces(&knots, &coefficients)?;
            let all = collected(alfa.array(m).iter().map(|alfa| integrals(&pieces, alfa)))?;
            check_result("an integral", all.as_flattened().iter().copied())?;
            for (i, [with_sin, with_cos]) in all.into_iter().enumerate() {
                ress.array(m).set(i, with_sin);
                resc.array(m).set(i, with_cos);
            }
            Ok(())
        })));
    }
);
