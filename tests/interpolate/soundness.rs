//! A status describes the curve that is returned, in every method that interpolates.

use crate::common::*;
use shinai::data::Closure;
use shinai::dierckx::{DierckxOptions, fit_dierckx};
use shinai::fit::{FitOptions, fit};
use shinai::interpolate::{End, interpolate, interpolate_hermite, interpolate_periodic};
use shinai::lspline::tension::{Tension, TensionOptions};
use shinai::lspline::{LSplineOptions, interpolate_tension, interpolate_trigonometric};
use shinai::smooth::{SmoothOptions, Smoothing, smooth};
use shinai::{Curve, Data, Result};
use std::f64::consts::TAU;

/// The curves through the points by each method; periodic ones if there is a period.
fn interpolants(data: &Data, period: Option<f64>) -> Vec<Result<Curve>> {
    let (closure, plain) = (period.map_or(Closure::Open, Closure::Period), &Default::default());
    let of_degree = |degree| match period {
        Some(period) => interpolate_periodic(data, period, degree, plain),
        None => interpolate(data, degree, plain),
    };
    let tension = TensionOptions { closure, ..Default::default() };
    let lspline = LSplineOptions { closure, ..Default::default() };
    vec![
        of_degree(3),
        of_degree(4),
        of_degree(5),
        interpolate_tension(data, Tension::Uniform(1e-3), &tension),
        interpolate_trigonometric(data, 2, 1e-3, &lspline),
        interpolate_trigonometric(data, 3, 1e-3, &lspline),
        smooth(data, Smoothing::Lambda(0.0), &SmoothOptions { closure, ..Default::default() }),
        fit_dierckx(data, 3, 0.0, &DierckxOptions { closure, ..Default::default() }),
    ]
}

#[test]
fn an_interpolant_passes_through_its_points_or_says_by_how_much_it_misses() {
    let (mut random, mut counts) = (Random(3), [0; 2]);
    for trial in 0..60 {
        let n = 8 + random.below(8);
        let (mut x, y) = (random.sites(n), random.values(n));
        match trial % 3 {
            0 => x = (0..n).map(|i| (1.2 + trial as f64 / 4.0).powi(i as i32 - n as i32)).collect(),
            _ => x[4] = x[3] + 10f64.powf(-random.between(2.0, 15.5)),
        }
        let data = Data::function(&x, &y);
        let mut curves = interpolants(&data, (trial % 2 == 1).then_some(1.0));
        curves.push(interpolate_hermite(&data, &vec![1; n], 5, &Default::default()));
        for (method, curve) in curves.iter().enumerate() {
            let Ok(curve) = curve else { continue };
            let miss = largest_difference(&eval(curve, &x, 0), &y);
            counts[usize::from(curve.shortfall().is_some())] += 1;
            assert!(miss < 1e-8 || curve.shortfall().is_some(), "{trial}, {method}: {miss}");
            assert_near(curve.report().largest_deviation, miss, 1e-8 + 1e-6 * miss);
        }
    }
    assert!(counts[0] > 200 && counts[1] > 50, "{counts:?}");
}

#[test]
fn given_slopes_on_zeros_are_no_swing() {
    let (x, y) = (linspace(0.0, 3.0, 9), [0.0; 9]);
    let options = crate::ends(End::Clamped(&[2.0]), End::Natural);
    assert!(interpolate(&Data::function(&x, &y), 3, &options).unwrap().shortfall().is_none());
}

#[test]
#[allow(clippy::approx_constant)]
fn a_closing_site_with_few_digits_keeps_the_slope_at_the_seam() {
    for last in [6.283185, 6.2831855, 6.28319, 6.2832, 6.2831] {
        let x = linspace(0.0, last, 40);
        let y: Vec<f64> = x.iter().map(|&x| if x < last { x.sin() } else { 0.0 }).collect();
        for curve in interpolants(&Data::function(&x, &y), Some(TAU)) {
            let curve = curve.unwrap();
            assert!(curve.shortfall().is_none(), "{last}: {:?}", curve.shortfall());
            assert_near(at(&curve, 0.0, 1), 1.0, 1e-3);
        }
    }
    // With a coarser site or rounded values, the closing point is missed, and the status says so.
    for (last, error) in [(6.28, 0.0), (6.283185, 1e-6), (6.284, -1e-5)] {
        let x = linspace(0.0, last, 40);
        let y: Vec<f64> = x.iter().map(|&x| if x < last { x.sin() } else { error }).collect();
        let curve = crate::periodic(&x, &y, TAU, 3);
        assert_near(at(&curve, 0.0, 1), 1.0, 1e-3);
        assert!(curve.shortfall().unwrap().message().contains("point 39"));
    }
}

#[test]
fn periodic_steps_start_again_at_the_end_of_the_period() {
    let (x, y) = (linspace(0.0, 6.0, 7), [0.0, 0.0, 0.0, 5.0, 5.0, 5.0, 0.0]);
    let options = FitOptions { closure: Closure::Closed, ..Default::default() };
    let curve = fit(&Data::function(&x, &y).with_sigma(&[0.1; 7]), 0, &options).unwrap();
    assert_all_near(&eval(&curve, &x, 0), &y, 1e-12);
    assert_near(curve.value(6.0), 0.0, 1e-12);
}
