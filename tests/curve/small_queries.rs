//! A small query on a long curve is right, and does not pay for the whole curve.

use crate::common::*;
use crate::work::measured;
use shinai::capi::curve::*;
use shinai::capi::interpolate::shinai_interpolate;
use shinai::capi::lspline::*;
use shinai::capi::packed::shinai_curve_pack;
use shinai::spline::surface::{Direction, Surface, Tensor};
use shinai::spline::{basis, knots};
use shinai::{BSpline, Curve, ErrorKind, Extrapolation};
use std::ptr::{null, null_mut};

/// The bytes that a small query may allocate; the curves take hundreds of times as many.
const FEW_BYTES: usize = 2000;

fn even_knots(degree: usize, count: usize) -> Vec<f64> {
    let breaks = linspace(0.0, 1.0, count - degree + 1);
    knots::clamped(degree, (0.0, 1.0), &breaks[1..count - degree]).unwrap()
}

fn curve_on_even_knots(degree: usize, dim: usize, points: Vec<f64>) -> Curve {
    Curve::new(BSpline::new(degree, dim, even_knots(degree, points.len() / dim), points).unwrap())
}

fn integral(curve: &Curve, from: f64, to: f64) -> f64 {
    let mut integrals = vec![0.0; curve.dim()];
    curve.integral(from, to, &mut integrals).unwrap();
    integrals[curve.dim() - 1]
}

/// Each kind of curve through (x, exp x) on [0, 1], wrapped: as a handle, and packed.
fn for_each_kind(check: impl Fn(&Curve)) {
    let (n, x) = (20_000, linspace(0.0, 1.0, 20_000));
    let points: Vec<f64> = x.iter().flat_map(|&x| [x, x.exp()]).collect();
    for kind in 0..3 {
        let (x, y, mut open, mut wrapped) = (x.as_ptr(), points.as_ptr(), null_mut(), null_mut());
        unsafe {
            let status = match kind {
                0 => shinai_interpolate(n, 2, x, y, 3, null(), &mut open),
                1 => shinai_interpolate_tension(n, 2, x, y, 1.0, null(), &mut open),
                _ => shinai_interpolate_trigonometric(n, 2, x, y, 1, 1.0, null(), &mut open),
            };
            assert_eq!(status, 0);
            let rule = shinai::capi::choices::SHINAI_EXTRAPOLATE_WRAP;
            assert_eq!(shinai_curve_copy(open, rule, &mut wrapped), 0);
            let mut count = 0;
            assert_eq!(shinai_curve_pack(wrapped, 0, null_mut(), &mut count), 0);
            let mut words = vec![0; count];
            assert_eq!(shinai_curve_pack(wrapped, count, words.as_mut_ptr(), null_mut()), 0);
            shinai_curve_free(open);
            shinai_curve_free(wrapped);
            let packed: &Curve = &*words.as_ptr().cast();
            check(packed);
            let owned = packed.try_clone().unwrap();
            // The first use, by two threads at once, makes what the later ones share.
            std::thread::scope(|scope| {
                for _ in 0..2 {
                    scope.spawn(|| (integral(&owned, 0.0, 1.0), owned.closest(&[0.0; 2]).is_ok()));
                }
            });
            check(&owned);
        }
    }
}

#[test]
fn every_kind_of_curve_answers_from_its_summaries() {
    for_each_kind(|curve| {
        let primitive = |x: f64| x.floor() * 1f64.exp_m1() + (x - x.floor()).exp();
        for (from, to) in [(1.0 - 1e-6, 1.0 + 1e-6), (-7.3, 40.9), (0.1, 0.9), (3.8, 0.2)] {
            let (found, bytes) = measured(|| integral(curve, from, to));
            assert_near(found, primitive(to) - primitive(from), 1e-10);
            assert!(bytes < FEW_BYTES, "{bytes}");
        }
        let (length, bytes) = measured(|| curve.length(0.5, 0.50001).unwrap());
        assert_near(length / 1e-5, 0.500005f64.exp().hypot(1.0), 1e-9);
        assert!(bytes < FEW_BYTES, "{bytes}");
        if curve.bspline().is_ok() {
            let slope = 0.3f64.exp();
            let (found, bytes) = measured(|| curve.closest(&[0.3 + slope, slope - 1.0]).unwrap());
            assert_near(found[0].x, 0.3, 1e-10);
            assert_near(found[0].distance, slope.hypot(1.0), 1e-14);
            assert!(bytes < FEW_BYTES, "{bytes}");
        }
    });
}

#[test]
fn long_integrals_are_sums_of_short_ones_even_where_the_curve_decays() {
    let mut random = Random(1);
    for degree in [0, 1, 3, 8] {
        let points = (0..3000).map(|i| random.between(1.0, 2.0) * (-0.1 * f64::from(i)).exp());
        let curve = curve_on_even_knots(degree, 1, points.collect());
        for _ in 0..20 {
            let from = random.uniform();
            let cuts = linspace(from, random.between(from, 1.0), 4000);
            let sum: f64 = cuts.windows(2).map(|cut| integral(&curve, cut[0], cut[1])).sum();
            assert_near(integral(&curve, from, cuts[3999]) / sum, 1.0, 1e-13);
        }
    }
}

#[test]
fn the_closest_point_of_a_long_or_high_curve_beats_a_dense_search() {
    let mut random = Random(2);
    for (degree, count) in [(0, 500), (1, 700), (3, 6000), (7, 300), (30, 40), (63, 200)] {
        for (dim, roughness) in [(1, 1.0), (1, 1e-4), (2, 1.0), (2, 0.0), (3, 1e-2)] {
            let smooth =
                |i: usize| (9.0 * (i / dim) as f64 / count as f64 + (i % dim) as f64).sin();
            let points = (0..count * dim).map(|i| smooth(i) + roughness * random.gaussian());
            let curve = curve_on_even_knots(degree, dim, points.collect());
            let x = linspace(0.0, 1.0, if degree < 30 { 10_000 } else { 1000 });
            let y = eval(&curve, &x, 0);
            let dense: Vec<f64> =
                if dim > 1 { y } else { x.iter().zip(y).flat_map(|(&x, y)| [x, y]).collect() };
            let dim = curve.space_dim();
            let queries = [&random.values(10 * dim), &dense[777 * dim..][..dim]].concat();
            for (query, found) in queries.chunks(dim).zip(curve.closest(&queries).unwrap()) {
                let gap = |point: &[f64]| {
                    point.iter().zip(query).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
                };
                let least = dense.chunks(dim).map(gap).fold(f64::INFINITY, f64::min);
                assert!(found.distance <= least + 1e-11, "degree {degree}: {found:?}, {least}");
                assert_eq!(curve.closest(query).unwrap(), [found]);
                if degree > 0 {
                    let there = [vec![found.x], eval(&curve, &[found.x], 0)].concat();
                    assert_near(gap(&there[there.len() - dim..]), found.distance, 1e-11);
                }
            }
        }
    }
}

#[test]
fn the_basis_checks_the_knots_that_it_reads() {
    let sound = even_knots(3, 10_003);
    let expected = basis::at_points(&sound, 3, &[0.30005], 0).unwrap();
    assert_eq!(expected.0, [3000]);
    assert_all_near(&expected.1, &[1.0, 23.0, 23.0, 1.0].map(|n| n / 48.0), 1e-11);
    let spoilt = |i: usize, x: &[f64]| {
        let mut knots = sound.clone();
        knots[i] = f64::NAN;
        basis::at_points(&knots, 3, x, 0)
    };
    assert_eq!(spoilt(9001, &[0.30005]).unwrap(), expected);
    assert_refused(spoilt(9001, &[0.30005; 100]), ErrorKind::NotFinite, "knot_vector[9001]");
    for i in [0, 3, 3001, 3004, 3006, 10_006] {
        assert_refused(spoilt(i, &[0.30005]), ErrorKind::NotFinite, &format!("knot_vector[{i}]"));
    }
}

#[test]
fn a_surface_reads_only_what_lies_under_a_query() {
    let (along_x, along_y) = (Random(3).values(5000), Random(4).values(20));
    let products = along_x.iter().flat_map(|a| along_y.iter().map(move |b| a * b)).collect();
    let tensor = Tensor::new([3, 2], 1, [even_knots(3, 5000), even_knots(2, 20)], products);
    let surface = Surface::new(tensor.unwrap()).with_extrapolation([Extrapolation::Wrap; 2]);
    let [f, g] = [(3, along_x), (2, along_y)].map(|(degree, points)| {
        curve_on_even_knots(degree, 1, points).with_extrapolation(Extrapolation::Wrap)
    });
    for x in [(0.9999, 1.0001), (3.0001, 2.9999), (-4.5001, -4.5), (1.0, 1.0001), (0.0, -1e-4)] {
        let mut found = [0.0];
        let ((), bytes) = measured(|| surface.integral(x, (-0.01, 0.02), &mut found).unwrap());
        assert_near(found[0], integral(&f, x.0, x.1) * integral(&g, -0.01, 0.02), 1e-17);
        assert!(bytes < 2 * FEW_BYTES, "{bytes}");
    }
    assert!(measured(|| surface.section(Direction::X, 0.3).unwrap()).1 < FEW_BYTES);
}

#[test]
fn a_large_rise_in_degree_is_one_accurate_step() {
    for (low, high, count) in [(30, 60, 200), (0, 63, 9), (62, 63, 70), (5, 40, 30)] {
        let curve = curve_on_even_knots(low, 1, Random(5).values(count));
        let (raised, bytes) = measured(|| curve.elevate(high).unwrap());
        let made = raised.bspline().unwrap().coefficient_count();
        assert_eq!(made, count + (high - low) * (count - low));
        assert!(bytes < 50 * made + 40_000, "{bytes}");
        let x = linspace(0.0, 1.0, 301);
        assert_all_near(&eval(&raised, &x, 0), &eval(&curve, &x, 0), 1e-14);
    }
}

#[test]
fn a_short_function_is_packed_without_its_tree_and_finds_the_same_points() {
    let mut random = Random(4);
    let curve = curve_on_even_knots(3, 1, random.values(100));
    let (handle, points, mut counts) = ((&raw const curve).cast(), random.values(40), [0; 2]);
    assert_eq!(unsafe { shinai_curve_pack(handle, 0, null_mut(), &mut counts[0]) }, 0);
    let (expected, mut words) = (curve.closest(&points).unwrap(), vec![0; counts[0]]);
    let status =
        unsafe { shinai_curve_pack(handle, counts[0], words.as_mut_ptr(), &mut counts[1]) };
    assert_eq!((status, counts[1]), (0, counts[0]));
    let packed: &Curve = unsafe { &*words.as_ptr().cast() };
    assert_eq!(packed.closest(&points).unwrap(), expected);
    for (point, expected) in points.chunks(2).zip(expected) {
        assert_near(packed.closest(point).unwrap()[0].distance, expected.distance, 1e-14);
    }
}
