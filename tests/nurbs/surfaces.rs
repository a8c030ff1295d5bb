//! Evaluating and editing surfaces.

use crate::common::*;
use crate::shapes::*;
use shinai::spline::surface::{Direction, Surface, Tensor};
use shinai::{ErrorKind, Extrapolation};

#[test]
fn values_follow_the_definition_and_derivatives_the_values() {
    let mut random = Random(1);
    for surface in assorted(2, 40).filter(|surface| surface.weights().is_some()) {
        let (x, y, dim) = (random.uniform(), random.uniform(), surface.dim());
        let value = slow_point(&surface, x, y);
        let mut all = vec![0.0; 10 * dim];
        surface.value_and_derivatives(x, y, 3, &mut all).unwrap();
        let along_y = eval(&surface.section(Direction::X, x).unwrap(), &[y], 0);
        let along_x = eval(&surface.section(Direction::Y, y).unwrap(), &[x], 0);
        let loaded = Surface::load(&surface.save().unwrap()).unwrap().try_clone().unwrap();
        for same in [
            &all[..dim],
            &grid(&surface, &[x], &[y]),
            &along_x,
            &along_y,
            &point(&loaded, x, y, [0, 0]),
        ] {
            assert_all_near(same, &value, 1e-14);
        }
        let (xs, ys) = (linspace(0.0, x, 41), linspace(0.0, y, 5));
        assert_all_near(&grid(&surface, &xs, &ys)[204 * dim..], &value, 1e-14);
        assert_near(surface.value(x, y), value[0], 1e-14);
        let terms = (1..4).flat_map(|total| (0..=total).map(move |dy| [total - dy, dy]));
        for ([dx, dy], exact) in terms.zip(all.chunks(dim).skip(1)) {
            let near = slope(|h| match dx {
                0 => point(&surface, x, y + h, [0, dy - 1]),
                _ => point(&surface, x + h, y, [dx - 1, dy]),
            });
            assert_relatively_near(exact, &near, 1e-6);
            assert_relatively_near(&point(&surface, x, y, [dx, dy]), exact, 1e-13);
        }
    }
}

#[test]
fn every_rule_continues_a_rational_surface() {
    use Extrapolation::{Extend, Hold, Linear, Wrap, Zero};
    let under = |rule| cone(3.0, 3.0).with_extrapolation([Wrap, rule]);
    for (rule, wanted) in [
        (Extend, [0.0, 3.0, 4e6]),
        (Linear, [0.0, 3.0, 4e6]),
        (Hold, [0.0, 3.0, 4.0]),
        (Zero, [0.0; 3]),
    ] {
        assert_relatively_near(&point(&under(rule), -1.75, 1e6, [0, 0]), &wanted, 1e-14);
    }
    let tangent = sphere(2.0).with_extrapolation([Wrap, Linear]);
    assert_near(point(&tangent, 0.3, 5.0, [0, 0])[2], 2.0, 1e-13);
    assert_refused(
        tangent.section(Direction::Y, 5.0),
        ErrorKind::Unsupported,
        "shinai_interpolate",
    );
    let integral = tangent.integral((0.0, 1.0), (0.0, 1.0), &mut [0.0; 3]);
    assert_refused(integral, ErrorKind::Unsupported, "shinai_surface_interpolate");
    let far = sphere(2.0).with_extrapolation([Extend; 2]);
    assert_near(gap(&point(&far, -7.0, 1e100, [0, 0]), &[0.0; 3]), 2.0, 1e-11);
}

#[test]
fn edits_keep_the_surface() {
    let all = linspace(0.0, 1.0, 21);
    for surface in assorted(3, 30) {
        let (values, dim) = (grid(&surface, &all, &all), surface.dim());
        let refined = surface.insert_knots(Direction::X, &[0.31, 0.05]).unwrap();
        let refined = refined.insert_knots(Direction::Y, &[0.77]).unwrap();
        assert_all_near(&grid(&refined, &all, &all), &values, 1e-13);
        for tolerance in [1e-9, 0.5] {
            let fewer = refined.remove_knots(tolerance).unwrap();
            assert!(fewer.coefficient_count() <= surface.coefficient_count());
            let moved = grid(&fewer, &all, &all);
            assert!(moved.chunks(dim).zip(values.chunks(dim)).all(|(a, b)| gap(a, b) <= tolerance));
        }
        let from = if surface.extrapolation()[0] == Extrapolation::Wrap { -2.3 } else { 0.2 };
        let (x, y) = (linspace(from, from + 0.7, 12), linspace(0.4, 1.0, 9));
        let part = surface.trim((from, from + 0.7), (0.4, 1.0)).unwrap();
        assert_eq!(part.domain(), [(from, from + 0.7), (0.4, 1.0)]);
        assert_eq!(part.extrapolation(), [Extrapolation::Extend; 2]);
        assert_all_near(&grid(&part, &x, &y), &grid(&surface, &x, &y), 1e-12);
        let [_, after] = surface.split(Direction::Y, 0.4).unwrap();
        assert_eq!(after.extrapolation(), surface.extrapolation());
        assert_all_near(&grid(&after, &x, &y), &grid(&surface, &x, &y), 1e-12);
    }
    let whole = (0.0, 1.0);
    assert_refused(sphere(1.0).trim((0.0, 1.5), whole), ErrorKind::BadValue, "more than a period");
    assert_refused(sphere(1.0).trim(whole, (0.5, 1.5)), ErrorKind::OutOfDomain, "y_to = 1.5");
    assert_refused(sphere(1.0).trim(whole, (0.5, 0.5)), ErrorKind::BadValue, "y_from = 0.5");
}

#[test]
fn a_trim_crosses_a_seam_that_does_not_close() {
    let (x, y) = (linspace(-1.33, -0.61, 12), linspace(0.0, 1.0, 5));
    for surface in assorted(5, 12) {
        let surface = surface.with_extrapolation([Extrapolation::Wrap, Extrapolation::Extend]);
        let part = surface.trim((-1.33, -0.61), (0.0, 1.0)).unwrap();
        assert_all_near(&grid(&part, &x, &y), &grid(&surface, &x, &y), 1e-12);
    }
    let remote = sphere(1.0).trim((4e15, 4e15 + 1.0), (0.0, 1.0));
    assert_refused(remote, ErrorKind::BadValue, "cannot be told apart");
}

#[test]
fn a_whole_period_from_any_knot_is_periodic_on_the_same_knots() {
    const QUARTER: f64 = 0.7;
    let pipe = cone(3.0, 3.0);
    let [around, along] = [Direction::X, Direction::Y].map(|d| pipe.knot_vector(d).unwrap());
    let knots = [around.iter().map(|t| 4.0 * t * QUARTER).collect(), along];
    let tensor = Tensor::new([2, 1], 3, knots, pipe.coefficients().to_vec()).unwrap();
    let pipe = Surface::from_nurbs(tensor, pipe.weights().unwrap().to_vec()).unwrap();
    let pipe = pipe.with_extrapolation([Extrapolation::Wrap, Extrapolation::Extend]);
    for i in -120..120 {
        let limits = (f64::from(i) * QUARTER, f64::from(i + 4) * QUARTER);
        let form = pipe.trim(limits, (0.0, 1.0)).unwrap().kernel_form().unwrap();
        assert!(form.axes[0].is_periodic && form.axes[0].multiplicities == [2; 5], "{i}");
    }
}
