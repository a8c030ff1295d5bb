//! Interpolation by local slopes.

use crate::common::*;
use crate::{recorded, through};
use shinai::data::Closure;
use shinai::interpolate::SlopeRule::{self, *};
use shinai::interpolate::{LocalOptions, interpolate_local};
use shinai::{Curve, Data, ErrorKind};

const RULES: [SlopeRule; 4] = [Pchip, Steffen, Akima, Makima];

fn periodic(data: &Data, rule: SlopeRule, closure: Closure) -> Curve {
    let mut options = LocalOptions::default();
    options.closure = closure;
    interpolate_local(data, rule, &options).unwrap()
}

#[test]
fn slopes_and_values_are_those_of_scipy_and_gsl() {
    let peer = |name: &str| recorded(include_str!("peers.txt"), name);
    let (x, y) = (peer("x"), peer("y"));
    for (name, curve) in [
        ("scipy_pchip", through(&x, &y, Pchip)),
        ("gsl_steffen", through(&x, &y, Steffen)),
        ("scipy_akima", through(&x, &y, Akima)),
        ("gsl_akima", through(&x, &y, Akima)),
        ("scipy_makima", through(&x, &y, Makima)),
        ("gsl_akima_periodic", periodic(&Data::function(&x, &y), Akima, Closure::Closed)),
    ] {
        println!("{name}");
        assert_all_near(&eval(&curve, &x, 0), &y, 1e-14);
        assert_all_near(&eval(&curve, &x, 1), &peer(&format!("{name}_slopes")), 1e-12);
        assert_all_near(
            &eval(&curve, &peer("between"), 0),
            &peer(&format!("{name}_values")),
            1e-13,
        );
    }
}

#[test]
fn pchip_and_steffen_stay_between_neighbouring_values() {
    let mut cases = vec![(vec![0.0, 1.0, 1.1, 4.0, 8.0], vec![0.1, 0.1, 5.0, 0.2, 0.1])];
    let mut random = Random(1);
    for n in (2..12).cycle().take(200) {
        let mut x: Vec<f64> = (0..n).map(|_| 10f64.powf(random.between(-6.0, 3.0))).collect();
        x.sort_by(f64::total_cmp);
        cases.push((x, (0..n).map(|_| (3.0 * random.gaussian()).round().powi(3)).collect()));
    }
    for ((x, y), rule) in cases.iter().flat_map(|case| [(case, Pchip), (case, Steffen)]) {
        let curve = through(x, y, rule);
        for i in 1..x.len() {
            let (low, high) = (y[i - 1].min(y[i]), y[i - 1].max(y[i]));
            let rounding = 16.0 * f64::EPSILON * low.abs().max(high.abs());
            // At a site, the piece on the right counts.
            for value in eval(&curve, &linspace(x[i - 1], x[i].next_down(), 30), 0) {
                assert!(
                    low - rounding <= value && value <= high + rounding,
                    "{rule:?}: {x:?} {y:?}"
                );
            }
        }
    }
}

#[test]
fn lines_are_kept_and_two_that_meet_share_the_corner() {
    let x = Random(2).sites(9);
    for (rule, n) in RULES.into_iter().flat_map(|rule| [2, 3, 9].map(|n| (rule, n))) {
        let y: Vec<f64> = x[..n].iter().map(|x| 3.0 - 2.0 * x).collect();
        assert_near(at(&through(&x[..n], &y, rule), x[0] + 0.01, 1), -2.0, 1e-13);
    }
    let bent: Vec<f64> = x.iter().map(|t| (t - x[4]).max(3.0 * (t - x[4]))).collect();
    assert_near(at(&through(&x, &bent, Akima), x[4], 1), 2.0, 1e-13);
}

#[test]
fn units_order_and_other_coordinates_change_nothing() {
    let (x, y, other) = (Random(3).sites(20), Random(4).values(20), Random(5).values(20));
    let (queries, scaled) = (linspace(0.0, 1.0, 77), |v: &[f64], unit: f64| -> Vec<f64> {
        v.iter().map(|value| value * unit).collect()
    });
    for rule in RULES {
        let expected = eval(&through(&x, &y, rule), &queries, 0);
        for (along, up) in [(1e-290, 1e290), (1e290, 1e-290), (1e-200, 1e-200), (1e200, -1e200)] {
            let curve = through(&scaled(&x, along), &scaled(&y, up), rule);
            let values = eval(&curve, &scaled(&queries, along), 0);
            assert_all_near(&scaled(&values, 1.0 / up), &expected, 1e-12);
        }
        let backwards: Vec<f64> = x.iter().rev().copied().collect();
        let pairs: Vec<f64> = (0..20).rev().flat_map(|i| [other[i], y[i]]).collect();
        let data = Data { dim: 2, ..Data::function(&backwards, &pairs) };
        let both = eval(&interpolate_local(&data, rule, &Default::default()).unwrap(), &queries, 0);
        let second: Vec<f64> = both.into_iter().skip(1).step_by(2).collect();
        assert_all_near(&second, &expected, 1e-14);
    }
}

#[test]
fn a_periodic_curve_is_the_middle_of_its_repeated_data() {
    for (rule, n) in RULES.into_iter().flat_map(|rule| [1, 2, 3, 8].map(|n| (rule, n))) {
        let (x, y) = (Random(6).sites(n), Random(7).values(n));
        let repeated: Vec<f64> =
            (-5..6).flat_map(|k| x.iter().map(move |x| x + k as f64)).collect();
        let (long, queries) = (through(&repeated, &y.repeat(11), rule), linspace(-1.0, 2.0, 61));
        let curve = periodic(&Data::function(&x, &y), rule, Closure::Period(1.0));
        assert_all_near(&eval(&curve, &queries, 0), &eval(&long, &queries, 0), 1e-13);
    }
}

#[test]
fn bad_points_are_refused_by_name() {
    let attempt = |x, y| interpolate_local(&Data::function(x, y), Pchip, &Default::default());
    assert_refused(attempt(&[1.0], &[1.0]), ErrorKind::TooFewPoints, "2");
    assert_refused(attempt(&[0.0, 1.0, 1.0], &[0.0, 1.0, 2.0]), ErrorKind::TiedSites, "x[2]");
    assert_refused(attempt(&[0.0, 1e-300, 1.0], &[0.0, 1e9, 0.0]), ErrorKind::Overflow, "x[1]");
}
