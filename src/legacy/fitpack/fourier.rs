//! Fourier integrals of a cubic: `fourco`.
//!
//! Each span is a cubic in a variable on [-1, 1], whose powers have simple integrals against a wave.

use super::flag;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{TieRule, check_order, check_result, load_finite};
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::simd::Pair;
use crate::spline::de_boor;

const ORDER: usize = 4;

/// Below this angle the closed forms cancel, and the series is used.
const SMALL_ANGLE: f64 = 1.5;

/// The coefficients of the series of the [`moments`], in the angle's square; the odd ones are to be
/// multiplied by the angle. The next term is below 1e-17.
const SERIES: [[f64; ORDER]; 11] = {
    let (mut series, mut term, mut i) = ([[0.0; ORDER]; 11], 1.0, 0);
    while i < 2 * series.len() {
        series[i / 2][i % 2] = term / (i + i % 2 + 1) as f64;
        series[i / 2][i % 2 + 2] = term / (i + i % 2 + 3) as f64;
        term /= if i % 2 == 0 { 1.0 } else { -1.0 } * (i + 1) as f64;
        i += 1;
    }
    series
};

/// Below this angle, so many terms do as well.
const TINY_ANGLE: f64 = 0.1;
const FEW_TERMS: usize = 5;

/// A span, and the coefficients of its cubic in `(x - middle) / radius`.
struct CentredPiece {
    middle: f64,
    radius: f64,
    powers: [f64; ORDER],
}

impl CentredPiece {
    /// `knots` are those around the span.
    #[inline(always)]
    fn new(knots: &[f64], coefficients: &[f64]) -> Self {
        let (start, mut powers) = (knots[ORDER - 2], [0.0; ORDER]);
        let radius = (knots[ORDER - 1] - start) / 2.0;
        // Measuring from the span's start keeps its middle exact far from the origin.
        let (mut window, mut local) = ([0.0; 2 * ORDER - 2], [0.0; ORDER]);
        (0..window.len()).for_each(|i| window[i] = knots[i] - start);
        local.copy_from_slice(coefficients);
        de_boor::taylor::<ORDER>(&window, &mut local, radius, 1.0 / radius, &mut powers);
        Self { middle: start + radius, radius, powers }
    }

    /// The integrals against `sin(frequency x)` and `cos(frequency x)`.
    #[inline(always)]
    fn integrals(&self, frequency: f64) -> [f64; 2] {
        let Self { middle, radius, powers } = *self;
        let (moments, (sin, cos)) = (moments(frequency * radius), (frequency * middle).sin_cos());
        let part =
            |j: usize| 2.0 * radius * (powers[j] * moments[j] + powers[j + 2] * moments[j + 2]);
        [part(0) * sin + part(1) * cos, part(0) * cos - part(1) * sin]
    }
}

/// For each power j, the integral over [0, 1] of `x^j cos(angle x)` if j is even, and else with sin.
#[inline(always)]
fn moments(angle: f64) -> [f64; ORDER] {
    if angle.abs() >= SMALL_ANGLE {
        let (sin, cos) = angle.sin_cos();
        let first = (sin / angle - cos) / angle;
        let second = (sin - 2.0 * first) / angle;
        return [sin / angle, first, second, (3.0 * second - cos) / angle];
    }
    let (square, mut sums) = (Pair::splat(angle * angle), [Pair::splat(0.0); 2]);
    for terms in
        SERIES[..if angle.abs() < TINY_ANGLE { FEW_TERMS } else { SERIES.len() }].iter().rev()
    {
        sums = [
            sums[0] * square + Pair::new(terms[0], terms[1]),
            sums[1] * square + Pair::new(terms[2], terms[3]),
        ];
    }
    let [[zeroth, first], [second, third]] = [sums[0].to_array(), sums[1].to_array()];
    [zeroth, first * angle, second, third * angle]
}

/// Adds to the `sums` of each frequency those of every span.
fn integrate(knots: &[f64], coefficients: &[f64], frequencies: &[f64], sums: &mut [[f64; 2]]) {
    for (window, local) in knots[1..].windows(2 * ORDER - 2).zip(coefficients.windows(ORDER)) {
        let piece = CentredPiece::new(window, local);
        for (sums, &frequency) in sums.iter_mut().zip(frequencies) {
            let [with_sin, with_cos] = piece.integrals(frequency);
            *sums = [sums[0] + with_sin, sums[1] + with_cos];
        }
    }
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
        ier.put(flag(lightly_guarded(|| {
            let (n, m) = (n.at_least("n", 10)?, m.count());
            with_scratch([n, n - ORDER, m, 2 * m], |[knots, coefficients, frequencies, sums]| {
                t.array(n).load(0, knots);
                check_order("t", knots, TieRule::Allowed)?;
                let is_simple = knots[ORDER - 1..=n - ORDER].is_sorted_by(|a, b| a < b);
                ensure!(is_simple, BadKnots, "t(4) to t({}) do not strictly increase", n - 3);
                load_finite("c", c.array(n - ORDER), coefficients)?;
                alfa.array(m).load(0, frequencies);
                integrate(knots, coefficients, frequencies, sums.as_chunks_mut().0);
                check_result("an integral", sums.iter().copied())?;
                for (i, &[with_sin, with_cos]) in sums.as_chunks().0.iter().enumerate() {
                    ress.array(m).set(i, with_sin);
                    resc.array(m).set(i, with_cos);
                }
                Ok(())
            })
        })));
    }
);
