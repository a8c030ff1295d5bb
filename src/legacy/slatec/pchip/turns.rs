//! `pchic`'s slopes where the data turn, which let the curve pass beyond an extreme value.

use super::curve::bends;
use crate::Result;
use crate::linalg::scale::largest_magnitude;

/// With one slope 0, a cubic has no extreme inside its span if its chord is a third of the other.
const MONOTONE_SHARE: f64 = 0.33333;

/// A slope goes all the way to the parabola's once its measure of the turn is 1 over this.
const EAGERNESS: f64 = 4.0;

/// -1, 0 or 1; 0 for NaN. Products of these cannot overflow.
#[inline(always)]
pub fn sign(value: f64) -> i32 {
    i32::from(value > 0.0) - i32::from(value < 0.0)
}

/// Revises monotone `slopes`. A positive `limit` bounds each overshoot, as a share of the largest
/// change in value nearby.
pub fn round_turns(gaps: &[f64], chords: &[f64], limit: f64, slopes: &mut [f64]) -> Result<()> {
    // Beyond the data, also where an index has wrapped, both are 0.
    let at = |all: &[f64], span: usize| all.get(span).copied().unwrap_or(0.0);
    let parabola = |i: usize| {
        chords[i - 1] + (chords[i] - chords[i - 1]) * (gaps[i - 1] / (gaps[i - 1] + gaps[i]))
    };
    for i in 1..gaps.len() {
        let [far_before, before, after, far_after] =
            [i.wrapping_sub(2), i - 1, i, i + 1].map(|span| sign(at(chords, span)));
        let is_peak = before * after < 0 && far_before * after <= 0 && before * far_after <= 0;
        let span = if is_peak && sign(parabola(i)) != 0 {
            if sign(parabola(i)) == before { i } else { i - 1 }
        } else if chords[i] == 0.0 && before * far_after < 0 {
            i
        } else {
            continue;
        };
        let around = [span.wrapping_sub(1), span, span + 1];
        let steepest = largest_magnitude(&around.map(|span| at(chords, span)));
        let [left, own, right] = around.map(|span| at(chords, span) / steepest);
        let share = |measure: f64| (EAGERNESS * measure.abs()).min(1.0);
        if span == 0 || span == gaps.len() - 1 {
            slopes[i] = share(own) * parabola(i);
        } else {
            let (first, last) = (parabola(span), parabola(span + 1));
            slopes[span] +=
                share(right * (left - own) * (last / steepest)) * (first - slopes[span]);
            slopes[span + 1] +=
                share(left * (right - own) * (first / steepest)) * (last - slopes[span + 1]);
        }
        let ends = [slopes[span], slopes[span + 1]];
        if limit > 0.0
            && let Some(extreme) = extreme_rise(chords[span], ends, span)?
        {
            let to_site = if i == span { 0.0 } else { chords[span] };
            let overshoot = (extreme - to_site).abs() * gaps[span];
            let rises = around.map(|span| at(gaps, span) * at(chords, span));
            let allowed = limit * largest_magnitude(&rises);
            if overshoot > allowed {
                slopes[span..span + 2].iter_mut().for_each(|slope| *slope *= allowed / overshoot);
            }
        }
    }
    Ok(())
}

/// The rise from a span's start to its cubic's extreme, if it has one, over the span's length.
fn extreme_rise(chord: f64, [first, last]: [f64; 2], span: usize) -> Result<Option<f64>> {
    // A bad number spoils its own slopes, and the other turns go on.
    if !(chord + first + last).is_finite() {
        return Ok(None);
    }
    ensure!(sign(first) != sign(last), Undetermined, "span {} has no turn to limit", span + 1);
    if (first == 0.0 || last == 0.0) && chord / (first + last) >= MONOTONE_SHARE {
        return Ok(None);
    }
    // In this unit nothing overflows, and the slope falls through 0 at the extreme.
    let unit = largest_magnitude(&[chord, first, last]).copysign(first - last);
    let (slope, [square, cube]) = (first / unit, bends(chord / unit, [first / unit, last / unit]));
    let root = (square * square - 3.0 * cube * slope).max(0.0).sqrt();
    let place =
        if square > 0.0 { (square + root) / (-3.0 * cube) } else { slope / (root - square) };
    Ok(Some(unit * place * (slope + place * (square + place * cube))))
}
