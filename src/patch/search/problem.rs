//! What a search is given.

use crate::Progress;
use crate::patch::edges::Boundary;
use crate::patch::frame::Frame;
use crate::patch::net::Site;

/// The kind of data.
pub enum Source {
    /// For each direction, the interior knots on which a spline can pass through every row.
    Grid([Vec<f64>; 2]),
    Cloud,
}

pub struct PatchProblem<'a> {
    pub frame: Frame,
    pub boundary: Boundary<'a>,
    pub source: Source,
    /// The caller's points in their order, and then the guides.
    pub sites: Vec<Site>,
    /// In the frame.
    pub tolerance: f64,
    pub max_coefficients: Option<usize>,
    pub progress: Progress<'a>,
}

impl PatchProblem<'_> {
    /// The caller's points.
    pub fn data(&self) -> &[Site] {
        &self.sites[..self.sites.partition_point(|site| !site.is_guide())]
    }
}
