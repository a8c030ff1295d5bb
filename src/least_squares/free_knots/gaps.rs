//! Jupp's variables for knots that must stay in order: the logarithms of the gaps between them
//! (Jupp, "Approximation to data by splines with free knots", 1978).
//!
//! `knots` is always the moving knots with a fixed one at each end.

/// A gap grows or shrinks by at most this logarithm in one step.
const LARGEST_STEP: f64 = 1.5;

/// No gap shrinks below this share of the whole, from which it could never recover.
const LEAST_SHARE: f64 = 1e-11;

/// Coincident knots are parted by this share of the gap beyond them.
const PARTING: f64 = 1e-3;

/// Turns derivatives with respect to the moving knots, in units of the whole length, into those
/// with respect to the logarithms of the gaps. Both are read and written with a stride.
pub fn transform(knots: &[f64], given: (&[f64], usize), out: (&mut [f64], usize)) {
    let (count, start) = (knots.len() - 2, knots[0]);
    let length = knots[count + 1] - start;
    let share = |gap: f64| if length > 1e-290 { gap * (1.0 / length) } else { gap / length };
    let mut sum =
        -(0..count).map(|j| given.0[j * given.1] * share(knots[j + 1] - start)).sum::<f64>();
    for i in (0..=count).rev() {
        sum += if i < count { given.0[i * given.1] } else { 0.0 };
        out.0[i * out.1] = share(knots[i + 1] - knots[i]) * sum;
    }
}

/// Changes the logarithm of each gap by `step`, and keeps the ends. An empty gap stays empty.
pub fn stretch(knots: &mut [f64], step: &[f64]) {
    let (start, end) = (knots[0], knots[step.len()]);
    let mut total = 0.0;
    for (i, step) in step.iter().enumerate() {
        let share = (knots[i + 1] - knots[i]) / (end - start);
        if share > 0.0 {
            total += (share * step.clamp(-LARGEST_STEP, LARGEST_STEP).exp()).max(LEAST_SHARE);
        }
        knots[i] = total;
    }
    for i in (1..step.len()).rev() {
        let share = knots[i - 1] / total;
        knots[i] = if share < 1.0 { (start + (end - start) * share).min(end) } else { end };
    }
    knots[0] = start;
}

/// Parts knots that coincide, by a little, so that a search can tell which way they should go.
pub fn part_repeats(knots: &mut [f64]) {
    for i in (1..knots.len() - 1).rev() {
        if knots[i] == knots[i - 1] {
            knots[i] += (knots[i + 1] - knots[i]) * PARTING;
        }
    }
}

/// Writes `fewer.len()` knots that are distributed as the moving ones are.
pub fn respace(knots: &[f64], fewer: &mut [f64]) {
    let ratio = (knots.len() - 1) as f64 / (fewer.len() + 1) as f64;
    for (i, knot) in fewer.iter_mut().enumerate() {
        let place = (i + 1) as f64 * ratio;
        let (low, high) = (knots[place as usize], knots[place as usize + 1]);
        *knot = (low + (high - low) * place.fract()).min(high);
    }
}
