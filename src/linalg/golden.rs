//! The search for a minimum by golden sections: Kiefer, "Sequential minimax search for a maximum"
//! (1953).

use super::root::Trial;
use crate::Result;

/// The longer part of a section.
const GOLDEN: f64 = 0.618_033_988_749_894_9;

/// Enough for a bracket as wide as the doubles.
const SECTION_LIMIT: usize = 3100;

/// Narrows a bracket until it `is_narrow`, keeping the lower part on a tie. `f` gets a place and
/// the bracket that holds it. Returns the last bracket, and the better trial within it.
pub fn golden_section(
    mut f: impl FnMut(f64, [f64; 2]) -> Result<f64>,
    [mut low, mut high]: [f64; 2],
    is_narrow: impl Fn([f64; 2]) -> bool,
) -> Result<([f64; 2], Trial)> {
    let mut trial = |x: f64, bracket| f(x, bracket).map(|value| (x, value));
    let mut lower = trial(high - GOLDEN * (high - low), [low, high])?;
    let mut upper = trial(low + GOLDEN * (high - low), [low, high])?;
    for _ in 0..SECTION_LIMIT {
        if lower.1 <= upper.1 {
            (high, upper) = (upper.0, lower);
            lower = trial(high - GOLDEN * (high - low), [low, high])?;
        } else {
            (low, lower) = (lower.0, upper);
            upper = trial(low + GOLDEN * (high - low), [low, high])?;
        }
        if is_narrow([low, high]) {
            break;
        }
    }
    Ok(([low, high], if lower.1 <= upper.1 { lower } else { upper }))
}
