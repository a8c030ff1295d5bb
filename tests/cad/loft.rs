//! Lofts: the distance of the sections, and the shape between them.

use crate::common::*;
use crate::*;
use shinai::fit::refit;
use shinai::interpolate::interpolate;
use shinai::lspline::tension::{Tension, interpolate_tension};
use shinai::patch::{PatchOptions, PinnedEdge, loft};
use shinai::spline::surface::{Direction, Surface};
use shinai::{BSpline, Data, ErrorKind, Extrapolation, Progress};
use std::f64::consts::TAU;

/// The curve of a degree through `sides + 1` even values of `f` on [0, 1].
fn section(degree: usize, sides: usize, f: impl Fn(f64) -> [f64; 3]) -> Curve {
    let points: Vec<f64> = linspace(0.0, 1.0, sides + 1).into_iter().flat_map(f).collect();
    interpolate(&Data::points(&points, 3), degree, &Default::default()).unwrap()
}

/// A circle round the z axis, or at degree 1 a polygon. Its `sense` is 1 or -1.
fn round(degree: usize, sides: usize, radius: f64, z: f64, (start, sense): (f64, f64)) -> Curve {
    let angle = move |s: f64| start + sense * TAU * s;
    section(degree, sides, |s| [radius * angle(s).cos(), radius * angle(s).sin(), z])
}

fn point(place: [f64; 3]) -> Curve {
    Curve::new(BSpline::new(0, 3, vec![0.0, 1.0], place.into()).unwrap())
}

fn points(curve: &Curve) -> Vec<Point> {
    eval(curve, &sites(curve, 40), 0).chunks(3).map(Vec::from).collect()
}

/// The surface's curve at a height, if it rises with v.
fn slice(surface: &Surface, z: f64) -> Curve {
    let (mut low, mut high) = (0.0f64, 1.0);
    for _ in 0..50 {
        let v = low.midpoint(high);
        let curve = surface.section(Direction::Y, v).unwrap();
        if eval(&curve, &[0.0], 0)[2] < z { low = v } else { high = v }
    }
    surface.section(Direction::Y, low).unwrap()
}

/// Lofts sections that lie at rising heights, and checks their distances.
#[track_caller]
fn lofted(sections: &[Curve], tolerance: f64) -> Surface {
    let surface =
        loft(&sections.iter().collect::<Vec<_>>(), 3, tolerance, &Default::default()).unwrap();
    assert_eq!(surface.shortfall(), None);
    for section in sections {
        let (f, (start, end)) = (|x: f64| eval(section, &[x], 0), section.domain());
        let apart = separation(&slice(&surface, f(start)[2]), &f, &linspace(start, end, 401));
        assert!(apart <= tolerance, "{apart}");
    }
    surface
}

#[test]
fn a_wing_keeps_its_chord_between_sections_with_other_parameters() {
    let stations = [(300.0, 0.0), (280.0, 300.0), (240.0, 600.0), (190.0, 900.0), (120.0, 1100.0)];
    let make = |(i, (chord, z)): (usize, (f64, f64))| {
        let x = linspace(0.0, 1.0, 81);
        let place = |&s: &f64| {
            let s = s + [0.2, -0.2][i % 2] * s * (1.0 - s);
            let [x, y] = naca(
                if i == 2 { 1.0 - s } else { s },
                0.04 - 0.005 * i as f64,
                0.12 - 0.01 * i as f64,
            );
            [chord * x, chord * y, z]
        };
        let y: Vec<f64> = x.iter().flat_map(place).collect();
        interpolate(&Data { x: Some(&x), y: &y, dim: 3, sigma: None }, 3, &Default::default())
            .unwrap()
    };
    let wing = lofted(&stations.into_iter().enumerate().map(make).collect::<Vec<_>>(), 0.05);
    assert!(wing.coefficient_count() <= 130);
    for (z, chord) in [(150.0, 294.0), (450.0, 261.0), (750.0, 218.0)] {
        let x = points(&slice(&wing, z)).into_iter().map(|point| point[0]);
        let (nose, tail) = x.fold((f64::MAX, 0.0f64), |(low, high), x| (low.min(x), high.max(x)));
        assert_all_near(&[nose, (tail - chord) / 30.0], &[0.0; 2], 0.1);
    }
}

#[test]
fn two_circles_give_a_cone_wherever_they_start() {
    for (start, sense) in [(0.0, 1.0), (2.0, 1.0), (4.5, -1.0)] {
        let cone = lofted(
            &[round(5, 60, 50.0, 0.0, (1.0, 1.0)), round(5, 50, 30.0, 100.0, (start, sense))],
            0.01,
        );
        assert_eq!((cone.degrees(), cone.extrapolation()[0]), ([3, 1], Extrapolation::Wrap));
        let middle = slice(&cone, 50.0);
        points(&middle).iter().for_each(|point| assert_near(point[0].hypot(point[1]), 40.0, 0.01));
        assert_all_near(&eval(&middle, &[0.0], 2), &eval(&middle, &[1.0], 2), 1e-7);
        assert_all_near(
            &eval(&middle, &[0.0], 0)[..2],
            &[40.0 * 1f64.cos(), 40.0 * 1f64.sin()],
            0.1,
        );
    }
}

#[test]
fn corners_are_matched_and_cross_a_circle() {
    let rectangle = |[a, b]: [f64; 2], z: f64, first: usize| {
        let signs = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
        section(1, 4, |s| {
            let [x, y] = signs[(first + (4.0 * s).round() as usize) % 4];
            [a * x, b * y, z]
        })
    };
    let duct = lofted(&[rectangle([50.0, 10.0], 0.0, 0), rectangle([10.0, 30.0], 80.0, 3)], 1e-3);
    for point in points(&slice(&duct, 40.0)) {
        assert_near((point[0].abs() / 30.0).max(point[1].abs() / 20.0), 1.0, 1e-6);
    }
    let sections = [
        round(1, 4, 50.0, 0.0, (0.0, 1.0)),
        round(5, 60, 40.0, 60.0, (1.0, -1.0)),
        round(1, 4, 50.0, 120.0, (PI, -1.0)),
    ];
    let waist = slice(&lofted(&sections, 0.01), 30.0);
    assert_eq!(corners(&waist).len(), 3);
    corners(&waist)
        .iter()
        .for_each(|corner| assert_near(corner[0].abs().min(corner[1].abs()), 0.0, 0.05));
}

#[test]
fn a_ridge_follows_the_bends_of_open_sections_of_any_kind() {
    let bump = |middle: f64, z: f64| {
        move |s: f64| [100.0 * s, 20.0 * (-80.0 * (s - middle).powi(2)).exp(), z]
    };
    let y: Vec<f64> = linspace(1.0, 0.0, 41).into_iter().flat_map(bump(0.6, 50.0)).collect();
    let taut =
        interpolate_tension(&Data::points(&y, 3), Tension::Uniform(1.0), &Default::default())
            .unwrap();
    let surface = lofted(&[section(3, 40, bump(0.4, 0.0)), taut], 0.01);
    let top =
        points(&slice(&surface, 25.0)).into_iter().max_by(|a, b| a[1].total_cmp(&b[1])).unwrap();
    assert_all_near(&top[..2], &[50.0, 20.0], 0.3);
}

#[test]
fn points_close_a_sphere() {
    let mut sections = vec![point([0.0, 0.0, -50.0])];
    let latitude = |i: i32| f64::from(i) * PI / 8.0;
    sections.extend((-3..=3).map(|i| {
        round(5, 40, 50.0 * latitude(i).cos(), 50.0 * latitude(i).sin(), (i.into(), 1.0))
    }));
    sections.push(point([0.0, 0.0, 50.0]));
    let sphere = loft(&sections.iter().collect::<Vec<_>>(), 3, 0.01, &Default::default()).unwrap();
    for v in linspace(0.0, 1.0, 41) {
        let circle = points(&sphere.section(Direction::Y, v).unwrap());
        circle.iter().for_each(|point| assert_near(distance(point, &[0.0; 3]), 50.0, 0.1));
    }
}

#[test]
fn a_ring_of_circles_gives_a_torus() {
    let meridian = |i: i32| {
        section(5, 40, move |s| {
            let (angle, round) =
                (TAU * s * f64::from(1 - i % 2 * 2) + f64::from(i), f64::from(i) * TAU / 8.0);
            let radius = 100.0 + 30.0 * angle.cos();
            [radius * round.cos(), radius * round.sin(), 30.0 * angle.sin()]
        })
    };
    let (sections, mut options) =
        ((0..=8).map(meridian).collect::<Vec<_>>(), PatchOptions::default());
    options.periodic = [true; 2];
    for count in [8, 9] {
        let torus = loft(&sections[..count].iter().collect::<Vec<_>>(), 3, 0.01, &options).unwrap();
        assert_eq!((torus.shortfall(), torus.basis_counts()[1]), (None, 11));
        for point in linspace(0.0, 1.0, 33)
            .into_iter()
            .flat_map(|v| points(&torus.section(Direction::Y, v).unwrap()))
        {
            assert_near((point[0].hypot(point[1]) - 100.0).hypot(point[2]), 30.0, 0.2);
        }
    }
}

#[test]
fn many_sections_take_few_rows_and_a_wide_gap_does_not_swing() {
    let pipe = |(radius, z): (f64, f64)| round(5, 40, radius, z, (z, 1.0));
    let sections: Vec<Curve> = linspace(0.0, 200.0, 25)
        .into_iter()
        .map(|z| pipe((50.0 + 10.0 * (z / 70.0).sin(), z)))
        .collect();
    assert!(lofted(&sections, 0.05).basis_counts()[1] <= 9);
    let uneven = lofted(&[(30.0, 0.0), (34.0, 10.0), (33.0, 20.0), (30.0, 250.0)].map(pipe), 0.01);
    for point in linspace(20.0, 250.0, 9).into_iter().flat_map(|z| points(&slice(&uneven, z))) {
        assert_near(point[0].hypot(point[1]), 31.5, 5.0);
    }
}

#[test]
fn what_cannot_be_done_is_named() {
    let (low, high) = (round(5, 60, 50.0, 0.0, (0.0, 1.0)), round(5, 60, 40.0, 50.0, (0.0, 1.0)));
    let (arc, tip, plain) =
        (high.trim(0.0, 0.5).unwrap(), point([0.0; 3]), PatchOptions::default());
    let flat =
        Curve::new(BSpline::new(1, 2, vec![0.0, 0.0, 1.0, 1.0], vec![0.0, 0.0, 1.0, 1.0]).unwrap());
    let made = |sections: &[&Curve], options: &PatchOptions| loft(sections, 3, 1e-4, options);
    assert_refused(made(&[&low], &plain), ErrorKind::TooFewPoints, "count = 1");
    assert_refused(made(&[&low, &flat], &plain), ErrorKind::BadSize, "sections[1] has dim = 2");
    assert_refused(
        made(&[&low, &high, &high], &plain),
        ErrorKind::TiedSites,
        "sections[2] repeats",
    );
    assert_refused(made(&[&tip, &tip], &plain), ErrorKind::BadValue, "every section is a point");
    let [mut closed, mut pinned, mut limited] = [plain; 3];
    closed.periodic[0] = true;
    assert_refused(made(&[&low, &arc], &closed), ErrorKind::BadValue, "ends of sections[1]");
    pinned.edges[1][0] = Some(PinnedEdge::new(&low));
    assert_refused(made(&[&low, &high], &pinned), ErrorKind::BadOption, "v_start_edge");
    limited.max_coefficients = Some(5);
    assert_refused(made(&[&low, &high], &limited), ErrorKind::BadOption, "need 14");
    limited.max_coefficients = Some(24);
    let coarse = made(&[&low, &high], &limited).unwrap();
    assert_eq!(
        (coarse.shortfall().unwrap().kind(), coarse.coefficient_count()),
        (ShortfallKind::LimitReached, 24)
    );
    limited.progress = Progress::new(&|_| true);
    assert_eq!(
        made(&[&low, &high], &limited).unwrap().shortfall().unwrap().kind(),
        ShortfallKind::Cancelled
    );
}

#[test]
fn rational_circles_are_refitted_and_lofted_without_creases() {
    let circle = |radius: f64, z: f64| {
        let ways = [1.0, 1.0, 0.0, -1.0, -1.0, -1.0, 0.0, 1.0];
        let point = |i: usize| [radius * ways[i % 8], radius * ways[(i + 6) % 8], z];
        let knots = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4].map(f64::from).into();
        let spline = BSpline::new(2, 3, knots, (0..9).flat_map(point).collect()).unwrap();
        Curve::from_nurbs(spline, (0..9).map(|i| [1.0, 0.5f64.sqrt()][i % 2]).collect()).unwrap()
    };
    let refitted = refit(&circle(50.0, 0.0), 3, 1e-3, &Default::default()).unwrap();
    let cone =
        loft(&[&circle(60.0, 0.0), &circle(40.0, 9.0)], 3, 1e-3, &Default::default()).unwrap();
    assert_eq!((refitted.shortfall(), cone.shortfall()), (None, None));
    for curve in [refitted, cone.section(Direction::Y, 0.5).unwrap()] {
        assert!(count(&curve) <= 24 && corners(&curve).is_empty());
        points(&curve).iter().for_each(|point| assert_near(point[0].hypot(point[1]), 50.0, 1e-3));
    }
}

/// The place of a point of a meridian plane, `angle` round a ring of radius 100.
fn on_ring([out, up]: [f64; 2], angle: f64) -> [f64; 3] {
    [(100.0 + out) * angle.cos(), (100.0 + out) * angle.sin(), up]
}

fn ring(sections: &[Curve]) -> Surface {
    let mut options = PatchOptions::default();
    options.periodic[1] = true;
    loft(&sections.iter().collect::<Vec<_>>(), 3, 0.02, &options).unwrap()
}

#[track_caller]
fn assert_flawed(surface: &Surface, words: &str) {
    let flaw = surface.shortfall().unwrap();
    assert_eq!(flaw.kind(), ShortfallKind::TargetNotReached);
    assert!(flaw.to_string().contains(words), "{flaw}");
}

#[test]
fn repeated_control_points_make_creases() {
    let square = |half: f64, z: f64| {
        let signs = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0], [1.0, 1.0]];
        let points = signs.iter().flat_map(|[x, y]| [half * x, half * y, z].repeat(3)).collect();
        let knots = (-3..=15).map(|i: i32| f64::from(i.clamp(0, 12))).collect();
        Curve::new(BSpline::new(3, 3, knots, points).unwrap())
    };
    let duct = lofted(&[square(30.0, 0.0), square(20.0, 50.0)], 0.01);
    assert_eq!((duct.basis_counts(), corners(&slice(&duct, 25.0)).len()), ([13, 2], 3));
}

#[test]
fn spokes_give_a_washer_in_either_sense() {
    for count in [3, 4] {
        let spoke = |i: i32| {
            let (sense, angle) = (f64::from(1 - i % 2 * 2), TAU * f64::from(i) / f64::from(count));
            section(1, 1, |s| on_ring([sense * (40.0 * s - 20.0), 0.0], angle))
        };
        let washer = ring(&(0..count).map(spoke).collect::<Vec<_>>());
        assert_eq!(washer.shortfall(), None);
        let rim = points(&washer.section(Direction::X, 1.0).unwrap());
        rim.iter().for_each(|point| assert_near(point[0].hypot(point[1]), 112.0, 9.0));
    }
}

#[test]
fn a_skew_ring_may_repeat_its_first_section() {
    let circle = |i: i32| {
        let angle = f64::from(i) * TAU / 10.0;
        let height = 45.0 * (2.0 * angle).sin() + 30.0 * (3.0 * angle + 0.5).cos();
        let pitch = (0.9 * (2.0 * angle).cos() - 0.9 * (3.0 * angle + 0.5).sin()).atan();
        section(5, 40, |s| {
            let (up, out) = (TAU * s + f64::from(i)).sin_cos();
            let [x, y, z] = on_ring([15.0 * out, height + 15.0 * up * pitch.cos()], angle);
            let back = 15.0 * up * pitch.sin();
            [x + back * angle.sin(), y - back * angle.cos(), z]
        })
    };
    let sections: Vec<Curve> = (0..=10).map(circle).collect();
    for pipe in [ring(&sections[..10]), ring(&sections)] {
        assert_eq!((pipe.shortfall(), pipe.basis_counts()[1]), (None, 13));
    }
}

#[test]
fn a_ring_that_comes_back_turned_is_reported() {
    // The degree, the sides, the share of a lap, the thickness, and the turn round the ring.
    let shapes = [(1, 1, 0.5, 0.0, PI), (1, 4, 1.0, 30.0, PI / 2.0), (5, 40, 1.0, 10.0, PI)];
    for (degree, sides, share, thickness, turn) in shapes {
        let made = |turn_at: &dyn Fn(f64) -> f64| {
            let profile = |i: i32| {
                let (way, phase) = (f64::from(i) / 8.0, move |s: f64| TAU * share * s);
                let (sine, cosine) = turn_at(way).sin_cos();
                section(degree, sides, |s| {
                    let (x, y) = (30.0 * phase(s).cos(), thickness * phase(s).sin());
                    on_ring([x * cosine - y * sine, x * sine + y * cosine], TAU * way)
                })
            };
            ring(&(0..8).map(profile).collect::<Vec<_>>())
        };
        assert_flawed(&made(&|way| turn * way), "twists between sections[7] and sections[0]");
        assert_eq!(made(&|way| 0.5 * (TAU * way).sin()).shortfall(), None);
    }
}

#[test]
fn sides_that_overlap_between_sections_by_more_than_the_tolerance_are_reported() {
    let foil = |(opening, z): (f64, f64)| {
        section(3, 80, |s| {
            let [x, y] = naca(s, 0.0, 0.12);
            [200.0 * x, 200.0 * y + (0.5 * opening * x).copysign(0.5 - s), z]
        })
    };
    let sections = [(1.0, 0.0), (1.0, 100.0), (0.0, 200.0), (0.0, 300.0), (0.0, 400.0)].map(foil);
    let made = |tolerance| loft(&sections.each_ref(), 3, tolerance, &Default::default()).unwrap();
    assert_flawed(&made(0.02), "crosses itself between sections[2] and sections[3]");
    assert_eq!(made(0.3).shortfall(), None);
}

/// Pieces of degree 2 have no differences to ask for samples, but are matched only on many spans.
#[test]
fn spans_may_outnumber_the_samples() {
    let mut random = Random(2);
    let sections = [0.0, 3.0].map(|z| {
        let points: Vec<f64> = random.values(16).chunks(2).flat_map(|p| [p[0], p[1], z]).collect();
        interpolate(&Data::points(&points, 3), 2, &Default::default()).unwrap()
    });
    let surface = loft(&[&sections[0], &sections[1]], 2, 1e-7, &Default::default()).unwrap();
    assert!(surface.report().largest_deviation <= 1e-7);
    for point in sections.iter().flat_map(points) {
        assert!(surface.closest(&point).unwrap()[0].distance <= 1e-7);
    }
}
