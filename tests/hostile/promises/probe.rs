//! One view of a curve, a surface or a table, through calls that a case does not count.

use super::{largest, rounding};
use crate::case::Case;
use shinai::capi::convert::shinai_curve_distinct_knots;
use shinai::capi::curve::*;
use shinai::capi::geometry::shinai_curve_closest;
use shinai::capi::report::shinai_report;
use shinai::capi::surface::{geometry::shinai_surface_closest, handle::*, query::*};
use shinai::capi::table::*;
use std::ptr::{null, null_mut};

/// Where a span is sampled. The shares are irrational, so that they are not the method's own.
const SHARES: [f64; 5] = [0.0, 0.0729, 0.3820, 0.6545, 0.9098];

/// The most spans that are sampled along a curve, and along each axis of a surface.
const SAMPLED_SPANS: [usize; 2] = [100, 4];

#[derive(Clone, Copy)]
pub enum Handle {
    Curve(*const shinai_curve),
    Surface(*const shinai_surface),
    Table(*const shinai_table),
}

pub struct Probe<'a> {
    pub case: &'a Case,
    pub handle: Handle,
    pub dim: usize,
    /// The ends of each axis. A place has a coordinate for each.
    pub domain: Vec<[f64; 2]>,
}

impl Case {
    pub fn probe(&self, handle: Handle) -> Probe<'_> {
        let mut domain = vec![[0.0; 2]; 16];
        let ends = domain.as_mut_ptr().cast();
        let (rank, dim, _) = unsafe {
            match handle {
                Handle::Curve(it) => (1, shinai_curve_dim(it), shinai_curve_domain(it, ends)),
                Handle::Surface(it) => (2, shinai_surface_dim(it), shinai_surface_domain(it, ends)),
                Handle::Table(it) => {
                    (shinai_table_rank(it), shinai_table_dim(it), shinai_table_domain(it, ends))
                }
            }
        };
        domain.truncate(rank);
        Probe { case: self, handle, dim, domain }
    }

    /// The curve that the last call made, if it promised anything of it.
    pub fn promised_curve(&self, out: *mut *mut shinai_curve) -> Option<Probe<'_>> {
        self.has_promised().then(|| self.probe(Handle::Curve(unsafe { *out })))
    }

    pub fn promised_surface(&self, out: *mut *mut shinai_surface) -> Option<Probe<'_>> {
        self.has_promised().then(|| self.probe(Handle::Surface(unsafe { *out })))
    }
}

impl Probe<'_> {
    pub fn curve(&self) -> *const shinai_curve {
        if let Handle::Curve(curve) = self.handle { curve } else { null() }
    }

    /// The values at places in the domain, or NaN if they are refused.
    pub fn values(&self, places: &[f64]) -> Vec<f64> {
        self.derivatives(places, 0)
    }

    /// Only a curve takes an `order` above 0.
    pub fn derivatives(&self, places: &[f64], order: i32) -> Vec<f64> {
        let m = places.len() / self.domain.len();
        let mut values = vec![f64::NAN; m * self.dim];
        let axis = |a| places.iter().skip(a).step_by(2).copied().collect::<Vec<_>>();
        let (x, y, out) = (axis(0), axis(1), values.as_mut_ptr());
        self.case.aside(|| unsafe {
            match self.handle {
                Handle::Curve(it) => shinai_curve_eval(it, m, places.as_ptr(), order, out),
                Handle::Surface(it) => {
                    shinai_surface_eval(it, m, x.as_ptr(), y.as_ptr(), 0, 0, out)
                }
                Handle::Table(it) => shinai_table_eval(it, m, places.as_ptr(), null(), out),
            }
        });
        values
    }

    /// A list whose items have `width` numbers; empty if it is refused.
    pub fn list(
        &self,
        width: usize,
        call: impl Fn(usize, *mut f64, *mut usize) -> i32,
    ) -> Vec<f64> {
        let mut count = 0;
        self.case.aside(|| call(0, null_mut(), &mut count));
        let mut items = vec![0.0; count * width];
        self.case.aside(|| call(count, items.as_mut_ptr(), null_mut()));
        items
    }

    pub fn report(&self) -> shinai_report {
        let mut report = shinai_report { size: size_of::<shinai_report>(), ..Default::default() };
        self.case.aside(|| unsafe {
            match self.handle {
                Handle::Surface(it) => shinai_surface_report(it, &mut report),
                _ => shinai_curve_report(self.curve(), &mut report),
            }
        });
        report
    }

    /// What evaluation may cost: it follows the control points, or the values if there are none.
    pub fn rounding(&self) -> f64 {
        let points = self.list(self.dim, |room, points, count| unsafe {
            match self.handle {
                Handle::Curve(it) => shinai_curve_coefficients(it, room, points, count),
                Handle::Surface(it) => shinai_surface_coefficients(it, room, points, count),
                Handle::Table(it) => shinai_table_coefficients(it, room, points, count),
            }
        });
        let size = largest(&if points.is_empty() { self.values(&self.samples()) } else { points });
        rounding(size, self.dim)
    }

    /// Places all over a curve, in order, or all over a surface.
    pub fn samples(&self) -> Vec<f64> {
        if self.domain.len() == 1 {
            return self.samples_along(0);
        }
        let y = self.samples_along(1);
        self.samples_along(0).iter().flat_map(|&x| y.iter().flat_map(move |&y| [x, y])).collect()
    }

    /// The knots of the domain along one axis, and its ends.
    fn breaks(&self, axis: usize) -> Vec<f64> {
        let mut breaks = self.list(1, |room, knots, count| unsafe {
            match self.handle {
                Handle::Surface(it) => shinai_surface_knots(it, axis as i32, room, knots, count),
                _ => shinai_curve_distinct_knots(self.curve(), room, knots, null_mut(), count),
            }
        });
        let [start, end] = self.domain[axis];
        breaks.retain(|&knot| start < knot && knot < end);
        [&[start], &breaks[..], &[end]].concat()
    }

    /// Whether a place lies on a span with too few doubles to determine its piece. The values at
    /// them then do not bound how far it swings between them.
    pub fn is_unresolved(&self, place: &[f64]) -> bool {
        place.iter().enumerate().any(|(axis, x)| {
            let degree = match self.handle {
                Handle::Surface(it) => unsafe { shinai_surface_degree(it, axis as i32) },
                _ => unsafe { shinai_curve_degree(self.curve()) },
            };
            self.breaks(axis).windows(2).any(|span| {
                let last_needed = (0..degree).fold(span[0], |x, _| x.next_up());
                span[0] < span[1] && (span[0]..=span[1]).contains(x) && span[1] < last_needed
            })
        })
    }

    fn samples_along(&self, axis: usize) -> Vec<f64> {
        let (breaks, end) = (self.breaks(axis), self.domain[axis][1]);
        let stride = breaks.len().div_ceil(SAMPLED_SPANS[self.domain.len() - 1]);
        let spans = breaks.windows(2).step_by(stride);
        spans.flat_map(|span| samples_of(span[0], span[1])).chain([end]).collect()
    }

    /// How far each point is from the place that the closest-point search gives. That search is
    /// only a witness: the true distance is no larger. Empty if it is refused.
    pub fn distances_to(&self, points: &[f64]) -> Vec<f64> {
        let m = points.len() / self.dim;
        let (mut x, mut y) = (vec![0.0; m], vec![0.0; m]);
        let status = self.case.aside(|| unsafe {
            let (points, x, y) = (points.as_ptr(), x.as_mut_ptr(), y.as_mut_ptr());
            match self.handle {
                Handle::Surface(it) => shinai_surface_closest(it, m, points, x, y, null_mut()),
                _ => shinai_curve_closest(self.curve(), m, points, x, null_mut()),
            }
        });
        if status < 0 {
            return Vec::new();
        }
        let places =
            x.into_iter().zip(y).flat_map(|(x, y)| [x, y].into_iter().take(self.domain.len()));
        self.distances_at(&places.collect::<Vec<_>>(), points)
    }

    pub fn distances_at(&self, places: &[f64], points: &[f64]) -> Vec<f64> {
        let values = self.values(places);
        let pairs = values.chunks(self.dim).zip(points.chunks(self.dim));
        pairs.map(|(value, point)| super::distance(value, point)).collect()
    }

    /// The places this many roundings of the domain before and after these, along one axis.
    pub fn beside(&self, places: &[f64], axis: usize, roundings: f64) -> [Vec<f64>; 2] {
        let ([start, end], rank) = (self.domain[axis], self.domain.len());
        let step = roundings * (f64::EPSILON * start.abs().max(end.abs())).max(f64::from_bits(1));
        [-step, step].map(|step| {
            let moved = |(i, &x): (usize, &f64)| match i % rank == axis {
                true => (x + step).clamp(start, end),
                false => x,
            };
            places.iter().enumerate().map(moved).collect()
        })
    }
}

/// Places from the start of a span to just before its end.
pub fn samples_of(start: f64, end: f64) -> [f64; 5] {
    SHARES.map(|share| (start + share * (end - start)).min(end))
}
