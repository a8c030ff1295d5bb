//! The effort of a search's fits and models. A unit is about a nanosecond.

use crate::surface::data::observations::Observations;
use crate::surface::grid::model::BLOCK;
use crate::surface::layout::BandLayout;
use crate::surface::lines::{LineSet, Lines, control_points, is_curved, own_axis};
use crate::surface::problem::SurfaceProblem;

/// On a grid, the effort at each site of a product of B-splines, and of a line's probe.
const PER_PRODUCT: f64 = 20.0;
const PER_PROBE: f64 = 10.0;

/// The products that a unit pays for: in a band, at scattered points, and there by curved lines.
const BAND_RATE: f64 = 12.0;
const POINT_RATE: f64 = 6.0;
const BENDING_RATE: f64 = 3.5;

/// At a point, a coordinate costs as much as this many more products of B-splines.
const PER_COORDINATE: f64 = 8.0;

#[derive(Clone, Copy)]
pub struct Costs {
    points: f64,
    dim: f64,
    /// The products of B-splines that live at a point.
    products: f64,
    /// The distinct sites of each direction, if the data are a grid.
    grid: Option<[usize; 2]>,
}

impl Costs {
    pub fn new(problem: &SurfaceProblem, sites: &[Vec<f64>; 2]) -> Self {
        let is_grid = matches!(problem.data, Observations::Grid(_));
        Self {
            points: problem.count() as f64,
            dim: problem.dim() as f64,
            products: problem.degrees.iter().map(|degree| degree + 1).product::<usize>() as f64,
            grid: is_grid.then(|| sites.each_ref().map(Vec::len)),
        }
    }

    /// One quick fit.
    pub fn of_fit(self, lines: &Lines) -> f64 {
        if let Some([x, y]) = self.grid {
            let along_sites = (x + y) as f64 * self.products * PER_PRODUCT;
            return self.points * self.dim * self.products.sqrt() + along_sites;
        }
        let layout = BandLayout::new(lines);
        let width = layout.width as f64;
        self.of_pass() + layout.size() as f64 * width * (width / BAND_RATE + self.dim)
    }

    /// The part of a quick fit that scattered points take on any lines.
    pub fn of_pass(self) -> f64 {
        self.points * self.products * (self.products + PER_COORDINATE * self.dim) / POINT_RATE
    }

    /// The part of a line model that grows with the number of lines.
    pub fn of_model(self, lines: &Lines) -> f64 {
        if let Some(sites) = self.grid {
            let probes = |d: usize| sites[d] * lines[d].line_count().min(2 * BLOCK);
            return PER_PROBE * (probes(0) + probes(1)) as f64;
        }
        let moved = (control_points(&lines[0]).len() + control_points(&lines[1]).len()) as f64;
        let layout = BandLayout::new(lines);
        moved * (layout.size() as f64 * self.dim) * (layout.width as f64 + moved) / BAND_RATE
    }

    /// The products, at every point, of the derivatives by curved lines.
    pub fn of_bending(self, lines: &Lines) -> f64 {
        let near = |l: &LineSet| l.line_count().min(2 * l.degree) * (own_axis(l).degree + 1);
        let moved = lines.iter().filter(|lines| is_curved(lines)).map(near).sum::<usize>() as f64;
        self.points * self.dim * moved * (self.products + moved / 2.0) / BENDING_RATE
    }
}
