//! Runs of suspects that are signal: a peak rises step by step, and a burst of outliers leaps.

use super::series::Series;
use std::ops::Range;

/// A shorter run has too few points to show a shape.
const SHORTEST_FEATURE: usize = 4;

/// A longer run is a stretch at another level, and no burst.
pub const LONGEST_BURST: usize = 40;

/// The largest step into a feature and within it, as shares of its height.
const EDGE_STEP: f64 = 0.4;
const INNER_STEP: f64 = 0.7;

/// This many readings at one site are not all outliers.
const LEAST_REPLICATES: usize = 3;

/// Trusts such runs again, and of a long one the points that no leap cuts off. Outliers within
/// them are left to their neighbours.
pub fn trust_features(series: &Series, is_steady: &[bool], is_trusted: &mut [bool]) {
    let mut from = 0;
    while let Some(run) = next_run(is_trusted, from) {
        from = run.end;
        if run.len() > LONGEST_BURST {
            is_trusted[run.clone()].copy_from_slice(&is_steady[run]);
        } else if run.len() >= SHORTEST_FEATURE && is_gradual(series, &run) {
            is_trusted[run].fill(true);
        }
    }
    // A burst on a peak is gradual together with the peak, but not by itself.
    from = 0;
    while let Some(run) = next_run(is_steady, from) {
        from = run.end;
        if run.len() >= SHORTEST_FEATURE && !is_gradual(series, &run) {
            is_trusted[run].fill(false);
        }
    }
    let mut rest = is_trusted;
    for site in series.x.chunk_by(|a, b| a == b) {
        let flags;
        (flags, rest) = rest.split_at_mut(site.len());
        if flags.len() >= LEAST_REPLICATES && !flags.contains(&true) {
            flags.fill(true);
        }
    }
}

fn next_run(is_trusted: &[bool], from: usize) -> Option<Range<usize>> {
    let start = from + is_trusted[from..].iter().position(|&flag| !flag)?;
    Some(start..start + is_trusted[start..].iter().take_while(|&&flag| !flag).count())
}

/// Whether the points of a run leave the chord of those on each side, and return, gradually.
/// Lone outliers among them do not count.
fn is_gradual(Series { x, y, .. }: &Series, &Range { start, end }: &Range<usize>) -> bool {
    let (first, last) = (start.saturating_sub(1), end.min(x.len() - 1));
    let (is_inside, width) = (first < start && last == end, x[last] - x[first]);
    let rise = if is_inside { y[last] - y[first] } else { 0.0 };
    let share = |i: usize| if width > 0.0 { (x[i] - x[first]) / width } else { 0.0 };
    let base = if first < start { y[first] } else { y[last] };
    let profile = |i: usize| y[i] - base - rise * share(i);
    let median_of_three = |i: usize| {
        let (before, after) = (profile(i.max(first + 1) - 1), profile(last.min(i + 1)));
        profile(i).max(before.min(after)).min(before.max(after))
    };
    [&profile as &dyn Fn(usize) -> f64, &median_of_three].into_iter().any(|profile| {
        let height = (start..end).map(|i| profile(i).abs()).fold(0.0, f64::max);
        (first..last).all(|i| {
            let most = if i < start || i + 1 == end { EDGE_STEP } else { INNER_STEP };
            let in_mean_gaps = (share(i + 1) - share(i)) * (last - first) as f64;
            (profile(i + 1) - profile(i)).abs() <= most * in_mean_gaps.max(1.0) * height
        })
    })
}
