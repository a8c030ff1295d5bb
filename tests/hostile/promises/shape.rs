//! The promises about a curve's shape between its points.

use super::probe::{Probe, samples_of};
use super::{Promise, array, largest, rounding};
use shinai::capi::curve::shinai_curve_parameters;
use shinai::capi::fit::*;
use shinai::capi::lspline::*;

/// A bend of the data counts if it is this many times the rounding of the values.
const CLEAR_BEND: f64 = 1e3;

fn column(values: &[f64], dim: usize, d: usize) -> Vec<f64> {
    values.iter().skip(d).step_by(dim).copied().collect()
}

/// How far the middle of three values lies below the chord of the others.
fn sag(x: &[f64], y: &[f64]) -> f64 {
    let share = (x[1] - x[0]) / (x[2] - x[0]);
    (1.0 - share) * y[0] + share * y[2] - y[1]
}

fn sign_of(value: f64) -> f64 {
    f64::from(value > 0.0) - f64::from(value < 0.0)
}

impl Probe<'_> {
    /// A fit has its shape and its bounds on its whole domain, to its own rounding and its data's.
    pub fn has_shape(&self, options: &shinai_fit_options, of_data: f64) {
        let mut x = self.samples();
        x.dedup();
        let (values, allowance) = (self.values(&x), self.rounding() + of_data);
        let has = |flag: i32| f64::from(options.shape & flag != 0);
        let slope = has(SHINAI_SHAPE_INCREASING) - has(SHINAI_SHAPE_DECREASING);
        let bend = has(SHINAI_SHAPE_CONVEX) - has(SHINAI_SHAPE_CONCAVE);
        let (mut breaches, mut excesses) = (Vec::new(), Vec::new());
        for d in 0..self.dim {
            let y = column(&values, self.dim, d);
            if slope != 0.0 {
                breaches.extend(y.windows(2).map(|y| slope * (y[0] - y[1])));
            }
            if bend != 0.0 {
                breaches.extend(x.windows(3).zip(y.windows(3)).map(|(x, y)| -bend * sag(x, y)));
            }
            let bound = |given| array(given, self.dim).get(d).copied();
            let zero = (options.shape & SHINAI_SHAPE_NONNEGATIVE != 0).then_some(0.0);
            let (lower, upper) = (bound(options.lower_bound), bound(options.upper_bound));
            for (sign, bound) in [(-1.0, lower), (-1.0, zero), (1.0, upper)] {
                excesses.extend(
                    bound.iter().flat_map(|bound| y.iter().map(move |y| sign * (y - bound))),
                );
            }
        }
        self.case.hold(Promise::FitShape, breaches.into_iter().map(|it| (it, allowance)));
        self.case.hold(Promise::FitBounds, excesses.into_iter().map(|it| (it, allowance)));
    }

    /// The distinct sites before the end of any period, in order, and each coordinate's values.
    fn sorted_data(&self, x: *const f64, y: &[f64], wraps: bool) -> (Vec<f64>, Vec<Vec<f64>>) {
        let (n, curve) = (y.len() / self.dim, self.curve());
        let parameters = self.list(1, |a, b, c| unsafe { shinai_curve_parameters(curve, a, b, c) });
        let x = if x.is_null() { &parameters } else { array(x, n) };
        let mut order: Vec<usize> = (0..n).collect();
        order.sort_by(|&a, &b| (x[a] + 0.0).total_cmp(&(x[b] + 0.0)));
        order.dedup_by_key(|i| x[*i]);
        // The last site may stand for the seam.
        order.truncate(order.len() - usize::from(wraps));
        order.retain(|&i| x[i] < self.domain[0][1] || !wraps);
        let values = |d| order.iter().map(|i| y[i * self.dim + d]).collect();
        (order.iter().map(|&i| x[i]).collect(), (0..self.dim).map(values).collect())
    }

    /// How far one coordinate steps back on its way from one point to the next.
    fn backslide(&self, x: &[f64], y: &[f64], d: usize) -> f64 {
        let mut places = samples_of(x[0], x[1]).to_vec();
        places.push(x[1].next_down().max(places[4]));
        let path = [&y[..1], &column(&self.values(&places), self.dim, d), &y[1..]].concat();
        let sign = if y[1] < y[0] { -1.0 } else { 1.0 };
        path.windows(2).map(|step| sign * (step[0] - step[1])).fold(0.0, f64::max)
    }

    /// Each piece goes straight from one value to the next, to the rounding of the values around it.
    pub fn has_monotone_pieces(&self, x: *const f64, y: &[f64], wraps: bool) {
        let (x, columns) = self.sorted_data(x, y, wraps);
        let spans = columns.iter().enumerate().flat_map(|(d, y)| {
            let around = move |i: usize| {
                if wraps { &y[..] } else { &y[i.saturating_sub(1)..y.len().min(i + 3)] }
            };
            let pairs = x.windows(2).zip(y.windows(2)).enumerate();
            pairs.map(move |(i, (x, y))| (self.backslide(x, y, d), rounding(largest(around(i)), 1)))
        });
        self.case.hold(Promise::LocalMonotonicity, spans);
    }

    /// What tension keeps, away from the ends, where given slopes may forbid it. `of_solve` is the
    /// allowance of the whole curve, which follows those slopes too.
    pub fn keeps(&self, keep: i32, x: *const f64, y: &[f64], wraps: bool, of_solve: f64) {
        let (x, columns) = self.sorted_data(x, y, wraps);
        let allowance = self.rounding() + of_solve;
        let (mut slides, mut bends) = (Vec::new(), Vec::new());
        let second = self.derivatives(&x, 2);
        for (d, y) in columns.iter().enumerate() {
            for (x, y) in x.windows(4).zip(y.windows(4)) {
                if keep & SHINAI_KEEP_MONOTONICITY != 0
                    && (y.is_sorted() || y.iter().rev().is_sorted())
                {
                    slides.push((self.backslide(&x[1..3], &y[1..3], d), allowance));
                }
            }
            for (i, (x, y)) in x.windows(3).zip(y.windows(3)).enumerate() {
                let (gap, bend) = ((x[1] - x[0]).min(x[2] - x[1]), second[(i + 1) * self.dim + d]);
                let of_sites = largest(x) / gap * (y[1] - y[0]).abs().max((y[2] - y[1]).abs());
                let is_clear =
                    sag(x, y).abs() > allowance + CLEAR_BEND * rounding(largest(y) + of_sites, 1);
                if keep & SHINAI_KEEP_CONVEXITY != 0 && is_clear && bend.is_finite() {
                    bends.push((-sign_of(sag(x, y)) * bend * gap * gap, allowance));
                }
            }
        }
        self.case.hold(Promise::KeptMonotonicity, slides);
        self.case.hold(Promise::KeptConvexity, bends);
    }
}
