//! The sites of one direction: their order, and which of them count as distinct.

use crate::Result;
use crate::memory::{TryGrow, collected};

/// Sites count as one if their gap is at most this share of another among the [`NEIGHBOURS`]
/// gaps on each side. Only an oscillating surface could tell them apart.
const NEAR_TIE: f64 = 1e-6;
const NEIGHBOURS: usize = 3;

/// The indices of `sites` that `is_kept` accepts, in increasing order of the sites.
pub(crate) fn sorted_indices(sites: &[f64], is_kept: &dyn Fn(usize) -> bool) -> Result<Vec<u32>> {
    // Adding zero turns -0 into 0, which the total order would tell apart.
    let kept = (0..sites.len()).filter(|&i| is_kept(i));
    let mut keyed = collected(kept.map(|i| (sites[i] + 0.0, i as u32)))?;
    keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    collected(keyed.iter().map(|&(_, i)| i))
}

/// The first site of a period as it follows the last, across the seam.
pub fn next_around(first: f64, (start, end): (f64, f64)) -> f64 {
    end + (first - start)
}

/// The sorted sites without their ties and near ties, those across the seam of a period too.
pub fn distinct(mut sites: Vec<f64>, period: Option<(f64, f64)>) -> Result<Vec<f64>> {
    sites.try_extend(period.map(|period| next_around(sites[0], period)))?;
    sites.dedup();
    let gaps = collected(sites.windows(2).map(|pair| pair[1] - pair[0]))?;
    let widest = |gaps: &[f64]| gaps.iter().copied().reduce(f64::max).unwrap_or(f64::NAN);
    let mut kept = collected(sites.first().copied())?;
    for (i, &gap) in gaps.iter().enumerate() {
        let before = widest(&gaps[i.saturating_sub(NEIGHBOURS)..i]);
        let beside = before.min(widest(&gaps[i + 1..gaps.len().min(i + 1 + NEIGHBOURS)]));
        if beside.is_nan() || gap > NEAR_TIE * beside {
            kept.try_push(sites[i + 1])?;
        }
    }
    // The last is then the first again, or a site that ties with it.
    kept.truncate(kept.len() - usize::from(period.is_some()));
    Ok(kept)
}
