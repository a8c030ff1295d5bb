//! Kinds of input on which spline libraries have been known to fail, applied to every method that
//! makes a surface, with the hard direction as x and as y.

use crate::common::*;
use crate::methods::{Kind::*, *};
use crate::{at_points, cells, grid, on_grid, points, shortfall, tabulate, value};
use shinai::interpolate::End;
use shinai::spline::surface::{Direction, Surface};
use shinai::surface::*;
use shinai::{ErrorKind, Extrapolation, ShortfallKind};
use std::f64::consts::{PI, TAU};

fn whole_numbers(count: usize) -> Vec<f64> {
    (0..count).map(|i| i as f64).collect()
}

fn wave_at(u: f64, v: f64) -> f64 {
    (TAU * u / 39.0).sin() * (v / 6.0).cos()
}

fn wave() -> Case {
    Case::new(&whole_numbers(40), &whole_numbers(12), 0.03, wave_at).with_noise(0.1)
}

/// The same values for every v, so that the answers are those of a curve.
fn tied(gap: f64, sigma: f64) -> Case {
    let u = [0.0, 1.0, 2.0, 3.0, 3.0 + gap, 4.0, 5.0];
    let case = Case::new(&u, &whole_numbers(5), sigma, |_, _| 0.0);
    Case { z: tabulate(&[0.0, 1.0, 0.0, 1.0, 3.0, 0.0, 1.0], &case.v, |z, _| z), ..case }
}

#[test]
fn a_tie_is_named_or_fitted_by_its_mean() {
    for method in methods(&[Interpolate, Dierckx]) {
        let text = format!("{0}[4] = 3 repeats {0}[3]", method.name());
        match method.attempt(&tied(0.0, 0.3)) {
            Ok(surface) if method.kind == Dierckx => {
                assert_near(method.eval(&surface, &[3.0], &[1.5], 0)[0], 2.0, 1e-9);
            }
            result => assert_refused(result, ErrorKind::TiedSites, &text),
        }
    }
    // Each of the five columns leaves at least 2, which is out of reach for this sigma.
    for gap in [0.0, 1e-12] {
        let case = tied(gap, 0.3);
        each(&[Knots, FreeKnots, Fit, Insertion, Curved], 1e-6, |method| {
            let surface = method.made(&case);
            let is_missed = shortfall(&surface) == Some(ShortfallKind::TargetNotReached);
            assert_eq!(is_missed, SEARCHES.contains(&method.kind), "{method:?}");
            let mean = method.eval(&surface, &[3.0], &[1.5], 0)[0];
            largest_difference(&[mean, surface.report().residual_sum * 0.09], &[2.0, 10.0])
        });
        each(&[Fit, Curved], 35.0, |method| method.made(&tied(gap, 0.6)).report().residual_sum);
    }
}

#[test]
fn a_near_tie_fits_as_a_tie_does() {
    let (u, v) = (linspace(0.0, 39.0, 157), linspace(0.0, 11.0, 23));
    let moved = |gap: f64| {
        let mut case = wave();
        case.u[21] = 20.0 + gap;
        case
    };
    each(LEAST_SQUARES, 1e-6, |method| {
        let [near, tied] = [1e-12, 0.0].map(|gap| method.values(&moved(gap), &u, &v));
        largest_difference(&near, &tied)
    });
    // The rows differ by 0.16, which a surface that told them apart would magnify by 1 / gap.
    for gap in [1e-12, 1e-5, 1e-3] {
        each(&ALL[1..], 1.0, |method| method.error(&moved(gap), &u, &v, wave_at));
    }
}

/// The largest change when u, v and z each become `scale * (value + shift)`.
fn moved_difference(method: Method, scales: [f64; 3], shifts: [f64; 3]) -> f64 {
    let (case, u, v) = (wave(), linspace(0.0, 39.0, 157), linspace(0.0, 11.0, 23));
    let moved = |all: &[f64], i: usize| all.iter().map(|a| scales[i] * (a + shifts[i])).collect();
    let other = Case {
        u: moved(&case.u, 0),
        v: moved(&case.v, 1),
        z: moved(&case.z, 2),
        knots: moved(&case.knots, 0),
        sigma: case.sigma * scales[2],
        ..case.clone()
    };
    let [at_u, at_v, expected]: [Vec<f64>; 3] =
        [moved(&u, 0), moved(&v, 1), moved(&method.values(&case, &u, &v), 2)];
    largest_difference(&method.values(&other, &at_u, &at_v), &expected) / scales[2]
}

#[test]
fn units_change_nothing() {
    for scales in [[1e-6, 1e6, 1e-9], [1e6, 1e-3, 1e9]] {
        each(ALL, 1e-9, |method| moved_difference(method, scales, [0.0; 3]));
    }
}

/// Knots there are rounded to 2.4e-7 of the spacing.
#[test]
fn a_far_origin_changes_nothing() {
    each(ALL, 1e-6, |method| moved_difference(method, [1.0; 3], [1.7e9, -1.7e9, 1e6]));
}

#[test]
fn the_order_of_the_sites_changes_nothing() {
    let case = wave();
    let row = |i: usize| i * 17 % 40;
    let shuffled = Case {
        u: (0..40).map(|i| case.u[row(i)]).collect(),
        v: case.v.iter().rev().copied().collect(),
        z: (0..480).map(|at| case.z[row(at / 12) * 12 + 11 - at % 12]).collect(),
        ..case.clone()
    };
    each(ALL, 1e-9, |method| {
        let [a, b] = [&case, &shuffled].map(|data| method.values(data, &case.u, &case.v));
        largest_difference(&a, &b)
    });
}

/// A surface has no lambda; a huge sigma asks for the same limit.
#[test]
fn a_huge_sigma_gives_the_least_squares_polynomial() {
    let u = linspace(0.0, 1.0, 50);
    for sigma in [1e12, 1e300] {
        let case = Case { degree: 1, ..Case::new(&u, &u, sigma, |u, v| u * u + v) };
        // The least-squares line of u^2 on 50 even points is u - 8/49.
        each(&[Dierckx, Fit, Insertion, Curved], 1e-11, |method| {
            method.error(&case, &u, &u, |u, v| u - 8.0 / 49.0 + v)
        });
    }
}

fn two_clusters(sigma: f64) -> Case {
    let u = [linspace(0.0, 1.0, 10), linspace(9.0, 10.0, 10)].concat();
    Case::new(&u, &linspace(0.0, 1.0, 12), sigma, |u, v| u + v)
}

#[test]
fn empty_spans_are_named_or_filled_in() {
    let case = Case { knots: vec![3.0, 4.0, 5.0, 6.0, 7.0], ..two_clusters(1.0) };
    let fine = linspace(0.0, 10.0, 101);
    for method in methods(&[Knots, Lines]) {
        if method.kind == Knots && !method.is_scattered {
            let text = format!("span of {} from 3 to 7", method.name());
            assert_refused(method.attempt(&case), ErrorKind::Undetermined, &text);
        } else {
            assert_eq!(shortfall(&method.made(&case)), Some(ShortfallKind::Regularized));
            let error = method.error(&case, &fine, &case.v, |u, v| u + v);
            assert!(error < if method.kind == Knots { 1e-5 } else { 0.02 }, "{method:?}: {error}");
        }
    }
    for method in methods(&[Interpolate]) {
        let knots = linspace(3.0, 7.0, 16);
        let result = method.through(&case, Edges { knots: Some(&knots), ..Edges::default() });
        assert_refused(result, ErrorKind::Undetermined, "has no site of its own");
    }
}

/// The interpolant is 5.9 from the plane in the gap.
#[test]
fn a_wide_gap_leaves_a_chosen_surface_nearer_the_truth_than_the_interpolant() {
    let fine = linspace(0.0, 10.0, 301);
    for sigma in [0.1, 0.12] {
        let case = two_clusters(sigma).with_noise(0.4);
        each(&[Dierckx, FreeKnots, Fit, Insertion, Curved], 5.0, |method| {
            method.error(&case, &fine, &case.v, |u, v| u + v)
        });
    }
}

#[test]
fn knots_and_lines_passed_back_fit_no_worse() {
    let front = |u: f64, v: f64| ((u - 0.3 - 0.4 * v * v) / 0.04).tanh();
    let case =
        Case::new(&linspace(0.0, 1.0, 40), &linspace(0.0, 1.0, 20), 0.03, front).with_noise(0.1);
    each(ALL, 1e-6, |method| {
        let (first, [x, y]) = (method.made(&case), method.ordered([&case.u, &case.v]));
        let z = method.laid_out(&case.z, case.u.len());
        let (data, options) = (grid(x, y, &z, case.sigma), SurfaceOptions::default());
        let again = match [Direction::X, Direction::Y].map(|d| first.knots(d)) {
            [Ok(along_x), Ok(along_y)] => {
                fit_with_knots(&data, [3, 3], [&along_x, &along_y], &options)
            }
            _ => {
                let lines = [Direction::X, Direction::Y].map(|d| first.knot_lines(d).unwrap());
                let lines = lines.each_ref().map(|lines| Some(lines.as_ref()?.bspline().unwrap()));
                fit_with_lines(&data, [3, 3], lines, &options)
            }
        };
        again.unwrap().report().residual_sum - first.report().residual_sum
    });
}

#[test]
fn a_repeated_row_counts_once_or_twice_as_it_should() {
    let (case, fine) = (wave(), linspace(0.0, 39.0, 100));
    let mut repeated = case.clone();
    repeated.u.push(7.0);
    repeated.z.extend(case.z[7 * 12..8 * 12].iter().map(|z| z + 2.0 * f64::EPSILON));
    each(&[Interpolate], 1e-14, |method| {
        let [a, b] = [&case, &repeated].map(|data| method.values(data, &fine, &case.v));
        largest_difference(&a, &b)
    });
    let factors: Vec<f64> =
        case.u.iter().map(|&u| if u == 7.0 { 0.5f64.sqrt() } else { 1.0 }).collect();
    let weighted = GridData {
        site_sigma: [Some(&factors), None],
        ..GridData::new(&case.u, &case.v, &case.z, 1.0)
    };
    let weighted = fit_with_knots(
        &SurfaceData::Grid(weighted),
        [3, 3],
        [&case.knots, &[]],
        &Default::default(),
    );
    let expected = on_grid(&weighted.unwrap(), &fine, &case.v, [0, 0]);
    each(&[Knots], 1e-13, |method| {
        largest_difference(&method.values(&repeated, &fine, &case.v), &expected)
    });
    each(&[FreeKnots, Fit, Insertion, Curved], 0.15, |method| {
        method.error(&repeated, &fine, &case.v, wave_at)
    });
}

#[test]
fn a_high_degree_keeps_a_constant() {
    // Sites crowd towards the ends, as one span of such a degree needs.
    let u: Vec<f64> = (0..26).map(|i| -(PI * f64::from(i) / 25.0).cos()).collect();
    let case = Case { degree: 25, knots: vec![], ..Case::new(&u, &u, 0.01, |_, _| 1.0) };
    let fine = linspace(-1.0, 1.0, 9);
    for method in methods(ALL).filter(|method| !method.is_turned) {
        if method.kind == Dierckx {
            assert_refused(method.attempt(&case), ErrorKind::BadDegree, "degree = 25");
        } else if !method.is_scattered || method.kind == Knots {
            let surface = method.made(&case);
            assert_all_near(&method.eval(&surface, &fine, &fine, 0), &[1.0; 81], 1e-8);
            assert_eq!(method.eval(&surface, &fine, &fine, 26), [0.0; 81]);
        }
    }
}

#[test]
fn a_degree_that_the_points_do_not_determine_is_reported() {
    let (x, y) = cells(&linspace(0.0, 1.0, 8), &linspace(0.0, 1.0, 7));
    let surface = fit_with_knots(&points(&x, &y, &x, None), [3, 9], [&[]; 2], &Default::default());
    assert_eq!(shortfall(&surface.unwrap()), Some(ShortfallKind::Regularized));
}

/// The interpolant, periodic in u, of `values` times 1 + v.
fn periodic(method: Method, u: &[f64], values: &[f64], period: f64, degree: usize) -> Surface {
    let case = Case { degree, ..Case::new(u, &whole_numbers(5), 1.0, |_, _| 0.0) };
    let case = Case { z: tabulate(values, &case.v, |z, v| z * (1.0 + v)), ..case };
    method.through(&case, Edges { period: Some(period), ..Edges::default() }).unwrap()
}

#[test]
fn periodic_directions_have_the_values_of_their_curves() {
    each(&[Interpolate], 1e-9, |method| {
        let uneven =
            periodic(method, &[0.0, 1.0, 3.0, 4.0, 7.0], &[0.0, 2.0, -1.0, 1.0, 0.0], 7.0, 3);
        let linear = periodic(method, &[0.0, 1.0, 2.0, 4.0], &[0.0, 2.0, 1.0, 0.0], 4.0, 1);
        let found = [(&uneven, 2.0, 0), (&uneven, 0.0, 2), (&uneven, 7.0, 2), (&linear, 4.5, 0)]
            .map(|(surface, u, order)| method.eval(surface, &[u], &[1.5], order)[0] / 2.5);
        largest_difference(&found, &[0.5, 4.0526315789, 4.0526315789, 1.0])
    });
}

#[test]
fn a_tube_has_one_curvature_wherever_it_starts() {
    let u = whole_numbers(4);
    for start in 0..4 {
        each(&[Interpolate], 1e-13, |method| {
            let [a, b] = [0, 3].map(|lag| {
                let values = [0, 1, 2, 3].map(|i| [1.0, 0.0, -1.0, 0.0][(i + start + lag) % 4]);
                let surface = periodic(method, &u, &values, 4.0, 3);
                [1, 2].map(|order| method.eval(&surface, &u, &[0.0], order))
            });
            let curvature =
                |i: usize| (a[0][i] * b[1][i] - b[0][i] * a[1][i]) / a[0][i].hypot(b[0][i]).powi(3);
            largest_difference(&[0, 1, 2, 3].map(curvature), &[4.0 / 3.0; 4])
        });
    }
}

#[test]
fn a_seam_that_closes_to_rounding_is_accepted_on_uneven_sites() {
    let (u, mut random) = (linspace(0.0, TAU, 13), Random(19));
    let edges = Edges { period: Some(TAU), ..Edges::default() };
    for _ in 0..10 {
        let v: Vec<f64> = (0..30).map(|_| random.uniform()).collect();
        let mut case =
            Case { degree: 7, ..Case::new(&u, &v, 1.0, |u, v| (u + v).sin() * (1.0 + v)) };
        each(&[Interpolate], 1e-12, |method| {
            largest_difference(
                &method.eval(&method.through(&case, edges).unwrap(), &u, &v, 0),
                &case.z,
            )
        });
        case.z[12 * 30 + 4] += 1e-6;
        for method in methods(&[Interpolate]) {
            let text =
                format!("repeats {}[0], up to the period, with a different z", method.name());
            assert_refused(method.through(&case, edges), ErrorKind::TiedSites, &text);
        }
    }
}

#[test]
fn a_section_has_one_root_on_its_knot() {
    let u: Vec<f64> = (0..10).map(|i| f64::from(i) / 10.0).collect();
    let case = Case { knots: vec![0.4], ..Case::new(&u, &u, 0.01, |u, v| (u - 0.4) * (1.0 + v)) };
    each(ALL, 1e-12, |method| {
        let section = method.made(&case).section(method.directions()[1], 0.35).unwrap();
        largest_difference(&section.roots(0, 0.0).unwrap(), &[0.4])
    });
}

#[test]
fn values_slopes_sections_and_integrals_hold_the_edges() {
    let u = linspace(0.0, 4.0, 9);
    let case = Case::new(&u, &u, 0.01, |u, v| u + 2.0 * v);
    each(ALL, 1e-10, |method| {
        let held = method.made(&case).with_extrapolation([Extrapolation::Hold; 2]);
        let section = held.section(method.directions()[1], 6.0).unwrap();
        let [value, slope] = [0, 1].map(|order| method.eval(&held, &[6.0], &[-1.0], order)[0]);
        // Held, u integrates to 16 over [-1, 6]. Curved lines have no integral.
        let mut integral = [3.0 * 16.0 * 7.0];
        assert_eq!(
            held.integral((-1.0, 6.0), (-1.0, 6.0), &mut integral).is_err(),
            method.kind == Lines
        );
        largest_difference(
            &[value, slope, at(&section, 1.0, 0), integral[0]],
            &[4.0, 0.0, 9.0, 336.0],
        )
    });
}

#[test]
fn natural_ends_continue_as_lines() {
    let case = Case::new(&whole_numbers(5), &whole_numbers(4), 1.0, |u, v| (u % 2.0) * (1.0 + v));
    each(&[Interpolate], 1e-13, |method| {
        let surface = method.through(&case, Edges { ends: [End::Natural; 2], ..Edges::default() });
        (method.eval(&surface.unwrap(), &[6.0], &[1.5], 0)[0] + 2.5 * 24.0 / 7.0).abs()
    });
}

#[test]
fn rounding_at_an_edge_is_inside() {
    let (u, beyond) = (linspace(0.0, 0.3, 9), 0.1 + 0.2);
    let case = Case::new(&u, &u, 0.01, |u, v| 10.0 * u + 20.0 * v);
    each(ALL, 1e-12, |method| {
        let strict = method.made(&case).with_extrapolation([Extrapolation::Error; 2]);
        let section = strict.section(method.directions()[1], beyond).unwrap();
        let mut integral = [0.405];
        assert_eq!(
            strict.integral((0.0, beyond), (0.0, beyond), &mut integral).is_err(),
            method.kind == Lines
        );
        let found = [
            value(&strict, beyond, beyond, [0, 0]),
            at_points(&strict, &[beyond; 9], &[beyond; 9])[0],
            at(&section, beyond, 0),
            integral[0],
        ];
        largest_difference(&found, &[9.0, 9.0, 9.0, 0.405])
    });
}

#[test]
fn close_knots_are_distinct() {
    let u = [linspace(0.0, 2e-5, 5), linspace(0.1, 1.0, 10)].concat();
    // A cubic that starts at the first knot, and that only close knots can hold near them.
    let kink = |u: f64, v: f64| (1.0 - u / 1e-5).max(0.0).powi(3) + u * v;
    let case = Case { knots: vec![1e-5, 2e-5], ..Case::new(&u, &whole_numbers(5), 1e-3, kink) };
    let fine = [linspace(0.0, 3e-5, 20), linspace(0.0, 1.0, 20)].concat();
    each(&[Knots], 1e-9, |method| method.error(&case, &fine, &case.v, kink));
    each(&[Interpolate], 1e-12, |method| method.error(&case, &u, &case.v, kink));
    each(&[Lines], 0.02, |method| method.error(&case, &u, &case.v, kink));
}

#[test]
fn a_missing_cell_is_named_or_left_out() {
    let u = whole_numbers(8);
    let mut case = Case::new(&u, &u, 0.01, |u, v| u + v);
    case.z[63] = f64::NAN;
    for method in methods(ALL) {
        let names_cell = !method.is_scattered && method.kind != Dierckx;
        let text =
            if names_cell { "z[63] = NaN is not finite, in cell (7, 7)" } else { "z[63] = NaN" };
        assert_refused(method.attempt(&case), ErrorKind::NotFinite, text);
    }
    case.mask = Some(case.z.iter().map(|z| z.is_nan().into()).collect());
    for kinds in [&[Interpolate], LEAST_SQUARES] {
        each(kinds, 1e-10, |method| method.error(&case, &[1.5, 7.0], &[1.5, 7.0], |u, v| u + v));
    }
}

#[test]
fn a_hole_at_the_seam_is_filled_in_from_both_sides() {
    let (u, edges) = (linspace(0.0, TAU, 41), Edges { period: Some(TAU), ..Edges::default() });
    let case = Case::new(&u, &whole_numbers(4), 1.0, |u, _| u.cos());
    let mask = Some(case.z.iter().map(|&z| u8::from(z > 0.9)).collect());
    // From one side alone, the cosine would continue as a line, to 1.2.
    each(&[Interpolate], 0.01, |method| {
        let surface = method.through(&Case { mask: mask.clone(), ..case.clone() }, edges).unwrap();
        largest_difference(&method.eval(&surface, &u, &case.v, 0), &case.z)
    });
}

/// Dierckx's method is left out: it keeps FITPACK's knots, which stray by 1 here.
#[test]
fn a_tight_fit_stays_close_between_the_points() {
    let (u, v, fine) = (linspace(0.0, 10.0, 30), linspace(0.0, 10.0, 12), linspace(0.0, 10.0, 200));
    let case = Case::new(&u, &v, 0.005, |u, _| u.sin()).with_noise(0.1);
    let case = Case { knots: linspace(1.0, 9.0, 24), ..case };
    each(&[Interpolate, FreeKnots, Fit, Insertion, Curved], 0.15, |method| {
        method.error(&case, &fine, &v, |u, _| u.sin())
    });
}
