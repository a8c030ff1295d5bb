//! Arc length, by adaptive Gauss rules on each piece, to about 1e-13 relatively.
//! A jump in the curve adds nothing to it.

use crate::Result;
use crate::limits::array_len;
use crate::linalg::root::find_root;
use crate::linalg::scale::norm;
use crate::linalg::sum::Sum;
use crate::memory::{TryGrow, reserved, zeros};
use crate::spline::Curve;

/// A panel's error is judged against at least this share of its piece, or a cusp would be split
/// without end.
const LEAST_SHARE: f64 = 1e-3;

/// Lobatto's rule of eight points, as (node, weight) on each half of [-1, 1]. It samples a
/// panel's ends, so it notices the thin layers there that a high tension makes.
const RULE: [(f64, f64); 4] = [
    (0.209_299_217_902_478_87, 0.412_458_794_658_703_9),
    (0.591_700_181_433_142_3, 0.341_122_692_483_504_35),
    (0.871_740_148_509_606_6, 0.210_704_227_143_506_04),
    (1.0, 0.035_714_285_714_285_71),
];

/// A cusp takes some 20 splits, but rounding noise never ends; so the allowed error doubles after
/// each this many splits of one piece.
const SPLITS_PER_DOUBLING: f64 = 10.0;

struct Ruler<'a> {
    curve: &'a Curve,
    velocities: Vec<f64>,
}

impl<'a> Ruler<'a> {
    fn new(curve: &'a Curve) -> Result<Self> {
        Ok(Self { curve, velocities: zeros(2 * RULE.len() * curve.dim())? })
    }

    /// The length of one panel within a piece.
    fn panel(&mut self, from: f64, to: f64) -> f64 {
        let (half, dim) = ((to - from) / 2.0, self.curve.dim());
        let x: [f64; 2 * RULE.len()] = std::array::from_fn(|i| {
            let inset = half * (1.0 - RULE[i / 2].0);
            if i % 2 == 0 { from + inset } else { (to - inset).min(to.next_down()).max(from) }
        });
        self.curve.eval_checked(&x, 1, &mut self.velocities);
        let speed =
            |velocity: &[f64]| if dim == 1 { velocity[0].hypot(1.0) } else { norm(velocity) };
        let terms = self.velocities.chunks_exact(dim).enumerate();
        terms.map(|(i, velocity)| RULE[i / 2].1 * (half * speed(velocity))).sum()
    }

    /// The ends of panels that the rule measures accurately, each with the length up to it.
    fn marks(&mut self, from: f64, to: f64) -> Result<Vec<(f64, f64)>> {
        let (mut marks, mut pending, mut total) = (Vec::new(), Vec::new(), Sum::default());
        marks.try_push((from, 0.0))?;
        let breaks = self.curve.pieces().breaks_around(from, to)?;
        for piece in breaks.windows(2).filter(|piece| piece[0] < to && from < piece[1]) {
            let (start, end) = (piece[0].max(from), piece[1].min(to));
            let (estimate, mut splits) = (self.panel(start, end), 0.0);
            // Far from the origin the nodes themselves are rounded.
            let noise = f64::EPSILON * (16.0 + start.abs().max(end.abs()) / (end - start));
            pending.try_push((start, end, estimate))?;
            while let Some((low, high, whole)) = pending.pop() {
                let middle = low.midpoint(high);
                let (left, right) = (self.panel(low, middle), self.panel(middle, high));
                let allowed = noise
                    * whole.max(LEAST_SHARE * estimate)
                    * f64::exp2(splits / SPLITS_PER_DOUBLING);
                if (left + right - whole).abs() > allowed && allowed > 0.0 {
                    pending.try_extend([(middle, high, right), (low, middle, left)])?;
                    splits += 1.0;
                } else {
                    total += left + right;
                    marks.try_push((high, total.total()))?;
                }
            }
        }
        ensure!(total.total().is_finite(), Overflow, "the length of curve overflows");
        Ok(marks)
    }
}

impl Curve {
    /// The length between two places in the domain; negative if `to` is before `from`.
    pub fn length(&self, from: f64, to: f64) -> Result<f64> {
        let (from, to) = (self.inside("from", from)?, self.inside("to", to)?);
        if from == to {
            return Ok(0.0);
        }
        let marks = Ruler::new(self)?.marks(from.min(to), from.max(to))?;
        Ok(marks[marks.len() - 1].1.copysign(to - from))
    }

    /// `count` places, from one end of the domain to the other, with equal lengths between them.
    pub fn even_lengths(&self, count: usize) -> Result<Vec<f64>> {
        ensure!(count >= 2, BadSize, "m = {count}, but the two ends alone are 2 points");
        let (mut ruler, (start, end)) = (Ruler::new(self)?, self.domain());
        let mut places = reserved(array_len("m", count, 1)?)?;
        let marks = ruler.marks(start, end)?;
        let step = marks[marks.len() - 1].1 / (count - 1) as f64;
        places.try_push(start)?;
        for target in (1..count - 1).map(|i| i as f64 * step) {
            let after = marks.partition_point(|mark| mark.1 < target).clamp(1, marks.len() - 1);
            let bracket = [marks[after - 1], marks[after]].map(|(x, length)| (x, length - target));
            let (from, short) = bracket[0];
            let excess = |x| Ok(short + ruler.panel(from, x));
            places.try_push(find_root(excess, bracket, 0.0, f64::EPSILON * target)?[0].0)?;
        }
        places.try_push(end)?;
        Ok(places)
    }
}
