//! Scattered points with one coordinate, checked and scaled for the methods of other layers.

use super::data::observations::Observations;
use super::data::{ScatteredData, SurfaceData};
use super::options::SurfaceOptions;
use super::problem::SurfaceProblem;
use crate::Result;

/// The points that count, with values within [-1, 1] and weights of at most 1.
pub(crate) struct ScaledPoints {
    pub sites: [Vec<f64>; 2],
    pub weights: Vec<f64>,
    /// The caller's, less `offset` and then times `factor`.
    pub values: Vec<f64>,
    pub offset: f64,
    pub factor: f64,
    /// A weighted residual of one standard error.
    pub unit: f64,
    pub domain: [(f64, f64); 2],
}

impl ScaledPoints {
    /// Without a `domain`, it is the least rectangle that holds the points.
    pub fn new(data: &ScatteredData, domain: Option<[(f64, f64); 2]>) -> Result<Self> {
        ensure!(data.dim == 1, BadSize, "dim = {}, but this method takes one coordinate", data.dim);
        let options = SurfaceOptions { domain, ..SurfaceOptions::default() };
        let SurfaceProblem { data: Observations::Cloud(cloud), scaling, domain, .. } =
            SurfaceProblem::new(&SurfaceData::Scattered(*data), [1, 1], 1, &options)?
        else {
            return Err(error!(Internal, "scattered points became a grid"));
        };
        let (sites, weights, values) = (cloud.sites, cloud.weights, cloud.values);
        let (offset, factor, unit) = (scaling.offsets[0], scaling.factor, scaling.unit);
        Ok(Self { sites, weights, values, offset, factor, unit, domain })
    }
}
