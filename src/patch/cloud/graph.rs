//! Which nodes are neighbours, and values on the nodes whose differences are given on the links.

use super::nodes::Nodes;
use crate::Result;
use crate::linalg::symmetric::Symmetric;
use crate::memory::{TryGrow, collected, filled, reserved, zeros};

/// Nodes whose clusters touch are within twice the radius. A little more allows for sampling.
const LINK_RADII: f64 = 2.2;

/// The nearest nodes to which each is linked in any case, for where the cloud is thin.
const LEAST_LINKS: usize = 5;

pub struct Graph {
    /// For each node, its neighbours.
    pub links: Vec<Vec<usize>>,
}

impl Graph {
    pub fn new(nodes: &Nodes) -> Result<Self> {
        let (points, count) = (&nodes.points, nodes.points.len());
        let square = |i: usize, j: usize| (points[i] - points[j]).square();
        let reaches = collected((0..count).map(|i| {
            let mut nearest = [f64::INFINITY; LEAST_LINKS];
            for square in (0..count).filter(|&j| j != i).map(|j| square(i, j)) {
                if square < nearest[LEAST_LINKS - 1] {
                    nearest[LEAST_LINKS - 1] = square;
                    nearest.sort_unstable_by(f64::total_cmp);
                }
            }
            nearest[LEAST_LINKS - 1].max((LINK_RADII * nodes.radius).powi(2))
        }))?;
        let mut links = reserved(count)?;
        for i in 0..count {
            let is_linked = |&j: &usize| j != i && square(i, j) <= reaches[i].max(reaches[j]);
            links.try_push(collected((0..count).filter(is_linked))?)?;
        }
        Ok(Self { links })
    }

    /// The nodes that `root` leads to through those that `is_open` admits, nearest first, each with
    /// the node before it.
    pub fn walk(
        &self,
        root: usize,
        is_open: &dyn Fn(usize) -> bool,
    ) -> Result<Vec<(usize, usize)>> {
        let (mut order, mut is_seen) =
            (reserved(self.links.len())?, filled(self.links.len(), false)?);
        order.try_push((root, root))?;
        is_seen[root] = true;
        let mut done = 0;
        while let Some(&(node, _)) = order.get(done) {
            for &next in &self.links[node] {
                if !is_seen[next] && is_open(next) {
                    is_seen[next] = true;
                    order.try_push((next, node))?;
                }
            }
            done += 1;
        }
        Ok(order)
    }

    /// The connected groups among the nodes that `is_member` admits, the largest first.
    pub fn groups(&self, is_member: &dyn Fn(usize) -> bool) -> Result<Vec<Vec<usize>>> {
        let (mut groups, mut is_seen) = (Vec::new(), filled(self.links.len(), false)?);
        for root in 0..self.links.len() {
            if !is_seen[root] && is_member(root) {
                let group =
                    collected(self.walk(root, is_member)?.into_iter().map(|(node, _)| node))?;
                group.iter().for_each(|&node| is_seen[node] = true);
                groups.try_push(group)?;
            }
        }
        groups.sort_unstable_by_key(|group: &Vec<usize>| (usize::MAX - group.len(), group[0]));
        Ok(groups)
    }
}

/// The factored Laplacian of a connected graph, some of whose nodes have given values.
pub struct Laplacian<'a> {
    graph: &'a Graph,
    /// Each node's row, in an order that keeps the band narrow.
    rows: Vec<usize>,
    given: Vec<Option<f64>>,
    factor: Symmetric,
}

impl<'a> Laplacian<'a> {
    pub fn new(graph: &'a Graph, values: impl Iterator<Item = (usize, f64)>) -> Result<Self> {
        let count = graph.links.len();
        let (mut rows, mut given) = (filled(count, 0)?, filled(count, None)?);
        values.for_each(|(node, value)| given[node] = Some(value));
        for (row, (node, _)) in graph.walk(0, &|_| true)?.into_iter().enumerate() {
            rows[node] = row;
        }
        let pairs = || (0..count).flat_map(|i| graph.links[i].iter().map(move |&j| (i, j)));
        let width = pairs().map(|(i, j)| rows[i].abs_diff(rows[j])).max().unwrap_or(0) + 1;
        let mut factor = Symmetric::zeros(count, width)?;
        for (i, j) in pairs().filter(|&(i, _)| given[i].is_none()) {
            factor.add(rows[i], rows[i], 1.0);
            if i < j && given[j].is_none() {
                factor.add(rows[i], rows[j], -1.0);
            }
        }
        factor.factor();
        Ok(Self { graph, rows, given, factor })
    }

    /// The values whose rise along each link, from one node to the other, is nearest to `rise`.
    pub fn integrate(&self, rise: &dyn Fn(usize, usize) -> f64) -> Result<Vec<f64>> {
        let mut right = zeros(self.rows.len())?;
        for (i, links) in self.graph.links.iter().enumerate() {
            right[self.rows[i]] =
                links.iter().map(|&j| self.given[j].unwrap_or(0.0) - rise(i, j)).sum();
        }
        self.factor.solve(&mut right);
        collected(
            self.rows.iter().zip(&self.given).map(|(&row, given)| given.unwrap_or(right[row])),
        )
    }
}
