//! The least tensions that keep the data's monotonicity and convexity.
//!
//! Where the data allow nothing but a straight line, the tension is in effect infinite. Elsewhere
//! the spans at fault are tightened together, a step at a time, until none is; then each is
//! slackened by bisection, on the few spans around it, as far as it can go. Tensions act on their
//! neighbours, so "least" means that no single one can be lowered by more than a few per cent.

use super::pieces::TensionPieces;
use super::{Span, System, Tension};
use crate::data::allowed_miss;
use crate::memory::{collected, filled};
use crate::{Result, Shortfall};

/// The t h of a span that must be straight. It bends by less than rounding.
const STRAIGHT: f64 = 1e20;

/// The largest t h that the search tries.
const TIGHTEST: f64 = 1e18;

/// The most solves in one round of tightening; 50 reach [`TIGHTEST`].
const STEP_LIMIT: usize = 200;

/// The most passes of slackening; one span's may make room for its neighbour's.
const PASS_LIMIT: usize = 8;

/// The spans on each side that are solved again when one is slackened.
const REACH: usize = 5;

/// The largest ordinary step of t h, as a share of t h + 2.
const MAX_GROWTH: f64 = 0.25;

/// Beyond this t h a span is close to its chord, and ordinary steps change little.
const NEARLY_STRAIGHT: f64 = 50.0;

/// The factor on the steps of such a span.
const STRAIGHT_BOOST: f64 = 12.0;

/// A bound on the bisections of one span's tension.
const BISECTION_LIMIT: usize = 16;
const WINDOW: usize = 2 * REACH + 1;

/// The share of 1 + t h to which a tension is found.
const PRECISION: f64 = 0.01;

/// The most that a span may slope the wrong way, as a share of its chord's slope.
const MAX_BACKSLIDE: f64 = 1e-10;

/// The shares of a span at which the result is checked.
const PROBES: [f64; 2] = [0.2, 0.8];

/// The features of the data that automatic tensions keep, in each coordinate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keep {
    /// None: the tensions are those given.
    #[default]
    Nothing,
    /// The curve rises or falls where the data do, except on the spans beside a turning point.
    Monotonicity,
    /// At each site f'' has the sign of the data's second difference.
    Convexity,
    /// Both.
    Shape,
}

/// The signs that one coordinate must keep at a site and on the span after it; 0 for none.
#[derive(Clone, Copy, Default)]
struct Demand {
    site_slope: i8,
    site_bend: i8,
    span_slope: i8,
    /// Whether the span stays between its two values.
    is_confined: bool,
}

/// Solves `pieces` with tensions raised from their own, and returns the number of solves.
pub fn tighten(
    pieces: &mut TensionPieces,
    slopes: [Option<&[f64]>; 2],
    keep: Keep,
) -> Result<(usize, Option<Shortfall>)> {
    let (len, spans) = (pieces.breaks.len(), pieces.breaks.len() - 1);
    pieces.tensions = collected((0..spans).map(|span| pieces.tension().on(span)))?.into();
    let mut demands = filled(pieces.values.len(), Demand::default())?;
    for (d, demands) in demands.chunks_exact_mut(len).enumerate() {
        set_demands(pieces, d, slopes.map(|slopes| slopes.map(|slopes| slopes[d])), keep, demands);
    }
    let floors = collected(pieces.tensions.iter().copied())?;
    let mut search = TensionSearch { pieces, slopes, demands, solves: 0 };
    let mut fault = search.raise(MAX_GROWTH)?;
    for _ in 0..PASS_LIMIT {
        if fault.is_some()
            || (0..spans).filter(|&span| search.slacken(span, floors[span])).count() == 0
        {
            break;
        }
        // The windows leave out a faint influence, which can tip a neighbour over.
        fault = search.raise(PRECISION / 8.0)?;
    }
    let fault = fault.or_else(|| search.span_that_strays());
    let shortfall =
        |span| shortfall!(LimitReached, "no tension keeps the data's shape on span {span}");
    Ok((search.solves, fault.map(shortfall)))
}

fn sign(value: f64) -> i8 {
    i8::from(value > 0.0) - i8::from(value < 0.0)
}

/// Reads one coordinate's demands from its data, and straightens the spans that must be straight.
fn set_demands(
    pieces: &mut TensionPieces,
    d: usize,
    ends: [Option<f64>; 2],
    keep: Keep,
    demands: &mut [Demand],
) {
    let TensionPieces { breaks, values, tensions, scale, is_periodic, .. } = pieces;
    let (spans, y) = (breaks.len() as isize - 1, &values[d * breaks.len()..]);
    // A span's slope, and how far the rounding of x and y moves it. A given end slope counts as a
    // span beyond that end.
    let slope = |span: isize| match span {
        _ if *is_periodic || (0..spans).contains(&span) => {
            let i = span.rem_euclid(spans) as usize;
            let width = (breaks[i + 1] - breaks[i]) * *scale;
            let slope = (y[i + 1] - y[i]) / width;
            let shift = 0.5 * (breaks[i].abs() * *scale + breaks[i + 1].abs() * *scale);
            let blur = 2.0 * (y[i].abs() + y[i + 1].abs()) + slope.abs() * shift;
            Some((slope, f64::EPSILON * blur / width))
        }
        -1 => ends[0].map(|slope| (slope / *scale, 0.0)),
        _ => ends[1].filter(|_| span == spans).map(|slope| (slope / *scale, 0.0)),
    };
    let bend = |site: isize| {
        let ((before, doubt), (after, more)) = (slope(site - 1)?, slope(site)?);
        Some(if (after - before).abs() <= doubt + more { 0 } else { sign(after - before) })
    };
    // Three points in a line leave room for a curve only if it has an inflection there.
    let is_in_line = |site: isize| {
        bend(site) == Some(0) && bend(site - 1).unwrap_or(0) * bend(site + 1).unwrap_or(0) >= 0
    };
    let is_bent = |site: isize| bend(site).is_some_and(|bend| bend != 0);
    for (site, demand) in (0..).zip(demands) {
        let mut is_straight = false;
        if keep != Keep::Convexity {
            let own = slope(site).or(slope(site - 1)).map_or(0, |slope| sign(slope.0));
            let [before, after] =
                [site - 1, site + 1].map(|i| slope(i).map_or(own, |slope| sign(slope.0)));
            demand.site_slope = if before == own { own } else { 0 };
            demand.span_slope = if own * before >= 0 && own * after >= 0 { own } else { 0 };
            is_straight = own == 0 && before + after != 0;
            demand.is_confined = is_straight || demand.span_slope != 0;
        }
        if keep != Keep::Monotonicity {
            demand.site_bend = bend(site).unwrap_or(0);
            is_straight |=
                is_in_line(site) && is_bent(site + 1) || is_bent(site) && is_in_line(site + 1);
        }
        if is_straight && site < spans {
            let i = site as usize;
            tensions[i] = tensions[i].max((STRAIGHT / (breaks[i + 1] - breaks[i])).min(f64::MAX));
        }
    }
}

/// Whether a span is to blame for breaking a demand at its start, on itself or at its end.
fn is_at_fault(span: &Span, demands: [Demand; 2]) -> bool {
    // A wrong bend comes from the neighbouring site that bends the right way.
    let pulls = |site: usize| {
        let bend = demands[site].site_bend;
        bend * sign(span.seconds[site]) < 0 && bend * sign(span.seconds[1 - site]) > 0
    };
    if pulls(0) || pulls(1) {
        return true;
    }
    let [near, far] = super::hyperbolic::tilts(span.tension * (span.sites[1] - span.sites[0]));
    let ([first, last], width) = (span.seconds, span.sites[1] - span.sites[0]);
    let chord = (span.values[1] - span.values[0]) / width;
    let slopes =
        [chord - (near * first + far * last) * width, chord + (far * first + near * last) * width];
    let rounding = 16.0 * f64::EPSILON * (chord.abs() + near * (first.abs() + last.abs()) * width);
    let wanted = demands[0].span_slope;
    // A taut span is steep only at its ends, and their rounding would add up across a wide one.
    let allowed = rounding.min(MAX_BACKSLIDE * chord.abs());
    let slides = |slope: f64| f64::from(wanted) * slope < -allowed;
    let turns = |site: usize| f64::from(demands[site].site_slope) * slopes[site] < -rounding;
    (0..2).any(|site| slides(slopes[site]) || turns(site))
        || wanted * sign(first) < 0 && wanted * sign(last) > 0 && {
            let span = Span { sites: [0.0, width], ..*span };
            slides(span.slope(span.inflection()))
        }
}

struct TensionSearch<'a, 'b> {
    pieces: &'a mut TensionPieces,
    slopes: [Option<&'b [f64]>; 2],
    demands: Vec<Demand>,
    solves: usize,
}

impl TensionSearch<'_, '_> {
    fn width(&self, span: usize) -> f64 {
        self.pieces.breaks[span + 1] - self.pieces.breaks[span]
    }

    fn demands_on(&self, span: usize, d: usize) -> [Demand; 2] {
        let first = d * self.pieces.breaks.len() + span;
        [self.demands[first], self.demands[first + 1]]
    }

    fn dim(&self) -> usize {
        self.demands.len() / self.pieces.breaks.len()
    }

    /// A span that must stay between its values and does not, by more than rounding. The signs
    /// that the search goes by can be lost beside a near tie, and a tension can overflow.
    fn span_that_strays(&self) -> Option<usize> {
        let (pieces, len) = (&*self.pieces, self.pieces.breaks.len());
        let rise = |d: usize| {
            let given = self.slopes.iter().flatten().map(|slopes| slopes[d].abs());
            given.sum::<f64>() * (pieces.breaks[len - 1] - pieces.breaks[0])
        };
        (0..self.dim()).find_map(|d| {
            let allowed = allowed_miss(&pieces.values[d * len..][..len], 1, rise(d));
            (0..len - 1).filter(|&span| self.demands[d * len + span].is_confined).find(|&span| {
                let piece = pieces.span(span, d);
                let ([from, to], [a, b]) = (piece.sites, piece.values);
                let values = PROBES.map(|share| piece.value(from + share * (to - from)));
                values.iter().any(|&it| it < a.min(b) - allowed || it > a.max(b) + allowed)
            })
        })
    }

    /// Tightens the spans at fault until none is; otherwise returns one that still is.
    fn raise(&mut self, mut growth: f64) -> Result<Option<usize>> {
        let mut fault = None;
        for _ in 0..STEP_LIMIT {
            self.pieces.solve(self.slopes)?;
            (fault, self.solves) = (None, self.solves + 1);
            for span in 0..self.pieces.tensions.len() {
                let p = self.pieces.tensions[span] * self.width(span);
                let is_faulty =
                    |d| is_at_fault(&self.pieces.span(span, d), self.demands_on(span, d));
                if p < TIGHTEST && (0..self.dim()).any(is_faulty) {
                    let step =
                        growth * (p + 2.0) * if p > NEARLY_STRAIGHT { STRAIGHT_BOOST } else { 1.0 };
                    self.pieces.tensions[span] = ((p + step) / self.width(span)).min(f64::MAX);
                    fault = Some(span);
                }
            }
            if fault.is_none() {
                return Ok(None);
            }
            growth = (2.0 * growth).min(MAX_GROWTH);
        }
        self.pieces.solve(self.slopes).map(|()| fault)
    }

    /// Lowers one span's tension towards `floor` while its window keeps its demands, and says
    /// whether it could.
    fn slacken(&mut self, span: usize, floor: f64) -> bool {
        let (width, present) = (self.width(span), self.pieces.tensions[span]);
        if present <= floor {
            return false;
        }
        let (mut low, mut high) = (floor, present);
        let step_down = ((1.0 + present * width) / (1.0 + PRECISION) - 1.0) / width;
        if self.try_tension(span, floor, false) {
            high = floor;
        } else if step_down <= floor || !self.try_tension(span, step_down, false) {
            return false;
        }
        for _ in 0..BISECTION_LIMIT {
            let [slack, tight] = [low, high].map(|tension| 1.0 + tension * width);
            if tight <= slack * (1.0 + PRECISION) {
                break;
            }
            let middle = ((slack * tight).sqrt() - 1.0) / width;
            *(if self.try_tension(span, middle, false) { &mut high } else { &mut low }) = middle;
        }
        self.try_tension(span, high, true)
    }

    /// Solves the spans around `span` as if it had this tension, holding the slopes at the ends of
    /// that window. Says whether they keep their demands, or else adopts the result.
    fn try_tension(&mut self, span: usize, tension: f64, adopts: bool) -> bool {
        let (spans, len) = (self.pieces.tensions.len(), self.pieces.breaks.len());
        let is_periodic = self.pieces.is_periodic;
        let is_cycle = is_periodic && spans <= WINDOW;
        let (first, count) = match is_periodic {
            true if is_cycle => (0, spans),
            true => (span + spans - REACH, WINDOW),
            false => (span.saturating_sub(REACH), span.min(REACH) + (spans - span).min(REACH + 1)),
        };
        let (mut x, mut y, mut seconds) = ([0.0; WINDOW + 1], [0.0; WINDOW + 1], [0.0; WINDOW + 1]);
        let (mut tensions, mut scratch) = ([0.0; WINDOW], [0.0; 2 * WINDOW + 2]);
        let middle = if is_periodic { REACH } else { span - first };
        let index = |k: usize| if first + k < spans { first + k } else { (first + k) % spans };
        for d in 0..self.dim() {
            for k in 0..count {
                let piece = self.pieces.span(index(k), d);
                x[k + 1] = x[k] + (piece.sites[1] - piece.sites[0]);
                [y[k], y[k + 1]] = piece.values;
                tensions[k] =
                    if index(k) == span { tension / self.pieces.scale } else { piece.tension };
            }
            let system = |sites| System::new(sites, Tension::PerSpan(&tensions));
            if is_cycle {
                system(&x[..count]).solve_periodic(
                    x[count] - x[count - 1],
                    [&y],
                    [&mut seconds],
                    &mut scratch,
                );
                seconds[count] = seconds[0];
            } else {
                let ends = [(0, first == 0), (1, first + count == spans)].map(|(side, is_end)| {
                    let piece = self.pieces.span(index(side * (count - 1)), d);
                    let is_free = is_end && !is_periodic && self.slopes[side].is_none();
                    (!is_free).then(|| [piece.slope(piece.sites[side])])
                });
                system(&x[..=count]).solve([&y], ends, [&mut seconds], &mut scratch);
            }
            for k in 0..count {
                let [sites, values, bends] =
                    [&x, &y, &seconds].map(|array| [array[k], array[k + 1]]);
                let piece = Span { sites, values, seconds: bends, tension: tensions[k] };
                // The outermost spans feel the held slopes more than the change.
                let is_judged = tensions[k] * (x[k + 1] - x[k]) < TIGHTEST
                    && (is_cycle || k.abs_diff(middle) < REACH);
                if adopts {
                    self.pieces.seconds[d * len + index(k)..][..2].copy_from_slice(&bends);
                } else if !(bends[0] + bends[1]).is_finite()
                    || is_judged && is_at_fault(&piece, self.demands_on(index(k), d))
                {
                    return false;
                }
            }
        }
        if adopts {
            self.pieces.tensions[span] = tension;
        }
        true
    }
}
