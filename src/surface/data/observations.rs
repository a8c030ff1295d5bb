//! Checked data as the solvers read it: a complete grid, or a cloud of points.

use super::sites::sorted_indices;
use crate::Result;
use crate::memory::{collected, copied};

/// Normal equations lose the light points beside one that weighs more than this many of them.
const HEAVIEST: f64 = 1e3;

/// The share of the points that weigh no more than a light one. A few strays do not set it.
const LIGHT_SHARE: f64 = 0.1;

/// Checked data, with values within [-1, 1] and weights of at most 1.
pub enum Observations {
    Grid(Grid),
    Cloud(Cloud),
}

impl Observations {
    /// The sites of one direction: of each row or column, or of each point.
    pub fn sites(&self, d: usize) -> &[f64] {
        match self {
            Self::Grid(grid) => &grid.sites[d],
            Self::Cloud(cloud) => &cloud.sites[d],
        }
    }

    pub fn site(&self, point: usize) -> [f64; 2] {
        match self {
            Self::Grid(Grid { sites: [x, y], .. }) => [x[point / y.len()], y[point % y.len()]],
            Self::Cloud(cloud) => cloud.site(point),
        }
    }

    pub fn values(&self) -> &[f64] {
        match self {
            Self::Grid(grid) => &grid.values,
            Self::Cloud(cloud) => &cloud.values,
        }
    }
}

/// Sorted sites, their weights, and `values[(i * ny + j) * dim + d]`.
pub struct Grid {
    pub sites: [Vec<f64>; 2],
    pub weights: [Vec<f64>; 2],
    pub values: Vec<f64>,
    pub dim: usize,
}

impl Grid {
    /// The weight of a cell, by its place in `values`.
    pub fn weight(&self, cell: usize) -> f64 {
        let ny = self.sites[1].len();
        self.weights[0][cell / ny] * self.weights[1][cell % ny]
    }

    /// The same data as scattered points.
    pub fn scattered(&self) -> Result<Cloud> {
        let ([x, y], cells) = (&self.sites, 0..self.values.len() / self.dim);
        let sites = [
            collected(cells.clone().map(|cell| x[cell / y.len()]))?,
            collected(cells.clone().map(|cell| y[cell % y.len()]))?,
        ];
        let (weights, values) =
            (collected(cells.map(|cell| self.weight(cell)))?, copied(&self.values)?);
        Ok(Cloud { sites, weights, values, dim: self.dim, ..Cloud::default() })
    }
}

/// Points in any order, their weights, and `values[i * dim + d]`.
#[derive(Default)]
pub struct Cloud {
    pub sites: [Vec<f64>; 2],
    pub weights: Vec<f64>,
    pub values: Vec<f64>,
    pub dim: usize,
    /// For quick fits: the points in order of x and in order of y, and the most that one weighs.
    pub sorted: [Vec<u32>; 2],
    pub heaviest: f64,
}

impl Cloud {
    #[inline(always)]
    pub fn site(&self, i: usize) -> [f64; 2] {
        [self.sites[0][i], self.sites[1][i]]
    }

    /// The weight that this share of the points do not exceed.
    fn weight_at(&self, share: f64) -> Result<f64> {
        let (mut weights, place) = (copied(&self.weights)?, share * self.weights.len() as f64);
        Ok(*weights.select_nth_unstable_by(place as usize, f64::total_cmp).1)
    }

    /// The weight of a light point, against which penalties are measured.
    pub fn light_weight(&self) -> Result<f64> {
        self.weight_at(LIGHT_SHARE)
    }

    /// About `count` of the points. Multiples of the golden ratio pick them, so that they are
    /// spread evenly over a grid too.
    pub fn sample(&self, count: usize) -> Result<Self> {
        const GOLDEN: f64 = 0.618_033_988_749_894_9;
        let share = count as f64 / self.weights.len() as f64;
        let pick = |all: &[f64], width: usize| {
            let points = all.chunks_exact(width).enumerate();
            let kept = points.filter(|&(i, _)| (i as f64 * GOLDEN).fract() < share);
            collected(kept.flat_map(|(_, point)| point.iter().copied()))
        };
        let sites = [pick(&self.sites[0], 1)?, pick(&self.sites[1], 1)?];
        let (weights, values) = (pick(&self.weights, 1)?, pick(&self.values, self.dim)?);
        Ok(Self { sites, weights, values, dim: self.dim, ..Self::default() })
    }

    /// Makes ready for quick fits.
    pub fn index(&mut self) -> Result<()> {
        for d in 0..2 {
            self.sorted[d] = sorted_indices(&self.sites[d], &|_| true)?;
        }
        self.heaviest = HEAVIEST * self.weight_at(0.5)?;
        Ok(())
    }
}
