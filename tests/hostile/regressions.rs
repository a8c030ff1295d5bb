//! One small case for each kind of false promise that the generator has found.

use crate::common::{assert_refused, eval, largest_difference, linspace, noise};
use shinai::data::Closure;
use shinai::dierckx::{fit_dierckx, fit_surface_dierckx};
use shinai::fit::{
    FitOptions, FitSettings, fit, fit_to_tolerance, fit_with_knots, fit_with_knots_and_settings,
    fit_with_settings,
};
use shinai::interpolate::{SlopeRule, interpolate_local, interpolate_periodic};
use shinai::lspline::tension::{Keep, Tension, TensionOptions, interpolate_tension};
use shinai::lspline::{ConversionOptions, to_bspline};
use shinai::smooth::{SmoothOptions, Smoothing, smooth};
use shinai::spline::surface::{Surface, Tensor};
use shinai::surface::{self, GridData, ScatteredData, SurfaceData};
use shinai::table::{self, AxisConditions, TableData};
use shinai::{BSpline, Curve, Data, ErrorKind, Extrapolation, ShortfallKind};

/// One site, then a wide gap before the others.
const GAPPED: [f64; 7] =
    [0.02, 1e9 + 0.22, 1e9 + 0.34, 1e9 + 0.45, 1e9 + 0.62, 1e9 + 0.78, 1e9 + 0.91];

fn wave(n: usize) -> Vec<f64> {
    (0..n).map(|i| (0.3 * i as f64).sin()).collect()
}

/// The curve says that it falls short, or else is this near its points.
fn assert_honest(curve: &Curve, x: &[f64], y: &[f64], allowed: f64) {
    let miss = largest_difference(&eval(curve, x, 0), y);
    assert!(curve.shortfall().is_some() || miss <= allowed, "it misses by {miss:e}");
}

#[test]
fn akima_beside_a_wide_gap_owns_up_to_its_rounding() {
    let y = wave(7);
    let curve =
        interpolate_local(&Data::function(&GAPPED, &y), SlopeRule::Akima, &Default::default());
    assert_honest(&curve.unwrap(), &GAPPED, &y, 1e-9);
}

#[test]
fn grids_beside_a_wide_gap_are_checked_at_single_points() {
    let (y, z) = (linspace(0.0, 1.0, 7), wave(49));
    for degree in [2, 3] {
        let grid = GridData::new(&GAPPED, &y, &z, 1.0);
        let surface = surface::interpolate(&grid, [degree; 2], &Default::default()).unwrap();
        let axes = [AxisConditions::new(&GAPPED, degree), AxisConditions::new(&y, degree)];
        let table = table::interpolate(&TableData::new(&axes, &z)).unwrap();
        for (i, z) in z.iter().enumerate() {
            let (at, mut value) = ([GAPPED[i / 7], y[i % 7]], [0.0]);
            surface.eval(&at[..1], &at[1..], [0, 0], &mut value).unwrap();
            assert!(surface.shortfall().is_some() || (value[0] - z).abs() < 3e-9);
            assert!(table.shortfall().is_some() || (table.value(&at) - z).abs() < 3e-9);
        }
    }
}

#[test]
fn periodic_interpolation_refuses_subnormal_gaps() {
    let (x, y) = ([1e-321, 2e-321, 4e-321, 6e-321], [1.0, 2.0, 3.0, 4.0]);
    let result = interpolate_periodic(&Data::function(&x, &y), 1.0, 1, &Default::default());
    assert_refused(result, ErrorKind::Undetermined, "too close");
}

#[test]
fn dierckx_fits_measure_their_sum() {
    let (x, y) = ([f64::MAX, 0.2, 0.41, 0.58, 0.69, 0.86], [0.46, 0.66, -0.81, 0.61, -0.64, 0.11]);
    let curve = fit_dierckx(&Data::function(&x, &y), 4, 1e-6, &Default::default()).unwrap();
    assert_honest(&curve, &x, &y, 1.001e-3);

    let (x, y) = (linspace(0.0, 1.0, 8), [1e-285, 1e-243, 1e-208, 1e-168, 1e-122, 1e-76, 1e-36]);
    let (z, mut fitted) = (wave(56), [0.0; 56]);
    let surface = fit_surface_dierckx([&x, &y], &z, 1.0, 3, 1e-6, &Default::default()).unwrap();
    surface.eval_grid(&x, &y, [0, 0], &mut fitted).unwrap();
    assert!(surface.shortfall().is_some() || largest_difference(&fitted, &z) <= 1.001e-3);
}

#[test]
fn a_steep_slope_does_not_excuse_a_missed_smoothing_target() {
    let (x, y, mut options) = (linspace(0.0, 1.0, 30), wave(30), SmoothOptions::default());
    options.start.slope = Some(&[1e30]);
    for target in
        [Smoothing::ResidualSum(0.01), Smoothing::MeanDeviation(0.01), Smoothing::Tolerance(0.1)]
    {
        assert_honest(&smooth(&Data::function(&x, &y), target, &options).unwrap(), &x, &y, 0.1);
    }
    let curve = smooth(&Data::function(&x, &y), Smoothing::Lambda(1e-3), &options).unwrap();
    let miss = largest_difference(&eval(&curve, &x, 0), &y);
    assert!((curve.report().largest_deviation - miss).abs() <= 1e-9 * miss);
}

#[test]
fn smoothing_checks_a_lone_site_between_tight_clusters() {
    let (mut x, mut y) = (vec![0.5; 21], vec![1e15; 21]);
    for i in 0..10 {
        let offset = i as f64 * f64::EPSILON;
        (x[i], x[20 - i], y[i], y[20 - i]) = (offset, 1.0 - offset, noise(i), noise(20 - i));
    }
    let curve =
        smooth(&Data::function(&x, &y), Smoothing::MeanDeviation(1e-3), &Default::default());
    assert_honest(&curve.unwrap(), &x, &y, 1e6);
}

#[test]
fn a_convex_fit_is_convex_whatever_its_weights() {
    let (x, y, mut sigma) = (linspace(0.0, 1.0, 16), wave(16), [0.05; 16]);
    let mut settings = FitSettings::default();
    settings.shape.convex = true;
    for heavy in 0..16 {
        sigma.fill(0.05);
        sigma[heavy] = 1e-300;
        let data = Data::function(&x, &y).with_sigma(&sigma);
        let Ok(curve) = fit_with_knots_and_settings(&data, 4, &[0.5], &settings) else { continue };
        let size = eval(&curve, &x, 0).iter().fold(1.0, |most: f64, it| most.max(it.abs()));
        assert!(eval(&curve, &x, 2).iter().all(|&bend| bend > -1e-11 * size), "{heavy}");
    }
}

#[test]
fn a_shape_survives_coefficients_that_overflow() {
    let (y, sigma, mut settings) = (wave(14), [0.05; 14], FitSettings::default());
    settings.shape.increasing = true;
    for (far, degree) in [(1e103, 4), (1e155, 3)] {
        let x: Vec<f64> = (0..13).map(|i| f64::from(i) / 13.0).chain([far]).collect();
        let data = Data::function(&x, &y).with_sigma(&sigma);
        // Beside the far site the others are as good as tied, and rounding decides the rank.
        match fit_with_settings(&data, degree, &settings) {
            Ok(curve) => assert!(curve.bspline().unwrap().coefficients().is_sorted()),
            refused => assert_refused(refused, ErrorKind::Undetermined, "too high for these x"),
        }
    }
    settings.options.start_slope = Some(&[1e308]);
    let x = linspace(0.0, 1e10, 14);
    let result = fit_with_knots_and_settings(&Data::function(&x, &y), 3, &[], &settings);
    assert_refused(result, ErrorKind::Undetermined, "a pin too large");
}

#[test]
fn a_subnormal_sigma_leaves_the_report_true() {
    let (x, mut sigma, mut options) = (linspace(0.0, 1.0, 9), [1.0; 9], FitOptions::default());
    sigma[0] = 5e-324;
    let data = Data::function(&x, &[0.0; 9]).with_sigma(&sigma);
    assert_eq!(fit_with_knots(&data, 3, &[], &options).unwrap().report().residual_sum, 0.0);
    options.start.value = Some(&[1e-300]);
    let sum = fit_with_knots(&data, 3, &[], &options).unwrap().report().residual_sum;
    assert!((sum.sqrt() * 5e-324 / 1e-300 - 1.0).abs() < 1e-12, "{sum:e}");
}

#[test]
fn the_rounding_of_a_huge_level_surface_counts_in_sigmas() {
    let [x, y] = [0, 60].map(|first| (first..first + 60).map(noise).collect::<Vec<_>>());
    let (z, sigma, mut fitted) = ([1e300; 60], [1e298; 60], [0.0; 60]);
    let points = ScatteredData { sites: [&x, &y], z: &z, dim: 1, sigma: Some(&sigma), mask: None };
    let data = SurfaceData::Scattered(points);
    let surface = surface::fit_with_knots(&data, [3; 2], [&[]; 2], &Default::default()).unwrap();
    surface.eval(&x, &y, [0, 0], &mut fitted).unwrap();
    let sum: f64 = fitted.iter().map(|z| ((z - 1e300) / 1e298).powi(2)).sum();
    assert!((surface.report().residual_sum - sum).abs() <= 1e-12 * sum);
}

#[test]
fn a_pin_of_another_size_than_the_values_leaves_the_report_true() {
    let (x, y, mut options) = (linspace(0.0, 1.0, 9), [1e-300; 9], FitOptions::default());
    options.start.value = Some(&[0.5]);
    let curve = fit_with_knots(&Data::function(&x, &y), 3, &[], &options).unwrap();
    assert_eq!(curve.report().largest_deviation, 0.5);
    options.start.value = Some(&[1e-300]);
    let curve = fit_with_knots(&Data::function(&x, &[0.0; 9]), 3, &[], &options).unwrap();
    assert_eq!(curve.report().largest_deviation, 1e-300);
}

#[test]
fn tension_owns_up_to_a_shape_that_rounding_loses() {
    let (x, y) = ([0.03, 0.25, 0.43, 0.43f64.next_up(), 0.9], [0.0, 0.29, 0.56, 0.78, 0.93]);
    let options = TensionOptions { keep: Keep::Monotonicity, ..Default::default() };
    let curve =
        interpolate_tension(&Data::function(&x, &y), Tension::Uniform(0.2), &options).unwrap();
    let values = eval(&curve, &linspace(0.03, 0.9, 50), 0);
    assert!(curve.shortfall().is_some() || values.is_sorted());
}

#[test]
fn a_tiny_distance_from_the_origin_does_not_underflow() {
    let origin = Curve::new(BSpline::new(1, 2, vec![0.0, 0.0, 1.0, 1.0], vec![0.0; 4]).unwrap());
    let distance = origin.closest(&[3e-300, 4e-300]).unwrap()[0].distance;
    assert!((distance / 5e-300 - 1.0).abs() < 1e-15);
}

#[test]
fn a_jump_at_the_seam_is_not_taken_for_noise() {
    let options = FitOptions { closure: Closure::Closed, ..Default::default() };
    // Of six jumps the search follows one by close knots, which leaves a small miss.
    for (n, waves, allowed) in [(41, 1.0, 1e-9), (101, 1.0, 1e-9), (200, 3.0, 1e-2)] {
        let x = linspace(0.0, 1.0, n);
        let y: Vec<f64> =
            x.iter().map(|x| if waves * x % 1.0 < 0.5 { 1.0 } else { -1.0 }).collect();
        let curve = fit(&Data::function(&x, &y), 3, &options).unwrap();
        let miss = largest_difference(&eval(&curve, &x, 0), &y);
        assert!(miss < allowed, "{n} points are missed by {miss:e}");
    }
}

#[test]
fn a_periodic_fit_with_a_corner_keeps_its_domain_unless_it_wraps() {
    let x = linspace(0.0, 1.0, 41);
    let y: Vec<f64> = x.iter().map(|x| (std::f64::consts::PI * (x - 0.25)).sin().abs()).collect();
    let options = FitOptions {
        closure: Closure::Closed,
        extrapolation: Some(Extrapolation::Error),
        corners: &[10],
        ..Default::default()
    };
    let curve = fit_to_tolerance(&Data::function(&x, &y), 3, 1e-3, &options).unwrap();
    assert_eq!(curve.domain(), (0.0, 1.0));
    assert!(largest_difference(&eval(&curve, &x, 0), &y) <= 1e-3);
}

#[test]
fn a_conversion_gives_up_early_on_a_subnormal_tolerance() {
    let data = Data::function(&[0.0, 1.0, 2.0, 3.0], &[0.0, 0.0, -1e-310, 0.0]);
    let curve = interpolate_tension(&data, Tension::Uniform(100.0), &Default::default()).unwrap();
    let options = ConversionOptions { degree: Some(5), max_knots: None };
    let converted = to_bspline(&curve, 5e-324, &options).unwrap();
    assert_eq!(converted.shortfall().unwrap().kind(), ShortfallKind::TargetNotReached);
    assert!(converted.bspline().unwrap().coefficient_count() < 10_000);
}

#[test]
fn tension_keeps_a_wide_gap_monotone() {
    let options = TensionOptions { keep: Keep::Shape, ..Default::default() };
    for (gap, i) in [1e9, 1e11, 1e13].into_iter().flat_map(|gap| (0..40).map(move |i| (gap, i))) {
        let site = |k: usize| 0.05 * k as f64 + 0.01 * noise(8 * i + k) + gap * f64::from(k > 2);
        let (x, y): (Vec<f64>, _) = ((0..6).map(site).collect(), wave(6));
        let curve =
            interpolate_tension(&Data::function(&x, &y), Tension::Uniform(0.1), &options).unwrap();
        let values = eval(&curve, &linspace(x[2], x[3], 20), 0);
        assert!(curve.shortfall().is_none(), "{gap:e}, {i}");
        assert!(values.windows(2).all(|pair| pair[0] - pair[1] < 1e-10), "{gap:e}, {i}");
    }
}

#[test]
fn a_table_of_one_axis_is_checked_in_its_own_arithmetic() {
    let x = [
        7.252965859323535e-10,
        3.1822954051853643e-9,
        4.957700229227279e-9,
        10.000000006054162,
        10.000000008443056,
    ];
    let axes = [AxisConditions::new(&x, 3)];
    // Now and then the curve's rounding happens to meet every value.
    for i in 0..1000 {
        let y: Vec<f64> = (0..5).map(|k| noise(5 * i + k)).collect();
        let table = table::interpolate(&TableData::new(&axes, &y)).unwrap();
        let miss = largest_difference(&x.map(|x| table.value(&[x])), &y);
        assert!(table.shortfall().is_some() || miss < 3e-9, "set {i} is missed by {miss:e}");
    }
}

#[test]
fn a_closest_point_between_two_doubles_has_its_true_distance() {
    // The parabola (u, 4 u (1 - u)) is 1 from the point at its top, and over 2 at both doubles.
    let (ends, points) = ([1e15, 1e15f64.next_up()], [0.0, 0.0, 0.5, 2.0, 1.0, 0.0]);
    let knots = ends.map(|end| [end; 3]).concat();
    let curve = Curve::new(BSpline::new(2, 2, knots.clone(), points.to_vec()).unwrap());
    let found = curve.closest(&[0.5, 2.0]).unwrap()[0];
    assert!(ends.contains(&found.x) && (found.distance - 1.0).abs() < 1e-14);

    let net = points.chunks(2).flat_map(|point| [0.0, 1.0].map(|z| [point[0], point[1], z]));
    let knots = [knots, vec![0.0, 0.0, 1.0, 1.0]];
    let sheet = Surface::new(Tensor::new([2, 1], 3, knots, net.flatten().collect()).unwrap());
    let found = sheet.closest(&[0.5, 2.0, 0.25]).unwrap()[0];
    assert!(ends.contains(&found.x) && (found.distance - 1.0).abs() < 1e-14);
}
