use crate::common::*;
use crate::{random_spline, through};
use shinai::interpolate::interpolate;
use shinai::{Curve, Data, ErrorKind};

fn parametric<const DIM: usize>(
    t: &[f64],
    point: impl Fn(f64) -> [f64; DIM],
    degree: usize,
) -> Curve {
    let y: Vec<f64> = t.iter().flat_map(|&t| point(t)).collect();
    interpolate(&Data { dim: DIM, ..Data::function(t, &y) }, degree, &Default::default()).unwrap()
}

/// The points in space at these places.
fn points(curve: &Curve, x: &[f64]) -> Vec<Vec<f64>> {
    let y = eval(curve, x, 0);
    let point = |(&x, y): (&f64, &[f64])| if y.len() == 1 { vec![x, y[0]] } else { y.to_vec() };
    x.iter().zip(y.chunks(curve.dim())).map(point).collect()
}

fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

#[test]
fn lengths_have_their_closed_forms() {
    let parabola = through(&linspace(0.0, 2.0, 4), |x| x * x, 3);
    let exact = |x: f64| x / 2.0 * (1.0 + 4.0 * x * x).sqrt() + (2.0 * x).asinh() / 4.0;
    assert_near(parabola.length(1.7, 0.2).unwrap(), exact(0.2) - exact(1.7), 1e-14);
    let places = parabola.even_lengths(11).unwrap();
    let lengths: Vec<f64> = places.iter().map(|&x| exact(x)).collect();
    assert_all_near(&lengths, &linspace(0.0, exact(2.0), 11), 1e-13);

    let cusp = parametric(&linspace(-0.7, 1.0, 4), |t| [t * t, t * t * t], 3);
    let half = |t: f64| ((4.0 + 9.0 * t * t).powf(1.5) - 8.0) / 27.0;
    assert_near(cusp.length(-0.7, 1.0).unwrap(), half(0.7) + half(1.0), 1e-13);
    let corner = parametric(&[0.0, 1.0, 2.0], |t| [3.0 * t * t, 4.0 * t * t], 1);
    assert_near(corner.length(0.0, 2.0).unwrap(), 20.0, 1e-13);
}

#[test]
fn curvatures_have_their_closed_forms() {
    let t = linspace(0.0, 6.0, 60);
    let helix = parametric(&t, |t| [2.0 * t.cos(), 2.0 * t.sin(), t], 13);
    assert_all_near(&helix.curvatures(&[1.0, 3.3]).unwrap(), &[0.4; 2], 1e-12);
    let clockwise = parametric(&t, |t| [4.0 * t.sin(), 4.0 * t.cos()], 13);
    assert_all_near(&clockwise.curvatures(&[2.0]).unwrap(), &[-0.25], 1e-12);
    let graph = through(&t, |x| x * x, 3);
    assert_all_near(&graph.curvatures(&[1.0]).unwrap(), &[2.0 / 5f64.powf(1.5)], 1e-12);
}

#[test]
fn the_closest_point_beats_a_dense_search() {
    let mut random = Random(1);
    for case in 0..60 {
        let degree = 1 + case % 10;
        let curve = Curve::new(random_spline(&mut random, degree, 1 + case % 3, degree));
        let dense = points(&curve, &linspace(curve.domain().0, curve.domain().1, 5000));
        let queries = [random.values(10 * curve.space_dim()), dense[1234].clone()].concat();
        for (query, found) in
            queries.chunks(curve.space_dim()).zip(curve.closest(&queries).unwrap())
        {
            assert_near(distance(&points(&curve, &[found.x])[0], query), found.distance, 1e-13);
            assert!(dense.iter().all(|point| found.distance <= distance(point, query) + 1e-12));
        }
    }
}

#[test]
fn polylines_keep_to_their_tolerance() {
    let mut random = Random(2);
    for case in 0..60 {
        let degree = case % 8;
        let curve = Curve::new(random_spline(&mut random, degree, 1 + case % 3, degree + 1));
        let tolerance = random.between(-9.0, 0.0).exp();
        let places = curve.polyline(tolerance).unwrap();
        assert_eq!((places[0], places[places.len() - 1]), curve.domain());
        for pair in places.windows(2) {
            let arc = points(&curve, &linspace(pair[0], pair[1], 50));
            let (a, b) = (&arc[0], &arc[49]);
            for point in &arc {
                let along: f64 = (0..a.len()).map(|d| (point[d] - a[d]) * (b[d] - a[d])).sum();
                let share = (along / distance(a, b).powi(2).max(1e-300)).clamp(0.0, 1.0);
                let foot: Vec<f64> = a.iter().zip(b).map(|(a, b)| a + share * (b - a)).collect();
                assert!(distance(point, &foot) <= tolerance);
            }
        }
    }
}

#[test]
fn a_polyline_has_nearly_the_fewest_chords() {
    for knots in [12, 5000] {
        let circle = parametric(&linspace(0.0, 6.0, knots), |t| [t.cos(), t.sin()], 7);
        let fewest = 6.0 / (2.0 * (1.0 - 1e-4f64).acos());
        assert!((circle.polyline(1e-4).unwrap().len() as f64) < 1.06 * fewest);
    }
}

#[test]
fn bad_measures_are_named() {
    let curve = through(&linspace(0.0, 4.0, 5), f64::sin, 3);
    assert_refused(curve.length(0.0, 5.0), ErrorKind::OutOfDomain, "to = 5");
    assert_refused(curve.even_lengths(1), ErrorKind::BadSize, "m = 1");
    assert_refused(curve.closest(&[0.0, f64::NAN]), ErrorKind::NotFinite, "points[1]");
    assert_refused(curve.polyline(1e-20), ErrorKind::BadValue, "below rounding");
}
