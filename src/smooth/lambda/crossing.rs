//! The bracketed search for the largest lambda at which a statistic meets its target.
//!
//! Each round tries eight values of log lambda in the bracket: around the crossing that the last round's
//! values predict, or evenly if they predict none. So the bracket shrinks at least ninefold in
//! two rounds, and a smooth statistic usually needs three in all.

use super::interpolant::{Interpolant, cluster};
use super::survey::{LogLambdas, Surveyor, spread_inside};
use crate::Result;
use crate::linalg::root::{Trial, find_root};
use crate::simd::LANES;
use crate::smooth::result::statistics::Statistics;

/// Enough to close the whole range of lambda to [`NARROWEST`].
const ROUND_LIMIT: usize = 40;

/// A bracket on log lambda that is closed, to rounding.
const NARROWEST: f64 = 1e-12;

/// The widest survey that a polynomial describes.
const WIDEST_INTERPOLATED: f64 = 8.0;

/// How far down in log lambda a round looks, while the crossing has no lower bound.
const DESCENT: f64 = 20.0;

/// The width in log lambda to which the interpolant's root is found: about rounding.
const ROOT_WIDTH: f64 = 1e-14;

/// When to stop.
#[derive(Clone, Copy)]
pub(crate) struct Accuracy {
    /// A surveyed lambda will do if its excess is between minus this and 0.
    pub surveyed: f64,
    /// A predicted one will do if its excess is in doubt by less than this.
    pub predicted: f64,
}

/// Finds the logarithm of lambda at which `excess` rises through 0. It returns the top of the
/// range if the excess is not positive there, and the bottom if it is positive wherever it looked.
/// `safe` is a log lambda at which the excess is known not to be positive.
pub(crate) fn find_crossing(
    surveyor: &mut Surveyor,
    excess: &dyn Fn(&Statistics) -> f64,
    accuracy: Accuracy,
    safe: Option<f64>,
) -> Result<f64> {
    let (bottom, top) = surveyor.problem.range;
    let (from, to) = surveyor.problem.usual_range();
    let (from, to) = safe.map_or((from, to), |safe| (safe, to.max(safe + 1.0).min(top)));
    let mut log_lambdas: LogLambdas =
        std::array::from_fn(|i| from + (to - from) * i as f64 / (LANES - 2) as f64);
    log_lambdas[LANES - 1] = top;

    let (mut low, mut high): (Option<Trial>, Option<Trial>) = (None, None);
    for _ in 0..ROUND_LIMIT {
        let values = surveyor.survey(&log_lambdas)?.map(|statistics| excess(&statistics));
        let above = values.iter().rposition(|&value| value <= 0.0).map_or(0, |i| i + 1);
        low = above.checked_sub(1).map(|i| (log_lambdas[i], values[i])).or(low);
        high = (above < LANES).then(|| (log_lambdas[above], values[above])).or(high);
        let Some(high) = high else { return Ok(top) };
        let Some(low) = low else {
            if log_lambdas[0] == bottom || surveyor.is_cancelled {
                return Ok(bottom);
            }
            log_lambdas = spread_inside(bottom.max(high.0 - DESCENT), high.0);
            log_lambdas[0] = bottom;
            continue;
        };
        if low.1 >= -accuracy.surveyed || high.0 - low.0 <= NARROWEST || surveyor.is_cancelled {
            return Ok(low.0);
        }
        let is_surrounded = (1..LANES).contains(&above);
        if !is_surrounded || log_lambdas[LANES - 1] - log_lambdas[0] > WIDEST_INTERPOLATED {
            log_lambdas = spread_inside(low.0, high.0);
            continue;
        }
        let curve = Interpolant::new(&log_lambdas, &values);
        let [(log_lambda, _), _] =
            find_root(|log_lambda| Ok(curve.at(log_lambda).0), [low, high], ROOT_WIDTH, 0.0)?;
        let doubt = curve.doubt(log_lambda);
        if doubt < accuracy.predicted {
            return Ok(log_lambda);
        }
        let slope = (high.1 - low.1) / (high.0 - low.0);
        let radius = (8.0 * doubt.max(accuracy.surveyed / 4.0) / slope).max(NARROWEST);
        log_lambdas = cluster((log_lambda - radius).max(low.0), (log_lambda + radius).min(high.0));
    }
    Ok(low.map_or(bottom, |low| low.0))
}
