use crate::common::*;
use shinai::dierckx::{DierckxSurfaceOptions, fit_surface_dierckx};
use shinai::spline::surface::{Direction, Surface};

const SIGMA: f64 = 0.05;

fn hill(random: &mut Random, nx: usize, ny: usize) -> (Vec<f64>, Vec<f64>, Vec<f64>) {
    let (x, y) = (random.sites(nx), random.sites(ny));
    let height = |i: usize| (9.0 * x[i / ny] + 7.0 * y[i % ny]).sin() + SIGMA * random.gaussian();
    let z = (0..nx * ny).map(height).collect();
    (x, y, z)
}

fn on_grid(surface: &Surface, x: &[f64], y: &[f64]) -> Vec<f64> {
    let mut z = vec![0.0; x.len() * y.len()];
    surface.eval_grid(x, y, [0, 0], &mut z).unwrap();
    z
}

#[test]
fn the_result_meets_s_or_interpolates() {
    let mut random = Random(1);
    for case in 0..25 {
        let (nx, ny) = (8 + random.below(60), 8 + random.below(60));
        let ((x, y, z), s) = (hill(&mut random, nx, ny), (nx * ny) as f64);
        let options = DierckxSurfaceOptions { y_degree: Some(1 + case / 5), ..Default::default() };
        let fit = |s| fit_surface_dierckx([&x, &y], &z, SIGMA, 1 + case % 5, s, &options).unwrap();
        let (surface, fitted) = (fit(s), on_grid(&fit(s), &x, &y));
        let sum: f64 = fitted.iter().zip(&z).map(|(a, b)| ((a - b) / SIGMA).powi(2)).sum();
        assert_near(sum, s, 0.001 * s);
        assert_near(surface.report().residual_sum, sum, 1e-9 * s);
        assert_near(surface.report().largest_deviation, largest_difference(&fitted, &z), 1e-12);
        assert_all_near(&on_grid(&fit(0.0), &x, &y), &z, 1e-11);
    }
}

#[test]
fn least_squares_on_the_chosen_knots_is_the_dense_solution() {
    let (x, y, z) = hill(&mut Random(2), 19, 14);
    let options = DierckxSurfaceOptions { least_squares: true, ..Default::default() };
    let surface = fit_surface_dierckx([&x, &y], &z, SIGMA, 3, 400.0, &options).unwrap();
    let basis = |direction, sites: &[f64], site: usize, i| {
        let inside = sites[site].min(sites[sites.len() - 1].next_down());
        slow_basis(&surface.knot_vector(direction).unwrap(), 3, i, inside, 0)
    };
    let [height, width] = surface.basis_counts();
    let row = |cell: usize| {
        let entry = |i| {
            basis(Direction::X, &x, cell / 14, i / width)
                * basis(Direction::Y, &y, cell % 14, i % width)
        };
        (0..height * width).map(entry).collect()
    };
    assert!(height > 4 && width > 4);
    assert_all_near(
        surface.coefficients(),
        &dense_solve(&(0..z.len()).map(row).collect::<Vec<_>>(), &z),
        1e-9,
    );
}

#[test]
fn units_and_order_do_not_matter() {
    let (mut x, mut y, z) = hill(&mut Random(3), 25, 31);
    let plain = fit_surface_dierckx([&x, &y], &z, SIGMA, 3, 775.0, &Default::default()).unwrap();
    x.reverse();
    y.reverse();
    let z: Vec<f64> = z.iter().rev().map(|z| z * 1e200).collect();
    let large =
        fit_surface_dierckx([&x, &y], &z, SIGMA * 1e200, 3, 775.0, &Default::default()).unwrap();
    let coefficients: Vec<f64> = large.coefficients().iter().map(|c| c / 1e200).collect();
    assert_all_near(&coefficients, plain.coefficients(), 1e-9);
}

#[test]
fn tied_lines_meet_s_or_report_their_floor() {
    let mut random = Random(5);
    for degree in 1..=5 {
        let (mut x, y, z) = hill(&mut random, 24, 17);
        (x[5], x[6], x[23]) = (x[4], x[4], x[22]);
        let mean = |i: usize| {
            let tied: Vec<_> = (0..24).filter(|&row| x[row] == x[i / 17]).collect();
            tied.iter().map(|row| z[row * 17 + i % 17]).sum::<f64>() / tied.len() as f64
        };
        let means: Vec<f64> = (0..z.len()).map(mean).collect();
        let sum = |f: &[f64]| f.iter().zip(&z).map(|(a, b)| ((a - b) / SIGMA).powi(2)).sum::<f64>();
        let fit = |s| fit_surface_dierckx([&x, &y], &z, SIGMA, degree, s, &Default::default());
        let s = sum(&means) + 300.0;
        assert_near(sum(&on_grid(&fit(s).unwrap(), &x, &y)), s, 0.001 * s);
        for s in [0.0, sum(&means) / 2.0] {
            let closest = fit(s).unwrap();
            assert_all_near(&on_grid(&closest, &x, &y), &means, 1e-9);
            assert!(closest.shortfall().unwrap().message().contains("out of reach"));
        }
    }
}
