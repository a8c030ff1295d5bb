use crate::common::{Random, assert_refused};
use crate::measures::*;
use crate::shapes::*;
use shinai::patch::fit_cloud;
use shinai::spline::surface::Surface;
use shinai::{ErrorKind, ShortfallKind};

#[track_caller]
fn fitted(points: &[f64], tolerance: f64) -> Surface {
    let surface = fit_cloud(points, 3, tolerance, &Default::default()).unwrap();
    assert_holds(&surface, points, tolerance);
    surface
}

/// Points of a shape that keep clear of its outline, which a random cloud only comes near.
fn inner(shape: fn(f64, f64) -> Point) -> Vec<f64> {
    cloud(|u, v| shape(0.05 + 0.9 * u, 0.05 + 0.9 * v), 200)
}

#[test]
fn a_noisy_shell_takes_few_control_points() {
    let surface = fitted(&noisy(cloud(shell, 5000), 0.01), 0.06);
    println!("shell: {:?}, {}", surface.basis_counts(), surface.report().largest_deviation);
    assert!(surface.coefficient_count() <= 60);
    places_within(&surface, &inner(shell), 0.06);
}

#[test]
fn any_outline_will_do_and_a_hole_is_spanned() {
    let outlines: [fn(f64, f64) -> bool; 3] = [
        |u, v| (u - 0.5).hypot(v - 0.5) < 0.5,
        |u, v| u < 0.5 || v < 0.5,
        |u, v| (u - 0.5).hypot(v - 0.5) > 0.25,
    ];
    let surfaces =
        outlines.map(|outline| fitted(&noisy(cloud_within(shell, 1500, outline), 0.01), 0.06));
    assert!(surfaces.iter().all(|surface| surface.coefficient_count() <= 60));
    places_within(&surfaces[2], &inner(shell), 0.3);
}

#[test]
fn sheets_that_are_no_height_field_are_unrolled() {
    fitted(&cloud(|u, v| shell(1.6 * u, v), 1500), 0.05);
    fitted(&cloud(|u, v| sphere(u, (1.0 - 1.3 * v).acos() / std::f64::consts::PI), 1500), 0.05);
    let roll = |u: f64, v: f64| {
        [(1.0 + 3.0 * u) * (10.0 * u).cos(), (1.0 + 3.0 * u) * (10.0 * u).sin(), 5.0 * v]
    };
    fitted(&cloud(roll, 2000), 0.01);
}

#[test]
fn scan_lines_planes_and_a_few_points_are_patches() {
    places_within(&fitted(&grid(shell, [150, 12]), 0.02), &inner(shell), 0.05);
    assert_eq!(fitted(&cloud(plane, 300), 1e-6).basis_counts(), [4, 4]);
    for count in [3, 10, 30, 100] {
        fitted(&cloud(|u, v| shell(0.6 * u, v), count), 0.01);
    }
    let far: Vec<f64> = cloud(shell, 300).into_iter().map(|x| 1e-3 * x + 1e5).collect();
    fitted(&far, 2e-5);
}

#[test]
fn a_tube_is_closed_in_the_direction_that_is_asked() {
    let points = cloud(pipe, 2000);
    for d in 0..2 {
        let surface = fit_cloud(&points, 3, 0.1, &closed([d == 0, d == 1])).unwrap();
        assert_holds(&surface, &points, 0.1);
        assert_seamless(&surface, d);
    }
}

#[test]
fn noise_beyond_the_tolerance_is_reported_and_not_followed() {
    let surface = fit_cloud(&noisy(cloud(shell, 2000), 0.1), 3, 0.06, &Default::default()).unwrap();
    let shortfall = surface.shortfall().unwrap();
    assert!(
        shortfall.kind() == ShortfallKind::TargetNotReached
            && shortfall.message().contains("scatter by 0.")
    );
    assert!(surface.coefficient_count() <= 60);
    places_within(&surface, &inner(shell), 0.2);
}

#[test]
fn the_noise_of_a_small_cloud_is_not_followed_either() {
    let surface = fit_cloud(&noisy(cloud(shell, 300), 0.1), 3, 0.03, &Default::default()).unwrap();
    assert!(surface.shortfall().unwrap().message().contains("scatter by 0."));
    assert!(surface.coefficient_count() <= 150);
}

#[test]
fn a_narrow_strip_and_a_short_tube_of_few_points_are_patches() {
    fitted(&cloud(|u, v| [200.0 * u, 2.0 * v, 5.0 * (6.0 * u).sin()], 600), 0.05);
    let band = |u: f64, v: f64| {
        let (sin, cos) = (std::f64::consts::TAU * u).sin_cos();
        [20.0 * cos, 20.0 * sin, 15.0 * v]
    };
    let points = &grid(band, [31, 10])[..900];
    assert_holds(&fit_cloud(points, 3, 0.1, &closed([true, false])).unwrap(), points, 0.1);
}

#[test]
fn what_is_no_single_patch_is_refused() {
    let sheets =
        |gap: f64| [cloud(plane, 1000), cloud(|u, v| plane(u, v).map(|x| x + gap), 999)].concat();
    let tee = [cloud(|u, v| [u, v, 0.0], 1400), cloud(|u, v| [0.5, v, 0.5 * u], 700)].concat();
    let cases = [
        (
            cloud(|u, v| sphere(u, (1.0 - 2.0 * v).acos() / std::f64::consts::PI), 2000),
            "as a sphere does",
        ),
        (sheets(60.0), "2 separate sheets"),
        (sheets(1.0), "two sheets"),
        (Random(1).values(6000), "fill a volume"),
        (cloud(|u, _| [u, 2.0 * u, u], 500), "along a line"),
        (cloud(|u, _| [u, 2.0 * u, u], 5), "along a line"),
        (cloud(|u, _| [(9.0 * u).cos(), (9.0 * u).sin(), 2.0 * u], 500), "or a curve"),
        (cloud(pipe, 2000), "set u_periodic"),
        (tee, "branch"),
    ];
    for (points, text) in cases {
        assert_refused(fit_cloud(&points, 3, 0.01, &Default::default()), ErrorKind::BadValue, text);
    }
    let points = cloud(shell, 1000);
    assert_refused(
        fit_cloud(&points, 3, 0.1, &closed([true, false])),
        ErrorKind::BadValue,
        "no tube",
    );
    assert_refused(
        fit_cloud(&points, 3, 0.1, &closed([true; 2])),
        ErrorKind::Unsupported,
        "only one direction",
    );
    assert_refused(
        fit_cloud(&points[..6], 3, 0.1, &closed([false; 2])),
        ErrorKind::TooFewPoints,
        "n = 2",
    );
}
