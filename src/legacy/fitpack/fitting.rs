//! What the fitting routines share: their checks, their flags, and the state of a search.

use crate::Result;
use crate::dierckx::{
    AxisSites, CurveFit, DierckxGoal, DierckxOutcome, Ending, History, MAX_DEGREE, Placement,
};
use crate::error::Number;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::real::RealKind;
use crate::linalg::scale::largest_magnitude;
use crate::memory::collected;

// The values of `ier` for a fit that has a result, besides 0.
pub(super) const POLYNOMIAL: i32 = -2;
pub(super) const INTERPOLANT: i32 = -1;
pub(super) const NEST_REACHED: i32 = 1;
pub(super) const STALLED: i32 = 2;
pub(super) const TOO_MANY_ITERATIONS: i32 = 3;

/// What `iopt` asks for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Task {
    GivenKnots,
    Start,
    Continue,
}

impl Task {
    pub fn new(iopt: In<Int>) -> Result<Self> {
        match iopt.int() {
            -1 => Ok(Self::GivenKnots),
            0 => Ok(Self::Start),
            1 => Ok(Self::Continue),
            code => Err(error!(BadOption, "iopt = {code} is not -1, 0 or 1")),
        }
    }

    /// `given` has each direction's interior knots, if they are given.
    pub fn goal<'a>(
        self,
        s: In<impl RealKind>,
        directions: &[AxisSites],
        given: [&'a [f64]; 2],
    ) -> Result<DierckxGoal<'a>> {
        if self == Self::GivenKnots {
            return Ok(DierckxGoal::Knots(given));
        }
        let s = s.get();
        ensure!(s >= 0.0, BadValue, "s = {} is not 0 or more", Number(s));
        let has_room = |d: &AxisSites| d.max_knots + d.least_unknowns() >= d.sites.len();
        ensure!(
            s > 0.0 || directions.iter().all(has_room),
            BufferTooSmall,
            "s = 0, but there is no room for the interpolant's knots"
        );
        Ok(DierckxGoal::Sum(s))
    }
}

/// The arguments that describe the knots of one direction.
#[derive(Clone, Copy)]
pub(super) struct KnotArguments<R> {
    pub degree: usize,
    pub nest: usize,
    n: Out<Int>,
    t: Out<R>,
}

impl<R: RealKind> KnotArguments<R> {
    /// `names` are those of `k` and `nest`.
    pub fn new(
        names: [&'static str; 2],
        k: In<Int>,
        nest: In<Int>,
        n: Out<Int>,
        t: Out<R>,
    ) -> Result<Self> {
        let (degree, name) = (k.at_least(names[0], 1)?, names[0]);
        ensure!(degree <= MAX_DEGREE, BadDegree, "{name} = {degree} is above {MAX_DEGREE}");
        Ok(Self { degree, nest: nest.at_least(names[1], 2 * degree + 2)?, n, t })
    }

    /// For a routine that has no argument for the degree.
    pub fn cubic(name: &'static str, nest: In<Int>, n: Out<Int>, t: Out<R>) -> Result<Self> {
        Ok(Self { degree: 3, nest: nest.at_least(name, 8)?, n, t })
    }

    pub fn direction<'a>(
        &self,
        sites: &'a [f64],
        domain: (f64, f64),
        is_periodic: bool,
    ) -> AxisSites<'a> {
        let (degree, max_knots) = (self.degree, self.nest - 2 * self.degree - 2);
        AxisSites { sites, degree, domain, is_periodic, max_knots, round: |t| R::narrow(t).into() }
    }

    /// The number of interior knots that the caller has, unless `n` is out of range.
    fn interior_count(&self) -> Option<usize> {
        self.n.count().checked_sub(2 * self.degree + 2).filter(|_| self.n.count() <= self.nest)
    }

    /// The caller's interior knots, if the task is to use them.
    pub unsafe fn given(&self, task: Task) -> Result<Vec<f64>> {
        if task != Task::GivenKnots {
            return Ok(Vec::new());
        }
        let (n, least, most) = (self.n.int(), 2 * self.degree + 2, self.nest);
        let count = self.interior_count();
        let count = count.ok_or_else(|| error!(BadSize, "n = {n} is outside {least} to {most}"))?;
        self.t.array(self.degree + 1 + count).part(self.degree + 1, count).copied()
    }

    pub unsafe fn store(&self, knots: &[f64]) {
        self.t.array(knots.len()).store(0, knots);
        self.n.put(knots.len() as i32);
    }
}

/// Checks that sites increase within the domain, and says whether they do so strictly.
pub(super) fn check_sites(
    name: &str,
    sites: &[f64],
    (start, end): (f64, f64),
    allows_ties: bool,
) -> Result<bool> {
    let pairs = || sites.iter().zip(&sites[1..]);
    let is_strict = dispatch!(|_simd| pairs().fold(true, |all, (a, b)| all & (a < b)));
    let is_in_order = |(a, b): (&f64, &f64)| a < b || (allows_ties && a == b);
    if !is_strict && let Some(i) = pairs().position(|pair| !is_in_order(pair)) {
        let (site, before) = (Number(sites[i + 1]), i + 1);
        return Err(error!(BadValue, "{name}({}) = {site} is not above {name}({before})", i + 2));
    }
    ensure!(
        start <= sites[0] && sites[sites.len() - 1] <= end && (end - start).is_finite(),
        OutOfDomain,
        "{name} does not lie within the finite range {} to {}",
        Number(start),
        Number(end)
    );
    Ok(is_strict)
}

/// Refuses a result that the caller's precision cannot hold.
pub(super) fn check_range<R: RealKind>(name: &str, values: &[f64]) -> Result<()> {
    ensure!(
        R::IS_DOUBLE || largest_magnitude(values) <= R::MAX,
        Overflow,
        "{name} overflows REAL*4"
    );
    Ok(())
}

/// Stores a curve's coefficients, those of each coordinate starting `n` after the last's.
pub(super) unsafe fn store_coordinates<R: RealKind>(fit: &CurveFit, dim: usize, c: Out<R>) {
    let n = fit.knots.len();
    let c = c.array((dim - 1) * n + fit.coefficients.len() / dim);
    for d in 0..dim {
        let coordinate = fit.coefficients.iter().skip(d).step_by(dim);
        coordinate.enumerate().for_each(|(i, &value)| c.set(d * n + i, value));
    }
}

/// Stores `fp` and returns `ier`. Tied sites or zero weights may leave `can_interpolate` false.
pub(super) fn conclude<R: RealKind>(
    outcome: DierckxOutcome,
    can_interpolate: bool,
    fp: Out<R>,
) -> i32 {
    let ier = match outcome.ending {
        Ending::Polynomial => POLYNOMIAL,
        Ending::Interpolant if can_interpolate => INTERPOLANT,
        Ending::Met => 0,
        Ending::Interpolant | Ending::KnotLimit | Ending::Cancelled => NEST_REACHED,
        Ending::Stalled => STALLED,
        Ending::TrialLimit => TOO_MANY_ITERATIONS,
    };
    fp.set(if ier == INTERPOLANT { 0.0 } else { outcome.sum.min(R::MAX) });
    ier
}

/// The caller's work arrays, which carry a search from one call to the next. `wrk` has the sums
/// of the history; `iwrk` has its last direction, its batches, and then the sites of its knots.
#[derive(Clone, Copy)]
pub(super) struct WorkArrays<R> {
    pub wrk: Out<R>,
    pub iwrk: Out<Int>,
}

pub(super) const SUMS: usize = 4;
const COUNTS: usize = 3;

impl<R: RealKind> WorkArrays<R> {
    /// The search checks what it is given, and starts afresh if it makes no sense.
    pub unsafe fn load(self, task: Task, knots: &[KnotArguments<R>]) -> Result<History> {
        let (sums, mut history) = (self.wrk.array(SUMS), History::default());
        if task != Task::Continue || !(sums.get(0) > 0.0 && sums.is_finite()) {
            return Ok(history);
        }
        let mut next = COUNTS;
        for (i, knots) in knots.iter().enumerate() {
            let Some(count) = knots.interior_count() else { return Ok(History::default()) };
            let counts = self.iwrk.cells(next + count);
            let sites = collected(counts[next..].iter().map(|site| site.get().max(0) as usize))?;
            let batch = counts[1 + i].get().max(0) as usize;
            history.placements[i] = Placement { sites, batch, gain: sums.get(2 + i) };
            next += count;
        }
        (history.polynomial_sum, history.sum_before) = (sums.get(0), sums.get(1));
        history.last_axis = usize::try_from(self.iwrk.int()).ok();
        Ok(history)
    }

    pub unsafe fn store(self, history: &History) {
        let [x, y] = &history.placements;
        self.wrk
            .array(SUMS)
            .store(0, &[history.polynomial_sum, history.sum_before, x.gain, y.gain]);
        let heads =
            [history.last_axis.map_or(-1, |last| last as i32), x.batch as i32, y.batch as i32];
        let counts = heads.into_iter().chain(x.sites.iter().chain(&y.sites).map(|&i| i as i32));
        let cells = self.iwrk.cells(COUNTS + x.sites.len() + y.sites.len());
        cells.iter().zip(counts).for_each(|(cell, count)| cell.set(count));
    }
}
