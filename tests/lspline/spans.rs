//! The allocation-free parts of splines under tension.

use crate::common::*;
use shinai::lspline::tension::{Span, System, Tension};

fn span_of(x: &[f64], y: &[f64], seconds: &[f64], tension: f64, i: usize) -> Span {
    let pair = |values: &[f64]| [values[i], values[(i + 1) % values.len()]];
    Span { sites: pair(x), values: pair(y), seconds: pair(seconds), tension }
}

#[test]
fn a_span_is_the_hyperbolic_function_inside_and_out() {
    for t in [0.3, 1.0, 1.4, 3.0, 9.0] {
        let f = |x: f64| 1.0 - 2.0 * x + (t * x).sinh() + 3.0 * (-t * x).exp();
        let slope = |x: f64| -2.0 + t * (t * x).cosh() - 3.0 * t * (-t * x).exp();
        let second = |x: f64| t * t * (f(x) - 1.0 + 2.0 * x);
        let primitive = |x: f64| x - x * x + ((t * x).cosh() - 3.0 * (-t * x).exp()) / t;
        let sites = [-0.5, 1.0];
        let span = Span { sites, values: sites.map(f), seconds: sites.map(second), tension: t };
        for x in linspace(-9.0, 9.0, 73) {
            let tolerance = 1e-13 * (1.0 + t * t) * (t * x.abs().max(1.0)).exp();
            assert_near(span.value(x), f(x), tolerance);
            assert_near(span.slope(x), slope(x), tolerance);
            assert_near(span.second_derivative(x), second(x), tolerance);
            assert_near(span.third_derivative(x), t * t * (slope(x) + 2.0), t * tolerance);
            assert_near(span.integral(0.2, x), primitive(x) - primitive(0.2), tolerance);
        }
        assert_near(span.whole_integral(), primitive(1.0) - primitive(-0.5), 1e-14 * t.exp());
        assert_eq!([span.value(1e300), span.value(-1e300)], [f64::INFINITY; 2]);
        assert_eq!(span.slope(f64::NEG_INFINITY), f64::NEG_INFINITY);
    }
}

#[test]
fn the_solves_make_the_slope_continuous() {
    let mut random = Random(1);
    for n in (2..20).chain([400]) {
        let (x, y, other) = (random.sites(n), random.values(n), random.values(n));
        let tensions: Vec<f64> =
            (0..n).map(|_| n as f64 * random.between(-6.0, 6.0).exp()).collect();
        let system = System::new(&x, Tension::PerSpan(&tensions));
        let closed: Vec<f64> = x.iter().copied().chain([x[0] + 1.0]).collect();
        let (mut seconds, mut spare, mut scratch) = (vec![0.0; n], vec![0.0; n], vec![0.0; 2 * n]);
        let slope = |seconds: &[f64], i: usize, side: usize| {
            span_of(&closed, &y, seconds, tensions[i], i).slope(closed[i + side])
        };
        let tolerance = 1e-13 * n as f64;

        system.solve(
            [&other, &y],
            [Some([0.0, 2.0]), None],
            [&mut spare, &mut seconds],
            &mut scratch,
        );
        (1..n - 1)
            .for_each(|i| assert_near(slope(&seconds, i - 1, 1), slope(&seconds, i, 0), tolerance));
        assert_near(slope(&seconds, 0, 0), 2.0, tolerance);
        assert_eq!(seconds[n - 1], 0.0);

        system.solve([&y], [None, Some([-3.0])], [&mut seconds], &mut scratch);
        assert_near(slope(&seconds, n - 2, 1), -3.0, tolerance);
        assert_eq!(seconds[0], 0.0);

        system.solve_periodic(closed[n] - x[n - 1], [&y], [&mut seconds], &mut scratch);
        (0..n).for_each(|i| {
            assert_near(slope(&seconds, i, 1), slope(&seconds, (i + 1) % n, 0), tolerance)
        });
    }
}
