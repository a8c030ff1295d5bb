//! Saved rational splines in which a word is forged, under a true checksum.

use crate::common::*;
use crate::shapes::*;
use shinai::Curve;
use shinai::spline::surface::Surface;

fn forgeries(sound: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let reals = [1e308, -1.0, 1e-320, f64::INFINITY, 1e-11, 3.0].map(f64::to_bits);
    let words = [0, 1, 2, 6, 12, 64, u64::MAX].into_iter().chain(reals);
    words.flat_map(move |word| {
        (0..sound.len() / 8 - 1).map(move |i| {
            let mut bytes = sound.to_vec();
            bytes[8 * i..][..8].copy_from_slice(&word.to_le_bytes());
            reseal(&mut bytes);
            bytes
        })
    })
}

#[test]
fn whatever_loads_can_be_evaluated_and_searched() {
    let sound = circle(50.0).save().unwrap();
    let curves: Vec<_> = forgeries(&sound).filter_map(|bytes| Curve::load(&bytes).ok()).collect();
    let sound = cone(3.0, 2.0).save().unwrap();
    let surfaces: Vec<_> =
        forgeries(&sound).filter_map(|bytes| Surface::load(&bytes).ok()).collect();
    assert!(curves.len() > 100 && surfaces.len() > 100);
    for curve in curves {
        let found = curve.closest(&[1.0, 2.0]).unwrap()[0];
        assert!(found.distance >= 0.0 && eval(&curve, &[found.x], 0)[0].is_finite());
    }
    for surface in surfaces {
        let found = surface.closest(&[1.0, 2.0, 3.0]).unwrap()[0];
        assert!(found.distance >= 0.0 && surface.value(found.x, found.y).is_finite());
    }
}
