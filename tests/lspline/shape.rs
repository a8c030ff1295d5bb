//! Automatic tensions.

use crate::common::*;
use crate::under_tension;
use shinai::data::Closure;
use shinai::lspline::interpolate_tension;
use shinai::lspline::tension::{Keep, Tension, TensionOptions};
use shinai::{Curve, Data};

fn keeping(x: &[f64], y: &[f64], keep: Keep) -> Curve {
    let curve = under_tension(x, y, 0.0, &TensionOptions { keep, ..TensionOptions::default() });
    assert!(curve.shortfall().is_none());
    assert_eq!(eval(&curve, x, 0), y);
    curve
}

fn samples(x: &[f64]) -> Vec<f64> {
    x.windows(2).flat_map(|span| linspace(span[0], span[1], 200)).collect()
}

fn rises(curve: &Curve, x: &[f64]) -> bool {
    eval(curve, &samples(x), 1).iter().all(|&slope| slope > -1e-14)
        && curve.extrema(0).unwrap().is_empty()
}

fn bends_as_the_data(curve: &Curve, x: &[f64], y: &[f64]) -> bool {
    let slope = |i: usize| (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
    (1..x.len() - 1).all(|i| at(curve, x[i], 2) * (slope(i) - slope(i - 1)) > -1e-12)
}

fn check_monotone(x: &[f64], y: &[f64]) {
    let curve = keeping(x, y, Keep::Shape);
    assert!(rises(&curve, x) && bends_as_the_data(&curve, x, y), "{x:?} {y:?}");
    assert!(rises(&keeping(x, y, Keep::Monotonicity), x), "{x:?} {y:?}");
}

#[test]
#[ignore = "needs the reference data"]
fn reference_monotone_data_give_monotone_curves() {
    for name in ["rpn14.csv", "akima3.csv"] {
        let columns = reference_columns(name);
        assert!(!rises(&keeping(&columns[0], &columns[1], Keep::Nothing), &columns[0]));
        check_monotone(&columns[0], &columns[1]);
    }
}

fn running_sums(mut step: impl FnMut() -> f64, n: usize) -> Vec<f64> {
    (0..n).scan(0.0, |sum, _| Some(std::mem::replace(sum, *sum + step()))).collect()
}

#[test]
fn monotone_data_with_flats_and_cliffs_give_monotone_curves() {
    let mut random = Random(4);
    for n in (2..30).cycle().take(100) {
        let x = running_sums(|| random.between(-2.0, 2.0).exp(), n);
        let y = running_sums(
            || if random.below(4) == 0 { 0.0 } else { random.between(-8.0, 2.0).exp() },
            n,
        );
        check_monotone(&x, &y);
    }
}

#[test]
fn no_tension_can_be_lowered() {
    let mut random = Random(5);
    for _ in 0..30 {
        let (x, y) = (random.sites(25), running_sums(|| random.between(-4.0, 0.0).exp(), 25));
        let tensions = keeping(&x, &y, Keep::Shape).details().tensions.to_vec();
        for i in (0..24).filter(|&i| tensions[i] > 0.0) {
            let mut lower = tensions.to_vec();
            lower[i] = (0.9 * lower[i] - 0.1 / (x[i + 1] - x[i])).max(0.0);
            let curve = interpolate_tension(
                &Data::function(&x, &y),
                Tension::PerSpan(&lower),
                &TensionOptions::default(),
            )
            .unwrap();
            assert!(
                !(rises(&curve, &x) && bends_as_the_data(&curve, &x, &y)),
                "span {i} of {tensions:?}"
            );
        }
    }
}

#[test]
fn gentle_data_keep_the_given_tension() {
    let x = linspace(1.0, 2.0, 12);
    let y: Vec<f64> = x.iter().map(|x| x.exp()).collect();
    let curve = under_tension(
        &x,
        &y,
        0.5,
        &TensionOptions { keep: Keep::Shape, ..TensionOptions::default() },
    );
    assert_eq!(curve.details().tensions, [0.5; 11]);
}

#[test]
fn convex_data_with_straight_stretches_give_a_convex_curve() {
    let (x, y) = (linspace(0.0, 0.9, 10), [9.0, 3.0, 2.0, 1.0, 0.0, 0.1, 0.2, 0.3, 1.0, 30.0]);
    let slopes = eval(&keeping(&x, &y, Keep::Convexity), &samples(&x), 1);
    assert!(slopes.windows(2).all(|pair| pair[1] > pair[0] - 1e-12));
}

#[test]
fn periodic_data_gain_no_turning_points() {
    for y in [
        &[0.0, 0.01, 0.02, 5.0, 5.1, 5.11, 5.0, 0.1][..],
        &[0.0, 0.1, 9.0, 9.1, 9.3, 9.31, 9.2, 9.0, 1.0, 0.9, 0.5, 0.01],
    ] {
        let x = linspace(0.0, y.len() as f64 - 1.0, y.len());
        let options = TensionOptions {
            closure: Closure::Period(y.len() as f64),
            ..TensionOptions::default()
        };
        assert!(under_tension(&x, y, 0.0, &options).extrema(0).unwrap().len() > 2);
        let curve = under_tension(&x, y, 0.0, &TensionOptions { keep: Keep::Shape, ..options });
        assert_eq!(curve.extrema(0).unwrap().len(), 2);
    }
}

#[test]
fn tensions_follow_the_unit_of_x() {
    let y = [0.0, 0.01, 0.03, 2.0, 2.1, 2.11, 5.0];
    let expected = keeping(&crate::X, &y, Keep::Shape).details().tensions.to_vec();
    for (origin, unit) in [(0.0, 1e-150), (0.0, 1e150), (1.7e9, 1.0)] {
        let curve = keeping(&crate::X.map(|x| origin + unit * x), &y, Keep::Shape);
        let tensions: Vec<f64> = curve.details().tensions.iter().map(|t| t * unit).collect();
        assert_all_near(&tensions, &expected, 1e-9);
    }
}

#[test]
fn points_in_a_line_are_seen_from_any_origin() {
    let (x, options) =
        (linspace(0.0, 1.0, 11), TensionOptions { keep: Keep::Convexity, ..Default::default() });
    let y: Vec<f64> = x.iter().map(|x| 3.0 * (x - 0.5).abs()).collect();
    for origin in [0.0, 1e3, 1.7e9] {
        let sites: Vec<f64> = x.iter().map(|x| x + origin).collect();
        let curve = crate::under_tension(&sites, &y, 0.0, &options);
        let is_taut: Vec<bool> = curve.details().tensions.iter().map(|&t| t > 0.0).collect();
        assert_eq!(is_taut, (0..10).map(|span| span == 4 || span == 5).collect::<Vec<_>>());
        assert_near(at(&curve, origin + 0.45, 0), 0.15, 1e-5);
    }
}
