//! A callback or a curve as a B-spline.

use crate::common::*;
use crate::*;
use shinai::data::Closure;
use shinai::fit::{FitSettings, approximate, refit};
use shinai::interpolate::interpolate;
use shinai::{Data, ErrorKind, Extrapolation, Function, Parameterization, Progress, Result};
use std::f64::consts::TAU;

fn made(
    f: &dyn Fn(f64) -> Point,
    domain: (f64, f64),
    tolerance: f64,
    settings: &FitSettings,
) -> Result<Curve> {
    let write = |x: f64, values: &mut [f64]| {
        assert!((domain.0..=domain.1).contains(&x));
        values.copy_from_slice(&f(x));
        false
    };
    approximate(f(domain.0).len(), Function::new(&write), domain, 3, tolerance, settings)
}

/// Approximates, and checks the distance and its report.
#[track_caller]
fn checked(
    f: &dyn Fn(f64) -> Point,
    domain: (f64, f64),
    tolerance: f64,
    settings: &FitSettings,
) -> Curve {
    let curve = made(f, domain, tolerance, settings).unwrap();
    let x = linspace(domain.0, domain.1, 997);
    let largest =
        if curve.dim() > 1 && settings.options.parameterization != Parameterization::Uniform {
            separation(&curve, f, &x)
        } else {
            x.iter().map(|&x| distance(&f(x), &eval(&curve, &[x], 0))).fold(0.0, f64::max)
        };
    assert_eq!(shortfall(&curve), None);
    let reported = curve.report().largest_deviation;
    assert!(
        largest <= reported + 1e-3 * tolerance && reported <= tolerance,
        "{largest} {reported}"
    );
    curve
}

fn closed() -> FitSettings<'static> {
    let mut settings = FitSettings::default();
    settings.options.closure = Closure::Closed;
    settings
}

fn offset(s: f64) -> Point {
    let (root, [x, y]) = ((PI * s).cos(), naca(s, 0.0, 0.12));
    let rise =
        0.6 * (0.2969 - 2.0 * root.abs() * (0.126 + x * (0.7032 - x * (0.8529 - 0.4144 * x))));
    let length = rise.hypot(2.0 * root);
    vec![200.0 * x - 5.0 * rise / length, 200.0 * y + 10.0 * root / length]
}

#[test]
fn an_aerofoils_offset_is_small_and_convex() {
    let curve = checked(&offset, (0.02, 0.98), 1e-4, &FitSettings::default());
    assert!(count(&curve) <= 32 && curve.domain() == (0.0, 1.0), "{}", count(&curve));
    for u in sites(&curve, 20) {
        let (v, a) = (eval(&curve, &[u], 1), eval(&curve, &[u], 2));
        assert!((0.0..0.13).contains(&((v[0] * a[1] - v[1] * a[0]) / v[0].hypot(v[1]).powi(3))));
    }
}

#[test]
fn a_closed_curve_is_smooth_at_its_seam() {
    let knot = |x: f64| vec![(2.0 + (3.0 * x).cos()) * x.cos(), 2.0 * x.sin(), (2.0 * x).sin()];
    let curve = checked(&knot, (1.0, 1.0 + TAU), 1e-3, &closed());
    assert_eq!(curve.extrapolation(), Extrapolation::Wrap);
    for order in 0..3 {
        assert_all_near(&eval(&curve, &[0.0], order), &eval(&curve, &[1.0], order), 1e-8);
    }
    assert_refused(made(&knot, (0.0, 6.0), 1e-3, &closed()), ErrorKind::BadValue, "apart");
}

#[test]
fn kinks_and_cusps_become_corners() {
    let arches = |x: f64| vec![x, x.sin().abs()];
    let curve = checked(&arches, (0.1, 8.0), 1e-4, &FitSettings::default());
    assert_all_near(&corners(&curve).concat(), &[PI, 0.0, TAU, 0.0], 1e-7);
    let mut rounded = FitSettings::default();
    rounded.corner_angle = Some(2.0);
    assert!(corners(&checked(&arches, (0.1, 8.0), 1e-2, &rounded)).is_empty());
    let astroid = |x: f64| vec![x.cos().powi(3), x.sin().powi(3)];
    assert_eq!(corners(&checked(&astroid, (0.3, 0.3 + TAU), 1e-4, &closed())).len(), 3);
    let drop = checked(&|x| vec![(x / 2.0).sin(), 0.4 * x.sin()], (0.0, TAU), 1e-4, &closed());
    assert!(
        count(&drop) <= 10 && eval(&drop, &[0.0], 1)[0] > 0.0 && eval(&drop, &[1.0], 1)[0] < 0.0
    );
    // A change of speed alone is no corner.
    let hurried = |x: f64| vec![(x + x.max(1.0)).cos(), (x + x.max(1.0)).sin()];
    assert!(corners(&checked(&hurried, (0.0, 2.0), 1e-5, &FitSettings::default())).is_empty());
}

#[test]
fn functions_keep_their_parameter() {
    let plain = FitSettings::default();
    assert_eq!(checked(&|x| vec![x.exp()], (-1.0, 3.0), 1e-6, &plain).domain(), (-1.0, 3.0));
    assert_eq!(count(&checked(&|x| vec![(x - 0.3).abs()], (0.0, 1.0), 1e-8, &plain)), 7);
    checked(&|x| vec![x.sqrt()], (0.0, 1.0), 1e-4, &plain);
    checked(&|x| vec![(x - 1.0).sin().abs()], (0.0, PI), 1e-5, &closed());
    let mut uniform = plain;
    uniform.options.parameterization = Parameterization::Uniform;
    checked(&offset, (0.02, 0.98), 1e-3, &uniform);
}

#[test]
fn lines_points_and_extreme_units() {
    let plain = FitSettings::default();
    assert_eq!(count(&checked(&|x| vec![x.powi(3), 2.0 * x.powi(3)], (0.0, 1.0), 1e-5, &plain)), 4);
    assert_eq!(count(&checked(&|_| vec![1.0, 2.0], (3.0, 4.0), 1e-6, &plain)), 4);
    for unit in [1e-200, 1e200] {
        let arc = |x: f64| vec![unit * (x / unit).cos(), unit * (x / unit).sin()];
        assert!(count(&checked(&arc, (0.0, 3.0 * unit), 1e-4 * unit, &plain)) <= 9);
    }
}

#[test]
fn what_cannot_be_done_is_named() {
    let (plain, sine) = (FitSettings::default(), |x: f64| vec![x.sin()]);
    let refused = |f: &dyn Fn(f64) -> Point| made(f, (0.0, 1.0), 1e-3, &plain);
    assert_refused(
        refused(&|x| vec![f64::from(x > 0.3)]),
        ErrorKind::BadValue,
        "jumps by 1 at x = 0.3",
    );
    assert_refused(refused(&|x| vec![x, (0.5 - x).sqrt()]), ErrorKind::NotFinite, "values[1]");
    assert_refused(made(&sine, (1.0, 1.0), 1e-3, &plain), ErrorKind::BadValue, "start = 1");
    let stopped = approximate(1, Function::new(&|_, _| true), (0.0, 1.0), 3, 1e-3, &plain);
    assert_refused(stopped, ErrorKind::BadValue, "failed at x = 0");

    let fine = made(&sine, (0.0, 0.1), 1e-20, &plain).unwrap();
    assert_eq!(shortfall(&fine), Some(ShortfallKind::TargetNotReached));
    assert!(fine.report().largest_deviation < 1e-13);
    let mut limited = plain;
    limited.options.max_knots = Some(3);
    let coarse = made(&sine, (0.0, 6.0), 1e-5, &limited).unwrap();
    assert!(shortfall(&coarse) == Some(ShortfallKind::LimitReached) && count(&coarse) <= 7);
    limited.options.progress = Progress::new(&|_| true);
    let cancelled = made(&sine, (0.0, 6.0), 1e-5, &limited).unwrap();
    assert_eq!(shortfall(&cancelled), Some(ShortfallKind::Cancelled));
}

#[test]
fn a_refit_of_a_dense_polygon_is_smooth_and_that_of_a_small_curve_is_no_larger() {
    let points: Vec<f64> = linspace(0.02, 0.98, 300).into_iter().flat_map(offset).collect();
    let polygon = interpolate(&Data::points(&points, 2), 1, &Default::default()).unwrap();
    let curve = refit(&polygon, 3, 0.02, &FitSettings::default()).unwrap();
    assert!(count(&curve) <= 14 && corners(&curve).is_empty());
    assert!(separation(&curve, &|x| eval(&polygon, &[x], 0), &sites(&polygon, 2)) <= 0.02);
    assert!(count(&refit(&curve, 3, 1e-6, &FitSettings::default()).unwrap()) <= count(&curve));
}

#[test]
fn a_corner_at_which_the_speed_is_zero_stays_a_corner() {
    for (power, rest) in [(2, 0.0), (3, 0.0), (1, 0.5)] {
        let f = |x: f64| vec![x.min(0.0).powi(power), (x - rest).max(0.0).powi(power)];
        let curve = made(&f, (-1.0, 1.3), 1e-4, &Default::default()).unwrap();
        assert_eq!((shortfall(&curve), count(&curve), corners(&curve).len()), (None, 7, 1));
        assert_all_near(&corners(&curve)[0], &[0.0; 2], 1e-5);
    }
}

/// The first samples are about one wave apart, and would show a slow wave.
#[test]
fn waves_do_not_hide_between_even_samples() {
    for waves in [115.0, 128.0, 256.0] {
        let curve =
            checked(&|x| vec![(TAU * x).sin()], (0.0, waves), 0.03, &FitSettings::default());
        assert!(curve.report().iterations <= 2 && count(&curve) < 5 * waves as usize);
    }
}

#[test]
fn noise_beyond_the_tolerance_is_refused_before_any_fit() {
    let noisy = |x: f64| vec![x + 0.01 * (1e9 * x).sin()];
    let outcome = made(&noisy, (0.0, 1.0), 1e-5, &FitSettings::default());
    assert_refused(outcome, ErrorKind::BadValue, "f is noisy, or has too many turns");
}

#[test]
fn slight_noise_on_a_shape_takes_few_samples() {
    let noisy = |x: f64| vec![x + 4e-5 * (1e9 * x).sin(), x * x + 4e-5 * (1.3e9 * x).sin()];
    let curve = made(&noisy, (0.0, 1.0), 1e-3, &FitSettings::default()).unwrap();
    assert_eq!(shortfall(&curve), None);
    assert!(count(&curve) < 10 && curve.report().points < 5000, "{:?}", curve.report());
}

#[test]
fn cancelling_before_a_curve_is_resolved_is_no_refusal() {
    let mut settings = FitSettings::default();
    settings.options.progress = Progress::new(&|_| true);
    let curve = made(&|x| vec![x.sin()], (0.0, 100.0), 1e-9, &settings).unwrap();
    assert_eq!(shortfall(&curve), Some(ShortfallKind::Cancelled));
}

#[test]
fn too_high_a_degree_is_refused_before_any_value_is_asked_for() {
    let f = Function::new(&|_, _| panic!("asked"));
    let outcome = approximate(2, f, (0.0, 1.0), 26, 1e-3, &FitSettings::default());
    assert_refused(outcome, ErrorKind::BadDegree, "degree = 26 is outside 1 to 25");
}

#[test]
fn noise_on_a_shape_is_accepted_while_it_is_well_within_the_tolerance() {
    for size in [2e-5, 5e-5] {
        let noisy = |x: f64| {
            let mut random = Random(x.to_bits());
            let noise = random.values(2);
            vec![x.cos() + size * noise[0], x.sin() + size * noise[1]]
        };
        let curve = made(&noisy, (0.0, 3.0), 1e-4, &FitSettings::default()).unwrap();
        assert_eq!(shortfall(&curve), None);
        assert!(count(&curve) < 60 && curve.report().points < 5000, "{:?}", curve.report());
        for point in eval(&curve, &linspace(0.0, 1.0, 500), 0).chunks(2) {
            assert_near(point[0].hypot(point[1]), 1.0, 1e-4 + 2.0 * size);
        }
    }
}
