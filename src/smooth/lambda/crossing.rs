//! The bracketed search for the largest lambda at which a statistic meets its target.
//!
//! Each round surveys eight places in the bracket: around the crossing that the last round's
//! values predict, or evenly if they predict none. So the bracket shrinks at least ninefold in
//! two rounds, and a smooth statistic usually needs three in all.

use super::interpolant::{Interpolant, cluster};
use super::survey::{Places, Surveyor, spread_inside};
use crate::Result;
use crate::linalg::root::{Trial, find_root};
use crate::simd::LANES;
use crate::smooth::statistics::Statistics;

/// Enough to close the whole range of lambda to [`NARROWEST`].
const ROUND_LIMIT: usize = 40;

/// A bracket on log lambda that is closed, to rounding.
const NARROWEST: f64 = 1e-12;

/// The widest survey that a polynomial describes.
const WIDEST_INTERPOLATED: f64 = 8.0;

/// When to stop.
#[derive(Clone, Copy)]
pub(crate) struct Accuracy {
    /// A surveyed place will do if its excess is between minus this and 0.
    pub surveyed: f64,
    /// A predicted one will do if its excess is in doubt by less than this.
    pub predicted: f64,
}

/// Finds the logarithm of lambda at which `excess` rises through 0. It returns the top of the
/// range if the excess is not positive there, and the bottom if it is positive wherever it looked.
/// `safe` is a place where the excess is known not to be positive.
pub(crate) fn find_crossing(
    surveyor: &mut Surveyor,
    excess: &dyn Fn(&Statistics) -> f64,
    accuracy: Accuracy,
    safe: Option<f64>,
) -> Result<f64> {
    let (bottom, top) = surveyor.problem.range;
    let (from, to) = surveyor.problem.usual_range();
    let (from, to) = safe.map_or((from, to), |safe| (safe, to.max(safe + 1.0).min(top)));
    let mut places: Places =
        std::array::from_fn(|i| from + (to - from) * i as f64 / (LANES - 2) as f64);
    places[LANES - 1] = top;

    let (mut low, mut high): (Option<Trial>, Option<Trial>) = (None, None);
    for _ in 0..ROUND_LIMIT {
        let values = surveyor.survey(&places)?.map(|statistics| excess(&statistics));
        let above = values.iter().rposition(|&value| value <= 0.0).map_or(0, |i| i + 1);
        low = above.checked_sub(1).map(|i| (places[i], values[i])).or(low);
        high = (above < LANES).then(|| (places[above], values[above])).or(high);
        let Some(high) = high else { return Ok(top) };
        let Some(low) = low else {
            if places[0] == bottom || surveyor.is_cancelled {
                return Ok(bottom);
            }
            places = spread_inside(bottom.max(high.0 - 20.0), high.0);
            places[0] = bottom;
            continue;
        };
        if low.1 >= -accuracy.surveyed || high.0 - low.0 <= NARROWEST || surveyor.is_cancelled {
            return Ok(low.0);
        }
        let is_surrounded = (1..LANES).contains(&above);
        if !is_surrounded || places[LANES - 1] - places[0] > WIDEST_INTERPOLATED {
            places = spread_inside(low.0, high.0);
            continue;
        }
        let curve = Interpolant::new(&places, &values);
        let [(place, _), _] = find_root(|place| Ok(curve.at(place).0), [low, high], 1e-14, 0.0)?;
        let doubt = curve.doubt(place);
        if doubt < accuracy.predicted {
            return Ok(place);
        }
        let slope = (high.1 - low.1) / (high.0 - low.0);
        let radius = (8.0 * doubt.max(accuracy.surveyed / 4.0) / slope).max(NARROWEST);
        places = cluster((place - radius).max(low.0), (place + radius).min(high.0));
    }
    Ok(low.map_or(bottom, |low| low.0))
}
