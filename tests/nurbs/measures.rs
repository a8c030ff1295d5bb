//! Closest points, normals and curvatures of surfaces.

use crate::common::*;
use crate::shapes::*;
use shinai::ErrorKind;
use shinai::spline::knots::clamped;
use shinai::spline::surface::{Direction, Surface, Tensor};

fn bezier(degrees: [usize; 2], dim: usize, points: &[f64]) -> Surface {
    let knots = degrees.map(|degree| clamped(degree, (0.0, 1.0), &[]).unwrap());
    Surface::new(Tensor::new(degrees, dim, knots, points.to_vec()).unwrap())
}

fn in_space(surface: &Surface, x: f64, y: f64) -> Vec<f64> {
    let value = point(surface, x, y, [0, 0]);
    if value.len() == 1 { vec![x, y, value[0]] } else { value }
}

/// The distance, once it is seen to be that of the place found.
fn distance(surface: &Surface, target: &[f64]) -> f64 {
    let found = surface.closest(target).unwrap()[0];
    assert_relatively_near(
        &[gap(&in_space(surface, found.x, found.y), target)],
        &[found.distance],
        1e-12,
    );
    found.distance
}

#[test]
fn no_sample_is_closer_than_the_closest_point() {
    let (mut random, all) = (Random(1), linspace(0.0, 1.0, 81));
    let others = [2, 4].map(|dim| random_surface(&mut random, dim, true, false));
    let many = linspace(0.001, 0.999, 70);
    let large = random_surface(&mut random, 3, false, false).insert_knots(Direction::X, &many);
    let large = large.unwrap().insert_knots(Direction::Y, &many).unwrap();
    let steps = [1, 3].map(|dim| bezier([0, 2], dim, &random.values(3 * dim)));
    for surface in assorted(2, 30).chain(others).chain([large]).chain(steps) {
        let places = all.iter().flat_map(|&x| all.iter().map(move |&y| (x, y)));
        let samples: Vec<_> = places.map(|(x, y)| in_space(&surface, x, y)).collect();
        for reach in [0.3, 0.3, 1.0, 1.0, 3.0, 100.0] {
            let target: Vec<f64> =
                random.values(surface.space_dim()).iter().map(|x| x * reach).collect();
            let (least, found) =
                (distance(&surface, &target), surface.closest(&target).unwrap()[0]);
            assert!(samples.iter().all(|sample| gap(sample, &target) >= least - 1e-12));
            for _ in 0..20 {
                let [x, y] =
                    [found.x, found.y].map(|x| (x + random.between(-1e-5, 1e-5)).clamp(0.0, 1.0));
                assert!(gap(&in_space(&surface, x, y), &target) >= least - 1e-12);
            }
            let on =
                in_space(&surface, random.uniform(), random.between(-0.2, 1.2).clamp(0.0, 1.0));
            assert!(distance(&surface, &on) < 1e-13);
        }
    }
}

#[test]
fn a_point_on_a_folded_sliver_is_found() {
    let mut random = Random(4);
    for degree in 1..6 {
        let values = random.values(3 * (degree + 1) * (degree + 1));
        let turn = |p: &[f64]| [0.6 * p[0] + 8e-4 * p[1], 6e-4 * p[1] - 0.8 * p[0], 1e-6 * p[2]];
        let sliver = bezier([degree; 2], 3, &values.chunks(3).flat_map(turn).collect::<Vec<_>>());
        for _ in 0..10 {
            let on = in_space(&sliver, random.uniform(), random.uniform());
            assert!(distance(&sliver, &on) < 1e-13);
        }
    }
}

#[test]
fn poles_axes_and_centres_have_their_exact_distances() {
    let (mut random, ball, ring, pipe) = (Random(3), sphere(50.0), torus(), cone(3.0, 3.0));
    let special = [
        [0.0; 3],
        [0.0, 0.0, 70.0],
        [1e-7, 2e-7, 20.0],
        [1e-9, 0.0, 1e-9],
        [0.0, 0.0, -50.0],
        [60.0, 80.0, 0.0],
        [0.0, 0.0, 1.7],
    ];
    let ordinary = (0..50).map(|_| [0; 3].map(|_| random.between(-150.0, 150.0)));
    for [x, y, z] in special.into_iter().chain(ordinary) {
        let r = f64::hypot(x, y);
        assert_near(distance(&ball, &[x, y, z]), (r.hypot(z) - 50.0).abs(), 2e-12);
        assert_near(distance(&ring, &[x, y, z]), ((r - 100.0).hypot(z) - 30.0).abs(), 2e-12);
        assert_near(distance(&pipe, &[x, y, z]), (r - 3.0).hypot(z - z.clamp(0.0, 4.0)), 2e-12);
    }
    // The parabola (t, t^2, 0) for t = x + y, on which a whole diagonal is equally close.
    let parabola = |i: usize| {
        let (a, b) = (i / 3, i % 3);
        [(a + b) as f64 / 2.0, (a / 2 + b / 2) as f64 + (a * b) as f64 / 2.0, 0.0]
    };
    let collapsed = bezier([2, 2], 3, &(0..9).flat_map(parabola).collect::<Vec<_>>());
    assert_near(distance(&collapsed, &[0.7, 0.49, 2.0]), 2.0, 1e-12);
    assert_refused(collapsed.normals(&[0.3], &[0.4]), ErrorKind::Undetermined, "x[0] = 0.3");
}

#[test]
fn a_sphere_is_round_up_to_its_poles() {
    let y = [0.0, 1e-14, 1e-9, 1e-6, 1e-4, 3e-4, 0.3, 0.5, 1.0 - 1e-7, 1.0];
    let tilted = |surface: &Surface, shift: f64| {
        let turn =
            |p: &[f64]| [0.6 * p[0] + 0.8 * p[2] + shift, p[1] - shift, 0.6 * p[2] - 0.8 * p[0]];
        let points = surface.coefficients().chunks(3).flat_map(turn).collect();
        let knots = [Direction::X, Direction::Y].map(|d| surface.knot_vector(d).unwrap());
        let tensor = Tensor::new([2, 2], 3, knots, points).unwrap();
        Surface::from_nurbs(tensor, surface.weights().unwrap().to_vec()).unwrap()
    };
    for shift in [0.0, 1e4] {
        let ball = tilted(&sphere(50.0), shift).insert_knots(Direction::X, &[0.1, 0.6]).unwrap();
        for x in [0.0, 0.13, 0.5, 0.9] {
            for (found, y) in ball.curvatures(&[x; 10], &y).unwrap().iter().zip(y) {
                let p = point(&ball, x, y, [0, 0]);
                assert_all_near(
                    &found.normal,
                    &[p[0] - shift, p[1] + shift, p[2]].map(|x| x / 50.0),
                    1e-8,
                );
                assert_all_near(&found.principal, &[-0.02; 2], 1e-9);
            }
        }
    }
}

#[test]
fn curvatures_have_their_closed_forms() {
    let found = torus().curvatures(&[0.25, 3.0], &[0.0, 0.5]).unwrap();
    assert_all_near(&found[0].principal, &[-1.0 / 130.0, -1.0 / 30.0], 1e-15);
    assert_all_near(&found[1].principal, &[1.0 / 70.0, -1.0 / 30.0], 1e-15);
    assert_all_near(&found[0].direction.map(f64::abs), &[1.0, 0.0, 0.0], 1e-14);

    let apex = cone(3.0, 0.0).curvatures(&[0.25], &[1.0]).unwrap()[0];
    assert_all_near(&apex.normal, &[0.0, 0.8, 0.6], 1e-10);
    assert!(apex.principal[0].abs() < 1e-6 && apex.principal[1] == f64::NEG_INFINITY, "{apex:?}");

    // z = xy, as a graph and as a surface in space.
    let in_space = bezier([1, 1], 3, &[0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 1].map(f64::from));
    for saddle in [bezier([1, 1], 1, &[0.0, 0.0, 0.0, 1.0]), in_space] {
        let (found, root) = (saddle.curvatures(&[0.5], &[2.0]).unwrap()[0], 5.25f64.sqrt());
        assert_all_near(&found.normal, &[-2.0 / root, -0.5 / root, 1.0 / root], 1e-15);
        let [k1, k2] = found.principal;
        assert_all_near(&[k1 * k2, k1 + k2], &[-root.powi(-4), -2.0 / root.powi(3)], 1e-15);
    }
    let flat = bezier([1, 1], 2, &[0.0; 8]);
    assert_refused(flat.normals(&[0.5], &[0.5]), ErrorKind::Unsupported, "dim = 2");
}
