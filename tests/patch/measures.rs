//! What is asked of a patch, measured through evaluation alone.

use crate::common::linspace;
use crate::shapes::Point;
use shinai::patch::PatchOptions;
use shinai::spline::surface::Surface;

/// The lines of the lattice from which a dense search starts.
const LINES: usize = 61;

pub fn closed(directions: [bool; 2]) -> PatchOptions<'static> {
    let mut options = PatchOptions::default();
    options.periodic = directions;
    options
}

pub fn on_grid(surface: &Surface, us: &[f64], vs: &[f64], orders: [usize; 2]) -> Vec<Point> {
    let mut values = vec![0.0; 3 * us.len() * vs.len()];
    surface.eval_grid(us, vs, orders, &mut values).unwrap();
    values.as_chunks().0.to_vec()
}

pub fn at(surface: &Surface, u: f64, v: f64, orders: [usize; 2]) -> Point {
    on_grid(surface, &[u], &[v], orders)[0]
}

fn square(a: &Point, b: &Point) -> f64 {
    (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2])
}

pub fn distance(a: Point, b: Point) -> f64 {
    square(&a, &b).sqrt()
}

fn cross(a: Point, b: Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub fn normal(surface: &Surface, u: f64, v: f64) -> Point {
    let normal = cross(at(surface, u, v, [1, 0]), at(surface, u, v, [0, 1]));
    normal.map(|x| x / distance(normal, [0.0; 3]))
}

/// The angle between two planes with these unit normals.
pub fn degrees_between(a: Point, b: Point) -> f64 {
    distance(cross(a, b), [0.0; 3]).asin().to_degrees()
}

/// Searches ever finer lattices around a place, until it is within `enough` of the point.
fn zoom(surface: &Surface, point: &Point, mut place: [f64; 2], enough: f64) -> (f64, [f64; 2]) {
    let (mut step, mut best) = (0.5 / LINES as f64, f64::INFINITY);
    while step > 1e-13 && best > enough {
        let [us, vs] =
            place.map(|x| [0.0, -2.0, -1.0, 1.0, 2.0].map(|k| (x + k * step).clamp(0.0, 1.0)));
        let squares = on_grid(surface, &us, &vs, [0, 0]).into_iter().map(|p| square(&p, point));
        let (i, least) = squares.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        step *= if least.sqrt() < 0.99 * best { 0.8 } else { 0.4 };
        (place, best) = ([us[i / 5], vs[i % 5]], least.sqrt());
    }
    (best, place)
}

/// For each point, a place on the surface that is within `allowed` of it.
#[track_caller]
pub fn places_within(surface: &Surface, points: &[f64], allowed: f64) -> Vec<[f64; 2]> {
    let lines = linspace(0.0, 1.0, LINES);
    let lattice = on_grid(surface, &lines, &lines, [0, 0]);
    let from = |i: usize, point: &Point| {
        zoom(surface, point, [lines[i / LINES], lines[i % LINES]], allowed)
    };
    let mut places = Vec::new();
    for point in points.as_chunks().0 {
        let nearest = (0..lattice.len()).fold((0, f64::MAX), |best, i| {
            let square = square(&lattice[i], point);
            if square < best.1 { (i, square) } else { best }
        });
        let mut found = from(nearest.0, point);
        if found.0 > allowed {
            // The nearest lattice point may be across a thin edge or a seam.
            let mut order: Vec<usize> = (0..lattice.len()).collect();
            order.sort_by(|&a, &b| {
                square(&lattice[a], point).total_cmp(&square(&lattice[b], point))
            });
            let mut others = order[..2 * LINES].iter().map(|&i| from(i, point));
            found = others.find(|other| other.0 <= allowed).unwrap_or(found);
        }
        assert!(found.0 <= allowed, "{point:?} is {} away, beyond {allowed}", found.0);
        places.push(found.1);
    }
    places
}

/// The normal turns by less than 60 degrees between neighbours of a fine lattice.
#[track_caller]
fn assert_unfolded(surface: &Surface) {
    const FINE: usize = 200;
    let lines = linspace(1e-4, 1.0 - 1e-4, FINE);
    let [along_u, along_v] =
        [[1, 0], [0, 1]].map(|orders| on_grid(surface, &lines, &lines, orders));
    let unit = |x: Point| x.map(|part| part / distance(x, [0.0; 3]));
    let normals: Vec<Point> =
        along_u.into_iter().zip(along_v).map(|(a, b)| unit(cross(a, b))).collect();
    for i in (FINE..normals.len()).filter(|i| i % FINE > 0) {
        let turn =
            square(&normals[i], &normals[i - 1]).max(square(&normals[i], &normals[i - FINE]));
        assert!(turn < 1.0, "a fold at ({}, {})", lines[i / FINE], lines[i % FINE]);
    }
}

/// What a result without a shortfall promises.
#[track_caller]
pub fn assert_holds(surface: &Surface, points: &[f64], tolerance: f64) {
    assert_eq!(surface.shortfall(), None);
    assert_eq!(surface.domain(), [(0.0, 1.0); 2]);
    assert_eq!(surface.report().points, points.len() / 3);
    assert!(surface.report().largest_deviation <= tolerance);
    places_within(surface, points, tolerance);
    assert_unfolded(surface);
}

/// The surface and its first two derivatives are the same on both sides of the seam in `d`.
#[track_caller]
pub fn assert_seamless(surface: &Surface, d: usize) {
    for (order, t) in
        (0..3).flat_map(|order| linspace(0.0, 1.0, 9).into_iter().map(move |t| (order, t)))
    {
        let side = |x: f64| {
            if d == 0 { at(surface, x, t, [order, 0]) } else { at(surface, t, x, [0, order]) }
        };
        let (start, end) = (side(0.0), side(1.0 - 1e-15));
        assert!(
            distance(start, end) <= 1e-10 * (1.0 + distance(start, [0.0; 3])),
            "{start:?} {end:?}"
        );
    }
}
