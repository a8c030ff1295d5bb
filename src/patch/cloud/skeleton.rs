//! The nodes of a cloud with their tangent planes, and the test that they make one sheet.

use super::graph::Graph;
use super::nodes::{Nodes, spread_nodes};
use crate::Result;
use crate::linalg::plane::{Flat, cross, dot, unit};
use crate::linalg::semidefinite::eigensystem;
use crate::memory::{TryGrow, collected, filled, reserved};
use crate::patch::net::Vector;

/// The most nodes, and the points that each should speak for.
const MOST_NODES: usize = 500;
const POINTS_PER_NODE: usize = 6;

/// With fewer nodes than this, a neighbourhood is most of the cloud and says nothing of its own.
const FEWEST_NODES: usize = 24;

/// A neighbourhood whose second or third variance is above this share of its first is at least
/// a sheet, or a solid.
const SHEET: f64 = 0.08;
const SOLID: f64 = 0.17;

/// The same for a cloud of a few points, which is a line only if it is straight.
const STRAIGHT: f64 = 1e-8;

/// The cosine of the widest angle between successive neighbours of a node that is not on a rim.
const RIM_COSINE: f64 = -0.6;

/// The share of its trace that is added to the matrix of a gradient.
const RIDGE: f64 = 1e-3;

/// The principal axes of some points, the widest first, and the variances along them.
pub fn principal_axes(points: impl Iterator<Item = Vector> + Clone) -> ([Vector; 3], [f64; 3]) {
    let (centre, mut moments) = (Vector::mean(points.clone()), [[0.0; 3]; 3]);
    for offset in points.map(|point| (point - centre).coordinates()) {
        (0..9).for_each(|k| moments[k / 3][k % 3] += offset[k / 3] * offset[k % 3]);
    }
    let ((values, vectors), mut order) = (eigensystem(moments), [0, 1, 2]);
    order.sort_unstable_by(|&a, &b| values[b].total_cmp(&values[a]));
    let [first, second, _] = order.map(|i| Vector::new(vectors[i]));
    ([first, second, first.cross(second)], order.map(|i| values[i]))
}

#[derive(Clone, Copy, PartialEq)]
enum Dimension {
    Curve,
    Sheet,
    Solid,
}

pub struct Skeleton {
    pub nodes: Nodes,
    pub graph: Graph,
    /// For each node, two tangents and the normal. All normals are on one side of the sheet.
    pub frames: Vec<[Vector; 3]>,
}

impl Skeleton {
    /// The finest skeleton on which the cloud is a sheet: a finer one may see only scan lines, or
    /// noise. It starts from the usual number of nodes times `fineness`. `None` if there are too
    /// few points for any.
    pub fn of(cloud: &[Vector], fineness: f64) -> Result<Option<Self>> {
        let usual = (cloud.len() / POINTS_PER_NODE).min(MOST_NODES);
        let mut count = ((usual as f64 * fineness) as usize).clamp(FEWEST_NODES, MOST_NODES);
        let mut finest = None;
        while count >= FEWEST_NODES {
            let nodes = spread_nodes(cloud, count)?;
            if nodes.points.len() < FEWEST_NODES {
                let (_, variances) = principal_axes(cloud.iter().copied());
                if variances[1] > STRAIGHT * variances[0] {
                    return Ok(None);
                }
                break;
            }
            let (mut skeleton, dimension) = Self::on(nodes)?;
            if dimension == Dimension::Sheet {
                let groups = skeleton.graph.groups(&|_| true)?.len();
                ensure!(
                    groups == 1,
                    BadValue,
                    "the points are no single patch: they lie on {groups} separate sheets"
                );
                skeleton.orient()?;
                return Ok(Some(skeleton));
            }
            finest = finest.or(Some(dimension));
            count = count.min(skeleton.frames.len()) / 2;
        }
        Err(match finest {
            Some(Dimension::Solid) => {
                error!(BadValue, "the points are no single patch: they fill a volume")
            }
            _ => error!(BadValue, "the points lie along a line or a curve, and span no surface"),
        })
    }

    /// The skeleton on these nodes, and the dimension that most neighbourhoods have.
    fn on(nodes: Nodes) -> Result<(Self, Dimension)> {
        let (graph, count) = (Graph::new(&nodes)?, nodes.points.len());
        let (mut frames, mut curves, mut solids) = (reserved(count)?, 0, 0);
        for (i, links) in graph.links.iter().enumerate() {
            let (axes, variances) =
                principal_axes(links.iter().chain([&i]).map(|&j| nodes.points[j]));
            curves += usize::from(variances[1] <= SHEET * variances[0]);
            solids += usize::from(variances[2] > SOLID * variances[0]);
            frames.try_push(axes)?;
        }
        let dimension = match (3 * curves > count, 2 * solids > count) {
            (true, _) => Dimension::Curve,
            (_, true) => Dimension::Solid,
            _ => Dimension::Sheet,
        };
        Ok((Self { nodes, graph, frames }, dimension))
    }

    /// Turns the normals to one side, going first where they agree best.
    fn orient(&mut self) -> Result<()> {
        let count = self.frames.len();
        let (mut votes, mut is_done) = (filled(count, 0.0_f64)?, filled(count, false)?);
        let surest = |votes: &[f64], is_done: &[bool]| {
            (0..count)
                .filter(|&i| !is_done[i])
                .max_by(|&a, &b| votes[a].abs().total_cmp(&votes[b].abs()))
        };
        while let Some(i) = surest(&votes, &is_done) {
            if votes[i] < 0.0 {
                let [first, second, normal] = self.frames[i];
                self.frames[i] = [second, first, normal * -1.0];
            }
            is_done[i] = true;
            for &j in &self.graph.links[i] {
                votes[j] += self.frames[i][2].dot(self.frames[j][2]).powi(3);
            }
        }
        Ok(())
    }

    /// A point as node `i` sees it in its tangent plane, at its true distance.
    pub fn local(&self, i: usize, point: Vector) -> Flat {
        let offset = point - self.nodes.points[i];
        let (direction, length) =
            (unit([0, 1].map(|d| offset.dot(self.frames[i][d]))), offset.length());
        direction.map(|x| x * length)
    }

    /// Node `j` as node `i` sees it.
    pub fn link(&self, i: usize, j: usize) -> Flat {
        self.local(i, self.nodes.points[j])
    }

    /// For each node, whether it has nothing to one side. Two links reach across the gaps that
    /// random points leave.
    pub fn rims(&self) -> Result<Vec<bool>> {
        let mut rims = reserved(self.frames.len())?;
        for (i, links) in self.graph.links.iter().enumerate() {
            let mut near =
                collected(links.iter().flat_map(|&j| &self.graph.links[j]).chain(links))?;
            near.sort_unstable();
            near.dedup();
            let others = near.into_iter().filter(|&&j| j != i);
            let ways = collected(others.map(|&j| unit(self.link(i, j))))?;
            let is_followed =
                |&a: &Flat| ways.iter().any(|&b| cross(a, b) > 0.0 && dot(a, b) > RIM_COSINE);
            rims.try_push(!ways.iter().all(is_followed))?;
        }
        Ok(rims)
    }

    /// The gradient, in node `i`'s plane, that best gives the rises to its neighbours.
    pub fn gradient(&self, i: usize, rise: &dyn Fn(usize) -> f64) -> Flat {
        let (mut xx, mut xy, mut yy, mut right) = (0.0, 0.0, 0.0, [0.0; 2]);
        for &j in &self.graph.links[i] {
            let ([x, y], rise) = (self.link(i, j), rise(j));
            (xx, xy, yy, right) =
                (xx + x * x, xy + x * y, yy + y * y, [right[0] + x * rise, right[1] + y * rise]);
        }
        // Neighbours in a row leave the slope across it open.
        let ridge = RIDGE * (xx + yy);
        let (xx, yy) = (xx + ridge, yy + ridge);
        [yy * right[0] - xy * right[1], xx * right[1] - xy * right[0]]
            .map(|x| x / (xx * yy - xy * xy))
    }
}
