//! The products of a panel's features with each other, summed over its points.
//!
//! The features are turned so that a vector holds eight of them at one point. Sums then need no
//! additions across a vector, which would take most of the time where cells hold few points.

use crate::Result;
use crate::memory::filled;
use crate::simd::{LANES, Lanes, Simd};

/// The blocks of points whose products are summed at once.
pub(super) const PANEL: usize = 16;

pub(super) struct Products {
    /// For each group of eight features, their values at each point.
    groups: Vec<[[f64; LANES]; PANEL * LANES]>,
    points: usize,
    /// The products of one group's features with those of every group up to it, a row for each.
    rows: Vec<[f64; LANES]>,
    /// The group that `rows` belongs to.
    summed: Option<usize>,
}

impl Products {
    pub fn new(features: usize) -> Result<Self> {
        let count = features.div_ceil(LANES);
        let groups = filled(count, [[0.0; LANES]; PANEL * LANES])?;
        Ok(Self { groups, points: 0, rows: filled(count * LANES, [0.0; LANES])?, summed: None })
    }

    /// Takes the first `blocks` blocks of these features.
    #[inline(always)]
    pub fn load<S: Simd>(&mut self, simd: S, features: &[[S::Vector; PANEL]], blocks: usize) {
        (self.points, self.summed) = (blocks * LANES, None);
        for (group, features) in self.groups.iter_mut().zip(features.chunks(LANES)) {
            for (block, points) in group.chunks_exact_mut(LANES).take(blocks).enumerate() {
                let mut values = [[0.0; LANES]; LANES];
                for (values, feature) in values.iter_mut().zip(features) {
                    *values = feature[block].to_array();
                }
                let turned = simd.transpose(values.each_ref());
                for lane in 0..LANES {
                    points[lane] = turned[lane].to_array();
                }
            }
        }
    }

    /// The products of a feature with each one up to itself. Features are best taken in order.
    #[inline(always)]
    pub fn row<S: Simd>(&mut self, simd: S, feature: usize) -> &[f64] {
        let (group, stride) = (feature / LANES, self.groups.len());
        if self.summed.replace(group) != Some(group) {
            for other in 0..=group {
                let mut sums = [simd.splat(0.0); LANES];
                let own = &self.groups[group][..self.points];
                for (own, others) in own.iter().zip(&self.groups[other]) {
                    let others = simd.load(others);
                    for lane in 0..LANES {
                        sums[lane] = simd.splat(own[lane]).mul_add(others, sums[lane]);
                    }
                }
                for lane in 0..LANES {
                    self.rows[lane * stride + other] = sums[lane].to_array();
                }
            }
        }
        &self.rows[feature % LANES * stride..].as_flattened()[..=feature]
    }
}
