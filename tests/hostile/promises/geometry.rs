//! The promises about one spline and another, or about a search on one.

use super::probe::Probe;
use super::{Promise, SHARE_OF_RANGE, distance, largest, rounding};

impl Probe<'_> {
    /// At every place it is within `tolerance` of the `original`.
    pub fn follows(&self, promise: Promise, original: &Probe, tolerance: f64) {
        let places = [self.samples(), original.samples()].concat();
        let limit = tolerance + original.rounding();
        let values = original.values(&places);
        if values.iter().all(|value| value.is_finite()) {
            let distances = self.distances_at(&places, &values);
            self.case.hold(promise, distances.into_iter().map(|distance| (distance, limit)));
        }
    }

    /// Each point is within `tolerance` of some place.
    pub fn passes(&self, promise: Promise, points: &[f64], tolerance: f64) {
        let limit = tolerance + rounding(largest(points), self.dim);
        self.case.hold(promise, self.distances_to(points).into_iter().map(|it| (it, limit)));
    }

    /// The points of a pinned edge lie on the surface, as far as a solve can place them.
    pub fn contains(&self, edge: &Probe) {
        let points = edge.values(&edge.samples());
        self.passes(
            Promise::PinnedEdge,
            &points,
            SHARE_OF_RANGE * largest(&points) + self.rounding(),
        );
    }

    /// One coordinate crosses each level within the rounding of its place.
    pub fn crosses(&self, coordinate: usize, levels: &[f64], places: &[f64]) {
        let [before, after] = self.beside(places, 0, 8.0).map(|places| self.values(&places));
        let allowance = self.rounding();
        let miss = |i: usize| {
            let [a, b] = [&before, &after].map(|values| values[i * self.dim + coordinate]);
            ((a.min(b) - levels[i]).max(levels[i] - a.max(b)), allowance)
        };
        self.case
            .hold(Promise::Inverse, (0..levels.len()).filter(|&i| !levels[i].is_nan()).map(miss));
    }

    /// The points in space at these places: a spline of one coordinate is its graph.
    fn in_space(&self, places: &[f64]) -> Vec<Vec<f64>> {
        let values = self.values(places);
        let pairs = places.chunks(self.domain.len()).zip(values.chunks(self.dim));
        pairs.map(|(x, y)| if self.dim == 1 { [x, y].concat() } else { y.to_vec() }).collect()
    }

    /// Each distance is that of its place, to the rounding of the place, and no sample is closer.
    pub fn is_closest(&self, points: &[f64], places: &[f64], distances: &[f64]) {
        let (samples, found) = (self.in_space(&self.samples()), self.in_space(places));
        let beside = (0..self.domain.len())
            .flat_map(|axis| [0.5, 1.0, 4.0].map(|roundings| self.beside(places, axis, roundings)))
            .flatten();
        let beside: Vec<_> = beside.map(|places| self.in_space(&places)).collect();
        let (width, of_spline) = (found[0].len(), self.rounding());
        let figures = distances.iter().zip(points.chunks(width)).enumerate().flat_map(
            |(i, (&stated, point))| {
                let doubt: f64 = beside.iter().map(|other| distance(&other[i], &found[i])).sum();
                let size = largest(point).max(largest(&found[i]));
                let allowance = doubt + of_spline + rounding(size, width) + SHARE_OF_RANGE * stated;
                let own = distance(&found[i], point);
                let least =
                    samples.iter().map(|sample| distance(sample, point)).fold(own, f64::min);
                let place = &places[i * self.domain.len()..][..self.domain.len()];
                let is_between_doubles = own > stated + allowance && self.is_unresolved(place);
                let of_place = (!is_between_doubles).then_some((own, stated + allowance));
                of_place.into_iter().chain([(stated, least + allowance)])
            },
        );
        self.case.hold(Promise::ClosestPoint, figures);
    }
}
