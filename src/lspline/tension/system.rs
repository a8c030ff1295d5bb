//! The second derivatives at the sites, on the caller's memory.
//!
//! A continuous slope at each site gives a symmetric tridiagonal system, cyclic if the spline is
//! periodic. Its diagonal is at least twice the rest of its row at every tension, so elimination
//! needs no pivoting. The entries are made a vector at a time as the elimination reaches them.

use super::hyperbolic::{CUBIC_TILTS, by_tension, slack_tilts, taut_tilts, tilts};
use crate::simd::{LANES, Lanes, Simd, Vectors};

/// An entry of the cyclic border below this changes no digit.
const DECAYED: f64 = 1e-100;

/// Tensions, in units of 1/x and not negative.
#[derive(Clone, Copy, Debug)]
pub enum Tension<'a> {
    /// The same on every span.
    Uniform(f64),
    /// One for each span, in the order of the sites.
    PerSpan(&'a [f64]),
}

impl Tension<'_> {
    /// The tension on one span.
    #[inline(always)]
    pub fn on(self, span: usize) -> f64 {
        match self {
            Self::Uniform(tension) => tension,
            Self::PerSpan(tensions) => tensions[span],
        }
    }
}

/// Sites and tensions, shared by `K` sets of values. Nothing is checked or allocated.
#[derive(Clone, Copy, Debug)]
pub struct System<'a> {
    sites: &'a [f64],
    tension: Tension<'a>,
    scale: f64,
}

/// What one span adds to the equations of its two sites.
#[derive(Clone, Copy)]
struct Link<const K: usize> {
    diagonal: f64,
    coupling: f64,
    slopes: [f64; K],
}

/// A step of an elimination. Unlike a closure, it is sure to be inlined into the vector loop.
trait Sweep<const K: usize> {
    fn eliminate(&mut self, site: usize, link: Link<K>);
}

impl<'a> System<'a> {
    /// The system for two or more increasing sites.
    #[inline]
    pub fn new(sites: &'a [f64], tension: Tension<'a>) -> Self {
        Self { sites, tension, scale: 1.0 }
    }

    /// The same system, with slopes and second derivatives taken with respect to `scale * x`.
    pub fn scaled(self, scale: f64) -> Self {
        Self { scale, ..self }
    }

    /// Writes f'' at each site. An end has the given slopes, or else f'' = 0.
    /// `values`, `seconds` and `scratch` each have room for a value at every site.
    #[inline]
    pub fn solve<const K: usize>(
        &self,
        values: [&[f64]; K],
        ends: [Option<[f64; K]>; 2],
        seconds: [&mut [f64]; K],
        scratch: &mut [f64],
    ) {
        match self.tension {
            Tension::Uniform(0.0) => self.open::<K, true>(values, ends, seconds, scratch),
            _ => self.open::<K, false>(values, ends, seconds, scratch),
        }
    }

    #[inline(always)]
    fn open<const K: usize, const IS_CUBIC: bool>(
        &self,
        values: [&[f64]; K],
        [start, end]: [Option<[f64; K]>; 2],
        seconds: [&mut [f64]; K],
        scratch: &mut [f64],
    ) {
        let (len, last) = (self.sites.len(), self.sites.len() - 1);
        let (values, seconds, scratch) =
            (cut(values, len), cut_mut(seconds, len), &mut scratch[..len]);
        // An infinite pivot holds f'' at zero.
        let free = |slopes: Option<[f64; K]>| if slopes.is_some() { 0.0 } else { f64::INFINITY };
        let front = Front { pivot: free(start), known: start.unwrap_or([0.0; K]) };
        let sweep = OpenSweep { front, seconds, multipliers: scratch };
        let OpenSweep { front, mut seconds, multipliers } =
            self.sweep::<K, IS_CUBIC, _>(values, sweep);
        let mut next = end.unwrap_or([0.0; K]);
        for k in 0..K {
            next[k] = (next[k] - front.known[k]) / (front.pivot + free(end));
            seconds[k][last] = next[k];
        }
        substitute(&multipliers[..last], &mut seconds, next);
    }

    /// Writes f'' at each site of the periodic spline whose last span, of width `closing`, leads
    /// from the last site back to the first. `scratch` has room for two values at every site.
    #[inline]
    pub fn solve_periodic<const K: usize>(
        &self,
        closing: f64,
        values: [&[f64]; K],
        seconds: [&mut [f64]; K],
        scratch: &mut [f64],
    ) {
        match self.tension {
            Tension::Uniform(0.0) => self.cyclic::<K, true>(closing, values, seconds, scratch),
            _ => self.cyclic::<K, false>(closing, values, seconds, scratch),
        }
    }

    #[inline(always)]
    fn cyclic<const K: usize, const IS_CUBIC: bool>(
        &self,
        closing: f64,
        values: [&[f64]; K],
        seconds: [&mut [f64]; K],
        scratch: &mut [f64],
    ) {
        let (len, last) = (self.sites.len(), self.sites.len() - 1);
        let (values, seconds) = (cut(values, len), cut_mut(seconds, len));
        let [multipliers, border] = cut_mut(scratch.split_at_mut(len).into(), len);
        let link = self.link::<K, IS_CUBIC>(closing, [last, 0], values);
        let front = Front { pivot: link.diagonal, known: link.slopes };
        let open = OpenSweep { front, seconds, multipliers };
        let corner = Front { pivot: link.diagonal, known: link.slopes };
        let sweep = CyclicSweep { open, border, reach: link.coupling, corner };
        let CyclicSweep { open, border, reach, corner } =
            self.sweep::<K, IS_CUBIC, _>(values, sweep);
        let OpenSweep { front, mut seconds, multipliers } = open;
        let mut next = [0.0; K];
        for k in 0..K {
            next[k] =
                (corner.known[k] - front.known[k]) / (front.pivot + corner.pivot + 2.0 * reach);
            seconds[k][last] = next[k];
            for (second, share) in seconds[k][..last].iter_mut().zip(&*border) {
                *second -= share * next[k];
            }
        }
        substitute(&multipliers[..last], &mut seconds, next);
    }

    #[inline(always)]
    fn link<const K: usize, const IS_CUBIC: bool>(
        &self,
        width: f64,
        [from, to]: [usize; 2],
        y: [&[f64]; K],
    ) -> Link<K> {
        let [near, far] = if IS_CUBIC { CUBIC_TILTS } else { tilts(self.tension.on(from) * width) };
        let (width, mut slopes) = (width * self.scale, [0.0; K]);
        (0..K).for_each(|k| slopes[k] = (y[k][to] - y[k][from]) / width);
        Link { diagonal: near * width, coupling: far * width, slopes }
    }

    /// Passes the spans between the first site and the last to `sweep`, in order.
    #[inline(always)]
    fn sweep<const K: usize, const IS_CUBIC: bool, W: Sweep<K>>(
        &self,
        values: [&[f64]; K],
        mut sweep: W,
    ) -> W {
        let (x, spans) = (self.sites, self.sites.len() - 1);
        if !IS_CUBIC && spans >= LANES {
            return dispatch!(|simd| self.sweep_vectors(simd, values, sweep));
        }
        for i in 1..x.len() {
            sweep.eliminate(i - 1, self.link::<K, IS_CUBIC>(x[i] - x[i - 1], [i - 1, i], values));
        }
        sweep
    }

    #[inline(always)]
    fn sweep_vectors<const K: usize, S: Simd, W: Sweep<K>>(
        &self,
        simd: S,
        values: [&[f64]; K],
        mut sweep: W,
    ) -> W {
        let (x, spans) = (self.sites, self.sites.len() - 1);
        for next in (0..spans).step_by(LANES) {
            // The last vector overlaps the one before it.
            let first = next.min(spans - LANES);
            let width = simd.load_from(&x[first + 1..]) - simd.load_from(&x[first..]);
            let p = match self.tension {
                Tension::Uniform(tension) => width * simd.splat(tension),
                Tension::PerSpan(tensions) => width * simd.load_from(&tensions[first..]),
            };
            let [near, far] =
                by_tension!(simd, p, slack_tilts(Vectors(simd), p), taut_tilts(Vectors(simd), p));
            let width = width * simd.splat(self.scale);
            let (diagonals, couplings) = ((near * width).to_array(), (far * width).to_array());
            let mut slopes = [[0.0; LANES]; K];
            for k in 0..K {
                let rise =
                    simd.load_from(&values[k][first + 1..]) - simd.load_from(&values[k][first..]);
                slopes[k] = (rise / width).to_array();
            }
            for lane in next - first..LANES {
                let mut link =
                    Link { diagonal: diagonals[lane], coupling: couplings[lane], slopes: [0.0; K] };
                for k in 0..K {
                    link.slopes[k] = slopes[k][lane];
                }
                sweep.eliminate(first + lane, link);
            }
        }
        sweep
    }
}

/// Slices of one known length, whose indices then need no checks.
#[inline(always)]
fn cut<const K: usize>(mut slices: [&[f64]; K], len: usize) -> [&[f64]; K] {
    slices.iter_mut().for_each(|slice| *slice = &slice[..len]);
    slices
}

#[inline(always)]
fn cut_mut<const K: usize>(mut slices: [&mut [f64]; K], len: usize) -> [&mut [f64]; K] {
    slices.iter_mut().for_each(|slice| *slice = &mut std::mem::take(slice)[..len]);
    slices
}

/// All that lies to one side of a site, as the slope `known + pivot * f''` that it gives there.
struct Front<const K: usize> {
    pivot: f64,
    known: [f64; K],
}

struct OpenSweep<'a, 'b, const K: usize> {
    front: Front<K>,
    seconds: [&'a mut [f64]; K],
    multipliers: &'b mut [f64],
}

impl<const K: usize> OpenSweep<'_, '_, K> {
    /// Returns the reciprocal of the pivot, and the multiplier.
    #[inline(always)]
    fn advance(&mut self, site: usize, link: Link<K>) -> (f64, f64) {
        let pivot = self.front.pivot + link.diagonal;
        let (reciprocal, multiplier) = (1.0 / pivot, link.coupling / pivot);
        self.multipliers[site] = multiplier;
        self.front.pivot = link.diagonal - link.coupling * multiplier;
        for k in 0..K {
            let right = link.slopes[k] - self.front.known[k];
            self.seconds[k][site] = right * reciprocal;
            self.front.known[k] = link.slopes[k] + multiplier * right;
        }
        (reciprocal, multiplier)
    }
}

impl<const K: usize> Sweep<K> for OpenSweep<'_, '_, K> {
    #[inline(always)]
    fn eliminate(&mut self, site: usize, link: Link<K>) {
        self.advance(site, link);
    }
}

/// An elimination that also carries the column and the row of the last site.
struct CyclicSweep<'a, 'b, const K: usize> {
    open: OpenSweep<'a, 'b, K>,
    border: &'b mut [f64],
    /// The entry that joins the next site to the last.
    reach: f64,
    corner: Front<K>,
}

impl<const K: usize> Sweep<K> for CyclicSweep<'_, '_, K> {
    #[inline(always)]
    fn eliminate(&mut self, site: usize, link: Link<K>) {
        let (reciprocal, multiplier) = self.open.advance(site, link);
        let share = self.reach * reciprocal;
        self.border[site] = share;
        if share != 0.0 {
            self.corner.pivot -= share * self.reach;
            for k in 0..K {
                self.corner.known[k] -= self.reach * self.open.seconds[k][site];
            }
            // The entry at least halves at each site; it is dropped before it turns subnormal.
            self.reach = if share.abs() < DECAYED { 0.0 } else { -multiplier * self.reach };
        }
    }
}

#[inline(always)]
fn substitute<const K: usize>(
    multipliers: &[f64],
    seconds: &mut [&mut [f64]; K],
    mut next: [f64; K],
) {
    for (site, multiplier) in multipliers.iter().enumerate().rev() {
        for k in 0..K {
            next[k] = seconds[k][site] - multiplier * next[k];
            seconds[k][site] = next[k];
        }
    }
}
