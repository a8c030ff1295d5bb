//! The forms for kernels, read back as a kernel defines them.

use crate::common::*;
use crate::shapes::*;
use shinai::spline::KernelAxis;
use shinai::spline::surface::Direction;
use shinai::{ErrorKind, Extrapolation};

/// The B-spline of each pole at `x`, which is short of the domain's end.
fn basis(axis: &KernelAxis, x: f64) -> Vec<f64> {
    let KernelAxis { degree, pole_count, ref knots, ref multiplicities, .. } = *axis;
    let repeats = knots.iter().zip(multiplicities);
    let mut flat: Vec<f64> = repeats.flat_map(|(&t, &m)| std::iter::repeat_n(t, m)).collect();
    let (period, outer) = (knots[knots.len() - 1] - knots[0], degree + 1 - multiplicities[0]);
    assert_eq!((flat.len(), outer > 0), (pole_count + multiplicities[0], axis.is_periodic));
    assert!(outer <= pole_count, "a kernel continues the knots by one period at most");
    for _ in 0..outer {
        flat.insert(0, flat[pole_count - 1] - period);
        flat.push(flat[flat.len() - pole_count] + period);
    }
    let mut values = vec![0.0; pole_count];
    (0..flat.len() - degree - 1)
        .for_each(|i| values[i % pole_count] += slow_basis(&flat, degree, i, x, 0));
    values
}

#[test]
fn a_kernel_gets_the_same_surface_with_its_smoothest_seam() {
    let mut random = Random(1);
    for surface in assorted(2, 60) {
        let wraps = surface.extrapolation()[0] == Extrapolation::Wrap && surface.dim() == 3;
        for surface in [surface.insert_knots(Direction::X, &[0.5]).unwrap(), surface] {
            let form = surface.kernel_form().unwrap();
            assert_eq!(form.axes.each_ref().map(|axis| axis.is_periodic), [wraps, false]);
            assert!(!wraps || form.axes[0].multiplicities[0] == 1);
            let (x, y) = (random.uniform(), random.uniform());
            let (bx, by) = (basis(&form.axes[0], x), basis(&form.axes[1], y));
            let weights = form.weights.unwrap_or(vec![1.0; bx.len() * by.len()]);
            let theirs = slow_mean(&form.poles, &weights, |i| bx[i / by.len()] * by[i % by.len()]);
            let ours = [vec![x, y], point(&surface, x, y, [0, 0])].concat();
            assert_all_near(&theirs, &ours[ours.len() - 3..], 1e-11);
        }
    }
}

#[test]
fn a_circle_comes_back_as_it_was_given() {
    let circle = circle(50.0);
    let (form, parts) = (circle.kernel_form().unwrap(), circle.nurbs().unwrap());
    assert!(form.axes[0].is_periodic && form.axes[0].multiplicities == [2; 5]);
    assert_eq!(form.poles, parts.coefficients[..16]);
    assert_eq!(form.weights.unwrap(), parts.weights.unwrap()[..8]);
    let open = circle.trim(0.0, 0.6).unwrap().with_extrapolation(Extrapolation::Wrap);
    assert!(!open.kernel_form().unwrap().axes[0].is_periodic);
    let broken = circle.insert_knots(&[0.1; 3]).unwrap().kernel_form().unwrap();
    assert_eq!(broken.axes[0].multiplicities, [2; 6]);
}

#[test]
fn what_kernels_refuse_is_named() {
    let refused = |curve: shinai::Curve, text| {
        assert_refused(curve.kernel_form(), ErrorKind::Unsupported, text)
    };
    refused(circle(1.0).elevate(26).unwrap(), "degree 26");
    refused(circle(1.0).insert_knots(&[0.3, 0.3f64.next_up()]).unwrap(), "cannot tell apart");
    refused(
        nurbs(1, 1, &[0.0, 0.0, 1.0, 1.0, 2.0, 2.0], &[0.0, 1.0, 2.0, 3.0], &[1.0; 4]),
        "jump at the knot 1",
    );
    refused(random_curve(&mut Random(1), 2, 4), "dim = 4");
}
