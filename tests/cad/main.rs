//! Curves within a tolerance everywhere, corners, and lofts. Distances are checked by a dense search.

#[path = "../common/mod.rs"]
mod common;

mod approximation;
mod loft;
mod outlines;

use common::{eval, linspace};
use shinai::linalg::scale::distance;
use shinai::{Curve, ShortfallKind};
use std::f64::consts::PI;

type Point = Vec<f64>;

fn shortfall(curve: &Curve) -> Option<ShortfallKind> {
    curve.shortfall().map(|shortfall| shortfall.kind())
}

fn count(curve: &Curve) -> usize {
    curve.bspline().unwrap().coefficient_count()
}

/// The places of the interior knots that a cubic has three times.
fn corners(curve: &Curve) -> Vec<Point> {
    let runs = curve.bspline().unwrap().interior_knots().chunk_by(|a, b| a == b);
    runs.filter(|run| run.len() == 3).map(|run| eval(curve, &run[..1], 0)).collect()
}

/// Even values of a curve's parameter, `each` to a span.
fn sites(curve: &Curve, each: usize) -> Vec<f64> {
    let ((start, end), spline) = (curve.domain(), curve.bspline());
    let breaks = [&[start][..], spline.map_or(&[][..], |it| it.interior_knots()), &[end]].concat();
    let spans = breaks.windows(2).filter(|span| span[0] < span[1]);
    let inner = spans.flat_map(|span| linspace(span[0], span[1], each + 1).into_iter().take(each));
    inner.chain([end]).collect()
}

/// The distance of a point from the curve `f`: from its nearest samples, by ternary search.
fn distance_to(point: &[f64], f: &dyn Fn(f64) -> Point, x: &[f64], samples: &[Point]) -> f64 {
    let apart: Vec<f64> = samples.iter().map(|sample| distance(sample, point)).collect();
    let around = |i: usize| [i.saturating_sub(1), (i + 1).min(x.len() - 1)];
    let is_least = |&i: &usize| around(i).iter().all(|&j| apart[i] <= apart[j]);
    let search = |[mut low, mut high]: [f64; 2]| {
        for _ in 0..40 {
            let (a, b) = (low + (high - low) / 3.0, high - (high - low) / 3.0);
            if distance(&f(a), point) < distance(&f(b), point) { high = b } else { low = a }
        }
        distance(&f(low), point)
    };
    let mut nearest: Vec<usize> = (0..x.len()).filter(is_least).collect();
    nearest.sort_by(|&a, &b| apart[a].total_cmp(&apart[b]));
    // Each gap nearby has its own search, since a cusp may part them.
    let gaps = nearest.iter().take(2).flat_map(|&i| i.saturating_sub(2)..(i + 2).min(x.len() - 1));
    gaps.map(|gap| search([x[gap], x[gap + 1]])).fold(f64::MAX, f64::min)
}

/// The largest distance of either curve from the other, which is `f` at the parameters `x`.
fn separation(curve: &Curve, f: &dyn Fn(f64) -> Point, x: &[f64]) -> f64 {
    let (own, u) = (|u: f64| eval(curve, &[u], 0), sites(curve, 23));
    let ours: Vec<Point> = u.iter().map(|&u| own(u)).collect();
    let theirs: Vec<Point> = x.iter().map(|&x| f(x)).collect();
    let there = theirs.iter().map(|point| distance_to(point, &own, &u, &ours));
    there.chain(ours.iter().map(|point| distance_to(point, f, x, &theirs))).fold(0.0, f64::max)
}

/// A NACA four-digit section of unit chord, from the trailing edge over the top.
fn naca(s: f64, camber: f64, thickness: f64) -> [f64; 2] {
    let root = (PI * s).cos();
    let x = root * root;
    let mean = camber * (1.0 - ((x - 0.4) / if x < 0.4 { 0.4 } else { 0.6 }).powi(2));
    let rest = x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x)));
    [x, mean + 5.0 * thickness * (0.2969 * root - rest.copysign(root))]
}
