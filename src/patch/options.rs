//! The options that all patches share.

use crate::limits::{check_degree, check_positive};
use crate::spline::surface::Surface;
use crate::{Curve, Progress, Result};

/// The coordinates of a point.
pub(crate) const SPACE: usize = 3;

/// The names of the two directions.
pub(crate) const DIRECTIONS: [&str; 2] = ["u", "v"];

/// The names of the edges, indexed as [`PatchOptions::edges`] is.
pub(crate) const EDGES: [[&str; 2]; 2] = [["u_start", "u_end"], ["v_start", "v_end"]];

/// The direction across each edge, and the side.
pub(super) const EACH_EDGE: [(usize, usize); 4] = [(0, 0), (0, 1), (1, 0), (1, 1)];

/// A curve that an edge of a patch must be.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PinnedEdge<'a> {
    /// The whole edge: a polynomial B-spline in space, on any domain and in either sense.
    pub curve: &'a Curve,
    /// A surface on which the curve lies, whose tangent planes the patch shares along it.
    pub neighbour: Option<&'a Surface>,
}

impl<'a> PinnedEdge<'a> {
    /// An edge whose tangent planes are free.
    pub fn new(curve: &'a Curve) -> Self {
        Self { curve, neighbour: None }
    }

    /// The same edge, with the tangent planes of `neighbour`.
    pub fn tangent_to(self, neighbour: &'a Surface) -> Self {
        Self { neighbour: Some(neighbour), ..self }
    }
}

/// The options of a patch. Start from [`Default`].
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct PatchOptions<'a> {
    /// Whether the surface is periodic in u, and in v.
    pub periodic: [bool; 2],
    /// The degree in v, if it is not that in u.
    pub v_degree: Option<usize>,
    /// The edges at u = 0 and u = 1, then those at v = 0 and v = 1; `None` leaves one free.
    pub edges: [[Option<PinnedEdge<'a>>; 2]; 2],
    /// The most control points, those that a closed direction repeats included.
    pub max_coefficients: Option<usize>,
    /// Reports on the search, and may cancel it.
    pub progress: Progress<'a>,
}

impl PatchOptions<'_> {
    /// Checks the options and the arguments that all patches take. Gives the degrees in u and v.
    pub(crate) fn check(&self, degree: usize, tolerance: f64) -> Result<[usize; 2]> {
        check_degree(degree, 1)?;
        let v_degree = self.v_degree.unwrap_or(degree);
        check_degree(v_degree, 1).map_err(|error| error!(BadDegree, "v_{error}"))?;
        check_positive("tolerance", tolerance)?;
        for (d, side) in EACH_EDGE {
            let Some(edge) = self.edges[d][side] else { continue };
            let (name, direction) = (EDGES[d][side], DIRECTIONS[d]);
            ensure!(
                !self.periodic[d],
                BadOption,
                "{name}_edge is given, but {direction} is periodic"
            );
            let dim = edge.curve.dim();
            ensure!(dim == SPACE, BadSize, "{name}_edge has dim = {dim}, not {SPACE}");
            let dim = edge.neighbour.map_or(SPACE, Surface::dim);
            ensure!(dim == SPACE, BadSize, "{name}_neighbour has dim = {dim}, not {SPACE}");
        }
        Ok([degree, v_degree])
    }
}
