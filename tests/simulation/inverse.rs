//! The inverse of monotone curves.

use crate::common::*;
use crate::through;
use shinai::interpolate::{SlopeRule, interpolate};
use shinai::lspline::tension::{Keep, Tension, TensionOptions};
use shinai::lspline::{interpolate_tension, interpolate_trigonometric};
use shinai::{BSpline, Curve, Data, ErrorKind, Extrapolation, Result};

fn inverse(curve: &Curve, y: &[f64]) -> Result<Vec<f64>> {
    let mut x = vec![0.0; y.len()];
    curve.inverse(curve.dim() - 1, y, &mut x).map(|()| x)
}

fn bspline(degree: usize, knots: &[f64], coefficients: &[f64]) -> Curve {
    Curve::new(BSpline::new(degree, 1, knots.to_vec(), coefficients.to_vec()).unwrap())
}

fn every_kind(data: &Data) -> Vec<Curve> {
    let tension = interpolate_tension(data, Tension::Uniform(3.0), &Default::default()).unwrap();
    vec![
        interpolate(data, 1, &Default::default()).unwrap(),
        interpolate(data, 3, &Default::default()).unwrap(),
        interpolate(data, 7, &Default::default()).unwrap(),
        interpolate_trigonometric(data, 2, 2.0, &Default::default()).unwrap(),
        tension.antiderivative().unwrap().derivative(1).unwrap(),
        tension,
    ]
}

#[test]
fn it_undoes_every_kind_of_curve_in_any_coordinate() {
    let x = Random(1).sites(40);
    for (sign, dim) in [(1.0, 1), (-1.0, 1), (1.0, 3), (-1.0, 10)] {
        let value = |x: f64, d| if d == dim - 1 { sign * x.exp() } else { (20.0 * x).sin() };
        let y: Vec<f64> = x.iter().flat_map(|&x| (0..dim).map(move |d| value(x, d))).collect();
        for curve in every_kind(&Data { dim, ..Data::function(&x, &y) }) {
            let places = linspace(x[0], x[39], 101);
            let values = eval(&curve, &places, 0);
            let levels: Vec<f64> = values.chunks(dim).map(|point| point[dim - 1]).collect();
            assert_all_near(&inverse(&curve, &levels).unwrap(), &places, 1e-14);
            assert_eq!(curve.inverse(0, &[], &mut []).is_ok(), dim == 1);
        }
    }
}

#[test]
fn a_cube_gives_cube_roots_to_their_last_digits() {
    let cube = bspline(3, &[0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0], &[0.0, 0.0, 0.0, 1.0]);
    for y in [1e-200, 1e-9, 0.3, 1.0] {
        assert_near(inverse(&cube, &[y]).unwrap()[0] / y.cbrt(), 1.0, 1e-15);
    }
}

#[test]
fn a_flat_stretch_gives_its_start_and_a_jump_its_place() {
    let curve = through(&[0.0, 1.0, 2.0, 3.0, 4.0], &[0.0, 0.5, 0.5, 1.0, 1.0], SlopeRule::Pchip);
    assert_eq!(inverse(&curve, &[0.0, 0.5, 1.0]).unwrap(), [0.0, 1.0, 3.0]);
    let steps = bspline(0, &[0.0, 1.0, 2.0, 3.0], &[5.0, 3.0, 1.0]);
    for curve in [steps.clone(), steps.with_extrapolation(Extrapolation::Wrap)] {
        assert_eq!(inverse(&curve, &[5.0, 4.9, 3.0, 1.1, 1.0]).unwrap(), [0.0, 1.0, 1.0, 2.0, 2.0]);
    }
    assert!(inverse(&curve, &[f64::NAN]).unwrap()[0].is_nan());
}

#[test]
fn whatever_was_made_to_be_monotone_is_accepted() {
    let mut random = Random(2);
    for n in (3..20).cycle().take(300) {
        let (x, mut total) = (random.sites(n), random.between(-9.0, 9.0));
        let mut rise = |i: usize| {
            let is_flat = i > 1 && random.below(4) == 0;
            total += if is_flat { 0.0 } else { 10f64.powf(random.between(-4.0, 2.0)) };
            total
        };
        let y: Vec<f64> = (0..n).map(&mut rise).collect();
        let options = TensionOptions { keep: Keep::Monotonicity, ..Default::default() };
        let taut = interpolate_tension(&Data::function(&x, &y), Tension::Uniform(0.0), &options);
        let [pchip, steffen] = [SlopeRule::Pchip, SlopeRule::Steffen].map(|r| through(&x, &y, r));
        for curve in [pchip, steffen, taut.unwrap()] {
            let levels = [linspace(y[0], y[n - 1], 20), y.clone()].concat();
            let places = inverse(&curve, &levels).unwrap();
            assert_all_near(&eval(&curve, &places, 0), &levels, 1e-11);
        }
    }
}

#[test]
fn a_dip_between_monotone_points_is_found() {
    let x = linspace(0.0, 1.0, 12);
    let y: Vec<f64> = x.iter().map(|&x| 1e-3 * x + f64::from(x > 0.5)).collect();
    let mut curves = every_kind(&Data::function(&x, &y)).split_off(1);
    curves.push(bspline(1, &[0.0, 0.0, 1.0, 1.0, 2.0, 2.0], &[0.0, 2.0, 1.0, 3.0]));
    curves.push(bspline(3, &[0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0], &[0.0, 1.0001, 0.0, 1.0]));
    for curve in curves {
        assert_refused(inverse(&curve, &[0.5]), ErrorKind::Unsupported, "not monotone");
    }
}

#[test]
fn a_refusal_names_its_cause_and_writes_nothing() {
    let (line, mut x) = (bspline(1, &[0.0, 0.0, 1.0, 1.0], &[4.0, 2.0]), [7.0; 2]);
    assert_refused(line.inverse(0, &[3.0, 5.0], &mut x), ErrorKind::OutOfDomain, "y[1] = 5");
    assert_refused(line.inverse(1, &[3.0, 3.0], &mut x), ErrorKind::BadValue, "coordinate = 1");
    assert_eq!(x, [7.0; 2]);
    let level = bspline(1, &[0.0, 0.0, 1.0, 1.0], &[2.0, 2.0]);
    assert_refused(inverse(&level, &[2.0]), ErrorKind::Unsupported, "constant");
}

#[test]
fn a_level_below_a_long_decay_is_outside_it() {
    let decay = bspline(1, &[0.0, 0.0, 1.0, 2.0, 2.0], &[1e20, 1.0, 1e-3]);
    assert_refused(inverse(&decay, &[-1e3]), ErrorKind::OutOfDomain, "y[0] = -1000");
    assert_all_near(&inverse(&decay, &[1e-3]).unwrap(), &[2.0], 1e-12);
}
