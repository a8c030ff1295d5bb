//! Rows that are copies of others, as when a file has been joined to itself. Copies share their
//! error, so they are no further evidence.

use super::points::Points;
use crate::Result;
use crate::data::agree_to_rounding;
use crate::memory::{TryGrow, collected};

/// Coarse values that agree by chance at some sites differ at one in this many, or more often.
const SITES_PER_SCATTERED: usize = 10;

/// Sorts the `rows` of one site by value, and returns the greatest common divisor of how often each
/// value occurs, to the rounding of this `magnitude`. True replicates of a coarse reading may agree
/// too, but seldom all alike.
pub fn copies_at_site<'a>(
    rows: &mut [usize],
    value: impl Fn(usize) -> &'a [f64],
    magnitude: f64,
) -> usize {
    rows.sort_unstable_by(|&a, &b| value(a).partial_cmp(value(b)).unwrap_or(a.cmp(&b)));
    let alike = rows.chunk_by(|&a, &b| agree_to_rounding(value(a), value(b), magnitude));
    alike.map(<[usize]>::len).fold(0, greatest_common_divisor)
}

/// How often the usual row occurs.
pub fn copies_of_each_row(points: &Points) -> Result<usize> {
    let mut counts = Vec::new();
    if points.x.windows(2).any(|pair| pair[0] == pair[1]) {
        visit_sites(points, &mut |rows, copies| counts.try_push((copies, rows.len() > copies)))?;
    }
    let scattered = counts.iter().filter(|&&(copies, is_varied)| is_varied && copies == 1).count();
    if SITES_PER_SCATTERED * scattered >= counts.len() {
        return Ok(1);
    }
    let middle = (counts.len() - 1) / 2;
    Ok(counts.select_nth_unstable(middle).1.0)
}

/// Shows `visit` the rows at each site in order of value, and their exact [`copies_at_site`].
pub(super) fn visit_sites(
    points: &Points,
    visit: &mut dyn FnMut(&[usize], usize) -> Result<()>,
) -> Result<()> {
    let mut rows = collected(0..points.x.len())?;
    for tied in rows.chunk_by_mut(|&a, &b| points.x[a] == points.x[b]) {
        let copies = copies_at_site(tied, |i| points.value(i), 0.0);
        visit(tied, copies)?;
    }
    Ok(())
}

fn greatest_common_divisor(mut a: usize, mut b: usize) -> usize {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}
