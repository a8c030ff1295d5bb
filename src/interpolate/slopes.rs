//! The slope at a site, from the chords of the spans around it.
//!
//! These are functions of a few numbers, so they suit any layout of the caller's arrays. They
//! multiply no slope by another, and so hold at any scale.
//!
//! See Fritsch and Butland, "A method for constructing local monotone piecewise cubic
//! interpolants" (1984); Steffen, "A simple method for monotonic interpolation in one dimension"
//! (1990); and Akima, "A new method of interpolation and smooth curve fitting based on local
//! procedures" (1970).

/// Akima's weights are rounding if their sum is below this share of the turn at the site.
const NEGLIGIBLE_WEIGHT: f64 = 1e-9;

#[inline(always)]
fn have_one_sign([a, b]: [f64; 2]) -> bool {
    (a > 0.0) & (b > 0.0) | (a < 0.0) & (b < 0.0)
}

/// Unlike `f64::min`, this is one instruction.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// A weighted harmonic mean of the chords' slopes before and after a site; 0 at a turn.
#[inline(always)]
pub(crate) fn pchip([before, after]: [f64; 2], chords: [f64; 2]) -> f64 {
    let first_weight = (1.0 + after / (before + after)) * (1.0 / 3.0);
    let (gentle, steep, weight) = if chords[0].abs() < chords[1].abs() {
        (chords[0], chords[1], first_weight)
    } else {
        (chords[1], chords[0], 1.0 - first_weight)
    };
    let mean = gentle / (weight + (1.0 - weight) * (gentle / steep));
    if have_one_sign(chords) { mean } else { 0.0 }
}

/// The slope at an end of the parabola through three sites, kept between 0 and 3 times that of
/// the end's chord. The end span comes first.
pub(crate) fn pchip_end([near, far]: [f64; 2], [chord, next]: [f64; 2]) -> f64 {
    let slope = chord + (chord - next) * (near / (near + far));
    if have_one_sign([slope, chord]) {
        lesser(slope.abs(), 3.0 * chord.abs()).copysign(chord)
    } else {
        0.0
    }
}

/// The slope of the parabola through three sites, at most twice either chord's; 0 at a turn.
#[inline(always)]
pub(crate) fn steffen([before, after]: [f64; 2], chords: [f64; 2]) -> f64 {
    let (first, second, inverse) = (chords[0].abs(), chords[1].abs(), 1.0 / (before + after));
    let parabola = first * (after * inverse) + second * (before * inverse);
    let slope = lesser(parabola, 2.0 * lesser(first, second)).copysign(chords[0]);
    if have_one_sign(chords) { slope } else { 0.0 }
}

/// A mean of the two inner chords of four, which leans to the side that is straighter.
#[inline(always)]
pub(crate) fn akima([a, b, c, d]: [f64; 4]) -> f64 {
    leaning_mean([b, c], [(d - c).abs(), (b - a).abs()])
}

/// As [`akima`], leaning also to the side that is flatter.
#[inline(always)]
pub(crate) fn modified_akima([a, b, c, d]: [f64; 4]) -> f64 {
    let weight = |p: f64, q: f64| (p - q).abs() + 0.5 * (p + q).abs();
    leaning_mean([b, c], [weight(c, d), weight(a, b)])
}

#[inline(always)]
fn leaning_mean([before, after]: [f64; 2], weights: [f64; 2]) -> f64 {
    let total = weights[0] + weights[1];
    let mean = before * (weights[0] / total) + after * (weights[1] / total);
    if total > NEGLIGIBLE_WEIGHT * (after - before).abs() { mean } else { 0.5 * (before + after) }
}
