//! Whether sites determine a spline on given knots: `fpchec` and `fpchep`.
//!
//! These give FITPACK's very answers, where `least_squares::schoenberg_whitney` gives the true ones:
//! tied sites count separately here, and the end knots need not be clamped or periodic.

use crate::legacy::fitpack::flag;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::RealKind;
use crate::{Error, Result};

/// The sites are sorted, so a search may pass this many at a time.
const STRIDE: usize = 8;

/// FITPACK's five conditions, in its order.
#[derive(Clone, Copy, Debug)]
pub enum KnotCondition {
    Count = 1,
    EndsInOrder,
    DomainInOrder,
    SitesInDomain,
    SitesOfTheirOwn,
}

impl KnotCondition {
    /// The error for knots that fail this condition.
    pub fn refusal(self) -> Error {
        let cause = match self {
            KnotCondition::Count => "n is too small for the degree, or too large for the sites",
            KnotCondition::EndsInOrder => "the knots at an end of t decrease",
            KnotCondition::DomainInOrder => "the knots of t's domain do not strictly increase",
            KnotCondition::SitesInDomain => "a site lies outside t's domain",
            KnotCondition::SitesOfTheirOwn => "a B-spline on t has no site of its own",
        };
        error!(BadKnots, "{cause}")
    }
}

type Verdict = std::result::Result<(), KnotCondition>;

fn require(holds: bool, condition: KnotCondition) -> Verdict {
    if holds { Ok(()) } else { Err(condition) }
}

/// The first four conditions, with at most `most` knots.
#[inline(always)]
fn check_layout(sites: &[f64], knots: &[f64], degree: usize, most: usize) -> Verdict {
    let n = knots.len();
    require(!sites.is_empty() && (2 * degree + 2..=most).contains(&n), KnotCondition::Count)?;
    let (ends, breaks) =
        ([&knots[..=degree], &knots[n - degree - 1..]], &knots[degree..n - degree]);
    let decreases = |end: &[f64]| end.windows(2).any(|pair| pair[0] > pair[1]);
    require(!ends.into_iter().any(decreases), KnotCondition::EndsInOrder)?;
    require(breaks.is_sorted_by(|a, b| a < b), KnotCondition::DomainInOrder)?;
    let is_inside = breaks[0] <= sites[0] && sites[sites.len() - 1] <= breaks[breaks.len() - 1];
    require(is_inside, KnotCondition::SitesInDomain)
}

/// Gives each B-spline of `knots` in turn the first of the `places` left that is strictly inside its
/// support, and returns the place after the last one given.
#[inline(always)]
fn assign(
    site: impl Fn(usize) -> f64,
    mut places: std::ops::Range<usize>,
    knots: &[f64],
    degree: usize,
) -> Option<usize> {
    for support in knots.windows(degree + 2) {
        while places.start + STRIDE < places.end && site(places.start + STRIDE) <= support[0] {
            places.start += STRIDE;
        }
        places.find(|&i| site(i) > support[0]).filter(|&i| site(i) < support[degree + 1])?;
    }
    Some(places.start)
}

/// The test of `fpchec`.
#[inline]
pub fn check_open_knots(sites: &[f64], knots: &[f64], degree: usize) -> Verdict {
    let (m, n) = (sites.len(), knots.len());
    check_layout(sites, knots, degree, m + degree + 1)?;
    let ends_have_sites = sites[0] < knots[degree + 1] && sites[m - 1] > knots[n - degree - 2];
    let rest_have_sites = assign(|i| sites[i], 1..m - 1, &knots[1..n - 1], degree).is_some();
    require(ends_have_sites && rest_have_sites, KnotCondition::SitesOfTheirOwn)
}

/// The test of `fpchep`. A later run of sites only ends later, so the best run is the first that
/// reaches as far as the assignment without a limit does.
#[inline(always)]
fn check_periodic_knots(sites: &[f64], knots: &[f64], degree: usize) -> Verdict {
    check_layout(sites, knots, degree, sites.len() + 2 * degree)?;
    let (run, period) = (sites.len() - 1, knots[knots.len() - degree - 1] - knots[degree]);
    let site = |i: usize| if i <= run { sites[i] } else { sites[i - run] + period };
    // All but the last B-spline mostly find their sites within one period, where a site is quicker.
    let last = knots.len() - degree - 2;
    let end = match assign(|i| sites[i], 1..run, &knots[degree..knots.len() - 1], degree) {
        Some(next) => assign(site, next..2 * run, &knots[last..], degree),
        None => assign(site, 1..2 * run, &knots[degree..], degree),
    };
    let supplied = end.and_then(|end| {
        if end <= run + 1 {
            Some(end)
        } else {
            assign(site, end - run..end, &knots[degree..], degree)
        }
    });
    require(supplied.is_some(), KnotCondition::SitesOfTheirOwn)
}

#[inline(always)]
unsafe fn run<R: RealKind>(
    check: fn(&[f64], &[f64], usize) -> Verdict,
    (x, m): (In<R>, In<Int>),
    (t, n, k): (In<R>, In<Int>, In<Int>),
) -> Result<()> {
    let (sites, knots) = (x.array(m.count()).doubles()?, t.array(n.count()).doubles()?);
    check(&sites, &knots, k.at_least("k", 0)?).map_err(KnotCondition::refusal)
}

classic!(
    /// ier = 0 if the sorted sites x determine a spline on the knots t, and else 10.
    #[export(fitpack)]
    unsafe fn fpchec<R: RealKind>(
        x: In<R>,
        m: In<Int>,
        t: In<R>,
        n: In<Int>,
        k: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| run(check_open_knots, (x, m), (t, n, k)))));
    }
);

classic!(
    /// As fpchec, for a periodic spline; x(m) closes the period.
    #[export(fitpack)]
    unsafe fn fpchep<R: RealKind>(
        x: In<R>,
        m: In<Int>,
        t: In<R>,
        n: In<Int>,
        k: In<Int>,
        ier: Out<Int>,
    ) {
        ier.put(flag(lightly_guarded(|| run(check_periodic_knots, (x, m), (t, n, k)))));
    }
);
