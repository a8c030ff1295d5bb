//! Gauss-Legendre rules on [0, 1].

use crate::Result;
use crate::memory::collected;
use std::f64::consts::PI;

/// The places and weights of a tabulated rule, whose length is whole vectors.
pub struct Rule<const LEN: usize> {
    pub places: [f64; LEN],
    pub weights: [f64; LEN],
}

/// Exact up to degree 47.
pub const FINE: Rule<24> = mirrored(&[
    (0.00240639000148932, 0.0061706148999936),
    (0.012635722014345251, 0.014265694314466832),
    (0.030862723998633622, 0.022138719408709904),
    (0.056792236497799485, 0.02964929245771839),
    (0.08999900701304854, 0.03667324070554015),
    (0.12993790421072282, 0.04309508076597664),
    (0.17595317403151223, 0.04880932605205694),
    (0.22728926430558022, 0.05372213505798282),
    (0.2831032461869774, 0.0577528340268628),
    (0.3424786601519183, 0.060835236463901696),
    (0.40444056626319186, 0.06291872817341415),
    (0.4679715535686972, 0.06396909767337608),
]);

/// Exact up to degree 31.
pub const COARSE: Rule<16> = mirrored(&[
    (0.005299532504175033, 0.013576229705877048),
    (0.02771248846338371, 0.031126761969323947),
    (0.06718439880608412, 0.04757925584124639),
    (0.12229779582249849, 0.06231448562776694),
    (0.19106187779867811, 0.07479799440828837),
    (0.2709916111713863, 0.08457825969750127),
    (0.35919822461037054, 0.09130170752246179),
    (0.4524937450811813, 0.09472530522753425),
]);

const fn mirrored<const LEN: usize>(half: &[(f64, f64)]) -> Rule<LEN> {
    let (mut rule, mut i) = (Rule { places: [0.0; LEN], weights: [0.0; LEN] }, 0);
    while i < half.len() {
        (rule.places[i], rule.weights[i]) = half[i];
        (rule.places[LEN - 1 - i], rule.weights[LEN - 1 - i]) = (1.0 - half[i].0, half[i].1);
        i += 1;
    }
    rule
}

/// The places and weights of the rule of any length, by Newton's method. It is for where each place
/// is costly, and exact up to degree 2 `count` - 1.
pub fn gauss_legendre(count: usize) -> Result<Vec<(f64, f64)>> {
    const NEWTON_STEPS: usize = 6;
    let n = count as f64;
    collected((0..count).map(|i| {
        let (mut z, mut slope) = ((PI * (i as f64 + 0.75) / (n + 0.5)).cos(), 0.0);
        for _ in 0..NEWTON_STEPS {
            let (before, value) =
                (1..count).map(|j| j as f64).fold((1.0, z), |(before, value), j| {
                    (value, ((2.0 * j + 1.0) * z * value - j * before) / (j + 1.0))
                });
            slope = n * (before - z * value) / (1.0 - z * z);
            z -= value / slope;
        }
        ((1.0 + z) / 2.0, 1.0 / ((1.0 - z * z) * slope * slope))
    }))
}
