//! The options of the fit to a tolerance: the corner angle, and the polygon.

use crate::common::*;
use crate::*;
use shinai::data::Closure;
use shinai::fit::{FitSettings, fit_to_tolerance_with_settings};
use shinai::{Data, ErrorKind};

fn settings(
    closure: Closure,
    corner_angle: Option<f64>,
    follows_polygon: bool,
) -> FitSettings<'static> {
    let mut settings = FitSettings::default();
    settings.options.closure = closure;
    (settings.corner_angle, settings.follows_polygon) = (corner_angle, follows_polygon);
    settings
}

/// Fits, and checks the status and each point's distance at its parameter.
#[track_caller]
fn fitted(points: &[Point], tolerance: f64, settings: &FitSettings) -> Curve {
    let all = points.concat();
    let curve =
        fit_to_tolerance_with_settings(&Data::points(&all, 2), 3, tolerance, settings).unwrap();
    assert_eq!((shortfall(&curve), curve.report().points), (None, points.len()));
    let feet = eval(&curve, &curve.details().parameters, 0);
    assert!(feet.chunks(2).zip(points).all(|(foot, point)| distance(foot, point) <= tolerance));
    curve
}

/// The point of a closed polygon whose vertices are at whole values of x.
fn on_polygon(vertices: &[Point], x: f64) -> Point {
    let [from, to] = [0, 1].map(|on| &vertices[(x as usize + on) % vertices.len()]);
    (0..2).map(|d| from[d] + x.fract() * (to[d] - from[d])).collect()
}

#[test]
fn the_sides_of_a_plate_stay_straight() {
    let centres = [[40.0, 20.0], [-40.0, 20.0], [-40.0, -20.0], [40.0, -20.0]];
    let point = |i: usize| {
        let (angle, [x, y]) =
            (PI / 2.0 * ((i / 16) as f64 + (i % 16) as f64 / 15.0), centres[i / 16]);
        vec![x + 10.0 * angle.cos(), y + 10.0 * angle.sin()]
    };
    let plate: Vec<Point> = (0..64).map(point).collect();
    let curve = fitted(&plate, 0.01, &settings(Closure::Closed, None, true));
    assert!(
        separation(&curve, &|x| on_polygon(&plate, x), &linspace(0.0, 64.0, 64 * 24 + 1)) <= 0.01
    );
    assert!(count(&curve) <= 30 && corners(&curve).is_empty());
}

#[test]
fn any_polygon_is_followed() {
    let mut random = Random(7);
    for case in 0..6 {
        let n = 3 + case;
        let vertex = |i: usize| {
            let (angle, radius) = (2.0 * PI * i as f64 / n as f64, random.between(1.0, 2.0));
            vec![radius * angle.cos(), radius * angle.sin()]
        };
        let (vertices, angle) =
            ((0..n).map(vertex).collect::<Vec<_>>(), (case % 2 == 1).then_some(1.0));
        let closure = if case % 3 == 0 { Closure::Open } else { Closure::Closed };
        let sides = n - usize::from(closure == Closure::Open);
        let curve = fitted(&vertices, 0.01, &settings(closure, angle, true));
        let x = linspace(0.0, sides as f64, 100 * sides + 1);
        assert!(separation(&curve, &|x| on_polygon(&vertices, x), &x) <= 0.01);
    }
}

#[test]
fn a_graph_follows_its_polygon() {
    let (x, y) = ([4.0, 0.0, 1.0, 9.0], [1.0, 0.0, 2.0, 1.0]);
    let (data, follows) = (Data::function(&x, &y), settings(Closure::Open, None, true));
    let curve = fit_to_tolerance_with_settings(&data, 3, 0.01, &follows).unwrap();
    for x in linspace(0.0, 9.0, 9001) {
        assert_near(at(&curve, x, 0), (2.0 * x).min((7.0 - x).max(3.0) / 3.0), 0.01);
    }
    let angled =
        fit_to_tolerance_with_settings(&data, 3, 0.01, &settings(Closure::Open, Some(1.0), false));
    assert_refused(angled, ErrorKind::BadOption, "depend on its unit");
}

#[test]
fn corners_are_found_with_and_without_noise() {
    let vertices: Vec<Point> =
        [[0.0, 0.0], [9.0, 0.0], [9.0, 3.0], [3.0, 2.0], [4.0, 8.0], [0.0, 7.0]]
            .map(Vec::from)
            .into();
    let mut random = Random(3);
    for noise in [0.0, 0.01] {
        let mut points: Vec<Point> =
            (30..630).map(|i| on_polygon(&vertices, f64::from(i) / 100.0)).collect();
        points.iter_mut().flatten().for_each(|part| *part += noise * random.between(-1.0, 1.0));
        let curve = fitted(&points, 0.04, &settings(Closure::Closed, Some(0.5), false));
        assert_all_near(
            &corners(&curve).concat(),
            &[&vertices[2..], &vertices[..1]].concat().concat(),
            8.0 * noise,
        );
        assert_eq!(count(&curve), 19);
    }
    let in_degrees = settings(Closure::Open, Some(30.0), false);
    let refused =
        fit_to_tolerance_with_settings(&Data::points(&vertices.concat(), 2), 3, 0.1, &in_degrees);
    assert_refused(refused, ErrorKind::BadValue, "radians");
}

#[test]
fn a_closed_aerofoil_gets_its_trailing_edge_and_keeps_its_nose() {
    let columns = data_columns("airfoil_rae2822.csv");
    let points: Vec<Point> =
        columns[0].iter().zip(&columns[1]).map(|(&x, &y)| vec![x, y]).collect();
    let curve = fitted(&points, 1e-4, &settings(Closure::Closed, Some(1.0), false));
    assert!(count(&curve) <= 12 && corners(&curve).is_empty());
    assert_all_near(&eval(&curve, &[0.0], 0), &[1.0, 0.0], 1e-12);
}
