use crate::common::*;
use crate::{points_in, random_spline, through};
use shinai::interpolate::interpolate_periodic;
use shinai::{Curve, Data, ErrorKind};
use std::f64::consts::TAU;

fn count(curve: &Curve) -> usize {
    curve.bspline().unwrap().coefficient_count()
}

/// Runs `check` on random curves of each degree, with random points of their domains.
fn for_random_curves(seed: u64, mut check: impl FnMut(&mut Random, &Curve, &[f64])) {
    let mut random = Random(seed);
    for case in 0..160 {
        let degree = case % 8;
        let curve = Curve::new(random_spline(&mut random, degree, 1 + case % 3, degree + 1));
        let x = points_in(&mut random, curve.domain(), 200);
        check(&mut random, &curve, &x);
    }
}

#[test]
fn inserted_knots_change_nothing_and_can_be_removed_again() {
    for_random_curves(1, |random, curve, x| {
        let mut added = points_in(random, curve.domain(), 9);
        added.extend(vec![added[0]; curve.bspline().unwrap().degree()]);
        let finer = curve.insert_knots(&added).unwrap();
        assert_eq!(count(&finer), count(curve) + added.len());
        assert_all_near(&eval(&finer, x, 0), &eval(curve, x, 0), 1e-13);
        let again = finer.remove_knots(1e-10).unwrap();
        assert_eq!(
            again.bspline().unwrap().interior_knots(),
            curve.bspline().unwrap().interior_knots()
        );
    });
}

#[test]
fn removal_keeps_to_its_tolerance_and_to_the_ends() {
    for_random_curves(2, |random, curve, x| {
        let tolerance = random.between(-4.0, 1.0).exp();
        let simpler = curve.remove_knots(tolerance).unwrap();
        assert_all_near(&eval(&simpler, x, 0), &eval(curve, x, 0), tolerance);
        let ends = <[f64; 2]>::from(curve.domain());
        if count(&simpler) > 1 {
            assert_all_near(&eval(&simpler, &ends, 0), &eval(curve, &ends, 0), 1e-14);
        }
    });
}

#[test]
fn removal_comes_near_the_fewest_knots() {
    // On even knots the best cubic errs by h^4 / 720, so 1e-6 over this range needs about 62 spans.
    let x = linspace(0.0, 10.0, 5001);
    let simpler = through(&x, f64::sin, 3).remove_knots(1e-6).unwrap();
    assert_all_near(&eval(&simpler, &x, 0), &x.iter().map(|x| x.sin()).collect::<Vec<_>>(), 1e-6);
    assert!(count(&simpler) <= 85, "{}", count(&simpler));
}

#[test]
fn elevation_changes_nothing_and_keeps_the_smoothness() {
    for_random_curves(3, |random, curve, x| {
        let (spline, steps) = (curve.bspline().unwrap(), random.below(18));
        let higher = curve.elevate(spline.degree() + steps).unwrap();
        assert_all_near(&eval(&higher, x, 0), &eval(curve, x, 0), 1e-13);
        let added = steps * (spline.breaks().unwrap().len() - 2);
        assert_eq!(
            higher.bspline().unwrap().interior_knots().len(),
            spline.interior_knots().len() + added
        );
    });
}

#[test]
fn parts_and_reversals_trace_the_curve() {
    for_random_curves(4, |random, curve, x| {
        let ((start, end), knots) = (curve.domain(), curve.bspline().unwrap().interior_knots());
        let cut = if random.below(2) == 0 { x[0] } else { knots[random.below(knots.len())] };
        let [before, after] = curve.split(cut).unwrap();
        assert_eq!((before.domain(), after.domain()), ((start, cut), (cut, end)));
        for &x in x {
            assert_all_near(
                &eval(if x < cut { &before } else { &after }, &[x], 0),
                &eval(curve, &[x], 0),
                1e-13,
            );
        }
        let mirrored: Vec<f64> = x.iter().map(|x| start + end - x).collect();
        assert_all_near(&eval(&curve.reverse().unwrap(), &mirrored, 0), &eval(curve, x, 0), 1e-12);
    });
}

#[test]
fn a_cut_within_rounding_of_a_knot_leaves_no_sliver() {
    let curve = through(&linspace(0.0, 8.0, 9), f64::sin, 3);
    let part = curve.trim(2f64.next_down(), 4f64.next_up()).unwrap();
    assert_eq!(part.bspline().unwrap().interior_knots(), [3.0]);
    assert_all_near(&eval(&part, &[2.0, 2.5, 4.0], 0), &eval(&curve, &[2.0, 2.5, 4.0], 0), 1e-15);
}

#[test]
fn a_cut_at_zero_leaves_no_sliver() {
    let x: Vec<f64> = (0..=20).map(|i| f64::from(i) / 10.0 - 1.0 - 2e-16).collect();
    let part = through(&x, f64::sin, 3).trim(x[0], 0.0).unwrap();
    assert_eq!(part.bspline().unwrap().interior_knots(), &x[2..10]);
}

#[test]
fn removal_keeps_a_periodic_seam_smooth() {
    for (degree, n) in [(1, 40), (2, 40), (3, 4), (3, 40), (5, 3), (5, 40)] {
        let x = linspace(0.0, 6.0, n);
        let y: Vec<f64> = x.iter().map(|x| (x + 1.0).sin()).collect();
        let data = Data::function(&x, &y);
        let curve = interpolate_periodic(&data, TAU, degree, &Default::default()).unwrap();
        let simpler = curve.remove_knots(0.05).unwrap();
        assert!(n < 40 || count(&simpler) < count(&curve) / 2);
        assert_all_near(&eval(&simpler, &x, 0), &y, 0.05);
        for order in 0..degree {
            assert_near(at(&simpler, 0.0, order), at(&simpler, TAU, order), 1e-9);
        }
    }
}

#[test]
fn bad_edits_are_named() {
    let curve = through(&linspace(0.0, 4.0, 5), f64::sin, 3);
    assert_refused(curve.insert_knots(&[1.0, 4.0]), ErrorKind::BadKnots, "knots[1] = 4");
    assert_refused(curve.insert_knots(&[2.0; 4]), ErrorKind::BadKnots, "knots[3] = 2 would occur");
    assert_refused(curve.remove_knots(-1.0), ErrorKind::BadValue, "tolerance = -1");
    assert_refused(curve.elevate(2), ErrorKind::BadDegree, "degree = 2");
    assert_refused(curve.trim(3.0, 1.0), ErrorKind::BadValue, "from = 3");
    assert_refused(curve.split(5.0), ErrorKind::OutOfDomain, "x = 5");
    assert_refused(curve.split(0.0), ErrorKind::BadValue, "an end");
}

#[test]
fn each_copy_of_a_low_degree_knot_is_tried() {
    let knots = vec![0.0, 0.0, 0.0, 0.0, 0.5, 0.5, 0.5, 0.75, 1.0, 1.0, 1.0, 1.0];
    let points = vec![1.0, 4.0, 4.0, 6.0, 9.0, 11.0, 11.0, 12.0];
    let curve = shinai::Curve::new(shinai::BSpline::new(3, 1, knots, points).unwrap());
    let (fewer, x) = (curve.remove_knots(1.0).unwrap(), linspace(0.0, 1.0, 200));
    assert!(fewer.bspline().unwrap().coefficient_count() <= 6);
    assert_all_near(&eval(&fewer, &x, 0), &eval(&curve, &x, 0), 1.0);
}

/// Thins a curve that has more control points than thorough trials can afford at its degree.
fn check_thinning(degree: usize, n: usize, tolerance: f64) {
    let x = points_in(&mut Random(7), (0.0, 6.0), 3000);
    let curve = through(&linspace(0.0, 6.0, 20), f64::sin, 3).elevate(degree).unwrap();
    let curve = curve.insert_knots(&points_in(&mut Random(8), (0.0, 6.0), n)).unwrap();
    let simpler = curve.remove_knots(tolerance).unwrap();
    assert!(count(&simpler) <= 20 * degree, "{}", count(&simpler));
    assert_all_near(&eval(&simpler, &x, 0), &eval(&curve, &x, 0), tolerance);
    assert_eq!(eval(&simpler, &[0.0, 6.0], 0), eval(&curve, &[0.0, 6.0], 0));
}

#[test]
fn a_large_curve_is_thinned_within_its_tolerance() {
    check_thinning(7, 40_000, 1e-5);
}

#[test]
fn quick_trials_take_over_when_thorough_ones_are_given_up() {
    check_thinning(21, 4000, 1e-3);
}

#[test]
fn the_gaps_of_quick_removals_do_not_add_up_beyond_the_tolerance() {
    let (mut random, degree, n) = (Random(9), 21, 16_000);
    let knots = shinai::spline::knots::clamped(degree, (0.0, 1.0), &random.sites(n)).unwrap();
    let points = random.values(n + degree + 1);
    let curve = Curve::new(shinai::BSpline::new(degree, 1, knots, points).unwrap());
    let (fewer, x) = (curve.remove_knots(0.3).unwrap(), linspace(0.0, 1.0, 30_000));
    assert!(count(&fewer) < n * 9 / 10, "{}", count(&fewer));
    assert_all_near(&eval(&fewer, &x, 0), &eval(&curve, &x, 0), 0.3);
}

/// Rounding lets few of these knots go at once, so thorough trials are cheap in spite of the size.
#[test]
fn a_large_curve_gets_thorough_trials_if_they_end_soon() {
    let curve = through(&linspace(0.0, 1.0, 130), |x| (9.0 * x).sin(), 3).elevate(25).unwrap();
    let (fewer, x) = (curve.remove_knots(1e-9).unwrap(), linspace(0.0, 1.0, 3000));
    assert!(count(&curve) > 2900 && count(&fewer) < count(&curve) / 2, "{}", count(&fewer));
    assert_all_near(&eval(&fewer, &x, 0), &eval(&curve, &x, 0), 1e-9);
}
