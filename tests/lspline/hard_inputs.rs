//! Extreme units, close sites and degenerate data.

use crate::common::*;
use crate::{X, Y, specimens, under_tension, with_roots};
use shinai::data::Closure;
use shinai::lspline::tension::{Keep, Tension, TensionOptions};
use shinai::lspline::{self, Operator, interpolate_lspline, interpolate_tension, to_bspline};
use shinai::{Curve, Data, Extrapolation};

#[test]
fn units_and_origin_change_nothing() {
    let places = [0.5, 2.25, 5.75];
    let both = |origin: f64, unit: f64, height: f64| {
        let (x, y, t) = (X.map(|x| origin + unit * x), Y.map(|y| height * y), 4.0 / unit);
        let roots = [[t, 0.0], [0.0, t], [0.0, -t]];
        let curves = [
            under_tension(&x, &y, t, &TensionOptions::default()),
            with_roots(&x, &y, &roots, &Default::default()),
        ];
        curves.map(|curve| places.map(|x| at(&curve, origin + unit * x, 0) / height))
    };
    for (origin, unit, height) in
        [(1.7e9, 1.0, 1.0), (0.0, 1e-300, 1.0), (0.0, 1e300, 1e-300), (0.0, 1e-6, 1e290)]
    {
        assert_all_near(
            both(origin, unit, height).as_flattened(),
            both(0.0, 1.0, 1.0).as_flattened(),
            1e-13,
        );
    }
}

#[test]
fn nearly_tied_sites_act_as_a_slope() {
    let gap = 0.5f64.powi(40);
    let (x, y) = ([0.0, 1.0, 2.0, 2.0 + gap, 3.0, 4.0], [0.0, 1.0, 0.5, 0.5 + gap, 3.0, 1.0]);
    let hermite = lspline::LSplineOptions { counts: Some(&[1, 1, 2, 1, 1]), ..Default::default() };
    let queries = linspace(0.0, 4.0, 41);
    for m in 2..=5 {
        let roots = &[[0.0; 2]; 5][..m];
        let limit = with_roots(&X[..5], &[0.0, 1.0, 0.5, 1.0, 3.0, 1.0], roots, &hermite);
        let mut curves = vec![with_roots(&x, &y, roots, &Default::default())];
        curves.extend((m == 2).then(|| under_tension(&x, &y, 0.0, &TensionOptions::default())));
        curves.iter().for_each(|curve| {
            assert_all_near(&eval(curve, &queries, 0), &eval(&limit, &queries, 0), 1e-10)
        });
    }
}

/// Tells which of the roots, the extrema and the conversion were not refused.
fn exercise(curve: Curve) -> [bool; 3] {
    let ((start, end), curve) = (curve.domain(), curve.with_extrapolation(Extrapolation::Extend));
    let mut x = linspace(start, end, 9);
    x.extend([-1e3, 1e3, -1e300, 1e300, f64::MAX, f64::NEG_INFINITY, f64::INFINITY]);
    for order in [0, 1, 2, 3, 8, i32::MAX as usize] {
        assert!(
            !eval(&curve, &x, order).iter().any(|value| value.is_nan()),
            "order {order} of {curve:?}"
        );
    }
    let limit = lspline::ConversionOptions { degree: None, max_knots: Some(200) };
    let roots = curve.roots(0, 0.5).inspect(|roots| {
        assert!(roots.iter().all(|root| (start..=end).contains(root)), "{roots:?} of {curve:?}");
    });
    let extrema = curve.extrema(0).inspect(|extrema| {
        assert!(extrema.iter().all(|extremum| !extremum.value.is_nan()), "{curve:?}");
    });
    let converted = to_bspline(&curve, 1e-3, &limit).inspect(|spline| {
        assert!(spline.report().largest_deviation >= 0.0, "{curve:?}");
    });
    [is_result(&roots), is_result(&extrema), is_result(&converted)]
}

#[test]
fn extreme_data_give_a_curve_without_nan_or_a_refusal() {
    for curve in specimens() {
        assert_eq!(exercise(curve), [true; 3]);
    }
    // For each method: its curves, then their roots, extrema and conversions.
    let mut results = [[0; 4]; 2];
    let mut random = Random(10);
    let sizes = [0.0, 5e-324, 1e-300, 1e-20, 0.5, 1.0, 3.0, 1e20, 1e300];
    for _ in 0..600 {
        let n = 1 + random.below(5);
        let mut pick = || sizes[random.below(sizes.len())] * [1.0, -1.0][random.below(2)];
        let [x, y] = [(); 2].map(|()| (0..n).map(|_| pick()).collect::<Vec<f64>>());
        let (data, rate, period) = (Data::function(&x, &y), pick().abs(), pick());
        let closure = if period > 0.0 { Closure::Period(period) } else { Closure::Open };
        let options = TensionOptions {
            closure,
            keep: [Keep::Nothing, Keep::Shape][random.below(2)],
            ..TensionOptions::default()
        };
        let operator = Operator::from_roots(&[[rate, rate], [rate, -rate]]).unwrap();
        let general = lspline::LSplineOptions { closure, ..Default::default() };
        let curves = [
            interpolate_tension(&data, Tension::Uniform(rate), &options),
            interpolate_lspline(&data, &operator, &general),
        ];
        for (curve, counts) in curves.into_iter().zip(&mut results) {
            if is_result(&curve) {
                counts[0] += 1;
                for (count, is_done) in counts[1..].iter_mut().zip(exercise(curve.unwrap())) {
                    *count += usize::from(is_done);
                }
            }
        }
    }
    assert!(
        results.as_flattened().iter().all(|&count| count >= 70),
        "too few results: {results:?}"
    );
}

#[test]
fn the_highest_order_fits_a_small_stack() {
    let work = || {
        let (x, roots) = (linspace(0.0, 20.0, 21), [[0.25, 0.0]; 16]);
        let y: Vec<f64> = x.iter().map(|x| (0.25 * x).exp()).collect();
        let curve = with_roots(&x, &y, &roots, &Default::default());
        assert_near(at(&curve, 10.5, 0), 2.625f64.exp(), 1e-10);
        assert_eq!(exercise(curve), [true; 3]);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}
