use crate::common::{assert_refused, eval, linspace};
use crate::measures::*;
use crate::shapes::*;
use shinai::patch::{PatchOptions, PinnedEdge, fit_cloud, fit_to_tolerance};
use shinai::spline::surface::{Direction, Surface, Tensor};
use shinai::{BSpline, Curve, ErrorKind};

fn left(u: f64, v: f64) -> Point {
    bump(0.5 * u, v)
}

fn right(u: f64, v: f64) -> Point {
    bump(0.5 + 0.5 * u, v)
}

fn free_fit(shape: fn(f64, f64) -> Point, counts: [usize; 2], tolerance: f64) -> Surface {
    fit_to_tolerance(counts, &grid(shape, counts), 3, tolerance, &Default::default()).unwrap()
}

fn pinned<'a>(d: usize, side: usize, edge: PinnedEdge<'a>) -> PatchOptions<'a> {
    let mut options = PatchOptions::default();
    options.edges[d][side] = Some(edge);
    options
}

/// `second` continues `first` across direction `d`, the same way along the edge or the other.
#[track_caller]
fn assert_joined(first: &Surface, second: &Surface, d: usize, is_tangent: bool) {
    let place = |across: f64, t: f64| if d == 0 { (across, t) } else { (t, across) };
    let value = |surface, (u, v)| at(surface, u, v, [0, 0]);
    let gap = |t: f64| distance(value(first, place(1.0, 0.3)), value(second, place(0.0, t)));
    let is_reversed = gap(0.7) < gap(0.3);
    for t in linspace(0.0, 1.0, 1001) {
        let (a, b) = (place(1.0, t), place(0.0, if is_reversed { 1.0 - t } else { t }));
        assert!(distance(value(first, a), value(second, b)) < 1e-11);
        let angle = degrees_between(normal(first, a.0, a.1), normal(second, b.0, b.1));
        assert!(!is_tangent || angle <= 0.01, "{angle} degrees at {t}");
    }
}

#[test]
fn two_halves_share_an_edge_and_its_tangent_planes() {
    let first = free_fit(left, [26, 50], 0.01);
    let curve = first.section(Direction::X, 1.0).unwrap();
    let (edge, points) = (PinnedEdge::new(&curve), grid(right, [26, 50]));
    for edge in [edge, edge.tangent_to(&first)] {
        let second = fit_to_tolerance([26, 50], &points, 3, 0.01, &pinned(0, 0, edge)).unwrap();
        println!("halves: {:?}, {:?}", first.basis_counts(), second.basis_counts());
        assert_holds(&second, &points, 0.01);
        assert_joined(&first, &second, 0, edge.neighbour.is_some());
    }
}

#[test]
fn the_points_may_stop_short_run_the_other_way_or_be_a_cloud() {
    let first = free_fit(left, [16, 30], 0.02);
    let curve = first.section(Direction::X, 1.0).unwrap();
    let options = pinned(0, 0, PinnedEdge::new(&curve).tangent_to(&first));
    let points = grid(|u, v| right(0.06 + 0.94 * u, 1.0 - v), [15, 30]);
    let second = fit_to_tolerance([15, 30], &points, 3, 0.05, &options).unwrap();
    assert_holds(&second, &points, 0.05);
    assert_joined(&first, &second, 0, true);
    let points = cloud(right, 1000);
    let second = fit_cloud(&points, 3, 0.05, &options).unwrap();
    assert_holds(&second, &points, 0.05);
    assert_joined(&first, &second, 0, true);
}

#[test]
fn a_pipe_continues_another_whose_seam_is_elsewhere() {
    let round = closed([true, false]);
    let first = fit_to_tolerance([37, 7], &grid(|u, v| pipe(u, 0.5 * v), [37, 7]), 3, 0.05, &round)
        .unwrap();
    let (curve, mut options) = (first.section(Direction::Y, 1.0).unwrap(), round);
    options.edges[1][0] = Some(PinnedEdge::new(&curve).tangent_to(&first));
    let rest = |u: f64, v: f64| pipe(u + 0.3, 0.5 + 0.5 * v);
    let (rows, scan) = (grid(rest, [37, 7]), cloud(rest, 1500));
    let fits =
        [fit_to_tolerance([37, 7], &rows, 3, 0.1, &options), fit_cloud(&scan, 3, 0.1, &options)];
    for (second, points) in fits.into_iter().map(Result::unwrap).zip([rows, scan]) {
        assert_holds(&second, &points, 0.1);
        assert_joined(&first, &second, 1, true);
        assert_seamless(&second, 0);
    }
}

#[test]
fn four_edges_of_any_domain_and_lower_degree_are_kept() {
    let points = grid(torus, [20, 12]);
    let whole = fit_to_tolerance([20, 12], &points, 2, 0.05, &Default::default()).unwrap();
    let sides =
        [(Direction::X, 0.0), (Direction::X, 1.0), (Direction::Y, 0.0), (Direction::Y, 1.0)];
    let curves = sides.map(|(direction, side)| {
        let section = whole.section(direction, side).unwrap();
        let spline = section.bspline().unwrap();
        let knots = spline.knot_vector().iter().map(|t| 5.0 + 3.0 * t).collect();
        Curve::new(BSpline::new(2, 3, knots, spline.coefficients().to_vec()).unwrap())
    });
    let mut options = PatchOptions::default();
    for (i, curve) in curves.iter().enumerate() {
        options.edges[i / 2][i % 2] = Some(PinnedEdge::new(curve));
    }
    let surface = fit_to_tolerance([20, 12], &points, 3, 0.06, &options).unwrap();
    assert_holds(&surface, &points, 0.06);
    for (curve, (direction, side)) in curves.iter().zip(sides) {
        let edge = eval(&surface.section(direction, side).unwrap(), &linspace(0.0, 1.0, 50), 0);
        crate::common::assert_all_near(&edge, &eval(curve, &linspace(5.0, 8.0, 50), 0), 1e-10);
    }
}

#[test]
fn a_tangent_plane_that_the_points_contradict_is_met_or_reported() {
    let first = free_fit(|u, v| [u - 1.0, v, 0.0], [4, 4], 1e-3);
    let curve = first.section(Direction::X, 1.0).unwrap();
    let options = pinned(0, 0, PinnedEdge::new(&curve).tangent_to(&first));
    let points = grid(|u, v| [u, v, 0.5 * u], [11, 5]);
    let second = fit_to_tolerance([11, 5], &points, 3, 1e-3, &options).unwrap();
    assert_joined(&first, &second, 0, second.shortfall().is_none());
}

#[test]
fn a_rational_edge_is_converted_and_its_neighbour_may_stay_rational() {
    let (arc, middle) = (vec![0.0, 0.0, 0.0, 1.0, 1.0, 1.0], 0.5f64.sqrt());
    let corners = [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    let net =
        [-1.0, 0.0].into_iter().flat_map(|z| corners.into_iter().flat_map(move |[x, y]| [x, y, z]));
    let tensor = Tensor::new([1, 2], 3, [vec![0.0, 0.0, 1.0, 1.0], arc], net.collect()).unwrap();
    let cylinder = Surface::from_nurbs(tensor, [1.0, middle, 1.0].repeat(2)).unwrap();
    let flared = |u: f64, v: f64| {
        let (radius, (sin, cos)) = (1.0 + 0.3 * u * u, (std::f64::consts::FRAC_PI_2 * v).sin_cos());
        [radius * cos, radius * sin, u]
    };
    let (points, circle) = (grid(flared, [9, 12]), cylinder.section(Direction::X, 1.0).unwrap());
    let fit = |curve| {
        fit_to_tolerance(
            [9, 12],
            &points,
            3,
            1e-3,
            &pinned(0, 0, PinnedEdge::new(curve).tangent_to(&cylinder)),
        )
    };
    assert_refused(
        fit(&circle),
        ErrorKind::Unsupported,
        "u_start_edge: curve is rational: convert it with shinai_curve_to_bspline",
    );
    let converted = shinai::lspline::to_bspline(&circle, 1e-6, &Default::default()).unwrap();
    let surface = fit(&converted).unwrap();
    assert_holds(&surface, &points, 1e-3);
    for t in linspace(0.0, 1.0, 101) {
        let [x, y, _] = at(&surface, 0.0, t, [0, 0]);
        assert!(degrees_between(normal(&surface, 0.0, t), [x, y, 0.0]) <= 0.01);
    }
}

#[test]
fn a_small_hopeless_patch_is_given_up_after_few_steps() {
    let wall = |z: f64| grid(|u, v| [(2.0 * u).cos(), (2.0 * u).sin(), z + v], [10, 6]);
    let first = fit_to_tolerance([10, 6], &wall(0.0), 5, 0.01, &Default::default()).unwrap();
    let (curve, mut points) = (first.section(Direction::Y, 1.0).unwrap(), wall(1.0));
    // An inner point lies far behind the edge.
    points[98] = -3.0;
    let options = pinned(1, 0, PinnedEdge::new(&curve).tangent_to(&first));
    let surface = fit_to_tolerance([10, 6], &points, 5, 0.01, &options).unwrap();
    assert!(surface.shortfall().is_some());
    assert!(surface.report().iterations < 110, "{}", surface.report().iterations);
}

#[test]
fn edges_that_cannot_be_kept_are_refused() {
    let (first, points) = (free_fit(left, [8, 12], 0.1), grid(right, [8, 12]));
    let fit =
        |degree, options: &PatchOptions| fit_to_tolerance([8, 12], &points, degree, 0.2, options);
    let curve = first.section(Direction::X, 1.0).unwrap();
    let edge = PinnedEdge::new(&curve);
    assert_refused(
        fit(3, &pinned(0, 1, edge)),
        ErrorKind::BadValue,
        "u_end_edge does not follow the last row",
    );
    assert_refused(fit(2, &pinned(0, 0, edge)), ErrorKind::BadDegree, "u_start_edge has degree 3");
    assert_refused(
        fit_to_tolerance([8, 12], &points, 3, 1e-3, &pinned(0, 0, edge)),
        ErrorKind::BadValue,
        "u_start_edge passes",
    );
    let elsewhere = free_fit(plane, [3, 3], 0.1);
    assert_refused(
        fit(3, &pinned(0, 0, edge.tangent_to(&elsewhere))),
        ErrorKind::BadValue,
        "from u_start_neighbour",
    );

    let mut options = pinned(0, 0, edge);
    options.periodic = [true, false];
    assert_refused(fit(3, &options), ErrorKind::BadOption, "u is periodic");
    let side = free_fit(right, [8, 12], 0.01).section(Direction::Y, 0.0).unwrap();
    (options.periodic, options.edges[1][0]) = ([false; 2], Some(PinnedEdge::new(&side)));
    assert_refused(fit(3, &options), ErrorKind::BadValue, "must share a corner");

    let flat = Curve::new(BSpline::new(1, 2, vec![0.0, 0.0, 1.0, 1.0], vec![0.0; 4]).unwrap());
    assert_refused(fit(3, &pinned(0, 0, PinnedEdge::new(&flat))), ErrorKind::BadSize, "dim = 2");
}
