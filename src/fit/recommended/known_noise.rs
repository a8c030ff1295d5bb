//! The search for knots at a known level of noise.

use crate::fit::effort::Effort;
use crate::fit::overshoot::{Anchored, Corridor, CorridorWidth, GROSS_OVERSHOOT};
use crate::fit::problem::FitProblem;
use crate::fit::rounding::{is_exact_polynomial, reachable};
use crate::fit::search::{
    GrowthTarget, KnotLayout, NoiseLevel, graded, graded_within, grow_anchored, hold,
    knots_to_choose_from, polish, reduce_to, set_grading,
};
use crate::least_squares::{OwnedPoints, Points};
use crate::{Result, Shortfall};

/// Without sigma, knots are first added until the residual sum is this far below the noise's, in
/// units of its square root, but not below the given share of it.
const BELOW_NOISE_DEVIATIONS: f64 = 3.0;
const LEAST_FINE_SHARE: f64 = 0.6;

/// A wide gap may hide a whole crest of a wave, which needs this much more room in the corridor.
const WIDE_GAP_FACTOR: f64 = 2.5;

/// A sum that is out of reach is replaced by the grown layout's, with this share to spare.
const MARGIN: f64 = 1e-9;

/// The result of a search.
pub struct Found {
    pub layout: KnotLayout,
    /// Whether the knot limit took knots that the target needs.
    pub is_limited: bool,
    pub overshoot: Option<Shortfall>,
    /// The weights that the search gave the points, if it found that their noise varies.
    pub weights: Option<Vec<f64>>,
    /// The points and their anchors, if it needed anchors.
    pub anchored: Option<OwnedPoints>,
}

impl Found {
    /// The points on which the layout is least squares, given the problem's own.
    pub fn points<'a>(&'a self, own: Points<'a>) -> Points<'a> {
        match &self.anchored {
            Some(anchored) => anchored.points(),
            None => Points { weights: self.weights.as_deref().or(own.weights), ..own },
        }
    }
}

impl From<KnotLayout> for Found {
    fn from(layout: KnotLayout) -> Self {
        Self { layout, is_limited: false, overshoot: None, weights: None, anchored: None }
    }
}

/// Grows from `first` until nothing but noise is left, then grades the knots and gives up those
/// that gain too little. The residual sum stays within a `target`, if one is given and can be
/// reached.
pub fn search_knots(
    problem: &FitProblem,
    points: Points,
    effort: &Effort,
    first: KnotLayout,
    noise: NoiseLevel,
    target: Option<f64>,
) -> Result<Found> {
    let space = problem.space();
    let most = problem.options.max_knots.unwrap_or(usize::MAX);
    // Growing past the noise's own uncertainty leaves no feature unseen.
    let (n, values) = (noise.count as f64, (noise.count * points.dim) as f64);
    let below_noise =
        n * noise.variance * (1.0 - BELOW_NOISE_DEVIATIONS / values.sqrt()).max(LEAST_FINE_SHARE);
    let fine_sum = target.unwrap_or(below_noise.max(reachable(&points, 0.0)));
    let error = (fine_sum / points.x.len() as f64).sqrt();
    let width = CorridorWidth { share: CorridorWidth::RECOMMENDED, error: 2.0 * error };
    let period_end = space.is_periodic.then_some(space.domain.1);
    let mut corridor = Corridor::new(points, space.degree, period_end, width, effort)?;
    corridor.wide_gap_factor = WIDE_GAP_FACTOR;
    if is_exact_polynomial(&first, &corridor) {
        return Ok(first.into());
    }
    let enough = knots_to_choose_from(most);
    let aim = GrowthTarget::Sum { target: fine_sum, enough };
    let mut anchored = Anchored::new(&corridor);
    let (mut layout, is_limited) = grow_anchored(
        &mut anchored,
        space,
        effort,
        first.interior(),
        aim,
        &mut |search, grown| {
            let is_stopped =
                target.is_some_and(|target| grown.count() >= enough && grown.sum > target);
            let layout = match target {
                _ if search.corridor.overshoot(grown.view())? > GROSS_OVERSHOOT => grown,
                // Ties or pins may keep the target out of reach.
                Some(target) => {
                    let target = target.max(grown.sum * (1.0 + MARGIN));
                    graded_within(search, grown, noise, target)?
                }
                None => graded(search, grown, noise)?,
            };
            if layout.count() <= most {
                return Ok((layout, is_stopped));
            }
            search.ceiling = f64::INFINITY;
            let mut layout = reduce_to(search, layout, most)?;
            // What too few knots leave must not pull them together, any more than noise does.
            set_grading(
                search,
                NoiseLevel { variance: noise.variance.max(layout.sum / n), ..noise },
            );
            search.ceiling = target.filter(|&target| layout.sum <= target).unwrap_or(f64::INFINITY);
            polish(search, &mut layout)?;
            Ok((layout, true))
        },
    )?;
    if is_limited {
        hold(&mut anchored, space, effort, &mut layout)?;
    }
    let overshoot = anchored.shortfall(layout.view())?;
    Ok(Found { overshoot, layout, is_limited, weights: None, anchored: anchored.into_merged() })
}
