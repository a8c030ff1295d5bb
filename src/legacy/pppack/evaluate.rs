//! Finding an interval.

use crate::legacy::arguments::{Arg, Int, Real};
use crate::legacy::guard::lightly_guarded;

unsafe fn l2knts<R: Real>(breaks: Arg<R>, l: Int, k: Int, t: Arg<R>, n: Int) {
    let count = lightly_guarded(|| {
        let (l, k) = (l.at_least("l", 1)?, k.at_least("k", 1)?);
        let (breaks, t) = (breaks.array(l + 1), t.array(l + 2 * k - 1));
        for i in (0..t.len()).rev() {
            t.set(i, breaks.get(i.saturating_sub(k - 1).min(l)));
        }
        Ok(l + k - 1)
    });
    n.put(count.unwrap_or(0) as i32);
}
export!(pppack: l2knts(breaks, l, k, t, n));
