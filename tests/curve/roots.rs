use crate::common::*;
use crate::{random_spline, through};
use shinai::interpolate::interpolate_periodic;
use shinai::{BSpline, Curve, Data, ErrorKind};
use std::f64::consts::{PI, TAU};

fn polygon(y: &[f64]) -> Curve {
    through(&linspace(0.0, (y.len() - 1) as f64, y.len()), |x| y[x.round() as usize], 1)
}

fn extrema(curve: &Curve) -> Vec<(f64, bool)> {
    curve.extrema(0).unwrap().iter().map(|extremum| (extremum.x, extremum.is_maximum)).collect()
}

#[test]
fn a_root_on_a_knot_is_found_once() {
    let x: Vec<f64> = (0..10).map(|i| f64::from(i) / 10.0).collect();
    for degree in 1..=9 {
        assert_all_near(&through(&x, |x| x - 0.4, degree).roots(0, 0.0).unwrap(), &[0.4], 1e-14);
    }
}

#[test]
fn a_sine_gives_all_its_roots_and_extrema_at_any_degree() {
    for degree in 1..=25 {
        let curve = through(&linspace(0.5, 30.5, 301), |x| (PI * x).sin(), degree);
        assert_all_near(&curve.roots(0, 0.0).unwrap(), &linspace(1.0, 30.0, 30), 1e-4);
        let found: Vec<_> =
            extrema(&curve).into_iter().filter(|e| (1.0..30.0).contains(&e.0)).collect();
        assert_all_near(
            &found.iter().map(|e| e.0).collect::<Vec<_>>(),
            &linspace(1.5, 29.5, 29),
            1e-4,
        );
        assert!(found.iter().enumerate().all(|(i, e)| e.1 == (i % 2 == 1)));
    }
}

#[test]
fn multiple_roots_count_once() {
    let x = linspace(0.0, 1.0, 11);
    for degree in 4..=9 {
        for root in [0.3, 0.33, 0.5, 0.0, 1.0] {
            for (power, accuracy) in [(2, 1e-7), (3, 1e-4), (4, 1e-3)] {
                for level in [0.0, 5.0] {
                    let curve = through(&x, |x| level + (x - root).powi(power), degree);
                    let roots = curve.roots(0, level).unwrap();
                    assert!(
                        roots.len() == 1 && (roots[0] - root).abs() <= accuracy,
                        "{degree} {root} {power} {level}: {roots:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn near_misses_are_told_from_close_pairs() {
    let x = linspace(0.0, 1.0, 11);
    let curve = through(&x, |x| (x - 0.33) * (x - 0.33), 3);
    assert_eq!(curve.roots(0, -1e-14).unwrap(), []);
    assert_all_near(&curve.roots(0, 1e-14).unwrap(), &[0.33 - 1e-7, 0.33 + 1e-7], 1e-9);
}

#[test]
fn one_piece_of_high_degree_gives_every_root() {
    let nodes: Vec<f64> = (0..=25).map(|i| -(PI * f64::from(i) / 25.0).cos()).collect();
    let chebyshev = through(&nodes, |x| (25.0 * x.acos()).cos(), 25);
    let expected: Vec<f64> = (0..25).map(|i| -(PI * (f64::from(i) + 0.5) / 25.0).cos()).collect();
    assert_all_near(&chebyshev.roots(0, 0.0).unwrap(), &expected, 1e-9);
    assert_eq!(chebyshev.extrema(0).unwrap().len(), 24);
}

#[test]
fn random_splines_agree_with_a_dense_search() {
    let mut random = Random(1);
    for case in 0..150 {
        let degree = 1 + case % 10;
        let curve = Curve::new(random_spline(&mut random, degree, 2, degree));
        let (x, level) =
            (linspace(curve.domain().0, curve.domain().1, 20_001), random.between(-0.3, 0.3));
        let crossings = |derivative, level| {
            let y = eval(&curve, &x, derivative);
            let crosses = |&i: &usize| (y[2 * i - 1] < level) != (y[2 * i + 1] < level);
            (1..x.len()).filter(crosses).map(|i| x[i]).collect::<Vec<_>>()
        };
        let roots = curve.roots(1, level).unwrap();
        assert_all_near(&roots, &crossings(0, level), 1e-4);
        assert!(eval(&curve, &roots, 0).chunks(2).all(|y| (y[1] - level).abs() < 1e-13));
        let turns: Vec<f64> = curve.extrema(1).unwrap().iter().map(|extremum| extremum.x).collect();
        assert_all_near(&turns, &crossings(1, 0.0), 1e-4);
    }
}

#[test]
fn flat_stretches_corners_and_jumps() {
    let shelf = polygon(&[1.0, 0.0, 0.0, 0.0, 2.0, -2.0, -2.0, -3.0]);
    assert_eq!(shelf.roots(0, 0.0).unwrap(), [1.0, 3.0, 4.5]);
    assert_eq!(extrema(&shelf), [(2.0, false), (4.0, true)]);
    let constant = through(&Random(2).sites(30), |_| 0.1, 5);
    assert_eq!(constant.roots(0, 0.1).unwrap(), <[f64; 2]>::from(constant.domain()));
    assert_eq!(extrema(&constant), []);
    let step = Curve::new(BSpline::new(0, 1, vec![0.0, 1.0, 2.0], vec![-1.0, 1.0]).unwrap());
    assert_eq!((step.roots(0, 0.0).unwrap(), extrema(&step)), (vec![], vec![]));
}

#[test]
fn the_seam_of_a_periodic_curve_counts_once() {
    let x = linspace(0.0, TAU, 25);
    for degree in 1..=6 {
        let wave = |f: fn(f64) -> f64| {
            let y: Vec<f64> = x.iter().map(|&x| f(x)).collect();
            interpolate_periodic(&Data::function(&x, &y), TAU, degree, &Default::default()).unwrap()
        };
        assert_all_near(&wave(f64::sin).roots(0, 0.0).unwrap(), &[0.0, PI], 1e-13);
        assert_eq!(extrema(&wave(f64::sin).antiderivative().unwrap()).len(), 2);
        let turns = extrema(&wave(f64::cos));
        assert!(turns.len() == 2 && turns[0].1 && !turns[1].1, "{degree}: {turns:?}");
        assert_all_near(&[turns[0].0, turns[1].0], &[0.0, PI], 1e-12);
    }
}

#[test]
fn bad_requests_are_named() {
    let curve = polygon(&[0.0, 1.0]);
    assert_refused(curve.roots(1, 0.0), ErrorKind::BadValue, "coordinate = 1");
    assert_refused(curve.roots(0, f64::NAN), ErrorKind::NotFinite, "level");
    assert_eq!(curve.roots(0, f64::MAX).unwrap(), []);
}
