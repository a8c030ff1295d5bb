//! Few knots in u on which every section is within a tolerance.
//!
//! Between two creases, the knots are spread again and again so that all spans miss alike (de Boor,
//! "Good approximation by splines with variable knots II", 1974), while their number follows the
//! misses.

use super::rib::Rib;
use super::rib_fit::RibBasis;
use crate::least_squares::{Space, SplineView};
use crate::linalg::scale::largest_magnitude;
use crate::memory::{TryGrow, collected, copied, zeros};
use crate::patch::polygon::look_up;
use crate::{Progress, Result};

/// The most times that the knots are spread.
const MOST_ROUNDS: usize = 60;

/// The spans of the whole range of u in the first round.
const FIRST_SPANS: f64 = 12.0;

/// How often the knots are spread again before their number is given up.
const PATIENCE: usize = 2;

/// The search ends when it knows the least number of spans to within this share.
const PRECISION: f64 = 0.03;

/// The work that the rounds may do, in points measured times their order: this much, which takes
/// a second or two, and so many rounds of the latest size. After that the first fit that holds is
/// kept, and until then the spans grow by this share or more.
const BASE_WORK: f64 = 1.6e7;
const FULL_ROUNDS: usize = 6;
const HASTE: f64 = 0.25;

/// Where a limit binds, spare spans cost accuracy: a quarter too many, at degree 15, a factor of 35.
/// So the rounds may do this many times the work.
const UNDER_LIMIT: f64 = 4.0;

/// A round changes a span's width by at most this factor.
const LARGEST_CHANGE: f64 = 4.0;

/// A span is at most this many times as wide as its neighbour.
const GRADING: f64 = 2.0;

/// No span is cut below this width of u.
const LEAST_SPAN: f64 = 1e-11;

/// The most spans between two creases, which bounds the time.
const MOST_SPANS: usize = 1 << 15;

/// They may outnumber the samples, which are few where a section is a polynomial of low degree.
const SPANS_PER_SAMPLE: usize = 4;

/// A miss below this share of the coordinates is rounding, if this many times the spans do not
/// halve it.
const ROUNDING: f64 = 1e-7;
const STALLED: usize = 4;

/// The control points of all sections, on the same knots.
pub struct RibFits {
    pub degree: usize,
    pub knots: Vec<f64>,
    pub rows: Vec<Vec<f64>>,
    /// The largest distance of a sample.
    pub miss: f64,
}

impl RibFits {
    pub fn row(&self, rib: usize) -> SplineView<'_> {
        SplineView {
            degree: self.degree,
            dim: 3,
            knots: &self.knots,
            coefficients: &self.rows[rib],
        }
    }

    /// The control points of a row.
    pub fn width(&self) -> usize {
        self.knots.len() - self.degree - 1
    }
}

pub struct RibKnotSearch<'a> {
    pub ribs: &'a [Rib<'a>],
    /// The values of u at which pieces end; none if the sections are periodic.
    pub creases: &'a [f64],
    pub degree: usize,
    /// With this many spans the surface is beyond the caller's limit.
    pub too_many_spans: usize,
    /// Whether that limit keeps the surface from the tolerance.
    pub is_limited: bool,
    pub progress: Progress<'a>,
}

impl RibKnotSearch<'_> {
    /// The sections within `aim` at their samples, or as near as they came.
    pub fn run(&self, aim: f64) -> Result<RibFits> {
        let Some(first) = self.creases.get(..2) else {
            return self.piece(Space::new(self.degree, (0.0, 1.0), true), aim);
        };
        let piece =
            |ends: &[f64]| self.piece(Space::new(self.degree, (ends[0], ends[1]), false), aim);
        let mut net = piece(first)?;
        for ends in self.creases[1..].windows(2) {
            let next = piece(ends)?;
            net.miss = net.miss.max(next.miss);
            net.knots.pop();
            net.knots.try_extend(next.knots[self.degree + 1..].iter().copied())?;
            for (row, next) in net.rows.iter_mut().zip(&next.rows) {
                row.try_extend(next[3..].iter().copied())?;
            }
        }
        Ok(net)
    }

    fn piece(&self, space: Space, aim: f64) -> Result<RibFits> {
        let (degree, (start, end)) = (self.degree, space.domain);
        let least = if space.is_periodic { (degree + 1).max(3) } else { 1 };
        let samples = self.ribs.iter().map(|rib| {
            rib.trace.x.partition_point(|&u| u < end) - rib.trace.x.partition_point(|&u| u < start)
        });
        let samples: usize = samples.sum();
        let most = (SPANS_PER_SAMPLE * samples)
            .min(((end - start) / LEAST_SPAN) as usize)
            .min(self.too_many_spans)
            .clamp(least, MOST_SPANS);
        let first = ((FIRST_SPANS * (end - start)) as usize).clamp(least, most);
        let mut interior = space.even_knots(first - 1)?;
        // The best so far, and the most spans that were given up.
        let (mut best, mut too_few) = (None::<RibFits>, least - 1);
        let (mut error, mut failures, mut work) = (f64::MAX, 0, 0.0);
        let rounding = ROUNDING * largest_magnitude(&self.ribs[0].trace.y);
        let base_work = BASE_WORK * (end - start) * if self.is_limited { UNDER_LIMIT } else { 1.0 };
        // The spans and the miss when it was last halved.
        let mut halved = (0, f64::MAX);
        for round in 0..MOST_ROUNDS {
            let basis = RibBasis::new(space, &interior)?;
            let (spans, mut rows) = (basis.span_count(), Vec::new());
            let mut misses = zeros(spans)?;
            for rib in self.ribs {
                rows.try_push(basis.fit(rib, error, &mut misses)?)?;
            }
            let cost =
                (samples + self.ribs.len() * basis.site_count()) as f64 * (degree + 1) as f64;
            work += cost;
            let is_spent = work > base_work + FULL_ROUNDS as f64 * cost;
            let miss = largest_magnitude(&misses);
            let needs = needs(&misses, aim, degree)?;
            let (wanted, breaks) = (needs.iter().sum::<f64>(), copied(basis.breaks())?);
            if miss <= aim || best.as_ref().is_none_or(|best| miss < best.miss) {
                best = Some(RibFits { degree, knots: basis.knots, rows, miss });
            }
            let enough =
                best.as_ref().filter(|best| best.miss <= aim).map(|best| best.row(0).span_count());
            failures = if miss <= aim { 0 } else { failures + 1 };
            let count = if miss <= aim {
                (wanted.ceil() as usize).min(spans - 1 - (PRECISION * spans as f64) as usize)
            } else if is_spent {
                too_few = spans;
                (wanted.ceil() as usize).max(spans + 1 + (HASTE * spans as f64) as usize)
            } else if failures > PATIENCE || wanted > spans as f64 {
                (too_few, failures) = (if failures > 1 { spans } else { too_few }, 0);
                (wanted.ceil() as usize).max(spans + 1 + (PRECISION * spans as f64) as usize)
            } else {
                spans
            };
            let count = count.max(too_few + 1).min(most);
            halved = if miss < 0.5 * halved.1 { (spans, miss) } else { halved };
            let has_stalled = halved.1 < rounding && spans > STALLED * halved.0;
            let is_hopeless = has_stalled || spans == most && wanted > (1.0 + HASTE) * most as f64;
            let is_done =
                enough.map_or(too_few >= most || is_hopeless, |enough| is_spent || count >= enough);
            if is_done || self.progress.cancels(end - (end - start) / (1.0 + 0.1 * round as f64)) {
                break;
            }
            error = aim * (wanted / count as f64).powi(degree as i32 + 1).max(1.0);
            interior = spread(&breaks, &needs, count, space.is_periodic)?;
            if !interior.iter().chain([&end]).is_sorted_by(|a, b| a < b)
                || interior.first() == Some(&start)
            {
                break;
            }
        }
        best.ok_or_else(|| error!(Internal, "the search for knots made no fit"))
    }
}

/// How many spans should take the place of each, for it to miss by the `aim`.
fn needs(misses: &[f64], aim: f64, degree: usize) -> Result<Vec<f64>> {
    let need = |miss: f64| (miss / aim).powf(1.0 / (degree + 1) as f64);
    collected(misses.iter().map(|&miss| need(miss).clamp(1.0 / LARGEST_CHANGE, LARGEST_CHANGE)))
}

/// The interior knots of `count` spans that share the `needs` of those between the `breaks`.
fn spread(breaks: &[f64], needs: &[f64], count: usize, is_periodic: bool) -> Result<Vec<f64>> {
    let (spans, width) = (needs.len(), |span: usize| breaks[span + 1] - breaks[span]);
    let mut widths = collected((0..spans).map(|span| width(span) / needs[span]))?;
    let pairs = if is_periodic { 2 * spans } else { spans - 1 };
    for (from, to) in (0..pairs).map(|i| (i, i + 1)).chain((0..pairs).rev().map(|i| (i + 1, i))) {
        widths[to % spans] = widths[to % spans].min(GRADING * widths[from % spans]);
    }
    let mut total = 0.0;
    let totals = collected([0.0].into_iter().chain((0..spans).map(|span| {
        total += width(span) / widths[span];
        total
    })))?;
    collected((1..count).map(|i| look_up(&totals, breaks, total * (i as f64 / count as f64))))
}
