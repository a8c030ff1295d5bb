//! A local minimum of the distance to part of a patch, by Newton's method within its square.

use super::patches::Patches;

/// Convergence is quadratic, so after a step this short the place is right to rounding.
const LAST_STEP: f64 = 1e-8;

/// A part that needs more steps is better halved.
const STEP_LIMIT: usize = 10;

pub(super) struct Descent {
    /// As shares of the part.
    pub place: [f64; 2],
    /// The squared distance there.
    pub square: f64,
    pub has_converged: bool,
}

/// Descends from `place`, along the `free` directions, on the patch of offsets from the point.
#[inline(never)]
pub(super) fn descend<const ORDER: usize>(
    patches: &Patches,
    offsets: &[f64],
    free: [bool; 2],
    mut place: [f64; 2],
) -> Descent {
    let (mut has_converged, mut steps) = (false, 0);
    loop {
        let [square, model @ ..] = quadratic_model::<ORDER>(patches, offsets, place);
        if has_converged || steps == STEP_LIMIT {
            return Descent { place, square, has_converged };
        }
        let limits = [0, 1].map(|d| if free[d] { [-place[d], 1.0 - place[d]] } else { [0.0; 2] });
        let step = least_within(model, limits);
        place = [0, 1].map(|d| (place[d] + step[d]).clamp(0.0, 1.0));
        (has_converged, steps) = (step[0].abs().max(step[1].abs()) <= LAST_STEP, steps + 1);
    }
}

/// The squared distance c = S/W; then half the gradient and Hessian (x, y, xx, xy, yy) of S - c W,
/// which has the same stationary points, and is what was proved convex.
#[inline(always)]
fn quadratic_model<const ORDER: usize>(
    patches: &Patches,
    offsets: &[f64],
    place: [f64; 2],
) -> [f64; 6] {
    let [p, q] = patches.orders::<ORDER>();
    let (x, y) = (bernstein::<ORDER>(p, place[0]), bernstein::<ORDER>(q, place[1]));
    let (mut above, mut below) = ([0.0; 6], [1.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    for (d, plane) in offsets.chunks_exact(p * q).enumerate() {
        let [mut f, mut fx, mut fy, mut fxx, mut fxy, mut fyy] = [0.0; 6];
        for (row, x) in plane.chunks_exact(q).zip(&x) {
            let mut along = [0.0; 3];
            for (value, y) in row.iter().zip(&y) {
                (0..3).for_each(|j| along[j] += y[j] * value);
            }
            (f, fx, fxx) = (f + x[0] * along[0], fx + x[1] * along[0], fxx + x[2] * along[0]);
            (fy, fxy, fyy) = (fy + x[0] * along[1], fxy + x[1] * along[1], fyy + x[0] * along[2]);
        }
        let terms =
            [f * f, f * fx, f * fy, fx * fx + f * fxx, fx * fy + f * fxy, fy * fy + f * fyy];
        match d < patches.dim {
            true => (0..6).for_each(|i| above[i] += terms[i]),
            false => below = terms,
        }
    }
    let square = above[0] / below[0];
    std::array::from_fn(|i| if i == 0 { square } else { above[i] - square * below[i] })
}

/// Each Bernstein polynomial of an order at `u`, with its first two derivatives.
#[inline(always)]
fn bernstein<const ORDER: usize>(order: usize, u: f64) -> [[f64; 3]; ORDER] {
    let mut all = [[0.0; 3]; ORDER];
    all[0][0] = 1.0;
    for degree in 1..order {
        let (mut before, factor) = ([0.0; 3], degree as f64);
        for entry in &mut all[..degree + 1] {
            let own = *entry;
            let value = (1.0 - u) * own[0] + u * before[0];
            *entry = [value, factor * (before[0] - own[0]), factor * (before[1] - own[1])];
            before = own;
        }
    }
    all
}

/// The step within its limits at which a quadratic is least.
fn least_within([gx, gy, xx, xy, yy]: [f64; 5], limits: [[f64; 2]; 2]) -> [f64; 2] {
    let (gradient, bends) = ([gx, gy], [xx, yy]);
    // The best step along one direction, given that along the other.
    let along = |d: usize, other: f64| {
        let (slope, [low, high]) = (gradient[d] + xy * other, limits[d]);
        let downhill = if slope > 0.0 { low } else { high };
        if bends[d] > 0.0 { (-slope / bends[d]).max(low).min(high) } else { downhill }
    };
    let rest = yy - xy * (xy / xx);
    if xx > 0.0 && rest > 0.0 {
        let y = (gx * (xy / xx) - gy) / rest;
        let x = -(gx + xy * y) / xx;
        if (0..2).all(|d| (limits[d][0]..=limits[d][1]).contains(&[x, y][d])) {
            return [x, y];
        }
    }
    let [[left, right], [bottom, top]] = limits;
    let rise = |[x, y]: [f64; 2]| x * (2.0 * gx + xx * x) + y * (2.0 * (gy + xy * x) + yy * y);
    let others = [[right, along(1, right)], [along(0, bottom), bottom], [along(0, top), top]];
    let lower = |best: [f64; 2], step: [f64; 2]| if rise(step) < rise(best) { step } else { best };
    others.into_iter().fold([left, along(1, left)], lower)
}
