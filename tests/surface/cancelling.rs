//! A cancel waits for no more than a few solves, whenever it comes.

use crate::common::*;
use crate::searches::Method;
use crate::work::{allocated, measured};
use crate::{points, shortfall};
use shinai::surface::*;
use shinai::{Progress, ShortfallKind};
use std::cell::Cell;

#[test]
fn every_search_asks_between_solves_and_ends_with_one() {
    let mut random = Random(32);
    let [x, y] = [(); 2].map(|()| (0..1000).map(|_| random.uniform()).collect::<Vec<_>>());
    let front = |(x, y): (&f64, &f64)| (8.0 * (x - 0.3 - 0.4 * y * y)).tanh();
    let z: Vec<f64> = x.iter().zip(&y).map(front).map(|z| z + 0.01 * random.gaussian()).collect();
    let data = points(&x, &y, &z, Some(&[0.01; 1000]));
    let knots = &linspace(0.0, 1.0, 12)[1..11];
    let (_, solve) = measured(|| fit_with_knots(&data, [3, 3], [knots; 2], &Default::default()));
    let free: Method = |data, degrees, options| fit_free_knots(data, degrees, [10, 10], options);
    for (i, search) in [fit, fit_by_insertion, fit_curved, free].into_iter().enumerate() {
        for calls in [1, 5, 20, 150, 600] {
            let (left, last, longest) = (Cell::new(calls), Cell::new(allocated()), Cell::new(0));
            let lap = || longest.set(longest.get().max(allocated() - last.replace(allocated())));
            let callback = |_| {
                lap();
                left.set(left.get() - 1);
                left.get() == 0
            };
            let options =
                SurfaceOptions { progress: Progress::new(&callback), ..Default::default() };
            let surface = search(&data, [3, 3], &options).unwrap();
            lap();
            assert_eq!(shortfall(&surface) == Some(ShortfallKind::Cancelled), left.get() == 0);
            assert!(longest.get() <= 2 * solve, "search {i}, call {calls}: {longest:?}, {solve}");
        }
    }
}
