//! The ways of choosing lambda.

use crate::cases::{Case, KINDS};
use crate::common::{Random, assert_all_near, assert_near, at, eval, linspace};
use crate::{distances, free, residual_sum};
use shinai::smooth::{End, SmoothOptions, Smoothing, smooth};
use shinai::{Curve, Data, Progress, Report, ShortfallKind};
use std::cell::RefCell;

fn farthest(curve: &Curve, data: &Data) -> f64 {
    distances(curve, data).into_iter().fold(0.0, f64::max)
}

#[track_caller]
fn assert_out_of_reach(curve: &Curve, text: &str) {
    let shortfall = curve.shortfall().expect("a shortfall");
    assert_eq!(shortfall.kind(), ShortfallKind::TargetNotReached);
    assert!(shortfall.message().contains(text), "{shortfall}");
}

#[test]
fn every_target_that_some_lambda_meets_is_met() {
    let (mut random, mut most_sweeps) = (Random(11), [0; 4]);
    for kind in KINDS {
        for trial in 0..24 {
            let (n, dim) = (4 + random.below(200), 1 + random.below(3));
            let (tie_every, decades) = ([usize::MAX, 6][trial % 2], [0.0, 1.0, 8.0][trial % 3]);
            let case = Case::new(&mut random, n, dim, kind, tie_every, decades);
            let lambda = 10f64.powf(random.between(-6.0, 4.0));
            let known = case.smooth(Smoothing::Lambda(lambda)).report();
            let total_weight: f64 = case.sigma.iter().map(|sigma| sigma.powi(-2)).sum();
            let (s, tolerance) =
                (known.residual_sum * (1.0 + 1e-13), known.largest_deviation * 1.0001);
            let targets = [
                Smoothing::ResidualSum(s),
                Smoothing::MeanDeviation((s / total_weight).sqrt()),
                Smoothing::DegreesOfFreedom(known.degrees_of_freedom),
                Smoothing::Tolerance(tolerance),
            ];
            for (way, smoothing) in targets.into_iter().enumerate() {
                let curve = case.smooth(smoothing);
                let (report, name) =
                    (curve.report(), format!("kind {kind}, trial {trial}, {smoothing:?}"));
                assert!(curve.shortfall().is_none(), "{name}: {:?}", curve.shortfall());
                let (share, least, most) = match way {
                    0 | 1 => (report.residual_sum / s, 1.0 - 1e-8, 1.0 + 1e-8),
                    2 => (
                        report.degrees_of_freedom / known.degrees_of_freedom,
                        1.0 - 1e-8,
                        1.0 + 1e-8,
                    ),
                    _ => (farthest(&curve, &case.data()) / tolerance, 0.999, 1.0),
                };
                let is_limit = report.lambda.is_infinite();
                assert!(share <= most && (share >= least || is_limit), "{name}: {share}");
                most_sweeps[way] = report.iterations.max(most_sweeps[way]);
            }
        }
    }
    println!("most sweeps {most_sweeps:?}");
    assert!(most_sweeps[..3].iter().all(|&sweeps| sweeps <= 12) && most_sweeps[3] <= 60);
}

#[test]
fn targets_near_either_extreme_are_met() {
    let case = Case::new(&mut Random(12), 300, 1, 0, usize::MAX, 0.3);
    let most = case.smooth(Smoothing::P(0.0)).report().residual_sum;
    for share in [1e-30, 1e-12, 1e-6, 0.999, 1.0 - 1e-7] {
        let curve = case.smooth(Smoothing::ResidualSum(share * most));
        assert_near(curve.report().residual_sum / (share * most), 1.0, 1e-8);
        if share > 1e-7 {
            assert_near(residual_sum(&curve, &case.data()) / (share * most), 1.0, 1e-8);
        }
    }
    for freedom in [2.0, 2.0 + 1e-6, 299.999, 300.0] {
        let curve = case.smooth(Smoothing::DegreesOfFreedom(freedom));
        assert!(curve.shortfall().is_none());
        assert_near(curve.report().degrees_of_freedom / freedom, 1.0, 1e-8);
    }
}

#[test]
fn a_target_out_of_reach_gives_the_closest_curve_and_its_value() {
    let (x, y) = ([0.0, 1.0, 2.0, 3.0, 3.0, 4.0, 5.0], [0.0, 1.0, 0.0, 1.0, 3.0, 0.0, 1.0]);
    let data = Data::function(&x, &y);
    for (smoothing, text) in [
        (Smoothing::ResidualSum(0.0), "residual sum of 2"),
        (Smoothing::MeanDeviation(0.1), "residual sum of 2"),
        (Smoothing::Tolerance(0.5), "deviation of 1"),
        (Smoothing::DegreesOfFreedom(6.5), "closest is 6"),
    ] {
        let curve = free(&data, smoothing);
        assert_out_of_reach(&curve, text);
        assert_all_near(&eval(&curve, &x, 0), &[0.0, 1.0, 0.0, 2.0, 2.0, 0.0, 1.0], 1e-11);
    }
    let line = free(&data, Smoothing::DegreesOfFreedom(1.0));
    assert_out_of_reach(&line, "closest is 2");
    assert_eq!(line.report().lambda, f64::INFINITY);

    let options =
        SmoothOptions { start: End { value: Some(&[3.0]), slope: None }, ..Default::default() };
    let pinned = smooth(&data, Smoothing::ResidualSum(5.0), &options).unwrap();
    assert_out_of_reach(&pinned, "residual sum of 11");
}

#[test]
fn a_tolerance_that_interpolation_misses_can_still_be_met() {
    // The tied pair's weighted mean is 0.9 from its lighter point; smoothing pulls it nearer.
    let (x, y) = ([0.0, 1.0, 2.0, 2.0, 3.0, 4.0], [0.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
    let data = Data::function(&x, &y).with_sigma(&[0.1, 0.1, 3.0, 1.0, 0.1, 0.1]);
    assert_near(free(&data, Smoothing::Lambda(0.0)).report().largest_deviation, 0.9, 1e-14);
    let met = free(&data, Smoothing::Tolerance(0.501));
    assert!(met.shortfall().is_none());
    assert_near(at(&met, 2.0, 0), 0.499, 1e-7);
    let closest = free(&data, Smoothing::Tolerance(0.4));
    assert_out_of_reach(&closest, "tolerance = 0.4");
    assert_near(farthest(&closest, &data), 0.5, 1e-7);
}

/// The score on a fine grid of lambda.
fn scores(score: impl Fn(f64) -> f64) -> Vec<f64> {
    linspace(-30.0, 14.0, 300).into_iter().map(|place| score(place.exp())).collect()
}

/// The report at cross-validation's own choice, whether or not that was overruled.
fn cross_validated(chosen: Report, report: impl Fn(Smoothing) -> Report) -> Report {
    let freedom = chosen.overruled_degrees_of_freedom;
    if freedom > 0.0 { report(Smoothing::DegreesOfFreedom(freedom)) } else { chosen }
}

#[test]
fn cross_validation_finds_the_lowest_of_several_minima() {
    // A ripple near the noise gives one minimum that keeps it and one that smooths it away.
    let (x, mut random) = (linspace(0.0, 1.0, 300), Random(13));
    let noise: Vec<f64> = x.iter().map(|_| 0.1 * random.gaussian()).collect();
    let (mut kept, mut dropped) = (0, 0);
    for ripple in linspace(0.06, 0.11, 12) {
        let value = |i: usize| (5.0 * x[i]).sin() + ripple * (190.0 * x[i]).sin() + noise[i];
        let y: Vec<f64> = (0..300).map(value).collect();
        let data = Data::function(&x, &y);
        let grid = scores(|lambda| free(&data, Smoothing::Lambda(lambda)).report().gcv);
        let report = |smoothing| free(&data, smoothing).report();
        let best = cross_validated(report(Smoothing::Automatic), report);
        assert!(grid.iter().all(|&score| best.gcv <= score * (1.0 + 1e-11)), "ripple {ripple}");
        if grid.windows(3).filter(|v| v[1] < v[0].min(v[2])).count() > 1 {
            *(if best.degrees_of_freedom > 40.0 { &mut kept } else { &mut dropped }) += 1;
        }
    }
    assert!(kept > 0 && dropped > 0, "each minimum must win somewhere: {kept}, {dropped}");
}

#[test]
fn cross_validation_beats_a_fine_grid_for_every_kind_of_end() {
    let mut random = Random(14);
    for kind in KINDS {
        for trial in 0..12 {
            let (n, dim) = (3 + random.below(30), 1 + trial % 2);
            let case = Case::new(
                &mut random,
                n,
                dim,
                kind,
                [usize::MAX, 5, 50][trial % 3],
                trial as f64 / 4.0,
            );
            let chosen = case.smooth(Smoothing::Automatic).report();
            let best = cross_validated(chosen, |smoothing| case.smooth(smoothing).report()).gcv;
            let grid = scores(|lambda| case.smooth(Smoothing::Lambda(lambda)).report().gcv);
            let lowest = grid.into_iter().fold(f64::INFINITY, f64::min);
            assert!(best <= lowest * (1.0 + 1e-9), "kind {kind}, trial {trial}: {best} > {lowest}");
        }
    }
}

#[test]
fn a_search_reports_its_progress_and_can_be_cancelled() {
    let case = Case::new(&mut Random(15), 200, 1, 0, usize::MAX, 0.0);
    for smoothing in
        [Smoothing::ResidualSum(200.0), Smoothing::Tolerance(0.3), Smoothing::Automatic]
    {
        for limit in [1, usize::MAX] {
            let shares = RefCell::new(Vec::new());
            let callback = |done: f64| {
                shares.borrow_mut().push(done);
                shares.borrow().len() >= limit
            };
            let options =
                SmoothOptions { progress: Progress::new(&callback), ..Default::default() };
            let curve = smooth(&case.data(), smoothing, &options).unwrap();
            assert!(shares.borrow().is_sorted() && (1..=limit).contains(&shares.borrow().len()));
            let expected = (limit == 1).then_some(ShortfallKind::Cancelled);
            assert_eq!(curve.shortfall().map(|shortfall| shortfall.kind()), expected);
            assert_near(
                residual_sum(&curve, &case.data()) / curve.report().residual_sum,
                1.0,
                1e-9,
            );
        }
    }
}

#[test]
fn s_takes_few_sweeps_whatever_is_given_at_the_ends() {
    let mut random = Random(18);
    for kind in KINDS {
        let case = Case::new(&mut random, 2000, 2, kind, 9, 0.3);
        let s = case.smooth(Smoothing::Lambda(0.1)).report().residual_sum;
        let report = case.smooth(Smoothing::ResidualSum(s)).report();
        assert!(report.iterations <= 4, "kind {kind} took {}", report.iterations);
        assert_near(report.lambda, 0.1, 1e-6);
    }
}
