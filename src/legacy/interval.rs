//! Finding the interval that holds a point, with this thread's last answer as a hint.

use super::arguments::{Array, Real};
use std::cell::Cell;

/// Up to this many, a scan is quicker than reaching the hint.
const FEW: usize = 16;

thread_local! {
    static HINT: Cell<usize> = const { Cell::new(0) };
}

/// The last `i` with `sites[i] <= x` and `sites[i]` below the last site, or 0 if there is none.
/// The hint never changes the answer, as long as the sites are in order.
#[inline(always)]
pub(super) fn interval<R: Real>(sites: Array<R>, x: f64) -> usize {
    let last = sites.len() - 1;
    if last < FEW && x < sites.get(last) {
        return sites.part(1, last).iter().position(|site| x < site).unwrap_or(0);
    }
    HINT.with(|hint| {
        let holds = |i: usize| i < last && sites.get(i) <= x && x < sites.get(i + 1);
        let guess = hint.get();
        if !holds(guess) {
            hint.set(if holds(guess + 1) { guess + 1 } else { bisect(sites, x) });
        }
        hint.get()
    })
}

#[inline(never)]
fn bisect<R: Real>(sites: Array<R>, x: f64) -> usize {
    let (starts, end) = (sites.part(0, sites.len() - 1), sites.get(sites.len() - 1));
    let count = match x < end {
        true => starts.partition_point(|site| site <= x),
        false => starts.partition_point(|site| site < end),
    };
    count.saturating_sub(1)
}
