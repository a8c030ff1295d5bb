use crate::common::*;
use shinai::data::Closure;
use shinai::fit::{FitOptions, Pin, fit_with_knots};
use shinai::{Data, ErrorKind};

#[test]
fn fits_match_a_dense_solve() {
    let mut random = Random(2);
    for case in 0..120 {
        let (degree, dim, count) = (case % 10, 1 + random.below(3), random.below(6));
        let n = [40, 90, 900][random.below(3)];
        let (x, y) = (random.sites(n), random.values(n * dim));
        let sigma: Vec<f64> =
            (0..n).map(|_| random.between(1.0, 1.0 + (case % 3) as f64)).collect();
        let knots: Vec<f64> = random.sites(count).iter().map(|t| 0.2 + 0.6 * t).collect();
        let is_periodic = random.below(2) == 0;
        let closure = if is_periodic { Closure::Period(1.0) } else { Closure::Open };
        let data = Data { x: Some(&x), y: &y, dim, sigma: Some(&sigma) };
        let options = FitOptions { closure, ..Default::default() };
        let curve = fit_with_knots(&data, degree, &knots, &options).unwrap();
        let spline = curve.bspline().unwrap();
        let free = if is_periodic { count + 1 } else { count + degree + 1 };
        let row = |i: usize| {
            let (mut row, site) = (vec![0.0; free], x[i].min(spline.domain().1.next_down()));
            for j in 0..spline.coefficient_count() {
                row[j % free] += slow_basis(spline.knot_vector(), degree, j, site, 0) / sigma[i];
            }
            row
        };
        let (rows, fitted): (Vec<_>, _) = ((0..n).map(row).collect(), eval(&curve, &x, 0));
        let mut sum = 0.0;
        for d in 0..dim {
            let right: Vec<f64> = (0..n).map(|i| y[i * dim + d] / sigma[i]).collect();
            let expected = dense_solve(&rows, &right);
            for i in 0..n {
                let value: f64 = rows[i].iter().zip(&expected).map(|(a, c)| a * c).sum();
                assert_near(fitted[i * dim + d] / sigma[i], value, 1e-10);
                sum += (value - right[i]).powi(2);
            }
        }
        assert_near(curve.report().residual_sum, sum, 1e-10 * sum);
        assert_eq!(curve.report().coefficients, free);
    }
}

#[test]
fn pinned_ends_match_heavily_weighted_conditions() {
    let mut random = Random(3);
    let (x, y) = (linspace(0.0, 2.0, 50), random.values(50));
    for case in 0..64 {
        let (degree, knots) = (1 + case / 16, [0.5, 1.2]);
        let given =
            |bit: usize| (case >> bit & 1 == 1).then_some(&[0.5, -2.0, 1.0, 3.0][bit..=bit]);
        let start = Pin { value: given(0), tangent: given(1) };
        let end = Pin { value: given(2), tangent: given(3) };
        let options = FitOptions { start, end, ..Default::default() };
        let curve = fit_with_knots(&Data::function(&x, &y), degree, &knots, &options).unwrap();
        let spline = curve.bspline().unwrap();
        let row = |x: f64, order: usize, weight: f64| -> Vec<f64> {
            let basis =
                |j| slow_basis(spline.knot_vector(), degree, j, x.min(2f64.next_down()), order);
            (0..spline.coefficient_count()).map(|j| weight * basis(j)).collect()
        };
        let (mut rows, mut right) = (vec![], vec![]);
        for (bit, value) in (0..4).filter_map(|bit| Some((bit, given(bit)?[0]))) {
            rows.push(row((bit & 2) as f64, bit & 1, 1e6));
            right.push(1e6 * value);
        }
        rows.extend(x.iter().map(|&x| row(x, 0, 1.0)));
        right.extend(&y);
        assert_all_near(spline.coefficients(), &dense_solve(&rows, &right), 1e-7);
    }
}

#[test]
fn an_empty_span_is_named() {
    let x = [linspace(0.0, 1.0, 10), linspace(9.0, 10.0, 10)].concat();
    let fit = |knots| fit_with_knots(&Data::function(&x, &x), 3, knots, &FitOptions::default());
    assert_refused(fit(&[3.0, 4.0, 5.0, 6.0, 7.0]), ErrorKind::Undetermined, "[3, 4), is empty");
    assert_near(at(&fit(&[3.0, 4.0, 5.0, 6.0]).unwrap(), 5.0, 0), 5.0, 1e-9);
}
