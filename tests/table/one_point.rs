//! The one-point exports, against the batch calls.

use crate::allocator::failing;
use crate::common::*;
use crate::*;
use shinai::capi::calculus::shinai_curve_integral;
use shinai::capi::one_point::*;
use shinai::capi::status::*;
use shinai::lspline::{interpolate_tension, tension::Tension};
use shinai::spline::surface::{Surface, Tensor};
use shinai::{BSpline, Curve, Data};
use std::ptr::{from_ref, null, null_mut};

/// Runs a call with invalid, zero and overflow trapped, and rounding to nearest, down, up or to zero.
fn trapping<R>(rounding: u32, call: impl FnOnce() -> R) -> R {
    let set = |_mxcsr: u32, _fpcr: u64| {
        #[cfg(target_arch = "x86_64")]
        unsafe {
            std::arch::asm!("ldmxcsr [{}]", in(reg) &_mxcsr)
        };
        #[cfg(target_arch = "aarch64")]
        unsafe {
            std::arch::asm!("msr fpcr, {}", in(reg) _fpcr)
        };
    };
    set(0x1900 | (rounding % 4) << 13, 0x700 | [0, 2, 1, 3][rounding as usize % 4] << 22);
    let result = std::hint::black_box(call());
    set(0x1f80, 0);
    result
}

/// `call` writes the derivatives and returns its status and `_value`. `expected` is `None` where the
/// batch call refuses.
#[track_caller]
fn check(rounding: u32, expected: Option<Vec<f64>>, call: impl Fn(*mut f64) -> (i32, f64)) {
    let mut out = vec![7.0; expected.as_ref().map_or(1, Vec::len) + 1];
    let (status, value) = trapping(rounding, || call(out.as_mut_ptr()));
    assert_eq!(out.pop(), Some(7.0));
    let Some(expected) = expected else {
        assert_status(status, SHINAI_ERROR_OUT_OF_DOMAIN, "outside the domain");
        return assert!(value.is_nan() && out == [7.0]);
    };
    assert_eq!(status, SHINAI_OK);
    let size = expected.iter().filter(|v| v.is_finite()).fold(1.0, |most, v| v.abs().max(most));
    for (found, wanted) in out.into_iter().zip(&expected).chain([(value, &expected[0])]) {
        let is_same = found == *wanted || found.is_nan() && wanted.is_nan();
        assert!(is_same || (found - wanted).abs() <= 1e-11 * size, "{found}, not {wanted}");
    }
}

/// Places within the domain and beyond it, at and beside each knot, and not finite.
fn places(random: &mut Random, knots: &[f64]) -> Vec<f64> {
    let beside = knots.iter().flat_map(|&knot| [knot.next_down(), knot, knot.next_up()]);
    let special = [f64::NAN, f64::INFINITY, -1e300, -0.0];
    (0..30).map(|_| random.between(-0.2, 1.2)).chain(beside).chain(special).collect()
}

fn check_curve(curve: &Curve, x: &[f64]) {
    for (i, &x) in x.iter().enumerate() {
        let (order, handle) = (i % 7, from_ref(curve).cast());
        // Two points take the batch evaluator.
        let batch = |derivative: usize| {
            let mut y = vec![0.0; 2 * curve.dim()];
            curve.eval(&[x, x], derivative, &mut y).ok().map(|()| y.split_off(curve.dim()))
        };
        let expected: Option<Vec<_>> = (0..=order).map(batch).collect();
        check(i as u32, expected.map(|all| all.concat()), |out| unsafe {
            (
                shinai_curve_value_and_derivatives(handle, x, order as i32, out),
                shinai_curve_value(handle, x),
            )
        });
    }
}

#[test]
fn curves_of_every_kind_under_every_rule() {
    let mut random = Random(9);
    for (rule, dim) in RULES.into_iter().flat_map(|rule| [1, 2, 9].map(|dim| (rule, dim))) {
        for degree in [0, 1, 2, 3, 5, 7] {
            let knots = random_knots(&mut random, degree);
            let (x, points) =
                (places(&mut random, &knots), random.values((knots.len() - degree - 1) * dim));
            let curve = Curve::new(BSpline::new(degree, dim, knots, points).unwrap());
            check_curve(&curve.with_extrapolation(rule), &x);
        }
        let (x, y) = (random.sites(6), random.values(6 * dim));
        let data = Data { x: Some(&x), y: &y, dim, sigma: None };
        let taut = interpolate_tension(&data, Tension::Uniform(3.0), &Default::default()).unwrap();
        check_curve(&taut.with_extrapolation(rule), &places(&mut random, &x));
    }
}

#[test]
fn steps_on_clustered_or_even_knots_are_found_in_any_rounding() {
    let clustered: Vec<f64> = (0..300).map(|i| (f64::from(i - 299) / 10.0).exp()).collect();
    for knots in [clustered, linspace(0.0, 1.0, 300)] {
        let x = places(&mut Random(10), &knots).repeat(4);
        check_curve(
            &Curve::new(BSpline::new(0, 1, knots, linspace(1.0, 299.0, 299)).unwrap()),
            &x[1..],
        );
    }
}

#[test]
fn derivatives_that_overflow_do_not_trap() {
    let (knots, points) = ([[0.0; 4], [1e-9; 4]].concat(), vec![1e300, -1e300, 1e300, 0.0]);
    check_curve(&Curve::new(BSpline::new(3, 1, knots, points).unwrap()), &[0.0; 50]);
}

#[test]
fn surfaces_under_every_rule() {
    let mut random = Random(11);
    for (i, degrees) in [[3, 3], [3, 3], [1, 2], [3, 5], [0, 3]].repeat(6).into_iter().enumerate() {
        let (dim, rules) = ([1, 1, 2, 11][i % 4], [RULES[i % 6], RULES[random.below(6)]]);
        let knots = degrees.map(|degree| random_knots(&mut random, degree));
        let (x, y) = (places(&mut random, &knots[0]), places(&mut random, &knots[1]));
        let len = (knots[0].len() - degrees[0] - 1) * (knots[1].len() - degrees[1] - 1) * dim;
        let tensor = Tensor::new(degrees, dim, knots, random.values(len)).unwrap();
        let surface = Surface::new(tensor).with_extrapolation(rules);
        for (j, x) in x.into_iter().enumerate().filter(|(_, x)| x.is_nan() || x.abs() < 9.0) {
            let (y, order, handle) =
                (y[random.below(y.len() - 3)], j % 5, from_ref(&surface).cast());
            let terms = (0..=order).flat_map(|total| (0..=total).map(move |dy| [total - dy, dy]));
            let on_grid = |orders| {
                let mut z = vec![0.0; dim];
                surface.eval_grid(&[x], &[y], orders, &mut z).ok().map(|()| z)
            };
            let expected: Option<Vec<_>> = terms.map(on_grid).collect();
            check(j as u32, expected.map(|all| all.concat()), |out| unsafe {
                let status = shinai_surface_value_and_derivatives(handle, x, y, order as i32, out);
                (status, shinai_surface_value(handle, x, y))
            });
        }
    }
}

#[test]
fn tables_of_every_rank() {
    let mut random = Random(12);
    for (rank, dim, lowest) in (1..=5).flat_map(|rank| [(rank, 1, 3), (rank, 2, 2), (rank, 1, 1)]) {
        let degrees: Vec<_> = (0..rank).map(|_| lowest + random.below(4 - lowest)).collect();
        let rules: Vec<_> = (0..rank).map(|_| RULES[random.below(6)]).collect();
        let table = random_table(&mut random, &degrees, dim, &rules);
        let pairs = (0..rank).flat_map(|a| (a..rank).map(move |b| vec![a, b]));
        let terms: Vec<_> =
            [vec![]].into_iter().chain((0..rank).map(|a| vec![a])).chain(pairs).collect();
        for i in 0..30 {
            let (x, order, handle) =
                (random_point(&mut random, &table, 0.05), i % 3, from_ref(&table).cast());
            let batch = |axes: &Vec<usize>| {
                let orders: Vec<_> =
                    (0..rank).map(|a| axes.iter().filter(|&&b| b == a).count()).collect();
                let mut values = vec![0.0; dim];
                table.eval(&x, &orders, &mut values).ok().map(|()| values)
            };
            let expected: Option<Vec<_>> =
                terms.iter().filter(|axes| axes.len() <= order).map(batch).collect();
            check(i as u32, expected.map(|all| all.concat()), |out| unsafe {
                let status =
                    shinai_table_value_and_derivatives(handle, x.as_ptr(), order as i32, out);
                (status, shinai_table_value(handle, x.as_ptr()))
            });
        }
    }
}

#[test]
fn success_neither_allocates_nor_touches_the_message() {
    let (mut random, mut out) = (Random(13), [0.0; 10]);
    let table = random_table(&mut random, &[3, 3, 3], 1, &RULES);
    let (knots, points) = (table.axis(0).unwrap().knot_vector.to_vec(), table.coefficients());
    let n = knots.len() - 4;
    let curve = Curve::new(BSpline::new(3, 1, knots.clone(), points[..n].to_vec()).unwrap());
    let tensor = Tensor::new([3, 3], 1, [knots.clone(), knots], random.values(n * n));
    let surface = Surface::new(tensor.unwrap());
    let (curve, surface, table) =
        (from_ref(&curve).cast(), from_ref(&surface).cast(), from_ref(&table).cast());
    let out = out.as_mut_ptr();
    unsafe {
        assert_status(
            shinai_curve_value_and_derivatives(curve, 0.5, -1, out),
            SHINAI_ERROR_BAD_VALUE,
            "order",
        );
        assert_status(
            shinai_curve_value_and_derivatives(curve, 0.5, 1, null_mut()),
            SHINAI_ERROR_NULL_POINTER,
            "out",
        );
        let status = shinai_table_value_and_derivatives(table, [0.5; 3].as_ptr(), 3, out);
        assert_status(status, SHINAI_ERROR_UNSUPPORTED, "order = 3");
        assert!(
            shinai_table_value(table, null()).is_nan() && shinai_curve_value(null(), 0.5).is_nan()
        );
        let mut sweep = || {
            for _ in 0..200 {
                let x = [0; 3].map(|_| random.between(-0.2, 1.2));
                let sum =
                    shinai_curve_value(curve, x[0]) + shinai_surface_value(surface, x[0], x[1]);
                assert!((sum + shinai_table_value(table, x.as_ptr())).is_finite());
                assert_eq!(shinai_curve_value_and_derivatives(curve, x[0], 3, out), SHINAI_OK);
                assert_eq!(
                    shinai_surface_value_and_derivatives(surface, x[0], x[1], 3, out),
                    SHINAI_OK
                );
                assert_eq!(
                    shinai_table_value_and_derivatives(table, x.as_ptr(), 2, out),
                    SHINAI_OK
                );
            }
        };
        sweep();
        assert_eq!(failing((0, 0), sweep).1, 0);
    }
    assert_eq!(last_error(), "curve is NULL");
}

#[test]
fn threads_that_race_to_make_the_tables_get_the_same_bits() {
    let mut random = Random(14);
    let (x, y, queries) = (random.sites(500), random.values(500), random.sites(2000));
    let curve =
        shinai::interpolate::interpolate(&Data::function(&x, &y), 3, &Default::default()).unwrap();
    let expected = eval(&curve.clone(), &queries, 0);
    let read =
        || queries.iter().map(|&x| unsafe { shinai_curve_value(from_ref(&curve).cast(), x) });
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert!(read().eq(expected.iter().copied())));
        }
    });
}

#[test]
fn short_integrals_keep_their_digits_with_the_table_or_without() {
    let knots = vec![0.0, 0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0, 2.0];
    // (2 - x)^3
    let curve = Curve::new(BSpline::new(3, 1, knots, vec![8.0, 4.0, 0.0, 0.0, 0.0]).unwrap());
    let limits = [
        (0.5, 0.5 + 1e-12),
        (0.9, 1.2),
        (1.5, 0.0),
        (2.0 - 1e-6, 2.0),
        (0.25, 1.0),
        (0.5, 2.0),
        (0.5, 2.5),
        (-0.5, 0.5),
        (2.0, 3.0),
    ];
    let integral = |(from, to): (f64, f64)| {
        let (mut area, a, b) = ([0.0], 2.0 - from, 2.0 - to);
        let call = || unsafe {
            shinai_curve_integral(from_ref(&curve).cast(), from, to, area.as_mut_ptr())
        };
        assert_eq!(trapping(1, call), SHINAI_OK);
        let expected = (to - from) * (a + b) * (a * a + b * b) / 4.0;
        assert_near(area[0] / expected, 1.0, 1e-14);
        area[0]
    };
    let first = limits.map(integral);
    eval(&curve, &[1.0; 100], 0);
    assert_eq!(limits.map(integral), first);
}
