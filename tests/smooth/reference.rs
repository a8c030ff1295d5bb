//! Known values on the titanium and motorcycle data.

use crate::common::{assert_all_near, assert_near, at, eval, reference_columns};
use crate::free;
use shinai::Data;
use shinai::smooth::{End, SmoothOptions, Smoothing, smooth};

#[test]
#[ignore = "needs the reference data"]
fn reference_titanium_to_s() {
    let columns = reference_columns("titanium.csv");
    let data = Data::function(&columns[0], &columns[1]).with_sigma(&[0.02; 49]);
    for (slopes, lambda, values) in [
        (None, 608314.32, [0.639152413, 0.695186159, 2.104402289, 0.606730057]),
        (Some([0.0, 0.0]), 606304.25, [0.636064245, 0.695188346, 2.104575151, 0.606062309]),
        (Some([0.002, -0.001]), 600442.32, [0.630692389, 0.695194785, 2.105080825, 0.603369527]),
    ] {
        let end =
            |i: usize| End { value: None, slope: slopes.as_ref().map(|slopes| &slopes[i..=i]) };
        let options = SmoothOptions { start: end(0), end: end(1), ..Default::default() };
        let curve = smooth(&data, Smoothing::ResidualSum(49.0), &options).unwrap();
        assert_near(curve.report().lambda, lambda, 0.01);
        assert_all_near(&eval(&curve, &[595.0, 800.0, 900.0, 1075.0], 0), &values, 1e-9);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn reference_titanium_to_a_tolerance() {
    let columns = reference_columns("titanium.csv");
    let data = Data::function(&columns[0], &columns[1]).with_sigma(&[0.02; 49]);
    let curve = free(&data, Smoothing::Tolerance(0.03));
    assert_near(curve.report().lambda, 113907.0, 0.5);
    assert_near(at(&curve, 900.0, 0), 2.15908, 5e-6);
}

#[test]
#[ignore = "needs the reference data"]
fn reference_motorcycle_by_cross_validation() {
    let columns = reference_columns("mcycle.csv");
    let report = free(&Data::function(&columns[0], &columns[1]), Smoothing::Automatic).report();
    assert_near(report.lambda, 18.625, 5e-4);
    assert_near(report.degrees_of_freedom, 12.253, 5e-4);
    assert_near(report.gcv, 565.484, 5e-4);
}
