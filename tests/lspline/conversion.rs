//! Conversion to B-splines.

use crate::common::*;
use crate::{X, Y, specimens, under_tension, with_roots};
use shinai::data::Closure;
use shinai::lspline::tension::{Keep, Tension, TensionOptions};
use shinai::lspline::{ConversionOptions, interpolate_tension, to_bspline};
use shinai::{Curve, Data, ShortfallKind};

#[track_caller]
fn converted(curve: &Curve, tolerance: f64, degree: usize) -> Curve {
    let spline =
        to_bspline(curve, tolerance, &ConversionOptions { degree: Some(degree), max_knots: None })
            .unwrap();
    assert!(spline.shortfall().is_none(), "{:?}", spline.shortfall());
    let breaks = spline.bspline().unwrap().breaks().unwrap();
    let x: Vec<f64> = breaks.windows(2).flat_map(|span| linspace(span[0], span[1], 47)).collect();
    assert_all_near(&eval(&spline, &x, 0), &eval(curve, &x, 0), tolerance);
    assert!(
        spline.report().largest_deviation <= tolerance
            && spline.extrapolation() == curve.extrapolation()
    );
    spline
}

#[test]
fn the_tolerance_is_met() {
    let mut curves = specimens();
    curves.extend([1e3, 1e6].map(|t| under_tension(&X, &Y, t, &TensionOptions::default())));
    let steps = [0.0, 0.0, 0.0, 1.0, 2.0, 3.0, 9.0];
    curves.push(under_tension(
        &X,
        &steps,
        0.0,
        &TensionOptions { keep: Keep::Shape, ..TensionOptions::default() },
    ));
    for curve in curves {
        let size =
            eval(&curve, &linspace(0.0, 6.0, 601), 0).iter().fold(0.0, |most, y| y.abs().max(most))
                / 3.0;
        for (degree, tolerance) in
            [(1, 1e-2), (2, 1e-4), (3, 1e-2), (3, 1e-7), (5, 1e-11), (9, 1e-9)]
        {
            converted(&curve, tolerance * size, degree);
        }
    }
}

#[test]
fn the_counts_in_the_manual() {
    let curve = under_tension(&X, &Y, 10.0, &TensionOptions::default());
    let counts = [3, 5].map(|degree| {
        [1e-3, 1e-6, 1e-9]
            .map(|tolerance| converted(&curve, tolerance, degree).report().coefficients)
    });
    assert_eq!(counts, [[36, 182, 811], [34, 93, 300]]);
}

#[test]
fn the_cubic_needs_no_more_knots_and_a_bspline_is_copied() {
    let cubic = converted(&under_tension(&X, &Y, 0.0, &TensionOptions::default()), 1e-12, 3);
    assert_eq!(cubic.bspline().unwrap().interior_knots(), &X[1..6]);
    let copy = to_bspline(&cubic, 1e-300, &ConversionOptions { degree: Some(5), max_knots: None })
        .unwrap();
    assert_eq!(copy.bspline().unwrap().coefficients(), cubic.bspline().unwrap().coefficients());
}

#[test]
fn corners_and_jumps_are_kept() {
    let curve = under_tension(&X, &Y, 2.0, &TensionOptions::default());
    for order in 1..4 {
        let spline = converted(&curve.derivative(order).unwrap(), 1e-6, 3);
        let knots = spline.bspline().unwrap().interior_knots();
        assert_eq!(knots.iter().filter(|&&knot| knot == 3.0).count(), order + 1);
    }
}

#[test]
fn a_closed_curve_stays_smooth_at_its_seam() {
    let points = [0.0, 0.0, 3.0, 0.0, 3.5, 2.0, 1.0, 1.0, -1.0, 3.0];
    let options = TensionOptions { closure: Closure::Closed, ..TensionOptions::default() };
    for count in [2, 3, 5] {
        let curve = interpolate_tension(
            &Data::points(&points[..2 * count], 2),
            Tension::Uniform(20.0),
            &options,
        )
        .unwrap();
        let spline = converted(&curve, 1e-4, 3);
        (0..3).for_each(|order| {
            assert_all_near(&eval(&spline, &[0.0], order), &eval(&spline, &[1.0], order), 1e-8)
        });
    }
}

#[test]
fn what_cannot_be_reached_is_said() {
    let curve = under_tension(&X, &Y, 5.0, &TensionOptions::default());
    let outcome = |tolerance, max_knots| {
        let spline =
            to_bspline(&curve, tolerance, &ConversionOptions { degree: Some(5), max_knots })
                .unwrap();
        (spline.shortfall().unwrap().kind(), spline.report())
    };
    let (kind, report) = outcome(1e-30, None);
    assert!(kind == ShortfallKind::TargetNotReached && report.largest_deviation < 1e-13);
    let (kind, report) = outcome(1e-12, Some(40));
    assert!(kind == ShortfallKind::LimitReached && report.coefficients <= 46);
}

#[test]
fn a_tolerance_that_cannot_be_met_is_seen_early() {
    let waves = with_roots(&X, &Y, &[[-0.01, 3e3], [-0.01, -3e3]], &Default::default());
    for (curve, degree) in [(under_tension(&X, &Y, 1.0, &Default::default()), 1), (waves, 2)] {
        let options = ConversionOptions { degree: Some(degree), max_knots: None };
        let size = eval(&curve, &linspace(0.0, 6.0, 6001), 0)
            .iter()
            .fold(0.0, |most, y| y.abs().max(most));
        for (share, kind) in
            [(1e-12, ShortfallKind::LimitReached), (1e-20, ShortfallKind::TargetNotReached)]
        {
            let spline = to_bspline(&curve, share * size, &options).unwrap();
            assert_eq!(spline.shortfall().unwrap().kind(), kind);
            assert!(spline.report().coefficients < 20_000, "{:?}", spline.shortfall());
        }
    }
}

#[test]
fn many_corners_do_not_mislead_the_forecast() {
    let (x, y) = (linspace(0.0, 1.0, 150), Random(3).values(150));
    let spline = converted(&under_tension(&x, &y, 1e15, &Default::default()), 1e-11, 2);
    assert!(spline.report().iterations > 20);
}

#[test]
fn rounding_in_the_curve_is_not_chased() {
    // The phases reach 5000 radians, so the values are a thousand roundings off.
    let curve = with_roots(&X[..2], &Y[..2], &[[0.0, 9e3], [0.0, -9e3]], &Default::default());
    let options = ConversionOptions { degree: Some(9), max_knots: Some(1_000_000) };
    let spline = to_bspline(&curve, 1e-300, &options).unwrap();
    assert_eq!(spline.shortfall().unwrap().kind(), ShortfallKind::TargetNotReached);
    let report = spline.report();
    assert!(report.coefficients < 150_000 && report.largest_deviation < 1e-10, "{report:?}");
}
