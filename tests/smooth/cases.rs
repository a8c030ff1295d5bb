//! Seeded random problems with every kind of end.

use crate::common::Random;
use crate::dense::{Dense, Ends};
use shinai::data::Closure;
use shinai::smooth::{End, SmoothOptions, Smoothing, smooth_of_degree};
use shinai::{Curve, Data};

/// Four bits say which values and slopes are given; the last kind is periodic.
pub const KINDS: std::ops::RangeInclusive<usize> = 0..=PERIODIC;
pub const PERIODIC: usize = 16;

pub struct Case {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub sigma: Vec<f64>,
    pub dim: usize,
    pub kind: usize,
    pub degree: usize,
    /// The start's value and slope, then the end's.
    pub given: [Vec<f64>; 4],
}

impl Case {
    /// Unsorted sites in [0, 3), about one in `tie_every` tied, with sigmas up to `decades` from 0.1.
    pub fn new(
        random: &mut Random,
        n: usize,
        dim: usize,
        kind: usize,
        tie_every: usize,
        decades: f64,
    ) -> Self {
        let mut x: Vec<f64> = (0..n).map(|_| random.between(0.0, 3.0)).collect();
        x[0] = 0.0;
        for i in 3..n {
            if random.below(tie_every) == 0 {
                x[i] = x[random.below(i)];
            }
        }
        let signal = |i: usize| (2.1 * x[i / dim] + (i % dim) as f64).sin();
        let y = (0..n * dim).map(|i| signal(i) + 0.1 * random.gaussian()).collect();
        let sigma = (0..n).map(|_| 0.1 * 10f64.powf(random.between(-decades, decades))).collect();
        Self { x, y, sigma, dim, kind, degree: 3, given: [(); 4].map(|()| random.values(dim)) }
    }

    pub fn data(&self) -> Data<'_> {
        Data { x: Some(&self.x), y: &self.y, dim: self.dim, sigma: Some(&self.sigma) }
    }

    fn given(&self, bit: usize) -> Option<&[f64]> {
        (self.kind >> bit & 1 == 1).then_some(&self.given[bit])
    }

    pub fn options(&self) -> SmoothOptions<'_> {
        SmoothOptions {
            start: End { value: self.given(0), slope: self.given(1) },
            end: End { value: self.given(2), slope: self.given(3) },
            closure: if self.kind == PERIODIC { Closure::Period(3.0) } else { Closure::Open },
            ..Default::default()
        }
    }

    pub fn smooth(&self, smoothing: Smoothing) -> Curve {
        smooth_of_degree(&self.data(), self.degree, smoothing, &self.options()).unwrap()
    }

    pub fn dense(&self, lambda: f64, d: usize) -> Dense {
        let given = |bit: usize| self.given(bit).map(|given| given[d]);
        let ends = match self.kind {
            PERIODIC => Ends::Periodic(3.0),
            _ => Ends::Open([[given(0), given(1)], [given(2), given(3)]]),
        };
        Dense::of_degree(
            self.degree,
            &self.x,
            &self.coordinate(&self.y, d),
            &self.sigma,
            lambda,
            ends,
        )
    }

    pub fn coordinate(&self, points: &[f64], d: usize) -> Vec<f64> {
        points.iter().skip(d).step_by(self.dim).copied().collect()
    }
}
