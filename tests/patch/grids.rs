use crate::common::{Random, assert_refused, linspace};
use crate::measures::*;
use crate::shapes::*;
use shinai::patch::{PatchOptions, fit_to_tolerance};
use shinai::spline::surface::Surface;
use shinai::{ErrorKind, Extrapolation, Progress, ShortfallKind};
use std::cell::RefCell;

#[track_caller]
fn fitted(counts: [usize; 2], points: &[f64], tolerance: f64, closure: [bool; 2]) -> Surface {
    let surface = fit_to_tolerance(counts, points, 3, tolerance, &closed(closure)).unwrap();
    assert_holds(&surface, points, tolerance);
    surface
}

#[test]
fn test_shapes_take_few_control_points_and_do_not_ripple() {
    type Shape = fn(f64, f64) -> Point;
    let cases: [(&str, Shape, [usize; 2], f64, usize); 4] = [
        ("blade", blade, [81, 21], 0.05, 90),
        ("bump", bump, [50, 50], 0.01, 160),
        ("torus", torus, [60, 30], 0.01, 104),
        ("pipe", pipe, [73, 21], 0.05, 104),
    ];
    for (name, shape, counts, tolerance, most) in cases {
        let surface = fitted(counts, &grid(shape, counts), tolerance, [name == "pipe", false]);
        println!("{name}: {:?}, {}", surface.basis_counts(), surface.report().largest_deviation);
        assert!(surface.coefficient_count() <= most, "{name}: {:?}", surface.basis_counts());
        places_within(&surface, &cloud(shape, 500), 1.5 * tolerance);
    }
}

#[test]
fn a_closed_direction_is_c2_whether_or_not_its_first_row_is_repeated() {
    let points = grid(pipe, [37, 9]);
    for rows in [37, 36] {
        let surface = fitted([rows, 9], &points[..rows * 27], 0.05, [true, false]);
        assert_seamless(&surface, 0);
        assert_eq!(surface.extrapolation(), [Extrapolation::Wrap, Extrapolation::Extend]);
    }
    let surface = fitted([25, 17], &grid(whole_torus, [25, 17]), 0.05, [true; 2]);
    assert_seamless(&surface, 0);
    assert_seamless(&surface, 1);
}

#[test]
fn rows_that_meet_make_one_edge_and_a_row_of_one_point_a_pole() {
    let surface = fitted([41, 9], &grid(blade, [41, 9]), 0.1, [false; 2]);
    let ball = fitted([25, 13], &grid(sphere, [25, 13]), 0.02, [true, false]);
    for t in linspace(0.0, 1.0, 23) {
        assert!(distance(at(&surface, 0.0, t, [0, 0]), at(&surface, 1.0, t, [0, 0])) < 1e-11);
        assert!(distance(at(&ball, t, 0.0, [0, 0]), [0.0, 0.0, 50.0]) < 1e-11);
        assert!(degrees_between(normal(&ball, t, 1e-6), [0.0, 0.0, 1.0]) < 1.0);
    }
}

#[test]
fn tiny_grids_keep_to_the_shape_between_their_points() {
    // The polygons through the points are 14, 3.7 and 0.9 from the shape.
    for (counts, gap) in [([3, 3], 7.0), ([5, 4], 0.5), ([9, 5], 0.1)] {
        let surface = fitted(counts, &grid(shell, counts), 1e-3, [false; 2]);
        places_within(&surface, &cloud(shell, 100), gap);
    }
    let twisted = fitted([2, 2], &grid(bump, [2, 2]), 1e-3, [false; 2]);
    assert_eq!(twisted.basis_counts(), [4, 4]);
    fitted([3, 2], &grid(pipe, [4, 2])[..18], 1e-3, [true, false]);
    fitted([7, 7], &grid(bump, [7, 7]), 1e-6, [false; 2]);
}

#[test]
fn a_plane_is_one_flat_piece() {
    let surface = fitted([12, 9], &grid(plane, [12, 9]), 1e-6, [false; 2]);
    assert_eq!(surface.basis_counts(), [4, 4]);
    assert!(degrees_between(normal(&surface, 0.1, 0.9), normal(&surface, 0.7, 0.3)) < 1e-6);
}

#[test]
fn noise_and_uneven_rows_cost_few_control_points() {
    let surface = fitted([40, 20], &noisy(grid(torus, [40, 20]), 0.01), 0.05, [false; 2]);
    assert!(surface.coefficient_count() <= 90);
    let with_gap = [linspace(0.0, 0.3, 15), linspace(0.6, 1.0, 20)].concat();
    let surface =
        fitted([35, 15], &grid_at(torus, &with_gap, &linspace(0.0, 1.0, 15)), 0.01, [false; 2]);
    assert!(surface.coefficient_count() <= 104);
    places_within(&surface, &cloud(torus, 200), 3.0);
    let each_its_own = |u: f64, v: f64| bump(u.powf(1.0 + 0.6 * (9.0 * v).sin().powi(2)), v);
    assert!(
        fitted([30, 30], &grid(each_its_own, [30, 30]), 0.03, [false; 2]).coefficient_count()
            <= 160
    );
    // A tolerance below the noise is still held.
    fitted([12, 12], &noisy(grid(shell, [12, 12]), 0.05), 0.01, [false; 2]);
}

#[test]
fn repeated_rows_and_columns_change_nothing() {
    let thrice = |count| linspace(0.0, 1.0, count).into_iter().flat_map(|x| [x; 3]).collect();
    let (us, vs): (Vec<f64>, Vec<f64>) = (thrice(12), thrice(7));
    let surface = fitted([36, 21], &grid_at(shell, &us, &vs), 0.02, [false; 2]);
    assert!(surface.coefficient_count() <= 50, "{:?}", surface.basis_counts());
    places_within(&surface, &cloud(shell, 100), 0.1);
}

#[test]
fn degree_one_keeps_the_sides_of_a_box_flat() {
    let corners = [[0.0, 0.0], [40.0, 0.0], [40.0, 30.0], [0.0, 30.0]];
    let points = corners.map(|[x, y]| [x, y, 0.0, x, y, 50.0]).concat();
    let surface = fit_to_tolerance([4, 2], &points, 1, 0.02, &closed([true, false])).unwrap();
    let middles = [[20.0, 0.0, 9.0], [40.0, 15.0, 9.0], [20.0, 30.0, 9.0], [0.0, 15.0, 9.0]];
    places_within(&surface, &middles.concat(), 0.02);
}

#[test]
fn every_degree_holds_the_tolerance() {
    let points = grid(torus, [20, 12]);
    for degrees in [[1, 1], [2, 2], [5, 3], [3, 1], [9, 9]] {
        let mut options = PatchOptions::default();
        options.v_degree = Some(degrees[1]);
        let surface = fit_to_tolerance([20, 12], &points, degrees[0], 0.3, &options).unwrap();
        assert_eq!(surface.degrees(), degrees);
        assert_holds(&surface, &points, 0.3);
    }
}

#[test]
fn units_and_origin_do_not_matter() {
    let points = grid(torus, [24, 12]);
    let plain = fitted([24, 12], &points, 0.02, [false; 2]);
    for scale in [2f64.powi(-600), 2f64.powi(600)] {
        let scaled: Vec<f64> = points.iter().map(|x| x * scale).collect();
        let surface =
            fit_to_tolerance([24, 12], &scaled, 3, 0.02 * scale, &Default::default()).unwrap();
        assert!(
            surface
                .coefficients()
                .iter()
                .map(|x| x / scale)
                .eq(plain.coefficients().iter().copied())
        );
    }
    let far: Vec<f64> = points.iter().map(|x| x + 1e9).collect();
    assert_eq!(fitted([24, 12], &far, 0.02, [false; 2]).basis_counts(), plain.basis_counts());
}

#[test]
fn what_falls_short_says_so() {
    let assert_short = |surface: Surface, kind, text: &str| {
        let shortfall = surface.shortfall().unwrap();
        assert!(shortfall.kind() == kind && shortfall.message().contains(text), "{shortfall}");
        surface
    };
    let (points, mut options) = (grid(bump, [25, 25]), PatchOptions::default());
    options.max_coefficients = Some(64);
    let surface = fit_to_tolerance([25, 25], &points, 3, 0.01, &options).unwrap();
    let surface = assert_short(surface, ShortfallKind::LimitReached, "max_coefficients");
    assert!(surface.coefficient_count() <= 64 && surface.report().largest_deviation < 1.0);
    places_within(&surface, &points, surface.report().largest_deviation * 1.001);

    let fit = |counts, points: &[f64], tolerance| {
        fit_to_tolerance(counts, points, 3, tolerance, &Default::default()).unwrap()
    };
    let folded = grid(|u, v| [(u - 0.4).powi(2), v, 0.0], [20, 5]);
    assert_short(fit([20, 5], &folded, 1e-3), ShortfallKind::TargetNotReached, "folds");
    assert_short(
        fit([5, 5], &grid(shell, [5, 5]), 1e-18),
        ShortfallKind::TargetNotReached,
        "beyond tolerance",
    );

    let reports = RefCell::new(Vec::new());
    let cancel = |done: f64| {
        reports.borrow_mut().push(done);
        done >= 0.7
    };
    let mut options = PatchOptions::default();
    options.progress = Progress::new(&cancel);
    let surface = fit_to_tolerance([25, 25], &points, 3, 0.05, &options).unwrap();
    assert_short(surface, ShortfallKind::Cancelled, "cancelled");
    assert!(reports.borrow().len() > 2 && reports.borrow().is_sorted());
}

#[test]
fn random_waves_hold_any_tolerance() {
    let mut random = Random(3);
    for _ in 0..8 {
        let (counts, k) = ([4 + random.below(16), 4 + random.below(16)], random.values(6));
        let shape = |u: f64, v: f64| {
            [
                u + 0.2 * k[0] * v * v,
                v + 0.1 * (3.0 * k[1] * u).sin(),
                0.3 * k[2] * (5.0 * k[3] * u + 4.0 * k[4] * v + k[5]).sin(),
            ]
        };
        fitted(counts, &grid(shape, counts), 10f64.powf(random.between(-5.0, -2.0)), [false; 2]);
    }
}

#[test]
fn bad_grids_are_refused() {
    let (points, free) = (grid(shell, [4, 3]), PatchOptions::default());
    let fit = |counts, points: &[f64], degree, tolerance| {
        fit_to_tolerance(counts, points, degree, tolerance, &free)
    };
    assert_refused(fit([4, 4], &points, 3, 0.1), ErrorKind::BadSize, "points has 36 values");
    assert_refused(fit([12, 1], &points, 3, 0.1), ErrorKind::TooFewPoints, "nv = 1");
    assert_refused(fit([4, 3], &points, 10, 0.1), ErrorKind::BadDegree, "degree = 10");
    assert_refused(fit([4, 3], &points, 3, 0.0), ErrorKind::BadValue, "tolerance = 0");
    assert_refused(fit([4, 3], &[2.0; 36], 3, 0.1), ErrorKind::TooFewPoints, "all the same");
    assert_refused(
        fit([4, 3], &grid(|u, v| [u + v; 3], [4, 3]), 3, 0.1),
        ErrorKind::BadValue,
        "line",
    );
    let mut spoiled = points.clone();
    spoiled[7] = f64::NAN;
    assert_refused(fit([4, 3], &spoiled, 3, 0.1), ErrorKind::NotFinite, "points[7]");
    let mut options = free;
    options.max_coefficients = Some(15);
    assert_refused(
        fit_to_tolerance([4, 3], &points, 3, 0.1, &options),
        ErrorKind::BadOption,
        "need 16",
    );
}
