use crate::common::*;
use shinai::dierckx::{ScatteredDierckxOptions, SphereOptions, fit_scattered_dierckx, fit_sphere};
use shinai::spline::surface::{Direction, Surface};
use shinai::surface::ScatteredData;
use shinai::{ErrorKind, Progress, ShortfallKind};
use std::f64::consts::{PI, TAU};

const NOISE: f64 = 0.05;

#[derive(Clone)]
struct Points {
    x: Vec<f64>,
    y: Vec<f64>,
    z: Vec<f64>,
    sigma: Vec<f64>,
}

impl Points {
    fn noisy(random: &mut Random, x: Vec<f64>, y: Vec<f64>, f: fn(f64, f64) -> f64) -> Self {
        let sigma: Vec<f64> = x.iter().map(|_| NOISE * random.between(0.5, 2.0)).collect();
        let z = (0..x.len()).map(|i| f(x[i], y[i]) + sigma[i] * random.gaussian()).collect();
        Self { x, y, z, sigma }
    }

    fn hill(random: &mut Random, n: usize) -> Self {
        let [x, y] = [(); 2].map(|()| (0..n).map(|_| random.uniform()).collect());
        Self::noisy(random, x, y, |x, y| (7.0 * x + 5.0 * y).sin())
    }

    fn globe(random: &mut Random, n: usize) -> Self {
        let x = (0..n).map(|_| random.between(-1.0, 1.0).acos()).collect();
        let y = (0..n).map(|_| random.between(-PI, PI)).collect();
        Self::noisy(random, x, y, on_globe)
    }

    fn data(&self) -> ScatteredData<'_> {
        let sites = [&self.x[..], &self.y];
        ScatteredData { sites, z: &self.z, dim: 1, sigma: Some(&self.sigma), mask: None }
    }

    fn fit(&self, s: f64, options: &ScatteredDierckxOptions) -> Surface {
        fit_scattered_dierckx(&self.data(), 3, s, options).unwrap()
    }

    /// The true sum of squares, which the report must have too.
    fn sum(&self, surface: &Surface) -> f64 {
        let mut fitted = self.z.clone();
        surface.eval(&self.x, &self.y, [0, 0], &mut fitted).unwrap();
        let sum =
            (0..self.z.len()).map(|i| ((fitted[i] - self.z[i]) / self.sigma[i]).powi(2)).sum();
        assert_near(surface.report().residual_sum, sum, 1e-7 * (1.0 + sum));
        assert_near(surface.report().largest_deviation, largest_difference(&fitted, &self.z), 1e-9);
        sum
    }
}

fn on_globe(colatitude: f64, longitude: f64) -> f64 {
    let (x, y) = (colatitude.sin() * longitude.cos(), colatitude.sin() * longitude.sin());
    (2.0 * x + y + colatitude.cos()).sin()
}

fn value(surface: &Surface, x: f64, y: f64, orders: [usize; 2]) -> f64 {
    let mut z = [0.0];
    surface.eval(&[x], &[y], orders, &mut z).unwrap();
    z[0]
}

fn kind(surface: &Surface) -> Option<ShortfallKind> {
    surface.shortfall().map(|shortfall| shortfall.kind())
}

#[test]
fn every_pair_of_degrees_meets_s() {
    let mut random = Random(1);
    for case in 0..25 {
        let (points, mut options) =
            (Points::hill(&mut random, 900), ScatteredDierckxOptions::default());
        options.y_degree = Some(1 + case / 5);
        let surface =
            fit_scattered_dierckx(&points.data(), 1 + case % 5, 1100.0, &options).unwrap();
        assert_near(points.sum(&surface), 1100.0, 1.1);
        assert_eq!(kind(&surface), None);
    }
}

#[test]
fn least_squares_on_the_chosen_knots_is_the_dense_solution() {
    let (mut points, mut options) =
        (Points::hill(&mut Random(2), 700), ScatteredDierckxOptions::default());
    options.least_squares = true;
    // The second time, one panel's weights are too unequal for reflections.
    for factor in [1.0, 3e-5] {
        points.sigma[0] *= factor;
        let surface = points.fit(800.0, &options);
        let [height, width] = surface.basis_counts();
        let basis = |direction, site: f64, i| {
            let knots = surface.knot_vector(direction).unwrap();
            slow_basis(&knots, 3, i, site.min(knots[knots.len() - 1].next_down()), 0)
        };
        let row = |p: usize| {
            let (x, y, sigma) = (points.x[p], points.y[p], points.sigma[p]);
            let entry = |i| basis(Direction::X, x, i / width) * basis(Direction::Y, y, i % width);
            (0..height * width).map(|i| entry(i) / sigma).collect()
        };
        let right: Vec<f64> = points.z.iter().zip(&points.sigma).map(|(z, s)| z / s).collect();
        let dense = dense_solve(&(0..right.len()).map(row).collect::<Vec<_>>(), &right);
        assert!(height > 4 && width > 4 && kind(&surface).is_none());
        assert_all_near(surface.coefficients(), &dense, 1e-8);
    }
}

#[test]
fn units_origins_and_order_do_not_matter() {
    let points = Points::hill(&mut Random(3), 500);
    let changed = |all: &[f64], scale: f64, shift: f64| {
        all.iter().rev().map(|v| (v + shift) * scale).collect()
    };
    let other = Points {
        x: changed(&points.x, 1e-90, 40.0),
        y: changed(&points.y, 1e90, -7.0),
        z: changed(&points.z, 1e200, 100.0),
        sigma: changed(&points.sigma, 1e200, 0.0),
    };
    let [plain, large] = [points, other].map(|points| points.fit(550.0, &Default::default()));
    let coefficients: Vec<f64> = large.coefficients().iter().map(|c| c / 1e200 - 100.0).collect();
    assert_all_near(&coefficients, plain.coefficients(), 1e-8);
}

#[test]
fn the_status_and_the_report_describe_the_surface_on_awkward_points() {
    let (mut random, mut misses) = (Random(4), 0);
    for case in 0..120 {
        let count = 16 + random.below(100);
        let mut points = Points::hill(&mut random, count);
        match case % 4 {
            0 => points.x.iter_mut().for_each(|x| *x = (*x * 5.0).floor()),
            1 => points.y.clone_from(&points.x),
            2 => points.y.iter_mut().zip(&points.x).for_each(|(y, x)| *y *= x * x),
            _ => {}
        }
        let s = [0.0, 0.01, 1.0][case % 3] * count as f64;
        let surface = points.fit(s, &Default::default());
        let (sum, report) = (points.sum(&surface), surface.report());
        let is_met = sum <= 1.001 * s || report.largest_deviation < 1e-7;
        match kind(&surface) {
            None => assert!(is_met && report.undetermined == 0),
            Some(ShortfallKind::Regularized) => assert!(is_met && report.undetermined > 0),
            _ => {
                assert!((sum - s).abs() > 0.001 * s);
                misses += 1;
            }
        }
    }
    assert!((1..90).contains(&misses), "{misses}");
}

#[test]
fn sparse_points_seldom_leave_a_surface_that_swings() {
    let (mut random, mut swinging) = (Random(10), 0);
    for _ in 0..30 {
        let points = Points::hill(&mut random, 100);
        let surface = points.fit(100.0, &Default::default());
        assert_near(points.sum(&surface), 100.0, 0.1);
        let lines = surface.domain().map(|(start, end)| linspace(start, end, 30));
        let mut z = vec![0.0; 900];
        surface.eval_grid(&lines[0], &lines[1], [0, 0], &mut z).unwrap();
        swinging += usize::from(z.iter().any(|z| z.abs() > 6.0));
    }
    assert!(swinging <= 3, "{swinging}");
}

#[test]
fn a_plane_needs_no_knot_even_for_an_s_of_zero() {
    let mut points = Points::hill(&mut Random(5), 300);
    points.z = points.x.iter().zip(&points.y).map(|(x, y)| 3.0 * x - y).collect();
    let surface = points.fit(0.0, &Default::default());
    assert_eq!((surface.basis_counts(), kind(&surface)), ([4, 4], None));
    assert_near(value(&surface, 0.5, 0.25, [0, 0]), 1.25, 1e-13);
}

#[test]
fn a_limit_or_the_callback_ends_the_search() {
    let (points, mut options) =
        (Points::hill(&mut Random(6), 500), ScatteredDierckxOptions::default());
    options.max_knots = [Some(1), Some(2)];
    let limited = points.fit(100.0, &options);
    assert_eq!(
        (limited.basis_counts(), kind(&limited)),
        ([5, 6], Some(ShortfallKind::LimitReached))
    );
    options.progress = Progress::new(&|_| true);
    let cancelled = points.fit(100.0, &options);
    assert_eq!(kind(&cancelled), Some(ShortfallKind::Cancelled));
    assert!(points.sum(&cancelled) > points.sum(&limited));
}

#[test]
fn a_sphere_is_smooth_over_its_poles_and_its_seam() {
    let points = Points::globe(&mut Random(7), 3000);
    let surface = fit_sphere(&points.data(), 3060.0, &SphereOptions::default()).unwrap();
    assert_near(points.sum(&surface), 3060.0, 3.06);
    assert_eq!(kind(&surface), None);
    for longitude in linspace(-7.0, 7.0, 29) {
        for pole in [0.0, PI] {
            let at = |longitude: f64, order| value(&surface, pole, longitude, [order, 0]);
            assert_near(at(longitude, 0), at(0.0, 0), 1e-13);
            // A meridian continues as the opposite one.
            assert_near(at(longitude, 1), -at(longitude + PI, 1), 1e-11);
        }
        for colatitude in linspace(0.0, PI, 15) {
            let fitted = value(&surface, colatitude, longitude, [0, 0]);
            assert_near(fitted, on_globe(colatitude, longitude), 2.0 * NOISE);
        }
    }
    for order in 0..3 {
        let [before, after] = [TAU.next_down(), 0.0].map(|y| value(&surface, 1.0, y, [0, order]));
        assert_near(before, after, 1e-11);
    }
}

#[test]
fn bad_points_are_named_unless_they_are_left_out() {
    let mut points = Points::globe(&mut Random(8), 60);
    let fit = |points: &Points| fit_sphere(&points.data(), 70.0, &SphereOptions::default());
    points.x[7] = 45.0;
    assert_refused(fit(&points), ErrorKind::OutOfDomain, "x[7] = 45");
    (points.sigma[7], points.y[9]) = (f64::INFINITY, f64::NAN);
    assert_refused(fit(&points), ErrorKind::NotFinite, "y[9]");
    points.sigma[9] = f64::INFINITY;
    assert_eq!(fit(&points).unwrap().report().points, 58);
    let few = Points::hill(&mut Random(9), 15);
    let refused = fit_scattered_dierckx(&few.data(), 3, 1.0, &Default::default());
    assert_refused(refused, ErrorKind::TooFewPoints, "needs 16");
}

#[test]
fn a_target_below_the_noise_ends_at_the_default_limit_on_knots() {
    let (points, mut options) =
        (Points::hill(&mut Random(6), 2000), ScatteredDierckxOptions::default());
    options.max_knots[1] = Some(1);
    let limited = points.fit(1.0, &options);
    assert_eq!(limited.basis_counts(), [104, 5]);
    assert_eq!(kind(&limited), Some(ShortfallKind::LimitReached));
    options.max_knots[0] = Some(110);
    assert_eq!(points.fit(1.0, &options).basis_counts(), [114, 5]);
}
