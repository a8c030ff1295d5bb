//! The caller's grid or points: checked, weighted and scaled, once for every surface method.

pub(super) mod observations;
pub(super) mod periodic;
pub(super) mod sites;

use crate::Result;
use crate::error::Number;
use crate::limits::{array_len, check_dim, check_finite, check_len, check_positive, first_beyond};
use crate::linalg::scale::{extent, largest_magnitude, unit_scale};
use crate::memory::{TryGrow, collected, reserved, zeros};
use crate::spline::surface::NAMES;
use observations::{Cloud, Grid, Observations};
use sites::sorted_indices;

/// The least weight, whose square is still a normal number.
const LEAST_WEIGHT: f64 = 1e-140;

/// Values on a grid whose sites may come in any order. The standard error of a cell is the
/// product of all the factors that are given; an infinite one leaves the cell out.
#[derive(Clone, Copy, Debug)]
pub struct GridData<'a> {
    /// The sites of x and of y.
    pub sites: [&'a [f64]; 2],
    /// The values: `z[(i * ny + j) * dim + d]`.
    pub z: &'a [f64],
    /// The coordinates of a value.
    pub dim: usize,
    /// The factor that all cells share.
    pub sigma: f64,
    /// A factor for each x, and one for each y.
    pub site_sigma: [Option<&'a [f64]>; 2],
    /// A factor for each cell.
    pub cell_sigma: Option<&'a [f64]>,
    /// Not 0 for each cell to leave out.
    pub mask: Option<&'a [u8]>,
}

impl<'a> GridData<'a> {
    /// One value in each cell, all with the same standard error.
    pub fn new(x: &'a [f64], y: &'a [f64], z: &'a [f64], sigma: f64) -> Self {
        let (site_sigma, cell_sigma, mask) = Default::default();
        Self { sites: [x, y], z, dim: 1, sigma, site_sigma, cell_sigma, mask }
    }
}

/// Values at points in any order.
#[derive(Clone, Copy, Debug)]
pub struct ScatteredData<'a> {
    /// The x and the y of each point.
    pub sites: [&'a [f64]; 2],
    /// The values: `z[i * dim + d]`.
    pub z: &'a [f64],
    /// The coordinates of a value.
    pub dim: usize,
    /// The standard errors. An infinite one leaves its point out.
    pub sigma: Option<&'a [f64]>,
    /// Not 0 for each point to leave out.
    pub mask: Option<&'a [u8]>,
}

/// What a surface is fitted to.
#[derive(Clone, Copy, Debug)]
pub enum SurfaceData<'a> {
    /// A grid.
    Grid(GridData<'a>),
    /// Scattered points.
    Scattered(ScatteredData<'a>),
}

/// From scaled values and weights back to the caller's.
pub(super) struct Scaling {
    /// For each coordinate, what was subtracted.
    pub offsets: Vec<f64>,
    /// What the values were then multiplied by.
    pub factor: f64,
    /// The largest range of a scaled coordinate.
    pub range: f64,
    /// A weighted residual of one standard error.
    pub unit: f64,
}

impl Scaling {
    /// The largest offset, in scaled units.
    pub fn largest_offset(&self) -> f64 {
        largest_magnitude(&self.offsets) * self.factor
    }

    fn apply(values: &mut [f64], dim: usize, least_sigma: f64) -> Result<Self> {
        let (mut offsets, mut reach) = (zeros(dim)?, 0.0f64);
        for (d, offset) in offsets.iter_mut().enumerate() {
            let (low, high) = extent(values[d..].iter().step_by(dim).copied());
            *offset = low.midpoint(high);
            reach = reach.max(high - *offset).max(*offset - low);
        }
        let factor = unit_scale(reach);
        for point in values.chunks_exact_mut(dim) {
            point.iter_mut().zip(&offsets).for_each(|(z, offset)| *z = (*z - offset) * factor);
        }
        let unit = (least_sigma * factor).clamp(f64::MIN_POSITIVE, f64::MAX);
        Ok(Self {
            offsets,
            factor,
            range: if reach > 0.0 { 2.0 * (reach * factor) } else { 1.0 },
            unit,
        })
    }
}

fn check_sigma(name: &str, sigma: Option<&[f64]>, len: usize) -> Result<()> {
    let Some(sigma) = sigma else { return Ok(()) };
    check_len(name, sigma.len(), len)?;
    let Some(i) = sigma.iter().position(|&s| s.is_nan() || s <= 0.0) else { return Ok(()) };
    ensure!(!sigma[i].is_nan(), NotFinite, "{name}[{i}] = NaN is not a number");
    Err(error!(BadValue, "{name}[{i}] = {} is not positive", Number(sigma[i])))
}

/// Turns standard errors into weights of at most 1, and returns the least error.
fn into_weights(sigma: &mut [f64]) -> f64 {
    let least = sigma.iter().copied().fold(f64::MAX, f64::min);
    sigma.iter_mut().for_each(|sigma| *sigma = (least / *sigma).max(LEAST_WEIGHT));
    least
}

fn is_left_out(sigma: Option<&[f64]>, mask: Option<&[u8]>, i: usize) -> bool {
    sigma.and_then(|sigma| sigma.get(i)).is_some_and(|sigma| sigma.is_infinite())
        || mask.and_then(|mask| mask.get(i)).is_some_and(|&mask| mask != 0)
}

/// The checked data, the rectangle that they span, and their scaling.
pub(super) type Prepared = (Observations, [(f64, f64); 2], Scaling);

impl GridData<'_> {
    /// Checks everything, and says whether single cells are left out or have their own errors.
    pub(super) fn check(&self) -> Result<bool> {
        let ([nx, ny], dim) = (self.sites.map(<[f64]>::len), self.dim);
        check_dim(dim)?;
        ensure!(nx > 0 && ny > 0, TooFewPoints, "nx = {nx} and ny = {ny}: the grid is empty");
        check_len("z", self.z.len(), array_len("nx", nx, array_len("ny", ny, dim)?)?)?;
        check_positive("sigma", self.sigma)?;
        check_finite("x", self.sites[0])?;
        check_finite("y", self.sites[1])?;
        check_sigma("x_sigma", self.site_sigma[0], nx)?;
        check_sigma("y_sigma", self.site_sigma[1], ny)?;
        check_sigma("cell_sigma", self.cell_sigma, nx * ny)?;
        check_len("mask", self.mask.map_or(nx * ny, <[u8]>::len), nx * ny)?;
        for at in first_beyond(self.z, f64::MAX).map_or(0..0, |first| first..self.z.len()) {
            let (i, j) = (at / dim / ny, at / dim % ny);
            ensure!(
                self.z[at].is_finite()
                    || is_left_out(self.cell_sigma, self.mask, at / dim)
                    || is_left_out(self.site_sigma[0], None, i)
                    || is_left_out(self.site_sigma[1], None, j),
                NotFinite,
                "z[{at}] = {} is not finite, in cell ({i}, {j}) at x[{i}] = {}, y[{j}] = {}: \
                 mask the cell to leave it out",
                Number(self.z[at]),
                Number(self.sites[0][i]),
                Number(self.sites[1][j])
            );
        }
        Ok(self.cell_sigma.is_some() || self.mask.is_some_and(|mask| mask.iter().any(|&m| m != 0)))
    }

    fn prepare(&self) -> Result<Prepared> {
        let (is_irregular, dim, ny) = (self.check()?, self.dim, self.sites[1].len());
        let mut order: [Vec<u32>; 2] = Default::default();
        let [mut sites, mut weights]: [[Vec<f64>; 2]; 2] = Default::default();
        let mut least = self.sigma;
        for d in 0..2 {
            let sigma = self.site_sigma[d];
            order[d] = sorted_indices(self.sites[d], &|i| !is_left_out(sigma, None, i))?;
            ensure!(!order[d].is_empty(), TooFewPoints, "every {}_sigma is infinite", NAMES[d]);
            sites[d] = collected(order[d].iter().map(|&i| self.sites[d][i as usize]))?;
            weights[d] = collected(order[d].iter().map(|&i| sigma.map_or(1.0, |s| s[i as usize])))?;
            least *= into_weights(&mut weights[d]);
        }
        let domain = [0, 1].map(|d| extent(sites[d].iter().copied()));
        let mut values = reserved(order[0].len() * order[1].len() * dim)?;
        let mut cloud = Cloud { dim, ..Cloud::default() };
        for (row, &i) in order[0].iter().enumerate() {
            for (column, &j) in order[1].iter().enumerate() {
                let cell = i as usize * ny + j as usize;
                if is_irregular {
                    if is_left_out(self.cell_sigma, self.mask, cell) {
                        continue;
                    }
                    let own = self.cell_sigma.map_or(1.0, |sigma| sigma[cell]);
                    cloud
                        .weights
                        .try_push((own / weights[0][row] / weights[1][column]).min(f64::MAX))?;
                    cloud.sites[0].try_push(sites[0][row])?;
                    cloud.sites[1].try_push(sites[1][column])?;
                }
                values.try_extend(self.z[cell * dim..][..dim].iter().copied())?;
            }
        }
        ensure!(!values.is_empty(), TooFewPoints, "every cell is left out");
        least *= if is_irregular { into_weights(&mut cloud.weights) } else { 1.0 };
        let scaling = Scaling::apply(&mut values, dim, least)?;
        let observations = match is_irregular {
            true => Observations::Cloud(Cloud { values, ..cloud }),
            false => Observations::Grid(Grid { sites, weights, values, dim }),
        };
        Ok((observations, domain, scaling))
    }
}

impl ScatteredData<'_> {
    /// Whether its mask or an infinite sigma leaves a point out.
    pub(crate) fn leaves_out(&self, i: usize) -> bool {
        is_left_out(self.sigma, self.mask, i)
    }

    fn prepare(&self) -> Result<Prepared> {
        let (n, dim) = (self.sites[0].len(), self.dim);
        check_dim(dim)?;
        ensure!(n > 0, TooFewPoints, "n = 0: there are no points");
        check_len("y", self.sites[1].len(), n)?;
        check_len("z", self.z.len(), array_len("n", n, dim)?)?;
        check_sigma("sigma", self.sigma, n)?;
        check_len("mask", self.mask.map_or(n, <[u8]>::len), n)?;
        let pick = |name: &str, all: &[f64], width: usize| {
            let mut kept = reserved(all.len())?;
            for i in (0..n).filter(|&i| !self.leaves_out(i)) {
                for at in i * width..(i + 1) * width {
                    let value = all[at];
                    ensure!(value.is_finite(), NotFinite, "{name}[{at}] = {value} is not finite");
                    kept.try_push(value)?;
                }
            }
            Ok(kept)
        };
        let sites = [pick("x", self.sites[0], 1)?, pick("y", self.sites[1], 1)?];
        ensure!(!sites[0].is_empty(), TooFewPoints, "every point is left out");
        let mut weights = match self.sigma {
            Some(sigma) => pick("sigma", sigma, 1)?,
            None => crate::memory::filled(sites[0].len(), 1.0)?,
        };
        let mut values = pick("z", self.z, dim)?;
        let scaling = Scaling::apply(&mut values, dim, into_weights(&mut weights))?;
        let domain = [0, 1].map(|d| extent(sites[d].iter().copied()));
        let cloud = Cloud { sites, weights, values, dim, ..Cloud::default() };
        Ok((Observations::Cloud(cloud), domain, scaling))
    }
}

impl SurfaceData<'_> {
    pub(super) fn prepare(&self) -> Result<Prepared> {
        match self {
            Self::Grid(grid) => grid.prepare(),
            Self::Scattered(points) => points.prepare(),
        }
    }
}
